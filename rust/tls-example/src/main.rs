//! A certificate-checked TLS 1.3 handshake over loopback, with X25519 and okcn together.

use std::error::Error;

use tls_example::{Identity, client, echo, server};

fn main() -> Result<(), Box<dyn Error>> {
    let identity = Identity::generate()?;
    let configs = server::configs(&identity.chain, &identity.key)?;
    let (client, server) = echo(client::config(identity.roots())?, |socket| {
        server::accept(&configs, socket)
    })?;
    server?;

    let group = client?
        .negotiated_key_exchange_group()
        .ok_or("no key exchange")?
        .name();
    assert_eq!(group, okcn::tls::X25519_AKCN_RLWR_768);
    println!(
        "TLS 1.3 with group {:#06x}: X25519 and akcn-rlwr-768",
        u16::from(group)
    );
    Ok(())
}
