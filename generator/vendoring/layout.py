"""Breaks long statements where a person would: after a comma or before an operator, as far out as it can."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..targets.rendering import WIDTH

_GOOD_BREAK = re.compile(r"(?<=,) | (?=[-+:] |&& |\|\| |\.and\. |\.or\. |result\()")
# In columns: what a break may give up to be one parenthesis further out, and to be at a good place.
_DEPTH_COST, _GOOD_BONUS = 8, 60


def statement(text: str, indent: int, continuation: str = "") -> str:
    lines, line = [], " " * indent + text
    while len(line) > WIDTH and (place := _best_break(line, WIDTH - len(continuation))):
        lines.append(line[:place] + continuation)
        line = " " * (indent + 4) + line[place + 1 :]
    return "\n".join([*lines, line])


def _best_break(line: str, room: int) -> int | None:
    good = {match.start() for match in _GOOD_BREAK.finditer(line, 0, room + len(" result("))}
    margin = len(line) - len(line.lstrip())
    scores, depth = {}, 0
    for place, letter in enumerate(line[: room + 1]):
        depth += (letter == "(") - (letter == ")")
        if letter == " " and place > margin:
            scores[place] = place - _DEPTH_COST * depth + _GOOD_BONUS * (place in good)
    return max(scores, key=scores.__getitem__, default=None)


def declarations(lead: str, names: Sequence[str], indent: int) -> list[str]:
    """A statement per line, since Fortran limits the number of continuation lines."""
    lines: list[str] = []
    for name in names:
        if lines and len(f"{lines[-1]}, {name}") <= WIDTH:
            lines[-1] += f", {name}"
        else:
            lines.append(f"{' ' * indent}{lead} :: {name}")
    return lines
