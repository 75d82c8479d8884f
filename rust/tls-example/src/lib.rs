//! The client and server of `docs/tls.md`, and what it takes to run them in one process.

pub mod client;
pub mod server;
pub mod tokio_server;

mod identity;
mod loopback;

pub use identity::{HOST, Identity, provider};
pub use loopback::{Outcome, echo};
