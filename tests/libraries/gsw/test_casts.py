"""The functions along casts that only Matlab has: against its check values, and against plain per-cast restatements."""

import itertools
from pathlib import Path

import gsw as peer
import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose, assert_array_equal

from column_samples import as_tuple, assert_same, casts
from teoslib import gsw, gsw48
from tools import ROOT

MATLAB = np.load(Path(peer.__file__).parent / "tests" / "gsw_cv_v3_0.npz")
SA, CT, T, P, DELTA_P, LAT = (
    MATLAB[f"{name}_chck_cast"].astype(float) for name in ("SA", "CT", "t", "p", "delta_p", "lat")
)
G = 9.7963
# The arguments of each function, and the keys of its results.
CHECKS = {
    "mlp": ((SA, CT, P), "mlp"),
    "Nsquared_min": (
        (SA, CT, P, LAT),
        "n2min n2min_pmid n2min_specvol n2min_alpha n2min_beta n2min_dsa n2min_dct n2min_dp",
    ),
    "geo_strf_Montgomery": ((SA, CT, P, 0), "geo_strf_Montgomery"),
    "geo_strf_Cunningham": ((SA, CT, P, 0), "geo_strf_Cunningham"),
    "geo_strf_dyn_height_pc": ((SA, CT, DELTA_P), "geo_strf_dyn_height_pc geo_strf_dyn_height_pc_p_mid"),
    "geo_strf_isopycnal": (
        (SA, CT, P, 0, MATLAB["Neutral_Density"], MATLAB["p_Neutral_Density"]),
        "geo_strf_isopycnal",
    ),
    "geo_strf_isopycnal_pc": ((SA, CT, DELTA_P, 26.8, 3), "geo_strf_isopycnal_pc geo_strf_isopycnal_pc_p_mid"),
    "geo_strf_PISH": ((SA, CT, P, MATLAB["pr_05"]), "geo_strf_PISH"),
    "travel_time": ((SA, CT, P, 11), "travel_time"),
    "tracer_interp": ((CT, P, MATLAB["p_i"]), "traceri_tracerinterp"),
    "t_interp": ((T, P, MATLAB["p_i"]), "ti_tinterp"),
    "isopycnal_vs_ntp_CT_ratio": ((SA, CT, P, 0), "G_CT p_mid_G_CT"),
}
# From the Matlab source in Octave: the levels, the wave and the spike added to SA, and the limit; then the sum of the
# changes, and the wiggliness.
STABILISED = [
    (45, 0.01, 0, 1e-9, 2.414374e-02, 5.319114e-02),
    (45, 0.01, 0, 1e-7, 4.389170e-02, 5.211137e-02),
    (45, 0.05, 0, 1e-9, 4.637213e-01, 1.052379e-01),
    (45, 0, 2, 1e-9, 2.854215e00, 5.432627e-02),
    (24, 0.05, 0, 1e-7, 7.601328e-02, 1.479084e-01),
    (24, 0.05, 2, 1e-9, 2.782410e00, 1.451948e-01),
]


def without_gaps(*profiles):
    """Yield each cast's usable levels, and the profiles there."""
    for cast in zip(*(values.T for values in np.broadcast_arrays(*profiles)), strict=True):
        good = np.isfinite(sum(cast))
        yield good, *(values[good] for values in cast)


@pytest.mark.parametrize("name", CHECKS)
def test_matlab_check_values(name, backend):
    arguments, keys = CHECKS[name]
    for found, key in zip(as_tuple(getattr(gsw, name)(*arguments)), keys.split(), strict=True):
        sign = -1 if name == "travel_time" else 1  # Matlab's echo returns before it is sent
        assert found.shape == MATLAB[key].shape
        assert_allclose(found, sign * MATLAB[key].astype(float), rtol=0, atol=MATLAB[f"{key}_ca"], err_msg=key)


