"""The mixed layer, after de Boyer Montegut et al. (2004), J. Geophys. Res. 109, C12003."""

import functools
from typing import Any

import numpy as np

from .._runtime import Result
from .._runtime.signature import Array
from . import walks
from .casts import LARGE_BLOCK, by_pressure, in_blocks, usable
from .dispatch import Dim, apply
from .operation import Operation, Water, as_casts

_MLP = Result("mlp", "dbar", "sea pressure of the deepest level in the mixed layer")


def mlp(water: Water, SA: Any, CT: Any, p: Any, axis: int, dim: Dim) -> Any:
    """Return the pressure of the deepest level whose potential density is close to the least of its cast."""
    operation = Operation(water, _MLP.name, water.state, (_MLP,), _mlp, as_casts, "casts", on_cast=_on_cast)
    return apply(operation, (SA, CT, p), axis, dim)


def _mlp(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    return in_blocks(operation, axis, arrays, functools.partial(_search, operation.water), walk=_walk, size=LARGE_BLOCK)


def _on_cast(operation: Operation, SA: Array, CT: Array, p: Array) -> tuple[Array, ...] | None:
    return walks.mixed_layer(operation, operation.water("sigma0", SA, CT), p) if SA.shape == CT.shape else None


def _walk(operation: Operation, SA: Array, CT: Array, p: Array) -> list[Array] | None:
    walked = _on_cast(operation, SA, CT, p) if walks.are_compiled(operation) else None
    return [walked[0][:, None]] if walked else None


def _search(water: Water, SA: Array, CT: Array, p: Array, result: Array) -> None:
    density, constants = water("sigma0", SA, CT), water.constants
    if not density.size:
        return
    order, p, good = by_pressure(usable(density, p), p)
    density = np.where(good, np.take_along_axis(density, order, axis=1), np.inf)

    def foot(density: Array) -> Array:
        is_light = density < density.min(axis=1, keepdims=True) + constants["mixed_density_step"]
        deepest = np.where(is_light, p, -np.inf).max(axis=1, keepdims=True)
        is_found = (deepest - p[:, :1] >= constants["mixed_thinnest"]) & (p[:, :1] <= constants["mixed_deepest_start"])
        return np.where(is_found, deepest, np.nan)

    below_skin = np.where(good, abs(p - constants["mixed_skin"]), np.inf).argmin(axis=1, keepdims=True)
    first, second = foot(density), foot(np.where(np.arange(p.shape[1]) < below_skin, np.inf, density))
    result[...] = np.where(np.isnan(first), second, first)
