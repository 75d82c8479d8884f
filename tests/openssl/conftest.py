"""Installs the provider as docs/tls.md says, but under a folder of the test's own."""

import os
import shlex
import subprocess

import pytest
from manual import BLOCKS, ROOT
from programs import Site, cmake, install_provider

SANITIZER = "-O1 -g1 -fsanitize=address"


@pytest.fixture(scope="session")
def staged(tmp_path_factory):
    """The folder that stands for / in the manual's installation."""
    folder = tmp_path_factory.mktemp("staged")
    environment = os.environ | {"DESTDIR": str(folder)}
    subprocess.run(["sh", "-ec", BLOCKS["install"]], cwd=ROOT, env=environment, check=True)
    return folder


@pytest.fixture(scope="session")
def site(staged, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tls")
    modules = folder / "modules (1)"
    install_provider(ROOT / "build/provider", modules)
    certify = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -keyout key.pem"
        " -out cert.pem -subj /CN=localhost -addext subjectAltName=DNS:localhost"
        " -addext basicConstraints=critical,CA:FALSE"
    )
    subprocess.run(certify.split(), cwd=folder, check=True)
    return Site(folder, modules)


@pytest.fixture(scope="session")
def run_sanitized(site):
    """Runs a program of this folder, with it and the provider under AddressSanitizer."""
    build, modules = ROOT / "build/provider-sanitized", site.folder / "sanitized"
    options = ["-DOKCN_BUILD_OPENSSL_PROVIDER=ON", "-DOKCN_WERROR=ON", "-DCMAKE_BUILD_TYPE=None"]
    cmake("-S", ROOT, "-B", build, f"-DCMAKE_C_FLAGS={SANITIZER}", *options)
    cmake("--build", build, "--target", "okcn_provider")
    install_provider(build, modules)

    def run(name, *arguments, **environment):
        flags = shlex.split(
            f"{SANITIZER} -Wall -Wextra -Werror -Wno-unused-function -pthread -lssl -lcrypto"
        )
        source, program = ROOT / f"tests/openssl/{name}.c", build / name
        subprocess.run(["cc", source, "-o", program, *flags], check=True)
        found = {"OPENSSL_CONF": str(modules / "okcn.cnf"), "OPENSSL_MODULES": str(modules)}
        return site.run([program, *arguments], **found | environment)

    return run
