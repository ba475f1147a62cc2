"""Compiles the C kernels: `python -m teoslib._build`.

Imports nothing from its package, so that setup.py can load it by path.
"""

import argparse
import contextlib
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple, Self

PACKAGE = Path(__file__).resolve().parent
EXTENSION_FILE = "_kernels.abi3.so"
DEFAULT_CACHE = Path("build", "objects")

ISA_FLAGS = {
    "scalar": ("-DTEOS_REPRODUCIBLE",),
    "avx2": ("-DTEOS_ISA_AVX2", "-mavx2", "-mfma"),
    "avx512": ("-DTEOS_ISA_AVX512", "-mavx512f", "-mavx512dq", "-mfma"),
    "neon": ("-DTEOS_ISA_NEON",),
}
_VECTOR_ISAS = {("x86_64", "amd64"): ("avx2", "avx512"), ("aarch64", "arm64"): ("neon",)}  # by names of the target
# These follow the user's CFLAGS, because identical bits depend on them.
EXACT_FLAGS = ("-std=c99", "-fno-fast-math", "-ffp-contract=off", "-fno-math-errno")
# Linking with one of these would also turn off subnormal numbers in the whole process.
_REFUSED_FLAGS = ("-Ofast", "-ffast-math", "-funsafe-math-optimizations")

_DECLARATIONS = """
typedef struct { const char *digest; ...; } teos_module;
int teos_cpu_runs(const char *isa);
const teos_module *teos_find_module(const char *library, const char *symbol);
void teos_append_functions(const teos_module *module, const char *name, uintptr_t list);
void teos_append_walks(uintptr_t kernels, uintptr_t list);
"""

_LONGEST_REPORT = 4000  # characters of a compiler's errors; the first ones name the cause
_SECONDS_BETWEEN_LINES = 15  # shows that a long job is alive, without filling its log
_SECONDS_BETWEEN_LOOKS = 0.5
_CLEAR_LINE = "\r\x1b[K"
UNNOTICED_SECONDS = 5  # for `Progress`, where a job is often too quick to be worth a line


class Progress:
    """Shows on standard error how far a job has come, and sums it up if it succeeds.

    `with Progress("compiled", 42) as progress` gives lines such as "compiled 12/42: gsw avx2", and at the end
    "compiled 42/42 in 83 s". On a terminal one line rewrites itself; a log gets one now and then.
    """

    def __init__(self, verb: str, total: int, unnoticed: float = 0) -> None:
        self.verb, self.total, self.done = verb, total, 0
        self.unnoticed = unnoticed  # a job of fewer seconds is not summed up
        self._is_shown = False
        self._started = self._last_line = time.monotonic()
        self._clear = _CLEAR_LINE if sys.stderr.isatty() else ""

    def __enter__(self) -> Self:
        return self

    def step(self, label: str) -> None:
        """Count one piece of the job as done."""
        self.done += 1
        if self._clear or time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LINES:
            self._show(label)

    @contextlib.contextmanager
    def working_on(self, label: str) -> Iterator[None]:
        """Count the block as one piece, and show it while it runs, once the job is too long to go unnoticed."""
        ended = threading.Event()

        def show_until_ended() -> None:
            while not ended.wait(_SECONDS_BETWEEN_LOOKS):
                now = time.monotonic()
                is_due = self._clear or not self._is_shown or now - self._last_line >= _SECONDS_BETWEEN_LINES
                if is_due and now - self._started >= self.unnoticed:
                    self._show(f"{label} ({now - self._started:.0f} s)")

        watcher = threading.Thread(target=show_until_ended, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
        self.done += 1

    def _show(self, label: str) -> None:
        self._last_line, self._is_shown = time.monotonic(), True
        line = f"{self._clear}{self.verb} {self.done}/{self.total}: {label}"
        print(line, end="" if self._clear else "\n", file=sys.stderr, flush=True)

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        seconds = time.monotonic() - self._started
        is_worth_a_line = self.done and not failure and seconds >= self.unnoticed
        summary = f"{self.verb} {self.done}/{self.total} in {seconds:.0f} s\n" if is_worth_a_line else ""
        print(self._clear * self._is_shown + summary, end="", file=sys.stderr, flush=True)


class BuildError(RuntimeError):
    """There is no C compiler, or it failed."""


class NoCompilerError(BuildError):
    """No C compiler here can build a Python extension."""


class _Unit(NamedTuple):
    """One run of the compiler."""

    label: str
    source: Path
    flags: tuple[str, ...]
    context: str = ""  # whatever else the object depends on


def _run(command: Sequence[str], failure: type[BuildError] = BuildError) -> str:
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        problem = f"cannot run the C compiler {command[0]!r} ({error.strerror})"
        raise failure(f"{problem}: install one or set CC") from None
    if done.returncode:
        raise failure(f"the C compiler failed: {shlex.join(command)}\n{done.stderr[:_LONGEST_REPORT]}".rstrip())
    return done.stdout


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that becomes `path` in one step, so that no process ever sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".building-") as folder:
        scratch = Path(folder, path.name)
        yield scratch
        scratch.replace(path)


