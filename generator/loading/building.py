"""Generates and compiles one module outside teoslib."""

from __future__ import annotations

import importlib.util
import shutil
import tempfile
from pathlib import Path
from types import ModuleType

from teoslib import _build, _runtime

from ..errors import InputError
from ..libraries import table_module
from ..physics.catalogue import Catalogue
from ..physics.interface import Module
from ..pipeline import with_modules
from ..tables import Table
from ..targets import output
from ..targets.library import module_files

_LIBRARY = "kernels.so"


def build(module: Module, folder: Path) -> None:
    """Compiles for the instruction set that this machine uses, if teoslib has its C at all."""
    output.write(output.marked(module_files(module, _LIBRARY)), folder)
    isas = _runtime.available_isas()
    if isas:
        try:
            _build.compile_library(folder / "_c" / "modules" / f"{module.name}.c", folder / _LIBRARY, isas[-1:])
        except _build.BuildError as error:
            raise InputError(f"cannot compile {module.name}: {error}") from None


def build_entry(table: Table, entry: Path) -> None:
    """The entry appears whole or not at all. Of two processes that build it at once, the first one's stays."""
    with_modules([table], required=True)
    module = table_module(table, Catalogue(table.path.parent))
    try:
        entry.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=entry.parent, prefix=".building-") as scratch:
            folder = Path(scratch, "entry")
            build(module, folder)
            if entry.exists() and not (entry / f"{table.name}.py").is_file():
                shutil.rmtree(entry, ignore_errors=True)  # a cleaner took part of it
            folder.rename(entry)
    except OSError as error:
        if not (entry / f"{table.name}.py").is_file():
            raise InputError(f"cannot write to {entry.parent}: {error.strerror}; set TEOSGEN_CACHE") from None


def imported(name: str, folder: Path) -> ModuleType:
    """A module that `build` wrote, for use while its folder lasts."""
    spec = importlib.util.spec_from_file_location(name, folder / f"{name}.py")
    assert spec is not None and spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
