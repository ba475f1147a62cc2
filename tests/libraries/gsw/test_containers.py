"""Given any container, teoslib.gsw returns what gsw returns, apart from the differences that the manual lists."""

import dask
import dask.array as da
import dask.dataframe as dd
import gsw
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import teoslib
import teoslib.gsw as ours

MASKED = np.ma.masked_equal([35.0, -999], -999)
SERIES = pd.Series([35, np.nan], index=[3, 4], name="s")
FRAME = pl.DataFrame({"s": [35.0, None], "t": [10.0, 4.0]})


class Cast(pd.Series):
    @property
    def _constructor(self):
        return Cast


CONTAINERS = {
    "tuple": (35, 34),
    "0-d": np.array(35.0),
    "masked": MASKED,
    "masked whole numbers": np.ma.masked_equal([35, -999], -999),
    "masked whole numbers with no fill value": np.ma.array([35, 1], mask=[False, True]),
    "masked float32": np.ma.masked_equal(np.float32([35, -999]), -999),
    "masked nowhere": np.ma.array([35, np.nan], fill_value=-5),
    "masked hard": np.ma.array([35.0, 1], mask=[False, True], hard_mask=True),
    "masked 0-d": np.ma.array(35.0),
    "Series": SERIES,
    "Series subclass": Cast([35.0, 34]),
    **{kind: SERIES.astype(kind) for kind in ("Float64", "Float32", "Int64", "float64[pyarrow]", "int64[pyarrow]")},
    "sparse": SERIES.astype("Sparse[float]"),
    "DataFrame": SERIES.to_frame(),
    "Index": pd.Index([35.0, 34], name="s"),
    "RangeIndex": pd.RangeIndex(34, 36),
    "nullable Index": pd.Index([35, None], dtype="Float64"),
    "nullable array": pd.array([35.0, None]),
    "Arrow array": pd.array([35.0, None], dtype="float64[pyarrow]"),
    "polars": FRAME["s"],
    "polars whole numbers": pl.Series("s", [35, None]),
    "polars with NaN": pl.Series("s", [35, np.nan], pl.Float64),
    "polars expression": pl.col("s"),
    "dask Series": dd.from_pandas(SERIES, 2),
    "dask DataFrame": dd.from_pandas(SERIES.to_frame(), 2),
    "dask Index": dd.from_pandas(SERIES, 2).index,
    "dask array": da.from_array(np.array([35.0, 34]), 1),
    "dask masked": da.from_array(MASKED, 1, asarray=False),
    "DataArray": xr.DataArray([35.0, 34], dims="x"),
    "Variable": xr.Variable("x", [35.0, 34]),
}


def assert_alike(result, expected):
    """In type, labels, missing values and numbers. A pandas Series and a DataArray have their own name."""
    assert type(result) is type(expected)
    if isinstance(expected, pl.Expr):
        for columns in zip(FRAME.select(result), FRAME.select(expected), strict=True):
            assert_alike(*columns)
        return
    if dask.is_dask_collection(expected):
        return assert_alike(result.compute(), expected.compute())
    assert (result.shape, getattr(result, "dtype", None)) == (expected.shape, getattr(expected, "dtype", None))
    if isinstance(expected, np.ma.MaskedArray):
        assert (result.fill_value, result.hardmask) == (expected.fill_value, expected.hardmask)
        result, expected = result.filled(), expected.filled()
    elif isinstance(expected, pl.Series):
        assert (result.name, result.is_null().to_list()) == (expected.name, expected.is_null().to_list())
    elif isinstance(expected, pd.Series | pd.DataFrame):
        assert result.isna().equals(expected.isna())
    elif isinstance(expected, pd.Index):
        assert result.name == expected.name
    assert_allclose(np.asarray(result, float), np.asarray(expected, float), rtol=1e-12)


@pytest.mark.parametrize("name", CONTAINERS)
def test_every_container_in_any_place(name, backend):
    given = CONTAINERS[name]
    no_answer = [] if name == "dask masked" else [(given, np.nan)]  # which gsw masks only in memory
    for arguments in (given, 10), (35, given), (given, given), *no_answer:
        assert_alike(ours.sigma0(*arguments), gsw.sigma0(*arguments))
    assert_alike(ours.z_from_p(given, 30), gsw.z_from_p(given, 30))


