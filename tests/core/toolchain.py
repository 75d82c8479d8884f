"""Builds and runs the C test programs, with any compiler and with or without a planted fault."""

import contextlib
import fcntl
import hashlib
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

from faults import FAULTS

ROOT = Path(__file__).resolve().parents[2]
CMAKE_BUILD = ROOT / "build/c"
CACHE = ROOT / "build/checks"
VECTORS = ROOT / "tests/vectors"
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wvla", "-Werror"]
LEVELS = ["-O0", "-O2", "-O3", "-Os"]
# Without the macro, the core forces no inlining or unrolling, which is slow to instrument.
SANITIZED = ["-O1", "-U__OPTIMIZE__", "-g", "-fno-sanitize-recover=all"]
# Older sanitizer runtimes cannot start under the widest address randomisation.
FIXED_ADDRESSES = ["setarch", "--addr-no-randomize"]

# One scheme for each path through the code; the other rows change only numbers.
RING_SAMPLE = ["okcn-sec-837", "akcn-sec-765", "newhope-d4", "akcn-d4", "akcn-e8-1024", "zarzar"]
RING_SAMPLE += ["akcn-rlwr-512", "akcn-rlwr-768", "akcn-rlwr-1024"]
MATRIX_SAMPLE = [
    "okcn-lwe-challenge",
    "frodo-lwe-352",
    "akcn-lwe-352",
    "okcn-lwe-t2",
    "okcn-lwr-recommended",
    "okcn-hybrid-recommended",
]


def run(*command, timeout=3600, **environment):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("OKCN_")}
    return subprocess.run(
        [str(word) for word in command],
        # With a short history, ThreadSanitizer drops races whose first half it cannot print.
        env=inherited | {"TSAN_OPTIONS": "history_size=7 halt_on_error=1"} | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=timeout,
        check=False,
    )


def output_of(*command, **environment):
    result = run(*command, **environment)
    assert result.returncode == 0, f"{command} failed:\n{result.stdout[-6000:]}"
    return result.stdout


def assert_fails(report, *command, **environment):
    """The program must fail, and for the reason that the regular expression gives."""
    result = run(*command, **environment)
    assert result.returncode != 0, "the planted fault went unnoticed"
    ending = signal.Signals(-result.returncode).name if result.returncode < 0 else ""
    assert re.search(report, result.stdout + ending), result.stdout[-6000:]


def scheme_names():
    names = re.findall(r"^scheme = (.*)$", (VECTORS / "exchange.txt").read_text(), re.MULTILINE)
    return sorted(set(names))


@contextlib.contextmanager
def locked(name):
    """Keeps the tests' other processes out."""
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(inputs, make):
    """A path that `make` fills once for these inputs and the present C sources."""
    sources = sorted([*ROOT.glob("c/**/*.[ch]"), *ROOT.glob("tests/core/*/*.[ch]*")])
    state = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
    path = CACHE / state / hashlib.sha256(repr(inputs).encode()).hexdigest()[:16]
    path.parent.mkdir(parents=True, exist_ok=True)
    with locked(path.name):
        if not path.exists():
            draft = path.with_suffix(".exe")  # mingw adds this ending to a name without one.
            make(draft)
            draft.rename(path)
    return path


def core(fault=None):
    """The c/ folder, or a copy of it with a fault: a name in FAULTS, or such an entry."""
    if fault is None:
        return ROOT / "c"
    entry = FAULTS[fault] if isinstance(fault, str) else fault

    def plant(copy):
        shutil.copytree(ROOT / "c", copy, dirs_exist_ok=True)
        name, sound, faulty = entry
        source = copy / "src" / name
        text = source.read_text()
        assert sound in text, f"the place for {fault!r} is gone from {name}"
        source.write_text(text.replace(sound, faulty, 1))

    return cached(entry, plant)


def compile_c(compiler, *arguments, fault=None):
    warnings = WARNINGS if fault is None else ["-w"]
    command = [*compiler.split(), *warnings, f"-I{core(fault) / 'src'}", *arguments]
    return cached(command, lambda out: output_of(*command, "-o", out))


def core_object(compiler, *flags, fault=None):
    return compile_c(compiler, "-std=c11", *flags, "-c", core(fault) / "src/okcn.c", fault=fault)


def program(name, compiler, *flags, wrap=(), fault=None):
    """tests/core/NAME.c, linked with the core unless it includes it."""
    source = ROOT / f"tests/core/{name}.c"
    includes_core = "#include <okcn.c>" in source.read_text()
    objects = [] if includes_core else [core_object(compiler, *flags, fault=fault), "-pthread"]
    wraps = [f"-Wl,--wrap={symbol}" for symbol in wrap]
    return compile_c(compiler, *flags, source, *objects, *wraps, fault=fault)
