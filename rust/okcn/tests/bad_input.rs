//! Each kind of bad input gets its own error. The `compile_fail` examples in the crate's
//! documentation cover the misuse that the types rule out.

use std::collections::HashSet;
use std::fmt::Debug;

use okcn::hazmat::{self, TransportKey};
use okcn::{Consensus, Error, ErrorKind, KEY_SIZE, PublicKey, SEED_SIZE, Scheme, SecretKey, sec};

const SEED: &[u8] = &[7; SEED_SIZE];

#[track_caller]
fn refused(result: Result<impl Debug, impl Into<Error>>, kind: ErrorKind) -> String {
    let error = result.unwrap_err().into();
    assert_eq!(error.kind(), kind, "{error}");
    error.to_string()
}

/// Tries an input that is empty, one short and one long.
#[track_caller]
fn wrong_lengths<T: Debug>(input: &str, expected: usize, call: impl Fn(&[u8]) -> Result<T, Error>) {
    let kind = if input == "seed" {
        ErrorKind::SeedSize
    } else {
        ErrorKind::Length
    };
    for actual in [0, expected - 1, expected + 1] {
        let message = refused(call(&vec![0; actual]), kind);
        assert_eq!(
            message,
            format!("the {input} has length {actual}, expected {expected}")
        );
    }
}

/// A ring message of zeros, except that its first coefficient is q.
fn starts_with_q(size: usize) -> Vec<u8> {
    let mut message = vec![0; size];
    message[..2].copy_from_slice(&12289_u16.to_le_bytes());
    message
}

#[test]
fn message_lengths() -> Result<(), Error> {
    for name in [
        "akcn-e8-1024",
        "akcn-lwe-752",
        "akcn-rlwr-512",
        "akcn-rlwr-1024",
        "akcn-rlwr-768",
    ] {
        let scheme = Scheme::new(name)?;
        let (offer_size, reply_size) = (scheme.offer_size(), scheme.reply_size());
        wrong_lengths("offer", offer_size, |offer| scheme.respond(offer));
        wrong_lengths("offer", offer_size, |offer| {
            hazmat::respond(scheme, offer, SEED, KEY_SIZE)
        });
        wrong_lengths("reply", reply_size, |reply| {
            Ok(scheme.initiate()?.finish(reply)?)
        });

        let secret = SecretKey::generate(scheme)?;
        wrong_lengths("public key", offer_size, |bytes| {
            PublicKey::from_bytes(scheme, bytes)
        });
        wrong_lengths("ciphertext", reply_size, |bytes| secret.decapsulate(bytes));

        let key = TransportKey::generate(scheme)?;
        let (public, message) = (key.public_bytes(), vec![0; scheme.message_size()]);
        wrong_lengths("public key", offer_size, |bytes| {
            hazmat::encrypt(scheme, bytes, &message)
        });
        wrong_lengths("message", message.len(), |bytes| {
            hazmat::encrypt(scheme, public, bytes)
        });
        wrong_lengths("ciphertext", reply_size, |bytes| key.decrypt(bytes));
    }
    Ok(())
}

#[test]
fn seed_lengths() -> Result<(), Error> {
    let scheme = Scheme::default_kem();
    let public = SecretKey::generate(scheme)?.public_key()?;
    let (offer, message) = (public.to_bytes(), vec![0; scheme.message_size()]);
    wrong_lengths("seed", SEED_SIZE, |seed| hazmat::initiate(scheme, seed));
    wrong_lengths("seed", SEED_SIZE, |seed| {
        hazmat::respond(scheme, &offer, seed, KEY_SIZE)
    });
    wrong_lengths("seed", SEED_SIZE, |seed| hazmat::encapsulate(&public, seed));
    wrong_lengths("seed", SEED_SIZE, |seed| {
        hazmat::encrypt_with_seed(scheme, &offer, &message, seed)
    });
    wrong_lengths("seed", SEED_SIZE, |seed| SecretKey::from_seed(scheme, seed));
    wrong_lengths("seed", SEED_SIZE, |seed| {
        TransportKey::from_seed(scheme, seed)
    });
    Ok(())
}

#[test]
fn coefficient_at_q() -> Result<(), Error> {
    let scheme = Scheme::default_kem();
    let (offer, reply) = (
        starts_with_q(scheme.offer_size()),
        starts_with_q(scheme.reply_size()),
    );
    let kind = ErrorKind::Coefficient;
    assert!(refused(scheme.respond(&offer), kind).contains("coefficient"));
    refused(scheme.initiate()?.finish(&reply), kind);
    refused(PublicKey::from_bytes(scheme, &offer), kind);
    refused(SecretKey::generate(scheme)?.decapsulate(&reply), kind);
    refused(
        hazmat::encrypt(scheme, &offer, &vec![0; scheme.message_size()]),
        kind,
    );
    refused(TransportKey::generate(scheme)?.decrypt(&reply), kind);
    Ok(())
}

#[test]
fn key_sizes() -> Result<(), Error> {
    let scheme = Scheme::default_exchange();
    for size in [0, 15, 129, 256 + KEY_SIZE, usize::MAX] {
        let alice = scheme.initiate()?;
        let message = refused(
            scheme.respond_with_key_size(alice.offer(), size),
            ErrorKind::KeySize,
        );
        assert_eq!(
            message,
            format!("the key size is {size}, expected 16 to 128")
        );
        let reply = scheme.respond(alice.offer())?.reply;
        refused(alice.finish_with_key_size(&reply, size), ErrorKind::KeySize);
    }
    Ok(())
}

