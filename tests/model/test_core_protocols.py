"""The core's exchange, transport and KEM against the model, byte for byte."""

import math
import random

import numpy as np
import okcn
import pytest
from okcn import hazmat
from reference import noise, protocol
from reference.consensus import MECHANISMS
from reference.construction import write
from reference.integers import Refused
from reference.matrix import Matrix
from reference.ring import Q, SecRing, ntt
from reference.rlwr import P, RoundedRing
from reference.schemes import INSECURE_SCHEMES, KEM_SCHEMES, SCHEMES, TRANSPORT_SCHEMES

RING_SCHEMES = [
    name for name, model in SCHEMES.items() if not isinstance(model, (Matrix, RoundedRing))
]


@pytest.fixture
def model(name):
    return SCHEMES[name]


@pytest.fixture
def core(name):
    return okcn.Scheme(name, allow_insecure=True)


@pytest.fixture
def rng(request):
    return random.Random(request.node.name)


def well_formed_messages(model, fields, rng):
    """All zero, every field at its largest, both mixed, and uniform."""
    values = np.random.default_rng(rng.getrandbits(64)).integers
    yield write(fields, [np.zeros(length, np.int64) for length, _ in fields])
    yield write(fields, [np.full(length, modulus - 1) for length, modulus in fields])
    yield write(fields, [values(0, 2, length) * (modulus - 1) for length, modulus in fields])
    for _ in range(repeats(model)):
        yield write(fields, [values(0, modulus, length) for length, modulus in fields])


def repeats(model):
    return 1 if isinstance(model, Matrix) else 4


def flip_bit(message, position):
    return (int.from_bytes(message, "little") ^ 1 << position).to_bytes(len(message), "little")


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (Refused, okcn.LengthError, okcn.PaddingError, okcn.CoefficientError):
        return "refused"


def test_the_core_has_exactly_the_schemes_of_the_model():
    assert sorted(okcn.schemes()) == sorted(SCHEMES)


@pytest.mark.parametrize("name", SCHEMES)
def test_metadata(name, core, model):
    expected = {
        "offer_size": sum(field.size for field in model.offer_fields),
        "reply_size": sum(field.size for field in model.reply_fields),
        "consensus_bits": model.consensus_bits,
        "message_size": protocol.message_size(model) if name in TRANSPORT_SCHEMES else 0,
        "insecure": name in INSECURE_SCHEMES,
        "supports_transport": name in TRANSPORT_SCHEMES,
        "supports_kem": name in KEM_SCHEMES,
        "m": model.mechanism.m,
        "g": model.mechanism.g,
        "sec_h": model.h if isinstance(model, SecRing) else 0,
        "noise": model.noise,
    }
    if isinstance(model, Matrix):
        expected |= {key: getattr(model, key) for key in ("family", "n_a", "n_b", "q", "p", "t")}
        expected |= {"l": model.columns, "noise_bits": noise.table_bits(model.noise)}
        expected |= {"noise_weights": noise.TABLE_WEIGHTS[model.noise]}
    elif isinstance(model, RoundedRing):
        eta = noise.BINOMIAL_ETA[model.noise]
        weights = tuple(math.comb(2 * eta, eta + value) for value in range(eta + 1))
        expected |= {"family": "rlwr", "n_a": model.n, "n_b": model.n, "q": Q, "p": P, "t": 0}
        expected |= {"l": 0, "noise_bits": 2 * eta, "noise_weights": weights}
    else:
        expected |= {"family": "ring", "n_a": model.n, "n_b": model.n, "q": Q, "p": 0, "t": 0}
        expected |= {"noise_bits": 0, "noise_weights": noise.PLANE_WEIGHTS[model.noise]}
    assert {key: getattr(core, key) for key in expected} == expected
    assert MECHANISMS[core.mechanism] is type(model.mechanism)


@pytest.mark.parametrize("name", SCHEMES)
def test_seeded_exchanges(core, model, rng):
    for _ in range(repeats(model)):
        first_seed, second_seed = rng.randbytes(32), rng.randbytes(32)
        initiator, offer = (
            hazmat.initiate(core, first_seed),
            protocol.Initiator(model, first_seed).offer,
        )
        assert initiator.offer == offer
        key, reply = protocol.respond(model, offer, second_seed)
        assert hazmat.respond(core, offer, second_seed) == (key, reply)
        assert initiator.finish(reply) == key


@pytest.mark.parametrize("name", SCHEMES)
def test_arbitrary_offers(core, model, rng):
    for offer in well_formed_messages(model, model.offer_fields, rng):
        seed = rng.randbytes(32)
        assert hazmat.respond(core, offer, seed) == protocol.respond(model, offer, seed)


@pytest.mark.parametrize("name", SCHEMES)
def test_arbitrary_replies(core, model, rng):
    seed = rng.randbytes(32)
    initiator = protocol.Initiator(model, seed)
    for reply in well_formed_messages(model, model.reply_fields, rng):
        assert hazmat.initiate(core, seed).finish(reply) == initiator.finish(reply)


