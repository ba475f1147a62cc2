"""The errors that the command line reports as one message, without a traceback."""

from __future__ import annotations

from pathlib import Path


class InputError(ValueError):
    """Bad input or usage: exit code 2."""


class TableError(InputError):
    """A fault in a table, with its place."""

    def __init__(self, path: Path, line: int | None, cause: str) -> None:
        super().__init__(f"{path}:{line}: {cause}" if line else f"{path}: {cause}")
        self.path, self.line, self.cause = path, line, cause

    def __reduce__(self) -> tuple[type[TableError], tuple[Path, int | None, str]]:
        return TableError, (self.path, self.line, self.cause)
