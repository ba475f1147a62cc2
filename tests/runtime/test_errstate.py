"""`teoslib.errstate` notices states outside the published range."""

import asyncio
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import dask.array as da
import numpy as np
import pytest
from numpy.testing import assert_array_equal

import teoslib
from teoslib import errstate, gsw, gsw48, gsw75, iapws08, iapws95
from teoslib._runtime import forced


@pytest.fixture(autouse=True, params=["c", "numpy"])
def backend(request):
    with forced(request.param), warnings.catch_warnings():
        warnings.simplefilter("error")
        gsw75.rho(35, 10, 0)  # loads the kernel, so that a shortcut around the check would show
        yield


def test_by_default_the_state_is_computed():
    assert gsw75.rho(35, 283.15, 0) == pytest.approx(89.2, abs=0.05)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (gsw75.rho, (35, 283.15, 0), r"CT = 283\.15 degC is outside the range .* to 40 degC"),
        (iapws95.liquid_density, (20, 101325), "T = 20 K is outside the range .* K"),
        (iapws08.density, (35, 283.15, 101325), r"S = 35 kg/kg is outside the range 0 to 0\.12 kg/kg"),
        (gsw75.rho, (-999, 10, 0), "SA = -999 g/kg"),
        (gsw75.rho, (35, -999, 0), "CT = -999 degC"),
        (gsw75.rho, (35, 10, -999), "p = -999 dbar"),
        (gsw75.rho, (35, 10, np.inf), "p = inf dbar"),
    ],
)
def test_common_mistakes_raise(function, arguments, message):
    with errstate(out_of_range="raise"), pytest.raises(ValueError, match=message):
        function(*arguments)


def test_every_argument_tells_a_fill_value_unless_it_is_a_real_one():
    """-999 is a real enthalpy, height and entropy of air, and the conversions take any unit."""
    real = {"h", "h_bulk", "h_pot_bulk", "h_si", "x_si", "z", "p_in", "t_in"}
    blind = set()
    for module in (getattr(teoslib, name) for name in teoslib._module_names()):
        for name in module.__all__:
            call = getattr(module, f"_{name}_call", None)
            for argument in call.arguments[call.orders.leading if call.orders else 0 :] if call else ():
                is_real = argument.name in real or (argument.name == "eta_si" and not name.startswith("sea_"))
                is_real |= argument.name == "s" and module is teoslib.dry_air
                is_range_test = name in ("valid", "infunnel")
                if argument.low <= -999 <= argument.high and not (argument.choices or is_real or is_range_test):
                    blind.add((name, argument.name))
    assert not blind
    with errstate(out_of_range="raise"), pytest.raises(ValueError, match="rho_ref = -999 kg/m3"):
        gsw75.rho_anomaly(35, 10, 0, -999)


@pytest.mark.parametrize("shape", [(4, 5), (700, 1000), (4, 200_000)])
def test_the_message_has_the_first_bad_index_and_the_count(shape):
    SA = np.full(shape, 35, "f4", order="F")
    SA[-2, -1], SA[-1, 0] = 50, 60
    with errstate(out_of_range="raise"), pytest.raises(ValueError) as raised:
        gsw75.rho(SA, 10, 0)
    assert str(raised.value) == (
        f"gsw75.rho: SA = 50 g/kg at index ({shape[0] - 2}, {shape[1] - 1}) is outside the range 0 to 42 g/kg"
        f" (2 of {SA.size} states are out of range)"
    )


def test_raising_leaves_out_alone():
    out = np.zeros(2)
    with errstate(out_of_range="raise"), pytest.raises(ValueError):
        gsw75.rho([35, 50], 10, 0, out=out)
    assert not out.any()


def test_warn_computes_and_points_at_the_caller():
    expected = gsw75.rho([35, 50, 60], 10, 0)
    with errstate(out_of_range="warn"), pytest.warns(RuntimeWarning, match="at index 1") as caught:
        assert_array_equal(gsw75.rho([35, 50, 60], 10, 0), expected)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("size", [10, 300_000])
def test_nan_blanks_every_result_of_just_those_states(size):
    SA = np.linspace(30, 50, size)
    expected = np.where(SA > 42, np.nan, gsw75.rho_alpha_beta(SA, 10, 0))
    with errstate(out_of_range="nan"):
        assert_array_equal(gsw75.rho_alpha_beta(SA, 10, 0, out=(SA, None, None)), expected)


def test_limits_and_nan_masked_or_unselected_elements_pass():
    with errstate(out_of_range="raise"):
        assert np.isfinite(gsw75.rho([0, 42], 10, 0)).all()
        assert np.isnan(gsw75.rho(-999, np.nan, 0))
        assert gsw75.rho(np.ma.masked_equal([35, -999], -999), [10, -999], 0).count() == 1
        assert np.isnan(gsw75.rho([35, -999], 10, 0, where=[True, False])[1])


@pytest.mark.parametrize("policy", ["raise", "warn", "nan"])
def test_valid_answers_under_any_policy(policy):
    with errstate(out_of_range=policy):
        assert gsw75.valid([35, 50, np.nan], 10, 0).tolist() == [True, False, False]


