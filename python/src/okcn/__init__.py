"""Post-quantum key exchange by key consensus. Research cryptography: not standardised or audited.

>>> scheme = Scheme("okcn-sec-837")
>>> alice = scheme.initiate()
>>> bob = scheme.respond(alice.offer)
>>> alice.finish(bob.reply) == bob.key
True
"""

import _cffi_backend  # noqa: F401 (only C imports it otherwise, which bundlers cannot see)

from . import hazmat
from ._consensus import Conciliation, Consensus, sec_decode, sec_encode
from ._convert import to_str as _to_str
from ._core import lib as _lib
from ._kem import Encapsulation, PublicKey, SecretKey
from ._scheme import (
    DEFAULT_EXCHANGE_SCHEME,
    DEFAULT_KEM_SCHEME,
    Initiator,
    Response,
    Scheme,
    schemes,
)
from .errors import (
    ClosedError,
    CoefficientError,
    Error,
    FinishedError,
    InputError,
    InsecureSchemeError,
    KeySizeError,
    LengthError,
    PaddingError,
    ParameterError,
    RandomnessError,
    RangeError,
    UnknownSchemeError,
    UnsupportedError,
)

__all__ = [
    "DEFAULT_EXCHANGE_SCHEME",
    "DEFAULT_KEM_SCHEME",
    "ClosedError",
    "CoefficientError",
    "Conciliation",
    "Consensus",
    "Encapsulation",
    "Error",
    "FinishedError",
    "Initiator",
    "InputError",
    "InsecureSchemeError",
    "KeySizeError",
    "LengthError",
    "PaddingError",
    "ParameterError",
    "PublicKey",
    "RandomnessError",
    "RangeError",
    "Response",
    "Scheme",
    "SecretKey",
    "UnknownSchemeError",
    "UnsupportedError",
    "backend",
    "hazmat",
    "schemes",
    "sec_decode",
    "sec_encode",
]

__version__ = _to_str(_lib.OKCN_VERSION)


def backend() -> str:
    """The kernels in use: "avx2", "neon" or "portable". OKCN_BACKEND can lower the choice."""
    return _to_str(_lib.okcn_backend())
