"""Dry and humid air, without condensation."""

from __future__ import annotations

from functools import partial
from typing import Any

from sympy import Expr

from ...calculus.definition import Definition
from ...calculus.operations import between, either, equal, every, less, provided
from ...calculus.orders import by_order
from ...physics.interface import OrderLimits, Result
from ...physics.phases.humid_air import rho_air
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import A, q
from ...physics.states import Helmholtz
from ..potentials import StateAt, derivatives, positive
from ..properties import derivative_of
from .parcels import add_potential_properties, enthalpy_at
from .section import Library
from .water import FLUID_PROPERTIES

_OF = "humid air"


def fraction(value: Expr) -> Expr:
    return provided(between(0, value, 1), value)


def is_mixture(air_fraction: Expr) -> Expr:
    return every(less(0, air_fraction), less(air_fraction, 1))


def add(library: Library) -> None:
    _add_ingredients(library)
    humid, air = library.systems.humid_air, Parcel(library.systems, "air")
    section = library.section("mix_air_t", "mix_air_d", p=library.air_pressures)

    def by_density(air_fraction: Expr, temperature: Expr, density: Expr) -> Helmholtz:
        return humid.at(fraction(air_fraction), positive(temperature), positive(density))

    def by_pressure(air_fraction: Expr, temperature: Expr, pressure: Expr) -> Helmholtz:
        return humid.at(air_fraction, temperature, air.point(air_fraction, temperature, pressure)[rho_air])

    def potential_of_vapour(air_fraction: Expr, *state: Expr) -> Expr:
        return provided(less(air_fraction, 1), air.phase.water(air.point(air_fraction, *state)).g)

    def compressibility_factor(air_fraction: Expr, temperature: Expr, pressure: Expr) -> Expr:
        molar_volume = humid.molar_mass(air_fraction) / by_pressure(air_fraction, temperature, pressure).density
        return pressure * molar_volume / (library.constants.gas_constant_molar_l2000 * temperature)

    arguments = "drv_a drv_t drv_d a_si t_si d_si"
    mixing = partial(Helmholtz, humid.table["mixing"])
    section.potential("air_f_mix_si", arguments, "the mixing term of the Helmholtz energy of humid air", mixing)
    section.potential("air_f_si", arguments, f"the specific Helmholtz energy of {_OF}", **_derivatives(by_density))
    section.properties("air_f_{}_si", f"pressure {FLUID_PROPERTIES}", "a_si t_si d_si", by_density, _OF)

    state = "a_si t_si p_si"
    section.potential(
        "air_g_si", f"drv_a drv_t drv_p {state}", f"the specific Gibbs energy of {_OF}", **_derivatives(air.at)
    )
    section.properties("air_{}_si", "density", state, by_pressure, _OF)
    section.properties("air_g_{}_si", f"density {FLUID_PROPERTIES}", state, by_pressure, _OF)
    section.properties("air_g_{}_si", "contraction", state, air.at, _OF)
    section.add(
        "air_g_chempot_vap_si",
        state,
        Result("chempot_vap", "J/kg", "chemical potential of the vapour"),
        potential_of_vapour,
    )
    section.add(
        "air_g_compressibilityfactor_si", state, Result("Z", "1", "compressibility factor"), compressibility_factor
    )

    options = _derivatives(partial(enthalpy_at, air), mixed_is_finite=False)
    section.potential("air_h_si", "drv_a drv_eta drv_p a_si eta_si p_si", f"the specific enthalpy of {_OF}", **options)
    section.properties("air_{}_si", "temperature", "a_si eta_si p_si", lambda *x: air.state(air.with_entropy(*x)), _OF)
    add_potential_properties(section, "air", "a_si", air, _OF)


def _derivatives(state_at: StateAt, *, mixed_is_finite: bool = True) -> dict[str, Any]:
    """In a pure gas the entropy of mixing makes the derivatives in A diverge, but for that of the volume."""
    plain = derivatives(state_at, 3, 2)

    def formula(dA: Expr, dT: Expr, dp: Expr, air_fraction: Expr, *state: Expr) -> Expr:
        finite = either(equal(dA, 0), is_mixture(air_fraction), *([less(0, dp)] if mixed_is_finite else []))
        return provided(finite, plain["formula"](dA, dT, dp, air_fraction, *state))

    return plain | {"formula": formula}


def _add_ingredients(library: Library) -> None:
    humid, section = library.systems.humid_air, library.section("dry_air_t", "dry_air_d")
    dry = humid.table.uses["air"]["value"]
    what = "the specific Helmholtz energy of dry air"
    section.potential("dry_f_si", "drv_t drv_d t_si d_si", what, lambda t, d: Helmholtz(dry, positive(t), positive(d)))

    def virial(definition: Definition, order: Expr, temperature: Expr) -> Expr:
        return by_order([order], lambda orders: definition.derivative(orders, positive(temperature)), 2)

    section = library.section("mix_air_t")
    for name, unit in (("Baw", "m3/mol"), ("Caaw", "m6/mol2"), ("Caww", "m6/mol2")):
        result = derivative_of(name, f"the air-water virial coefficient {name}", unit)
        formula = partial(virial, humid.table.uses["virials"][name])
        section.add(f"air_{name.lower()}_{unit.replace('/', '')}", "drv_t t_si", result, formula, orders=OrderLimits(2))

    section.add("air_molar_mass_si", "a_si", Result("molar_mass", "kg/mol", f"molar mass of {_OF}"), humid.molar_mass)
    for word, what, symbol, of_mass in (
        ("air", "dry air", A, humid.air_mole_fraction),
        ("vap", "vapour", q, humid.vapour_mole_fraction),
    ):
        result = Result(f"molfraction_{word}", "mol/mol", f"mole fraction of {what}")
        section.add(f"air_molfraction_{word}_si", "a_si", result, lambda a, f=of_mass: f({A: a, q: 1 - a}))
        result = Result(f"massfraction_{word}", "kg/kg", f"mass fraction of {what}")
        section.add(
            f"air_massfraction_{word}_si", "x_si", result, lambda x, s=symbol: humid.from_mole_fractions(x, 1 - x)[s]
        )
