"""Air that is saturated over liquid water or over ice, and how far other air is from that."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

from ...calculus import exact
from ...calculus.operations import maximum
from ...physics.interface import Argument, Result
from ...physics.phases.equilibrium import Condition
from ...physics.phases.parcel import Composite, eta
from ...physics.phases.phase import A, Point, T, p, q, r
from ...physics.states import Gibbs
from ...physics.tolerances import TRACE_OF_AIR
from ..potentials import positive
from ..section import summary_of
from .air import fraction
from .records import NO_EQUILIBRIUM, VAPOUR_IN_AIR, Equilibrium, Record
from .section import NO_TEMPERATURE, SiaSection
from .states import States

_LIQ_AIR = Record(
    "LiqAir",
    "density_air density_liq density_vap enthalpy_evap entropy_air pressure temperature airfraction",
    [VAPOUR_IN_AIR],
)
_ICE_AIR = Record(
    "IceAir", "density_air density_ice density_vap enthalpy_subl pressure temperature airfraction", [VAPOUR_IN_AIR]
)
_NO_MIXING_RATIO = "NaN for pure vapour, and below the saturation pressure, where the form with cct goes on."
_NO_AIR = "NaN at zero pressure."
_TOO_HUMID = "NaN where the vapour's partial pressure would exceed p_si."


class _SaturatedAir(Equilibrium):
    """The equilibrium of a condensate, which is the first phase, and air."""

    def declare(self, name: str, unit: str, method: Callable[..., Expr], called: str, no_answer: str = "") -> None:
        """Declares one of the methods below as the public function for this condensate."""
        summary = summary_of(method).format(condensate=self.phases[0])
        arguments = " ".join(inspect.signature(method).parameters)
        section = self.section.unanswered(no_answer)
        section.add(name, arguments, Result(called, unit, summary[0].lower() + summary[1:]), method)

    def wmo_humidity(self, a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Relative humidity over {condensate}, as the ratio of mixing ratios."""
        return (1 - a_si) / (positive(fraction(a_si)) * self.at({T: t_si, p: p_si})[r])

    def from_wmo_humidity(self, rh_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Dry air in air with this relative humidity over {condensate}, as the ratio of mixing ratios.

        Eq. (5.56).
        """
        return fraction(1 / (1 + rh_si * self.at({T: t_si, p: p_si})[r]))

    def cct_humidity(self, a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Relative humidity over {condensate}, as the ratio of mole fractions. Below the saturation pressure, as in
        air above the boiling point, it is the vapour's partial pressure over the saturation pressure.
        """
        systems = self.section.systems
        vapour = systems.humid_air.vapour_mole_fraction({A: fraction(a_si), q: 1 - a_si})
        return vapour / systems.saturated_mole_fraction(self.phases[0], t_si, p_si)

    def from_cct_humidity(self, rh_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Dry air in air with this relative humidity over {condensate}, as the ratio of mole fractions."""
        systems = self.section.systems
        vapour = rh_si * systems.saturated_mole_fraction(self.phases[0], t_si, p_si)
        return systems.humid_air.from_mole_fractions(1 - fraction(vapour), vapour)[A]

    def wet_bulb(self, a_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Wet-bulb temperature over {condensate}, that of isobaric adiabatic saturation.

        Water at the final temperature evaporates until the air is saturated: a cloud with negative condensate.
        """
        enthalpy = self.section.systems.phases["air"].at(a_si, t_si, p_si).enthalpy
        cloud = Composite(self.section.systems, "air", self.phases[0])
        return cloud.with_enthalpy(maximum(TRACE_OF_AIR, a_si), enthalpy, p_si)[T]

    def with_entropy(self, air_fraction: Expr, entropy: Expr) -> Point:
        """The point at which air of this composition and entropy is just saturated."""
        systems = self.section.systems
        solver = systems.solver(self.phases, (A, eta), lambda phases: [Condition(phases["air"].free_entropy - eta)])
        return solver(air_fraction, entropy)

    def condensation_level(self, air_fraction: Expr, temperature: Expr, pressure: Expr) -> Gibbs:
        """The state in which air that rises isentropically becomes saturated."""
        air = self.section.systems.phases["air"]
        return air.state(self.with_entropy(air_fraction, air.at(air_fraction, temperature, pressure).entropy))


def add(sia: SiaSection) -> None:
    """Declares the dew point, the frost point, relative humidity and their kin."""
    _add_over_liquid(sia.for_air_with_liquid())
    _add_over_ice(sia.for_air_with_ice())


def _cooled(section: SiaSection, no_answer: str, by: str = "") -> SiaSection:
    """For air that is cooled until it saturates, which it must do within the range of the condensate.

    The air itself may be warmer than ice. `by` is the function that gives the final temperature, if the result is not.
    """
    final = section.arguments["t_si"].called("t_saturated_si", "temperature at saturation")
    cooled = replace(section.for_humid_air(), found=()).with_arguments(t_saturated_si=final)
    cooled = cooled.within(t=(final.range and final.range[0], section.constants.mix_air_tmax))
    cooled = cooled.finding(final.name, "temperature", "dewpoint", "frostpoint", "wetbulb", is_required=True)
    cooled = cooled.finding_by(final.name, by, "a_si", "t_si", "p_si", is_required=True) if by else cooled
    return cooled.finding("p_si", "pressure").unanswered(no_answer)


def _add_over_liquid(section: SiaSection) -> None:
    """Section 5.8."""
    air = _SaturatedAir(section.unanswered(NO_EQUILIBRIUM), ("liquid", "air"), "air and liquid")
    of = "air saturated over liquid"

    def cooled(over_ice: str, by: str = "") -> SiaSection:
        where = f"NaN where the air would saturate below {float(section.coldest_liquid):g} K"
        return _cooled(section, f"{where}, at which IAPWS-95 has no liquid: {over_ice} is the form over ice.", by)

    air.variable("liq_air_massfraction_air_si", "t_si p_si", "kg/kg", A, f"dry air in {of}")
    air.variable("liq_air_condensationpressure_si", "a_si t_si", "Pa", p, f"absolute pressure of {of}")
    dew = replace(air, section=cooled("ice_air_frostpoint_si"))
    dew.variable("liq_air_dewpoint_si", "a_si p_si", "K", T, f"dew point: the temperature of {of}", "dewpoint")
    replace(air, section=cooled("ice_air_eq_at_a_p")).record("liq_air_eq_at_a_p", "a_si p_si", _LIQ_AIR)
    air.record("liq_air_eq_at_a_t", "a_si t_si", _LIQ_AIR)
    air.record("liq_air_eq_at_t_p", "t_si p_si", _LIQ_AIR)
    air.record("liq_air_eq_at_a_eta", "a_si eta_si", _LIQ_AIR, air.with_entropy)

    level = States(section, "a_si t_si p_si", air.condensation_level, "the isentropic condensation level over liquid")
    replace(level, section=cooled("ice_air_icl_si", "liq_air_ict_si")).property("liq_air_icl_si", "Pa", "pressure")
    replace(level, section=cooled("ice_air_ict_si")).property("liq_air_ict_si", "K", "temperature")
    air.declare("liq_air_a_from_rh_wmo_si", "kg/kg", air.from_wmo_humidity, "airfraction", _NO_MIXING_RATIO)
    air.declare("liq_air_rh_wmo_from_a_si", "1", air.wmo_humidity, "relative_humidity", _NO_MIXING_RATIO)
    air.declare("liq_air_a_from_rh_cct_si", "kg/kg", air.from_cct_humidity, "airfraction", _TOO_HUMID)
    air.declare("liq_air_rh_cct_from_a_si", "1", air.cct_humidity, "relative_humidity", _NO_AIR)
    bulb = replace(air, section=cooled("ice_air_wetbulb_si"))
    bulb.declare("liq_air_wetbulb_si", "K", air.wet_bulb, "wetbulb", bulb.section.no_answer)

    constants, table = section.constants, section.systems.humid_air.table
    zero = constants.celsius_temperature_si
    celsius = (exact.fraction(section.coldest_liquid - zero), exact.fraction(constants.mix_air_tmax - zero))
    hectopascals = (Fraction(0), exact.fraction(table.highest_pressure) / 100)

    @section.with_arguments(
        rh_percent=Argument("rh_percent", "percent", "relative humidity over liquid", (Fraction(0), Fraction(100))),
        t_c=Argument("t_c", "degC", "temperature", celsius),
        p_hpa=Argument("p_hpa", "hPa", "absolute pressure", hectopascals),
    ).returns("lapserate", "K/hm", no_answer="NaN above the boiling point.")
    def air_lapserate_moist_c100m(rh_percent: Expr, t_c: Expr, p_hpa: Expr) -> Expr:
        """Adiabatic cooling of unsaturated air per 100 m of ascent."""
        state = (t_c + zero, 100 * p_hpa)
        parcel = section.systems.phases["air"].at(air.from_wmo_humidity(rh_percent / 100, *state), *state)
        return 100 * table.gravity * parcel.density * parcel.lapse_rate


def _add_over_ice(section: SiaSection) -> None:
    """Section 5.9, Eq. (5.70)."""
    no_frost = "NaN for dry air, and where the air would saturate far outside that range."
    air, of = _SaturatedAir(section.unanswered(NO_EQUILIBRIUM), ("ice", "air"), "air and ice"), "air saturated over ice"
    air.variable("ice_air_massfraction_air_si", "t_si p_si", "kg/kg", A, f"dry air in {of}")
    air.variable("ice_air_condensationpressure_si", "a_si t_si", "Pa", p, f"absolute pressure of {of}")
    air.variable("ice_air_frostpoint_si", "a_si p_si", "K", T, f"frost point: the temperature of {of}", "frostpoint")
    air.record("ice_air_eq_at_a_p", "a_si p_si", _ICE_AIR)
    air.record("ice_air_eq_at_a_t", "a_si t_si", _ICE_AIR)
    air.record("ice_air_eq_at_t_p", "t_si p_si", _ICE_AIR)
    air.record("ice_air_eq_at_a_eta", "a_si eta_si", _ICE_AIR, air.with_entropy)

    cooled = _cooled(section, no_frost, "ice_air_ict_si")
    level = States(cooled, "a_si t_si p_si", air.condensation_level, "the isentropic condensation level over ice")
    level.property("ice_air_icl_si", "Pa", "pressure")
    level.property("ice_air_ict_si", "K", "temperature")
    air.declare("ice_air_a_from_rh_wmo_si", "kg/kg", air.from_wmo_humidity, "airfraction", _NO_MIXING_RATIO)
    air.declare("ice_air_rh_wmo_from_a_si", "1", air.wmo_humidity, "relative_humidity", _NO_MIXING_RATIO)
    air.declare("ice_air_a_from_rh_cct_si", "kg/kg", air.from_cct_humidity, "airfraction", _TOO_HUMID)
    air.declare("ice_air_rh_cct_from_a_si", "1", air.cct_humidity, "relative_humidity", _NO_AIR)
    replace(air, section=cooled).declare("ice_air_wetbulb_si", "K", air.wet_bulb, "wetbulb", NO_TEMPERATURE)

    @section.returns("sublimationpressure", "Pa", no_answer=NO_EQUILIBRIUM)
    def ice_air_sublimationpressure_si(t_si: Expr, p_si: Expr) -> Expr:
        """Partial pressure of vapour in air saturated over ice."""
        return p_si * section.systems.humid_air.vapour_mole_fraction(air.at({T: t_si, p: p_si}))
