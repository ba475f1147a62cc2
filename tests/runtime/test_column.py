"""The water-column functions on plain arrays, against gsw."""

import inspect

import gsw
import numpy as np
import pytest

from column_samples import assert_same, casts
from teoslib import gsw75 as ours

pytestmark = pytest.mark.usefixtures("backend")

NAMES = [*gsw.stability.__all__, *gsw.geostrophy.__all__, *gsw.interpolation.__all__, "pchip_interp", "unwrap"]
METHODS = ["pchip", "linear", "mrst"]
SA = np.array([34, 34.5, 35, 35.1, 35.2])
CT = np.array([20, 15, 10, 5, 4.0])
P = np.array([10, 50, 100, 200, 400.0])
LON, LAT = np.array([170, 179, -175, -170.0]), np.array([10, 11, -12, -14.0])
SECTION = np.random.default_rng(0).normal(size=(5, 4))


def peer(name):
    return getattr(gsw.geostrophy if name == "unwrap" else gsw, name)


def compare(name, *arguments, rtol=1e-11, atol=0.0, **options):
    with np.errstate(all="ignore"):
        expected = peer(name)(*arguments, **options)
    assert_same(getattr(ours, name)(*arguments, **options), expected, rtol, atol)
    return expected


@pytest.mark.parametrize("name", [*NAMES, "z_from_p", "p_from_z", "grav"])
def test_signature_starts_with_that_of_gsw(name):
    def listed(function):
        parameters = inspect.signature(function).parameters.values()
        return [(p.name, p.default) for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD and p.name != "out"]

    assert listed(getattr(ours, name)) == listed(peer(name))


def test_heights_and_gravity():
    random = np.random.default_rng(1)
    p, lat, height, surface = random.uniform([0, -90, -20, -9], [11000, 90, 20, 9], (500, 4)).T
    z = compare("z_from_p", p, lat, height, surface, rtol=0, atol=1e-8)  # gsw rounds its table of enthalpy
    below = z < 0
    compare("p_from_z", z[below], lat[below], height[below], surface[below], rtol=0, atol=2e-8)
    compare("grav", lat, p, rtol=2e-15)
    compare("f", lat, rtol=1e-15)
    np.testing.assert_allclose(ours.p_from_z(ours.z_from_p(p, lat), lat), p, rtol=2e-15)


def test_a_depth_with_the_wrong_sign_is_refused():
    with pytest.raises(ValueError, match="z must be at most 5 m, not 100"):
        ours.p_from_z([-10, 100], 30)
    with pytest.raises(ValueError, match="at most 5 m"):
        ours.p_from_z(5.01, 30)
    compare("p_from_z", np.array([5, np.nan]), 30)
    assert ours.p_from_z(np.ma.masked_equal([-10, 1e20], 1e20), 30).mask.tolist() == [False, True]


@pytest.mark.parametrize("axis", [0, 1, -1])
def test_stability(axis):
    state = [np.moveaxis(values.reshape(-1, 5, 5), 0, axis) for values in casts(2, gaps=0.1)]
    state[0][0, 0, :2] = 60, -1  # which only two of the functions clip
    lat = np.expand_dims(np.linspace(-90, 90, 25).reshape(5, 5), axis)
    compare("Nsquared", *state, axis=axis)
    compare("Nsquared", *state, lat, axis=axis)
    compare("Turner_Rsubrho", *state, axis=axis, atol=1e-11)
    compare("IPV_vs_fNsquared_ratio", *state, axis=axis)
    compare("IPV_vs_fNsquared_ratio", *state, 1000 + lat, axis=axis)


