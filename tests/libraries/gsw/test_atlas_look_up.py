"""Our look-up in the atlas against gsw's, and that the way to it leaves no trace in the bits."""

import itertools

import gsw
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import teoslib.gsw as ours
from benchmarks.gsw_samples import ATLAS, arguments
from kernel_samples import SPECIAL
from teoslib import sia
from teoslib._runtime import available_isas, forced

# Some ten units in the last place of each field's largest value.
ROUNDING = {"SAAR": 5e-18, "deltaSA_atlas": 2e-16, "SA_from_SP": 3e-14}
REGIONS = {
    "globe": ((-360, 720), (-90, 90)),
    "Panama": ((255, 297), (0, 24)),
    "the edge of Panama's box": ((291.997, 292.001), (0, 24)),
    "Baltic": ((5, 47), (48, 71)),
    "date line": ((175, 185), (-86, 90)),
    "Greenwich": ((-5, 5), (-86, 90)),
    "north pole": ((0, 360), (84, 90.1)),
    "Antarctica": ((0, 360), (-87, -60)),
}


def assert_as_gsw(p, lon, lat):
    for name, tolerance in ROUNDING.items():
        given = (35, p, lon, lat) if name == "SA_from_SP" else (p, lon, lat)
        assert_allclose(getattr(ours, name)(*given), getattr(gsw, name)(*given), rtol=0, atol=tolerance, err_msg=name)


def scattered(region, count):
    random = np.random.default_rng(count)
    lon, lat = (random.uniform(*span, count) for span in REGIONS[region])
    return 7000 * random.random(count) ** 3 - 5, lon, lat


@pytest.mark.parametrize("backend", ["c", "numpy"])
@pytest.mark.parametrize("region", REGIONS)
def test_random_points(region, backend):
    with forced(backend):
        assert_as_gsw(*scattered(region, 50_000))


@pytest.mark.slow
@pytest.mark.parametrize("region", REGIONS)
def test_ten_million_random_points(region):
    assert_as_gsw(*scattered(region, 10**7 if region == "globe" else 10**6))


def test_on_the_edges_of_cells_and_levels():
    """At a coast the atlas jumps from cell to cell, so an edge must belong to the same cell as in gsw."""
    p = np.array([-10, 0, 10, 76, 1010, 5872, 6131, 6132, np.inf])[:, None, None]
    assert_as_gsw(p, np.arange(-360, 361, 2), np.arange(-90, 91, 2)[:, None])


def test_on_the_edges_of_the_box_and_the_vertices_of_the_barrier():
    lon = np.array([260, 272.59, 276.5, 278.65, 280.73, 291.999, 292, *np.arange(259, 293, 0.25)])
    lat = np.array([19.55, 13.97, 9.6, 8.1, 9.33, 3.4, *np.arange(2, 22, 0.25)])
    assert_as_gsw(np.array([0, 15, 300, 2000, 6000])[:, None, None], lon, lat[:, None])


@pytest.mark.parametrize("backend", ["c", "numpy"])
@pytest.mark.parametrize("levels", [1, 40])
def test_wild_positions_stay_inside_the_atlas(backend, levels):
    p, lon, lat = np.array(list(itertools.product([*SPECIAL, -1e300, 9.97e36, 20], repeat=3))).T
    with forced(backend):
        found = ours.SAAR(np.tile(p, (levels, 1)), lon, lat)[-1]
    has_answer = (p > -np.inf) & (abs(lon) < 1e15) & (abs(lat) <= 20)
    assert np.isnan(found[~has_answer]).all()
    usual = has_answer & (p > -1e300)
    assert_allclose(found[usual], gsw.SAAR(p[usual], lon[usual], lat[usual]), rtol=0, atol=ROUNDING["SAAR"])


@pytest.mark.parametrize("name", ATLAS)
def test_same_bits_at_every_width_layout_and_thread_count(name):
    function, shape = getattr(ours, name), (24, 91, 121)
    given = {key: values.reshape(shape) for key, values in arguments(name, np.prod(shape)).items()}
    p, lon, lat = np.linspace(-5, 6500, 24), np.linspace(-110, 50, 121), np.linspace(-90, 90, 91)
    p[3], lon[5], lon[7], lat[9] = np.nan, np.inf, 360 * 2.0**45 + 20, np.nan
    axes = given | {"p": p[:, None, None], "lon": lon, "lat": lat[:, None]}
    views = {key: np.broadcast_to(values, shape) for key, values in axes.items()}
    full = {key: values.copy() for key, values in views.items()}
    curvilinear = full | {key: np.asfortranarray(full[key][0]) for key in ("lon", "lat")}
    expected = function(**full)
    assert 0.8 < np.isfinite(expected).mean() < 1
    assert_array_equal(function(**{key: values.T for key, values in views.items()}).T, expected)
    assert_array_equal(function(**{key: values[:, 60, 20] for key, values in full.items()}), expected[:, 60, 20])
    assert function(**{key: values[1, 60, 20] for key, values in full.items()}) == expected[1, 60, 20]
    for isa, threads in [*((isa, 1) for isa in available_isas()), (None, 3)]:
        with forced("c", isa, threads):
            for layout in (axes, curvilinear, full):
                assert_array_equal(function(**layout), expected)


def test_out_and_where_on_a_grid():
    p, lon, lat = np.linspace(0, 5000, 10)[:, None, None], np.arange(0, 360, 9), np.arange(-80, 80, 8)[:, None]
    SP = np.full((10, 20, 40), 35.0)
    expected = np.where(lat > 0, gsw.SA_from_SP(SP, p, lon, lat), SP)
    assert ours.SA_from_SP(SP, p, lon, lat, out=SP, where=lat > 0) is SP
    assert_allclose(SP, expected, rtol=1e-15)


def test_sia_reads_the_same_atlas_in_its_own_units():
    p, lon, lat = np.linspace(0, 6500, 12)[:, None, None], np.arange(-110, 50, 1.7), np.arange(-88, 90, 1.3)[:, None]
    place = lon, lat, 101325 + 1e4 * p
    SA = sia.asal_from_psal(34.5, *place)
    assert_allclose(1000 * SA, gsw.SA_from_SP(34.5, p, lon, lat), rtol=1e-15)
    assert_allclose(sia.psal_from_asal(0.035, *place), gsw.SP_from_SA(35, p, lon, lat), rtol=1e-15)
    assert_array_equal(sia.asal_from_psal(34.5, *(values.copy() for values in np.broadcast_arrays(*place))), SA)
