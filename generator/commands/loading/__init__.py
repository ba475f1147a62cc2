"""`load`: a table as a compiled module, cached by content.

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

from ...locations import PACKAGE, TEMPLATES
from ...tables import Table, load_table, shipped_directory
from .entries import LIBRARY, compile_kernels, is_whole, unwritable, widest_isa


def cache_directory() -> Path:
    """Where loaded modules are kept."""
    default = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "teosgen")
    return Path(os.environ.get("TEOSGEN_CACHE") or default).absolute()


__path__.append(str(cache_directory()))


def load(path: str | os.PathLike[str]) -> ModuleType:
    """Return the module of a table, with the same functions as a shipped table of its kind has in teoslib.

    The first call generates and compiles it. Later ones, in any process, find it in the folder TEOSGEN_CACHE
    (default ~/.cache/teosgen), which may be deleted between runs. Without a C compiler the module runs on NumPy,
    with a warning. Raises TableError for a faulty table, and InputError if the cache cannot be written.
    """
    table = load_table(Path(path))
    directory = cache_directory()
    entry = directory / f"table_{_key(table)}"
    if not is_whole(entry, table.name):
        from .building import build_entry

        build_entry(table, entry)
        importlib.invalidate_caches()
    if not (entry / LIBRARY).is_file():
        try:
            compile_kernels(table.name, entry)
        except OSError as error:
            raise unwritable(entry, error) from None
    if str(directory) not in __path__:
        __path__.append(str(directory))
    return importlib.import_module(f"{__name__}.{entry.name}.{table.name}")


def _key(table: Table) -> str:
    """Covers the table, the tables that it or its kind may use, the generator, the processor and the compiler."""
    key = hashlib.sha256(_generator_digest() + table.digest.encode())
    for shipped in sorted(shipped_directory().glob("*.yaml")):
        beside = table.path.parent / shipped.name
        if beside != table.path:
            with contextlib.suppress(OSError):  # if the table needs it, the reader says so
                key.update((beside if beside.is_file() else shipped).read_bytes())
    key.update(repr([platform.machine(), widest_isa(), *map(os.environ.get, ("CC", "CFLAGS", "LDFLAGS"))]).encode())
    return key.hexdigest()[:24]


@cache
def _generator_digest() -> bytes:
    paths = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.h"), *TEMPLATES.rglob("*.jinja")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(paths))).digest()