def plain_mlp(SA, CT, p):
    p, first = np.unique(p, return_index=True)
    if not len(p) or p[0] > 20:
        return np.nan
    density = peer.rho(SA[first], CT[first], 0)
    for _ in range(2):
        foot = p[density < density.min() + 0.3].max()
        if foot - p[0] >= 20:
            return foot
        nearest = abs(p - 5).argmin()
        density[:nearest] = density[nearest]
    return np.nan


@pytest.mark.parametrize("in_order", [True, False])
def test_mlp_of_random_casts(in_order, backend, monkeypatch):
    if in_order and backend == "c":
        monkeypatch.delattr("teoslib._column.mixed_layer.by_pressure")  # so that NumPy cannot stand in for the walk
    random, shape = np.random.default_rng(1), (12, 600)
    p = random.integers(1 if in_order else 0, 7, shape).cumsum(axis=0) + random.choice([-1.0, 0, 16], shape[1])
    SA, CT = random.normal(35, 0.1, shape), 20 - p / 40
    SA[0] -= random.choice([0, 1], shape[1])  # a skin of rain
    for values in (SA, CT, p):
        values[random.random(shape) < 0.04] = np.nan
    SA[:, 7] = np.nan
    order = np.arange(12) if in_order else random.permutation(12)
    state = SA[order], CT[order], p[order]
    expected = [plain_mlp(*cast) for _, *cast in without_gaps(*state)]
    assert 0.1 < np.isnan(expected).mean() < 0.9
    assert_array_equal(gsw.mlp(*state), expected)


@pytest.mark.parametrize(
    ("SA", "p", "expected"),
    [
        ([35, 35, 36, 35, 36], [0, 10, 20, 30, 40], 30),  # beneath denser water
        ([35, 35, 36], [20, 40, 60], 40),
        ([35, 35, 36], [20.5, 41, 60], np.nan),
        ([35, 35, 36], [0, 19.5, 60], np.nan),
        ([30, 35, 35, 36], [0, 6, 20, 40], 20),
        ([30, 35, 35, 36], [4, 6, 30, 40], np.nan),  # the skin is as near to 5 dbar as the next level
        ([35, 36, 35, 36], [0, 30, 30, 40], np.nan),  # the first of equal pressures counts
        ([35], [0], np.nan),
        ([], [], np.nan),
    ],
)
def test_mlp_at_its_thresholds(SA, p, expected, backend):
    assert_array_equal(gsw.mlp(SA, np.full(len(p), 10), p), expected)


def plain_Nsquared_min(SA, CT, p, g=G):
    v, alpha, beta = peer.specvol_alpha_beta(SA, CT, p)
    steps, g = [np.diff(values, axis=0) for values in (SA, CT, p)], g + np.zeros(p.shape)
    upper, lower = (
        [
            g[k] ** 2 * (beta[k] * steps[0] - alpha[k] * steps[1]) / (1e4 * v[k] * steps[2]),
            p[k],
            v[k],
            alpha[k],
            beta[k],
        ]
        for k in (slice(None, -1), slice(1, None))
    )
    return *np.where(lower[0] < upper[0], lower, upper), *steps


def test_Nsquared_min(backend):
    SA, CT, p = casts(2, gaps=0.1)
    SA[4], CT[4] = SA[3], CT[3]  # a tie
    lat = np.linspace(-90, 90, 25)
    assert_same(gsw.Nsquared_min(SA, CT, p), plain_Nsquared_min(SA, CT, p), rtol=1e-10)
    turned = tuple(values.T for values in gsw.Nsquared_min(SA.T, CT.T, p.T, lat, axis=1))
    assert_same(turned, plain_Nsquared_min(SA, CT, p, peer.grav(lat, p)), rtol=1e-10)
    assert np.isnan(gsw.Nsquared_min([34, 35, 36], 10, [0, 5, 10], [4, np.nan, 4])[0]).all()


def plain_wiggliness(SA, CT):
    sides = np.diff(SA) + 4j * np.diff(CT)
    return np.mean([abs(np.angle(b / a)) * np.sqrt(abs(a * b)) for a, b in itertools.pairwise(sides)])


