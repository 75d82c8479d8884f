"""A chart of the failure rate against the error that the mechanism tolerates."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ._chi_square import norm_tails
from ._distribution import FLOOR_LOG2, Floats, log2_probability
from ._error import error_distribution
from ._extra import require
from ._facets import exchange_odds, facets_of
from ._failure import bound_log2, has_chi_square_figure
from ._parameters import Parameters, Subject, as_parameters


class _Measure(NamedTuple):
    """The error that decides failure. For a code, it is a facet's sum over `divisor`."""

    name: str
    divisor: int = 1


def _measure(parameters: Parameters) -> _Measure:
    if parameters.sec_h:
        return _Measure("the mean of two errors in a block", 2)
    if parameters.mechanism == "akcn-e8":
        return _Measure("a group's error towards another code word", 2)
    if parameters.consensus.group_values == 4:
        return _Measure("the 1-norm of a group's error")
    return _Measure("a value's error")


def _curves(parameters: Parameters, distances: list[float]) -> dict[str, Iterable[float]]:
    """The chance of passing each distance: first in the whole exchange, then in one part."""
    facets, measure = facets_of(parameters), _measure(parameters)
    parts: dict[str, Iterable[float]] = {}
    whole: list[float] = []
    if parameters.consensus.group_values == 1:
        error = error_distribution(parameters).distance(parameters.modulus)
        parts["one value's error (exact)"] = tails = [error.tail(x) for x in distances]
        whole = [parameters.values * tail for tail in tails]
    if has_chi_square_figure(parameters):
        parts["one group's 2-norm (chi-square method)"] = norm_tails(parameters, distances)
    if facets:
        moved = (facets._replace(threshold=x * measure.divisor) for x in distances)
        whole = [exchange_odds(parameters, each).bound for each in moved]
    return {f"{measure.name}, anywhere in the exchange (bound)": whole, **parts}


def _logarithms(tails: Iterable[float]) -> Floats:
    logs = np.array([log2_probability(tail) for tail in tails])
    return np.where(logs > FLOOR_LOG2, logs, np.nan)


def plot(parameters: Subject, path: str | os.PathLike[str], title: str = "") -> None:
    """Draws the tail of the error that decides failure, and marks the failure bound on it.

    The path's suffix sets the format. Only this function needs Matplotlib.
    """
    require("matplotlib", "a plot")
    from matplotlib.figure import Figure

    parameters = as_parameters(parameters)
    consensus, facets = parameters.consensus, facets_of(parameters)
    limit = facets.threshold / _measure(parameters).divisor if facets else consensus.d
    reach = max(limit, consensus.d_bound, 4) * 1.2
    distances = np.unique(np.rint(np.linspace(0, reach, 100))).tolist()
    bound = bound_log2(parameters)

    figure = Figure(figsize=(7.5, 5.2), layout="constrained")
    axes = figure.subplots()
    for (label, tails), style in zip(_curves(parameters, distances).items(), ("C0-", "C7--")):
        axes.plot(distances, _logarithms(tails), style, label=label)
    axes.plot(limit, bound, "oC3", label=f"failure bound: 2^{bound:.1f}, at x = {limit:.0f}")
    axes.axvline(consensus.d, color="C3", linewidth=0.8, label=f"d = {consensus.d}")
    if consensus.group_values == 1:
        most = consensus.d_bound
        axes.axvline(most, color="black", linestyle=":", label=f"upper bound on d = {most}")
    axes.set(title=title, xlabel="distance x", ylabel="log2 P(error > x)", xlim=(0, reach))
    axes.grid(alpha=0.3)
    figure.legend(loc="outside lower center", frameon=False)
    figure.savefig(path, dpi=150)
