"""Resident memory stays flat, by a measure that a planted leak does trip."""

from __future__ import annotations

import contextlib
import gc
import mmap
import sys
from pathlib import Path
from typing import Callable

import okcn
import pytest
from okcn import hazmat
from okcn._core import ffi

pytestmark = [
    pytest.mark.soak,
    pytest.mark.skipif(sys.platform != "linux", reason="reads /proc/self/statm"),
]

SCHEME = okcn.Scheme()
ALLOWED_GROWTH = 2 << 20


def resident_bytes() -> int:
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE


def growth(work: Callable[[], object], rounds: int) -> int:
    work()
    before = resident_bytes()
    for _ in range(rounds):
        work()
    return resident_bytes() - before


def exchange() -> okcn.Initiator:
    alice = SCHEME.initiate()
    alice.finish(SCHEME.respond(alice.offer).reply)
    return alice


def every_other_handle_and_a_refusal() -> None:
    okcn.SecretKey.generate().public_key()
    hazmat.TransportKey("zarzar").close()
    okcn.Consensus("okcn", q=12289, m=2, g=16)
    with contextlib.suppress(okcn.CoefficientError):
        SCHEME.initiate().finish(b"\xff\xff" + bytes(SCHEME.reply_size - 2))
    with contextlib.suppress(okcn.CoefficientError):
        okcn.PublicKey.from_bytes(okcn.DEFAULT_KEM_SCHEME, b"\xff" * SCHEME.offer_size)


def test_a_million_exchanges_leave_memory_flat() -> None:
    assert growth(exchange, 1_000_000) < ALLOWED_GROWTH


def test_other_handles_and_refusals_leave_memory_flat() -> None:
    assert growth(every_other_handle_and_a_refusal, 50_000) < ALLOWED_GROWTH


def test_planted_leak_is_detected() -> None:
    def exchange_without_destructor() -> None:
        ffi.gc(exchange()._unreleased[0], None)

    assert growth(exchange_without_destructor, 50_000) > ALLOWED_GROWTH
