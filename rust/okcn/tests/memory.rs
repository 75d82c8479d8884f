//! Long use leaves memory flat. There is one test, because the measure covers the whole process.

use std::{mem, thread};

use okcn::hazmat::TransportKey;
use okcn::{Consensus, Error, Scheme, SecretKey, x25519};

/// Leaking even the smallest block in each of the runs below would exceed this.
const SLACK: usize = 512 << 10;

/// How far resident memory grows in `count` runs, shared between two threads.
fn growth(count: usize, run: impl Fn() -> Result<(), Error> + Sync) -> usize {
    let resident_after = |count: usize| {
        thread::scope(|scope| {
            for _ in 0..2 {
                scope.spawn(|| (0..count / 2).for_each(|_| run().unwrap()));
            }
        });
        memory_stats::memory_stats()
            .expect("the platform reports memory use")
            .physical_mem
    };
    let warmed_up = resident_after(100);
    resident_after(count).saturating_sub(warmed_up)
}

#[test]
fn long_use_leaves_memory_flat() {
    let (scheme, kem) = (Scheme::default_exchange(), Scheme::default_kem());

    let exchanges = growth(1_000_000, || {
        let alice = scheme.initiate()?;
        let bob = scheme.respond(alice.offer())?;
        assert_eq!(alice.finish(&bob.reply)?.as_slice(), bob.key.as_slice());
        Ok(())
    });
    assert!(exchanges < SLACK, "exchanges took {exchanges} more bytes");

    let others = growth(40_000, || {
        scheme.initiate()?.finish(&[]).unwrap_err();
        SecretKey::generate(kem)?.public_key()?;
        TransportKey::generate(kem)?;
        Consensus::new("okcn", 12289, 2, 16).map(drop)
    });
    assert!(
        others < SLACK,
        "refusals and other handles took {others} more bytes"
    );

    let paired = growth(40_000, || {
        let scheme = x25519::Scheme::default();
        scheme.initiate()?.finish(&[], b"").unwrap_err();
        let secret = x25519::SecretKey::generate(scheme)?;
        x25519::SecretKey::from_text(secret.to_text()).map(drop)
    });
    assert!(paired < SLACK, "paired keys took {paired} more bytes");

    let planted = growth(40_000, || {
        Consensus::new("okcn", 12289, 2, 16).map(mem::forget)
    });
    assert!(
        planted >= SLACK,
        "a planted leak showed as only {planted} bytes"
    );
}
