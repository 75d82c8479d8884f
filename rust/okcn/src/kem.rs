//! The ring KEMs behind the traits of RustCrypto's `kem` crate, which this module re-exports.
//!
//! ```
//! use okcn::kem::{AkcnRlwr1024, Decapsulate, Encapsulate, Kem};
//!
//! let (secret, public) = AkcnRlwr1024::generate_keypair();
//! let (ciphertext, key) = public.encapsulate();
//! assert_eq!(secret.decapsulate(&ciphertext), key);
//! ```
//!
//! | type | keys | decapsulates with |
//! |---|---|---|
//! | [`AkcnRlwr1024`] | [`akcn_rlwr_1024`] | [`Decapsulate`] |
//! | [`AkcnRlwr768`] | [`akcn_rlwr_768`] | [`Decapsulate`] |
//! | [`AkcnRlwr512`] | [`akcn_rlwr_512`] | [`Decapsulate`] |
//! | [`AkcnE8`] | [`akcn_e8_1024`] | [`TryDecapsulate`], since a coefficient can be out of range |
//!
//! `akcn-lwe-752` is missing because the traits' array type has no size as large as its messages.
//! The traits return plain arrays, which nothing wipes on drop. Most of them cannot return an
//! error, so they panic if the core runs out of memory.

use hybrid_array::sizes::{U32, U608, U768, U896, U1120, U1184, U1408, U1824, U2560};
use hybrid_array::{Array, ArraySize};
use kem::common::rand_core::{CryptoRng, TryCryptoRng};
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind};
use crate::hazmat;
use crate::keys::{PublicKey, SecretKey};
use crate::scheme::Scheme;
use crate::sizes::SEED_SIZE;

pub use akcn_e8_1024::{DecapsulationKey, EncapsulationKey};
#[doc(no_inline)]
pub use kem::{
    Ciphertext, Decapsulate, Decapsulator, Encapsulate, FromSeed, Generate, InvalidKey, Kem, Key,
    KeyExport, KeyInit, KeySizeUser, SharedKey, TryDecapsulate, TryKeyInit, common,
};

/// The traits need sizes at compile time, so these cannot come from the core. The tests run the
/// core's vectors through them.
macro_rules! scheme_as_type {
    ($name:literal, $kem:ident, $module:ident, $public_key_size:ty, $ciphertext_size:ty) => {
        #[doc = concat!("The scheme `", $name, "`, as a type.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $kem;

        #[doc = concat!("The keys of `", $name, "`.")]
        pub mod $module {
            use crate::keys::{PublicKey, SecretKey};

            /// A secret key. Its serialised form is the seed of [`SecretKey::to_seed`].
            #[derive(Debug)]
            pub struct DecapsulationKey {
                pub(super) secret: SecretKey,
                pub(super) public: EncapsulationKey,
            }

            /// A public key. Its serialised form is that of [`PublicKey::to_bytes`].
            #[derive(Clone, Debug, PartialEq, Eq)]
            pub struct EncapsulationKey(pub(super) PublicKey);
        }

        impl Kem for $kem {
            type DecapsulationKey = $module::DecapsulationKey;
            type EncapsulationKey = $module::EncapsulationKey;
            type SharedKeySize = U32;
            type CiphertextSize = $ciphertext_size;
        }

        impl KeySizeUser for $module::DecapsulationKey {
            type KeySize = U32;
        }

        impl KeyInit for $module::DecapsulationKey {
            fn new(seed: &Key<Self>) -> Self {
                let secret = SecretKey::from_seed(Scheme::built_in($name), seed).expect(NO_MEMORY);
                let public = $module::EncapsulationKey(secret.public_key().expect(NO_MEMORY));
                Self { secret, public }
            }
        }

        impl Generate for $module::DecapsulationKey {
            fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(
                rng: &mut R,
            ) -> Result<Self, R::Error> {
                let mut seed = Zeroizing::new(Key::<Self>::default());
                rng.try_fill_bytes(&mut seed)?;
                Ok(Self::new(&seed))
            }
        }

        impl KeyExport for $module::DecapsulationKey {
            fn to_bytes(&self) -> Key<Self> {
                to_array(self.secret.to_seed())
            }
        }

        impl Decapsulator for $module::DecapsulationKey {
            type Kem = $kem;

            fn encapsulation_key(&self) -> &$module::EncapsulationKey {
                &self.public
            }
        }

        impl KeySizeUser for $module::EncapsulationKey {
            type KeySize = $public_key_size;
        }

        impl TryKeyInit for $module::EncapsulationKey {
            fn new(bytes: &Key<Self>) -> Result<Self, InvalidKey> {
                read_public_key(Scheme::built_in($name), bytes).map(Self)
            }
        }

        impl KeyExport for $module::EncapsulationKey {
            fn to_bytes(&self) -> Key<Self> {
                to_array(self.0.to_bytes())
            }
        }

        impl Encapsulate for $module::EncapsulationKey {
            type Kem = $kem;

            fn encapsulate_with_rng<R: CryptoRng + ?Sized>(
                &self,
                rng: &mut R,
            ) -> (Ciphertext<$kem>, SharedKey<$kem>) {
                let mut seed = Zeroizing::new([0; SEED_SIZE]);
                rng.fill_bytes(seed.as_mut_slice());
                let sealed = hazmat::encapsulate(&self.0, seed.as_slice()).expect(NO_MEMORY);
                (to_array(sealed.ciphertext), to_array(sealed.key))
            }
        }
    };
}

