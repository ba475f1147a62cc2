"""Every function of teoslib.gsw against the same call of gsw."""

from __future__ import annotations

import statistics
import timeit
import warnings
from collections.abc import Iterable
from functools import partial
from typing import Any

import gsw
import numpy as np

import teoslib.gsw

from .gsw_samples import ALONG_AN_AXIS, NAMES, POINTWISE, arguments, casts
from .manual import Blocks, figure, table
from .timing import Call, Comparison, compare, report

POINTS, MANY_POINTS, ROUNDS = 20_000, 10**6, 2
CASTS, LEVELS = 2000, 75
_TARGETS = dict.fromkeys(("rho_alpha_beta", "sound_speed", "CT_from_t", "t_from_CT", "t_freezing"), 6)
_TARGETS["geo_strf_dyn_height"] = 3
_MEAN_TARGET = 5
_SUSPECTS = 4  # of the functions that a quick look finds slowest, this many are timed with care


def _compare(name: str, given: dict[str, Any], points: int) -> Comparison:
    ours, peer = (partial(getattr(library, name), **given) for library in (teoslib.gsw, gsw))
    target = _TARGETS.get(name, 1)
    return compare(
        Call(name, ours, points), Call("gsw", peer, points), target, 4 * ROUNDS if name in _TARGETS else ROUNDS
    )


def _geometric_mean(rows: Iterable[Comparison]) -> float:
    return statistics.geometric_mean(row.ratio for row in rows)


def _calls(name: str, points: int) -> list[Call]:
    """Ours and gsw's. A function along an axis gets at least the four levels or two stations that it needs."""
    if name in POINTWISE:
        given = arguments(name, points)
    else:
        stations = 2 if name in ("distance", "geostrophic_velocity") else 1
        levels = min(max(points // stations, 4), 100)
        count = max(points // levels, stations)
        given = {key: values.ravel() if count == 1 else values for key, values in casts(name, levels, count).items()}
    sides = (name, teoslib.gsw), ("gsw", gsw)
    return [Call(label, partial(getattr(library, name), **given), points) for label, library in sides]


def _rough_ratio(points: int, name: str) -> float:
    ours, peer = (min(timeit.repeat(call.run, number=5, repeat=5)) for call in _calls(name, points))
    return peer / ours


def _slowest(points: int, ranked: list[str]) -> list[Comparison]:
    """The rows of the first few of these functions, slowest first."""
    print(f"\nThe slowest of all {len(NAMES)} functions, at a size of {points}.")
    rows = (compare(*_calls(name, points), target=1, rounds=3) for name in ranked[:_SUSPECTS])
    return report(sorted(rows, key=lambda row: row.ratio))


def run() -> Blocks:
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        print(f"{POINTS} points a call.")
        rows = report(_compare(name, arguments(name, POINTS), POINTS) for name in POINTWISE)
        mean = _geometric_mean(rows)
        verdict = f"{_MEAN_TARGET}x" + ("" if mean >= _MEAN_TARGET else "  MISSED")
        print(f"Geometric mean of all {len(rows)}: {mean:.1f}x; target {verdict}")
        print(f"\n{MANY_POINTS} points a call, where the results no longer fit the cache.")
        chief = [name for name in POINTWISE if name in _TARGETS]
        large = report(_compare(name, arguments(name, MANY_POINTS), MANY_POINTS) for name in chief)
        print(f"\n{CASTS} casts of {LEVELS} levels; a point is one level of one cast.")
        along = report(_compare(name, casts(name, LEVELS, CASTS), LEVELS * CASTS) for name in ALONG_AN_AXIS)
        slowest = {points: _slowest(points, sorted(NAMES, key=partial(_rough_ratio, points))) for points in (1, 100)}
        slowest[10**5] = _slowest(10**5, [row.label for row in sorted(rows + along, key=lambda row: row.ratio)])
    cells = [(f"Geometric mean of the {len(rows)} pointwise functions", figure(mean))]
    cells += [(f"`{row.label}`", figure(row.ratio)) for row in rows if row.label in chief]
    cells += [(f"`{row.label}`, {MANY_POINTS:,} points", figure(row.ratio)) for row in large]
    for points, (worst, following, *_) in slowest.items():
        size = "1 point" if points == 1 else f"{points:,} points"
        cells.append((f"The slowest of all at {size}: `{worst.label}`", figure(worst.ratio)))
        if worst.ratio < 1:
            cells.append((f"The next slowest: `{following.label}`", figure(following.ratio)))
    summary = (
        f"The pointwise functions of `teoslib.gsw` are {figure(mean)} times as fast as gsw's, in the geometric mean."
    )
    return {"gsw_functions": table(("Function", "Ratio to gsw"), cells), "gsw_functions summary": summary}
