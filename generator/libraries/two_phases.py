"""The functions of a helmholtz table whose fluid has a liquid and a vapour."""

from dataclasses import replace

from sympy import Expr

from ..calculus import exact
from ..physics.fluid.branches import LIQUID, VAPOUR, rho_liq, rho_vap
from ..physics.fluid.saturation import Saturation
from ..physics.interface import Argument, Result
from ..physics.phases import phase
from .section import Section

TWO_PHASE_FUNCTIONS = ("density", "liquid_density", "vapour_density", "saturation")
NO_SUCH_PHASE = "NaN where that phase cannot exist, even as a metastable one."


def add_two_phases(of_one_phase: Section, curve: Saturation) -> None:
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
        """Density of the fluid phase with the lower Gibbs energy."""
        return curve.stable_density(T, p)

    triple_to_critical = (exact.fraction(fluid.Tt), exact.fraction(fluid.Tc))

    @section.with_arguments(T=replace(temperature, range=triple_to_critical)).function(
        Result("pressure", "Pa", "vapour pressure"),
        Result("density_liq", "kg/m3", "density of the saturated liquid"),
        Result("density_vap", "kg/m3", "density of the saturated vapour"),
        record="Saturation",
    )
    def saturation(T: Expr) -> list[Expr]:
        """Vapour pressure, density of the saturated liquid and density of the saturated vapour."""
        point = curve.at(phase.T, T)
        return [point[phase.p], point[rho_liq], point[rho_vap]]

    for name in TWO_PHASE_FUNCTIONS:
        if name in fluid.table.formulas and fluid.table.formulas[name].public:
            del module.functions[name]
