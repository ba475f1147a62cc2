"""Water and steam from a pair of properties: published states, round trips over the whole range, and their limits."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from iapws._iapws import _Melting_Pressure
from sweeps import PC, PT, TC, TT, Sweep, assert_close

from teoslib import dry_air, errstate, iapws95

RHOC = 322
FIELDS = {"T": "temperature", "p": "pressure", "rho": "density", "h": "enthalpy", "s": "entropy", "x": "quality"}
IN_COOLPROP = dict(zip(FIELDS, "TPDHSQ", strict=True))


def state_from(pair, state, fluid=iapws95):
    return getattr(fluid, f"state_from_{pair}")(*(getattr(state, FIELDS[name]) for name in pair.split("_")))


def one_phase(T, p, fluid=iapws95):
    """The valid ones of these states, from the functions of one phase. Their quality is that of water."""
    T, p, rho = np.broadcast_arrays(T, p, fluid.density(T, p))
    T, p, rho = (values[fluid.valid(T, rho)] for values in (T, p, rho))
    return fluid.State(T, p, rho, fluid.internal_energy(T, rho) + p / rho, fluid.entropy(T, rho), 1.0 * (rho <= RHOC))


def wet(T, x, fluid=iapws95):
    """The lever rule."""
    p, *phases = fluid.saturation(T)
    liquid, vapour = (np.array([1 / r, fluid.internal_energy(T, r) + p / r, fluid.entropy(T, r)]) for r in phases)
    volume, h, s = (1 - x) * liquid + x * vapour
    return fluid.State(T, p, 1 / volume, h, s, x)


def test_some_states_of_water(backend):
    steam = iapws95.state_from_p_h(1e5, 2829733)
    assert steam._fields == tuple(FIELDS.values())
    assert steam[:3] == (pytest.approx(449.9998, abs=5e-5), 1e5, pytest.approx(0.484584, abs=5e-7))
    assert iapws95.state_from_p_h(21e6, 2611e3).temperature == pytest.approx(654.659, abs=5e-4)
    boiling = iapws95.state_from_p_s(1e5, 1500)
    assert (boiling.temperature, boiling.quality) == (
        pytest.approx(372.756, abs=5e-4),
        pytest.approx(0.032569, abs=5e-7),
    )
    mixed = iapws95.state_from_T_rho(400, 100)
    assert (mixed.pressure, mixed.enthalpy) == pytest.approx((245769.35, 559694.16), abs=5e-3)


@pytest.mark.parametrize("pair", ["p_h", "p_s", "T_rho", "T_x", "p_x"])
def test_every_field_agrees_with_coolprop(pair, backend):
    random = np.random.default_rng(15)
    given = [("T", random.uniform(274, 646, 100), "Q", random.random(100))]
    if "x" not in pair:
        given.append(("T", random.uniform(305, 1273, 100), "P", 10 ** random.uniform(3, 9, 100)))
    expected = iapws95.State(*np.vstack([PropsSI(list(IN_COOLPROP.values()), *each, "Water") for each in given]).T)
    expected = expected._replace(quality=np.where(expected.quality < 0, expected.density < RHOC, expected.quality))
    np.testing.assert_allclose(state_from(pair, expected), expected, rtol=1e-7)


def signed(sweep, low, high):
    return sweep.either(-1, 1) * sweep.logarithmic(low, high)


def beside_the_curve(sweep, T):
    return one_phase(T, iapws95.saturation(T).pressure * (1 + signed(sweep, 1e-15, 1e-2)))


def at_the_ends(sweep):
    near = sweep.either(0, sweep.logarithmic(1e-16, 1e-2))
    return sweep.either(near, 1 - near)


REGIONS = {
    "whole range": lambda s: one_phase(s.uniform(251, 1273), s.either(s.logarithmic(1, 1e9), s.uniform(1, 1e9))),
    "thin vapour": lambda s: one_phase(s.either(s.uniform(50, 275), s.uniform(50, 1273)), s.logarithmic(1e-60, 1e3)),
    "cold liquid": lambda s: one_phase(s.uniform(251, 305), s.uniform(1e3, 1e9)),
    "density maximum": lambda s: one_phase(s.uniform(273.15, 281), s.logarithmic(600, 4e7)),
    "beside the curve": lambda s: beside_the_curve(s, s.uniform(TT, TC - 1)),
    "wet": lambda s: wet(s.uniform(TT, TC - 1), s.uniform(0, 1)),
    "just wet": lambda s: wet(s.uniform(TT, TC - 1), at_the_ends(s)),
    "critical, one phase": lambda s: one_phase(TC + signed(s, 1e-10, 3), PC + signed(s, 1e-5, 1e6)),
    "critical, beside the curve": lambda s: beside_the_curve(s, TC - s.logarithmic(1e-9, 1)),
    "critical, wet": lambda s: wet(TC - s.logarithmic(1e-10, 1), s.either(s.uniform(0, 1), at_the_ends(s))),
}


def assert_round_trips(state, fluid=iapws95, *, has_quality=True):
    """The tolerances are those of wet steam at x = 0, whose volume magnifies the rounding of x by up to 2e5."""
    where = {"T": state.temperature, "p": state.pressure}
    for pair in ("p_h", "p_s", "T_rho"):
        with errstate(out_of_range="raise"):
            found = state_from(pair, state, fluid)
        assert_close(found.temperature, state.temperature, rtol=1e-11, **where)
        # That of a liquid is a small difference of large terms.
        assert_close(found.pressure, state.pressure, rtol=1e-10, atol=1e-6 * state.density, **where)
        assert_close(found.density, state.density, rtol=1e-7, **where)
        assert_close(found.enthalpy, state.enthalpy, atol=1e-4, **where)
        assert_close(found.entropy, state.entropy, atol=1e-7, **where)
        if has_quality:
            assert_close(found.quality, state.quality, atol=1e-8, **where)


@pytest.mark.parametrize("region", REGIONS)
def test_round_trips(region, backend):
    """A million states in C. At the critical point the phases merge, and rounding decides the quality."""
    sweep = Sweep(backend)
    state = REGIONS[region](sweep)
    assert state.temperature.size > sweep.size / 2
    assert_round_trips(state, has_quality="critical" not in region)


def test_round_trips_by_quality(backend):
    sweep = Sweep(backend)
    state = wet(sweep.either(sweep.uniform(TT, TC), TC - sweep.logarithmic(1e-10, 1)), sweep.uniform(0, 1))
    for pair, rtol in (("T_x", 1e-13), ("p_x", 1e-7)):  # towards the critical point, T fixes the phases better than p
        with errstate(out_of_range="raise"):
            found = state_from(pair, state)
        assert_close(found.temperature, state.temperature, rtol=1e-12)
        assert_close(np.array(found), np.array(state), rtol=rtol, atol=1e-6)


def test_round_trips_of_air(backend):
    sweep = Sweep(backend)
    sweep.size //= 10
    assert_round_trips(wet(sweep.uniform(60, 131), sweep.uniform(0, 1), dry_air), dry_air)
    gas_or_liquid = one_phase(sweep.logarithmic(60, 873), sweep.logarithmic(1, 2e9), dry_air)
    assert_round_trips(gas_or_liquid, dry_air, has_quality=False)


@pytest.mark.parametrize("pair", ["p_h", "p_s", "T_rho", "T_x", "p_x"])
def test_the_critical_point_itself(pair, backend):
    critical = iapws95.State(TC, PC, RHOC, iapws95.enthalpy(TC, RHOC), iapws95.entropy(TC, RHOC), 0.5)
    assert state_from(pair, critical)[:5] == pytest.approx(critical[:5], rel=1e-9)


def test_at_the_vapour_pressure_the_density_is_the_liquids(backend):
    sweep = Sweep(backend)
    T = sweep.either(sweep.uniform(235, TC), TC - sweep.logarithmic(1e-12, 10))
    boiling = iapws95.saturation(T)
    assert_close(iapws95.density(T, boiling.pressure), boiling.density_liq, T=T)


@pytest.mark.parametrize(("pair", "low", "high"), [("p_h", -6e5, 6e6), ("p_s", -3000, 15000)])
def test_whatever_is_asked_an_answer_is_the_stable_state(pair, low, high, backend):
    sweep, quantity = Sweep(backend), FIELDS[pair[-1]]
    sweep.size //= 4
    p, level = sweep.logarithmic(1e-3, 3e9), sweep.uniform(low, high)
    T, _, rho, _, _, x = getattr(iapws95, f"state_from_{pair}")(p, level)
    is_single, is_wet = (x == 0) | (x == 1), (x > 0) & (x < 1)
    assert is_single.any() and is_wet.any() and np.isnan(x).any()
    assert_close(rho[is_single], iapws95.density(T, p)[is_single], rtol=1e-8)
    assert_close(getattr(iapws95, quantity)(T, rho)[is_single], level[is_single], atol=1e-4)
    assert_close(getattr(wet(T, x), quantity)[is_wet], level[is_wet], atol=1e-3)


@pytest.mark.parametrize(
    ("pair", "given"),
    [
        *(("p_h", given) for given in [(0, 3e6), (-1e5, 1e5), (1e5, -1e6), (1e5, np.inf), (np.nan, 1e5)]),
        *(("p_s", given) for given in [(0, 9000), (1e5, -5000), (1e5, np.nan)]),
        *(("T_rho", given) for given in [(300, 0), (300, -1), (0, 1), (-300, 1000), (200, 322), (np.nan, 1)]),
        *(("T_x", given) for given in [(400, -1e-9), (400, 1 + 1e-9), (TC + 1e-9, 0.5), (200, 0.5), (400, np.nan)]),
        *(("p_x", given) for given in [(1e5, -1), (1e5, 2), (PC + 1e-3, 0.5), (0, 0.5), (1e-3, 0.5)]),
    ],
)
def test_where_there_is_no_state_every_field_is_nan(pair, given, backend):
    assert np.isnan(getattr(iapws95, f"state_from_{pair}")(*given)).all()


@pytest.mark.parametrize(
    ("pair", "given", "message"),
    [
        ("p_h", (1e5, 4.69e6), "temperature = 1.* is outside the range 50 to 1273 K"),
        ("p_h", (1e5, -2e4), "not frozen"),
        ("p_h", (300, 1e6), "not frozen"),  # supercooled liquid with its vapour
        ("p_h", (1.1e9, 2e6), "p = 1100000000 Pa is outside"),
        ("p_s", (1e5, 12000), "temperature = .* is outside"),
        ("p_s", (9e8, -200), "not frozen"),
        ("T_rho", (1273, 1240), "pressure = 4.* is outside the range 0 to 1000000000 Pa"),
        ("T_rho", (260, 100), "not frozen"),
        ("T_rho", (200, 322), "has no pressure"),
        ("T_x", (260, 0.5), "T = 260 K is outside"),
        ("T_x", (400, 1.5), "x = 1.5 is outside"),
        ("p_x", (PT / 2, 0.5), "p = 305.* is outside"),
    ],
)
def test_a_state_is_out_of_range_by_what_it_finds(pair, given, message):
    with errstate(out_of_range="raise"), pytest.raises(ValueError, match=message):
        getattr(iapws95, f"state_from_{pair}")(*given)


@pytest.mark.parametrize(("T", "ice"), [(252, "Ih"), (270, "Ih"), (254, "III"), (265, "V"), (290, "VI")])
@pytest.mark.parametrize("pair", ["p_h", "p_s", "T_rho"])
def test_the_range_ends_at_the_melting_curves(pair, T, ice):
    T, p = T + np.array([0.02, -0.02]), 1e6 * _Melting_Pressure(T, ice)
    rho = iapws95.density(T, p)
    state = iapws95.State(T, p, rho, iapws95.enthalpy(T, rho), iapws95.entropy(T, rho), 0)
    assert_close(state_from(pair, state).temperature, T, rtol=1e-11)
    with errstate(out_of_range="nan"):
        assert np.isnan(state_from(pair, state).temperature).tolist() == [False, True]
