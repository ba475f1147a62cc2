"""First guesses of the temperature and density at a pressure and an enthalpy or entropy.

In those variables a single phase is regular even at the critical point, so coarse fits do.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from sympy import Expr, Symbol, sqrt

from ...calculus import numeric
from ...calculus.definition import Definition, opaque
from ...calculus.fitting import Fit, Mesh
from ...calculus.numeric import Values
from ...calculus.operations import clip, exactly, exp, less, log, magnitude, maximum, minimum, select
from .. import tolerances
from ..phases.phase import T, p
from .branches import LIQUID, VAPOUR, Fluid
from .guesses import side

# One axis is the pressure, with the critical one in its middle. The other runs along an isobar, and has the dense
# side in its first half and the light side in its second.
_SURFACE = Mesh((8, 6), 3)
_ENDS = Mesh(_SURFACE.pieces[:1], _SURFACE.degree)
_SAMPLES = 150  # on each side of an isobar
_WARMEST_DIVIDE = 0.25  # above pc the two sides meet no further than this share above Tc
# In R Tc for enthalpy and in R for entropy. Further than this from the divide, the mesh is even in the logarithm.
_FINE_STRETCH = 2
level = Symbol("level")  # an enthalpy or an entropy


class _Ends(NamedTuple):
    """The levels at which the two sides of an isobar begin and end. Above pc the middle two are one."""

    cold: Expr
    liquid: Expr
    vapour: Expr
    hot: Expr


class Isobars:
    """States along isobars that span a fluid's range, from its fitted densities."""

    def __init__(self, fluid: Fluid) -> None:
        self.fluid, guesses = fluid, fluid.guesses
        Tc, pc, _, _ = guesses.critical
        with numeric.quietly():
            self.lowest_pressure = float(f"{guesses.vapour_pressure_at(guesses.coldest):.6g}")
            self._spans = numeric.log(np.array([pc / self.lowest_pressure, guesses.highest_pressure / pc]))
            height = 2 * _SURFACE.nodes[0] - 1
            pressures = pc * numeric.exp(np.where(height < 0, -self._spans[0], self._spans[1]) * height * height)
            rise = (pressures - pc) / (guesses.isochore_slope * Tc)
            divide = np.where(height < 0, self._boiling(pressures), Tc + Tc / (1 / rise + 1 / _WARMEST_DIVIDE))
            # The axes are: isobar, side, and sample. The samples run outwards from the divide, and crowd towards it.
            share = np.arange(_SAMPLES) / (_SAMPLES - 1)
            self.pressures, divide = pressures[:, None, None], divide[:, None, None]
            outermost = np.array([[guesses.coldest], [guesses.warmest]])
            self.temperatures = divide + (outermost - divide) * share * share * share
            self.sides = np.array([[1.0], [-1.0]])
            given = {T: self.temperatures, p: self.pressures, side: self.sides}
            dividing = guesses.dividing_pressure(T)
            branch = select(less(p, fluid.pc), side, select(less(p, dividing), VAPOUR, LIQUID))
            (self.densities,) = numeric.evaluate([guesses.density(T, p, branch, dividing)], given)

    def _boiling(self, pressures: Values) -> Values:
        guesses = self.fluid.guesses
        excess = log(guesses.vapour_pressure(T) / p)
        low, high = (np.full(pressures.shape, end) for end in (guesses.coldest, guesses.critical.Tc))
        return numeric.solve_rising(
            lambda x: numeric.evaluate([excess, excess.diff(T)], {T: x, p: pressures}),
            low,
            high,
            (low + high) / 2,
            tolerances.WHILE_GENERATING,
        )

    @cached_property
    def across(self) -> Expr:
        """The place of p on the first axis of the fits."""
        is_low, (below, above) = less(p, self.fluid.pc), map(exactly, self._spans.tolist())
        distance = magnitude(log(p / self.fluid.pc)) * select(is_low, 1 / below, 1 / above)
        return opaque("height", (1 + select(is_low, -1, 1) * sqrt(clip(distance, 1e-20, 1))) / 2)


