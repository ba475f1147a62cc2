"""A fluid's density at a given pressure, on its liquid branch and on its vapour branch."""

from fractions import Fraction
from functools import cached_property

import numpy as np
from sympy import Expr, Symbol

from ...calculus import numeric
from ...calculus.definition import Definition, terms_in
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
from ...tables import Table
from ...tables.faults import warn
from ...tables.units import PRESSURE, known_unit
from .. import tolerances
from ..formulation import Formulation
from ..phases.phase import Density, Phase, T, p, pure_fluid
from ..states import Helmholtz
from .critical import critical_point
from .guesses import Guesses, dividing, side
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
        self.pressures = pressures_of(self.table)
        highest = float(self.pressures[1]) if self.pressures else _USUAL_HIGHEST_PRESSURE * critical.pc
        self.guesses = Guesses(self.name, equation, critical, lowest, (float(temperatures[1]), highest))
        # Where its saturation curve starts: at the triple point, or else where the table or the liquid ends.
        self.Tt = exactly(max(lowest if lowest < critical.Tc else 0, self.guesses.coldest))
        gaps = self.guesses.gaps[self.guesses.gaps >= float(self.Tt)]
        if gaps.size:
            self._warn(f"its liquid does not always meet its vapour from {gaps.min():.6g} to {gaps.max():.6g} K")
        if has_triple_point and self.guesses.coldest > lowest:
            self._warn(f"its saturation curve ends at {self.guesses.coldest:.6g} K, above Tt")

    def _warn(self, finding: str) -> None:
        cause = f"with this equation, {finding}; where there is no such state, saturation gives NaN"
        warn(self.table.path, self.table.lines.get("value"), cause)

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
            cubic_tolerance=tolerances.RELATIVE_CUBIC * rho,
            inline=True,
            is_shared=True,
        )

    def _is_vapour(self, state: Helmholtz) -> Expr:
        """Below the critical temperature the vapour's isotherm is concave, and a false loop's is far steeper."""
        return every(less(0, state.stiffness), less(state.stiffness, exactly(1.001) * state.pressure / state.density))

    def _needs_start(self, branch: Expr) -> Expr:
        """The condition that the close guess for cold liquid does not serve."""
        return either(less(branch, 0), negate(self.guesses.is_cold_liquid))

    def density_beside(self, branch: Expr, beside: Expr, pressure: Expr = p) -> Expr:
        """The density at T on a branch, given `Guesses.dividing_pressure`, which cold liquid does without.

        If the fitted start leads to no solution, a plain one gets its turn.
        """
        start = select(self._needs_start(branch), self._start(T, p, branch, beside), self.guesses.cold_liquid(T, p))
        (first,) = self._density(T, pressure, start, *self._bounds(branch))
        density = select(exists(first), first, self._second_try(T, pressure, branch, first))
        return select(every(equal(T, self.Tc), equal(p, self.pc)), self.rhoc, density)

    def _bounds(self, branch: Expr) -> tuple[Expr, Expr]:
        is_cold, is_liquid = less(T, self.Tc), less(0, branch)
        low = select(every(is_cold, is_liquid), self.rhoc, 0)
        return low, select(every(is_cold, negate(is_liquid)), self.rhoc, INFINITY)

    def plain_start(self, temperature: Expr, pressure: Expr, branch: Expr) -> Expr:
        """A first guess of the density on a branch that needs no fit."""
        cold = select(less(0, branch), self.guesses.safe_liquid, self.vapour_guess(temperature, pressure))
        # Above Tc, a gas of molecules that fill space at four times the critical density.
        hot = provided(less(0, pressure), pressure / (self.R * temperature + pressure / (4 * self.rhoc)))
        return select(less(temperature, self.Tc), cold, hot)

    @cached_property
    def _start(self) -> Definition:
        fitted_side = select(less(T, self.Tc), side, select(less(p, dividing), VAPOUR, LIQUID))
        fitted = self.guesses.density(T, p, fitted_side, dividing)
        start = select(less(T, self.guesses.coldest), self.plain_start(T, p, side), provided(less(0, fitted), fitted))
        return Definition(f"{self.name}.start", (T, p, side, dividing), start, where=self._needs_start(side))

    @cached_property
    def _second_try(self) -> Definition:
        first = Symbol("first")
        (density,) = self._density(T, p, self.plain_start(T, p, side), *self._bounds(side))
        return Definition(f"{self.name}.second_try", (T, p, side, first), density, where=negate(exists(first)))

    @cached_property
    def density(self) -> Definition:
        """The density at T and p on the branch LIQUID or VAPOUR, stable or not. Above Tc they are one."""
        beside = Definition(
            f"{self.name}.dividing", (T, p, side), self.guesses.dividing_pressure(T), where=self._needs_start(side)
        )
        density = self.density_beside(side, beside(T, p, side))
        definition = Definition(f"{self.name}.density_on_branch", (T, p, side), density, kernel=True)
        definition.tables |= self.helmholtz.tables
        definition.is_shared = True
        return definition

    def vapour_guess(self, temperature: Expr, pressure: Expr) -> Expr:
        """A first guess of the vapour's density: that of an ideal gas, kept well below the critical one."""
        ideal = provided(less(0, pressure), pressure / (self.R * temperature))
        return minimum(self.rhoc / 3, ideal)

    @cached_property
    def liquid(self) -> Phase:
        """The liquid, as a phase for equilibria."""
        return self._liquid(self.helmholtz)

    @cached_property
    def vapour(self) -> Phase:
        """The vapour, likewise."""
        return self._vapour(self.helmholtz)

    def rivals(self) -> tuple[Phase, Phase]:
        """Both phases, only to be compared with each other: the costly terms that depend on T alone are left out."""
        _, density = parameters = self.helmholtz.parameters
        terms = terms_in(density, self.helmholtz(*parameters))
        helmholtz = Definition(f"{self.name}.f_isothermal", parameters, terms, tables=[self.table])
        return self._liquid(helmholtz), self._vapour(helmholtz)

    def _liquid(self, helmholtz: Definition) -> Phase:
        state = Helmholtz(helmholtz, T, rho_liq)

        # A poor density would throw a joint iteration far off, since melting and osmosis hinge on a few J/kg.
        elsewhere = self._needs_start(LIQUID)
        solved = Definition(f"{self.name}.liquid_density", (T, p), self.density(T, p, LIQUID), where=elsewhere)
        close = select(elsewhere, solved(T, p), self.guesses.cold_liquid(T, p))
        start = Definition(f"{self.name}.first_liquid", (T, p), close, kernel=True)
        density = Density(
            rho_liq,
            state.pressure - p,
            solve=lambda point: self.density(point[T], point[p], LIQUID),
            guess=lambda point: start(point[T], point[p]),
            on_branch=less(0, state.stiffness),
            low=self.rhoc,
        )
        return pure_fluid("liquid", helmholtz, density, is_gas=False)

    def _vapour(self, helmholtz: Definition) -> Phase:
        state = Helmholtz(helmholtz, T, rho_vap)
        density = Density(
            rho_vap,
            state.pressure - p,
            solve=lambda point: self.density(point[T], point[p], VAPOUR),
            guess=lambda point: self.vapour_guess(point[T], point[p]),
            on_branch=self._is_vapour(state),
            high=self.rhoc,
        )
        return pure_fluid("vapour", helmholtz, density, is_gas=True)


def pressures_of(table: Table) -> tuple[Fraction, Fraction] | None:
    """The range of the table's extra input p in pascals, if it has one in a unit of pressure."""
    given = table.inputs["p"] if "p" in table.extra_inputs else None
    unit = given and known_unit(given.unit)
    if not given or not unit or unit.quantity != PRESSURE:
        return None
    return given.range[0] * unit.size, given.range[1] * unit.size
