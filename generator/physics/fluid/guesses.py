"""First guesses for a fluid's solvers, fitted to its own equation. They decide only how many steps those take.

Near the critical point everything varies as a root of the distance from it, so the fits are in such roots.
"""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np
from sympy import Expr, Symbol, sqrt

from ...calculus import exact, numeric
from ...calculus.arrays import Array
from ...calculus.definition import Definition, opaque
from ...calculus.fitting import Fit, Mesh
from ...calculus.numeric import Values
from ...calculus.operations import (
    INFINITY,
    between,
    clip,
    every,
    exactly,
    exp,
    less,
    log,
    magnitude,
    maximum,
    minimum,
    select,
)
from .. import tolerances
from ..phases.phase import T, p
from .critical import CriticalPoint, NoLiquidError
from .isotherms import Equation, Isotherms, critical_coexistence, geometric, scanned_densities

# Fine enough for one step to be the last, except for the density near the critical point.
_CURVE, _COLD_LIQUID, _SURFACE = Mesh((24,), 11), Mesh((1, 1), 10), Mesh((16, 16), 6)
# The fits reach a little below the triple point, for supercooled liquid.
_SUPERCOOLING = 0.96
# The cold liquid, which is most asked for: up to these multiples of the coldest temperature and of pc.
_COLD_TEMPERATURES, _COLD_PRESSURES = 1.21, 5
# As 1 - T / Tc. Nearer than this, doubles cannot find the saturation curve to the accuracy of the fit.
_NEEDS_DECIMALS = 1e-3
# The fitted saturation curve is trusted to no better than this multiple of its estimated error, and than this at all.
_DOUBT_MARGIN, _LEAST_DOUBT = 1000, 1e-7
side = Symbol("side")  # 1 for the liquid, or the dense fluid, and -1 for the vapour
dividing = Symbol("dividing")  # the pressure between those sides


