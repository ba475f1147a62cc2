"""The wording that the reader's messages share."""

from __future__ import annotations

import difflib
from collections.abc import Iterable


class Fault(Exception):
    """A cause without a place. `Node.placed` turns it into a TableError."""


def quoted(text: str) -> str:
    """A table's own text, made fit for a message of one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """Names the nearest known name, or else all of them if they are few."""
    names = list(known)
    by_lower_case = {candidate.lower(): candidate for candidate in names}
    nearest = difflib.get_close_matches(name[:100].lower(), by_lower_case, n=1)
    message = f"unknown {what} {quoted(name)}"
    if nearest:
        return f"{message}; did you mean {quoted(by_lower_case[nearest[0]])}?"
    return f"{message}; expected one of: {', '.join(names)}" if 0 < len(names) <= 16 else message
