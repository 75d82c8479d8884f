//! Which key shares a client sends in its first hello.

use rustls::client::{KeyShareSelection, KeyShareSelector};
use rustls::crypto::SupportedKxGroup;

use super::group::is_okcn;

/// okcn's share, beside those that rustls sends by default: so no server needs an extra round trip,
/// and one that takes the first share that it knows gets okcn, or else ML-KEM.
#[derive(Debug)]
pub(super) struct OkcnAndUsual;

impl KeyShareSelector for OkcnAndUsual {
    fn select_key_shares(
        &self,
        hint: Option<usize>,
        supported: &[&'static dyn SupportedKxGroup],
    ) -> KeyShareSelection {
        let names = || supported.iter().map(|group| group.name());
        let okcn = names().position(is_okcn);
        let chosen = match hint {
            Some(last) if is_okcn(supported[last].name()) => [hint, None, None],
            // The server may have turned okcn on since it gave the hint.
            Some(_) => [okcn, hint, None],
            None => [
                okcn,
                names().position(|name| name.post_quantum_secure()),
                names().position(|name| !name.post_quantum_secure() && !is_okcn(name)),
            ],
        };
        chosen
            .into_iter()
            .flatten()
            .fold(KeyShareSelection::new(), KeyShareSelection::with)
    }
}
