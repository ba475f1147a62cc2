"""A cluster of two worker processes on the loopback interface."""

import pickle
import shutil
import threading

import dask.array as da
import gsw
import numpy as np
import pytest
import xarray as xr
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose

import teosgen
from teoslib import gsw75, iapws95
from tools import ROOT, run_python

pytestmark = pytest.mark.slow

MEMORY_LIMIT = 500_000_000  # bytes for each worker


@pytest.fixture(scope="module", autouse=True)
def shared_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TEOSGEN_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        memory_limit=MEMORY_LIMIT,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=str(tmp_path_factory.mktemp("workers")),
        env={"TEOSLIB_NUM_THREADS": "4"},
    )
    with cluster, Client(cluster) as client:
        yield client


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    return teosgen.load(shutil.copy(ROOT / "coefficients" / "gsw75.yaml", tmp_path_factory.mktemp("table")))


def test_a_field_larger_than_the_memory_of_both_workers(client, tmp_path):
    salinities, p = np.linspace(30, 38, 128), np.linspace(0, 4000, 50)
    field = da.broadcast_to(da.from_array(salinities, chunks=1)[:, None, None], (128, 50, 20_000))
    assert field.nbytes > 2 * MEMORY_LIMIT
    xr.Dataset({"SA": (("time", "p", "cell"), field)}, {"p": p}).to_zarr(tmp_path, consolidated=False)

    stored = xr.open_zarr(tmp_path, consolidated=False)
    mean = gsw75.rho(stored.SA, 10, stored.p).mean("cell").compute()
    assert_allclose(mean, gsw.rho(salinities[:, None], 10, p), rtol=1e-12)
    names = client.run(lambda: [thread.name for thread in threading.enumerate()])
    assert len(names) == 2 and "teoslib" not in str(names)


def test_records(client):
    saturation = iapws95.saturation(da.from_array(np.array([275.0, 450]), chunks=1))
    assert_allclose(saturation.density_vap.compute(), [0.00550664919, 4.81200360], rtol=1e-9)  # IAPWS-95, table 8


def test_a_loaded_table_reaches_the_workers(client, loaded):
    expected = gsw.rho_alpha_beta(np.arange(30, 38), 10, 0)
    assert_allclose(da.compute(*loaded.rho_alpha_beta(da.arange(30, 38, chunks=3), 10, 0)), expected, rtol=1e-12)
    assert_allclose(client.submit(loaded.rho_alpha_beta, np.arange(30, 38), 10, 0).result(), expected, rtol=1e-12)


def test_a_loaded_function_unpickles_in_a_new_process(loaded):
    done = run_python(f"import pickle; print(pickle.loads({pickle.dumps(loaded.rho)!r})(35, 10, 1000).round(6))")
    assert (done.stdout, done.stderr) == ("1031.281074\n", "")
