"""Memory that the collector cannot see stays bounded."""

from __future__ import annotations

import contextlib
import ctypes
import gc
import os
import subprocess
import sys
from pathlib import Path
from typing import Callable

import okcn
import pytest
from dropped_handles import makers, resident_bytes
from okcn import hazmat
from okcn._core import ffi
from okcn._handle import OFFERS_IN_A_HANDLE

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc/self/statm")
counts_references = pytest.mark.skipif(
    sys.implementation.name != "cpython", reason="PyPy's own heap grows as it compiles"
)

SCHEME = okcn.Scheme("akcn-rlwr-512")
RING = okcn.Scheme("akcn-e8-1024")
ALLOWED_GROWTH = 2 << 20


def growth(work: Callable[[], object], rounds: int) -> int:
    work()
    gc.collect()
    before = resident_bytes()
    for _ in range(rounds):
        work()
    gc.collect()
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
        RING.initiate().finish(b"\xff\xff" + bytes(RING.reply_size - 2))
    with contextlib.suppress(okcn.CoefficientError):
        okcn.PublicKey.from_bytes(RING, b"\xff" * RING.offer_size)


@pytest.mark.soak
@counts_references
def test_a_million_exchanges_leave_memory_flat() -> None:
    assert growth(exchange, 1_000_000) < ALLOWED_GROWTH


@pytest.mark.soak
@counts_references
def test_other_handles_and_refusals_leave_memory_flat() -> None:
    assert growth(every_other_handle_and_a_refusal, 50_000) < ALLOWED_GROWTH


@pytest.mark.soak
@counts_references
def test_planted_leak_is_detected() -> None:
    def exchange_without_destructor() -> None:
        ffi.gc(exchange()._unreleased[0], None)

    assert growth(exchange_without_destructor, 50_000) > ALLOWED_GROWTH


class MallocCounts(ctypes.Structure):
    """glibc's struct mallinfo2, whose eighth field is the bytes in use."""

    _fields_ = (("fields", ctypes.c_size_t * 10),)


def malloc_bytes_each(make: Callable[[], object]) -> float:
    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = MallocCounts
    gc.disable()  # A collection would free other tests' memory.
    try:
        before = mallinfo2().fields[7]
        kept = [make() for _ in range(8)]
        return float(mallinfo2().fields[7] - before) / len(kept)
    finally:
        gc.enable()


@pytest.mark.skipif(
    sys.implementation.name != "cpython" or not hasattr(ctypes.pythonapi, "mallinfo2"),
    reason="needs CPython on glibc 2.33",
)
def test_the_size_told_to_collectors_bounds_each_handle() -> None:
    """Go's binding relies on the same bound. A paired object only holds plain ones."""
    for name in okcn.schemes():
        scheme = okcn.Scheme(name, allow_insecure=True)
        for kind, make in makers(scheme).items():
            if not kind.startswith("x25519"):
                offers = malloc_bytes_each(make) / scheme.offer_size
                assert 0.5 < offers < OFFERS_IN_A_HANDLE, (name, kind)


@pytest.mark.soak
@pytest.mark.skipif(sys.implementation.name == "cpython", reason="it frees at the last reference")
@pytest.mark.parametrize(
    "name", okcn.schemes() if os.environ.get("OKCN_EVERY_SCHEME") else ["akcn-rlwr-1024"]
)
def test_dropped_handles_stay_under_300_mb(name: str) -> None:
    program = Path(__file__).with_name("dropped_handles.py")
    report = subprocess.check_output([sys.executable, program, name], text=True)
    peaks = {kind: int(megabytes) for kind, megabytes in map(str.split, report.splitlines())}
    print(peaks)
    assert 64 < max(peaks.values()) < 300
