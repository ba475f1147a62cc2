"""Ice Ih on its own."""

from __future__ import annotations

from dataclasses import replace

from ...calculus import exact
from ...physics.interface import Result, arguments_of
from ...physics.teos10.ice import IceAdiabat
from ..potentials import property_of
from ..properties import PROPERTIES
from .toolbox import Toolbox, renamed

POT_ENTHALPY = Result("pot_enthalpy_ice", "J/kg", "potential enthalpy of ice")
_PT = Result("pt0_ice", "degC", "potential temperature of ice at 0 dbar")
_PROPERTIES = {
    "rho_ice": "density",
    "specvol_ice": "specific_volume",
    "entropy_ice": "entropy",
    "enthalpy_ice": "enthalpy",
    "internal_energy_ice": "internal_energy",
    "Helmholtz_energy_ice": "helmholtz_energy",
    "chem_potential_water_ice": "gibbs_energy",
    "cp_ice": "cp",
    "sound_speed_ice": "sound_speed",
    "alpha_wrt_t_ice": "thermal_expansion",
    "kappa_const_t_ice": "isothermal_compressibility",
    "kappa_ice": "isentropic_compressibility",
    "pressure_coefficient_ice": "pressure_coefficient",
    "adiabatic_lapse_rate_ice": "lapse_rate",
}


def add_to(gsw: Toolbox) -> None:
    gsw = _with_ranges_of_ice(gsw)
    ice, s0 = gsw.teos.ice, gsw.catalogue["iapws06"].s0
    for name, quantity in _PROPERTIES.items():
        result = PROPERTIES[quantity]
        gsw.add_value(name, "t p", result.unit, f"{result.description} of ice", property_of(ice, quantity))

    gsw.add_gibbs("gibbs_ice", "nt np", "t p", "ice", ice)
    slope = "derivative of the Gibbs function of ice with respect to temperature, less its value at 0 K"
    gsw.add_value("gibbs_ice_part_t", "t p", "J/(kg K)", slope, lambda t, p: ice(t, p).g_T + s0)
    gsw.add_value("gibbs_ice_pt0", "pt0", "J/(kg K)", f"{slope}, at 0 dbar", lambda pt0: ice(pt0, 0).g_T + s0)
    curvature = "second derivative of the Gibbs function of ice with respect to temperature, at 0 dbar"
    gsw.add_value("gibbs_ice_pt0_pt0", "pt0", "J/kg/K/K", curvature, lambda pt0: ice(pt0, 0).g_TT)

    adiabat = gsw.catalogue.once(IceAdiabat, gsw.catalogue)
    gsw.add(
        "pt_from_t_ice", "t p p_ref", _PT.called("pt_ice", "potential temperature of ice at p_ref"), adiabat.pt_from_t
    )
    gsw.add("pt0_from_t_ice", "t p", _PT, lambda t, p: adiabat.pt_from_t(t, p, 0))
    in_situ = _PT.called("t_ice", "in-situ temperature of ice")
    gsw.add("t_from_pt0_ice", "pt0_ice p", in_situ, lambda pt0, p: adiabat.pt_from_t(pt0, 0, p))
    gsw.add("pot_enthalpy_from_pt_ice", "pt0_ice", POT_ENTHALPY, adiabat.pot_enthalpy)
    gsw.add("pt_from_pot_enthalpy_ice", "pot_enthalpy_ice", _PT, adiabat.pt_from_pot_enthalpy)
    fit = "from a polynomial for -100 to 0 degC"
    summary = f"{POT_ENTHALPY.description}, {fit}"
    gsw.add("pot_enthalpy_from_pt_ice_poly", "pt0_ice", POT_ENTHALPY, adiabat.pot_enthalpy_poly, summary)
    summary = f"{_PT.description}, {fit}"
    gsw.add("pt_from_pot_enthalpy_ice_poly", "pot_enthalpy_ice", _PT, adiabat.pt_from_pot_enthalpy_poly, summary)


def _with_ranges_of_ice(gsw: Toolbox) -> Toolbox:
    surface, pascals = exact.fraction(gsw.teos.constants.P0), exact.fraction(gsw.teos.constants.db2Pa)
    low, high = ((limit - surface) / pascals for limit in gsw.catalogue["iapws06"].table.inputs["p"].range)
    enthalpy = replace(arguments_of(gsw.catalogue["gsw_ice"].table)["h"], range=None)
    return gsw.with_arguments(
        gsw.ice_temperature(t="in-situ temperature of ice", pt0=_PT.description, pt0_ice=_PT.description)
        | renamed(replace(gsw.arguments["p"], range=(low, high)), p="sea pressure", p_ref="reference sea pressure")
        | renamed(replace(enthalpy, possible=(None, -300_000)), pot_enthalpy_ice=POT_ENTHALPY.description)
    )
