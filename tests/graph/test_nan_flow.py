"""The NaN flow: what it calls certain is so, and a function tests the other inputs itself."""

import itertools
import math

import numpy as np
import pytest
import sympy

from graph_interpreter import routine_of, run
from teosgen.calculus.definition import Definition
from teosgen.calculus.operations import clip, either, every, exp, less, maximum, minimum, negate, provided, select
from teosgen.calculus.root import Root, Unknown
from teosgen.graph.nan_flow import nan_sources

INPUTS = x, y, z = sympy.symbols("x y z")
LARGER = Definition("larger", (x, y), maximum(x, y), kernel=True)
ROOT = Root("root", "A root", (x, y), [Unknown(z, 1, 1e-8)], [z**3 + z - maximum(x, y)])
# Each expression, and the inputs whose NaN is sure to reach it.
CASES = [
    (x * exp(y), "xy"),
    (minimum(x, y), "y"),
    (clip(x, y, z), "x"),
    (select(less(x, 0), y, z), ""),
    (select(less(x, 0), y, x + y), "xy"),
    (select(less(x, 0), x, y), ""),
    (provided(less(x, y), z), "xyz"),
    (provided(negate(less(x, y)), z), "z"),
    (provided(every(less(x, 0), less(y, 0)), z), "xyz"),
    (provided(either(less(x, 0), less(x, y)), z), "xz"),
    (select(either(negate(less(x, 0)), less(y, 0)), x + y, z), "x"),
    (select(every(negate(less(x, 0)), less(y, 0)), x, z), ""),
    (LARGER(z, x), "x"),
    (ROOT(x, z)[0], "xz"),
]
STATES = np.array(list(itertools.product([-1, 2, math.nan], repeat=3))).T


@pytest.mark.parametrize(("expression", "expected"), CASES, ids=str)
def test_the_certain_inputs_are_those_whose_nan_always_arrives(expression, expected):
    routine = routine_of(INPUTS, expression, nan_in_nan_out=False)
    (certain,), (values,) = nan_sources(routine), run(routine, *STATES)
    claimed = "".join(name for index, name in enumerate("xyz") if certain >> index & 1)
    observed = "".join(name for name, row in zip("xyz", STATES, strict=True) if np.isnan(values[np.isnan(row)]).all())
    assert claimed == observed == expected


@pytest.mark.parametrize("expression", [expression for expression, _ in CASES], ids=str)
def test_a_function_gives_nan_for_any_nan_and_is_otherwise_unchanged(expression):
    (guarded,), (bare,) = (run(routine_of(INPUTS, expression, nan_in_nan_out=on), *STATES) for on in (True, False))
    np.testing.assert_array_equal(guarded, np.where(np.isnan(STATES).any(axis=0), math.nan, bare))


def test_only_the_uncertain_inputs_cost_a_test():
    tests = [node for node in routine_of(INPUTS, minimum(x, y) * z).nodes if node.op == "eq"]
    assert [node.arguments[0].value for node in tests] == ["x"]