class IsobarGuess:
    """Where on the isobar p a `quantity`, "enthalpy" or "entropy", reaches a `level`."""

    def __init__(self, isobars: Isobars, quantity: str) -> None:
        self._isobars, self._fluid, self._quantity = isobars, isobars.fluid, quantity
        equation, (Tc, _, rhoc, R) = self._fluid.guesses.equation, self._fluid.guesses.critical
        temperatures, densities = isobars.temperatures, isobars.densities
        with numeric.quietly():
            (levels,) = equation.at(temperatures, densities, getattr(equation.state, quantity))
            # Far below its melting line an equation may turn round, or have no value.
            outwards = np.fmax.accumulate(-isobars.sides * levels, axis=-1)
            scale = np.where(isobars.sides > 0, rhoc, isobars.pressures / (R * temperatures))
            samples = numeric.log(temperatures / Tc), numeric.log(densities / scale)
            shares = abs(2 * _SURFACE.nodes[1] - 1).reshape(2, -1)
            self._scale = float(f"{_FINE_STRETCH * R * (Tc if quantity == 'enthalpy' else 1):.3g}")
            spans = numeric.log(1 + (outwards[..., -1:] - outwards[..., :1]) / self._scale)
            wanted = outwards[..., :1] + self._scale * (numeric.exp(spans * shares) - 1)
            found = [_interpolated(wanted, outwards, sample).reshape(len(wanted), -1) for sample in samples]
        ends = -outwards[:, 0, -1], -outwards[:, 0, 0], outwards[:, 1, 0], outwards[:, 1, -1]
        fits = {
            name: Fit(name, f"The {quantity} at the {name} end of an isobar", _ENDS, _tame(end), 5)
            for name, end in zip(_Ends._fields, ends, strict=True)
        }
        self._ends = _Ends._make(opaque(name, fit(isobars.across)) for name, fit in fits.items())
        self._log_temperature = Fit("temperatures", "log(T / Tc), as the generator fitted it", _SURFACE, found[0], 4)
        self._log_density = Fit("densities", "The log of the reduced density, likewise", _SURFACE, found[1], 4)

    @cached_property
    def _level(self) -> Expr:
        """Below the lowest pressure of the fits, the level of an ideal gas that is compressed to that pressure."""
        if self._quantity == "enthalpy":
            return level
        return level + self._fluid.R * log(minimum(1, p / exactly(self._isobars.lowest_pressure)))

    def _definition(self, name: str, body: Expr, *more: Symbol) -> Definition:
        return Definition(f"{self._fluid.name}.{name}", (p, level, *more), body, expand=False)

    @cached_property
    def boiling_distance(self) -> Definition:
        """Zero at the middle of the boiling stretch, negative on its dense side, and beyond -1 or 1 well outside it."""
        cold, liquid, vapour, hot = self._ends
        reach = magnitude(vapour - liquid) / 2 + tolerances.BOILING_MARGIN * (hot - cold)
        return self._definition("boiling_distance", (self._level - (liquid + vapour) / 2) / reach)

    @cached_property
    def _place(self) -> tuple[Expr, Expr]:
        (cold, liquid, vapour, hot), is_dense = self._ends, less(0, side)
        inner, outer = select(is_dense, liquid, vapour), select(is_dense, cold, hot)
        gone, span = (log(1 + maximum(0, side * (inner - x)) / exactly(self._scale)) for x in (self._level, outer))
        along = (1 - side * maximum(minimum(gone / span, 1), 1e-9)) / 2
        return self._isobars.across, opaque("along", along)

    @cached_property
    def temperature(self) -> Definition:
        """The temperature on one `side`. Beyond the ends of that side, it is the one at the end."""
        return self._definition("T_guess", self._fluid.Tc * exp(self._log_temperature(*self._place)), side)

    @cached_property
    def density(self) -> Definition:
        """The density, likewise. On the light side, the fit is of its ratio to that of an ideal gas."""
        scale = select(less(0, side), self._fluid.rhoc, p / (self._fluid.R * self.temperature(p, level, side)))
        return self._definition("rho_guess", scale * exp(self._log_density(*self._place)), side)


def _interpolated(wanted: Values, known: Values, values: Values) -> Values:
    """Linearly along the last axis, on which `known` never falls."""
    above = np.clip((known[..., None, :] < wanted[..., None]).sum(-1), 1, known.shape[-1] - 1)
    x0, x1, y0, y1 = (np.take_along_axis(row, at, -1) for row in (known, values) for at in (above - 1, above))
    return _tame(y0 + (y1 - y0) * (wanted - x0) / (x1 - x0))


def _tame(values: Values) -> Values:
    """Zero where an edited equation has no such state. A poor guess costs an answer, but gives no wrong one."""
    return np.where(abs(values) < tolerances.DIVERGED, values, 0)
