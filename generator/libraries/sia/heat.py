"""Seawater in terms of other measures of heat: enthalpy, potential temperature and Conservative Temperature."""

from collections.abc import Callable
from typing import NamedTuple

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import NAN, either, equal, less, negate, select
from ...physics.interface import Argument, Result
from ...physics.phases.heat_variables import HeatVariables
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import Point, S, T, p
from ...physics.states import Gibbs, Volume
from ..properties import DIVERGES_WITHOUT_SALT
from .seawater import by_entropy
from .section import SiaSection
from .states import States, described

_ENTHALPY_KEYS = ("h", "hpot")
_KEYS = (*_ENTHALPY_KEYS, "t", "tpot")
_ENTROPY = "sea_entropy_by_key"  # a private function, by which errstate finds the state
_KEY = "what the second argument is: enthalpy, potential enthalpy"


class _Measure(NamedTuple):
    """A measure of heat, and the specific volume as a function of it, from a parcel's own point and its moved one."""

    words: str
    volume: Callable[[Point, Point], Volume]


def add(sia: SiaSection) -> None:
    """Declares the functions that take or hold constant another measure of heat than the temperature."""
    section, sea = sia.for_seawater(), Parcel(sia.systems, "seawater")
    heat = HeatVariables(sia.systems.seawater.gibbs_without_mixing)
    entropy_by_key = _entropy_by_key(sea)
    keyed = section.with_arguments(
        x_si=Argument("x_si", "", "an enthalpy in J/kg or a temperature in K, as key says"),
        key=Argument("key", "", f"{_KEY}, temperature or potential temperature", choices=_KEYS),
    )
    entropy = described("entropy", "J/(kg K)", "seawater")
    sia.with_arguments(**keyed.arguments).add(
        _ENTROPY, "sa_si x_si p_si pref_si key", entropy, entropy_by_key, public=False
    )
    for measure in ("x_si", "h_si"):
        keyed = keyed.finding_by("eta_si", _ENTROPY, "sa_si", measure, "p_si", "pref_si", "key")
    _add_states_by_key(by_entropy(keyed), sea, entropy_by_key)
    _add_coefficients(by_entropy(keyed), sea, heat, entropy_by_key)
    _add_conservative(section, sea, heat)


def _entropy_by_key(sea: Parcel) -> Definition:
    """The entropy of a parcel that is known by the measure of heat x that one of `_KEYS` names, Eqs. (4.35), (4.36)."""
    x, p_ref, key = Symbol("x"), Symbol("p_ref"), Symbol("key")
    given, is_enthalpy = (S, x, p, p_ref, key), less(key, len(_ENTHALPY_KEYS))
    level = select(either(equal(key, _KEYS.index("hpot")), equal(key, _KEYS.index("tpot"))), p_ref, p)
    from_temperature = Definition("entropy", given, sea.at(S, x, level).entropy, where=negate(is_enthalpy))
    from_enthalpy = sea.state(sea.with_enthalpy(S, x, level, where=is_enthalpy)).entropy
    known = either(*(equal(key, index) for index in range(len(_KEYS))))
    entropy = select(is_enthalpy, from_enthalpy, from_temperature(*given))
    return Definition("entropy_by_key", given, select(known, entropy, NAN), kernel=True)


def _add_states_by_key(section: SiaSection, sea: Parcel, entropy_by_key: Definition) -> None:
    section = section.with_arguments(key=Argument("key", "", _KEY, choices=_ENTHALPY_KEYS))

    def in_situ(sa_si: Expr, h_si: Expr, p_si: Expr, pref_si: Expr, key: Expr) -> Gibbs:
        return sea.state(sea.with_entropy(sa_si, entropy_by_key(sa_si, h_si, p_si, pref_si, key), p_si))

    def at_reference(sa_si: Expr, h_si: Expr, p_si: Expr, pref_si: Expr, key: Expr) -> Gibbs:
        return sea.state(sea.with_entropy(sa_si, entropy_by_key(sa_si, h_si, p_si, pref_si, key), pref_si))

    here = States(section, "sa_si h_si p_si pref_si key", in_situ, "seawater")
    there = States(section, "sa_si h_si p_si pref_si key", at_reference, "seawater at the reference pressure")
    here.property("sea_eta_temperature_si", "K", "temperature")
    there.property("sea_eta_pottemp_si", "K", "temperature", called="pottemp")
    here.property("sea_eta_density_si", "kg/m3", "density")
    there.property("sea_eta_potdensity_si", "kg/m3", "density", called="potdensity")


