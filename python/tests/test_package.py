"""The package's shape: its help, and what it needs."""

from __future__ import annotations

import pydoc
import re
import subprocess
import sys

import okcn


def test_help_shows_the_main_classes_and_no_inherited_noise() -> None:
    page = pydoc.plain(pydoc.render_doc(okcn))
    classes = re.findall(r"^    class (\w+)", page, re.MULTILINE)
    assert classes == ["Consensus", "Initiator", "PublicKey", "Scheme", "SecretKey"]
    assert "inherited from builtins" not in page


def test_only_x25519_needs_cryptography() -> None:
    program = "import sys; sys.modules['cryptography'] = None; import okcn; print(1); okcn.x25519"
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "1\n"
    assert "okcn[x25519]" in result.stderr.splitlines()[-1]