@pytest.mark.parametrize("name", RING_SCHEMES)
def test_replies_that_put_sigma_on_decision_boundaries(core, model, rng):
    """Y2 = NTT(sigma)/NTT(x1) hands Rec chosen values, with ties that random ones rarely reach."""
    values = np.random.default_rng(rng.getrandbits(64)).integers
    transform = np.zeros(1)
    while not transform.all():
        seed = rng.randbytes(32)
        initiator = protocol.Initiator(model, seed)
        transform = ntt(model.sample(initiator.noise_key, 0, model.n))
    inverse = np.array([pow(value, -1, Q) for value in transform.tolist()])
    for steps in (2, 4, 8, 4 * model.mechanism.g):
        for jitter in (0, 1):
            sigma = values(0, steps, model.n) * Q // steps + values(-jitter, jitter + 1, model.n)
            hints = [values(0, modulus, length) for length, modulus in model.reply_fields[1:]]
            for scale in (0, 1):
                runs = [ntt(sigma % Q) * inverse % Q, *(scale * run for run in hints)]
                reply = write(model.reply_fields, runs)
                assert hazmat.initiate(core, seed).finish(reply) == initiator.finish(reply)


@pytest.mark.parametrize("name", SCHEMES)
def test_the_same_messages_are_refused(core, model, rng):
    seed = rng.randbytes(32)
    initiator = protocol.Initiator(model, seed)
    zeros = bytes(core.reply_size)
    last_bits = [flip_bit(zeros, 8 * len(zeros) - 1 - back) for back in range(8)]
    for reply in [b"", zeros[1:], zeros + b"\0", b"\xff" * len(zeros), *last_bits]:
        finish = hazmat.initiate(core, seed).finish
        assert outcome(finish, reply) == outcome(initiator.finish, reply)
    for offer in [initiator.offer[1:], initiator.offer + b"\0", b"\xff" * core.offer_size]:
        expected = outcome(protocol.respond, model, offer, seed)
        assert outcome(hazmat.respond, core, offer, seed) == expected


@pytest.mark.parametrize("name", ["zarzar", "okcn-sec-837"])
def test_every_key_size(core, model, rng):
    seed = rng.randbytes(32)
    offer = protocol.Initiator(model, seed).offer
    for size in range(16, 129):
        key, reply = protocol.respond(model, offer, seed, size)
        assert hazmat.respond(core, offer, seed, key_size=size) == (key, reply)
        assert hazmat.initiate(core, seed).finish(reply, key_size=size) == key


@pytest.mark.parametrize("name", SCHEMES)
def test_keys_of_one_to_four_hash_blocks(core, model, rng):
    """The name and K set where the KDF's input ends in a block, so each scheme is its own case."""
    seed = rng.randbytes(32)
    initiator = protocol.Initiator(model, seed)
    for size in (16, 33, 95, 128):
        key, reply = hazmat.respond(core, initiator.offer, seed, key_size=size)
        assert key == initiator.finish(reply, size)
        assert hazmat.initiate(core, seed).finish(reply, key_size=size) == key


@pytest.mark.parametrize("name", TRANSPORT_SCHEMES)
def test_transport(core, model, rng):
    key_seed, seed, size = rng.randbytes(32), rng.randbytes(32), core.message_size
    key, model_key = hazmat.TransportKey(core, key_seed), protocol.transport_key(model, key_seed)
    assert key.public_bytes == model_key.offer
    for message in (bytes(size), b"\xff" * size, rng.randbytes(size)):
        ciphertext = hazmat.encrypt(core, key.public_bytes, message, seed)
        assert ciphertext == protocol.encrypt(model, key.public_bytes, message, seed)
        assert key.decrypt(ciphertext) == message
    for ciphertext in well_formed_messages(model, model.reply_fields, rng):
        assert key.decrypt(ciphertext) == protocol.decrypt(model_key, ciphertext)


@pytest.mark.parametrize("name", KEM_SCHEMES)
def test_encapsulation_to_arbitrary_public_keys(core, model, rng):
    for encoded in well_formed_messages(model, model.offer_fields, rng):
        public_key, seed = okcn.PublicKey.from_bytes(core, encoded), rng.randbytes(32)
        assert public_key.to_bytes() == encoded
        assert hazmat.encapsulate(public_key, seed) == protocol.encapsulate(model, encoded, seed)


@pytest.mark.parametrize("name", KEM_SCHEMES)
def test_decapsulation_accepts_only_the_genuine_ciphertext(core, model, rng):
    key_seed = rng.randbytes(32)
    secret, model_secret = (
        okcn.SecretKey.from_seed(core, key_seed),
        protocol.SecretKey(model, key_seed),
    )
    assert secret.public_key().to_bytes() == model_secret.public_key
    key, ciphertext = protocol.encapsulate(model, model_secret.public_key, rng.randbytes(32))
    assert secret.decapsulate(ciphertext) == key

    bits, first_hint = 8 * len(ciphertext), 8 * model.reply_fields[0].size
    positions = [0, first_hint - 1, first_hint, bits - 1, *rng.sample(range(bits), 24)]
    forgeries = [flip_bit(ciphertext, position) for position in positions]
    for forgery in [*forgeries, *well_formed_messages(model, model.reply_fields, rng)]:
        expected = outcome(model_secret.decapsulate, forgery)
        assert outcome(secret.decapsulate, forgery) == expected != key
