"""Runs expressions through the expression graph in doubles, so that it can be tested without printing any code."""

import operator

import numpy as np

from teosgen.graph.nodes import reachable
from teosgen.graph.program import Program

_OPERATIONS = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "abs", "lt", "le", "eq")},
    **{name: getattr(np, name) for name in ("sqrt", "exp", "log", "log1p")},
    "div": np.divide,
    "fma": lambda a, b, c: a * b + c,
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "min": lambda a, b: np.where(a < b, a, b),
    "max": lambda a, b: np.where(a > b, a, b),
    "select": np.where,
    "nan": lambda: np.nan,
    "infinity": lambda: np.inf,
    "final": lambda state: state,
}


def routine_of(parameters, *expressions, **options):
    results = [(f"result{index}", expression) for index, expression in enumerate(expressions)]
    return Program().function("tested", "A test", parameters, results, **options)


def function_of(parameters, expression, **options):
    """The expression as a function of scalars or arrays."""
    routine = routine_of(parameters, expression, **options)
    return lambda *arguments: run(routine, *arguments)[0]


def run(routine, *arguments):
    """The routine's outputs. The elements of arrays go through a loop together, as the lanes of a vector do."""
    known = {node: np.asarray(value, float) for node, value in zip(routine.inputs, arguments, strict=True)}
    with np.errstate(all="ignore"):
        if routine.loop:
            states = routine.loop.states
            variables = [state.variable for state in states]
            values = _values(routine, [state.initial for state in states], known)
            for _ in range(routine.loop.max_steps):
                if not np.any(values[0]):
                    break
                current = known | dict(zip(variables, values, strict=True))
                values = _values(routine, [state.following for state in states], current)
            known |= zip(variables, values, strict=True)
        return _values(routine, [node for _, node in routine.outputs], known)


def _values(routine, wanted, known):
    values = dict(known)
    for node in reachable(wanted):
        arguments = [values[argument] for argument in node.arguments]
        if node.op == "call":
            values[node] = run(routine.callees[node].routine, *arguments[1:])
        elif node.op == "result":
            values[node] = arguments[0][routine.callees[node.arguments[0]].results[node.value]]
        elif node.op in ("constant", "truth"):
            values[node] = float(node.value) if node.op == "constant" else node.value
        elif node not in known:
            values[node] = _OPERATIONS[node.op](*arguments)
    return [values[node] for node in wanted]
