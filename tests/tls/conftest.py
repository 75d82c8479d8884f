"""Installs the provider as docs/tls.md says, but under a folder of the test's own."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from manual import BLOCKS, ROOT
from programs import Site


def openssl(arguments, folder=None):
    return subprocess.check_output(["openssl", *arguments.split()], cwd=folder, text=True).strip()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tls")
    environment = os.environ | {"DESTDIR": str(folder)}
    subprocess.run(["sh", "-ec", BLOCKS["install"]], cwd=ROOT, env=environment, check=True)
    modules = folder / Path(openssl("info -modulesdir")).relative_to("/")

    config = BLOCKS["config"]
    # The library's version comes last, if it differs from the program's.
    major, minor = re.findall(r"OpenSSL (\d+)\.(\d+)", openssl("version"))[-1]
    if (int(major), int(minor)) >= (3, 5):
        config = re.sub(r"Groups = .*\n", BLOCKS["newer_groups"], config)
    (folder / "okcn.cnf").write_text(config)

    openssl(
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -keyout key.pem -out cert.pem"
        " -subj /CN=localhost -addext subjectAltName=DNS:localhost"
        " -addext basicConstraints=critical,CA:FALSE",
        folder,
    )
    return Site(folder, modules)
