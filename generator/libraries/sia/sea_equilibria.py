"""Seawater in equilibrium with vapour, ice, pure water and air."""

from __future__ import annotations

from sympy import Expr, Symbol

from ...calculus.definition import Implicit
from ...calculus.operations import at_most, every, less, provided
from ...physics.interface import Result
from ...physics.phases.equilibrium import Condition
from ...physics.phases.humid_air import rho_air
from ...physics.phases.parcel import Composite
from ...physics.phases.phase import A, Point, S, T, p, q
from ...physics.phases.water import rho_liq
from .records import AIR_FRACTION, SALINITY, Record, quantity
from .section import Library, Section

_COMPOSITE_PROPERTIES = "cp density enthalpy entropy expansion kappa_t"
VAPOUR_DENSITY = {
    Result("density_vap", "kg/m3", "partial density of the vapour"): lambda point: point[q] * point[rho_air]
}


def add(library: Library) -> None:
    section = library.section("sal_s", "sal_t", "sal_p")
    _add_with_pure_phase(section)
    _add_freezing_slopes(section)
    _add_osmosis(section)
    _add_sea_air(section)
    _add_sea_ice_air(section)
    record = Record(library.systems, "SeaIceVap", "salinity density_vap temperature pressure")
    section.records("sea_ice_vap", ("seawater", "ice", "vapour"), "s t p", record, "seawater, ice and vapour")


def _add_with_pure_phase(section: Section) -> None:
    systems = section.library.systems
    for word, other, names, change, bulk, fields in (
        (
            "vap",
            "vapour",
            ("boiling temperature", "vapour pressure"),
            ("seawater", "vapour"),
            ("ssv_si", "ssv_si"),
            "density_sea density_vap enthalpy_evap enthalpy_sea enthalpy_vap entropy_sea entropy_vap pressure salinity "
            "temperature volume_evap",
        ),
        (
            "ice",
            "ice",
            ("freezing temperature", "melting pressure"),
            ("ice", "seawater"),
            ("s_si", "ssi_si"),
            "density_ice density_sea enthalpy_melt volume_melt enthalpy_ice enthalpy_sea entropy_ice entropy_sea "
            "pressure temperature salinity",
        ),
    ):
        prefix, phases = f"sea_{word}", ("seawater", other)
        for name, letters, unit, symbol in zip(names, ("sp", "st"), ("K", "Pa"), (T, p), strict=True):
            result = Result(name.split()[1], unit, f"{name} of seawater")
            section.of_equilibrium(f"{prefix}_{name.replace(' ', '')}_si", phases, letters, result, symbol)
        section.of_equilibrium(f"{prefix}_brinesalinity_si", phases, "tp", SALINITY, S)
        record = Record(systems, f"Sea{word.title()}", fields, change)
        section.records(prefix, phases, "sp st tp", record, f"seawater and {other}")

        parcel, of, state = (
            Composite(systems, *phases),
            f"brine with {other}, phase change included",
            f"{bulk[1]} t_si p_si",
        )
        what = f"the specific Gibbs energy of brine with {other}"
        section.potential(f"{prefix}_g_si", f"drv_s drv_t drv_p {bulk[0]} t_si p_si", what, parcel.at)
        section.properties(f"{prefix}_{{}}_sea{word}_si", _COMPOSITE_PROPERTIES, state, parcel.at, of)
        result = Result("brinefraction", "kg/kg", f"mass fraction of brine in brine with {other}")
        section.add(
            f"{prefix}_brinefraction_sea{word}_si", state, result, lambda *x, c=parcel: c.solution_fraction(c.point(*x))
        )


def _add_freezing_slopes(section: Section) -> None:
    systems = section.library.systems
    symbols = {x: x for x in (S, T, p, rho_liq)}
    condition = systems.phases["seawater"].water(symbols).g - systems.phases["ice"].state(symbols).g
    freezing = Implicit("freezing_point", (S, p), T, unknown=T, condition=condition, carried=(rho_liq,))
    for name, orders, sign, result in (
        ("dtfds", (1, 0), 1, Result("dtfds", "K", "derivative of the freezing temperature with respect to salinity")),
        ("dtfdp", (0, 1), -1, Result("dtfdp", "K/Pa", "lowering of the freezing temperature per pascal")),
    ):

        def slope(point: Point, orders: tuple[int, int] = orders, sign: int = sign) -> Expr:
            return sign * freezing.derivative(orders, *(point[x] for x in (S, p, T, rho_liq)))

        section.of_equilibrium(f"sea_ice_{name}_si", ("seawater", "ice"), "sp", result, slope)


