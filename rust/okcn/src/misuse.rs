//! Misuse that the types rule out. Only the documentation tests build this module.
//!
//! An initiator finishes once:
//!
//! ```compile_fail,E0382
//! # fn twice(alice: okcn::Initiator, reply: &[u8]) {
//! let first = alice.finish(reply);
//! let second = alice.finish(reply);
//! # }
//! ```
//!
//! It cannot be copied:
//!
//! ```compile_fail,E0599
//! # fn copy(alice: okcn::Initiator) {
//! let twin = alice.clone();
//! # }
//! ```
//!
//! Threads that share it cannot race to finish:
//!
//! ```compile_fail,E0507
//! # fn race(alice: std::sync::Arc<okcn::Initiator>, reply: Vec<u8>) {
//! std::thread::spawn(move || alice.finish(&reply));
//! # }
//! ```
//!
//! Dropping it wipes the secret, and ends every use:
//!
//! ```compile_fail,E0505
//! # fn use_after_drop(alice: okcn::Initiator) -> Vec<u8> {
//! let offer = alice.offer();
//! drop(alice);
//! offer.to_vec()
//! # }
//! ```
//!
//! A paired initiator cannot be copied either:
//!
//! ```compile_fail,E0599
//! # fn copy(alice: okcn::x25519::Initiator) {
//! let twin = alice.clone();
//! # }
//! ```
//!
//! A secret key cannot be dropped while another thread uses it:
//!
//! ```compile_fail,E0505
//! # fn race(secret: okcn::SecretKey, ciphertext: &[u8]) {
//! std::thread::scope(|scope| {
//!     scope.spawn(|| secret.decapsulate(ciphertext));
//!     drop(secret);
//! });
//! # }
//! ```
//!
//! Neither a secret key nor its text prints by accident:
//!
//! ```compile_fail,E0277
//! # fn print(secret: okcn::SecretKey) {
//! println!("{secret}");
//! # }
//! ```
//!
//! ```compile_fail,E0277
//! # fn print(secret: okcn::SecretKey) {
//! println!("{}", secret.to_text());
//! # }
//! ```
//!
//! Nor is it serialised:
//!
//! ```compile_fail,E0277
//! # fn serialise(secret: okcn::x25519::SecretKey) {
//! serde_json::to_string(&secret);
//! # }
//! ```
