"""The parameter sets with the fewest bytes that meet a goal.

A larger n or noise makes attacks dearer and failure likelier; a larger g makes failure rarer; and
n and g cost bytes. So bisection finds the least n or noise that is secure, and then the least g
that fails rarely enough. Candidates are taken smallest first, so few have their failure computed.
"""

from __future__ import annotations

import heapq
import math
import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TypeVar

from scipy.special import ndtr

from .. import ParameterError, Scheme
from ._attacks import MIN_BLOCK_SIZE, Problem, dual, primal
from ._distribution import FLOOR_LOG2
from ._error import MAX_DEVIATION, error_deviation
from ._facets import facets_of
from ._failure import bound_log2
from ._noise import Noise, every_scheme
from ._parameters import FAMILIES, Parameters
from ._progress import Progress, silent
from ._report import Report, analyze
from ._security import problems
from ._space import Space, hint_ranges

_Item = TypeVar("_Item")


def search(
    min_quantum: float,
    max_failure: float,
    *,
    family: str | None = None,
    mechanism: str | None = None,
    key_bits: int = 256,
    count: int = 10,
    progress: Progress | None = None,
) -> list[Report]:
    """The `count` parameter sets with the fewest bytes, and the best named scheme, best first.

    Each has at least `min_quantum` core-SVP bits and `key_bits` bits of K, and a failure bound of
    at most `max_failure`, a probability such as 2**-64. Of sets that differ only in n, g, the noise
    or a prime q, only the best is listed. `Report.scheme` marks the named one. An impossible goal
    gives an empty list. `progress` is called with what is being counted, the count and its total.
    """
    goal = Goal(float(min_quantum), float(max_failure), operator.index(key_bits))
    if operator.index(count) < 1:
        raise ParameterError(f"count must be at least 1, not {count}")
    families = _chosen("family", family, FAMILIES)
    mechanisms = _chosen("mechanism", mechanism, [scheme.mechanism for scheme in every_scheme()])
    found = smallest(goal, Space(), families, mechanisms, count, progress or silent)
    named = [
        Parameters.from_scheme(scheme)
        for scheme in sorted(every_scheme(), key=lambda scheme: scheme.failure_log2)
        if scheme.family in families and scheme.mechanism in mechanisms and goal.admits(scheme)
    ]
    if named:
        found.append(min(named, key=lambda parameters: parameters.total_size))
    reports = map(analyze, dict.fromkeys(found))
    return sorted(reports, key=lambda each: (each.parameters.total_size, each.failure.bound_log2))


def _chosen(kind: str, name: str | None, names: Sequence[str]) -> list[str]:
    known = list(dict.fromkeys(names))
    if name is None:
        return known
    if str(name).lower() not in known:
        raise ParameterError(f"no {kind} is called {name!r}; there are {', '.join(known)}")
    return [name.lower()]


@dataclass(frozen=True)
class Goal:
    min_quantum: float
    max_failure: float
    key_bits: int

    def __post_init__(self) -> None:
        if not self.min_quantum >= 0:
            raise ParameterError(f"the quantum bits must be 0 or more, not {self.min_quantum}")
        if not 2**FLOOR_LOG2 <= self.max_failure < 1:
            raise ParameterError(
                f"the failure rate must be a probability below 1, and at least 2^{FLOOR_LOG2:.0f},"
                f" the least that the analysis resolves; {self.max_failure:g} is not"
            )
        if self.key_bits < 1:
            raise ParameterError(f"the key needs at least one bit, not {self.key_bits}")

    def admits(self, scheme: Scheme) -> bool:
        return (
            scheme.quantum_bits >= self.min_quantum
            and 2.0**scheme.failure_log2 <= self.max_failure
            and scheme.consensus_bits >= self.key_bits
        )

    def is_hard(self, problem: Problem) -> bool:
        return _quantum_bits(problem) >= self.min_quantum

    def is_reliable(self, parameters: Parameters) -> bool:
        if self.is_hopeless(parameters):
            return False
        return bound_log2(parameters) <= math.log2(self.max_failure)

    def is_hopeless(self, parameters: Parameters) -> bool:
        """Whether even a Gaussian error would fail too often. The real one has longer tails."""
        deviation, facets = error_deviation(parameters), facets_of(parameters)
        # Past q/4 the error is all but uniform. The margin covers what error_deviation leaves out.
        widest = min(parameters.q / 4, 0.8 * MAX_DEVIATION)
        if parameters.consensus.group_values == 1 and deviation > widest:
            return True
        chances: float
        if facets:
            chances, limit = facets.blocks, facets.threshold / math.sqrt(facets.weight)
        else:
            unit = parameters.q // parameters.modulus
            # A value has two tails, and near the centre they may be a little shorter.
            chances, limit = 1.8 * parameters.values, (parameters.consensus.d + 1) * unit
        return bool(chances * ndtr(-limit / deviation) > self.max_failure)


@lru_cache(maxsize=1 << 16)
def _quantum_bits(problem: Problem) -> float:
    cheapest = min(primal(problem), dual(problem), key=lambda attack: attack.cost.classical)
    return cheapest.cost.quantum if cheapest.block_size > MIN_BLOCK_SIZE else -math.inf


def _first(items: Sequence[_Item], holds: Callable[[_Item], bool], start: int = 0) -> int:
    """The index from which `holds` stays true, or len(items). Quickest if that is `start`."""
    low, high = start, len(items)
    if low < high and holds(items[low]):
        return low
    if low == high or not holds(items[-1]):
        return high
    low, high = low + 1, high - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(items[middle]) else (middle + 1, high)
    return low


