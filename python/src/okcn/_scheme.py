"""Schemes, and the three steps of their exchange. Each step is one call into the core."""

from __future__ import annotations

from functools import partial
from itertools import count, takewhile
from typing import Any, NamedTuple

from ._convert import KEY_SIZE, Buffer, as_bytes, as_key_size, as_name, quote, to_str
from ._core import ffi, lib
from ._handle import SecretHandle, no_constructor
from ._output import blank, take
from ._properties import Properties
from ._status import check
from .errors import InsecureSchemeError, UnknownSchemeError

DEFAULT_EXCHANGE_SCHEME = to_str(lib.OKCN_DEFAULT_EXCHANGE_SCHEME)
DEFAULT_KEM_SCHEME = to_str(lib.OKCN_DEFAULT_KEM_SCHEME)
PAIRED_PREFIX = "x25519+"


def schemes() -> list[str]:
    """The names of all schemes, the insecure ones included."""
    return [to_str(name) for name in takewhile(bool, map(lib.okcn_scheme_name_at, count()))]


class Scheme(Properties):
    """A parameter set, found by name in any letter case. Immutable.

    The schemes that are weak by design need `allow_insecure=True`. A parameter that does not
    apply to a scheme is 0.
    """

    __slots__ = ()

    def __init__(
        self, name: str = DEFAULT_EXCHANGE_SCHEME, *, allow_insecure: bool = False
    ) -> None:
        encoded = as_name("a scheme's name", name)
        if not isinstance(allow_insecure, bool):  # The string "false" must not opt in.
            raise TypeError(f"allow_insecure must be a bool, not {type(allow_insecure).__name__}")
        if name.lower().startswith(PAIRED_PREFIX):
            raise UnknownSchemeError(f"{quote(name)}: paired schemes belong to okcn.x25519")
        slot = ffi.new("okcn_scheme **")
        flags = lib.OKCN_ALLOW_INSECURE if allow_insecure else 0
        status = lib.okcn_scheme_find(slot, encoded, len(encoded), flags)
        if status == lib.OKCN_ERR_INSECURE_SCHEME:
            raise InsecureSchemeError(f"{name!r} is weak by design, and needs allow_insecure=True")
        check(status, quote(name))
        super().__init__(slot[0])

    def initiate(self) -> Initiator:
        """Step 1: makes a one-time secret. Send the result's `offer`, then call its `finish`."""
        return self._initiate(lib.okcn_initiate)

    def respond(self, offer: Buffer, *, key_size: int = KEY_SIZE) -> Response:
        """Step 2: gives the shared key and the reply. Both ends must use the same `key_size`."""
        return self._respond(offer, key_size, lib.okcn_respond)

    def _initiate(self, function: Any, *seed: object) -> Initiator:
        slot, offer = ffi.new("okcn_initiator **"), blank(self._offer_size)
        check(function(self._pointer, slot, offer, len(offer), *seed), "cannot initiate")
        initiator = Initiator.__new__(Initiator)
        initiator._own(slot[0], lib.release_initiator, self._offer_size)
        initiator._scheme, initiator._offer = self, take(offer)
        return initiator

    def _respond(self, offer: Buffer, key_size: int, function: Any, *seed: object) -> Response:
        offer = as_bytes("offer", offer, self._offer_size)
        key, reply = blank(as_key_size(key_size)), blank(self._reply_size)
        status = function(self._pointer, key, len(key), reply, len(reply), offer, len(offer), *seed)
        check(status, "cannot respond")
        return Response(take(key), take(reply))

    def __eq__(self, other: object) -> bool:
        return self.name == other.name if isinstance(other, Scheme) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Scheme, allow_insecure=self.insecure), (self.name,)

    def __repr__(self) -> str:
        return f"okcn.Scheme({self.name!r}{', allow_insecure=True' if self.insecure else ''})"


class Response(NamedTuple):
    """The responder's shared key, and the reply to send back."""

    key: bytes
    reply: bytes

    def __repr__(self) -> str:
        return f"Response(key=<secret>, reply=<{len(self.reply)} bytes>)"


class Initiator(SecretHandle):
    """The side that starts an exchange, from `Scheme.initiate`. It can finish only once."""

    __slots__ = ("_offer", "_scheme")
    _offer: bytes
    _scheme: Scheme

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise no_constructor(self, "Scheme.initiate")

    @property
    def scheme(self) -> Scheme:
        """The scheme that made the offer."""
        return self._scheme

    @property
    def offer(self) -> bytes:
        """The message to send to the responder."""
        return self._offer

    def finish(self, reply: Buffer, *, key_size: int = KEY_SIZE) -> bytes:
        """Step 3: gives the shared key and wipes the secret. A refused reply leaves it usable."""
        reply = as_bytes("reply", reply, self._scheme._reply_size)
        key = blank(as_key_size(key_size))
        self._call("cannot finish", lib.okcn_finish, key, len(key), reply, len(reply))
        return take(key)

    def __repr__(self) -> str:
        return f"<okcn.Initiator for {self._scheme.name}>"


def as_scheme(scheme: Scheme | str) -> Scheme:
    if isinstance(scheme, Scheme):
        return scheme
    if not isinstance(scheme, str):
        kind = type(scheme)
        raise TypeError(f"expected an okcn.Scheme or a name, not {kind.__module__}.{kind.__name__}")
    return Scheme(scheme)
