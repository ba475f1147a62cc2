"""Times two calls in turn, and prints the comparison."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

_ROUNDS = 5
_SECONDS_PER_ROUND = 0.04
_random = np.random.default_rng(2010)


def uniform(low: float, high: float, size: int | tuple[int, ...]) -> NDArray[np.float64]:
    return _random.uniform(low, high, size)


def ocean(size: int | tuple[int, ...]) -> tuple[NDArray[np.float64], ...]:
    """Salinity, temperature and sea pressure."""
    return uniform(30, 40, size), uniform(0, 30, size), uniform(0, 5000, size)


@dataclass(frozen=True)
class Call:
    label: str
    run: Callable[[], object]
    points: int


@dataclass(frozen=True)
class Comparison:
    """Nanoseconds per point."""

    label: str
    ours: float
    peer_label: str
    peer: float
    target: float | None

    @property
    def ratio(self) -> float:
        return self.peer / self.ours


reported: list[Comparison] = []  # for the chart


def nanoseconds(*calls: Call, rounds: int = _ROUNDS) -> list[float]:
    """The best time per point of each call. They take turns, so that a busy moment does not favour one."""
    repeats = []
    for call in calls:
        call.run()
        repeats.append(max(1, int(_SECONDS_PER_ROUND / 4 / _seconds(call, 1))))
    best = [float("inf")] * len(calls)
    for _ in range(rounds):
        for index, (call, count) in enumerate(zip(calls, repeats, strict=True)):
            end = time.perf_counter() + _SECONDS_PER_ROUND
            while True:
                best[index] = min(best[index], _seconds(call, count) / call.points * 1e9)
                if time.perf_counter() > end:
                    break
    return best


def _seconds(call: Call, count: int) -> float:
    run, start = call.run, time.perf_counter()
    for _ in range(count):
        run()
    return (time.perf_counter() - start) / count


def compare(ours: Call, peer: Call, target: float | None = None, rounds: int = _ROUNDS) -> Comparison:
    mine, theirs = nanoseconds(ours, peer, rounds=rounds)
    return Comparison(ours.label, mine, peer.label, theirs, target)


def report(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Prints each row as it is measured."""
    print(f"{'ours':<48}{'ns/point':>10}  {'peer':<36}{'ns/point':>10}{'ratio':>9}  target")
    rows = []
    for row in comparisons:
        target = "" if row.target is None else f"{row.target:g}x" + ("" if row.ratio >= row.target else "  MISSED")
        print(
            f"{row.label:<48}{row.ours:>10.2f}  {row.peer_label:<36}{row.peer:>10.1f}{row.ratio:>8.1f}x  {target}",
            flush=True,
        )
        rows.append(row)
    reported.extend(rows)
    return rows