@pytest.mark.parametrize("name", gsw.stability.__all__)
@pytest.mark.parametrize(
    "state",
    [
        (35, CT, P),
        (35, 10, P),
        (SA, CT, 10),
        ([35], [10], [0]),
        (SA[:0], CT[:0], P[:0]),
        (SA[:, None] + [0, 1], 9, P[:, None]),
    ],
)
def test_stability_broadcasts(name, state):
    compare(name, *state)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("top", "p_ref", "max_dp"), [(0, 0, 1), (30, 0, 1), (30, 17.3, 2.5), (5, 233.3, 1), (9, -3, 0.7), (9, 100, 50)]
)
def test_dynamic_height(method, top, p_ref, max_dp):
    options = {"max_dp": max_dp, "interp_method": method, "atol": 1e-12}
    expected = compare("geo_strf_dyn_height", *casts(3, top=top, gaps=0.2), p_ref, **options)
    assert np.isfinite(expected).mean() > 0.3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "p_ref", [0, 9.9992, 10, 10.0008, 49.9992, 50, 50.0008, 59.9992, 60, 60.0008, 400, 401, np.nan]
)
def test_reference_pressure_at_and_beside_the_levels(method, p_ref):
    compare("geo_strf_dyn_height", SA, CT, P, p_ref, interp_method=method, atol=1e-12)


