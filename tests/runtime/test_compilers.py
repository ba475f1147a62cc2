"""Which compiler builds the kernels, and which of the user's flags it gets."""

import os
import shlex
import sys

import pytest

from other_pythons import zig_for
from teoslib._build import compilers
from tools import require_tool, run_python

SUBNORMAL = "import ctypes; ctypes.CDLL('./empty.so'); print(float('5e-324') * 2 > 0)"


def on_path(folder, monkeypatch, **commands):
    """Leaves only these programs on the path."""
    for name, command in commands.items():
        (folder / name).write_text(f'#!/bin/sh\nPATH={shlex.quote(os.environ["PATH"])} exec {command} "$@"\n')
        (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.delenv("CC", raising=False)


def test_a_compiler_that_fails_or_builds_for_another_system_is_passed_over(tmp_path, monkeypatch):
    on_path(tmp_path, monkeypatch, cc="false", gcc=zig_for("x86_64-windows-gnu"), clang=require_tool("clang"))
    assert compilers.find_compiler()._program == ["clang"]
    monkeypatch.setenv("CC", r"C:/Tools/cl.exe")
    assert compilers.find_compiler()._program == ["clang"]


def test_without_any_the_error_says_what_to_install(tmp_path, monkeypatch):
    on_path(tmp_path, monkeypatch)
    assert compilers.find_compiler()._program == compilers.zig_command()
    monkeypatch.setitem(sys.modules, "ziglang", None)
    with pytest.raises(compilers.NoCompilerError, match="pip install ziglang"):
        compilers.find_compiler()


def test_zig_does_not_build_for_this_processor_alone():
    assert "__AVX__" not in compilers.Compiler(compilers.zig_command())._macros


def test_clang_in_the_guise_of_msvc_takes_the_same_flags(tmp_path, monkeypatch):
    (tmp_path / "a b").mkdir()
    (program := tmp_path / "a b" / "clang-cl").symlink_to(os.path.realpath(require_tool("clang")))
    monkeypatch.setenv("CC", str(program))
    (source := tmp_path / "vector.c").write_text("typedef double real __attribute__((vector_size(16))); real x;")
    compilers.find_compiler().compile(source, [], tmp_path / "vector.o")
    assert (tmp_path / "vector.o").stat().st_size


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize(
    ("variable", "flags"),
    [("LDFLAGS", "-Ofast"), ("LDFLAGS", "@flags"), ("CFLAGS", "-funsafe-math-optimizations"), ("CC", "{} -ffast-math")],
)
def test_no_flag_turns_off_subnormal_numbers(compiler, variable, flags, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CC", require_tool(compiler))
    monkeypatch.setenv(variable, flags.format(compiler))
    (tmp_path / "flags").write_text("-Ofast -ffast-math")
    (tmp_path / "empty.c").write_text("int x;")
    compilers.find_compiler().link(["empty.c"], tmp_path / "empty.so")
    assert run_python(SUBNORMAL).stdout == "True\n"


def test_a_bad_flag_is_not_taken_for_a_missing_compiler(monkeypatch):
    monkeypatch.delenv("CC", raising=False)
    monkeypatch.setenv("CFLAGS", "-fno-such-flag")
    with pytest.raises(compilers.BuildError, match="no-such-flag") as raised:
        compilers.find_compiler()
    assert not isinstance(raised.value, compilers.NoCompilerError)


def test_an_unclosed_quote_is_named(monkeypatch):
    monkeypatch.setenv("CFLAGS", '-I"here')
    with pytest.raises(compilers.BuildError, match="cannot read CFLAGS"):
        compilers.Compiler(["cc"])
