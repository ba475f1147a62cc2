"""Parcels of saturated air that carry their condensate: liquid water, ice, or both."""

from collections.abc import Callable

from sympy import Expr, Symbol

from ...calculus.operations import equal, maximum, provided, select
from ...physics.interface import Result
from ...physics.phases.equilibrium import Condition
from ...physics.phases.parcel import Composite, eta, w
from ...physics.phases.phase import A, Phase, Point, p, q, r
from ...physics.phases.systems import Phases
from ..potentials import derivatives, positive
from .air import fraction
from .records import NO_EQUILIBRIUM, Equilibrium, Field, Record, variable_field
from .section import ARGUMENTS, SiaSection
from .states import Moved, States, described, enthalpy_potential, with_entropy

# The potential properties of a cloud call the dry air in the whole parcel a_si.
_AIR_IN_PARCEL = ARGUMENTS["wa_si"].called("a_si")
_wet = Symbol("wet")  # the share of liquid in the condensate


def add(sia: SiaSection) -> None:
    """Declares the properties of clouds, whose water changes phase as they are heated or compressed."""
    _add_wet_air(_with_temperatures(sia.for_air_with_liquid(), "liq_air_h_temperature_si", "liq_air_pottemp_si"))
    _add_ice_air(_with_temperatures(sia.for_air_with_ice(), "ice_air_h_temperature_si", "ice_air_pottemp_si"))
    _add_wet_ice_air(sia.for_air_with_ice().unanswered(NO_EQUILIBRIUM))


def _with_temperatures(section: SiaSection, at_entropy: str, potential: str) -> SiaSection:
    """The same, for clouds whose temperature and potential temperature these functions give."""
    section = section.finding_by("t_si", at_entropy, "wa_si", "eta_si", "p_si")
    section = section.finding_by("t_ref_si", potential, "a_si", "t_si", "p_si", "pr_si")
    return section.unanswered("NaN where there is no such cloud: its water must be enough to saturate its air.")


