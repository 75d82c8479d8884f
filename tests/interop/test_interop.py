"""Every pair of languages agrees on keys, as separate processes."""

from __future__ import annotations

import subprocess
from pathlib import Path

import okcn
import pytest
from peer import fingerprint
from peers import PEERS, exchange, run

SCHEMES = [okcn.Scheme(name, allow_insecure=True) for name in okcn.schemes()]
KEM_SCHEMES = [scheme.name for scheme in SCHEMES if scheme.supports_kem]


@pytest.mark.parametrize("responder", PEERS)
@pytest.mark.parametrize("initiator", PEERS)
def test_exchange(initiator: str, responder: str) -> None:
    reports = exchange(initiator, responder, okcn.schemes())

    assert len({alice.fingerprint for alice, _ in reports}) == len(SCHEMES)
    for scheme, (alice, bob) in zip(SCHEMES, reports):
        assert alice.scheme == bob.scheme == scheme.name
        assert alice.backend == bob.backend == okcn.backend()
        assert (alice.bytes_sent, bob.bytes_sent) == (scheme.offer_size, scheme.reply_size)
        assert alice.fingerprint == bob.fingerprint, scheme.name


@pytest.mark.parametrize("owner", PEERS)
@pytest.mark.parametrize("scheme", KEM_SCHEMES)
def test_stored_kem_key(scheme: str, owner: str, tmp_path: Path) -> None:
    secret, public, ciphertext = (tmp_path / name for name in ("secret", "public", "ciphertext"))
    run(owner, "keygen", scheme, secret, public)
    secret_key = okcn.SecretKey.from_seed(scheme, secret.read_bytes())

    for sender in PEERS:
        sent = run(sender, "encapsulate", scheme, public, ciphertext)
        assert sent == fingerprint(secret_key.decapsulate(ciphertext.read_bytes())) + "\n", sender
        for receiver in PEERS:
            assert run(receiver, "decapsulate", scheme, secret, ciphertext) == sent, receiver


@pytest.mark.parametrize("language", PEERS)
def test_malformed_public_key_is_refused(
    language: str, tmp_path: Path, capfd: pytest.CaptureFixture[str]
) -> None:
    scheme = okcn.Scheme("akcn-e8-1024")
    public = tmp_path / "public"
    public.write_bytes(b"\xff" * scheme.offer_size)
    with pytest.raises(subprocess.CalledProcessError, match="exit status 1"):
        run(language, "encapsulate", scheme.name, public, tmp_path / "ciphertext")
    assert "coefficient" in capfd.readouterr().err.lower()
