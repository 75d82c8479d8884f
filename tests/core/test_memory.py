"""Sanitizers, guard pages, injected failures and wiping."""

import pytest
from toolchain import (
    FIXED_ADDRESSES,
    MATRIX_SAMPLE,
    RING_SAMPLE,
    SANITIZED,
    VECTORS,
    assert_fails,
    output_of,
    program,
)

ASAN = [*SANITIZED, "-fsanitize=address,undefined", "-DOKCN_FENCE_ARENAS", "-DOKCN_CHECK_BOUNDS"]
TSAN = [*SANITIZED, "-fsanitize=thread"]
ALLOCATOR = ["malloc", "free"]


def faults_program(*flags, fault=None):
    return program(
        "programs/test_faults", "clang", *flags, wrap=[*ALLOCATOR, "getrandom"], fault=fault
    )


@pytest.mark.parametrize("backend", ["best", "no-avx512", "no-aes,no-sha", "no-simd", "portable"])
@pytest.mark.parametrize("name", ["bad_input", "placement"])
def test_every_operation_under_asan_and_ubsan(name, backend, quick):
    sample = {
        "best": [],
        "no-avx512": MATRIX_SAMPLE,
        "no-aes,no-sha": [*RING_SAMPLE[-2:], MATRIX_SAMPLE[0]],
        "no-simd": MATRIX_SAMPLE,
        "portable": RING_SAMPLE,
    }
    binary = program(f"programs/test_{name}", "clang", *ASAN)
    names = sample[backend] if quick else []
    assert "operations" in output_of(*FIXED_ADDRESSES, binary, *names, OKCN_BACKEND=backend)


@pytest.mark.parametrize("name", ["kernels", "key_text", "noise", "vectors"])
def test_internals_under_asan_and_ubsan(name):
    assert output_of(*FIXED_ADDRESSES, program(f"programs/test_{name}", "clang", *ASAN), VECTORS)


def test_threads_under_tsan():
    binary = program("programs/test_threads", "clang", *TSAN)
    assert "ok one_finish_wins" in output_of(*FIXED_ADDRESSES, binary)


def test_injected_failures():
    assert "faults" in output_of(*FIXED_ADDRESSES, faults_program(*ASAN))


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_unoptimised_build_fits_a_small_stack(compiler):
    binary = program("programs/test_placement", compiler, "-O0")
    assert "operations" in output_of(binary, *RING_SAMPLE, MATRIX_SAMPLE[0])
    for backend in ["no-aes,no-sha", "portable"]:
        assert "operations" in output_of(binary, RING_SAMPLE[-1], OKCN_BACKEND=backend)


@pytest.mark.parametrize("level", ["-Og", "-O2", "-O3", "-Os"])
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_wiping(compiler, level, quick):
    binary = program("programs/test_wiping", compiler, level, wrap=ALLOCATOR)
    sample = RING_SAMPLE + MATRIX_SAMPLE[:3] if quick else []
    for backend, names in [
        ("best", []),
        ("no-avx512", sample),
        ("no-vaes", sample),
        ("no-aes,no-sha", sample),
        ("portable", sample),
    ]:
        assert "operations" in output_of(binary, *names, OKCN_BACKEND=backend)


@pytest.mark.parametrize(
    ("fault", "name", "sanitizer", "backend", "report"),
    [
        ("arena overrun", "bad_input", ASAN, "best", "AddressSanitizer.*\nWRITE"),
        ("signed overflow", "bad_input", ASAN, "portable", "signed integer overflow"),
        ("data race", "threads", TSAN, "best", "data race"),
        ("read past the end", "placement", [], "best", "SIGSEGV"),
        ("large frame", "placement", [], "best", "SIGSEGV"),
        ("finish never claims", "threads", [], "best", "one_finish_wins.*failed"),
        ("no overlap check", "bad_input", [], "best", "OKCN_ERR_OVERLAP"),
        ("skewed table", "noise", [], "best", "noise->weights"),
    ],
)
def test_finds(fault, name, sanitizer, backend, report):
    binary = program(f"programs/test_{name}", "clang", *sanitizer, "-O0", fault=fault)
    assert_fails(report, *FIXED_ADDRESSES, binary, "zarzar", OKCN_BACKEND=backend)


@pytest.mark.parametrize(
    ("fault", "report"),
    [("ciphertext read twice", "SIGSEGV"), ("gap in the comparison", "any_changed_byte")],
)
def test_kem_check_finds(fault, report):
    assert_fails(report, program("programs/test_kem", "gcc", "-O0", fault=fault), "akcn-rlwr-1024")


@pytest.mark.parametrize(
    ("fault", "report"),
    [
        ("leak on failure", "live_blocks == live_before"),
        ("outputs not zeroed", "all_bytes_are"),
        ("short read accepted", "memcmp"),
        ("short seed", "next_byte"),
        ("buffered randomness", "forked_children"),
    ],
)
def test_injection_finds(fault, report):
    assert_fails(report, faults_program("-O0", fault=fault), "zarzar")


@pytest.mark.parametrize(
    ("fault", "report"),
    [
        ("stack not wiped", "the stack depends on a secret"),
        ("heap not wiped", "a freed block was not wiped"),
        ("secret kept after finish", "given.initiator"),
    ],
)
def test_wiping_check_finds(fault, report):
    assert_fails(
        report, program("programs/test_wiping", "gcc", "-O1", wrap=ALLOCATOR, fault=fault), "zarzar"
    )
