//! The server of `docs/tls.md`.

use std::io;
use std::net::TcpStream;

use okcn::tls::{Groups, ServerConfigs};
use rustls::crypto::aws_lc_rs;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::server::{AcceptedAlert, Acceptor};
use rustls::{ServerConfig, ServerConnection};

static OKCN: Groups = Groups::new(aws_lc_rs::kx_group::X25519);

/// Call this once.
pub fn configs(
    chain: &[CertificateDer<'static>],
    key: &PrivateKeyDer,
) -> Result<ServerConfigs, rustls::Error> {
    OKCN.server_configs(aws_lc_rs::default_provider(), |provider| {
        ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_single_cert(chain.to_vec(), key.clone_key())
    })
}

/// Call this for each client, in place of `ServerConnection::new`.
pub fn accept(configs: &ServerConfigs, mut socket: &TcpStream) -> io::Result<ServerConnection> {
    let refuse = move |(error, mut alert): (rustls::Error, AcceptedAlert)| {
        let _ = alert.write_all(&mut { socket });
        io::Error::other(error)
    };
    let mut acceptor = Acceptor::default();
    while acceptor.read_tls(&mut socket)? > 0 {
        if let Some(accepted) = acceptor.accept().map_err(refuse)? {
            let config = configs.choose(&accepted.client_hello());
            return accepted.into_connection(config).map_err(refuse);
        }
    }
    Err(io::ErrorKind::UnexpectedEof.into())
}
