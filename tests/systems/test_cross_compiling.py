"""Every module compiles for Windows and both kinds of Mac, with their Python's headers. Nothing here runs it."""

import re
import struct

import pytest

from kernel_samples import functions_by_module
from other_pythons import conda_python, install_for, windows_python, zig_for
from teoslib import _build
from teoslib._build.interpreter import running_interpreter
from tools import ROOT, copy_teoslib

pytestmark = pytest.mark.slow
PROCESSORS = {"x86_64": 0x01000007, "arm64": 0x0100000C}  # as Mach-O numbers them


def python_for(machine):
    def with_numpy(prefix):
        install_for(f"macosx_14_0_{machine}", prefix / "packages", "numpy")

    system = "osx-arm64" if machine == "arm64" else "osx-64"
    prefix = conda_python(system, "--platform", system, "--no-deps", "python=3.11", then=with_numpy)
    includes = prefix / "include" / "python3.11", prefix / "packages" / "numpy" / "_core" / "include"
    return running_interpreter()._replace(includes=tuple(map(str, includes)), identity=system)


def build(package, folder, machines, monkeypatch, isas=None):
    monkeypatch.setenv("CC", zig_for("aarch64-macos"))
    monkeypatch.setenv("CFLAGS", "-O0")
    monkeypatch.setenv("ARCHFLAGS", " ".join(f"-arch {machine}" for machine in machines))
    output, cache = folder / "_kernels.abi3.so", ROOT / "build" / "objects"
    return _build.build_extension(package, output, cache, python_for(machines[0]), isas).read_bytes()


def assert_is_library(content, machine, modules, isas):
    assert struct.unpack_from("<2I", content) == (0xFEEDFACF, PROCESSORS[machine])
    symbols = ["PyInit__kernels", *(f"teos_module_{module}_{isa}" for module in modules for isa in isas)]
    assert [symbol for symbol in symbols if f"_{symbol}\0".encode() not in content] == []


@pytest.mark.parametrize(("machine", "isa"), [("arm64", "neon"), ("x86_64", "scalar")])
def test_every_module_for_a_mac(machine, isa, tmp_path, monkeypatch):
    content = build(_build.PACKAGE, tmp_path, [machine], monkeypatch, [isa])
    assert_is_library(content, machine, functions_by_module(), [isa])


def test_every_module_for_windows(monkeypatch):
    """Linking is left to `make test-windows`, since zig takes minutes to build its C library for that."""
    prefix, modules = windows_python(), _build.PACKAGE / "_c" / "modules"
    includes = prefix / "include", prefix / "Lib" / "site-packages" / "numpy" / "_core" / "include"
    python = running_interpreter()._replace(includes=tuple(map(str, includes)), identity="win-64")
    monkeypatch.setenv("CC", zig_for("x86_64-windows-gnu"))
    objects = _build._Objects(_build.find_compiler(), modules.parent, ROOT / "build" / "objects")
    made = objects.of_ufuncs("teoslib", python) + objects.of_modules(sorted(modules.glob("*.c")), ["avx2"], quiet=True)
    exported = re.findall(r"-export:(\w+)", b"".join(path.read_bytes() for path in made).decode("latin-1"))
    assert {"PyInit__kernels", *(f"teos_module_{module}_avx2" for module in functions_by_module())} <= set(exported)


def test_archflags_gives_one_file_for_both_with_the_sets_of_each(tmp_path, monkeypatch):
    sets = {"arm64": ["scalar", "neon"], "x86_64": ["scalar", "avx2", "avx512"]}
    content = build(copy_teoslib(tmp_path, ["seos"]) / "teoslib", tmp_path, list(sets), monkeypatch)
    assert struct.unpack_from(">2I", content) == (0xCAFEBABE, 2)
    for place, (machine, isas) in enumerate(sets.items()):
        processor, _, start, size, alignment = struct.unpack_from(">5I", content, 8 + 20 * place)
        assert (processor, start % 2**alignment) == (PROCESSORS[machine], 0)
        assert_is_library(content[start : start + size], machine, ["seos"], isas)