@pytest.mark.parametrize("name", CONTAINERS)
def test_each_of_several_results(name):
    given = CONTAINERS[name]
    singly = gsw.rho(given, 10, 0), gsw.alpha(given, 10, 0), gsw.beta(given, 10, 0)
    for result, expected in zip(ours.rho_alpha_beta(given, 10, 0), singly, strict=True):
        assert_alike(result, expected)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Series", np.ones((3, 2))),
        ("Index", np.ones((3, 2))),
        ("masked", np.ones((3, 2))),
        ("masked nowhere", MASKED),
        ("Index", SERIES),
        ("Float64", SERIES.astype("float64[pyarrow]")),
        ("nullable array", SERIES),
        ("polars", np.array([10.0, 4])),
        ("polars expression", np.array([10.0, 4])),
        ("polars expression", pl.col("t")),
        ("dask Series", SERIES),
    ],
)
def test_two_kinds_together(first, second):
    assert_alike(ours.sigma0(CONTAINERS[first], second), gsw.sigma0(CONTAINERS[first], second))


def test_a_dask_series_stays_lazy_and_keeps_its_errstate():
    def refuse(*_, **__):
        raise AssertionError("a dask graph was computed")

    T = dd.from_pandas(pd.Series([300.0, 310, 2000]), 3)
    with dask.config.set(scheduler=refuse), teoslib.errstate(out_of_range="raise", no_answer="raise"):
        density = teoslib.iapws95.density(T, 1e5)
    assert density.partitions[0].compute().item() == pytest.approx(996.556, abs=1e-3)
    with pytest.raises(ValueError, match="T = 2000 K"):
        density.compute()


def test_a_polars_expression_keeps_its_errstate():
    with teoslib.errstate(out_of_range="raise"):
        density = teoslib.iapws95.density(pl.col("T"), 1e5)
    assert pl.DataFrame({"T": [300.0, None]}).select(density)["T"][0] == pytest.approx(996.556, abs=1e-3)
    with pytest.raises(ValueError, match="T = 2000 K"):
        pl.DataFrame({"T": [2000.0]}).select(density)


def test_errstate_changes_no_lazy_result():
    with teoslib.errstate(out_of_range="raise"):
        for given in pl.col("s", "t"), CONTAINERS["dask Index"]:
            assert_alike(ours.SR_from_SP(given), gsw.SR_from_SP(given))


def test_the_number_under_a_missing_value_is_not_judged():
    hidden = pd.arrays.FloatingArray(np.array([35.0, -999]), np.array([False, True]))
    with teoslib.errstate(out_of_range="raise", no_answer="raise"):
        for given in hidden, pd.Series(hidden), pl.Series([35.0, -999]).scatter(1, None):
            assert_allclose(np.asarray(ours.sigma0(given, 10)), gsw.sigma0([35, np.nan], 10), rtol=1e-12)


def test_valid_selects_rows():
    frame = pl.DataFrame({"s": [35.0, 50]})
    for given in pl.col("s"), frame["s"]:
        assert frame.filter(ours.valid(given, 10, 0))["s"].to_list() == [35]


def test_a_list_keeps_its_masks():
    expected = gsw.sigma0(np.ma.array([MASKED, MASKED], fill_value=-999), 10)
    assert_alike(ours.sigma0([MASKED, MASKED], 10), expected)
    assert_alike(ours.sigma0([(MASKED, MASKED)], 10)[0], expected)
    assert ours.sigma0(list(MASKED), 10).mask.tolist() == [False, True]
    assert ours.Nsquared([MASKED, MASKED + 1], [[10], [9]], [[0], [10]])[0].mask.tolist() == [[False, True]]


def test_the_masked_constant():
    assert ours.sigma0(np.ma.masked, 10) is np.ma.masked
    assert ours.sigma0(CONTAINERS["dask array"], np.ma.masked).compute().mask.tolist() == [True, True]


def test_a_fill_value_that_the_result_cannot_hold_is_left_behind():
    assert ours.infunnel(np.ma.masked_equal([35, 1e30], 1e30), 10, 0).filled().tolist() == [1, 999999]


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        (xr.DataTree(xr.Dataset({"s": ("x", [35.0])})), 10, "a DataTree is no array.*map_over_datasets"),
        (CONTAINERS["dask Series"], np.ones(2), "no ufunc can be applied to dask.*Series with numpy.ndarray"),
        (CONTAINERS["dask Series"], "warm", "CT must be real numbers, not text"),
    ],
)
def test_what_cannot_be_done_is_named(first, second, message):
    with pytest.raises(TypeError, match=message):
        ours.sigma0(first, second)
