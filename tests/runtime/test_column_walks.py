"""The compiled walks along casts: against their NumPy twins, and the same bits however a cast is passed."""

import numpy as np
import pytest

from column_samples import as_tuple, assert_same, casts
from teoslib import gsw, gsw48, gsw75
from teoslib._column import curves, dynamic_height
from teoslib._runtime import available_isas, forced

TARGETS = np.linspace(-20, 3000, 300)
CALLS = {
    "height": lambda m, SA, CT, p, **axis: m.geo_strf_dyn_height(SA, CT, p, **axis),
    "height, deep reference": lambda m, SA, CT, p, **axis: m.geo_strf_dyn_height(SA, CT, p, 217.3, max_dp=3, **axis),
    "height, linear": lambda m, SA, CT, p, **axis: m.geo_strf_dyn_height(SA, CT, p, 9, interp_method="linear", **axis),
    "height, on the levels": lambda m, SA, CT, p, **axis: m.geo_strf_steric_height(SA, CT, p, max_dp=900, **axis),
    "pchip": lambda m, SA, CT, p, **axis: m.pchip_interp(p, CT, TARGETS, **axis),
    "pchip, unsorted": lambda m, SA, CT, p, **axis: m.pchip_interp(p, SA, 3000 * np.sin(TARGETS), **axis),
    "seawater": lambda m, SA, CT, p, **axis: m.sa_ct_interp(SA, CT, p, TARGETS, **axis),
    "freezing": lambda m, SA, CT, p, **axis: m.sa_ct_interp(40 * SA % 37, CT / 9 - 2.5, p, TARGETS, **axis),
    "tracer": lambda m, SA, CT, p, **axis: m.tracer_ct_interp(SA, CT, p, TARGETS, 0.7, **axis),
    "one tracer": lambda _, SA, CT, p, **axis: gsw.tracer_interp(CT, p, 3000 * np.sin(TARGETS), **axis),
    "N2": lambda m, SA, CT, p, **axis: m.Nsquared(SA, CT, p, **axis),
    "N2, one latitude": lambda m, SA, CT, p, **axis: m.Nsquared(SA, CT, p, 30, **axis),
    "N2, drifting": lambda m, SA, CT, p, **axis: m.Nsquared(SA, CT, p, CT, **axis),
    "Turner": lambda m, SA, CT, p, **axis: m.Turner_Rsubrho(SA, CT, p, **axis),
    "IPV": lambda m, SA, CT, p, **axis: m.IPV_vs_fNsquared_ratio(SA, CT, p, 500, **axis),
}
WALKED = [name for name in CALLS if not name.startswith(("N2", "Turner", "IPV"))]


@pytest.mark.parametrize("module", [gsw48, gsw75])
@pytest.mark.parametrize("levels", [12, 130])
@pytest.mark.parametrize("name", WALKED)
def test_a_walk_does_what_numpy_does(name, levels, module, monkeypatch):
    state = casts(levels, levels, top=20, gaps=0.1)
    with forced("numpy"):
        expected = CALLS[name](module, *state)
    # The NumPy code cannot run without these, so it cannot stand in for a walk that gives up.
    monkeypatch.delattr(curves, "_slopes")
    monkeypatch.delattr(dynamic_height, "extended_upwards")
    with forced("c"):
        assert_same(CALLS[name](module, *state), expected, rtol=1e-12, atol=1e-12)
    assert np.isfinite(expected).any()


@pytest.mark.parametrize("name", CALLS)
def test_the_same_bits_alone_and_among_many_in_any_layout_and_width(name):
    state = casts(8, levels=41, count=230, top=20, gaps=0.1)
    together = np.array(as_tuple(CALLS[name](gsw75, *state)))
    for isa in available_isas():
        with forced("c", isa):
            turned = as_tuple(CALLS[name](gsw75, *(values.T[-40:].copy() for values in state), axis=1))
            np.testing.assert_array_equal(np.swapaxes(turned, 1, 2), together[..., -40:])
            for cast, passed in ((0, np.asarray), (1, np.array), (229, np.ma.masked_invalid)):
                alone = as_tuple(CALLS[name](gsw75, *(passed(values[:, cast]) for values in state)))
                np.testing.assert_array_equal([np.ma.filled(values, np.nan) for values in alone], together[..., cast])


@pytest.mark.parametrize("name", ["height", "pchip", "seawater", "N2, drifting", "Turner"])
def test_one_cast_in_single_precision_is_computed_in_double(name):
    state = [values[:, 0].astype(np.float32) for values in casts(9)]
    assert_same(CALLS[name](gsw75, *state), CALLS[name](gsw75, *(values.astype(float) for values in state)), rtol=0)
