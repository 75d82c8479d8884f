"""The LWE, LWR and hybrid schemes. X, E and Y are held transposed: a row for each column."""

from __future__ import annotations

import numpy as np

from .consensus import MECHANISMS
from .construction import RHO, Construction, Field
from .integers import Ints, leading_values, round_div
from .symmetric import public_words, secret_bytes


def _product(left: Ints, right: Ints) -> Ints:
    """Far quicker than `@` on integers. Every sum is below 2^29."""
    product: Ints = np.einsum("ij,jk", left.astype(np.int32), right.astype(np.int32)).astype(
        np.int64
    )
    return product


class Matrix(Construction):
    """The three families differ only in which of Y1 and Y2 is rounded to p."""

    def __init__(
        self,
        name: str,
        *,
        n_a: int,
        n_b: int,
        q: int,
        p: int,
        t: int,
        columns: int,
        m: int,
        g: int,
        noise: str,
    ) -> None:
        mechanism, self.family = name.split("-")[:2]
        self.name, self.noise = name, noise
        self.n_a, self.n_b, self.q, self.p, self.t, self.columns = n_a, n_b, q, p, t, columns
        self.mechanism = MECHANISMS[mechanism](p or q, m, g)
        self.offer_fields = [Field(n_b * columns, p if self.family == "lwr" else q), RHO]
        self.reply_fields = [Field(n_a * columns, p or q >> t), Field(columns**2, g)]
        self.key_field = Field(columns**2, m)

    def _noise(self, noise_key: bytes, stream: int, rows: int) -> Ints:
        return self._split(self.sample(noise_key, stream, rows * self.columns))

    def _split(self, flat: Ints) -> Ints:
        return flat.reshape(self.columns, -1)

    def _round_to_p(self, values: Ints) -> Ints:
        return round_div(values.ravel() % self.q * self.p, self.q) % self.p

    def a(self, rho: bytes) -> Ints:
        return public_words(rho, range(self.n_b), self.n_a) & (self.q - 1)

    def y1(self, rho: bytes, s1: bytes) -> Ints:
        product = _product(self._noise(s1, 0, self.n_a), self.a(rho).T)
        if self.family == "lwr":
            return self._round_to_p(product)
        return (product + self._noise(s1, 1, self.n_b)).ravel() % self.q

    def y2(self, rho: bytes, s2: bytes) -> Ints:
        product = _product(self._noise(s2, 0, self.n_b), self.a(rho))
        if self.family == "lwe":
            return (product + self._noise(s2, 1, self.n_a)).ravel() % self.q >> self.t
        return self._round_to_p(product)

    def sigma1(self, y2: Ints, s1: bytes) -> Ints:
        restored = self._split(y2 * (1 << self.t) + (1 << self.t) // 2)
        return _product(self._noise(s1, 0, self.n_a), restored.T).ravel() % self.mechanism.q

    def sigma2(self, y1: Ints, rho: bytes, s2: bytes) -> Ints:
        if self.family == "lwr":
            ratio = self.q // self.p
            epsilon = leading_values(secret_bytes(s2, 1, len(y1)), len(y1), 8) % ratio - ratio // 2
            y1 = ratio * y1 + epsilon
        product = _product(self._split(y1), self._noise(s2, 0, self.n_b).T)
        if self.family == "lwe":
            return (product.ravel() + self.sample(s2, 2, product.size)) % self.q
        return self._round_to_p(product)

    def con(self, sigma: Ints, coins: bytes) -> tuple[Ints, list[Ints]]:
        choices = np.zeros_like(sigma)
        if self.mechanism.is_asymmetric:
            choices = leading_values(coins, len(sigma), self.key_field.width)
        key, hint = self.mechanism.con(sigma, choices)
        return key, [hint]

    def rec(self, sigma: Ints, hints: list[Ints]) -> Ints:
        return self.mechanism.rec(sigma, hints[0])
