"""libokcn_x25519 under the sanitizers, with failing allocations, and searched for secrets."""

import os
import subprocess

import pytest
from manual import ROOT

SOURCES = [*ROOT.glob("c/openssl/paired/*.c"), ROOT / "c/openssl/x25519.c"]
FLAGS = [f"-I{ROOT}/c/include", f"-I{ROOT}/c/openssl/include", "-g1", "-pthread"]
WARNINGS = ["-Wall", "-Wextra", "-Werror", "-Wno-unused-function"]
ASAN = ["-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
WRAPS = [f"-Wl,--wrap={name}" for name in ("malloc", "free", "EVP_KDF_derive", "RAND_priv_bytes")]


@pytest.fixture
def run(staged, tmp_path):
    """The core has sanitizer runs of its own, so this takes the one built for the provider."""

    def run(name, flags, argument):
        program, core = tmp_path / name, ROOT / "build/provider/libokcn.a"
        sources = [ROOT / f"tests/openssl/{name}.c", *SOURCES, core, "-lcrypto"]
        subprocess.run(["clang", *FLAGS, *WARNINGS, *flags, *sources, "-o", program], check=True)
        # Older sanitizer runtimes cannot start under the widest address randomisation.
        command = ["setarch", "--addr-no-randomize", program, argument]
        environment = os.environ | {"OPENSSL_CONF": os.devnull}
        return subprocess.check_output(command, env=environment, text=True)

    return run


@pytest.mark.parametrize("flags", [ASAN, ["-O1", "-fsanitize=thread"]], ids=["ASan", "TSan"])
def test_vectors_and_rules_under_sanitizers(run, flags):
    assert "ok a_race_has_one_winner" in run("paired_calls", flags, ROOT / "tests/vectors")


def test_failed_allocations(run):
    assert "ok each_allocation_can_fail" in run("paired_memory", ASAN + WRAPS, "failures")


@pytest.mark.parametrize("level", ["-O0", "-O3"])
def test_wiping(run, level):
    assert "ok no_secret_stays_behind" in run("paired_memory", [level, *WRAPS], "wiping")
