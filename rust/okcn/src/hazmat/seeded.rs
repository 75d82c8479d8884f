//! The calls that draw randomness, with the caller's seed in its place.

use crate::error::{Error, check};
use crate::exchange::{Initiator, Response};
use crate::keys::{Encapsulation, PublicKey};
use crate::scheme::Scheme;
use crate::secret::Secret;
use crate::sizes::SEED_SIZE;

/// Draws a seed from the operating system.
pub fn random_seed() -> Result<Secret, Error> {
    let mut seed = Secret::zeroed(SEED_SIZE);
    // SAFETY: the buffer comes with its length.
    check(unsafe { okcn_sys::okcn_hazmat_random_seed(seed.as_mut_ptr(), seed.len()) })?;
    Ok(seed)
}

/// [`Scheme::initiate`] with the caller's seed.
pub fn initiate(scheme: Scheme, seed: &[u8]) -> Result<Initiator, Error> {
    Initiator::new(scheme, Some(seed)).map_err(|error| error.with_seed(seed))
}

/// [`Scheme::respond_with_key_size`] with the caller's seed.
pub fn respond(
    scheme: Scheme,
    offer: &[u8],
    seed: &[u8],
    key_size: usize,
) -> Result<Response, Error> {
    Response::new(scheme, offer, Some(seed), key_size).map_err(|error| error.with_seed(seed))
}

/// [`PublicKey::encapsulate`] with the caller's seed.
pub fn encapsulate(public_key: &PublicKey, seed: &[u8]) -> Result<Encapsulation, Error> {
    Encapsulation::new(public_key, Some(seed)).map_err(|error| error.with_seed(seed))
}
