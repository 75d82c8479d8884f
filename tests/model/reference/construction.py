"""What the protocols need from a ring or matrix scheme."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from . import noise
from .consensus import Mechanism
from .integers import Ints, Refused, pack, packed_size, unpack


class Field(NamedTuple):
    """One packed run of a message: `length` values below `modulus`."""

    length: int
    modulus: int

    @property
    def width(self) -> int:
        return (self.modulus - 1).bit_length()

    @property
    def size(self) -> int:
        return packed_size(self.length, self.width)


def write(fields: list[Field], runs: list[Ints]) -> bytes:
    return b"".join(pack(run, field.width) for field, run in zip(fields, runs))


def read(fields: list[Field], message: bytes) -> list[Ints]:
    if len(message) != sum(field.size for field in fields):
        raise Refused("wrong length")
    runs = []
    for field in fields:
        runs.append(unpack(message[: field.size], field.length, field.width))
        if runs[-1].max() >= field.modulus:
            raise Refused("a coefficient is not below q")
        message = message[field.size :]
    return runs


RHO = Field(32, 256)


class Construction(ABC):
    """Vectors and matrices go in and out flat, in the order in which they are packed."""

    name: str
    noise: str
    mechanism: Mechanism
    offer_fields: list[Field]
    reply_fields: list[Field]
    key_field: Field

    @property
    def consensus_bits(self) -> int:
        return self.key_field.length * self.key_field.width

    def sample(self, noise_key: bytes, stream: int, count: int) -> Ints:
        return noise.sample(self.noise, noise_key, stream, count)

    @abstractmethod
    def a(self, rho: bytes) -> Ints: ...

    @abstractmethod
    def y1(self, rho: bytes, s1: bytes) -> Ints: ...

    @abstractmethod
    def y2(self, rho: bytes, s2: bytes) -> Ints: ...

    @abstractmethod
    def sigma1(self, y2: Ints, s1: bytes) -> Ints: ...

    @abstractmethod
    def sigma2(self, y1: Ints, rho: bytes, s2: bytes) -> Ints: ...

    @abstractmethod
    def con(self, sigma: Ints, coins: bytes) -> tuple[Ints, list[Ints]]:
        """The digits of K, and the runs of the reply that follow Y2."""

    @abstractmethod
    def rec(self, sigma: Ints, hints: list[Ints]) -> Ints: ...
