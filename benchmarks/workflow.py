"""From measured salinity and temperature to density, and the atlas's part in that, against gsw."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from types import ModuleType
from typing import Any

import gsw
import numpy as np

import teoslib.gsw
from teoslib import sia

from .gsw_samples import ATLAS, arguments
from .manual import Blocks, figure
from .timing import Array, Call, Comparison, compare, ratio_table, report, uniform

GRID = 40, 160, 360  # depth, lat, lon
SCATTERED = 10**5
_STATION = 200.3, 20.7


def _both(label: str, work: Callable[[ModuleType], Callable[[], Any]], points: int, target: float) -> Comparison:
    return compare(Call(label, work(teoslib.gsw), points), Call("gsw", work(gsw), points), target)


def _SA_from_SP(note: str, target: float, *given: Any) -> Comparison:
    points = np.broadcast(*given).size
    return _both(f"SA_from_SP, {note}", lambda library: partial(library.SA_from_SP, *given), points, target)


def _sigma0(library: ModuleType, SP: Array, t: Array, p: Array, lon: Array, lat: Array) -> Any:
    SA = library.SA_from_SP(SP, p, lon, lat)
    return library.sigma0(SA, library.CT_from_t(SA, t, p))


def _on_a_grid() -> Iterator[Comparison]:
    """Levels from 5 to 5500 dbar that lie further apart at depth, and a thermocline with noise on it."""
    p = 5 + 5495 * np.linspace(0, 1, GRID[0])[:, None, None] ** 2
    lat, lon = np.linspace(-79.5, 79.5, GRID[1])[:, None], np.linspace(0.5, 359.5, GRID[2])
    SP, t = uniform(33, 37, GRID), 1 + 27 * np.cos(np.radians(lat)) ** 2 * np.exp(-p / 800) + uniform(-1, 1, GRID)
    label = "sigma0, from SP and t on a grid"
    yield _both(label, lambda library: partial(_sigma0, library, SP, t, p, lon, lat), SP.size, 10)
    yield _SA_from_SP("on that grid", 10, SP, p, lon, lat)
    yield _SA_from_SP("with 2-D lon and lat", 10, SP, p, lon + 0.1 * lat, lat + np.sin(np.radians(lon)))
    in_si = Call(
        "sia.asal_from_psal, on that grid", partial(sia.asal_from_psal, SP, lon, lat, 101325 + 1e4 * p), SP.size
    )
    yield compare(in_si, Call("gsw.SA_from_SP", partial(gsw.SA_from_SP, SP, p, lon, lat), SP.size), 10)


def _slowest(points: int, target: float) -> Comparison:
    """Of all the functions that read the atlas, that which gains least on scattered points."""

    def timed(name: str) -> Comparison:
        given = {key: values if points > 1 else values.item() for key, values in arguments(name, points).items()}
        label = f"{name}, the least gain at {points:,} {'scattered points' if points > 1 else 'point'}"
        return _both(label, lambda library: partial(getattr(library, name), **given), points, target)

    return min(map(timed, ATLAS), key=lambda row: row.ratio)


def comparisons() -> Iterator[Comparison]:
    yield from _on_a_grid()
    yield _SA_from_SP(f"{SCATTERED:,} scattered points", 3, *arguments("SA_from_SP", SCATTERED).values())
    for levels in (75, 500):
        cast = uniform(33, 37, levels), np.linspace(0, 5000, levels)
        yield _SA_from_SP(f"one cast of {levels} levels", 2, *cast, *_STATION)
    yield from (_slowest(points, 1) for points in (1, 100, SCATTERED))


def run() -> Blocks:
    rows = report(comparisons())
    gain = figure(rows[0].ratio)
    summary = f"From measurements to `sigma0` on a global grid, teoslib is {gain} times as fast as gsw."
    return {"workflow": ratio_table(rows), "workflow summary": summary}
