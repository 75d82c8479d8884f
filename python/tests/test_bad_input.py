"""Each mistake gets its own exception, and nothing is truncated or coerced."""

from __future__ import annotations

import pickle
from array import array
from typing import Any, Callable, NamedTuple

import numpy as np
import okcn
import pytest
from okcn import _status, hazmat, x25519
from okcn._core import ffi

SCHEME = okcn.Scheme("akcn-e8-1024")  # It serves for exchange, transport and the KEM.
SEED = bytes(32)
OFFER = SCHEME.initiate().offer
REPLY = SCHEME.respond(OFFER).reply
MESSAGE = bytes(SCHEME.message_size)
SECRET = okcn.SecretKey.generate(SCHEME)
KC = okcn.Consensus("okcn", q=12289, m=2, g=16)
E8 = okcn.Consensus("akcn-e8", q=12289, m=2, g=64)


class Entry(NamedTuple):
    """A way for outside bytes to enter, with a value that it accepts."""

    argument: str
    valid: bytes
    call: Callable[[Any], object]


MESSAGE_ENTRIES = [
    Entry("offer", OFFER, SCHEME.respond),
    Entry("offer", OFFER, lambda data: hazmat.respond(SCHEME, data, SEED)),
    Entry("reply", REPLY, lambda data: SCHEME.initiate().finish(data)),
    Entry("public key", OFFER, lambda data: okcn.PublicKey.from_bytes(SCHEME, data)),
    Entry("public key", OFFER, lambda data: hazmat.encrypt(SCHEME, data, MESSAGE)),
    Entry("ciphertext", REPLY, SECRET.decapsulate),
    Entry("ciphertext", REPLY, hazmat.TransportKey(SCHEME).decrypt),
]
ENTRIES = [
    *MESSAGE_ENTRIES,
    Entry("message", MESSAGE, lambda data: hazmat.encrypt(SCHEME, OFFER, data)),
    Entry("seed", SEED, lambda data: okcn.SecretKey.from_seed(SCHEME, data)),
    Entry("seed", SEED, lambda data: hazmat.initiate(SCHEME, data)),
    Entry("seed", SEED, lambda data: hazmat.respond(SCHEME, OFFER, data)),
    Entry("seed", SEED, lambda data: hazmat.encapsulate(SECRET.public_key(), data)),
    Entry("seed", SEED, lambda data: hazmat.TransportKey(SCHEME, data)),
    Entry("seed", SEED, lambda data: hazmat.encrypt(SCHEME, OFFER, MESSAGE, data)),
]


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.argument)
def test_wrong_length(entry: Entry) -> None:
    size = len(entry.valid)
    entry.call(entry.valid)
    for actual in (0, size - 1, size + 1):
        message = f"{entry.argument}: expected {size}, got {actual}$"
        with pytest.raises(okcn.LengthError, match=message) as caught:
            entry.call(bytes(actual))
        copy = pickle.loads(pickle.dumps(caught.value))
        assert (copy.expected, copy.actual) == (size, actual)


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.argument)
def test_wrong_type(entry: Entry) -> None:
    size = len(entry.valid)
    strided = memoryview(bytes(2 * size))[::2], np.zeros(2 * size, np.uint8)[::2]
    for wrong in ("a" * size, size, list(entry.valid), *strided, array("H", entry.valid)):
        with pytest.raises(TypeError, match=f"{entry.argument} must be a contiguous buffer"):
            entry.call(wrong)


@pytest.mark.parametrize("entry", MESSAGE_ENTRIES, ids=lambda entry: entry.argument)
def test_coefficient_must_be_below_q(entry: Entry) -> None:
    entry.call((SCHEME.q - 1).to_bytes(2, "little") + entry.valid[2:])
    with pytest.raises(okcn.CoefficientError, match="coefficient"):
        entry.call(SCHEME.q.to_bytes(2, "little") + entry.valid[2:])


def test_none_is_never_a_message_or_a_required_seed() -> None:
    for entry in ENTRIES[:-2]:  # The last two draw a seed when given None.
        with pytest.raises(TypeError, match="not NoneType"):
            entry.call(None)


