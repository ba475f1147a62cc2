"""Seawater in equilibrium with vapour, ice, pure water and air."""

from dataclasses import replace

from sympy import Expr, Symbol

from ...calculus.definition import Implicit
from ...calculus.operations import at_most, every, less, provided
from ...physics.fluid.branches import rho_liq
from ...physics.phases.parcel import Composite
from ...physics.phases.phase import A, Point, S, T, p
from ...physics.phases.systems import mu
from ..properties import OSMOTIC_PRESSURE
from ..saline import OSMOTIC_ORDER
from .records import NO_EQUILIBRIUM, VAPOUR_IN_AIR, Equilibrium, Field, Record, variable_field
from .section import SiaSection
from .states import States

_SEA_VAP = Record(
    "SeaVap",
    "density_sea density_vap enthalpy_evap enthalpy_sea enthalpy_vap entropy_sea entropy_vap pressure salinity "
    "temperature volume_evap",
)
_SEA_ICE = Record(
    "SeaIce",
    "density_ice density_sea enthalpy_melt volume_melt enthalpy_ice enthalpy_sea entropy_ice entropy_sea pressure "
    "temperature salinity",
)
_SEA_ICE_VAP = Record("SeaIceVap", "salinity density_vap temperature pressure")
_SEA_AIR = Record("SeaAir", "density_air density_vap enthalpy_evap airfraction temperature", [VAPOUR_IN_AIR])
_SEA_ICE_AIR = Record(
    "SeaIceAir",
    "salinity airfraction temperature pressure density_sea density_ice density_air density_vap enthalpy_melt "
    "enthalpy_subl",
    [VAPOUR_IN_AIR],
)

# Of the pure water beyond a membrane.
_p_liq, _density_liq = Symbol("p_liq"), Symbol("density_liq")
_SEA_LIQ = Record(
    "SeaLiq",
    "osmotic_pressure pressure_sea pressure_liq salinity temperature chempot density_sea density_liq",
    [
        Field(OSMOTIC_PRESSURE, lambda _, point: point[p] - point[_p_liq]),
        variable_field("pressure_sea", "Pa", p, "absolute pressure of the seawater"),
        variable_field("pressure_liq", "Pa", _p_liq, "absolute pressure of the pure water"),
        variable_field("density_liq", "kg/m3", _density_liq, "density of the pure water"),
        variable_field("chempot", "J/kg", mu, "chemical potential of water"),
    ],
)


def add(sia: SiaSection) -> None:
    """Declares the equilibria of seawater with one other phase, and with two."""
    section, salt, state = sia.for_seawater(), sia.published("iapws08"), ("sa_si", "t_si", "p_si")
    # Boiling seawater is mostly outside the regions A to D, but the release gives its uncertainty all the same.
    boiling = sia.within_seawater().limited(salt.unfrozen(*state))
    boiling = boiling.limited(salt.pressure_derivatives(*state, order_given="drv_p"), salt.pressure_derivatives(*state))
    under_air = section.within(p=(0, sia.systems.humid_air.table.highest_pressure))
    _add_sea_vapour(boiling.unanswered(NO_EQUILIBRIUM))
    _add_sea_ice(section.unanswered(NO_EQUILIBRIUM))
    osmotic = (salt.limits("sa_si", "t_si", pure, pressure_order=OSMOTIC_ORDER) for pure in ("p_si", "p_liq_si"))
    _add_osmosis(sia.within_seawater().limited(*osmotic))
    _add_sea_air(under_air.unanswered(NO_EQUILIBRIUM))
    _add_three_phases(boiling.unanswered(NO_EQUILIBRIUM), under_air.unanswered(NO_EQUILIBRIUM))


def _with_brine(section: SiaSection, salinity: str) -> SiaSection:
    """The same, for a parcel of two phases whose brine has the `salinity` that this function gives."""
    no_answer = "NaN where the parcel is not in two phases: its brine must be saltier than the whole."
    return section.finding_by("sa_si", salinity, "t_si", "p_si").unanswered(no_answer)


