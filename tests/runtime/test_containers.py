"""xarray, pandas, pint and dask, alone and nested. Expected densities come from gsw."""

import copy
import re

import dask
import dask.array as da
import gsw
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import teoslib
from kernel_samples import functions_by_module
from teoslib import gsw75, iapws95
from teoslib._runtime import Pointwise, Result, forced, threads, units

Quantity = pint.UnitRegistry().Quantity
DEPTH = xr.DataArray([0.0, 500, 1000], dims="depth", attrs={"units": "m"})
SA = xr.DataArray(
    [[34.0, 35, 36], [33, 34.5, 35.5]],
    dims=("station", "depth"),
    coords={"depth": DEPTH},
    name="SA",
    attrs={"units": "g/kg", "comment": "bottle data"},
)
RHO = gsw.rho(SA.values, 10, DEPTH.values)


def assert_close(actual, expected):
    assert_allclose(actual, expected, rtol=1e-14)


def computing_fails():
    def refuse(*_, **__):
        raise AssertionError("a dask graph was computed")

    return dask.config.set(scheduler=refuse)


@pytest.mark.parametrize(
    ("unit", "cf"),
    [
        ("kg/m3", "kg m-3"),
        ("J/(kg K)", "J kg-1 K-1"),
        ("1/K", "K-1"),
        ("kg/kg", "kg kg-1"),
        ("m^3/(kg K^2)", "m3 kg-1 K-2"),
        ("J/kg/(g/kg)^2", "J kg-1 g-2 kg2"),
        ("degC", "degC"),
        ("1", "1"),
        ("as given, or 10^3", "as given, or 10^3"),
    ],
)
def test_units_are_respelled_for_cf(unit, cf):
    assert units.as_cf(unit) == cf


def test_xarray_aligns_by_dimension_name():
    CT = xr.full_like(SA, 10).T
    assert_close(gsw75.rho(SA, CT, SA.depth), RHO)
    deep = gsw75.rho(SA, CT.isel(depth=[2, 1]), SA.depth)
    assert_close(deep.sortby("depth"), RHO[:, 1:])


def test_an_xarray_result_describes_itself():
    rho = gsw75.rho(SA, 10, SA.depth)
    assert rho.name == "rho"
    assert rho.attrs.keys() == {"units", "long_name", "standard_name"}
    assert (rho.units, rho.standard_name) == ("kg m-3", "sea_water_density")
    assert rho.depth.attrs == {"units": "m"}
    assert (SA.name, SA.attrs) == ("SA", {"units": "g/kg", "comment": "bottle data"})


def test_each_field_of_a_record_describes_itself():
    saturation = iapws95.saturation(xr.DataArray([300.0], dims="x"))
    assert [(field.name, field.units) for field in saturation] == [
        ("pressure", "Pa"),
        ("density_liq", "kg m-3"),
        ("density_vap", "kg m-3"),
    ]


def test_a_derivative_has_the_unit_of_its_orders():
    derivative = copy.copy(iapws95._helmholtz_call)
    derivative.results = (derivative.results[0]._replace(unit="J/kg"),)

    def helmholtz(*values):
        return derivative(values, None, {})

    T = xr.DataArray([300.0, 310], dims="x")
    assert helmholtz(0, 0, T, 1000).units == "J kg-1"
    assert helmholtz(2, 0, T, 1000).units == "J kg-1 K-2"
    assert "units" not in helmholtz([0, 1], 0, T, 1000).attrs
    slope = helmholtz(0, 1, Quantity(300, "K"), 1000)
    assert (slope * Quantity(1000, "kg/m**3") ** 2).m_as("Pa") == pytest.approx(iapws95.pressure(300, 1000))


def test_pint_knows_every_unit_of_the_library():
    functions = [function for module in functions_by_module().values() for function in module]
    spellings = {item.unit for function in functions for item in (*function.arguments, *function.results)} - {""}
    assert "J/(kg K)" in spellings
    for unit in spellings:
        relabelled = Pointwise(gsw75._kernels, "rho", gsw75._rho_call.arguments, (Result("x", unit, "x"),))
        expected = Quantity(1, re.sub(r"(?<=[a-zA-Z])(-?\d)", r"**\1", unit)).units
        assert relabelled((35, 10, Quantity(0, "dbar")), None, {}).units == expected, unit


def test_datasets_and_variables():
    assert gsw75.rho(SA.variable, 10, DEPTH.variable).attrs["units"] == "kg m-3"
    runs = gsw75.rho(xr.Dataset({"control": SA}, attrs={"title": "salinity"}), 10, pd.Series(DEPTH.values))
    assert (runs.attrs, runs.control.units) == ({}, "kg m-3")
    assert_close(runs.control, RHO)


def test_series_align_on_their_index():
    salinity = pd.Series([35, 34, None], index=["c", "a", "b"], dtype="Float64", name="SA")
    alone = gsw75.rho(salinity, 10, 0)
    assert (alone.name, list(alone.index)) == ("rho", ["c", "a", "b"])
    assert_close(alone, gsw.rho([35, 34, np.nan], 10, 0))
    joined = gsw75.rho(salinity, pd.Series({"a": 5, "c": 20, "d": 0}), 0)
    assert_close(joined[["a", "b", "c", "d"]], [gsw.rho(34, 5, 0), np.nan, gsw.rho(35, 20, 0), np.nan])


