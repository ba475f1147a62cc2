"""Draws the ratios that a run has reported."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from .timing import Comparison


def draw(comparisons: Iterable[Comparison], path: str | Path) -> None:
    """Save a picture with one bar for each ratio."""
    rows = sorted(comparisons, key=lambda row: row.ratio)
    figure = Figure(figsize=(11, 0.9 + 0.3 * len(rows)), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh([row.label for row in rows], [row.ratio for row in rows], log=True, color="#3b7ea1")
    axes.bar_label(bars, [f"{row.ratio:.{int(row.ratio < 20)}f}x {row.peer_label}" for row in rows], padding=4, size=9)
    limits = min(1, rows[0].ratio / 2), 150 * rows[-1].ratio
    axes.set(xlabel="Times as fast as the peer, on one thread", xticks=(1, 10, 100, 1000), xlim=limits)
    axes.xaxis.set_major_formatter(ScalarFormatter())
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=90)
