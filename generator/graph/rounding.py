"""What plain arithmetic gives in either precision, found without compiling it."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .nodes import Node
from .routine import Routine, with_callees

Values = NDArray[Any]
_FLOAT32 = np.finfo(np.float32)


def _fma(first: Values, second: Values, addend: Values) -> Values:
    """A double holds the product of two float32 exactly."""
    total: Values = np.multiply(first, second, dtype=np.float64) + addend
    return total.astype(addend.dtype)


def _poly(x: Values, *coefficients: Values) -> Values:
    return reduce(lambda nested, coefficient: _fma(nested, x, coefficient), reversed(coefficients))


# Those that single.h has. IEEE 754 fixes each, so they give the same bits on every machine.
_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "lt", "le", "eq")},
    "and": operator.and_,
    "or": operator.or_,
    "not": operator.invert,
    "select": np.where,
    "div": operator.truediv,
    "sqrt": np.sqrt,
    "fma": _fma,
    "poly": _poly,
}


def runs_in_float32(routine: Routine) -> bool:
    """Whether it is plain arithmetic, without loops or guarded calls, on constants in the normal range of float32."""
    return all(not part.loop and all(map(_is_plain, part.nodes)) for part in with_callees([routine]))


def _is_plain(node: Node) -> bool:
    if node.op == "call":
        return node.arguments[0].op == "truth"
    if node.number:
        return float(_FLOAT32.smallest_normal) <= abs(float(node.number)) <= float(_FLOAT32.max)
    return node.op in _OPERATIONS or node.op in ("input", "constant", "truth", "nan", "result")


def computed(routine: Routine, inputs: Sequence[Values], dtype: type[np.floating[Any]]) -> list[Values]:
    """The outputs of a routine that `runs_in_float32`, with every operation rounded to `dtype`."""
    values: dict[Node, Any] = {node: given.astype(dtype) for node, given in zip(routine.inputs, inputs, strict=True)}
    for node in routine.nodes:
        operands = [values[argument] for argument in node.arguments]
        if node.op == "call":
            values[node] = computed(routine.callees[node].routine, operands[1:], dtype)
        elif node.op == "result":
            values[node] = operands[0][routine.callees[node.arguments[0]].results[node.value]]
        elif node.op in _OPERATIONS:
            values[node] = _OPERATIONS[node.op](*operands)
        elif node.op != "input":
            values[node] = (
                np.bool_(node.value) if node.op == "truth" else dtype(node.value if node.op != "nan" else "nan")
            )
    return [values[node] for _, node in routine.outputs]