def test_refused_reply_leaves_the_initiator_usable() -> None:
    alice = okcn.Scheme("okcn-sec-837").initiate()
    key, reply = alice.scheme.respond(alice.offer)
    with pytest.raises(okcn.PaddingError, match="padding"):
        alice.finish(reply[:-1] + bytes([reply[-1] | 0x80]))
    with pytest.raises(okcn.CoefficientError):
        alice.finish(b"\xff\xff" + reply[2:])
    partial = bytearray(reply[:100])
    with pytest.raises(okcn.LengthError):
        alice.finish(partial)
    partial += reply[100:]
    assert alice.finish(partial) == key


@pytest.mark.parametrize("size", [-1, 0, 15, 129, True, 2**32 + 32, 2**64 + 32])
def test_bad_key_size(size: int) -> None:
    with pytest.raises(okcn.KeySizeError, match=r"16.*128"):
        SCHEME.respond(OFFER, key_size=size)
    with pytest.raises(okcn.KeySizeError, match=r"16.*128"):
        SCHEME.initiate().finish(REPLY, key_size=size)


@pytest.mark.parametrize("name", ["", "kyber", "zarzar ", "zarzar\0", "zarz\u00e4r", "\ud800"])
def test_unknown_scheme(name: str) -> None:
    with pytest.raises(okcn.UnknownSchemeError) as caught:
        okcn.Scheme(name)
    assert repr(name) in str(caught.value)


def test_insecure_scheme_needs_the_opt_in() -> None:
    with pytest.raises(okcn.InsecureSchemeError, match="allow_insecure=True"):
        okcn.Scheme("okcn-lwe-challenge")
    with pytest.raises(okcn.InsecureSchemeError):
        hazmat.initiate("okcn-lwe-challenge", SEED)
    assert okcn.Scheme("okcn-lwe-challenge", allow_insecure=True).insecure


def test_kem_refuses_other_schemes_and_says_why() -> None:
    why = r"failure rate 2\^-68.*akcn-e8-1024"
    with pytest.raises(okcn.UnsupportedError, match=why):
        okcn.SecretKey.generate("okcn-sec-837")
    with pytest.raises(okcn.UnsupportedError, match=why):
        okcn.SecretKey.from_seed("okcn-sec-837", SEED)
    with pytest.raises(okcn.UnsupportedError, match=why):
        okcn.PublicKey.from_bytes("okcn-sec-837", OFFER)


def test_transport_refuses_symmetric_schemes() -> None:
    with pytest.raises(okcn.UnsupportedError, match="transport"):
        hazmat.TransportKey("okcn-sec-837")
    with pytest.raises(okcn.UnsupportedError, match="transport"):
        hazmat.encrypt("okcn-sec-837", OFFER, MESSAGE)


def test_each_failed_condition_has_its_own_message() -> None:
    reasons = []
    for name, q, m, g in [
        ("kyber", 12289, 2, 16),
        ("okcn", 65537, 2, 16),
        ("okcn", 7, 5, 2),
        ("akcn", 12289, 16, 16),
        ("frodo", 12289, 2, 2),
        ("akcn-d4", 4096, 2, 4),
        ("akcn-e8", 12289, 2, 2),
        ("okcn", -1, 2, 16),
        ("okcn", 2**32 + 12289, 2, 16),
    ]:
        with pytest.raises(okcn.ParameterError, match=f"q={q}") as caught:
            okcn.Consensus(name, q=q, m=m, g=g)
        reasons.append(str(caught.value).split(": ", 1)[-1])
    assert len(set(reasons)) == len(reasons)


