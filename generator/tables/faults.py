"""The wording that the reader's messages share."""

import difflib
import heapq
from collections.abc import Iterable
from itertools import pairwise


class Fault(Exception):
    """A cause without a place. The caller that knows the place turns it into a TableError."""


def quoted(text: str) -> str:
    """A table's own text, made fit for a message of one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(count: int, noun: str) -> str:
    """A count with its noun, such as "1 row" or "2 rows"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """The message for an unknown name. It offers the nearest known one, or else all of them if they are few."""
    names = list(known)
    by_lower_case = {candidate.lower(): candidate for candidate in names}
    typed = name[:100].lower()
    pairs = set(pairwise(typed))  # a cheap first cut, since difflib is slow on thousands of names
    likely = heapq.nlargest(100, by_lower_case, key=lambda candidate: len(pairs.intersection(pairwise(candidate))))
    nearest = [typed] if typed in by_lower_case else difflib.get_close_matches(typed, likely, n=1)
    message = f"unknown {what} {quoted(name)}"
    if nearest:
        return f"{message}; did you mean {quoted(by_lower_case[nearest[0]])}?"
    return f"{message}; expected one of: {', '.join(names)}" if 0 < len(names) <= 16 else message
