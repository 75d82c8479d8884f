"""Draws docs/consensus.svg from the core's own Con and Rec.

Run it with okcn and its analysis extra installed: build/venv/bin/python tools/consensus_picture.py
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import matplotlib
import okcn
from matplotlib.axes import Axes
from matplotlib.figure import Figure

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "consensus.svg"
Q, M, G = 32, 2, 4
BOB, ALICE = 14, 18
KEY_COLOURS = "#a8cdf0", "#f7cf9b"


def strip(axes: Axes, bottom: float, keys: Sequence[int], labels: Sequence[str]) -> None:
    """A box for each run of values that have one label, in the colour of their key digit."""
    start = 0
    for (key, label), run in groupby(zip(keys, labels)):
        width = len(list(run))
        axes.bar(start - 0.5, 1, width, bottom, align="edge", color=KEY_COLOURS[key], ec="white")
        axes.text(start - 0.5 + width / 2, bottom + 0.5, label, ha="center", va="center")
        start += width


def point_at(axes: Axes, value: int, top: float, label: str, side: str) -> None:
    axes.plot(value, top + 0.2, "vk")
    shift = 0.6 if side == "left" else -0.6
    axes.text(value + shift, top + 0.22, label, ha=side, va="center")


def draw(path: Path) -> None:
    consensus, values = okcn.Consensus("okcn", q=Q, m=M, g=G), list(range(Q))
    keys, hints = consensus.con(values)
    hint = hints[BOB]
    recovered = consensus.rec(values, [hint] * Q)

    figure = Figure(figsize=(8.5, 3.9), layout="constrained")
    con, rec = figure.subplots(2, 1)
    con.set_title("Con: Bob's value gives him a key digit, and a hint to send", loc="left")
    strip(con, 1, keys, [f"key {key}" for key in keys])
    strip(con, 0, keys, [f"hint {each}" for each in hints])
    point_at(con, BOB, 2, f"Bob has {BOB}: key {keys[BOB]}, hint {hint}", "right")
    point_at(con, ALICE, 2, f"Alice has {ALICE}: alone, she would take key {keys[ALICE]}", "left")

    rec.set_title(f"Rec: hint {hint} moves the borders away from Bob's value", loc="left")
    strip(rec, 0, recovered, [f"key {key}" for key in recovered])
    rec.errorbar(BOB, 1.9, xerr=consensus.d, fmt="vk", capsize=4)
    rec.text(
        BOB - consensus.d - 0.6, 1.9, f"within d = {consensus.d} of Bob", ha="right", va="center"
    )
    point_at(rec, ALICE, 1, f"Alice now takes key {recovered[ALICE]} too", "left")

    for axes in (con, rec):
        axes.set(xlim=(-0.5, Q - 0.5), ylim=(0, 2.5), xticks=range(0, Q, 4), yticks=[])
        axes.spines[["left", "right", "top"]].set_visible(False)
    rec.set_xlabel(f"value modulo q = {Q}")
    with matplotlib.rc_context({"svg.hashsalt": "okcn", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None})


if __name__ == "__main__":
    draw(PICTURE)
