"""The `okcn` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from .. import Error, __version__
from . import _analyze, _list, _paper, _search
from ._arguments import Parser
from ._terminal import UsageError, write_output

__all__ = ["main"]

# Each has a SUMMARY, add_arguments, and a run that gives the text to print. A command imports an
# extra only inside run, so that the others work without it.
_COMMANDS = {
    "list": _list,
    "analyze": _analyze,
    "search": _search,
    "paper": _paper,
}


def _parser() -> argparse.ArgumentParser:
    parser = Parser(
        prog="okcn",
        description="Compare okcn's schemes, and try parameters of your own.",
        epilog="Research cryptography: not standardised and not audited.",
    )
    parser.add_argument("--version", action="version", version=f"okcn {__version__}")
    commands = parser.add_subparsers(
        dest="command", required=True, metavar=f"{{{','.join(_COMMANDS)}}}"
    )
    for name, module in _COMMANDS.items():
        command = commands.add_parser(name, help=module.SUMMARY, description=module.SUMMARY)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command. Gives 0, or 2 after a line on stderr that says what was wrong."""
    try:
        arguments = _parser().parse_args(argv)
        write_output(f"{arguments.run(arguments)}\n")
    except (UsageError, Error, ImportError) as error:  # A missing extra says what to install.
        print(f"okcn: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
