"""JAX: functions that can be traced, batched and differentiated."""

import re
import sys

import jax
import jax.numpy as jnp
import numpy as np
import pytest
from vendor_tools import imported, vendor

import teosgen
from every_function import EPSILON, MODULES, samples
from teoslib import gsw, gsw75, iapws09
from tools import run
from toy_tables import PLAIN_INPUTS, write_gas, write_table

NAMES = ("gsw75.rho", "gsw75.p_from_z", "gsw.CT_from_pt", "gsw.pt_from_CT", "eos80.valid", "iapws09.gibbs")
# The other ocean tables have the form of one of these.
DIFFERENTIATED = ("gsw", "iapws95", "gsw48", "eos80", "wright97")
SA, CT, P = np.array([[0, 0, 20, 35], [0, 10, 25, 2], [0, 500, 0, 4000]], float)
TINY = 1e-60  # stands in for an input of 0
BESIDE_ZERO = 1e-25  # what a slope of 0 may be there
CANCELLED = 1e-14  # what rounding leaves of a slope whose terms cancel, where teoslib's result is exactly constant
POINTS = 128  # always as many, so that JAX compiles each operation once


@pytest.fixture(autouse=True)
def float64():
    with jax.enable_x64():
        yield


@pytest.fixture(scope="module")
def teos(tmp_path_factory):
    return imported(vendor(tmp_path_factory.mktemp("mixed"), "jax", *NAMES, "sia.cnv_pressure") / "teos.py")


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    return imported(vendor(tmp_path_factory.mktemp("all"), "jax", *MODULES) / "teos.py")


def toy(folder, value):
    return teosgen.load(write_table(folder / "toy.yaml", "ocean_density", PLAIN_INPUTS, f"value: {value}"), lang="jax")


def results(teos, sample, states):
    return jnp.stack(jax.tree.leaves(getattr(teos, sample.name)(*states))).astype(float)


def padded(states):
    return states[:, np.arange(POINTS) % states.shape[1]]


def value_faults(teos, chosen):
    with jax.disable_jit():
        got = [np.array(results(teos, sample, padded(sample.states))) for sample in chosen]
    return [fault for s, values in zip(chosen, got, strict=True) for fault in s.faults(values[:, : s.states.shape[1]])]


def differenced(sample, states, row):
    """teoslib's slopes by one input, from above, and their uncertainty. The term in sqrt(step) is extrapolated away."""
    at, size = sample.in_teoslib(states), np.abs(states[row])
    step = 1e-5 * np.where(size > 0, size, np.nanmedian(np.abs(sample.states[row])))

    def quotient(step):
        return (sample.in_teoslib(states + step * (np.arange(len(states)) == row)[:, None]) - at) / step

    coarse, fine = (2 * quotient(h / 4) - quotient(h) for h in (step, step / 4))
    rounding = 100 * (sample.noise(states) + EPSILON * np.abs(at)) / step
    return fine, 4 * np.abs(coarse - fine) + rounding


def rises_as_a_root(sample, states, row, slope_at_tiny, slope_further_on):
    """Whether teoslib shows the term in sqrt(input) that a huge slope at 0 implies. Longer steps hide a small one."""
    step = 1e-12
    rise = sample.in_teoslib(states + step * (np.arange(len(states)) == row)[:, None]) - sample.in_teoslib(states)
    implied = 2 * slope_at_tiny * np.sqrt(TINY * step)
    return (states[row] == 0) & (np.abs(rise - slope_further_on * step - implied) < 0.05 * np.abs(implied))


