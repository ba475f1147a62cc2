"""Generates and compiles one module outside teoslib."""

import contextlib
import importlib.util
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

from ... import pipeline
from ...errors import InputError, TableWarning
from ...languages import LANGUAGES, language_named
from ...libraries import require_module
from ...physics.interface import Module
from ...products import output
from ...products.vendored.request import Request
from ...runtime._build.progress import Progress
from ...tables import Table, shipped_directory
from ...tables.faults import each_warning_once
from .entries import LIBRARY, compile_kernels, write_entry


def _files(module: Module) -> dict[str, str]:
    return output.marked(pipeline.package_files(module, LIBRARY))


def build_entry(table: Table, entry: Path, progress: Progress) -> None:
    """Writes a table's module into the cache, in two steps of `progress`."""
    warnings: list[TableWarning] = []
    with each_warning_once(warnings.append):
        with progress.working_on("deriving its properties"):
            module = pipeline.module_of(require_module(table))
        with progress.working_on("writing its kernels"):
            files = _files(module)
    write_entry(entry, files, table, warnings)


def build_in_language(name: str, table: Table | None, lang: str, entry: Path) -> None:
    """Writes a table's module, or else the library of that name, into the cache in one language."""
    if not language_named(lang).is_importable:
        offered = ", ".join(other for other in LANGUAGES if language_named(other).is_importable)
        raise InputError(f"Python cannot import lang={lang!r}; leave it out for compiled C, or choose from {offered}")
    request = Request((name,), lang, Path(), shipped_directory(), tables=(table,) if table else ())
    warnings: list[TableWarning] = []
    with each_warning_once(warnings.append):
        files = pipeline.importable_files(request)
    write_entry(entry, output.marked(files), table, warnings)


@contextlib.contextmanager
def temporary(module: Module, *, compiled: bool = False) -> Iterator[ModuleType]:
    """The module, importable for a while. It runs on NumPy unless it was to be `compiled`, and could be."""
    # Windows deletes no library that is loaded.
    with tempfile.TemporaryDirectory(prefix="teosgen-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        output.write(_files(module), folder)
        backend = "c" if compiled and compile_kernels(module.name, folder) else "numpy"
        spec = importlib.util.spec_from_file_location(module.name, folder / f"{module.name}.py")
        assert spec is not None and spec.loader is not None
        imported = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(imported)
        with imported._kernels.use(backend):
            yield imported