def test_wiggliness(backend):
    state = casts(3, gaps=0.2)
    assert_allclose(gsw.wiggliness(*state), [plain_wiggliness(*cast[1:3]) for cast in without_gaps(*state)], rtol=1e-12)
    assert gsw.wiggliness([30, 34, 34], [5, 5, 9], [0, 1, 2]) == pytest.approx(np.pi / 2 * 8)
    assert np.isnan(gsw.wiggliness([30, 34, 34, 35], [5, 5, 5, 4], [0, 1, 2, 3]))
    assert np.isnan(gsw.wiggliness([30, 34], [5, 4], [0, 1]))


@pytest.mark.parametrize(("count", "wave", "spike", "limit", "change", "wiggliness"), STABILISED)
def test_stabilising_as_matlab_does(count, wave, spike, limit, change, wiggliness, backend):
    levels, p = np.arange(count), P[:count, 0]
    before = SA[:count, 0] + wave * np.sin(2.4 * levels) + spike * (levels == 2)
    after, roughness = gsw.stabilise_SA_const_t(before, peer.t_from_CT(before, CT[:count, 0], p), p, limit)
    assert (f"{abs(after - before).sum():.6e}", f"{roughness:.6e}") == (f"{change:.6e}", f"{wiggliness:.6e}")


def least_squares(margins, SA):
    """Try every choice of the constraints that hold as equations, and keep the best that breaks none."""
    identity = np.eye(len(SA))
    rows, bounds = np.vstack([identity[:-1] - identity[1:], -identity]), np.concatenate([margins, SA])
    choices = map(np.array, itertools.product([False, True], repeat=len(rows)))
    tried = (np.linalg.lstsq(rows * active[:, None], bounds * active, rcond=None)[0] for active in choices)
    return min((x for x in tried if (rows @ x <= bounds + 1e-13).all()), key=np.linalg.norm)


def pooled(margins, SA):
    """The monotone fit, by its closed form. It ignores the bound on SA."""
    B, n = np.append(0, margins.cumsum()), len(SA)
    return [max(min(B[i : j + 1].mean() for j in range(k, n)) for i in range(k + 1)) for k in range(n)] - B


def plain_stabilise(SA, t, p, limit, solve):
    for _ in range(11):
        N2, chosen_p, v, alpha, beta, dSA, dCT, dp = plain_Nsquared_min(SA, peer.CT_from_t(SA, t, p), p)
        if (limit <= N2).all():
            break
        k = p.searchsorted(chosen_p)
        margins = beta * dSA - alpha * dCT - 1.2 * limit * 1e4 * v * dp / G**2
        SA = np.maximum(SA + solve(margins / peer.beta_const_t_exact(SA[k], t[k], p[k]), SA), 0)
    return SA


def test_stabilising_casts_with_gaps_and_a_limit_for_each(backend):
    SA, t, p = casts(4, levels=9, count=12, gaps=0.15)
    SA[:, 0], t[:, 0], SA[:, 1], SA[1:, 2] = 30 + np.arange(9), 10, np.nan, np.nan
    limit = 10 ** np.random.default_rng(4).uniform(-9, -6, p.shape)
    after, roughness = gsw.stabilise_SA_const_t(SA, t, p, limit)
    for k, (good, *cast, own) in enumerate(without_gaps(SA, t, p, limit)):
        assert_allclose(after[good, k], plain_stabilise(*cast, own[1:], pooled), rtol=1e-12)
        assert np.isnan(after[~good, k]).all()
        assert_allclose(roughness[k], plain_wiggliness(after[good, k], cast[1]) if k > 2 else np.nan, rtol=1e-12)
    assert_array_equal(after[:, 0], SA[:, 0] + 0 * p[:, 0])
    assert_same(gsw.stabilise_SA_const_t(SA, t, p, L=limit[1:]), (after, roughness), rtol=0)


