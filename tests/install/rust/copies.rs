//! Three copies of okcn in one program. They agree on keys, and each calls its own core.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let alice = okcn::Scheme::default_exchange().initiate()?;
    let bob = fork::Scheme::default_exchange().respond(alice.offer())?;
    assert_eq!(alice.finish(&bob.reply)?.as_slice(), bob.key.as_slice());

    // The fork has reworded its messages, and the release has fewer schemes.
    let ours = okcn::Scheme::new("").unwrap_err().to_string();
    let theirs = fork::Scheme::new("").unwrap_err().to_string();
    assert_eq!(theirs, format!("fork: {ours}"));
    assert!(release::Scheme::names().count() < okcn::Scheme::names().count());
    println!("three copies share a program");
    Ok(())
}
