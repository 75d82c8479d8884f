//! One connection between two threads.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread;

use rustls::{ClientConfig, ClientConnection, ServerConnection, Stream};

use crate::identity::HOST;

const GREETING: &[u8] = b"hello";

/// How the connection ended for the client, and for the server.
pub type Outcome = (io::Result<ClientConnection>, io::Result<ServerConnection>);

/// Shakes hands, then sends a greeting there and back.
pub fn echo(
    client: ClientConfig,
    accept: impl FnOnce(&TcpStream) -> io::Result<ServerConnection> + Send,
) -> io::Result<Outcome> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let client_socket = TcpStream::connect(listener.local_addr()?)?;
    let (server_socket, _) = listener.accept()?;
    client_socket.set_nodelay(true)?;
    server_socket.set_nodelay(true)?;

    thread::scope(|scope| {
        let server = scope.spawn(|| answer(accept(&server_socket)?, server_socket));
        let client = greet(client, client_socket);
        Ok((client, server.join().expect("the server does not panic")))
    })
}

fn greet(config: ClientConfig, mut socket: TcpStream) -> io::Result<ClientConnection> {
    let host = HOST.try_into().expect("a valid name");
    let mut client = ClientConnection::new(config.into(), host).map_err(io::Error::other)?;
    let mut stream = Stream::new(&mut client, &mut socket);
    stream.write_all(GREETING)?;
    let mut answer = [0; GREETING.len()];
    stream.read_exact(&mut answer)?;
    assert_eq!(answer, GREETING);
    Ok(client)
}

fn answer(mut server: ServerConnection, mut socket: TcpStream) -> io::Result<ServerConnection> {
    let mut stream = Stream::new(&mut server, &mut socket);
    let mut greeting = [0; GREETING.len()];
    stream.read_exact(&mut greeting)?;
    stream.write_all(&greeting)?;
    stream.flush()?;
    Ok(server)
}
