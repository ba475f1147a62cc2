"""Runs a routine of the expression graph in mpmath, with its exact constants, as a reference for rounding errors."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from teosgen.calculus.exact import precise, to_precise
from teosgen.graph.nodes import Node
from teosgen.graph.routine import Routine

# A solver stops at a step that is small for a double. Each further step doubles the digits.
_FURTHER_STEPS = 2

_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "abs", "lt", "le", "eq")},
    "and": operator.and_,
    "or": operator.or_,
    "not": operator.not_,
    "fma": lambda a, b, c: a * b + c,
    "div": lambda a, b: a / b if b else a * precise.inf,
    "min": lambda a, b: a if a < b else b,
    "max": lambda a, b: a if a > b else b,
    "select": lambda condition, a, b: a if condition else b,
    "sqrt": lambda x: precise.sqrt(x) if x >= 0 else precise.nan,
    "log": lambda x: precise.log(x) if x >= 0 else precise.nan,
    "log1p": lambda x: precise.log1p(x) if x >= -1 else precise.nan,
    "round": precise.nint,
    "exp": precise.exp,
    "atan2": precise.atan2,
    "sin_degrees": lambda x: precise.sinpi(x / 180),
    "nan": lambda: precise.nan,
    "infinity": lambda: precise.inf,
}


def evaluate(routine: Routine, arguments: Sequence[Any]) -> list[Any]:
    """The routine's outputs, to 40 digits."""
    values = _constants(routine) | dict(zip(routine.inputs, map(precise.mpf, arguments), strict=True))
    before, inside, after = _stages(routine)
    _run(routine, before, values)
    if routine.loop:
        states, running = routine.loop.states, routine.loop.states[0].variable
        values |= {state.variable: values[state.initial] for state in states}

        def step() -> None:
            _run(routine, inside, values)
            values.update({state.variable: values[state.following] for state in states})

        for _ in range(routine.loop.max_steps):
            if not values[running]:
                break
            step()
        for _ in range(0 if values[running] else _FURTHER_STEPS):
            values[running] = True
            step()
        _run(routine, after, values)
    return [values[node] for _, node in routine.outputs]


@cache
def _constants(routine: Routine) -> dict[Node, Any]:
    values = {node: to_precise(node.value) for node in routine.nodes if node.op == "constant"}
    values |= {node: node.value for node in routine.nodes if node.op == "truth"}
    # At this precision a residual is never lost in the rounding of a double.
    return values | {node: False for node in routine.nodes if node.label == "in_the_noise"}


@cache
def _stages(routine: Routine) -> tuple[list[Node], list[Node], list[Node]]:
    """The operations before the loop, inside it and after it."""
    late: dict[Node, None] = {}
    before: list[Node] = []
    inside: list[Node] = []
    for node in routine.nodes:
        if node.op == "final" or any(argument in late for argument in node.arguments):
            late[node] = None
        elif node.op not in ("input", "state") and node not in _constants(routine):
            (inside if node.varying else before).append(node)
    return before, inside, list(late)


def _run(routine: Routine, nodes: Sequence[Node], values: dict[Node, Any]) -> None:
    for node in nodes:
        arguments = [values[argument] for argument in node.arguments]
        if node.op == "call":
            callee = routine.callees[node].routine
            values[node] = evaluate(callee, arguments[1:]) if arguments[0] else [precise.zero] * len(callee.outputs)
        elif node.op == "lookup":
            values[node] = precise.mpf(node.value[0].values[int(arguments[0]) + node.value[1]])
        elif node.op == "result":
            values[node] = arguments[0][routine.callees[node.arguments[0]].results[node.value]]
        else:
            values[node] = arguments[0] if node.op == "final" else _OPERATIONS[node.op](*arguments)
