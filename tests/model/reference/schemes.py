"""The model's own scheme table."""

from __future__ import annotations

from .construction import Construction
from .matrix import Matrix
from .ring import Ring, SecRing
from .rlwr import RoundedRing, RoundedTrinomialRing

_RINGS = [
    Ring("okcn-rlwe-g16", 1024, "okcn", 16),
    Ring("okcn-rlwe-g64", 1024, "okcn", 64),
    Ring("akcn-rlwe-g16", 1024, "akcn", 16),
    Ring("akcn-rlwe-g64", 1024, "akcn", 64),
    SecRing("okcn-sec-765-g4", 1024, "okcn", 4, h=4),
    SecRing("okcn-sec-765", 1024, "okcn", 8, h=4),
    SecRing("okcn-sec-837", 1024, "okcn", 8, h=5),
    SecRing("akcn-sec-765", 1024, "akcn", 16, h=4),
    SecRing("akcn-sec-837", 1024, "akcn", 16, h=5),
    Ring("newhope-d4", 1024, "newhope-d4", 4),
    Ring("akcn-d4", 1024, "akcn-d4", 4),
    Ring("akcn-e8-1024", 1024, "akcn-e8", 64),
    Ring("zarzar", 512, "akcn-e8", 64, "b24-16"),
    RoundedRing("akcn-rlwr-512", 512, 8, "psi2"),
    RoundedRing("akcn-rlwr-1024", 1024, 16, "psi1"),
    RoundedTrinomialRing("akcn-rlwr-768", 768, 16, "psi1"),
]

# name: n_A, n_B, log q, log p, t, l, m, noise, and log g for each mechanism.
_MATRIX_PARAMETERS = {
    "lwr-recommended": (680, 680, 15, 12, 0, 8, 16, "DR", {"okcn": 8, "akcn": 12}),
    "lwr-paranoid": (832, 832, 15, 12, 0, 8, 16, "DP", {"okcn": 8, "akcn": 12}),
    "lwe-challenge": (334, 334, 10, 0, 0, 8, 2, "D1", {"okcn": 9, "akcn": 10}),
    "lwe-classical": (554, 554, 11, 0, 0, 8, 4, "D2", {"okcn": 9, "akcn": 11}),
    "lwe-recommended": (718, 718, 14, 0, 0, 8, 16, "D3", {"okcn": 10, "akcn": 14}),
    "lwe-paranoid": (818, 818, 14, 0, 0, 8, 16, "D4", {"okcn": 10, "akcn": 14}),
    "lwe-paranoid512": (700, 700, 12, 0, 0, 16, 4, "F4", {"okcn": 10, "akcn": 12}),
    "lwe-t1": (712, 712, 14, 0, 1, 8, 16, "D5", {"okcn": 8, "akcn": 14}),
    "lwe-t2": (712, 712, 14, 0, 2, 8, 16, "D5", {"okcn": 8, "akcn": 14}),
    "lwe-352": (352, 352, 11, 0, 0, 8, 2, "F1", {"okcn": 2, "akcn": 11, "frodo": 1}),
    "lwe-592": (592, 592, 12, 0, 0, 8, 4, "F2", {"okcn": 2, "akcn": 12, "frodo": 1}),
    "lwe-752": (752, 752, 15, 0, 0, 8, 16, "F3", {"okcn": 3, "akcn": 15, "frodo": 1}),
    "lwe-864": (864, 864, 15, 0, 0, 8, 16, "F4", {"okcn": 3, "akcn": 15, "frodo": 1}),
    "hybrid-recommended": (712, 704, 15, 12, 0, 8, 16, "DH", {"okcn": 8, "akcn": 8}),
    "hybrid-paranoid": (864, 832, 15, 12, 0, 8, 16, "DH", {"okcn": 8, "akcn": 8}),
}

_MATRICES = [
    Matrix(
        f"{mechanism}-{name}",
        n_a=n_a,
        n_b=n_b,
        q=1 << log_q,
        p=1 << log_p if log_p else 0,
        t=t,
        columns=columns,
        m=m,
        g=1 << log_g,
        noise=noise,
    )
    for name, (n_a, n_b, log_q, log_p, t, columns, m, noise, hints) in _MATRIX_PARAMETERS.items()
    for mechanism, log_g in hints.items()
]

SCHEMES: dict[str, Construction] = {scheme.name: scheme for scheme in [*_RINGS, *_MATRICES]}
TRANSPORT_SCHEMES = [name for name, scheme in SCHEMES.items() if scheme.mechanism.is_asymmetric]
KEM_SCHEMES = ["akcn-e8-1024", "akcn-lwe-752", "akcn-rlwr-512", "akcn-rlwr-1024", "akcn-rlwr-768"]
INSECURE_SCHEMES = [name for name in SCHEMES if name.endswith(("-challenge", "-352"))]
