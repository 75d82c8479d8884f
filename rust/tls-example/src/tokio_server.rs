//! The lines of `docs/tls.md` for tokio-rustls.

use std::io;

use okcn::tls::ServerConfigs;
use rustls::server::Acceptor;
use tokio::net::TcpStream;
use tokio_rustls::{LazyConfigAcceptor, server::TlsStream};

/// Call this for each client, in place of `TlsAcceptor::accept`.
pub async fn accept(
    configs: &ServerConfigs,
    socket: TcpStream,
) -> io::Result<TlsStream<TcpStream>> {
    let start = LazyConfigAcceptor::new(Acceptor::default(), socket).await?;
    let config = configs.choose(&start.client_hello());
    start.into_stream(config).await
}
