"""A Helmholtz function with two phases: the density on each branch."""

from collections.abc import Callable
from functools import cached_property

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import (
    INFINITY,
    at_most,
    between,
    clip,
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
from ...errors import TableError
from .. import tolerances
from ..formulation import Formulation
from ..states import Helmholtz
from .phase import Density, Phase, T, p, pure_fluid

rho_liq, rho_vap = Symbol("rho_liq"), Symbol("rho_vap")
_GUESSES = ("saturation_pressure_guess", "saturated_liquid_guess", "saturated_vapour_guess")
# The auxiliary vapour pressure is trusted to this relative error.
_DOUBT = exactly(0.01)


def has_two_phases(formulation: Formulation) -> bool:
    """Whether a Helmholtz table has the auxiliary saturation equations that tell liquid from vapour."""
    return all(name in formulation for name in _GUESSES)


class Water:
    """A fluid's liquid and vapour at a given pressure: Feistel et al. (2010), section 4.1."""

    def __init__(self, formulation: Formulation) -> None:
        self.table = table = formulation
        for name in _GUESSES:
            if name not in table.table.formulas or table[name].parameters != tuple(table.inputs.values())[:1]:
                cause = f"to have a liquid, this table needs a formula '{name}' of the temperature alone"
                raise TableError(table.table.path, table.table.lines.get(name), cause)
        self.helmholtz = formulation["value"]
        self.Tc, self.rhoc, self.pc, self.R = table.Tc, table.rhoc, table.pc, table.R
        self.rough_pressure, self.rough_liquid, self.rough_vapour = (formulation[name] for name in _GUESSES)

    def at(self, temperature: Expr, density: Expr) -> Helmholtz:
        """The properties at a temperature and a density."""
        return Helmholtz(self.helmholtz, temperature, density)

    @cached_property
    def _density(self) -> Root:
        rho, guess, low, high = map(Symbol, ("rho", "guess", "low", "high"))
        state, stride = self.at(T, rho), tolerances.FLUID_DENSITY_STEP * self.rhoc
        floor = maximum(low, maximum(tolerances.LEAST_DENSITY_RATIO * rho, rho - stride))
        # Upwards from a dense fluid nothing can be jumped over, unless it is far below the melting point.
        is_safe = every(less(self.rhoc, rho), less(self.table.Tt, T))
        ceiling = minimum(high, select(is_safe, (1 + tolerances.FREE_DENSITY_STEP) * rho, rho + stride))
        return Root(
            f"{self.table.table.name}_density",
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

    def _close_guess(self, otherwise: Callable[[Expr], Expr]) -> Expr:
        """The table's fit for cold liquid, which is zero outside its range; `otherwise` is told where it is needed."""
        if "cold_liquid_guess" not in self.table:
            return otherwise(exists(T))
        close = self.table["cold_liquid_guess"](T, p)
        return select(equal(close, 0), otherwise(equal(close, 0)), close)

    @cached_property
    def liquid_guess(self) -> Definition:
        """A first guess of the liquid's density at T and p."""
        saturated = self.rough_liquid(clip(T, self.table.Tt, self.Tc))
        # Compressed from saturation roughly as a liquid is, and so never inside the spinodal.
        dense = saturated + (maximum(p, 0) / self.pc + 1) * self.rhoc / 40
        densest = self.table.densest_guess if "densest_guess" in self.table else INFINITY
        general = select(less(T, self.Tc), minimum(dense, densest), self._supercritical_guess)
        guess = self._close_guess(
            lambda where: Definition("water.any_liquid_guess", (T, p), general, where=where)(T, p)
        )
        definition = Definition(f"{self.table.table.name}.liquid_guess", (T, p), guess, kernel=True)
        definition.is_shared = True
        return definition

    @property
    def _supercritical_guess(self) -> Expr:
        """A gas of molecules that fill space at four times the critical density."""
        return provided(less(0, p), p / (self.R * T + p / (4 * self.rhoc)))

    def vapour_guess(self, temperature: Expr, pressure: Expr) -> Expr:
        """A first guess of the vapour's density: that of an ideal gas, kept well below the critical one."""
        ideal = provided(less(0, pressure), pressure / (self.R * temperature))
        return minimum(self.rhoc / 3, ideal)

    def liquid_density(self, temperature: Expr, pressure: Expr, where: Expr | None = None) -> Expr:
        """The density on the liquid branch, stable or not. Outside `where` it is NaN, at no cost."""
        low = select(less(temperature, self.Tc), self.rhoc, 0)
        guess = self.liquid_guess(temperature, pressure)
        (density,) = self._density(temperature, pressure, guess, low, INFINITY, where=where)
        return self._exact_at_critical(temperature, pressure, density)

    def vapour_density(self, temperature: Expr, pressure: Expr, where: Expr | None = None) -> Expr:
        """The density on the vapour branch, stable or not. Outside `where` it is NaN, at no cost."""
        cold = less(temperature, self.Tc)
        hot_guess = self._supercritical_guess.xreplace({T: temperature, p: pressure})
        guess = select(cold, self.vapour_guess(temperature, pressure), hot_guess)
        (density,) = self._density(temperature, pressure, guess, 0, select(cold, self.rhoc, INFINITY), where=where)
        return self._exact_at_critical(temperature, pressure, density)

    def _exact_at_critical(self, temperature: Expr, pressure: Expr, density: Expr) -> Expr:
        return select(every(equal(temperature, self.Tc), equal(pressure, self.pc)), self.rhoc, density)

    def stable_density(self, temperature: Expr, pressure: Expr) -> Expr:
        """The density of the stable phase.

        Where the auxiliary vapour pressure leaves doubt, both branches are solved and the Gibbs energies decide.
        """
        ratio = pressure / self.rough_pressure(temperature)
        trusted = between(self.table.Tt, temperature, self.Tc)
        surely_vapour = either(at_most(self.Tc, temperature), every(trusted, less(ratio, 1 - _DOUBT)))
        surely_liquid = every(trusted, less(temperature, self.Tc), less(1 + _DOUBT, ratio))
        liquid = self.liquid_density(temperature, pressure, negate(surely_vapour))
        vapour = self.vapour_density(temperature, pressure, negate(surely_liquid))
        excess = Definition(
            "water.vapour_excess",
            (T, p, rho_liq, rho_vap),
            self.vapour.free_gibbs - self.liquid.free_gibbs,
            where=every(exists(rho_liq), exists(rho_vap)),
        )
        is_vapour = either(negate(exists(liquid)), less(excess(temperature, pressure, liquid, vapour), 0))
        return select(is_vapour, vapour, liquid)

    @cached_property
    def liquid(self) -> Phase:
        """The liquid, as a phase for equilibria."""
        state = self.at(T, rho_liq)
        solved = Definition("water.liquid_density", (T, p), self.liquid_density(T, p), kernel=True)
        # A poor density would throw a joint iteration far off, since melting and osmosis hinge on a few J/kg.
        guess = self._close_guess(lambda where: self.liquid_density(T, p, where))
        start = Definition("water.first_liquid_density", (T, p), guess, kernel=True)
        density = Density(
            rho_liq,
            state.pressure - p,
            solve=lambda point: solved(point[T], point[p]),
            guess=lambda point: start(point[T], point[p]),
            on_branch=less(0, state.stiffness),
            low=self.rhoc,
        )
        return pure_fluid("liquid", self.helmholtz, density, is_gas=False)

    @cached_property
    def vapour(self) -> Phase:
        """The vapour, as a phase for equilibria."""
        state = self.at(T, rho_vap)
        solved = Definition("water.vapour_density", (T, p), self.vapour_density(T, p), kernel=True)
        density = Density(
            rho_vap,
            state.pressure - p,
            solve=lambda point: solved(point[T], point[p]),
            guess=lambda point: self.vapour_guess(point[T], point[p]),
            on_branch=self._is_vapour(state),
            high=self.rhoc,
        )
        return pure_fluid("vapour", self.helmholtz, density, is_gas=True)
