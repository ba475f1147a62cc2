"""A generated module's folder, and its compiled library. Nothing here needs sympy.

Disks fill up, copies are interrupted, and cleaners of scratch disks remove single files. So every file of an entry is
sealed, and is checked before anything is imported.
"""

import contextlib
import importlib.util
import json
import tempfile
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from ...errors import InputError, TableWarning
from ...tables import Table
from ...tables.faults import warn

LIBRARY = "c-kernels.so"  # no table can have this name, so it is never imported in place of one
_CONTENTS = "contents.json"


def is_intact(path: Path) -> bool:
    """Whether a file of an entry is as it was written."""
    from teoslib._runtime import seals

    return seals.is_intact(path)


def _put(path: Path, write: Callable[[Path], object]) -> None:
    from teoslib._runtime import seals

    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".building-") as scratch:
        write(ready := Path(scratch, path.name))
        try:
            seals.move_and_seal(ready, path)
        except PermissionError:
            # Windows replaces no file that is in use, as one is when a quicker process has made and loaded it.
            if not seals.is_intact(path):
                raise


def write_entry(entry: Path, files: Mapping[str, str], table: Table | None, warnings: Iterable[TableWarning]) -> None:
    """Stores a module's files, and the warnings that deriving it gave. The list of contents comes last."""
    contents = {"files": list(files), "warnings": [_portable(warning, table) for warning in warnings]}
    for name, text in {**files, _CONTENTS: json.dumps(contents)}.items():
        _put(entry / name, partial(Path.write_bytes, data=text.encode()))


def is_whole(entry: Path) -> bool:
    """Whether a module has all its sources, undamaged."""
    path = entry / _CONTENTS
    return is_intact(path) and all(is_intact(entry / name) for name in json.loads(path.read_bytes())["files"])


def _with_used(table: Table | None) -> dict[str, Table]:
    tables, pending = {}, [table] if table else []
    while pending:
        if (next_table := pending.pop()).name not in tables:
            tables[next_table.name] = next_table
            pending.extend(next_table.uses.values())
    return tables


def _portable(warning: TableWarning, table: Table | None) -> dict[str, object]:
    """An entry serves the same content under any path and layout, so a place is kept as a table and one of its keys."""
    owner = next((it for it in _with_used(table).values() if it.path.resolve() == warning.path.resolve()), None)
    if owner is None:
        return {"path": str(warning.path), "line": warning.line, "cause": warning.cause}
    key = next((key for key, line in owner.lines.items() if line == warning.line), None)
    return {"table": owner.name, "key": key, "cause": warning.cause}


def repeat_warnings(entry: Path, table: Table | None) -> None:
    """Gives the warnings that deriving the module gave, at their places in this copy of the table."""
    for stored in json.loads((entry / _CONTENTS).read_bytes())["warnings"]:
        if "table" in stored:
            owner = _with_used(table)[stored["table"]]
            warn(owner.path, owner.lines.get(stored["key"]), stored["cause"])
        else:
            warn(Path(stored["path"]), stored["line"], stored["cause"])


def renew_bytecode(entry: Path) -> None:
    """Python trusts the bytecode that it finds, so that is written here too, and sealed."""
    for source in entry.rglob("*.py"):
        bytecode = Path(importlib.util.cache_from_source(str(source)))
        if not source.parent.name.startswith(".") and not is_intact(bytecode):
            with contextlib.suppress(OSError):  # a read-only cache may serve several versions of Python
                _put(bytecode, partial(_compile_python, source))


def _compile_python(source: Path, output: Path) -> None:
    import py_compile

    # Unlike a time stamp, a hash still holds in a copy of the cache.
    py_compile.compile(str(source), str(output), invalidation_mode=py_compile.PycInvalidationMode.CHECKED_HASH)


def unwritable(entry: Path, error: OSError) -> InputError:
    """The error for a cache that refuses an entry."""
    return InputError(
        f"cannot write to the cache {entry.parent}: {error.strerror}; set TEOSGEN_CACHE to another folder"
    )


def widest_isa() -> tuple[str, ...]:
    """The one instruction set to compile for; none if teoslib runs without its C."""
    from teoslib import _runtime

    return _runtime.available_isas()[-1:]


def compile_kernels(name: str, folder: Path) -> bool:
    """Compiles a module, and says whether there is a library now.

    Without a compiler there is none, and the NumPy kernels serve.
    """
    if not widest_isa():
        return False
    from teoslib import _build

    try:
        source = folder / "_c" / "modules" / f"{name}.c"
        _put(folder / LIBRARY, partial(_build.compile_library, source, isas=widest_isa()))
    except _build.NoCompilerError:
        return False
    except _build.BuildError as error:
        raise InputError(f"cannot compile {name}: {error}") from None
    return True
