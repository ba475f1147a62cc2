"""A routine in two parts, for inputs that stay the same over many points, as pressure does on a model's level.

The first part runs once, and keeps in an array what depends on those inputs alone. The rest runs at each point, and
reads that array. Each operation is in one part or the other, unchanged, so the results keep their bits.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from .newton import State
from .nodes import Graph, Node
from .routine import Callee, Routine, is_condition

_LITERALS = frozenset({"constant", "truth", "nan", "infinity"})
# Two parts are as much code again, so they must save this many operations, and this share of all.
_LEAST_SAVED, _LEAST_SHARE = 12, 0.3


@dataclass(frozen=True)
class Hoisted:
    """`once` takes the `steady` inputs, given by position, and `rest` the others. Both then take the array."""

    steady: tuple[int, ...]
    once: Routine
    rest: Routine
    kept: int  # the length of the array


class Hoisting:
    """Splits routines. Those that share a callee share its parts too."""

    def __init__(self) -> None:
        self._known: dict[tuple[Routine, tuple[int, ...]], Hoisted | None] = {}

    def split(self, routine: Routine, steady: tuple[int, ...]) -> Hoisted | None:
        """The routine's parts for the inputs at these positions, or None if they would gain little."""
        if (routine, steady) not in self._known:
            parts = _Split(self, routine, steady).parts() if 0 < len(steady) < len(routine.inputs) else None
            saved = routine.least_cost - parts.rest.least_cost if parts else 0
            gains = saved >= max(_LEAST_SAVED, _LEAST_SHARE * routine.least_cost)
            self._known[routine, steady] = parts if gains else None
        return self._known[routine, steady]


class _Split:
    def __init__(self, hoisting: Hoisting, whole: Routine, steady: tuple[int, ...]) -> None:
        self._hoisting, self._whole, self._positions = hoisting, whole, steady
        self._graph = Graph()
        self._array = Graph().input("kept")  # of another graph, since the routine may have an input of that name
        self._length = 0
        self._effects: list[Node] = []  # of the first part, which uses the nodes of the whole as they are
        self._new: dict[Node, Node] = {}  # what stands for each node in the rest
        self._callees = dict(whole.callees)

    @cached_property
    def _steady(self) -> set[Node]:
        steady = {self._whole.inputs[position] for position in self._positions}
        for node in self._whole.nodes:
            if node.op not in ("input", "state") and steady.issuperset(node.arguments):
                steady.add(node)
        return steady

    def parts(self) -> Hoisted:
        whole, new = self._whole, self._in_rest
        for node in whole.nodes:
            if node not in self._steady:
                new(node)
        outputs = [(label, new(node)) for label, node in whole.outputs]
        loop = whole.loop and replace(
            whole.loop, states=tuple(State(*map(new, (s.variable, s.initial, s.following))) for s in whole.loop.states)
        )
        given = [whole.inputs[position] for position in self._positions]
        others = [new(node) for node in whole.inputs if node not in self._steady]
        once = Routine(f"once_{whole.name}", whole.summary, [*given, self._array], [], effects=self._effects)
        rest = Routine(f"rest_{whole.name}", whole.summary, [*others, self._array], outputs, loop)
        for part in (once, rest):
            part.kept = self._array
            part.callees = {node: self._callees[node] for node in part.nodes if node.op == "call"}
        return Hoisted(self._positions, once, rest, self._length)

    def _in_rest(self, node: Node) -> Node:
        if node not in self._new:
            if node.op == "call":
                self._new[node] = self._call(node)
            # The array holds numbers, so a condition is tested again.
            elif node not in self._steady or node.op in _LITERALS or is_condition(node):
                self._new[node] = self._graph.make(node.op, map(self._in_rest, node.arguments), node.value)
                self._new[node].label = node.label
            else:
                place = self._reserve(1)
                self._effects.append(self._graph.make("keep", [*place, node]))
                self._new[node] = self._graph.make("kept", place)
        return self._new[node]

    def _call(self, call: Node) -> Node:
        """A call in the rest. If the callee has two parts as well, they get a stretch of the array."""
        callee, (guard, *arguments) = self._callees[call], call.arguments
        steady = tuple(position for position, argument in enumerate(arguments) if argument in self._steady)
        parts = self._hoisting.split(callee.routine, steady) if guard.op == "truth" else None
        passed = [self._in_rest(a) for position, a in enumerate(arguments) if not parts or position not in steady]
        if parts:
            stretch = self._graph.make("kept_from", self._reserve(parts.kept))
            self._effects.append(self._graph.make("call", [guard, *(arguments[k] for k in steady), stretch], call))
            self._callees[self._effects[-1]] = Callee(parts.once, {})
            callee, passed = Callee(parts.rest, callee.results), [*passed, stretch]
        new = self._graph.make("call", [self._in_rest(guard), *passed], call)
        self._callees[new] = callee
        return new

    def _reserve(self, count: int) -> list[Node]:
        """The array, and the index of the first of so many free elements."""
        self._length += count
        return [self._array, self._graph.node(self._length - count)]
