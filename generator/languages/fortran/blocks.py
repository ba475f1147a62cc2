"""A kernel as plain loops over a block of points, each of which a compiler can vectorise without inlining a call."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from ...graph.nodes import Node
from ...graph.routine import Routine, is_condition
from ..language import Language
from ..listing import Assignment, Call, Listing

_RANKS = (1, 2, 3)


def array_ranks(reals: int) -> dict[str, tuple[int, int]]:
    """The rank of each form for whole arrays, and how many of its last arguments are scalars, by its name's prefix."""
    return {f"r{rank}": (rank, 0) for rank in _RANKS} | ({"r1s": (1, 1)} if reals > 1 else {})


@dataclass(eq=False)
class Stage:
    """One loop over the points, and then the calls that had to wait for it."""

    assignments: list[Assignment] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)


class BlockListing(Listing):
    """A private routine as `stages` before, inside and after its iteration. A public one is left as it is.

    A value is an array only if another stage or a call reads it. `locals` has the names, by whether they are
    conditions and whether they are arrays. There are `count` points, of which `index` is the present one.
    """

    tag = "block_"  # in the name of each kernel

    def __init__(self, routine: Routine, language: Language, routine_names: Mapping[Routine, str]) -> None:
        self.stages: list[list[Stage]] = [[], [], []]
        self.locals: dict[tuple[bool, bool], list[str]] = {}
        super().__init__(routine, language, routine_names)

    @property
    def reals(self) -> list[str]:
        """The parameters that are not integers."""
        return [name for name in self.parameters if name not in self.integers]

    @property
    def array_forms(self) -> dict[str, tuple[int, list[str]]]:
        """The procedures behind a public name, besides the elemental one: the rank of each, and its real scalars."""
        stem = self._routine_names[next(iter(self.routine.callees.values())).routine].partition(self.tag)[2]
        reals = self.reals
        forms = array_ranks(len(reals)).items()
        return {f"{prefix}_{stem}": (rank, reals[len(reals) - scalars :]) for prefix, (rank, scalars) in forms}

    def _print(self) -> None:
        self.count, self.index = map(self._pool.variable, "ni")
        routine = self.routine
        if self.entry:
            self.own = {label: self._pool.variable(label) for label in ("given", "out", "first", "last")}
            super()._print()
            return
        states = routine.loop.states if routine.loop else ()
        self.running = self._names[states[0].variable] if states else None
        place, ends = self._place_calls()
        last = ends[2] if states else ends[0]
        stored = [
            *((self._names[state.variable], state.initial, ends[0]) for state in states),
            *((self._names[state.variable], state.following, ends[1]) for state in reversed(states)),
        ]
        self._whole = {node: self._names[node] for node in (*routine.inputs, *(s.variable for s in states))}
        for state in states:
            self.locals.setdefault((is_condition(state.variable), True), []).append(self._names[state.variable])
        for name, (_, node) in zip(self.outputs, routine.outputs, strict=True):
            if node.op == "result" and node not in self._whole:
                self._whole[node] = name
            else:
                stored.append((name, node, last))
        self._names = {node: f"{name}({self.index})" for node, name in self._whole.items()}

        shared = self._place_assignments(place, ends, [(node, stage) for _, node, stage in stored])
        for node in routine.named:
            if node.op == "call":
                place[node].calls.append(self._block_call(node, place[node]))
            else:
                code = self._value(node)
                name = self._declare(node, node in shared)
                place[node].assignments.append(Assignment(name, code, is_condition(node)))
        for name, node, stage in stored:
            stage.assignments.append(self._assignment(f"{name}({self.index})", node))

    def _part(self, node: Node) -> int:
        return 1 if node.varying else 2 if node in self.routine.after_loop else 0

    def _place_calls(self) -> tuple[dict[Node, Stage], list[Stage]]:
        """Each call comes as early as it can, which makes the stages few. Also gives the last stage of each part."""
        ready: dict[Node, int] = {}
        for node in self.routine.nodes:
            earlier = (ready[a] for a in node.arguments if self._part(a) == self._part(node))
            ready[node] = max(earlier, default=0) + (node.op == "result")
        for part, stages in enumerate(self.stages):
            stages += [Stage() for _ in range(1 + max((ready[n] for n in ready if self._part(n) == part), default=0))]
        place = {call: self.stages[self._part(call)][ready[call]] for call in ready if call.op == "call"}
        return place, [stages[-1] for stages in self.stages]

    def _place_assignments(
        self, place: dict[Node, Stage], ends: Sequence[Stage], stored: Iterable[tuple[Node, Stage]]
    ) -> set[Node]:
        """Each comes as late as it can, which makes the arrays few. Gives the nodes that must be arrays."""
        order = dict(zip((stage for stages in self.stages for stage in stages), count()))
        named, shared = set(self.routine.named), set[Node]()
        readers: dict[Node, set[Stage]] = {node: set() for node in self.routine.nodes}
        for node, stage in stored:
            readers[node].add(stage)
        for node in reversed(self.routine.nodes):
            if node.op == "call":
                shared.update(node.arguments)
            elif node in named:
                place[node] = min((ends[self._part(node)], *readers[node]), key=order.__getitem__)
                shared.update([node] if readers[node] != {place[node]} else [])
            for argument in node.arguments:
                readers[argument] |= {place[node]} if node in named else readers[node]
        return shared

    def _declare(self, node: Node, is_array: bool) -> str:
        name = self._pool.variable(node.label)
        self.locals.setdefault((is_condition(node), is_array), []).append(name)
        if is_array:
            self._whole[node] = name
        self._names[node] = f"{name}({self.index})" if is_array else name
        return self._names[node]

    def _array(self, node: Node, stage: Stage) -> str:
        """The name of an array that holds the node's values by the end of the stage."""
        node = node.arguments[0] if node.op == "final" else node
        if node in self._whole:
            return self._whole[node]
        name = self._pool.variable(node.label)
        self.locals.setdefault((is_condition(node), True), []).append(name)
        stage.assignments.append(self._assignment(f"{name}({self.index})", node))
        return name

    def _block_call(self, call: Node, stage: Stage) -> Call:
        guard, *arguments = call.arguments
        passed = [self._array(argument, stage) for argument in arguments]
        results: list[str] = []
        for node in self.routine.results_of(call):
            result = node or call.graph.make("unused", [call], len(results)).labelled("unused")
            if result not in self._whole:
                self._declare(result, is_array=True)
            results.append(self._whole[result])
        callee = self._routine_names[self.routine.callees[call].routine]
        return Call(callee, passed, results, None if guard.op == "truth" else self._array(guard, stage))
