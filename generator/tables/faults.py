"""How the doubts about a table reach its user, and the wording that the reader's messages share."""

import contextlib
import difflib
import heapq
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from itertools import pairwise
from pathlib import Path

from ..errors import TableWarning

Listener = Callable[[TableWarning], object]
_PACKAGE = __name__.partition(".")[0]


class Fault(Exception):
    """A cause without a place. The caller that knows the place turns it into a TableError."""


def _warn_the_caller(warning: TableWarning) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


_listener: ContextVar[Listener] = ContextVar("teosgen_listener", default=_warn_the_caller)


def warn(path: Path, line: int | None, cause: str) -> None:
    """Tells the user of something doubtful in a table. Any stage may call this, in any process, and repeat it."""
    _listener.get()(TableWarning(path, line, cause))


@contextlib.contextmanager
def each_warning_once(listener: Listener | None = None) -> Iterator[None]:
    """Passes each distinct warning of the block to `listener`, or else to where it would have gone."""
    receive = listener or _listener.get()
    seen = set()

    def if_new(warning: TableWarning) -> None:
        if (key := (os.path.realpath(warning.path), warning.line, warning.cause)) not in seen:
            seen.add(key)
            receive(warning)

    token = _listener.set(if_new)
    try:
        yield
    finally:
        _listener.reset(token)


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
    respelled = [candidate for candidate in likely if candidate.replace("_", "") == typed.replace("_", "")]
    nearest = [typed] if typed in by_lower_case else respelled or difflib.get_close_matches(typed, likely, n=1)
    message = f"unknown {what} {quoted(name)}"
    if nearest:
        return f"{message}; did you mean {quoted(by_lower_case[nearest[0]])}?"
    return f"{message}; expected one of: {', '.join(names)}" if 0 < len(names) <= 16 else message
