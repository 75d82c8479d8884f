"""A checked parameter set, and the message sizes that follow from it."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any, Union

import numpy as np

from .. import Consensus, ParameterError, Scheme
from . import _trinomial
from ._noise import Noise, as_scheme

FAMILIES = ("ring", "lwe", "lwr", "hybrid", "rlwr")
RING_FAMILIES = ("ring", "rlwr")
MIN_DIMENSION, MAX_DIMENSION = 16, 4096

# The upper limits on n, t and q/p keep a convolution to a few seconds.
_RANGES = {
    "n_a": (MIN_DIMENSION, MAX_DIMENSION),
    "n_b": (MIN_DIMENSION, MAX_DIMENSION),
    "q": (2, 65536),
}
_MAX_COLUMNS, _MAX_CUT_BITS, _MAX_ROUNDING = 256, 8, 16
# With a finer step, the rounding error's mean of 1/2 is too large to count as noise.
_MIN_RING_STEP, _MAX_RING_STEP = 8, 128
SEED_SIZE = 32


def _require(condition: object, message: str) -> None:
    if not condition:
        raise ParameterError(message)


def _is_power_of_two(value: int) -> bool:
    return value > 0 and value & (value - 1) == 0


def _packed_size(count: int, modulus: int) -> int:
    return (count * (modulus - 1).bit_length() + 7) // 8


def _as_declared(name: str, declared: object, value: object) -> object:
    """A field in its one plain form, so that equal parameters compare, hash and print alike."""
    if declared == "int" and isinstance(value, (int, np.integer)):
        return int(value)
    if declared == "str" and isinstance(value, str):
        return str(value).lower()
    if declared == "Noise" and isinstance(value, (Noise, str)):
        return Noise.named(value) if isinstance(value, str) else value
    raise TypeError(f"{name} must be of type {declared}, not {type(value).__name__}")


@lru_cache(maxsize=4096)
def consensus_for(mechanism: str, modulus: int, m: int, g: int) -> Consensus:
    return Consensus(mechanism, q=modulus, m=m, g=g)


@dataclass(frozen=True)
class Parameters:
    """A parameter set. Take one `from_scheme`, and vary it with `dataclasses.replace`.

    family      "ring", "rlwr", "lwe", "lwr" or "hybrid" (LWE one way, LWR the other)
    mechanism   a name that `okcn.Consensus` takes
    n_a, n_b    dimensions of the two secrets, which differ only in "hybrid"
    q, p        the modulus, and the smaller one that "rlwr", "lwr" and "hybrid" round to
    m, g        ranges of a key digit and of a hint
    noise       a `Noise`, or its name
    t           low bits that "lwe" cuts from the reply
    l           columns in a secret matrix
    sec_h       size of a ring's single-error-correcting code
    max_values  "rlwr" uses only this many coefficients of Σ

    A number that does not apply is 0. A set that cannot work raises `okcn.ParameterError`.
    """

    family: str
    mechanism: str
    n_a: int
    n_b: int
    q: int
    m: int
    g: int
    noise: Noise
    p: int = 0
    t: int = 0
    l: int = 0  # noqa: E741 (the paper's symbol)
    sec_h: int = 0
    max_values: int = 0

    @classmethod
    def from_scheme(cls, scheme: Scheme | str) -> Parameters:
        """A scheme's parameters, as the core holds them. Insecure schemes need no opt-in here."""
        scheme = as_scheme(scheme)
        given: dict[str, Any] = {
            name: getattr(scheme, name, 0) for name in cls.__dataclass_fields__
        }
        given["noise"] = Noise.from_scheme(scheme)
        if scheme.family == "rlwr":
            code = consensus_for(scheme.mechanism, scheme.q, scheme.m, scheme.g)
            given["max_values"] = scheme.consensus_bits // code.group_digits * code.group_values
        return cls(**given)

    def __post_init__(self) -> None:
        for field in fields(Parameters):
            plain = _as_declared(field.name, field.type, getattr(self, field.name))
            object.__setattr__(self, field.name, plain)
        _require(self.family in FAMILIES, f"the family must be one of {', '.join(FAMILIES)}")
        for name, (low, high) in _RANGES.items():
            value = getattr(self, name)
            _require(low <= value <= high, f"{name} must be from {low} to {high}, not {value}")
        _require(self.n_a == self.n_b or self.family == "hybrid", "only hybrid has two dimensions")
        self._check_rounding()
        _require(self.family == "rlwr" or not self.max_values, "only rlwr has max_values")
        if self.is_ring:
            self._check_ring()
        else:
            _require(1 <= self.l <= _MAX_COLUMNS, f"a matrix needs l from 1 to {_MAX_COLUMNS}")
            _require(self.consensus.group_values == 1, f"{self.mechanism} needs the ring family")
            _require(not self.sec_h, "the SEC code needs the ring family")

    def _check_rounding(self) -> None:
        if self.family in ("ring", "lwe"):
            _require(not self.p, "only the lwr and hybrid families, and rlwr, have p")
        else:
            _require(self.p, f"the {self.family} family needs p")
            _require(_is_power_of_two(self.p), "rounding needs p to be a power of two")
            if self.family == "rlwr":
                _require(self.q % self.p <= 1, "rounding a ring needs p to divide q or q - 1")
                low, high = _MIN_RING_STEP, _MAX_RING_STEP
            else:
                _require(_is_power_of_two(self.q), "rounding needs q to be a power of two")
                low, high = 2, _MAX_ROUNDING
            _require(low <= self.rounding_step <= high, f"q/p must be {low} to {high}")
        if self.t:
            _require(self.family == "lwe", "only the lwe family cuts bits with t")
            _require(_is_power_of_two(self.q), "cutting bits needs q to be a power of two")
            most = min(_MAX_CUT_BITS, self.q.bit_length() - 2)
            _require(0 <= self.t <= most, f"t must be from 0 to {most}, not {self.t}")

    def _check_ring(self) -> None:
        if self.n_a == _trinomial.DEGREE:
            _require(
                (self.family, self.mechanism) == ("rlwr", "akcn-e8"),
                "a ring's n must be a power of two; 768 is modelled only for rlwr with akcn-e8",
            )
        else:
            _require(
                _is_power_of_two(self.n_a), f"a ring's n must be a power of two, not {self.n_a}"
            )
        _require(not self.l, "a ring has no columns l")
        group = self.consensus.group_values
        _require(self.max_values >= 0, "max_values must not be negative")
        _require(self.max_values % group == 0, f"max_values must be a multiple of {group}")
        if self.sec_h:
            _require(2 <= self.sec_h <= 5, f"the SEC code needs h from 2 to 5, not {self.sec_h}")
            _require(group == 1 and self.m == 2, "the SEC code needs one key bit from each value")
            _require(self.sec_blocks, f"one SEC block needs {self.sec_length} values")

    @property
    def is_ring(self) -> bool:
        """Whether the secrets are polynomials, not matrices."""
        return self.family in RING_FAMILIES

    @property
    def rounding_step(self) -> int:
        """How many values modulo q round to each one modulo p; 1 without rounding."""
        return self.q // self.p if self.p else 1

    @property
    def consensus(self) -> Consensus:
        """The core's mechanism."""
        return consensus_for(self.mechanism, self.modulus, self.m, self.g)

    @property
    def modulus(self) -> int:
        """The modulus at which the mechanism works."""
        return self.q if self.is_ring else self.p or self.q

    @property
    def hint_step(self) -> float:
        """The width of the interval within which a scalar or E8 hint places a value."""
        return self.modulus / (self.g if self.consensus.asymmetric else self.g * self.m)

    @property
    def values(self) -> int:
        """Entries, or coefficients, in Σ."""
        return self.l**2 or min(self.n_a, self.max_values or self.n_a)

    @property
    def groups(self) -> int:
        """How many times Con runs."""
        return self.values // self.consensus.group_values

    @property
    def sec_length(self) -> int:
        """Bits in a block of the SEC code."""
        return (1 << self.sec_h) + self.sec_h

    @property
    def sec_blocks(self) -> int:
        """Blocks of the SEC code; 0 without it."""
        return self.values // self.sec_length if self.sec_h else 0

    @property
    def consensus_bits(self) -> int:
        """Bits in K, which both ends agree on before hashing."""
        if self.sec_h:
            return self.sec_blocks * ((1 << self.sec_h) - 1)
        return math.floor(self.groups * self.consensus.group_digits * math.log2(self.m))

    @property
    def offer_size(self) -> int:
        """Bytes in an offer."""
        modulus = self.p if self.family in ("lwr", "rlwr") else self.q
        return _packed_size(self.n_b * max(self.l, 1), modulus) + SEED_SIZE

    @property
    def reply_size(self) -> int:
        """Bytes in a reply."""
        y2 = _packed_size(self.n_a * max(self.l, 1), self.p or self.q >> self.t)
        if self.mechanism == "akcn-d4":
            return (
                y2 + _packed_size(3 * self.groups, self.g) + _packed_size(self.groups, 2 * self.g)
            )
        check_bits = 0 if self.consensus.asymmetric else self.sec_blocks * (1 + self.sec_h)
        return y2 + _packed_size(self.values, self.g) + _packed_size(check_bits, 2)

    @property
    def total_size(self) -> int:
        """Bytes sent, both ways."""
        return self.offer_size + self.reply_size


Subject = Union[Parameters, Scheme, str]


def as_parameters(subject: Subject) -> Parameters:
    if not isinstance(subject, (Parameters, Scheme, str)):
        advice = "; for a paired scheme, give its .lattice" if hasattr(subject, "lattice") else ""
        raise TypeError(
            f"expected Parameters, a Scheme or its name, not {type(subject).__name__}" + advice
        )
    return subject if isinstance(subject, Parameters) else Parameters.from_scheme(subject)
