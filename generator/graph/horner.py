"""A series in Horner form."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from ..calculus.series import Base, Factor, Series
from .nodes import Graph, Node

Terms = tuple[tuple[tuple[Fraction, ...], Fraction], ...]
Power = Callable[[Fraction], Node]
_HALF = Fraction(1, 2)
# A root is centred if its reduced base lies between these where the variable is zero, and if that adds few terms.
_NEAR_ONE, _MOST_GROWTH = (Fraction(1, 4), Fraction(3, 2)), 1.5


@dataclass(frozen=True)
class Polynomial:
    """`prefactor` times a sum of non-negative powers of `variables`, the first of which is outermost."""

    prefactor: Node
    variables: tuple[Node, ...]
    terms: Terms


def prepare(
    graph: Graph, series: Series, arguments: Sequence[Node], largest: float, *, hoist: bool = True
) -> Polynomial:
    """Reducing constants go into the coefficients, unless one would leave the range 1/largest to largest."""
    arguments, prefactor = list(arguments), graph.node(1)
    roots = {axis for axis in series.axes if any(m[axis].power.denominator > 1 for m, _ in series.terms)}
    for axis in series.axes:
        scale, origin = series.bases[axis]
        if scale > 0:
            folded = series.rebased(axis, Base(Fraction(1), origin))
            if all(1 / largest < abs(value) < largest for _, value in folded.terms):
                series = folded
                if axis in roots and _NEAR_ONE[0] < -scale * origin < _NEAR_ONE[1]:
                    series, arguments[axis], pole = _centred(graph, series, axis, arguments[axis], scale)
                    prefactor *= pole
    columns: list[tuple[Node, list[Fraction], bool]] = []
    for axis in series.axes:
        scale, origin = series.bases[axis]
        base = (arguments[axis] - origin) * scale
        if base is not arguments[axis] and arguments[axis].label:
            base.labelled(f"{arguments[axis].label}_{'shifted' if scale == 1 else 'reduced'}")
        factors = [monomial[axis] for monomial, _ in series.terms]
        if any(factor.logs for factor in factors):
            vanishes = all(factor.power > 0 for factor in factors if factor.logs)
            logarithm = base.equals(0).select(0 if vanishes else math.nan, base.apply("log"))
            columns.append((logarithm.labelled(f"log_{base.label or 'x'}"), [Fraction(f.logs) for f in factors], False))
        lowest = min(Fraction(0), *(factor.power for factor in factors))
        if lowest:
            pole = graph.power(base, lowest)
            prefactor *= pole if origin else base.equals(0).select(math.nan, pole)
        columns.append((base, [factor.power - lowest for factor in factors], axis in roots))
    # To `hoist` work out of an iteration, the unknown goes outermost: its coefficients do not change.
    # Otherwise roots do, so that the rest proceeds while they are being taken.
    columns.sort(key=lambda column: (not (hoist and column[0].varying), not column[2]))
    exponents = [tuple(powers[row] for _, powers, _ in columns) for row in range(len(series.terms))]
    terms = tuple(zip(exponents, (value for _, value in series.terms), strict=True))
    return Polynomial(prefactor, tuple(column[0] for column in columns), terms)


def _centred(graph: Graph, series: Series, axis: int, argument: Node, scale: Fraction) -> tuple[Series, Node, Node]:
    """The series in powers of (root - centre), that root, and the pole that multiplies it.

    A fit in the root of a shifted salinity, which stays near 1, has large terms that cancel. About 1 they are small.
    """
    factors = [monomial[axis] for monomial, _ in series.terms]
    if any(factor.logs or factor.power.denominator > 2 for factor in factors):
        return series, argument, graph.node(1)
    base = (argument - series.bases[axis].origin).labelled(f"{argument.label or 'x'}_shifted")
    lowest = min(Fraction(0), *(factor.power for factor in factors))
    terms = [((*m[:axis], Factor(2 * (m[axis].power - lowest)), *m[axis + 1 :]), value) for m, value in series.terms]
    in_root = Series.collect((*series.bases[:axis], Base(), *series.bases[axis + 1 :]), terms)
    centre = Fraction(math.ceil(16 / math.sqrt(scale)), 16)  # few bits, so that every precision holds it exactly
    centred = in_root.rebased(axis, Base(Fraction(1), centre))
    if len(centred.terms) > _MOST_GROWTH * len(series.terms):
        return series, argument, graph.node(1)
    return centred, base.apply("sqrt").labelled("root"), graph.power(base, lowest)


def evaluate(graph: Graph, polynomial: Polynomial) -> Node:
    return horner(graph, polynomial.terms, [partial(graph.power, variable) for variable in polynomial.variables])


def horner(graph: Graph, terms: Terms, powers: Sequence[Power]) -> Node:
    if not powers:
        return graph.node(sum((value for _, value in terms), Fraction(0)))
    by_exponent = defaultdict(list)
    for exponents, value in terms:
        by_exponent[exponents[0]].append((exponents[1:], value))
    # Exponents that differ by halves nest into each other; any others start a chain of their own.
    chains = defaultdict(list)
    for exponent in sorted(by_exponent, reverse=True):
        chains[exponent % _HALF].append(exponent)
    total = graph.node(0)
    for _, chain in sorted(chains.items()):
        nested, above = graph.node(0), chain[0]
        for exponent in chain:
            coefficient = horner(graph, tuple(by_exponent[exponent]), powers[1:])
            nested, above = graph.fma(nested, powers[0](above - exponent), coefficient), exponent
        total = graph.fma(nested, powers[0](above), total)
    return total


def coefficients_at(variable: Node, coefficients: Sequence[Fraction]) -> Node:
    """A plain polynomial, lowest power first."""
    terms = tuple(((Fraction(power),), value) for power, value in enumerate(coefficients))
    return horner(variable.graph, terms, [partial(variable.graph.power, variable)])
