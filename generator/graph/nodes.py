"""The expression graph. Equal nodes are one node, and arithmetic on constants is done exactly, at once."""

from __future__ import annotations

import math
import operator
from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, Union

from ..calculus import exact

Operand = Union["Node", Fraction, int, float]
CONDITIONS = frozenset({"lt", "le", "eq", "and", "or", "not"})
ELEMENTARY = ("exp", "log", "log1p", "atan2", "sin_degrees")
# Every operation that a language must spell, with its number of operands.
OPERANDS = {
    **dict.fromkeys(("neg", "sqrt", "abs", "round", "not", "mantissa", "exponent", *ELEMENTARY), 1),
    **dict.fromkeys(("add", "sub", "mul", "div", "min", "max", "lt", "le", "eq", "and", "or", "scale2", "atan2"), 2),
    **dict.fromkeys(("fma", "select"), 3),
}

_EXACT: dict[str, Any] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
    "lt": operator.lt,
    "le": operator.le,
    "eq": operator.eq,
}


class Node:
    """One operation on other nodes. Python's operators build further nodes in the same graph.

    `value` is a constant's number, an input's name, a call's callee, or which result of a call this is. A node is
    `varying` if it changes from one pass of a loop to the next.
    """

    __slots__ = ("arguments", "graph", "label", "op", "value", "varying")

    def __init__(self, graph: Graph, op: str, arguments: tuple[Node, ...], value: Any) -> None:
        self.graph, self.op, self.arguments, self.value = graph, op, arguments, value
        self.varying: bool = op == "state" or (op != "final" and any(argument.varying for argument in arguments))
        self.label: str | None = None

    @property
    def number(self) -> Fraction | None:
        """The value of a constant; None for any other node."""
        return self.value if self.op == "constant" else None

    def labelled(self, label: str) -> Node:
        """Suggests a name for the node in printed code. The first suggestion stays."""
        self.label = self.label or label
        return self

    def __neg__(self) -> Node:
        return self.arguments[0] if self.op == "neg" else self.graph.apply("neg", self)

    def __add__(self, other: Operand) -> Node:
        return self.graph.add(self, self.graph.node(other))

    def __sub__(self, other: Operand) -> Node:
        return self + -self.graph.node(other)

    def __rsub__(self, other: Operand) -> Node:
        return self.graph.node(other) - self

    def __mul__(self, other: Operand) -> Node:
        return self.graph.multiply(self, self.graph.node(other))

    def __truediv__(self, other: Operand) -> Node:
        divisor = self.graph.node(other)
        if divisor.number:
            return self * (1 / divisor.number)
        if divisor.op == "div" and divisor.arguments[0].number == 1:
            return self * divisor.arguments[1]
        return self if self.number == 0 else self.graph.apply("div", self, divisor)

    def __rtruediv__(self, other: Operand) -> Node:
        return self.graph.node(other) / self

    def __lt__(self, other: Operand) -> Node:
        return self.graph.apply("lt", self, other)

    def __le__(self, other: Operand) -> Node:
        return self.graph.apply("le", self, other)

    def __gt__(self, other: Operand) -> Node:
        return self.graph.apply("lt", other, self)

    def __and__(self, other: Node) -> Node:
        return self.graph.apply("and", self, other)

    def __or__(self, other: Node) -> Node:
        return self.graph.apply("or", self, other)

    def __invert__(self) -> Node:
        return self.arguments[0] if self.op == "not" else self.graph.apply("not", self)

    __radd__ = __add__
    __rmul__ = __mul__

    def equals(self, other: Operand) -> Node:
        """The condition that two values are equal. Python's `==` tells whether two nodes are one."""
        return self.graph.apply("eq", self, other)

    def select(self, first: Operand, second: Operand) -> Node:
        """`first` where this condition holds, else `second`."""
        return self.graph.apply("select", self, first, second)

    def apply(self, op: str, *others: Operand) -> Node:
        """The operation `op`, with this node as its first argument."""
        return self.graph.apply(op, self, *others)


