"""Exchanges weak enough to fail, run through the core's Con and Rec, against the predictions."""

from dataclasses import replace

import numpy as np
import okcn
import pytest
from okcn.analysis import Parameters, Simulation, failure, simulate
from okcn.analysis._exchanges import sigmas, wrong_digits
from scipy import stats


@pytest.fixture
def rng():
    return np.random.default_rng(2016)


def ring(mechanism, n, q, g, **more):
    return Parameters("ring", mechanism, n, n, q, 2, g, "psi16", **more)


def distances(parameters, sigma1, sigma2):
    gap = (sigma1 - sigma2) % parameters.modulus
    return np.minimum(gap, parameters.modulus - gap)


@pytest.mark.parametrize(
    "parameters",
    [
        Parameters("lwe", "okcn", 32, 32, 256, 4, 4, "D3", l=8),
        Parameters("lwe", "akcn", 32, 32, 512, 8, 64, "D5", t=2, l=8),
        Parameters("lwe", "frodo", 32, 32, 256, 4, 2, "F1", l=8),
        Parameters("lwr", "okcn", 32, 32, 1024, 8, 16, "DR", p=128, l=8),
        Parameters("hybrid", "akcn", 40, 24, 1024, 8, 32, "DH", p=128, l=8),
        Parameters("ring", "okcn", 64, 64, 769, 2, 8, "psi16"),
        Parameters("rlwr", "akcn", 128, 128, 769, 2, 16, "psi3", p=64, max_values=64),
        Parameters("rlwr", "okcn", 64, 64, 1024, 2, 8, "psi5", p=64),
    ],
    ids=lambda parameters: f"{parameters.mechanism}-{parameters.family}",
)
def test_scalar_mechanisms(parameters, rng):
    pair = sigmas(parameters, rng, 4000)
    is_wrong = wrong_digits(parameters, rng, *pair)
    is_beyond_d = distances(parameters, *pair) > parameters.consensus.d
    predicted = failure(parameters)
    assert is_wrong.sum() > 1000
    assert is_wrong.mean() == pytest.approx(2**predicted.wrong_digit_log2, rel=0.1)
    assert is_beyond_d.mean() == pytest.approx(2**predicted.beyond_d_log2, rel=0.1)


@pytest.mark.soak
@pytest.mark.parametrize(("mechanism", "g"), [("akcn", 16), ("okcn", 8)])
def test_sec(mechanism, g):
    parameters = ring(mechanism, 256, 2203, g, sec_h=4)
    observed, predicted = simulate(parameters, 6000, seed=1), failure(parameters)
    block = stats.binom.sf(1, parameters.sec_length, 2**predicted.wrong_digit_log2)
    assert observed.failures > 100
    assert observed.rate == pytest.approx(parameters.sec_blocks * block, rel=0.25)
    assert observed.rate < 2**predicted.independent_log2
    assert observed.rate < 2**predicted.estimate_log2 <= 2**predicted.bound_log2


@pytest.mark.parametrize(
    ("parameters", "trials"),
    [
        pytest.param(ring("akcn-e8", 128, 1201, 16), 15_000, marks=pytest.mark.soak),
        (
            Parameters("rlwr", "akcn-e8", 128, 128, 3329, 2, 8, "psi12", p=128, max_values=64),
            15_000,
        ),
        pytest.param(
            replace(Parameters.from_scheme("akcn-rlwr-512"), noise="psi32"),
            100_000,
            marks=pytest.mark.soak,
        ),
        (replace(Parameters.from_scheme("akcn-rlwr-768"), noise="psi22"), 8000),
    ],
    ids=["ring", "rlwr", "akcn-rlwr-512-with-psi32", "akcn-rlwr-768-with-psi22"],
)
def test_e8(parameters, trials):
    observed, predicted = simulate(parameters, trials, seed=1), failure(parameters)
    assert observed.failures > 80
    # The estimate counts an error once for each facet that it crosses.
    assert 2 ** (predicted.estimate_log2 - 1) < observed.rate
    assert observed.interval[0] < 2**predicted.estimate_log2
    assert observed.rate < 2**predicted.bound_log2 < 1


@pytest.mark.soak
@pytest.mark.parametrize("mechanism", ["akcn-d4", "newhope-d4"])
def test_d4(mechanism, rng):
    parameters, trials = ring(mechanism, 128, 1301, 4), 8000
    pair = sigmas(parameters, rng, trials)
    norms = distances(parameters, *pair).reshape(trials, 4, -1).sum(axis=1)
    is_beyond_d = norms > parameters.consensus.d

    assert is_beyond_d.sum() > 100
    assert is_beyond_d.sum() / trials == pytest.approx(2 ** failure(parameters).estimate_log2, 0.25)
    assert not wrong_digits(parameters, rng, *pair)[~is_beyond_d].any()


@pytest.mark.parametrize("name", okcn.schemes())
def test_no_named_scheme_fails(name):
    assert simulate(name, 3, seed=0) == Simulation(trials=3, failures=0)


def test_every_trial_is_counted_once():
    hopeless = Parameters("ring", "okcn", 1024, 1024, 17, 2, 4, "psi16")
    assert simulate(hopeless, 257) == Simulation(trials=257, failures=257)


@pytest.mark.parametrize("failures", [0, 1, 27, 100])
def test_the_interval_is_the_exact_one(failures):
    expected = stats.binomtest(failures, 100).proportion_ci(0.95, "exact")
    assert Simulation(100, failures).interval == pytest.approx(tuple(expected))
