//! A key pair is stored as text, then receives keys from several senders.

use okcn::{PublicKey, Scheme, SecretKey};

fn main() -> Result<(), okcn::Error> {
    let scheme = Scheme::new("akcn-rlwr-1024")?;
    let generated = SecretKey::generate(scheme)?;
    let (stored, published) = (generated.to_text(), generated.public_key()?.to_text());
    drop(generated);

    let secret = SecretKey::from_text(stored)?;
    for sender in ["bob", "carol"] {
        let sealed = PublicKey::from_text(&published)?.encapsulate()?;
        assert_eq!(secret.decapsulate(&sealed.ciphertext)?, sealed.key);
        println!(
            "{scheme}: {sender} sent a key in {} bytes",
            sealed.ciphertext.len()
        );
    }
    Ok(())
}
