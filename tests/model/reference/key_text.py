"""Keys as text. `kind` is "public" or "secret", and `name` a plain or a paired scheme's."""

from __future__ import annotations

import base64
import codecs
import re

from .symmetric import sha256


def write(kind: str, name: str, key: bytes) -> str:
    head = f"okcn-{kind}-key:{name}:"
    body = base64.urlsafe_b64encode(key + sha256(head.encode() + key)[:4])
    return head + body.decode().rstrip("=")


def read(kind: str, name: str, size: int, file: bytes) -> bytes:
    """The key's `size` bytes, not yet validated. Every refusal is a ValueError."""
    if len(file) > 256 * 1024:
        raise ValueError("too long")
    if file.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        file = file.decode("utf-16", "surrogatepass").encode("ascii", "replace")
    lines = re.split(rb"[\r\n]", file.removeprefix(codecs.BOM_UTF8))
    kept = b"".join(line for line in lines if not line.lstrip(b" \t").startswith(b"#"))
    head, _, body = b"".join(kept.split()).rpartition(b":")
    body = body.rstrip(b"=").replace(b"+", b"-").replace(b"/", b"_")
    key = base64.urlsafe_b64decode(body + b"==")[:-4]
    if len(key) != size or head.lower() + b":" + body != write(kind, name, key).encode():
        raise ValueError("not the text of such a key")
    return key
