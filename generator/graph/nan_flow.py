"""Which inputs are certain to turn a result into NaN, so that only the others need a test.

Each node gets bit sets over the inputs: those whose NaN makes it NaN or false, and those whose NaN makes it true.
"""

from functools import reduce
from operator import or_
from weakref import WeakKeyDictionary

from .nodes import Node
from .routine import Routine

_ALL = -1
_known: WeakKeyDictionary[Routine, list[int]] = WeakKeyDictionary()


def nan_sources(routine: Routine) -> list[int]:
    """For each output, the inputs whose NaN is certain to reach it: bit i stands for input i."""
    if routine not in _known:
        _known[routine] = [_ALL] * len(routine.outputs) if routine.loop else _follow(routine)
    return _known[routine]


def _follow(routine: Routine) -> list[int]:
    spoilt = {node: 1 << index for index, node in enumerate(routine.inputs)}
    true: dict[Node, int] = {}
    for node in routine.nodes:
        bad = [spoilt[argument] for argument in node.arguments]
        good = [true.get(argument, 0) for argument in node.arguments]
        if node.op == "result":
            call = node.arguments[0]
            callee = routine.callees[call]
            passed = nan_sources(callee.routine)[callee.results[node.value]]
            bits = reduce(or_, (spoilt[a] for index, a in enumerate(call.arguments[1:]) if passed >> index & 1), 0)
        elif node.op == "select":
            bits = good[0] & bad[1] | bad[0] & bad[2] | bad[1] & bad[2]
        elif node.op == "not":
            bits, true[node] = good[0], bad[0]
        elif node.op == "and":
            bits, true[node] = bad[0] | bad[1], good[0] & good[1]
        elif node.op == "or":
            bits, true[node] = bad[0] & bad[1], good[0] | good[1]
        elif node.op in ("min", "max"):
            bits = bad[1]
        else:
            bits = _ALL if node.op == "nan" else reduce(or_, bad, spoilt.get(node, 0))
        spoilt[node] = bits
    return [spoilt[node] for _, node in routine.outputs]
