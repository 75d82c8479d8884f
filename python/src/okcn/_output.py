"""Buffers for the core to fill."""

from __future__ import annotations

from typing import Any

from ._core import ffi


def blank(size: int) -> Any:
    return ffi.new("uint8_t[]", size)


def wipe(buffer: Any) -> None:
    ffi.memmove(buffer, bytes(len(buffer)), len(buffer))


def take(buffer: Any) -> bytes:
    """The buffer's contents, which it no longer holds afterwards."""
    data: bytes = ffi.buffer(buffer)[:]
    wipe(buffer)
    return data
