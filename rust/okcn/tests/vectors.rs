//! The shared vector files, on whichever back end the environment selects.

mod cases;

use std::collections::BTreeSet;

use cases::{Case, sha256};
use okcn::hazmat::{self, TransportKey};
use okcn::{Consensus, Error, PublicKey, Scheme, SecretKey, sec};

fn scheme_of(case: &Case) -> Scheme {
    Scheme::new_allow_insecure(case.text("scheme")).unwrap()
}

/// The cases of a file, which must cover exactly the schemes that `applies` selects.
fn scheme_cases(file: &str, applies: fn(Scheme) -> bool) -> Vec<Case> {
    let cases = cases::read(file);
    let covered: BTreeSet<_> = cases.iter().map(|case| scheme_of(case).name()).collect();
    let wanted = Scheme::names().filter(|name| applies(Scheme::new_allow_insecure(name).unwrap()));
    assert_eq!(covered, wanted.collect());
    cases
}

#[test]
fn backend() {
    match std::env::var("OKCN_EXPECT_BACKEND") {
        Ok(expected) => assert_eq!(okcn::backend(), expected),
        Err(_) => assert!(["avx2", "neon", "portable"].contains(&okcn::backend())),
    }
}

#[test]
fn exchange() -> Result<(), Error> {
    for case in scheme_cases("exchange.txt", |_| true) {
        let (scheme, key) = (scheme_of(&case), case.bytes("key"));

        let alice = hazmat::initiate(scheme, &case.bytes("initiator_seed"))?;
        assert_eq!(sha256(alice.offer()), case.text("offer_sha256"), "{scheme}");

        let bob = hazmat::respond(
            scheme,
            alice.offer(),
            &case.bytes("responder_seed"),
            key.len(),
        )?;
        assert_eq!(sha256(&bob.reply), case.text("reply_sha256"), "{scheme}");
        assert_eq!(bob.key.as_slice(), key, "{scheme}");
        assert_eq!(
            alice.finish_with_key_size(&bob.reply, key.len())?,
            bob.key,
            "{scheme}"
        );

        let stranger = hazmat::initiate(scheme, &case.bytes("stranger_seed"))?;
        assert_eq!(
            stranger.finish(&bob.reply)?.as_slice(),
            case.bytes("stranger_key"),
            "{scheme}"
        );
    }
    Ok(())
}

#[test]
fn transport() -> Result<(), Error> {
    for case in scheme_cases("transport.txt", Scheme::supports_transport) {
        let (scheme, message) = (scheme_of(&case), case.bytes("message"));

        let key = TransportKey::from_seed(scheme, &case.bytes("key_seed"))?;
        assert_eq!(
            sha256(key.public_bytes()),
            case.text("public_key_sha256"),
            "{scheme}"
        );

        let ciphertext =
            hazmat::encrypt_with_seed(scheme, key.public_bytes(), &message, &case.bytes("seed"))?;
        assert_eq!(
            sha256(&ciphertext),
            case.text("ciphertext_sha256"),
            "{scheme}"
        );
        assert_eq!(key.decrypt(&ciphertext)?.as_slice(), message, "{scheme}");
    }
    Ok(())
}

#[test]
fn kem() -> Result<(), Error> {
    for case in scheme_cases("kem.txt", Scheme::supports_kem) {
        let scheme = scheme_of(&case);

        let secret = SecretKey::from_seed(scheme, &case.bytes("key_seed"))?;
        assert_eq!(
            secret.to_seed().as_slice(),
            case.bytes("key_seed"),
            "{scheme}"
        );
        let public_bytes = secret.public_key()?.to_bytes();
        assert_eq!(
            sha256(&public_bytes),
            case.text("public_key_sha256"),
            "{scheme}"
        );

        let public = PublicKey::from_bytes(scheme, &public_bytes)?;
        let mut sealed = hazmat::encapsulate(&public, &case.bytes("seed"))?;
        assert_eq!(
            sha256(&sealed.ciphertext),
            case.text("ciphertext_sha256"),
            "{scheme}"
        );
        assert_eq!(sealed.key.as_slice(), case.bytes("key"), "{scheme}");
        assert_eq!(
            secret.decapsulate(&sealed.ciphertext)?,
            sealed.key,
            "{scheme}"
        );

        *sealed.ciphertext.last_mut().unwrap() ^= 1;
        let rejected = secret.decapsulate(&sealed.ciphertext)?;
        assert_eq!(rejected.as_slice(), case.bytes("rejected_key"), "{scheme}");
    }
    Ok(())
}

#[test]
fn consensus() -> Result<(), Error> {
    for case in cases::read("consensus.txt") {
        let name = case.text("mechanism");
        let [q, m, g] = ["q", "m", "g"].map(|field| case.number(field));
        let label = format!("{name}, q = {q}, m = {m}, g = {g}");

        let mechanism = Consensus::new(name, q, m, g)?;
        if mechanism.group_values() == 1 {
            assert_eq!(mechanism.distance(), case.number("d"), "{label}");
        }

        let bob = mechanism.con_with_choice(&case.list("sigma"), &case.list("choice"))?;
        assert_eq!(bob.key.as_slice(), case.list::<u16>("key"), "{label}");
        assert_eq!(bob.hint, case.list::<u16>("hint"), "{label}");

        let other_key = mechanism.rec(&case.list("other_sigma"), &bob.hint)?;
        assert_eq!(
            other_key.as_slice(),
            case.list::<u16>("other_key"),
            "{label}"
        );
    }
    Ok(())
}

#[test]
fn sec() -> Result<(), Error> {
    for case in cases::read("sec.txt") {
        let h = case.number("nh");
        assert_eq!(
            sec::encode(&case.list("data"), h)?.as_slice(),
            case.list::<u8>("word")
        );
        assert_eq!(
            sec::decode(&case.list("other_word"), h)?.as_slice(),
            case.list::<u8>("other_data")
        );
    }
    Ok(())
}
