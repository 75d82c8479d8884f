"""What the latest release promised still holds. Start it through `tools/python.sh api`."""

from __future__ import annotations

import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import griffe
import okcn
import pytest

PYTHON = Path(__file__).resolve().parents[1]
RELEASE = Path(os.environ["OKCN_RELEASE"])  # Its sources, with the package built into installed/.

STORE = """
import okcn, pickle, sys
assert okcn.__file__.startswith(sys.argv[1])
secret = okcn.SecretKey.generate(sys.argv[2])
public = secret.public_key()
stored = secret.to_seed(), public.to_bytes(), public, public.encapsulate()
sys.stdout.buffer.write(pickle.dumps(stored))
"""


def run_release(*arguments: str | Path) -> bytes:
    environment = {**os.environ, "PYTHONPATH": str(RELEASE / "installed")}
    return subprocess.check_output([sys.executable, *arguments], env=environment)


def breaks(source: Path) -> list[str]:
    old, new = (
        griffe.load("okcn", search_paths=[folder], resolve_aliases=True, allow_inspection=False)
        for folder in (RELEASE / "python/src", source)
    )
    return [change.explain() for change in griffe.find_breaking_changes(old, new)]


def test_no_name_or_signature_is_broken() -> None:
    assert breaks(PYTHON / "src") == []


@pytest.mark.parametrize(
    ("file", "before", "after"),
    [
        ("_kem.py", "def to_seed", "def seed"),
        ("_scheme.py", "def finish(self, reply", "def finish(self, answer"),
        ("_properties.py", "def sec_h", "def h"),
        ("hazmat.py", "def encrypt", "def seal"),
    ],
)
def test_a_planted_break_is_seen(file: str, before: str, after: str, tmp_path: Path) -> None:
    path = shutil.copytree(PYTHON / "src/okcn", tmp_path / "okcn") / file
    path.write_text(path.read_text().replace(before, after))
    assert breaks(tmp_path)


@pytest.mark.parametrize("name", ["akcn-e8-1024", "akcn-lwe-752"])
def test_stored_keys_and_ciphertexts_open(name: str) -> None:
    seed, encoded, public, sent = pickle.loads(run_release("-c", STORE, RELEASE, name))
    secret = okcn.SecretKey.from_seed(name, seed)
    assert secret.public_key() == okcn.PublicKey.from_bytes(name, encoded) == public
    assert secret.decapsulate(sent.ciphertext) == sent.key


def test_the_examples_files_open(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    old, new = (folder / "examples/encrypt_file.py" for folder in (RELEASE / "python", PYTHON))
    Path("notes").write_bytes(b"attack at dawn")
    run_release(old, "keygen", "key", "pub")
    run_release(old, "encrypt", "pub", "notes", "by-old")
    subprocess.run([sys.executable, new, "decrypt", "key", "by-old", "first"], check=True)
    subprocess.run([sys.executable, new, "encrypt", "pub", "notes", "by-new"], check=True)
    run_release(old, "decrypt", "key", "by-new", "second")
    assert Path("first").read_bytes() == Path("second").read_bytes() == b"attack at dawn"
