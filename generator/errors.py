"""The errors and warnings that the command line reports as one message, without a traceback."""

from __future__ import annotations

import contextlib
import difflib
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

_FRAMES = 8000  # within the usual 8 MB of stack


class InputError(ValueError):
    """Bad input or usage: exit code 2."""


class _Placed(Exception):
    """A message about one place in a table."""

    def __init__(self, path: Path, line: int | None, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}" if line else f"{path}: {cause}")
        self.path, self.line, self.cause = path, line, cause

    def __reduce__(self) -> tuple[type[_Placed], tuple[Path, int | None, str]]:
        return type(self), (self.path, self.line, self.cause)


class TableError(_Placed, InputError):
    """A fault in a table: `path`, `line` and `cause`."""


class TableWarning(_Placed, UserWarning):
    """Something in a table that is legal, but may not be what its author meant: `path`, `line` and `cause`."""


def as_spelt(name: str, known: Iterable[str]) -> str:
    """The one known name that differs from a typed one in letter case at most; else the typed one."""
    matches = {other for other in known if other.lower() == name.lower()}
    return matches.pop() if len(matches) == 1 else name


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that a user typed and that nothing has, with the nearest that something has."""
    by_lower_case = {other.lower(): other for other in known}
    nearest = [by_lower_case[close] for close in difflib.get_close_matches(name.lower(), by_lower_case, 1)]
    return InputError(
        f"there is no {what} '{name}'; " + (f"did you mean '{nearest[0]}'?" if nearest else "see `teosgen list`")
    )


@contextlib.contextmanager
def deep_formulas(path: Path) -> Iterator[None]:
    """Room to differentiate nested formulas, which takes some forty frames a level; beyond it, an error."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(max(usual, _FRAMES))
    try:
        yield
    except RecursionError:
        raise TableError(path, None, "the formulas are nested too deeply to be differentiated") from None
    finally:
        sys.setrecursionlimit(usual)
