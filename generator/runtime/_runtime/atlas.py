"""The numbers of the atlas of salinity anomalies. They may not be redistributed, so they come from calling gsw.

On one level and within one patch, which is a cell of the grid or at Panama a part of one, the atlas is
c0 + c1 x + c2 y + c3 x y, where x and y run from 0 to 1 across the cell. Four calls therefore give the coefficients,
with gsw's treatment of coasts and of the sea floor already in them.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .patching import real_gsw
from .signature import Array

TERMS = 4
# Where a cell is searched for points to sample. They crowd towards the edges, to find the slivers at Panama.
_NEAR_EDGE = 2.0 ** np.array([-22, -13, -10, -8, -7, -6, -5])
_ACROSS_CELL = np.concatenate([_NEAR_EDGE, np.arange(1, 16) / 16, 1 - _NEAR_EDGE])
_NEGLIGIBLE = 1e-9  # far above rounding, and far below the distance between those points


class Grid(NamedTuple):
    """Where the atlas has its values, in dbar and degrees, and the order in which the patches are kept.

    The cells come first, from west to east in rows from south to north. Those that touch the box around Panama then
    come twice more: for their part of the box south of the barrier, and for that north of it.
    """

    levels: tuple[float, ...]
    spacing: float
    lats: tuple[float, float]
    panama_lons: tuple[float, float]
    panama_lats: tuple[float, float]
    barrier: tuple[tuple[float, float], ...]  # the longitude and latitude of each vertex

    @property
    def cells(self) -> tuple[range, range]:
        """The columns and the rows of the whole grid."""
        return range(round(360 / self.spacing)), range(round((self.lats[1] - self.lats[0]) / self.spacing))

    @property
    def panama_cells(self) -> tuple[range, range]:
        """The columns and the rows that touch the box."""
        west, east = (int(lon // self.spacing) for lon in self.panama_lons)
        south, north = (int((lat - self.lats[0]) // self.spacing) for lat in self.panama_lats)
        return range(west, east + 1), range(south, north + 1)

    def corners(self, columns: range, rows: range) -> Array:
        """Return the longitude and latitude of the south-west corner of each of these cells."""
        return np.array(
            [(column * self.spacing, self.lats[0] + row * self.spacing) for row in rows for column in columns], float
        )


class Field(NamedTuple):
    """One quantity of the atlas, under the name of gsw's function for it."""

    name: str
    grid: Grid


def sample(field: Field) -> Array:
    """Return the coefficients of a field, by level, patch and term, from the installed gsw."""
    look_up, grid = getattr(real_gsw(), field.name), field.grid
    corners, points, weights = (np.concatenate(parts) for parts in zip(*_patches(grid), strict=True))
    lon, lat = (corners[:, None] + grid.spacing * points).T
    coefficients = np.zeros((len(grid.levels), len(corners), TERMS))
    for level, p in enumerate(grid.levels):
        values = look_up(p, lon, lat)
        # A sliver has large weights, and the second pass removes the rounding that they cause.
        for _ in range(2):
            residuals = values - _value(coefficients[level], *points.T)
            coefficients[level] += sum(residuals[point, :, None] * weights[:, point] for point in range(TERMS))
    if not _reproduces(look_up, grid, coefficients):
        raise RuntimeError(f"the installed gsw.{field.name} does not interpolate on the grid of the table gsw_atlas")
    return coefficients


def _reproduces(look_up: Callable[..., Array], grid: Grid, coefficients: Array) -> bool:
    """Whether the middles of the cells away from Panama agree between levels. Another gsw could have another grid."""
    corners = grid.corners(*grid.cells)
    (cell,) = np.nonzero(abs(corners[:, 0] - np.clip(corners[:, 0], *grid.panama_lons)) > grid.spacing)
    layer = cell % (len(grid.levels) - 1)
    around = np.stack([layer, layer + 1])
    found = look_up(np.array(grid.levels)[around].mean(axis=0), *(corners[cell] + grid.spacing / 2).T)
    expected = _value(coefficients[around, cell].mean(axis=0), 0.5, 0.5)
    return bool(abs(found - expected).max() <= _NEGLIGIBLE * abs(found).max())


_sampled: dict[Field, Array] = {}


def numbers(field: Field, user: str) -> Array:
    """Return the coefficients in one row, which lasts as long as the process. `user` names the function in need."""
    if field not in _sampled:
        try:
            coefficients = sample(field).ravel()
        except ImportError as error:
            raise ImportError(
                f"{user} needs the atlas of salinity anomalies, which comes with the gsw package: "
                "pip install 'teosgen[atlas]'. Without it, SR_from_SP is the usual stand-in for SA_from_SP."
            ) from error
        # C keeps the address, so of two threads that get here the second must not replace the array of the first.
        _sampled.setdefault(field, coefficients)
    return _sampled[field]


def _patches(grid: Grid) -> Iterator[tuple[Array, Array, Array]]:
    """For each run of patches: their south-west corners, and the two results of `_interpolation` for each."""
    x, y = (values.ravel() for values in np.meshgrid(_ACROSS_CELL, _ACROSS_CELL))
    cells, panama = grid.corners(*grid.cells), grid.corners(*grid.panama_cells)
    lon, lat = panama[:, :1] + grid.spacing * x, panama[:, 1:] + grid.spacing * y
    in_box = (np.clip(lon, *grid.panama_lons) == lon) & (np.clip(lat, *grid.panama_lats) == lat)
    north_by = lat - np.interp(lon, *np.transpose(grid.barrier))

    points, weights = (part.repeat(len(cells), axis=0) for part in _interpolation(x, y, np.ones((1, x.size), bool)))
    touching = (cells[:, None] == panama).all(axis=-1).any(axis=-1)
    points[touching], weights[touching] = _interpolation(x, y, ~in_box)
    yield cells, points, weights
    for side in (north_by < -_NEGLIGIBLE, north_by > _NEGLIGIBLE):
        yield panama, *_interpolation(x, y, in_box & side)


def _value(coefficients: Array, x: Array | float, y: Array | float) -> Array:
    c0, c1, c2, c3 = np.moveaxis(coefficients, -1, 0)
    value: Array = c0 + c1 * x + y * (c2 + c3 * x)
    return value


def _interpolation(x: Array, y: Array, inside: Array) -> tuple[Array, Array]:
    """For each row of `inside`, four of its points, and the coefficients that are 1 at each and 0 at the others.

    This is Gauss-Jordan elimination, whose pivots are points that lie far apart. LAPACK's bits vary between machines.
    """
    points, weights = np.empty((len(inside), TERMS, 2)), np.tile(np.eye(TERMS), (len(inside), 1, 1))
    # No look-up ends in an empty patch, so any points will do for it.
    inside = inside | ~inside.any(axis=1, keepdims=True)
    for step in range(TERMS):
        pivot = (np.abs(_value(weights[:, step, None], x, y)) * inside).argmax(axis=1)
        at_pivot = _value(weights, x[pivot, None], y[pivot, None])[..., None]
        unit = weights[:, step] / at_pivot[:, step]
        weights -= at_pivot * unit[:, None]
        points[:, step], weights[:, step] = np.stack([x[pivot], y[pivot]], axis=-1), unit
    return points, weights
