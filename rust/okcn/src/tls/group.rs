//! One hybrid group. Each key share, and the shared secret, is the X25519 part and then okcn's.

use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::{NamedGroup, OtherError, PeerMisbehaved, ProtocolVersion};

use super::fips_defaults;
use crate::error::{Error, ErrorKind};
use crate::exchange::Initiator;
use crate::scheme::Scheme;
use crate::secret::Secret;

/// The code point of X25519 with `akcn-rlwr-768`, from the range for private use.
pub const X25519_AKCN_RLWR_768: NamedGroup = NamedGroup::Unknown(0xFE4D);

/// The code point of X25519 with `akcn-rlwr-1024`, from the range for private use.
pub const X25519_AKCN_RLWR_1024: NamedGroup = NamedGroup::Unknown(0xFE4C);

/// The code point of X25519 with `okcn-sec-837`, from the range for private use.
pub const X25519_OKCN_SEC_837: NamedGroup = NamedGroup::Unknown(0xFE4B);

const X25519_SHARE_SIZE: usize = okcn_sys::OKCN_X25519_SIZE as usize;

const INVALID_SHARE: rustls::Error = rustls::Error::PeerMisbehaved(PeerMisbehaved::InvalidKeyShare);

/// One hybrid group, for a list of groups made by hand. [`Groups`](super::Groups) is the usual way.
///
/// A rustls server ranks P-384 and the ML-KEM groups above any private group, so two ends that both
/// list one of those never use this one.
#[derive(Debug)]
pub struct X25519Okcn {
    x25519: &'static dyn SupportedKxGroup,
    name: NamedGroup,
    scheme: &'static str,
}

/// A client that has sent its share.
struct ActiveHybrid {
    name: NamedGroup,
    x25519: Box<dyn ActiveKeyExchange>,
    initiator: Initiator,
    share: Vec<u8>,
}

impl X25519Okcn {
    /// The code point of the group that [`new`](Self::new) makes.
    pub const NAME: NamedGroup = X25519_OKCN_SEC_837;

    /// The group with `okcn-sec-837`. It takes the crypto provider's X25519 group; with any other,
    /// every handshake fails.
    pub const fn new(x25519: &'static dyn SupportedKxGroup) -> Self {
        Self {
            x25519,
            name: X25519_OKCN_SEC_837,
            scheme: "okcn-sec-837",
        }
    }

    /// Like [`new`](Self::new), for the group with `akcn-rlwr-1024`.
    pub const fn akcn_rlwr_1024(x25519: &'static dyn SupportedKxGroup) -> Self {
        Self {
            x25519,
            name: X25519_AKCN_RLWR_1024,
            scheme: "akcn-rlwr-1024",
        }
    }

    /// Like [`new`](Self::new), for the group with `akcn-rlwr-768`.
    pub const fn akcn_rlwr_768(x25519: &'static dyn SupportedKxGroup) -> Self {
        Self {
            x25519,
            name: X25519_AKCN_RLWR_768,
            scheme: "akcn-rlwr-768",
        }
    }

    /// A provider's `kx_groups`: this group, then X25519 for peers that lack it.
    #[deprecated(
        since = "0.2.0",
        note = "this list loses ML-KEM and P-256: use `Groups::client_config` or `Groups::server_configs`"
    )]
    pub fn with_fallback(&'static self) -> Vec<&'static dyn SupportedKxGroup> {
        vec![self, self.x25519]
    }

    fn scheme(&self) -> Scheme {
        Scheme::built_in(self.scheme)
    }

    pub(super) fn x25519(&self) -> Result<&'static dyn SupportedKxGroup, rustls::Error> {
        match self.x25519.name() {
            NamedGroup::X25519 => Ok(self.x25519),
            other => Err(rustls::Error::General(format!(
                "X25519Okcn needs X25519, not {other:?}"
            ))),
        }
    }
}

impl SupportedKxGroup for X25519Okcn {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, rustls::Error> {
        let x25519 = self.x25519()?.start()?;
        let initiator = self.scheme().initiate().map_err(tls_error)?;
        let share = [x25519.pub_key(), initiator.offer()].concat();
        Ok(Box::new(ActiveHybrid {
            name: self.name,
            x25519,
            initiator,
            share,
        }))
    }

    fn start_and_complete(
        &self,
        client_share: &[u8],
    ) -> Result<CompletedKeyExchange, rustls::Error> {
        let (point, offer) = split(client_share)?;
        let response = self.scheme().respond(offer).map_err(tls_error)?;
        let x25519 = self.x25519()?.start_and_complete(point)?;
        Ok(CompletedKeyExchange {
            group: self.name,
            pub_key: [x25519.pub_key, response.reply].concat(),
            secret: join(&x25519.secret, &response.key),
        })
    }

    fn name(&self) -> NamedGroup {
        self.name
    }

    fn usable_for_version(&self, version: ProtocolVersion) -> bool {
        version == ProtocolVersion::TLSv1_3
    }

    fn fips(&self) -> bool {
        fips_defaults::are_wanted()
    }
}

impl ActiveKeyExchange for ActiveHybrid {
    fn complete(self: Box<Self>, server_share: &[u8]) -> Result<SharedSecret, rustls::Error> {
        let (point, reply) = split(server_share)?;
        let key = self
            .initiator
            .finish(reply)
            .map_err(|refusal| tls_error(refusal.into()))?;
        Ok(join(&self.x25519.complete(point)?, &key))
    }

    fn pub_key(&self) -> &[u8] {
        &self.share
    }

    fn group(&self) -> NamedGroup {
        self.name
    }
}

fn split(share: &[u8]) -> Result<(&[u8], &[u8]), rustls::Error> {
    share
        .split_at_checked(X25519_SHARE_SIZE)
        .ok_or(INVALID_SHARE)
}

/// `concat` allocates once and `SharedSecret` wipes that buffer, so no copy is left behind.
fn join(x25519: &SharedSecret, okcn: &Secret) -> SharedSecret {
    [x25519.secret_bytes(), okcn.as_slice()].concat().into()
}

fn tls_error(error: Error) -> rustls::Error {
    match error.kind() {
        ErrorKind::Length | ErrorKind::Coefficient | ErrorKind::Padding => INVALID_SHARE,
        ErrorKind::Randomness => rustls::Error::FailedToGetRandomBytes,
        _ => OtherError(std::sync::Arc::new(error)).into(),
    }
}

pub(super) fn is_okcn(name: NamedGroup) -> bool {
    [
        X25519_AKCN_RLWR_768,
        X25519_AKCN_RLWR_1024,
        X25519_OKCN_SEC_837,
    ]
    .contains(&name)
}
