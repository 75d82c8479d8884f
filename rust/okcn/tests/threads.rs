//! Handles cross threads, and those that are not consumed can be shared.

use std::sync::Barrier;
use std::thread;

use okcn::hazmat::{self, TransportKey};
use okcn::{Consensus, Error, PublicKey, Scheme, SecretKey};

const THREADS: usize = 4;

const _: () = {
    const fn send_and_sync<T: Send + Sync + 'static>() {}
    send_and_sync::<(Scheme, okcn::Initiator, okcn::Response, okcn::Secret)>();
    send_and_sync::<(SecretKey, PublicKey, okcn::Encapsulation, TransportKey)>();
    send_and_sync::<(Consensus, okcn::Conciliation, Error, okcn::FinishError)>();
    #[cfg(feature = "x25519")]
    {
        use okcn::x25519::{FinishError, Initiator, PublicKey, Scheme, SecretKey};
        send_and_sync::<(Scheme, Initiator, FinishError, SecretKey, PublicKey)>();
    }
};

#[test]
fn an_initiator_finishes_on_another_thread() -> Result<(), Error> {
    let scheme = Scheme::default_exchange();
    let alice = scheme.initiate()?;
    let bob = scheme.respond(alice.offer())?;
    assert_eq!(
        thread::spawn(move || alice.finish(&bob.reply))
            .join()
            .unwrap()?,
        bob.key
    );
    Ok(())
}

#[test]
fn threads_share_long_lived_handles() -> Result<(), Error> {
    let scheme = Scheme::default_kem();
    let secret = SecretKey::generate(scheme)?;
    let public = secret.public_key()?;
    let transport = TransportKey::generate(scheme)?;
    let mechanism = Consensus::new("okcn", 12289, 2, 16)?;
    let start = Barrier::new(THREADS);

    let work = |id: u8| -> Result<(), Error> {
        let (message, sigma) = (vec![id; scheme.message_size()], [1000 * u16::from(id); 64]);
        start.wait();
        for _ in 0..200 {
            let sealed = public.encapsulate()?;
            assert_eq!(secret.decapsulate(&sealed.ciphertext)?, sealed.key);
            let ciphertext = hazmat::encrypt(scheme, transport.public_bytes(), &message)?;
            assert_eq!(transport.decrypt(&ciphertext)?.as_slice(), message);
            let bob = mechanism.con(&sigma)?;
            assert_eq!(mechanism.rec(&sigma, &bob.hint)?, bob.key);
        }
        Ok(())
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..THREADS as u8)
            .map(|id| scope.spawn(move || work(id)))
            .collect();
        workers
            .into_iter()
            .try_for_each(|worker| worker.join().unwrap())
    })
}

#[test]
fn every_scheme_fits_a_64_kib_stack() -> Result<(), Error> {
    let exchange_all = || {
        for name in Scheme::names() {
            let scheme = Scheme::new_allow_insecure(name)?;
            let alice = scheme.initiate()?;
            let bob = scheme.respond(alice.offer())?;
            assert_eq!(alice.finish(&bob.reply)?, bob.key, "{scheme}");
        }
        Ok(())
    };
    thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(exchange_all)
        .unwrap()
        .join()
        .unwrap()
}
