"""The water-column functions against gsw, per level, and the cost of the 48-term density against the exact one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

import gsw as peer
import numpy as np

from teoslib import gsw, gsw48

from .manual import Blocks, table
from .timing import Call, Comparison, compare, nanoseconds, ocean, ratio_table, report, uniform

LEVELS, CASTS = 75, 2000
# gsw takes seconds for these, so it gets fewer casts.
FEWER_CASTS = 100
POINTS = 10**5


def model_levels(count: int) -> Any:
    """Pressures that lie further apart at depth, as in an ocean model: 75 of them are up to 200 dbar apart."""
    return 0.5 + 5800 * np.linspace(0, 1, count) ** 2.5


def casts(p: Any, count: int) -> tuple[Any, ...]:
    """SA, CT and p on these levels."""
    p = p[:, None] + np.zeros(count)
    return 35 + uniform(-0.2, 0.2, p.shape), 2 + 20 * np.exp(-p / 800) + uniform(-0.2, 0.2, p.shape), p


def both(name: str, *arguments: Any, note: str = "", target: float = 1, **options: Any) -> Comparison:
    points = max(map(np.size, arguments))
    modules = (gsw.geostrophy, peer.geostrophy) if name == "unwrap" else (gsw, peer)
    ours, theirs = (partial(getattr(module, name), *arguments, **options) for module in modules)
    return compare(Call(name + note, ours, points), Call(f"gsw.{name}", theirs, points), target, rounds=3)


def single_casts() -> Iterator[Comparison]:
    """What a loop over the casts of a float or a CTD pays for each. There are as many targets as levels."""
    for count in (LEVELS, 500):
        SA, CT, p = (values.ravel() for values in casts(model_levels(count), 1))
        targets, options = np.linspace(0, 5000, count), {"note": f", one cast of {count} levels", "target": 2}
        yield both("geo_strf_dyn_height", SA, CT, p, **options)
        yield both("sa_ct_interp", SA, CT, p, targets, **options)
        yield both("pchip_interp", p, CT, targets, **options)
        yield both("Nsquared", SA, CT, p, 30, **options)


def comparisons() -> Iterator[Comparison]:
    levels = model_levels(LEVELS)
    _, CT, p = state = casts(levels, CASTS)
    fewer = casts(levels, FEWER_CASTS)
    lon, lat = uniform(0, 360, CASTS), uniform(10, 60, CASTS)
    yield both("geo_strf_dyn_height", *state, note=f", {CASTS} casts of {LEVELS} levels", target=3)
    yield both("geo_strf_dyn_height", *fewer, 1000, note=", p_ref 1000")
    yield both("geo_strf_dyn_height", *fewer, note=", linear", interp_method="linear")
    yield both("geo_strf_dyn_height", *casts(levels, 20), note=", mrst", interp_method="mrst")
    for step in (1, 2):
        sampled = casts(np.arange(0.0, 2000, step), FEWER_CASTS)
        yield both("geo_strf_dyn_height", *sampled, note=f", a level every {step} dbar")
    yield both("geo_strf_steric_height", *fewer)
    yield both("Nsquared", *state, lat)
    yield both("Turner_Rsubrho", *state)
    yield both("IPV_vs_fNsquared_ratio", *state)
    targets = np.linspace(0, 5000, 200)
    yield both("pchip_interp", p, CT, targets)
    for name in ("sa_ct_interp", "tracer_ct_interp"):
        yield both(name, *fewer, targets[:, None] + np.zeros(FEWER_CASTS))
    yield both("distance", lon, lat, p)
    yield both("geostrophic_velocity", CT, lon, lat)
    yield both("unwrap", lon)
    p, lat = uniform(0, 6000, POINTS), uniform(-90, 90, POINTS)
    yield from (both("z_from_p", p, lat), both("p_from_z", -p, lat), both("grav", lat, p), both("f", lat))


def costs() -> Iterator[tuple[str, str, str]]:
    """Ratios of times within gsw48, beside those in appendices A.30 and K of the TEOS-10 Manual."""
    state = ocean(POINTS)
    for slow, fast, published in (
        ("rho_CT_exact", "rho", 6.4),
        ("enthalpy_CT_exact", "enthalpy", 9),
        ("enthalpy", "specvol", 1.12),
    ):
        times = nanoseconds(*(Call(name, partial(getattr(gsw48, name), *state), POINTS) for name in (slow, fast)))
        yield f"`gsw48.{slow}` over `gsw48.{fast}`", f"{times[0] / times[1]:.2f}", f"{published:g}"


def run() -> Blocks:
    rows = report(chain(single_casts(), comparisons()))
    relative = table(("Time of", "Measured", "TEOS-10 Manual"), costs())
    print(f"\n{relative}")
    return {"water_column": f"{ratio_table(rows)}\n\n{relative}"}
