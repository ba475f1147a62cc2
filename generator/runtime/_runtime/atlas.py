"""Functions that need the atlas of salinity anomalies, which may not be redistributed and so is taken from gsw."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .pointwise import Pointwise
from .ranges import policy
from .signature import Array

_LARGEST_SCALAR = 1e300  # keeps infinity, and ints that no double holds, off the quick way to the look-up


class AtlasPointwise(Pointwise):
    """A kernel whose last argument is looked up by gsw's function `field`, at the p, lon and lat before it."""

    def __init__(self, name: str, field: str, kernel: Pointwise) -> None:
        super().__init__(kernel.kernels, name, kernel.arguments[:-1], kernel.results, cost=kernel.cost)
        self._field, self._kernel = field, kernel

    def __call__(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        look_up = self._atlas()  # first, so that a lazy call fails now rather than when it is computed
        plain = out is None and not keywords and policy.get() == "ignore"
        if plain and all(type(value) in (float, int) and abs(value) < _LARGEST_SCALAR for value in values):
            return self._kernel((*values, look_up(*values[-3:])), None, keywords)
        return self._call_generally(values, out, keywords)

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Look the places up, and fill `outputs` from the kernel that is given what was found."""
        p, lon, lat = (values.astype(float, copy=False) for values in inputs[-3:])
        # An infinite longitude would crash the look-up.
        if np.isinf(lon).any():
            lon = np.where(np.isinf(lon), np.nan, lon)
        with np.errstate(all="ignore"):
            found = np.asarray(self._atlas()(p, lon, lat))
        super().run(self._kernel.name, [*inputs[:-3], p, lon, lat, found], outputs, where)

    def _atlas(self) -> Any:
        try:
            import gsw

            if gsw.__name__ != "gsw":
                raise ImportError(f"the name gsw has been given to {gsw.__name__}")
        except ImportError as error:
            raise ImportError(
                f"{self.title} needs the atlas of salinity anomalies, which comes with the gsw package: "
                "pip install 'teosgen[atlas]'. Without it, SR_from_SP is the usual stand-in for SA_from_SP."
            ) from error
        return getattr(gsw, self._field)
