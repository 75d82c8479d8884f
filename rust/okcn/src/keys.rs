//! The KEM: keys that are stored and used many times.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use okcn_sys as sys;

use crate::error::{Error, check};
use crate::handle::Handle;
use crate::scheme::{Scheme, fmt_holder};
use crate::secret::{Secret, SecretText};
use crate::sizes::{KEY_SIZE, SEED_SIZE};
use crate::text;

/// A KEM's secret key. It may decapsulate any number of ciphertexts, from any sender and thread.
///
/// ```
/// use okcn::{Scheme, SecretKey};
///
/// let secret = SecretKey::generate(Scheme::new("akcn-rlwr-1024")?)?;
/// let sealed = secret.public_key()?.encapsulate()?;
///
/// let restored = SecretKey::from_text(secret.to_text())?;
/// assert_eq!(restored.decapsulate(&sealed.ciphertext)?, sealed.key);
/// # Ok::<(), okcn::Error>(())
/// ```
///
/// It has no `Display`, `Clone` or `Serialize`: only [`to_text`](Self::to_text) and
/// [`to_seed`](Self::to_seed) let the secret out. Dropping it wipes the secret.
pub struct SecretKey {
    handle: Handle<sys::okcn_secret_key>,
    scheme: Scheme,
}

/// A KEM's public key, validated and ready to encapsulate. Clones share one copy.
///
/// `Display` and `FromStr` use its text.
///
/// ```
/// # let secret = okcn::SecretKey::generate(okcn::Scheme::default_kem())?;
/// let line = secret.public_key()?.to_string();
/// assert!(line.starts_with("okcn-public-key:akcn-e8-1024:"));
///
/// let public: okcn::PublicKey = line.parse()?;
/// let sealed = public.encapsulate()?;
/// assert_eq!(secret.decapsulate(&sealed.ciphertext)?, sealed.key);
/// # Ok::<(), okcn::Error>(())
/// ```
#[derive(Clone)]
pub struct PublicKey {
    handle: Arc<Handle<sys::okcn_public_key>>,
    scheme: Scheme,
}

/// What [`PublicKey::encapsulate`] gives a sender.
#[derive(Debug)]
pub struct Encapsulation {
    /// The shared key, of [`KEY_SIZE`] bytes.
    pub key: Secret,
    /// The message to send.
    pub ciphertext: Vec<u8>,
}

impl SecretKey {
    /// Creates a new key, for a scheme that has [`Scheme::supports_kem`].
    pub fn generate(scheme: Scheme) -> Result<Self, Error> {
        // SAFETY: the call creates a secret key.
        let handle = unsafe {
            Handle::new(sys::okcn_secret_key_free, |out| {
                sys::okcn_secret_key_generate(scheme.as_ptr(), out)
            })
        }?;
        Ok(Self { handle, scheme })
    }

    /// Reads what [`to_text`](Self::to_text) wrote, or a whole file that holds it.
    ///
    /// The file may have comment lines that start with `#`, white space anywhere, and a UTF-8 or
    /// UTF-16 byte-order mark.
    pub fn from_text(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_text_with_scheme(text::SECRET.scheme(text.as_ref())?, text)
    }

    /// Like [`from_text`](Self::from_text), but refuses a key of any other scheme.
    pub fn from_text_with_scheme(scheme: Scheme, text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_seed(scheme, text::SECRET.read(scheme, text.as_ref())?.as_slice())
    }

    /// The form to store: one line that names the scheme and ends in a checksum.
    pub fn to_text(&self) -> SecretText {
        text::SECRET.write(self.scheme, self.to_seed().as_slice())
    }

    /// Restores the key that [`to_seed`](Self::to_seed) stored.
    pub fn from_seed(scheme: Scheme, seed: &[u8]) -> Result<Self, Error> {
        // SAFETY: the call creates a secret key, and the seed comes with its length.
        let handle = unsafe {
            Handle::new(sys::okcn_secret_key_free, |out| {
                sys::okcn_secret_key_from_seed(scheme.as_ptr(), out, seed.as_ptr(), seed.len())
            })
        }
        .map_err(|error| error.with_seed(seed))?;
        Ok(Self { handle, scheme })
    }

    /// The bare key: [`SEED_SIZE`] bytes, which do not name the scheme.
    pub fn to_seed(&self) -> Secret {
        let mut seed = Secret::zeroed(SEED_SIZE);
        // SAFETY: the handle is live, and the buffer comes with its length.
        check(unsafe {
            sys::okcn_secret_key_to_seed(self.handle.as_ptr(), seed.as_mut_ptr(), seed.len())
        })
        .expect("a live key fits a buffer of the right size");
        seed
    }

