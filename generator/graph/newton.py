"""The one Newton iteration. An element that has converged or failed is frozen, so its neighbours cannot change it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add, and_
from typing import Any

from ..calculus.operations import exactly
from ..calculus.root import Root
from ..physics.tolerances import LARGEST_CORRECTION, LAST_CORRECTION, MOST_STEPS, STALL_RATIO, STALL_SIZE
from .lowering import Lowering, Scope
from .nodes import Node


@dataclass(frozen=True)
class State:
    """A variable that a loop carries, with its value before the first pass and after each."""

    variable: Node
    initial: Node
    following: Node


@dataclass(frozen=True)
class Loop:
    """An iteration, which repeats while any element of the first state, a condition, holds."""

    states: tuple[State, ...]
    max_steps: int


def newton(root: Root, lowering: Lowering, inputs: Sequence[Node]) -> tuple[Loop, list[Node]]:
    """Builds Newton's method for a root: the loop, and the unknowns after it, which are NaN unless they converged."""
    graph = lowering.graph
    running = graph.make("state", value="running").labelled("running")
    unknowns = [graph.make("state", value=u.symbol).labelled(u.symbol.name) for u in root.unknowns]
    scope = lowering.scope([*root.parameters, *(unknown.symbol for unknown in root.unknowns)], [*inputs, *unknowns])

    def value(expression: Any) -> Node:
        return scope(exactly(expression))

    residuals = [scope(residual).labelled("residual") for residual in root.residuals]
    steps = shift_of_root(root, scope, residuals)
    steps = [
        (step / x if unknown.logarithmic else step).labelled(f"step_{unknown.symbol.name}")
        for unknown, x, step in zip(root.unknowns, unknowns, steps, strict=True)
    ]
    is_close = graph.node(False)
    if root.cubic_tolerance is not None:
        bend = scope(root.jacobian[0][0].diff(root.unknowns[0].symbol)) / (2 * scope(root.jacobian[0][0]))
        steps[0], is_close = _with_curvature(steps[0], bend, value(root.cubic_tolerance))
    tolerances = [value(unknown.tolerance) for unknown in root.unknowns]
    limits = [None if unknown.max_step is None else value(unknown.max_step) for unknown in root.unknowns]
    moved, unbounded = [], []
    for unknown, x, step in zip(root.unknowns, unknowns, _damped(steps, limits), strict=True):
        target = free = x * step.apply("exp") if unknown.logarithmic else x + step
        if unknown.low is not None:
            target = value(unknown.low).apply("max", target)
        if unknown.high is not None:
            target = value(unknown.high).apply("min", target)
        moved.append(target.labelled(f"moved_{unknown.symbol.name}"))
        unbounded += [] if target is free else [target.equals(free)]

    memory = []
    if root.may_stall:
        # The largest step, in tolerances. Once that is small and shrinks no more, rounding has the last word.
        size = reduce(_larger, (step.apply("abs") / limit for step, limit in zip(steps, tolerances, strict=True)))
        previous = graph.make("state", value="previous").labelled("previous_size")
        memory.append(State(previous, graph.node(math.inf), size.labelled("size")))
        stalled = _all([size <= STALL_SIZE, STALL_RATIO * previous <= size, *unbounded]).labelled("stalled")
        small = (size <= 1) | stalled
    else:
        small = _all([step.apply("abs") <= limit for step, limit in zip(steps, tolerances, strict=True)]) | is_close
    quiet = graph.node(False)
    if root.noise:
        quiet = ~small & _all([r.apply("abs") <= value(n) for r, n in zip(residuals, root.noise, strict=True)])
    converged = (small | quiet.labelled("in_the_noise")).labelled("converged")
    finite = _are_numbers(moved)
    moving = finite
    if len(unknowns) == 1 and (root.unknowns[0].low is not None or root.unknowns[0].high is not None):
        moving &= ~moved[0].equals(unknowns[0])
    if root.require is not None:
        moving &= scope(root.require)
    advance = (running & (finite if root.is_guess else ~quiet)).labelled("advance")

    guesses = [value(unknown.guess) for unknown in root.unknowns]
    posed = _are_numbers([*inputs, *guesses]).labelled("posed")
    states = [State(running, posed, (running & moving & ~converged).labelled("going_on")), *memory]
    found = posed
    if not root.is_guess:
        solved = graph.make("state", value="solved").labelled("solved")
        accepted = converged if root.accept is None else converged & scope(root.accept)
        states.append(State(solved, posed & ~posed, (solved | running & accepted).labelled("now_solved")))
        found = graph.make("final", [solved])
    for x, guess, target in zip(unknowns, guesses, moved, strict=True):
        states.append(State(x, guess, advance.select(target, x).labelled(f"next_{x.label}")))
    results = [found.select(graph.make("final", [x]), math.nan) for x in unknowns]
    return Loop(tuple(states), root.max_steps or MOST_STEPS), results


def shift_of_root(root: Root, scope: Scope, changes: Sequence[Node]) -> list[Node]:
    """How far the unknowns move, to first order, when the residuals change: the implicit function theorem."""
    return _eliminate([[scope(entry) for entry in row] for row in root.jacobian], [-change for change in changes])


def _with_curvature(step: Node, bend: Node, tolerance: Node) -> tuple[Node, Node]:
    """Chebyshev's step, which triples the correct digits, and whether that leaves only rounding."""
    correction = (bend * step).labelled("correction")
    size = correction.apply("abs")
    corrected = (size < LARGEST_CORRECTION).select(step.graph.fma(-correction, step, step), step)
    return corrected.labelled("corrected_step"), (step.apply("abs") <= tolerance) & (size <= LAST_CORRECTION)


def _larger(first: Node, second: Node) -> Node:
    return first.apply("max", second)


def _are_numbers(values: Sequence[Node]) -> Node:
    """A sum is NaN as soon as one of its terms is."""
    total: Node = reduce(add, (value for value in dict.fromkeys(values) if value.op != "constant"))
    return total.equals(total)


def _all(conditions: Sequence[Node]) -> Node:
    return reduce(and_, conditions)


def _eliminate(matrix: list[list[Node]], right: list[Node]) -> list[Node]:
    """Gaussian elimination, unrolled. Entries that are exactly zero cost nothing."""
    (pivot, *first_row), *rows = matrix
    if not rows:
        return [right[0] / pivot]
    fma, inverse = pivot.graph.fma, 1 / pivot
    factors = [-(row[0] * inverse) for row in rows]
    rest = _eliminate(
        [[fma(f, a, b) for a, b in zip(first_row, row[1:], strict=True)] for f, row in zip(factors, rows, strict=True)],
        [fma(factor, right[0], entry) for factor, entry in zip(factors, right[1:], strict=True)],
    )
    remainder = right[0]
    for entry, known in zip(first_row, rest, strict=True):
        remainder = fma(-entry, known, remainder)
    return [remainder * inverse, *rest]


def _damped(steps: list[Node], limits: list[Node | None]) -> list[Node]:
    """All steps shrink together, which keeps Newton's direction."""
    if len(steps) == 1 and limits[0] is not None:
        return [limits[0].apply("min", (-limits[0]).apply("max", steps[0]))]
    excess = steps[0].graph.node(1)
    for step, limit in zip(steps, limits, strict=True):
        if limit is not None:
            excess = excess.apply("max", step.apply("abs") / limit)
    damping = (1 / excess).labelled("damping")
    return [step * damping for step in steps]
