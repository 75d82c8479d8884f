//! Key consensus on its own.

use std::fmt;

use okcn_sys as sys;

use crate::error::{Error, check, whole_groups};
use crate::handle::Handle;
use crate::secret::Secret;

/// A mechanism by which two ends with nearby values modulo q agree on key digits modulo m.
///
/// ```
/// let kc = okcn::Consensus::new("okcn", 12289, 2, 16)?;
/// assert_eq!(kc.distance(), 2879);
///
/// let bob = kc.con(&[100, 6000, 12000])?;
/// assert_eq!(kc.rec(&[2900, 4000, 500], &bob.hint)?, bob.key);
/// # Ok::<(), okcn::Error>(())
/// ```
///
/// Slices hold any number of groups, one after another: values and hints have
/// [`group_values`](Self::group_values) elements a group, choices and key digits
/// [`group_digits`](Self::group_digits).
pub struct Consensus {
    handle: Handle<sys::okcn_consensus>,
}

/// What Con gives.
#[derive(Debug)]
pub struct Conciliation {
    /// The key digits.
    pub key: Secret<u16>,
    /// The public hint that [`Consensus::rec`] needs.
    pub hint: Vec<u16>,
}

impl Consensus {
    /// The mechanism `okcn`, `akcn`, `frodo`, `akcn-d4`, `newhope-d4` or `akcn-e8`, for values
    /// modulo `q`, key digits modulo `m` and hints modulo `g`.
    pub fn new(name: &str, q: u32, m: u32, g: u32) -> Result<Self, Error> {
        // SAFETY: the call creates a mechanism, and the name comes with its length.
        let handle = unsafe {
            Handle::new(sys::okcn_consensus_free, |out| {
                sys::okcn_consensus_new(out, name.as_ptr().cast(), name.len(), q, m, g)
            })
        }?;
        Ok(Self { handle })
    }

    /// d: keys agree if two groups are this close, in the 1-norm for D4 and the 2-norm for E8.
    pub fn distance(&self) -> usize {
        self.get(sys::OKCN_DISTANCE)
    }

    /// The paper's upper bound on d for any mechanism of this kind. D4 and E8 have none.
    pub fn distance_bound(&self) -> Option<usize> {
        (self.group_values() == 1).then(|| self.get(sys::OKCN_DISTANCE_BOUND))
    }

    /// Values, and hints, in a group.
    pub fn group_values(&self) -> usize {
        self.get(sys::OKCN_GROUP_VALUES)
    }

    /// Key digits, and choices, in a group.
    pub fn group_digits(&self) -> usize {
        self.get(sys::OKCN_GROUP_DIGITS)
    }

    /// Each choice is below this.
    pub fn choice_range(&self) -> usize {
        self.get(sys::OKCN_CHOICE_RANGE)
    }

    /// Whether the choices are the key (AKC), rather than a dither (KC).
    pub fn is_asymmetric(&self) -> bool {
        self.get(sys::OKCN_IS_ASYMMETRIC) != 0
    }

    /// Con, with uniform choices from the operating system.
    pub fn con(&self, sigma: &[u16]) -> Result<Conciliation, Error> {
        let mut choice = self.digit_buffer(sigma)?;
        // SAFETY: the handle is live, and the buffer comes with its length.
        check(unsafe {
            sys::okcn_consensus_choose(self.handle.as_ptr(), choice.as_mut_ptr(), choice.len())
        })?;
        self.con_with_choice(sigma, choice.as_slice())
    }

    /// Con, with the caller's choices: the key itself for AKC, and a uniform dither for KC.
    pub fn con_with_choice(&self, sigma: &[u16], choice: &[u16]) -> Result<Conciliation, Error> {
        let mut key = self.digit_buffer(sigma)?;
        let mut hint = vec![0; sigma.len()];
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            sys::okcn_consensus_con(
                self.handle.as_ptr(),
                key.as_mut_ptr(),
                key.len(),
                hint.as_mut_ptr(),
                hint.len(),
                sigma.as_ptr(),
                sigma.len(),
                choice.as_ptr(),
                choice.len(),
            )
        })
        .map_err(|error| error.with_length("choice", choice.len(), key.len()))?;
        Ok(Conciliation { key, hint })
    }

    /// Rec: the key again, from the hint and values near those that Con had.
    pub fn rec(&self, sigma: &[u16], hint: &[u16]) -> Result<Secret<u16>, Error> {
        let mut key = self.digit_buffer(sigma)?;
        // SAFETY: the handle is live, and each buffer comes with its length.
        check(unsafe {
            sys::okcn_consensus_rec(
                self.handle.as_ptr(),
                key.as_mut_ptr(),
                key.len(),
                sigma.as_ptr(),
                sigma.len(),
                hint.as_ptr(),
                hint.len(),
            )
        })
        .map_err(|error| error.with_length("hint", hint.len(), sigma.len()))?;
        Ok(key)
    }

    fn digit_buffer(&self, sigma: &[u16]) -> Result<Secret<u16>, Error> {
        let groups = whole_groups("sigma", sigma.len(), self.group_values())?;
        Ok(Secret::zeroed(groups * self.group_digits()))
    }

    fn get(&self, property: sys::okcn_consensus_property) -> usize {
        // SAFETY: the handle is live.
        unsafe { sys::okcn_consensus_get(self.handle.as_ptr(), property) }
    }
}

impl fmt::Debug for Consensus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Consensus")
            .field("distance", &self.distance())
            .finish_non_exhaustive()
    }
}
