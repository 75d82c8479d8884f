"""Other CPUs under qemu-user."""

import collections
import hashlib
import os
import subprocess

import pytest
from toolchain import (
    RING_SAMPLE,
    ROOT,
    VECTORS,
    assert_fails,
    output_of,
    program,
)

ARM = "aarch64-linux-gnu-gcc"
ARM_CLANG = "clang --target=aarch64-linux-gnu"
QEMU_ARM = "qemu-aarch64 -cpu cortex-a72"
PI_4 = [ROOT / "tests/core/programs/hide_crypto.c", "-Wl,--wrap=getauxval"]
PORTABLE = "portable portable portable"

# The compiler, its extra arguments, the emulator, OKCN_BACKEND, and the kernels to be chosen.
MACHINES = {
    "aarch64": (ARM, [], QEMU_ARM, "", "neon armv8 armv8"),
    "aarch64-clang": (ARM_CLANG, [], QEMU_ARM, "", "neon armv8 armv8"),
    "aarch64-no-crypto": (ARM, PI_4, QEMU_ARM, "", "neon simd simd"),
    "aarch64-portable": (ARM, [], QEMU_ARM, "portable", PORTABLE),
    "nehalem": ("gcc", [], "qemu-x86_64 -cpu Nehalem", "avx2", PORTABLE),
    "haswell": ("gcc", [], "qemu-x86_64 -cpu Haswell", "", "avx2 aes-ni simd"),
    "haswell-no-bmi": ("gcc", [], "qemu-x86_64 -cpu Haswell,-bmi2", "", "avx2 aes-ni portable"),
    "haswell-no-xsave": (
        "gcc",
        [],
        "qemu-x86_64 -cpu Haswell,-xsave",
        "",
        "portable aes-ni portable",
    ),
    "armhf": ("arm-linux-gnueabihf-gcc", [], "qemu-arm", "", PORTABLE),
    "s390x": ("s390x-linux-gnu-gcc", [], "qemu-s390x", "", PORTABLE),
    "musl": ("musl-gcc", [], "", "portable", PORTABLE),
}


@pytest.mark.parametrize("name", ["vectors", "kernels"])
@pytest.mark.parametrize("machine", MACHINES)
def test_machine(machine, name):
    compiler, extras, emulator, backend, kernels = MACHINES[machine]
    binary = program(f"programs/test_{name}", compiler, "-O3", "-static", *extras)
    report = output_of(*emulator.split(), binary, VECTORS, OKCN_BACKEND=backend)
    assert f"kernels: {kernels}\n" in report


@pytest.mark.parametrize("name", ["bad_input", "placement", "noise"])
@pytest.mark.parametrize("machine", ["aarch64", "armhf", "s390x"])
def test_rest_of_the_abi(machine, name):
    compiler, _, emulator, _, _ = MACHINES[machine]
    binary = program(f"programs/test_{name}", compiler, "-O3", "-static")
    assert output_of(*emulator.split(), binary, *RING_SAMPLE, "akcn-lwe-challenge")


def test_wiping_on_neon():
    binary = program("programs/test_wiping", ARM, "-O3", wrap=["malloc", "free"])
    emulator = [*QEMU_ARM.split(), "-L", "/usr/aarch64-linux-gnu"]
    assert "operations" in output_of(*emulator, binary, *RING_SAMPLE, "akcn-lwe-challenge")
    assert "operations" in output_of(
        *emulator, binary, "akcn-rlwr-512", OKCN_BACKEND="no-aes,no-sha"
    )


def test_emulator_faults_on_avx2_without_xsave():
    binary = program("programs/test_kernels", "gcc", "-O0", "-static", fault="no check of XSAVE")
    assert_fails("Illegal instruction", "qemu-x86_64", "-cpu", "Haswell,-xsave", binary)


def test_calls_run_in_data_independent_timing_mode():
    def with_fault(fault):
        wrap = ["malloc", "getrandom", "getauxval"]
        binary = program("programs/test_timing_mode", ARM, "-O0", "-static", wrap=wrap, fault=fault)
        return ["qemu-aarch64", "-cpu", "max", binary, "akcn-rlwr-512", "akcn-sec-765"]

    assert "operations" in output_of(*with_fault(None))
    assert_fails("is_in_call", *with_fault("timing mode not set"))
    assert_fails("before", *with_fault("timing mode not restored"))


def trace(scheme, count, seed="a", backend="", fault=None, use="exchange"):
    """The instructions that an aarch64 run executes, and a digest of the path that it takes."""
    binary = program("programs/one_exchange", ARM, "-O3", "-static", fault=fault)
    command = [*QEMU_ARM.split(), "-d", "in_asm,exec,nochain", "-D", "/dev/stdout"]
    environment = {"PATH": os.environ["PATH"], "OKCN_BACKEND": backend}
    path = hashlib.sha256()
    sizes, runs, translated = {}, collections.Counter(), 0
    arguments = [binary, scheme, str(count), seed, use]
    with subprocess.Popen([*command, *arguments], stdout=subprocess.PIPE, env=environment) as qemu:
        # A block's instructions are listed once, just before the first line that runs it.
        for line in qemu.stdout:
            if line.startswith(b"Trace"):
                address = line.split(b"/")[1]
                if translated:
                    sizes[address], translated = translated, 0
                runs[address] += 1
                path.update(address)
            elif line.startswith(b"0x"):
                translated += 1
    assert qemu.returncode == 0
    return sum(sizes[address] * times for address, times in runs.items()), path.digest()


def test_neon_executes_a_fifth_of_the_instructions(quick):
    for scheme in ["akcn-rlwr-1024", "okcn-lwe-challenge" if quick else "okcn-lwe-t2"]:
        count_instructions(scheme)


def count_instructions(scheme):
    neon, no_crypto, scalar_crypto, portable = (
        trace(scheme, 1, backend=backend)[0] - trace(scheme, 0, backend=backend)[0]
        for backend in ["", "no-aes,no-sha", "no-simd", "portable"]
    )
    print(f"{scheme}: {portable:,} instructions on the portable back end")
    for label, count in [
        ("NEON", neon),
        ("NEON alone", no_crypto),
        ("crypto alone", scalar_crypto),
    ]:
        print(f"  {label}: {count:,}, {portable / count:.1f} times fewer")
    assert 0 < 5 * neon <= portable


def test_degree_768_saves_neon_instructions():
    middle, large = (
        trace(scheme, 1, use="kem")[0] - trace(scheme, 0, use="kem")[0]
        for scheme in ["akcn-rlwr-768", "akcn-rlwr-1024"]
    )
    print(f"KEM on NEON: {middle:,} instructions for n = 768, {middle / large:.3f} of {large:,}")
    assert 0 < middle <= 0.85 * large


@pytest.mark.parametrize("scheme", [*RING_SAMPLE, "akcn-lwe-challenge"])
def test_neon_takes_one_path_whatever_the_seed(scheme):
    assert len({trace(scheme, 1, seed) for seed in "abcdef"}) == 1


def test_neon_without_crypto_takes_one_path_whatever_the_seed():
    assert len({trace("akcn-rlwr-1024", 1, seed, "no-aes,no-sha") for seed in "abcdef"}) == 1


def test_tracing_finds_a_secret_branch():
    assert len({trace("zarzar", 1, seed, fault="secret branch") for seed in "abcdef"}) > 1
