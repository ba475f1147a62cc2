"""The float32 kernels: when they run, how near float64 they stay, and that every width gives the same bits."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from kernel_samples import functions_by_module, sample_inputs
from teoslib import gsw75
from teoslib._runtime import available_isas, forced

TWINS = {module: [f for f in listed if f.single] for module, listed in functions_by_module().items()}
TWINS = {module: listed for module, listed in TWINS.items() if listed}
OCEANS = "gsw gsw75 gsw48 bsq55 eos80 wright97 wright97_reduced jmd95 mdjwf03 jackett06 seos roquet15"


def states(function, count):
    random = np.random.default_rng(32)
    spans = [(1000, 1050) if a.name == "rho_ref" else (a.low, a.high) for a in function.arguments]
    return [random.uniform(*span, count).astype("f4") for span in spans]


def results(function, inputs, **keywords):
    return np.atleast_2d(function(inputs, None, keywords))


def test_every_ocean_has_its_density_in_float32():
    assert {module for module, listed in TWINS.items() if any(f.name == "rho" for f in listed)} == set(OCEANS.split())


@pytest.mark.parametrize("module", TWINS)
def test_accuracy_over_the_whole_range(module):
    for function in TWINS[module]:
        inputs = states(function, 200_000)
        pairs = results(function, inputs, dtype="f4"), results(function, inputs)
        for result, single, double in zip(function.results, *pairs, strict=True):
            assert (single.dtype, double.dtype) == (np.float32, np.float64)
            if result.name == "rho":
                assert np.abs(single.view("i4") - double.astype("f4").view("i4")).max() <= 2, function.title
            else:
                assert np.abs(single - double).max() <= 1e-5 * np.median(np.abs(double)), function.title


@pytest.mark.parametrize("module", TWINS)
def test_the_same_bits_at_every_width_with_and_without_hoisting(module):
    for function in TWINS[module]:
        with np.errstate(over="ignore"):
            scattered = list(sample_inputs(function, 203).astype("f4"))
        level = [
            np.float32(1000) if a.unit in ("dbar", "m") else x
            for a, x in zip(function.arguments, scattered, strict=True)
        ]
        for inputs in (scattered, level):
            with forced("c", "scalar"):
                expected = results(function, inputs, dtype="f4")
            for isa in available_isas()[1:]:
                with forced("c", isa):
                    assert results(function, inputs, dtype="f4").tobytes() == expected.tobytes(), function.title


@pytest.mark.parametrize(
    ("p", "keywords", "in_float32"),
    [
        (np.full(500, 2000, "f4"), {"dtype": "f4"}, True),
        (np.full(500, 2000, ">f4"), {"dtype": np.float32}, True),
        (2000, {"dtype": "f4"}, True),
        (2000.1, {"dtype": "f4"}, False),
        (np.full(500, 2000.0), {"dtype": "f4"}, False),
        (2000, {"out": np.empty(500, "f4")}, False),
        (2000, {"dtype": "f4", "out": np.empty(500)}, False),
    ],
)
def test_which_calls_compute_in_float32(p, keywords, in_float32):
    SA, CT = np.linspace(30, 40, 500, dtype="f4"), np.linspace(0, 30, 500, dtype="f4")
    with forced("c"):
        rounded_once = gsw75.alpha(SA, CT, p).astype("f4")
        assert np.array_equal(gsw75.alpha(SA, CT, p, **keywords).astype("f4"), rounded_once) != in_float32


def test_the_numpy_kernels_round_a_double():
    SA = np.linspace(30, 40, 50, dtype="f4")
    with forced("numpy"):
        assert_array_equal(gsw75.alpha(SA, 10, 0, dtype="f4"), gsw75.alpha(SA, 10, 0).astype("f4"), strict=True)
