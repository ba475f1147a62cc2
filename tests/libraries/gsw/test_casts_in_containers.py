"""The functions along casts that only Matlab has, on fields of any shape and in every container."""

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr

import teoslib
from column_samples import as_tuple, assert_same, casts
from teoslib import gsw

P = np.array([2, 10, 25, 60, 150, 300.0])
SA = casts(1, levels=6, count=6)[0].reshape(6, 2, 3) / 2 + 17.5
CT = 20 - P[:, None, None] / 50 + SA / 9
SA[2, 0, 1] = SA[3:, 1, 0] = SA[:, 1, 2] = np.nan  # a gap, a shelf and land
TARGETS = np.array([10, 100, 800.0])
CALLS = {
    "mlp": gsw.mlp,
    "Nsquared_min": lambda *state, **where: gsw.Nsquared_min(*state, 30, **where),
    "stabilise": gsw.stabilise_SA_const_t,
    "stabilise, by gap": lambda *state, **where: gsw.stabilise_SA_const_t(*state, np.arange(5) * 1e-7, **where),
    "stabilise, by place": lambda *state, **where: gsw.stabilise_SA_const_t(*state, 188, 4, **where),
    "wiggliness": gsw.wiggliness,
    "Montgomery": gsw.geo_strf_Montgomery,
    "isopycnal": lambda *state, **where: gsw.geo_strf_isopycnal(*state, 0, 26, 100, **where),
    "PISH": lambda *state, **where: gsw.geo_strf_PISH(*state, 100, **where),
    "travel_time": lambda *state, **where: gsw.travel_time(*state, 30, **where),
    "tracer_interp": lambda SA, _, p, **where: gsw.tracer_interp(SA, p, TARGETS, **where),
    "t_interp": lambda SA, _, p, **where: gsw.t_interp(SA - 20, p, 40, **where),
}
each_function = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


def never(*_, **__):
    raise AssertionError("something was computed")


@each_function
def test_a_cast_has_the_same_bits_alone_and_in_a_field(call, backend):
    together = as_tuple(call(SA, CT, P))
    for y, x in np.ndindex(2, 3):
        for wrap in (np.array, pd.Series):
            for alone, whole in zip(as_tuple(call(wrap(SA[:, y, x]), wrap(CT[:, y, x]), P)), together, strict=True):
                assert np.shape(alone) == whole.shape[:-2]
                np.testing.assert_array_equal(alone, whole[..., y, x])
    for axis in (1, -1):
        moved = as_tuple(call(np.moveaxis(SA, 0, axis), np.moveaxis(CT, 0, axis), P, axis=axis))
        for found, whole in zip(moved, together, strict=True):
            assert np.isfinite(whole).any()
            np.testing.assert_array_equal(np.moveaxis(found, axis, 0) if found.ndim == 3 else found, whole)


@each_function
def test_masks_narrow_types_and_no_casts(call):
    hidden = np.ma.masked_equal(np.nan_to_num(SA, nan=-999).astype(">f4"), -999)
    expected = as_tuple(call(hidden.filled(np.nan).astype(float), CT, P))
    with teoslib.errstate(out_of_range="raise"):
        assert_same(as_tuple(call(hidden, CT, P.astype("u2"))), tuple(map(np.ma.masked_invalid, expected)), rtol=0)
    assert_same(as_tuple(call(SA[..., :0], CT[..., :0], P)), tuple(values[..., :0] for values in expected))


@each_function
@pytest.mark.parametrize("lazy", [False, True])
def test_xarray_and_dask(call, lazy):
    variables = {"SA": (("y", "depth", "x"), SA.swapaxes(0, 1)), "CT": (("depth", "y", "x"), CT), "p": ("depth", P)}
    field = xr.Dataset(variables, {"depth": P - 1, "x": list("abc")})
    field = field.chunk(depth=2, x=2) if lazy else field
    with dask.config.set(scheduler=never):
        results = as_tuple(call(field.SA, field.CT, field.p, dim="depth"))
    for result, expected in zip(results, as_tuple(call(SA, CT, P)), strict=True):
        assert isinstance(result.data, da.Array) == lazy
        assert result.dims == (("y", "depth", "x") if expected.ndim == 3 else ("y", "x"))
        assert result.x.values.tolist() == list("abc")
        assert result.attrs["long_name"]
        np.testing.assert_array_equal(result.transpose(..., "y", "x").values, expected)


def test_values_for_each_cast_or_gap_by_name():
    state = *(xr.DataArray(values, dims=("depth", "y", "x")) for values in (SA, CT)), P
    by_row, by_gap = xr.DataArray([20, 70], dims="y"), xr.DataArray(np.arange(5) * 1e-7, {"depth": P[1:]})
    for function in (gsw.travel_time, gsw.geo_strf_PISH):
        assert_same(function(*state, by_row, dim="depth").values, function(SA, CT, P, [[20], [70]]), rtol=0)
    found = gsw.stabilise_SA_const_t(*state, by_gap, dim="depth")
    assert_same(tuple(result.values for result in found), gsw.stabilise_SA_const_t(SA, CT, P, by_gap.values), rtol=0)


def test_pint():
    quantity = pint.UnitRegistry().Quantity
    state = quantity(SA, "g/kg"), quantity(CT + 273.15, "K"), quantity(P * 1e4, "Pa")
    assert_same(gsw.mlp(*state).m_as("dbar"), gsw.mlp(SA, CT, P))
    step = {"max_dp": 0.73}  # which divides no gap, so that the rounding of a conversion cannot add a step
    assert_same(gsw.travel_time(*state, 30, **step).m_as("ms"), 1000 * gsw.travel_time(SA, CT, P, 30, **step))
    height = gsw.geo_strf_PISH(*state, quantity(1, "MPa"), **step)
    assert_same(height.m_as("N/m"), gsw.geo_strf_PISH(SA, CT, P, 100, **step))
    assert_same(gsw.t_interp(*state[1:], TARGETS).m_as("degC"), gsw.t_interp(CT, P, TARGETS))
    assert_same(gsw.Nsquared_min(*state)[6].m_as("mK"), 1000 * np.diff(CT, axis=0), atol=1e-9)
    stable = gsw.stabilise_SA_const_t(*state, quantity(3.6e-4, "1/min**2"))
    assert_same(tuple(result.m_as("g/kg") for result in stable), gsw.stabilise_SA_const_t(SA, CT, P, 1e-7), rtol=1e-9)


@pytest.mark.parametrize("name", ["mlp", "stabilise", "travel_time"])
def test_errstate(name):
    filled = np.nan_to_num(SA, nan=999)
    with teoslib.errstate(out_of_range="nan"):
        assert_same(CALLS[name](filled, CT, P), CALLS[name](SA, CT, P), rtol=0)
    with teoslib.errstate(out_of_range="warn"), pytest.warns(RuntimeWarning, match="SA = 999") as caught:
        CALLS[name](filled, CT, P)
    assert len(caught) == 1
