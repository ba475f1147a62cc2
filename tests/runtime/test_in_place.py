"""The runtime where it stands, and as a copy under another name, on kernels written by hand."""

import pickle
import shutil
import sys

import dask.array as da
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

from teosgen import runtime
from teosgen.runtime import _column
from teosgen.runtime._runtime import Argument, Domain, Kernels, Limit, Pointwise, Result, atlas, forced, load, salinity
from tools import require_tool, run, run_python

NUMPY_KERNELS = """
import numpy as np

def area(width, height):
    return width * height

def is_upright(width, height):
    return (height >= width) * 1.0

def specvol_anom_standard(SA, CT, p):
    return 1e-7 * CT

def term(index):
    return _plane[index.astype(int)]

def rescaled(unit_out, value, unit_in, t, p):
    per_PSS = np.array([1, 0.002, 2])
    return value * per_PSS[unit_out.astype(int)] / per_PSS[unit_in.astype(int)]
"""
SIDES = Argument("width", "m", 0, 10), Argument("height", "m", 0, 20)
AREA = (Result("area", "m2", "area of a rectangle"),)


@pytest.fixture(scope="module")
def kernels(tmp_path_factory):
    path = tmp_path_factory.mktemp("kernels") / "toy.py"
    path.write_text(NUMPY_KERNELS)
    with forced("numpy"):
        yield Kernels("toy", "digest", path)


@pytest.fixture
def area(kernels):
    function = Pointwise(kernels, "area", SIDES, AREA, domain=Domain(limits=(Limit("is_upright", (0, 1), ""),)))
    return lambda *values, out=None, **keywords: function(values, out, keywords)


def unitless(names):
    return tuple(Argument(name, "") for name in names.split())


def test_it_needs_neither_teoslib_nor_the_generator():
    code = "import sys, teosgen.runtime._column; print(*sys.modules)"
    loaded = set(run_python(code).stdout.split())
    before = set(run_python("import sys, teosgen; print(*sys.modules)").stdout.split())
    ours = {name for name in loaded - before if name.startswith(("teos", "sympy", "jinja2", "yaml"))}
    assert ours and all(name.startswith("teosgen.runtime") for name in ours)
    assert load("_column") is _column


def test_a_function_acts_like_a_ufunc(area):
    assert area(2, 3) == 6
    assert_array_equal(area([[1], [2]], np.array([3, 4], "f4")), [[3, 4], [6, 8]])
    out = np.zeros(2)
    assert area([1, 2], 5, out=out, where=[False, True]) is out and out.tolist() == [0, 10]
    with pytest.raises(TypeError, match=r"toy\.area: height must be real numbers, not text"):
        area(1, "2")
    with pytest.raises(TypeError, match="unexpected keyword argument 'axis'"):
        area(1, 2, axis=0)


def test_containers_nest(area):
    widths = da.from_array(np.ma.masked_equal([1.0, 2, 3], 2), chunks=2, asarray=False)
    assert area(widths, 4).compute().tolist() == [4, None, 12]
    result = pickle.loads(pickle.dumps(area(xr.DataArray(da.arange(3, chunks=2), dims="x"), 4)))
    assert (result.name, result.units, result.chunks) == ("area", "m2", ((2, 1),))
    assert result.values.tolist() == [0, 4, 8]


def test_errstate_finds_states_far_into_an_array_of_any_layout(area):
    widths = np.ones((300, 700), "f4").T
    widths[650, 7], widths[690, 1], widths[0, 0] = 11, 6, np.nan
    with runtime.errstate(out_of_range="nan"):
        assert np.argwhere(np.isnan(area(widths, 5))).tolist() == [[0, 0], [650, 7], [690, 1]]
    with runtime.errstate(out_of_range="raise"):
        with pytest.raises(ValueError, match=r"width = 11 m at index \(650, 7\) is outside .* \(2 of 210000"):
            area(widths, 5)
        with pytest.raises(ValueError, match=r"height = 5 m at index \(690, 1\) is outside the published region"):
            area(np.ma.masked_equal(widths, 11), 5)


def test_a_warning_points_at_the_caller(area):
    with runtime.errstate(out_of_range="warn"), pytest.warns(RuntimeWarning, match="range 0 to 10 m") as caught:
        assert area(11, 12) == 132
    assert caught[0].filename == __file__