def gradient_faults(teos, sample):
    """In reverse mode, at states with an answer, and at some of those with each input in turn at zero."""
    answered = sample.states[:, np.isfinite(sample.in_teoslib(sample.states)).any(0)]
    rows = np.flatnonzero(sample.is_real)
    zeros = [answered[:, :3] * (np.arange(len(answered)) != row)[:, None] for row in rows]
    states = padded(np.hstack([answered[:, :12], *zeros]))
    with jax.disable_jit():
        values, pull_back = jax.vjp(lambda *inputs: results(teos, sample, inputs), *states)
        gradients = np.array([pull_back(jnp.zeros_like(values).at[k].set(1)) for k in range(len(values))])
    for row in rows:
        with np.errstate(all="ignore"):
            got, (expected, doubt) = gradients[:, row], differenced(sample, states, row)
            # Where the slope diverges, the differences do not settle.
            is_known = doubt <= 1e-3 * np.abs(expected)
            agrees = np.abs(got - expected) <= doubt + 1e-6 * np.abs(expected) + BESIDE_ZERO
            agrees |= (expected == 0) & (np.abs(got) < CANCELLED) | rises_as_a_root(sample, states, row, got, expected)
        wrong = np.isfinite(expected) & ~np.isfinite(got) | np.isfinite(expected) & is_known & ~agrees
        for result, state in np.argwhere(wrong)[:2]:
            yield (
                f"{sample.title}{states[:, state].tolist()}, result {result} by input {row}: "
                f"{got[result, state]}, not {expected[result, state]}"
            )


def test_passes_its_self_test(tmp_path):
    report = run(sys.executable, vendor(tmp_path, "jax", "gsw75.rho", "gsw75.p_from_z") / "teos_selftest.py").stdout
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


def test_values_and_gradients_agree_with_teoslib(teos):
    chosen = samples(("gsw75.p_from_z", "gsw.CT_from_pt"))
    assert value_faults(teos, chosen) == []
    assert [fault for sample in chosen for fault in gradient_faults(teos, sample)] == []


@pytest.mark.slow
def test_every_function_agrees_with_teoslib(everything):
    assert value_faults(everything, samples()) == []


@pytest.mark.slow
@pytest.mark.parametrize("module", DIFFERENTIATED)
def test_every_gradient_agrees_with_teoslib(everything, module):
    chosen = [sample for sample in samples() if sample.title.startswith(f"{module}.") and not sample.is_boolean]
    assert [fault for sample in chosen for fault in gradient_faults(everything, sample)] == []


@pytest.mark.parametrize("derivative", [jax.grad, jax.jacfwd])
def test_a_compiled_gradient_is_teoslibs(teos, derivative):
    got = jax.jit(jax.vmap(derivative(teos.gsw75_rho, (0, 1, 2))))(SA, CT, P)
    by_SA, by_CT, by_pascal = gsw75.rho_first_derivatives(SA, CT, P)
    np.testing.assert_allclose(got, [by_SA, by_CT, 1e4 * by_pascal], rtol=1e-11)


def test_a_solver_has_two_derivatives_at_zero_salinity_too(teos):
    slopes = jax.grad(teos.gsw_pt_from_CT, (0, 1))
    curvatures, first = jax.jit(jax.vmap(jax.jacfwd(lambda SA, CT: (slopes(SA, CT),) * 2, 1, has_aux=True)))(SA, CT)
    np.testing.assert_allclose(first, gsw.pt_first_derivatives(SA, CT), rtol=1e-10)
    # That by SA twice diverges at zero, and makes no NaN in these.
    np.testing.assert_allclose(curvatures, gsw.pt_second_derivatives(SA, CT)[1:], rtol=1e-9)


@pytest.mark.slow
def test_a_system_of_equations_obeys_clausius_and_clapeyron_to_second_order():
    water = teosgen.load("iapws95", lang="jax")

    def clapeyron(T):
        _, liquid, vapour = water.saturation(T)
        return (water.entropy(T, vapour) - water.entropy(T, liquid)) / (1 / vapour - 1 / liquid)

    slope = jax.grad(lambda T: water.saturation(T).pressure)
    with jax.disable_jit():
        np.testing.assert_allclose(jax.value_and_grad(slope)(400.0), jax.value_and_grad(clapeyron)(400.0), rtol=1e-9)


