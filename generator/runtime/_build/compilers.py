"""Finds a C compiler, and learns what it builds for. The kernels need the vector types of GCC or Clang."""

import importlib.util
import os
import re
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

# These follow the user's flags, because identical bits depend on them.
EXACT_FLAGS = ("-std=c99", "-fno-fast-math", "-ffp-contract=off", "-fno-math-errno")
# Nothing above undoes all of these, and linking with the first ones turns off subnormal numbers in the whole process.
_REFUSED_FLAG = re.compile(r"-Ofast|-[f-](fast-math|unsafe-math-optimizations)|-ffp-model=(fast|aggressive)|-mdaz-ftz"
    r"|-fsingle-precision-constant|-mfpmath=387")
_EXACT_LINK_FLAGS = ("-O2", "-fno-fast-math", "-fno-unsafe-math-optimizations")  # undo any that come some other way
_VECTOR_ISAS = {"__x86_64__": ("avx2", "avx512"), "__aarch64__": ("neon",)}
_LONGEST_REPORT = 4000  # characters of a compiler's errors; the first ones name the cause
_REMEDY = "install one or set CC, or `pip install ziglang`"


class BuildError(RuntimeError):
    """There is no C compiler, or it failed."""


class NoCompilerError(BuildError):
    """No C compiler here can build a Python extension."""


def _run(command: Sequence[str], failure: type[BuildError] = BuildError) -> str:
    try:
        done = subprocess.run(command, input="", capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        raise failure(f"cannot run the C compiler {command[0]!r} ({error.strerror}): {_REMEDY}") from None
    if done.returncode:
        raise failure(f"the C compiler failed: {shlex.join(command)}\n{done.stderr[:_LONGEST_REPORT]}".rstrip())
    return done.stdout


def words_of(variable: str) -> list[str]:
    """Split an environment variable as a shell would, and leave out the refused flags."""
    text = os.environ.get(variable, "")
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if sys.platform == "win32":
        lexer.escape = ""  # a backslash is part of a path
    try:
        words = [text] if os.path.isfile(text) else list(lexer)
    except ValueError as error:
        raise BuildError(f"cannot read {variable}={text}: {error}") from None
    return [word for word in words if not _REFUSED_FLAG.fullmatch(word)]


class Compiler:
    """One compiler for one kind of processor, with CFLAGS and LDFLAGS. Its predefined macros tell what it is."""

    def __init__(self, program: Sequence[str], target: Sequence[str] = ()) -> None:
        self._program, names = program, {PureWindowsPath(word).stem for word in program}
        self._is_zig = not names.isdisjoint(("zig", "ziglang", "python-zig"))
        # Unless told otherwise, zig builds for this very processor, and traps undefined behaviour.
        own = ["-mcpu=baseline", "-fno-sanitize=undefined"] * self._is_zig + ["--driver-mode=gcc"] * ("clang-cl" in names)
        self._plain = [*program, *own]
        _run([*self._plain, "--version"], NoCompilerError)  # what fails from here on is the fault of the flags
        self._command = [*self._plain, "-O2", "-g0", *words_of("CFLAGS"), *target]
        listed = _run([*self._command, "-x", "c", "-E", "-dM", "-"])
        self._macros = dict(re.findall(r"^#define (\w+) (.*)", listed, re.MULTILINE))
        if self._macros.keys().isdisjoint(("__GNUC__", "__clang__")):
            raise NoCompilerError(f"the C compiler {program[0]!r} is neither GCC nor Clang: {_REMEDY}")
        self._is_for_windows = "_WIN32" in self._macros
        if not self._is_for_windows:
            self._command.append("-fPIC")
        elif "__clang__" not in self._macros and "__x86_64__" in self._macros:
            # GCC spills vectors as if Windows aligned the stack for them: its bug 54412.
            self._command.append("-Wa,-muse-unaligned-vector-move")
        self.identity = [*sorted(listed.splitlines()), *self._command, *EXACT_FLAGS]
        self.isas = ("scalar", *next((isas for macro, isas in _VECTOR_ISAS.items() if macro in self._macros), ()))

    def for_each_architecture(self) -> "list[Compiler]":
        """Return one for each `-arch` of ARCHFLAGS, which is how a build for macOS is told them. Else this one."""
        words = words_of("ARCHFLAGS") if "__APPLE__" in self._macros else []
        names = dict.fromkeys(name for flag, name in zip(words, words[1:], strict=False) if flag == "-arch")
        targets = [
            ["-target", f"{name.replace('arm64', 'aarch64')}-macos"] if self._is_zig else ["-arch", name]
            for name in names
        ]
        return [Compiler(self._program, target) for target in targets] or [self]

    def compile(self, source: Path, flags: Sequence[str], output: Path) -> None:
        """Write the object of one file."""
        _run([*self._command, *EXACT_FLAGS, *flags, "-c", str(source), "-o", str(output)])

    def link(self, inputs: Sequence[Path | str], output: Path) -> None:
        """Write a shared library."""
        system = [] if self._is_for_windows else ["-lm"]
        if "__APPLE__" in self._macros:
            system += ["-undefined", "dynamic_lookup"]
        elif self._is_for_windows and "__clang__" not in self._macros:
            system.append("-static")  # Python would not find the DLLs of MinGW's own runtime
        flags = [*words_of("LDFLAGS"), *_EXACT_LINK_FLAGS, *system]
        _run([*self._command, "-shared", *map(str, inputs), "-o", str(output), *flags])

    def require_suitable(self) -> None:
        """Raise unless it builds a library that this Python could load. One that is merely on the path may not."""
        same_size = self._macros.get("__SIZEOF_POINTER__") == str(struct.calcsize("P"))
        if not same_size or self._is_for_windows != (sys.platform == "win32"):
            raise NoCompilerError(f"the C compiler {self._program[0]!r} builds for another system: {_REMEDY}")
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "trial.c")
            source.write_text("#include <math.h>\ndouble trial(void) { return NAN; }\n", encoding="ascii")
            _run([*self._plain, "-shared", str(source), "-o", str(Path(folder, "trial.so"))], NoCompilerError)


def zig_command() -> list[str]:
    """Return the command of the Clang in the ziglang package, or nothing if that is not installed."""
    spec = importlib.util.find_spec("ziglang")
    return [str(Path(spec.origin).with_name("zig")), "cc"] if spec and spec.origin else []


def _candidates() -> list[list[str]]:
    """On Windows zig comes first: it is the one that is tested, and others are often on the path by accident."""
    own, zig = [[name] for name in ("cc", "gcc", "clang") if shutil.which(name)], zig_command()
    return list(filter(None, [zig, *own] if sys.platform == "win32" else [*own, zig]))


def find_compiler() -> Compiler:
    """Return the compiler that CC names, or else the first that is suitable. MSVC in CC is passed over."""
    named = words_of("CC")
    if named and PureWindowsPath(named[0]).stem.lower() != "cl":
        return Compiler(named)
    failures = []
    for program in _candidates():
        try:
            (compiler := Compiler(program)).require_suitable()
        except NoCompilerError as error:
            failures.append(str(error))
        else:
            return compiler
    raise NoCompilerError("\n".join([f"there is no C compiler that works, GCC or Clang: {_REMEDY}", *failures]))
