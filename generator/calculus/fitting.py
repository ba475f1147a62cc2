"""Piecewise polynomials through values that were computed while generating. They serve as first guesses."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import sympy
from sympy import Expr

from .arrays import Array
from .definition import opaque
from .exact import precise
from .numeric import Values
from .operations import Operation, exactly, maximum, minimum


@dataclass(frozen=True)
class Mesh:
    """The unit interval or square, cut into equal `pieces` along each axis, with a polynomial of `degree` on each.

    The values to be fitted are those at `nodes`, which are Chebyshev's in each piece.
    """

    pieces: tuple[int, ...]
    degree: int

    @property
    def nodes(self) -> list[Values]:
        """The coordinates along each axis, in rising order."""
        within = (1 + np.array(_chebyshev(self.degree)[0])) / 2
        return [((np.arange(count)[:, None] + within) / count).ravel() for count in self.pieces]

    def piece(self, coordinates: Sequence[Expr]) -> Expr:
        """The number of the piece that a point is in, or is nearest to."""
        number = sympy.S.Zero
        for x, count in zip(coordinates, self.pieces, strict=True):
            number = number * count + _piece_along(x, count)
        return number


class Fit:
    """The polynomials through the values at a mesh's nodes, with their coefficients rounded to so many `digits`."""

    def __init__(self, name: str, summary: str, mesh: Mesh, values: Values, digits: int) -> None:
        self._mesh, size, axes = mesh, mesh.degree + 1, range(1, len(mesh.pieces) + 1)
        split = values.reshape([length for count in mesh.pieces for length in (count, size)])
        by_piece = split.transpose([*range(0, split.ndim, 2), *range(1, split.ndim, 2)]).reshape(
            -1, *[size] * len(axes)
        )
        # With one value taken out, rounding is in proportion to how much the others differ from it.
        first = by_piece.reshape(len(by_piece), -1)[:, 0]
        terms = by_piece - first.reshape(-1, *[1] * len(axes))
        _, from_values, to_powers = _chebyshev(mesh.degree)
        for axis in axes:
            terms = _transformed(from_values, terms, axis)
        degrees = np.indices(terms.shape[1:]).sum(0)
        # A series that converges is wrong by less than its last terms.
        self.errors: Values = abs(terms[:, degrees >= mesh.degree - 1]).max(-1)
        terms = np.where(degrees <= mesh.degree, terms, 0)
        for axis in axes:
            terms = _transformed(to_powers, terms, axis)
        coefficients = terms[:, degrees <= mesh.degree]
        coefficients[:, 0] += first
        self._powers = [p for p in itertools.product(range(size), repeat=len(axes)) if sum(p) <= mesh.degree]
        layout = f"{len(self._powers)} coefficients for each of {len(coefficients)} pieces"
        self._array = Array(
            name, f"{summary}: {layout}", tuple(x for row in coefficients for x in _rounded(row, digits))
        )

    def __call__(self, *coordinates: Expr) -> Expr:
        """The fit at a point. Outside the mesh the nearest polynomial runs on."""
        mesh = self._mesh
        row = opaque("row", mesh.piece(coordinates) * len(self._powers))
        # Each runs from -1 to 1 across the piece.
        local = [
            opaque("across", 2 * count * x - 2 * _piece_along(x, count) - 1)
            for x, count in zip(coordinates, mesh.pieces, strict=True)
        ]

        def nested(outer: tuple[int, ...]) -> Expr:
            if len(outer) == len(local):
                column = self._powers.index(outer)
                return exactly(self._array.values[column]) if row == 0 else self._array.at(row, column)
            total = sympy.S.Zero
            for power in reversed(range(mesh.degree - sum(outer) + 1)):
                total = total * local[len(outer)] + nested((*outer, power))
            return total

        return nested(())


def _piece_along(x: Expr, count: int) -> Expr:
    """NaN falls into the first piece, since `maximum` returns its second argument then."""
    if count == 1:
        return sympy.S.Zero
    return opaque("piece", Operation("round", minimum(maximum(count * x - sympy.S.Half, 0), count - 1)))


def _rounded(coefficients: Values, digits: int) -> list[float]:
    """To the same decimal place, so that the small ones are short."""
    largest = int(f"{abs(coefficients).max():e}".partition("e")[2])
    return [round(float(coefficient), digits - 1 - largest) + 0.0 for coefficient in coefficients]


def _transformed(matrix: Sequence[Sequence[float]], terms: Values, axis: int) -> Values:
    """A matrix product along one axis, summed in a fixed order, which a linear algebra library would not keep."""
    columns = np.moveaxis(terms, axis, 0)
    return np.stack([sum(entry * column for entry, column in zip(row, columns, strict=True)) for row in matrix], axis)


@cache
def _chebyshev(degree: int) -> tuple[list[float], list[list[float]], list[list[float]]]:
    """The nodes from -1 to 1, and the matrices from the values there to Chebyshev coefficients, and on to powers."""
    size = degree + 1
    angles: list[Any] = [precise.pi * (size - node - 0.5) / size for node in range(size)]
    from_values = [[float(precise.cos(k * angle) * (2 if k else 1) / size) for angle in angles] for k in range(size)]
    polynomials = [sympy.chebyshevt_poly(k, polys=True) for k in range(size)]
    to_powers = [[float(polynomial.nth(power)) for polynomial in polynomials] for power in range(size)]
    return [float(precise.cos(angle)) for angle in angles], from_values, to_powers
