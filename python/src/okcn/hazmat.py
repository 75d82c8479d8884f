"""Hazardous materials: calls that take the caller's seed, and key transport.

A seed is 32 secret, uniformly random bytes, used once. Key transport resists passive attackers
only: chosen ciphertexts reveal a `TransportKey`, so those from untrusted senders belong to the KEM.
"""

from __future__ import annotations

from ._convert import KEY_SIZE, SEED_SIZE, Buffer, as_bytes
from ._core import ffi, lib
from ._handle import SecretHandle
from ._kem import Encapsulation, PublicKey
from ._output import blank, take
from ._scheme import Initiator, Response, Scheme, as_scheme
from ._status import check, error

__all__ = ["SEED_SIZE", "TransportKey", "encapsulate", "encrypt", "initiate", "respond"]


def initiate(scheme: Scheme | str, seed: Buffer) -> Initiator:
    """`Scheme.initiate`, determined by `seed`."""
    return as_scheme(scheme)._initiate(lib.okcn_hazmat_initiate, _as_seed(seed), SEED_SIZE)


def respond(
    scheme: Scheme | str, offer: Buffer, seed: Buffer, *, key_size: int = KEY_SIZE
) -> Response:
    """`Scheme.respond`, determined by `seed`."""
    scheme = as_scheme(scheme)
    return scheme._respond(offer, key_size, lib.okcn_hazmat_respond, _as_seed(seed), SEED_SIZE)


def encapsulate(public_key: PublicKey, seed: Buffer) -> Encapsulation:
    """`PublicKey.encapsulate`, determined by `seed`."""
    if not isinstance(public_key, PublicKey):
        raise TypeError(f"public_key must be an okcn.PublicKey, not {type(public_key).__name__}")
    return public_key._encapsulate(lib.okcn_hazmat_encapsulate, _as_seed(seed), SEED_SIZE)


class TransportKey(SecretHandle):
    """The receiver's key for key transport: the one that `seed` stands for, or else a new one."""

    __slots__ = ("_public_bytes", "_scheme")

    def __init__(self, scheme: Scheme | str, seed: Buffer | None = None) -> None:
        self._scheme = scheme = _as_transport_scheme(scheme)
        seed = _seed_or_random(seed)
        slot = ffi.new("okcn_transport_key **")
        public = blank(scheme.offer_size)
        status = lib.okcn_hazmat_transport_key_new(
            scheme._pointer, slot, public, len(public), seed, len(seed)
        )
        check(status, "cannot make a transport key")
        self._own(slot[0], lib.release_transport_key, scheme.offer_size)
        self._public_bytes = take(public)

    @property
    def scheme(self) -> Scheme:
        """The key's scheme."""
        return self._scheme

    @property
    def public_bytes(self) -> bytes:
        """The public key that `encrypt` takes."""
        return self._public_bytes

    def decrypt(self, ciphertext: Buffer) -> bytes:
        """The sender's message. Damage to a well-formed ciphertext is not detected."""
        ciphertext = as_bytes("ciphertext", ciphertext, self._scheme.reply_size)
        message = blank(self._scheme.message_size)
        buffers = message, len(message), ciphertext, len(ciphertext)
        self._call("cannot decrypt", lib.okcn_hazmat_decrypt, *buffers)
        return take(message)

    def __repr__(self) -> str:
        return f"<okcn.hazmat.TransportKey for {self._scheme.name}>"


def encrypt(
    scheme: Scheme | str, public_key: Buffer, message: Buffer, seed: Buffer | None = None
) -> bytes:
    """Encrypts exactly `scheme.message_size` bytes to a `TransportKey`'s public bytes."""
    scheme = _as_transport_scheme(scheme)
    public_key = as_bytes("public key", public_key, scheme.offer_size)
    message = as_bytes("message", message, scheme.message_size)
    seed = _seed_or_random(seed)
    ciphertext = blank(scheme.reply_size)
    inputs = public_key, len(public_key), message, len(message), seed, len(seed)
    status = lib.okcn_hazmat_encrypt(scheme._pointer, ciphertext, len(ciphertext), *inputs)
    check(status, "cannot encrypt")
    return take(ciphertext)


def _as_seed(seed: Buffer) -> bytes:
    return as_bytes("seed", seed, SEED_SIZE)


def _seed_or_random(seed: Buffer | None) -> bytes:
    if seed is not None:
        return _as_seed(seed)
    fresh = blank(SEED_SIZE)
    check(lib.okcn_hazmat_random_seed(fresh, len(fresh)), "cannot draw a seed")
    return take(fresh)


def _as_transport_scheme(scheme: Scheme | str) -> Scheme:
    scheme = as_scheme(scheme)
    if not scheme.supports_transport:
        raise error(lib.OKCN_ERR_NO_TRANSPORT, scheme.name)
    return scheme
