"""Functions that read the atlas. Where points share their places, as on a grid, each place is located only once."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .pointwise import Pointwise
from .signature import Array

_FEWEST_POINTS = 4000  # fewer do not repay the two further calls
_PLACE_RESULTS = 4  # of the kernel atlas_place


class AtlasPointwise(Pointwise):
    """A function whose last three arguments are p, lon and lat, or lon, lat and p.

    Its twin NAME_located gives the same bits from the results of the kernels `atlas_level` and `atlas_place`.
    """

    def __init__(self, *declaration: Any, **options: Any) -> None:
        super().__init__(*declaration, **options)
        self._most_unthreaded = min(self._most_unthreaded, _FEWEST_POINTS)  # larger calls must come to `run`
        self._p_lon_lat = (-1, -3, -2) if self.arguments[-3].unit == "degree" else (-3, -2, -1)

    def _call_generally(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        if self.name not in self.kernels.compiled:
            self.kernels.arrays_read_by(self.name)  # without gsw, a lazy call fails now rather than when it is computed
        return super()._call_generally(values, out, keywords)

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Fill `outputs`, in three steps if the places repeat. They and the levels are kept meanwhile."""
        points = outputs[0].size
        if points > _FEWEST_POINTS:
            p, lon, lat = (_without_repeats(inputs[position]) for position in self._p_lon_lat)
            places = np.broadcast(lon, lat)
            if places.size * _PLACE_RESULTS <= points:
                level, place = np.empty_like(p, np.float64), _like_places(lon, lat)
                self.run_kernel("atlas_level", [p], [level])
                self.run_kernel("atlas_place", [lon, lat], place)
                kernel, inputs = f"{kernel}_located", [*inputs[:-3], level, *place]
        self.run_kernel(kernel, inputs, outputs, where)


def _without_repeats(array: Array) -> Array:
    """Return a view in which each axis that was broadcast has length 1 again."""
    return array[tuple(slice(None if stride else 1) for stride in array.strides)] if array.ndim else array


def _like_places(lon: Array, lat: Array) -> list[Array]:
    """Return an array for each result of atlas_place, laid out as a ufunc would."""
    operands: Any = [lon, lat, *[None] * _PLACE_RESULTS]
    dtypes: Any = [None, None, *[np.float64] * _PLACE_RESULTS]
    return list(np.nditer(operands, op_dtypes=dtypes).operands[2:])
