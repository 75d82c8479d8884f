"""Key exchange, key transport and the KEM, over any construction."""

from __future__ import annotations

from typing import NamedTuple

from .construction import Construction, read, write
from .integers import pack
from .symmetric import kdf, secret_bytes, sha256


class Initiator:
    def __init__(self, scheme: Construction, seed: bytes) -> None:
        derived = kdf(scheme.name, "I", seed, 64)
        self.scheme, self.rho, self.noise_key = scheme, derived[:32], derived[32:]
        self.offer = write(scheme.offer_fields, [scheme.y1(self.rho, self.noise_key)]) + self.rho

    def consensus(self, reply: bytes) -> bytes:
        y2, *hints = read(self.scheme.reply_fields, reply)
        digits = self.scheme.rec(self.scheme.sigma1(y2, self.noise_key), hints)
        return pack(digits, self.scheme.key_field.width)

    def finish(self, reply: bytes, key_size: int = 32) -> bytes:
        return _session_key(self.scheme, self.consensus(reply), self.offer, reply, key_size)


class Sealed(NamedTuple):
    key: bytes
    reply: bytes


def _session_key(
    scheme: Construction, consensus: bytes, offer: bytes, reply: bytes, size: int
) -> bytes:
    return kdf(scheme.name, "K", consensus + sha256(offer) + sha256(reply) + bytes([size]), size)


def _answer(scheme: Construction, offer: bytes, s2: bytes, coins: bytes) -> tuple[bytes, bytes]:
    """K and the reply."""
    y1, _ = read(scheme.offer_fields, offer)
    rho = offer[-32:]
    digits, hints = scheme.con(scheme.sigma2(y1, rho, s2), coins)
    reply = write(scheme.reply_fields, [scheme.y2(rho, s2), *hints])
    return pack(digits, scheme.key_field.width), reply


def responder_noise_key(scheme: Construction, offer: bytes, seed: bytes) -> bytes:
    return kdf(scheme.name, "R", seed + sha256(offer), 32)


def respond(scheme: Construction, offer: bytes, seed: bytes, key_size: int = 32) -> Sealed:
    s2 = responder_noise_key(scheme, offer, seed)
    most_coin_bytes = 1024 // 8
    consensus, reply = _answer(scheme, offer, s2, secret_bytes(s2, 3, most_coin_bytes))
    return Sealed(_session_key(scheme, consensus, offer, reply, key_size), reply)


def message_size(scheme: Construction) -> int:
    return scheme.consensus_bits // 8


def transport_key(scheme: Construction, key_seed: bytes) -> Initiator:
    return Initiator(scheme, kdf(scheme.name, "P", key_seed, 32))


def encrypt(scheme: Construction, public_key: bytes, message: bytes, seed: bytes) -> bytes:
    s2 = kdf(scheme.name, "T", seed + sha256(public_key) + message, 32)
    return _answer(scheme, public_key, s2, message)[1]


def decrypt(key: Initiator, ciphertext: bytes) -> bytes:
    return key.consensus(ciphertext)[: message_size(key.scheme)]


def _seal(scheme: Construction, public_key: bytes, message: bytes) -> Sealed:
    derived = kdf(scheme.name, "E", message + sha256(public_key), 64)
    return Sealed(derived[:32], encrypt(scheme, public_key, message, derived[32:]))


def encapsulate(scheme: Construction, public_key: bytes, seed: bytes) -> Sealed:
    return _seal(scheme, public_key, kdf(scheme.name, "M", seed, message_size(scheme)))


class SecretKey:
    def __init__(self, scheme: Construction, key_seed: bytes) -> None:
        self.scheme = scheme
        self.inner = Initiator(scheme, kdf(scheme.name, "G", key_seed, 32))
        self.public_key = self.inner.offer
        self.rejection_key = kdf(scheme.name, "Z", key_seed, 32)

    def decapsulate(self, ciphertext: bytes) -> bytes:
        key, expected = _seal(self.scheme, self.public_key, decrypt(self.inner, ciphertext))
        if expected == ciphertext:
            return key
        return kdf(self.scheme.name, "X", self.rejection_key + sha256(ciphertext), 32)
