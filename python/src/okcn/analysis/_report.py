"""Everything that is known about one parameter set."""

from __future__ import annotations

from dataclasses import asdict, dataclass, fields
from functools import cache
from typing import Any

from ._failure import Failure, failure
from ._noise import every_scheme
from ._parameters import Parameters, Subject, as_parameters
from ._security import Security, security
from ._warnings import warnings


@cache
def _scheme_names() -> dict[Parameters, str]:
    return {Parameters.from_scheme(scheme): scheme.name for scheme in every_scheme()}


@dataclass(frozen=True)
class Report:
    """What `analyze` finds: `parameters`, `failure`, `security` and `warnings`."""

    parameters: Parameters
    failure: Failure
    security: Security

    @property
    def scheme(self) -> str | None:
        """The name of the scheme that has exactly these parameters, if there is one."""
        return _scheme_names().get(self.parameters)

    @property
    def warnings(self) -> list[str]:
        """A sentence for each reason why these parameters are weak, or weaker than they look."""
        return warnings(self.parameters, self.failure, self.security)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for `json.dumps`. `d_bound` is None for D4 and E8."""
        parameters, consensus = self.parameters, self.parameters.consensus
        given = {field.name: getattr(parameters, field.name) for field in fields(parameters)}
        noise = {"noise": parameters.noise.name, "variance": parameters.noise.gaussian_variance}
        return {
            "parameters": given | noise,
            "offer_size": parameters.offer_size,
            "reply_size": parameters.reply_size,
            "consensus_bits": parameters.consensus_bits,
            "d": consensus.d,
            "d_bound": consensus.d_bound if consensus.group_values == 1 else None,
            "failure": asdict(self.failure),
            "security": asdict(self.security),
            "warnings": self.warnings,
        }


def analyze(subject: Subject) -> Report:
    """The failure rate and the attack costs of a parameter set, a scheme or a scheme's name."""
    parameters = as_parameters(subject)
    return Report(parameters, failure(parameters), security(parameters))
