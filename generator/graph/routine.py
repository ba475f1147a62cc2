"""A routine: its graph put in order, as the statements that every language prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter

from ..calculus.arrays import Array, SuppliedArray
from ..physics.interface import Argument, Entry
from ..tables import Table
from .newton import Loop
from .nodes import CONDITIONS, ELEMENTARY, Node, reachable

_LEAVES = frozenset({"constant", "truth", "nan", "infinity", "input", "state", "final", "kept", "kept_from"})
# An expression with more operations than this is split at a temporary.
_LONGEST_EXPRESSION = 8
HORNER_STEPS = ("poly", "fma")
# Rough weights, for deciding when threads pay and what is worth writing out inside a loop.
_ELEMENTARY_COST, _TYPICAL_STEPS, _SHORT_COST, _MOST_INLINED = 20, 3, 100, 1500
_SHORT_SOLVER_COST = 250


@dataclass(frozen=True)
class Callee:
    """What a node "call" calls."""

    routine: Routine
    results: Mapping[Hashable, int]  # which of the routine's outputs each result of the call is


@dataclass(eq=False)
class Routine:
    """One procedure of the output: a public function, a kernel or a solver."""

    name: str
    summary: str
    inputs: Sequence[Node]
    outputs: Sequence[tuple[str, Node]]
    loop: Loop | None = None
    callees: Mapping[Node, Callee] = field(default_factory=dict)
    own_tables: frozenset[Table] = frozenset()
    is_shared: bool = False  # between modules
    entry: Entry | None = None  # the public function that it computes
    # For a solver, if asked for: the routine of its residuals, and that of the shift of its root when they change.
    linearisation: Sequence[Routine] = ()
    notes: Sequence[str] = ()  # sentences on how its numbers came from those of the tables
    preliminaries: Sequence[Node] = ()  # what a reader expects first, such as the tests of its arguments
    kept: Node | None = None  # in a part of a hoisted routine, the input that is the array between the parts
    effects: Sequence[Node] = ()  # the stores and calls that fill that array

    @cached_property
    def arguments(self) -> dict[Node, Argument]:
        """What each input of a public function means."""
        return dict(zip(self.inputs, self.entry.function.arguments, strict=True)) if self.entry else {}

    @cached_property
    def used_inputs(self) -> list[Node]:
        """The inputs on which something depends."""
        used = set(self.nodes)
        return [node for node in self.inputs if node in used]

    @cached_property
    def roots(self) -> list[Node]:
        """The nodes whose values are stored or returned."""
        states = self.loop.states if self.loop else ()
        returned = [node for _, node in self.outputs]
        return [*(s.initial for s in states), *(s.following for s in states), *returned, *self.effects]

    @cached_property
    def nodes(self) -> list[Node]:
        """All that is computed, each node after its arguments."""
        return reachable(self.roots)

    @cached_property
    def arrays(self) -> list[Array]:
        """The constant ones that it reads from."""
        return [array for array in self._read if isinstance(array, Array)]

    @cached_property
    def supplied(self) -> list[SuppliedArray]:
        """The arrays that must be supplied before it runs, for itself or for what it calls."""
        own = [array for array in self._read if isinstance(array, SuppliedArray)]
        return list(dict.fromkeys([*own, *(a for callee in self.callees.values() for a in callee.routine.supplied)]))

    @cached_property
    def _read(self) -> list[Array | SuppliedArray]:
        return list(dict.fromkeys(node.value[0] for node in self.nodes if node.op == "lookup"))

    @cached_property
    def after_loop(self) -> set[Node]:
        """The nodes that depend on where the iteration ends."""
        late: set[Node] = set()
        for node in self.nodes if self.loop else ():
            if node.op == "final" or not late.isdisjoint(node.arguments):
                late.add(node)
        return late

    @cached_property
    def tables(self) -> frozenset[Table]:
        """Those whose numbers are in it, or in what it calls."""
        return self.own_tables.union(*(callee.routine.tables for callee in self.callees.values()))

    @cached_property
    def iterates(self) -> bool:
        """Whether it, or anything that it calls, has a loop."""
        return self.loop is not None or any(callee.routine.iterates for callee in self.callees.values())

    @cached_property
    def cost(self) -> int:
        """Operations per point, roughly. Guarded calls are the exception, and are left out."""
        return self._operations(_TYPICAL_STEPS, attrgetter("cost"))

    @cached_property
    def least_cost(self) -> int:
        """The same where each iteration ends after one pass, as many do."""
        return self._operations(1, attrgetter("least_cost"))

    def _operations(self, steps: int, cost_of: Callable[[Routine], int]) -> int:
        total = 0
        for node in self.nodes:
            if node.op == "call":
                weight = cost_of(self.callees[node].routine) if node.arguments[0].op == "truth" else 0
            elif node.op == "poly":
                weight = len(node.arguments) - 2
            else:
                weight = (
                    _ELEMENTARY_COST if node.op in ELEMENTARY else node.op not in _LEAVES | {"result", "neg", "keep"}
                )
            total += weight * (steps if node.varying else 1)
        return total

    @property
    def is_short(self) -> bool:
        """Whether the calls in it take a noticeable share of its time."""
        return self.cost <= _SHORT_COST and not self._branches

    @property
    def wraps_short_solver(self) -> bool:
        """Whether it calls a solver, and is so brief that its calls, which spill every vector, slow it much."""
        # A guarded call counts for nothing in the cost, however much would be written out for it.
        others = [callee.routine for callee in self.callees.values() if not callee.routine.iterates]
        is_brief = all(routine.cost <= _SHORT_SOLVER_COST for routine in (self, *others))
        return self.iterates and self.loop is None and is_brief

    @property
    def vectorises(self) -> bool:
        """Whether it is plain arithmetic, which a compiler can vectorise once it is written out inside a loop."""
        is_plain = not any(node.op in ELEMENTARY for routine in with_callees([self]) for node in routine.nodes)
        return self.cost <= _MOST_INLINED and not self._branches and is_plain

    @cached_property
    def _branches(self) -> bool:
        calls = self.callees.items()
        return bool(self.loop) or any(call.arguments[0].op != "truth" or to.routine._branches for call, to in calls)

    @cached_property
    def named(self) -> list[Node]:
        """The nodes that get a statement of their own, in order. All others are written where they are used."""
        uses = Counter(argument for node in self.nodes for argument in node.arguments)
        uses.update(self.roots)
        only_returned = {node for _, node in self.outputs if uses[node] == 1}.union(self.effects)
        for node in self.nodes:
            if node.op == "poly" and len(node.arguments) > 3:  # its variable is written once for each power
                uses[node.arguments[0]] += 1
            if node.op in HORNER_STEPS:  # a coefficient that is a polynomial itself reads better on its own line
                uses.update(argument for argument in node.arguments if argument.op == "poly")
            if node.varying:  # keeps what the loop does not change out of it
                uses.update(argument for argument in node.arguments if not argument.varying)
        # The states change together, so each new value is complete before the first is assigned.
        uses.update(state.following for state in (self.loop.states[:-1] if self.loop else ()))
        first = [node for node in self.preliminaries if node in uses]
        uses.update(first)
        sizes: dict[Node, int] = {}
        named = []
        for node in dict.fromkeys([*reachable(first), *self.nodes]):
            size = 0 if node.op in _LEAVES | {"result"} else 1 + sum(sizes[argument] for argument in node.arguments)
            stays_inline = not size or (node.op == "neg" and size == 1) or node in only_returned
            if node.op == "call" or (not stays_inline and (uses[node] > 1 or size >= _LONGEST_EXPRESSION)):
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
    """Whether a node's value is true or false, rather than a number."""
    return node.op in CONDITIONS or node.op == "truth" or (node.op == "state" and node.value in ("running", "solved"))


def with_callees(routines: Iterable[Routine], stop_at: Container[Routine] = ()) -> list[Routine]:
    """The routines and all that they call, each after its callees. What those in `stop_at` call is left out."""
    order: dict[Routine, None] = {}

    def visit(routine: Routine) -> None:
        if routine not in order:
            for callee in () if routine in stop_at else routine.callees.values():
                visit(callee.routine)
            for companion in routine.linearisation:
                visit(companion)
            order[routine] = None

    for routine in routines:
        visit(routine)
    return list(order)
