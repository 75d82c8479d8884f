//! The core's static strings.

use std::ffi::{CStr, c_char};

/// # Safety
///
/// `text` must be a static C string.
pub(crate) unsafe fn static_str(text: *const c_char) -> &'static str {
    // SAFETY: the caller's promise.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().expect("the core's strings are ASCII")
}
