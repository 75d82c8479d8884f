"""Failure of SEC, D4 and E8, without assuming that the errors of a ring are independent.

Each fails only if ⟨v, error⟩ passes a threshold for one of a few vectors v with entries 0 and ±1:
a facet. For polynomials a and b, ⟨v, a·b⟩ is a bilinear form whose singular values are |v(ζ)| at
the roots ζ of x^n + 1. With sub-Gaussian noise its moment generating function is at most that of
the Gaussian case, which is a product over those values. Chernoff's inequality then gives the bound,
and a saddle-point approximation at the same point gives the estimate.
"""

from __future__ import annotations

import math
from collections import Counter
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import ndtr

from ._distribution import Floats
from ._parameters import Parameters

_E8_ROWS = (0b11110000, 0b00111100, 0b00001111, 0b01010101)


class Odds(NamedTuple):
    bound: float
    estimate: float


class Facets(NamedTuple):
    """How a code fails: in one of its `blocks`, a signed sum of errors passes `threshold`.

    Each support lists the coefficients of such a sum, with the number of times that it occurs.
    """

    blocks: int
    supports: tuple[tuple[tuple[int, ...], int], ...]
    threshold: float
    hint_step: float

    @property
    def weight(self) -> int:
        """How many errors each sum has."""
        return len(self.supports[0][0])


class _Spectrum(NamedTuple):
    """The distinct values of |v(ζ)|², and at how many roots each is taken."""

    levels: tuple[float, ...]
    roots: tuple[int, ...]


def facets_of(parameters: Parameters) -> Facets | None:
    """None for a mechanism that decides each digit from one value, with no code."""
    groups, hint_step = parameters.groups, parameters.hint_step
    if parameters.sec_h:
        # Two wrong bits need two values that are each off by q/4, less half a unit of dither.
        length, blocks = parameters.sec_length, parameters.sec_blocks
        pairs = tuple(((0, gap * blocks), length - gap) for gap in range(1, length))
        return Facets(blocks, pairs, parameters.q / 2 - 1, hint_step)
    if parameters.mechanism == "akcn-e8":
        # Another code word is nearer only if, on one of weight 4, the errors add up to q - 1.
        # Rec's rounding of the four hints to integers can supply 2 of that.
        words = tuple((tuple(i * groups for i in word), 1) for word in _e8_words_of_weight_4())
        return Facets(groups, words, parameters.q - 3, hint_step)
    if parameters.consensus.group_values == 4:
        # D4 fails if the 1-norm passes d, which already allows for the worst rounding of a hint.
        group = tuple(range(0, parameters.values, groups))
        return Facets(groups, ((group, 1),), parameters.consensus.d, 0)
    return None


def exchange_odds(parameters: Parameters, facets: Facets) -> Odds:
    """The union over every block, every support and every choice of signs."""
    total = np.zeros(2)
    for spectrum, count in _spectra(parameters.n_a, facets.supports).items():
        total += facets.blocks * count * np.array(_facet_odds(parameters, facets, spectrum))
    return Odds(*total.tolist())


@cache
def _e8_words_of_weight_4() -> list[list[int]]:
    words = [0]
    for row in _E8_ROWS:
        words += [word ^ row for word in words]
    supports = ([i for i in range(8) if word << i & 0x80] for word in words)
    return [support for support in supports if len(support) == 4]


@lru_cache(maxsize=256)
def _spectra(n: int, supports: tuple[tuple[tuple[int, ...], int], ...]) -> Counter[_Spectrum]:
    """How many facets have each spectrum. Most share theirs with others, which saves the work."""
    spectra: Counter[_Spectrum] = Counter()
    for support, occurrences in supports:
        monomials = np.exp(1j * np.pi / n * np.outer(support, np.arange(1, 2 * n, 2)))
        for signs in product((1, -1), repeat=len(support) - 1):
            values = np.abs(np.einsum("i,ij", [1, *signs], monomials)) ** 2
            levels, roots = np.unique(values.round(8), return_counts=True)
            spectra[_Spectrum(tuple(levels), tuple(roots))] += 2 * occurrences  # v and -v
    return spectra


def _variances(parameters: Parameters) -> tuple[Floats, float]:
    """Sub-Gaussian variances: of a term in each of the two ring products, and of added noise."""
    noise = parameters.noise.sub_gaussian_variance
    if parameters.family == "rlwr":
        # Rounding alone multiplies x1, with a mean of 1/2 that counts in its mean square. Rounding
        # and the lift multiply x2, and their means cancel.
        step = parameters.rounding_step
        return noise * np.array([(step**2 + 2) / 12, step**2 / 6]), 0
    return noise * np.array([noise, noise]), noise


def _facet_odds(parameters: Parameters, facets: Facets, spectrum: _Spectrum) -> Odds:
    terms, added = _variances(parameters)
    scales, roots = np.outer(terms, spectrum.levels), np.array(spectrum.roots)
    threshold = facets.threshold

    def cumulant(t: float) -> float:
        """log E[exp(t·⟨v, Σ2 - Σ1 + u⟩)], with each hint's rounding u uniform."""
        products = -float((np.log1p(-(t**2) * scales) * roots).sum()) / 2
        z = t * facets.hint_step / 2
        rounding = z + math.log(-math.expm1(-2 * z) / (2 * z)) if z else 0  # log(sinh(z)/z)
        return products + facets.weight * (added * t**2 / 2 + rounding)

    pole = 1 / math.sqrt(scales.max())
    search = minimize_scalar(
        lambda share: cumulant(share * pole) - share * pole * threshold,
        bounds=(0, 1),
        method="bounded",
        options={"xatol": 1e-9},
    )
    t, exponent = float(search.x) * pole, -float(search.fun)
    if exponent < 0.01:  # The threshold is at the mean, where the formula below is 0/0.
        return Odds(1, 0.5)
    step = min(t, pole - t) / 100
    curvature = (cumulant(t + step) - 2 * cumulant(t) + cumulant(t - step)) / step**2
    w, u = math.sqrt(2 * exponent), t * math.sqrt(curvature)
    return Odds(math.exp(-exponent), float(ndtr(-w - math.log(u / w) / w)))  # Barndorff-Nielsen
