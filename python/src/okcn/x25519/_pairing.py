"""X25519, and the hashing that joins its result to the lattice half's key."""

from __future__ import annotations

from hashlib import sha256

from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey, X25519PublicKey
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from .._convert import KEY_SIZE
from .._text import X25519_SIZE
from ..errors import LowOrderError


def join(secret: X25519PrivateKey, lattice_half: bytes) -> bytes:
    """A message or public key: the sender's X25519 value, then the lattice half."""
    return secret.public_key().public_bytes_raw() + lattice_half


def lattice_half(message: bytes) -> bytes:
    return message[X25519_SIZE:]


def agree(secret: X25519PrivateKey, argument: str, message: bytes) -> bytes:
    """The X25519 result for the value that starts `message`."""
    try:
        return secret.exchange(X25519PublicKey.from_public_bytes(message[:X25519_SIZE]))
    except ValueError:
        raise LowOrderError(
            f"the {argument}'s X25519 value has low order, and gives an all-zero result"
        ) from None


def derive(name: str, purpose: str, data: bytes, size: int) -> bytes:
    return HKDF(SHA256(), size, salt=f"{name}:{purpose}".encode(), info=b"").derive(data)


def combine(name: str, purpose: str, lattice_key: bytes, dh: bytes, *bound: bytes) -> bytes:
    """The paired key. `bound` is the two public messages, then the context."""
    hashes = [sha256(each).digest() for each in bound]  # Twice as fast as cryptography's.
    return derive(name, purpose, b"".join([lattice_key, dh, *hashes]), KEY_SIZE)