def test_a_place_gives_the_limit_of_each_level():
    (SA, t, p), lon, lat = casts(4, count=3), [0, 100, np.nan], [10, 20, 30]
    limit = 1e-7 * (0.25 + 0.75 * np.exp(-p / 1000)) + 0 * np.array(lon)
    expected = gsw.stabilise_SA_const_t(SA, t, p, limit)
    assert_array_equal(np.isnan(expected[1]), [False, False, True])
    assert_same(gsw.stabilise_SA_const_t(SA, t, p, lon, lat), expected)
    turned, roughness = gsw.stabilise_SA_const_t(SA.T, t.T, p.T, lat=lat, lon=lon, axis=1)
    assert_same((turned.T, roughness), expected)


def test_stabilising_keeps_salinity_from_going_negative(backend):
    SA, t, p = np.array([0.01, 0, 0.05, 0.02]), np.array([8, 14, 12, 15.0]), np.array([0, 5, 10, 15.0])
    after, _ = gsw.stabilise_SA_const_t(SA, t, p)
    assert after[0] == 0
    assert_allclose(after, plain_stabilise(SA, t, p, 1e-9, least_squares), atol=1e-11)


@pytest.mark.parametrize("limit", [0, 1e-9, 1e-6])
def test_a_stabilised_cast_is_stable_and_keeps_its_salt(limit):
    SA, t, p = casts(5, levels=300, count=40, widest=20)
    after, _ = gsw.stabilise_SA_const_t(SA, t, p, limit)
    assert plain_Nsquared_min(after, peer.CT_from_t(after, t, p), p)[0].min() > limit - 1e-13
    assert_allclose(after.sum(axis=0), SA.sum(axis=0), rtol=1e-14)


def test_what_cannot_be_stabilised():
    SA, t, p = np.array([[35, 34, 35.0], [10, 9, 8], [0, 50, 200]])
    for level, place, value in (
        (1, 1, -12.5),
        (2, 1, 41),
        (1, 1, 81),
        (1, 0, 121),
        (1, 0, -1),
        (0, 2, -2),
        (2, 2, 12001),
    ):
        state = np.array([SA, t, p])
        state[place, level] = value
        after, _ = gsw.stabilise_SA_const_t(*state)
        assert_array_equal(np.isnan(after), np.arange(3) == level)
    assert np.isfinite(gsw.stabilise_SA_const_t(SA, [79, 41, 8], p)[0]).all()
    for arguments in (([0, 50, 50],), ([0, 60, 50],), (p, np.nan), (p, 1e3)):
        assert np.isnan(np.hstack(gsw.stabilise_SA_const_t(SA, t, *arguments))).all()


def plain_integral(integrand, SA, CT, p, knots):
    """Return the integral from the first knot to each."""
    gaps = [np.linspace(a, b, int(np.ceil(b - a)) + 1)[1:] for a, b in itertools.pairwise(knots)]
    grid = np.concatenate([knots[:1], *gaps])
    values = integrand(*peer.sa_ct_interp(SA, CT, p, grid), grid)
    return np.append(0, np.diff(grid) * (values[1:] + values[:-1]) / 2).cumsum()[grid.searchsorted(knots)]


@pytest.mark.parametrize("shift", [0, -12])
def test_integrals_from_the_surface(shift, backend):
    SA, CT, p = casts(6, count=8, top=20, gaps=0.1)
    p, lat, p_ref = p + shift, np.linspace(-80, 80, 8), np.array([0, 3.5, 50, 77.7, 100, 120, 150, 5000])
    times, heights = gsw.travel_time(SA, CT, p, lat), gsw.geo_strf_PISH(SA, CT, p, p_ref)
    for k, (good, *cast) in enumerate(without_gaps(SA, CT, p)):

        def slowness(SA, CT, p, lat=lat[k]):
            return 2e4 * peer.specvol(SA, CT, p) / (peer.sound_speed(SA, CT, p) * peer.grav(lat, p))

        knots = np.union1d(0, cast[2])
        expected = plain_integral(slowness, *cast, knots)
        assert_allclose(times[good, k], expected[knots != 0] - expected[knots == 0], rtol=1e-11)
        assert np.isnan(times[~good, k]).all()
        knots = np.union1d([0, p_ref[k]], cast[2].clip(0, p_ref[k]))
        expected = plain_integral(lambda *state: state[2] * peer.specvol_anom_standard(*state), *cast, knots)
        assert_allclose(heights[k], 1e8 / G * expected[-1] if k < 7 else np.nan, rtol=1e-10)


