//! A client and a server agree on a forward-secret key that only the holder of the server's stored
//! key can know. Before sending anything secret, each must still verify a MAC from the other.

use okcn::x25519::{PublicKey, Scheme, SecretKey};

const NAMES: &[u8] = b"\x06client\x06server";

fn main() -> Result<(), okcn::Error> {
    let scheme = Scheme::default();
    let stored = SecretKey::generate(scheme)?;
    let published = stored.public_key()?.to_text();

    // The client sends a ciphertext and an offer.
    let sealed = PublicKey::from_text(published)?.encapsulate(NAMES)?;
    let client = scheme.initiate()?;

    // The key in that ciphertext becomes the context of the exchange.
    let opened = stored.decapsulate(&sealed.ciphertext, NAMES)?;
    let server = scheme.respond(client.offer(), opened.as_slice())?;

    assert_eq!(
        client.finish(&server.reply, sealed.key.as_slice())?,
        server.key
    );
    println!("{scheme}: agreed on a key with the holder of a stored key");
    Ok(())
}
