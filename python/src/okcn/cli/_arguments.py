"""Reading what the user typed."""

from __future__ import annotations

import argparse
import difflib
import math
import re
from collections.abc import Callable, Collection
from typing import NoReturn

from .. import Scheme, schemes
from ._terminal import UsageError, write_output

NUMBERS_HINT = "A number may be typed as 16384 or as 2^14."

_POWER_OF_TWO = re.compile(r"2(?:\^|\*\*)([-+]?[0-9]+(?:\.[0-9]+)?)")


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message} (see '{self.prog} --help')")

    def _print_message(self, message: str, file: object = None) -> None:
        """Only --help and --version come here. The inherited method would hide a failed write."""
        write_output(message)


def add_json_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")


def every_scheme() -> list[Scheme]:
    return [Scheme(name, allow_insecure=True) for name in schemes()]


def one_of(kind: str, names: Collection[str]) -> Callable[[str], str]:
    """An argument type that takes a name in any letter case, and suggests some for a typo."""
    known = {name.lower(): name for name in names}

    def parse(text: str) -> str:
        typed = text.lower()
        if typed in known:
            return known[typed]
        near = [name for name in known if typed in name] or difflib.get_close_matches(typed, known)
        if near:
            advice = f"did you mean {' or '.join(known[name] for name in near[:3])}?"
        else:
            advice = f"choose from {', '.join(sorted(known.values()))}"
        raise argparse.ArgumentTypeError(f"no {kind} is called {text!r}; {advice}")

    return parse


def add_label(parser: argparse._ActionsContainer, label: str) -> None:
    """A flag that takes a family or a mechanism of the core's table."""
    known = dict.fromkeys(getattr(scheme, label) for scheme in every_scheme())
    parser.add_argument(f"--{label}", type=one_of(label, known), help=", ".join(known))


def noise_name(text: str) -> str:
    """Any binomial, or a noise of the core's table."""
    if re.fullmatch("psi[0-9]+", text.lower()):
        return text
    return one_of("noise", {scheme.noise for scheme in every_scheme()})(text)


def number(text: str) -> float:
    power = _POWER_OF_TWO.fullmatch(text)
    try:
        value = math.pow(2, float(power[1])) if power else float(text)
    except OverflowError:
        value = math.inf
    except ValueError:
        value = math.nan
    if math.isnan(value):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number such as 16384 or 2^14")
    if value < 0:
        raise argparse.ArgumentTypeError(f"{text} is negative")
    if value >= 2**32:
        raise argparse.ArgumentTypeError(f"{text} is too large")
    return value


def whole_number(text: str) -> int:
    value = number(text)
    if not value.is_integer():
        raise argparse.ArgumentTypeError(f"{text} is not a whole number")
    return int(value)


def probability(text: str) -> float:
    value = math.inf if text.startswith("-") else number(text)
    if value > 1:
        raise argparse.ArgumentTypeError(f"{text} is not a probability such as 2^-64 or 1e-20")
    return value


def image_path(text: str) -> str:
    if not text.lower().endswith((".png", ".svg", ".pdf")):
        raise argparse.ArgumentTypeError(f"{text!r} does not end in .png, .svg or .pdf")
    return text
