"""The critical point of an equation: its own, which after an edit is no longer the one that its table prints."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...calculus import numeric
from ...calculus.numeric import Values
from .. import tolerances
from ..formulation import Formulation
from ..phases.phase import T
from .isotherms import Equation, geometric, rho

_SCANNED_TEMPERATURES, _SCANNED_DENSITIES, _ZOOM = 80, 300, 100
# A published constant is the equation's own if they differ by no more than the rounding of its coefficients explains.
# The critical isotherm is so flat that its density is least certain.
_ROUNDING = {"Tc": 1e-12, "pc": 1e-11, "rhoc": 1e-5, "R": 1e-11}


class NoLiquidError(ArithmeticError):
    """An equation has no liquid and vapour that could be told apart. The message says why."""


class CriticalPoint(NamedTuple):
    """Where the last isotherm with a loop has a level inflection; and the gas constant, which sets the other scales."""

    Tc: float
    pc: float
    rhoc: float
    R: float


def critical_point(equation: Equation, table: Formulation, temperatures: Values, densest: float) -> CriticalPoint:
    """Searches the table's range. Constants `Tc` and `rhoc`, if it has them, widen the search."""
    published = {name: float(getattr(table, name)) for name in _ROUNDING if name in table.table.constants}
    coldest, warmest = max(temperatures[0], temperatures[1] / 1000), temperatures[1]
    if published.get("Tc", 0) > 0 and "rhoc" in published:
        coldest, warmest = min(coldest, published["Tc"] / 2), max(warmest, published["Tc"] * 1.5)
        densest = max(densest, 3 * published["rhoc"])
    scan = geometric(coldest, warmest, _SCANNED_TEMPERATURES)
    below, above, densities = _last_loop(equation, scan, densest)

    def softest(temperature: Values) -> Values:
        """The density at which an isotherm is least stiff. It may have several dips, so all of it is scanned."""
        grid = densities
        nearest = int(np.nanargmin(equation.at(temperature, grid, equation.stiffness)[0]))
        while True:
            low, high = grid[max(nearest - 1, 0)], grid[min(nearest + 1, grid.size - 1)]
            if high - low <= tolerances.WHILE_GENERATING * high:
                return grid[nearest : nearest + 1]
            grid = low + (high - low) * np.arange(_ZOOM + 1) / _ZOOM
            nearest = int(np.argmax(np.append(equation.at(temperature, grid[:-1], bend)[0] >= 0, True)))

    def least_stiffness(temperature: Values) -> Sequence[Values]:
        return equation.at(temperature, softest(temperature), equation.stiffness, warming)

    bend, warming = equation.stiffness.diff(rho), equation.stiffness.diff(T)
    Tc = numeric.solve_rising(least_stiffness, below, above, below, tolerances.CRITICAL_TEMPERATURE)
    rhoc = softest(Tc)
    pc, thin = equation.at(Tc, np.append(rhoc, 1e-20 * rhoc), equation.pressure)[0]
    own = {"Tc": Tc[0], "pc": pc, "rhoc": rhoc[0], "R": thin / (1e-20 * rhoc[0] * Tc[0])}
    if not all(0 < value < np.inf for value in own.values()):
        raise NoLiquidError("the loop of its isotherms closes at no positive pressure")
    agreeing = {name: x for name, x in published.items() if abs(x - own[name]) <= _ROUNDING[name] * own[name]}
    return CriticalPoint(**{name: float(value) for name, value in (own | agreeing).items()})


def _last_loop(equation: Equation, temperatures: Values, densest: float) -> tuple[Values, Values, Values]:
    """Neighbouring temperatures of which only the colder has a loop, and densities that span it."""
    densities = densest * np.arange(1, _SCANNED_DENSITIES + 1) / _SCANNED_DENSITIES
    stable = equation.at(temperatures[:, None], densities, equation.stiffness)[0] > 0
    loops = [_first_loop(isotherm) for isotherm in stable]
    for index, (loop, following) in enumerate(itertools.pairwise(loops)):
        # A loop at several times the density is another matter: equations have those beyond their range.
        if loop and stable[index + 1, : loop.stop].all() and not (following and following.start < 4 * loop.stop):
            # A loop too narrow for the scan may linger on the next isotherm.
            below, above = temperatures[index : index + 1], temperatures[: index + 3][-1:]
            return below, above, densities[: loop.stop + len(loop) + _SCANNED_DENSITIES // 10]
    where = f"from {temperatures[0]:.6g} to {temperatures[-1]:.6g} K, up to {densest:.6g} kg/m3"
    raise NoLiquidError(f"its equation has no critical point {where}; wider ranges would widen the search")


def _first_loop(stable: Values) -> range:
    """The indices of the first unstable stretch that has stable states on both sides; empty if there is none."""
    begins = int(np.argmin(stable))
    return range(begins, begins + int(np.argmax(stable[begins:]))) if begins else range(0)