def test_a_repeated_index_is_kept():
    cast = pd.DataFrame({"SA": [35, 34], "CT": [5, 6]}, index=[7, 7])
    assert [list(field.index) for field in gsw75.rho_alpha_beta(cast.SA, cast.CT, 0)] == [[7, 7]] * 3


def test_data_frames():
    frame = SA.to_pandas()
    rho = gsw75.rho(frame, 10, DEPTH.values)
    assert rho.columns.equals(frame.columns) and rho.index.equals(frame.index)
    assert_close(rho, RHO)
    with pytest.raises(TypeError, match="cannot align a Series with a DataFrame"):
        gsw75.rho(frame, frame[0], 0)
    with pytest.raises(ValueError, match="does not fit the labels"):
        gsw75.rho(frame[0][:1], np.ones(3), 0)


def test_quantities_are_converted():
    rho = gsw75.rho(35, 10, Quantity(1e7, "Pa"))
    assert rho.m_as("kg/m**3") == pytest.approx(1031.281074, abs=5e-7)
    converted = gsw75.rho(Quantity([0.035], "kg/kg"), Quantity(50, "degF"), Quantity(100, "bar"))
    assert_close(converted.m_as("g/L"), rho.magnitude)
    assert gsw75.alpha(35, Quantity(283.15, "K"), 0).m_as("1/K") == pytest.approx(gsw.alpha(35, 10, 0))
    assert gsw75.valid(35, Quantity(283.15, "K"), 0) is np.True_


def test_float32_quantities_are_converted_in_double_precision():
    T = np.array([10.1], "f4")
    assert_close(iapws95.cv(Quantity(T, "degC"), 1000).magnitude, iapws95.cv(T.astype(float) + 273.15, 1000))


def test_a_wrong_dimension_raises():
    with pytest.raises(pint.DimensionalityError, match=r"argument p of gsw75\.rho"):
        gsw75.rho(35, 10, Quantity(1000, "m"))


def test_dask_stays_lazy():
    with computing_fails():
        rho = gsw75.rho(SA.chunk(depth=2), da.full(3, 10, chunks=1), list(DEPTH.values))
        record = iapws95.saturation(da.from_array(np.array([275.0, 450]), chunks=1))
        inside = gsw75.valid(SA.chunk(1).data, 10, 0)
    assert isinstance(rho.data, da.Array) and rho.name == "rho"
    assert_close(rho, RHO)
    assert_allclose(record.pressure.compute(), [698.451167, 932203.564], rtol=1e-9)  # IAPWS-95, table 8
    assert_allclose(record.density_liq.compute(), [999.887406, 890.341250], rtol=1e-9)
    assert inside.dtype == inside.compute().dtype == bool


def test_dask_arrays_of_unknown_length():
    salinity = da.arange(33, 38, chunks=2)
    assert_close(gsw75.rho(salinity[salinity > 34], 10, 0).compute(), gsw.rho([35, 36, 37], 10, 0))


def test_dask_keys_tell_calls_apart():
    salinity = SA.chunk(1).data
    with teoslib.errstate(out_of_range="nan"):
        checked = gsw75.rho(salinity, 10, 0)
    others = [gsw75.rho(salinity, 11, 0), gsw75.specvol(salinity, 10, 0), gsw75.rho(salinity, 10, 0, dtype="f4")]
    assert gsw75.rho(salinity, 10, 0).name == gsw75.rho(salinity, 10, 0).name
    assert len({array.name for array in (gsw75.rho(salinity, 10, 0), checked, *others)}) == 5


def test_mistakes_with_dask_show_before_computing():
    salinity = SA.chunk(1).data
    with pytest.raises(ValueError, match="do not broadcast"):
        gsw75.rho(salinity, [1, 2], 0)
    with pytest.raises(TypeError, match="CT must be real"):
        gsw75.rho(salinity, "warm", 0)
    with pytest.raises(TypeError, match="out cannot be used with lazy"):
        gsw75.rho(salinity, 10, 0, out=np.empty(SA.shape))


def test_dask_tasks_use_none_of_our_threads(monkeypatch):
    shared = []
    monkeypatch.setattr(threads, "_share", lambda *arguments: shared.append(arguments))
    with forced("c", threads=2):
        gsw75.rho(da.full(2_000_000, 35.0, chunks=1_000_000), 10, 0).compute()
        assert not shared
        gsw75.rho(np.full(1_000_000, 35.0), 10, 0)
        assert shared


def test_containers_nest():
    masked = da.ma.masked_greater(SA.chunk(1).data / 1000, 0.0357)
    with computing_fails():
        rho = gsw75.rho(SA.copy(data=Quantity(masked, "kg/kg")), 10, SA.depth)
    assert rho.data.units == Quantity(1, "kg/m**3").units and "units" not in rho.attrs
    values = rho.data.magnitude.compute()
    assert_array_equal(values.mask, SA > 35.7)
    assert_close(values.compressed(), RHO[SA <= 35.7])
