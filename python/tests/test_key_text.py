"""Keys as text: what people's tools make of a key file is read, and each refusal has a cause."""

from __future__ import annotations

import base64
import codecs
import hashlib
import textwrap
import traceback
from typing import Any, Callable

import okcn
import pytest
from okcn import x25519

NAME = "akcn-rlwr-512"
SECRETS: list[Any] = [module.SecretKey.from_seed(NAME, b"\xfb" * 32) for module in (okcn, x25519)]
KEYS = [*SECRETS, *(secret.public_key() for secret in SECRETS)]
each_key = pytest.mark.parametrize("key", KEYS, ids=repr)


def split(text: str) -> tuple[str, str]:
    head, _, body = text.rpartition(":")
    return head + ":", body


def wrapped(text: str, width: int, indent: str = "") -> str:
    return "\r\n".join(textwrap.wrap(text, width, subsequent_indent=indent, break_on_hyphens=False))


def standard_base64(text: str) -> str:
    head, body = split(text)
    return head + body.replace("-", "+").replace("_", "/") + "=" * (-len(body) % 4)


SAVED: dict[str, Callable[[str], Any]] = {
    "echo": lambda text: text + "\n",
    "echo in cmd.exe": lambda text: (text + " \r\n").encode(),
    "Notepad's UTF-8 with a mark": lambda text: (text + "\r\n").encode("utf-8-sig"),
    "that mark in a str": lambda text: "\ufeff" + text,
    "PowerShell's redirection": lambda text: ("\ufeff" + text + "\r\n").encode("utf-16-le"),
    "PowerShell's wrapping": lambda text: wrapped(text, 40).encode("utf-16"),
    "Notepad's big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "mail": lambda text: "\r\n\r\n" + wrapped(text, 72) + "\r\n",
    "mail with flowed lines": lambda text: wrapped(text, 30).replace("\r", " \r"),
    "indented": lambda text: "\t" + wrapped(text, 64, "    "),
    "carriage returns alone": lambda text: f"# mine\r{text}\r",
    "comments": lambda text: f"# caf\u00e9: 2 keys\n{text}\n  # end".encode("cp1252"),
    "comments in UTF-16": lambda text: f"# \u010a\u010d\U0001f511\n{text}".encode("utf-16"),
    "a capital letter": lambda text: split(text)[0].upper() + split(text)[1],
    "standard base64": standard_base64,
    "a mutable buffer": lambda text: bytearray(text, "ascii"),
}


@each_key
@pytest.mark.parametrize("form", SAVED)
def test_key_files_as_people_save_them(key: Any, form: str) -> None:
    text = key.to_text()
    assert type(key).from_text(SAVED[form](text)).to_text() == text
    assert type(key).from_text(SAVED[form](text), key.scheme).to_text() == text


def with_typo(text: str) -> str:
    return text[:-10] + ("A" if text[-10] != "A" else "B") + text[-9:]


DAMAGED: dict[str, Callable[[str], Any]] = {
    "too large": lambda text: text + " " * 2**18,
    "half a UTF-16 unit": lambda text: text.encode("utf-16")[:-1],
    "no head": lambda text: split(text)[1],
    "an unknown name": lambda text: text.replace("rlwr", "rlwx", 1),
    "two keys": lambda text: f"{text}\n{text}\n",
    "a stray character": lambda text: text + "\ud800",
    "cut short": lambda text: text[:-4],
    "a typo": with_typo,
}


def refusal(reader: Any, *arguments: Any, kind: type[Exception] = okcn.KeyTextError) -> str:
    """The error's message, after checking that its whole traceback shows no part of any key."""
    with pytest.raises(kind) as caught:
        reader.from_text(*arguments)
    shown = "".join(traceback.format_exception(caught.type, caught.value, caught.tb))
    for key in KEYS:
        body = split(key.to_text())[1]
        assert not any(body[i : i + 8] in shown for i in range(len(body) - 8))
    return str(caught.value)


@each_key
def test_each_refusal_has_its_own_cause(key: Any) -> None:
    messages = [refusal(type(key), damage(key.to_text())) for damage in DAMAGED.values()]
    messages.append(refusal(type(key), key.to_text(), "akcn-e8-1024"))
    assert len({message.split(": ", 1)[1] for message in messages}) == len(messages)
    assert refusal(type(key), "") == refusal(type(key), DAMAGED["no head"](key.to_text()))
    assert "checksum" in refusal(type(key), with_typo(key.to_text()))


@pytest.mark.parametrize("module", [okcn, x25519])
def test_the_other_kind_of_key_is_refused(module: Any) -> None:
    secret = module.SecretKey.generate(NAME)
    assert "secret key" in refusal(module.PublicKey, secret.to_text())
    assert "public key" in refusal(module.SecretKey, secret.public_key().to_text())


@pytest.mark.parametrize("scheme", [None, NAME])
@pytest.mark.parametrize("kind", ["SecretKey", "PublicKey"])
def test_the_other_pairing_names_its_reader(kind: str, scheme: str | None) -> None:
    plain, paired = (key.to_text() for key in KEYS if type(key).__name__ == kind)
    for module, text, owner in [(okcn, paired, "okcn.x25519"), (x25519, plain, "okcn")]:
        message = refusal(getattr(module, kind), text, scheme, kind=okcn.PairingMismatchError)
        assert message.endswith(f"read it with {owner}.{kind}.from_text")


@each_key
def test_swapped_arguments_do_not_show_the_key(key: Any) -> None:
    assert "characters" in refusal(type(key), NAME, key.to_text(), kind=okcn.UnknownSchemeError)


def test_a_path_is_not_a_text(tmp_path: Any) -> None:
    assert "Path" in refusal(okcn.SecretKey, tmp_path, kind=TypeError)


@pytest.mark.parametrize(("module", "prefix"), [(okcn, ""), (x25519, "x25519+")])
def test_a_public_key_with_a_good_checksum_is_still_validated(module: Any, prefix: str) -> None:
    scheme = module.Scheme("akcn-e8-1024")
    head, data = f"okcn-public-key:{prefix}akcn-e8-1024:".encode(), b"\xff" * scheme.offer_size
    text = head + base64.urlsafe_b64encode(data + hashlib.sha256(head + data).digest()[:4])
    assert "coefficient" in refusal(module.PublicKey, text, kind=okcn.CoefficientError)
