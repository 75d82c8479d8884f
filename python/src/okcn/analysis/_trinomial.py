"""The ring modulo x^768 - x^384 + 1: its products, where E8 groups lie, and their spectra."""

from __future__ import annotations

import numpy as np

from ._distribution import Floats, Ints

DEGREE = 768
# With z = x^48, a group's members lie at powers of z, which has z^16 = z^8 - 1.
_SPACING, _SUBRING_DEGREE = 48, 16
_MEMBER_POWERS = np.array([0, 1, 2, 6, 3, 4, 7, 5])


def reduced(whole: Ints) -> Ints:
    """From 4k coefficients to 2k, modulo u² - u + 1 for u = x^k. There u³ = -1."""
    one, u, u2, u3 = np.split(whole, 4, axis=-1)
    return np.concatenate([one - u2 - u3, u + u2], axis=-1)


def sigma_exponents(groups: int) -> Ints:
    """At [j, i], the power of x that is member j of group i. Sixteen groups fill a run."""
    run, place = np.divmod(np.arange(groups), 16)
    first = run // 3 * (DEGREE // 2) + 3 * place + run % 3
    exponents: Ints = first + _SPACING * _MEMBER_POWERS[:, None]
    return exponents


def spectra(facets: Ints, groups: int) -> tuple[Floats, Floats]:
    """For each group and each facet u, the squared singular values of M[s, t] = ⟨u, x^(s+t)⟩, and
    how often each occurs. A facet is a row of 0 and ±1, one for each member.

    A group at x^c times powers of z meets only s + t = c or c + 48, modulo z. So M is 48 blocks:
    c + 1 that hold ⟨u, z^(i+j)⟩, and 47 - c that hold ⟨u, z^(i+j+1)⟩.
    """
    powers = reduced(np.eye(2 * _SUBRING_DEGREE, dtype=np.int64))
    i, j = np.indices((_SUBRING_DEGREE, _SUBRING_DEGREE))
    by_half = []
    for half in np.split(powers, 2, axis=1):
        blocks = (facets @ half[:, _MEMBER_POWERS].T)[:, [i + j, i + j + 1]]
        by_half.append(np.linalg.svd(blocks, compute_uv=False).reshape(len(facets), -1) ** 2)
    halves, offsets = np.divmod(sigma_exponents(groups)[0], DEGREE // 2)
    counts = np.column_stack([offsets + 1, _SPACING - 1 - offsets]).astype(float)
    return (
        np.concatenate([by_half[half] for half in halves]),
        counts.repeat(_SUBRING_DEGREE, axis=1).repeat(len(facets), axis=0),
    )
