"""Ownership of secrets, in memory that Python's collector does not manage."""

from __future__ import annotations

from typing import Any, Callable, NoReturn, TypeVar

from ._core import ffi, lib
from ._output import blank, take, wipe
from ._status import error

# No handle is larger than this many of its scheme's offers.
OFFERS_IN_A_HANDLE = 8
# PyPy paces its collections by the sizes that it is told, and a dropped handle can outlast two.
WEIGHT_IN_OFFERS = 3 * OFFERS_IN_A_HANDLE

_Self = TypeVar("_Self", bound="SecretHolder")


class SecretHolder:
    """An object that holds a secret: it cannot be copied, and a `with` block closes it."""

    __slots__ = ()

    def close(self) -> None:
        raise NotImplementedError

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"{type(self).__name__} holds a secret, and cannot be copied or pickled")


class SecretHandle(SecretHolder):
    """Owns a pointer, which `close` or the collector releases, but never under a running call.

    Each list operation is atomic, so there is no lock for a fork or a signal handler to find held.
    """

    __slots__ = ("_calls", "_closed", "_pointer", "_unreleased")

    def _own(self, pointer: Any, release: Callable[[Any], None], offer_size: int) -> None:
        self._pointer = pointer
        self._unreleased = [ffi.gc(pointer, release, WEIGHT_IN_OFFERS * offer_size)]
        self._calls: list[None] = []
        self._closed = False

    def _call(self, subject: str, function: Callable[..., int], *arguments: object) -> None:
        """Runs `function(pointer, *arguments)`, and raises for the status that it returns."""
        self._calls.append(None)
        try:
            status = lib.OKCN_ERR_CLOSED if self._closed else function(self._pointer, *arguments)
        finally:
            self._calls.pop()
            if self._closed:
                SecretHandle.close(self)
        if status:
            raise error(status, subject)

    def close(self) -> None:
        """Wipes the secret now, or as soon as calls in other threads return. Optional."""
        self._closed = True
        if not self._calls:
            try:
                ffi.release(self._unreleased.pop())
            except IndexError:
                return


class SecretBytes(SecretHandle):
    """Bytes that are wiped when they are closed or collected, as a `bytes` object cannot be."""

    __slots__ = ()

    def __init__(self, data: bytes) -> None:
        buffer = blank(len(data))
        ffi.memmove(buffer, data, len(data))
        self._own(buffer, wipe, 0)

    def reveal(self, subject: str) -> bytes:
        copy = blank(len(self._pointer))
        self._call(subject, lambda buffer: ffi.memmove(copy, buffer, len(copy)) or lib.OKCN_OK)
        return take(copy)


def no_constructor(instance: object, makers: str) -> TypeError:
    """The error for calling a class whose objects come only from `makers`."""
    return TypeError(f"{type(instance).__name__} cannot be called directly: use {makers}")
