"""A routine: its graph put in order, as the statements that every target prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..tables import Table
from .newton import Loop
from .nodes import CONDITIONS, ELEMENTARY, Node, reachable

_LEAVES = frozenset({"constant", "truth", "nan", "infinity", "input", "state", "final"})
# An expression with more operations than this is split at a temporary.
_LONGEST_EXPRESSION = 8
# Rough weights, for deciding when threads pay.
_ELEMENTARY_COST, _TYPICAL_STEPS, _SHORT_COST = 20, 3, 100


@dataclass(frozen=True)
class Callee:
    routine: Routine
    results: Mapping[Hashable, int]  # which of the routine's outputs each result of the call is


@dataclass(eq=False)
class Routine:
    name: str
    summary: str
    inputs: Sequence[Node]
    outputs: Sequence[tuple[str, Node]]
    loop: Loop | None = None
    callees: Mapping[Node, Callee] = field(default_factory=dict)
    own_tables: frozenset[Table] = frozenset()
    is_shared: bool = False  # between modules

    @cached_property
    def roots(self) -> list[Node]:
        states = self.loop.states if self.loop else ()
        return [*(s.initial for s in states), *(s.following for s in states), *(node for _, node in self.outputs)]

    @cached_property
    def nodes(self) -> list[Node]:
        return reachable(self.roots)

    @cached_property
    def tables(self) -> frozenset[Table]:
        return self.own_tables.union(*(callee.routine.tables for callee in self.callees.values()))

    @cached_property
    def iterates(self) -> bool:
        return self.loop is not None or any(callee.routine.iterates for callee in self.callees.values())

    @cached_property
    def cost(self) -> int:
        """Operations per point, roughly. Guarded calls are the exception, and are left out."""
        total = 0
        for node in self.nodes:
            if node.op == "call":
                weight = self.callees[node].routine.cost if node.arguments[0].op == "truth" else 0
            else:
                weight = _ELEMENTARY_COST if node.op in ELEMENTARY else node.op not in _LEAVES | {"result", "neg"}
            total += weight * (_TYPICAL_STEPS if node.varying else 1)
        return total

    @property
    def is_short(self) -> bool:
        """Whether the calls in it take a noticeable share of its time."""
        calls = [node for routine in with_callees([self]) for node in routine.callees]
        return not self.iterates and self.cost <= _SHORT_COST and all(call.arguments[0].op == "truth" for call in calls)

    @cached_property
    def named(self) -> list[Node]:
        """The nodes that get a statement of their own, in order. All others are written where they are used."""
        uses = Counter(argument for node in self.nodes for argument in node.arguments)
        uses.update(self.roots)
        for node in self.nodes:
            if node.varying:  # keeps what the loop does not change out of it
                uses.update(argument for argument in node.arguments if not argument.varying)
        # The states change together, so each new value is complete before the first is assigned.
        uses.update(state.following for state in (self.loop.states[:-1] if self.loop else ()))
        sizes: dict[Node, int] = {}
        named = []
        for node in self.nodes:
            size = 0 if node.op in _LEAVES | {"result"} else 1 + sum(sizes[argument] for argument in node.arguments)
            cheap = node.op == "neg" and size == 1
            if node.op == "call" or (size and not cheap and (uses[node] > 1 or size >= _LONGEST_EXPRESSION)):
                named.append(node)
                size = 0
            sizes[node] = size
        return named

    def results_of(self, call: Node) -> list[Node | None]:
        """The node that takes each output of the callee; None where one goes unused."""
        callee = self.callees[call]
        taken = {callee.results[n.value]: n for n in self._results if n.arguments[0] is call}
        return [taken.get(index) for index in range(len(callee.routine.outputs))]

    @cached_property
    def _results(self) -> list[Node]:
        return [node for node in self.nodes if node.op == "result"]


def is_condition(node: Node) -> bool:
    return node.op in CONDITIONS or node.op == "truth" or (node.op == "state" and node.value in ("running", "solved"))


def with_callees(routines: Iterable[Routine], stop_at: Container[Routine] = ()) -> list[Routine]:
    """The routines and all that they call, each after its callees. What those in `stop_at` call is left out."""
    order: dict[Routine, None] = {}

    def visit(routine: Routine) -> None:
        if routine not in order:
            for callee in () if routine in stop_at else routine.callees.values():
                visit(callee.routine)
            order[routine] = None

    for routine in routines:
        visit(routine)
    return list(order)
