//! A throw-away certificate, and ordinary configurations around it. Nothing here is okcn's.

use std::sync::Arc;

use rustls::crypto::{CryptoProvider, SupportedKxGroup, aws_lc_rs};
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ClientConfig, Error, RootCertStore, ServerConfig, SupportedProtocolVersion};

/// The name in the certificate.
pub const HOST: &str = "localhost";

/// A server's certificate, signed with its own key.
#[derive(Debug)]
pub struct Identity {
    /// That one certificate.
    pub chain: Vec<CertificateDer<'static>>,
    /// Its key.
    pub key: PrivateKeyDer<'static>,
}

/// The default provider, with these groups in place of its own.
pub fn provider(groups: &[&'static dyn SupportedKxGroup]) -> CryptoProvider {
    CryptoProvider {
        kx_groups: groups.to_vec(),
        ..aws_lc_rs::default_provider()
    }
}

impl Identity {
    /// Makes a new one.
    pub fn generate() -> Result<Self, rcgen::Error> {
        let signed = rcgen::generate_simple_self_signed([HOST.into()])?;
        Ok(Self {
            chain: vec![signed.cert.into()],
            key: signed.signing_key.into(),
        })
    }

    /// Trust in this certificate and no other.
    pub fn roots(&self) -> RootCertStore {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(self.chain.clone());
        roots
    }

    /// A client with that trust.
    pub fn client(
        &self,
        provider: Arc<CryptoProvider>,
        versions: &[&'static SupportedProtocolVersion],
    ) -> Result<ClientConfig, Error> {
        Ok(ClientConfig::builder_with_provider(provider)
            .with_protocol_versions(versions)?
            .with_root_certificates(self.roots())
            .with_no_client_auth())
    }

    /// A server that presents this certificate.
    pub fn server(
        &self,
        provider: Arc<CryptoProvider>,
        versions: &[&'static SupportedProtocolVersion],
    ) -> Result<ServerConfig, Error> {
        ServerConfig::builder_with_provider(provider)
            .with_protocol_versions(versions)?
            .with_no_client_auth()
            .with_single_cert(self.chain.clone(), self.key.clone_key())
    }
}
