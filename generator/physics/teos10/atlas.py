"""The look-up in the atlas of salinity anomalies: McDougall et al. (2012), Ocean Sci. 8, 1123-1134.

The value is bilinear in longitude and latitude within a patch, and linear in pressure between two levels. The runtime
supplies each patch's coefficients, and its `atlas.Grid` says what the patches are.
"""

from bisect import bisect_right
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from sympy import Expr, S, Symbol, symbols

from ...calculus import exact
from ...calculus.arrays import Array, SuppliedArray, index_within
from ...calculus.definition import Definition, opaque
from ...calculus.operations import (
    INFINITY,
    Operation,
    at_most,
    between,
    every,
    less,
    magnitude,
    maximum,
    minimum,
    provided,
    select,
)
from ...runtime._runtime.atlas import TERMS, Field, Grid
from ..formulation import Formulation

_FULL_CIRCLE = 360
_MOST_DEGREES = 10**15  # whole circles are taken off a longitude exactly up to here


def signed_longitude(lon: Expr) -> Expr:
    """The same longitude, from -180 to 180."""
    return lon - _FULL_CIRCLE * Operation("round", lon / _FULL_CIRCLE)


class Atlas:
    """The fields of the atlas, on the grid of the table gsw_atlas."""

    def __init__(self, geometry: Formulation) -> None:
        self._geometry = geometry
        levels = [level for (level,) in geometry.table.sums["levels"].rows]
        # gsw extrapolates to negative pressures. With one more level, above the surface, so does the first layer.
        self._levels = [2 * levels[0] - levels[1], *levels]
        segments = geometry.table.sums["barrier"].rows
        vertices = [*(segment[:2] for segment in segments), segments[-1][2:]]
        self._grid = Grid(
            tuple(map(float, self._levels)),
            float(geometry.spacing),
            (float(geometry.south), float(geometry.north)),
            (float(geometry.panama_west), float(geometry.panama_east)),
            (float(geometry.panama_south), float(geometry.panama_north)),
            tuple((float(lon), float(lat)) for lon, lat in vertices),
        )
        self._cells, self._panama_cells = (len(c) * len(r) for c, r in (self._grid.cells, self._grid.panama_cells))
        self._patches = self._cells + 2 * self._panama_cells
        self.level = self._define_level()
        self.patch, self.along_column, self.along_row = self._define_place()

    def field(self, name: str) -> Callable[[Expr, Expr, Expr], Expr]:
        """What gsw's function of this name gives at p, lon and lat."""
        summary = f"{name}: {TERMS} coefficients for each patch of each level"
        array = SuppliedArray(f"atlas_{name}", summary, Field(name, self._grid))
        level, patch, x, y = found = symbols("level patch along_column along_row")
        # Two layers agree on the level between them, so it does not matter which way a tie is rounded.
        layer = opaque("layer", index_within(Operation("round", level - S.Half), len(self._levels) - 1))
        per_level = TERMS * self._patches
        start = opaque("start", TERMS * index_within(patch, self._patches) + per_level * layer)

        def on_level(label: str, offset: int) -> Expr:
            c0, c1, c2, c3 = (array.at(start, offset + term) for term in range(TERMS))
            return opaque(label, c0 + c1 * x + y * (c2 + c3 * x))

        upper, lower = on_level("upper", 0), on_level("lower", per_level)
        value = Definition(f"atlas.{name}", found, upper + (level - layer) * (lower - upper))
        return lambda p, lon, lat: value(
            self.level(p), self.patch(lon, lat), self.along_column(lon, lat), self.along_row(lon, lat)
        )

    def _define_place(self) -> list[Definition]:
        """The patch at lon and lat, and how far east and north they are in its cell. The last is NaN off the atlas."""
        geometry, (columns, rows) = self._geometry, self._grid.cells
        lon, lat = place = symbols("lon lat")
        signed = opaque("signed_lon", signed_longitude(lon))
        east = opaque("east", select(less(signed, 0), signed + _FULL_CIRCLE, signed))
        column, x = _split("column", east / geometry.spacing, len(columns))
        row, y = _split("row", (lat - geometry.south) / geometry.spacing, len(rows))
        is_covered = every(between(geometry.south, lat, geometry.north), less(magnitude(lon), _MOST_DEGREES))
        parts = {
            "patch": maximum(column + len(columns) * row, self._define_panama_patch()(east, lat, column, row)),
            "along_column": x,
            "along_row": provided(is_covered, y),
        }
        return [Definition(f"atlas.{name}", place, part, tables=[geometry.table]) for name, part in parts.items()]

    def _define_level(self) -> Definition:
        """The number of the level at p, with a fraction between two levels. It stays at the last below that.

        In place of a search, p is rounded to a step that is no longer than any layer, and so holds one level at most.
        """
        levels, p = self._levels, Symbol("p")
        thicknesses = [lower - upper for upper, lower in pairwise(levels)]
        step = min(thicknesses)
        steps = round(levels[-1] / step) + 1
        # The last level that is not below the end of each step.
        last = [min(bisect_right(levels, (n + Fraction(1, 2)) * step), len(thicknesses)) - 1 for n in range(steps)]
        summary = f"The number of the last level down to {float(step / 2):g} dbar, and then to every {step} dbar more"
        numbers = Array("numbers", summary, tuple(map(float, last)))
        around = [(levels[k], 1 / thicknesses[max(k - 1, 0)], 1 / thicknesses[k]) for k in range(len(thicknesses))]
        summary = "The pressure of each level, and the levels per dbar above and below it"
        slopes = Array("levels", summary, tuple(float(value) for row in around for value in row))

        limited = provided(less(-INFINITY, p), minimum(exact.rational(levels[-1]), p))
        number = numbers.at(index_within(Operation("round", limited / exact.rational(step)), steps))
        level, above, below = (slopes.at(3 * number, offset) for offset in range(3))
        position = number + (limited - level) * select(less(limited, level), above, below)
        return Definition("atlas.level", (p,), position, kernel=True, tables=[self._geometry.table])

    def _define_panama_patch(self) -> Definition:
        """The patch of a place in the box around Panama; 0 elsewhere."""
        geometry, (columns, rows) = self._geometry, self._grid.panama_cells
        lon, lat, column, row = place = symbols("lon lat column row")
        in_box = every(
            between(geometry.panama_west, lon, geometry.panama_east),
            between(geometry.panama_south, lat, geometry.panama_north),
        )
        first = select(at_most(geometry["barrier"](lon), lat), self._cells + self._panama_cells, self._cells)
        patch = first + column - columns.start + len(columns) * (row - rows.start)
        return Definition("atlas.panama_patch", place, patch, where=in_box)


def _split(name: str, position: Expr, count: int) -> tuple[Expr, Expr]:
    """Which of `count` intervals of length 1 holds a position, or is nearest; and how far along that one it is."""
    position = opaque(f"{name}_position", position)
    nearest = Operation("round", position)
    whole = opaque(name, index_within(nearest - select(less(position, nearest), 1, 0), count))
    return whole, position - whole
