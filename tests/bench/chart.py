"""Draws the benchmark's medians as bars: chart.py RESULTS.json IMAGE..."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
from typing import NamedTuple

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

# Each panel has its own linear scale, because the matrix schemes take far longer.
PANELS = {
    "Ring and module lattices, and X25519": [
        "akcn-rlwr-512 KEM",
        "ML-KEM-512",
        "akcn-rlwr-768 KEM",
        "Kyber768-90s",
        "ML-KEM-768",
        "akcn-rlwr-1024 KEM",
        "okcn-sec-837",
        "akcn-e8-1024 KEM",
        "ML-KEM-1024",
        "X25519",
    ],
    "Unstructured lattices": [
        "okcn-lwr-recommended",
        "okcn-lwe-t2",
        "akcn-lwe-752 KEM",
        "FrodoKEM-640-AES",
    ],
}
STEPS = {"initiate or generate": 1.0, "respond or encapsulate": 0.68, "finish or decapsulate": 0.4}
OKCN_COLOUR, PEER_COLOUR = "#0b5cad", "#555555"


class Bar(NamedTuple):
    algorithm: str
    implementation: str
    steps: list[float]
    whole: float


def read_bars(path: Path) -> dict[str, Bar]:
    """One bar an algorithm: okcn from C, and each peer's fastest implementation."""
    bars = [
        Bar(
            timing["algorithm"],
            timing["implementation"],
            [step["median"] for step in timing["steps"]],
            timing["whole"]["median"],
        )
        for timing in json.loads(path.read_text())["timings"]
        if timing["implementation"] != "Rust"
    ]
    return {bar.algorithm: bar for bar in sorted(bars, key=lambda bar: -bar.whole)}


def tint(colour: str, strength: float) -> tuple[float, float, float]:
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(colour))
    return red, green, blue


def draw_panel(axes: Axes, title: str, bars: list[Bar]) -> None:
    labels = []
    for row, bar in enumerate(bars):
        ours = bar.implementation == "C"
        labels.append(bar.algorithm if ours else f"{bar.algorithm} ({bar.implementation})")
        left = 0.0
        for time, strength in zip(bar.steps, STEPS.values()):
            colour = tint(OKCN_COLOUR if ours else PEER_COLOUR, strength)
            axes.barh(row, time, left=left, height=0.68, color=colour)
            left += time
        note = f"{bar.whole:.1f} µs" if bar.whole < 100 else f"{bar.whole:,.0f} µs"
        axes.annotate(note, (left, row), (5, 0), textcoords="offset points", va="center")

    axes.set_title(title, loc="left", fontweight="bold")
    axes.set_yticks(range(len(bars)), labels)
    axes.set_xlim(0, 1.2 * max(bar.whole for bar in bars))
    axes.invert_yaxis()
    axes.tick_params(axis="y", length=0)
    axes.spines[["top", "right"]].set_visible(False)


def draw(bars: dict[str, Bar]) -> Figure:
    figure = Figure(figsize=(8.5, 6), layout="constrained")
    grid = figure.add_gridspec(len(PANELS), height_ratios=[len(rows) for rows in PANELS.values()])
    for index, (title, names) in enumerate(PANELS.items()):
        measured = [bars[name] for name in names if name in bars]
        draw_panel(figure.add_subplot(grid[index]), title, measured)
    figure.axes[-1].set_xlabel("microseconds for all three steps (median; shorter is better)")
    key = [Patch(color=tint(OKCN_COLOUR, strength), label=step) for step, strength in STEPS.items()]
    figure.legend(handles=key, loc="outside lower center", ncols=len(key), frameon=False)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="what okcn-bench --json wrote")
    parser.add_argument("images", type=Path, nargs="+", help="files to write, .svg or .png")
    arguments = parser.parse_args()

    # With a fixed salt and no date, the same results give the same file.
    mpl.rcParams.update({"font.size": 9, "svg.hashsalt": "okcn"})
    figure = draw(read_bars(arguments.results))
    for image in arguments.images:
        figure.savefig(image, dpi=120, metadata={"Date": None})


if __name__ == "__main__":
    main()
