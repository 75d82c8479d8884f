//! Today's crate opens the keys and ciphertexts that the release stores, and the reverse.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut opened = 0;
    for name in release::Scheme::names() {
        let then = release::Scheme::new_allow_insecure(name)?;
        let now = okcn::Scheme::new_allow_insecure(name)?;

        let alice = then.initiate()?;
        let bob = now.respond(alice.offer())?;
        assert_eq!(alice.finish(&bob.reply)?.as_slice(), bob.key.as_slice());
        if !then.supports_kem() {
            continue;
        }

        let stored = release::SecretKey::generate(then)?;
        let published = stored.public_key()?.to_bytes();
        let restored = okcn::SecretKey::from_seed(now, stored.to_seed().as_slice())?;
        assert_eq!(restored.public_key()?.to_bytes(), published);

        let old = stored.public_key()?.encapsulate()?;
        let new = okcn::PublicKey::from_bytes(now, &published)?.encapsulate()?;
        assert_eq!(
            restored.decapsulate(&old.ciphertext)?.as_slice(),
            old.key.as_slice()
        );
        assert_eq!(
            stored.decapsulate(&new.ciphertext)?.as_slice(),
            new.key.as_slice()
        );
        opened += 1;
    }
    assert!(opened > 0);
    assert_eq!(
        okcn::Scheme::default_exchange().name(),
        release::Scheme::default_exchange().name()
    );
    assert_eq!(
        okcn::Scheme::default_kem().name(),
        release::Scheme::default_kem().name()
    );
    println!("the release's keys open, for {opened} KEM schemes");
    Ok(())
}
