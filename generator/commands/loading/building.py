"""Generates and compiles one module outside teoslib."""

import contextlib
import importlib.util
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

from ... import pipeline
from ...libraries import require_module
from ...physics.interface import Module
from ...products import output
from ...tables import Table
from .entries import LIBRARY, compile_kernels, is_whole, unwritable


def _write(module: Module, folder: Path) -> None:
    output.write(output.marked(pipeline.package_files(module, LIBRARY)), folder)


def build_entry(table: Table, entry: Path) -> None:
    """Writes a table's module into the cache, whole or not at all.

    Of two processes that build it at once, the first one's stays.
    """
    module = pipeline.module_of(require_module(table))
    try:
        entry.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=entry.parent, prefix=".building-") as scratch:
            folder = Path(scratch, "entry")
            _write(module, folder)
            if entry.exists() and not is_whole(entry, table.name):
                shutil.rmtree(entry, ignore_errors=True)  # a cleaner took part of it
            folder.rename(entry)
    except OSError as error:
        if not is_whole(entry, table.name):
            raise unwritable(entry, error) from None


@contextlib.contextmanager
def temporary(module: Module, *, compiled: bool = False) -> Iterator[ModuleType]:
    """The module, importable for a while. It runs on NumPy unless it was to be `compiled`, and could be."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write(module, folder)
        backend = "c" if compiled and compile_kernels(module.name, folder) else "numpy"
        spec = importlib.util.spec_from_file_location(module.name, folder / f"{module.name}.py")
        assert spec is not None and spec.loader is not None
        imported = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(imported)
        with imported._kernels.use(backend):
            yield imported
