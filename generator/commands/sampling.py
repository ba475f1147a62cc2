"""States that cover a table's valid range."""

from collections.abc import Sequence
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Span = tuple[float, float]


def grid(spans: Sequence[Span], steps: int) -> list[Array]:
    """An even grid that includes the ends, with one dimension for each span."""
    return list(np.meshgrid(*(np.linspace(low, high, steps + 1) for low, high in spans), indexing="ij"))


def inside(kind: str, module: ModuleType, state: Sequence[Array]) -> Array:
    """Which states of a grid are valid. The box of a Helmholtz function also holds states that no fluid has."""
    valid: Array = module.valid(*state)
    return valid & _stable(module, *state) if kind == "helmholtz" else valid


def _stable(module: ModuleType, T: Array, rho: Array) -> Array:
    """Density rises along the last axis."""
    p = module.pressure(T, rho)
    stable: Array = (p > 0) & (module.isothermal_compressibility(T, rho) > 0) & (module.cv(T, rho) > 0)
    # Between its vapour and its liquid an isotherm may have false loops that look stable.
    broken = ~stable & (rho > 0)
    stable &= (np.cumsum(broken, -1) == 0) | (np.cumsum(broken[..., ::-1], -1)[..., ::-1] == 0)
    return stable
