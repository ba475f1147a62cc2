"""Ice and sea ice that melt into seawater, and frazil."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from sympy import Expr

from ...calculus import exact
from ...calculus.definition import Definition
from ...calculus.operations import at_most, exists, provided
from ...physics.interface import Argument, Result
from ...physics.teos10.freezing import Freezing
from ...physics.teos10.melting import Frazil, Melting
from ..ocean.inverses import CT_RESULT, SA_RESULT
from .freezing import POLY, pot_enthalpy_of_ice
from .toolbox import Toolbox, renamed

_FINAL = [
    SA_RESULT.called("SA_final", "Absolute Salinity of the seawater at equilibrium"),
    CT_RESULT.called("CT_final", "Conservative Temperature of the seawater at equilibrium"),
    Result("w_Ih_final", "1", "mass fraction of ice at equilibrium"),
]
_FROZEN = [
    SA_RESULT.called("SA_freeze", "Absolute Salinity once the ice has melted"),
    CT_RESULT.called("CT_freeze", "Conservative Temperature once the ice has melted"),
]
_RATIO = Result("SA_CT_ratio", "g/kg/K", "ratio of the changes in SA and in CT")
_ADIABATIC = [
    Result("dSA_dCT_frazil", "g/kg/K", _RATIO.description),
    Result("dSA_dP_frazil", "g/kg/Pa", "change of SA with pressure"),
    Result("dCT_dP_frazil", "K/Pa", "change of CT with pressure"),
]


def add_to(gsw: Toolbox) -> None:
    gsw = _with_arguments_of_melting(gsw)
    catalogue, teos, ocean = gsw.catalogue, gsw.teos, gsw.ocean
    freezing, enthalpy = catalogue.once(Freezing, catalogue), partial(ocean.at, ocean.enthalpy)
    melting = Melting(
        catalogue, teos.CT_freezing, teos.t_freezing, freezing.SA_from_t, teos.enthalpy_CT_exact, teos.enthalpy
    )
    fitted = Melting(
        catalogue,
        teos.CT_freezing_poly,
        teos.t_freezing_poly,
        freezing.SA_from_t_poly,
        enthalpy,
        lambda SA, t, p: enthalpy(SA, teos.CT_from_t(SA, t, p), p),
    )
    _add_ratios(gsw, melting, "", "")
    _add_ratios(gsw, fitted, "_poly", POLY)
    _add_mixtures(gsw, melting)
    _add_potential_frazil(gsw, "", "", teos.CT_freezing, partial(pot_enthalpy_of_ice, gsw))
    _add_potential_frazil(
        gsw, "_poly", POLY, teos.CT_freezing_poly, teos.freezing_fits["pot_enthalpy_ice_freezing_poly"]
    )


def _with_arguments_of_melting(gsw: Toolbox) -> Toolbox:
    fraction = Argument("w", "1", "", (Fraction(0), Fraction(1)))
    saltiest = exact.fraction(gsw.teos.limits.highest_seaice_SA)
    return gsw.with_arguments(
        gsw.ice_temperature(t_Ih="in-situ temperature of the ice", t_seaice="in-situ temperature of the sea ice")
        | renamed(fraction, w_Ih="mass fraction of ice", w_seaice="mass fraction of sea ice")
        | renamed(gsw.arguments["SA"], SA_bulk="Absolute Salinity of the seawater and ice together")
        | renamed(gsw.arguments["h"], h_bulk="their specific enthalpy", h_pot_bulk="their potential enthalpy")
        | {"SA_seaice": Argument("SA_seaice", "g/kg", "bulk salinity of the sea ice", (Fraction(0), saltiest))}
    )


def _add_ratios(gsw: Toolbox, melting: Melting, suffix: str, how: str) -> None:
    def add(name: str, arguments: str, formula: Callable[..., Expr], when: str) -> None:
        gsw.add(
            f"melting_{name}_SA_CT_ratio{suffix}", arguments, _RATIO, formula, f"{_RATIO.description} as {when}{how}"
        )

    # Of the two, only the polynomial form refuses ice that is just at its melting point.
    margin = {"margin": gsw.teos.limits.melting_margin} if suffix else {}
    add(
        "ice",
        "SA CT p t_Ih",
        lambda SA, CT, p, t: melting.ratio(SA, CT, p, melting.pure_ice(t, p, **margin)),
        "a little ice melts into seawater",
    )
    add("seaice", "SA CT p SA_seaice t_seaice", melting.seaice_ratio, "a little sea ice melts into seawater")
    SA, p = (gsw.arguments[name].symbol for name in ("SA", "p"))
    at_freezing = Definition("equilibrium_ratio", (SA, p), melting.equilibrium_ratio(SA, p), kernel=True)
    add("ice_equilibrium", "SA p", at_freezing, "ice melts or forms at the freezing point")
    add("seaice_equilibrium", "SA p", at_freezing, "sea ice melts or forms at the freezing point")
    summary = f"how seawater with frazil changes as it rises or sinks without exchanging heat{how}"
    gsw.add(f"frazil_ratios_adiabatic{suffix}", "SA p w_Ih", _ADIABATIC, melting.adiabatic_ratios, summary)


def _add_mixtures(gsw: Toolbox, melting: Melting) -> None:
    teos = gsw.teos
    frazil = Frazil(
        "frazil",
        gsw.catalogue,
        melting.enthalpy_at_freezing,
        lambda SA, p: teos.ice(teos.t_freezing(SA, p, 0), p).enthalpy,
        lambda SA, p: teos.CT_freezing(SA, p, 0),
    )

    def equilibrium(SA: Expr, h: Expr, p: Expr) -> list[Expr]:
        state = frazil(SA, h, p, teos.CT_from_enthalpy_exact(SA, h, p))
        in_range = at_most(state[0], gsw.catalogue.once(Freezing, gsw.catalogue).highest_SA)
        return [provided(in_range, value) for value in state]

    def ice_into_seawater(SA: Expr, CT: Expr, p: Expr, w: Expr, t: Expr) -> list[Expr]:
        return equilibrium(*melting.mixed(SA, CT, p, melting.pure_ice(t, p, teos.limits.melting_margin), w), p)

    def seaice_into_seawater(SA: Expr, CT: Expr, p: Expr, w: Expr, SA_ice: Expr, t: Expr) -> list[Expr]:
        salinity, enthalpy = melting.mixed(SA, CT, p, melting.sea_ice(SA_ice, t, p), w)
        temperature = teos.CT_from_enthalpy_exact(salinity, enthalpy, p)
        return [provided(exists(temperature), salinity), temperature]

    summary = "the seawater and the frazil that have a bulk salinity and enthalpy"
    gsw.add("frazil_properties", "SA_bulk h_bulk p", _FINAL, equilibrium, summary)
    summary = "the seawater, and any ice that is left, after ice has been added to seawater"
    gsw.add("melting_ice_into_seawater", "SA CT p w_Ih t_Ih", _FINAL, ice_into_seawater, summary)
    summary = "the seawater after sea ice has melted into it completely"
    arguments = "SA CT p w_seaice SA_seaice t_seaice"
    gsw.add("melting_seaice_into_seawater", arguments, _FINAL[:2], seaice_into_seawater, summary)
    gsw.add(
        "ice_fraction_to_freeze_seawater",
        "SA CT p t_Ih",
        [*_FROZEN, Result("w_Ih", "1", "mass fraction of ice")],
        lambda SA, CT, p, t: melting.to_freezing(SA, CT, p, melting.pure_ice(t, p)),
        "how much ice must melt into seawater to bring it to its freezing point",
    )
    gsw.add(
        "seaice_fraction_to_freeze_seawater",
        "SA CT p SA_seaice t_seaice",
        [*_FROZEN, Result("w_seaice", "1", "mass fraction of sea ice")],
        lambda SA, CT, p, SA_ice, t: melting.to_freezing(SA, CT, p, melting.sea_ice(SA_ice, t, p)),
        "how much sea ice must melt into seawater to bring it to its freezing point",
    )


def _add_potential_frazil(
    gsw: Toolbox, suffix: str, how: str, CT_freezing: Callable[..., Expr], ice: Callable[[Expr, Expr], Expr]
) -> None:
    cp0 = gsw.teos.constants.cp0
    frazil = Frazil(
        f"frazil_potential{suffix}",
        gsw.catalogue,
        lambda SA, p: cp0 * CT_freezing(SA, p, 0),
        ice,
        lambda SA, p: CT_freezing(SA, p, 0),
    )
    gsw.add(
        f"frazil_properties_potential{suffix}",
        "SA_bulk h_pot_bulk p",
        _FINAL,
        lambda SA, h, p: frazil(SA, h, p, h / cp0),
        f"the seawater and the frazil that have a bulk salinity and potential enthalpy{how}",
    )