def test_a_kernel_is_supplied_with_what_gsw_gives(kernels, monkeypatch):
    monkeypatch.setattr("gsw.plane", lambda p, lon, lat: p + lon + 2 * lat, raising=False)
    grid = atlas.Grid((0, 10), 90, (-90, 90), (100, 170), (10, 80), ((100, 20), (170, 70)))
    reading = Kernels("toy", "digest", kernels.numpy_file, reads=(("term", "plane", atlas.Field("plane", grid)),))
    term = Pointwise(reading, "term", unitless("index"), AREA)
    # The second cell of the first level, whose corner is at 90 E, 90 S.
    assert_allclose(term(([4, 5, 6, 7],), None, {}), [-90, 90, 180, 0], atol=1e-12)


def test_only_a_change_to_or_from_absolute_salinity_needs_the_place(kernels):
    unit = Argument("unit", "", choices=("PSS", "KG/KG(REF)", "G/KG(REF)"))
    kernel = Pointwise(kernels, "rescaled", (unit, *unitless("value"), unit, *unitless("t p")), AREA)
    convert = salinity.SalinityConverter(kernel, lambda SP, lon, *_: SP / lon, lambda SA, lon, *_: SA * lon)
    assert convert(("g/kg(abs)", 70, "G/KG(REF)", 0, 0, 500, 0), None, {}) == pytest.approx(70)
    assert convert(("PSS", 40, "G/KG(ABS)", 0, 0, 250, 0), None, {}) == pytest.approx(10)
    assert convert(("KG/KG(ABS)", 40, "G/KG(ABS)", 0, 0, None, None), None, {}) == pytest.approx(0.04)
    with pytest.raises(ValueError, match="needs lon0 and lat0"):
        convert(("PSS", 40, "G/KG(ABS)", 0, 0, None, None), None, {})


def test_dynamic_height_of_a_linear_anomaly_is_a_parabola(kernels):
    density = Pointwise(kernels, "specvol_anom_standard", unitless("SA CT p"), AREA)
    constants = {"pascals": 1e4, "grid_tolerance": 1e-3}
    water = _column.Water({"specvol_anom_standard": density}, list(unitless("lon lat geo_strf")), constants)
    p = np.arange(6.0)
    heights = _column.dynamic_height.geo_strf_dyn_height(water, (0 * p, 2 * p, p, 3), 0, 1, "linear", None)
    assert_allclose(heights, 1e-3 * (9 - p**2), atol=1e-17)


C_MODULE = """#include "real.h"

static void loop_area(size_t n, const void *const *in, void *const *out)
{
    for (size_t i = 0; i < n; i += TEOS_WIDTH)
        teos_store((double *)out[0] + i, teos_load((double *)in[0] + i) * teos_load((double *)in[1] + i));
}

static const teos_entry entries[] = {{"area", 2, 1, loop_area}, {0, 0, 0, 0}};
TEOS_MODULE(toy, "digest", entries)
"""
PYTHON_MODULE = """from ._runtime import Argument, Kernels, Pointwise, Result
_kernels = Kernels("toy", "digest", "no NumPy kernels")
area = Pointwise(_kernels, "area", (Argument("width", "m"), Argument("height", "m")), (Result("area", "m2", ""),))
"""
CALLS = """if True:
    import pickle, sys
    import numpy as np
    import other
    from other._runtime import available_isas, forced

    area = pickle.loads(pickle.dumps(other.toy.area))
    assert area.kernels is other.toy._kernels
    for isa in available_isas():
        with forced("c", isa):
            for length in (0, 1, 7, 8, 9, 300):
                widths = np.arange(2.0 * length)[::2]
                assert np.array_equal(area((widths, 3), None, {}), 3 * widths)
            assert area((2, 3.5), None, {}) == 7
    print(other.info()["backend"], [name for name in sys.modules if name.startswith("teos")])
"""


def test_a_copy_under_another_name_builds_and_runs_its_own_C(tmp_path):
    require_tool("cc")
    package = tmp_path / "other"
    shutil.copytree(runtime.__path__[0], package, ignore=shutil.ignore_patterns("__pycache__"))
    (package / "_c" / "modules").mkdir()
    (package / "_c" / "modules" / "toy.c").write_text(C_MODULE)
    (package / "toy.py").write_text(PYTHON_MODULE)
    assert "`python -m other._build`" in run_python("import other; other.info()", cwd=tmp_path).stderr
    run(sys.executable, "-m", "other._build", cwd=tmp_path)
    assert run_python(CALLS, cwd=tmp_path).stdout == "c []\n"
