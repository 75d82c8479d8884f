"""The Ring-LWR schemes: the ring's arithmetic, with rounding in place of the errors."""

from __future__ import annotations

from . import trinomial
from .construction import RHO, Field
from .integers import Ints
from .ring import Q, Ring, inverse_ntt, ntt
from .symmetric import public_words

P = 512
STEP = Q // P
SIGMA_LENGTH = 512


def round_to_p(values: Ints) -> Ints:
    return (values + STEP // 2 - 1) // STEP % P


def lift(rounded: Ints, rho: bytes) -> Ints:
    """For each value, one of those that round to it. Zero has one more than the others."""
    words = public_words(rho, [1], len(rounded)).ravel()
    preimages = STEP + (rounded == 0)
    lifted: Ints = STEP * rounded + STEP // 2 - preimages * words // 2**16
    return lifted % Q


class RoundedRing(Ring):
    def __init__(self, name: str, n: int, g: int, noise: str) -> None:
        super().__init__(name, n, "akcn-e8", g, noise)
        self.offer_fields = [Field(n, P), RHO]
        self.reply_fields = [Field(n, P), Field(SIGMA_LENGTH, g)]
        self.key_field = Field(SIGMA_LENGTH // 2, 2)

    def y1(self, rho: bytes, s1: bytes) -> Ints:
        return round_to_p(self._times_secret(self.a(rho), s1))

    def sigma1(self, y2: Ints, s1: bytes) -> Ints:
        return self._times_secret(ntt(STEP * y2), s1)[:SIGMA_LENGTH]

    def sigma2(self, y1: Ints, rho: bytes, s2: bytes) -> Ints:
        return self._times_secret(ntt(lift(y1, rho)), s2)[:SIGMA_LENGTH]

    def _times_secret(self, transform: Ints, noise_key: bytes) -> Ints:
        return inverse_ntt(transform * self._secret(noise_key) % Q)


class RoundedTrinomialRing(RoundedRing):
    def y1(self, rho: bytes, s1: bytes) -> Ints:
        return round_to_p(self._product(trinomial.inverse_ntt(self.a(rho)), s1))

    def sigma1(self, y2: Ints, s1: bytes) -> Ints:
        return self._product(STEP * y2, s1)[trinomial.SIGMA_VALUES]

    def sigma2(self, y1: Ints, rho: bytes, s2: bytes) -> Ints:
        return self._product(lift(y1, rho), s2)[trinomial.SIGMA_VALUES]

    def _product(self, values: Ints, noise_key: bytes) -> Ints:
        return trinomial.multiply(values, self.sample(noise_key, 0, self.n))
