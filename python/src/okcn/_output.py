"""Outputs: `blank(size)` makes one for the core to fill, and `take(output)` gives its bytes."""

from __future__ import annotations

import sys
from typing import Any, Callable

from ._core import ffi, lib


def new_buffer(size: int) -> Any:
    return ffi.new("uint8_t[]", size)


def wipe(buffer: Any) -> None:
    ffi.memmove(buffer, bytes(len(buffer)), len(buffer))


def copy_and_wipe(buffer: Any) -> bytes:
    data: bytes = ffi.buffer(buffer)[:]
    wipe(buffer)
    return data


def _core_can_fill_bytes() -> bool:
    word = bytes(6)
    status = lib.okcn_sec_encode(2, word, len(word), b"\1\1\1", 3)
    return status == lib.OKCN_OK and any(word)


blank: Callable[[int], Any] = new_buffer
take: Callable[[Any], bytes] = copy_and_wipe

# CPython lets a new bytes object be filled before anyone else sees it, which saves a fifth of a
# ring exchange. No output is shorter than 2 bytes, below which those objects are shared.
if sys.implementation.name == "cpython" and _core_can_fill_bytes():
    blank, take = bytes, lambda output: output
