"""The ring kernels, reductions and divisions are right for all inputs: see docs/security.md."""

import pytest
import z3
from symbolic import TYPES, Evaluator, Value
from toolchain import ROOT, assert_fails, compile_c, core, output_of, program

MACHINES = {
    "neon": ("aarch64-linux-gnu-gcc", ["qemu-aarch64", "-cpu", "cortex-a72"], ""),
    "avx2": ("gcc", [], ""),
    "portable": ("gcc", [], "portable"),
}


@pytest.mark.parametrize("part", ["products", "sums", "rest"])
@pytest.mark.parametrize("backend", MACHINES)
def test_contracts_by_exhaustion(backend, part):
    compiler, emulator, setting = MACHINES[backend]
    binary = program("proofs/contracts", compiler, "-O3", "-static")
    report = output_of(*emulator, binary, part, OKCN_BACKEND=setting)
    print(report, end="")
    assert report.startswith(f"back end: {backend}\nok ")


def intervals(segments, fault=None):
    source = ROOT / "tests/core/proofs/intervals.cc"
    return compile_c("g++", "-std=c++17", f"-DSEGMENTS={segments}", source, fault=fault)


@pytest.mark.parametrize("segments", [1, 2])
def test_no_lane_overflows(segments):
    report = output_of(intervals(segments))
    print(report, end="")
    assert report.count("proved: no overflow") == 6


@pytest.mark.parametrize(
    ("fault", "claim"),
    [
        ("full input not centred", "no lane overflows"),
        ("last layer not centred", "every output is in its stated range"),
        ("noise centred late", "no lane overflows"),
        ("inverse not centred", "no lane overflows"),
        ("output before input", "every form of a kernel computes the same"),
        ("cubic factors too large", "no lane overflows"),
        ("wrong root", "each root comes with its quotient"),
    ],
)
def test_intervals_find(fault, claim):
    assert_fails(f"not proved: {claim}", intervals(2, fault))


@pytest.mark.parametrize(
    ("fault", "part", "check"),
    [
        ("wrong reciprocal of q", "rest", "reductions"),
        ("wrong reciprocal of 24", "rest", "rounding_and_lifting"),
        ("lift without its special case", "rest", "rounding_and_lifting"),
        ("wrong order", "rest", "basis"),
        ("wrong cubic product", "rest", "trinomial_basis"),
        ("wrong first layer", "rest", "trinomial_basis"),
        ("unsigned product", "products", "products"),
        ("unsigned sum of products", "sums", "sums_of_products"),
    ],
)
def test_exhaustion_finds(fault, part, check):
    assert_fails(rf"\[{check}\] failed", program("proofs/contracts", "gcc", fault=fault), part)


def less(a, b):
    return Value(z3.If(a.number < b.number, -1, 0))


def with_proved_comparison(fault=None):
    def contract(a, b):
        difference = a.number - b.number
        evaluator.obligations.append(z3.And(difference > -(2**63), difference < 2**63))
        return less(a, b)

    evaluator = Evaluator(core(fault) / "src/support", {"ct_less": contract})
    return evaluator


def comparison_is_exact(fault=None):
    a, b = z3.Ints("a b")
    evaluator = Evaluator(core(fault) / "src/support", wraps=True)
    mask = evaluator.call("ct_less", Value(a), Value(b))
    premises = [z3.And(x >= -(2**63), x < 2**63) for x in [a, b]] + [z3.Abs(a - b) < 2**63]
    return evaluator.proves(premises, mask.number == less(Value(a), Value(b)).number)


def test_comparison():
    assert comparison_is_exact()
    assert not comparison_is_exact("barrier too narrow")


def test_wrapping():
    x, modulus = z3.Ints("x modulus")
    evaluator = with_proved_comparison()
    wrapped = evaluator.call("ct_wrap", Value(x), Value(modulus)).number
    is_congruent = z3.Or(wrapped == x, wrapped == x + modulus, wrapped == x - modulus)
    premises = [modulus <= 2**32, -modulus <= x, x < 2 * modulus]
    assert evaluator.proves(premises, z3.And(is_congruent, wrapped >= 0, wrapped < modulus))


def division_is_exact(fault=None):
    x, value, reciprocal = z3.Ints("x value reciprocal")
    evaluator = with_proved_comparison(fault)
    by = {"value": Value(value), "reciprocal": Value(reciprocal, TYPES["uint64_t"])}
    result = evaluator.call("ct_divide", Value(x), by)
    quotient, remainder = result["quotient"].number, result["remainder"].number
    premises = [x >= 0, x < 2**32, value >= 1, value <= 65536]
    premises += [reciprocal * value <= 2**32, reciprocal * value + value > 2**32]
    claim = z3.And(x == quotient * value + remainder, remainder >= 0, remainder < value)
    return evaluator.proves(premises, claim)


def test_division_by_multiplying():
    assert division_is_exact()


def test_solver_finds_a_wrong_shift():
    assert not division_is_exact("estimate too small")
