"""Finds the loop behind a function: a compiled ufunc, or else a NumPy kernel."""

import contextlib
import ctypes
import functools
import importlib.util
import os
import sys
import weakref
from collections.abc import Callable, Iterator
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from . import atlas, seals, settings

_LOAD_AGAIN = "Load the table again where a C compiler runs: check CC, or `pip install ziglang`."
_instances: "weakref.WeakSet[Kernels]" = weakref.WeakSet()
_warned_stale: set[str] = set()


class Compiled(NamedTuple):
    """The two entries to a C kernel. `directly` takes a tuple, and gives None except for numbers and tiny arrays."""

    ufunc: np.ufunc
    directly: Callable[[Any], Any]


class Kernels:
    """The kernels of one module. Nothing is loaded before the first call.

    `reads` has a row for each kernel that reads the atlas: its name, that of the array, and the field that fills it.
    """

    def __init__(
        self,
        name: str,
        digest: str,
        numpy_file: str | os.PathLike[str],
        library: str | os.PathLike[str] | None = None,
        reads: tuple[tuple[str, str, atlas.Field], ...] = (),
    ) -> None:
        self.reads = reads
        self.name = name
        self.digest = digest
        self.numpy_file = numpy_file
        self.library = library
        self.compiled: dict[str, Compiled] = {}  # those found under the settings in force
        self._forced: settings.Settings | None = None
        _instances.add(self)

    def __reduce__(self) -> tuple[Any, ...]:
        # A shipped module goes by name, since another machine may have it in another place.
        if (
            self.library is None
            and getattr(sys.modules.get(f"{settings.PACKAGE}.{self.name}"), "_kernels", None) is self
        ):
            return _shipped, (self.name,)
        return _restored, (self.name, self.digest, self.numpy_file, self.library, self.reads)

    @contextlib.contextmanager
    def use(self, backend: str, isa: str | None = None) -> Iterator[None]:
        """Force a back end and instruction set on this module, and raise if it is not available."""
        chosen = settings.choose(backend, isa, 1, strict=True)
        if chosen.backend == "c":
            chosen = chosen._replace(isa=self._locate(chosen, exact=isa is not None)[0])
        previous, self._forced = self._forced, chosen
        self.compiled.clear()
        try:
            yield
        finally:
            self._forced = previous
            self.compiled.clear()

    def ufunc(self, name: str) -> np.ufunc | None:
        """Return the compiled function, or None where the NumPy kernel is to be used."""
        if name not in self.compiled:
            chosen = self._forced or settings.current()
            isa, module = self._locate(chosen, exact=False) if chosen.backend == "c" else (None, None)
            self._supply(name, isa)
            if module is None:
                return None
            self.compiled[name] = _wrap(module, name)
        return self.compiled[name].ufunc

    def arrays_read_by(self, name: str) -> dict[str, Any]:
        """Return the supplied arrays that a kernel reads, by name, or raise ImportError if they cannot be had."""
        rows = (row for row in self.reads if row[0] == name)
        return {array: atlas.numbers(field, f"{self.name}.{name}") for _, array, field in rows}

    def _supply(self, name: str, isa: str | None) -> None:
        """Give a kernel its arrays: in the build for `isa`, or without one in NumPy."""
        for array, numbers in self.arrays_read_by(name).items():
            if isa is None:
                setattr(self.numpy_module, f"_{array}", numbers)
                continue
            compiled = settings.extension()
            path, symbol = os.path.abspath(self.library or compiled.__file__), f"{self.name}_k_{array}_{isa}"
            exported = _exported(path, f"teos_supplied_{symbol}", "double ***")
            exported[0][0] = compiled.ffi.from_buffer("double[]", numbers)

    @functools.cached_property
    def numpy_module(self) -> ModuleType:
        """The NumPy kernels, each of which takes equally long 1-D float64 arrays."""
        spec = importlib.util.spec_from_file_location(f"{settings.PACKAGE}._numpy.{self.name}", self.numpy_file)
        if spec is None or spec.loader is None:
            raise ImportError(f"cannot load the NumPy kernels in {self.numpy_file}")
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return module

    def _locate(self, chosen: settings.Settings, *, exact: bool) -> tuple[str | None, Any]:
        """Return an instruction set and this module's build for it, or two Nones if it has no sound one."""
        compiled = settings.extension()
        path = os.path.abspath(self.library or compiled.__file__)
        # A separate library may hold only some of the sets, and any that runs gives the same bits.
        isas = (chosen.isa, *(() if exact else reversed(settings.available_isas())))
        for isa in () if self.library and seals.is_broken(path) else isas:
            module = _exported(path, f"teos_module_{self.name}_{isa}", "teos_module *")
            if module and compiled.ffi.string(module.digest).decode() == self.digest:
                return isa, module
        problem = (
            f"the C kernels of {self.name} in {path} are {'damaged or missing' if self.library else 'stale or missing'}"
        )
        remedy = _LOAD_AGAIN if self.library else settings.REMEDY
        if chosen.strict:
            raise RuntimeError(f"{problem} for {chosen.isa}. {remedy}")
        if path not in _warned_stale:
            _warned_stale.add(path)
            settings.warn(f"{problem}, so {settings.PACKAGE} uses the slower NumPy kernels. {remedy}")
        return None, None


def _exported(library: str, symbol: str, pointer_type: str) -> Any:
    """Return a pointer to a variable, or None if it or its library is missing. A library stays loaded for good."""
    try:
        variable = ctypes.c_char.in_dll(ctypes.CDLL(library), symbol)
    except (OSError, ValueError):
        return None
    return settings.extension().ffi.cast(pointer_type, ctypes.addressof(variable))


@functools.cache
def _wrap(module: Any, name: str) -> Compiled:
    made: list[Any] = []
    settings.extension().lib.teos_append_functions(module, name.encode(), id(made))
    if not made:
        causes = "it is missing, or has over 32 inputs and outputs"
        raise RuntimeError(f"cannot load the C kernel {name!r}: {causes}. {settings.REMEDY}")
    return Compiled(*made[0])


def _shipped(name: str) -> Any:
    return settings.load(name)._kernels


@functools.cache
def _restored(name: str, digest: str, numpy_file: str, library: str | None, reads: Any = ()) -> Kernels:
    return Kernels(name, digest, numpy_file, library, reads)


@contextlib.contextmanager
def forced(backend: str | None = None, isa: str | None = None, threads: int | None = None) -> Iterator[None]:
    """Force settings on the whole process, for tests and benchmarks. Calls raise rather than fall back."""
    if backend is None:
        backend, isa = ("c", isa) if isa else settings.current()[:2]
    settings.overrides.append(settings.choose(backend, isa, threads or settings.thread_count(), strict=True))
    try:
        _forget_compiled()
        yield
    finally:
        settings.overrides.pop()
        _forget_compiled()


def _forget_compiled() -> None:
    for kernels in _instances:
        kernels.compiled.clear()
