"""The noise samplers."""

from __future__ import annotations

import numpy as np

from .integers import Ints, leading_values, log2
from .symmetric import secret_bytes

PLANE_WEIGHTS = {"psi16": (1, 1, 1, 1), "b24-16": (1, 1, 1, 2, 2)}

BINOMIAL_ETA = {"psi1": 1, "psi2": 2}

TABLE_WEIGHTS = {
    "DR": (19572, 14792, 6383, 1570, 220, 17),
    "DP": (21456, 15326, 5580, 1033, 97, 4),
    "D1": (94, 62, 17, 2),
    "D2": (1646, 992, 216, 17),
    "D3": (1238, 929, 393, 94, 12, 1),
    "D4": (19794, 14865, 6292, 1499, 200, 15),
    "D5": (22218, 15490, 5242, 858, 67, 2),
    "F1": (88, 61, 20, 3),
    "F2": (1570, 990, 248, 24, 1),
    "F3": (1206, 919, 406, 104, 15, 1),
    "F4": (19304, 14700, 6490, 1659, 245, 21, 1),
    "DH": (18110, 14249, 6938, 2090, 389, 44, 3),
}


def table_bits(name: str) -> int:
    weights = TABLE_WEIGHTS[name]
    return log2(2 * sum(weights) - weights[0])


def sample(name: str, key: bytes, stream: int, count: int) -> Ints:
    if name in BINOMIAL_ETA:
        return _count_fields(BINOMIAL_ETA[name], key, stream, count)
    return (_count_bits if name in PLANE_WEIGHTS else _look_up)(name, key, stream, count)


def _count_fields(eta: int, key: bytes, stream: int, count: int) -> Ints:
    """Value i + 128·j counts the bits in field j of word i."""
    bits = leading_values(secret_bytes(key, stream, 256), 128 * 16, 1)
    values: Ints = bits.reshape(128, -1, 2 * eta).sum(axis=2).T.ravel() - eta
    return values[:count]


def _count_bits(name: str, key: bytes, stream: int, count: int) -> Ints:
    weights = np.array(PLANE_WEIGHTS[name], np.int64)
    size = len(weights) * count
    bits = leading_values(secret_bytes(key, stream, size), 8 * size, 1)
    values: Ints = weights @ (bits.reshape(len(weights), count, 8).sum(axis=2) - 4)
    return values


def _look_up(name: str, key: bytes, stream: int, count: int) -> Ints:
    zero, *others = TABLE_WEIGHTS[name]
    thresholds = np.cumsum([zero // 2, *others])
    words = np.frombuffer(secret_bytes(key, stream, 2 * count), "<u2").astype(np.int64)
    u = words % 2 ** table_bits(name)
    magnitude: Ints = (u.reshape(-1, 1) // 2 >= thresholds).sum(axis=1)
    magnitude[u % 2 == 1] *= -1
    return magnitude
