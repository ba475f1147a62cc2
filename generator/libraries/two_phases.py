"""The functions of a helmholtz table whose fluid has a liquid and a vapour."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

from ..calculus import exact
from ..physics.fluid.branches import LIQUID, VAPOUR, rho_liq, rho_vap
from ..physics.fluid.flash import Flash, FluidState
from ..physics.fluid.saturation import Saturation
from ..physics.interface import Argument, Result
from ..physics.phases import phase
from .properties import PROPERTIES
from .published import Published
from .section import Section

TWO_PHASE_FUNCTIONS = (
    *("density", "liquid_density", "vapour_density", "saturation"),
    *("state_from_p_h", "state_from_p_s", "state_from_T_rho", "state_from_T_x", "state_from_p_x"),
)
NO_SUCH_PHASE = "NaN where that phase cannot exist, even as a metastable one."
_NO_FLUID = "NaN in a vacuum, and where the equation has no stable fluid, as far below the melting point."
_STATE = (
    *(PROPERTIES[name] for name in FluidState._fields[:-1]),
    Result("quality", "1", "the vapour's share of the mass; for one phase, 0 above the critical density and else 1"),
)


def add_two_phases(of_one_phase: Section, curve: Saturation, published: Published) -> None:
    """Adds the TWO_PHASE_FUNCTIONS, but for those whose name a public formula of the table has."""
    fluid, module, temperature = curve.fluid, of_one_phase.module, of_one_phase.arguments["T"]
    pressure = Argument("p", "Pa", "absolute pressure", fluid.pressures, possible=(0, None))
    section = Section(module, {"T": temperature, "p": pressure})
    inverse = replace(section.with_arguments(rho=of_one_phase.arguments["rho"]), limits=of_one_phase.limits)
    inverse = inverse.finding("rho", "density", "liquid_density", "vapour_density")

    @inverse.function(Result("liquid_density", "kg/m3", "density of the liquid"), no_answer=NO_SUCH_PHASE)
    def liquid_density(T: Expr, p: Expr) -> Expr:
        """Density of the liquid, metastable states included; above the critical temperature, that of the fluid."""
        return fluid.density(T, p, LIQUID)

    @inverse.function(Result("vapour_density", "kg/m3", "density of the vapour"), no_answer=NO_SUCH_PHASE)
    def vapour_density(T: Expr, p: Expr) -> Expr:
        """Density of the vapour, metastable states included; above the critical temperature, that of the fluid."""
        return fluid.density(T, p, VAPOUR)

    @inverse.function(unit="kg/m3", no_answer="NaN at zero pressure, and where the equation has no fluid.")
    def density(T: Expr, p: Expr) -> Expr:
        """Density of the fluid phase with the lower Gibbs energy; at the vapour pressure, that of the liquid."""
        return curve.stable_density(T, p)

    on_curve = {
        "T": replace(temperature, range=(exact.fraction(fluid.Tt), exact.fraction(fluid.Tc))),
        "p": replace(pressure, range=curve.pressures),
    }

    @section.with_arguments(**on_curve).function(
        Result("pressure", "Pa", "vapour pressure"),
        Result("density_liq", "kg/m3", "density of the saturated liquid"),
        Result("density_vap", "kg/m3", "density of the saturated vapour"),
        record="Saturation",
    )
    def saturation(T: Expr) -> list[Expr]:
        """Vapour pressure, density of the saturated liquid and density of the saturated vapour."""
        point = curve.at(phase.T, T)
        return [point[phase.p], point[rho_liq], point[rho_vap]]

    _add_states(section.with_arguments(rho=of_one_phase.arguments["rho"]), curve, on_curve, published)
    for name in TWO_PHASE_FUNCTIONS:
        if name in fluid.table.formulas and fluid.table.formulas[name].public:
            del module.functions[name]


def _add_states(section: Section, curve: Saturation, on_curve: Mapping[str, Argument], published: Published) -> None:
    """Adds the functions that give a whole state. Unlike those of one phase, they hold for wet steam."""
    flash, table = Flash(curve), curve.fluid.table
    enthalpies, least_entropy = curve.fluid.guesses.caloric_limits

    def named(letter: str, word: str) -> str:
        """A table names its own temperature and density, and may have taken the letter."""
        return word if letter in table.state else letter

    section = section.with_arguments(
        # Without a highest pressure, there is no highest enthalpy.
        h=Argument(named("h", "enthalpy"), "J/kg", "specific enthalpy", enthalpies if curve.fluid.pressures else None),
        # A gas has ever more as its pressure falls.
        s=Argument(named("s", "entropy"), "J/(kg K)", "specific entropy", possible=(least_entropy, None)),
        x=Argument(named("x", "quality"), "1", "quality, the vapour's share of the mass", (Fraction(0), Fraction(1))),
    )
    section = section.finding("T", "temperature", is_required=True).finding("p", "pressure", is_required=True)
    section = section.finding("rho", "density").limited(published.wet_or_dry(*table.state, "p"))
    anywhere = section.function(*_STATE, record="State", no_answer=_NO_FLUID)

    @anywhere
    def state_from_p_h(p: Expr, h: Expr) -> FluidState:
        """The equilibrium state, wet or of one phase, at a pressure and a specific enthalpy."""
        return flash.from_level("enthalpy", p, h)

    @anywhere
    def state_from_p_s(p: Expr, s: Expr) -> FluidState:
        """The equilibrium state, wet or of one phase, at a pressure and a specific entropy."""
        return flash.from_level("entropy", p, s)

    @anywhere
    def state_from_T_rho(T: Expr, rho: Expr) -> FluidState:
        """The equilibrium state, wet or of one phase, at a temperature and a density."""
        return flash.from_density(T, rho)

    @section.with_arguments(T=on_curve["T"]).function(*_STATE, record="State")
    def state_from_T_x(T: Expr, x: Expr) -> FluidState:
        """The state of liquid and vapour together, at a temperature and a quality."""
        return flash.from_quality(phase.T, T, x)

    @section.with_arguments(p=on_curve["p"]).function(*_STATE, record="State")
    def state_from_p_x(p: Expr, x: Expr) -> FluidState:
        """The state of liquid and vapour together, at a pressure and a quality."""
        return flash.from_quality(phase.p, p, x)
