"""A table's published region: its ranges, its `region`, and the phase boundaries that no formula in it can state.

A fluid always has its own. Other tables ask for theirs through the roles in their `uses`.
"""

from collections.abc import Callable, Mapping, Sequence

from sympy import Expr

from ..calculus import exact
from ..calculus.definition import Definition
from ..calculus.operations import (
    INFINITY,
    at_most,
    between,
    either,
    equal,
    every,
    exists,
    exp,
    less,
    magnitude,
    maximum,
    minimum,
    negate,
    provided,
    select,
)
from ..errors import TableError
from ..tables import Table
from ..tables.misspellings import UNUSABLE
from . import tolerances
from .catalogue import Catalogue
from .fluid.branches import LIQUID, VAPOUR, Fluid, pressures_of, rho_liq, rho_vap
from .fluid.saturation import Saturation
from .formulation import Formulation
from .interface import arguments_of
from .phases import phase
from .phases.seawater import Seawater, fluid_of, fluid_or_reason, liquid_of, potential_of
from .states import Helmholtz
from .teos10.gibbs import Teos10


def _refuse(formulation: Formulation, role: str, need: str) -> TableError:
    table = formulation.table
    return TableError(table.path, table.lines.get("uses"), f"the role '{role}' needs {need}")


def _in_funnel(formulation: Formulation, catalogue: Catalogue, SA: Expr, CT: Expr, p: Expr) -> Expr:
    funnel = formulation.uses["funnel"]
    if funnel.table.region is None or list(funnel.inputs) != ["SA", "CT", "p"] or "shallow" not in funnel:
        raise _refuse(formulation, "funnel", "a table like gsw_funnel: inputs SA, CT and p, a region, and 'shallow'")
    table = formulation.table
    if table.state[:2] != ("SA", "CT") or table.inputs[table.state[2]].unit != "dbar":
        raise _refuse(formulation, "funnel", "this table's inputs to be SA, CT and a pressure in dbar")
    outline = funnel.expression(funnel.table.region).xreplace({funnel.inputs["p"]: p})
    teos, level = catalogue.once(Teos10, catalogue), minimum(p, funnel.shallow)
    fit = teos.CT_freezing_poly(SA, level, 0)
    close = less(magnitude(CT - fit), tolerances.FREEZING_FIT_ERROR)
    solved = Definition("freezing_point", (SA, CT, p), teos.CT_freezing(SA, level, 0), where=close)
    solved.is_shared = True
    return every(outline, at_most(select(close, solved(SA, CT, p) - tolerances.KELVIN_ROUNDING, fit), CT))


def is_valid_once_moved(formulation: Formulation, catalogue: Catalogue, SA: Expr, CT: Expr, p: Expr) -> Expr:
    """Inside the funnel at a reference pressure, or too cold for that only because it came from further down."""
    inside = Definition("inside_funnel", (SA, CT, p), select(is_valid(formulation, catalogue, SA, CT, p), 1, 0))
    return less(0, inside(SA, CT, p) + inside(SA, CT, maximum(p, formulation.uses["funnel"].shallow)))


def _seawater(formulation: Formulation, catalogue: Catalogue) -> Seawater:
    return Seawater(formulation, liquid_of(formulation.uses["water"], catalogue))


def ice_of(formulation: Formulation) -> phase.Phase:
    """The ice that a saline table names."""
    if formulation.uses["ice"].table.kind != "gibbs":
        raise _refuse(formulation, "ice", "a table of kind gibbs, such as iapws06")
    return phase.pure_phase("ice", potential_of(formulation.uses["ice"]))


def is_unfrozen(formulation: Formulation, catalogue: Catalogue, S: Expr, T: Expr, p: Expr) -> Expr:
    """Above the freezing point, water has a lower chemical potential in the sea than in ice."""
    ice, sea = ice_of(formulation), _seawater(formulation, catalogue).phase
    return at_most(sea.water(sea.point(S, T, p)).g, ice.at(T, p).g + tolerances.POTENTIAL_ROUNDING)


def _not_boiling(formulation: Formulation, catalogue: Catalogue, S: Expr, T: Expr, p: Expr) -> Expr:
    """Salt lowers the vapour pressure of pure water by the water's activity."""
    vapour = formulation.uses["vapour"]
    salt = _seawater(formulation, catalogue).saline_potential(S, T, p)
    if vapour.table.kind == "helmholtz":
        fluid = fluid_of(vapour, catalogue)
        over_pure_water = p / (exp(salt / (fluid.R * T)) * (1 - tolerances.IDEAL_VAPOUR_ERROR))
        return at_most(catalogue.once(Saturation, fluid).pressure_beside(T, over_pure_water), over_pure_water)
    if "saturation_pressure_guess" not in vapour or "R" not in vapour:
        raise _refuse(formulation, "vapour", "a table with R and saturation_pressure_guess, or one of kind helmholtz")
    activity = exp(salt / (vapour.R * T))
    return at_most(vapour["saturation_pressure_guess"](T) * activity * (1 - tolerances.IDEAL_VAPOUR_ERROR), p)


_BOUNDS: dict[str, dict[str, Callable[..., Expr]]] = {
    "ocean_density": {"funnel": _in_funnel},
    "saline_gibbs": {"ice": is_unfrozen, "vapour": _not_boiling},
}
_IN_WORDS: dict[Callable[..., Expr], str] = {
    _in_funnel: "inside the oceanographic funnel",
    is_unfrozen: "not frozen",
    _not_boiling: "not boiling",
}


