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


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that a user typed and that nothing has, with the nearest that something has."""
    nearest = difflib.get_close_matches(name, list(known), 1)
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
