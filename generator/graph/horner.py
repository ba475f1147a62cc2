"""A series in Horner form."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..calculus.series import Base, Factor, Series
from .nodes import Graph, Node

Terms = tuple[tuple[tuple[Fraction, ...], Fraction], ...]
Power = Callable[[Fraction], Node]
_HALF = Fraction(1, 2)
# A root is centred if its reduced base lies between these where the variable is zero, and if that adds few terms.
_NEAR_ONE, _MOST_GROWTH = (Fraction(1, 4), Fraction(3, 2)), 1.5


@dataclass(frozen=True)
class Polynomial:
    """`prefactor` times a sum of non-negative powers of `variables`, the first of which is outermost.

    `labels` name the variables. For a reader with the table in hand, `reduced` lists the table's variables whose
    factors went into the coefficients, and `notes` say what else was substituted.
    """

    prefactor: Node
    variables: tuple[Node, ...]
    terms: Terms
    labels: tuple[str, ...]
    reduced: str
    notes: tuple[str, ...]


class _Column(NamedTuple):
    """One variable of a polynomial, and its exponent in each term."""

    variable: Node
    label: str
    exponents: list[Fraction]
    takes_root: bool


def prepare(
    graph: Graph, series: Series, arguments: Sequence[Node], names: Sequence[str], largest: float, *, hoist: bool = True
) -> Polynomial:
    """A series as a polynomial in the variables that cost least and round best.

    Reducing constants go into the coefficients, unless one would leave the range 1/largest to largest.
    """
    arguments, names, prefactor = list(arguments), list(names), graph.node(1)
    roots = {axis for axis in series.axes if any(m[axis].power.denominator > 1 for m, _ in series.terms)}
    reduced, notes = [], []
    least, most = Fraction(1 / largest), Fraction(largest)  # a float would be converted at each comparison
    for axis in series.axes:
        scale, origin = series.bases[axis]
        folded = series.rebased(axis, Base(Fraction(1), origin)) if scale > 0 else None
        if folded is None or not all(least < abs(value) < most for _, value in folded.terms):
            continue
        series, shifted = folded, _shifted(names[axis], origin)
        if scale != 1:
            reduced.append(f"{float(scale):.6g} * {f'({shifted})' if origin else shifted}")
        if (
            axis in roots
            and _NEAR_ONE[0] < -scale * origin < _NEAR_ONE[1]
            and (centred := _centred(series, axis, scale))
        ):
            base = (arguments[axis] - origin).labelled(f"{names[axis]}_shifted")
            series, lowest = centred
            arguments[axis], names[axis] = base.apply("sqrt").labelled("root"), "root"
            prefactor *= graph.power(base, lowest)
            root = _shifted(f"sqrt({shifted})", series.bases[axis].origin)
            notes.append(f"The terms are re-expanded exactly in root_shifted = {root}, to lessen rounding.")

    columns: list[_Column] = []
    for axis in series.axes:
        scale, origin = series.bases[axis]
        base = (arguments[axis] - origin) * scale
        label = names[axis] + ("_reduced" if scale != 1 else "_shifted" if origin else "")
        if base is not arguments[axis]:
            base.labelled(label)
        factors = [monomial[axis] for monomial, _ in series.terms]
        if any(factor.logs for factor in factors):
            vanishes = all(factor.power > 0 for factor in factors if factor.logs)
            logarithm = base.equals(0).select(0 if vanishes else math.nan, base.apply("log")).labelled(f"log_{label}")
            columns.append(_Column(logarithm, f"log_{label}", [Fraction(f.logs) for f in factors], False))
        lowest = min(Fraction(0), *(factor.power for factor in factors))
        if lowest:
            pole = graph.power(base, lowest)
            prefactor *= pole if origin else base.equals(0).select(math.nan, pole)
        columns.append(_Column(base, label, [factor.power - lowest for factor in factors], axis in roots))
    # To `hoist` work out of an iteration, the unknown goes outermost: its coefficients do not change.
    # Otherwise roots do, so that the rest proceeds while they are being taken.
    columns.sort(key=lambda column: (not (hoist and column.variable.varying), not column.takes_root))
    terms = tuple((tuple(c.exponents[row] for c in columns), value) for row, (_, value) in enumerate(series.terms))
    variables, labels = tuple(c.variable for c in columns), tuple(c.label for c in columns)
    return Polynomial(prefactor, variables, terms, labels, ", ".join(reduced), tuple(notes))


def folding_note(reduced: Mapping[str, str]) -> list[str]:
    """One sentence, or none, for all the series of a routine. `reduced` has the name of a series by its variables."""
    listed = "; ".join(f"{name}: {variables}" for variables, name in reduced.items() if variables)
    return [f"Not the published coefficients: they absorb the variables' factors ({listed})."] if listed else []


def _shifted(name: str, origin: Fraction) -> str:
    return f"{name} {'-' if origin > 0 else '+'} {str(float(abs(origin))).removesuffix('.0')}" if origin else name


def _centred(series: Series, axis: int, scale: Fraction) -> tuple[Series, Fraction] | None:
    """The series in powers of (root - centre), and the power of the base that multiplies it; None if that is no gain.

    A fit in the root of a shifted salinity, which stays near 1, has large terms that cancel. About 1 they are small.
    """
    factors = [monomial[axis] for monomial, _ in series.terms]
    if any(factor.logs or factor.power.denominator > 2 for factor in factors):
        return None
    lowest = min(Fraction(0), *(factor.power for factor in factors))
    terms = [((*m[:axis], Factor(2 * (m[axis].power - lowest)), *m[axis + 1 :]), value) for m, value in series.terms]
    in_root = Series.collect((*series.bases[:axis], Base(), *series.bases[axis + 1 :]), terms)
    centre = Fraction(math.ceil(16 / math.sqrt(scale)), 16)  # few bits, so that every precision holds it exactly
    if (in_root.degree(axis) or 0) >= _MOST_GROWTH * len(series.terms):  # one power alone would give more terms
        return None
    centred = in_root.rebased(axis, Base(Fraction(1), centre))
    return (centred, lowest) if len(centred.terms) <= _MOST_GROWTH * len(series.terms) else None


def evaluate(graph: Graph, polynomial: Polynomial) -> Node:
    """The sum, without its prefactor."""
    return horner(graph, polynomial.terms, [partial(graph.power, variable) for variable in polynomial.variables])


def horner(graph: Graph, terms: Terms, powers: Sequence[Power]) -> Node:
    """Nests the terms, first variable outermost. `powers` gives any power of each variable."""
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
