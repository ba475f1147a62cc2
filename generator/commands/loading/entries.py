"""A generated module's folder, and its compiled library. Nothing here needs sympy."""

from pathlib import Path

from ...errors import InputError

LIBRARY = "c-kernels.so"  # no table can have this name, so it is never imported in place of one


def is_whole(folder: Path, name: str) -> bool:
    """Whether a module has all its files: cleaners of scratch disks remove single files."""
    return all((folder / part).is_file() for part in (f"{name}.py", f"_numpy/{name}.py", f"_c/modules/{name}.c"))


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
        _build.compile_library(folder / "_c" / "modules" / f"{name}.c", folder / LIBRARY, widest_isa())
    except _build.NoCompilerError:
        return False
    except _build.BuildError as error:
        raise InputError(f"cannot compile {name}: {error}") from None
    return True
