"""SHA-256 and AES against OpenSSL, and the generated tables against their generator."""

import hashlib
import random
import struct
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from toolchain import CMAKE_BUILD, ROOT, output_of

each_backend = pytest.mark.parametrize("backend", ["best", "no-vaes", "no-aes,no-sha", "portable"])


def ask(backend, data, *request):
    command = [CMAKE_BUILD / "primitives", *map(str, request)]
    return subprocess.check_output(command, input=data, env={"OKCN_BACKEND": backend})


@each_backend
def test_sha256_at_every_padding(backend):
    generator = random.Random(1)
    for size in [*range(200), 17184]:
        first, second = generator.randbytes(size), generator.randbytes(generator.randrange(300))
        expected = hashlib.sha256(first).digest() + hashlib.sha256(second).digest()
        assert ask(backend, first + second, "hash", size) == 2 * expected


@each_backend
@pytest.mark.parametrize("kind", ["secret", "public"])
def test_aes_streams(backend, kind):
    generator = random.Random(2)
    for blocks in [*range(2, 40, 2), 1200]:
        seed, index = generator.randbytes(32), generator.randrange(2**32)
        key, mask = (seed, bytes(16)) if kind == "secret" else (seed[:16], seed[16:])
        low, high = struct.unpack("<QQ", mask)
        counters = b"".join(struct.pack("<QQ", j ^ low, index ^ high) for j in range(blocks))
        expected = Cipher(algorithms.AES(key), modes.ECB()).encryptor().update(counters)
        assert ask(backend, seed, kind, index, blocks) == expected


def test_tables_are_their_generators_output():
    generated = output_of(sys.executable, ROOT / "tools/generate_tables.py")
    assert generated == (ROOT / "c/src/kernels/tables.h").read_text()
