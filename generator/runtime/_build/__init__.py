"""Compiles the C kernels, once for each instruction set: into the package's extension, or a library of one module."""

import contextlib
import hashlib
import io
import re
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple

from .._runtime.settings import core_count
from . import universal
from .compilers import BuildError, Compiler, NoCompilerError, find_compiler
from .interpreter import Interpreter, running_interpreter
from .progress import Progress

__all__ = ["BuildError", "NoCompilerError", "build_extension", "compile_library", "find_compiler"]

PACKAGE = Path(__file__).resolve().parent.parent
DEFAULT_CACHE = Path("build", "objects")

ISA_FLAGS = {
    "scalar": ("-DTEOS_REPRODUCIBLE",),
    "avx2": ("-DTEOS_ISA_AVX2", "-mavx2", "-mfma"),
    "avx512": ("-DTEOS_ISA_AVX512", "-mavx512f", "-mavx512dq", "-mfma"),
    "neon": ("-DTEOS_ISA_NEON",),
}

_DECLARATIONS = """
#define NPY_ABI_VERSION ...
typedef struct { const char *digest; ...; } teos_module;
int teos_cpu_runs(const char *isa);
void teos_append_functions(const teos_module *module, const char *name, uintptr_t list);
void teos_append_walks(uintptr_t kernels, uintptr_t list);
"""


class _Unit(NamedTuple):
    """One run of the compiler."""

    label: str
    source: Path
    flags: tuple[str, ...]
    context: str = ""  # whatever else the object depends on


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that becomes `path` in one step, so that no process ever sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".building-") as folder:
        scratch = Path(folder, path.name)
        yield scratch
        scratch.replace(path)


class _Objects:
    """What one compiler makes of our C, kept in a cache."""

    def __init__(self, compiler: Compiler, headers: Path, cache: Path) -> None:
        self._compiler, self._headers, self._cache = compiler, headers, cache

    def _text(self, source: Path, seen: set[Path]) -> bytes:
        """Return a file and all that it includes of ours, so that a changed header rebuilds only its users."""
        seen.add(source)
        text = source.read_bytes()
        for name in re.findall(rb'^#include "(.+)"', text, re.MULTILINE):
            places = (source.parent / name.decode(), self._headers / name.decode())
            header = next((place.resolve() for place in places if place.exists()), None)
            if header and header not in seen:
                text += self._text(header, seen)
        return text

    def _path(self, unit: _Unit) -> Path:
        # An isolated build has NumPy's headers in a new place each time; `context` stands for their content.
        flags = [flag for flag in unit.flags if not flag.startswith("-I")]
        key = "\0".join([*self._compiler.identity, *flags, unit.context]).encode() + self._text(unit.source, set())
        return self._cache / f"{unit.label.replace(' ', '-')}-{hashlib.sha256(key).hexdigest()[:20]}.o"

    def _compile(self, unit: _Unit, path: Path) -> None:
        with _replacing(path) as scratch:
            self._compiler.compile(unit.source, [*unit.flags, f"-I{self._headers}"], scratch)

    def of_units(self, units: Sequence[_Unit], *, quiet: bool) -> list[Path]:
        """Return the object of each unit, compiling on every core those that the cache lacks."""
        paths = {unit: self._path(unit) for unit in units}
        missing = [unit for unit in units if not paths[unit].exists()]
        # Largest first, so that no long job is left to run alone at the end.
        missing.sort(key=lambda unit: -unit.source.stat().st_size)
        pool = ThreadPoolExecutor(core_count())
        try:
            jobs = {pool.submit(self._compile, unit, paths[unit]): unit.label for unit in missing}
            with Progress("compiled", len(jobs)) as progress:
                for job in as_completed(jobs):
                    job.result()
                    if not quiet:
                        progress.step(jobs[job])
        finally:
            pool.shutdown(cancel_futures=True)
        return list(paths.values())

    def of_modules(self, sources: Sequence[Path], isas: Sequence[str] | None, *, quiet: bool) -> list[Path]:
        """Return an object for each module and each of `isas`, or else each set that the compiler's target may have."""
        units = [_Unit(f"{s.stem} {isa}", s, ISA_FLAGS[isa]) for s in sources for isa in isas or self._compiler.isas]
        return self.of_units(units, quiet=quiet)

    def of_ufuncs(self, package: str, python: Interpreter) -> list[Path]:
        """Return the object through which Python calls the modules."""
        import cffi

        ffi = cffi.FFI()
        ffi.cdef(_DECLARATIONS)
        ffi.set_source(f"{package}._kernels", '#include "ufunc.h"')
        flags = (*python.defines, *(f"-I{path}" for path in python.includes))
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "_kernels.c")
            with contextlib.redirect_stdout(io.StringIO()):
                ffi.emit_c_code(str(source))
            try:
                return self.of_units([_Unit("ufuncs", source, flags, python.identity)], quiet=True)
            except BuildError as error:
                raise NoCompilerError(str(error)) from None


def build_extension(
    package: Path = PACKAGE,
    output: Path | None = None,
    cache: Path = DEFAULT_CACHE,
    python: Interpreter | None = None,
    isas: Sequence[str] | None = None,
) -> Path:
    """Compile every module in the folder `package` into one extension, for `isas` or else for every set.

    It is for this Python, unless another is described and CC builds for that one's system.
    """
    python = python or running_interpreter()
    output = output or package / f"_kernels{python.suffix}"
    sources, libraries = sorted((package / "_c" / "modules").glob("*.c")), []
    with _replacing(output) as scratch:
        for compiler in find_compiler().for_each_architecture():
            objects = _Objects(compiler, package / "_c", cache)
            # The small unit goes first: if Python's headers are missing, that shows before the long work.
            ufuncs = objects.of_ufuncs(package.resolve().name, python)
            compiler.link([*ufuncs, *objects.of_modules(sources, isas, quiet=False), *python.libraries], scratch)
            libraries.append(scratch.read_bytes())
        if len(libraries) > 1:
            scratch.write_bytes(universal.joined(libraries))
    return output


def compile_library(c_file: Path | str, output: Path | str, isas: Sequence[str] | None = None) -> Path:
    """Compile one module as a plain shared library, for `isas` or else for every set of this architecture."""
    compiler = find_compiler()
    with tempfile.TemporaryDirectory() as folder, _replacing(Path(output)) as scratch:
        objects = _Objects(compiler, PACKAGE / "_c", Path(folder))
        compiler.link(objects.of_modules([Path(c_file)], isas, quiet=True), scratch)
    return Path(output)
