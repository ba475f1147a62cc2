"""The functions of tables of the kinds helmholtz, gibbs and saline_gibbs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from sympy import Expr

from ..calculus import exact
from ..calculus.definition import Definition
from ..calculus.operations import equal, less, provided, select
from ..calculus.orders import any_order, by_order, highest_orders
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Argument, Module, OrderLimits, Result, arguments_of
from ..physics.phases import phase
from ..physics.phases.saturation import Saturation
from ..physics.phases.seawater import Seawater, liquid_of, potential_of
from ..physics.phases.water import Water, has_two_phases, rho_liq, rho_vap
from ..physics.states import Gibbs, Helmholtz, State
from .common import region_of, start_module
from .properties import PROPERTIES, derivative_of, order

_SHARED = (
    "entropy",
    "enthalpy",
    "internal_energy",
    "helmholtz_energy",
    "gibbs_energy",
    "cp",
    "cv",
    "sound_speed",
    "thermal_expansion",
    "isothermal_compressibility",
    "isentropic_compressibility",
    "pressure_coefficient",
    "lapse_rate",
)
_GIBBS_PROPERTIES = ("density", "specific_volume", *_SHARED)
# Where a potential is no polynomial, each further order is more code.
_HIGHEST_ORDER = 3
LIQUID_CANCELS = "a liquid's pressure is a small difference of large terms, of which single precision leaves nothing"
StateAt = Callable[..., State]


def positive(value: Expr) -> Expr:
    return provided(less(0, value), value)


def property_of(state_at: StateAt, name: str) -> Callable[..., Expr]:
    return lambda *arguments: getattr(state_at(*arguments), name)


def derivatives(state_at: StateAt, variables: int, highest: int) -> dict[str, Any]:
    """The formula and order limits of a function whose leading arguments are derivative orders."""

    def formula(*symbols: Expr) -> Expr:
        return by_order(symbols[:variables], state_at(*symbols[variables:]).derivative, highest)

    return {"formula": formula, "orders": OrderLimits(highest)}


def explicit_derivatives(potential: Definition) -> dict[str, Any]:
    """As `derivatives`, for a table's Gibbs function: to any order in T and p if it is a polynomial in them."""
    count = len(potential.parameters)
    limits = highest_orders(potential.series, _HIGHEST_ORDER) if potential.series else ()
    if limits[-2:] != (None, None):
        return derivatives(partial(Gibbs, potential), count, _HIGHEST_ORDER)
    return {
        "formula": lambda *symbols: any_order(potential, symbols[:count], symbols[count:], _HIGHEST_ORDER),
        "orders": OrderLimits(None, limits),
    }


def seawater_derivatives(seawater: Seawater) -> dict[str, Any]:
    if not seawater.water.hidden:
        return explicit_derivatives(seawater.phase.gibbs)
    saline = explicit_derivatives(seawater.saline.potential)

    def formula(dS: Expr, dT: Expr, dp: Expr, S: Expr, T: Expr, p: Expr) -> Expr:
        water = by_order((dT, dp), seawater.water.at(T, p).derivative, 2)
        return select(equal(dS, 0), water, 0) + saline["formula"](dS, dT, dp, S, T, p)

    return {"formula": formula, "orders": OrderLimits(saline["orders"].total, saline["orders"].each, without_first=2)}


def _with_orders(state: Sequence[Argument]) -> list[Argument]:
    return [*(order(f"d{argument.name}", argument.name) for argument in state), *state]


def _add_properties(
    module: Module, names: Sequence[str], state: Sequence[Argument], at: StateAt, **options: Any
) -> None:
    for name in names:
        module.add(name, state, PROPERTIES[name], property_of(at, name), **options)


def helmholtz_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    state = list(arguments_of(formulation.table).values())[:2]
    module = start_module(formulation, state)
    potential = potential_of(formulation)
    options: dict[str, Any] = {
        "region": region_of(formulation),
        "needs_double": LIQUID_CANCELS if has_two_phases(formulation) else "",
    }

    def at(T: Expr, rho: Expr) -> Helmholtz:
        return Helmholtz(potential, positive(T), positive(rho))

    result = derivative_of("helmholtz", "the specific Helmholtz energy")
    module.add("helmholtz", _with_orders(state), result, **derivatives(at, 2, 2), **options)
    _add_properties(module, ("pressure", *_SHARED), state, at, **options)
    if has_two_phases(formulation):
        water = catalogue.once(Water, formulation)
        _add_two_phases(module, water, catalogue.once(Saturation, water), state[0])
    return module


def _add_two_phases(module: Module, water: Water, curve: Saturation, T: Argument) -> None:
    known = arguments_of(water.table.table)
    p = known.get("p", Argument("p", "Pa", "absolute pressure")).called("p")
    density = PROPERTIES["density"]
    metastable = "metastable states included; above the critical temperature, that of the fluid"
    for name, formula, description in (
        ("liquid_density", water.liquid_density, f"density of the liquid, {metastable}"),
        ("vapour_density", water.vapour_density, f"density of the vapour, {metastable}"),
        ("density", water.stable_density, "density of the fluid phase with the lower Gibbs energy"),
    ):
        result = density.called(name, description.partition(",")[0])
        module.add(name, (T, p), result, formula, description)

    def saturation(temperature: Expr) -> list[Expr]:
        point = curve.at(phase.T, temperature)
        return [point[phase.p], point[rho_liq], point[rho_vap]]

    span: tuple[Fraction, Fraction] = (exact.fraction(water.table.Tt), exact.fraction(water.Tc))
    results = [
        PROPERTIES["pressure"].called("pressure", "vapour pressure"),
        density.called("density_liq", "density of the saturated liquid"),
        density.called("density_vap", "density of the saturated vapour"),
    ]
    module.add("saturation", [Argument(T.name, T.unit, T.description, span)], results, saturation, record="Saturation")


def gibbs_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    state = list(arguments_of(formulation.table).values())[:2]
    module, potential, region = start_module(formulation, state), potential_of(formulation), region_of(formulation)
    result = derivative_of("gibbs", "the specific Gibbs energy")
    module.add("gibbs", _with_orders(state), result, **explicit_derivatives(potential), region=region)
    _add_properties(module, _GIBBS_PROPERTIES, state, partial(Gibbs, potential), region=region)
    return module


def saline_gibbs_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    state = list(arguments_of(formulation.table).values())[:3]
    module, region = start_module(formulation, state, catalogue), region_of(formulation)
    seawater = Seawater(formulation, liquid_of(formulation.uses["water"], catalogue))
    sea = seawater.phase
    result = derivative_of("saline_gibbs", "the saline part of the specific Gibbs energy")
    module.add(
        "saline_gibbs", _with_orders(state), result, **explicit_derivatives(seawater.saline.potential), region=region
    )
    result = derivative_of("gibbs", "the specific Gibbs energy of seawater")
    module.add("gibbs", _with_orders(state), result, **seawater_derivatives(seawater), region=region)
    _add_properties(module, _GIBBS_PROPERTIES, state, sea.at, region=region)
    for result, formula in (
        (
            Result("haline_contraction", "1", "haline contraction coefficient, per kg/kg"),
            property_of(sea.at, "contraction"),
        ),
        (
            Result("chemical_potential_water", "J/kg", "chemical potential of water"),
            lambda *s: sea.water(sea.point(*s)).g,
        ),
        (Result("chemical_potential_relative", "J/kg", "relative chemical potential"), property_of(sea.at, "g_x")),
    ):
        module.add(result.name, state, result, formula, region=region)
    return module
