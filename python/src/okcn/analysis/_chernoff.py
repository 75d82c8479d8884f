"""Chernoff's inequality for many facets at once: the least of log E[exp(t·(sum - threshold))]."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ._distribution import Floats

_MAX_STEPS = 100


class Minimum(NamedTuple):
    """For each facet: where K is least, and K and K'' there."""

    t: Floats
    value: Floats
    curvature: Floats


class Cumulant(NamedTuple):
    """With a row of `scales` and `counts` for each facet, a = scale·t² and z = hint_step·t/2,

    K(t) = Σ count·(odds·a/(1 - a) - ln(1 - a)) + terms·(added·t²/2 + ln(sinh(z)/z)) - threshold·t
    """

    scales: Floats
    counts: Floats
    terms: int
    hint_step: float
    threshold: float
    added: float = 0
    odds: float = 0

    def minimum(self) -> Minimum:
        """K is convex up to its pole. Newton's steps find its least, with bisection as a guard."""
        pole = 1 / np.sqrt(self.scales.max(axis=1))
        low, high, t = np.zeros_like(pole), pole, pole / 2
        for _ in range(_MAX_STEPS):
            slope, curvature = self._derivatives(t)
            low, high = np.where(slope < 0, t, low), np.where(slope < 0, high, t)
            aim = t - slope / curvature
            if (np.minimum(abs(aim - t), high - low) < 1e-6 * (pole - t)).all():
                break
            is_inside = (low <= aim) & (aim <= high) & (aim > 0) & (aim < pole)
            t = np.where(is_inside, aim, (low + high) / 2)
        return Minimum(t, self._value(t), curvature)

    def _z(self, t: Floats) -> Floats:
        """Away from 0, where the formulas are 0/0."""
        return np.maximum(self.hint_step * t / 2, 1e-4)

    def _value(self, t: Floats) -> Floats:
        a, z = self.scales * t[:, None] ** 2, self._z(t)
        products = (self.counts * (self.odds * a / (1 - a) - np.log1p(-a))).sum(axis=1)
        rounding = z + np.log(-np.expm1(-2 * z) / (2 * z))
        value: Floats = products + self.terms * (self.added * t**2 / 2 + rounding)
        return value - self.threshold * t

    def _derivatives(self, t: Floats) -> tuple[Floats, Floats]:
        z, half_step = self._z(t), self.hint_step / 2
        r = 1 / (1 - self.scales * t[:, None] ** 2)
        weighted, coth = self.counts * (r - 1), 1 / np.tanh(z)
        first = 2 * np.einsum("ij,ij->i", weighted, 1 + self.odds * r)
        second = 4 * np.einsum("ij,ij,ij->i", weighted, r - 1, 1 + 2 * self.odds * r)
        return (
            first / t + self.terms * (self.added * t + half_step * (coth - 1 / z)) - self.threshold,
            (first + second) / t**2
            + self.terms * (self.added + half_step**2 * (1 / z**2 + 1 - coth**2)),
        )
