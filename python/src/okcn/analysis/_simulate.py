"""The failure rate by experiment, to set beside the computed one."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import betaincinv

from .. import ParameterError
from ._exchanges import sigmas, wrong_digits
from ._parameters import Subject, as_parameters
from ._progress import Progress

_CONFIDENCE = 0.95
# Values in one side's secrets for a batch of trials, which keeps each array to a few megabytes.
_BATCH_VALUES = 1 << 18


@dataclass(frozen=True)
class Simulation:
    """What `simulate` saw: of `trials` exchanges, `failures` ended in two different keys."""

    trials: int
    failures: int

    @property
    def rate(self) -> float:
        """The share of exchanges that failed."""
        return self.failures / self.trials

    @property
    def interval(self) -> tuple[float, float]:
        """The exact (Clopper-Pearson) 95% confidence interval for the true rate."""
        failures, successes, tail = (
            self.failures,
            self.trials - self.failures,
            (1 - _CONFIDENCE) / 2,
        )
        low = betaincinv(failures, successes + 1, tail) if failures else 0
        high = betaincinv(failures + 1, successes, 1 - tail) if successes else 1
        return float(low), float(high)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for `json.dumps`."""
        return {name: getattr(self, name) for name in ("trials", "failures", "rate", "interval")}


def simulate(
    parameters: Subject, trials: int, *, seed: int | None = None, progress: Progress | None = None
) -> Simulation:
    """Runs exchanges through the core's Con and Rec, and counts those that fail.

    It is for study, and gives no keys. The same `seed` gives the same count. `progress` is called
    with what is being counted, the count and its total.
    """
    parameters, trials = as_parameters(parameters), operator.index(trials)
    if trials < 1:
        raise ParameterError(f"a simulation needs at least one exchange, not {trials}")
    rng, failures = np.random.default_rng(seed), 0
    batch = max(1, _BATCH_VALUES // (parameters.n_a * max(parameters.l, 1)))
    for done in range(0, trials, batch):
        if progress:
            progress("exchanges run", done, trials)
        pair = sigmas(parameters, rng, min(batch, trials - done))
        failures += int(wrong_digits(parameters, rng, *pair).any(axis=1).sum())
    return Simulation(trials, failures)