@pytest.mark.parametrize(
    ("call", "exception", "message"),
    [
        (lambda: KC.con([12289]), okcn.RangeError, "Con"),
        (lambda: KC.con([0], [2]), okcn.RangeError, "choice"),
        (lambda: KC.rec([0], [16]), okcn.RangeError, "hint"),
        (lambda: KC.con([-1]), okcn.RangeError, "sigma: a value is negative"),
        (lambda: KC.con([65536]), okcn.RangeError, "too large for uint16"),
        (lambda: KC.con([1, 2], [0]), okcn.LengthError, "choice: expected 2, got 1"),
        (lambda: KC.rec([1, 2], [0]), okcn.LengthError, "hint: expected 2, got 1"),
        (lambda: E8.con([0] * 7), okcn.LengthError, "groups of 8"),
        (lambda: KC.con([1.0]), TypeError, "only integers"),  # type: ignore[list-item]
        (lambda: KC.con("12"), TypeError, "only integers"),  # type: ignore[arg-type]
        (lambda: KC.con(b"12"), TypeError, "uint16"),
        (lambda: KC.con({1, 2}), TypeError, "not set"),  # type: ignore[arg-type]
        (lambda: KC.con(np.zeros(2)), TypeError, "only integers"),
        (lambda: KC.con(np.array([-1])), okcn.RangeError, "negative"),
        (lambda: KC.con(np.array([2**32])), okcn.RangeError, "too large for uint16"),
        (lambda: KC.con(np.zeros((2, 3), np.uint16)), okcn.InputError, r"shape is \(2, 3\)"),
        (lambda: KC.rec([0], np.zeros((1, 1), int)), okcn.InputError, "hint must have one dim"),
        (lambda: okcn.sec_encode(np.zeros((2, 3), np.uint8), 2), okcn.InputError, "one dim"),
        (lambda: okcn.sec_encode([0], 1), okcn.ParameterError, "h=1"),
        (lambda: okcn.sec_decode([0], 2**32 + 2), okcn.ParameterError, "h=4294967298"),
        (lambda: okcn.sec_encode([0, 1, 2], 2), okcn.RangeError, "bit"),
        (lambda: okcn.sec_encode([0, 1, 256], 2), okcn.RangeError, "too large for uint8"),
        (lambda: okcn.sec_decode([0] * 7, 2), okcn.LengthError, "groups of 6"),
    ],
)
def test_bad_consensus_input(
    call: Callable[[], object], exception: type[Exception], message: str
) -> None:
    with pytest.raises(exception, match=message):
        call()


@pytest.mark.parametrize(
    ("kind", "maker"),
    [
        (okcn.PublicKey, "PublicKey.from_bytes"),
        (okcn.SecretKey, "SecretKey.generate"),
        (okcn.Initiator, "Scheme.initiate"),
        (x25519.PublicKey, "PublicKey.from_text"),
        (x25519.SecretKey, "SecretKey.from_text"),
        (x25519.Initiator, "Scheme.initiate"),
    ],
)
def test_calling_a_class_names_its_constructors(kind: type, maker: str) -> None:
    for arguments in [(), (SCHEME.name, OFFER)]:
        with pytest.raises(TypeError, match=maker):
            kind(*arguments)


def test_wrong_scalar_types() -> None:
    untyped: Any = okcn
    calls: list[Callable[[], object]] = [
        lambda: untyped.Scheme(b"zarzar"),
        lambda: untyped.Scheme(None),
        lambda: untyped.Scheme("okcn-lwe-challenge", allow_insecure="false"),
        lambda: untyped.Scheme(SCHEME.name).respond(OFFER, key_size=32.0),
        lambda: untyped.Consensus("okcn", q=12289.0, m=2, g=16),
        lambda: untyped.sec_encode([0, 0, 0], "2"),
        lambda: untyped.SecretKey.generate(None),
        lambda: untyped.hazmat.encapsulate(SECRET, SEED),
    ]
    for call in calls:
        with pytest.raises(TypeError):
            call()


def test_every_status_that_python_can_meet_has_an_exception() -> None:
    statuses = ffi.typeof("okcn_status").relements
    unmapped = {name for name, code in statuses.items() if code not in _status._EXCEPTIONS}
    ruled_out = "NULL OVERLAP INPUT_LENGTH OUTPUT_LENGTH SEED_SIZE FLAGS"
    ruled_out += " TEXT_IS_PAIRED TEXT_IS_PLAIN"  # The reader words these itself.
    ruled_out += " LOW_ORDER LIBCRYPTO"  # These are C's pairing's.
    assert unmapped == {"OKCN_OK", *(f"OKCN_ERR_{name}" for name in ruled_out.split())}
    assert issubclass(okcn.InputError, okcn.Error)
    assert issubclass(okcn.InputError, ValueError)
