"""Functions act like ufuncs on plain and masked arrays. Needs only NumPy, so it also runs against the oldest one."""

import pickle
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import teoslib
from teoslib import gsw75, iapws95
from teoslib._runtime import forced


@pytest.fixture(autouse=True, params=["c", "numpy"])
def backend(request):
    with forced(request.param, threads=2):
        # The first call loads the kernel; only later ones can take the shortcuts.
        gsw75.rho(35, 10, 0)
        yield request.param


def state(*shape):
    random = np.random.default_rng(1)
    return random.uniform(30, 38, shape), random.uniform(0, 30, shape), random.uniform(0, 4000, shape)


def on_copies(*arguments):
    """The density through the plainest call there is: contiguous, one-dimensional float64."""
    arrays = np.broadcast_arrays(*arguments)
    return gsw75.rho(*(array.astype(float).ravel() for array in arrays)).reshape(arrays[0].shape)


@pytest.mark.parametrize("kind", [int, float, np.float64, np.float32, np.uint8, np.array, Fraction, Decimal])
def test_a_scalar_of_any_type_gives_a_float64(kind):
    result = gsw75.rho(kind(35), CT=kind(10), p=1000)
    assert type(result) is np.float64
    assert result == pytest.approx(1031.281074, abs=5e-7)


def test_scalars_lists_and_arrays_agree():
    SA, CT, p = state(19)
    expected = [gsw75.rho(*point) for point in zip(SA, CT, p, strict=True)]
    assert_array_equal(gsw75.rho(SA, CT, p), expected)
    assert_array_equal(gsw75.rho(list(SA), tuple(CT), p), expected)


LAYOUTS = {
    "reversed": lambda a: a[::-1, ::-1],
    "strided": lambda a: np.repeat(a, 3, axis=1)[:, ::3],
    "sliced": lambda a: np.hstack([a, a])[:, : a.shape[1]],
    "fortran": np.asfortranarray,
    "row": lambda a: a[0],
    "column": lambda a: a[:, :1],
    "scalar": lambda a: a[0, 0],
    "outer": lambda a: a[:2, None, :1],
    "unaligned": lambda a: np.frombuffer(b"\0" + a.tobytes(), offset=1).reshape(a.shape),
    **{code: lambda a, code=code: a.astype(code) for code in (">f8", ">f4", "f4", "f2", "g", ">i2", "u8", "?")},
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("shape", [(3, 5), (7, 131), (5001, 50)], ids=["tiny", "blocks", "threaded"])
def test_any_layout_gives_the_same_values(layout, shape):
    SA, CT, p = state(*shape)
    arguments = (LAYOUTS[layout](SA), CT, LAYOUTS[layout](p))
    result = gsw75.rho(*arguments)
    assert result.dtype == np.float64
    assert_array_equal(result, on_copies(*arguments))


def test_the_result_is_laid_out_like_the_inputs():
    SA, CT, p = map(np.asfortranarray, state(4, 5))
    assert gsw75.rho(SA, CT, p).flags.f_contiguous
    assert gsw75.rho(SA, CT, p, order="C").flags.c_contiguous


def test_empty_arrays_broadcast():
    assert gsw75.rho(np.empty((0, 1)), [1, 2, 3], 0).shape == (0, 3)
    assert gsw75.rho([], [], []).shape == (0,)


@pytest.mark.parametrize("size", [13, 300_000])
@pytest.mark.parametrize("target", ["new", "strided", "an input", "an input, shifted", "an input, reversed"])
def test_out(size, target):
    store, CT, p = state(size + 1)
    SA, CT, p = store[:-1], CT[:-1], p[:-1]
    expected = on_copies(SA, CT, p)
    outs = {"new": np.empty(size), "strided": np.empty(2 * size)[::2], "an input": SA}
    out = {**outs, "an input, shifted": store[1:], "an input, reversed": SA[::-1]}[target]
    assert gsw75.rho(SA, CT, p, out=out) is out
    assert_array_equal(out, expected)


def test_several_results_may_overwrite_the_inputs():
    SA, CT, p = state(100)
    expected = gsw75.rho_alpha_beta(SA, CT, p)
    result = gsw75.rho_alpha_beta(SA, CT, p, out=(CT, None, SA))
    assert result[0] is CT and result[2] is SA
    assert_array_equal(result, expected)


@pytest.mark.parametrize("size", [13, 300_000])
def test_where_leaves_the_rest_of_out_alone_and_a_new_result_nan(size):
    SA, CT, p = state(size)
    warm, expected = CT > 15, on_copies(SA, CT, p)
    assert_array_equal(gsw75.rho(SA, CT, p, where=warm, out=np.zeros(size)), np.where(warm, expected, 0))
    assert_array_equal(gsw75.rho(SA, CT, p, where=warm), np.where(warm, expected, np.nan))


def test_a_float32_result_is_rounded_once():
    SA, CT, p = state(50)
    expected = on_copies(SA, CT, p).astype("f4")
    assert_array_equal(gsw75.rho(SA, CT, p, dtype="f4"), expected, strict=True)
    assert_array_equal(gsw75.rho(SA, CT, p, out=np.empty(50, "f4")), expected, strict=True)


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((35, "10", 0), {}, TypeError, "CT must be real numbers, not text"),
        ((35, 10, None), {}, TypeError, "p must be real numbers, not None"),
        ((np.array([35j]), 10, 0), {}, TypeError, "SA must be real numbers, not complex"),
        ((np.ones(2), np.ones(3), 0), {}, ValueError, r"SA \(2,\), CT \(3,\), p \(\)"),
        ((35, 10, 0), {"axis": 0}, TypeError, "unexpected keyword argument 'axis'"),
        ((35, 10, 0), {"out": [0.0]}, TypeError, "out must be a NumPy array"),
        ((35, 10, [0, 1]), {"out": np.empty(1)}, ValueError, r"out has shape \(1,\)"),
        ((35, 10, [0, 1]), {"out": np.empty(2, int)}, TypeError, "cannot cast the result to int"),
        ((35, 10, [0, 1]), {"out": np.broadcast_to(0.0, 2)}, ValueError, "out is read-only"),
        ((35, 10, [0, 1]), {"where": np.ones(2)}, TypeError, "where must be boolean"),
    ],
)
def test_a_mistake_is_named(arguments, keywords, error, message):
    with pytest.raises(error, match=f"gsw75.rho.*{message}"):
        gsw75.rho(*arguments, **keywords)


