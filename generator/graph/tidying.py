"""Copies of routines that read well. Every rounding stays as it was, so the results keep their bits.

A chain of fused multiply-adds in one variable becomes one node, "poly", and parameters that a kernel ignores go.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import add, and_

from .newton import State
from .nodes import Graph, Node
from .routine import HORNER_STEPS, Callee, Routine, with_callees

HIGHEST_DEGREE = 12  # of one "poly"
_LONGEST_STEM = 24  # of a name that the names of its coefficients are built on


def tidied(public: Iterable[Routine], *, guard: bool = False, clamp: bool = False) -> list[Routine]:
    """A copy of each routine, which calls copies of its callees.

    With `guard`, a public function gives NaN for an order or a choice that it lacks. With `clamp`, it moves each input
    into its range.
    """
    public = list(public)
    given = dict.fromkeys(public)
    copies: dict[Routine, Routine] = {}
    routines = with_callees(given)
    # A solver and its linearisation take the same parameters, whether they use them or not.
    matched = {one for routine in routines if routine.linearisation for one in (routine, *routine.linearisation)}
    for routine in routines:
        copies[routine] = copy = _Copy(routine, copies, guard, clamp).routine()
        copy.linearisation = [copies[companion] for companion in routine.linearisation]
        if routine not in given and routine not in matched:
            copy.inputs = copy.used_inputs
    return [copies[routine] for routine in public]


class _Copy:
    def __init__(self, old: Routine, copies: Mapping[Routine, Routine], guard: bool, clamp: bool) -> None:
        self._old, self._copies = old, copies
        self._graph = Graph()
        self._inputs = {node: self._graph.input(node.value) for node in old.inputs}
        self._new = dict(self._inputs)
        self._callees: dict[Node, Callee] = {}
        self._uses = Counter([*(argument for node in old.nodes for argument in node.arguments), *old.roots])
        self._guarded = {node: argument for node, argument in old.arguments.items() if guard and argument.is_integer}
        self._clamps: list[Node] = []
        for node, argument in old.arguments.items():
            if clamp and argument.range and old.entry and not old.entry.function.boolean:
                # With the bound first, min and max let NaN through.
                raised = self._graph.apply("max", argument.range[0], self._new[node])
                self._new[node] = self._graph.apply("min", argument.range[1], raised).labelled(f"{node.value}_clamped")
                self._clamps.append(self._new[node])

    def routine(self) -> Routine:
        old, new = self._old, self._new
        variables = [state.variable for state in old.loop.states] if old.loop else []
        for node in (*variables, *old.nodes):
            if node not in new:
                new[node] = self._node(node)
                new[node].label = new[node].label or node.label
        supported = self._supported()
        outputs = [(label, supported.select(new[node], math.nan)) for label, node in old.outputs]
        loop = old.loop and replace(
            old.loop, states=tuple(State(new[s.variable], new[s.initial], new[s.following]) for s in old.loop.states)
        )
        if len(outputs) == 1 and outputs[0][1].op in HORNER_STEPS:
            _label_coefficients(outputs[0][1], "c")
        inputs, first = list(self._inputs.values()), [supported, *self._clamps]
        copy = replace(old, inputs=inputs, outputs=outputs, loop=loop, preliminaries=first)
        copy.callees = {node: self._callees[node] for node in copy.nodes if node.op == "call"}
        for node in reversed(copy.nodes):
            if node.op == "poly" and node.label and len(node.label) < _LONGEST_STEM:
                _label_coefficients(node, f"{node.label}_c")
        return copy

    def _node(self, node: Node) -> Node:
        arguments = [self._new[argument] for argument in node.arguments]
        if node.op == "call":
            return self._call(node, arguments)
        if node.op == "fma":
            return self._horner_step(node, arguments)
        if node.op == "eq" and node.arguments[0] is node.arguments[1] and node.arguments[0] in self._guarded:
            return self._graph.node(True)
        if node.op in ("and", "or", "not", "select"):
            return self._graph.apply(node.op, *arguments)
        return self._graph.make(node.op, arguments, node.value)

    def _call(self, node: Node, arguments: Sequence[Node]) -> Node:
        callee = self._old.callees[node]
        copy = self._copies[callee.routine]
        kept = {parameter.value for parameter in copy.inputs}
        passed = [
            a for a, parameter in zip(arguments[1:], callee.routine.inputs, strict=True) if parameter.value in kept
        ]
        call = self._graph.make("call", [arguments[0], *passed], node)
        self._callees[call] = Callee(copy, callee.results)
        return call

    def _horner_step(self, node: Node, arguments: Sequence[Node]) -> Node:
        """poly(x, c0, c1, c2) is fma(fma(c2, x, c1), x, c0)."""
        nested, x, constant = arguments
        inner = node.arguments[0]
        if self._uses[inner] == 1 and inner.varying == node.varying:
            if nested.op == "poly" and nested.arguments[0] is x and len(nested.arguments) < HIGHEST_DEGREE + 2:
                return self._graph.make("poly", [x, constant, *nested.arguments[1:]])
            if nested.op == "fma" and nested.arguments[1] is x:
                return self._graph.make("poly", [x, constant, nested.arguments[2], nested.arguments[0]])
        if nested.op == "constant" and constant.op in ("constant", "poly"):
            return self._graph.make("poly", [x, constant, nested])
        return self._graph.make("fma", arguments)

    def _supported(self) -> Node:
        """Whether the orders and choices are among those that the function has."""
        conditions = [self._graph.node(True)]
        orders: list[Node] = []
        limits = self._old.entry.function.orders if self._old.entry else None
        for old, argument in self._guarded.items():
            node, highest = self._inputs[old], len(argument.choices) - 1 if argument.choices else None
            if argument.is_order:
                highest = limits.each[len(orders)] if limits and limits.each else None
                orders.append(node)
            conditions.append(self._graph.node(0) <= node)
            if highest is not None:
                conditions.append(node <= highest)
        if orders and limits and limits.total is not None:
            conditions.append(reduce(add, orders) <= limits.total)
        return reduce(and_, conditions).labelled("supported")


def _label_coefficients(polynomial: Node, stem: str) -> None:
    """c2_1 is the second coefficient of the third coefficient. Where powers are missing, a chain has "fma" links."""
    coefficients = []
    while polynomial.op == "fma":
        coefficients.append(polynomial.arguments[2])
        polynomial = polynomial.arguments[0]
    coefficients += [polynomial] if coefficients else polynomial.arguments[1:]
    for index, coefficient in enumerate(coefficients):
        if coefficient.op in HORNER_STEPS and coefficient.label is None:
            _label_coefficients(coefficient.labelled(f"{stem}{index}"), f"{stem}{index}_")
