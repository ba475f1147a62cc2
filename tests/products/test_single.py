"""`--precision float32`: no stray doubles, the accuracy of rho_anomaly, and what is refused."""

import importlib
import re
import sys

import numpy as np
import pytest
from vendor_tools import C_WARNINGS, FORTRAN_WARNINGS, c_library, imported, in_c, vendor

from teosgen.cli import main
from tools import require_tool, run

SINGLE = ("--precision", "float32")
DENSITIES = ("gsw75", "gsw48", "bsq55", "eos80")
NAMES = (
    *(f"{module}.rho_anomaly" for module in DENSITIES),
    *("gsw75.rho_alpha_beta", "gsw48.enthalpy", "gsw75.grav", "iapws06.gibbs", "iapws08.saline_gibbs", "eos80.valid"),
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("single")
    for language in ("c", "fortran", "python"):
        vendor(folder, language, *NAMES, *SINGLE)
    return folder


def test_c_has_no_double(folder):
    assert "double" not in (folder / "teos.c").read_text() + (folder / "teos.h").read_text()
    flags = ("-std=c99", *C_WARNINGS, "-Wdouble-promotion", "-Wfloat-conversion")
    run(require_tool("gcc"), *flags, "-Wunsuffixed-float-constants", "-fsyntax-only", "teos.c", cwd=folder)
    run(require_tool("clang"), *flags, "-O2", "teos.c", "teos_selftest.c", "-lm", "-o", "in_c", cwd=folder)
    run(folder / "in_c")


def test_fortran_has_no_double(folder):
    assert "real64" not in (folder / "teos.f90").read_text()
    run(require_tool("gfortran"), *FORTRAN_WARNINGS, "teos.f90", "teos_selftest.f90", "-o", "in_fortran", cwd=folder)
    run(folder / "in_fortran")


def test_python_has_no_double(folder):
    run(sys.executable, folder / "teos_selftest.py")
    teos = imported(folder / "teos.py")
    for name in teos.__all__:
        kernel = getattr(teos, name).__wrapped__  # whose results the wrapper has not yet cast
        with np.errstate(all="ignore"):
            assert np.asarray(kernel(*np.ones((kernel.__code__.co_argcount, 2), np.float32))).dtype == np.float32, name


@pytest.mark.parametrize("module", DENSITIES)
def test_rho_anomaly_keeps_its_digits_over_the_open_ocean(folder, module):
    random = np.random.default_rng(5)
    state = [random.uniform(*span, 100_000) for span in ((30, 38), (-2, 30), (0, 1000), (1026, 1026))]
    expected = importlib.import_module(f"teoslib.{module}").rho(*state[:3]) - 1026
    from_c = in_c(c_library(folder), f"{module}.rho_anomaly", state, dtype=np.float32)[0]
    from_python = getattr(imported(folder / "teos.py"), f"{module}_rho_anomaly")(*state)
    assert np.abs([from_c - expected, from_python - expected]).max() < 5e-6


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("iapws95.pressure", "small difference of large terms"),
        ("iapws08.density", "iterates"),
        ("iapws09.gibbs", "outside the range of float32"),
        ("if97_2.cp", r"wrong by more than 1% at \d\.\d% of the sample states"),
    ],
)
def test_a_meaningless_function_is_refused_with_the_reason(tmp_path, capsys, name, reason):
    assert main(["vendor", "gsw75.rho", name, *SINGLE, "--lang", "c", "--out", str(tmp_path / "out")]) == 2
    assert re.search(f"{name} cannot be vendored: it needs float64: .*{reason}", capsys.readouterr().err)
    assert not (tmp_path / "out").exists()


def test_a_whole_module_loses_only_those(tmp_path, capsys):
    vendor(tmp_path, "python", "iapws09", *SINGLE)
    assert "left out iapws09.gibbs: it needs float64" in capsys.readouterr().err
    names = imported(tmp_path / "teos.py").__all__
    assert "iapws09_density" in names
    assert "iapws09_gibbs" not in names


def test_a_gas_with_a_critical_point_is_not_refused(tmp_path):
    header = vendor(tmp_path, "c", "dry_air.pressure", "--precision", "float32") / "teos.h"
    assert "float teos_dry_air_pressure" in header.read_text()
