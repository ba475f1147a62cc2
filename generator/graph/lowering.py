"""sympy expressions to graph nodes."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial, reduce
from operator import add, mul

from sympy import Add, Expr, Mul, S, Symbol

from ..calculus import exact
from ..calculus.arrays import Lookup
from ..calculus.definition import Applied, Definition, Orders, derivative_name
from ..calculus.operations import INFINITY, NAN, Operation
from ..calculus.root import Solution
from ..calculus.series import Series
from ..tables import Table
from . import horner
from .complex_numbers import Complex
from .nodes import Graph, Node, reachable

Value = Node | Complex
# A shorter series is cheaper to write out than to call.
_KERNEL_TERMS = 12


@dataclass(frozen=True)
class Precision:
    """What the lowering must know of the floating-point format."""

    largest_coefficient: float
    tiny: Fraction  # stands in for zero; the cube of its inverse must not overflow


DOUBLE = Precision(1e100, Fraction(1, 10**60))
SINGLE = Precision(1e30, Fraction(1, 10**12))


@dataclass(frozen=True)
class PolynomialKernel:
    """A series as a routine. The caller takes the square roots, since they serve all derivatives at once."""

    terms: horner.Terms
    size: int
    name: str = field(compare=False)
    labels: tuple[str, ...] = field(compare=False)
    notes: tuple[str, ...] = field(compare=False)

    def __hash__(self) -> int:
        """From a few terms only, since fractions are slow to hash."""
        return hash((self.size, len(self.terms), self.terms[:1], self.terms[-1:]))

    def build(self) -> tuple[list[Node], Node]:
        """The variables and then their roots, whether used or not; and the sum."""
        graph = Graph()
        variables = [graph.input(label) for label in self.labels]
        roots = [graph.input(f"sqrt_{label}") for label in self.labels]

        def power(axis: int, exponent: Fraction) -> Node:
            whole = graph.power(variables[axis], math.floor(exponent))
            return whole * roots[axis] if exponent % 1 else whole

        return variables + roots, horner.horner(graph, self.terms, [partial(power, i) for i in range(self.size)])


class Lowering:
    """Builds the graph of one routine. With `inline`, kernels that depend on an unknown are written out."""

    def __init__(self, precision: Precision, inline: bool = False) -> None:
        self.graph = Graph()
        self.tables: set[Table] = set()
        self.notes: dict[str, None] = {}  # an ordered set
        self.reduced: dict[str, str] = {}  # for `horner.folding_note`
        self._precision, self._inline = precision, inline
        self._applied: dict[tuple[Definition, Orders, tuple[Node, ...]], Value] = {}

    def scope(self, symbols: Sequence[Symbol], nodes: Sequence[Node]) -> Scope:
        """Where each symbol stands for its node."""
        special = {NAN: self.graph.node(math.nan), INFINITY: self.graph.node(math.inf)}
        return Scope(self, special | dict(zip(symbols, nodes, strict=True)))

    def body(self, definition: Definition, orders: Orders, arguments: Sequence[Node]) -> Value:
        """One derivative of a definition, written out at these arguments."""
        self.tables |= definition.tables
        body = definition.body(orders)
        name = derivative_name(definition, orders)
        if isinstance(body, Series):
            value: Value = self._series(name, body, arguments, definition)
        else:
            symbols = definition.parameters + definition.carried
            for symbol, argument in zip(symbols, arguments, strict=True):
                if not symbol.name.startswith("base "):
                    argument.labelled(symbol.name)
            value = self.scope(symbols, arguments).value(body)
        return value.labelled(name.rpartition(".")[2]) if isinstance(value, Node) else value

    def apply(self, definition: Definition, orders: Orders, arguments: tuple[Node, ...]) -> Value:
        """The same, but as a call where the definition is a kernel."""
        key = (definition, orders, arguments)
        if key not in self._applied:
            self._applied[key] = self._call_or_write_out(*key)
        return self._applied[key]

    def _call_or_write_out(self, definition: Definition, orders: Orders, arguments: tuple[Node, ...]) -> Value:
        guard = self.graph.node(True)
        if definition.where is not None:
            guard = self.scope(definition.parameters + definition.carried, arguments)(definition.where)
        elif not definition.kernel or definition.series or (self._inline and any(a.varying for a in arguments)):
            return self.body(definition, orders, arguments)
        result = self.call(definition, orders, arguments, guard)
        return guard.select(result.labelled(derivative_name(definition, orders).rpartition(".")[2]), 0)

    def call(self, callee: object, which: object, arguments: Sequence[Node], guard: Node) -> Node:
        """The calls to one callee at the same arguments become one call with all the results that are used."""
        return self.graph.make("result", [self.graph.make("call", (guard, *arguments), callee)], which)

    def _series(self, name: str, series: Series, arguments: Sequence[Node], definition: Definition) -> Node:
        is_hoisted = self._inline and any(argument.varying for argument in arguments)
        write_out = not definition.kernel or len(series.terms) < _KERNEL_TERMS or is_hoisted
        names = [
            argument.label or "x" if symbol.name.startswith("base ") else symbol.name
            for symbol, argument in zip(definition.parameters, arguments, strict=True)
        ]
        largest = self._precision.largest_coefficient
        polynomial = horner.prepare(self.graph, series, arguments, names, largest, hoist=write_out)
        variables = polynomial.variables
        regular = all(power.denominator <= 2 for powers, _ in polynomial.terms for power in powers)
        if write_out or not regular or any(variable.op == "constant" for variable in variables):
            self.reduced.setdefault(polynomial.reduced, definition.name)
            self.notes |= dict.fromkeys(polynomial.notes)
            return polynomial.prefactor * horner.evaluate(self.graph, polynomial)
        labels = polynomial.labels
        labels = tuple(label if labels.count(label) == 1 else f"{label}{axis}" for axis, label in enumerate(labels))
        notes = (*horner.folding_note({polynomial.reduced: definition.name}), *polynomial.notes)
        callee = PolynomialKernel(polynomial.terms, len(variables), name, labels, notes)
        inputs, total = callee.build()
        used = set(reachable([total]))
        offered = [*variables, *(self.graph.power(variable, Fraction(1, 2)) for variable in variables)]
        passed = [node for node, parameter in zip(offered, inputs, strict=True) if parameter in used]
        result = self.call(callee, 0, passed, self.graph.node(True)).labelled(name.rpartition(".")[2])
        return polynomial.prefactor * result

    def at_least_tiny(self, value: Node) -> Node:
        """The value, with this precision's stand-in for zero."""
        return value.equals(0).select(self._precision.tiny, value)


