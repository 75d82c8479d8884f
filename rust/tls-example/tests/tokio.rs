//! The lines of `docs/tls.md` for tokio-rustls, and why its usual acceptor does not do.

use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;

use okcn::tls::{Groups, X25519_AKCN_RLWR_768};
use rustls::crypto::aws_lc_rs::{DEFAULT_KX_GROUPS, kx_group::X25519};
use rustls::{DEFAULT_VERSIONS, NamedGroup};
use tls_example::{HOST, Identity, client, provider, server, tokio_server};
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Builder;
use tokio_rustls::{TlsAcceptor, TlsConnector, server::TlsStream};

static OKCN: Groups = Groups::new(X25519);

/// The group that the documented client gets from this server.
fn negotiate(
    identity: &Identity,
    server: impl AsyncFnOnce(TcpStream) -> io::Result<TlsStream<TcpStream>>,
) -> io::Result<NamedGroup> {
    let connector = TlsConnector::from(Arc::new(client::config(identity.roots()).unwrap()));
    Builder::new_current_thread()
        .enable_io()
        .build()?
        .block_on(async {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
            let socket = TcpStream::connect(listener.local_addr()?).await?;
            let client = tokio::spawn(connector.connect(HOST.try_into().unwrap(), socket));
            let stream = server(listener.accept().await?.0).await?;
            client.await??;
            Ok(stream
                .get_ref()
                .1
                .negotiated_key_exchange_group()
                .unwrap()
                .name())
        })
}

#[test]
fn the_documented_lines_pick_okcn() {
    let identity = Identity::generate().unwrap();
    let configs = server::configs(&identity.chain, &identity.key).unwrap();
    let group = negotiate(&identity, |socket| tokio_server::accept(&configs, socket));
    assert_eq!(group.unwrap(), X25519_AKCN_RLWR_768);
}

#[test]
fn the_usual_acceptor_does_not() {
    let identity = Identity::generate().unwrap();
    let okcn_first = provider(&[&OKCN.to_vec(), DEFAULT_KX_GROUPS].concat());
    let config = identity
        .server(okcn_first.into(), DEFAULT_VERSIONS)
        .unwrap();
    let acceptor = TlsAcceptor::from(Arc::new(config));
    let group = negotiate(&identity, |socket| acceptor.accept(socket));
    assert_eq!(group.unwrap(), NamedGroup::X25519MLKEM768);
}
