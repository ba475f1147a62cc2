"""Pure water: the fluid, ice, and the equilibria between them."""

from functools import partial

from sympy import Expr

from ...physics.phases.phase import Phase, T, p
from ...physics.phases.seawater import potential_of
from ...physics.states import Gibbs, Helmholtz
from ..potentials import derivatives, explicit_derivatives, positive
from ..two_phases import NO_SUCH_PHASE
from .records import Equilibrium, Record
from .section import SiaSection
from .states import States

_LIQ_VAP = Record(
    "LiqVap",
    "pressure_vap pressure_liq temperature chempot density_liq density_vap entropy_liq entropy_vap enthalpy_liq "
    "enthalpy_vap volume_evap entropy_evap enthalpy_evap",
)
_ICE_VAP = Record(
    "IceVap",
    "chempot density_ice density_vap enthalpy_ice enthalpy_vap entropy_ice entropy_vap pressure_vap temperature "
    "volume_subl entropy_subl enthalpy_subl",
)
_ICE_LIQ = Record(
    "IceLiq",
    "chempot density_ice density_liq enthalpy_ice enthalpy_liq enthalpy_melt entropy_ice entropy_liq entropy_melt "
    "pressure_liq temperature volume_melt",
)


def add(sia: SiaSection) -> None:
    """Declares the functions of pure water."""
    _add_fluid(sia)
    _add_ice(sia)
    _add_equilibria(sia)


def _add_fluid(sia: SiaSection) -> None:
    """The fluid at a density (section 3.1), and the liquid and the vapour at a pressure (section 4.1)."""
    water, section = sia.systems.water, sia.for_table("iapws95", "t_si", "d_si")
    of_phase = section.finding("d_si", "density").unanswered(NO_SUCH_PHASE)

    def by_density(temperature: Expr, density: Expr) -> Helmholtz:
        return water.at(positive(temperature), positive(density))

    def by_pressure(phase: Phase, temperature: Expr, pressure: Expr) -> Helmholtz:
        assert phase.hidden is not None
        return water.at(temperature, phase.point(temperature, pressure)[phase.hidden.symbol])

    fluid = States(section, "t_si d_si", by_density, "fluid water")
    fluid.potential("flu_f_si", "J/kg", "helmholtz_energy", "drv_t drv_d")
    fluid.property("flu_pressure_si", "Pa", "pressure")
    fluid.property("flu_cp_si", "J/(kg K)", "cp")
    fluid.property("flu_cv_si", "J/(kg K)", "cv")
    fluid.property("flu_enthalpy_si", "J/kg", "enthalpy")
    fluid.property("flu_entropy_si", "J/(kg K)", "entropy")
    fluid.property("flu_expansion_si", "1/K", "thermal_expansion")
    fluid.property("flu_gibbs_energy_si", "J/kg", "gibbs_energy")
    fluid.property("flu_internal_energy_si", "J/kg", "internal_energy")
    fluid.property("flu_kappa_s_si", "1/Pa", "isentropic_compressibility")
    fluid.property("flu_kappa_t_si", "1/Pa", "isothermal_compressibility")
    fluid.property("flu_lapserate_si", "K/Pa", "lapse_rate")
    fluid.property("flu_soundspeed_si", "m/s", "sound_speed")

    of_liquid = of_phase.finding_by("d_si", "liq_density_si", "t_si", "p_si")
    liquid = States(of_liquid, "t_si p_si", partial(by_pressure, water.liquid), "liquid water")
    liquid.potential("liq_g_si", "J/kg", "gibbs_energy", "drv_t drv_p", derivatives(water.liquid.at))
    liquid.property("liq_density_si", "kg/m3", "density")
    liquid.property("liq_cp_si", "J/(kg K)", "cp")
    liquid.property("liq_cv_si", "J/(kg K)", "cv")
    liquid.property("liq_enthalpy_si", "J/kg", "enthalpy")
    liquid.property("liq_entropy_si", "J/(kg K)", "entropy")
    liquid.property("liq_expansion_si", "1/K", "thermal_expansion")
    liquid.property("liq_gibbs_energy_si", "J/kg", "gibbs_energy")
    liquid.property("liq_internal_energy_si", "J/kg", "internal_energy")
    liquid.property("liq_kappa_s_si", "1/Pa", "isentropic_compressibility")
    liquid.property("liq_kappa_t_si", "1/Pa", "isothermal_compressibility")
    liquid.property("liq_lapserate_si", "K/Pa", "lapse_rate")
    liquid.property("liq_soundspeed_si", "m/s", "sound_speed")

    of_vapour = of_phase.finding_by("d_si", "vap_density_si", "t_si", "p_si")
    vapour = States(of_vapour, "t_si p_si", partial(by_pressure, water.vapour), "water vapour")
    vapour.potential("vap_g_si", "J/kg", "gibbs_energy", "drv_t drv_p", derivatives(water.vapour.at))
    vapour.property("vap_density_si", "kg/m3", "density")
    vapour.property("vap_cp_si", "J/(kg K)", "cp")
    vapour.property("vap_cv_si", "J/(kg K)", "cv")
    vapour.property("vap_enthalpy_si", "J/kg", "enthalpy")
    vapour.property("vap_entropy_si", "J/(kg K)", "entropy")
    vapour.property("vap_expansion_si", "1/K", "thermal_expansion")
    vapour.property("vap_gibbs_energy_si", "J/kg", "gibbs_energy")
    vapour.property("vap_internal_energy_si", "J/kg", "internal_energy")
    vapour.property("vap_kappa_s_si", "1/Pa", "isentropic_compressibility")
    vapour.property("vap_kappa_t_si", "1/Pa", "isothermal_compressibility")
    vapour.property("vap_lapserate_si", "K/Pa", "lapse_rate")
    vapour.property("vap_soundspeed_si", "m/s", "sound_speed")


