//! Ownership of what the core hands out.

use std::ptr;

use okcn_sys::okcn_status;

use crate::error::{Error, check};

/// Owns one of the core's handles, which is live until the drop.
pub(crate) struct Handle<T> {
    raw: *mut T,
    free: unsafe extern "C" fn(*mut *mut T),
}

// SAFETY: any thread may use or free any handle.
unsafe impl<T> Send for Handle<T> {}
// SAFETY: only freeing must not run beside another use, and that takes `&mut self`.
unsafe impl<T> Sync for Handle<T> {}

impl<T> Handle<T> {
    /// # Safety
    ///
    /// When `create` succeeds, it must have stored a new handle of the kind that `free` takes.
    pub(crate) unsafe fn new(
        free: unsafe extern "C" fn(*mut *mut T),
        create: impl FnOnce(&mut *mut T) -> okcn_status,
    ) -> Result<Self, Error> {
        let mut raw = ptr::null_mut();
        check(create(&mut raw))?;
        Ok(Self { raw, free })
    }

    pub(crate) fn as_ptr(&self) -> *mut T {
        self.raw
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        // SAFETY: `new` paired the handle with this function, and nothing else can reach it.
        unsafe { (self.free)(&mut self.raw) }
    }
}