def test_a_users_table_has_its_limits_at_zero_salinity(tmp_path):
    rho = toy(tmp_path, "1000 + 0.8 * S + 0.01 * S**1.5 * t - 0.005 * t**2 + p / 200").rho
    np.testing.assert_allclose(jax.grad(rho, (0, 1, 2))(0.0, 10.0, 0.0), [0.8, -0.1, 0.005], rtol=1e-14)
    third = jax.grad(jax.grad(jax.grad(rho, 1)))
    assert third(4.0, 10.0, 0.0) == pytest.approx(0.01 * 1.5 * 0.5 / 2, rel=1e-14)


def test_what_is_clamped_has_no_slope(tmp_path):
    safe = imported(vendor(tmp_path, "jax", "eos80.rho", "--clamp", "--prefix", "safe") / "safe.py")
    by_SP, by_t = jax.grad(safe.eos80_rho, (0, 1))(-1.0, 10.0, 0.0)
    assert (by_SP, by_t) == (0, jax.grad(safe.eos80_rho, 1)(0.0, 10.0, 0.0))


def test_no_answer_has_no_slope(tmp_path):
    density = teosgen.load(write_gas(tmp_path / "gas.yaml"), lang="jax").density
    got = jax.vmap(jax.grad(density, 1), (0, None))(jnp.array([300, np.nan]), 1e5)
    np.testing.assert_allclose(got, [1 / (287 * 300), np.nan], rtol=1e-14)


@pytest.mark.parametrize("second", [jax.hessian, lambda f: jax.grad(jax.grad(f)), lambda f: jax.jacfwd(jax.jacfwd(f))])
def test_no_answer_has_no_curvature(teos, second):
    SA = np.array([np.nan, -100, 35])
    got = jax.vmap(second(teos.gsw75_rho), (0, None, None))(SA, 10.0, 0.0)
    np.testing.assert_allclose(got, gsw75.rho_second_derivatives(SA, 10, 0)[0], rtol=1e-9)


def test_a_solver_has_a_hessian_through_a_scan(teos):
    def stepped(CT):
        return jax.lax.scan(lambda t, _: (teos.gsw_pt_from_CT(35.0, t), None), CT, length=1)[0]

    assert jax.hessian(stepped)(10.0) == pytest.approx(gsw.pt_second_derivatives(35, 10)[2], rel=1e-9)


@pytest.mark.parametrize("has_float64", [True, False])
def test_follows_the_precision_of_its_inputs(teos, has_float64):
    with jax.enable_x64(has_float64):
        value, slope = jax.value_and_grad(teos.gsw75_rho)(np.float32(35), 10, 1000.0)
        assert value.dtype == slope.dtype == np.float32
        with pytest.raises(TypeError, match=r"gsw_pt_from_CT needs float64.*iterates.*jax_enable_x64"):
            teos.gsw_pt_from_CT(np.float32(35), 10)
    assert float(value) == pytest.approx(gsw75.rho(35, 10, 1000), rel=1e-6)
    assert float(slope) == pytest.approx(gsw75.rho_first_derivatives(35, 10, 1000)[0], rel=1e-4)


def test_arguments_and_results_of_every_kind(teos):
    assert teos.gsw75_rho([[35], [36]], p=[0, 1, 2], CT=10).shape == (2, 3)
    assert teos.eos80_valid([35, 50], 10, 0).tolist() == [True, False]
    assert jax.jit(lambda bar: teos.sia_cnv_pressure("kPa", bar, "bar"))(2) == pytest.approx(200)
    expected = [iapws09.gibbs(1, 0, 280, 1e5), np.nan, np.nan]
    np.testing.assert_allclose(teos.iapws09_gibbs([1, -1, 0.5], 0, 280, 1e5), expected, rtol=1e-12)
    with pytest.raises(ValueError, match=r"unit_in must be one of .*DBAR.*, not 'furlong'"):
        teos.sia_cnv_pressure("kPa", 2, "furlong")
    with pytest.raises(TypeError, match="takes real numbers"):
        teos.gsw75_rho(35j, 10, 0)
