"""Every module, cross-compiled by the build's own code, in Windows's CPython under wine: `make test-windows`."""

import json
import platform
import sys
from fractions import Fraction
from pathlib import Path, PureWindowsPath

import numpy as np
import pytest
from numpy.testing import assert_allclose

import teoslib
from kernel_samples import functions_by_module, raw_results, sample_inputs
from other_pythons import FOLDER, windows_python, zig_for
from teosgen.tables import load_table, shipped_directory
from teoslib import _build
from teoslib._build.interpreter import Interpreter
from teoslib._runtime import available_isas
from tools import ROOT, copy_teoslib, require_tool, run

pytestmark = [
    pytest.mark.slow,
    pytest.mark.wine,
    pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="wine runs on x86-64 Linux"),
]
FUNCTIONS = functions_by_module()
ISAS = available_isas()
# NumPy needs more of the C runtime than wine has, and conda's Python brings Microsoft's.
WINE = {"WINEPREFIX": str(FOLDER / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml="}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return copy_teoslib(tmp_path_factory.mktemp("windows"), FUNCTIONS)


@pytest.fixture(scope="module")
def in_windows(folder):
    """Runs Python code beside the copy of teoslib, and gives what it printed as JSON."""
    wine, python = require_tool("wine"), windows_python() / "python.exe"

    def call(code, given=None, **variables):
        # Its standard streams must be pipes.
        header = "import json, sys; given = json.load(sys.stdin)\n"
        environment = WINE | {"PYTHONPATH": "", "TEOSLIB_NUM_THREADS": "2"} | variables
        return json.loads(
            run(wine, python, "-c", header + code, input=json.dumps(given), env=environment, cwd=folder).stdout
        )

    return call


def here(path):
    """Wine's drive Z: is the root, and its names may be in any case."""
    found = Path("/")
    for part in PureWindowsPath(path).parts[1:]:
        found /= part if (found / part).exists() else part.lower()
    return str(found)


@pytest.fixture(scope="module")
def compiled(folder, in_windows):
    described = "from teoslib._build.interpreter import *; print(json.dumps(running_interpreter()))"
    python = Interpreter(*in_windows(described))
    python = python._replace(includes=tuple(map(here, python.includes)), libraries=tuple(map(here, python.libraries)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CC", zig_for("x86_64-windows-gnu"))
        _build.build_extension(folder / "teoslib", cache=ROOT / "build" / "objects", python=python)
    return lambda *arguments, **variables: in_windows(*arguments, TEOSLIB_BACKEND="c", **variables)


def test_the_back_end_is_c(compiled, folder):
    assert (folder / "teoslib" / "_kernels.pyd").is_file()
    report = compiled("import teoslib; print(json.dumps([sys.platform, teoslib.info()]))")
    assert report == ["win32", {"backend": "c", "isa": ISAS[-1], "threads": 2}]


def test_the_tables_check_values(compiled):
    calls, checks = [], []
    for module in FUNCTIONS.keys() - {"gsw", "sia"}:
        for check in load_table(shipped_directory() / f"{module}.yaml").checks:
            wanted, public = check.evaluation, getattr(teoslib, module).__all__
            if wanted.function in public and all(isinstance(value, Fraction) for value in wanted.at):
                calls.append((module, wanted.function, list(map(float, wanted.at)), wanted.field))
                checks.append(check)
    code = """if True:
        import teoslib
        def value(module, function, at, field):
            found = getattr(getattr(teoslib, module), function)(*at)
            names = [result.name for result in getattr(getattr(teoslib, module), f"_{function}_call").results]
            return float(found[names.index(field)] if isinstance(found, tuple) else found)
        print(json.dumps([value(*call) for call in given]))
    """
    found = zip(calls, compiled(code, calls), checks, strict=True)
    assert len(calls) > 300
    assert [call for call, value, check in found if not abs(value - check.expect) <= check.tolerance] == []


@pytest.mark.parametrize("isa", ISAS)
def test_every_kernel_gives_the_bits_that_it_gives_here(compiled, folder, isa):
    # The atlas has the last bits of the gsw that is installed.
    functions = [
        f for module in FUNCTIONS.values() for f in module if f.name not in {row[0] for row in f.kernels.reads}
    ]
    inputs = {function.title: sample_inputs(function, 101) for function in functions}
    np.savez(folder / "inputs.npz", **inputs)
    code = """if True:
        import numpy as np, teoslib
        results = {}
        for title, inputs in np.load("inputs.npz").items():
            module, name = title.split(".")
            kernels = getattr(teoslib, module)._kernels
            with kernels.use("c", given):
                results[title] = np.atleast_2d(kernels.ufunc(name)(*inputs))
        np.savez("results.npz", **results)
        print(len(results))
    """
    assert compiled(code, isa) == len(functions)
    with np.load(folder / "results.npz") as there:
        assert [
            f.title for f in functions if there[f.title].tobytes() != raw_results(f, inputs[f.title]).tobytes()
        ] == []


def test_casts_threads_and_the_atlas_under_the_name_gsw(compiled):
    import gsw

    work = """[
        gsw.geo_strf_dyn_height([34, 35, 35.1, 35.2], [20, 10, 9, 8], [0, 30, 500, 1000])[-1],
        gsw.sa_ct_interp([34, 35, 35.1, 35.2], [20, 10, 9, 8], [0, 30, 500, 1000], [700])[1][0],
        gsw.SA_from_SP(35, 1000, 190, 40),
        gsw.rho(np.linspace(30, 38, 1_000_000), 10, 0).mean(),
    ]"""
    code = f"import numpy as np, teoslib; teoslib.patch_gsw(); import gsw; print(json.dumps({work}))"
    assert_allclose(compiled(code), eval(work, {"gsw": gsw, "np": np}), rtol=1e-11)


def test_a_backslash_in_cc_is_part_of_a_path(in_windows):
    code = "from teoslib._build.compilers import words_of; print(json.dumps(words_of('CC')))"
    words = in_windows(code, CC=r'"C:\Program Files\LLVM\bin\clang.exe" -IC:\include')
    assert words == [r"C:\Program Files\LLVM\bin\clang.exe", r"-IC:\include"]
