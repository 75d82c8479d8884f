"""Runs calls against each other."""

from __future__ import annotations

import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

import okcn


def race(*calls: Callable[[], object]) -> list[object]:
    """Starts the calls together. Gives each one's result, or the type of its okcn.Error."""
    barrier = threading.Barrier(len(calls))

    def run(call: Callable[[], object]) -> object:
        barrier.wait()
        try:
            return call()
        except okcn.Error as error:
            return type(error)

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))
