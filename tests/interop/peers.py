"""Starts the peers that need_peers in tools/common.sh has built, and reads their reports."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build"
TIMEOUT_SECONDS = 60

PEERS = {
    "C": [str(BUILD / "c/peer")],
    "Python": [sys.executable, str(HERE / "peer.py")],
    "Go": [str(BUILD / "go/peer")],
    "Rust": [str(BUILD / "cargo/release/examples/peer")],
}


class Report(NamedTuple):
    scheme: str
    backend: str
    bytes_sent: int
    microseconds: int
    fingerprint: str


def run(language: str, *arguments: str | Path) -> str:
    """One command's output. A failure raises CalledProcessError."""
    command = [*PEERS[language], *arguments]
    return subprocess.check_output(command, text=True, timeout=TIMEOUT_SECONDS)


def why_c_cannot_pair() -> str:
    """What the C peer says to install, or nothing if it was built with the pairing."""
    command = [*PEERS["C"], "keygen", "x25519+akcn-rlwr-1024", os.devnull, os.devnull]
    said = subprocess.run(command, capture_output=True, text=True, timeout=TIMEOUT_SECONDS).stderr
    return said.strip().removeprefix("peer: ") if "libssl-dev" in said else ""


def exchange(initiator: str, responder: str, schemes: list[str]) -> list[tuple[Report, Report]]:
    """Runs the schemes between two new processes, and pairs up their reports."""
    command = [*PEERS[responder], "respond", *schemes]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout is not None
        try:
            initiated = run(initiator, "initiate", server.stdout.readline().strip(), *schemes)
            responded, _ = server.communicate(timeout=TIMEOUT_SECONDS)
        finally:
            server.kill()
    if server.returncode:
        raise subprocess.CalledProcessError(server.returncode, command)
    return list(zip(_parse(initiated), _parse(responded)))


def _parse(output: str) -> list[Report]:
    return [
        Report(scheme, backend, int(sent), int(time), fingerprint)
        for scheme, backend, sent, time, fingerprint in map(str.split, output.splitlines())
    ]