#[test]
fn a_refused_reply_leaves_the_initiator_usable() -> Result<(), Error> {
    let scheme = Scheme::default_exchange();
    let mut alice = scheme.initiate()?;
    let bob = scheme.respond(alice.offer())?;

    // This scheme's reply ends with 162 correction bits, and so with 6 of padding.
    let mut padded = bob.reply.clone();
    *padded.last_mut().unwrap() |= 0x80;

    for (reply, key_size, kind, word) in [
        (&bob.reply[1..], KEY_SIZE, ErrorKind::Length, "length"),
        (
            &starts_with_q(scheme.reply_size()),
            KEY_SIZE,
            ErrorKind::Coefficient,
            "coefficient",
        ),
        (&padded, KEY_SIZE, ErrorKind::Padding, "padding"),
        (&bob.reply, 0, ErrorKind::KeySize, "key size"),
    ] {
        let refusal = alice.finish_with_key_size(reply, key_size).unwrap_err();
        assert_eq!(refusal.kind(), kind);
        assert!(refusal.to_string().contains(word), "{refusal}");
        alice = refusal.into_initiator();
    }
    assert_eq!(alice.finish(&bob.reply)?, bob.key);
    Ok(())
}

#[test]
fn unknown_schemes() {
    for name in [
        "",
        "kyber",
        "okcn-sec-83",
        "okcn-sec-837 ",
        "okcn-sec-837\0",
        "ökcn-sec-837",
    ] {
        refused(Scheme::new(name), ErrorKind::UnknownScheme);
        refused(Scheme::new_allow_insecure(name), ErrorKind::UnknownScheme);
    }
}

#[test]
fn insecure_schemes_need_the_opt_in() -> Result<(), Error> {
    for name in ["okcn-lwe-challenge", "akcn-lwe-352"] {
        refused(name.parse::<Scheme>(), ErrorKind::InsecureScheme);
        assert!(Scheme::new_allow_insecure(name)?.is_insecure());
    }
    Ok(())
}

#[test]
fn the_kem_refuses_other_schemes_and_says_why() {
    let scheme = Scheme::default_exchange();
    let message = refused(SecretKey::generate(scheme), ErrorKind::NoKem);
    for part in ["fail", "akcn-e8-1024", "akcn-lwe-752"] {
        assert!(message.contains(part), "{message}");
    }
    refused(SecretKey::from_seed(scheme, SEED), ErrorKind::NoKem);
    refused(
        PublicKey::from_bytes(scheme, &vec![0; scheme.offer_size()]),
        ErrorKind::NoKem,
    );
}

#[test]
fn transport_refuses_symmetric_schemes() {
    let scheme = Scheme::default_exchange();
    refused(TransportKey::generate(scheme), ErrorKind::NoTransport);
    refused(
        hazmat::encrypt(scheme, &vec![0; scheme.offer_size()], SEED),
        ErrorKind::NoTransport,
    );
}

#[test]
fn mechanism_parameters() {
    let mut messages = HashSet::new();
    for (name, q, m, g, kind) in [
        ("peikert", 12289, 2, 16, ErrorKind::UnknownMechanism),
        ("okcn", 65537, 2, 16, ErrorKind::ParameterRange),
        ("okcn", 5, 4, 2, ErrorKind::OkcnDistance),
        ("akcn", 12289, 4, 4, ErrorKind::AkcnDistance),
        ("frodo", 12289, 2, 2, ErrorKind::FrodoParameters),
        ("akcn-d4", 4096, 2, 4, ErrorKind::LatticeCodeParameters),
        ("akcn-e8", 12289, 2, 2, ErrorKind::E8Radius),
    ] {
        let message = refused(Consensus::new(name, q, m, g), kind);
        assert!(messages.insert(message), "{kind:?} shares its message");
    }
    for (q, m, g) in [
        (12289, 1, 16),
        (12289, 2, 0),
        (12289, 65536 + 2, 16),
        (u32::MAX, 2, 16),
    ] {
        refused(Consensus::new("okcn", q, m, g), ErrorKind::ParameterRange);
    }
}

#[test]
fn mechanism_values() -> Result<(), Error> {
    let akcn = Consensus::new("akcn", 12289, 2, 16)?;
    refused(akcn.con(&[0, 12289]), ErrorKind::SigmaRange);
    refused(akcn.rec(&[u16::MAX], &[0]), ErrorKind::SigmaRange);
    refused(
        akcn.con_with_choice(&[0], &[akcn.choice_range() as u16]),
        ErrorKind::ChoiceRange,
    );
    refused(akcn.rec(&[0], &[16]), ErrorKind::HintRange);
    Ok(())
}

#[test]
fn mechanism_lengths() -> Result<(), Error> {
    let e8 = Consensus::new("akcn-e8", 12289, 2, 64)?;
    let message = refused(e8.con(&[0; 9]), ErrorKind::Length);
    assert_eq!(message, "the sigma has length 9, expected a multiple of 8");
    wrong_lengths("choice", 4, |choice| {
        e8.con_with_choice(&[0; 8], &vec![0; choice.len()])
    });
    wrong_lengths("hint", 8, |hint| e8.rec(&[0; 8], &vec![0; hint.len()]));
    Ok(())
}

#[test]
fn sec_code() {
    for h in [0, 1, 6, 64, u32::MAX] {
        refused(sec::encode(&[0; 3], h), ErrorKind::SecParameter);
        refused(sec::decode(&[0; 6], h), ErrorKind::SecParameter);
    }
    refused(sec::encode(&[0, 2, 0], 2), ErrorKind::BitRange);
    refused(sec::decode(&[0, 0, 0, 0, 0, 255], 2), ErrorKind::BitRange);
    refused(sec::encode(&[0; 4], 2), ErrorKind::Length);
    refused(sec::decode(&[0; 5], 2), ErrorKind::Length);
}
