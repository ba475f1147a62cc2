"""Seawater density and IAPWS-95, through the public Python calls."""

from __future__ import annotations

import warnings
from collections.abc import Iterator

import gsw
from CoolProp.CoolProp import PropsSI

from teoslib import eos80, gsw48, gsw75, iapws95

from .timing import Call, Comparison, compare, ocean, report, uniform

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its own retirement
    import seawater

POINTS, SLOW_POINTS = 10**6, 2000


def comparisons() -> Iterator[Comparison]:
    SA, CT, p = ocean(POINTS)
    peer = Call("gsw.rho", lambda: gsw.rho(SA, CT, p), POINTS)
    yield compare(Call("gsw75.rho, 1e6 points", lambda: gsw75.rho(SA, CT, p), POINTS), peer, 8)
    yield compare(Call("gsw48.rho", lambda: gsw48.rho(SA, CT, p), POINTS), peer, 10)
    peer = Call("seawater.dens", lambda: seawater.dens(SA, CT, p), POINTS)
    yield compare(Call("eos80.rho", lambda: eos80.rho(SA, CT, p), POINTS), peer, 12)

    T, P = uniform(274, 313, POINTS), uniform(1e5, 1e8, POINTS)
    ours = Call("iapws95.liquid_density", lambda: iapws95.liquid_density(T, P), POINTS)
    peer = Call(
        "CoolProp PropsSI", lambda: PropsSI("D", "T", T[:SLOW_POINTS], "P", P[:SLOW_POINTS], "Water"), SLOW_POINTS
    )
    yield compare(ours, peer, 300)

    ours = Call("gsw75.rho, one scalar call", lambda: gsw75.rho(35.0, 10.0, 1000.0), 1)
    yield compare(ours, Call("gsw.rho", lambda: gsw.rho(35.0, 10.0, 1000.0), 1), 1.5)


def run() -> None:
    report(comparisons())