def plain_isopycnal(height, SA, CT, p, label, column):
    rows = yaml.safe_load((ROOT / "coefficients/gsw48_toolbox.yaml").read_text())["sums"]["reference_cast"]["rows"]
    cast = np.array(rows, float).T
    SA_r, CT_r, p_r = (np.interp(label, cast[column], values) for values in cast[2:])
    dP, anomaly = 1e4 * (p - p_r), peer.specvol(SA, CT, p) - peer.specvol(SA_r, CT_r, p)
    enthalpy = peer.dynamic_enthalpy(SA_r, CT_r, p) - peer.dynamic_enthalpy(35.16504, 0, p)
    return height + dP * anomaly / 2 - 2.25e-16 * (CT - CT_r) * dP**2 + enthalpy


@pytest.mark.parametrize(("kind", "labels"), [("gn", [20, 25, 26.8, 27, 27, 29]), ("s2", [29, 33, 35.5, 36, 36, 38])])
def test_all_isopycnals_join_the_cast_together(kind, labels, backend):
    cast, surfaces = (SA[1:20, 0], CT[1:20, 0], P[1:20, 0]), np.array([4, 126, 330.5, 290, 290, 900])
    p = np.union1d(cast[2], surfaces)
    state = [np.interp(p, cast[2], values) for values in cast]
    heights = peer.geo_strf_dyn_height(*state[:2], p, 500, interp_method="mrst")
    on_surfaces = (values[p.searchsorted(surfaces)] for values in (heights, *state[:2], p))
    expected = plain_isopycnal(*on_surfaces, labels, int(kind == "s2"))
    found = gsw.geo_strf_isopycnal(*cast, 500, [*labels, 26], [*surfaces, np.nan], kind)
    assert_allclose(found, [*expected, np.nan], atol=1e-8, rtol=0)


def test_where_the_two_toolboxes_differ():
    layers, cast = (SA[:5, 0], CT[:5, 0], DELTA_P[:5, 0]), (SA[:, 0], CT[:, 0], P[:, 0])
    assert gsw.geo_strf_isopycnal_pc(*layers, 26, layer_index=5)[1] == 35
    assert gsw48.geo_strf_isopycnal_pc(*layers, 26, layer_indx=4)[1] == 35
    assert np.isnan([gsw.geo_strf_isopycnal_pc(*layers, 26, 1)[0], gsw.geo_strf_isopycnal(*cast, 0, 22, 0)]).all()
    assert np.isfinite(
        [gsw48.geo_strf_isopycnal_pc(*layers, 26, 0)[0], gsw48.geo_strf_isopycnal(*cast, 0, 22, 0)]
    ).all()


@pytest.mark.parametrize("count", [2, 3])
def test_shallow_columns_have_an_answer(count, backend):
    """The water is uniform, so the integrals are differences of enthalpy, or nearly."""
    p = np.array([0, 35, 70.0])[:count]
    state = np.full(count, 34.0), np.full(count, 12.0), p
    assert_allclose(gsw.geo_strf_Cunningham(*state), 0, atol=1e-8)
    assert_allclose(gsw.travel_time(*state, 30), -2 * peer.z_from_p(p, 30) / peer.sound_speed(34, 12, p / 2), rtol=3e-3)
    assert_allclose(gsw.tracer_interp(2 * p, p, 7), 14, rtol=1e-14)
    assert np.isnan(gsw.travel_time([34, np.nan], [12, 12], [5, 9], 30)).all()


