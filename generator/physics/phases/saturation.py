"""Liquid and vapour in equilibrium, up to the critical point."""

from functools import cached_property

from sympy import Expr, Symbol, sqrt

from ...calculus.definition import Definition, opaque
from ...calculus.operations import at_most, equal, exactly, exists, less, log, minimum, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from .equilibrium import Problem, Solver
from .phase import Point, T, p
from .water import Water, rho_liq, rho_vap

# Distances below the critical temperature, in K. Inside the first, the two densities part as the square root of the
# distance, unlike the auxiliary equations. Inside the second, that law is more accurate than double precision can
# solve the equations, so the answer is scaled from its edge.
_CLASSICAL, _UNRESOLVED = exactly(0.01), exactly(5e-5)
_CLOSE_GUESSES = {p: "close_pressure_guess", rho_liq: "close_liquid_guess", rho_vap: "close_vapour_guess"}


class Saturation:
    """The boiling curve, where both phases have one Gibbs energy: Feistel et al. (2010), Eq. (5.1)."""

    def __init__(self, water: Water) -> None:
        self._water = water
        self._critical = {T: water.Tc, p: water.pc, rho_liq: water.rhoc, rho_vap: water.rhoc}

    def at(self, given: Symbol, value: Expr) -> dict[Symbol, Expr]:
        """The point at a temperature or a pressure."""
        edge = self._water.Tc - _UNRESOLVED
        edge = edge if given == T else self._water.rough_pressure(edge)
        solved = self._solvers[given](minimum(edge, value), where=at_most(value, self._critical[given]))
        return {**self._towards_critical(solved, given, edge, value), given: provided(exists(solved[rho_liq]), value)}

    def _towards_critical(self, point: Point, given: Symbol, edge: Expr, value: Expr) -> dict[Symbol, Expr]:
        """A point for the lesser of `edge` and `value`, moved on to `value`."""
        share = opaque("distance", self._critical[given] - value) / (self._critical[given] - edge)
        moved = {}
        for symbol, critical in self._critical.items():
            scaled = critical + (point[symbol] - critical) * (share if symbol in (T, p) else sqrt(share))
            moved[symbol] = select(less(edge, value), scaled, point[symbol])
        return moved

    @cached_property
    def _solvers(self) -> dict[Symbol, Solver]:
        phases, bounds = (self._water.liquid, self._water.vapour), {T: (None, self._water.Tc)}
        return {x: Solver(Problem(f"saturation_at_{x}", phases, (x,), self._guess, bounds=bounds)) for x in (T, p)}

    def _guess(self, given: Point) -> Point:
        water, table = self._water, self._water.table
        temperature = given[T] if T in given else self._rough_temperature(given[p])[0]
        edge = water.Tc - _CLASSICAL
        anchor = minimum(edge, T)
        rough = {T: anchor, p: p, rho_liq: water.rough_liquid(anchor), rho_vap: water.rough_vapour(anchor)}
        guesses = self._towards_critical(rough, T, edge, T) | {p: water.rough_pressure(T)}
        point = {T: temperature}
        for symbol, name in _CLOSE_GUESSES.items():
            point[symbol] = guesses[symbol].xreplace({T: temperature})
            if all(close in table for close in _CLOSE_GUESSES.values()):
                # The table's fit gives no pressure outside its range.
                outside = equal(table[_CLOSE_GUESSES[p]](T), 0)
                elsewhere = Definition(f"water.rough_{symbol}", (T,), guesses[symbol], where=outside)
                point[symbol] = select(outside, elsewhere(T), table[name](T)).xreplace({T: temperature})
        return point

    @cached_property
    def _rough_temperature(self) -> Root:
        """The inverse of the auxiliary vapour pressure, from the straight line that log p makes against 1 / T."""
        water, Tt = self._water, self._water.table.Tt
        share = log(p / water.pc) / log(water.rough_pressure(Tt) / water.pc)
        guess = 1 / (1 / water.Tc + share * (1 / Tt - 1 / water.Tc))
        unknown = Unknown(T, guess, tolerances.RELATIVE_GUESS * (water.Tc - T), high=water.Tc)
        residual = log(water.rough_pressure(T) / p)
        return Root("rough_boiling_point", "A first guess of T", (p,), [unknown], [residual], is_guess=True)
