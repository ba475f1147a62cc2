"""A table's check values, run on freshly generated kernels."""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from ..errors import TableError
from ..physics.interface import Argument, Domain, Module, Result, arguments_of
from ..pipeline import catalogue_of, module_of
from ..tables import Check, Evaluation, Expression, Table, load_table
from .loading.building import temporary


class Outcome(NamedTuple):
    """One check value beside what one back end gives."""

    label: str
    line: int
    backend: str
    expected: float
    got: float
    tolerance: float

    @property
    def holds(self) -> bool:
        """Whether the value is within its tolerance."""
        return abs(self.got - self.expected) <= self.tolerance


class Report(NamedTuple):
    """What `teosgen check` says of one table."""

    outcomes: list[Outcome]
    not_offered: dict[str, str]


def run_checks(path: Path) -> Report:
    """Generates and compiles what a table's checks need, and runs each on every back end there is."""
    table = load_table(path)
    module, formula_names = _module_for_checks(table)
    outcomes: list[Outcome] = []
    if not table.checks:
        return Report(outcomes, module.not_offered)
    with temporary(module, compiled=True) as generated:
        for backend in ("c", "numpy") if Path(generated._kernels.library).is_file() else ("numpy",):
            with generated._kernels.use(backend):
                for check in table.checks:
                    try:
                        got = evaluate(check.evaluation, generated, formula_names)
                    except ValueError as error:
                        raise TableError(path, check.line, str(error)) from None
                    figures = float(check.expect), got, float(check.tolerance)
                    outcomes.append(Outcome(check.evaluation.label, check.line, backend, *figures))
    return Report(outcomes, module.not_offered)


def evaluate(evaluation: Evaluation, module: ModuleType, formula_names: Mapping[Expression, str]) -> float:
    """The value that a check asks for. `formula_names` gives the function of each formula."""
    arguments = [float(x) if isinstance(x, Fraction) else evaluate(x, module, formula_names) for x in evaluation.at]
    name = evaluation.function if evaluation.formula is None else formula_names[evaluation.formula]
    value: Any = getattr(module, str(name))(*arguments or [0.0])
    if evaluation.field is not None and isinstance(value, tuple):
        results = getattr(module, f"_{name}_call").results
        value = value[[result.name for result in results].index(evaluation.field)]
    return float(value)


def _evaluations(evaluation: Evaluation) -> Iterator[Evaluation]:
    yield evaluation
    for argument in evaluation.at:
        if isinstance(argument, Evaluation):
            yield from _evaluations(argument)


def _module_for_checks(table: Table) -> tuple[Module, dict[Expression, str]]:
    """Only the functions that the checks name, and one more for each formula in them."""
    whole, formulation = (
        module_of(table, table.path.parent),
        catalogue_of(table.path.parent.resolve()).formulation(table),
    )
    module = Module(table.name, whole.summary, whole.tables, not_offered=whole.not_offered)
    formula_names: dict[Expression, str] = {}
    for check in table.checks:
        for evaluation in _evaluations(check.evaluation):
            if evaluation.formula is None:
                name = _verified_name(evaluation, whole, table, check)
                module.functions[name] = replace(whole.functions[name], domain=Domain())
            elif evaluation.formula not in formula_names:
                name = formula_names[evaluation.formula] = f"formula_{len(formula_names)}"
                inputs = list(arguments_of(table).values())[: len(evaluation.at)] or [Argument("nothing", "1", "")]
                source = evaluation.formula
                module.add(name, inputs, Result("value", "", name), lambda *_, s=source: formulation.expression(s))
    return module, formula_names


def _verified_name(evaluation: Evaluation, module: Module, table: Table, check: Check) -> str:
    name = str(evaluation.function)
    function = module.functions.get(name)
    if name in module.not_offered:
        raise TableError(table.path, check.line, f"{table.name} has no {name}: {module.not_offered[name]}")
    if function is None:
        nearest = difflib.get_close_matches(name, module.functions, 1)
        cause = f"{table.name} has no function '{name}'" + (f"; did you mean '{nearest[0]}'?" if nearest else "")
        raise TableError(table.path, check.line, cause)
    arguments, fields = [a.name for a in function.arguments], [result.name for result in function.results]
    if len(evaluation.at) != len(arguments):
        raise TableError(
            table.path, check.line, f"{name} takes {', '.join(arguments)}, not {len(evaluation.at)} values"
        )
    if evaluation.field not in fields and (evaluation.field or len(fields) > 1):
        raise TableError(table.path, check.line, f"'field' must be one of {', '.join(fields)} for {name}")
    return name
