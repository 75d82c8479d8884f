//! Key transport: the sender picks the message.

use std::fmt;

use okcn_sys as sys;

use super::seeded::random_seed;
use crate::error::{Error, check};
use crate::handle::Handle;
use crate::scheme::{Scheme, fmt_holder};
use crate::secret::Secret;

/// Decrypts messages that a sender picked. It resists **passive attackers only**.
///
/// Chosen ciphertexts reveal it, so those from untrusted senders belong to
/// [`SecretKey`](crate::SecretKey).
///
/// ```
/// use okcn::hazmat::{TransportKey, encrypt};
///
/// let scheme = okcn::Scheme::new("akcn-rlwr-1024")?;
/// let key = TransportKey::generate(scheme)?;
///
/// let ciphertext = encrypt(scheme, key.public_bytes(), &[7; 32])?;
/// assert_eq!(key.decrypt(&ciphertext)?.as_slice(), [7; 32]);
/// # Ok::<(), okcn::Error>(())
/// ```
pub struct TransportKey {
    handle: Handle<sys::okcn_transport_key>,
    scheme: Scheme,
    public_bytes: Vec<u8>,
}

impl TransportKey {
    /// Creates a new key, for a scheme that has [`Scheme::supports_transport`].
    pub fn generate(scheme: Scheme) -> Result<Self, Error> {
        Self::from_seed(scheme, random_seed()?.as_slice())
    }

    /// Creates the key that `seed` stands for.
    pub fn from_seed(scheme: Scheme, seed: &[u8]) -> Result<Self, Error> {
        let mut public_bytes = vec![0; scheme.offer_size()];
        // SAFETY: the call creates a transport key, and each buffer comes with its length.
        let handle = unsafe {
            Handle::new(sys::okcn_hazmat_transport_key_free, |out| {
                sys::okcn_hazmat_transport_key_new(
                    scheme.as_ptr(),
                    out,
                    public_bytes.as_mut_ptr(),
                    public_bytes.len(),
                    seed.as_ptr(),
                    seed.len(),
                )
            })
        }
        .map_err(|error| error.with_seed(seed))?;
        Ok(Self {
            handle,
            scheme,
            public_bytes,
        })
    }

    /// The scheme that it belongs to.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The public key, for [`encrypt`].
    pub fn public_bytes(&self) -> &[u8] {
        &self.public_bytes
    }

    /// The sender's message. Nothing shows whether a well-formed ciphertext was altered.
    pub fn decrypt(&self, ciphertext: &[u8]) -> Result<Secret, Error> {
        let mut message = Secret::zeroed(self.scheme.message_size());
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            sys::okcn_hazmat_decrypt(
                self.handle.as_ptr(),
                message.as_mut_ptr(),
                message.len(),
                ciphertext.as_ptr(),
                ciphertext.len(),
            )
        })
        .map_err(|error| {
            error.with_length("ciphertext", ciphertext.len(), self.scheme.reply_size())
        })?;
        Ok(message)
    }
}

impl fmt::Debug for TransportKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_holder(f, "TransportKey", self.scheme)
    }
}

/// Encrypts a message of [`Scheme::message_size`] bytes to [`TransportKey::public_bytes`].
pub fn encrypt(scheme: Scheme, public_key: &[u8], message: &[u8]) -> Result<Vec<u8>, Error> {
    encrypt_with_seed(scheme, public_key, message, random_seed()?.as_slice())
}

/// [`encrypt`] with the caller's seed.
pub fn encrypt_with_seed(
    scheme: Scheme,
    public_key: &[u8],
    message: &[u8],
    seed: &[u8],
) -> Result<Vec<u8>, Error> {
    let mut ciphertext = vec![0; scheme.reply_size()];
    // SAFETY: each buffer comes with its length.
    check(unsafe {
        sys::okcn_hazmat_encrypt(
            scheme.as_ptr(),
            ciphertext.as_mut_ptr(),
            ciphertext.len(),
            public_key.as_ptr(),
            public_key.len(),
            message.as_ptr(),
            message.len(),
            seed.as_ptr(),
            seed.len(),
        )
    })
    .map_err(|error| {
        error
            .with_length("message", message.len(), scheme.message_size())
            .with_length("public key", public_key.len(), scheme.offer_size())
            .with_seed(seed)
    })?;
    Ok(ciphertext)
}
