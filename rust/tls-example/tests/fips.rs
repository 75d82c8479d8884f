//! A FIPS provider keeps `require_ems`, and a configuration with okcn is not called approved.

use std::sync::Arc;

use okcn::tls::Groups;
use rustls::crypto::aws_lc_rs::{default_provider, kx_group::X25519};
use rustls::crypto::{self, CryptoProvider, cipher, hash, hmac, tls13};
use rustls::pki_types::PrivateKeyDer;
use rustls::server::ResolvesServerCertUsingSni;
use rustls::sign::SigningKey;
use rustls::{
    CipherSuite, CipherSuiteCommon, ClientConfig, ConnectionTrafficSecrets, Error, NamedGroup,
    RootCertStore, ServerConfig, SupportedCipherSuite, Tls13CipherSuite,
};

static OKCN: Groups = Groups::new(X25519);

/// Stands in for each part of an approved provider, since the real one takes minutes to build.
#[derive(Debug)]
struct Approved;

/// Implements a trait with methods that building a configuration never calls.
macro_rules! approve {
    ($name:path { $(fn $method:ident($($argument:ty),*) -> $result:ty;)* $(and $real:item)? }) => {
        impl $name for Approved {
            $(fn $method(&self, $(_: $argument),*) -> $result { unreachable!() })*
            $($real)?
            fn fips(&self) -> bool { true }
        }
    };
}

approve!(crypto::SecureRandom { fn fill(&mut [u8]) -> Result<(), crypto::GetRandomFailed>; });
approve!(crypto::KeyProvider {
    fn load_private_key(PrivateKeyDer<'static>) -> Result<Arc<dyn SigningKey>, Error>;
});
approve!(crypto::SupportedKxGroup {
    fn start() -> Result<Box<dyn crypto::ActiveKeyExchange>, Error>;
    and fn name(&self) -> NamedGroup { NamedGroup::secp256r1 }
});
approve!(hash::Hash {
    fn start() -> Box<dyn hash::Context>;
    fn hash(&[u8]) -> hash::Output;
    fn output_len() -> usize;
    fn algorithm() -> hash::HashAlgorithm;
});
approve!(tls13::Hkdf {
    fn extract_from_zero_ikm(Option<&[u8]>) -> Box<dyn tls13::HkdfExpander>;
    fn extract_from_secret(Option<&[u8]>, &[u8]) -> Box<dyn tls13::HkdfExpander>;
    fn expander_for_okm(&tls13::OkmBlock) -> Box<dyn tls13::HkdfExpander>;
    fn hmac_sign(&tls13::OkmBlock, &[u8]) -> hmac::Tag;
});
approve!(cipher::Tls13AeadAlgorithm {
    fn encrypter(cipher::AeadKey, cipher::Iv) -> Box<dyn cipher::MessageEncrypter>;
    fn decrypter(cipher::AeadKey, cipher::Iv) -> Box<dyn cipher::MessageDecrypter>;
    fn key_len() -> usize;
    fn extract_keys(cipher::AeadKey, cipher::Iv)
        -> Result<ConnectionTrafficSecrets, cipher::UnsupportedOperationError>;
});

static SUITE: Tls13CipherSuite = Tls13CipherSuite {
    common: CipherSuiteCommon {
        suite: CipherSuite::TLS13_AES_128_GCM_SHA256,
        hash_provider: &Approved,
        confidentiality_limit: 0,
    },
    hkdf_provider: &Approved,
    aead_alg: &Approved,
    quic: None,
};

fn approved_provider() -> CryptoProvider {
    CryptoProvider {
        cipher_suites: vec![SupportedCipherSuite::Tls13(&SUITE)],
        kx_groups: vec![&Approved],
        signature_verification_algorithms: crypto::WebPkiSupportedAlgorithms {
            all: &[],
            mapping: &[],
        },
        secure_random: &Approved,
        key_provider: &Approved,
    }
}

#[test]
fn require_ems_stays_as_the_provider_has_it() -> Result<(), Error> {
    for (provider, is_fips) in [(approved_provider(), true), (default_provider(), false)] {
        let client = OKCN.client_config(provider.clone(), |provider| {
            let builder = ClientConfig::builder_with_provider(provider)
                .with_safe_default_protocol_versions()?;
            Ok::<_, Error>(
                builder
                    .with_root_certificates(RootCertStore::empty())
                    .with_no_client_auth(),
            )
        })?;
        assert_eq!((client.require_ems, client.fips()), (is_fips, false));

        let mut servers = Vec::new();
        OKCN.server_configs(provider, |provider| {
            let config = ServerConfig::builder_with_provider(provider)
                .with_safe_default_protocol_versions()?
                .with_no_client_auth()
                .with_cert_resolver(Arc::new(ResolvesServerCertUsingSni::new()));
            servers.push(config.clone());
            Ok::<_, Error>(config)
        })?;
        let seen: Vec<_> = servers
            .iter()
            .map(|it| (it.require_ems, it.fips()))
            .collect();
        assert_eq!(seen, [(is_fips, is_fips), (is_fips, false)]);
    }
    Ok(())
}
