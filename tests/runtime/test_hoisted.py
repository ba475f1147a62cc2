"""The loops for steady inputs, and the skipping of NaN, give the bits of the plain arithmetic."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from kernel_samples import functions_by_module, raw_results, sample_inputs
from teoslib import _build, gsw75
from teoslib._runtime import available_isas, forced

FUNCTIONS = functions_by_module()
SOURCES = {module: (_build.PACKAGE / "_c" / "modules" / f"{module}.c").read_text() for module in FUNCTIONS}
STEADY_UNITS = ("dbar", "m", "K")


def assert_same_bits(actual, expected, title=""):
    assert_array_equal(actual.view(f"u{actual.itemsize}"), expected.view(f"u{actual.itemsize}"), err_msg=title)


@pytest.mark.parametrize(
    ("module", "precision", "name"),
    [
        ("gsw", "F64", "rho_alpha_beta"),
        ("gsw", "F64", "CT_from_t"),
        ("gsw75", "F32", "rho"),
        ("iapws95", "F64", "liquid_density"),
    ],
)
def test_much_used_functions_are_hoisted(module, precision, name):
    assert f"{precision}_HOISTED({name}," in SOURCES[module]


@pytest.mark.parametrize("module", [module for module, text in SOURCES.items() if "HOISTED(" in text])
def test_every_hoisted_loop_matches_the_scalar_build_which_has_none(module):
    for function in (f for f in FUNCTIONS[module] if f"F64_HOISTED({f.name}," in SOURCES[module]):
        samples = sample_inputs(function, 67)
        for level in range(6):
            steady = [argument.unit in STEADY_UNITS for argument in function.arguments]
            inputs = [np.broadcast_to(row[level], 67) if s else row for row, s in zip(samples, steady, strict=True)]
            with forced("c", "scalar"):
                expected = raw_results(function, inputs)
            for isa in available_isas()[1:]:
                with forced("c", isa):
                    assert_same_bits(raw_results(function, inputs), expected, function.title)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("shape", [(9, 31), (9, 33), (5, 7, 101), (4, 2500), (3, 70_001)])
def test_levels_in_any_layout_match_the_same_points_shuffled(shape, dtype):
    random = np.random.default_rng(12)
    SA, CT = random.uniform(0, 42, shape).astype(dtype), random.uniform(-2, 40, shape).astype(dtype)
    levels = np.linspace(0, 8000, shape[0], dtype=dtype).reshape(-1, *[1] * (len(shape) - 1))
    whole = np.broadcast_to(levels, shape).copy()
    order = random.permutation(SA.size)

    def results(*state, **options):
        return np.array(gsw75.rho_alpha_beta(*state, dtype=dtype, **options))

    expected = results(*(array.ravel()[order] for array in (SA, CT, whole)))[:, order.argsort()].reshape(3, *shape)
    for threads in (1, 3):
        with forced(threads=threads):
            for p in (levels, whole, levels.astype(levels.dtype.newbyteorder()), np.repeat(whole, 2, -1)[..., ::2]):
                assert_same_bits(results(SA, CT, p), expected)
                assert_same_bits(results(SA[..., ::-1], CT[..., ::-1], p), expected[..., ::-1])
                in_place = SA.copy()
                assert_same_bits(results(in_place, CT, p, out=(in_place, None, None)), expected)


@pytest.mark.parametrize("position", [0, 1, 500, 1023, 1024, 2046, 2050])
def test_one_other_pressure_among_equal_ones_is_noticed(position):
    p, expected = np.full(2051, 1000.0), np.full(2051, gsw75.rho(35, 10, 1000))
    p[position], expected[position] = 3000, gsw75.rho(35, 10, 3000)
    assert_array_equal(gsw75.rho(np.full(2051, 35.0), np.full(2051, 10.0), p), expected)


@pytest.mark.parametrize("module", FUNCTIONS)
def test_land_gives_what_a_lone_nan_gives_and_spares_the_coast(module):
    """A vector that is all NaN is skipped; one with a single number in it is computed."""
    for function in FUNCTIONS[module]:
        inputs = sample_inputs(function, 64)
        inputs[-1, 5:43] = np.nan
        mixed = np.repeat(inputs, 2, axis=1)
        mixed[:, 1::2] = np.nan_to_num(inputs[:, :1])
        assert_array_equal(raw_results(function, inputs), raw_results(function, mixed)[:, ::2], err_msg=function.title)
