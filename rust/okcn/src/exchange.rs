//! The key exchange: one-time keys, unauthenticated.

use std::fmt;

use okcn_sys as sys;

use crate::error::{Error, ErrorKind, check};
use crate::handle::Handle;
use crate::scheme::{Scheme, fmt_holder};
use crate::secret::Secret;
use crate::sizes::{KEY_SIZE, KEY_SIZES};

/// The end that spoke first: an offer to send, and the secret that reads the reply.
///
/// ```
/// let scheme = okcn::Scheme::new("akcn-rlwr-1024")?;
///
/// let alice = scheme.initiate()?;
/// let bob = scheme.respond(alice.offer())?;
/// assert_eq!(alice.finish(&bob.reply)?, bob.key);
/// # Ok::<(), okcn::Error>(())
/// ```
///
/// Chosen replies would reveal a reused secret, so it cannot be cloned and
/// [`finish`](Self::finish) consumes it. Dropping it wipes the secret.
pub struct Initiator {
    handle: Handle<sys::okcn_initiator>,
    scheme: Scheme,
    offer: Vec<u8>,
}

/// What [`Scheme::respond`] gives the second end.
#[derive(Debug)]
pub struct Response {
    /// The shared key.
    pub key: Secret,
    /// The message to send back.
    pub reply: Vec<u8>,
}

/// A refused [`Initiator::finish`], which hands the initiator back. `?` turns it into an [`Error`].
///
/// The checks that refuse a reply read no secret, so it is safe to try another.
///
/// ```
/// let scheme = okcn::Scheme::default_exchange();
/// let alice = scheme.initiate()?;
/// let bob = scheme.respond(alice.offer())?;
///
/// let alice = alice.finish(b"cut short").unwrap_err().into_initiator();
/// assert_eq!(alice.finish(&bob.reply)?, bob.key);
/// # Ok::<(), okcn::Error>(())
/// ```
#[derive(Debug)]
pub struct FinishError<I = Initiator> {
    pub(crate) error: Error,
    pub(crate) initiator: Box<I>,
}

impl Scheme {
    /// Step 1: creates an offer, and the secret for one [`Initiator::finish`].
    pub fn initiate(self) -> Result<Initiator, Error> {
        Initiator::new(self, None)
    }

    /// Step 2: answers an offer, and gets a key of [`KEY_SIZE`] bytes.
    pub fn respond(self, offer: &[u8]) -> Result<Response, Error> {
        self.respond_with_key_size(offer, KEY_SIZE)
    }

    /// Step 2, for any size in [`KEY_SIZES`]. Keys of different sizes are unrelated.
    pub fn respond_with_key_size(self, offer: &[u8], key_size: usize) -> Result<Response, Error> {
        Response::new(self, offer, None, key_size)
    }
}

impl Initiator {
    /// The scheme that made it.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// The message to send.
    pub fn offer(&self) -> &[u8] {
        &self.offer
    }

    /// Step 3: reads the reply, wipes the secret and gives a key of [`KEY_SIZE`] bytes.
    ///
    /// A well-formed reply to some other offer gives an unrelated key, not an error.
    pub fn finish(self, reply: &[u8]) -> Result<Secret, FinishError> {
        self.finish_with_key_size(reply, KEY_SIZE)
    }

    /// Step 3, for the size that the responder gave to [`Scheme::respond_with_key_size`].
    pub fn finish_with_key_size(
        self,
        reply: &[u8],
        key_size: usize,
    ) -> Result<Secret, FinishError> {
        self.derive_key(reply, key_size)
            .map_err(|error| FinishError {
                error: error.with_length("reply", reply.len(), self.scheme.reply_size()),
                initiator: Box::new(self),
            })
    }

    /// After one success the core refuses every further call.
    pub(crate) fn derive_key(&self, reply: &[u8], key_size: usize) -> Result<Secret, Error> {
        let mut key = key_buffer(key_size)?;
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            sys::okcn_finish(
                self.handle.as_ptr(),
                key.as_mut_ptr(),
                key.len(),
                reply.as_ptr(),
                reply.len(),
            )
        })?;
        Ok(key)
    }

    /// Without a seed, the core draws one.
    pub(crate) fn new(scheme: Scheme, seed: Option<&[u8]>) -> Result<Self, Error> {
        let mut offer = vec![0; scheme.offer_size()];
        // SAFETY: both calls create an initiator, and each buffer comes with its length.
        let handle = unsafe {
            Handle::new(sys::okcn_initiator_free, |out| match seed {
                None => sys::okcn_initiate(scheme.as_ptr(), out, offer.as_mut_ptr(), offer.len()),
                Some(seed) => sys::okcn_hazmat_initiate(
                    scheme.as_ptr(),
                    out,
                    offer.as_mut_ptr(),
                    offer.len(),
                    seed.as_ptr(),
                    seed.len(),
                ),
            })
        }?;
        Ok(Self {
            handle,
            scheme,
            offer,
        })
    }
}

impl Response {
    /// Without a seed, the core draws one.
    pub(crate) fn new(
        scheme: Scheme,
        offer: &[u8],
        seed: Option<&[u8]>,
        key_size: usize,
    ) -> Result<Self, Error> {
        let mut key = key_buffer(key_size)?;
        let mut reply = vec![0; scheme.reply_size()];
        // SAFETY: each buffer comes with its length.
        check(unsafe {
            match seed {
                None => sys::okcn_respond(
                    scheme.as_ptr(),
                    key.as_mut_ptr(),
                    key.len(),
                    reply.as_mut_ptr(),
                    reply.len(),
                    offer.as_ptr(),
                    offer.len(),
                ),
                Some(seed) => sys::okcn_hazmat_respond(
                    scheme.as_ptr(),
                    key.as_mut_ptr(),
                    key.len(),
                    reply.as_mut_ptr(),
                    reply.len(),
                    offer.as_ptr(),
                    offer.len(),
                    seed.as_ptr(),
                    seed.len(),
                ),
            }
        })
        .map_err(|error| error.with_length("offer", offer.len(), scheme.offer_size()))?;
        Ok(Self { key, reply })
    }
}

/// Checks the size ahead of the core, because a huge one would abort in the allocator.
fn key_buffer(key_size: usize) -> Result<Secret, Error> {
    if !KEY_SIZES.contains(&key_size) {
        return Err(Error::key_size(key_size));
    }
    Ok(Secret::zeroed(key_size))
}

impl fmt::Debug for Initiator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_holder(f, "Initiator", self.scheme)
    }
}

impl<I> FinishError<I> {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// The initiator, still unused.
    pub fn into_initiator(self) -> I {
        *self.initiator
    }
}

impl<I> From<FinishError<I>> for Error {
    fn from(refusal: FinishError<I>) -> Self {
        refusal.error
    }
}

impl<I> fmt::Display for FinishError<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<I: fmt::Debug> std::error::Error for FinishError<I> {}