def has_two_phases(formulation: Formulation, catalogue: Catalogue) -> bool:
    """Whether it is a Helmholtz function with a liquid and a vapour."""
    is_fluid = formulation.table.kind == "helmholtz"
    return is_fluid and isinstance(catalogue.once(fluid_or_reason, formulation, catalogue), Fluid)


def is_one_phase(formulation: Formulation, catalogue: Catalogue, T: Expr, rho: Expr) -> Expr:
    """A fluid is outside the densities of its saturated phases, or on them. Where it has none, it is on a branch."""
    fluid = fluid_of(formulation, catalogue)
    saturated = catalogue.once(Saturation, fluid).at(phase.T, T)
    near_critical = tolerances.SATURATED_DENSITY_NEAR_CRITICAL / maximum(tolerances.UNRESOLVED, 1 - T / fluid.Tc)
    rounding = (tolerances.FOUND_ROUNDING + near_critical) * rho
    is_beside = either(at_most(rho - rounding, saturated[rho_vap]), at_most(saturated[rho_liq], rho + rounding))
    lacks_curve = every(less(T, fluid.Tc), negate(exists(saturated[rho_liq])))
    branch = select(less(rho, fluid.rhoc), VAPOUR, LIQUID)
    on_branch = fluid.density(provided(lacks_curve, T), fluid.at(T, rho).pressure, branch)
    is_on_branch = every(at_most(magnitude(on_branch - rho), rounding), less(0, fluid.at(T, rho).pressure))
    return every(less(0, rho), either(at_most(fluid.Tc, T), is_beside, is_on_branch))


def has_pressure_derivative(formulation: Formulation, _: Catalogue, order: Expr, *state: Expr) -> Expr:
    """A saline table's derivatives by pressure are usable up to this order."""
    given = dict(zip((formulation.inputs[name] for name in formulation.table.state), state, strict=True))
    unusable = formulation[UNUSABLE](*formulation[UNUSABLE].parameters).xreplace(given)
    return either(equal(unusable, 0), less(order, unusable))


def _bounds_of(table: Table) -> list[Callable[..., Expr]]:
    return [bound for role, bound in _BOUNDS.get(table.kind, {}).items() if role in table.uses]


def has_region(formulation: Formulation) -> bool:
    """Whether a table may hold in less than the box of its inputs."""
    table = formulation.table
    return table.kind == "helmholtz" or table.region is not None or bool(_bounds_of(table))


def in_words(formulation: Formulation) -> str:
    """What is known of the region without reading its formula."""
    table = formulation.table
    words = [table.region_description, *(_IN_WORDS[bound] for bound in _bounds_of(table))]
    if table.kind == "helmholtz" and (pressures := pressures_of(table)):
        words.append(f"at most {float(pressures[1]):g} Pa")
    return ", ".join(filter(None, words))


def _in_region(formulation: Formulation, state: Sequence[Expr], more: Mapping[Expr, Expr]) -> list[Expr]:
    """The table's `region`, if it has one, at a state and at the values of `more` inputs."""
    table = formulation.table
    given = dict(zip((formulation.inputs[name] for name in table.state), state, strict=True))
    return [] if table.region is None else [formulation.expression(table.region).xreplace({**given, **more})]


def in_fluid_region(formulation: Formulation, T: Expr, rho: Expr, pressure: Expr) -> Expr:
    """A fluid's `region` at a pressure in pascals, which for wet steam is not the equation's own at that density."""
    table, more = formulation.table, {}
    if pressures := pressures_of(table):
        more[formulation.inputs["p"]] = pressure * exact.rational(table.inputs["p"].range[1] / pressures[1])
    return every(*_in_region(formulation, (T, rho), more))


def in_outline(formulation: Formulation, *state: Expr) -> Expr:
    """The ranges of the inputs and the table's `region`: all but the phase boundaries."""
    table, arguments = formulation.table, arguments_of(formulation.table)
    conditions = [arguments[name].in_range(value) for name, value in zip(table.state, state, strict=True)]
    if table.kind != "helmholtz" or not (pressures := pressures_of(table)):
        return every(*conditions, *_in_region(formulation, state, {}))
    pressure = Helmholtz(potential_of(formulation), *state).pressure
    low, high = map(exact.rational, pressures)
    # A liquid's pressure has too much rounding to be compared with 0, and a stable one is above that anyway.
    lowest = low * (1 - tolerances.FOUND_ROUNDING) if low > 0 else -INFINITY
    conditions.append(between(lowest, pressure, high * (1 + tolerances.FOUND_ROUNDING)))
    if table.region is not None:
        conditions.append(in_fluid_region(formulation, state[0], state[1], pressure))
    return every(*conditions)


def is_valid(formulation: Formulation, catalogue: Catalogue, *state: Expr) -> Expr:
    """A state, in the order of the table's kind, is inside all that the table is published for."""
    bounds = _bounds_of(formulation.table) + ([is_one_phase] if has_two_phases(formulation, catalogue) else [])
    return every(in_outline(formulation, *state), *(bound(formulation, catalogue, *state) for bound in bounds))
