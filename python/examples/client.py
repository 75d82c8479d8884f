"""A client for go/examples/server, whose opening comment describes the protocol.

usage: client.py PUBLIC_KEY_FILE HOST:PORT MESSAGE...
"""

from __future__ import annotations

import itertools
import socket
import sys
from pathlib import Path

import okcn
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDFExpand
from okcn import x25519

NAMES = b"\x09anonymous\x0becho server"  # The initiator's first, and each after its length.
TAG_SIZE = 16
LONGEST_MESSAGE = 2**16 - 1 - TAG_SIZE


class Direction:
    """Seals or opens the records that go one way."""

    def __init__(self, key: bytes, sender: bytes) -> None:
        self.aead = AESGCM(HKDFExpand(SHA256(), 32, sender).derive(key))
        self.nonces = (counter.to_bytes(12, "big") for counter in itertools.count(1))

    def seal(self, message: bytes) -> bytes:
        return self.aead.encrypt(next(self.nonces), message, None)

    def open(self, record: bytes) -> bytes:
        return self.aead.decrypt(next(self.nonces), record, None)


class Connection:
    """Exists only once the server has proved that it holds the secret half of `server_key`."""

    def __init__(self, link: socket.socket, server_key: x25519.PublicKey) -> None:
        self.link = link
        secret, ciphertext = server_key.encapsulate()
        with server_key.scheme.initiate() as initiator:
            link.sendall(ciphertext + initiator.offer)
            key = initiator.finish(self.read(server_key.scheme.reply_size), context=NAMES + secret)
        self.outgoing, self.incoming = Direction(key, b"client"), Direction(key, b"server")
        link.sendall(self.outgoing.seal(b""))
        self.incoming.open(self.read(TAG_SIZE))

    def send(self, message: bytes) -> None:
        if len(message) > LONGEST_MESSAGE:
            raise ValueError(f"a message has at most {LONGEST_MESSAGE} bytes")
        record = self.outgoing.seal(message)
        self.link.sendall(len(record).to_bytes(2, "big") + record)

    def receive(self) -> bytes:
        return self.incoming.open(self.read(int.from_bytes(self.read(2), "big")))

    def read(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            if not (more := self.link.recv(size - len(data))):
                raise ConnectionError("the server hung up: it has another key, or data was altered")
            data += more
        return data


def main(key_file: str, address: str, *messages: str) -> None:
    server_key = x25519.PublicKey.from_text(Path(key_file).read_bytes())
    host, _, port = address.rpartition(":")
    with socket.create_connection((host.strip("[]"), int(port)), timeout=10) as link:
        connection = Connection(link, server_key)
        for message in messages:
            connection.send(message.encode())
            print(connection.receive().decode())


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except InvalidTag:
        sys.exit("error: this is not the server, or data was altered")
    except (okcn.Error, OSError, ValueError) as error:
        sys.exit(f"error: {error}")