def _add_osmosis(section: Section) -> None:
    systems = section.library.systems
    mu, p_liq, density_liq = Symbol("mu"), Symbol("p_liq"), Symbol("density_liq")

    def solve(salinity: Expr, temperature: Expr, pressure: Expr) -> Point:
        pure = systems.phases["liquid"].at(temperature, pressure)
        solver = systems.solver(
            ["seawater"], (S, T, mu), lambda phases: [Condition(phases["seawater"].free_potential - mu)]
        )
        return {**solver(salinity, temperature, pure.g), p_liq: pressure, density_liq: pure.density}

    osmotic = Result("osmotic_pressure", "Pa", "osmotic pressure: that of the seawater less that of the pure water")
    special = {
        osmotic: lambda point: point[p] - point[p_liq],
        quantity("pressure", "the seawater", "pressure_sea"): lambda point: point[p],
        quantity("pressure", "the pure water", "pressure_liq"): lambda point: point[p_liq],
        quantity("density", "the pure water", "density_liq"): lambda point: point[density_liq],
        Result("chempot", "J/kg", "chemical potential of water"): lambda point: point[mu],
    }
    fields = "osmotic_pressure pressure_sea pressure_liq salinity temperature chempot density_sea density_liq"
    record = Record(systems, "SeaLiq", fields, special=special)
    section.record(
        "sea_liq_eq_at_s_t_p", "sa_si t_si p_liq_si", solve, record, "seawater and pure water across a membrane"
    )
    section.add(
        "sea_liq_osmoticpressure_si", "sa_si t_si p_si", osmotic, lambda *given: special[osmotic](solve(*given))
    )


def _add_sea_air(section: Section) -> None:
    library, phases = section.library, ("seawater", "air")
    sea, air = (library.systems.phases[name] for name in phases)
    of = "air in equilibrium with seawater"
    section.of_equilibrium("sea_air_massfraction_air_si", phases, "stp", AIR_FRACTION, A)
    section.of_equilibrium("sea_air_condense_temp_si", phases, "sap", quantity("temperature", of), T)
    section.of_equilibrium(
        "sea_air_entropy_air_si", phases, "stp", quantity("entropy", of), lambda x: air.state(x).entropy
    )
    section.of_equilibrium(
        "sea_air_vapourpressure_si",
        phases,
        "stp",
        Result("vapourpressure", "Pa", f"partial pressure of vapour in {of}"),
        lambda point: point[p] * library.systems.humid_air.vapour_mole_fraction(point),
    )
    fields = "density_air density_vap enthalpy_evap airfraction temperature"
    section.records(
        "sea_air",
        phases,
        "sap stp",
        Record(library.systems, "SeaAir", fields, phases, VAPOUR_DENSITY),
        "seawater and air",
    )

    def departure(air_fraction: Expr, salinity: Expr, temperature: Expr, pressure: Expr) -> Expr:
        vapour = air.water(air.point(provided(less(air_fraction, 1), air_fraction), temperature, pressure)).g
        water = sea.water(sea.point(salinity, temperature, pressure)).g
        return (vapour - water) / (library.constants.gas_constant_h2o_si * temperature)

    result = Result("chempot_evap", "1", "chemical potential of the vapour less that of the sea's water, over R T")
    section.add("sea_air_chempot_evap_si", "a_si sa_si t_si p_si", result, departure)


def _add_sea_ice_air(section: Section) -> None:
    systems, phases = section.library.systems, ("seawater", "ice", "air")
    sea, ice, air = (systems.phases[name] for name in phases)
    sublimation = Result("enthalpy_subl", "J/kg", "enthalpy of sublimation, per kg of water")
    special = VAPOUR_DENSITY | {sublimation: lambda point: air.water(point).enthalpy - ice.water(point).enthalpy}
    fields = (
        "salinity airfraction temperature pressure density_sea density_ice density_air density_vap enthalpy_melt "
        "enthalpy_subl"
    )
    record = Record(systems, "SeaIceAir", fields, ("ice", "seawater"), special)
    section.records("sea_ice_air", phases, "sp tp ap", record, "seawater, ice and air")

    def latent_heat(air_share: Expr, salt_share: Expr, temperature: Expr, pressure: Expr) -> Expr:
        """Each solution takes up ice, on warming, in proportion to its latent heat over its chemical coefficient."""
        point = systems.equilibrium(phases, {T: temperature, p: pressure})
        shares, heats, uptakes = [air_share / point[A], salt_share / point[S]], [], []
        for solution, x, share in zip((air, sea), (A, S), shares, strict=True):
            water = solution.water(point)
            heats.append(water.enthalpy - ice.water(point).enthalpy)
            uptakes.append(share * heats[-1] / (-point[x] * water.g_x))
        has_ice = every(at_most(0, shares[0]), at_most(0, shares[1]), at_most(sum(shares), 1))
        return provided(has_ice, sum(u * heat for u, heat in zip(uptakes, heats, strict=True)) / sum(uptakes))

    result = Result("enthalpy_melt", "J/kg", "isobaric latent heat of brine with ice and air, per kg of ice that goes")
    section.add("sea_ice_air_enthalpy_melt_si", "wa_si ws_si t_si p_si", result, latent_heat)