class Graph:
    """Makes the nodes of one routine, each only once, and simplifies as it does."""

    def __init__(self) -> None:
        self._nodes: dict[Hashable, Node] = {}

    def make(self, op: str, arguments: Iterable[Node] = (), value: Hashable = None) -> Node:
        """The node with exactly these parts, unsimplified."""
        operands = tuple(arguments)
        key = (op, frozenset(operands) if op in ("add", "mul") else operands, value)
        return self._nodes.get(key) or self._nodes.setdefault(key, Node(self, op, operands, value))

    def input(self, name: str) -> Node:
        """The routine's argument of that name."""
        return self.make("input", value=name).labelled(name)

    def node(self, operand: Operand) -> Node:
        """Any operand as a node."""
        if isinstance(operand, Node):
            return operand
        if isinstance(operand, bool):
            return self.make("truth", value=operand)
        if isinstance(operand, float) and not math.isfinite(operand):
            return self.make("nan") if math.isnan(operand) else self.make("infinity") * (1 if operand > 0 else -1)
        return self.make("constant", value=Fraction(operand))

    def apply(self, op: str, *operands: Operand) -> Node:
        """The operation `op`, worked out at once where its operands are known."""
        arguments = [self.node(operand) for operand in operands]
        if op in ("select", "and", "or", "not"):
            return self._logic(op, arguments)
        if all(argument.op == "constant" for argument in arguments):
            values = [argument.value for argument in arguments]
            try:
                return self.node(exact.bounded(_EXACT[op](*values)) if op in _EXACT else exact.apply(op, *values))
            except ArithmeticError:
                return self.make("nan")
        return self.make(op, arguments)

    def _logic(self, op: str, arguments: list[Node]) -> Node:
        first, *others = arguments
        if op == "select":
            if first.op == "truth" or others[0] is others[1]:
                return others[0] if first.value else others[1]
            if first.op == "not":
                return self._logic(op, [first.arguments[0], *reversed(others)])
        elif op == "not":
            if first.op == "truth":
                return self.node(not first.value)
        else:
            for known, other in (arguments, reversed(arguments)):
                if known.op == "truth" or known is other:
                    return other if known.value == (op == "and") else known
        return self.make(op, arguments)

    def add(self, left: Node, right: Node) -> Node:
        """A sum, with a zero left out and a negation turned into a subtraction."""
        if left.number == 0 or right.number == 0:
            return right if left.number == 0 else left
        if right.op == "neg" or (right.number is not None and right.number < 0):
            return self.apply("sub", left, -right)
        if left.op == "neg" or (left.number is not None and left.number < 0):
            return self.apply("sub", right, -left)
        return self.apply("add", left, right)

    def multiply(self, left: Node, right: Node) -> Node:
        """A product, with its constant factors gathered into one."""
        if right.number is not None:
            left, right = right, left
        if left.number in (0, 1, -1):
            return left if left.number == 0 else right if left.number == 1 else -right
        if left.number is not None and right.op == "neg":
            return self.multiply(-left, -right)
        if left.number is not None and right.op == "mul" and right.arguments[0].number is not None:
            return self.multiply(left * right.arguments[0], right.arguments[1])
        return self.apply("mul", left, right)

    def fma(self, first: Operand, second: Operand, addend: Operand) -> Node:
        """first * second + addend, rounded once."""
        a, b, c = self.node(first), self.node(second), self.node(addend)
        if c.number == 0 or a.number in (0, 1, -1) or b.number in (0, 1, -1) or a.op == b.op == "constant":
            return a * b + c
        return self.make("fma", (a, b, c))

    def power(self, base: Node, exponent: Fraction | int) -> Node:
        """A rational power, by squaring and by shared roots: x**(10/3) and x**(-2/3) cost one cube root together."""
        exponent = Fraction(exponent)
        whole, part = divmod(exponent, 1)
        if exponent in (0, 1):
            return base if exponent else self.node(1)
        if exponent < 0 and exponent.denominator <= 2:
            root = base.apply("sqrt") if part else base
            return self.power(1 / root, -exponent.numerator)
        if not part:
            half = self.power(base, whole - 1 if whole % 2 else whole // 2)
            result = half * (base if whole % 2 else half)
            return result.labelled(f"{base.label}_{whole}") if base.label else result
        if whole:
            return self.power(base, whole) * self.power(base, part)
        if part.denominator in (2, 4, 8):
            root = base.apply("sqrt")
            return self.power(root.labelled(f"sqrt_{base.label}") if base.label else root, 2 * part)
        if part.denominator <= 6 and part.numerator > 1:
            return self.power(self.power(base, Fraction(1, part.denominator)), part.numerator)
        return (base.apply("log") * part).apply("exp")


def reachable(roots: Iterable[Node]) -> list[Node]:
    """Every node that the roots need, each after its arguments."""
    order: dict[Node, None] = {}
    pending = [(root, False) for root in reversed(list(roots))]
    while pending:
        node, ready = pending.pop()
        if ready:
            order[node] = None
        elif node not in order:
            pending.append((node, True))
            pending.extend((argument, False) for argument in reversed(node.arguments))
    return list(order)
