"""The ring Z_q[x]/(x^768 - x^384 + 1), with schoolbook products."""

from __future__ import annotations

from functools import cache

import numpy as np

from .integers import Ints
from .ring import Q

PHI = 4448
ZETA = pow(PHI, 128, Q)
_H, _R, _K = np.indices((2, 3, 128)).reshape(3, -1)
EXPONENTS = 384 * _H + 3 * _K + _R
"""The power of x that each value belongs to."""
_J, _B, _I = np.indices((8, 4, 16)).reshape(3, -1)
SIGMA_VALUES = 128 * _B + 16 * np.array([0, 1, 2, 6, 3, 4, 7, 5])[_J] + _I


@cache
def _interpolation_matrix(h: int) -> Ints:
    """Entry (k, j) is omega(h, k)^-j / 128."""
    omegas = [pow(PHI, 1 + 4 * h + 6 * int(f"{k:07b}"[::-1], 2), Q) for k in range(128)]
    rows = [[pow(omega, -j, Q) * pow(128, -1, Q) % Q for j in range(128)] for omega in omegas]
    return np.array(rows, np.int64)


def inverse_ntt(transform: Ints) -> Ints:
    first, second = (transform.reshape(2, 3, 128)[h] @ _interpolation_matrix(h) for h in (0, 1))
    high = (first - second) * pow(2 * ZETA - 1, -1, Q) % Q
    return np.concatenate([first - ZETA * high, high]).ravel() % Q


def multiply(f: Ints, g: Ints) -> Ints:
    by_exponent = np.argsort(EXPONENTS)
    whole = np.append(np.convolve(f[by_exponent], g[by_exponent]), 0).reshape(4, 384)
    # With u = x^384: u^2 = u - 1 and u^3 = -1.
    reduced = np.concatenate([whole[0] - whole[2] - whole[3], whole[1] + whole[2]])
    return reduced[EXPONENTS] % Q
