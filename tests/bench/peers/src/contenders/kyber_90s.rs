//! Kyber's withdrawn "90s" variant, which like okcn uses AES and SHA-2 in place of SHA-3.

use pqc_kyber::{KYBER_CIPHERTEXTBYTES, KYBER_K, KYBER_PUBLICKEYBYTES};
use rand_core::OsRng;

use super::Contender;

pub fn contender() -> Contender {
    let name = format!("Kyber{}-90s", 256 * KYBER_K);
    let bytes = KYBER_PUBLICKEYBYTES + KYBER_CIPHERTEXTBYTES;
    Contender::new(&name, "pqc_kyber", bytes, |watch| {
        let keys = pqc_kyber::keypair(&mut OsRng).unwrap();
        watch.end_step();
        let (ciphertext, sent) = pqc_kyber::encapsulate(&keys.public, &mut OsRng).unwrap();
        watch.end_step();
        assert!(pqc_kyber::decapsulate(&ciphertext, &keys.secret).unwrap() == sent);
    })
}
