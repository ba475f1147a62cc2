"""What the user asks for, and the command that asks for it again."""

from __future__ import annotations

import os
import re
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError

LANGUAGES = ("c", "fortran", "python")
PRECISIONS = ("float64", "float32")
DEFAULT_PREFIX = "teos"
_LONGEST_PREFIX = 24
# A file or module of one of these names would hide one that the output needs.
_NEEDED_MODULES = frozenset({"math", "features", "stddef", "stdio", "stdlib", "numpy", "iso_fortran_env"})


@dataclass(frozen=True)
class Request:
    names: tuple[str, ...]
    language: str
    out: Path
    prefix: str = DEFAULT_PREFIX
    single: bool = False
    clamp: bool = False
    tables: tuple[Path, ...] = ()

    def __post_init__(self) -> None:
        if not re.fullmatch("[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", self.prefix):
            rule = "a letter followed by letters, digits and single underscores"
            raise InputError(f"the prefix must be {rule}, not {self.prefix!r}")
        if len(self.prefix) > _LONGEST_PREFIX:
            raise InputError(f"the prefix is longer than {_LONGEST_PREFIX} characters")
        if self.prefix.lower() in _NEEDED_MODULES or (
            self.language == "python" and self.prefix in sys.stdlib_module_names
        ):
            raise InputError(f"the prefix names the files, and '{self.prefix}' would hide a standard header or module")

    def command(self, needs_working_directory: bool) -> str:
        """To be run in the output folder. Its paths are relative, so it holds in any copy of the user's project."""
        base = (Path.cwd() if needs_working_directory else self.out).resolve()
        words = ["teosgen", "vendor", *self.names, "--lang", self.language]
        words += ["--prefix", self.prefix] * (self.prefix != DEFAULT_PREFIX)
        words += ["--precision", "float32"] * self.single + ["--clamp"] * self.clamp
        for table in self.tables:
            words += ["--table", os.path.relpath(table.parent.resolve() / table.name, base)]
        command = shlex.join([*words, "--out", os.path.relpath(self.out.resolve(), base)])
        way = os.path.relpath(base, self.out.resolve())
        return command if way == "." else f"cd {shlex.quote(way)} && {command}"
