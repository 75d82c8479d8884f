"""No branch or address depends on a secret, and the library has no division at all."""

import re
from pathlib import Path

import pytest
from toolchain import (
    FIXED_ADDRESSES,
    LEVELS,
    MATRIX_SAMPLE,
    RING_SAMPLE,
    ROOT,
    assert_fails,
    compile_c,
    core_object,
    output_of,
    program,
    scheme_names,
)

VALGRIND = ["valgrind", "--quiet", "--error-exitcode=1", "--exit-on-first-error=yes"]
each_level = pytest.mark.parametrize("level", LEVELS)


def tainted(compiler, *flags, fault=None):
    # Older Valgrind cannot read DWARF 5.
    flags = ["-gdwarf-4", *flags]
    return program("programs/test_constant_time", compiler, *flags, wrap=["getrandom"], fault=fault)


def with_msan(level, fault=None):
    return tainted("clang", level, "-fsanitize=memory", "-DUSE_MSAN", fault=fault)


@each_level
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_under_valgrind(compiler, level, quick):
    binary = tainted(compiler, level)
    everything = RING_SAMPLE + MATRIX_SAMPLE[: 1 if level == "-O0" else None]
    everything = everything if quick else scheme_names()
    # Bitsliced AES meets its secrets in the ring schemes; for a matrix it would only add hours on
    # the public A.
    for backend, kernels, names in [
        ("best", "avx2 aes-ni simd", everything),
        ("no-simd", "portable aes-ni", RING_SAMPLE + MATRIX_SAMPLE[:1] if quick else everything),
        ("no-aes", "avx2 simd simd", RING_SAMPLE[-1 if quick else 0 :]),
        ("portable", "portable portable portable", RING_SAMPLE[-1 if quick else 0 :]),
    ]:
        assert f"kernels: {kernels}" in output_of(*VALGRIND, binary, *names, OKCN_BACKEND=backend)


@pytest.mark.parametrize(
    "fault",
    [
        "secret branch",
        "secret index",
        "early-exit comparison",
        "branch in SIMD AES",
        "branch in SIMD SHA-256",
        "table for base64",
    ],
)
def test_valgrind_finds(fault):
    binary = tainted("gcc", "-O0", fault=fault)
    assert_fails("uninitialised value", *VALGRIND, binary, "akcn-rlwr-512", OKCN_BACKEND="no-aes")


def need_cpu_flag(flag):
    if flag not in Path("/proc/cpuinfo").read_text().split():
        pytest.skip(f"NOT CHECKED: this CPU cannot run the kernels that need {flag}")


@each_level
@pytest.mark.parametrize(
    ("kernel", "flag"), [("vaes", "vaes"), ("sha-ni", "sha_ni"), ("vnni", "avx512_vnni")]
)
def test_under_msan(kernel, flag, level, quick):
    """Valgrind hides these instructions from the program."""
    need_cpu_flag(flag)
    sample = MATRIX_SAMPLE if kernel == "vnni" else RING_SAMPLE
    report = output_of(*FIXED_ADDRESSES, with_msan(level), *(sample if quick else scheme_names()))
    assert kernel in report.splitlines()[0]


@pytest.mark.parametrize(
    ("fault", "place", "flag"),
    [
        ("branch in VAES", "vaes_last", "vaes"),
        ("branch in SHA-NI", "sha_four_rounds", "sha_ni"),
        ("branch in VNNI", "vnni_store_row_sums", "avx512_vnni"),
        ("branch in transposed VNNI", "vnni_multiply_transposed", "avx512_vnni"),
    ],
)
def test_msan_finds(fault, place, flag):
    need_cpu_flag(flag)
    report = f"SUMMARY.*use-of-uninitialized-value.* in {place}"
    assert_fails(report, *FIXED_ADDRESSES, with_msan("-O0", fault), "okcn-lwe-challenge")


TARGETS = {
    "gcc": "objdump",
    "clang": "objdump",
    "aarch64-linux-gnu-gcc": "aarch64-linux-gnu-objdump",
    "clang --target=aarch64-linux-gnu": "aarch64-linux-gnu-objdump",
    "arm-linux-gnueabihf-gcc": "arm-linux-gnueabihf-objdump",
}


def divisions(compiler, level, fault=None):
    binary = core_object(compiler, level, fault=fault)
    listing = output_of(TARGETS[compiler], "--disassemble", "--reloc", "--no-show-raw-insn", binary)
    assert "<okcn_finish>:" in listing
    instructions = re.findall(r":\t(\w*div\w*)", listing)
    helpers = re.findall(r"\b__\w*(?:div|mod)\w*", listing)
    return instructions + helpers


@each_level
@pytest.mark.parametrize("compiler", TARGETS)
def test_no_division(compiler, level):
    assert divisions(compiler, level) == []


@pytest.mark.parametrize("compiler", TARGETS)
def test_disassembly_finds_a_division(compiler):
    assert divisions(compiler, "-O0", fault="division") != []


# The conditional branches of 32-bit targets, where a 64-bit comparison tempts clang to use one.
BRANCHES = {
    "thumbv6m-none-eabi": r"b(?:eq|ne|lt|ge|gt|le|hi|lo|hs|ls|mi|pl)|cbn?z",
    "riscv32-none-elf": r"b(?:eq|ne|lt|ge|gt|le)[uz]?",
    "powerpc-none-elf": r"b(?:c|eq|ne|lt|ge|gt|le)\w*",
    "armv7a-none-eabi": r"b(?:eq|ne|lt|ge|gt|le|hi|lo|hs|ls|mi|pl)",
    "i386-none-elf": r"j(?!mp)\w+",
}


def branches(target, level, fault=None):
    flags = [level, "-ffreestanding", "-S", "-isystem", ROOT / "tests/core/programs/freestanding"]
    source = ROOT / "tests/core/programs/ct_helpers.c"
    listing = compile_c(f"clang --target={target}", *flags, source, fault=fault).read_text()
    assert "use_wrap:" in listing
    return re.findall(rf"^\t(?:{BRANCHES[target]})\s", listing, re.MULTILINE)


@each_level
@pytest.mark.parametrize("target", BRANCHES)
def test_helpers_have_no_branch_on_32_bits(target, level):
    assert branches(target, level) == []


@pytest.mark.parametrize("target", list(BRANCHES)[:3])
def test_assembly_shows_a_branch(target):
    assert branches(target, "-O2", fault="comparison in sight") != []
