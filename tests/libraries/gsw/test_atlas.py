"""The functions that need gsw's atlas, and that no other function needs gsw."""

import pickle
import subprocess
import sys

import gsw
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import teoslib
import teoslib.gsw as ours
from benchmarks.gsw_samples import ALONG_AN_AXIS, ATLAS, NAMES, arguments, casts
from teoslib._runtime import atlas
from tools import run_python

WITHOUT_GSW = """
import pickle, sys
import teoslib.gsw
sys.modules["gsw"] = {stand_in}
for name, given in pickle.load(sys.stdin.buffer).items():
    try:
        getattr(teoslib.gsw, name)(**given)
    except ImportError as error:
        print(error)
"""


@pytest.mark.parametrize("stand_in", ["None", "teoslib.gsw"])
def test_only_the_atlas_functions_need_gsw(stand_in):
    calls = {name: casts(name, 6, 3) if name in ALONG_AN_AXIS else arguments(name, 3) for name in NAMES}
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_GSW.format(stand_in=stand_in)],
        input=pickle.dumps(calls),
        capture_output=True,
        check=True,
    )
    messages = done.stdout.decode().splitlines()
    assert [message.split()[0] for message in messages] == [f"gsw.{name}" for name in ATLAS]
    assert len(messages) == 11
    assert all("pip install 'teosgen[atlas]'" in message and "SR_from_SP" in message for message in messages)


def test_a_lazy_call_without_gsw_fails_at_once():
    code = """if True:
        import sys, dask.array, teoslib.gsw
        sys.modules["gsw"] = None
        teoslib.gsw.SA_from_SP(dask.array.ones(3), 0, 200, 20)
    """
    with pytest.raises(AssertionError, match=r"ImportError: gsw\.SA_from_SP needs the atlas"):
        run_python(code)


@pytest.mark.parametrize("backend", ["c", "numpy"])
def test_first_use_in_many_threads_of_a_process_that_got_the_function_by_pickle(backend):
    code = f"""if True:
        import gc, pickle
        from concurrent.futures import ThreadPoolExecutor
        function = pickle.loads({pickle.dumps(ours._SA_from_SP_call)!r})
        print(*ThreadPoolExecutor(4).map(lambda lon: function((35, 1000, lon, 20), None, {{}}), range(150, 230, 10)))
        gc.collect()
        print(function((35, 1000, 230, 20), None, {{}}))
    """
    printed = run_python(code, env={"TEOSLIB_BACKEND": backend}).stdout.split()
    assert_allclose(np.array(printed, float), gsw.SA_from_SP(35, 1000, np.arange(150, 231, 10), 20), rtol=1e-15)


def test_a_gsw_with_other_levels_is_noticed(monkeypatch):
    look_up = gsw.SAAR
    monkeypatch.setattr(gsw, "SAAR", lambda p, lon, lat: look_up(1.1 * p, lon, lat))
    with pytest.raises(RuntimeError, match="does not interpolate on the grid"):
        atlas.sample(ours._atlas_SAAR)


def test_lazy_labelled_arrays():
    SP = xr.DataArray(np.full((4, 3), 35.0), dims=("lon", "p"), coords={"lon": [20, 150, 200, 330], "p": [0, 10, 2000]})
    SA = pickle.loads(pickle.dumps(ours.SA_from_SP(SP.chunk(lon=2), SP.p, SP.lon, 58)))
    assert SA.chunks
    assert SA.standard_name == "sea_water_absolute_salinity"
    assert_allclose(SA, gsw.SA_from_SP(35, SP.p.values, SP.lon.values[:, None], 58), rtol=1e-15)


def test_out_where_and_errstate():
    SP = np.array([35.0, 34.0, 50.0])
    expected = gsw.SA_from_SP(SP, 100, 200, 20)
    with teoslib.errstate(out_of_range="nan"):
        assert_allclose(ours.SA_from_SP(SP, 100, 200, 20), [*expected[:2], np.nan], rtol=1e-15)
        assert np.isnan(ours.SA_from_SP(50, 100, 200, 20))
    assert ours.SA_from_SP(SP, 100, 200, 20, out=SP, where=[True, False, True]) is SP
    assert_allclose(SP, [expected[0], 34, expected[2]], rtol=1e-15)


@pytest.mark.parametrize("lon", [np.inf, [-np.inf]])
def test_infinite_longitude_has_no_answer(lon):
    assert np.isnan(ours.SAAR(0, lon, 20))
    assert np.isnan(ours.SA_from_SP(35, 0, lon, 20))


def test_bad_input_is_named():
    with pytest.raises(TypeError, match=r"gsw\.SA_from_SP: lon must be real numbers"):
        ours.SA_from_SP(35, 0, "20W", 20)
