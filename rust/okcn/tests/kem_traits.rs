//! The RustCrypto traits give the same bytes as the core's own KEM.

mod cases;

use std::convert::Infallible;

use cases::sha256;
use okcn::ErrorKind;
use okcn::kem::common::rand_core::{TryCryptoRng, TryRng, utils};
use okcn::kem::{
    AkcnE8, AkcnRlwr512, AkcnRlwr768, AkcnRlwr1024, Decapsulate, Encapsulate, EncapsulationKey,
    FromSeed, Kem, KeyExport, TryDecapsulate, TryKeyInit,
};

/// A generator that gives out a vector's seed.
struct Replay(Vec<u8>);

impl TryRng for Replay {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(&self.0);
        Ok(())
    }
}

impl TryCryptoRng for Replay {}

fn run_vectors<K: Kem<DecapsulationKey: KeyExport>>(name: &str) {
    let mut cases = cases::read("kem.txt");
    cases.retain(|case| case.text("scheme") == name);
    assert!(!cases.is_empty());

    for case in cases {
        let (secret, public) = K::generate_keypair_from_rng(&mut Replay(case.bytes("key_seed")));
        assert_eq!(secret.to_bytes().to_vec(), case.bytes("key_seed"));
        assert_eq!(sha256(&public.to_bytes()), case.text("public_key_sha256"));

        let (mut ciphertext, key) = public.encapsulate_with_rng(&mut Replay(case.bytes("seed")));
        assert_eq!(sha256(&ciphertext), case.text("ciphertext_sha256"));
        assert_eq!(key.to_vec(), case.bytes("key"));

        *ciphertext.last_mut().unwrap() ^= 1;
        assert_eq!(
            secret.try_decapsulate(&ciphertext).unwrap().to_vec(),
            case.bytes("rejected_key")
        );
    }
}

#[test]
fn vectors() {
    run_vectors::<AkcnE8>("akcn-e8-1024");
    run_vectors::<AkcnRlwr512>("akcn-rlwr-512");
    run_vectors::<AkcnRlwr768>("akcn-rlwr-768");
    run_vectors::<AkcnRlwr1024>("akcn-rlwr-1024");
}

#[test]
fn no_ring_lwr_ciphertext_is_malformed() {
    let (small, large) = (
        AkcnRlwr512::generate_keypair().0,
        AkcnRlwr1024::generate_keypair().0,
    );
    assert_ne!(
        small.decapsulate(&[0xFF; 768].into()),
        large.decapsulate(&[0xFF; 1408].into())
    );
}

#[test]
fn keys_survive_export() {
    let (secret, public) = AkcnE8::generate_keypair();
    let (restored, restored_public) = AkcnE8::from_seed(&secret.to_bytes());
    assert_eq!(restored_public, public);

    let (ciphertext, key) = EncapsulationKey::new(&public.to_bytes())
        .unwrap()
        .encapsulate();
    assert_eq!(restored.try_decapsulate_slice(&ciphertext), Ok(key));
}

#[test]
fn malformed_input_is_refused() {
    let (secret, public) = AkcnE8::generate_keypair();
    let (mut bytes, (mut ciphertext, _)) = (public.to_bytes(), public.encapsulate());
    assert!(EncapsulationKey::new_from_slice(&bytes[1..]).is_err());
    assert_eq!(
        secret.try_decapsulate_slice(&[]).unwrap_err().kind(),
        ErrorKind::Length
    );

    bytes[..2].fill(0xFF);
    ciphertext[..2].fill(0xFF);
    assert!(EncapsulationKey::new(&bytes).is_err());
    assert_eq!(
        secret.try_decapsulate(&ciphertext).unwrap_err().kind(),
        ErrorKind::Coefficient
    );
}
