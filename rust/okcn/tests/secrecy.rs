//! Secrets do not print, and do not stay in freed memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::{ptr, slice};

use okcn::hazmat::{self, TransportKey};
use okcn::{Consensus, Error, Scheme, SecretKey, x25519};

/// Looks into blocks as they are freed: at one chosen block, or in all of them for a sought value.
struct Inspector;

#[global_allocator]
static ALLOCATOR: Inspector = Inspector;

thread_local! {
    static WATCHED: Cell<*const u8> = const { Cell::new(ptr::null()) };
    static SOUGHT: Cell<Option<[u8; 32]>> = const { Cell::new(None) };
    static WAS_ZERO: Cell<Option<bool>> = const { Cell::new(None) };
}

// SAFETY: the system allocator does the work.
unsafe impl GlobalAlloc for Inspector {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: every block starts out initialised, and this one is not yet freed.
        let bytes = unsafe { slice::from_raw_parts(block, layout.size()) };
        if ptr::eq(block, WATCHED.get()) {
            WATCHED.set(ptr::null());
            WAS_ZERO.set(Some(bytes.iter().all(|&byte| byte == 0)));
        }
        SOUGHT.set(
            SOUGHT
                .get()
                .filter(|sought| bytes.windows(32).all(|part| part != sought)),
        );
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

fn is_wiped_on_drop<T>(owner: impl AsRef<[T]>) -> bool {
    WATCHED.set(owner.as_ref().as_ptr().cast());
    drop(owner);
    WAS_ZERO.take().expect("the drop frees the block")
}

fn leaves_in_freed_memory(secret: &[u8], work: impl FnOnce()) -> bool {
    SOUGHT.set(Some(secret.try_into().unwrap()));
    work();
    SOUGHT.take().is_none()
}

#[test]
fn a_paired_key_leaves_no_secret_behind() {
    let seed = [7; 32];
    let mut halves = [0; 64];
    let hkdf = hkdf::Hkdf::<sha2::Sha256>::new(Some(b"x25519+akcn-rlwr-1024:key"), &seed);
    hkdf.expand(&[], &mut halves).unwrap();

    for secret in [&seed, &halves[..32], &halves[32..]] {
        assert!(leaves_in_freed_memory(secret, || drop(black_box(
            secret.to_vec()
        ))));
        assert!(!leaves_in_freed_memory(secret, || {
            let key = x25519::SecretKey::from_seed(Default::default(), &seed).unwrap();
            x25519::SecretKey::from_text(key.to_text()).unwrap();
        }));
    }
}

#[test]
fn secrets_are_wiped_on_drop() -> Result<(), Error> {
    let scheme = Scheme::default_exchange();
    let bob = scheme.respond(scheme.initiate()?.offer())?;
    let plain_copy = Vec::from(bob.key.as_slice());
    assert!(!is_wiped_on_drop(plain_copy));
    assert!(is_wiped_on_drop(bob.key.clone()));
    assert!(is_wiped_on_drop(bob.key));
    assert!(is_wiped_on_drop(
        SecretKey::generate(Scheme::default_kem())?.to_text()
    ));
    assert!(is_wiped_on_drop(
        Consensus::new("akcn", 12289, 2, 16)?.con(&[0; 128])?.key
    ));
    Ok(())
}

#[test]
fn debug_shows_no_secret() -> Result<(), Error> {
    let scheme = Scheme::default_kem();
    let refusal = scheme.initiate()?.finish(&[]).unwrap_err();
    assert_eq!(
        format!("{:?}", hazmat::random_seed()?),
        "Secret { len: 32, .. }"
    );
    for (holder, printed) in [
        ("Initiator", format!("{:?}", refusal.into_initiator())),
        ("SecretKey", format!("{:?}", SecretKey::generate(scheme)?)),
        (
            "TransportKey",
            format!("{:?}", TransportKey::generate(scheme)?),
        ),
    ] {
        assert_eq!(
            printed,
            format!(r#"{holder} {{ scheme: "akcn-e8-1024", .. }}"#)
        );
    }

    let paired = x25519::Scheme::default();
    let secret = x25519::SecretKey::generate(paired)?;
    assert_eq!(
        format!("{:?}", (paired.initiate()?, secret.to_text(), secret)),
        concat!(
            r#"(Initiator { scheme: "x25519+akcn-rlwr-1024", .. }, "#,
            r#"SecretText(Secret { len: 86, .. }), "#,
            r#"SecretKey { scheme: "x25519+akcn-rlwr-1024", .. })"#
        )
    );
    Ok(())
}
