"""Random casts, and the comparison of results, for the tests of the water-column functions."""

import numpy as np


def casts(seed, levels=14, count=25, top=0.0, gaps=0.0, widest=120.0):
    """Return SA, CT and p, with the levels first. The top one is between 0 and `top`; `gaps` of them hold a NaN."""
    random = np.random.default_rng(seed)
    shape = levels, count
    steps = random.uniform(0.2, 1, shape) * random.choice([1, 4, widest / 4, widest], shape)
    steps[0] = random.uniform(0, top, count)
    p = steps.cumsum(axis=0)
    SA = 35 + random.normal(0, 0.3, shape).round(1)  # rounded, so that some neighbours are equal
    CT = 3 + 20 * np.exp(-p / 300) + random.normal(0, 0.7, shape)
    for values in (SA, CT, p):
        values[random.random(shape) < gaps / 3] = np.nan
    return SA, CT, p


def as_tuple(results):
    return results if isinstance(results, tuple) else (results,)


def assert_same(ours, expected, rtol=1e-11, atol=0.0):
    """Compare types, shapes, masks, NaN and values."""
    assert isinstance(ours, tuple) == isinstance(expected, tuple)
    for mine, other in zip(as_tuple(ours), as_tuple(expected), strict=True):
        assert type(mine) is type(other)
        assert mine.shape == other.shape
        np.testing.assert_array_equal(np.ma.getmaskarray(mine), np.ma.getmaskarray(other))
        np.testing.assert_allclose(np.ma.filled(mine, np.nan), np.ma.filled(other, np.nan), rtol=rtol, atol=atol)
