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
            // The server may have turned okcn on since it gave the hint.
            Some(last) if !is_okcn(supported[last].name()) => [okcn, hint, None],
            // After an okcn handshake too, for the next server of that name may lack okcn.
            _ => [
                hint.or(okcn),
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

/// The first okcn group's share and no other, even after a hint, so the hello never grows by one.
#[derive(Debug)]
pub(super) struct OkcnAlone;

impl KeyShareSelector for OkcnAlone {
    fn select_key_shares(
        &self,
        _hint: Option<usize>,
        supported: &[&'static dyn SupportedKxGroup],
    ) -> KeyShareSelection {
        let okcn = supported.iter().position(|group| is_okcn(group.name()));
        KeyShareSelection::new().with(okcn.unwrap_or(0))
    }
}