class Scope:
    """Lowers expressions in which each symbol stands for a given node."""

    def __init__(self, lowering: Lowering, nodes: Mapping[Expr, Node]) -> None:
        self._lowering, self._graph = lowering, lowering.graph
        self._values: dict[Expr, Value] = dict(nodes)

    def __call__(self, expression: Expr) -> Node:
        value = self.value(expression)
        if isinstance(value, Complex):
            raise ArithmeticError("a complex value stands where a real one is needed; take real(...) of it")
        return value

    def value(self, expression: Expr) -> Value:
        """The node of an expression, or the pair of nodes of a complex one."""
        if expression not in self._values:
            self._values[expression] = self._lower(expression)
        return self._values[expression]

    def _lower(self, expression: Expr) -> Value:
        if expression.is_Rational:
            return self._graph.node(exact.fraction(expression))
        if isinstance(expression, Applied):
            return self._lowering.apply(expression.definition, expression.orders, tuple(map(self, expression.args)))
        if isinstance(expression, Solution):
            return self._solution(expression)
        if isinstance(expression, Lookup):
            return self._graph.make("lookup", map(self, expression.args), (expression.array, expression.offset))
        if isinstance(expression, Operation):
            return self._operation(expression)
        if expression.is_Add:
            return self._sum(expression.args)
        if expression.is_Mul:
            return self._product(expression.args)
        if expression.is_Pow and expression.exp.is_Rational:
            base, exponent = self.value(expression.base), exact.fraction(expression.exp)
            return base.power(exponent) if isinstance(base, Complex) else self._graph.power(base, exponent)
        # Such as the speed of sound of an incompressible fluid.
        if expression in (S.NaN, S.ComplexInfinity, S.ImaginaryUnit):
            return self._graph.node(math.nan)
        raise ArithmeticError(f"'{expression}' has no value here")

    def _solution(self, solution: Solution) -> Node:
        root, arguments = solution.root, list(map(self, solution.args))
        guard = arguments.pop() if len(arguments) > len(root.parameters) else self._graph.node(True)
        # A NaN argument keeps the elements outside the guard from iterating.
        arguments[0] = guard.select(arguments[0], math.nan)
        result = self._lowering.call(root, solution.index, arguments, guard)
        return guard.select(result.labelled(root.unknowns[solution.index].symbol.name), math.nan)

    def _operation(self, operation: Operation) -> Value:
        if operation.name == "complex":
            return Complex(*map(self, operation.args))
        first = self.value(operation.args[0])
        if operation.name == "real":
            return Complex.of(first).real
        if operation.name == "log" and isinstance(first, Complex):
            return first.log()
        if operation.name == "tiny":
            return self._lowering.at_least_tiny(self(operation.args[0]))
        return self._graph.apply(operation.name, *map(self, operation.args))

    def _factors(self, term: Expr) -> list[Value]:
        return [self.value(factor) for factor in (term.args if term.is_Mul else (term,))]

    def _sum(self, terms: Sequence[Expr]) -> Value:
        products = [self._factors(term) for term in _by_exponential(terms)]
        if any(isinstance(factor, Complex) for factors in products for factor in factors):
            return reduce(add, (reduce(mul, map(Complex.of, factors)) for factors in products))
        # What an iteration does not change comes first, in sums and in products, so that it leaves the loop.
        ordered = [_steady_first([f for f in factors if isinstance(f, Node)]) for factors in products]
        ordered.sort(key=lambda factors: (factors[-1].varying, len(factors) > 1))
        total = self._graph.node(0)
        for *rest, last in ordered:
            total = self._graph.fma(reduce(mul, rest, self._graph.node(1)), last, total)
        return total

    def _product(self, factors: Sequence[Expr]) -> Value:
        """A lone divisor divides. Several are inverted each, since their inverses tend to be shared."""
        divisors = [factor for factor in factors if factor.is_Pow and factor.exp.is_negative]
        divide = len(divisors) == 1 and divisors[0].exp == -1 and isinstance(self.value(divisors[0].base), Node)
        values = [self.value(factor) for factor in factors if not (divide and factor in divisors)]
        nodes = [value for value in values if isinstance(value, Node)]
        if len(nodes) < len(values):
            return reduce(mul, (Complex.of(self.value(factor)) for factor in factors))
        product: Node = reduce(mul, _steady_first(nodes))
        return product / self(divisors[0].base) if divide else product


def _by_exponential(terms: Sequence[Expr]) -> list[Expr]:
    """Terms that share an exponential as one product: the product rule leaves many such."""
    groups: dict[Expr, list[Expr]] = defaultdict(list)
    for term in terms:
        shared = [factor for factor in Mul.make_args(term) if isinstance(factor, Operation) and factor.name == "exp"]
        groups[shared[0] if shared else term].append(term)
    return [
        group[0] if len(group) == 1 else key * Add(*(term / key for term in group)) for key, group in groups.items()
    ]


def _steady_first(factors: list[Node]) -> list[Node]:
    return sorted(factors, key=lambda factor: (factor.varying, factor.op != "constant"))
