"""The functions of tables of the kinds helmholtz, gibbs and saline_gibbs.

Those that are one property of a state are listed, with their units, in `properties`.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from sympy import Expr

from ..calculus.definition import Definition
from ..calculus.operations import equal, less, provided, select
from ..calculus.orders import any_order, by_order, highest_orders
from ..physics.catalogue import Catalogue
from ..physics.fluid.saturation import Saturation
from ..physics.formulation import Formulation
from ..physics.interface import Module, OrderLimits, Result, arguments_of
from ..physics.phases.seawater import Seawater, fluid_or_reason, potential_of
from ..physics.states import Gibbs, Helmholtz, State
from .common import start_module
from .properties import DENSITY, OF_ANY_POTENTIAL, PRESSURE, SPECIFIC_VOLUME, order
from .published import Published
from .section import Section
from .two_phases import TWO_PHASE_FUNCTIONS, add_two_phases

StateAt = Callable[..., State]
# Where a potential is no polynomial, each further order is more code.
_HIGHEST_ORDER = 3
_LIQUID_CANCELS = "a liquid's pressure is a small difference of large terms, of which single precision leaves nothing"


def positive(value: Expr) -> Expr:
    """The value where it is above zero, and NaN elsewhere."""
    return provided(less(0, value), value)


def property_of(state_at: StateAt, name: str) -> Callable[..., Expr]:
    """The formula of a function that is one property, by its name in `physics.states`, of `state_at(*arguments)`."""
    return lambda *arguments: getattr(state_at(*arguments), name)


class Derivatives(NamedTuple):
    """A potential as a public function. `formula` takes a derivative order for each variable, then the variables."""

    formula: Callable[..., Expr]
    orders: OrderLimits


def derivatives(state_at: StateAt, highest: int = 2) -> Derivatives:
    """The derivatives of the potential behind `state_at(*variables)`, up to a total order."""

    def formula(*symbols: Expr) -> Expr:
        count = len(symbols) // 2
        return by_order(symbols[:count], state_at(*symbols[count:]).derivative, highest)

    return Derivatives(formula, OrderLimits(highest))


def explicit_derivatives(potential: Definition) -> Derivatives:
    """Those of a table's Gibbs function: to any order in T and p if it is a polynomial in them."""
    limits = highest_orders(potential.series, _HIGHEST_ORDER) if potential.series else ()
    if limits[-2:] != (None, None):
        return derivatives(partial(Gibbs, potential), _HIGHEST_ORDER)

    def formula(*symbols: Expr) -> Expr:
        count = len(potential.parameters)
        return any_order(potential, symbols[:count], symbols[count:], _HIGHEST_ORDER)

    return Derivatives(formula, OrderLimits(None, limits))


def seawater_derivatives(seawater: Seawater) -> Derivatives:
    """Those of pure water plus the saline part. Water from a Helmholtz function goes to second order only."""
    if not seawater.water.hidden:
        return explicit_derivatives(seawater.phase.gibbs)
    saline = explicit_derivatives(seawater.saline.potential)

    def formula(dS: Expr, dT: Expr, dp: Expr, S: Expr, T: Expr, p: Expr) -> Expr:
        water = by_order((dT, dp), seawater.water.at(T, p).derivative, 2)
        return select(equal(dS, 0), water, 0) + saline.formula(dS, dT, dp, S, T, p)

    return Derivatives(formula, OrderLimits(saline.orders.total, saline.orders.each, without_first=2))


def start_section(formulation: Formulation, variables: str, catalogue: Catalogue, **options: Any) -> Section:
    """A table's new module. Here its inputs are called `variables`, and "dT" is the order of a derivative in "T"."""
    table, inputs = formulation.table, arguments_of(formulation.table)
    state = {variable: inputs[name] for variable, name in zip(variables.split(), table.state, strict=True)}
    orders = {f"d{variable}": order(f"d{given.name}", given.name) for variable, given in state.items()}
    names = [name for name in inputs if name in table.state]
    orderings = names, [f"d{name}" for name in names]
    return Section(start_module(formulation, catalogue), state | orders, options=options, orderings=orderings)


def add_properties(section: Section, state_at: StateAt, results: Sequence[Result]) -> None:
    """Declares a function of the section's state for each result, whose formula `physics.states` has."""
    state = " ".join(variable for variable, argument in section.arguments.items() if not argument.is_order)
    for result in results:
        section.add(result.name, state, result, property_of(state_at, result.name))


def helmholtz_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The functions of a fluid whose table gives f(T, rho)."""
    potential = catalogue.once(potential_of, formulation)
    found = catalogue.once(fluid_or_reason, formulation, catalogue)
    fluid, reason = (None, found) if isinstance(found, str) else (found, "")
    # Any other table may be meant for its gas alone, and is judged by its sampled errors like all functions.
    is_for_liquid = fluid and "saturated_liquid_guess" in formulation
    section = start_section(formulation, "T rho", catalogue, needs_double=_LIQUID_CANCELS if is_for_liquid else "")
    published = Published(section.module, formulation, catalogue)
    section = section.limited(published.limits(*formulation.table.state))

    def state_at(T: Expr, rho: Expr) -> Helmholtz:
        return Helmholtz(potential, positive(T), positive(rho))

    f = derivatives(state_at)

    @section.function(unit="J/kg", orders=f.orders)
    def helmholtz(dT: Expr, drho: Expr, T: Expr, rho: Expr) -> Expr:
        """The specific Helmholtz energy, or its partial derivative per SI unit of each variable."""
        return f.formula(dT, drho, T, rho)

    add_properties(section, state_at, (PRESSURE, *OF_ANY_POTENTIAL))
    if fluid:
        add_two_phases(section, catalogue.once(Saturation, fluid), published)
    else:
        section.module.not_offered |= dict.fromkeys(TWO_PHASE_FUNCTIONS, reason)
    return section.module


def gibbs_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The functions of a phase whose table gives g(T, p)."""
    section, potential = start_section(formulation, "T p", catalogue), potential_of(formulation)
    section = section.limited(Published(section.module, formulation, catalogue).limits(*formulation.table.state))
    g = explicit_derivatives(potential)

    @section.function(unit="J/kg", orders=g.orders)
    def gibbs(dT: Expr, dp: Expr, T: Expr, p: Expr) -> Expr:
        """The specific Gibbs energy, or its partial derivative per SI unit of each variable."""
        return g.formula(dT, dp, T, p)

    add_properties(section, partial(Gibbs, potential), (DENSITY, SPECIFIC_VOLUME, *OF_ANY_POTENTIAL))
    return section.module
