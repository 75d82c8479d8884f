"""Distributions on the integers, with tails that keep their relative precision.

Convolution is direct. An FFT would bury everything below 2^-53 in its rounding noise.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

# Weights below NEGLIGIBLE are dropped. At the sizes that Parameters admits, all that is lost adds
# up to less than 2^-280, so a tail that is raised to 2^FLOOR_LOG2 is still an upper bound.
NEGLIGIBLE = 2.0**-320
FLOOR_LOG2 = -256.0


def log2_probability(probability: float) -> float:
    """The logarithm, held between FLOOR_LOG2 and 0: a union bound can exceed 1."""
    return math.log2(min(max(probability, 2**FLOOR_LOG2), 1.0))


def _convolve(left: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    """In slices that stay in cache, and that are too short for BLAS to share between threads."""
    result = np.zeros(len(left) + len(right) - 1, np.result_type(left, right))
    for start in range(0, len(right), 1024):
        part = np.convolve(left, right[start : start + 1024])
        result[start : start + len(part)] += part
    return result


@dataclass(frozen=True, eq=False)
class Distribution:
    """weights[i] belongs to the value start + i. `+` adds independent variables.

    The weights are probabilities, except inside a character sum, where they are complex.
    """

    start: int
    weights: NDArray[Any]

    @classmethod
    def uniform(cls, start: int, count: int) -> Distribution:
        return cls(start, np.full(count, 1 / count))

    @classmethod
    def collect(cls, values: Ints, weights: NDArray[Any]) -> Distribution:
        """Adds up the weights of equal values."""
        start = int(values.min())
        totals = np.zeros(int(values.max()) - start + 1, weights.dtype)
        np.add.at(totals, values - start, weights)
        return cls(start, totals)

    @property
    def values(self) -> Ints:
        return np.arange(self.start, self.start + len(self.weights), dtype=np.int64)

    @cached_property
    def variance(self) -> float:
        return float(self.weights @ (self.values - self.weights @ self.values) ** 2)

    def __add__(self, other: Distribution) -> Distribution:
        weights = _convolve(self.weights, other.weights)
        sizes = np.abs(weights)
        kept = np.flatnonzero(sizes >= min(NEGLIGIBLE, sizes.max()))
        first, last = int(kept[0]), int(kept[-1])
        return Distribution(self.start + other.start + first, weights[first : last + 1])

    def __mul__(self, other: Distribution) -> Distribution:
        values, weights = np.outer(self.values, other.values), np.outer(self.weights, other.weights)
        return self.collect(values, weights)

    def sum_of(self, count: int) -> Distribution:
        """The sum of `count` ≥ 1 independent copies."""
        total = self
        for bit in f"{count:b}"[1:]:
            total += total
            if bit == "1":
                total += self
        return total

    def rounded(self, divisor: int) -> Distribution:
        """The nearest integer to value/divisor, with ties going up."""
        return self.collect((2 * self.values + divisor) // (2 * divisor), self.weights)

    def distance(self, modulus: int) -> Distribution:
        """How far the value is from a multiple of `modulus`."""
        residues = self.values % modulus
        return self.collect(np.minimum(residues, modulus - residues), self.weights)

    def tail(self, limit: float) -> float:
        """The probability of a value above `limit`."""
        return float(self.weights[self.values > limit].sum())
