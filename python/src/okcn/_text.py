"""Keys as text. The core reads and writes the line, for plain and paired keys alike."""

from __future__ import annotations

from typing import NamedTuple

from ._convert import SEED_SIZE, Buffer, as_bytes, to_str
from ._core import ffi, lib
from ._output import blank, take
from ._scheme import Scheme
from ._status import check
from .errors import PairingMismatchError


class KeyKind(NamedTuple):
    """One of the core's kinds of key, and the reader of the same kind with the other pairing."""

    code: int
    other_reader: str

    def write(self, scheme: Scheme, data: bytes) -> str:
        text = blank(lib.okcn_key_text_size(scheme._pointer, self.code))
        buffers = text, len(text), data, len(data)
        check(lib.okcn_key_text_write(scheme._pointer, self.code, *buffers), "cannot write the key")
        return take(text).decode()

    def read(self, text: str | Buffer, scheme: Scheme | None) -> tuple[Scheme, bytes]:
        """The key's scheme and bytes. A scheme that is given must be the text's."""
        if isinstance(text, str):
            text = text.encode(errors="replace")  # A UnicodeError would quote the text.
        text = as_bytes("text that is not a str", text)
        scheme = scheme or self._find_scheme(text)
        data = blank(self._size(scheme))
        buffers = data, len(data), text, len(text)
        status = lib.okcn_key_text_read(scheme._pointer, self.code, *buffers)
        self._check(status, f"cannot read a key of {scheme.name}")
        return scheme, take(data)

    def _find_scheme(self, text: bytes) -> Scheme:
        slot = ffi.new("okcn_scheme **")
        status = lib.okcn_key_text_scheme(slot, self.code, text, len(text))
        self._check(status, "cannot read the key")
        return Scheme(to_str(lib.okcn_scheme_text(slot[0], lib.OKCN_LABEL_NAME)))

    def _size(self, scheme: Scheme) -> int:
        if self is PUBLIC:
            return scheme.offer_size
        return X25519_SIZE + scheme.offer_size if self is PAIRED_PUBLIC else SEED_SIZE

    def _check(self, status: int, subject: str) -> None:
        if status in (lib.OKCN_ERR_TEXT_IS_PAIRED, lib.OKCN_ERR_TEXT_IS_PLAIN):
            verb = "is" if status == lib.OKCN_ERR_TEXT_IS_PAIRED else "is not"
            raise PairingMismatchError(
                f"the key {verb} paired with X25519: read it with {self.other_reader}"
            )
        check(status, subject)


X25519_SIZE: int = lib.OKCN_X25519_SIZE

PUBLIC = KeyKind(lib.OKCN_KIND_PUBLIC, "okcn.x25519.PublicKey.from_text")
SECRET = KeyKind(lib.OKCN_KIND_SECRET, "okcn.x25519.SecretKey.from_text")
PAIRED_PUBLIC = KeyKind(lib.OKCN_KIND_PAIRED_PUBLIC, "okcn.PublicKey.from_text")
PAIRED_SECRET = KeyKind(lib.OKCN_KIND_PAIRED_SECRET, "okcn.SecretKey.from_text")
