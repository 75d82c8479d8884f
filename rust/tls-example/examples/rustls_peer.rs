//! The rustls end of `tests/openssl/`: one HTTP request over loopback, or a server for such requests.
//!
//! `okcn` is the set-up of `docs/tls.md`, `beside` its client with `Groups::new`, and `default` is
//! rustls without okcn. The certificate and its key are `cert.pem` and `key.pem` in the current
//! folder.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;

use okcn::tls::Groups;
use rustls::crypto::aws_lc_rs::{default_provider, kx_group};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ClientConfig, ClientConnection, DEFAULT_VERSIONS, ServerConnection, StreamOwned};
use tls_example::{HOST, Identity, client, server};

type Result = std::result::Result<(), Box<dyn Error>>;

static BESIDE_USUAL: Groups = Groups::new(kx_group::X25519);

fn main() -> Result {
    let identity = Identity {
        chain: vec![CertificateDer::from_pem_file("cert.pem")?],
        key: PrivateKeyDer::from_pem_file("key.pem")?,
    };
    let provider = Arc::new(default_provider());
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["client", "okcn", port] => fetch(client::config(identity.roots())?, port.parse()?),
        ["client", "beside", port] => {
            let build = |provider| identity.client(provider, DEFAULT_VERSIONS);
            fetch(
                BESIDE_USUAL.client_config(default_provider(), build)?,
                port.parse()?,
            )
        }
        ["client", "default", port] => {
            fetch(identity.client(provider, DEFAULT_VERSIONS)?, port.parse()?)
        }
        ["server", "okcn", port] => {
            let configs = server::configs(&identity.chain, &identity.key)?;
            serve(port.parse()?, |socket| server::accept(&configs, socket))
        }
        ["server", "default", port] => {
            let config = Arc::new(identity.server(provider, DEFAULT_VERSIONS)?);
            serve(port.parse()?, |_| {
                ServerConnection::new(config.clone()).map_err(io::Error::other)
            })
        }
        _ => Err("usage: rustls_peer client|server okcn|beside|default PORT".into()),
    }
}

fn fetch(config: ClientConfig, port: u16) -> Result {
    let connection = ClientConnection::new(config.into(), HOST.try_into()?)?;
    let mut stream = StreamOwned::new(connection, TcpStream::connect((Ipv4Addr::LOCALHOST, port))?);
    stream.write_all(b"GET / HTTP/1.0\r\n\r\n")?;
    let mut status = String::new();
    BufReader::new(stream).read_line(&mut status)?;
    print!("{status}");
    Ok(())
}

fn serve(port: u16, accept: impl Fn(&TcpStream) -> io::Result<ServerConnection>) -> Result {
    for socket in TcpListener::bind((Ipv4Addr::LOCALHOST, port))?.incoming() {
        if let Err(error) = socket.and_then(|socket| answer(accept(&socket)?, socket)) {
            eprintln!("{error}");
        }
    }
    Ok(())
}

fn answer(connection: ServerConnection, socket: TcpStream) -> io::Result<()> {
    let mut stream = StreamOwned::new(connection, socket);
    for line in BufReader::new(&mut stream).lines() {
        if line?.is_empty() {
            break;
        }
    }
    stream.write_all(b"HTTP/1.0 200 OK\r\n\r\nhello\n")?;
    stream.conn.send_close_notify();
    stream.flush()
}
