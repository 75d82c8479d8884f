"""The blocks of docs/tls.md that no connection between two programs runs."""

import subprocess

import pytest
from manual import BLOCKS, ROOT


def shell(script, folder):
    return subprocess.check_output(["sh", "-ec", script], cwd=folder, text=True)


@pytest.mark.parametrize("role", ["client", "server", "tokio_server"])
def test_the_rustls_code_is_what_the_tests_compile(role):
    source = (ROOT / f"rust/tls-example/src/{role}.rs").read_text()
    assert BLOCKS[f"rustls_{role}"] in source


def test_the_example_runs():
    assert "0xfe4d" in shell(BLOCKS["cargo_run"], ROOT)


def test_the_crates_can_be_added(tmp_path):
    add = BLOCKS["cargo_add"].replace("file:///path/to/okcn", f"'{ROOT.as_uri()}'")
    tree = shell(f"cargo init -q --name user\n{add}cargo tree -q --invert rustls", tmp_path)
    assert "okcn v" in tree
