"""Vendored Python: one file that needs only NumPy."""

import re
import subprocess
import sys

import numpy as np
import pytest
from vendor_tools import CALLS, imported, in_teoslib, states, vendor

from teoslib import gsw48, iapws95
from tools import run

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return vendor(tmp_path_factory.mktemp("mixed"), "python", *CALLS)


@pytest.fixture(scope="module")
def teos(folder):
    return imported(folder / "teos.py")


def test_imports_only_numpy_and_passes_its_self_test(folder):
    imports = re.findall(r"^\s*(?:import|from) (\w+)(?= import| as|$)", (folder / "teos.py").read_text(), re.MULTILINE)
    assert set(imports) - sys.stdlib_module_names == {"numpy"}
    report = run(sys.executable, "-W", "error", folder / "teos_selftest.py").stdout
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


def test_the_self_test_notices_a_lost_nan(tmp_path):
    source = vendor(tmp_path, "python", "eos80.rho") / "teos.py"
    edit = "exact = eos80_rho\ndef eos80_rho(*inputs):\n    return np.nan_to_num(exact(*inputs))\n"
    source.write_text(source.read_text() + edit)
    result = subprocess.run(
        [sys.executable, tmp_path / "teos_selftest.py"], capture_output=True, text=True, check=False
    )
    assert result.returncode == 1
    assert "NaN in gave a number out" in result.stdout


@pytest.mark.parametrize("title", CALLS)
def test_agrees_with_teoslib(teos, title):
    expected = in_teoslib(title, states(title))
    got = np.array(getattr(teos, title.replace(".", "_"))(*states(title)), np.float64, ndmin=2)
    np.testing.assert_allclose(got, expected, rtol=1e-9, atol=1e-12 * np.nanmedian(np.abs(expected), axis=1).min())


def test_takes_scalars_names_masks_and_more_than_one_block(teos):
    assert isinstance(teos.gsw75_rho(35, p=0, CT=10), float)
    assert teos.gsw75_rho([], 10, 0).shape == (0,)
    assert np.isnan(teos.gsw75_rho(np.ma.masked_equal([35, 9], 9), 10, 0)).tolist() == [False, True]
    SA, p = np.linspace(0, 40, 101), np.arange(201, dtype=">i4")[::-1, None]
    np.testing.assert_allclose(teos.gsw48_rho_alpha_beta(SA, 10, p), gsw48.rho_alpha_beta(SA, 10, p), rtol=1e-12)
    with pytest.raises(TypeError):
        teos.gsw75_rho(35j, 10, 0)


def test_keeps_records_truth_values_words_and_defaults(teos):
    assert teos.iapws95_saturation(300).density_liq == pytest.approx(iapws95.saturation(300).density_liq, rel=1e-12)
    assert teos.eos80_valid([35, 50], 10, 0).tolist() == [True, False]
    assert teos.sia_cnv_pressure("kPa", 2, "bar") == pytest.approx(200)
    with pytest.raises(ValueError, match=r"unit_in must be one of .*DBAR.*, not 'furlong'"):
        teos.sia_cnv_pressure("kPa", 2, "furlong")


def test_an_unsupported_order_gives_nan(teos):
    assert np.isnan(teos.iapws09_gibbs([1, -1, 0.5], 0, 280, 1e5)).tolist() == [False, True, True]


def test_clamping_moves_inputs_to_the_range_but_keeps_nan_and_valid(tmp_path, capsys):
    vendor(tmp_path, "python", "gsw48.rho_anomaly", "eos80.valid", "--clamp", "--prefix", "safe")
    assert "not clamped, for want of a published range: rho_ref" in capsys.readouterr().err
    safe = imported(tmp_path / "safe.py")
    got = safe.gsw48_rho_anomaly([-1, 50, 35, np.nan], [10, 99, 10, 10], [-3, 1e5, 7, 7], 1026)
    expected = gsw48.rho([0, 42, 35, np.nan], [10, 40, 10, 10], [0, 8000, 7, 7]) - 1026
    np.testing.assert_allclose(got, expected, atol=1e-10)
    assert not safe.eos80_valid(-1, 10, 0)
