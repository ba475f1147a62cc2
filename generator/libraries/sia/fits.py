"""Explicit fits: IAPWS-IF97, the polynomial for liquid water, and the melting and sublimation curves."""

from functools import partial

from sympy import Expr

from ...physics.phases.seawater import potential_of
from ...physics.states import Gibbs
from ..potentials import explicit_derivatives, positive
from .section import SiaSection
from .states import States


def add(sia: SiaSection) -> None:
    """Declares the functions whose names begin with `fit_`."""

    def fitted(table: str, of: str) -> States:
        section = sia.for_table(table, "t_si", "p_si")
        return States(section, "t_si p_si", partial(Gibbs, potential_of(sia.catalogue[table])), of)

    liquid = fitted("if97_1", "liquid water in IAPWS-IF97")
    liquid.potential("fit_liq_g_if97_si", "J/kg", "gibbs_energy", "drv_t drv_p")
    liquid.property("fit_liq_density_if97_si", "kg/m3", "density")

    vapour = fitted("if97_2", "vapour in IAPWS-IF97")
    vapour.potential("fit_vap_g_if97_si", "J/kg", "gibbs_energy", "drv_t drv_p")
    vapour.property("fit_vap_density_if97_si", "kg/m3", "density")

    liquid = fitted("iapws09", "liquid water in IAPWS-09")
    to_any_order = explicit_derivatives(potential_of(sia.catalogue["iapws09"]))
    liquid.potential("fit_liq_g_f03_si", "J/kg", "gibbs_energy", "drv_t drv_p", to_any_order)
    liquid.property("fit_liq_cp_f03_si", "J/(kg K)", "cp")
    liquid.property("fit_liq_density_f03_si", "kg/m3", "density")
    liquid.property("fit_liq_expansion_f03_si", "1/K", "thermal_expansion")
    liquid.property("fit_liq_kappa_t_f03_si", "1/Pa", "isothermal_compressibility")
    liquid.property("fit_liq_soundspeed_f03_si", "m/s", "sound_speed")

    curves = sia.catalogue["ice_curves"]
    section = sia.within(t=(sia.constants.flu_tmin, sia.constants.ice_tmax), p=curves.table.inputs["p"].range)

    @section.solving.returns("pressure", "Pa")
    def fit_ice_liq_pressure_si(t_si: Expr) -> Expr:
        """Absolute pressure of melting of ice, from a fit."""
        return curves["melting_pressure"](positive(t_si))

    @section.returns("temperature", "K")
    def fit_ice_liq_temperature_si(p_si: Expr) -> Expr:
        """Temperature of melting of ice, from a fit."""
        return curves["melting_temperature"](positive(p_si))

    @section.returns("pressure", "Pa")
    def fit_ice_vap_pressure_si(t_si: Expr) -> Expr:
        """Absolute pressure of sublimation of ice, from a fit."""
        return curves["sublimation_pressure"](positive(t_si))