def _add_wet_air(section: SiaSection) -> None:
    """Air with liquid water, from the Gibbs function of Eq. (5.58)."""
    parcel, of = Composite(section.systems, "air", "liquid"), "saturated air with liquid"
    cloud = States(section, "wa_si t_si p_si", parcel.at, f"{of}, phase change included")
    cloud.potential("liq_air_g_si", "J/kg", "gibbs_energy", "drv_wa drv_t drv_p")
    cloud.property("liq_air_g_cp_si", "J/(kg K)", "cp")
    cloud.property("liq_air_g_density_si", "kg/m3", "density")
    cloud.property("liq_air_g_enthalpy_si", "J/kg", "enthalpy")
    cloud.property("liq_air_g_entropy_si", "J/(kg K)", "entropy")
    cloud.property("liq_air_g_expansion_si", "1/K", "thermal_expansion")
    cloud.property("liq_air_g_kappa_t_si", "1/Pa", "isothermal_compressibility")
    cloud.property("liq_air_g_lapserate_si", "K/Pa", "lapse_rate")

    @section.returns("liquidfraction", "kg/kg")
    def liq_air_liquidfraction_si(wa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of liquid in saturated air with liquid."""
        return 1 - parcel.solution_fraction(parcel.point(wa_si, t_si, p_si))

    @section.returns("vapourfraction", "kg/kg")
    def liq_air_vapourfraction_si(wa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of vapour in saturated air with liquid."""
        point = parcel.point(wa_si, t_si, p_si)
        return point[w] * point[r]

    cloud = States(section, "wa_si eta_si p_si", with_entropy(parcel), cloud.of)
    cloud.potential("liq_air_h_si", "J/kg", "enthalpy", "drv_wa drv_eta drv_p", derivatives(enthalpy_potential(parcel)))
    cloud.property("liq_air_h_cp_si", "J/(kg K)", "cp")
    cloud.property("liq_air_h_density_si", "kg/m3", "density")
    cloud.property("liq_air_h_kappa_s_si", "1/Pa", "isentropic_compressibility")
    cloud.property("liq_air_h_lapserate_si", "K/Pa", "lapse_rate")
    cloud.property("liq_air_h_temperature_si", "K", "temperature")

    moved = Moved(section.with_arguments(a_si=_AIR_IN_PARCEL), "a_si", parcel, of)
    moved.property("liq_air_pottemp_si", "K", "temperature")
    moved.property("liq_air_potdensity_si", "kg/m3", "density")
    moved.property("liq_air_potenthalpy_si", "J/kg", "enthalpy")


def _add_ice_air(section: SiaSection) -> None:
    """Air with ice, from the Gibbs function of Eq. (5.73)."""
    parcel, of = Composite(section.systems, "air", "ice"), "saturated air with ice"
    cloud = States(section, "wa_si t_si p_si", parcel.at, f"{of}, phase change included")
    cloud.potential("ice_air_g_si", "J/kg", "gibbs_energy", "drv_wa drv_t drv_p")
    cloud.property("ice_air_g_cp_si", "J/(kg K)", "cp")
    cloud.property("ice_air_g_density_si", "kg/m3", "density")
    cloud.property("ice_air_g_enthalpy_si", "J/kg", "enthalpy")
    cloud.property("ice_air_g_entropy_si", "J/(kg K)", "entropy")
    cloud.property("ice_air_g_expansion_si", "1/K", "thermal_expansion")
    cloud.property("ice_air_g_kappa_t_si", "1/Pa", "isothermal_compressibility")
    cloud.property("ice_air_g_lapserate_si", "K/Pa", "lapse_rate")

    @section.returns("solidfraction", "kg/kg")
    def ice_air_solidfraction_si(wa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of ice in saturated air with ice."""
        return 1 - parcel.solution_fraction(parcel.point(wa_si, t_si, p_si))

    @section.returns("vapourfraction", "kg/kg")
    def ice_air_vapourfraction_si(wa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Mass fraction of vapour in saturated air with ice."""
        point = parcel.point(wa_si, t_si, p_si)
        return point[w] * point[r]

    cloud = States(section, "wa_si eta_si p_si", with_entropy(parcel), cloud.of)
    cloud.potential("ice_air_h_si", "J/kg", "enthalpy", "drv_wa drv_eta drv_p", derivatives(enthalpy_potential(parcel)))
    cloud.property("ice_air_h_cp_si", "J/(kg K)", "cp")
    cloud.property("ice_air_h_density_si", "kg/m3", "density")
    cloud.property("ice_air_h_kappa_s_si", "1/Pa", "isentropic_compressibility")
    cloud.property("ice_air_h_lapserate_si", "K/Pa", "lapse_rate")
    cloud.property("ice_air_h_temperature_si", "K", "temperature")

    moved = Moved(section.with_arguments(a_si=_AIR_IN_PARCEL), "a_si", parcel, of)
    moved.property("ice_air_pottemp_si", "K", "temperature")
    moved.property("ice_air_potdensity_si", "kg/m3", "density")
    moved.property("ice_air_potenthalpy_si", "J/kg", "enthalpy")


def _shares(point: Point) -> dict[str, Expr]:
    """The mass fractions of the three phases in a parcel."""
    gas = point[w] / point[A]
    return {"air": gas, "liquid": point[_wet] * (1 - gas), "ice": (1 - point[_wet]) * (1 - gas)}


def _total(phases: Phases, point: Point, value: Callable[[Phase], Expr]) -> Expr:
    """A specific quantity of the parcel, from its `value` in each phase."""
    return sum(share * value(phases[name]) for name, share in _shares(point).items())


def _density(phases: Phases, point: Point) -> Expr:
    return 1 / _total(phases, point, lambda phase: phase.state(point).specific_volume)


def _enthalpy(phases: Phases, point: Point) -> Expr:
    return _total(phases, point, lambda phase: phase.state(point).enthalpy)


def _entropy(phases: Phases, point: Point) -> Expr:
    return point[eta] if eta in point else _total(phases, point, lambda phase: phase.state(point).entropy)


_LIQ_ICE_AIR = Record("LiqIceAir", "airfraction pressure temperature")
_LIQ_ICE_AIR_PARCEL = Record(
    "LiqIceAirParcel",
    "airfraction density dryairfraction enthalpy entropy liquidfraction pressure solidfraction temperature "
    "vapourfraction",
    [
        Field(described("density", "kg/m3", "the parcel"), _density),
        Field(described("enthalpy", "J/kg", "the parcel"), _enthalpy),
        Field(described("entropy", "J/(kg K)", "the parcel"), _entropy),
        variable_field("dryairfraction", "kg/kg", w, "dry air in the parcel"),
        Field(
            Result("liquidfraction", "kg/kg", "liquid in the parcel"), lambda _, at: maximum(0, _shares(at)["liquid"])
        ),
        Field(Result("solidfraction", "kg/kg", "ice in the parcel"), lambda _, at: maximum(0, _shares(at)["ice"])),
        Field(Result("vapourfraction", "kg/kg", "vapour in the parcel"), lambda _, at: _shares(at)["air"] * at[q]),
    ],
)


def _add_wet_ice_air(section: SiaSection) -> None:
    """Air with both liquid water and ice, Eq. (5.83)."""
    systems, triple = section.systems, Equilibrium(section, ("liquid", "ice", "air"), "air, liquid and ice")

    def has_entropy(phases: Phases) -> list[Condition]:
        return [Condition(_total(phases, {x: x for x in (w, _wet, A)}, lambda phase: phase.free_entropy) - eta)]

    def by_entropy(air_share: Expr, entropy: Expr, liquid_share: Expr) -> Point:
        solver = systems.solver(triple.phases, (w, eta, _wet), has_entropy, Composite(systems, "air", "ice").start)
        point = solver(fraction(air_share), entropy, fraction(liquid_share))
        return point | {p: provided(Composite.has_enough_water(point[w], point[A]), point[p])}

    def by_shares(air_share: Expr, liquid_share: Expr, ice_share: Expr) -> Point:
        condensate = fraction(liquid_share) + fraction(ice_share)
        point = triple.at({A: air_share / positive(1 - condensate)})
        return {**point, w: air_share, _wet: select(equal(condensate, 0), 0, liquid_share / condensate)}

    triple.record("liq_ice_air_eq_at_a", "a_si", _LIQ_ICE_AIR)
    triple.record("liq_ice_air_eq_at_p", "p_si", _LIQ_ICE_AIR)
    triple.record("liq_ice_air_eq_at_t", "t_si", _LIQ_ICE_AIR)
    triple.record("liq_ice_air_eq_at_wa_eta_wt", "wa_si eta_si wet_si", _LIQ_ICE_AIR_PARCEL, by_entropy)
    triple.record("liq_ice_air_eq_at_wa_wl_wi", "wa_si wl_si wi_si", _LIQ_ICE_AIR_PARCEL, by_shares)

    @section.returns("pressure", "Pa")
    def liq_ice_air_ifl_si(wa_si: Expr, eta_si: Expr) -> Expr:
        """Absolute pressure of the isentropic freezing level."""
        return by_entropy(wa_si, eta_si, liquid_share=1)[p]

    @section.returns("pressure", "Pa")
    def liq_ice_air_iml_si(wa_si: Expr, eta_si: Expr) -> Expr:
        """Absolute pressure of the isentropic melting level."""
        return by_entropy(wa_si, eta_si, liquid_share=0)[p]
