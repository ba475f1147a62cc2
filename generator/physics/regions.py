"""The bounds of a published region that no formula in a table can state: freezing and boiling.

A table asks for them through the roles in its `uses`.
"""

from collections.abc import Callable

from sympy import Expr

from ..calculus.definition import Definition
from ..calculus.operations import at_most, every, exp, less, magnitude, minimum, select
from ..errors import TableError
from . import tolerances
from .catalogue import Catalogue
from .fluid.saturation import Saturation
from .formulation import Formulation
from .phases.seawater import Seawater, fluid_of, liquid_of, potential_of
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
    exact = Definition("freezing_point", (SA, CT, p), teos.CT_freezing(SA, level, 0), where=close)
    exact.is_shared = True
    return every(outline, at_most(select(close, exact(SA, CT, p) - tolerances.KELVIN_ROUNDING, fit), CT))


def _seawater(formulation: Formulation, catalogue: Catalogue) -> Seawater:
    return Seawater(formulation, liquid_of(formulation.uses["water"], catalogue))


def _not_frozen(formulation: Formulation, catalogue: Catalogue, S: Expr, T: Expr, p: Expr) -> Expr:
    """Above the freezing point, water has a lower chemical potential in the sea than in ice."""
    ice, sea = formulation.uses["ice"], _seawater(formulation, catalogue).phase
    if ice.table.kind != "gibbs":
        raise _refuse(formulation, "ice", "a table of kind gibbs, such as iapws06")
    return at_most(sea.water(sea.point(S, T, p)).g, potential_of(ice)(T, p) + tolerances.POTENTIAL_ROUNDING)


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
    "saline_gibbs": {"ice": _not_frozen, "vapour": _not_boiling},
}


def bounds_of(formulation: Formulation) -> list[Callable[..., Expr]]:
    """The bounds that a table asks for. Each gives a condition from the formulation, a catalogue and the state."""
    return [bound for role, bound in _BOUNDS.get(formulation.table.kind, {}).items() if role in formulation.uses]
