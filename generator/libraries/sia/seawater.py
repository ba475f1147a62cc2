"""Seawater, as a function of temperature, entropy or enthalpy."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import NAN, either, equal, exactly, less, negate, select
from ...calculus.root import Root, Unknown
from ...physics.interface import Argument, Result
from ...physics.phases.equilibrium import TOLERANCE, Condition, Problem, Solver
from ...physics.phases.heat_variables import HeatVariables
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import Point, S, T, p
from ..potentials import seawater_derivatives
from .parcels import add_potential_properties, enthalpy_at
from .records import quantity
from .section import Library, Section

_STATE = "sa_si t_si p_si"
_PROPERTIES = "cp density enthalpy entropy gibbs_energy internal_energy kappa_s kappa_t lapserate soundspeed"
_KEYS = ("h", "hpot", "t", "tpot")
# SIA's word for a measure of heat: the method of HeatVariables, and the unit of expansion with respect to it.
_HEAT = {"t": ("temperature", "1/K"), "theta": ("potential_temperature", "1/K"), "h": ("potential_enthalpy", "kg/J")}
# The maximum of density is the first one met on the way down from here, in steps that cannot skip it.
_WARMEST, _STRIDE = 300, 4


def add(library: Library) -> None:
    section = library.section("sal_s", "sal_t", "sal_p")
    sea = Parcel(library.systems, "seawater")
    phase, of = sea.phase, "seawater"
    what = "the specific Gibbs energy of seawater"
    section.potential("sea_g_si", f"drv_s drv_t drv_p {_STATE}", what, **seawater_derivatives(library.systems.seawater))
    section.properties("sea_{}_si", _PROPERTIES, _STATE, sea.at, of)
    section.properties("sea_g_{}_t_si", "expansion contraction", _STATE, sea.at, of)
    result = Result("chempot_h2o", "J/kg", "chemical potential of water in seawater")
    section.add("sea_chempot_h2o_si", _STATE, result, lambda *state: phase.water(phase.point(*state)).g)
    section.add(
        "sea_temp_maxdensity_si", "sa_si p_si", quantity("temperature", "maximum density"), partial(_densest, library)
    )
    result = Result("salinity", "kg/kg", "Absolute Salinity of seawater with this density")
    section.add("sea_sa_si", "t_si p_si d_si", result, partial(_salinity, library))

    arguments = "drv_s drv_eta drv_p sa_si eta_si p_si"
    section.potential("sea_h_si", arguments, "the specific enthalpy of seawater", partial(enthalpy_at, sea))
    add_potential_properties(section, "sea", "sa_si", sea, of)
    section.properties("sea_{}_si", "temperature", "sa_si eta_si p_si", lambda *x: sea.state(sea.with_entropy(*x)), of)
    section.properties("sea_eta_{}_si", "entropy", "sa_si h_si p_si", lambda *x: sea.state(sea.with_enthalpy(*x)), of)
    heat = HeatVariables(library.systems.seawater.gibbs_without_mixing)
    _add_by_entropy(section, sea, heat)
    _add_conservative(section, sea, heat)


def _densest(library: Library, salinity: Expr, pressure: Expr) -> Expr:
    seawater = library.systems.seawater
    expansion = seawater.water.gibbs.body((1, 1)) + seawater.saline.g_Tp
    start = library.constants.tp_temperature_si + 2 * _STRIDE
    problem = Problem(
        "maximum_density",
        [seawater.phase],
        (S, p),
        lambda _: {T: start},
        [Condition(expansion)],
        bounds={T: (None, _WARMEST)},
        strides={T: _STRIDE},
        require=less(0, seawater.phase.gibbs.derivative((0, 2, 1), S, T, p, *seawater.phase.gibbs.carried)),
    )
    return Solver(problem)(salinity, pressure)[T]


def _salinity(library: Library, temperature: Expr, pressure: Expr, density: Expr) -> Expr:
    seawater, saline_volume = library.systems.seawater, Symbol("saline_volume")
    root = Root(
        "salinity",
        "The salinity that adds this specific volume to that of pure water",
        (T, p, saline_volume),
        [Unknown(S, 0, TOLERANCE / 100, low=0, max_step=exactly(0.02))],
        [seawater.saline.specific_volume - saline_volume],
        require=less(seawater.saline.g_xp, 0),
    )
    return root(temperature, pressure, 1 / density - seawater.water.at(temperature, pressure).specific_volume)[0]


def _coefficient(name: str, word: str) -> Result:
    method, unit = _HEAT[word]
    variable = method.replace("_", " ")
    if name == "expansion":
        return Result(name, unit, f"thermal expansion coefficient with respect to {variable}")
    return Result(name, "1", f"haline contraction coefficient at constant {variable}")


def _add_by_entropy(section: Section, sea: Parcel, heat: HeatVariables) -> None:
    x, p_ref, key = map(Symbol, ("x", "p_ref", "key"))
    is_enthalpy = less(key, _KEYS.index("t"))
    level = select(either(equal(key, _KEYS.index("hpot")), equal(key, _KEYS.index("tpot"))), p_ref, p)
    from_temperature = Definition(
        "entropy", (S, x, p, p_ref, key), sea.at(S, x, level).entropy, where=negate(is_enthalpy)
    )
    from_enthalpy = sea.state(sea.with_enthalpy(S, x, level, where=is_enthalpy)).entropy
    known = either(*(equal(key, index) for index in range(len(_KEYS))))
    entropy = select(is_enthalpy, from_enthalpy, from_temperature(S, x, p, p_ref, key))
    entropy_by_key = Definition("entropy_by_key", (S, x, p, p_ref, key), select(known, entropy, NAN), kernel=True)

    def points(salinity: Expr, entropy: Expr, *pressures: Expr) -> list[Point]:
        return [sea.with_entropy(salinity, entropy, pressure) for pressure in (pressures[0], pressures[-1])]

    def by_key(formula: Callable[..., Expr]) -> Callable[..., Expr]:
        return lambda s, value, here, there, word: formula(s, entropy_by_key(s, value, here, there, word), here, there)

    meaning = "what the second argument is: enthalpy, potential enthalpy"
    keyed = ["sa_si", "h_si", "p_si", "pref_si", Argument("key", "", meaning, choices=_KEYS[:2])]
    for name, word, end in (
        ("temperature", "temperature", 0),
        ("pottemp", "temperature", 1),
        ("density", "density", 0),
        ("potdensity", "density", 1),
    ):
        result = quantity(word, "seawater at the reference pressure" if end else "seawater", name)
        section.add(
            f"sea_eta_{name}_si",
            keyed,
            result,
            by_key(lambda *x, word=word, end=end: getattr(sea.state(points(*x)[end]), word)),
        )

    value = Argument("x_si", "", "an enthalpy in J/kg or a temperature in K, as key says")
    keyed = [
        "sa_si",
        value,
        "p_si",
        "pref_si",
        Argument("key", "", f"{meaning}, temperature or potential temperature", choices=_KEYS),
    ]
    for name in ("expansion", "contraction"):
        for word, (method, _) in _HEAT.items():

            def formula(*given: Expr, name: str = name, method: str = method) -> Expr:
                return getattr(getattr(heat, method)(*points(*given)), name)

            arguments = "sa_si eta_si p_si" + ("" if word == "t" else " pref_si")
            section.add(f"sea_h_{name}_{word}_si", arguments, _coefficient(name, word), formula)
            section.add(f"sea_eta_{name}_{word}_si", keyed, _coefficient(name, word), by_key(formula))


def _add_conservative(section: Section, sea: Parcel, heat: HeatVariables) -> None:
    """Functions whose reference pressure is that at sea level."""
    constants, cp0 = section.library.constants, section.library.catalogue["ocean_constants"].cp0
    surface, zero = constants.sealevel_pressure_si, constants.celsius_temperature_si
    result = Result("ct", "K", "Conservative Temperature, in kelvin")
    section.add(
        "sea_ctmp_from_ptmp0_si", "sa_si tpot_si", result, lambda s, t: zero + sea.at(s, t, surface).enthalpy / cp0
    )
    result = Result("ptmp0", "K", "potential temperature at sea level")
    section.add(
        "sea_ptmp0_from_ctmp_si", "sa_si ct_si", result, lambda s, t: sea.with_enthalpy(s, cp0 * (t - zero), surface)[T]
    )

    def formula(method: str, name: str, factor: Expr, *state: Expr) -> Expr:
        moved = sea.with_entropy(state[0], sea.at(*state).entropy, surface)
        return factor * getattr(getattr(heat, method)(sea.point(*state), moved), name)

    for suffix, word, variable, scale in (
        ("ct", "h", "Conservative Temperature", cp0),
        ("pt0", "theta", "potential temperature", 1),
        ("t", "t", "in-situ temperature", 1),
    ):
        for letters, name, unit, power in (
            ("alpha", "expansion", "1/K", 1),
            ("beta", "contraction", "1", 0),
            ("cabb", "cabbeling", "1/K2", 2),
            ("thrmb", "thermobaric", "1/(K Pa)", 1),
        )[: 2 if suffix == "t" else None]:
            result = Result(name, unit, f"{name} coefficient of seawater, in terms of {variable}")
            section.add(
                f"sea_{letters}_{suffix}_si", _STATE, result, partial(formula, _HEAT[word][0], name, scale**power)
            )
