"""The provider as a module: its build, its one-time keys, and its memory."""

import shlex
import subprocess

import pytest
from manual import ROOT

SANITIZER = "-O1 -g1 -fsanitize=address"
SANITIZED = ROOT / "build/provider-sanitized"


def cmake(*arguments):
    subprocess.run(["cmake", *arguments], check=True)


@pytest.fixture(scope="module")
def run_sanitized(site):
    """Runs a program of this folder, with it and the provider under AddressSanitizer."""
    options = ["-DOKCN_BUILD_OPENSSL_PROVIDER=ON", "-DOKCN_WERROR=ON", "-DCMAKE_BUILD_TYPE=None"]
    cmake("-S", ROOT, "-B", SANITIZED, f"-DCMAKE_C_FLAGS={SANITIZER}", *options)
    cmake("--build", SANITIZED, "--target", "okcn_provider")

    def run(name, *arguments):
        flags = shlex.split(f"{SANITIZER} -Wall -Wextra -Werror -pthread -lssl -lcrypto")
        source, program = ROOT / f"tests/tls/{name}.c", SANITIZED / name
        subprocess.run(["cc", source, "-o", program, *flags], check=True)
        return site.run([program, *arguments], OPENSSL_MODULES=str(SANITIZED / "c/openssl"))

    return run


def test_the_default_build_needs_no_openssl(tmp_path):
    cmake("-S", ROOT, "-B", tmp_path)
    assert "OPENSSL_CRYPTO_LIBRARY" not in (tmp_path / "CMakeCache.txt").read_text()


def test_the_module_can_go_to_another_folder(site, tmp_path):
    build = ROOT / "build/provider"
    try:
        cmake(build, f"-DOKCN_OPENSSL_MODULES_DIR={tmp_path}")
        cmake("--install", build, "--component", "openssl")
    finally:
        cmake(build, "-UOKCN_OPENSSL_MODULES_DIR")
    listed = site.run(["openssl", "list", "-kem-algorithms"], OPENSSL_MODULES=str(tmp_path))
    assert "x25519_akcnrlwr1024 @ okcn" in listed.stdout


def test_the_module_exports_only_its_entry_point(site):
    symbols = site.run(["nm", "--dynamic", "--defined-only", "-j", site.modules / "okcn.so"])
    assert symbols.stdout.split() == ["OSSL_provider_init"]


def test_a_secret_serves_one_decapsulation(run_sanitized):
    result = run_sanitized("one_time_key")
    assert (result.returncode, result.stderr) == (0, "")


def test_handshakes_on_several_threads_leak_nothing(run_sanitized):
    result = run_sanitized("many_handshakes")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout == "10000 handshakes on 4 threads\n"


def test_a_planted_leak_is_found(run_sanitized):
    assert "LeakSanitizer" in run_sanitized("many_handshakes", "leak").stderr
