"""One HTTP request over loopback, or a server for them: python_peer.py LIBRARY client|server PORT

The library is `ssl`, on the system's OpenSSL, or `pyopenssl`, whose wheel has a newer one inside.
"""

import contextlib
import socket
import ssl
import sys


def standard_wrapper(is_server):
    if not is_server:
        context = ssl.create_default_context(cafile="cert.pem")
        return lambda connection: context.wrap_socket(connection, server_hostname="localhost")
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain("cert.pem", "key.pem")
    return lambda connection: context.wrap_socket(connection, server_side=True)


def pyopenssl_wrapper(is_server):
    from OpenSSL import SSL

    context = SSL.Context(SSL.TLS_METHOD)
    if is_server:
        context.use_certificate_file("cert.pem")
        context.use_privatekey_file("key.pem")
    else:
        context.load_verify_locations("cert.pem")
        context.set_verify(SSL.VERIFY_PEER)

    def wrap(connection):
        secured = SSL.Connection(context, connection)
        if is_server:
            secured.set_accept_state()
        else:
            secured.set_tlsext_host_name(b"localhost")
            secured.set_connect_state()
        return secured

    return wrap


def serve(wrap, address):
    with socket.create_server(address) as listener:
        while True:
            # A failed handshake is the client's to report.
            with listener.accept()[0] as connection, contextlib.suppress(Exception):
                secured = wrap(connection)
                secured.recv(4096)
                secured.sendall(b"HTTP/1.0 200 OK\r\nContent-Length: 6\r\n\r\nhello\n")
                secured.close()


def fetch(wrap, address):
    secured = wrap(socket.create_connection(address))
    secured.sendall(b"GET / HTTP/1.0\r\n\r\n")
    print(secured.recv(4096).decode())


if __name__ == "__main__":
    library, role, port = sys.argv[1:]
    wrap = {"ssl": standard_wrapper, "pyopenssl": pyopenssl_wrapper}[library](role == "server")
    {"client": fetch, "server": serve}[role](wrap, ("127.0.0.1", int(port)))
