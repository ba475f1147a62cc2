"""Routines as named statements in one dialect, ready for a template to arrange."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from ..graph.nodes import Node
from ..graph.routine import Routine, is_condition, with_callees
from .dialect import ATOM, UNARY, Dialect, Text


@dataclass(frozen=True)
class Assignment:
    name: str
    code: str
    is_condition: bool
    is_call = False


@dataclass(frozen=True)
class Call:
    """Where `guard` is false the results are not used, so the call may be skipped."""

    callee: str
    arguments: list[str]
    results: list[str]
    guard: str | None
    is_call = True


Statement = Assignment | Call
# The shapes of the macros in C's headers and in ours, and of our own functions.
_MACRO = re.compile(r"[A-Z][A-Z0-9]{2,}_[A-Z][A-Z0-9_]*|(M|FP)_[A-Z0-9_]+|EOF|teos_.*")


class Names:
    """Hands out identifiers that are distinct and legal in a dialect."""

    def __init__(self, dialect: Dialect, taken: Iterable[str] = ()) -> None:
        self._dialect = dialect
        self._taken = {self._key(name) for name in (*dialect.reserved, *taken)}
        self._counts: Counter[str] = Counter()

    def _key(self, name: str) -> str:
        return name.lower() if self._dialect.ignores_case else name

    def new(self, label: str | None) -> str:
        stem = re.sub(r"\W", "_", label or "t", flags=re.ASCII).lstrip("_")[: self._dialect.longest_name - 4]
        name = stem if label else None
        while name is None or self._key(name) in self._taken:
            self._counts[stem] += 1
            name = f"{stem}_v{self._counts[stem] + 1}" if label else f"t{self._counts[stem]}"
        self._taken.add(self._key(name))
        return name


class _LocalNames(Names):
    def new(self, label: str | None) -> str:
        return super().new(f"v_{label}" if label and _MACRO.fullmatch(label) else label)


class Listing:
    """One routine: statements `before` its loop, `inside` it and `after` it, and the code of each output.

    The `states` are declared before the loop. The `updates` end each pass, in the order given.
    """

    def __init__(self, routine: Routine, dialect: Dialect, routine_names: Mapping[Routine, str]) -> None:
        self.routine, self._dialect, self._routine_names = routine, dialect, routine_names
        self.name = routine_names[routine]
        self._pool = _LocalNames(dialect, [self.name, *(routine_names[c.routine] for c in routine.callees.values())])
        self._names = {node: self._pool.new(node.value) for node in routine.inputs}
        self.parameters = list(self._names.values())
        self.unused = [name for node, name in self._names.items() if node not in set(routine.nodes)]
        self.outputs = [self._pool.new(label) for label, _ in routine.outputs]
        states = routine.loop.states if routine.loop else ()
        self._names |= {state.variable: self._pool.new(state.variable.label) for state in states}
        self.before: list[Statement] = []
        self.inside: list[Statement] = []
        self.after: list[Statement] = []
        for node in routine.named:
            part = self.inside if node.varying else self.after if node in self._after_loop else self.before
            part.append(self._call(node) if node.op == "call" else self._assign(self._pool.new(node.label), node, node))
        self.states = [self._assign(self._names[s.variable], s.initial) for s in states]
        self.updates = [self._assign(self._names[s.variable], s.following) for s in reversed(states)]
        self.values = [self._value(node) for _, node in routine.outputs]

    @cached_property
    def _after_loop(self) -> set[Node]:
        late: set[Node] = set()
        for node in self.routine.nodes if self.routine.loop else ():
            if node.op == "final" or not late.isdisjoint(node.arguments):
                late.add(node)
        return late

    def _assign(self, name: str, value: Node, names: Node | None = None) -> Assignment:
        assignment = Assignment(name, self._value(value), is_condition(value))
        if names is not None:
            self._names[names] = name
        return assignment

    def _call(self, call: Node) -> Call:
        guard, *arguments = call.arguments
        results = []
        for node in self.routine.results_of(call):
            results.append(self._pool.new("unused" if node is None else node.label))
            if node is not None:
                self._names[node] = results[-1]
        callee = self._routine_names[self.routine.callees[call].routine]
        return Call(
            callee, list(map(self._value, arguments)), results, None if guard.op == "truth" else self._value(guard)
        )

    def _value(self, node: Node) -> str:
        return self._dialect.operand(node, self._text(node), "value").code

    def _text(self, node: Node) -> Text:
        if node in self._names:
            return Text(self._names[node])
        if node.op == "final":
            return self._text(node.arguments[0])
        if node.op == "constant":
            return Text(self._dialect.number(node.value), UNARY if node.value < 0 else ATOM)
        operands = [self._dialect.operand(argument, self._text(argument), node.op) for argument in node.arguments]
        return self._dialect.operation(node.op, operands)


def listings(
    public: Mapping[Routine, str], dialect: Dialect, prefix: str = "", external: Mapping[Routine, str] | None = None
) -> list[Listing]:
    """The routines under the names given, each after all that it calls. Private names start with `prefix`.

    `external` routines are defined elsewhere, under the names given there.
    """
    external = external or {}
    given = {**public, **external}
    routines = with_callees(public, stop_at=external)
    pool = Names(dialect, given.values())
    hidden = prefix[: len(prefix) - len(prefix.lstrip("_"))]
    names = {routine: given.get(routine) or hidden + pool.new(prefix + routine.name) for routine in routines}
    return [Listing(routine, dialect, names) for routine in routines if routine not in external]