def _add_sea_vapour(section: SiaSection) -> None:
    """Boiling, Eq. (5.26), and the Gibbs function of brine with vapour, Eq. (5.30)."""
    boiling = Equilibrium(section, ("seawater", "vapour"), "seawater and vapour")
    boiling.variable("sea_vap_boilingtemperature_si", "sa_si p_si", "K", T, "boiling temperature of seawater")
    boiling.always.variable("sea_vap_vapourpressure_si", "sa_si t_si", "Pa", p, "vapour pressure of seawater")
    boiling.variable("sea_vap_brinesalinity_si", "t_si p_si", "kg/kg", S, "Absolute Salinity of the brine")
    boiling.record("sea_vap_eq_at_s_p", "sa_si p_si", _SEA_VAP)
    boiling.always.record("sea_vap_eq_at_s_t", "sa_si t_si", _SEA_VAP)
    boiling.record("sea_vap_eq_at_t_p", "t_si p_si", _SEA_VAP)

    section = _with_brine(section, "sea_vap_brinesalinity_si")
    parcel = Composite(section.systems, "seawater", "vapour")
    mixture = States(section, "ssv_si t_si p_si", parcel.at, "brine with vapour, phase change included")
    mixture.potential("sea_vap_g_si", "J/kg", "gibbs_energy", "drv_s drv_t drv_p")
    mixture.property("sea_vap_cp_seavap_si", "J/(kg K)", "cp")
    mixture.property("sea_vap_density_seavap_si", "kg/m3", "density")
    mixture.property("sea_vap_enthalpy_seavap_si", "J/kg", "enthalpy")
    mixture.property("sea_vap_entropy_seavap_si", "J/(kg K)", "entropy")
    mixture.property("sea_vap_expansion_seavap_si", "1/K", "thermal_expansion")
    mixture.property("sea_vap_kappa_t_seavap_si", "1/Pa", "isothermal_compressibility")

    @section.returns("brinefraction", "kg/kg")
    def sea_vap_brinefraction_seavap_si(ssv_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of brine in brine with vapour."""
        return parcel.solution_fraction(parcel.point(ssv_si, t_si, p_si))


def _add_sea_ice(section: SiaSection) -> None:
    """Freezing, Eq. (5.11), and the Gibbs function of sea ice, Eq. (5.14)."""
    freezing = Equilibrium(section, ("seawater", "ice"), "seawater and ice")
    freezing.always.variable("sea_ice_freezingtemperature_si", "sa_si p_si", "K", T, "freezing temperature of seawater")
    freezing.variable("sea_ice_meltingpressure_si", "sa_si t_si", "Pa", p, "melting pressure of seawater")
    freezing.variable("sea_ice_brinesalinity_si", "t_si p_si", "kg/kg", S, "Absolute Salinity of the brine")
    freezing.always.record("sea_ice_eq_at_s_p", "sa_si p_si", _SEA_ICE)
    freezing.record("sea_ice_eq_at_s_t", "sa_si t_si", _SEA_ICE)
    freezing.record("sea_ice_eq_at_t_p", "t_si p_si", _SEA_ICE)

    at_freezing = section.finding_by("t_si", "sea_ice_freezingtemperature_si", "sa_si", "p_si").unanswered("")
    section = _with_brine(section, "sea_ice_brinesalinity_si")
    parcel = Composite(section.systems, "seawater", "ice")
    sea_ice = States(section, "ssi_si t_si p_si", parcel.at, "brine with ice, phase change included")
    replace(sea_ice, arguments="s_si t_si p_si").potential("sea_ice_g_si", "J/kg", "gibbs_energy", "drv_s drv_t drv_p")
    sea_ice.property("sea_ice_cp_seaice_si", "J/(kg K)", "cp")
    sea_ice.property("sea_ice_density_seaice_si", "kg/m3", "density")
    sea_ice.property("sea_ice_enthalpy_seaice_si", "J/kg", "enthalpy")
    sea_ice.property("sea_ice_entropy_seaice_si", "J/(kg K)", "entropy")
    sea_ice.property("sea_ice_expansion_seaice_si", "1/K", "thermal_expansion")
    sea_ice.property("sea_ice_kappa_t_seaice_si", "1/Pa", "isothermal_compressibility")

    @section.returns("brinefraction", "kg/kg")
    def sea_ice_brinefraction_seaice_si(ssi_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of brine in brine with ice."""
        return parcel.solution_fraction(parcel.point(ssi_si, t_si, p_si))

    phases, symbols = section.systems.phases, {x: x for x in (S, p, T, rho_liq)}
    condition = phases["seawater"].water(symbols).g - phases["ice"].state(symbols).g
    freezing_point = Implicit("freezing_point", (S, p), T, unknown=T, condition=condition, carried=(rho_liq,))

    def slope(orders: tuple[int, int], salinity: Expr, pressure: Expr) -> Expr:
        point = freezing.at({S: salinity, p: pressure})
        return freezing_point.derivative(orders, *(point[x] for x in symbols))

    @at_freezing.returns("dtfds", "K")
    def sea_ice_dtfds_si(sa_si: Expr, p_si: Expr) -> Expr:
        """Derivative of the freezing temperature with respect to salinity."""
        return slope((1, 0), sa_si, p_si)

    @at_freezing.returns("dtfdp", "K/Pa")
    def sea_ice_dtfdp_si(sa_si: Expr, p_si: Expr) -> Expr:
        """Lowering of the freezing temperature per pascal."""
        return -slope((0, 1), sa_si, p_si)


def _add_osmosis(section: SiaSection) -> None:
    """Seawater at the pressure that gives its water the chemical potential of pure water at another, Eq. (5.40)."""
    systems = section.systems

    def balance(salinity: Expr, temperature: Expr, pressure: Expr) -> Point:
        pure = systems.phases["liquid"].at(temperature, pressure)
        return {**systems.osmosis(salinity, temperature, pressure), _p_liq: pressure, _density_liq: pure.density}

    osmosis = Equilibrium(section, ("seawater",), "seawater and pure water across a membrane")
    osmosis.record("sea_liq_eq_at_s_t_p", "sa_si t_si p_liq_si", _SEA_LIQ, balance)

    @section.function(OSMOTIC_PRESSURE)
    def sea_liq_osmoticpressure_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Osmotic pressure: that of the seawater less that of the pure water."""
        return balance(sa_si, t_si, p_si)[p] - p_si


def _add_sea_air(section: SiaSection) -> None:
    """Humid air over seawater, Eq. (5.88)."""
    sea, air, of = section.systems.phases["seawater"], section.systems.phases["air"], "air in equilibrium with seawater"
    sea_air = Equilibrium(section, ("seawater", "air"), "seawater and air")
    sea_air.variable("sea_air_massfraction_air_si", "sa_si t_si p_si", "kg/kg", A, f"mass fraction of dry air in {of}")
    sea_air.variable("sea_air_condense_temp_si", "sa_si a_si p_si", "K", T, f"temperature of {of}")
    sea_air.record("sea_air_eq_at_s_a_p", "sa_si a_si p_si", _SEA_AIR)
    sea_air.record("sea_air_eq_at_s_t_p", "sa_si t_si p_si", _SEA_AIR)

    @section.returns("entropy", "J/(kg K)")
    def sea_air_entropy_air_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Specific entropy of air in equilibrium with seawater."""
        return air.state(sea_air.at({S: sa_si, T: t_si, p: p_si})).entropy

    @section.returns("vapourpressure", "Pa")
    def sea_air_vapourpressure_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Partial pressure of vapour in air in equilibrium with seawater."""
        return p_si * section.systems.humid_air.vapour_mole_fraction(sea_air.at({S: sa_si, T: t_si, p: p_si}))

    @section.returns("chempot_evap", "1", no_answer="NaN for dry air, and for air that is far beyond saturation.")
    def sea_air_chempot_evap_si(a_si: Expr, sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Chemical potential of the vapour less that of the sea's water, over R T."""
        vapour = air.water(air.point(provided(less(a_si, 1), a_si), t_si, p_si)).g
        water = sea.water(sea.point(sa_si, t_si, p_si)).g
        return (vapour - water) / (section.constants.gas_constant_h2o_si * t_si)


def _add_three_phases(boiling: SiaSection, section: SiaSection) -> None:
    """Sea ice with vapour (section 5.7), and with air, Eq. (5.93)."""
    with_vapour = Equilibrium(boiling, ("seawater", "ice", "vapour"), "seawater, ice and vapour")
    with_vapour.always.record("sea_ice_vap_eq_at_s", "sa_si", _SEA_ICE_VAP)
    with_vapour.record("sea_ice_vap_eq_at_t", "t_si", _SEA_ICE_VAP)
    with_vapour.record("sea_ice_vap_eq_at_p", "p_si", _SEA_ICE_VAP)

    with_air = Equilibrium(section, ("seawater", "ice", "air"), "seawater, ice and air")
    with_air.record("sea_ice_air_eq_at_s_p", "sa_si p_si", _SEA_ICE_AIR)
    with_air.record("sea_ice_air_eq_at_t_p", "t_si p_si", _SEA_ICE_AIR)
    with_air.record("sea_ice_air_eq_at_a_p", "a_si p_si", _SEA_ICE_AIR)

    parcel = _with_brine(section, "sea_ice_brinesalinity_si")

    @parcel.returns("enthalpy_melt", "J/kg", no_answer="NaN where the parcel has too little water for ice.")
    def sea_ice_air_enthalpy_melt_si(wa_si: Expr, ws_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Isobaric latent heat of brine with ice and air, per kg of ice that goes.

        Eq. (5.94): each solution takes up ice, on warming, in proportion to its latent heat over its chemical
        coefficient.
        """
        sea, ice, air = (section.systems.phases[name] for name in with_air.phases)
        point = with_air.at({T: t_si, p: p_si})
        shares, heats, uptakes = [wa_si / point[A], ws_si / point[S]], [], []
        for solution, x, share in zip((air, sea), (A, S), shares, strict=True):
            water = solution.water(point)
            heats.append(water.enthalpy - ice.water(point).enthalpy)
            uptakes.append(share * heats[-1] / (-point[x] * water.g_x))
        has_ice = every(at_most(0, shares[0]), at_most(0, shares[1]), at_most(sum(shares), 1))
        return provided(has_ice, sum(u * heat for u, heat in zip(uptakes, heats, strict=True)) / sum(uptakes))