class Guesses:
    """Fits from `coldest`, which is near `lowest` unless the liquid ends before, to the `highest` T and p."""

    def __init__(
        self, name: str, equation: Equation, critical: CriticalPoint, lowest: float, highest: tuple[float, float]
    ) -> None:
        self._name, self.equation, self.critical = name, equation, critical
        self._densities = scanned_densities(critical.rhoc)
        self.warmest, self.highest_pressure = max(highest[0], 1.5 * critical.Tc), max(highest[1], 5 * critical.pc)
        with numeric.quietly():
            self.coldest = self._coldest(min(_SUPERCOOLING * lowest, 0.9 * critical.Tc))
            self._roots = np.sqrt(np.sqrt([float(tolerances.UNRESOLVED), 1 - self.coldest / critical.Tc]))
            self._fit_curve()

    def _isotherms(self, temperatures: Values) -> Isotherms:
        return Isotherms(self.equation, temperatures, self._densities, self.critical.pc)

    def _coldest(self, wanted: float) -> float:
        """The cold end of the longest unbroken piece of the curve.

        Far enough down, an equation loses its liquid, or finds a false one at quite another density.
        """
        temperatures = geometric(0.95 * self.critical.Tc, wanted, 200)
        _, liquid, _ = self._isotherms(temperatures).coexistence()
        goes_on = abs(np.diff(liquid)) < 0.2 * self.critical.rhoc
        if not goes_on.any():
            raise NoLiquidError(f"no liquid coexists with its vapour from {wanted:.6g} to {temperatures[0]:.6g} K")
        pieces = np.append(0, np.cumsum(~goes_on))
        return float(f"{temperatures[pieces == np.bincount(pieces).argmax()][-1]:.6g}")

    @cached_property
    def coldest_liquid(self) -> Fraction:
        """To a tenth of a kelvin, how far below `coldest` the supercooled liquid still meets its vapour."""
        tenths = math.ceil(10 * self.coldest)
        for step in (20, 1):
            candidates = tenths - step * np.arange(min(21, tenths // step))
            with numeric.quietly():
                _, liquid, _ = self._isotherms(candidates / 10).coexistence()
            goes_on = np.append(abs(np.diff(liquid)) < 0.2 * self.critical.rhoc, False)
            tenths = int(candidates[goes_on.argmin()])
        return Fraction(tenths - 1, 10)  # the scanned densities lose the liquid a little early

    def _fit_curve(self) -> None:
        Tc, pc, rhoc, _ = self.critical
        root = self._roots[0] + (self._roots[1] - self._roots[0]) * _CURVE.nodes[0]
        distance = np.square(np.square(root))
        near = distance < _NEEDS_DECIMALS
        values = np.empty((3, distance.size))
        pressure, liquid, vapour = self._isotherms(Tc - Tc * distance[~near]).coexistence()
        values[:, ~near] = numeric.log(pressure / pc), liquid / rhoc - 1, numeric.log(vapour / rhoc)
        Tc, pc, rhoc = numeric.to_decimals(np.array([str(Tc), str(pc), str(rhoc)], object))
        temperatures = Tc - Tc * numeric.to_decimals(distance[near])
        pressure, liquid, vapour = critical_coexistence(self.equation, temperatures, self._densities)
        (logarithms,) = numeric.evaluate([log(p)], {p: np.array([pressure / pc, vapour / rhoc])})
        values[:, near] = logarithms[0], liquid / rhoc - 1, logarithms[1]

        # Where no coexistence was found, the nearest colder one stands in, and nothing is concluded from the fit.
        found = np.isfinite(values).all(axis=0)
        self.gaps: Values = (self.critical.Tc * (1 - distance))[~found]  # temperatures with no coexistence
        nodes = np.arange(found.size)
        stand_in = np.minimum(np.minimum.accumulate(np.where(found, nodes, found.size)[::-1])[::-1], nodes[found][-1])
        self._log_pressure, self._liquid, self._log_vapour = (
            Fit(name, f"{what} on the saturation curve, as the generator fitted it", _CURVE, row[stand_in], 14)
            for (name, what), row in zip(
                (("log_p", "log(p / pc)"), ("liquid", "rho_liq / rhoc - 1"), ("log_vapour", "log(rho_vap / rhoc)")),
                values,
                strict=True,
            )
        )
        errors = np.max([fit.errors for fit in (self._log_pressure, self._liquid, self._log_vapour)], axis=0)
        doubts = np.maximum(_DOUBT_MARGIN * errors, _LEAST_DOUBT)
        doubts[~found.reshape(doubts.size, -1).all(axis=1)] = 1e9
        summary = "How far the saturation curve may be from its fits, as a share, in each of their pieces"
        self._doubts = Array("doubts", summary, tuple(float(f"{doubt:.0e}") for doubt in doubts))

    def _definition(
        self, name: str, parameters: tuple[Symbol, ...], body: Expr, where: Expr | None = None
    ) -> Definition:
        definition = Definition(f"{self._name}.{name}", parameters, body, where=where, kernel=True, expand=False)
        definition.tables |= self.equation.state.potential.tables
        definition.is_shared = True
        return definition

    @cached_property
    def _along_curve(self) -> Expr:
        Tc, (first, last) = exactly(self.critical.Tc), map(exactly, self._roots.tolist())
        root = opaque("root", sqrt(opaque("distance", sqrt(opaque("below", Tc - T) / Tc))))
        return opaque("along_curve", clip((root - first) / (last - first), 0, 1))

    @cached_property
    def vapour_pressure(self) -> Definition:
        """The vapour pressure at T, below Tc. Below the `coldest` temperature, each fit keeps its last value."""
        fitted = exactly(self.critical.pc) * exp(self._log_pressure(self._along_curve))
        return self._definition("vapour_pressure_guess", (T,), fitted, where=less(T, self.critical.Tc))

    def vapour_pressure_at(self, temperature: Expr | float) -> float:
        """That guess at a fixed temperature, as a number."""
        return float(numeric.evaluate([self.vapour_pressure(T)], {T: np.array(float(temperature))})[0])

    @cached_property
    def saturated_liquid(self) -> Definition:
        """The density of the saturated liquid at T."""
        fitted = exactly(self.critical.rhoc) * opaque("reduced", 1 + self._liquid(self._along_curve))
        return self._definition("saturated_liquid_fit", (T,), fitted)

    @cached_property
    def saturated_vapour(self) -> Definition:
        """The density of the saturated vapour at T."""
        fitted = exactly(self.critical.rhoc) * exp(self._log_vapour(self._along_curve))
        return self._definition("saturated_vapour_fit", (T,), fitted)

    @cached_property
    def doubt(self) -> Definition:
        """The true vapour pressure and saturated densities at T are safely within this share of their guesses."""
        measured = self._doubts.at(_CURVE.piece([self._along_curve]))
        return self._definition("vapour_pressure_doubt", (T,), select(less(T, self.coldest), INFINITY, measured))

    @cached_property
    def isochore_slope(self) -> float:
        """dp/dT at the critical point, where the saturation curve joins the critical isochore."""
        equation, (Tc, _, rhoc, _) = self.equation, self.critical
        return float(f"{equation.at(np.array([Tc]), np.array([rhoc]), equation.state.pressure_coefficient)[0][0]:.10g}")

    def dividing_pressure(self, temperature: Expr) -> Expr:
        """Below Tc the vapour pressure; above it, the tangent that continues that curve, near the critical density."""
        Tc, pc = exactly(self.critical.Tc), exactly(self.critical.pc)
        tangent = pc + exactly(self.isochore_slope) * (temperature - Tc)
        return select(less(temperature, Tc), self.vapour_pressure(temperature), tangent)

    @cached_property
    def density(self) -> Definition:
        """The density at T and p, on one `side` of the dividing pressure. A metastable state gets the saturated one.

        The mesh has the critical temperature in the middle of one axis, and the dividing pressure in the middle of the
        other. It holds rho / rhoc on the dense side, and the density over that of an ideal gas on the other.
        """
        Tc, pc, rhoc, R = self.critical
        spans = 1 - self.coldest / Tc, 1 - Tc / self.warmest
        log_span = float(numeric.log(np.array(1 + self.highest_pressure / pc)))
        warmth, height = (2 * nodes - 1 for nodes in _SURFACE.nodes)
        with numeric.quietly():
            temperatures = np.where(warmth < 0, Tc - Tc * spans[0] * warmth**2, Tc / (1 - spans[1] * warmth**2))
            isotherms = self._isotherms(temperatures)
            boundary = numeric.evaluate([self.dividing_pressure(T)], {T: temperatures})[0][:, None]
            above = pc * (numeric.exp(log_span * height**2) - 1)
            pressures = np.where(height > 0, boundary + above, boundary * (1 - height**2))
            found = isotherms.density(pressures, (height > 0) & isotherms.has_liquid[:, None])
            values = np.where(height > 0, found / rhoc, found * R * temperatures[:, None] / pressures)
        fit = Fit("densities", "The reduced density, as the generator fitted it", _SURFACE, np.nan_to_num(values), 8)

        Tc_, pc_, is_dense = exactly(Tc), exactly(pc), less(0, side)
        is_cold = less(T, Tc_)
        distance = magnitude(T - Tc_) / select(is_cold, Tc_ * exactly(spans[0]), T * exactly(spans[1]))
        beyond = maximum(0, side * (p - dividing))
        gap = select(is_dense, log(1 + beyond / pc_) / exactly(log_span), beyond / dividing)
        # A point on a dividing line must fall into the piece on its own side.
        u = opaque("u", (1 + select(is_cold, -1, 1) * sqrt(clip(distance, 1e-20, 1))) / 2)
        v = opaque("v", (1 + side * sqrt(clip(gap, 1e-20, 1))) / 2)
        scale = select(is_dense, exactly(rhoc), minimum(p, dividing) / (exactly(R) * T))
        return self._definition("density_guess", (T, p, side, dividing), scale * opaque("reduced", fit(u, v)))

    @cached_property
    def _cold_fit(self) -> tuple[Expr, Expr]:
        low, high = self.coldest, float(f"{_COLD_TEMPERATURES * self.coldest:.6g}")
        highest = _COLD_PRESSURES * self.critical.pc
        warmth, height = _COLD_LIQUID.nodes
        with numeric.quietly():
            isotherms = self._isotherms(low + (high - low) * warmth)
            values = isotherms.density(np.tile(highest * height, (warmth.size, 1)), is_liquid=True)
        fit = Fit("cold_liquid", "", _COLD_LIQUID, values, 12)
        # Close to its spinodal, a liquid is too soft for one polynomial.
        is_close = isotherms.has_liquid.all() and fit.errors[0] < 1e-5 * self.critical.rhoc
        inside = every(between(low, T, high), between(0, p, highest if is_close else -1))
        return inside, fit((T - exactly(low)) / exactly(high - low), p / exactly(highest))

    @property
    def is_cold_liquid(self) -> Expr:
        """The condition on T and p under which `cold_liquid` has a value."""
        return self._cold_fit[0]

    @cached_property
    def cold_liquid(self) -> Definition:
        """The density of the cold liquid at T and p, as one polynomial: quicker than `density`, and closer."""
        return self._definition("cold_liquid_guess", (T, p), self._cold_fit[1], where=self.is_cold_liquid)

    @cached_property
    def safe_liquid(self) -> float:
        """A density at which the liquid is stable from the critical temperature down, as far down as any is."""
        with numeric.quietly():
            temperatures = geometric(0.95 * self.critical.Tc, self.coldest / 2, 100)
            first, last = (ends[0] for ends in self._isotherms(np.array([self.coldest])).liquid)
            stable = self.equation.at(temperatures[:, None], self._densities, self.equation.stiffness)[0] > 0
        depth = np.logical_and.accumulate(stable[:, first : last + 1]).sum(axis=0)
        safest = self._densities[first : last + 1][depth == depth.max()]
        return float(f"{safest[min(safest.size // 2, 10)]:.4g}")

    @cached_property
    def caloric_limits(self) -> tuple[tuple[Fraction, Fraction], int]:
        """The least and greatest enthalpy, and the least entropy, on the two isotherms that bound the fits."""
        state, temperatures = self.equation.state, np.array([self.coldest, self.warmest])
        pressures = np.tile(geometric(1e-6 * self.critical.pc, self.highest_pressure, 30), (2, 1))
        with numeric.quietly():
            isotherms = self._isotherms(temperatures)
            densities = isotherms.density(pressures, isotherms.has_liquid[:, None])
        h, s = self.equation.at(temperatures[:, None], densities, state.enthalpy, state.entropy)
        enthalpies = exact.rounded_down(np.nanmin(h), 2), -exact.rounded_down(-np.nanmax(h), 2)
        return enthalpies, math.floor(exact.rounded_down(np.nanmin(s), 2))
