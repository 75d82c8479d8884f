//! The sizes that all schemes share.

/// Bytes in a seed.
pub const SEED_SIZE: usize = okcn_sys::OKCN_SEED_SIZE as usize;

/// Bytes in a KEM's shared key, and by default in an exchange's.
pub const KEY_SIZE: usize = okcn_sys::OKCN_KEY_SIZE as usize;

/// The key sizes that an exchange can give.
pub const KEY_SIZES: std::ops::RangeInclusive<usize> =
    okcn_sys::OKCN_MIN_KEY_SIZE as usize..=okcn_sys::OKCN_MAX_KEY_SIZE as usize;
