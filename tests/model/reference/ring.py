"""Schemes over Z_q[x]/(x^n + 1). The transform is a plain matrix product, not a fast one."""

from __future__ import annotations

from functools import cache

import numpy as np

from . import sec
from .consensus import MECHANISMS, AkcnD4
from .construction import RHO, Construction, Field
from .integers import Ints, leading_values, log2
from .symmetric import public_words

Q = 12289
PSI = {1024: 7, 512: 49}


@cache
def _evaluation_matrix(n: int, root: int) -> Ints:
    """Entry (i, j) is root^((2·brv(i) + 1)·j)."""
    reversed_bits = np.array([int(f"{i:0{log2(n)}b}"[::-1], 2) for i in range(n)])
    powers = np.array([pow(root, exponent, Q) for exponent in range(2 * n)], np.int64)
    matrix: Ints = powers[np.outer(2 * reversed_bits + 1, np.arange(n)) % (2 * n)]
    return matrix


def ntt(f: Ints) -> Ints:
    return _evaluation_matrix(len(f), PSI[len(f)]) @ f % Q


def inverse_ntt(values: Ints) -> Ints:
    n = len(values)
    scaled: Ints = np.einsum("i,ij", values, _evaluation_matrix(n, pow(PSI[n], -1, Q)))
    return scaled % Q * pow(n, -1, Q) % Q


def _rows(strided: Ints, length: int) -> Ints:
    """Gathers groups of `length` elements that lie as far apart as there are groups."""
    return strided.reshape(length, -1).T


def _strided(rows: Ints) -> Ints:
    return rows.T.ravel()


class Ring(Construction):
    def __init__(self, name: str, n: int, mechanism: str, g: int, noise: str = "psi16") -> None:
        self.name, self.n, self.noise = name, n, noise
        self.mechanism = MECHANISMS[mechanism](Q, 2, g)
        groups = n // self.mechanism.group_values
        # Three quarters of the hints fill whole bytes, so only a wider v3 needs a run of its own.
        is_split = isinstance(self.mechanism, AkcnD4)
        hints = [Field(3 * groups, g), Field(groups, 2 * g)] if is_split else [Field(n, g)]
        self.offer_fields = [Field(n, Q), RHO]
        self.reply_fields = [Field(n, Q), *hints]
        self.key_field = Field(groups * self.mechanism.group_digits, 2)

    def a(self, rho: bytes) -> Ints:
        # One word in 16 is skipped, so twice as many as needed will not run out.
        words = public_words(rho, [0], 2 * self.n).ravel()
        return words[words < 5 * Q][: self.n] % Q

    def y1(self, rho: bytes, s1: bytes) -> Ints:
        return (self.a(rho) * self._secret(s1) + ntt(self.sample(s1, 1, self.n))) % Q

    def y2(self, rho: bytes, s2: bytes) -> Ints:
        return self.y1(rho, s2)

    def sigma1(self, y2: Ints, s1: bytes) -> Ints:
        return inverse_ntt(y2 * self._secret(s1) % Q)

    def sigma2(self, y1: Ints, rho: bytes, s2: bytes) -> Ints:
        return (self.sigma1(y1, s2) + self.sample(s2, 2, self.n)) % Q

    def _secret(self, noise_key: bytes) -> Ints:
        return ntt(self.sample(noise_key, 0, self.n))

    def con(self, sigma: Ints, coins: bytes) -> tuple[Ints, list[Ints]]:
        values, digits = self.mechanism.group_values, self.mechanism.group_digits
        choices = leading_values(coins, len(sigma) // values * digits, 1)
        key, hint = self.mechanism.con(_rows(sigma, values), _rows(choices, digits))
        runs = np.split(_strided(hint), [self.reply_fields[1].length])
        return _strided(key), [run for run in runs if len(run)]

    def rec(self, sigma: Ints, hints: list[Ints]) -> Ints:
        values = self.mechanism.group_values
        hint = np.concatenate(hints)
        return _strided(self.mechanism.rec(_rows(sigma, values), _rows(hint, values)))


class SecRing(Ring):
    def __init__(self, name: str, n: int, mechanism: str, g: int, h: int) -> None:
        super().__init__(name, n, mechanism, g)
        self.h = h
        blocks = n // (2**h + h)
        self.coded = (2**h + h) * blocks
        self.data_positions = np.arange(blocks, 2**h * blocks)
        self.check_positions = np.setdiff1d(np.arange(self.coded), self.data_positions)
        self.key_field = Field(len(self.data_positions), 2)
        if not self.mechanism.is_asymmetric:
            self.reply_fields.append(Field(len(self.check_positions), 2))

    def _encode(self, data: Ints) -> Ints:
        words = _strided(sec.encode(_rows(data, 2**self.h - 1), self.h))
        return np.pad(words, (0, self.n - self.coded))

    def con(self, sigma: Ints, coins: bytes) -> tuple[Ints, list[Ints]]:
        if self.mechanism.is_asymmetric:
            data = leading_values(coins, self.key_field.length, 1)
            return data, [self.mechanism.con(sigma, self._encode(data))[1]]
        bits, hints = super().con(sigma, coins)
        data = bits[self.data_positions]
        return data, [*hints, (bits ^ self._encode(data))[self.check_positions]]

    def rec(self, sigma: Ints, hints: list[Ints]) -> Ints:
        bits = self.mechanism.rec(sigma, hints[0])
        if not self.mechanism.is_asymmetric:
            bits[self.check_positions] ^= hints[1]
        return _strided(sec.decode(_rows(bits[: self.coded], 2**self.h + self.h), self.h))
