"""Encrypts a file to a stored public key, with the paired KEM and ChaCha20-Poly1305.

    encrypt_file.py keygen  my.key my.pub
    encrypt_file.py encrypt my.pub notes.txt notes.sealed
    encrypt_file.py decrypt my.key notes.sealed notes.out

Key files are text, as `okcn keygen` writes them; the raw keys of okcn 0.1 work too. A sealed file
is the KEM's ciphertext, then the AEAD's. Files are read whole, and none is ever overwritten.
"""

from __future__ import annotations

import os
import sys
from pathlib import Path

import okcn
from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import ChaCha20Poly1305
from okcn import x25519

RAW_SCHEME = okcn.Scheme("akcn-e8-1024")  # Of keys that are raw bytes, and so name none.
NONCE = bytes(12)  # Safe only because each file has its own key.


def create(path: Path, data: bytes, mode: int) -> None:
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        file.write(data)


def is_raw(data: bytes, size: int) -> bool:
    return len(data) == size and b"okcn-" not in data


def read_public(path: Path) -> x25519.PublicKey | okcn.PublicKey:
    if is_raw(data := path.read_bytes(), RAW_SCHEME.offer_size):
        return okcn.PublicKey.from_bytes(RAW_SCHEME, data)
    return x25519.PublicKey.from_text(data)


def read_secret(path: Path) -> x25519.SecretKey | okcn.SecretKey:
    if is_raw(data := path.read_bytes(), 32):
        return okcn.SecretKey.from_seed(RAW_SCHEME, data)
    return x25519.SecretKey.from_text(data)


def keygen(secret_file: Path, public_file: Path) -> None:
    with x25519.SecretKey.generate() as secret:
        create(secret_file, f"{secret.to_text()}\n".encode(), 0o600)
        create(public_file, f"{secret.public_key().to_text()}\n".encode(), 0o644)


def encrypt(public_file: Path, source: Path, target: Path) -> None:
    key, header = read_public(public_file).encapsulate()
    create(target, header + ChaCha20Poly1305(key).encrypt(NONCE, source.read_bytes(), None), 0o644)


def decrypt(secret_file: Path, source: Path, target: Path) -> None:
    sealed = source.read_bytes()
    with read_secret(secret_file) as secret:
        size = secret.scheme.reply_size
        key = secret.decapsulate(sealed[:size])
    create(target, ChaCha20Poly1305(key).decrypt(NONCE, sealed[size:], None), 0o600)


def main() -> None:
    command, paths = sys.argv[1:2], [Path(argument) for argument in sys.argv[2:]]
    try:
        if command == ["keygen"] and len(paths) == 2:
            keygen(*paths)
        elif command == ["encrypt"] and len(paths) == 3:
            encrypt(*paths)
        elif command == ["decrypt"] and len(paths) == 3:
            decrypt(*paths)
        else:
            sys.exit(__doc__)
    except InvalidTag:
        sys.exit("error: the file is damaged, or was encrypted to another key")
    except (okcn.InputError, OSError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
