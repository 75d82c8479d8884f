"""The search against brute force, and against the paper's own choices."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product

import okcn
import pytest
from okcn.analysis import Parameters, analyze, paper, search
from okcn.analysis._attacks import dual, primal
from okcn.analysis._error import error_deviation
from okcn.analysis._failure import bound_log2
from okcn.analysis._search import Goal, design, smallest
from okcn.analysis._security import problems
from okcn.analysis._space import Space

MECHANISMS = ["okcn", "akcn", "frodo", "akcn-d4", "newhope-d4", "akcn-e8"]
SMALL = Space(
    primes=(769, 3329),
    ring_dimensions=(64, 128, 256),
    etas=(1, 2, 4, 8),
    sec_sizes=(0, 3),
    moduli=(2**9, 2**10),
    dimensions=range(80, 150, 12),
    variances=(0.5, 1, 2, 4),
    cuts=(0, 2),
    digit_ranges=(2, 4),
)


def is_secure(parameters, goal):
    instances = problems(parameters, parameters.noise, parameters.n_a, parameters.n_b)
    attacks = [attack(problem) for problem in instances for attack in (primal, dual)]
    return min(attacks, key=lambda attack: attack.cost.classical).cost.quantum >= goal.min_quantum


def valid(make, grid):
    for values in product(*grid.values()):
        with suppress(okcn.ParameterError):
            yield make(**dict(zip(grid, values)))


def brute_force(goal, family):
    """The least size of each design, from every point of SMALL with no use of monotonicity."""
    is_ring = family in ("ring", "rlwr")
    dimensions = SMALL.ring_dimensions if is_ring else SMALL.dimensions
    powers = [2**bits for bits in range(1, 12)]
    sizes = {}
    for m in SMALL.digit_ranges:
        lattices = {
            "n_a": dimensions,
            "n_b": dimensions,
            "q": SMALL.primes if is_ring else SMALL.moduli,
            "noise": SMALL.noises(family),
            "p": [0] if family in ("ring", "lwe") else powers,
            "t": SMALL.cuts if family == "lwe" else [0],
            "l": [0 if is_ring else math.ceil(math.sqrt(goal.key_bits / math.log2(m)))],
        }
        codes = {"mechanism": MECHANISMS, "g": powers, "sec_h": SMALL.sec_sizes}
        for lattice in valid(lambda **more: Parameters(family, "okcn", m=2, g=2, **more), lattices):
            # An error this wide is all but uniform, and takes long to convolve.
            if error_deviation(lattice) > lattice.q / 4 or not is_secure(lattice, goal):
                continue
            for each in valid(partial(replace, lattice, m=m), codes):
                each = with_enough_key_bits(each, goal.key_bits)
                if each and bound_log2(each) <= math.log2(goal.max_failure):
                    sizes[design(each)] = min(each.total_size, sizes.get(design(each), math.inf))
    return sizes


def with_enough_key_bits(parameters, key_bits):
    counts = range(key_bits // 2, 4 * key_bits + 1) if parameters.family == "rlwr" else [0]
    variants = valid(partial(replace, parameters), {"max_values": counts})
    return next((each for each in variants if each.consensus_bits >= key_bits), None)


def unless(name, quick):
    return name if name in quick else pytest.param(name, marks=pytest.mark.soak)


@pytest.mark.parametrize(
    "family", [unless(name, ["ring", "lwe"]) for name in ("ring", "rlwr", "lwe", "lwr", "hybrid")]
)
def test_it_finds_what_brute_force_finds(family):
    goal = Goal(min_quantum=17, max_failure=2**-12, key_bits=16)
    expected = brute_force(goal, family)
    found = smallest(goal, SMALL, [family], MECHANISMS, count=1000)
    assert len(expected) > 5
    assert {design(each): each.total_size for each in found} == expected
    best_five = smallest(goal, SMALL, [family], MECHANISMS, count=5)
    assert [each.total_size for each in best_five] == sorted(expected.values())[:5]


@pytest.mark.parametrize(
    "name", [unless(name, ["zarzar", "okcn-sec-837"]) for name in paper.FAILURE_LOG2]
)
def test_it_matches_or_beats_each_scheme_of_the_paper(name):
    """`smallest` knows nothing of the named schemes, so it cannot pass by listing this one."""
    scheme = okcn.Scheme(name, allow_insecure=True)
    goal = Goal(scheme.quantum_bits, 2.0**scheme.failure_log2, scheme.consensus_bits)
    (best,) = smallest(goal, Space(), [scheme.family], [scheme.mechanism], count=1)
    report = analyze(best)
    assert report.security.cost.quantum >= scheme.quantum_bits
    assert report.failure.bound_log2 <= scheme.failure_log2
    assert best.consensus_bits >= scheme.consensus_bits
    assert best.total_size <= scheme.offer_size + scheme.reply_size


def test_results_are_in_order_and_include_the_best_named_scheme():
    reports = search(200, 2**-60, family="RING", key_bits=800, count=3)
    sizes = [report.parameters.total_size for report in reports]
    assert sizes == sorted(sizes)
    assert [report.scheme for report in reports] == [None, None, None, "okcn-sec-837"]


@pytest.mark.soak
@pytest.mark.parametrize(("bits", "key_bits"), [(5000, 256), (128, 10**7)])
def test_an_impossible_goal_gives_nothing(bits, key_bits):
    assert search(bits, 2**-64, key_bits=key_bits) == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"min_quantum": math.nan}, "0 or more"),
        ({"max_failure": -64}, "must be a probability"),
        ({"family": "rlwe"}, "no family is called 'rlwe'"),
        ({"mechanism": "e8"}, "no mechanism is called 'e8'"),
    ],
)
def test_a_goal_that_makes_no_sense_is_refused(change, cause):
    with pytest.raises(okcn.ParameterError, match=cause):
        search(**{"min_quantum": 128, "max_failure": 2**-64, **change})