const NO_MEMORY: &str = "out of memory";

scheme_as_type!("akcn-rlwr-1024", AkcnRlwr1024, akcn_rlwr_1024, U1184, U1408);
scheme_as_type!("akcn-rlwr-768", AkcnRlwr768, akcn_rlwr_768, U896, U1120);
scheme_as_type!("akcn-rlwr-512", AkcnRlwr512, akcn_rlwr_512, U608, U768);
scheme_as_type!("akcn-e8-1024", AkcnE8, akcn_e8_1024, U1824, U2560);

/// Every Ring-LWR ciphertext of the right length is well formed.
macro_rules! never_refuses {
    ($($module:ident),*) => {$(
        impl Decapsulate for $module::DecapsulationKey {
            fn decapsulate(&self, ciphertext: &Ciphertext<Self::Kem>) -> SharedKey<Self::Kem> {
                to_array(self.secret.decapsulate(ciphertext).expect(NO_MEMORY))
            }
        }
    )*};
}

never_refuses!(akcn_rlwr_1024, akcn_rlwr_768, akcn_rlwr_512);

impl TryDecapsulate for akcn_e8_1024::DecapsulationKey {
    type Error = Error;

    fn try_decapsulate(&self, ciphertext: &Ciphertext<AkcnE8>) -> Result<SharedKey<AkcnE8>, Error> {
        self.secret.decapsulate(ciphertext).map(to_array)
    }
}

/// What `try_decapsulate_slice` needs, to refuse a slice of the wrong length.
impl From<std::array::TryFromSliceError> for Error {
    fn from(_: std::array::TryFromSliceError) -> Self {
        Self::from_status(okcn_sys::OKCN_ERR_INPUT_LENGTH)
    }
}

fn read_public_key(scheme: Scheme, bytes: &[u8]) -> Result<PublicKey, InvalidKey> {
    PublicKey::from_bytes(scheme, bytes).map_err(|error| {
        assert_ne!(error.kind(), ErrorKind::OutOfMemory);
        InvalidKey
    })
}

fn to_array<N: ArraySize>(bytes: impl AsRef<[u8]>) -> Array<u8, N> {
    bytes
        .as_ref()
        .try_into()
        .expect("the size types match the core")
}
