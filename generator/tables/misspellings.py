"""Names that change a module by being there, and a warning for a name that just misses one."""

import difflib
from collections.abc import Collection, Iterator, Mapping

from .model import Expression, Table
from .nodes import Node
from .syntax import mentions

_HINTS = (
    "saturation_pressure_guess",
    "saturated_liquid_guess",
    "saturated_vapour_guess",
    "cold_liquid_guess",
    "close_pressure_guess",
    "close_liquid_guess",
    "close_vapour_guess",
    "densest_guess",
)
# The formula in which a saline table gives the order from which its derivatives by pressure are of no use, or else 0.
UNUSABLE = "first_unusable_pressure_derivative"
# Constants, sums and formulas, by kind.
_DEFINITIONS = {"helmholtz": ("Tt", "Tc", "rhoc", "pc", "R", *_HINTS), "saline_gibbs": (UNUSABLE,)}
_ROLES = {"ocean_density": ("funnel", "toolbox"), "saline_gibbs": ("water", "ice", "vapour")}
# A short name is a letter away from many innocent ones; a long one is near another only by mistake.
_SHORT, _LONG = 4, 12
_LIKENESS, _LIKENESS_OF_LONG = 0.8, 0.88


def warn_of_near_misses(table: Table, definitions: Mapping[str, Node], roles: Mapping[str, Node]) -> None:
    """`definitions` and `roles` have the place of each name."""
    private = {
        name: key for name, key in definitions.items() if name not in table.inputs and not _is_public(table, name)
    }
    present = {*table.constants, *table.sums, *table.formulas}
    for keys, meaningful, found in ((private, _DEFINITIONS, present), (roles, _ROLES, set(roles))):
        known = meaningful.get(table.kind, ())
        for missing in (name for name in known if name not in found):
            for name, key in keys.items():
                if (name == missing or name not in known) and _is_meant_as(name, missing, known, table):
                    key.warn(_message(name, missing, table.kind))
    if table.kind == "helmholtz" and "p" not in table.inputs:
        for name in table.extra_inputs:
            if name.lower() in ("p", "pressure"):
                definitions[name].warn(_message(name, "p", table.kind))


def _is_public(table: Table, name: str) -> bool:
    return name in table.formulas and table.formulas[name].public


def _is_meant_as(name: str, missing: str, known: Collection[str], table: Table) -> bool:
    if len(missing) <= _SHORT:
        is_near = name == missing or (len(missing) > 1 and _folded(name) == _folded(missing))
    else:
        likeness = _LIKENESS_OF_LONG if len(missing) >= _LONG else _LIKENESS
        is_near = difflib.get_close_matches(_folded(name), list(map(_folded, known)), 1, likeness) == [_folded(missing)]
    if not is_near or len(missing) >= _LONG:
        return is_near
    # A name that the table's own formulas use is there for a reason of its own.
    return all(name != used.partition(".")[0] for formula in _formulas(table) for used in mentions(formula))


def _folded(name: str) -> str:
    return name.lower().replace("_", "")


def _formulas(table: Table) -> Iterator[Expression]:
    yield from (constant.value for constant in table.constants.values())
    yield from table.variables.values()
    for source in table.sums.values():
        yield from filter(None, (source.term, source.where, *source.let.values()))
    for formula in table.formulas.values():
        yield from filter(None, (formula.value, formula.where))
    yield from filter(None, [table.region])


def _message(name: str, missing: str, kind: str) -> str:
    if name == missing:
        return f"'{name}' has no effect as a variable; a {kind} table needs it as a constant or a formula"
    return f"'{name}' has no meaning of its own in a table of kind {kind}; did you mean '{missing}'?"
