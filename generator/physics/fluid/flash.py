"""A fluid's equilibrium state from a pair of properties: one phase, or liquid and vapour together."""

from functools import cached_property
from typing import NamedTuple

from sympy import Expr, Symbol

from ...calculus.definition import Definition, opaque, orders_up_to
from ...calculus.operations import (
    at_most,
    between,
    clip,
    either,
    equal,
    every,
    exists,
    less,
    magnitude,
    maximum,
    minimum,
    negate,
    provided,
    select,
)
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..phases.phase import T, p
from ..states import Helmholtz
from .branches import LIQUID, VAPOUR, rho_liq, rho_vap
from .isobars import IsobarGuess, Isobars, level
from .isotherms import rho
from .saturation import Saturation


class FluidState(NamedTuple):
    """`quality` is the vapour's share of the mass. For one phase it is 0 above the critical density, and else 1."""

    temperature: Expr
    pressure: Expr
    density: Expr
    enthalpy: Expr
    entropy: Expr
    quality: Expr


class Flash:
    """The stable state of a fluid. The saturation curve settles whether it is wet, before one phase is sought."""

    def __init__(self, curve: Saturation) -> None:
        self._curve, self._fluid = curve, curve.fluid

    @cached_property
    def _helmholtz(self) -> Definition:
        """The fluid's own, at no cost where there is no density."""
        guarded = Definition(f"{self._fluid.name}.phase", (T, rho), self._fluid.helmholtz(T, rho), where=less(0, rho))
        guarded.bundles = [orders_up_to(1, True, True)]
        return guarded

    def _phase(self, temperature: Expr, pressure: Expr, density: Expr) -> FluidState:
        """One phase. Its enthalpy takes the pressure as given, since a liquid's own has lost digits."""
        state = Helmholtz(self._helmholtz, temperature, density)
        enthalpy, quality = state.internal_energy + pressure / density, select(less(self._fluid.rhoc, density), 0, 1)
        return FluidState(temperature, pressure, density, enthalpy, state.entropy, quality)

    def _saturated(self, given: Symbol, value: Expr) -> tuple[FluidState, FluidState]:
        point = self._curve.at(given, value)
        return self._phase(point[T], point[p], point[rho_liq]), self._phase(point[T], point[p], point[rho_vap])

    def from_quality(self, given: Symbol, value: Expr, quality: Expr) -> FluidState:
        """The boiling fluid at a temperature or a pressure."""
        wet = _mixed(*self._saturated(given, value), quality)
        return _only_where(every(between(0, quality, 1), exists(wet.density)), wet)

    def from_density(self, temperature: Expr, density: Expr) -> FluidState:
        """The state at a temperature and a mean density."""
        may_be_wet = self._curve.may_be_wet(temperature, density)
        point = self._curve.at(T, provided(may_be_wet, temperature))
        is_wet = every(less(point[rho_vap], density), less(density, point[rho_liq]))
        # One evaluation serves the liquid of a wet state, and the whole of any other.
        first = select(is_wet, point[rho_liq], density)
        own = Helmholtz(self._helmholtz, temperature, first).pressure
        # Rounding must not take a liquid below its vapour pressure.
        pressure = select(is_wet, point[p], select(at_most(point[rho_liq], density), maximum(point[p], own), own))
        single = self._phase(temperature, pressure, first)
        vapour = self._phase(temperature, pressure, provided(is_wet, point[rho_vap]))
        quality = (first - density) / (first - vapour.density) * vapour.density / density
        wet = _mixed(single, vapour, clip(quality, 0, 1))._replace(density=density)
        # Where it is too cold for a saturation curve, the isotherm's false loops remain.
        is_unsettled = every(may_be_wet, negate(exists(point[p])))
        is_stable = either(negate(is_unsettled), self._is_stable(provided(is_unsettled, temperature), own, density))
        is_posed = every(less(0, temperature), less(0, density), exists(single.enthalpy))
        return _only_where(every(is_posed, is_stable), _either(is_wet, wet, single))

    def from_level(self, quantity: str, pressure: Expr, value: Expr) -> FluidState:
        """The state at a pressure where the `quantity`, "enthalpy" or "entropy", has a value."""
        guess = IsobarGuess(self._isobars, quantity)
        distance, is_below_fits = guess.boiling_distance(pressure, value), less(pressure, self._isobars.lowest_pressure)
        may_be_wet = every(less(0, pressure), less(distance, 1), either(less(-1, distance), is_below_fits))
        liquid, vapour = self._saturated(p, provided(may_be_wet, pressure))
        low, high = opaque("of_liquid", getattr(liquid, quantity)), opaque("of_vapour", getattr(vapour, quantity))
        is_wet = every(less(low, high), between(low, value, high))
        wet = _mixed(liquid, vapour, clip((value - low) / (high - low), 0, 1))

        side = select(less(select(less(low, high), value - low, distance), 0), LIQUID, VAPOUR)
        solver, is_single = self._solver(quantity), every(less(0, pressure), negate(is_wet))

        def solved(start: tuple[Expr, Expr], where: Expr) -> list[Expr]:
            root = solver(pressure, value, *start, where=where)
            return [provided(self._is_stable(root[0], pressure, root[1]), unknown) for unknown in root]

        # If the fitted start leads to no stable phase, a plain one gets its turn, from the far end of that side.
        first = solved((guess.temperature(pressure, value, side), guess.density(pressure, value, side)), is_single)
        outermost = select(less(0, side), self._fluid.Tt, self._fluid.guesses.warmest)
        plain = outermost, self._fluid.plain_start(outermost, pressure, side)
        second = solved(plain, every(is_single, negate(exists(first[0]))))
        temperature, density = (select(exists(first[0]), *tries) for tries in zip(first, second, strict=True))
        state = _either(is_wet, wet, self._phase(temperature, pressure, density))
        return _only_where(either(is_wet, exists(density)), state._replace(pressure=pressure, **{quantity: value}))

    @cached_property
    def _isobars(self) -> Isobars:
        return Isobars(self._fluid)

    def _solver(self, quantity: str) -> Root:
        """Both unknowns at once: at the critical point, neither can be found from the pressure and the other."""
        fluid, state = self._fluid, self._fluid.at(T, rho)
        starts = Symbol("T_guess"), Symbol("rho_guess")
        reached = state.internal_energy + p / rho if quantity == "enthalpy" else state.entropy
        distance = self._from_critical(T, rho)
        tolerance = tolerances.RELATIVE * clip(tolerances.CRITICAL_SHARPNESS * distance, tolerances.SHARPEST, 1)
        return Root(
            f"{fluid.name}_at_{quantity}",
            f"The temperature and density of one phase at a pressure and an {quantity}",
            (p, level, *starts),
            [
                Unknown(x, start, tolerance, max_step=stride, logarithmic=True)
                for x, start, stride in zip((T, rho), starts, tolerances.FLASH_LOG_STEPS, strict=True)
            ],
            [reached - level, state.pressure - p],
            accept=less(0, state.cv),
            may_stall=True,
            max_steps=tolerances.MOST_EQUILIBRIUM_STEPS,
        )

    def _is_stable(self, temperature: Expr, pressure: Expr, density: Expr) -> Expr:
        """The condition that a root is the stable phase at its own temperature and pressure, and no other."""
        outwards = select(less(self._fluid.rhoc, density), 1 + tolerances.OFF_THE_CURVE, 1 - tolerances.OFF_THE_CURVE)
        stable = self._stable_density(temperature, pressure * outwards)
        allowed = minimum(tolerances.SAME_PHASE / self._from_critical(temperature, density), tolerances.CRITICAL_PHASE)
        return less(magnitude(stable - density), allowed * density)

    def _from_critical(self, temperature: Expr, density: Expr) -> Expr:
        """A distance from the critical point, to which the fluid's stiffness is roughly proportional near there."""
        return magnitude(temperature / self._fluid.Tc - 1) + (density / self._fluid.rhoc - 1) ** 2

    @cached_property
    def _stable_density(self) -> Definition:
        density = self._curve.stable_density(T, p)
        return Definition(f"{self._fluid.name}.stable_density", (T, p), density, where=exists(T))


def _mixed(liquid: FluidState, vapour: FluidState, quality: Expr) -> FluidState:
    """The lever rule. At either end it gives that phase, to the last bit."""
    density = liquid.density / (1 + quality * (liquid.density / vapour.density - 1))
    return liquid._replace(
        density=select(equal(quality, 1), vapour.density, density),
        enthalpy=(1 - quality) * liquid.enthalpy + quality * vapour.enthalpy,
        entropy=(1 - quality) * liquid.entropy + quality * vapour.entropy,
        quality=quality,
    )


def _either(condition: Expr, first: FluidState, second: FluidState) -> FluidState:
    return FluidState._make(select(condition, *pair) for pair in zip(first, second, strict=True))


def _only_where(condition: Expr, state: FluidState) -> FluidState:
    return FluidState._make(provided(condition, value) for value in state)
