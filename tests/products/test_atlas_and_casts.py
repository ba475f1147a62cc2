"""Vendoring what needs the atlas, or neighbouring levels, under our own names."""

import ctypes
import re
import sys

import gsw
import numpy as np
import pytest
from vendor_tools import C_WARNINGS, FORTRAN_WARNINGS, in_c, vendor

from benchmarks.gsw_samples import arguments, casts
from teosgen.cli import main
from teosgen.runtime._runtime import atlas
from tools import ROOT, require_tool, run

STABILITY = {"Nsquared": 2, "Turner_Rsubrho": 3, "IPV_vs_fNsquared_ratio": 2}  # and the number of results
LEVELS = 30
SA, CT, P = (casts("Nsquared", LEVELS, 2)[name][:, 0].copy() for name in ("SA", "CT", "p"))
SA[9] = np.nan
FOURTH = {"Nsquared": [np.linspace(10, 12, LEVELS)], "Turner_Rsubrho": [], "IPV_vs_fNsquared_ratio": [500.0]}
IN_FORTRAN = f"""
program stability
  use teos
  implicit none
  real(kind(1d0)) :: SA({LEVELS}), CT({LEVELS}), p({LEVELS}), lat({LEVELS}), y({LEVELS - 1}, 7)
  read *, SA, CT, p, lat
  call teos_gsw_Nsquared(SA(:1), CT(:1), p(:1), lat(:1), y(:0, 1), y(:0, 2))
  call teos_gsw_Nsquared(SA, CT, p, lat, y(:, 1), y(:, 2))
  call teos_gsw_Turner_Rsubrho(SA, CT, p, y(:, 3), y(:, 4), y(:, 5))
  call teos_gsw_IPV_vs_fNsquared_ratio(SA, CT, p, 500d0, y(:, 6), y(:, 7))
  print '(es25.16e3)', y
end program stability
"""


def shared_library(folder):
    sources = [path for path in folder.glob("*.c") if "selftest" not in path.name]
    run(require_tool("gcc"), *C_WARNINGS, "-O1", "-shared", "-fPIC", *sources, "-lm", "-o", folder / "teos.so")
    return ctypes.CDLL(str(folder / "teos.so"))


def along_cast(function, levels, inputs, results):
    outputs = np.full((results, LEVELS - 1), -1.0)
    passed = [ctypes.c_void_p(x.ctypes.data) if np.ndim(x) else ctypes.c_double(x) for x in (*inputs, *outputs)]
    function(ctypes.c_size_t(levels), *passed)
    return outputs


def test_stability_in_c(tmp_path):
    library = shared_library(vendor(tmp_path, "c", *(f"gsw75.{name}" for name in STABILITY)))
    for name, results in STABILITY.items():
        inputs, function = (SA, CT, P, *FOURTH[name]), library[f"teos_gsw75_{name}"]
        np.testing.assert_allclose(along_cast(function, LEVELS, inputs, results), getattr(gsw, name)(*inputs), 1e-10)
        assert all((along_cast(function, levels, inputs, results) == -1).all() for levels in (0, 1))


def test_stability_in_fortran(tmp_path):
    vendor(tmp_path, "fortran", *(f"gsw.{name}" for name in STABILITY))
    (tmp_path / "main.f90").write_text(IN_FORTRAN)
    run(require_tool("gfortran"), *FORTRAN_WARNINGS, "-fcheck=bounds", "teos.f90", "main.f90", cwd=tmp_path)
    given = "\n".join(map(repr, np.concatenate([SA, CT, P, *FOURTH["Nsquared"]]).tolist()))
    found = np.array(run(tmp_path / "a.out", input=given).stdout.split(), float)
    expected = [getattr(gsw, name)(SA, CT, P, *FOURTH[name]) for name in STABILITY]
    np.testing.assert_allclose(found, np.concatenate(expected).ravel(), 1e-10)


def test_stability_takes_the_state_in_the_order_of_its_table(tmp_path):
    text = (ROOT / "coefficients" / "gsw75.yaml").read_text(encoding="utf-8").partition("\ncheck")[0]
    text = re.sub(r"(inputs:\n)(  SA:.*\n)(  CT:.*\n)", r"\1\3\2", text.replace("name: gsw75", "name: mine"))
    (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
    library = shared_library(vendor(tmp_path, "c", "mine.Nsquared", "--table", tmp_path / "mine.yaml"))
    found = along_cast(library.teos_mine_Nsquared, LEVELS, (CT, SA, P, *FOURTH["Nsquared"]), 2)
    np.testing.assert_allclose(found, gsw.Nsquared(SA, CT, P, *FOURTH["Nsquared"]), 1e-10)


@pytest.mark.slow
def test_the_atlas_is_a_file_apart_under_gsws_terms(tmp_path, capsys):
    library = shared_library(vendor(tmp_path, "c", "gsw.SA_from_SP", "--atlas"))
    assert "teos_atlas.c has numbers from gsw, which come under GSW's terms" in capsys.readouterr().err
    numbers = (tmp_path / "teos_atlas.c").read_text()
    assert "NOT UNDER THE MIT LICENCE" in numbers
    assert "Copyright (c) 2011, SCOR/IAPSO WG127" in numbers
    assert "SPDX" not in numbers
    assert "deltaSA" not in numbers
    assert (tmp_path / "teos.c").stat().st_size < 100_000
    given = arguments("SA_from_SP", 20000)
    np.testing.assert_allclose(in_c(library, "gsw.SA_from_SP", given.values())[0], gsw.SA_from_SP(**given), 1e-14)


def test_the_atlas_is_written_only_if_it_is_read(tmp_path, capsys):
    vendor(tmp_path, "c", "gsw75.rho", "--atlas")
    assert "none of these functions reads the atlas" in capsys.readouterr().err
    assert not (tmp_path / "teos_atlas.c").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("gsw.SAAR --lang c", "it needs the atlas .*, which --atlas takes from the installed gsw"),
        ("gsw.SAAR --lang c --atlas", "--atlas needs the atlas .* comes with the gsw package: pip install"),
        ("gsw.SAAR --lang python --atlas", "it needs the atlas .*, which only --lang c and --lang fortran can vendor"),
        ("gsw.Nsquared --lang python", "it works along a cast, which only --lang c and --lang fortran"),
    ],
)
def test_what_is_missing_is_named(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.setitem(sys.modules, "gsw", None)
    monkeypatch.setattr(atlas, "_sampled", {})
    assert main(["vendor", *words.split(), "--out", str(tmp_path / "out")]) == 2
    assert re.fullmatch(f"teosgen: .*{message}.*\n", capsys.readouterr().err)
    assert not (tmp_path / "out").exists()
