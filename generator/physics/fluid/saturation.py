"""Liquid and vapour in equilibrium, up to the critical point; and which of them is stable elsewhere."""

from fractions import Fraction
from functools import cached_property

from sympy import Expr, Symbol, sqrt

from ...calculus import exact
from ...calculus.definition import Definition, opaque
from ...calculus.operations import (
    at_most,
    clip,
    either,
    every,
    exactly,
    exists,
    less,
    log,
    magnitude,
    minimum,
    negate,
    provided,
    select,
)
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..phases.equilibrium import Problem, Solver
from ..phases.phase import Point, T, p
from .branches import LIQUID, VAPOUR, Fluid, rho_liq, rho_vap


class Saturation:
    """The boiling curve, where both phases have one Gibbs energy: Feistel et al. (2010), Eq. (5.1)."""

    def __init__(self, fluid: Fluid) -> None:
        self.fluid, self._guesses = fluid, fluid.guesses
        self._critical = {T: fluid.Tc, p: fluid.pc, rho_liq: fluid.rhoc, rho_vap: fluid.rhoc}
        self._rivals = fluid.rivals()
        self._edge = fluid.Tc * (1 - tolerances.UNRESOLVED)

    @cached_property
    def pressures(self) -> tuple[Fraction, Fraction]:
        """The vapour pressures at the two ends of the curve."""
        return exact.rounded_down(self._guesses.vapour_pressure_at(self.fluid.Tt), 6), exact.fraction(self.fluid.pc)

    def at(self, given: Symbol, value: Expr) -> dict[Symbol, Expr]:
        """The point at a temperature or a pressure."""
        edge = self._edge if given == T else exactly(self._guesses.vapour_pressure_at(self._edge))
        solved = self._solvers[given](minimum(edge, value), where=at_most(value, self._critical[given]))
        return {**self._towards_critical(solved, given, edge, value), given: provided(exists(solved[rho_liq]), value)}

    def _towards_critical(self, point: Point, given: Symbol, edge: Expr, value: Expr) -> dict[Symbol, Expr]:
        """A point for the lesser of `edge` and `value`, moved on to `value`."""
        share = opaque("distance", self._critical[given] - value) / (self._critical[given] - edge)
        moved = {}
        for symbol, critical in self._critical.items():
            scaled = critical + opaque("offset", point[symbol] - critical) * (
                share if symbol in (T, p) else sqrt(share)
            )
            moved[symbol] = select(less(edge, value), scaled, point[symbol])
        return moved

    @cached_property
    def _solvers(self) -> dict[Symbol, Solver]:
        fluid = self.fluid
        energy = tolerances.SATURATION_NOISE * fluid.R * T
        noise = {rho_liq: energy * rho_vap, rho_vap: energy * rho_vap, T: energy, p: energy}
        phases, bounds = self._rivals, {T: (None, fluid.Tc)}
        # A liquid that leaves its branch could come to rest on a false loop.
        assert phases[0].hidden is not None
        stable = phases[0].hidden.on_branch
        return {
            x: Solver(
                Problem(
                    f"{fluid.name}_saturation_at_{x}",
                    phases,
                    (x,),
                    self._guess,
                    bounds=bounds,
                    require=stable,
                    noise=noise,
                    is_shared=True,
                )
            )
            for x in (T, p)
        }

    def _guess(self, given: Point) -> Point:
        guesses = self._guesses
        temperature = given[T] if T in given else self._boiling_point_guess(given[p])[0]
        fits = {p: guesses.vapour_pressure, rho_liq: guesses.saturated_liquid, rho_vap: guesses.saturated_vapour}
        return {T: temperature} | {symbol: fit(temperature) for symbol, fit in fits.items()}

    @cached_property
    def _boiling_point_guess(self) -> Root:
        """The inverse of the fitted vapour pressure, from the straight line that log p makes against 1 / T."""
        Tc, pc, Tt, fit = self.fluid.Tc, self.fluid.pc, self.fluid.Tt, self._guesses.vapour_pressure
        # Just inside the fit, beyond whose ends it has no slope.
        low, high = exactly(self._guesses.coldest) * (1 + tolerances.RELATIVE), self._edge - Tc / 10**15
        share = log(p / pc) / exact.rational(exact.apply("log", self.pressures[0] / self.pressures[1]))
        unknown = Unknown(
            T, clip(1 / (1 / Tc + share * (1 / Tt - 1 / Tc)), low, high), tolerances.RELATIVE * T, low, high
        )
        return Root("boiling_point_guess", "A first guess of T", (p,), [unknown], [log(fit(T) / p)], is_guess=True)

    def _point_beside(self, temperature: Expr, pressure: Expr) -> dict[Symbol, Expr]:
        """The point at a temperature, if the pressure is too near for the fit. Else only p has a value: the fit's."""
        fitted = self._guesses.dividing_pressure(temperature)
        allowed = self._guesses.doubt(temperature) * minimum(fitted, magnitude(pressure))
        is_in_doubt = either(at_most(magnitude(pressure - fitted), allowed), less(self._edge, temperature))
        is_near = every(at_most(temperature, self.fluid.Tc), is_in_doubt)
        point = self.at(T, provided(is_near, temperature))
        return point | {p: select(is_near, point[p], fitted)}

    def pressure_beside(self, temperature: Expr, pressure: Expr) -> Expr:
        """A value that is on the same side of a pressure as the vapour pressure is. NaN where there is no such thing.

        Far from the curve that is its fit, whose error the generator measured. Near it, and beyond the end of
        the fit, the curve is solved.
        """
        return self._point_beside(temperature, pressure)[p]

    def may_be_wet(self, temperature: Expr, density: Expr) -> Expr:
        """The condition that the fits alone cannot place a density outside those of the saturated phases."""
        guesses, margin = self._guesses, 1 + self._guesses.doubt(temperature)
        is_thin = less(density * margin, guesses.saturated_vapour(temperature))
        is_dense = less(guesses.saturated_liquid(temperature) * margin, density)
        return every(less(temperature, self.fluid.Tc), negate(either(is_thin, is_dense)))

    def stable_density(self, temperature: Expr, pressure: Expr) -> Expr:
        """The density of the phase with the lower Gibbs energy; at the vapour pressure, to rounding, the liquid's."""
        fluid, point = self.fluid, self._point_beside(T, p)
        boundary = point[p]
        branch = select(less(p, boundary), VAPOUR, LIQUID)
        solved = fluid.density_beside(branch, self._guesses.dividing_pressure(T), provided(exists(boundary), p))
        density = select(exists(boundary), solved, self._stabler_density(provided(negate(exists(boundary)), T), p))
        # Next to the critical point, the liquid's branch is too flat to be found from the pressure.
        is_boiling = every(exists(point[rho_liq]), less(magnitude(p - boundary), tolerances.ON_THE_CURVE * p))
        return select(is_boiling, point[rho_liq], density).xreplace({T: temperature, p: pressure})

    @cached_property
    def _stabler_density(self) -> Definition:
        """Where it is so cold that the two phases cannot coexist, both are solved and compared."""
        fluid = self.fluid
        liquid, vapour = fluid.density(T, p, LIQUID), fluid.density(T, p, VAPOUR)
        excess = (fluid.vapour.free_gibbs - fluid.liquid.free_gibbs).xreplace({rho_liq: liquid, rho_vap: vapour})
        stabler = select(either(negate(exists(liquid)), less(excess, 0)), vapour, liquid)
        return Definition(f"{fluid.name}.stabler_density", (T, p), stabler, where=exists(T))
