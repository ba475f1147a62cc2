"""The water-column functions on xarray, dask, pint, pandas and masked arrays, and under errstate."""

import pickle

import dask
import dask.array as da
import gsw
import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr

import teosgen
import teoslib
from column_samples import as_tuple, assert_same, casts
from teoslib import gsw48, gsw75
from tools import run_python

SA, CT, _ = casts(1, levels=6, count=4)
SA[2, 1] = np.nan
P = np.array([5, 20, 60, 150, 300, 700.0])
FULL_P = P[:, None] + np.zeros(4)
LON, LAT = np.array([170, 179, -175, -170.0]), np.array([10, 11, 12, 14.0])
TARGETS = np.array([10, 100, 800.0])
# Each function's arguments beyond SA, CT and p.
ON_CASTS = {
    "Nsquared": (30,),
    "Turner_Rsubrho": (),
    "IPV_vs_fNsquared_ratio": (1000,),
    "geo_strf_dyn_height": (100,),
    "geo_strf_steric_height": (),
    "sa_ct_interp": (TARGETS,),
    "tracer_ct_interp": (TARGETS,),
    "isopycnal_vs_ntp_CT_ratio": (),
    "geo_strf_Montgomery": (),
    "geo_strf_Cunningham": (),
    "geo_strf_dyn_height_pc": (),
    "geo_strf_isopycnal": (0, 26, 100),
    "geo_strf_isopycnal_pc": (26, 1),
}


@pytest.fixture
def section():
    """The levels come last in SA and first in CT."""
    variables = {
        "SA": (("station", "depth"), SA.T, {"units": "g/kg"}),
        "CT": (("depth", "station"), CT),
        "p": ("depth", P),
    }
    coordinates = {"depth": ("depth", P - 1, {"units": "m"}), "lon": ("station", LON), "lat": ("station", LAT)}
    return xr.Dataset(variables, coordinates | {"station": list("abcd")})


def never(*_, **__):
    raise AssertionError("something was computed")


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize("name", ON_CASTS)
def test_xarray_by_dimension_name(name, lazy, section):
    function, more = getattr(gsw48, name), ON_CASTS[name]
    section = section.chunk(depth=2, station=3) if lazy else section
    with dask.config.set(scheduler=never):
        results = as_tuple(function(section.SA, section.CT, section.p, *more, dim="depth"))
    for result, expected in zip(results, as_tuple(function(SA, CT, FULL_P, *more)), strict=True):
        assert isinstance(result.data, da.Array) == lazy
        assert result.dims == ("station", "depth")[: expected.ndim]
        assert result.lat.values.tolist() == LAT.tolist()
        assert result.attrs["long_name"]
        assert result.attrs.get("units") != "g/kg" or result.name == "SA"
        np.testing.assert_array_equal(result.values.T, expected)


def test_names_units_and_coordinates(section):
    N2, p_mid = gsw75.Nsquared(section.SA, section.CT, section.p, section.lat, dim="depth")
    assert (N2.name, N2.units, p_mid.name, p_mid.units) == ("N2", "s-2", "p_mid", "dbar")
    assert N2.standard_name == "square_of_brunt_vaisala_frequency_in_sea_water"
    assert N2.depth.values.tolist() == [11.5, 39, 104, 224, 499]
    assert N2.depth.units == "m"
    assert_same(N2.values.T, gsw.Nsquared(SA, CT, FULL_P, LAT)[0])
    height = gsw75.geo_strf_dyn_height(section.SA, section.CT, section.p, dim="depth")
    assert (height.name, height.units) == ("geo_strf_dyn_height", "m2 s-2")
    xr.testing.assert_identical(height.depth, section.depth)
    assert section.SA.attrs == {"units": "g/kg"}


def test_inputs_align_on_their_labels(section):
    result = gsw75.geo_strf_dyn_height(section.SA[:3, 1:], section.CT[:, ::-1], section.p, dim="depth")
    assert_same(result.sel(station=list("abc")).values.T, gsw.geo_strf_dyn_height(SA[1:, :3], CT[1:, :3], P[1:]))


def test_each_cast_may_have_its_own_reference_pressure(section):
    p_ref = xr.DataArray([0, 33, 300, 900], dims="station")
    result = gsw75.geo_strf_dyn_height(section.SA, section.CT, section.p, p_ref, dim="depth")
    for cast in range(4):
        expected = gsw.geo_strf_dyn_height(SA[:, cast], CT[:, cast], P, int(p_ref[cast]))
        assert_same(result.values[cast], expected, atol=1e-12)