def plain_tracer_interp(tracer, p, p_i, factor):
    levels = np.unique(p)
    if len(levels) < 2:
        return p_i * np.nan
    tracer, numbers = np.array([tracer[p == level].mean() for level in levels]), np.arange(len(levels))
    ramp, u = (numbers + 1) * factor * abs(np.diff(tracer)).max(), peer.pchip_interp(levels, numbers, p_i)
    total = 0
    for sin, cos in ((np.sin(k * np.pi / 16), np.cos(k * np.pi / 16)) for k in range(8)):
        V, Q = (peer.pchip_interp(numbers, y, u) for y in (ramp * sin + tracer * cos, ramp * cos - tracer * sin))
        total += V * cos - Q * sin
    return np.where(p_i <= levels[-1], total / 8, np.nan)


@pytest.mark.parametrize("in_order", [True, False])
def test_tracer_interp(in_order, backend):
    _, tracer, p = casts(7, count=8, top=20, gaps=0.2)
    for count in range(4):
        tracer[count:, count] = np.nan
    if not in_order:
        tracer, p = tracer[::-1], p[::-1].round(-1)
    p_i = np.array([300, -5, 0, 12.00004, 12.00008, 40, 40, np.nan, 2000, *np.linspace(1, 400, 150)])
    expected = np.array([plain_tracer_interp(*cast, p_i, 0.5) for _, *cast in without_gaps(tracer, p)]).T
    assert_same(gsw.tracer_interp(tracer, p, p_i, 0.5), expected, rtol=1e-13)


@pytest.mark.parametrize(
    ("name", "more", "options", "error", "message"),
    [
        ("mlp", (), {"axis": 2}, ValueError, "axis 2 is out of bounds"),
        ("Nsquared_min", (91,), {}, ValueError, "lat must be from -90 to 90"),
        ("Nsquared_min", ([1, 2],), {}, ValueError, "shapes do not fit together"),
        ("travel_time", (-91,), {}, ValueError, "lat must be from -90 to 90"),
        ("travel_time", (0,), {"max_dp": 0}, ValueError, "max_dp must be a positive number"),
        ("geo_strf_PISH", (1e20,), {}, ValueError, "is one a fill value"),
        ("geo_strf_PISH", (P,), {}, ValueError, "shapes do not fit together"),
        ("geo_strf_Montgomery", (), {"interp_method": "rr68"}, ValueError, "interp_method must be one of"),
        ("geo_strf_isopycnal", ([[0], [9]], 26, [[50], [60]]), {}, ValueError, "p_ref must be the same for all"),
        ("geo_strf_isopycnal_pc", (26, 0), {}, ValueError, "layer_index must be a whole number from 1 to 45"),
        ("stabilise_SA_const_t", (-1e-9,), {}, ValueError, "L must not be negative"),
        ("stabilise_SA_const_t", (np.ones(43),), {}, ValueError, "shapes do not fit together"),
        ("stabilise_SA_const_t", (1e-9,), {"lat": 4}, TypeError, "either the limit L, or both lon and lat"),
        ("stabilise_SA_const_t", (), {"lon": 4}, TypeError, "either the limit L, or both lon and lat"),
        ("stabilise_SA_const_t", (1, 2, 3), {}, TypeError, "either the limit L, or both lon and lat"),
        ("tracer_interp", (-1,), {}, ValueError, "scale_factor must be a finite number"),
    ],
)
def test_bad_input(name, more, options, error, message):
    with pytest.raises(error, match=f"gsw.{name}: .*{message}"):
        getattr(gsw, name)(SA, CT, P, *more, **options)


@pytest.mark.parametrize("name", ["travel_time", "geo_strf_PISH"])
def test_an_integral_needs_increasing_pressure(name):
    with pytest.raises(ValueError, match="p must increase along the axis"):
        getattr(gsw, name)(SA[::-1], CT[::-1], P[::-1], 10)


def test_a_1d_pressure_lies_along_the_casts_of_the_CT_ratio():
    salinity, temperature, p = SA[:3, :3], CT[:3, :3], np.array([0.0, 1000, 2000])
    expected = gsw.isopycnal_vs_ntp_CT_ratio(salinity, temperature, np.tile(p[:, None], 3), 0)
    assert_array_equal(gsw.isopycnal_vs_ntp_CT_ratio(salinity, temperature, p, 0), expected)
    assert_array_equal(expected[1], [[500] * 3, [1500] * 3])
