"""`load`: a table as a module, compiled or in another language, cached by content.

Each entry of the cache is a subpackage of this one. So a loaded function has an ordinary import path, and pickles.
"""

import contextlib
import hashlib
import importlib
import os
import platform
from functools import cache
from pathlib import Path
from types import ModuleType

from ...errors import InputError, TableError, as_spelt, unknown
from ...languages import LANGUAGES
from ...locations import PACKAGE, TEMPLATES
from ...tables import Table, load_table, shipped_directory
from ...tables.faults import each_warning_once
from . import entries


def cache_directory() -> Path:
    """Where loaded modules are kept."""
    default = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "teosgen")
    return Path(os.environ.get("TEOSGEN_CACHE") or default).absolute()


__path__.append(str(cache_directory()))


def load(path: str | os.PathLike[str], lang: str | None = None) -> ModuleType:
    """Return the module of a table, with the same functions as a shipped table of its kind has in teoslib.

    `path` may also be the name of a shipped module, such as "gsw75" or "gsw". With a `lang` such as "jax" or "numba",
    the module has the pointwise functions, written for that library.

    The first call generates and compiles it. Later ones, in any process, find it in the folder TEOSGEN_CACHE
    (default ~/.cache/teosgen), which may be deleted between runs. Without a C compiler the module runs on NumPy,
    with a warning. Raises TableError for a faulty table, and InputError if the cache cannot be written. What is
    doubtful in a table gives a TableWarning.
    """
    if lang is not None and lang not in LANGUAGES:
        raise InputError(f"there is no language {lang!r}; teosgen writes {', '.join(LANGUAGES)}")
    shipped = _shipped_name(path)
    if shipped and not lang:
        return importlib.import_module(f"teoslib.{shipped}")
    directory = cache_directory()
    with each_warning_once():
        table = None if shipped else load_table(Path(path))
        name = table.name if table else str(shipped)
        entry = directory / f"{lang or 'table'}_{_key(name, table, is_compiled=not lang)}"
        has_sources = entries.is_whole(entry)
        if lang and not has_sources:
            _write_in_language(name, table, lang, entry)
        elif table and not lang and not (has_sources and entries.is_intact(entry / entries.LIBRARY)):
            _complete(table, entry, has_sources)
        entries.repeat_warnings(entry, table)
    entries.renew_bytecode(entry)
    if str(directory) not in __path__:
        __path__.append(str(directory))
    return importlib.import_module(f"{__name__}.{entry.name}.{name}")


def _shipped_name(path: str | os.PathLike[str]) -> str | None:
    """The module of teoslib that a bare word stands for, unless a file has that name."""
    if not isinstance(path, str) or not path.isidentifier() or os.path.isfile(path):
        return None
    import teoslib

    names = teoslib._module_names()
    if (name := as_spelt(path, names)) not in names:
        raise TableError(Path(path), None, f"there is no such file, and {unknown('module', name, names)}")
    return name


def _write_in_language(name: str, table: Table | None, lang: str, entry: Path) -> None:
    from .building import build_in_language

    try:
        build_in_language(name, table, lang, entry)
    except OSError as error:
        raise entries.unwritable(entry, error) from None
    importlib.invalidate_caches()


def _complete(table: Table, entry: Path, has_sources: bool) -> None:
    """Makes what the entry lacks, or has only in a damaged state."""
    from ...runtime._build.progress import UNNOTICED_SECONDS, Progress

    try:
        with Progress(f"loading {table.name}: done", 1 if has_sources else 3, UNNOTICED_SECONDS) as progress:
            if not has_sources:
                from .building import build_entry

                build_entry(table, entry, progress)
                importlib.invalidate_caches()
            with progress.working_on("compiling"):
                if not entries.is_intact(entry / entries.LIBRARY):
                    entries.compile_kernels(table.name, entry)
    except OSError as error:
        raise entries.unwritable(entry, error) from None


def _key(name: str, table: Table | None, is_compiled: bool) -> str:
    """Covers the table, the tables that it or its kind may use, the generator, the processor and the compiler."""
    key = hashlib.sha256(_generator_digest() + (table.digest if table else name).encode())
    for shipped in sorted(shipped_directory().glob("*.yaml")):
        beside = table.path.parent / shipped.name if table else shipped
        if not table or beside != table.path:
            with contextlib.suppress(OSError):  # if the table needs it, the reader says so
                key.update((beside if beside.is_file() else shipped).read_bytes())
    if is_compiled:
        compiler = map(os.environ.get, ("CC", "CFLAGS", "LDFLAGS"))
        key.update(repr([platform.machine(), entries.widest_isa(), *compiler]).encode())
    return key.hexdigest()[:24]


@cache
def _generator_digest() -> bytes:
    paths = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.h"), *TEMPLATES.rglob("*.jinja")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(paths))).digest()
