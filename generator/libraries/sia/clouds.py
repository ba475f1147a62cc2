"""Humid air in equilibrium with liquid water, with ice, and with both."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.operations import equal, exactly, maximum, provided, select
from ...physics.interface import Argument, Result
from ...physics.phases.equilibrium import Condition
from ...physics.phases.parcel import Composite, eta, w
from ...physics.phases.phase import A, Phase, Point, T, p, q, r
from ...physics.phases.systems import Phases
from ..potentials import positive
from .air import fraction
from .parcels import add_potential_properties, enthalpy_at
from .records import AIR_FRACTION, Record, quantity
from .sea_equilibria import VAPOUR_DENSITY
from .section import Library, Section

_HUMIDITIES = {"wmo": "the ratio of mixing ratios", "cct": "the ratio of mole fractions"}
_ALL_THREE = ("liquid", "ice", "air")
# Pure vapour is the limit of ever less dry air; this much moves the wet bulb by 2e-10 K.
_TRACE_OF_AIR = exactly(1e-11)
wet = Symbol("wet")


def add(library: Library) -> None:
    over_liquid = library.section("mix_air_t", p=library.air_pressures)
    over_ice = library.section(t=library.span("mix_air_tmin", "ice_tmax"), p=library.air_pressures)
    fields = "density_air density_liq density_vap enthalpy_evap entropy_air pressure temperature airfraction"
    _add_saturation(over_liquid, "liq_air", "liquid", "dewpoint", fields)
    fields = "density_air density_ice density_vap enthalpy_subl pressure temperature airfraction"
    _add_saturation(over_ice, "ice_air", "ice", "frostpoint", fields)
    _add_cloud(over_liquid, "liq_air", "liquid", "liquidfraction")
    _add_cloud(over_ice, "ice_air", "ice", "solidfraction")
    over_ice.of_equilibrium(
        "ice_air_sublimationpressure_si",
        ("ice", "air"),
        "tp",
        Result("sublimationpressure", "Pa", "partial pressure of vapour in air saturated over ice"),
        lambda point: point[p] * library.systems.humid_air.vapour_mole_fraction(point),
    )
    _add_mixed_cloud(over_ice)
    _add_moist_lapse_rate(library)


def _from_humidity(
    library: Library, condensate: str, kind: str, humidity: Expr, temperature: Expr, pressure: Expr
) -> Expr:
    humid = library.systems.humid_air
    saturated = library.systems.equilibrium((condensate, "air"), {T: temperature, p: pressure})
    if kind == "wmo":
        return fraction(1 / (1 + humidity * saturated[r]))
    vapour = humidity * humid.vapour_mole_fraction(saturated)
    return humid.from_mole_fractions(1 - fraction(vapour), vapour)[A]


def _humidity(
    library: Library, condensate: str, kind: str, air_fraction: Expr, temperature: Expr, pressure: Expr
) -> Expr:
    saturated = library.systems.equilibrium((condensate, "air"), {T: temperature, p: pressure})
    actual = {A: fraction(air_fraction), q: 1 - air_fraction}
    if kind == "wmo":
        return actual[q] / (positive(actual[A]) * saturated[r])
    moles = library.systems.humid_air.vapour_mole_fraction
    return moles(actual) / moles(saturated)


def _add_saturation(section: Section, prefix: str, condensate: str, point_name: str, fields: str) -> None:
    library, phases, of = section.library, (condensate, "air"), f"air saturated over {condensate}"
    systems, air = library.systems, library.systems.phases["air"]
    # The air itself may be warmer than the ice that it would deposit.
    unsaturated = library.section("mix_air_t", p=section.ranges["Pa"])
    section.of_equilibrium(
        f"{prefix}_massfraction_air_si", phases, "tp", AIR_FRACTION.called("airfraction", f"dry air in {of}"), A
    )
    section.of_equilibrium(f"{prefix}_condensationpressure_si", phases, "at", quantity("pressure", of), p)
    result = Result(point_name, "K", f"{point_name.replace('point', ' point')}: the temperature of {of}")
    section.of_equilibrium(f"{prefix}_{point_name}_si", phases, "ap", result, T)
    for kind, meaning in _HUMIDITIES.items():
        result = AIR_FRACTION.called(
            "airfraction", f"dry air in air with this relative humidity over {condensate}, as {meaning}"
        )
        section.add(
            f"{prefix}_a_from_rh_{kind}_si",
            "rh_si t_si p_si",
            result,
            partial(_from_humidity, library, condensate, kind),
        )
        result = Result("relative_humidity", "1", f"relative humidity over {condensate}, as {meaning}")
        section.add(
            f"{prefix}_rh_{kind}_from_a_si", "a_si t_si p_si", result, partial(_humidity, library, condensate, kind)
        )

    def with_entropy(air_fraction: Expr, entropy: Expr) -> Point:
        return systems.solver(phases, (A, eta), lambda real: [Condition(real["air"].free_entropy - eta)])(
            air_fraction, entropy
        )

    def level(symbol: Symbol, *state: Expr) -> Expr:
        return with_entropy(state[0], air.at(*state).entropy)[symbol]

    for name, word, symbol in (("icl", "pressure", p), ("ict", "temperature", T)):
        result = quantity(word, f"the isentropic condensation level over {condensate}")
        unsaturated.add(f"{prefix}_{name}_si", "a_si t_si p_si", result, partial(level, symbol))
    record = Record(systems, prefix.title().replace("_", ""), fields, phases, VAPOUR_DENSITY)
    section.records(prefix, phases, "ap at tp", record, f"air and {condensate}")
    section.record(f"{prefix}_eq_at_a_eta", "a_si eta_si", with_entropy, record, f"air and {condensate}")

    def wet_bulb(air_fraction: Expr, temperature: Expr, pressure: Expr) -> Expr:
        """Water at the final temperature evaporates until the air is saturated: a cloud with negative condensate."""
        enthalpy = air.at(air_fraction, temperature, pressure).enthalpy
        trace = maximum(_TRACE_OF_AIR, air_fraction)
        return Composite(systems, "air", condensate).with_enthalpy(trace, enthalpy, pressure)[T]

    result = Result("wetbulb", "K", f"wet-bulb temperature over {condensate}, that of isobaric adiabatic saturation")
    unsaturated.add(f"{prefix}_wetbulb_si", "a_si t_si p_si", result, wet_bulb)


def _add_cloud(section: Section, prefix: str, condensate: str, share: str) -> None:
    cloud, of = Composite(section.library.systems, "air", condensate), f"saturated air with {condensate}"
    changing = f"{of}, phase change included"
    section.potential(
        f"{prefix}_g_si", "drv_wa drv_t drv_p wa_si t_si p_si", f"the specific Gibbs energy of {of}", cloud.at
    )
    words = "cp density enthalpy entropy expansion kappa_t lapserate"
    section.properties(prefix + "_g_{}_si", words, "wa_si t_si p_si", cloud.at, changing)
    for name, what, value in (
        (share, condensate, lambda point: 1 - cloud.solution_fraction(point)),
        ("vapourfraction", "vapour", lambda point: point[w] * point[r]),
    ):
        result = Result(name, "kg/kg", f"mass fraction of {what} in {of}")
        section.add(f"{prefix}_{name}_si", "wa_si t_si p_si", result, lambda *x, value=value: value(cloud.point(*x)))

    arguments = "drv_wa drv_eta drv_p wa_si eta_si p_si"
    section.potential(f"{prefix}_h_si", arguments, f"the specific enthalpy of {of}", partial(enthalpy_at, cloud))
    words = "cp density kappa_s lapserate temperature"
    section.properties(
        prefix + "_h_{}_si", words, "wa_si eta_si p_si", lambda *x: cloud.state(cloud.with_entropy(*x)), changing
    )
    add_potential_properties(section, prefix, replace(*section.arguments("wa_si"), name="a_si"), cloud, of)


def _shares(point: Point) -> dict[str, Expr]:
    """The mass fractions of the three phases in a parcel."""
    gas = point[w] / point[A]
    return {"air": gas, "liquid": point[wet] * (1 - gas), "ice": (1 - point[wet]) * (1 - gas)}


def _add_mixed_cloud(section: Section) -> None:
    systems, of = section.library.systems, "air, liquid and ice"
    section.records(
        "liq_ice_air", _ALL_THREE, "a p t", Record(systems, "LiqIceAir", "airfraction pressure temperature"), of
    )

    def total(point: Point, value: Callable[[Phase], Expr], phases: Phases = systems.phases) -> Expr:
        return sum(share * value(phases[name]) for name, share in _shares(point).items())

    def conditions(phases: Phases) -> list[Condition]:
        return [Condition(total({x: x for x in (w, wet, A)}, lambda phase: phase.free_entropy, phases) - eta)]

    def with_entropy(air_share: Expr, entropy: Expr, liquid_share: Expr) -> Point:
        solver = systems.solver(_ALL_THREE, (w, eta, wet), conditions, Composite(systems, "air", "ice").start)
        point = solver(fraction(air_share), entropy, fraction(liquid_share))
        return point | {p: provided(Composite.has_enough_water(point[w], point[A]), point[p])}

    def with_shares(air_share: Expr, liquid_share: Expr, ice_share: Expr) -> Point:
        condensate = fraction(liquid_share) + fraction(ice_share)
        point = systems.equilibrium(_ALL_THREE, {A: air_share / positive(1 - condensate)})
        return point | {w: air_share, wet: select(equal(condensate, 0), 0, liquid_share / condensate)}

    def summed(word: str) -> Callable[[Point], Expr]:
        return lambda point: total(point, lambda phase: getattr(phase.state(point), word))

    special = {
        quantity("density", "the parcel"): lambda point: 1 / summed("specific_volume")(point),
        quantity("enthalpy", "the parcel"): summed("enthalpy"),
        quantity("entropy", "the parcel"): lambda point: point[eta] if eta in point else summed("entropy")(point),
        Result("dryairfraction", "kg/kg", "dry air in the parcel"): lambda point: point[w],
        Result("liquidfraction", "kg/kg", "liquid in the parcel"): lambda point: maximum(0, _shares(point)["liquid"]),
        Result("solidfraction", "kg/kg", "ice in the parcel"): lambda point: maximum(0, _shares(point)["ice"]),
        Result("vapourfraction", "kg/kg", "vapour in the parcel"): lambda point: _shares(point)["air"] * point[q],
    }
    fields = (
        "airfraction density dryairfraction enthalpy entropy liquidfraction pressure solidfraction temperature "
        "vapourfraction"
    )
    record = Record(systems, "LiqIceAirParcel", fields, special=special)
    section.record("liq_ice_air_eq_at_wa_eta_wt", "wa_si eta_si wet_si", with_entropy, record, of)
    section.record("liq_ice_air_eq_at_wa_wl_wi", "wa_si wl_si wi_si", with_shares, record, of)
    for name, level, liquid_share in (("ifl", "freezing", 1), ("iml", "melting", 0)):
        result = quantity("pressure", f"the isentropic {level} level")
        section.add(
            f"liq_ice_air_{name}_si", "wa_si eta_si", result, lambda x, y, s=liquid_share: with_entropy(x, y, s)[p]
        )


def _add_moist_lapse_rate(library: Library) -> None:
    zero, air = library.constants.celsius_temperature_si, library.systems.phases["air"]

    def cooling(percent: Expr, celsius: Expr, hectopascals: Expr) -> Expr:
        state = (celsius + zero, 100 * hectopascals)
        parcel = air.at(_from_humidity(library, "liquid", "wmo", percent / 100, *state), *state)
        return 100 * library.systems.humid_air.table.gravity * parcel.density * parcel.lapse_rate

    low, high = (limit - exact.fraction(zero) for limit in library.span("mix_air_tmin", "mix_air_tmax"))
    arguments = [
        Argument("rh_percent", "percent", "relative humidity over liquid", (Fraction(0), Fraction(100))),
        Argument("t_c", "degC", "temperature", (low, high)),
        Argument("p_hpa", "hPa", "absolute pressure", (Fraction(0), library.air_pressures[1] / 100)),
    ]
    result = Result("lapserate", "K/hm", "adiabatic cooling of unsaturated air per 100 m of ascent")
    library.module.add("air_lapserate_moist_c100m", arguments, result, cooling)
