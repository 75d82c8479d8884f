"""Imported first, so that a missing package gives advice instead of an error from deep inside."""

from importlib.util import find_spec


def require(package: str, user: str) -> None:
    if find_spec(package) is None:
        raise ModuleNotFoundError(
            f"{user} needs {package}: install okcn with its 'analysis' extra,"
            " or run: pip install numpy scipy matplotlib",
            name=package,
        )


require("numpy", "the analysis")
require("scipy", "the analysis")
