"""The consensus mechanisms and the SEC code, on their own."""

from __future__ import annotations

import operator
from array import array
from functools import partial
from typing import Any, Callable, Generic, NamedTuple, SupportsIndex, TypeVar, cast

from ._convert import Integers, as_array, as_name, as_uint32, quote
from ._core import ffi, lib
from ._status import check, error
from .errors import LengthError

_T = TypeVar("_T")
_HANDLE_SIZE = 1024  # Roughly, for PyPy's collector.


class Conciliation(NamedTuple):
    """What Con gives: the secret key digits, and the hints to send."""

    key: array[int]
    hint: array[int]

    def __repr__(self) -> str:
        return f"Conciliation(key=<secret>, hint=<{len(self.hint)} values>)"


class _Parameter(Generic[_T]):
    """A read-only property, except that a subclass may keep an attribute of the same name."""

    def __init__(self, read: Callable[[Any], _T]) -> None:
        self._read, self.__doc__ = read, read.__doc__

    def __get__(self, instance: object, owner: object = None) -> _T:
        return cast("_T", self) if instance is None else self._read(instance)


class Consensus:
    """A mechanism that turns two nearby values modulo q into the same digit modulo m.

    `name` is okcn, akcn, frodo, akcn-d4, newhope-d4 or akcn-e8. Methods take flat sequences or
    arrays of integers, groups one after another, and give `array("H")`. Immutable.
    """

    __slots__ = ("_g", "_handle", "_m", "_name", "_q")

    def __init__(self, name: str, *, q: SupportsIndex, m: SupportsIndex, g: SupportsIndex) -> None:
        encoded = as_name("a mechanism's name", name)
        q, m, g = as_uint32("q", q), as_uint32("m", m), as_uint32("g", g)
        slot = ffi.new("okcn_consensus **")
        status = lib.okcn_consensus_new(slot, encoded, len(encoded), q, m, g)
        check(status, f"{quote(name)}, q={q}, m={m}, g={g}")
        self._handle = ffi.gc(slot[0], lib.release_consensus, _HANDLE_SIZE)
        self._name, self._q, self._m, self._g = name.lower(), q, m, g

    @_Parameter
    def name(self) -> str:
        """The mechanism's name, in lower case."""
        return self._name

    @_Parameter
    def q(self) -> int:
        """The modulus of the values."""
        return self._q

    @_Parameter
    def m(self) -> int:
        """Key digits are below this."""
        return self._m

    @_Parameter
    def g(self) -> int:
        """The modulus of the hints."""
        return self._g

    @property
    def d(self) -> int:
        """Keys agree if two groups are this close: in the 1-norm for D4, the 2-norm for E8."""
        return self._number(lib.OKCN_DISTANCE)

    @property
    def d_bound(self) -> int:
        """The paper's upper bound on d for any mechanism of this kind; 0 for D4 and E8."""
        return self._number(lib.OKCN_DISTANCE_BOUND)

    @property
    def group_values(self) -> int:
        """Values, and hints, in a group."""
        return self._number(lib.OKCN_GROUP_VALUES)

    @property
    def group_digits(self) -> int:
        """Key digits, and choices, in a group."""
        return self._number(lib.OKCN_GROUP_DIGITS)

    @property
    def choice_range(self) -> int:
        """Each choice is below this."""
        return self._number(lib.OKCN_CHOICE_RANGE)

    @property
    def asymmetric(self) -> bool:
        """True if the choices are the key (AKC), False if they are a dither (KC)."""
        return bool(self._number(lib.OKCN_IS_ASYMMETRIC))

    def con(self, sigma: Integers, choice: Integers | None = None) -> Conciliation:
        """The key digits and hints for `sigma`. Without `choice`, uniform ones are drawn."""
        sigma = as_array("sigma", sigma, "H")
        key, hint = self._blank_key(sigma), _zeros("H", len(sigma))
        if choice is None:
            choice = _zeros("H", len(key))
            check(lib.okcn_consensus_choose(self._handle, *_buffers(choice)), "cannot choose")
        else:
            choice = _as_words("choice", choice, len(key))
        check(lib.okcn_consensus_con(self._handle, *_buffers(key, hint, sigma, choice)), "Con")
        return Conciliation(key, hint)

    def rec(self, sigma: Integers, hint: Integers) -> array[int]:
        """The key digits again, from the hints and values near those that `con` had."""
        sigma = as_array("sigma", sigma, "H")
        key = self._blank_key(sigma)
        hint = _as_words("hint", hint, len(sigma))
        check(lib.okcn_consensus_rec(self._handle, *_buffers(key, sigma, hint)), "Rec")
        return key

    def _blank_key(self, sigma: array[int]) -> array[int]:
        return _zeros("H", _count_groups("sigma", sigma, self.group_values) * self.group_digits)

    def _number(self, which: SupportsIndex) -> int:
        number: int = lib.okcn_consensus_get(self._handle, which)
        return number

    def __eq__(self, other: object) -> bool:
        return repr(self) == repr(other) if isinstance(other, Consensus) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Consensus, q=self._q, m=self._m, g=self._g), (self._name,)

    def __repr__(self) -> str:
        return f"okcn.Consensus({self._name!r}, q={self._q}, m={self._m}, g={self._g})"


def sec_encode(bits: Integers, h: SupportsIndex) -> array[int]:
    """Encodes each block of 2**h - 1 bits into 2**h + h, as `array("B")` with one bit an item."""
    data_bits, word_bits = _sec_block(h)
    return _sec_apply(lib.okcn_sec_encode, h, bits, data_bits, word_bits)


def sec_decode(bits: Integers, h: SupportsIndex) -> array[int]:
    """Undoes `sec_encode`, correcting up to one wrong bit in each block."""
    data_bits, word_bits = _sec_block(h)
    return _sec_apply(lib.okcn_sec_decode, h, bits, word_bits, data_bits)


def _sec_block(h: SupportsIndex) -> tuple[int, int]:
    h = operator.index(h)
    if not lib.OKCN_MIN_SEC_H <= h <= lib.OKCN_MAX_SEC_H:
        raise error(lib.OKCN_ERR_SEC_PARAMETER, f"h={h}")
    return 2**h - 1, 2**h + h


def _sec_apply(
    code: Any, h: SupportsIndex, bits: Integers, bits_in: int, bits_out: int
) -> array[int]:
    bits = as_array("bits", bits, "B")
    result = _zeros("B", _count_groups("bits", bits, bits_in) * bits_out)
    check(code(operator.index(h), *_buffers(result, bits)), "SEC code")
    return result


def _count_groups(argument: str, values: array[int], size: int) -> int:
    groups, left_over = divmod(len(values), size)
    if left_over:
        raise LengthError(f"{argument} (in groups of {size})", (groups + 1) * size, len(values))
    return groups


def _as_words(argument: str, values: Integers, length: int) -> array[int]:
    words = as_array(argument, values, "H")
    if len(words) != length:
        raise LengthError(argument, length, len(words))
    return words


def _zeros(typecode: str, length: int) -> array[int]:
    return array(typecode, [0]) * length


def _buffers(*arrays: array[int]) -> list[Any]:
    """Each array as the pointer and the length that the core takes."""
    arguments = []
    for values in arrays:
        memory = values or _zeros(values.typecode, 1)  # On PyPy, an empty array is at NULL.
        arguments += [ffi.from_buffer(f"uint{8 * values.itemsize}_t[]", memory), len(values)]
    return arguments
