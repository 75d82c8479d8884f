"""Ordinary use, with the operating system's randomness."""

from __future__ import annotations

import copy
import ctypes
import doctest
import pickle
from array import array
from types import ModuleType
from typing import Any, Callable

import numpy as np
import okcn
import pytest
from okcn import hazmat, x25519

SCHEMES = [okcn.Scheme(name, allow_insecure=True) for name in okcn.schemes()]


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme.name)
def test_exchange_agrees_on_a_fresh_key(scheme: okcn.Scheme) -> None:
    alice = scheme.initiate()
    key, reply = scheme.respond(alice.offer)

    assert (len(alice.offer), len(reply), len(key)) == (scheme.offer_size, scheme.reply_size, 32)
    assert alice.finish(reply) == key
    assert scheme.initiate().offer != alice.offer
    assert scheme.respond(alice.offer).key != key


@pytest.mark.parametrize("size", [16, 33, 128])
def test_key_size(size: int) -> None:
    alice = okcn.Scheme().initiate()
    bob = alice.scheme.respond(alice.offer, key_size=size)
    assert len(bob.key) == size
    assert alice.finish(bob.reply, key_size=size) == bob.key


@pytest.mark.parametrize(
    "wrap",
    [
        bytearray,
        memoryview,
        lambda data: memoryview(b"." + data)[1:],
        lambda data: array("B", data),
        lambda data: np.frombuffer(data, np.uint8),
        lambda data: ctypes.create_string_buffer(data, len(data)),
    ],
)
def test_any_bytes_like_input(wrap: Callable[[bytes], Any]) -> None:
    alice = okcn.Scheme().initiate()
    bob = alice.scheme.respond(wrap(alice.offer))
    assert alice.finish(wrap(bob.reply)) == bob.key


def test_ring_metadata() -> None:
    scheme = okcn.Scheme("OKCN-Sec-837")
    assert scheme.name == okcn.DEFAULT_EXCHANGE_SCHEME == "okcn-sec-837"
    assert (scheme.offer_size, scheme.reply_size, scheme.consensus_bits) == (1824, 2197, 837)
    assert (scheme.failure_log2, scheme.classical_bits, scheme.quantum_bits) == (-68, 280, 254)
    assert (scheme.insecure, scheme.supports_transport, scheme.supports_kem) == (False,) * 3
    assert (scheme.family, scheme.mechanism, scheme.noise) == ("ring", "okcn", "psi16")
    assert (scheme.n_a, scheme.q, scheme.m, scheme.g, scheme.sec_h) == (1024, 12289, 2, 8, 5)
    assert (scheme.noise_weights, scheme.noise_bits) == ((1, 1, 1, 1), 0)


def test_rlwr_metadata() -> None:
    scheme = okcn.Scheme("akcn-rlwr-1024")
    assert (scheme.family, scheme.q, scheme.p, scheme.noise) == ("rlwr", 12289, 512, "psi1")
    assert (scheme.offer_size, scheme.reply_size, scheme.failure_log2) == (1184, 1408, -236)
    assert (scheme.supports_transport, scheme.supports_kem) == (True, True)


def test_matrix_metadata() -> None:
    scheme = okcn.Scheme("akcn-hybrid-recommended")
    assert (scheme.family, scheme.n_a, scheme.n_b, scheme.l) == ("hybrid", 712, 704, 8)
    assert (scheme.q, scheme.p, scheme.message_size) == (2**15, 2**12, 32)
    assert scheme.noise_weights == (18110, 14249, 6938, 2090, 389, 44, 3)
    assert scheme.noise_bits == 16
    assert okcn.Scheme("okcn-lwe-t2").t == 2


def test_schemes_are_immutable_values() -> None:
    assert len(set(SCHEMES)) == len(okcn.schemes())
    assert pickle.loads(pickle.dumps(SCHEMES)) == SCHEMES
    with pytest.raises(AttributeError):
        SCHEMES[0].offer_size = 1  # type: ignore[misc]


@pytest.mark.parametrize("name", [scheme.name for scheme in SCHEMES if scheme.supports_kem])
def test_stored_kem_key_serves_many_times(name: str) -> None:
    original = okcn.SecretKey.generate(name)
    secret = okcn.SecretKey.from_seed(original.scheme, original.to_seed())
    public = pickle.loads(pickle.dumps(original.public_key()))
    sealed = [public.encapsulate() for _ in range(3)]

    assert {public} == {secret.public_key()}
    assert public != okcn.SecretKey.generate(name).public_key()
    assert len({each.key for each in sealed}) == 3
    assert all(secret.decapsulate(each.ciphertext) == each.key for each in sealed)


def test_transport_draws_its_own_seeds() -> None:
    key = hazmat.TransportKey("akcn-sec-837")
    message = bytes(range(key.scheme.message_size))
    first, second = (hazmat.encrypt(key.scheme, key.public_bytes, message) for _ in range(2))

    assert first != second
    assert key.decrypt(first) == key.decrypt(second) == message
    assert key.public_bytes != hazmat.TransportKey(key.scheme).public_bytes