class _Frontier:
    """For each shape, the sets that are only just secure. Shapes on one lattice share work."""

    def __init__(self, goal: Goal, space: Space, family: str) -> None:
        self._goal, self._dimensions, self._noises = goal, space.dimensions, space.noises(family)
        self._known: dict[Hashable, tuple[int, int] | None] = {}

    def candidates(self, shape: Parameters) -> Iterator[Parameters]:
        """In order of size, less those that are sure to fail too often."""
        if shape.is_ring:
            # n is part of the shape, and more noise than is needed only adds failures.
            least = _first(self._noises, lambda noise: self._is_secure(shape, noise))
            if least < len(self._noises):
                yield replace(shape, noise=self._noises[least])
            return

        def is_too_wide(noise: Noise) -> bool:
            candidate = self._least_secure(shape, noise)
            return candidate is not None and self._goal.is_hopeless(candidate)

        # More noise allows a smaller n, but never so much smaller that the error narrows.
        for noise in reversed(self._noises[: _first(self._noises, is_too_wide)]):
            if (candidate := self._least_secure(shape, noise)) is None:
                return
            yield candidate

    def _is_secure(self, shape: Parameters, noise: Noise) -> bool:
        return all(map(self._goal.is_hard, problems(shape, noise, shape.n_a, shape.n_b)))

    def _least_secure(self, shape: Parameters, noise: Noise) -> Parameters | None:
        lattice = shape.q, shape.p, shape.l, noise
        if lattice not in self._known:
            self._known[lattice] = self._least_dimensions(shape, noise)
        if (dimensions := self._known[lattice]) is None:
            return None
        return replace(shape, n_a=dimensions[0], n_b=dimensions[1], noise=noise)

    def _least_dimensions(self, shape: Parameters, noise: Noise) -> tuple[int, int] | None:
        sizes = self._dimensions

        def is_hard(index: int, n_a: int, n_b: int) -> bool:
            return self._goal.is_hard(problems(shape, noise, n_a, n_b)[index])

        def rise(a: int, b: int) -> tuple[int, int] | None:
            """A hybrid's dimensions rise in turn: each is the other problem's number of samples."""
            next_a = _first(sizes, lambda n: is_hard(0, n, sizes[b]), a)
            if next_a == len(sizes):
                return None
            next_b = _first(sizes, lambda n: is_hard(1, sizes[next_a], n), b)
            if next_b == len(sizes):
                return None
            return (sizes[next_a], sizes[b]) if next_b == b else rise(next_a, next_b)

        least = _first(sizes, lambda n: is_hard(0, n, n) or is_hard(-1, n, n))
        if least == len(sizes):
            return None
        return rise(least, least) if shape.family == "hybrid" else (sizes[least], sizes[least])


@dataclass(order=True)
class _Entry:
    """Until it is settled, its size is a lower bound and its failure unknown, so it sorts first."""

    size: int
    failure_log2: float
    parameters: Parameters = field(compare=False)
    larger: Iterator[Parameters] | None = field(default=None, compare=False)


def smallest(
    goal: Goal,
    space: Space,
    families: Sequence[str],
    mechanisms: Sequence[str],
    count: int,
    progress: Progress = silent,
) -> list[Parameters]:
    """The best set of each design, for the `count` designs that take the fewest bytes."""
    queue: list[_Entry] = []

    def enqueue_next(candidates: Iterator[Parameters]) -> None:
        if candidate := next(candidates, None):
            floor = replace(candidate, g=_hint_ranges(candidate)[0]).total_size
            heapq.heappush(queue, _Entry(floor, -math.inf, candidate, candidates))

    for family in families:
        frontier = _Frontier(goal, space, family)
        shapes = list(space.shapes(family, mechanisms, goal.key_bits))
        for done, shape in enumerate(shapes):
            progress(f"{family} shapes sized", done, len(shapes))
            enqueue_next(frontier.candidates(shape))

    best: dict[Hashable, Parameters] = {}
    while queue and len(best) < count:
        progress("parameter sets found", len(best), count)
        entry = heapq.heappop(queue)
        if design(entry.parameters) in best:
            continue
        if entry.larger is None:
            best[design(entry.parameters)] = entry.parameters
            continue
        enqueue_next(entry.larger)
        if settled := _with_least_g(goal, entry.parameters):
            heapq.heappush(queue, _Entry(settled.total_size, bound_log2(settled), settled))
    return list(best.values())


def design(parameters: Parameters) -> Hashable:
    """What sets two results apart. Without it, near copies of the best would fill the list."""
    q_bits = 0 if parameters.family == "rlwr" else (parameters.q - 1).bit_length()
    symbols = ("family", "mechanism", "p", "t", "l", "m", "sec_h")
    return q_bits, *(getattr(parameters, symbol) for symbol in symbols)


def _hint_ranges(parameters: Parameters) -> list[int]:
    return hint_ranges(parameters.mechanism, parameters.modulus, parameters.m)


def _with_least_g(goal: Goal, parameters: Parameters) -> Parameters | None:
    hints = _hint_ranges(parameters)
    least = _first(hints, lambda g: goal.is_reliable(replace(parameters, g=g)))
    return replace(parameters, g=hints[least]) if least < len(hints) else None
