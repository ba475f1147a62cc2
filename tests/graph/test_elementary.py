"""Our own elementary functions, compiled, against mpmath: within 2 ulp everywhere, and C's special values."""

import math
from functools import partial

import mpmath
import numpy as np
import pytest

from teosgen.calculus import operations
from teosgen.calculus.definition import opaque
from teosgen.commands.loading.building import temporary
from teosgen.physics.interface import Argument, Module, Result
from teosgen.tables import load_table, shipped_directory

mp = mpmath.mp.clone()
mp.prec = 160
INF, NAN, TINY, HUGE = math.inf, math.nan, 5e-324, 1.7976931348623157e308
COUNT = 1500


def sin_degrees(x):
    return mp.sinpi(mp.mpf(math.remainder(x, 360)) / 180)  # the remainder is exact


REFERENCES = {"exp": mp.exp, "log": mp.log, "log1p": mp.log1p, "atan2": mp.atan2, "sin_degrees": sin_degrees}


def as_written(name, *symbols):
    """A bare logarithm would be taken for a series, which is NaN where it diverges."""
    return opaque(name, getattr(operations, name)(*symbols))


@pytest.fixture(scope="module")
def compiled():
    module = Module(
        "elementary", "The elementary functions", [load_table(shipped_directory() / "ocean_constants.yaml")]
    )
    for name in REFERENCES:
        arguments = [Argument(letter, "1", letter) for letter in ("yx" if name == "atan2" else "x")]
        module.add(name, arguments, Result("result", "1", name), partial(as_written, name))
    with temporary(module, compiled=True) as generated:
        assert generated._kernels.ufunc("exp") is not None
        yield generated


def arguments_of(name):
    """Every binade, the stretch where the function is most used, and both sides of where its reduction switches."""
    random = np.random.default_rng(754)

    def uniform(low, high):
        return random.uniform(low, high, COUNT)

    def binades(low=-1074, high=1023):
        return np.ldexp(uniform(1, 2), random.integers(low, high, COUNT, endpoint=True))

    def signed(values):
        return values * random.choice([-1, 1], len(values))

    def around(points):
        return random.choice(points, COUNT) * (1 + signed(binades(-54, -8)))

    if name == "atan2":
        x = np.concatenate([binades(), binades(-1074, 1020), binades(-1074, 1020), binades(1022, 1023)])
        ratios = np.concatenate([uniform(0, 4), around([0.5, 1, 2])])
        return signed(np.concatenate([binades(), x[COUNT : 3 * COUNT] * ratios, binades(1020, 1023)])), signed(x)
    parts = {
        "exp": [
            uniform(-746, 709.78),
            uniform(-746, -708),
            signed(binades(high=8)),
            around(np.arange(-99, 99) * math.log(2) / 2),
        ],
        "log": [binades(), binades(high=-1022), uniform(0.5, 2), around([0.5**0.5, 1, 2**0.5, 2])],
        "log1p": [
            binades(),
            -binades(high=-1),
            uniform(-1, 1),
            signed(binades(-56, -2)),
            binades(-53, -2) - 1,
            binades(50, 55),
        ],
        "sin_degrees": [
            signed(binades()),
            signed(binades(45, 75)),
            uniform(-720, 720),
            around(np.arange(-16, 17) * 45),
        ],
    }
    return (np.concatenate(parts[name]),)


@pytest.mark.parametrize("name", REFERENCES)
def test_within_two_ulp(name, compiled):
    arguments = arguments_of(name)
    got = getattr(compiled, name)(*arguments)
    errors = []
    for ours, *point in zip(got.tolist(), *(values.tolist() for values in arguments), strict=True):
        exact = REFERENCES[name](*point)
        errors.append((float(abs(ours - exact) / math.ulp(float(exact))) if math.isfinite(ours) else INF, point))
    print(f"{name}: at most {max(errors)[0]:.2f} ulp")
    assert max(errors)[0] <= 2, max(errors)


SPECIAL = {
    "exp": {0: 1, -INF: 0, INF: INF, 709.79: INF, HUGE: INF, -746: 0, -HUGE: 0, -745: TINY, TINY: 1},
    "log": {1: 0, 0: -INF, INF: INF, -TINY: NAN, -1: NAN, -INF: NAN},
    "log1p": {0: 0, TINY: TINY, -TINY: -TINY, -1: -INF, INF: INF, -1.0000000000000002: NAN, -INF: NAN},
    "sin_degrees": {0: 0, 90: 1, 180: 0, 270: -1, -90: -1, 360 * 2.0**900: 0, INF: NAN, -INF: NAN},
}


@pytest.mark.parametrize("name", SPECIAL)
def test_special_values(name, compiled):
    cases = {**SPECIAL[name], NAN: NAN}
    np.testing.assert_array_equal(getattr(compiled, name)(list(cases)), list(cases.values()))


def test_special_values_of_atan2(compiled):
    """The graph's numbers have no negative zero, so atan2 takes it for zero."""
    values = np.array([0.0, -0.0, TINY, -TINY, 1, -1, HUGE, -HUGE, INF, -INF, NAN])
    y, x = np.meshgrid(values, values)
    np.testing.assert_allclose(compiled.atan2(y, x), np.arctan2(y + 0.0, x + 0.0), rtol=2**-52, atol=TINY)
