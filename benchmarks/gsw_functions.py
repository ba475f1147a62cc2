"""Every function of teoslib.gsw against the same call of gsw."""

from __future__ import annotations

import statistics
import warnings
from collections.abc import Iterable
from functools import partial
from typing import Any

import gsw
import numpy as np

import teoslib.gsw

from .gsw_samples import ALONG_AN_AXIS, POINTWISE, arguments, casts
from .manual import Blocks, figure, table
from .timing import Call, Comparison, compare, report

POINTS, MANY_POINTS, ROUNDS = 20_000, 10**6, 2
CASTS, LEVELS = 2000, 75
_TARGETS = dict.fromkeys(("rho_alpha_beta", "sound_speed", "CT_from_t", "t_from_CT", "t_freezing"), 6)
_TARGETS["geo_strf_dyn_height"] = 3
_MEAN_TARGET = 5


def _compare(name: str, given: dict[str, Any], points: int) -> Comparison:
    ours, peer = (partial(getattr(library, name), **given) for library in (teoslib.gsw, gsw))
    target = _TARGETS.get(name, 1)
    return compare(
        Call(name, ours, points), Call("gsw", peer, points), target, 4 * ROUNDS if name in _TARGETS else ROUNDS
    )


def _geometric_mean(rows: Iterable[Comparison]) -> float:
    return statistics.geometric_mean(row.ratio for row in rows)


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
        report(_compare(name, casts(name, LEVELS, CASTS), LEVELS * CASTS) for name in ALONG_AN_AXIS)
    cells = [(f"Geometric mean of the {len(rows)} pointwise functions", figure(mean))]
    shown = [row for row in rows if row.label in chief or row.ratio < 1]
    cells += [(f"`{row.label}`", figure(row.ratio)) for row in shown]
    cells += [(f"`{row.label}`, {MANY_POINTS:,} points", figure(row.ratio)) for row in large]
    summary = (
        f"The pointwise functions of `teoslib.gsw` are {figure(mean)} times as fast as gsw's, in the geometric mean."
    )
    return {"gsw_functions": table(("Function", "Ratio to gsw"), cells), "gsw_functions summary": summary}
