"""Ways to run the `okcn` command."""

import json
import subprocess
import sys

import pytest
from okcn.cli import main


@pytest.fixture
def run(capsys):
    """Runs a command that must succeed, and gives what it printed."""

    def run(command):
        status, (out, err) = main(command.split()), capsys.readouterr()
        assert (status, err) == (0, "")
        return json.loads(out) if "--json" in command else out

    return run


@pytest.fixture
def run_without(tmp_path):
    """Runs a command in a new process, as if those packages were not installed."""

    def run_without(command, *packages):
        program = (
            f"import runpy, sys; sys.modules.update(dict.fromkeys({packages}));"
            "runpy.run_module('okcn', run_name='__main__')"
        )
        arguments = [sys.executable, "-c", program, *command.split()]
        return subprocess.run(arguments, capture_output=True, text=True, check=False, cwd=tmp_path)

    return run_without