def test_consensus_draws_its_own_choices() -> None:
    kc = okcn.Consensus("akcn", q=12289, m=2, g=16)
    sigma = np.arange(1000, dtype=np.uint16)
    key, hint = kc.con(sigma)

    assert (kc.d, kc.asymmetric, kc.choice_range) == (2687, True, 2)
    assert kc.d <= kc.d_bound < 12289 / 4
    assert set(key) == {0, 1}
    assert kc.rec(sigma + kc.d, hint) == key
    assert kc.con([]) == (array("H"), array("H"))


@pytest.mark.parametrize(
    "wrap",
    [
        tuple,
        np.array,
        lambda values: list(np.array(values)),
        lambda values: np.array(values, np.int32),
        lambda values: np.array(values, np.dtype("H").newbyteorder()),
        lambda values: np.array(values, np.uint16).repeat(2)[::2],
        lambda values: np.array(values[::-1], np.uint8)[::-1],
        lambda values: array("q", values),
        lambda values: memoryview(array("H", values[::-1]))[::-1],
        lambda values: (ctypes.c_uint16 * len(values))(*values),
    ],
)
def test_any_integer_array_gives_what_a_list_gives(wrap: Callable[[list[int]], Any]) -> None:
    kc, sigma, bits = okcn.Consensus("akcn", q=251, m=2, g=16), [3, 100, 250], [1, 1, 0]
    key, hint = kc.con(sigma, bits)

    assert kc.con(wrap(sigma), wrap(bits)) == (key, hint)
    assert kc.rec(wrap(sigma), wrap(list(hint))) == key
    assert okcn.sec_encode(wrap(bits), 2) == okcn.sec_encode(bits, 2)


def test_numpy_integers_serve_as_integers() -> None:
    q, m, g, size = np.array([12289, 2, 16, 48])
    alice = okcn.Scheme().initiate()
    key, reply = alice.scheme.respond(alice.offer, key_size=size)
    word = okcn.sec_encode([1, 0, 1], m)

    assert alice.finish(reply, key_size=size) == key
    assert type(okcn.Consensus("okcn", q=q, m=m, g=g).g) is int
    assert list(okcn.sec_decode(word, m)) == [1, 0, 1]


def test_consensus_shows_its_parameters() -> None:
    kc = okcn.Consensus("OKCN", q=12289, m=2, g=16)
    assert (kc.name, kc.q, kc.m, kc.g) == ("okcn", 12289, 2, 16)
    assert repr(kc) == "okcn.Consensus('okcn', q=12289, m=2, g=16)"
    assert {kc} == {okcn.Consensus("okcn", q=12289, m=2, g=16)}
    assert kc != okcn.Consensus("okcn", q=12289, m=2, g=8)
    with pytest.raises(AttributeError):
        kc.q = 7  # type: ignore[assignment]


def test_a_consensus_subclass_may_keep_its_own_q() -> None:
    class Halving(okcn.Consensus):
        def __init__(self, q: int) -> None:
            super().__init__("okcn", q=q // 2, m=2, g=16)
            self.q = q  # type: ignore[assignment]

    assert Halving(4096).q == 4096


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_values_can_be_copied_and_pickled(duplicate: Callable[[Any], Any]) -> None:
    kc, scheme = okcn.Consensus("akcn-e8", q=12289, m=2, g=64), okcn.Scheme()
    public = okcn.SecretKey.generate().public_key()
    results = [kc.con([0] * 8), scheme.respond(scheme.initiate().offer), public.encapsulate()]

    assert duplicate([kc, scheme, public, *results]) == [kc, scheme, public, *results]
    assert duplicate(kc).d == kc.d


def test_sec_corrects_one_error_in_each_block() -> None:
    data = [1, 0, 1, 0, 1, 1]
    word = okcn.sec_encode(data, 2)
    word[1] ^= 1
    word[9] ^= 1
    assert list(okcn.sec_decode(word, 2)) == data


def test_no_secret_prints() -> None:
    alice, secret = okcn.Scheme().initiate(), okcn.SecretKey.generate()
    shown = [
        alice,
        alice.scheme.respond(alice.offer),
        secret,
        secret.public_key().encapsulate(),
        hazmat.TransportKey("zarzar"),
        okcn.Consensus("okcn", q=12289, m=2, g=16).con([1, 2, 3]),
    ]
    assert [f"{value}" for value in shown] == [
        "<okcn.Initiator for okcn-sec-837>",
        "Response(key=<secret>, reply=<2197 bytes>)",
        "<okcn.SecretKey for akcn-e8-1024>",
        "Encapsulation(key=<secret>, ciphertext=<2560 bytes>)",
        "<okcn.hazmat.TransportKey for zarzar>",
        "Conciliation(key=<secret>, hint=<3 values>)",
    ]


@pytest.mark.parametrize("module", [okcn, x25519])
def test_package_docstring(module: ModuleType) -> None:
    failed, attempted = doctest.testmod(module)
    assert attempted
    assert not failed
