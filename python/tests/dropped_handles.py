"""Drops each kind of a scheme's handles beside a 64 MB heap, and prints the peak megabytes.

It is a program of its own so that no test has forced a collection, or left memory behind.
"""

from __future__ import annotations

import mmap
import sys
from functools import partial
from pathlib import Path
from typing import Callable

import okcn
from okcn import hazmat, x25519


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE


def makers(scheme: okcn.Scheme) -> dict[str, Callable[[], object]]:
    paired = x25519.Scheme(scheme)
    kinds = {"Initiator": scheme.initiate, "x25519.Initiator": paired.initiate}
    if scheme.supports_transport:
        kinds["TransportKey"] = partial(hazmat.TransportKey, scheme)
    if scheme.supports_kem:
        public = x25519.SecretKey.generate(paired).public_key().to_bytes()
        kinds["SecretKey"] = partial(okcn.SecretKey.generate, scheme)
        kinds["PublicKey"] = partial(okcn.PublicKey.from_bytes, scheme, public[32:])
        kinds["x25519.SecretKey"] = partial(x25519.SecretKey.generate, paired)
        kinds["x25519.PublicKey"] = partial(x25519.PublicKey.from_bytes, paired, public)
    return kinds


def peak_megabytes(make: Callable[[], object], count: int) -> int:
    peak = 0
    for _ in range(100):
        for _ in range(count // 100):
            make()
        peak = max(peak, resident_bytes())
    return peak // 10**6


if __name__ == "__main__":
    scheme = okcn.Scheme(sys.argv[1], allow_insecure=True)
    live_heap = [bytes([i % 256]) * 2**16 for i in range(2**10)]
    for kind, make in makers(scheme).items():
        print(kind, peak_megabytes(make, 100_000_000 // scheme.offer_size))
    print("Consensus", peak_megabytes(partial(okcn.Consensus, "okcn", q=12289, m=2, g=16), 300_000))
