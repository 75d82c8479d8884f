//! Keeps an ordinary group out of TLS 1.3, where a rustls server would rank it above okcn's.

use std::ptr;
use std::sync::{Mutex, PoisonError};

use rustls::crypto::{ActiveKeyExchange, SupportedKxGroup};
use rustls::ffdhe_groups::FfdheGroup;
use rustls::{Error, NamedGroup, ProtocolVersion};

#[derive(Debug)]
struct Tls12Only(&'static dyn SupportedKxGroup);

/// rustls needs groups that last for ever, so each is wrapped once, however often a server reloads.
pub(super) fn tls12_only(group: &'static dyn SupportedKxGroup) -> &'static dyn SupportedKxGroup {
    static WRAPPED: Mutex<Vec<&Tls12Only>> = Mutex::new(Vec::new());

    let mut wrapped = WRAPPED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = wrapped.iter().find(|known| ptr::eq(known.0, group)) {
        return known;
    }
    let new = &*Box::leak(Box::new(Tls12Only(group)));
    wrapped.push(new);
    new
}

impl SupportedKxGroup for Tls12Only {
    fn usable_for_version(&self, version: ProtocolVersion) -> bool {
        version == ProtocolVersion::TLSv1_2 && self.0.usable_for_version(version)
    }

    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, Error> {
        self.0.start()
    }

    fn ffdhe_group(&self) -> Option<FfdheGroup<'static>> {
        self.0.ffdhe_group()
    }

    fn fips(&self) -> bool {
        self.0.fips()
    }

    fn name(&self) -> NamedGroup {
        self.0.name()
    }
}
