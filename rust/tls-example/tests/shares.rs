//! The groups' key shares: their layout, and what damage does to a real handshake.

use std::fmt::Debug;
use std::io;

use okcn::Scheme;
use okcn::tls::X25519Okcn;
use rustls::crypto::aws_lc_rs::kx_group::{SECP256R1, X25519};
use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::version::TLS13;
use rustls::{
    AlertDescription, Error, NamedGroup, PeerMisbehaved, ProtocolVersion, ServerConnection,
};
use tls_example::{Identity, Outcome, client, echo, provider, server};

static RLWR_768: X25519Okcn = X25519Okcn::akcn_rlwr_768(X25519);
static RLWR_1024: X25519Okcn = X25519Okcn::akcn_rlwr_1024(X25519);
static SEC_837: X25519Okcn = X25519Okcn::new(X25519);

type Group = &'static dyn SupportedKxGroup;
type Damage = fn(&mut Vec<u8>);

/// Shares that the receiver must refuse.
const MALFORMED: [Damage; 4] = [
    |share| share.truncate(31),
    |share| share.truncate(share.len() - 1),
    |share| share.push(0),
    |share| share[..32].fill(0), // A point of low order.
];

/// Malformed for `okcn-sec-837` only: in Ring-LWR every value is valid.
const COEFFICIENT_ABOVE_Q: Damage = |share| share[32..34].fill(0xFF);

/// Shares that stay well-formed, so only the keys can tell.
const ALTERED: [Damage; 2] = [
    |share| share[0] ^= 1,
    |share| *share.last_mut().unwrap() ^= 1,
];

/// A group, except that it damages the share that it sends.
#[derive(Debug)]
struct Faulty(Group, Damage);

struct FaultyClient {
    inner: Box<dyn ActiveKeyExchange>,
    share: Vec<u8>,
}

impl SupportedKxGroup for Faulty {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, Error> {
        let inner = self.0.start()?;
        let mut share = inner.pub_key().to_vec();
        self.1(&mut share);
        Ok(Box::new(FaultyClient { inner, share }))
    }

    fn start_and_complete(&self, client_share: &[u8]) -> Result<CompletedKeyExchange, Error> {
        let mut completed = self.0.start_and_complete(client_share)?;
        self.1(&mut completed.pub_key);
        Ok(completed)
    }

    fn name(&self) -> NamedGroup {
        self.0.name()
    }
}

impl ActiveKeyExchange for FaultyClient {
    fn complete(self: Box<Self>, server_share: &[u8]) -> Result<SharedSecret, Error> {
        self.inner.complete(server_share)
    }

    fn pub_key(&self) -> &[u8] {
        &self.share
    }

    fn group(&self) -> NamedGroup {
        self.inner.group()
    }
}

fn faulty(group: Group, damage: Damage) -> Group {
    Box::leak(Box::new(Faulty(group, damage)))
}

fn connect(client: Group, server: Group) -> Outcome {
    let identity = Identity::generate().unwrap();
    let client = identity
        .client(provider(&[client]).into(), &[&TLS13])
        .unwrap();
    let server = identity
        .server(provider(&[server]).into(), &[&TLS13])
        .unwrap();
    echo(
        client,
        |_| Ok(ServerConnection::new(server.into()).unwrap()),
    )
    .unwrap()
}

#[track_caller]
fn failure(outcome: io::Result<impl Debug>) -> Error {
    outcome.unwrap_err().downcast().expect("a TLS error")
}

#[test]
fn an_untrusted_certificate_fails() {
    let (trusted, other) = (Identity::generate().unwrap(), Identity::generate().unwrap());
    let configs = server::configs(&other.chain, &other.key).unwrap();
    let client = client::config(trusted.roots()).unwrap();
    let (client, _) = echo(client, |socket| server::accept(&configs, socket)).unwrap();
    assert!(matches!(failure(client), Error::InvalidCertificate(_)));
}

#[test]
fn a_malformed_share_is_refused() {
    let for_all = MALFORMED.map(|damage| {
        [
            (&RLWR_768, damage),
            (&RLWR_1024, damage),
            (&SEC_837, damage),
        ]
    });
    for (group, damage) in [for_all.as_flattened(), &[(&SEC_837, COEFFICIENT_ABOVE_Q)]].concat() {
        let (client, server) = connect(faulty(group, damage), group);
        assert_eq!(failure(server), PeerMisbehaved::InvalidKeyShare.into());
        assert_eq!(
            failure(client),
            Error::AlertReceived(AlertDescription::IllegalParameter)
        );

        let (client, server) = connect(group, faulty(group, damage));
        assert_eq!(failure(client), PeerMisbehaved::InvalidKeyShare.into());
        assert!(server.is_err());
    }
}

#[test]
fn an_altered_share_fails_the_handshake() {
    for group in [&RLWR_768, &RLWR_1024, &SEC_837] {
        for faulty in ALTERED.map(|damage| faulty(group, damage)) {
            for (client, server) in [connect(faulty, group), connect(group, faulty)] {
                assert_eq!(failure(client), Error::DecryptError);
                assert!(server.is_err());
            }
        }
    }
}

#[test]
fn shares_and_secret_have_the_documented_layout() {
    for (group, scheme, code_point, sizes) in [
        (&RLWR_768, "akcn-rlwr-768", 0xFE4D, (928, 1152)),
        (&RLWR_1024, "akcn-rlwr-1024", 0xFE4C, (1216, 1440)),
        (&SEC_837, "okcn-sec-837", 0xFE4B, (1856, 2229)),
    ] {
        let x25519 = X25519.start().unwrap();
        let initiator = Scheme::new(scheme).unwrap().initiate().unwrap();
        let client_share = [x25519.pub_key(), initiator.offer()].concat();
        let server = group.start_and_complete(&client_share).unwrap();
        assert_eq!(u16::from(server.group), code_point);
        assert_eq!((client_share.len(), server.pub_key.len()), sizes);

        let (point, reply) = server.pub_key.split_at(32);
        let (first, second) = (
            x25519.complete(point).unwrap(),
            initiator.finish(reply).unwrap(),
        );
        assert_eq!(
            server.secret.secret_bytes(),
            [first.secret_bytes(), second.as_slice()].concat()
        );
    }
}

#[test]
fn the_group_needs_x25519_and_tls_1_3() {
    assert!(!SEC_837.usable_for_version(ProtocolVersion::TLSv1_2));
    assert!(matches!(
        X25519Okcn::new(SECP256R1).start(),
        Err(Error::General(_))
    ));
}
