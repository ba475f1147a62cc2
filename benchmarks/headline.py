"""Seawater density and IAPWS-95, through the public Python calls."""

from __future__ import annotations

import textwrap
import warnings
from functools import partial

import CoolProp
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

POINTS, FLUID_POINTS, SLOW_POINTS = 10**6, 10**5, 2000
# Lowest and highest T in K, and p in Pa. IAPWS-95 starts where the melting curve is coldest.
_WHOLE_RANGE = (251.165, 1273), (0, 1e9)
_COLD = (274, 313), (1e5, 1e8)


def coolprop_density(T: Array, p: Array) -> Array:
    """The density of water, from the peer's call for arrays."""
    return PropsSI("D", "T", T, "P", p, "Water")


def coolprop_saturation(T: Array) -> Call:
    """The vapour pressure of water, from the peer's quickest call."""
    water, temperatures = CoolProp.AbstractState("HEOS", "Water"), T.tolist()

    def saturate() -> None:
        for temperature in temperatures:
            water.update(CoolProp.QT_INPUTS, 0, temperature)
            water.p()

    return Call("CoolProp AbstractState in a loop", saturate, T.size)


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


def _fluid() -> list[Comparison]:
    """The stable phase, with pressures even in their logarithm, so that vapour has its share."""
    wide = uniform(280, 1273, FLUID_POINTS), np.exp(uniform(np.log(1e3), np.log(5e8), FLUID_POINTS))
    critical = 647.096 + uniform(-2, 2, FLUID_POINTS), 22.064e6 + uniform(-1e6, 1e6, FLUID_POINTS)
    rows = []
    for note, state, target in (
        ("280 to 1273 K and 1 kPa to 500 MPa", wide, 100),
        ("within 2 K and 1 MPa of the critical point only", critical, 50),
    ):
        ours = Call(f"iapws95.density, {note}", partial(iapws95.density, *state), FLUID_POINTS)
        rows.append(compare(ours, where_it_answers("CoolProp PropsSI", coolprop_density, state, SLOW_POINTS), target))
    for note, coldest, target in (("whole range", 273.16, 3), ("above 642 K only", 642, 4)):
        T = uniform(coldest, 647.096, FLUID_POINTS)
        ours = Call(f"iapws95.saturation, {note}", partial(iapws95.saturation, T), FLUID_POINTS)
        rows.append(compare(ours, coolprop_saturation(T[: 5 * SLOW_POINTS]), target))
    return rows


def run() -> Blocks:
    liquid = _liquid("whole range", _WHOLE_RANGE)
    rows = report([*_seawater(), liquid, _liquid("274 to 313 K only", _COLD, 300), *_fluid()])
    summary = (
        f"On one thread with the {teoslib.info()['isa']} kernels, the 75-term density is {figure(rows[0].ratio)} times "
        f"as fast as gsw's. The density of liquid water from IAPWS-95, over its whole range, is {figure(liquid.ratio)} "
        "times as fast as CoolProp's."
    )
    return {"headline": ratio_table(rows), "headline summary": textwrap.fill(summary, 120)}
