"""How long computations report on themselves."""

from collections.abc import Callable

# Called with what is being counted, how many are done, and how many there are.
Progress = Callable[[str, int, int], None]


def silent(counted: str, done: int, total: int) -> None:
    """Reports nothing."""
