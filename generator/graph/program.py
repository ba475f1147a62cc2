"""The routines of one module: its functions, and the kernels and solvers that they share."""

import math
import sys
from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import reduce
from operator import and_
from typing import Any

from sympy import Expr, Symbol

from ..calculus.definition import Definition, Orders, derivative_name, orders_up_to
from ..calculus.root import Root
from ..errors import InputError, TableError, deep_formulas
from ..physics.interface import Entry
from .horner import folding_note
from .lowering import DOUBLE, Lowering, PolynomialKernel, Precision
from .nan_flow import nan_sources
from .newton import Loop, newton, shift_of_root
from .nodes import Node
from .routine import Callee, Routine

_LARGEST_DOUBLE = int(sys.float_info.max)


class Program:
    """Lowers functions to routines in one precision. Those of one program share their kernels and solvers.

    If it is `linearised`, each solver comes with what a language needs to differentiate its result.
    """

    def __init__(self, precision: Precision = DOUBLE, linearised: bool = False) -> None:
        self.precision, self._linearised = precision, linearised
        self._routines: dict[Hashable, Routine] = {}

    def lower(self, entry: Entry) -> Routine:
        """The routine of a public function. What goes wrong on the way is a fault of its module's table."""
        function, table = entry.function, entry.module.tables[0]
        names = [argument.name for argument in function.arguments]
        if twice := next((name for name in names if names.count(name) > 1), None):
            cause = f"rename the input '{twice}': {function.name} has another argument of that name"
            raise TableError(table.path, table.lines.get(twice), cause)
        if entry not in self._routines:
            try:
                with deep_formulas(table.path):
                    results = [(r.name, value) for r, value in zip(function.results, function.expressions, strict=True)]
                    symbols = [argument.symbol for argument in function.arguments]
                    spreads_nan = function.spreads_nan and not function.boolean
                    self._routines[entry] = self.function(
                        function.name, function.summary, symbols, results, nan_in_nan_out=spreads_nan
                    )
            except ArithmeticError as error:
                raise InputError(f"{table.path}: cannot derive {entry.title}: {error}") from None
            self._routines[entry].entry = entry
        return self._routines[entry]

    def function(
        self,
        name: str,
        summary: str,
        parameters: Sequence[Symbol],
        results: Sequence[tuple[str, Expr]],
        *,
        nan_in_nan_out: bool = True,
    ) -> Routine:
        """The routine that computes each named expression from the parameters."""
        lowering = Lowering(self.precision)
        inputs = [lowering.graph.input(parameter.name) for parameter in parameters]
        scope = lowering.scope(parameters, inputs)
        outputs = []
        for label, expression in results:
            # A result that is one series is emitted as such, with all its factors folded.
            whole = Definition(label if label == name else f"{name}.{label}", parameters, expression, kernel=True)
            node = lowering.body(whole, whole.underived, inputs) if whole.series else scope(expression)
            assert isinstance(node, Node)
            outputs.append((label, node))
        routine = self._routine(name, summary, lowering, inputs, outputs)
        if not nan_in_nan_out:
            return routine
        guarded = []
        for (label, node), certain in zip(outputs, nan_sources(routine), strict=True):
            present = [given.equals(given) for index, given in enumerate(inputs) if not certain >> index & 1]
            guarded.append((label, reduce(and_, present).select(node, math.nan) if present else node))
        return self._routine(name, summary, lowering, inputs, guarded)

    def _routine(
        self,
        name: str,
        summary: str,
        lowering: Lowering,
        inputs: Sequence[Node],
        outputs: Sequence[tuple[str, Node]],
        loop: Loop | None = None,
    ) -> Routine:
        routine = Routine(name, summary, inputs, outputs, loop, own_tables=frozenset(lowering.tables))
        routine.notes = [*folding_note(lowering.reduced), *lowering.notes]
        wanted: dict[Node, set[Any]] = defaultdict(set)
        for node in routine.nodes:
            if node.op == "result":
                wanted[node.arguments[0]].add(node.value)
        _require_doubles(routine)
        routine.callees = {call: self._callee(call.value, results) for call, results in wanted.items()}
        return routine

    def _callee(self, callee: Definition | Root | PolynomialKernel, wanted: set[Any]) -> Callee:
        results: list[Any]
        if isinstance(callee, Definition):
            bundle = next((bundle for bundle in callee.bundles if wanted <= bundle), wanted)
            results = sorted(bundle, key=lambda orders: (sum(orders), [-order for order in orders]))
        else:
            results = list(range(len(callee.unknowns))) if isinstance(callee, Root) else [0]
        key = (callee, *results)
        if key not in self._routines:
            if isinstance(callee, Definition):
                self._routines[key] = self._kernel(callee, results)
            else:
                self._routines[key] = self._solver(callee) if isinstance(callee, Root) else _polynomial(callee)
            self._routines[key].is_shared = not isinstance(callee, PolynomialKernel) and callee.is_shared
        return Callee(self._routines[key], {result: index for index, result in enumerate(results)})

    def _kernel(self, definition: Definition, derivatives: Sequence[Orders]) -> Routine:
        lowering = Lowering(self.precision)
        inputs = [lowering.graph.input(symbol.name) for symbol in definition.parameters + definition.carried]
        outputs = []
        for orders in derivatives:
            node = lowering.body(definition, orders, inputs)
            if not isinstance(node, Node):
                raise ArithmeticError(f"{definition.name} is complex; take real(...) of it")
            outputs.append((derivative_name(definition, orders).rpartition(".")[2], node))
        if len(derivatives) == 1:
            name = derivative_name(definition, derivatives[0])
        elif {*derivatives} == orders_up_to(highest := sum(derivatives[-1]), *[True] * len(definition.parameters)):
            name = f"{definition.name}_order{highest}"
        else:
            name = "_".join([definition.name, *("".join(map(str, orders)) for orders in derivatives)])
        summary = f"{definition.name}, differentiated as each result's name says"
        return self._routine(name, summary if any(derivatives[-1]) else definition.name, lowering, inputs, outputs)

    def _solver(self, root: Root) -> Routine:
        lowering = Lowering(self.precision, root.inline)
        inputs = [lowering.graph.input(parameter.name) for parameter in root.parameters]
        loop, solution = newton(root, lowering, inputs)
        outputs = [(f"{u.symbol.name}_root", node) for u, node in zip(root.unknowns, solution, strict=True)]
        solver = self._routine(
            f"solve_{root.name}", f"{root.summary}, by Newton's method", lowering, inputs, outputs, loop
        )
        if self._linearised:
            solver.linearisation = self._linearisation(root)
        return solver

    def _linearisation(self, root: Root) -> tuple[Routine, Routine]:
        """Both take the parameters and then the unknowns. The second also takes a change in each residual."""
        symbols = [*root.parameters, *(unknown.symbol for unknown in root.unknowns)]
        residuals = self.function(
            f"residuals_{root.name}",
            f"{root.summary}: what vanishes at the solution",
            symbols,
            [("residual", residual) for residual in root.residuals],
            nan_in_nan_out=False,
        )
        lowering = Lowering(self.precision)
        inputs = [lowering.graph.input(symbol.name) for symbol in symbols]
        changes = [lowering.graph.input(f"change {number}") for number, _ in enumerate(root.residuals, 1)]
        shifts = [("shift", node) for node in shift_of_root(root, lowering.scope(symbols, inputs), changes)]
        summary = f"{root.summary}: how far the solution moves when the residuals change"
        return residuals, self._routine(f"shift_{root.name}", summary, lowering, [*inputs, *changes], shifts)


def _polynomial(kernel: PolynomialKernel) -> Routine:
    inputs, total = kernel.build()
    summary = f"The {len(kernel.terms)} terms of {kernel.name}"
    routine = Routine(kernel.name, summary, inputs, [("total", total)], notes=kernel.notes)
    routine.inputs = routine.used_inputs
    _require_doubles(routine)
    return routine


def _require_doubles(routine: Routine) -> None:
    if any(node.op == "constant" and abs(node.value) > _LARGEST_DOUBLE for node in routine.nodes):
        raise ArithmeticError("a derived coefficient is too large for a double")
