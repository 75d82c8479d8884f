"""Reads the files in tests/vectors, which every language shares."""

from __future__ import annotations

from pathlib import Path

DIRECTORY = Path(__file__).resolve().parents[2] / "tests" / "vectors"


class Case(dict[str, str]):
    def binary(self, field: str) -> bytes:
        return b"" if self[field] == "-" else bytes.fromhex(self[field])

    def numbers(self, field: str) -> list[int]:
        return [int(number) for number in self[field].split()]


def read_cases(name: str) -> list[Case]:
    text = (DIRECTORY / f"{name}.txt").read_text(encoding="ascii")
    blocks = [block.splitlines() for block in text.split("\n\n") if block.strip()]
    assert blocks, f"no case in {name}.txt"
    return [Case(line.split(" = ") for line in block) for block in blocks]
