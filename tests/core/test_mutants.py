"""The C tests notice each of the mistakes in mutants.py. The short form plants every eighth."""

from mutants import MUTANTS
from toolchain import VECTORS, assert_fails, core, output_of, program

ARGUMENTS = {"vectors": [VECTORS], "kem": ["akcn-rlwr-512"]}
CASES = [(name, mutant) for name, mutants in MUTANTS.items() for mutant in mutants]


def pytest_generate_tests(metafunc):
    if "mutant" in metafunc.fixturenames:
        cases = CASES[:: 8 if metafunc.config.getoption("--quick") else 1]
        ids = [f"{name}-{mutant[0]}-{mutant[1]}" for name, mutant in cases]
        metafunc.parametrize(("name", "mutant"), cases, ids=ids)


def command(name, mutant=None):
    binary = program(f"programs/test_{name}", "gcc", "-Og", "-U__OPTIMIZE__", fault=mutant)
    return [binary, *ARGUMENTS.get(name, [])]


def test_mutant_is_noticed(name, mutant):
    output_of(*command(name))  # With no mutant, it passes.
    assert_fails("failed: ", *command(name, mutant))


def test_every_mutant_has_its_place():
    assert len({core(mutant) for _, mutant in CASES}) == len(CASES)