def _add_coefficients(section: SiaSection, sea: Parcel, heat: HeatVariables, entropy_by_key: Definition) -> None:
    """Thermal expansion, Eqs. (4.11), (4.14), (4.17), and haline contraction, Eqs. (4.20), (4.24), (4.28)."""
    t = _Measure("temperature", heat.temperature)
    theta = _Measure("potential temperature", heat.potential_temperature)
    h = _Measure("potential enthalpy", heat.potential_enthalpy)
    meanings = {
        "expansion": "thermal expansion coefficient with respect to",
        "contraction": "haline contraction coefficient at constant",
    }

    def declare(from_entropy: str, from_key: str, unit: str, coefficient: str, measure: _Measure) -> None:
        def at_entropy(sa_si: Expr, eta_si: Expr, p_si: Expr, pref_si: Expr | None = None) -> Expr:
            here = sea.with_entropy(sa_si, eta_si, p_si)
            there = here if pref_si is None else sea.with_entropy(sa_si, eta_si, pref_si)
            return getattr(measure.volume(here, there), coefficient)

        def by_key(sa_si: Expr, x_si: Expr, p_si: Expr, pref_si: Expr, key: Expr) -> Expr:
            return at_entropy(sa_si, entropy_by_key(sa_si, x_si, p_si, pref_si, key), p_si, pref_si)

        result = Result(coefficient, unit, f"{meanings[coefficient]} {measure.words}")
        arguments = "sa_si eta_si p_si" if measure is t else "sa_si eta_si p_si pref_si"
        section.add(from_entropy, arguments, result, at_entropy)
        section.add(from_key, "sa_si x_si p_si pref_si key", result, by_key)

    declare("sea_h_expansion_t_si", "sea_eta_expansion_t_si", "1/K", "expansion", t)
    declare("sea_h_expansion_theta_si", "sea_eta_expansion_theta_si", "1/K", "expansion", theta)
    declare("sea_h_expansion_h_si", "sea_eta_expansion_h_si", "kg/J", "expansion", h)
    declare("sea_h_contraction_t_si", "sea_eta_contraction_t_si", "1", "contraction", t)
    declare("sea_h_contraction_theta_si", "sea_eta_contraction_theta_si", "1", "contraction", theta)
    declare("sea_h_contraction_h_si", "sea_eta_contraction_h_si", "1", "contraction", h)


def _add_conservative(section: SiaSection, sea: Parcel, heat: HeatVariables) -> None:
    """Functions whose reference pressure is that at sea level. Conservative Temperature is potential enthalpy / cp0."""
    cp0 = section.catalogue["ocean_constants"].cp0
    surface, zero = section.constants.sealevel_pressure_si, section.constants.celsius_temperature_si

    at_surface = section.for_moved_seawater("sa_si", "tpot_si", float(surface)).finding("tpot_si", "ptmp0")

    @at_surface.returns("ct", "K")
    def sea_ctmp_from_ptmp0_si(sa_si: Expr, tpot_si: Expr) -> Expr:
        """Conservative Temperature in kelvin."""
        return zero + sea.at(sa_si, tpot_si, surface).enthalpy / cp0

    @at_surface.returns("ptmp0", "K")
    def sea_ptmp0_from_ctmp_si(sa_si: Expr, ct_si: Expr) -> Expr:
        """Potential temperature at sea level."""
        return sea.with_enthalpy(sa_si, cp0 * (ct_si - zero), surface)[T]

    def declare(name: str, unit: str, coefficient: str, measure: _Measure, factor: Expr = 1) -> None:
        def formula(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
            volume = measure.volume(sea.point(sa_si, t_si, p_si), sea.moved(sa_si, t_si, p_si, surface))
            return factor * getattr(volume, coefficient)

        result = Result(coefficient, unit, f"{coefficient} coefficient of seawater, in terms of {measure.words}")
        no_answer = DIVERGES_WITHOUT_SALT if coefficient == "cabbeling" else ""
        section.add(name, "sa_si t_si p_si", result, formula, no_answer=no_answer)

    ct = _Measure("Conservative Temperature", heat.potential_enthalpy)
    declare("sea_alpha_ct_si", "1/K", "expansion", ct, factor=cp0)
    declare("sea_beta_ct_si", "1", "contraction", ct)
    declare("sea_cabb_ct_si", "1/K2", "cabbeling", ct, factor=cp0**2)
    declare("sea_thrmb_ct_si", "1/(K Pa)", "thermobaric", ct, factor=cp0)

    theta = _Measure("potential temperature", heat.potential_temperature)
    declare("sea_alpha_pt0_si", "1/K", "expansion", theta)
    declare("sea_beta_pt0_si", "1", "contraction", theta)
    declare("sea_cabb_pt0_si", "1/K2", "cabbeling", theta)
    declare("sea_thrmb_pt0_si", "1/(K Pa)", "thermobaric", theta)

    t = _Measure("in-situ temperature", heat.temperature)
    declare("sea_alpha_t_si", "1/K", "expansion", t)
    declare("sea_beta_t_si", "1", "contraction", t)
