"""Times two calls in turn, and prints the comparison."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .manual import figure, table

Array = NDArray[np.float64]
_ROUNDS = 5
_SECONDS_PER_ROUND = 0.04
_random = np.random.default_rng(2010)


def uniform(low: float, high: float, size: int | tuple[int, ...]) -> Array:
    """Seeded random numbers."""
    return _random.uniform(low, high, size)


def ocean(size: int | tuple[int, ...]) -> tuple[Array, ...]:
    """Salinity, temperature and sea pressure."""
    return uniform(30, 40, size), uniform(0, 30, size), uniform(0, 5000, size)


@dataclass(frozen=True)
class Call:
    """Something to time, and how many points one run of it computes."""

    label: str
    run: Callable[[], object]
    points: int


@dataclass(frozen=True)
class Comparison:
    """Our time and the peer's, in nanoseconds per point, and the ratio that we aim for."""

    label: str
    ours: float
    peer_label: str
    peer: float
    target: float | None

    @property
    def ratio(self) -> float:
        return self.peer / self.ours


reported: list[Comparison] = []  # for the chart


def where_it_answers(label: str, peer: Callable[..., Array], state: Sequence[Array], points: int) -> Call:
    """The peer's call on those of the first states that it accepts, since the time of a refusal says nothing."""

    def answers(index: int) -> bool:
        try:
            return bool(np.isfinite(peer(*(values[index : index + 1] for values in state))).all())
        except ValueError:
            return False

    accepted = list(filter(answers, range(points)))
    return Call(label, partial(peer, *(values[accepted] for values in state)), len(accepted))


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
    """Time our call and the peer's in turn."""
    mine, theirs = nanoseconds(ours, peer, rounds=rounds)
    return Comparison(ours.label, mine, peer.label, theirs, target)


def report(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Prints each row as it is measured."""
    print(f"{'ours':<60}{'ns/point':>10}  {'peer':<36}{'ns/point':>10}{'ratio':>9}  target")
    rows = []
    for row in comparisons:
        target = "" if row.target is None else f"{row.target:g}x" + ("" if row.ratio >= row.target else "  MISSED")
        print(
            f"{row.label:<60}{row.ours:>10.2f}  {row.peer_label:<36}{row.peer:>10.1f}{row.ratio:>8.1f}x  {target}",
            flush=True,
        )
        rows.append(row)
    reported.extend(rows)
    return rows


def ratio_table(rows: Iterable[Comparison]) -> str:
    """The comparisons as a table of the manual."""
    cells = [
        (_as_code(row.label), figure(row.ours), row.peer_label, figure(row.peer), figure(row.ratio)) for row in rows
    ]
    return table(("Ours", "ns per point", "Against", "ns per point", "Ratio"), cells)


def _as_code(label: str) -> str:
    """A label is the name of what is timed, and any remarks after a comma."""
    name, comma, remarks = label.partition(",")
    return f"`{name}`{comma}{remarks}"