    /// The scheme that it belongs to.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The matching public key. Fails only for lack of memory.
    pub fn public_key(&self) -> Result<PublicKey, Error> {
        // SAFETY: the handle is live, and the call creates a public key.
        let handle = unsafe {
            Handle::new(sys::okcn_public_key_free, |out| {
                sys::okcn_secret_key_public_key(self.handle.as_ptr(), out)
            })
        }?;
        Ok(PublicKey {
            handle: Arc::new(handle),
            scheme: self.scheme,
        })
    }

    /// The shared key inside a ciphertext.
    ///
    /// A malformed ciphertext is an error. A well-formed one that was forged or damaged gives an
    /// unrelated key, in the same time as a genuine one.
    pub fn decapsulate(&self, ciphertext: &[u8]) -> Result<Secret, Error> {
        let mut key = Secret::zeroed(KEY_SIZE);
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            sys::okcn_decapsulate(
                self.handle.as_ptr(),
                key.as_mut_ptr(),
                key.len(),
                ciphertext.as_ptr(),
                ciphertext.len(),
            )
        })
        .map_err(|error| {
            error.with_length("ciphertext", ciphertext.len(), self.scheme.reply_size())
        })?;
        Ok(key)
    }
}

impl PublicKey {
    /// Reads what [`to_text`](Self::to_text) wrote, as leniently as [`SecretKey::from_text`].
    pub fn from_text(text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_text_with_scheme(text::PUBLIC.scheme(text.as_ref())?, text)
    }

    /// Like [`from_text`](Self::from_text), but refuses a key of any other scheme.
    pub fn from_text_with_scheme(scheme: Scheme, text: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_bytes(scheme, text::PUBLIC.read(scheme, text.as_ref())?.as_slice())
    }

    /// The form to publish: one line that names the scheme and ends in a checksum.
    pub fn to_text(&self) -> String {
        text::PUBLIC
            .write(self.scheme, &self.to_bytes())
            .as_str()
            .into()
    }

    /// Validates what [`to_bytes`](Self::to_bytes) gave, and precomputes what encapsulation needs.
    pub fn from_bytes(scheme: Scheme, bytes: &[u8]) -> Result<Self, Error> {
        // SAFETY: the call creates a public key, and the bytes come with their length.
        let handle = unsafe {
            Handle::new(sys::okcn_public_key_free, |out| {
                sys::okcn_public_key_from_bytes(scheme.as_ptr(), out, bytes.as_ptr(), bytes.len())
            })
        }
        .map_err(|error| error.with_length("public key", bytes.len(), scheme.offer_size()))?;
        Ok(Self {
            handle: Arc::new(handle),
            scheme,
        })
    }

    /// The bare key: [`Scheme::offer_size`] bytes, which do not name the scheme.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.scheme.offer_size()];
        // SAFETY: the handle is live, and the buffer comes with its length.
        check(unsafe {
            sys::okcn_public_key_to_bytes(self.handle.as_ptr(), bytes.as_mut_ptr(), bytes.len())
        })
        .expect("a live key fits a buffer of the right size");
        bytes
    }

    /// The scheme that it belongs to.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// Creates a new shared key, and the ciphertext that carries it.
    pub fn encapsulate(&self) -> Result<Encapsulation, Error> {
        Encapsulation::new(self, None)
    }
}

impl Encapsulation {
    /// Without a seed, the core draws one.
    pub(crate) fn new(public_key: &PublicKey, seed: Option<&[u8]>) -> Result<Self, Error> {
        let handle = public_key.handle.as_ptr();
        let mut key = Secret::zeroed(KEY_SIZE);
        let mut ciphertext = vec![0; public_key.scheme.reply_size()];
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            match seed {
                None => sys::okcn_encapsulate(
                    handle,
                    key.as_mut_ptr(),
                    key.len(),
                    ciphertext.as_mut_ptr(),
                    ciphertext.len(),
                ),
                Some(seed) => sys::okcn_hazmat_encapsulate(
                    handle,
                    key.as_mut_ptr(),
                    key.len(),
                    ciphertext.as_mut_ptr(),
                    ciphertext.len(),
                    seed.as_ptr(),
                    seed.len(),
                ),
            }
        })?;
        Ok(Self { key, ciphertext })
    }
}

impl PartialEq for PublicKey {
    fn eq(&self, other: &Self) -> bool {
        self.scheme == other.scheme && self.to_bytes() == other.to_bytes()
    }
}

impl Eq for PublicKey {}

impl Hash for PublicKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.scheme, self.to_bytes()).hash(state);
    }
}

impl FromStr for PublicKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_text(text)
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_text())
    }
}

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_holder(f, "SecretKey", self.scheme)
    }
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_holder(f, "PublicKey", self.scheme)
    }
}
