"""The Sea-Ice-Air library. Each solver is timed over its whole range, and over a narrower one that its row names."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import gsw
import numpy as np
from CoolProp.CoolProp import HAPropsSI

from teoslib import iapws08, sia

from .headline import coolprop_density, coolprop_saturation
from .manual import Blocks
from .timing import Array, Call, Comparison, compare, ratio_table, report, uniform, where_it_answers

POINTS, FEW = 10**5, 1000
_WHOLE = "whole range"
_HIGHEST_AIR_PRESSURE = 5e6  # Pa


def _ours(name: str, note: str, *state: Array) -> Call:
    return Call(f"sia.{name}, {note}", partial(getattr(sia, name), *state), state[0].size)


def _seawater() -> Iterator[Comparison]:
    box = np.array([uniform(0, 0.12, POINTS), uniform(262, 353, POINTS), uniform(100, 1e8, POINTS)])
    whole = np.ascontiguousarray(box[:, iapws08.valid(*box)])
    ocean = uniform(0.03, 0.04, POINTS), uniform(274, 303, POINTS), uniform(1e5, 1e8, POINTS)
    for note, (S, T, p), target in ((_WHOLE, whole, None), ("274 to 303 K only", ocean, 150)):
        peer = where_it_answers("CoolProp PropsSI, pure water", coolprop_density, (T, p), FEW)
        yield compare(_ours("sea_density_si", note, S, T, p), peer, target)


def _ice() -> Iterator[Comparison]:
    cold, dbar = uniform(233, 273, POINTS), uniform(0, 3000, POINTS)
    celsius, pascals = cold - 273.15, 101325 + 1e4 * dbar
    ours = Call("sia.ice_density_si", lambda: sia.ice_density_si(cold, pascals), POINTS)
    yield compare(ours, Call("gsw.rho_ice", lambda: gsw.rho_ice(celsius, dbar), POINTS), 5)


def _coolprop_air(quantity: str, A: Array, T: Array, p: Array) -> Call:
    def evaluate(T: Array, p: Array, mixing_ratio: Array) -> Array:
        return HAPropsSI(quantity, "T", T, "P", p, "W", mixing_ratio)

    return where_it_answers(f'CoolProp HAPropsSI "{quantity}"', evaluate, (T, p, 1 / A - 1), FEW)


def _unsaturated_air() -> tuple[Array, Array, Array]:
    """A, T and p, from dry air to saturation, or to pure vapour where water boils."""
    T, p = uniform(193, 473, POINTS), uniform(0, _HIGHEST_AIR_PRESSURE, POINTS)
    # Ice or liquid, whichever is stable, has the lower vapour pressure.
    saturation = np.fmin(sia.ice_vap_sublimationpressure_si(T), sia.liq_vap_vapourpressure_si(T))
    vapour = uniform(0, 1, POINTS) * np.minimum(saturation / p, 1)
    return sia.air_massfraction_air_si(1 - vapour), T, p


def _saturated_air() -> tuple[Array, Array, Array]:
    """A, T and p, from the coldest liquid that IAPWS-95 has."""
    T = uniform(234, 473, POINTS)
    boiling = sia.liq_vap_vapourpressure_si(T)
    p = boiling + uniform(0, 1, POINTS) * (_HIGHEST_AIR_PRESSURE - boiling)
    return sia.liq_air_massfraction_air_si(T, p), T, p


def _air() -> Iterator[Comparison]:
    T, p = uniform(285, 310, POINTS), uniform(8e4, 1.05e5, POINTS)
    mild = sia.liq_air_a_from_rh_cct_si(uniform(0.5, 0.95, POINTS), T, p), T, p
    narrow = "285 to 310 K near sea level only"
    for note, state, target in ((_WHOLE, _unsaturated_air(), None), (narrow, mild, 30)):
        yield compare(_ours("air_g_density_si", note, *state), _coolprop_air("Vha", *state), target)
    for note, (A, T, p), target in ((_WHOLE, _saturated_air(), None), (narrow, mild, 100)):
        yield compare(_ours("liq_air_dewpoint_si", note, A, p), _coolprop_air("D", A, T, p), target)


def _vapour_pressure() -> Iterator[Comparison]:
    T = uniform(273.16, 647.09, POINTS)
    yield compare(_ours("liq_vap_vapourpressure_si", _WHOLE, T), coolprop_saturation(T[: 10 * FEW]), 3)


def _freezing() -> Iterator[Comparison]:
    for note, salinities, deepest, target in (
        (_WHOLE, (0, 120), 9990, None),
        ("20 to 40 g/kg only", (20, 40), 3000, 2),
    ):
        SA, dbar = uniform(*salinities, POINTS), uniform(0, deepest, POINTS)
        peer = where_it_answers("gsw.t_freezing", lambda SA, p: gsw.t_freezing(SA, p, 0), (SA, dbar), 10 * FEW)
        yield compare(_ours("sea_ice_freezingtemperature_si", note, SA / 1000, 101325 + 1e4 * dbar), peer, target)


def run() -> Blocks:
    rows = report(row for group in (_seawater, _ice, _air, _vapour_pressure, _freezing) for row in group())
    return {"sea_ice_air": ratio_table(rows)}
