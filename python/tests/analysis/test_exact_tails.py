"""The numerical methods against slower ones that are exact, or built differently."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from okcn.analysis import Noise, Parameters, failure
from okcn.analysis._chi_square import norm_tails
from okcn.analysis._distribution import Distribution
from okcn.analysis._error import error_deviation, error_distribution, lwe_error, lwr_error
from scipy import stats


def test_lwe_tails_match_integer_arithmetic_below_2_to_the_minus_200():
    table = dict(zip(range(-3, 4), (2, 17, 62, 94, 62, 17, 2)))
    n, reach = 32, 64 * 9 + 3
    # A polynomial with integer weights, held as one integer with `width` bits for each weight.
    width = 8 * (4 * n + 2)
    term = sum(table[x] * table[e] << width * (x * e + 9) for x, e in product(table, repeat=2))
    total = term ** (2 * n) * sum(weight << width * (e + 3) for e, weight in table.items())
    error = lwe_error(Noise.named("D1"), n, 0)
    for limit in (0, 50, 150, 250):
        above = total >> width * (reach + limit + 1)
        exact = above % (2**width - 1) / 256 ** (4 * n + 1)  # The remainder sums the weights.
        assert error.tail(limit) == pytest.approx(exact, rel=1e-9, abs=0)
    assert exact < 2**-200


@pytest.mark.parametrize("ratio", [2, 4])
def test_lwr_conditioning_matches_enumerating_every_matrix(ratio):
    """With n = 2 and odd secrets, where the paper's theorem is exact and the condition matters."""
    noise = Noise("odd", 1, Distribution(-1, np.array([0.5, 0, 0.5])))
    residues = range(-ratio // 2, ratio // 2)
    matrices = np.array(list(product(range(ratio), repeat=4))).reshape(-1, 2, 2)
    counts = Counter()
    for x1, x2 in product(np.array(list(product((-1, 1), repeat=2))), repeat=2):
        u1, u2 = ((y + ratio // 2) % ratio - ratio // 2 for y in (matrices @ x1, x2 @ matrices))
        for epsilon in product(residues, repeat=2):
            counts.update((u2 @ x1 - u1 @ x2 + x2 @ epsilon).tolist())
    error, cases = lwr_error(noise, 2, ratio), sum(counts.values())
    assert error.weights == pytest.approx([counts[x] / cases for x in error.values], abs=1e-12)
    assert error.weights.sum() == pytest.approx(1)


def test_the_chi_square_tail_matches_a_closed_form_average():
    """Given the four x, the sum of x·y is hypoexponential, and its tail is a finite sum."""
    parameters = Parameters.from_scheme("zarzar")
    norm = 4000
    limit = norm**2 / (4 * 22**2)
    means = 2 * stats.chi2(256).rvs((200_000, 4), random_state=1)
    others = [np.delete(means, i, axis=1) for i in range(4)]
    tails = sum(
        np.exp(-limit / mean) / np.prod(1 - rest / mean[:, None], axis=1)
        for mean, rest in zip(means.T, others)
    )
    assert norm_tails(parameters, [norm]) == pytest.approx([tails.mean()], rel=0.02)


@pytest.mark.parametrize(
    "name", ["zarzar", "akcn-rlwr-512", "okcn-lwe-t2", "okcn-lwr-paranoid", "okcn-hybrid-paranoid"]
)
def test_the_quick_deviation_is_just_below_the_exact_one(name):
    parameters = Parameters.from_scheme(name)
    exact = math.sqrt(error_distribution(parameters).variance) * (
        parameters.q // parameters.modulus
    )
    assert 0.97 * exact < error_deviation(parameters) <= exact


@pytest.mark.parametrize("name", ["akcn-rlwr-1024", "akcn-rlwr-512", "akcn-e8-1024"])
def test_the_binomials_are_those_of_the_core(name):
    from_core = Noise.from_scheme(name)
    computed = Noise.named(from_core.name)
    assert computed == from_core
    assert computed.distribution.weights == pytest.approx(from_core.distribution.weights)


def test_rates_too_small_to_resolve_stay_upper_bounds():
    roomy = Parameters("lwe", "okcn", 64, 64, q=65536, m=2, g=16, noise=Noise.named("D1"), l=8)
    assert failure(roomy).bound_log2 == failure(roomy).FLOOR_LOG2 == -256


@pytest.mark.parametrize(("name", "variance"), [("psi16", 8), ("b24-16", 22)])
def test_bit_count_noise_is_sub_gaussian_at_its_own_variance(name, variance):
    assert Noise.named(name).sub_gaussian_variance == pytest.approx(variance)


def test_a_narrow_gaussian_needs_more_than_its_variance():
    noise = Noise.gaussian(0.1)
    values, weights = noise.distribution.values, noise.distribution.weights
    assert noise.sub_gaussian_variance > 1.2 * noise.distribution.variance
    for t in (0.5, 2, 4, 8):
        assert math.log(weights @ np.exp(t * values)) <= noise.sub_gaussian_variance * t**2 / 2