def test_targets_bring_their_dimension_and_coordinates(section):
    expected = gsw.pchip_interp(FULL_P, CT, TARGETS)
    own = gsw75.pchip_interp(section.p, section.CT, xr.DataArray(TARGETS, {"level": [1, 2, 3]}), dim="depth")
    assert (own.dims, own.level.values.tolist()) == (("level", "station"), [1, 2, 3])
    assert_same(own.values, expected)
    plain = gsw75.pchip_interp(section.p, section.CT, TARGETS, dim="depth")
    assert "depth" not in plain.coords
    assert plain.xi.values.tolist() == TARGETS.tolist()
    each = gsw75.pchip_interp(section.p, section.CT, xr.DataArray(TARGETS[[0, 1, 2, 0]], dims="station"), dim="depth")
    assert_same(each.values, expected[[0, 1, 2, 0], range(4)])


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize("plain_track", [False, True])
def test_a_section_from_casts_to_velocity(lazy, plain_track, section):
    section = section.chunk(station=2) if lazy else section
    track = (LON, LAT) if plain_track else (section.lon, section.lat)
    with dask.config.set(scheduler=never):
        height = gsw75.geo_strf_dyn_height(section.SA, section.CT, section.p, 700, dim="depth")
        velocity, lon, lat = gsw75.geostrophic_velocity(height, *track, section.p, dim="depth")
        distance = gsw75.distance(section.lon, section.lat, dim="station")
    expected = gsw.geostrophic_velocity(gsw.geo_strf_dyn_height(SA, CT, P, 700), LON, LAT, FULL_P)
    assert (velocity.dims, velocity.units, lon.dims) == (("station", "depth"), "m s-1", ("station",))
    assert_same((velocity.values.T, lon.values, lat.values), expected, atol=1e-12)
    assert_same(distance.values, gsw.distance(LON, LAT))


def test_mistakes_with_dim(section):
    with pytest.raises(ValueError, match="no dimension 'z' among"):
        gsw75.Nsquared(section.SA, section.CT, section.p, dim="z")
    with pytest.raises(TypeError, match="for other arrays use axis"):
        gsw75.Nsquared(SA, CT, FULL_P, dim="depth")
    with pytest.raises(ValueError, match="CT must be a DataArray"):
        gsw75.Nsquared(section.SA, CT, section.p, dim="depth")
    with pytest.raises(TypeError, match="Dataset"):
        gsw75.Nsquared(section, section.CT, section.p, dim="depth")
    with pytest.raises(ValueError, match="p_ref must be the same all along"):
        gsw75.geo_strf_dyn_height(section.SA, section.CT, section.p, section.p, dim="depth")


@pytest.mark.parametrize("wrap", [xr.DataArray, pd.Series, list, np.ma.masked_invalid])
@pytest.mark.parametrize("name", list(ON_CASTS)[:7])
def test_without_dim_containers_are_treated_as_in_gsw(name, wrap):
    arguments = wrap(SA[:, 1]), wrap(CT[:, 1]), P, *ON_CASTS[name]
    assert_same(getattr(gsw75, name)(*arguments), getattr(gsw, name)(*arguments), atol=1e-12)


def test_what_a_mask_hides_is_never_used():
    hidden = np.ma.masked_equal(np.nan_to_num(SA, nan=-999).astype(">f4"), -999)
    expected = gsw.geo_strf_dyn_height(hidden.astype(float), CT, P)
    with teoslib.errstate(out_of_range="raise"):
        assert_same(gsw75.geo_strf_dyn_height(hidden, CT, P), expected)
    assert_same(gsw75.geo_strf_dyn_height(da.from_array(hidden, 2, asarray=False), CT, P).compute(), expected)
    assert_same(gsw75.geostrophic_velocity(expected, LON, LAT), gsw.geostrophic_velocity(expected, LON, LAT))


def test_narrow_types_are_computed_in_double_precision():
    narrow = SA.astype("f4"), CT.astype(">f4"), FULL_P.astype("u2")
    for name, more in ON_CASTS.items():
        function = getattr(gsw48, name)
        assert_same(function(*narrow, *more), function(*(values.astype(float) for values in narrow), *more), rtol=0)


def test_dask_keeps_chunks_small_when_it_joins_the_levels():
    field = da.full((50, 1000, 1000), 35.0, chunks=(1, -1, -1))
    N2, _ = gsw75.Nsquared(field, field / 3, np.arange(50.0)[:, None, None])
    assert N2.chunks[0] == (49,)
    assert np.prod(N2.chunksize) * 8 <= 16e6


def test_dask_graphs_pickle_and_differ_by_their_options():
    lazy = da.from_array(SA, (3, 2))
    results = [
        module.geo_strf_dyn_height(lazy, CT, P, max_dp=max_dp) for module in (gsw75, gsw48) for max_dp in (1, 50)
    ]
    assert len({result.name for result in results}) == 4
    assert_same(pickle.loads(pickle.dumps(results[1])).compute(), gsw.geo_strf_dyn_height(SA, CT, P, max_dp=50))
    assert pickle.loads(pickle.dumps(gsw75.Nsquared)) is gsw75.Nsquared


