"""Routines as the procedures of a vendored file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from ..errors import InputError
from ..graph.nodes import ELEMENTARY, Node
from ..graph.routine import Routine, with_callees
from ..targets.dialect import Text
from ..targets.listing import Listing, Names
from .dialects import Fortran, Python, ScalarC, Vendored
from .selection import Entry
from .tidying import tidied

_LONGEST_FORTRAN_NAME = 63
_MOST_INLINED = 1500  # operations


class Procedure(Listing):
    """A listing with integer parameters. `entry` is None if it is private."""

    def __init__(
        self, routine: Routine, original: Routine, entry: Entry | None, dialect: Vendored, names: Mapping[Routine, str]
    ) -> None:
        self.entry, self._original, self._vendored = entry, original, dialect
        arguments = zip(routine.inputs, entry.function.arguments, strict=True) if entry else ()
        self._integers = {node: a for node, a in arguments if a.is_integer and dialect.has_integers}
        super().__init__(routine, dialect, names)
        self.integers = [self._names[node] for node in self._integers]
        self.arguments = dict(zip(self.parameters, entry.function.arguments, strict=True)) if entry else {}

    @cached_property
    def vectorises(self) -> bool:
        """Whether it is plain arithmetic, and so worth writing out inside a loop."""
        nodes = [node for routine in with_callees([self._original]) for node in routine.nodes]
        branches = any(
            node.op in ELEMENTARY or (node.op == "call" and node.arguments[0].op != "truth") for node in nodes
        )
        return not branches and not self._original.iterates and self._original.cost <= _MOST_INLINED

    def variables(self, conditions: bool) -> list[str]:
        """The local variables that hold conditions, or else those that hold numbers."""
        names: list[str] = []
        for statement in (*self.before, *self.states, *self.inside, *self.after):
            if hasattr(statement, "results"):
                names += [] if conditions else statement.results
            elif statement.is_condition == conditions:
                names.append(statement.name)
        return names

    def _text(self, node: Node) -> Text:
        if node in self._integers:
            return self._dialect.operation("to_real", [Text(self._names[node])])
        if node not in self._names and node.op in ("lt", "le", "eq"):
            left, right = node.arguments
            if left is right and node.op == "eq":
                return self._dialect.operation("is_number", [self._text(left)])
            for integer, other in ((left, right), (right, left)):
                if integer in self._integers and other.op == "constant" and other.value.denominator == 1:
                    texts = {integer: Text(self._names[integer]), other: Text(self._whole(integer, node.op, other))}
                    return self._dialect.operation("same" if node.op == "eq" else node.op, [texts[left], texts[right]])
        return super()._text(node)

    def _whole(self, integer: Node, op: str, constant: Node) -> str:
        assert self.entry is not None
        words = dict(enumerate(self.entry.constants(self._integers[integer]))) if op == "eq" else {}
        value = int(constant.value)
        return f"{self._vendored.prefix.upper()}_{words[value]}" if value in words else str(value)


def public_name(entry: Entry, dialect: Vendored) -> str:
    return entry.name if isinstance(dialect, Python) else f"{dialect.prefix}_{entry.name}"


def constants_of(entries: Iterable[Entry], dialect: Vendored) -> list[list[str]]:
    """The named constants of each argument that has choices."""
    groups = [entry.constants(a) for entry in entries for a in entry.function.arguments if a.choices]
    longest = {group[0]: group for group in sorted(groups, key=len)}
    return [[f"{dialect.prefix.upper()}_{name}" for name in group] for group in longest.values()]


def procedures(routines: Mapping[Entry, Routine], dialect: Vendored, clamp: bool) -> list[Procedure]:
    """The private procedures, each after all that it calls, and then the public ones."""
    entries = {routine: entry for entry, routine in routines.items()}
    copies = tidied({routine: entry.function for routine, entry in entries.items()}, clamp)
    originals = {copy: routine for routine, copy in copies.items()}
    public = {copies[routine]: public_name(entry, dialect) for routine, entry in entries.items()}
    pool = Names(dialect, _verified([*public.values()], constants_of(routines, dialect), dialect))
    stem = {ScalarC: f"{dialect.prefix}_k_", Fortran: "k_"}.get(type(dialect), "")
    hidden = "_" if isinstance(dialect, Python) else ""
    names = {copy: hidden + pool.new(stem + copy.name) for copy in with_callees(public) if copy not in public} | public
    return [Procedure(copy, originals[copy], entries.get(originals[copy]), dialect, names) for copy in names]


def _verified(functions: list[str], constants: list[list[str]], dialect: Vendored) -> list[str]:
    """All public names, which unlike the private ones cannot give way to each other."""
    names = [*functions, *(name for group in constants for name in group)]
    names += [f"{name}_n" for name in functions if isinstance(dialect, ScalarC)]
    seen: set[str] = set()
    for name in names:
        key = name.lower() if dialect.ignores_case else name
        if key in seen:
            case = " (Fortran ignores letter case)" * dialect.ignores_case
            raise InputError(f"two things would be called {name}{case}; vendor them apart, each with its own --prefix")
        if isinstance(dialect, Fortran) and len(name) > _LONGEST_FORTRAN_NAME:
            raise InputError(
                f"{name} is longer than Fortran's {_LONGEST_FORTRAN_NAME} characters; shorten the --prefix"
            )
        seen.add(key)
    return names
