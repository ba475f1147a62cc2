"""Routines as named statements in one language, ready for a template to arrange."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..graph.nodes import Node
from ..graph.routine import Routine, is_condition, with_callees
from .forms import ATOM, UNARY, Text
from .language import Language
from .names import Names, public_names


@dataclass(frozen=True)
class Assignment:
    """A statement that gives a number, or else a condition, a name."""

    name: str
    code: str
    is_condition: bool
    is_call = False


@dataclass(frozen=True)
class Call:
    """A statement that calls a routine. Where `guard` is false the results are not used, so it may be skipped."""

    callee: str
    arguments: list[str]
    results: list[str]
    guard: str | None
    is_call = True


class Listing:
    """One routine: statements `before` its loop, `inside` it and `after` it, and the `values` of its `outputs`.

    The `states` are declared before the loop. The `updates` end each pass, in the order given.
    `arrays` gives the name of each that it reads from, and that the template must define. A supplied array is
    defined once for the file, under the language's `supplied_name`.
    In a part of a hoisted routine, the parameter `kept` is an array, which the `stores` fill.
    `entry` is the public function that it computes, if any, and `arguments` holds that function's, by parameter.
    """

    def __init__(self, routine: Routine, language: Language, routine_names: Mapping[Routine, str]) -> None:
        self.routine, self.entry, self.language = routine, routine.entry, language
        self.name, self._routine_names = routine_names[routine], routine_names
        self.linearisation = [routine_names[companion] for companion in routine.linearisation]
        self._supplied = {array: language.supplied_name(array) for array in routine.supplied}
        callees = [routine_names[callee.routine] for callee in routine.callees.values()]
        self._pool = Names(language, [self.name, *callees, *self._supplied.values()])
        self._names = {node: self._pool.variable(node.value) for node in routine.inputs}
        self._integers = {node: a for node, a in routine.arguments.items() if a.is_integer and language.has_integers}
        self.parameters = list(self._names.values())
        self.arguments = {self._names[node]: argument for node, argument in routine.arguments.items()}
        self.integers = [self._names[node] for node in self._integers]
        self.kept = self._names[routine.kept] if routine.kept else None
        self.unused = [self._names[node] for node in routine.inputs if node not in routine.used_inputs]
        self.outputs = [self._pool.variable(label) for label, _ in routine.outputs]
        self.arrays = {array: self._pool.new(array.name, language.array_prefix(self.name)) for array in routine.arrays}

        states = routine.loop.states if routine.loop else ()
        self._names |= {state.variable: self._pool.variable(state.variable.label) for state in states}
        self.before: list[Assignment | Call] = []
        self.inside: list[Assignment | Call] = []
        self.after: list[Assignment | Call] = []
        self._print()

    def _print(self) -> None:
        routine = self.routine
        states = routine.loop.states if routine.loop else ()
        for node in routine.named:
            part = self.inside if node.varying else self.after if node in routine.after_loop else self.before
            part.append(self._call(node) if node.op == "call" else self._definition(node))
        self.states = [self._assignment(self._names[s.variable], s.initial) for s in states]
        self.updates = [self._assignment(self._names[s.variable], s.following) for s in reversed(states)]
        self.values = [self._value(node) for _, node in routine.outputs]
        self.stores = [self._text(node).code for node in routine.effects if node.op != "call"]

    def variables(self, conditions: bool) -> list[str]:
        """The local variables that hold conditions, or else those that hold numbers."""
        names: list[str] = []
        for statement in (*self.before, *self.states, *self.inside, *self.after):
            if isinstance(statement, Call):
                names += [] if conditions else statement.results
            elif statement.is_condition == conditions:
                names.append(statement.name)
        return names

    def _assignment(self, name: str, value: Node) -> Assignment:
        return Assignment(name, self._value(value), is_condition(value))

    def _definition(self, node: Node) -> Assignment:
        assignment = self._assignment(self._pool.variable(node.label), node)
        self._names[node] = assignment.name
        return assignment

    def _call(self, call: Node) -> Call:
        guard, *arguments = call.arguments
        results = []
        for node in self.routine.results_of(call):
            results.append(self._pool.variable("unused" if node is None else node.label))
            if node is not None:
                self._names[node] = results[-1]
        callee = self._routine_names[self.routine.callees[call].routine]
        if guard.op == "truth":
            return Call(callee, list(map(self._value, arguments)), results, None)
        self.language.used.add("guarded_call")
        return Call(callee, list(map(self._value, arguments)), results, self._value(guard))

    def _value(self, node: Node) -> str:
        return self.language.operand(node, self._text(node), "value").code

    def _text(self, node: Node) -> Text:
        language = self.language
        if node in self._names:
            name = Text(self._names[node])
            return language.operation("to_real", [name]) if node in self._integers else name
        if node.op == "final":
            return self._text(node.arguments[0])
        if node.op == "constant":
            return Text(language.number(node.value), UNARY if node.value < 0 else ATOM)
        if node.op == "lookup":
            array, offset = node.value
            name = Text(self._supplied.get(array) or self.arrays[array])
            op = "supplied" if array in self._supplied and "supplied" in language.forms else "lookup"
            return language.operation(op, [name, self._text(node.arguments[0]), Text(str(offset))])
        if node.op == "eq" and node.arguments[0] is node.arguments[1]:
            return language.operation("is_number", [self._text(node.arguments[0])])
        if node.op in ("lt", "le", "eq") and (comparison := self._integer_comparison(node)):
            return comparison
        return language.operation(node.op, [language.operand(a, self._text(a), node.op) for a in node.arguments])

    def _integer_comparison(self, node: Node) -> Text | None:
        """An order is compared with a whole number as an integer, and a choice by its name."""
        for integer, other in (node.arguments, reversed(node.arguments)):
            if self.entry and integer in self._integers and other.op == "constant" and other.value.denominator == 1:
                words = self.language.constants(self.entry, self._integers[integer]) if node.op == "eq" else []
                whole = dict(enumerate(words)).get(int(other.value), str(other.value))
                operands = [Text(self._names[integer] if a is integer else whole) for a in node.arguments]
                op = "same" if node.op == "eq" else f"integer_{node.op}"
                return self.language.operation(op if op in self.language.forms else node.op, operands)
        return None


def listings(
    public: Mapping[Routine, str],
    language: Language,
    *,
    external: Mapping[Routine, str] | None = None,
    taken: Sequence[str] = (),
    tag: str = "",
    kind: type[Listing] = Listing,
) -> list[Listing]:
    """The routines under the names given, each after all that it calls. Private ones get names that start with `tag`.

    `external` routines are defined elsewhere, under the names given there.
    """
    external = external or {}
    given = {**public, **external}
    routines = with_callees(public, stop_at=external)
    pool = Names(language, [*given.values(), *taken])
    names = {
        routine: given.get(routine) or pool.new(routine.name, language.private_prefix + tag) for routine in routines
    }
    return [kind(routine, language, names) for routine in routines if routine not in external]


def public_listings(routines: Sequence[Routine], language: Language) -> list[Listing]:
    """The listings of public functions, under the names by which a model calls them."""
    entries = {routine: routine.entry for routine in language.prepared(routines) if routine.entry}
    names = {routine: language.public_name(entry) for routine, entry in entries.items()}
    return listings(names, language, taken=public_names(list(entries.values()), language))