def test_a_height_above_the_sea_is_refused_when_its_chunk_is_computed():
    lazy = gsw75.p_from_z(da.from_array(np.array([-10, 10.0]), 1), 0)
    with pytest.raises(ValueError, match="at most 5 m"):
        lazy.compute()


def test_pint(section):
    quantity = pint.UnitRegistry().Quantity
    state = quantity(SA / 1000, "kg/kg"), quantity(CT + 273.15, "K"), quantity(P * 1e4, "Pa")
    height = gsw75.geo_strf_dyn_height(*state, quantity(1, "MPa"), max_dp=quantity(1, "bar"))
    assert_same(height.m_as("J/kg"), gsw.geo_strf_dyn_height(SA, CT, P, 100, max_dp=10), atol=1e-11)
    N2, _ = gsw75.Nsquared(section.SA, section.CT, section.p.copy(data=state[2]), dim="depth")
    assert_same(N2.data.m_as("Hz**2").T, gsw.Nsquared(SA, CT, FULL_P)[0])
    interpolated = gsw75.pchip_interp(state[2][:, None], state[1], quantity(TARGETS, "dbar"))
    assert_same(interpolated.m_as("degC"), gsw.pchip_interp(FULL_P, CT, TARGETS))
    with pytest.raises(pint.DimensionalityError, match="argument p of"):
        gsw75.Nsquared(SA, CT, quantity(FULL_P, "m"))


def test_errstate():
    filled = np.nan_to_num(SA, nan=-999)
    message = r"gsw75.geo_strf_dyn_height: SA = -999 g/kg at index \(2, 1\) is outside the range 0 to 42 g/kg"
    with teoslib.errstate(out_of_range="raise"):
        lazy = gsw75.geo_strf_dyn_height(da.from_array(filled, 1), CT, P)
        with pytest.raises(ValueError, match=message):
            gsw75.geo_strf_dyn_height(filled, CT, P)
        with pytest.raises(ValueError, match="p_ref = -999"):
            gsw75.geo_strf_dyn_height(SA, CT, P, -999)
        with pytest.raises(ValueError, match="lon = -999"):
            gsw75.distance([0, -999], [0, 1])
        with pytest.raises(ValueError, match="outside the published region"):
            gsw75.Nsquared(SA, CT + 15, 5 * FULL_P)
    with pytest.raises(ValueError, match=message):
        lazy.compute()
    with teoslib.errstate(out_of_range="nan"):
        assert_same(gsw75.geo_strf_dyn_height(filled, CT, P), gsw.geo_strf_dyn_height(SA, CT, P))
    with teoslib.errstate(out_of_range="warn"), pytest.warns(RuntimeWarning, match="SA = -999") as caught:
        gsw75.geo_strf_dyn_height(filled, CT, P)
    assert len(caught) == 1


def test_nothing_is_imported_before_it_is_needed():
    code = """
import sys
from teoslib import gsw48
assert "teoslib._column" not in sys.modules
gsw48.geo_strf_dyn_height([35, 35], [10, 5], [0, 100])
assert not {"xarray", "dask", "pandas", "pint", "gsw", "teoslib.gsw"} & set(sys.modules)
"""
    run_python(code)


LINEAR = """
format: 1
name: linear
kind: ocean_density
source: An example
inputs:
  SA: {unit: g/kg, range: [0, 42]}
  CT: {unit: degC, range: [-2, 40]}
  pressure: {unit: dbar, range: [0, 8000]}
value: 1 / (1e-3 + 2e-7 * CT - 7e-7 * SA - 4e-9 * pressure)
"""


def test_a_table_of_ones_own(tmp_path):
    """Its specific volume is linear, so the answers are known."""
    (tmp_path / "linear.yaml").write_text(LINEAR)
    linear = teosgen.load(tmp_path / "linear.yaml")
    salinity, temperature = np.full(6, 35.16504), 20 - P / 50
    integral = 2e-7 * (20 * P - P**2 / 100)
    lazy = linear.geo_strf_dyn_height(da.from_array(salinity), temperature, P, 5)
    assert_same(lazy.compute(scheduler="processes", num_workers=1), 1e4 * (integral[0] - integral), atol=1e-12)
    N2, p_mid = linear.Nsquared(salinity, temperature, P)
    volume = 1e-3 + 2e-7 * (20 - p_mid / 50) - 7e-7 * 35.16504 - 4e-9 * p_mid
    assert_same(N2, 9.7963**2 * 2e-7 / 50 / (1e4 * volume**2))
    assert linear.p_from_z(linear.z_from_p(1000, 30), 30) == pytest.approx(1000, rel=1e-14)
    assert not hasattr(linear, "geo_strf_Montgomery")
    assert not hasattr(teoslib.eos80, "Nsquared")
