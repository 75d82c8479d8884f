"""libFuzzer on programs/fuzz.c. The corpora and any crashing input stay in build/fuzz."""

import pytest
from toolchain import FIXED_ADDRESSES, ROOT, SANITIZED, assert_fails, output_of, program

FLAGS = [*SANITIZED, "-fsanitize=fuzzer,address,undefined", "-DOKCN_FENCE_ARENAS"]
# Tracing comparisons would only slow the loops: no input has a magic number to find.
FLAGS += ["-fno-sanitize-coverage=trace-cmp"]
QUICK_RUNS = {"exchange": 1500, "transport": 1500, "kem": 300, "text": 3000, "blocks": 100_000}


@pytest.mark.parametrize("target", QUICK_RUNS)
def test_fuzz(target, quick, tmp_path):
    corpus = tmp_path if quick else ROOT / "build/fuzz" / target
    corpus.mkdir(parents=True, exist_ok=True)
    limit = ["-seed=1", f"-runs={QUICK_RUNS[target]}"] if quick else ["-max_total_time=600"]
    options = [*limit, "-max_len=1024", "-len_control=0", f"-artifact_prefix={corpus}-", corpus]
    binary = program("programs/fuzz", "clang", *FLAGS)
    summary = output_of(*FIXED_ADDRESSES, binary, *options, OKCN_FUZZ_TARGET=target).splitlines()
    print(target, *(line for line in summary if "DONE" in line or "Done" in line), sep="\n")
    assert summary[-1].startswith("Done")


def test_fuzzer_finds_back_ends_that_disagree(tmp_path):
    binary = program(
        "programs/fuzz", "clang", *SANITIZED, "-fsanitize=fuzzer", fault="SIMD accepts q"
    )
    options = ["-seed=1", "-runs=100000", "-len_control=0", f"-artifact_prefix={tmp_path}/"]
    assert_fails("simd.status == portable.status", binary, *options, OKCN_FUZZ_TARGET="exchange")
