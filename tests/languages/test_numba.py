"""Vendored Numba: functions of scalars that compile into their callers."""

import platform
import re
import sys

import numba
import numpy as np
import pytest
from vendor_tools import imported, vendor

from every_function import MODULES, samples
from teoslib import gsw48, gsw75, iapws09, iapws95
from tools import ROOT, run, run_python

NAMES = ("gsw75.rho", "gsw48.rho_alpha_beta", "gsw75.grav", "eos80.valid", "iapws09.gibbs", "gsw75.p_from_z")
UNOPTIMISED = {"NUMBA_OPT": "0"}  # which compiles sooner

# Calls each function of states.npz, also with hostile inputs, none of which may raise.
EVERY_FUNCTION = """
import numpy as np, teos
results = {}
for name, states in np.load("states.npz").items():
    function = getattr(teos, name)
    results[name] = np.array([function(*state) for state in states.T], float).reshape(states.shape[1], -1).T
    for position in range(len(states)):
        for value in (np.inf, -np.inf, -1.0, -1e300, 1e300, 5e-324):
            function(*states[:position, 0], value, *states[position + 1 :, 0])
np.savez("results.npz", **results)
"""

CACHED_MODEL = """
import numba, teosgen
mine = teosgen.load({table!r}, lang="numba")
rho = mine.rho

@numba.njit(cache=True)
def model(SA):
    return rho(SA, 20, 1000), mine.rho_alpha_beta(SA, 20, 1000)[0]

print(*model(36.0), sum(model.stats.cache_hits.values()))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return vendor(tmp_path_factory.mktemp("mixed"), "numba", *NAMES)


@pytest.fixture(scope="module")
def teos(folder):
    return imported(folder / "teos.py")


def faults(folder, chosen):
    np.savez(folder / "states.npz", **{sample.name: sample.states for sample in chosen})
    run_python(EVERY_FUNCTION, env=UNOPTIMISED, cwd=folder, timeout=1200)
    with np.load(folder / "results.npz") as results:
        return [fault for sample in chosen for fault in sample.faults(results[sample.name])]


def test_passes_its_self_test(folder):
    report = run(sys.executable, "-W", "error", folder / "teos_selftest.py", env=UNOPTIMISED).stdout
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


def test_agrees_with_teoslib(folder):
    assert faults(folder, samples(("gsw48.rho_alpha_beta", "gsw75.p_from_z"))) == []


@pytest.mark.slow
def test_every_function_agrees_with_teoslib(tmp_path):
    assert faults(vendor(tmp_path, "numba", *MODULES), samples()) == []
    saturation = imported(tmp_path / "teos.py").iapws95_saturation(300)
    assert saturation.density_liq == pytest.approx(iapws95.saturation(300).density_liq, rel=1e-12)


def test_arguments_and_results_of_every_kind_inside_compiled_code(teos):
    @numba.njit
    def model(order):
        rho = teos.gsw75_rho(np.float32(35), p=1000, CT=10)
        return rho, teos.iapws09_gibbs(order, 1, 280, 1e5), teos.eos80_valid(50, 10, 0)

    assert model(1.0)[:2] == pytest.approx((gsw75.rho(35, 10, 1000), iapws09.gibbs(1, 1, 280, 1e5)), rel=1e-12)
    assert model(1.0)[2] is False
    assert all(np.isnan(model(order)[1]) for order in (-1.0, 0.5, np.nan, 1e300))


@pytest.mark.slow
def test_words_are_constants_and_defaults_hold(tmp_path):
    sia = imported(vendor(tmp_path, "numba", "sia.cnv_pressure") / "teos.py")

    @numba.njit
    def in_kPa(bar):
        return sia.sia_cnv_pressure(sia.SIA_CNV_PRESSURE_UNIT_OUT_KPA, bar, sia.SIA_CNV_PRESSURE_UNIT_IN_BAR)

    assert in_kPa(2) == pytest.approx(200)
    assert run(sys.executable, tmp_path / "teos_selftest.py", env=UNOPTIMISED).stdout.endswith(" 0 missed\n")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="Numba may not vectorise on other processors")
def test_a_models_loop_inlines_and_vectorises(teos):
    @numba.njit
    def model(SA, CT, p, rho):
        for i in range(len(rho)):
            rho[i] = teos.gsw75_rho(SA[i], CT[i], p[i])

    SA, CT, p, rho = np.linspace([0, -2, 0, 0], [42, 40, 8000, 0], 99).T.copy()
    model(SA, CT, p, rho)
    np.testing.assert_allclose(rho, gsw75.rho(SA, CT, p), rtol=1e-14)
    (code,) = model.inspect_llvm().values()
    assert re.search(r"llvm\.sqrt\.v\df64", code)
    assert not re.search(r"call .*gsw75", code)


def test_a_loaded_table_serves_a_cached_function(tmp_path):
    (tmp_path / "model.py").write_text(CACHED_MODEL.format(table=str(ROOT / "examples/linear_cabbeling.yaml")))
    env = {"TEOSGEN_CACHE": str(tmp_path / "cache")}
    for hits in (0, 1):
        printed = run(sys.executable, tmp_path / "model.py", env=env).stdout
        assert list(map(float, printed.split())) == pytest.approx([1029.57, 1029.57, hits], rel=1e-12)


def test_float32_stays_float32_and_clamping_holds(tmp_path):
    vendor(tmp_path, "numba", "gsw48.rho", "--prefix", "safe", "--clamp", "--precision", "float32")
    rho = imported(tmp_path / "safe.py").gsw48_rho
    assert rho(-1, 10.0, 0) == pytest.approx(gsw48.rho(0, 10, 0), rel=1e-6)
    assert rho.nopython_signatures[0].return_type == numba.float32
    assert not re.search(r"f(add|sub|mul|div) [a-z ]*double", rho.inspect_llvm(rho.signatures[0]))
