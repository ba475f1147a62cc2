"""Which package this is, and its choice of back end, instruction set and thread count."""

import functools
import importlib
import os
import sys
import warnings
from typing import Any, NamedTuple

import numpy as np

BACKENDS = ("c", "numpy")
ISAS = ("scalar", "neon", "avx2", "avx512")  # slowest first
PACKAGE = __name__.rpartition("._runtime.")[0]  # teoslib, or whatever this copy is called
_BUILD = f"`python -m {PACKAGE}._build` with a C compiler (`pip install ziglang` gives one)"
REMEDY = f"Run {_BUILD}, or set TEOSLIB_BACKEND=numpy to silence this."


class Settings(NamedTuple):
    """How calls run. `isa` is None with the NumPy back end."""

    backend: str
    isa: str | None
    threads: int
    strict: bool = False  # raise rather than fall back


overrides: list[Settings] = []  # those of the `forced` blocks that are open, innermost last


def load(name: str) -> Any:
    """Import a module of this package, under whatever name the package has."""
    return importlib.import_module(f"{PACKAGE}.{name}")


def warn(message: str) -> None:
    """Issue a RuntimeWarning that points at the caller's line rather than at the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and f"{frame.f_globals.get('__name__')}.".startswith(f"{PACKAGE}."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)


@functools.cache
def extension() -> Any:
    """Return the cffi extension, or None if it is not built, does not load, or was built for an older NumPy."""
    try:
        compiled = load("_kernels")
    except ImportError:
        return None
    built_for = getattr(compiled.lib, "NPY_ABI_VERSION", 0) >> 24  # the major version
    return compiled if built_for >= int(np.__version__.partition(".")[0]) else None


def available_isas() -> tuple[str, ...]:
    """Return the instruction sets that this CPU runs, slowest first; none without the compiled kernels."""
    compiled = extension()
    return tuple(isa for isa in ISAS if compiled and compiled.lib.teos_cpu_runs(isa.encode()))


def _word(variable: str, known: tuple[str, ...]) -> str | None:
    word = os.environ.get(variable, "").strip().lower()
    if word and word not in known:
        raise ValueError(f"{variable}={os.environ[variable]!r} is not one of {', '.join(known)}")
    return word or None


@functools.cache
def _thread_count() -> int:
    if own := os.environ.get("TEOSLIB_NUM_THREADS", "").strip():
        if not own.isdecimal() or int(own) < 1:
            raise ValueError(f"TEOSLIB_NUM_THREADS={own!r} is not a positive whole number")
        return int(own)
    # OpenMP allows a list, one count per level. The variable is not ours, so a value we cannot read is no error.
    shared = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    if shared.isdecimal() and int(shared) > 0:
        return int(shared)
    return core_count()


def core_count() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def choose(backend: str, isa: str | None, threads: int, *, strict: bool) -> Settings:
    """Return these settings with the fastest set filled in, or raise if they cannot run here."""
    if backend not in BACKENDS:
        raise ValueError(f"the back end must be one of {', '.join(BACKENDS)}, not {backend!r}")
    if backend == "numpy":
        return Settings(backend, None, threads, strict)
    isas = available_isas()
    if not isas:
        raise RuntimeError(f"{PACKAGE}'s C kernels are not built: run {_BUILD}")
    if isa is not None and isa not in isas:
        raise ValueError(f"this CPU cannot run {isa}: TEOSLIB_ISA may be {', '.join(isas)}")
    return Settings(backend, isa or isas[-1], threads, strict)


@functools.cache
def _from_environment() -> Settings:
    backend, isa, threads = _word("TEOSLIB_BACKEND", BACKENDS), _word("TEOSLIB_ISA", ISAS), _thread_count()
    if backend is None and extension() is None:
        problem = f"{PACKAGE}'s C kernels are not built or do not load with this Python and NumPy"
        warn(f"{problem}, so it uses the slower NumPy kernels. {REMEDY}")
        backend = "numpy"
    return choose(backend or "c", isa, threads, strict=False)


def current() -> Settings:
    """Return the settings in force. The environment is read once, on first use."""
    return overrides[-1] if overrides else _from_environment()


def thread_count() -> int:
    """Return the most threads that a call may use, without choosing a back end."""
    return overrides[-1].threads if overrides else _thread_count()


def info() -> dict[str, Any]:
    """Return how calls run: `backend` ("c" or "numpy"), `isa` (None with NumPy) and the most `threads` a call uses."""
    settings = current()
    threads = settings.threads if settings.backend == "c" else 1
    return {"backend": settings.backend, "isa": settings.isa, "threads": threads}