def test_policies_nest_and_end_with_their_block():
    with pytest.raises(ValueError), errstate(out_of_range="raise"):
        with errstate(out_of_range="nan"):
            assert np.isnan(gsw75.rho(50, 10, 0))
        gsw75.rho(50, 10, 0)
    assert np.isfinite(gsw75.rho(50, 10, 0))


def test_as_a_decorator():
    checked = errstate(out_of_range="nan")(gsw75.rho)
    assert np.isnan(checked(50, 10, 0)) and np.isnan(checked(60, 10, 0))


def test_an_unknown_policy_lists_the_known_ones():
    with pytest.raises(ValueError, match="'ignore', 'warn', 'raise', 'nan', not 'error'"):
        errstate(out_of_range="error")


def test_each_thread_has_its_own_policy():
    both_inside = threading.Barrier(2, timeout=30)

    def gives_nan(policy):
        with errstate(out_of_range=policy):
            both_inside.wait()
            result = gsw75.rho(50, 10, 0)
            both_inside.wait()
        return np.isnan(result)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(gives_nan, ["nan", "ignore"])) == [True, False]


def test_each_asyncio_task_has_its_own_policy():
    async def gives_nan(policy):
        with errstate(out_of_range=policy):
            await asyncio.sleep(0)
            return np.isnan(gsw75.rho(50, 10, 0))

    async def both():
        return await asyncio.gather(gives_nan("nan"), gives_nan("ignore"))

    assert asyncio.run(both()) == [True, False]


def test_a_lazy_result_keeps_its_policy_and_reports_the_index_in_the_whole_array():
    SA = np.full((5, 7), 35.0)
    SA[3, 5] = 50
    with errstate(out_of_range="raise"):
        rho = gsw75.rho(da.from_array(SA, chunks=2), 10, da.zeros(7, chunks=3))
    with pytest.raises(ValueError, match=r"SA = 50 g/kg at index \(3, 5\)"):
        rho.compute()


def test_no_answer_is_for_nan_from_finite_input():
    T = np.ma.masked_equal([300, np.nan, np.inf, -999, 640, 645, 646], -999)
    with errstate(no_answer="raise"), pytest.raises(ValueError) as raised:
        iapws95.liquid_density(T, 1e5, where=T.data != 646)
    assert str(raised.value).startswith(
        "iapws95.liquid_density: the state T = 640 K, p = 100000 Pa at index 4 has no answer "
        "(2 of 7 states have none). "
    )
    with errstate(no_answer="warn"), pytest.warns(RuntimeWarning, match="has no answer") as caught:
        assert np.isnan(gsw48.sound_speed(-1, 10, 0))
    assert [warning.filename for warning in caught] == [__file__]


def test_no_answer_leaves_an_input_that_is_also_out_alone():
    SA = np.array([35.0, -1])
    with errstate(no_answer="raise"), pytest.raises(ValueError, match="SA = -1 g/kg"):
        gsw48.sound_speed(SA, 10, 0, out=SA)
    assert SA.tolist() == [35, -1]


def test_no_answer_spares_a_missing_second_root_and_nan_that_was_asked_for():
    with errstate(no_answer="raise"):
        assert np.isnan(gsw.CT_from_rho(1026, 35, 0)).tolist() == [False, True]
        with errstate(out_of_range="nan"):
            assert np.isnan(gsw48.sound_speed([-1, 50], 10, 0)).all()
            with pytest.raises(ValueError, match="no answer"):
                iapws95.liquid_density(640, 1e5)
        with errstate():
            assert np.isnan(gsw48.sound_speed(-1, 10, 0))
    with pytest.raises(ValueError, match="no_answer must be one of 'ignore', 'warn', 'raise', not 'nan'"):
        errstate(no_answer="nan")


def test_no_answer_in_a_lazy_result():
    with errstate(no_answer="raise"):
        speed = gsw48.sound_speed(da.from_array([35, 35, 35, -1], chunks=2), 10, 0)
    with pytest.raises(ValueError, match="at index 3 has no answer"):
        speed.compute()


def test_no_answer_along_a_cast():
    cast = [35, 35.1, 35.2, 35.3, np.nan], [20, 10, 5, 4, np.nan], [0, 100, 200, 300, np.nan]
    SA, CT, p = np.array(cast)[..., None].repeat(2, 2)
    with errstate(no_answer="raise"):
        assert np.isnan(gsw.geo_strf_dyn_height(SA, CT, p)[4]).all()
        assert np.isnan(gsw.Nsquared(SA, CT, p)[0][3]).all()
        assert np.isfinite(gsw.sa_ct_interp(SA, CT, p, [50, 150])).all()
        with pytest.raises(ValueError, match=r"geo_strf_dyn_height: the level at index \(0, 0\) has no answer"):
            gsw.geo_strf_dyn_height(SA, CT, p, p_ref=1000)
        with pytest.raises(ValueError, match=r"mlp: the cast .*has no answer \(2 of 2"):
            gsw.mlp(SA, CT, p + 30)
        assert np.isnan(gsw.stabilise_SA_const_t(SA, CT, p)[1]).all()  # the wiggliness of casts that were stable
