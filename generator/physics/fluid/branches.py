"""A fluid's density at a given pressure, on its liquid branch and on its vapour branch."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from sympy import Expr, Symbol

from ...calculus import numeric
from ...calculus.definition import Definition
from ...calculus.operations import (
    INFINITY,
    either,
    equal,
    every,
    exactly,
    exists,
    less,
    maximum,
    minimum,
    negate,
    provided,
    select,
)
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..formulation import Formulation
from ..phases.phase import Density, Phase, T, p, pure_fluid
from ..states import Helmholtz
from .critical import critical_point
from .guesses import Guesses, side
from .isotherms import Equation

rho_liq, rho_vap = Symbol("rho_liq"), Symbol("rho_vap")
LIQUID, VAPOUR = exactly(1), exactly(-1)  # the values of `side`
_USUAL_HIGHEST_PRESSURE = 100  # times the critical one, where a table gives none


class Fluid:
    """A fluid's liquid and vapour at a given pressure: Feistel et al. (2010), section 4.1.

    Raises ArithmeticError, with the reason, if the table's equation has no such phases.
    """

    def __init__(self, formulation: Formulation, helmholtz: Definition) -> None:
        self.table, self.helmholtz = formulation.table, helmholtz
        self.name, inputs = self.table.name, self.table.inputs
        temperatures, densities = (np.array(inputs[x.name].range, float) for x in helmholtz.parameters)
        equation = Equation(helmholtz)
        with numeric.quietly():
            critical = critical_point(equation, formulation, temperatures, densities[1])
        self.Tc, self.pc, self.rhoc, self.R = map(exactly, critical)
        has_triple_point = "Tt" in self.table.constants and 0 < formulation.Tt < self.Tc
        lowest = float(formulation.Tt) if has_triple_point else max(float(temperatures[0]), critical.Tc / 10)
        highest = float(inputs["p"].range[1]) if "p" in inputs else _USUAL_HIGHEST_PRESSURE * critical.pc
        self.guesses = Guesses(self.name, equation, critical, lowest, (float(temperatures[1]), highest))
        # Where its saturation curve starts: at the triple point, or else where the table or the liquid ends.
        self.Tt = exactly(max(lowest if lowest < critical.Tc else 0, self.guesses.coldest))

    def at(self, temperature: Expr, density: Expr) -> Helmholtz:
        """The properties at a temperature and a density."""
        return Helmholtz(self.helmholtz, temperature, density)

    @cached_property
    def _density(self) -> Root:
        rho, guess, low, high = map(Symbol, ("rho", "guess", "low", "high"))
        state, stride = self.at(T, rho), tolerances.FLUID_DENSITY_STEP * self.rhoc
        floor = maximum(low, maximum(tolerances.LEAST_DENSITY_RATIO * rho, rho - stride))
        # Upwards from a dense fluid nothing can be jumped over, unless it is far below the melting point.
        is_safe = every(less(self.rhoc, rho), less(self.Tt, T))
        ceiling = minimum(high, select(is_safe, (1 + tolerances.FREE_DENSITY_STEP) * rho, rho + stride))
        return Root(
            f"{self.name}_density",
            "The density of the fluid between low and high",
            (T, p, guess, low, high),
            [Unknown(rho, guess, tolerances.RELATIVE * rho, floor, ceiling)],
            [state.pressure - p],
            require=less(0, state.stiffness),
            accept=every(less(0, state.stiffness), either(equal(high, INFINITY), self._is_vapour(state))),
            noise=[tolerances.PRESSURE_ROUNDING * self.R * T * rho],
            max_steps=tolerances.MOST_DENSITY_STEPS,
            inline=True,
            is_shared=True,
        )

    def _is_vapour(self, state: Helmholtz) -> Expr:
        """Below the critical temperature the vapour's isotherm is concave, and a false loop's is far steeper."""
        return every(less(0, state.stiffness), less(state.stiffness, exactly(1.001) * state.pressure / state.density))

    def _unless_cold_liquid(self, branch: Expr, otherwise: Callable[[Expr], Expr]) -> Expr:
        """The close guess for cold liquid. Where that has none, `otherwise` is told so and gives one."""
        close = self.guesses.cold_liquid(T, p)
        is_needed = either(less(branch, 0), equal(close, 0))
        return select(is_needed, otherwise(is_needed), close)

    @cached_property
    def _on_branch(self) -> Definition:
        """The density at T and p on one `side`. If the fitted start leads to none, a plain one gets its turn."""
        is_cold, is_liquid = less(T, self.Tc), less(0, side)
        low, high = (
            select(every(is_cold, is_liquid), self.rhoc, 0),
            select(is_cold, select(is_liquid, INFINITY, self.rhoc), INFINITY),
        )
        # A gas of molecules that fill space at four times the critical density.
        hot = provided(less(0, p), p / (self.R * T + p / (4 * self.rhoc)))
        plain = select(is_cold, select(is_liquid, self.guesses.safe_liquid, self.vapour_guess(T, p)), hot)

        def fitted(where: Expr) -> Expr:
            dividing = self.guesses.dividing_pressure(T)
            guess = self.guesses.density(
                T, p, select(is_cold, side, select(less(p, dividing), VAPOUR, LIQUID)), dividing
            )
            guess = select(less(T, self.guesses.coldest), plain, provided(less(0, guess), guess))
            return Definition(f"{self.name}.start", (T, p, side), guess, where=where)(T, p, side)

        (first,) = self._density(T, p, self._unless_cold_liquid(side, fitted), low, high)
        failed = every(negate(exists(first)), less(self.guesses.coldest, T), exists(p + side))
        second = Definition(
            f"{self.name}.second_try", (T, p, side), self._density(T, p, plain, low, high)[0], where=failed
        )
        density = select(failed, second(T, p, side), first)
        density = select(every(equal(T, self.Tc), equal(p, self.pc)), self.rhoc, density)
        definition = Definition(f"{self.name}.density_on_branch", (T, p, side), density, kernel=True)
        definition.tables |= self.helmholtz.tables
        definition.is_shared = True
        return definition

    def density(self, temperature: Expr, pressure: Expr, branch: Expr) -> Expr:
        """The density on the branch LIQUID or VAPOUR, stable or not. Above the critical temperature they are one."""
        return self._on_branch(temperature, pressure, branch)

    def vapour_guess(self, temperature: Expr, pressure: Expr) -> Expr:
        """A first guess of the vapour's density: that of an ideal gas, kept well below the critical one."""
        ideal = provided(less(0, pressure), pressure / (self.R * temperature))
        return minimum(self.rhoc / 3, ideal)

    @cached_property
    def liquid(self) -> Phase:
        """The liquid, as a phase for equilibria."""
        state = self.at(T, rho_liq)

        def solved(where: Expr) -> Expr:
            return Definition(f"{self.name}.liquid_density", (T, p), self.density(T, p, LIQUID), where=where)(T, p)

        # A poor density would throw a joint iteration far off, since melting and osmosis hinge on a few J/kg.
        start = Definition(f"{self.name}.first_liquid", (T, p), self._unless_cold_liquid(LIQUID, solved), kernel=True)
        density = Density(
            rho_liq,
            state.pressure - p,
            solve=lambda point: self.density(point[T], point[p], LIQUID),
            guess=lambda point: start(point[T], point[p]),
            on_branch=less(0, state.stiffness),
            low=self.rhoc,
        )
        return pure_fluid("liquid", self.helmholtz, density, is_gas=False)

    @cached_property
    def vapour(self) -> Phase:
        """The vapour, as a phase for equilibria."""
        state = self.at(T, rho_vap)
        density = Density(
            rho_vap,
            state.pressure - p,
            solve=lambda point: self.density(point[T], point[p], VAPOUR),
            guess=lambda point: self.vapour_guess(point[T], point[p]),
            on_branch=self._is_vapour(state),
            high=self.rhoc,
        )
        return pure_fluid("vapour", self.helmholtz, density, is_gas=True)
