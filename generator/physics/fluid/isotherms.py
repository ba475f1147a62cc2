"""Follows isotherms numerically, while generating: their stable stretches, and the densities on those.

Between its vapour and its liquid an isotherm may have false loops that look stable, and even have the lowest Gibbs
energy. So the two branches are found from the outside, by a scan, and every solution is sought within one of them.
"""

from collections.abc import Sequence

import numpy as np
from sympy import Expr, Symbol

from ...calculus import numeric
from ...calculus.definition import Definition
from ...calculus.numeric import Values
from .. import tolerances
from ..phases.phase import T
from ..states import Helmholtz

rho = Symbol("rho")


class Equation:
    """A Helmholtz function as a function of arrays. `state` has its properties in terms of T and rho."""

    def __init__(self, helmholtz: Definition) -> None:
        self.state = state = Helmholtz(helmholtz, T, rho)
        self.pressure, self.stiffness, self.gibbs_energy = state.pressure, state.stiffness, state.gibbs_energy

    def at(self, temperature: Values, density: Values, *quantities: Expr) -> list[Values]:
        """The values of some expressions in T and rho."""
        return numeric.evaluate(quantities, {T: temperature, rho: density})


def geometric(low: float, high: float, count: int) -> Values:
    """Numbers from low to high in equal ratios."""
    return low * numeric.exp(numeric.log(np.array(high / low)) * np.arange(count) / (count - 1))


def scanned_densities(critical_density: float) -> Values:
    """From a thin gas to beyond any liquid, and ever closer to the critical density, where the loop narrows."""
    near = geometric(1e-4, 0.1, 50)
    thin = [geometric(1e-12, 1e-3, 30), geometric(1.1e-3, 0.3, 90)]
    reduced = [*thin, np.arange(16, 45) / 50, 1 - near[::-1], 1 + near, np.arange(56, 300) / 50]
    return np.concatenate([critical_density * part for part in reduced])


class Isotherms:
    """The stable branches at each of some temperatures, as first and last indices into the scanned densities.

    Without a loop, `vapour` and `liquid` are the same. `has_liquid` says where they are apart.
    """

    def __init__(self, equation: Equation, temperatures: Values, densities: Values, pc: float) -> None:
        self._equation, self.temperatures, self._densities = equation, temperatures, densities
        quantities = equation.pressure, equation.stiffness, equation.gibbs_energy
        self._pressures, stiffness, energies = equation.at(temperatures[:, None], densities, *quantities)
        index, count = np.arange(densities.size), densities.size
        stable = (stiffness > 0) & np.isfinite(energies)  # beyond a pole the derivatives still have values
        # For each density, the ends of the stable stretch that it lies in.
        first = np.maximum.accumulate(np.where(stable, 0, index + 1), axis=1)
        last = np.minimum.accumulate(np.where(stable, count - 1, index - 1)[:, ::-1], axis=1)[:, ::-1]
        rows = np.arange(temperatures.size)
        self.vapour = np.zeros_like(rows), np.maximum(last[:, 0], 0)
        # A vapour may run on into a false loop with hardly a dip between, so its pressure is not trusted beyond pc.
        self._highest = np.minimum(self._pressures[rows, self.vapour[1]], pc)
        # The liquid is the densest stretch that rises through that pressure, or through a much higher one: after an
        # edit it may start above the vapour's, and a false loop must not take its place.
        rises = np.zeros_like(stable[:, 1:])
        for level in (self._highest[:, None], 5 * pc, 25 * pc):
            rises |= (self._pressures[:, :-1] < level) & (level <= self._pressures[:, 1:])
        rises &= stable[:, :-1] & stable[:, 1:]
        inside = np.where(rises, index[:-1], 0).max(axis=1)
        self.liquid = np.minimum(first[rows, inside], count - 1), np.maximum(last[rows, inside], 0)
        self.has_liquid: Values = stable[:, 0] & (inside > self.vapour[1])

    def density(self, pressure: Values, is_liquid: Values | bool) -> Values:
        """The density at pressures that have a row for each isotherm; beyond the end of the branch, that at its end."""
        equation, densities = self._equation, self._densities
        first, last = (
            np.where(is_liquid, a[:, None], b[:, None]) for a, b in zip(self.liquid, self.vapour, strict=True)
        )
        index = np.arange(densities.size)
        on_branch = (first[..., None] <= index) & (index <= last[..., None])
        above = first + (on_branch & (self._pressures[:, None] < pressure[..., None])).sum(-1)
        low = np.where(above > 0, densities[np.clip(above - 1, first, last)], 0)
        high = densities[np.minimum(above, last)]
        # Exact for an ideal gas, which may lie many decades below the scan.
        start = high * pressure / np.take_along_axis(self._pressures, np.minimum(above, last), axis=1)

        def excess(density: Values) -> Sequence[Values]:
            reached, stiffness = equation.at(self.temperatures[:, None], density, equation.pressure, equation.stiffness)
            return reached - pressure, stiffness

        return numeric.solve_rising(excess, low, high, start, tolerances.WHILE_GENERATING)

    def coexistence(self) -> tuple[Values, Values, Values]:
        """The pressure, and the densities of liquid and vapour, at which both have one Gibbs energy; else NaN."""
        equation, rows, both = self._equation, np.arange(self.temperatures.size), np.array([True, False])
        highest = self._highest
        lowest = np.maximum(self._pressures[rows, self.liquid[0]], 1e-100 * highest)

        def phases(log_pressure: Values) -> tuple[Values, Values]:
            pressure = numeric.exp(log_pressure)
            return pressure, self.density(np.stack([pressure, pressure], axis=1), both)

        def excess(log_pressure: Values) -> Sequence[Values]:
            """The vapour's Gibbs energy less the liquid's. Each rises with pressure by its volume."""
            pressure, densities = phases(log_pressure)
            (energies,) = equation.at(self.temperatures[:, None], densities, equation.gibbs_energy)
            return energies[:, 1] - energies[:, 0], pressure * (1 / densities[:, 1] - 1 / densities[:, 0])

        overlap = self.has_liquid & (lowest < highest)
        low, high = (np.where(overlap, numeric.log(end), 0) for end in (lowest, highest))
        start = np.maximum((low + high) / 2, high - 1)
        solution = numeric.solve_rising(excess, low, high, start, tolerances.WHILE_GENERATING)
        (pressure, densities), (left, slope) = phases(solution), excess(solution)
        found = overlap & (abs(left) <= float(tolerances.RELATIVE) * slope)
        liquid, vapour = np.where(found, densities.T, np.nan)
        return np.where(found, pressure, np.nan), liquid, vapour


