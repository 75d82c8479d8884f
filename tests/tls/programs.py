"""Starts and stops the real programs, each with or without the manual's configuration file."""

import contextlib
import os
import shlex
import socket
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from manual import BLOCKS, PORT, ROOT
from wire import TIMEOUT, Relay

RUSTLS_PEER = ROOT / "build/cargo/debug/examples/rustls_peer"
REQUEST = "GET / HTTP/1.0\r\n\r\n"

# One process, which writes nowhere but in its own folder.
NGINX_FRAME = """
daemon off; master_process off; pid nginx.pid; events {}
http {
    access_log off; client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    %s
}
"""


@dataclass(frozen=True)
class End:
    program: str
    okcn: bool = True
    options: str = ""

    def __str__(self):
        return f"{self.program}{'+okcn' * self.okcn} {self.options}".strip()

    @property
    def rustls_setup(self):
        return "okcn" if self.okcn else "default"


@dataclass(frozen=True)
class Site:
    """A folder with cert.pem, key.pem and okcn.cnf, and where the provider was installed."""

    folder: Path
    modules: Path

    def environment(self, okcn=True):
        kept = {
            name: os.environ[name] for name in ("PATH", "LD_LIBRARY_PATH") if name in os.environ
        }
        config = self.folder / "okcn.cnf" if okcn else os.devnull
        return kept | {"OPENSSL_CONF": str(config), "OPENSSL_MODULES": str(self.modules)}

    def run(self, command, okcn=True, **environment):
        return subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment(okcn) | environment,
            input=REQUEST,
            capture_output=True,
            text=True,
            timeout=10 * TIMEOUT,
        )

    @contextlib.contextmanager
    def serve(self, end):
        """Gives the port of a server, which must still be running at the end."""
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        command, environment = self._server_command(end, port), self.environment(end.okcn)
        with subprocess.Popen(command, cwd=self.folder, env=environment) as server:
            try:
                _wait_for(server, port)
                yield port
                assert server.poll() is None
            finally:
                server.kill()

    def fetch(self, end, server_port, damage=None):
        """Gives what the wire showed, and the finished client."""
        wire = Relay(damage or {})
        with wire.to(server_port) as port:
            client = self.run(_client_command(end, port), end.okcn)
        assert client.returncode >= 0, "the client crashed"
        return wire, client

    def connect(self, client, server, damage=None):
        with self.serve(server) as port:
            return self.fetch(client, port, damage)

    def _server_command(self, end, port):
        if end.program == "nginx":
            (self.folder / "nginx.conf").write_text(NGINX_FRAME % _block("nginx", port))
        s_server = f"s_server -quiet -www -accept 127.0.0.1:{port} -cert cert.pem -key key.pem"
        return {
            "openssl": shlex.split(f"openssl {s_server} {end.options}"),
            "nginx": ["nginx", "-p", self.folder, "-c", "nginx.conf", "-e", "stderr"],
            "python": [sys.executable, "-c", _block("python_server", port)],
            "rustls": [RUSTLS_PEER, "server", end.rustls_setup, str(port)],
        }[end.program]


def _client_command(end, port):
    s_client = f"s_client -quiet -connect 127.0.0.1:{port} -CAfile cert.pem -verify_return_error"
    curl = _block("curl", port)
    return {
        "openssl": shlex.split(f"openssl {s_client} -ignore_unexpected_eof {end.options}"),
        "curl": ["sh", "-c", curl if end.okcn else curl.removeprefix("OPENSSL_CONF=okcn.cnf")],
        "python": [sys.executable, "-c", _block("python_client", port)],
        "rustls": [RUSTLS_PEER, "client", end.rustls_setup, str(port)],
    }[end.program]


def _block(name, port):
    return BLOCKS[name].replace(PORT, str(port))


def _wait_for(server, port):
    deadline = time.monotonic() + TIMEOUT
    while server.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", port)).close()
        time.sleep(0.01)
    raise AssertionError("the server did not start")
