"""How far each property moves from one table to another, on a grid over the range where both are valid."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from sympy import Expr

from ...errors import InputError
from ...graph.program import Program
from ...libraries import KINDS
from ...libraries.common import start_module
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Entry, Function, Module, Result, arguments_of
from ...pipeline import module_of
from ...tables import Formula, Sum, Table
from ..loading.building import temporary
from ..sampling import Array, grid, inside

# Grid steps by the number of arguments: round numbers, and some 50,000 states.
_STEPS = {1: 2000, 2: 200, 3: 40, 4: 12, 5: 7, 6: 5, 7: 4, 8: 3}
_SAME_INPUTS_BY_KIND = ("helmholtz", "gibbs", "saline_gibbs")


class NotComparableError(InputError):
    """The properties of two tables cannot be set side by side."""


class Summary(NamedTuple):
    """How far one property moves over the whole grid."""

    rms: float
    largest: float  # with its sign
    old: float  # at the state of the largest change
    state: tuple[float, ...]
    one_sided: int  # the states at which only one of the tables gives a number


@dataclass(frozen=True)
class Difference:
    """One property on a grid. Its values are NaN outside the valid range."""

    name: str
    unit: str
    arguments: Sequence[Argument]
    state: Sequence[Array]
    old: Array
    new: Array

    @property
    def change(self) -> Array:
        """Masked wherever either has no value."""
        with np.errstate(all="ignore"):
            return np.ma.masked_invalid(self.new - self.old)

    def summary(self) -> Summary | None:
        """None if there is no state at which both have a value."""
        both = ~np.ma.getmaskarray(self.change)
        if not both.any():
            return None
        change = self.new[both] - self.old[both]
        worst = np.argmax(np.abs(change))
        largest = float(change[worst])
        rms = abs(largest) * float(np.sqrt(np.mean((change / (largest or 1)) ** 2)))  # scaled, so it cannot overflow
        one_sided = int(np.sum(np.isfinite(self.old) != np.isfinite(self.new)))
        return Summary(rms, largest, self.old[both][worst], tuple(x[both][worst] for x in self.state), one_sided)


def differences(old: Table, new: Table) -> list[Difference]:
    """Every property that the two tables share, computed from each."""
    _require_same_variables(old, new)
    modules = [_properties(table) for table in (old, new)]
    pairs = _pairs(*modules)
    with temporary(modules[0]) as before, temporary(modules[1]) as after:
        validity = [module.functions["valid"].arguments for module in modules if "valid" in module.functions]
        whole: Sequence[Argument] = ()
        valid = np.array(True)
        if len(validity) == 2:
            whole = validity[0]
            if not (state := _shared_grid(*validity)):
                raise NotComparableError("their ranges do not overlap")
            valid = inside(old.kind, before, state) & inside(new.kind, after, state)
        found = []
        for first, second in pairs:
            state = _shared_grid(first.arguments, second.arguments)
            keep = valid if first.arguments == whole else True
            if not state:
                continue
            values = [getattr(module, f.name)(*state) for module, f in ((before, first), (after, second))]
            for index, result in enumerate(first.results):
                was, now = (np.where(keep, v[index] if first.record else v, np.nan) for v in values)
                found.append(Difference(_label(first, result), result.unit, first.arguments, state, was, now))
    if not found:
        raise NotComparableError("their ranges do not overlap")
    return found


def _label(function: Function, result: Result) -> str:
    if function.record:
        return f"{function.name}.{result.name}"
    return result.name if function.name.startswith("formula_") else function.name


def _pairs(old: Module, new: Module) -> list[tuple[Function, Function]]:
    def key(function: Function) -> tuple[object, ...]:
        return _label(function, function.results[0]), *(argument.unit for argument in function.arguments)

    partners = {key(function): function for function in new.functions.values()}
    pairs = [(f, partners[key(f)]) for f in old.functions.values() if key(f) in partners and _is_property(f)]
    if not pairs:
        raise NotComparableError("they have no formula in common")
    return pairs


def _variables(table: Table) -> list[str]:
    return [f"{name} [{given.unit}]" for name, given in table.inputs.items() if name not in table.extra_inputs]


def _require_same_variables(old: Table, new: Table) -> None:
    if old.kind != new.kind:
        raise NotComparableError(f"{old.path} is of kind {old.kind}, and {new.path} of kind {new.kind}")
    if old.kind not in _SAME_INPUTS_BY_KIND and _variables(old) != _variables(new):
        raise NotComparableError(" but ".join(f"{t.path} takes {', '.join(_variables(t))}" for t in (old, new)))


def _shared_grid(first: Sequence[Argument], second: Sequence[Argument]) -> list[Array]:
    """Empty if the ranges do not overlap."""
    ends = [(a.range, b.range) for a, b in zip(first, second, strict=True) if a.range and b.range]
    spans = [(float(max(a[0], b[0])), float(min(a[1], b[1]))) for a, b in ends]
    return grid(spans, _STEPS[len(spans)]) if all(low < high for low, high in spans) else []


def _is_property(function: Function) -> bool:
    """Functions with several results repeat the others, or are their derivatives."""
    ranged = all(argument.range for argument in function.arguments)
    return ranged and function.public and not function.boolean and (len(function.results) == 1 or bool(function.record))


def _properties(table: Table) -> Module:
    """The table's module with only what is compared, and what tells the valid states."""
    if table.kind not in KINDS:
        return _formulas(table, Catalogue(table.path.parent))
    module = module_of(table)
    needed = ("valid", "density")
    module.functions = {name: f for name, f in module.functions.items() if _is_property(f) or name in needed}
    return module


def _formulas(table: Table, catalogue: Catalogue) -> Module:
    """A fit has no functions, so its formulas and sums stand in for them."""
    formulation, arguments = catalogue.formulation(table), arguments_of(table)
    state = [argument for name, argument in arguments.items() if name not in table.extra_inputs]
    module = start_module(formulation, state) if len(state) in _STEPS else Module(table.name, table.name, [table])
    sources: dict[str, Formula | Sum] = {**table.formulas, **table.sums}
    for index, (name, source) in enumerate(sources.items()):
        if len(source.arguments) in _STEPS:
            result = Result(name, table.formulas[name].unit if name in table.formulas else "", name)

            def formula(*symbols: Expr, name: str = name) -> Expr:
                return formulation[name](*symbols)

            function = module.add(f"formula_{index}", [arguments[given] for given in source.arguments], result, formula)
            try:
                Program().lower(Entry(module, function))
            except InputError:  # a complex formula has no value of its own
                del module.functions[function.name]
    return module
