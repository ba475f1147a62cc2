"""Dry and humid air, without condensation."""

from functools import partial

from sympy import Expr

from ...calculus.operations import at_most, between, either, equal, every, less, negate, provided, select
from ...calculus.orders import by_order
from ...physics.interface import Limit, OrderLimits, Result
from ...physics.phases.humid_air import rho_air
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import A, q
from ...physics.phases.seawater import potential_of
from ...physics.states import Helmholtz
from ...physics.tolerances import FOUND_ROUNDING, SATURATION_ROUNDING
from ..potentials import Derivatives, StateAt, derivatives, positive
from ..published import add_test
from .section import ARGUMENTS, NO_TEMPERATURE, SiaSection
from .states import Moved, States, enthalpy_potential, with_entropy

_PURE = "NaN for those derivatives by a_si that diverge in pure vapour and in dry air."


def fraction(value: Expr) -> Expr:
    """The value where it lies between 0 and 1, and NaN elsewhere."""
    return provided(between(0, value, 1), value)


def add(sia: SiaSection) -> None:
    """Declares the functions of unsaturated air."""
    _add_ingredients(sia)
    _add_composition(sia)
    _add_humid_air(unsaturated(sia.for_humid_air()))


def unsaturated(section: SiaSection) -> SiaSection:
    """The same, up to saturation, where the guideline ends: over liquid, even supercooled, and else over ice."""

    def holds(a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        is_cold = less(t_si, section.coldest_liquid)
        over_ice = section.systems.saturated_mole_fraction("ice", provided(is_cold, t_si), p_si)
        over_liquid = section.systems.saturated_mole_fraction("liquid", provided(negate(is_cold), t_si), p_si)
        vapour = section.systems.humid_air.vapour_mole_fraction({A: a_si, q: 1 - a_si})
        highest = select(is_cold, over_ice, over_liquid) * (1 + FOUND_ROUNDING) + SATURATION_ROUNDING
        return at_most(vapour, highest)

    def limit(*state: str) -> list[Limit]:
        test = add_test(section.module, "unsaturated", [ARGUMENTS[name] for name in ("a_si", "t_si", "p_si")], holds)
        over = f"over liquid, or below {float(section.coldest_liquid):g} K over ice"
        return [Limit(test, state, f"The air must not be supersaturated {over}: liq_air_g_si and its kin have clouds.")]

    return section.limited(limit("a_si", "t_si", "p_si")).limited(limit("a_si", "t_ref_si", "pr_si"))


def _add_ingredients(sia: SiaSection) -> None:
    """What the Helmholtz function of humid air, Eq. (2.7), is made of: dry air, Eq. (2.6), and mixing, Eq. (2.13)."""
    table, section = sia.systems.humid_air.table, sia.for_humid_air()

    def dry_air_at(temperature: Expr, density: Expr) -> Helmholtz:
        return Helmholtz(potential_of(table.uses["air"]), positive(temperature), positive(density))

    dry = sia.for_table("dry_air", "t_si", "d_si")
    States(dry, "t_si d_si", dry_air_at, "dry air").potential("dry_f_si", "J/kg", "helmholtz_energy", "drv_t drv_d")
    mixing = derivatives(partial(Helmholtz, table["mixing"]))

    @section.returns("air_f_mix", "J/kg", orders=mixing.orders)
    def air_f_mix_si(drv_a: Expr, drv_t: Expr, drv_d: Expr, a_si: Expr, t_si: Expr, d_si: Expr) -> Expr:
        """The mixing term of the Helmholtz energy of humid air, or its partial derivative per SI unit of each
        variable.
        """
        return mixing.formula(drv_a, drv_t, drv_d, a_si, t_si, d_si)

    def virial(name: str, unit: str, coefficient: str) -> None:
        def formula(drv_t: Expr, t_si: Expr) -> Expr:
            definition = table.uses["virials"][coefficient]
            return by_order([drv_t], lambda orders: definition.derivative(orders, positive(t_si)), 2)

        what = f"the air-water virial coefficient {coefficient}, or its partial derivative per SI unit of each variable"
        section.add(name, "drv_t t_si", Result(coefficient, unit, what), formula, orders=OrderLimits(2))

    virial("air_baw_m3mol", "m3/mol", "Baw")
    virial("air_caaw_m6mol2", "m6/mol2", "Caaw")
    virial("air_caww_m6mol2", "m6/mol2", "Caww")


def _add_composition(sia: SiaSection) -> None:
    """Mass fractions and mole fractions, Eqs. (2.8) to (2.12)."""
    humid = sia.systems.humid_air

    @sia.returns("molar_mass", "kg/mol")
    def air_molar_mass_si(a_si: Expr) -> Expr:
        """Molar mass of humid air."""
        return humid.molar_mass(a_si)

    @sia.returns("molfraction_air", "mol/mol")
    def air_molfraction_air_si(a_si: Expr) -> Expr:
        """Mole fraction of dry air."""
        return humid.air_mole_fraction({A: a_si, q: 1 - a_si})

    @sia.returns("massfraction_air", "kg/kg")
    def air_massfraction_air_si(x_si: Expr) -> Expr:
        """Mass fraction of dry air."""
        return humid.from_mole_fractions(x_si, 1 - x_si)[A]

    @sia.returns("molfraction_vap", "mol/mol")
    def air_molfraction_vap_si(a_si: Expr) -> Expr:
        """Mole fraction of vapour."""
        return humid.vapour_mole_fraction({A: a_si, q: 1 - a_si})

    @sia.returns("massfraction_vap", "kg/kg")
    def air_massfraction_vap_si(x_si: Expr) -> Expr:
        """Mass fraction of vapour."""
        return humid.from_mole_fractions(x_si, 1 - x_si)[q]


def _add_humid_air(section: SiaSection) -> None:
    """Humid air at a density (section 3.4), at a pressure (section 4.4) and at an entropy (section 4.5)."""
    humid, parcel = section.systems.humid_air, Parcel(section.systems, "air")

    def by_density(air_fraction: Expr, temperature: Expr, density: Expr) -> Helmholtz:
        return humid.at(fraction(air_fraction), positive(temperature), positive(density))

    def by_pressure(air_fraction: Expr, temperature: Expr, pressure: Expr) -> Helmholtz:
        return humid.at(air_fraction, temperature, parcel.point(air_fraction, temperature, pressure)[rho_air])

    with_pressure = section.finding_by("p_si", "air_f_pressure_si", "a_si", "t_si", "d_si")
    with_pressure = with_pressure.unanswered("NaN at zero density.")
    air = States(with_pressure, "a_si t_si d_si", by_density, "humid air")
    air.potential("air_f_si", "J/kg", "helmholtz_energy", "drv_a drv_t drv_d", _finite_derivatives(by_density), _PURE)
    air.property("air_f_pressure_si", "Pa", "pressure")
    air.property("air_f_cp_si", "J/(kg K)", "cp")
    air.property("air_f_cv_si", "J/(kg K)", "cv")
    air.property("air_f_enthalpy_si", "J/kg", "enthalpy")
    air.property("air_f_entropy_si", "J/(kg K)", "entropy")
    air.property("air_f_expansion_si", "1/K", "thermal_expansion")
    air.property("air_f_gibbs_energy_si", "J/kg", "gibbs_energy")
    air.property("air_f_internal_energy_si", "J/kg", "internal_energy")
    air.property("air_f_kappa_s_si", "1/Pa", "isentropic_compressibility")
    air.property("air_f_kappa_t_si", "1/Pa", "isothermal_compressibility")
    air.property("air_f_lapserate_si", "K/Pa", "lapse_rate")
    air.property("air_f_soundspeed_si", "m/s", "sound_speed")

    air = States(section, "a_si t_si p_si", by_pressure, "humid air")
    air.potential("air_g_si", "J/kg", "gibbs_energy", "drv_a drv_t drv_p", _finite_derivatives(parcel.at), _PURE)
    air.property("air_density_si", "kg/m3", "density")
    air.property("air_g_density_si", "kg/m3", "density")
    air.property("air_g_cp_si", "J/(kg K)", "cp")
    air.property("air_g_cv_si", "J/(kg K)", "cv")
    air.property("air_g_enthalpy_si", "J/kg", "enthalpy")
    air.property("air_g_entropy_si", "J/(kg K)", "entropy")
    air.property("air_g_expansion_si", "1/K", "thermal_expansion")
    air.property("air_g_gibbs_energy_si", "J/kg", "gibbs_energy")
    air.property("air_g_internal_energy_si", "J/kg", "internal_energy")
    air.property("air_g_kappa_s_si", "1/Pa", "isentropic_compressibility")
    air.property("air_g_kappa_t_si", "1/Pa", "isothermal_compressibility")
    air.property("air_g_lapserate_si", "K/Pa", "lapse_rate")
    air.property("air_g_soundspeed_si", "m/s", "sound_speed")
    States(section, "a_si t_si p_si", parcel.at, "humid air").property("air_g_contraction_si", "1", "contraction")

    @section.returns("chempot_vap", "J/kg", no_answer="NaN for dry air, where it diverges.")
    def air_g_chempot_vap_si(a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Chemical potential of the vapour."""
        return provided(less(a_si, 1), parcel.phase.water(parcel.point(a_si, t_si, p_si)).g)

    @section.returns("Z", "1")
    def air_g_compressibilityfactor_si(a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Compressibility factor."""
        molar_volume = humid.molar_mass(a_si) / by_pressure(a_si, t_si, p_si).density
        return p_si * molar_volume / (section.constants.gas_constant_molar_l2000 * t_si)

    by_entropy = section.finding_by("t_si", "air_temperature_si", "a_si", "eta_si", "p_si").unanswered(NO_TEMPERATURE)
    air = States(by_entropy, "a_si eta_si p_si", with_entropy(parcel), "humid air")
    enthalpy = _finite_derivatives(enthalpy_potential(parcel), mixed_is_finite=False)
    air.potential("air_h_si", "J/kg", "enthalpy", "drv_a drv_eta drv_p", enthalpy, _PURE)
    air.property("air_temperature_si", "K", "temperature")

    section = section.finding_by("t_ref_si", "air_pottemp_si", "a_si", "t_si", "p_si", "pr_si")
    moved = Moved(section.unanswered(NO_TEMPERATURE), "a_si", parcel, "humid air")
    moved.property("air_pottemp_si", "K", "temperature")
    moved.property("air_potdensity_si", "kg/m3", "density")
    moved.property("air_potenthalpy_si", "J/kg", "enthalpy")


def _finite_derivatives(state_at: StateAt, *, mixed_is_finite: bool = True) -> Derivatives:
    """The derivatives of a potential of humid air, with NaN for those that diverge.

    In a pure gas the entropy of mixing makes the derivatives in A diverge, but for that of the volume.
    """
    plain = derivatives(state_at)

    def formula(dA: Expr, dT: Expr, dp: Expr, air_fraction: Expr, *state: Expr) -> Expr:
        is_mixture = every(less(0, air_fraction), less(air_fraction, 1))
        finite = either(equal(dA, 0), is_mixture, *([less(0, dp)] if mixed_is_finite else []))
        return provided(finite, plain.formula(dA, dT, dp, air_fraction, *state))

    return Derivatives(formula, plain.orders)
