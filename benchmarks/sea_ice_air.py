"""The Sea-Ice-Air library."""

from __future__ import annotations

from collections.abc import Iterator

import CoolProp
import gsw
from CoolProp.CoolProp import HAPropsSI, PropsSI

from teoslib import sia

from .timing import Call, Comparison, compare, report, uniform

POINTS, FEW = 10**5, 1000


def _single_phases() -> Iterator[Comparison]:
    S, T, p = uniform(0.03, 0.04, POINTS), uniform(274, 303, POINTS), uniform(1e5, 1e8, POINTS)
    peer = Call("CoolProp PropsSI, pure water", lambda: PropsSI("D", "T", T[:FEW], "P", p[:FEW], "Water"), FEW)
    yield compare(Call("sia.sea_density_si", lambda: sia.sea_density_si(S, T, p), POINTS), peer, 150)

    cold, dbar = uniform(233, 273, POINTS), uniform(0, 3000, POINTS)
    celsius, pascals = cold - 273.15, 101325 + 1e4 * dbar
    ours = Call("sia.ice_density_si", lambda: sia.ice_density_si(cold, pascals), POINTS)
    yield compare(ours, Call("gsw.rho_ice", lambda: gsw.rho_ice(celsius, dbar), POINTS), 5)


def _air() -> Iterator[Comparison]:
    T, p = uniform(285, 310, POINTS), uniform(8e4, 1.05e5, POINTS)
    A = sia.liq_air_a_from_rh_cct_si(uniform(0.5, 0.95, POINTS), T, p)
    state = ("T", T[:FEW], "P", p[:FEW], "W", (1 / A - 1)[:FEW])
    ours = Call("sia.air_g_density_si", lambda: sia.air_g_density_si(A, T, p), POINTS)
    yield compare(ours, Call('CoolProp HAPropsSI "Vha"', lambda: HAPropsSI("Vha", *state), FEW), 30)
    ours = Call("sia.liq_air_dewpoint_si", lambda: sia.liq_air_dewpoint_si(A, p), POINTS)
    yield compare(ours, Call('CoolProp HAPropsSI "D"', lambda: HAPropsSI("D", *state), FEW), 100)


def _equilibria() -> Iterator[Comparison]:
    T = uniform(273.16, 647.09, POINTS)
    temperatures, water = T[: 10 * FEW].tolist(), CoolProp.AbstractState("HEOS", "Water")

    def saturate() -> None:
        for temperature in temperatures:
            water.update(CoolProp.QT_INPUTS, 0, temperature)
            water.p()

    ours = Call("sia.liq_vap_vapourpressure_si", lambda: sia.liq_vap_vapourpressure_si(T), POINTS)
    yield compare(ours, Call("CoolProp AbstractState in a loop", saturate, len(temperatures)), 3)

    SA, dbar = uniform(20, 40, POINTS), uniform(0, 3000, POINTS)
    S, p = SA / 1000, 101325 + 1e4 * dbar
    ours = Call("sia.sea_ice_freezingtemperature_si", lambda: sia.sea_ice_freezingtemperature_si(S, p), POINTS)
    yield compare(ours, Call("gsw.t_freezing", lambda: gsw.t_freezing(SA, dbar, 0), POINTS), 2)


def run() -> None:
    report(row for group in (_single_phases, _air, _equilibria) for row in group())