class _Compiler:
    """The compiler that CC, CFLAGS and LDFLAGS describe, with a cache of its objects."""

    def __init__(self, headers: Path, cache: Path) -> None:
        default = next(filter(shutil.which, ("cc", "gcc", "clang")), "cc")
        program = shlex.split(os.environ.get("CC", "")) or [default]
        user_flags = [flag for flag in shlex.split(os.environ.get("CFLAGS", "")) if flag not in _REFUSED_FLAGS]
        self._command = [*program, "-O2", "-g0", "-fPIC", *user_flags]
        self._headers = headers
        self._cache = cache
        self._target = _run([*program, "-dumpmachine"], NoCompilerError)
        self._identity = [self._target, _run([*program, "--version"], NoCompilerError), *self._command, *EXACT_FLAGS]

    def units(self, sources: Sequence[Path], isas: Sequence[str] | None = None) -> list[_Unit]:
        """Return a unit for each module and each of `isas`, or else each set of the target's architecture."""
        vectors = next((sets for prefix, sets in _VECTOR_ISAS.items() if self._target.startswith(prefix)), ())
        isas = isas or ("scalar", *vectors)
        return [_Unit(f"{source.stem} {isa}", source, ISA_FLAGS[isa]) for source in sources for isa in isas]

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

    def _object_path(self, unit: _Unit) -> Path:
        # An isolated build has NumPy's headers in a new place each time; `context` stands for their content.
        flags = [flag for flag in unit.flags if not flag.startswith("-I")]
        key = "\0".join([*self._identity, *flags, unit.context]).encode() + self._text(unit.source, set())
        return self._cache / f"{unit.label.replace(' ', '-')}-{hashlib.sha256(key).hexdigest()[:20]}.o"

    def _compile(self, unit: _Unit, path: Path) -> None:
        with _replacing(path) as scratch:
            flags = [*EXACT_FLAGS, *unit.flags, f"-I{self._headers}"]
            _run([*self._command, *flags, "-c", str(unit.source), "-o", str(scratch)])

    def compile_all(self, units: Sequence[_Unit], *, quiet: bool) -> list[Path]:
        """Return the object of each unit, compiling on every core those that the cache lacks."""
        paths = {unit: self._object_path(unit) for unit in units}
        missing = [unit for unit in units if not paths[unit].exists()]
        # Largest first, so that no long job is left to run alone at the end.
        missing.sort(key=lambda unit: -unit.source.stat().st_size)
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        pool = ThreadPoolExecutor(cores)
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

    def link(self, objects: Sequence[Path], output: Path) -> None:
        system = {"darwin": ["-undefined", "dynamic_lookup"], "linux": ["-ldl"]}.get(sys.platform, [])
        flags = [*shlex.split(os.environ.get("LDFLAGS", "")), "-lm", *system]
        with _replacing(output) as scratch:
            _run([*self._command, "-shared", *map(str, objects), "-o", str(scratch), *flags])


def _extension_unit(package: str, folder: Path) -> _Unit:
    import cffi
    import numpy as np

    ffi = cffi.FFI()
    ffi.cdef(_DECLARATIONS)
    ffi.set_source(f"{package}._kernels", '#include "ufunc.h"')
    source = folder / "_kernels.c"
    with contextlib.redirect_stdout(io.StringIO()):
        ffi.emit_c_code(str(source))
    includes = (sysconfig.get_path("include"), sysconfig.get_path("platinclude"), np.get_include())
    # NumPy's headers need a newer limited API than cffi's default.
    flags = ("-DPy_LIMITED_API=0x030B0000", *(f"-I{path}" for path in includes))
    return _Unit("ufuncs", source, flags, f"{sys.version} {np.__version__}")


def build_extension(package: Path = PACKAGE, output: Path | None = None, cache: Path = DEFAULT_CACHE) -> Path:
    """Compile every module in the folder `package`, for every instruction set, into one extension."""
    output = output or package / EXTENSION_FILE
    compiler = _Compiler(package / "_c", cache)
    try:
        # The small unit goes first: if Python's headers are missing, that shows before the long work.
        with tempfile.TemporaryDirectory() as folder:
            objects = compiler.compile_all([_extension_unit(package.resolve().name, Path(folder))], quiet=True)
    except BuildError as error:
        raise NoCompilerError(str(error)) from None
    sources = sorted((package / "_c" / "modules").glob("*.c"))
    compiler.link(objects + compiler.compile_all(compiler.units(sources), quiet=False), output)
    return output


def compile_library(c_file: Path | str, output: Path | str, isas: Sequence[str] | None = None) -> Path:
    """Compile one module as a plain shared library, for `isas` or else for every set of this architecture."""
    with tempfile.TemporaryDirectory() as folder:
        compiler = _Compiler(PACKAGE / "_c", Path(folder))
        compiler.link(compiler.compile_all(compiler.units([Path(c_file)], isas), quiet=True), Path(output))
    return Path(output)


def main() -> int:
    """Build the extension in place."""
    parser = argparse.ArgumentParser(prog=f"python -m {__package__}._build", description="Compile the C kernels.")
    parser.add_argument("--cache", type=Path, default=DEFAULT_CACHE, help="folder of objects (default: %(default)s)")
    try:
        print(f"built {build_extension(cache=parser.parse_args().cache)}", file=sys.stderr)
    except (BuildError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
