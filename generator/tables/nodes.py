"""A document's values as they were typed, each with its place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ..errors import TableError
from . import limits
from .faults import Fault, quoted, unknown, warn
from .numbers import doubts, read_number
from .text import tidy

_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
DECIMAL_COMMA = "is there a decimal comma? Write a decimal point"


@dataclass(slots=True)
class Node:
    """One value of a document, which is read as the type that the caller expects or else refused with its line.

    `what` in the methods names the value in a message. A value of None was left empty.
    """

    path: Path
    line: int
    value: str | list[Node] | dict[str, tuple[Node, Node]] | None

    def error(self, cause: str) -> TableError:
        """An error at this value's place, to be raised."""
        return TableError(self.path, self.line, cause)

    def warn(self, cause: str) -> None:
        """Tells of something doubtful at this value's place."""
        warn(self.path, self.line, cause)

    def text(self, what: str) -> str:
        """The value as text, which must not be empty."""
        if self.value is None or (isinstance(self.value, str) and not self.value.strip()):
            raise self.error(f"{what} is empty")
        if not isinstance(self.value, str):
            raise self._mismatch(what, "one value (put text that has brackets or colons in quotes)")
        return tidy(self.value)

    def number(self, what: str) -> Fraction:
        """The value as an exact number."""
        if not isinstance(self.value, str):
            raise self._mismatch(what, "a number")
        try:
            number = read_number(self.value)
        except Fault as fault:
            raise self.error(f"in {what}: {fault}") from None
        for doubt in doubts(self.value):
            self.warn(f"in {what}: {doubt}")
        return number

    def flag(self, what: str) -> bool:
        """The value as true or false."""
        if (word := self.text(what).lower()) not in _FLAGS:
            raise self._mismatch(what, "true or false")
        return _FLAGS[word]

    def items(self, what: str, most: int = limits.ENTRIES) -> list[Node]:
        """The items of a list; none if it was left empty."""
        if self.value is None:
            return []
        if not isinstance(self.value, list):
            raise self._mismatch(what, "a list, such as [a, b]")
        if len(self.value) > most:
            raise self.error(f"{what} has more than the limit of {most} entries")
        return self.value

    def entries(self, what: str, most: int = limits.ENTRIES) -> list[tuple[Node, Node]]:
        """The keys and values of a mapping whose keys the author chooses."""
        if self.value is None:
            return []
        if not isinstance(self.value, dict):
            raise self._mismatch(what, "a mapping of `key: value` (with a space after the colon)")
        if len(self.value) > most:
            raise self.error(f"{what} has more than the limit of {most} entries")
        for text, (key, value) in self.value.items():
            if value.value is None and text[:1].isdigit() and ")" not in text:
                raise key.error(f"a stray {quoted(text)} in {what}: {DECIMAL_COMMA}")
        return list(self.value.values())

    def fields(self, what: str, required: Sequence[str], optional: Sequence[str] = ()) -> dict[str, Node]:
        """The values of a mapping whose keys are fixed. An optional key that was left empty is absent."""
        found = {}
        for key, value in self.entries(what):
            name = key.text("a key")
            if name not in required and name not in optional:
                advice = " (inside {...}, put text that has a comma in quotes)" if value.value is None else ""
                raise key.error(f"in {what}: {unknown('key', name, [*required, *optional])}{advice}")
            if name in required or value.value not in (None, ""):
                found[name] = value
        for name in required:
            if name not in found:
                raise self.error(f"the key '{name}' is missing from {what}")
        return found

    def fields_or_value(self, what: str, optional: Sequence[str]) -> dict[str, Node]:
        """`name: x` is short for `name: {value: x}`."""
        return self.fields(what, ["value"], optional) if isinstance(self.value, dict) else {"value": self}

    def _mismatch(self, what: str, wanted: str) -> TableError:
        if isinstance(self.value, str):
            found = quoted(self.value)
        else:
            found = "empty" if self.value is None else "a list" if isinstance(self.value, list) else "a mapping"
        return self.error(f"{what} must be {wanted}, but is {found}")


def optional_text(fields: dict[str, Node], key: str) -> str:
    """The text of a field, or "" if it is absent."""
    return fields[key].text(f"'{key}'") if key in fields else ""