def _add_ice(sia: SiaSection) -> None:
    """Ice Ih (section 3.2)."""
    gibbs, section = potential_of(sia.catalogue["iapws06"]), sia.for_table("iapws06", "t_si", "p_si")
    ice = States(section, "t_si p_si", partial(Gibbs, gibbs), "ice")
    ice.potential("ice_g_si", "J/kg", "gibbs_energy", "drv_t drv_p", explicit_derivatives(gibbs))
    ice.property("ice_chempot_si", "J/kg", "gibbs_energy", called="chempot")
    ice.property("ice_cp_si", "J/(kg K)", "cp")
    ice.property("ice_density_si", "kg/m3", "density")
    ice.property("ice_enthalpy_si", "J/kg", "enthalpy")
    ice.property("ice_entropy_si", "J/(kg K)", "entropy")
    ice.property("ice_expansion_si", "1/K", "thermal_expansion")
    ice.property("ice_helmholtz_energy_si", "J/kg", "helmholtz_energy")
    ice.property("ice_internal_energy_si", "J/kg", "internal_energy")
    ice.property("ice_kappa_s_si", "1/Pa", "isentropic_compressibility")
    ice.property("ice_kappa_t_si", "1/Pa", "isothermal_compressibility")
    ice.property("ice_lapserate_si", "K/Pa", "lapse_rate")
    ice.property("ice_p_coefficient_si", "Pa/K", "pressure_coefficient")
    ice.property("ice_specific_volume_si", "m3/kg", "specific_volume")


def _add_equilibria(sia: SiaSection) -> None:
    """Boiling, Eq. (5.1); sublimation, Eq. (5.8); and melting, Eq. (5.5)."""
    c = sia.constants
    section = sia.within(t=(c.tp_temperature_si, c.cp_temperature_si), p=(c.tp_pressure_iapws95_si, c.cp_pressure_si))
    boiling = Equilibrium(section, ("liquid", "vapour"), "liquid and vapour")
    boiling.variable("liq_vap_vapourpressure_si", "t_si", "Pa", p, "boiling pressure of pure water")
    boiling.variable("liq_vap_boilingtemperature_si", "p_si", "K", T, "boiling temperature of pure water")
    boiling.record("liq_vap_eq_at_p", "p_si", _LIQ_VAP)
    boiling.record("liq_vap_eq_at_t", "t_si", _LIQ_VAP)

    section = sia.within(t=(c.flu_tmin, c.tp_temperature_si), p=(0, c.tp_pressure_exp_si))
    sublimation = Equilibrium(section.solving.unanswered("NaN at zero pressure."), ("ice", "vapour"), "ice and vapour")
    sublimation.variable("ice_vap_sublimationpressure_si", "t_si", "Pa", p, "sublimation pressure of pure water")
    sublimation.variable("ice_vap_sublimationtemp_si", "p_si", "K", T, "sublimation temperature of pure water")
    sublimation.record("ice_vap_eq_at_p", "p_si", _ICE_VAP)
    sublimation.record("ice_vap_eq_at_t", "t_si", _ICE_VAP)

    curves = sia.catalogue["ice_curves"]
    melting_point = curves["melting_temperature"].series
    assert melting_point is not None
    coldest = round(melting_point.at(curves.table.inputs["p"].range[1]))
    section = sia.within_table("iapws06").within(t=(coldest, c.tp_temperature_si)).solving
    melting = Equilibrium(section, ("ice", "liquid"), "ice and liquid")
    melting.variable("ice_liq_meltingpressure_si", "t_si", "Pa", p, "melting pressure of pure water")
    melting.variable("ice_liq_meltingtemperature_si", "p_si", "K", T, "melting temperature of pure water")
    melting.record("ice_liq_eq_at_p", "p_si", _ICE_LIQ)
    melting.record("ice_liq_eq_at_t", "t_si", _ICE_LIQ)
