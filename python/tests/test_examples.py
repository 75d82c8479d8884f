"""Runs each program in python/examples as a user would."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

import okcn
import pytest

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def run(example: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-W", "error", str(EXAMPLES / example), *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=60)


def encrypt_file(arguments: str) -> str:
    """Gives the error message, which is empty exactly when the program succeeds."""
    result = run("encrypt_file.py", *arguments.split())
    assert bool(result.stderr) == bool(result.returncode)
    assert "Traceback" not in result.stderr
    return result.stderr


@pytest.mark.parametrize("example", ["exchange.py", "key_transport.py"])
def test_keys_agree(example: str) -> None:
    assert run(example).stdout.endswith("keys agree: True\n")


def test_asyncio_exchange() -> None:
    result = run("asyncio_exchange.py")
    assert (result.returncode, result.stderr) == (0, "")
    assert sorted(result.stdout.splitlines()) == [
        f"received: hello from client {i}" for i in range(3)
    ]


@pytest.fixture
def _sealed_file(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("notes").write_bytes(b"attack at dawn")
    assert not encrypt_file("keygen my.key my.pub")
    assert not encrypt_file("encrypt my.pub notes sealed")


@pytest.mark.usefixtures("_sealed_file")
def test_encrypt_file_round_trip() -> None:
    assert not encrypt_file("decrypt my.key sealed opened")
    assert Path("opened").read_bytes() == b"attack at dawn"
    assert b"attack" not in Path("sealed").read_bytes()
    assert Path("my.key").stat().st_mode & 0o077 == 0
    assert Path("my.pub").read_text().startswith("okcn-public-key:x25519+akcn-rlwr-1024:")


@pytest.mark.usefixtures("_sealed_file")
def test_encrypt_file_explains_mistakes() -> None:
    Path("truncated").write_bytes(Path("sealed").read_bytes()[:-1])
    assert not encrypt_file("keygen other.key other.pub")

    assert "another key" in encrypt_file("decrypt other.key sealed opened")
    assert "damaged" in encrypt_file("decrypt my.key truncated opened")
    assert "public key" in encrypt_file("decrypt my.pub sealed opened")
    assert "secret key" in encrypt_file("encrypt my.key notes opened")
    assert "exists" in encrypt_file("keygen my.key new.pub")
    assert not Path("opened").exists()


@pytest.mark.usefixtures("_sealed_file")
def test_encrypt_file_takes_raw_keys_too() -> None:
    secret = okcn.SecretKey.generate("akcn-e8-1024")
    Path("raw.key").write_bytes(secret.to_seed())
    Path("raw.pub").write_bytes(secret.public_key().to_bytes())

    assert not encrypt_file("encrypt raw.pub notes raw.sealed")
    assert not encrypt_file("decrypt raw.key raw.sealed opened")
    assert Path("opened").read_bytes() == b"attack at dawn"
