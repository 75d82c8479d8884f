//! Turning okcn on costs no connection and no post-quantum protection, and two such ends use it.

use std::io;
use std::sync::Arc;

use okcn::tls::{
    Groups, ServerConfigs, X25519_AKCN_RLWR_768, X25519_AKCN_RLWR_1024, X25519_OKCN_SEC_837,
    X25519Okcn,
};
use rustls::client::WebPkiServerVerifier;
use rustls::crypto::SupportedKxGroup;
use rustls::crypto::aws_lc_rs::kx_group::{MLKEM768, SECP256R1, X25519, X25519MLKEM768};
use rustls::crypto::aws_lc_rs::{DEFAULT_KX_GROUPS, Ticketer};
use rustls::version::TLS12;
use rustls::{
    ClientConfig, ClientConnection, DEFAULT_VERSIONS, Error, HandshakeKind, NamedGroup,
    ServerConfig, ServerConnection,
};
use tls_example::{HOST, Identity, echo, provider, server};

type List = [&'static dyn SupportedKxGroup];

static OKCN: Groups = Groups::new(X25519);
static ONE_PACKET: Groups = Groups::one_packet(X25519);
static SEC_837: X25519Okcn = X25519Okcn::new(X25519);

static LISTS: [&List; 5] = [
    DEFAULT_KX_GROUPS,
    &[X25519MLKEM768],
    &[MLKEM768],
    &[SECP256R1],
    &[X25519],
];

const WITH_OKCN: Option<(NamedGroup, HandshakeKind)> =
    Some((X25519_AKCN_RLWR_1024, HandshakeKind::Full));

enum Server {
    Ordinary(Arc<ServerConfig>),
    Okcn(ServerConfigs),
}

struct Ends(Identity);

impl Ends {
    fn new() -> Self {
        Self(Identity::generate().unwrap())
    }

    fn default_client(&self) -> ClientConfig {
        self.okcn_client(DEFAULT_KX_GROUPS)
    }

    fn documented_server(&self) -> Server {
        Server::Okcn(server::configs(&self.0.chain, &self.0.key).unwrap())
    }

    fn client(&self, groups: &List) -> ClientConfig {
        self.0
            .client(provider(groups).into(), DEFAULT_VERSIONS)
            .unwrap()
    }

    fn server(&self, groups: &List) -> Server {
        let config = self.0.server(provider(groups).into(), DEFAULT_VERSIONS);
        Server::Ordinary(config.unwrap().into())
    }

    fn okcn_client(&self, groups: &List) -> ClientConfig {
        let build = |provider| self.0.client(provider, DEFAULT_VERSIONS);
        OKCN.client_config(provider(groups), build).unwrap()
    }

    fn okcn_server(&self, groups: &List) -> Server {
        let build = |provider| self.0.server(provider, DEFAULT_VERSIONS);
        Server::Okcn(OKCN.server_configs(provider(groups), build).unwrap())
    }
}

/// The group that both ends settle on and how they got there, or nothing if they fail.
fn negotiate(client: ClientConfig, server: &Server) -> Option<(NamedGroup, HandshakeKind)> {
    let (client, server) = echo(client, |socket| match server {
        Server::Ordinary(config) => ServerConnection::new(config.clone()).map_err(io::Error::other),
        Server::Okcn(configs) => server::accept(configs, socket),
    })
    .unwrap();
    let (client, server) = (client.ok()?, server.unwrap());
    let group = client.negotiated_key_exchange_group().unwrap().name();
    assert_eq!(
        server.negotiated_key_exchange_group().unwrap().name(),
        group
    );
    Some((group, client.handshake_kind().unwrap()))
}

#[test]
fn the_documented_ends_give_each_peer_its_best_group() {
    let ends = Ends::new();
    assert_eq!(
        negotiate(ends.default_client(), &ends.documented_server()),
        WITH_OKCN
    );
    for (peer, expected) in [
        (DEFAULT_KX_GROUPS, NamedGroup::X25519MLKEM768),
        (&[X25519MLKEM768], NamedGroup::X25519MLKEM768),
        (&[SECP256R1], NamedGroup::secp256r1),
        (&[X25519], NamedGroup::X25519),
    ] {
        let as_client = negotiate(ends.default_client(), &ends.server(peer));
        let as_server = negotiate(ends.client(peer), &ends.documented_server());
        assert_eq!(
            (as_client.unwrap().0, as_server.unwrap().0),
            (expected, expected)
        );
    }
}

#[test]
fn on_any_provider_okcn_at_one_end_changes_nothing_and_at_both_is_used() {
    let ends = Ends::new();
    for client in LISTS {
        for server in LISTS {
            let without = negotiate(ends.client(client), &ends.server(server));
            let with = [
                negotiate(ends.okcn_client(client), &ends.server(server)),
                negotiate(ends.client(client), &ends.okcn_server(server)),
                negotiate(ends.okcn_client(client), &ends.okcn_server(server)),
            ];
            assert_eq!(
                with,
                [without, without, WITH_OKCN],
                "{client:?} to {server:?}"
            );
        }
    }
}

#[test]
fn tls_1_2_survives_okcn_at_both_ends() -> Result<(), Error> {
    let ends = Ends::new();
    let usual = || provider(DEFAULT_KX_GROUPS);
    let old_client = || OKCN.client_config(usual(), |provider| ends.0.client(provider, &[&TLS12]));
    let old_server = OKCN.server_configs(usual(), |provider| ends.0.server(provider, &[&TLS12]))?;

    let without = negotiate(
        ends.0.client(usual().into(), &[&TLS12])?,
        &ends.server(DEFAULT_KX_GROUPS),
    );
    assert!(without.is_some());
    assert_eq!(negotiate(old_client()?, &ends.documented_server()), without);
    assert_eq!(
        negotiate(ends.default_client(), &Server::Okcn(old_server)),
        without
    );
    Ok(())
}

#[test]
fn a_server_asks_for_the_group_of_a_client_that_lists_it_last() {
    let ends = Ends::new();
    let client = ends.client(&[DEFAULT_KX_GROUPS, &OKCN.to_vec()].concat());
    let retried = (
        X25519_AKCN_RLWR_1024,
        HandshakeKind::FullWithHelloRetryRequest,
    );
    assert_eq!(negotiate(client, &ends.documented_server()), Some(retried));
}

#[test]
fn a_client_follows_a_server_that_turns_okcn_on_and_off() {
    let ends = Ends::new();
    let (client, on, off) = (
        ends.default_client(),
        ends.documented_server(),
        ends.server(DEFAULT_KX_GROUPS),
    );
    let visit = |server| negotiate(client.clone(), server);
    assert_eq!(visit(&off).unwrap().0, NamedGroup::X25519MLKEM768);
    assert_eq!(visit(&on), WITH_OKCN);
    assert_eq!(
        visit(&on),
        Some((X25519_AKCN_RLWR_1024, HandshakeKind::Resumed))
    );
    assert_eq!(
        visit(&off),
        Some((NamedGroup::X25519MLKEM768, HandshakeKind::Full))
    );
}

#[test]
fn the_default_order_stays() {
    let names: Vec<_> = OKCN.to_vec().iter().map(|group| group.name()).collect();
    assert_eq!(
        names,
        [
            X25519_AKCN_RLWR_1024,
            X25519_OKCN_SEC_837,
            X25519_AKCN_RLWR_768
        ]
    );
}

#[test]
fn a_one_packet_client_pays_a_server_without_okcn_one_round_trip_and_no_more() {
    let ends = Ends::new();
    for client in LISTS {
        let build = |provider| ends.0.client(provider, DEFAULT_VERSIONS);
        let small = || ONE_PACKET.client_config(provider(client), build).unwrap();
        for server in LISTS {
            let without = negotiate(ends.client(client), &ends.server(server));
            assert_eq!(
                negotiate(small(), &ends.server(server)),
                without.map(|(group, _)| (group, HandshakeKind::FullWithHelloRetryRequest))
            );
            assert_eq!(
                negotiate(small(), &ends.okcn_server(server)),
                Some((X25519_AKCN_RLWR_768, HandshakeKind::Full))
            );
        }
    }
}

#[test]
fn a_one_packet_hello_stays_small_whatever_the_last_server_chose() {
    let ends = Ends::new();
    let client = tls_example::client::config(ends.0.roots()).unwrap();
    for server in [
        ends.server(DEFAULT_KX_GROUPS),
        ends.server(&OKCN.to_vec()[..1]),
        ends.documented_server(),
    ] {
        negotiate(client.clone(), &server).unwrap();
        let mut next =
            ClientConnection::new(client.clone().into(), HOST.try_into().unwrap()).unwrap();
        let size = next.write_tls(&mut Vec::new()).unwrap();
        assert!(size <= 1360, "{size}");
    }
}

#[test]
fn a_session_of_one_server_configuration_resumes_in_the_other() -> Result<(), Error> {
    let ends = Ends::new();
    for with_tickets in [false, true] {
        let server = Server::Okcn(OKCN.server_configs(provider(&[X25519]), |provider| {
            let mut config = ends.0.server(provider, DEFAULT_VERSIONS)?;
            if with_tickets {
                config.ticketer = Ticketer::new()?;
            }
            Ok::<_, Error>(config)
        })?);

        // rustls resumes only between clients that have the very same verifier and credentials.
        let verifier = WebPkiServerVerifier::builder_with_provider(
            ends.0.roots().into(),
            provider(&[X25519]).into(),
        )
        .build()
        .unwrap();
        let build = |provider| {
            let builder = ClientConfig::builder_with_provider(provider)
                .with_safe_default_protocol_versions()?;
            Ok::<_, Error>(
                builder
                    .with_webpki_verifier(verifier.clone())
                    .with_no_client_auth(),
            )
        };
        let before = build(provider(&[X25519]).into())?;
        let mut after = OKCN.client_config(provider(&[X25519]), build)?;
        after.resumption = before.resumption.clone();
        after.client_auth_cert_resolver = before.client_auth_cert_resolver.clone();

        assert_eq!(
            negotiate(before, &server),
            Some((NamedGroup::X25519, HandshakeKind::Full))
        );
        assert_eq!(
            negotiate(after, &server),
            Some((X25519_AKCN_RLWR_1024, HandshakeKind::Resumed))
        );
    }
    Ok(())
}

#[test]
#[allow(deprecated, reason = "released programs use it")]
fn with_fallback_still_works_and_meets_the_documented_ends() {
    let (ends, list) = (Ends::new(), SEC_837.with_fallback());
    for (client, server, expected) in [
        (ends.client(&list), ends.server(&list), X25519_OKCN_SEC_837),
        (
            ends.client(&list),
            ends.documented_server(),
            X25519_OKCN_SEC_837,
        ),
        (
            ends.default_client(),
            ends.server(&list),
            X25519_OKCN_SEC_837,
        ),
        (
            ends.client(&list),
            ends.server(DEFAULT_KX_GROUPS),
            NamedGroup::X25519,
        ),
    ] {
        assert_eq!(negotiate(client, &server).unwrap().0, expected);
    }
}

#[test]
fn okcns_groups_alone_forbid_fallback() {
    let (ends, only) = (Ends::new(), OKCN.to_vec());
    assert_eq!(
        negotiate(ends.client(&only), &ends.documented_server()),
        WITH_OKCN
    );
    assert_eq!(
        negotiate(ends.default_client(), &ends.server(&only)),
        WITH_OKCN
    );
    assert_eq!(
        negotiate(ends.client(&only), &ends.server(DEFAULT_KX_GROUPS)),
        None
    );
    assert_eq!(
        negotiate(ends.client(DEFAULT_KX_GROUPS), &ends.server(&only)),
        None
    );
}

#[test]
fn a_wrong_curve_is_refused_when_configuring() {
    static WRONG: Groups = Groups::new(SECP256R1);
    let build = |provider| Ends::new().0.client(provider, DEFAULT_VERSIONS);
    let error = WRONG.client_config(provider(&[X25519]), build).unwrap_err();
    assert!(error.to_string().contains("needs X25519"));
}
