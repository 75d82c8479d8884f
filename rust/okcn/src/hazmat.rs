//! Hazardous materials: calls that take the caller's seed, and key transport.
//!
//! A seed is [`SEED_SIZE`](crate::SEED_SIZE) secret, uniformly random bytes, **used once**.
//! Whoever can guess it has the key, and an initiator that is made twice from one seed can be made
//! to reveal its secret.

mod seeded;
mod transport;

pub use seeded::{encapsulate, initiate, random_seed, respond};
pub use transport::{TransportKey, encrypt, encrypt_with_seed};