@pytest.mark.parametrize("order", [-1, 0.5, 99, np.nan, [0, -1]])
def test_an_unsupported_derivative_order_raises(order):
    iapws95.helmholtz(0, 0, 300, 1000)
    with pytest.raises(ValueError, match="drho must be a whole number"):
        iapws95.helmholtz(0, order, 300, 1000)


def test_derivative_orders_broadcast():
    each = [iapws95.helmholtz(order, 0, 300, 1000) for order in range(3)]
    assert_array_equal(iapws95.helmholtz(np.arange(3), 0, 300, 1000), each)


def test_states_without_an_answer_set_off_no_numpy_error():
    with np.errstate(all="raise"):
        assert np.isnan(gsw75.rho(-100, 10, 0))
        assert_array_equal(np.isnan(gsw75.rho([-100, np.nan, 35], 10, 0)), [True, True, False])
        assert np.float64(1) * 2 == np.add(np.ones(1), 1)


def test_masks_combine_and_hide_states_without_an_answer():
    SA = np.ma.masked_equal([[35, -999, 36, -100]], -999)
    CT = np.ma.masked_invalid([[10], [np.nan]])
    result = gsw75.rho(SA, CT, 0)
    assert result.tolist() == [[gsw75.rho(35, 10, 0), None, gsw75.rho(36, 10, 0), None], [None] * 4]
    assert SA.mask.tolist() == [[False, True, False, False]]
    assert gsw75.rho(np.ma.masked, 10, 0) is np.ma.masked


def test_each_result_has_its_own_mask():
    SA = np.ma.array([35.0, 36.0], mask=[False, True])
    rho, alpha, _ = gsw75.rho_alpha_beta(SA, 10, 0)
    rho[0] = np.ma.masked
    assert alpha.mask.tolist() == SA.mask.tolist() == [False, True]


def test_out_takes_the_mask_or_else_nan():
    SA, expected = np.ma.array([35, 36, 37], mask=[False, True, False]), gsw75.rho(35, 10, 0)
    masked = np.ma.array(np.zeros(3), mask=[True, False, True])
    assert gsw75.rho(SA, 10, 0, out=masked, where=[True, True, False]) is masked
    assert masked.tolist() == [expected, None, None]
    assert_array_equal(gsw75.rho(SA[:2], 10, 0, out=np.zeros(2)), [expected, np.nan])


def test_functions_and_records_pickle():
    assert pickle.loads(pickle.dumps(gsw75.rho)) is gsw75.rho
    record = iapws95.saturation(300)
    assert pickle.loads(pickle.dumps(record)).pressure == record.pressure


@pytest.mark.parametrize(("dtype", "policy"), [("f8", "ignore"), (">f4", "ignore"), (">f8", "raise"), ("f4", "nan")])
def test_ten_million_points_need_little_more_than_their_result(dtype, policy):
    SA, CT, p = np.full((200_000, 50), 35, dtype), np.full((200_000, 50), 10, dtype), np.arange(50, dtype=dtype)
    tracemalloc.start()
    try:
        with teoslib.errstate(out_of_range=policy):
            result = gsw75.rho(SA, CT, p)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 0 <= peak - result.nbytes <= 10_000_000
    assert_array_equal(result[-1], on_copies(35, 10, p))
