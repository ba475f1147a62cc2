"""Phases in equilibrium: one temperature, one pressure, and one chemical potential of water.

Which variables are given is the caller's choice. All the others, hidden densities included, are found together, as in
Feistel et al. (2010), section 5.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Expr, Symbol, sqrt

from ...calculus.operations import every, exactly, less
from ...calculus.root import Root, Unknown
from .. import tolerances
from .phase import A, Phase, Point, S, T, p, q, r

# Humid air with a mixing ratio beyond this is pure vapour but for rounding; no brine is half as salty as this.
_BOUNDS = {r: (None, 10**14), S: (0, exactly(0.5))}


@dataclass(frozen=True)
class Condition:
    """An equation, `residual = 0`. It is solved for the first of the variables it `prefers` that is still free."""

    residual: Expr
    prefers: tuple[Symbol, ...] = (T, p, r, S)


@dataclass(frozen=True, eq=False)
class Problem:
    """An equilibrium to be found: its phases, the variables that are given, and any `extra` conditions.

    `guess` completes the given values to a point. `bounds`, the longest steps in `strides`, and what it must `require`
    of each iterate keep it on the right branch.
    """

    name: str
    phases: Sequence[Phase]
    given: Sequence[Symbol]
    guess: Callable[[Point], Point]
    extra: Sequence[Condition] = ()
    bounds: Mapping[Symbol, tuple[Any, Any]] = field(default_factory=dict)
    strides: Mapping[Symbol, Any] = field(default_factory=dict)
    require: Expr | None = None
    is_guess: bool = False
    is_shared: bool = False
    noise: Mapping[Symbol, Expr] = field(default_factory=dict)  # of the condition for each unknown, as in `Root`


def conditions_of(phases: Sequence[Phase]) -> list[Condition]:
    """Equal chemical potentials of water: that of the first phase, a condensed one, against each other's.

    A gas sets the pressure, and ice the temperature.
    """
    first, *others = phases
    return [
        Condition(first.free_potential - phase.free_potential, (r, p, T, S) if phase.is_gas else (T, p, S))
        for phase in others
    ]


class Solver:
    """Newton's method for a problem. Calling it with values for the given variables returns the whole point."""

    def __init__(self, problem: Problem) -> None:
        """Pairs each unknown with the condition that fixes it, then gives it a start, bounds and a kind of step.

        A hidden density is fixed by its pressure balance. Gases span many decades, so their variables are iterated in
        the logarithm. A solution is accepted only with every density on its own branch.
        """
        self._problem = problem
        phases, given = problem.phases, list(problem.given)
        compositions = [phase.composition for phase in phases if phase.composition]
        # The mixing ratio is the unknown, not A: then both A and 1 - A keep their digits when they are tiny.
        self._alias = {} if A not in compositions else {q: 1 - A} if A in given else {A: 1 / (1 + r), q: r / (1 + r)}
        free = [r if x == A else x for x in (*compositions, T, p) if x not in given]
        hidden = [phase.hidden for phase in phases if phase.hidden]
        pairs = {density.symbol: Condition(density.balance, ()) for density in hidden}
        for condition in (*conditions_of(phases), *problem.extra):
            pairs[next(x for x in condition.prefers if x in free and x not in pairs)] = condition
        assert pairs.keys() >= set(free), f"{problem.name} is underdetermined"

        start = self._completed({**problem.guess({x: x for x in given}), **{x: x for x in given}})
        start |= {density.symbol: density.guess(start) for density in hidden if density.symbol not in start}
        bounds = _BOUNDS | {density.symbol: (density.low, density.high) for density in hidden} | dict(problem.bounds)
        gases = [phase for phase in phases if phase.is_gas]
        in_logarithm = {r, *(gas.hidden.symbol for gas in gases if gas.hidden), *([p] if gases else [])}
        accepted = [density.on_branch for density in hidden] + ([] if problem.require is None else [problem.require])
        if S in free:  # beyond its range the saline polynomial turns round
            accepted += [less(phase.free_potential.diff(S), 0) for phase in phases if phase.composition == S]
        summary = f"{', '.join(x.name for x in pairs)} of {' with '.join(phase.name for phase in phases)}"
        self._root = Root(
            problem.name,
            f"A first guess of {summary}" if problem.is_guess else summary,
            given,
            [self._unknown(x, start[x], x in in_logarithm, *bounds.get(x, (None, None))) for x in pairs],
            [condition.residual.xreplace(self._alias) for condition in pairs.values()],
            require=problem.require,
            accept=every(*accepted).xreplace(self._alias) if accepted else None,
            noise=[problem.noise[x] for x in pairs if problem.noise],
            may_stall=not problem.is_guess,
            max_steps=tolerances.MOST_GUESS_STEPS if problem.is_guess else tolerances.MOST_EQUILIBRIUM_STEPS,
            is_guess=problem.is_guess,
            is_shared=problem.is_shared,
        )

    def _unknown(self, symbol: Symbol, guess: Expr, logarithmic: bool, low: Any, high: Any) -> Unknown:
        tolerance = tolerances.RELATIVE_GUESS if self._problem.is_guess else tolerances.RELATIVE
        if symbol == r:  # in nearly pure vapour, it is A = 1 / (1 + r) that can be known to so many decimals
            tolerance *= sqrt(1 + r)
        if logarithmic:
            return Unknown(symbol, guess, tolerance, low, high, tolerances.EQUILIBRIUM_LOG_STEP, logarithmic=True)
        if scale := {S: tolerances.SALINITY_SCALE, p: tolerances.PRESSURE_SCALE}.get(symbol):
            return Unknown(symbol, guess, tolerance * scale, low, high, tolerances.SCALED_STEP * scale)
        max_step = self._problem.strides.get(symbol, tolerances.EQUILIBRIUM_STEP * symbol)
        return Unknown(symbol, guess, tolerance * symbol, low, high, max_step)

    def __call__(self, *values: Any, where: Expr | None = None) -> dict[Symbol, Expr]:
        given = dict(zip(self._problem.given, map(exactly, values), strict=True))
        symbols = [unknown.symbol for unknown in self._root.unknowns]
        return self._completed(given | dict(zip(symbols, self._root(*values, where=where), strict=True)))

    def _completed(self, point: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        return point | {symbol: value.xreplace(point) for symbol, value in self._alias.items()}
