//! Schemes and public keys as strings, in every format. Secrets are left out on purpose.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

macro_rules! as_string {
    ($type:ty) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?
                    .parse()
                    .map_err(de::Error::custom)
            }
        }
    };
}

as_string!(crate::scheme::Scheme);
as_string!(crate::keys::PublicKey);
#[cfg(feature = "x25519")]
as_string!(crate::x25519::Scheme);
#[cfg(feature = "x25519")]
as_string!(crate::x25519::PublicKey);
