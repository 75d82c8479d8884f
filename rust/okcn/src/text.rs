//! Keys as text, which the core writes and reads.

use okcn_sys as sys;

use crate::error::{Error, ErrorKind, check};
use crate::scheme::Scheme;
use crate::secret::{Secret, SecretText};
use crate::sizes::SEED_SIZE;

/// One of the four kinds of key.
pub(crate) struct Kind {
    kind: sys::okcn_key_kind,
    key_size: fn(Scheme) -> usize,
    /// What to tell a caller whose text is paired where this kind is plain, or the reverse.
    other_reader: &'static str,
}

pub(crate) const PUBLIC: Kind = Kind {
    kind: sys::OKCN_KIND_PUBLIC,
    key_size: Scheme::offer_size,
    other_reader: "the key is paired with X25519: read it with okcn::x25519::PublicKey",
};

pub(crate) const SECRET: Kind = Kind {
    kind: sys::OKCN_KIND_SECRET,
    key_size: |_| SEED_SIZE,
    other_reader: "the key is paired with X25519: read it with okcn::x25519::SecretKey",
};

#[cfg(feature = "x25519")]
pub(crate) const PAIRED_PUBLIC: Kind = Kind {
    kind: sys::OKCN_KIND_PAIRED_PUBLIC,
    key_size: |scheme| sys::OKCN_X25519_SIZE as usize + scheme.offer_size(),
    other_reader: "the key is not paired with X25519: read it with okcn::PublicKey",
};

#[cfg(feature = "x25519")]
pub(crate) const PAIRED_SECRET: Kind = Kind {
    kind: sys::OKCN_KIND_PAIRED_SECRET,
    key_size: |_| SEED_SIZE,
    other_reader: "the key is not paired with X25519: read it with okcn::SecretKey",
};

impl Kind {
    /// `key` must be a key of this scheme and kind.
    pub(crate) fn write(&self, scheme: Scheme, key: &[u8]) -> SecretText {
        // SAFETY: the scheme is static.
        let mut text =
            Secret::zeroed(unsafe { sys::okcn_key_text_size(scheme.as_ptr(), self.kind) });
        // SAFETY: each buffer comes with its length.
        check(unsafe {
            let start: *mut u8 = text.as_mut_ptr();
            sys::okcn_key_text_write(
                scheme.as_ptr(),
                self.kind,
                start.cast(),
                text.len(),
                key.as_ptr(),
                key.len(),
            )
        })
        .expect("out of memory");
        SecretText(text)
    }

    /// The scheme that a text names.
    pub(crate) fn scheme(&self, text: &[u8]) -> Result<Scheme, Error> {
        // SAFETY: the call finds a scheme, and the text comes with its length.
        unsafe {
            Scheme::found_by(|out| {
                sys::okcn_key_text_scheme(out, self.kind, text.as_ptr().cast(), text.len())
            })
        }
        .map_err(|error| self.name_the_reader(error))
    }

    /// The bytes of the key in a text.
    pub(crate) fn read(&self, scheme: Scheme, text: &[u8]) -> Result<Secret, Error> {
        let mut key = Secret::zeroed((self.key_size)(scheme));
        // SAFETY: each buffer comes with its length.
        check(unsafe {
            sys::okcn_key_text_read(
                scheme.as_ptr(),
                self.kind,
                key.as_mut_ptr(),
                key.len(),
                text.as_ptr().cast(),
                text.len(),
            )
        })
        .map_err(|error| self.name_the_reader(error))?;
        Ok(key)
    }

    fn name_the_reader(&self, error: Error) -> Error {
        match error.kind() {
            kind @ (ErrorKind::TextIsPaired | ErrorKind::TextIsPlain) => {
                Error::new(kind, self.other_reader)
            }
            _ => error,
        }
    }
}
