//! Ordinary use, with randomness from the operating system.

use okcn::hazmat::{self, TransportKey};
use okcn::{Consensus, Error, KEY_SIZE, KEY_SIZES, PublicKey, Scheme, SecretKey, sec};

fn all_schemes() -> impl Iterator<Item = Scheme> {
    Scheme::names().map(|name| Scheme::new_allow_insecure(name).unwrap())
}

#[test]
fn a_scheme_describes_itself() -> Result<(), Error> {
    let scheme: Scheme = "OKCN-Sec-837".parse()?;
    assert_eq!(scheme, Scheme::default_exchange());
    assert_eq!(scheme.to_string(), "okcn-sec-837");
    assert_eq!((scheme.family(), scheme.mechanism()), ("ring", "okcn"));
    assert_eq!((scheme.offer_size(), scheme.reply_size()), (1824, 2197));
    assert_eq!((scheme.consensus_bits(), scheme.message_size()), (837, 0));
    assert_eq!((scheme.classical_bits(), scheme.quantum_bits()), (280, 254));
    assert_eq!(scheme.failure_log2(), -68);
    assert!(!scheme.is_insecure() && !scheme.supports_transport() && !scheme.supports_kem());
    assert_eq!(Scheme::default_kem().name(), "akcn-e8-1024");
    assert_eq!(Scheme::new("akcn-rlwr-1024")?.family(), "rlwr");
    Ok(())
}

#[test]
fn every_scheme_agrees_on_a_key() -> Result<(), Error> {
    for scheme in all_schemes() {
        let alice = scheme.initiate()?;
        assert_eq!(alice.scheme(), scheme);
        let bob = scheme.respond(alice.offer())?;
        assert_eq!(bob.key.as_slice().len(), KEY_SIZE);
        assert_eq!(alice.finish(&bob.reply)?, bob.key, "{scheme}");
    }
    Ok(())
}

#[test]
fn every_key_size_agrees() -> Result<(), Error> {
    let scheme = Scheme::default_exchange();
    for size in KEY_SIZES {
        let alice = scheme.initiate()?;
        let bob = scheme.respond_with_key_size(alice.offer(), size)?;
        assert_eq!(bob.key.len(), size);
        assert_eq!(bob.key.as_array::<KEY_SIZE>().is_some(), size == KEY_SIZE);
        assert_eq!(alice.finish_with_key_size(&bob.reply, size)?, bob.key);
    }
    Ok(())
}

#[test]
fn every_call_draws_fresh_randomness() -> Result<(), Error> {
    let scheme = Scheme::default_kem();
    let alice = scheme.initiate()?;
    assert_ne!(alice.offer(), scheme.initiate()?.offer());
    assert_ne!(
        scheme.respond(alice.offer())?.key,
        scheme.respond(alice.offer())?.key
    );

    let public = SecretKey::generate(scheme)?.public_key()?;
    assert_ne!(public, SecretKey::generate(scheme)?.public_key()?);
    assert_ne!(public.encapsulate()?.key, public.encapsulate()?.key);

    let key = TransportKey::generate(scheme)?;
    assert_ne!(
        key.public_bytes(),
        TransportKey::generate(scheme)?.public_bytes()
    );
    let encrypt = || hazmat::encrypt(scheme, key.public_bytes(), &vec![0; scheme.message_size()]);
    assert_ne!(encrypt()?, encrypt()?);

    let akcn = Consensus::new("akcn", 12289, 2, 16)?;
    assert_ne!(akcn.con(&[0; 128])?.key, akcn.con(&[0; 128])?.key);
    Ok(())
}

#[test]
fn stored_keys_outlive_their_handles() -> Result<(), Error> {
    for scheme in all_schemes().filter(|scheme| scheme.supports_kem()) {
        let secret = SecretKey::generate(scheme)?;
        let (seed, public) = (secret.to_seed(), secret.public_key()?);
        drop(secret);
        let (bytes, clone) = (public.to_bytes(), public.clone());
        drop(public);

        assert_eq!(PublicKey::from_bytes(scheme, &bytes)?, clone);
        let sealed = clone.encapsulate()?;
        let restored = SecretKey::from_seed(scheme, seed.as_slice())?;
        assert_eq!(restored.decapsulate(&sealed.ciphertext)?, sealed.key);
    }
    Ok(())
}

#[test]
fn transport_carries_the_chosen_message() -> Result<(), Error> {
    for scheme in all_schemes().filter(|scheme| scheme.supports_transport()) {
        let key = TransportKey::generate(scheme)?;
        let message: Vec<u8> = (1..).take(scheme.message_size()).collect();
        let ciphertext = hazmat::encrypt(key.scheme(), key.public_bytes(), &message)?;
        assert_eq!(key.decrypt(&ciphertext)?.as_slice(), message, "{scheme}");
    }
    Ok(())
}

#[test]
fn every_mechanism_agrees_at_its_distance() -> Result<(), Error> {
    for (name, q, m, g) in [
        ("okcn", 12289, 2, 16),
        ("akcn", 65536, 16, 256),
        ("frodo", 32768, 16, 2),
        ("akcn-d4", 12289, 2, 4),
        ("newhope-d4", 12289, 2, 4),
        ("akcn-e8", 12289, 2, 64),
    ] {
        let mechanism = Consensus::new(name, q, m, g)?;
        assert_eq!(mechanism.is_asymmetric(), name.starts_with("akcn"));
        match mechanism.distance_bound() {
            Some(bound) => assert!(mechanism.distance() <= bound, "{name}"),
            None => assert!(name.contains('-'), "{name}"),
        }

        // The whole distance is spread over two values, since D4 allows more than q/2 in all.
        let group = mechanism.group_values();
        let step = (mechanism.distance() / group.min(2)) as u32;
        let sigma: Vec<u16> = (0..800).map(|i| (i * 997 % q) as u16).collect();
        let mut other = sigma.clone();
        for value in other
            .chunks_mut(group)
            .flat_map(|values| values.iter_mut().take(2))
        {
            *value = ((u32::from(*value) + step) % q) as u16;
        }

        let bob = mechanism.con(&sigma)?;
        assert_eq!(
            bob.key.as_slice().len(),
            800 / group * mechanism.group_digits()
        );
        assert_eq!(mechanism.rec(&other, &bob.hint)?, bob.key, "{name}");
    }
    Ok(())
}

#[test]
fn no_groups_give_no_output() -> Result<(), Error> {
    let mechanism = Consensus::new("okcn", 12289, 2, 16)?;
    assert!(mechanism.con(&[])?.hint.is_empty());
    assert!(mechanism.rec(&[], &[])?.as_slice().is_empty());
    assert!(sec::encode(&[], 3)?.as_slice().is_empty());
    assert!(sec::decode(&[], 3)?.as_slice().is_empty());
    Ok(())
}