def critical_coexistence(equation: Equation, temperatures: Values, scanned: Values) -> tuple[Values, Values, Values]:
    """`Isotherms.coexistence` in decimals, for near the critical point, where a double loses the loop's height.

    It still finds the loop's unstable stretch. A cubic isotherm has its two phases sqrt(3) times as far apart as that
    is wide, and from further out Newton's method is safe.
    """
    stable = equation.at(temperatures.astype(float)[:, None], scanned, equation.stiffness)[0] > 0
    first = np.argmin(stable, axis=1)
    is_inside = ~stable & (scanned < 3 * scanned[first, None])
    begins, ends = scanned[first - 1], scanned[np.where(is_inside, np.arange(scanned.size), 0).max(axis=1) + 1]
    densities = numeric.to_decimals(np.stack([ends + 0.4 * (ends - begins), begins - 0.4 * (ends - begins)]))
    quantities = [equation.pressure, equation.gibbs_energy]
    quantities += [quantity.diff(rho) for quantity in quantities]
    pressure = np.empty(densities.shape[1], object)
    running = np.ones(densities.shape[1], bool)
    for _ in range(tolerances.MOST_STEPS):
        now = densities[:, running]
        p, g, p_rho, g_rho = equation.at(temperatures[running], now, *quantities)
        # Cramer's rule for the two steps that make both differences vanish.
        determinant = p_rho[0] * g_rho[1] - p_rho[1] * g_rho[0]
        steps = (g_rho[::-1] * (p[1] - p[0]) - p_rho[::-1] * (g[1] - g[0])) / determinant
        densities[:, running], pressure[running] = now + steps, p[0] + p_rho[0] * steps[0]
        running[running] = (abs(steps / (now[0] - now[1])).astype(float) > tolerances.WHILE_GENERATING).any(axis=0)
        if not running.any():
            break
    lost = running | ~(densities[0] > densities[1])
    pressure[lost] = densities[:, lost] = numeric.to_decimals(np.nan)
    return pressure, densities[0], densities[1]
