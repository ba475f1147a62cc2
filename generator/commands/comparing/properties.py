"""How far each property moves from one table to another, on a grid over the range where both are valid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import NamedTuple

import numpy as np
from sympy import Expr

from ...errors import InputError
from ...graph.program import Program
from ...libraries import KINDS
from ...libraries.common import start_module
from ...libraries.section import Section, rearranged
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Entry, Function, Module, Result, arguments_of
from ...pipeline import module_of
from ...tables import Formula, Sum, Table
from ..loading.building import temporary
from ..sampling import Array, grid, inside
from .variables import Conversion, NotComparableError, Variables

# Grid steps by the number of arguments: round numbers, and some 50,000 states.
_STEPS = {1: 2000, 2: 200, 3: 40, 4: 12, 5: 7, 6: 5, 7: 4, 8: 3}
_EXPANSIONS = ("alpha", "beta", "alpha_on_beta")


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


def differences(variables: Variables) -> list[Difference]:
    """Every property that two tables share, computed from each, in the variables and units of the old one."""
    modules = [_properties(table) for table in (variables.old, variables.new)]
    pairs = _pairs(variables, *modules)
    with temporary(modules[0]) as before, temporary(modules[1]) as after, variables.conversion() as conversion:
        comparison = _Comparison(conversion, before, after)
        if all("valid" in module.functions for module in modules):
            comparison.keep_to_valid(*(module.functions["valid"].arguments for module in modules))
        found = [difference for pair in pairs for difference in comparison.of(*pair)]
    if not found:
        raise NotComparableError("their ranges do not overlap")
    return found


class _Comparison:
    """Two generated modules, evaluated for the same water."""

    def __init__(self, conversion: Conversion, before: ModuleType, after: ModuleType) -> None:
        self._conversion, self._variables, self._before, self._after = conversion, conversion.variables, before, after
        self._valid: dict[Sequence[Argument], Array] = {}

    def keep_to_valid(self, old: Sequence[Argument], new: Sequence[Argument]) -> None:
        """Limits the functions of a whole state, which has these arguments, to where both tables are valid."""
        if not (state := self._shared_grid(old, new)):
            raise NotComparableError("their ranges do not overlap")
        kind, moved = self._variables.old.kind, self._conversion.as_new(state, old, new)
        self._valid[old] = inside(kind, self._before, state) & inside(kind, self._after, moved)

    def of(self, old: Function, new: Function) -> Iterator[Difference]:
        """One difference for each result; none if the ranges do not overlap."""
        if not (state := self._shared_grid(old.arguments, new.arguments)):
            return
        moved = self._conversion.as_new(state, old.arguments, new.arguments)
        keep = self._valid.get(old.arguments, np.isfinite(moved).all(axis=0))
        before = _results(self._before, old, state)
        if _needs_chain_rule(self._variables, old):
            after = [self._conversion.expansions(state, self._after.alpha(*moved), self._after.beta(*moved))[old.name]]
        else:
            results = zip(_results(self._after, new, moved), new.results, old.results, strict=True)
            after = [self._variables.scaled(value, own.unit, wanted.unit) for value, own, wanted in results]
        for result, *values in zip(old.results, before, after, strict=True):
            was, now = (np.where(keep, value, np.nan) for value in values)
            yield Difference(_label(old, result), result.unit, old.arguments, state, was, now)

    def _shared_grid(self, old: Sequence[Argument], new: Sequence[Argument]) -> list[Array]:
        """In the old units. Empty if the ranges do not overlap."""
        spans = []
        for first, second in zip(old, new, strict=True):
            own, other = np.array(first.range, float), np.array(second.range, float)
            other = self._variables.scaled(other, second.unit, first.unit)
            spans.append((max(own[0], other[0]), min(own[1], other[1])))
        return grid(spans, _STEPS[len(spans)]) if all(low < high for low, high in spans) else []


def _results(module: ModuleType, function: Function, state: Sequence[Array]) -> Sequence[Array]:
    values = getattr(module, function.name)(*state)
    return list(values) if function.record else [values]


def _needs_chain_rule(variables: Variables, function: Function) -> bool:
    return variables.changes_expansions and function.name in _EXPANSIONS


def _label(function: Function, result: Result) -> str:
    if function.record:
        return f"{function.name}.{result.name}"
    return result.name if function.name.startswith("formula_") else function.name


def _pairs(variables: Variables, old: Module, new: Module) -> list[tuple[Function, Function]]:
    def agree(first: Function, second: Function) -> bool:
        in_units = (variables.line(a.unit, b.unit) for a, b in zip(first.results, second.results, strict=True))
        return (
            len(first.results) == len(second.results)
            and variables.can_compare(first.name, first.arguments, second.arguments)
            and (_needs_chain_rule(variables, first) or all(in_units))
        )

    mine, theirs = ({_label(f, f.results[0]): f for f in m.functions.values() if _is_property(f)} for m in (old, new))
    pairs = [(f, theirs[label]) for label, f in mine.items() if label in theirs and agree(f, theirs[label])]
    if not pairs:
        raise NotComparableError("they have no formula in common")
    return pairs


def _is_property(function: Function) -> bool:
    """Functions with several results repeat the others, or are their derivatives."""
    ranged = all(argument.range for argument in function.arguments)
    return ranged and function.public and not function.boolean and (len(function.results) == 1 or bool(function.record))


def _properties(table: Table) -> Module:
    """The table's module with only what is compared, and what tells the valid states.

    Its functions take the state in the order of the kind, whatever that of the table.
    """
    if table.kind not in KINDS:
        return _formulas(table, Catalogue(table.path.parent))
    module = module_of(table)
    needed = ("valid", "density")
    ordered = Section(module, {}, orderings=[table.state]).ordered
    kept = [f for f in module.functions.values() if _is_property(f) or f.name in needed]
    module.functions = {f.name: rearranged(f, ordered(f.arguments)) for f in kept}
    return module


def _formulas(table: Table, catalogue: Catalogue) -> Module:
    """A fit has no functions, so its formulas and sums stand in for them."""
    formulation, arguments = catalogue.formulation(table), arguments_of(table)
    module = (
        start_module(formulation, catalogue) if len(table.state) in _STEPS else Module(table.name, table.name, [table])
    )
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
