//! Keeps the stricter defaults, today `require_ems`, that rustls gives a FIPS provider.
//!
//! rustls's builders set them only if every group says that it is approved, and okcn's are not. To
//! set that field afterwards, this crate would have to turn TLS 1.2 on for all of its users. So the
//! groups say yes while a FIPS provider's configuration is being built, and at no other time.

use std::cell::Cell;

thread_local! {
    static WANTED: Cell<bool> = const { Cell::new(false) };
}

/// Puts the earlier value back, even after a panic.
struct Restore(bool);

impl Drop for Restore {
    fn drop(&mut self) {
        WANTED.set(self.0);
    }
}

pub(super) fn build_with<T>(wanted: bool, build: impl FnOnce() -> T) -> T {
    let _restore = Restore(WANTED.replace(wanted));
    build()
}

pub(super) fn are_wanted() -> bool {
    WANTED.get()
}
