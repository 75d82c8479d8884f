"""The provider as a module: its build, its one-time keys, and its memory."""

import os

from manual import ROOT
from programs import cmake


def test_the_default_build_needs_no_openssl(tmp_path):
    cmake("-S", ROOT, "-B", tmp_path)
    assert "OPENSSL_CRYPTO_LIBRARY" not in (tmp_path / "CMakeCache.txt").read_text()


def test_the_module_exports_only_its_entry_point(site):
    symbols = site.run(["nm", "--dynamic", "--defined-only", "-j", site.modules / "okcn.so"])
    assert symbols.stdout.split() == ["OSSL_provider_init"]


def test_a_secret_serves_one_decapsulation(run_sanitized):
    result = run_sanitized("one_time_key")
    assert (result.returncode, result.stderr) == (0, "")


def test_each_secret_is_drawn_whole_and_afresh(run_sanitized):
    result = run_sanitized("drawn_secrets", ROOT / "tests/vectors")
    assert (result.returncode, result.stderr) == (0, "")


def test_a_program_can_load_the_provider_as_its_first_call(run_sanitized):
    result = run_sanitized("loaded_first", OPENSSL_CONF=os.devnull)
    assert (result.returncode, result.stderr) == (0, "")


def test_handshakes_on_several_threads_leak_nothing(run_sanitized):
    result = run_sanitized("many_handshakes")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout == "10000 handshakes on 4 threads\n"


def test_a_planted_leak_is_found(run_sanitized):
    assert "LeakSanitizer" in run_sanitized("many_handshakes", "leak").stderr
