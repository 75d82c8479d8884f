//! The paper's single-error-correcting code, with one bit in each byte.
//!
//! A block has 2^h − 1 data bits and its code word 2^h + h bits, for h from 2 to 5. A slice holds
//! any number of blocks, one after another.
//!
//! ```
//! let mut word = okcn::sec::encode(&[0, 1, 1], 2)?.as_slice().to_vec();
//! word[2] ^= 1;
//! assert_eq!(okcn::sec::decode(&word, 2)?.as_slice(), [0, 1, 1]);
//! # Ok::<(), okcn::Error>(())
//! ```

use okcn_sys as sys;

use crate::error::{Error, check, whole_groups};
use crate::secret::Secret;

/// The code words of `data`.
pub fn encode(data: &[u8], h: u32) -> Result<Secret, Error> {
    let (data_bits, word_bits) = block_sizes(h)?;
    let mut word = Secret::zeroed(whole_groups("data", data.len(), data_bits)? * word_bits);
    // SAFETY: each buffer comes with its length.
    check(unsafe {
        sys::okcn_sec_encode(h, word.as_mut_ptr(), word.len(), data.as_ptr(), data.len())
    })?;
    Ok(word)
}

/// The data in `word`, with up to one wrong bit corrected in each block.
pub fn decode(word: &[u8], h: u32) -> Result<Secret, Error> {
    let (data_bits, word_bits) = block_sizes(h)?;
    let mut data = Secret::zeroed(whole_groups("word", word.len(), word_bits)? * data_bits);
    // SAFETY: each buffer comes with its length.
    check(unsafe {
        sys::okcn_sec_decode(h, data.as_mut_ptr(), data.len(), word.as_ptr(), word.len())
    })?;
    Ok(data)
}

/// Checks h ahead of the core, because a large one would overflow the shift.
fn block_sizes(h: u32) -> Result<(usize, usize), Error> {
    if !(sys::OKCN_MIN_SEC_H..=sys::OKCN_MAX_SEC_H).contains(&h) {
        return Err(Error::from_status(sys::OKCN_ERR_SEC_PARAMETER));
    }
    Ok(((1 << h) - 1, (1 << h) + h as usize))
}
