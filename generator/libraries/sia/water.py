"""Pure water: the fluid, ice, and the equilibria between them."""

from __future__ import annotations

from functools import partial

from sympy import Expr

from ...physics.interface import Result
from ...physics.phases.phase import Phase, T, p
from ...physics.states import Gibbs, Helmholtz
from ..potentials import explicit_derivatives, positive
from .records import Record
from .section import Library

FLUID_PROPERTIES = "cp cv enthalpy entropy expansion gibbs_energy internal_energy kappa_s kappa_t lapserate soundspeed"
_ICE_PROPERTIES = (
    "chempot cp density enthalpy entropy expansion helmholtz_energy internal_energy kappa_s kappa_t lapserate "
    "p_coefficient specific_volume"
)


def add(library: Library) -> None:
    water = library.systems.water

    def fluid(temperature: Expr, density: Expr) -> Helmholtz:
        return water.at(positive(temperature), positive(density))

    def on_branch(phase: Phase, temperature: Expr, pressure: Expr) -> Helmholtz:
        assert phase.hidden is not None
        return water.at(temperature, phase.point(temperature, pressure)[phase.hidden.symbol])

    section = library.section("flu_t", "flu_d", p=library.catalogue["iapws95"].table.inputs["p"].range)
    section.potential("flu_f_si", "drv_t drv_d t_si d_si", "the specific Helmholtz energy of fluid water", fluid)
    section.properties("flu_{}_si", f"pressure {FLUID_PROPERTIES}", "t_si d_si", fluid, "fluid water")
    for prefix, phase, of in (("liq", water.liquid, "liquid water"), ("vap", water.vapour, "water vapour")):
        section.potential(f"{prefix}_g_si", "drv_t drv_p t_si p_si", f"the specific Gibbs energy of {of}", phase.at)
        section.properties(prefix + "_{}_si", f"density {FLUID_PROPERTIES}", "t_si p_si", partial(on_branch, phase), of)

    ice = library.catalogue["iapws06"]["value"]
    section = library.section("ice_t", "ice_p")
    section.potential(
        "ice_g_si", "drv_t drv_p t_si p_si", "the specific Gibbs energy of ice", **explicit_derivatives(ice)
    )
    section.properties("ice_{}_si", _ICE_PROPERTIES, "t_si p_si", partial(Gibbs, ice), "ice")
    _add_equilibria(library)


def _add_equilibria(library: Library) -> None:
    lowest_melting_point = library.catalogue["ice_curves"]["melting_temperature"].series
    assert lowest_melting_point is not None
    coldest = round(lowest_melting_point.at(library.span("ice_pmin", "ice_pmax")[1]))
    for prefix, phases, names, curve, fields, spans in (
        (
            "liq_vap",
            ("liquid", "vapour"),
            ("vapourpressure", "boilingtemperature"),
            "boiling",
            "pressure_vap pressure_liq temperature chempot density_liq density_vap entropy_liq entropy_vap "
            "enthalpy_liq enthalpy_vap volume_evap entropy_evap enthalpy_evap",
            (("tp_temperature_si", "cp_temperature_si"), ("tp_pressure_iapws95_si", "cp_pressure_si")),
        ),
        (
            "ice_vap",
            ("ice", "vapour"),
            ("sublimationpressure", "sublimationtemp"),
            "sublimation",
            "chempot density_ice density_vap enthalpy_ice enthalpy_vap entropy_ice entropy_vap pressure_vap "
            "temperature volume_subl entropy_subl enthalpy_subl",
            (("flu_tmin", "tp_temperature_si"), (0, "tp_pressure_exp_si")),
        ),
        (
            "ice_liq",
            ("ice", "liquid"),
            ("meltingpressure", "meltingtemperature"),
            "melting",
            "chempot density_ice density_liq enthalpy_ice enthalpy_liq enthalpy_melt entropy_ice entropy_liq "
            "entropy_melt pressure_liq temperature volume_melt",
            ((coldest, "tp_temperature_si"), ("ice_pmin", "ice_pmax")),
        ),
    ):
        section = library.section(t=library.span(*spans[0]), p=library.span(*spans[1]))
        section.of_equilibrium(
            f"{prefix}_{names[0]}_si", phases, "t", Result("pressure", "Pa", f"{curve} pressure of pure water"), p
        )
        section.of_equilibrium(
            f"{prefix}_{names[1]}_si", phases, "p", Result("temperature", "K", f"{curve} temperature of pure water"), T
        )
        record = Record(library.systems, prefix.title().replace("_", ""), fields, phases)
        section.records(prefix, phases, "p t", record, " and ".join(phases))
