"""Seawater density and IAPWS-95, through the public Python calls."""

from __future__ import annotations

import textwrap
import warnings
from functools import partial

import gsw
import numpy as np
from CoolProp.CoolProp import PropsSI

import teoslib
from teoslib import eos80, gsw48, gsw75, iapws95

from .manual import Blocks, figure
from .timing import Array, Call, Comparison, compare, ocean, ratio_table, report, uniform, where_it_answers

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its own retirement
    import seawater

POINTS, SLOW_POINTS = 10**6, 2000
# Lowest and highest T in K, and p in Pa. IAPWS-95 starts where the melting curve is coldest.
_WHOLE_RANGE = (251.165, 1273), (0, 1e9)
_COLD = (274, 313), (1e5, 1e8)
_HOT = (320, 600), (1e5, 1e8)


def coolprop_density(T: Array, p: Array) -> Array:
    """The density of water, from the peer's call for arrays."""
    return PropsSI("D", "T", T, "P", p, "Water")


def _seawater() -> list[Comparison]:
    SA, CT, p = ocean(POINTS)
    peer = Call("gsw.rho", lambda: gsw.rho(SA, CT, p), POINTS)
    peer_eos80 = Call("seawater.dens", lambda: seawater.dens(SA, CT, p), POINTS)
    scalar = Call("gsw75.rho, one scalar call", lambda: gsw75.rho(35.0, 10.0, 1000.0), 1)
    return [
        compare(Call("gsw75.rho, 1e6 points", lambda: gsw75.rho(SA, CT, p), POINTS), peer, 8),
        compare(Call("gsw48.rho", lambda: gsw48.rho(SA, CT, p), POINTS), peer, 10),
        compare(Call("eos80.rho", lambda: eos80.rho(SA, CT, p), POINTS), peer_eos80, 12),
        compare(scalar, Call("gsw.rho", lambda: gsw.rho(35.0, 10.0, 1000.0), 1), 1.5),
    ]


def _liquid(note: str, spans: tuple[tuple[float, float], ...], target: float | None = None) -> Comparison:
    T, p = (uniform(*span, POINTS) for span in spans)
    boils = np.less(p, iapws95.saturation(T).pressure)  # never above the critical temperature, where that is NaN
    T, p = T[~boils], p[~boils]
    ours = Call(f"iapws95.liquid_density, {note}", partial(iapws95.liquid_density, T, p), T.size)
    return compare(ours, where_it_answers("CoolProp PropsSI", coolprop_density, (T, p), SLOW_POINTS), target)


def run() -> Blocks:
    liquid = _liquid("whole range", _WHOLE_RANGE)
    rows = report([*_seawater(), liquid, _liquid("274 to 313 K only", _COLD, 300), _liquid("320 to 600 K only", _HOT)])
    summary = (
        f"On one thread with the {teoslib.info()['isa']} kernels, the 75-term density is {figure(rows[0].ratio)} times "
        f"as fast as gsw's. The density of liquid water from IAPWS-95, over its whole range, is {figure(liquid.ratio)} "
        "times as fast as CoolProp's."
    )
    return {"headline": ratio_table(rows), "headline summary": textwrap.fill(summary, 120)}
