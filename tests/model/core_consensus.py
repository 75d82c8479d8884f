"""The core's mechanisms with the model's calling convention, and parameters to try them on."""

import numpy as np
import okcn
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from reference.consensus import MECHANISMS
from reference.integers import Refused

seeded = settings(
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)


def _words(values):
    return np.ascontiguousarray(values, np.uint16).ravel()


def _rows(words, length):
    return np.array(words, np.int64).reshape(-1, length)


class CoreMechanism(okcn.Consensus):
    def __init__(self, name, q, m, g):
        super().__init__(name, q=q, m=m, g=g)

    def con(self, sigma, choice):
        key, hint = super().con(_words(sigma), _words(choice))
        return _rows(key, self.group_digits), _rows(hint, self.group_values)

    def rec(self, sigma, hint):
        return _rows(super().rec(_words(sigma), _words(hint)), self.group_digits)


def is_valid(name, q, m, g):
    try:
        MECHANISMS[name](q, m, g)
    except Refused:
        return False
    return True


def _numbers(low, high):
    """Every magnitude is about equally likely, and so are powers of two and their neighbours."""
    edges = {2**bits + step for bits in range(17) for step in (-1, 0, 1)} | {low, high}
    scaled = st.integers(1, 16).flatmap(lambda bits: st.integers(low, max(low, min(high, 2**bits))))
    return st.sampled_from(sorted(edge for edge in edges if low <= edge <= high)) | scaled


def _powers_of_two(low, high):
    return st.sampled_from([2**bits for bits in range(17) if low <= 2**bits <= high])


@st.composite
def _likely_parameters(draw, name):
    if name == "frodo":
        q = draw(_powers_of_two(8, 65536))
        return q, draw(_powers_of_two(2, q // 4)), 2
    if name in ("okcn", "akcn"):
        number = draw(st.sampled_from([_numbers, _powers_of_two]))
        q = draw(number(4, 65536))
        m = draw(number(2, q))
        return q, m, draw(number(2, q) | st.sampled_from([q, max(2, q // m)]))
    q = draw(_numbers(5, 65535)) | 1
    return q, 2, draw(_powers_of_two(2, q))


def valid_parameters(name):
    return _likely_parameters(name).filter(lambda qmg: is_valid(name, *qmg))


def any_parameters(name):
    return _likely_parameters(name) | st.tuples(*[_numbers(0, 65538)] * 3)


def edgy_values(rng, limits, shape):
    """Uniform values below `limits`, with half of them moved next to a multiple of limit/4."""
    limits = np.asarray(limits)
    edges = (rng.integers(0, 4, shape) * limits // 4 + rng.integers(-1, 2, shape)) % limits
    return np.where(rng.random(shape) < 0.5, edges, rng.integers(0, limits, shape))