@pytest.mark.parametrize(("p_ref", "nearby"), [(9.9997, 10), (50.0002, 50)])
def test_a_reference_pressure_that_mrst_rounds_to_a_level(p_ref, nearby):
    """gsw gives NaN. Dynamic height changes by 0.04 m2/s2 per dbar here."""
    expected = gsw.geo_strf_dyn_height(SA, CT, P, nearby, interp_method="mrst")
    assert_same(ours.geo_strf_dyn_height(SA, CT, P, p_ref, interp_method="mrst"), expected, atol=3e-5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("p_ref", [0, 0.0005, 0.9, 1.0])
def test_levels_that_are_close_enough_are_the_grid(method, p_ref):
    compare(
        "geo_strf_dyn_height", SA, CT - 8, np.array([0, 0.9, 1.7, 2.3, 3.2]), p_ref, interp_method=method, atol=1e-13
    )


def test_a_level_a_thousandth_of_a_step_above_a_grid_point():
    heights = ours.geo_strf_dyn_height([34, 35, 35.1, 35.2], [20, 10, 9, 8], [0, 0.999, 5, 10])
    assert heights[-1] == pytest.approx(-0.11246608, abs=5e-9)


@pytest.mark.parametrize("method", ["pchip", "linear"])
@pytest.mark.parametrize("max_dp", [0.1, 1, 2.5, 10])
@pytest.mark.parametrize("top", [0, 0.3, 7])
def test_pressures_at_the_very_tolerance_of_a_grid_point(method, max_dp, top):
    """Rounding decides whether the point is kept, and must decide as in gsw."""
    for steps in (0.001, 0.999, 1.001, 1.999, 2.001, 2.999, 3.001):
        for edge in (top + steps * max_dp, round(top + steps * max_dp, 6)):
            deep = top + max_dp * np.array([5.5, 8, 10])
            for upper, p_ref in [
                ([top, edge], top),
                ([top, edge], edge),
                ([top, top + max_dp / 2], edge),
                ([edge, top + 4.5 * max_dp], top),
            ]:
                p = np.concatenate([upper, deep])
                compare("geo_strf_dyn_height", SA, CT, p, p_ref, max_dp=max_dp, interp_method=method, atol=1e-12)


@pytest.mark.parametrize("levels", [0, 1, 2, 3])
@pytest.mark.parametrize("p_ref", [0, 10, 30])
def test_short_casts(levels, p_ref):
    compare("geo_strf_dyn_height", SA[:levels], CT[:levels], P[:levels], p_ref, atol=1e-13)


def test_dynamic_height_on_any_axis_with_land_and_many_blocks():
    salinity, temperature, _ = casts(4, levels=5, count=3000, gaps=0.3)
    salinity[:, :2500] = np.nan
    state = [values.reshape(5, 50, 60).transpose(1, 0, 2) for values in (salinity, temperature)]
    compare("geo_strf_dyn_height", *state, P, 100, axis=1, atol=1e-12)
    compare("geo_strf_steric_height", *state, P[:, None], axis=-2, max_dp=7, atol=1e-13)


@pytest.mark.parametrize("method", METHODS)
def test_a_cast_does_not_depend_on_its_neighbours(method):
    state = casts(5, top=20, gaps=0.1, count=8)
    together = ours.geo_strf_dyn_height(*state, 50, interp_method=method)
    for cast in range(8):
        alone = ours.geo_strf_dyn_height(*(values[:, cast] for values in state), 50, interp_method=method)
        np.testing.assert_array_equal(alone, together[:, cast])


@pytest.mark.parametrize("targets", [np.linspace(-20, 900, 77), [300, 20, 100.0], 20, []])
def test_pchip(targets):
    y, _, x = casts(6, gaps=0.2)
    compare("pchip_interp", x, y, targets, rtol=1e-14)
    compare("pchip_interp", x.T, y.T, targets, axis=-1, rtol=1e-14)
    compare("pchip_interp", P[:2, None], y[:2, np.isfinite(y[:2]).all(axis=0)], targets, rtol=1e-14)


def test_pchip_gives_nan_for_nan_where_gsw_gives_the_last_value():
    np.testing.assert_array_equal(ours.pchip_interp(P, SA, [np.nan, 50, np.inf, -np.inf]), [np.nan, 34.5, 35.2, 34])


@pytest.mark.parametrize("near_freezing", [False, True])
def test_rotated_interpolation(near_freezing):
    salinity, temperature, p = casts(7, top=20, gaps=0.1, count=150)
    if near_freezing:
        random = np.random.default_rng(7)
        salinity = random.uniform(5, 40, p.shape)
        temperature = gsw.CT_freezing_poly(salinity, p, 0) + random.uniform(-0.2, 0.1, p.shape)
    salinity[2:, 0] = np.nan
    targets = np.linspace(0, 700, 90)[:, None] + np.linspace(0, 1, 150)
    compare("sa_ct_interp", salinity, temperature, p, targets, atol=1e-12)
    compare("tracer_ct_interp", salinity, temperature, p, targets, atol=1e-12)
    compare("tracer_ct_interp", salinity.T, temperature.T, p.T, targets.T, 0.5, axis=1, atol=1e-12)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("tie", [3.0625, 3.1875])
def test_a_pressure_half_way_between_two_roundings(sign, tie):
    p = np.sort(sign * np.array([2, tie, 4, 5, 8]))
    compare("sa_ct_interp", SA, CT, p, np.sort(sign * np.array([3.5, tie + 1.5])), atol=1e-12)


def test_targets_that_round_to_one_pressure():
    compare("sa_ct_interp", SA, CT, P, [0, 20, 20.0001, 400, 400.0004, 500])


def test_one_pressure_axis_serves_all_casts():
    """gsw raises IndexError for this."""
    state, targets = [np.column_stack([values, values + 1]) for values in (SA, CT)], np.array([20, np.nan, 300])
    results = ours.sa_ct_interp(*state, P, targets)
    expected = gsw.sa_ct_interp(*state, np.column_stack([P, P]), np.array([[20.0, 20], [300, 300]]))
    assert_same(tuple(values[::2] for values in results), expected)
    assert np.isnan(results[0][1]).all()


@pytest.mark.parametrize("p", [0, 100, P[:4], P[:, None], 1000 + SECTION])
def test_sections(p):
    compare("distance", LON, LAT, p, rtol=1e-13)
    compare("geostrophic_velocity", SECTION, LON, LAT, p, rtol=1e-13)


def test_sections_in_other_shapes():
    compare("distance", 100 * SECTION, 30 * SECTION, axis=0, rtol=1e-13)
    compare("distance", 100 * SECTION, 30 * SECTION, 100 + SECTION, rtol=1e-13)
    compare("geostrophic_velocity", SECTION[0], LON + 360, LAT, rtol=1e-13)
    compare("geostrophic_velocity", SECTION, [170, np.nan, -170, -160], LAT, rtol=1e-13)
    velocity, *_ = ours.geostrophic_velocity(SECTION.T, LON, LAT, P, axis=1)  # which gsw cannot do
    assert_same(velocity.T, gsw.geostrophic_velocity(SECTION, LON, LAT, P[:, None])[0])


@pytest.mark.parametrize("centered", [True, False])
@pytest.mark.parametrize("lon", [LON, [350, 10], [0, 180, 360, 900], [170, np.nan, -170], np.ma.masked_equal(LON, 179)])
def test_unwrap(lon, centered):
    compare("unwrap", lon, centered, rtol=0)


def test_unwrap_leaves_its_input_alone():
    lon = LON.copy()
    compare("unwrap", lon, copy=False)
    assert lon.tolist() == LON.tolist()


WIDE = np.column_stack([SA, SA])
MISTAKES = [
    ("Nsquared", (SA, CT, P, 91), "lat must be from -90 to 90, not 91"),
    ("Nsquared", (WIDE, WIDE, P), r"SA \(5, 2\), CT \(5, 2\), p \(1, 5\)"),
    ("Nsquared", (35, 10, 0), "out of bounds"),
    ("Turner_Rsubrho", (SA, CT, P, {"axis": 1}), "axis 1 is out of bounds"),
    ("IPV_vs_fNsquared_ratio", (SA, CT, P, P), "do not fit"),
    ("geo_strf_dyn_height", (WIDE, CT, P), "SA and CT must have one shape"),
    ("geo_strf_dyn_height", (WIDE, WIDE, P[:4]), "do not fit"),
    ("geo_strf_dyn_height", (SA, CT, P[::-1]), "p must increase along the axis, but 200 follows 400 at level 1"),
    ("geo_strf_dyn_height", (SA, CT, [10, 50, np.nan, 40, 400]), "across gaps"),
    ("geo_strf_dyn_height", (WIDE, WIDE, P, [0, 10]), "p_ref must be one number"),
    ("geo_strf_dyn_height", (SA, CT, P, {"max_dp": 0}), "max_dp must be a positive number"),
    ("geo_strf_dyn_height", (SA, CT, P, {"interp_method": "rr68"}), "must be one of 'pchip', 'linear', 'mrst', not"),
    ("geo_strf_dyn_height", (SA[:3], CT[:3], P[:3], 10, {"interp_method": "mrst"}), "four levels"),
    ("pchip_interp", (P[::-1], SA, 20), "x must increase"),
    ("pchip_interp", (P, SA * np.nan, 20), "two points"),
    ("pchip_interp", (P, SA, WIDE), "xi must be a number or 1-D"),
    ("sa_ct_interp", (SA, CT, P, [30, 20]), "p_i must increase"),
    ("sa_ct_interp", (SA, CT, P, 20), "p_i must be 1-D"),
    ("tracer_ct_interp", (SA[:3], CT[:3], P[:3], [20]), "needs four"),
    ("distance", (LON, 10), "one shape"),
    ("distance", ([1], [2]), "two or more points"),
    ("geostrophic_velocity", (SECTION[None], LON, LAT), "1-D or 2-D"),
    ("geostrophic_velocity", (SECTION, LON[:3], LAT[:3]), "do not fit"),
    ("unwrap", (SECTION,), "1-D"),
]


@pytest.mark.parametrize(("name", "arguments", "message"), MISTAKES, ids=[case[2] for case in MISTAKES])
def test_mistakes_raise_what_gsw_raises(name, arguments, message):
    arguments, options = (arguments[:-1], arguments[-1]) if isinstance(arguments[-1], dict) else (arguments, {})
    with pytest.raises((ValueError, IndexError, TypeError, RuntimeError)) as theirs, np.errstate(all="ignore"):
        peer(name)(*arguments, **options)
    with pytest.raises(theirs.type, match=f"gsw75.{name}: .*{message}"):
        getattr(ours, name)(*arguments, **options)


def test_mistakes_that_gsw_does_not_notice():
    with pytest.raises(ValueError, match="fill value"):
        ours.geo_strf_dyn_height(SA, CT, [10, 50, 100, 200, 1e20])
    with pytest.raises(ValueError, match="across gaps"):
        ours.sa_ct_interp(SA, CT, [10, 50, np.nan, 40, 400], [20])
    with pytest.raises(TypeError, match="CT must be real numbers"):
        ours.Nsquared(SA, CT + 1j, P)
