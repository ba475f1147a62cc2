"""The freezing point of seawater, from the Gibbs functions and from the polynomials that are fitted to them."""

from __future__ import annotations

from functools import partial

from sympy import Expr

from ...physics.interface import Result, arguments_of
from ...physics.teos10.freezing import Freezing
from ...physics.teos10.gibbs import SeaState, t
from ...physics.teos10.ice import IceAdiabat
from ..ocean.inverses import SA_RESULT
from .toolbox import Toolbox, renamed

POLY = ", by the polynomial fits"
_STATE = "SA p saturation_fraction"
_T = Result("t_freezing", "degC", "in-situ temperature at which seawater freezes")
_CT = Result("CT_freezing", "degC", "Conservative Temperature at which seawater freezes")
_ICE = Result("pot_enthalpy_ice_freezing", "J/kg", "potential enthalpy of ice at the air-free freezing point")


def with_ranges_of_freezing(gsw: Toolbox) -> Toolbox:
    fitted = arguments_of(gsw.teos.freezing_fits.table)
    return gsw.with_arguments(fitted | renamed(fitted["CT"], t="in-situ temperature"))


def pot_enthalpy_of_ice(gsw: Toolbox, SA: Expr, p: Expr) -> Expr:
    adiabat = gsw.catalogue.once(IceAdiabat, gsw.catalogue)
    return adiabat.pot_enthalpy(adiabat.pt_from_t(gsw.teos.t_freezing(SA, p, 0), p, 0))


def add_to(gsw: Toolbox) -> None:
    gsw = with_ranges_of_freezing(gsw)
    teos, freezing = gsw.teos, gsw.catalogue.once(Freezing, gsw.catalogue)
    gsw.add("t_freezing", _STATE, _T, teos.t_freezing)
    gsw.add("CT_freezing", _STATE, _CT, teos.CT_freezing)
    gsw.add_derivatives("t_freezing_first_derivatives", _STATE, _T, "SA p", lambda *_: t, freezing.slope)
    gsw.add_derivatives(
        "CT_freezing_first_derivatives", _STATE, _CT, "SA p", lambda SA, p, _: teos.CT_from_t(SA, t, p), freezing.slope
    )
    ice = partial(pot_enthalpy_of_ice, gsw)
    gsw.add(_ICE.name, "SA p", _ICE, ice)
    gsw.add_derivatives(f"{_ICE.name}_first_derivatives", "SA p", _ICE, "SA p", ice)

    for result, arguments, formula in (
        (_T, _STATE, teos.t_freezing_poly),
        (_CT, _STATE, teos.CT_freezing_poly),
        (_ICE, "SA p", teos.freezing_fits["pot_enthalpy_ice_freezing_poly"]),
    ):
        fitted = result.called(result.name, result.description + POLY)
        gsw.add(f"{result.name}_poly", arguments, fitted, formula)
        gsw.add_derivatives(f"{result.name}_first_derivatives_poly", arguments, fitted, "SA p", formula)

    for temperature, exact, fit in (
        ("t", freezing.SA_from_t, freezing.SA_from_t_poly),
        ("CT", freezing.SA_from_CT, freezing.SA_from_CT_poly),
    ):
        name, arguments = f"SA_freezing_from_{temperature}", f"{temperature} p saturation_fraction"
        summary = f"Absolute Salinity at which seawater freezes at {temperature}"
        gsw.add(name, arguments, SA_RESULT, exact, summary)
        gsw.add(f"{name}_poly", arguments, SA_RESULT, fit, summary + POLY)
    description = "sea pressure at which seawater freezes at CT"
    gsw.add_value("pressure_freezing_CT", "SA CT saturation_fraction", "dbar", description, freezing.pressure_from_CT)

    def latent_heat(SA: Expr, p: Expr) -> Expr:
        t = teos.t_freezing(SA, p, 0)
        return SeaState(teos.constants, teos.water_potential, SA, t, p).enthalpy - teos.ice(t, p).enthalpy

    gsw.add_value("latentheat_melting", "SA p", "J/kg", "latent heat of ice that melts into seawater", latent_heat)
