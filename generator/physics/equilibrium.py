"""Phases in equilibrium: one temperature, one pressure, and one chemical potential of water.

Which variables are given is the caller's choice. All the others, hidden densities included, are found together.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sympy import Expr, Symbol

from ..calculus.operations import every, exactly
from ..calculus.root import Root, Unknown
from .phase import A, Phase, Point, S, T, p, q

# A last step this small leaves an error of its square. It is relative, or absolute in salinity.
TOLERANCE = 1e-8
# Rounding errors in a chemical potential (J/kg), and in a pressure relative to the density (J/kg again).
_NOISE = exactly(2e-9)
_MOST_STEPS = 60


@dataclass(frozen=True)
class Condition:
    """`residual = 0`. It is solved for the first of the variables it `prefers` that is still free."""

    residual: Expr
    prefers: tuple[Symbol, ...]
    noise: Any = _NOISE


@dataclass(frozen=True, eq=False)
class Problem:
    """`guess` completes the given values to a point. `bounds` and `accept` keep the solution on the right branch."""

    name: str
    phases: Sequence[Phase]
    given: Sequence[Symbol]
    guess: Callable[[Point], Point]
    extra: Sequence[Condition] = ()
    bounds: Mapping[Symbol, tuple[Any, Any]] = field(default_factory=dict)
    accept: Expr | None = None
    tolerance: float = TOLERANCE


def conditions_of(phases: Sequence[Phase]) -> list[Condition]:
    """The first phase against each other one. A gas sets the pressure, and condensed phases the temperature."""
    first, *others = phases
    conditions = []
    for phase in others:
        is_gas = phase.name in ("vapour", "air")
        prefers = (q, p, T, S) if is_gas else (S, T, p)
        conditions.append(Condition(first.free_potential - phase.free_potential, prefers))
    return conditions


class Solver:
    """Calling it with values for the given variables returns the whole point."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        phases, given = problem.phases, list(problem.given)
        hidden = list({phase.hidden.symbol: phase.hidden for phase in phases if phase.hidden}.values())
        # The vapour fraction is the unknown, not A: it may be far smaller than the rounding error of 1 - A.
        self._alias = {q: 1 - A} if A in given else {A: 1 - q}
        variables = [{A: q}.get(phase.composition, phase.composition) for phase in phases if phase.composition]
        free = [x for x in (*variables, T, p) if x not in given and x not in self._alias]
        pairs = [(density.symbol, Condition(density.balance, (), _NOISE * density.symbol)) for density in hidden]
        for condition in (*conditions_of(phases), *problem.extra):
            symbol = next(x for x in condition.prefers if x in free)
            free.remove(symbol)
            pairs.append((symbol, condition))
        assert not free, f"{problem.name} leaves {free} undetermined"

        # Guesses are arguments of the iteration, so that what they cost is shared with the caller's other needs.
        starts = {symbol: Symbol(f"first_{symbol.name}") for symbol, _ in pairs}
        has_gas = any(phase.name in ("vapour", "air") for phase in phases)
        bounds = {density.symbol: (density.low, density.high) for density in hidden} | dict(problem.bounds)
        in_logarithm = {q, *(density.symbol for density in hidden if density.is_gas), *([p] if has_gas else [])}
        unknowns = [self._unknown(x, starts[x], x in in_logarithm, bounds.get(x)) for x in starts]
        accepted = [density.on_branch for density in hidden] + ([] if problem.accept is None else [problem.accept])
        self._root = Root(
            problem.name,
            f"{', '.join(x.name for x in starts)} of {' with '.join(phase.name for phase in phases)}",
            [*given, *starts.values()],
            unknowns,
            [condition.residual.xreplace(self._alias) for _, condition in pairs],
            accept=every(*accepted).xreplace(self._alias) if accepted else None,
            noise=[condition.noise for _, condition in pairs],
            max_steps=_MOST_STEPS,
        )
        self._hidden = hidden

    def _unknown(self, symbol: Symbol, guess: Expr, logarithmic: bool, bounds: tuple[Any, Any] | None) -> Unknown:
        tolerance = exactly(self._problem.tolerance)
        low, high = bounds or {q: (None, 1), S: (0, None)}.get(symbol, (None, None))
        if logarithmic:
            return Unknown(symbol, guess, tolerance, low, high, max_step=2, logarithmic=True)
        if symbol == S:
            return Unknown(symbol, guess, tolerance / 100, low, high, max_step=0.05)
        if symbol == p:  # a condensed phase hardly feels a pascal
            return Unknown(symbol, guess, tolerance * 10**7, low, high, max_step=10**8)
        return Unknown(symbol, guess, tolerance * symbol, low, high, max_step=symbol / 10)

    def __call__(self, *values: Any, where: Expr | None = None) -> dict[Symbol, Expr]:
        given = dict(zip(self._problem.given, map(exactly, values), strict=True))
        start = self._completed(dict(self._problem.guess(given)) | given)
        start |= {density.symbol: density.guess(start) for density in self._hidden if density.symbol not in start}
        symbols = [unknown.symbol for unknown in self._root.unknowns]
        solution = self._root(*given.values(), *(start[symbol] for symbol in symbols), where=where)
        return self._completed(given | dict(zip(symbols, solution, strict=True)))

    def _completed(self, point: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        known = {symbol: value for symbol, value in self._alias.items() if value.free_symbols <= point.keys()}
        return point | {symbol: value.xreplace(point) for symbol, value in known.items()}
