"""The compiled walks along casts, from `_c/cast*.h`.

Each takes arrays with the levels along their last axis. It gives None with the NumPy back end, and for input that
breaks a rule; the NumPy code of its caller then does the work, or names the fault.
"""

import math
from typing import Any

import numpy as np

from .._runtime import settings
from .._runtime.signature import Array
from .curves import rotations
from .operation import Operation

KERNELS = ("specvol_anom_standard", "slope", "end_slope", "hermite", "cubic", "freezing", "trapezoid")

_walks: dict[np.ufunc, dict[str, np.ufunc]] = {}  # by the first kernel, which stands for one build of one module


def are_compiled(operation: Operation) -> bool:
    """Whether the back end in force has the walks."""
    return operation.water.ufunc(KERNELS[0]) is not None


def _walk(operation: Operation, name: str, *operands: Any) -> tuple[Array, ...] | None:
    water = operation.water
    if (build := water.ufunc(KERNELS[0])) is None:
        return None
    if build not in _walks:
        kernels = tuple(map(water.ufunc, KERNELS))
        made: list[np.ufunc] = []
        settings.extension().lib.teos_append_walks(id(kernels), id(made))
        _walks[build] = {walk.__name__: walk for walk in made}
    try:
        results = _walks[build][name](*operands)
    except (TypeError, ValueError):
        return None
    return results[:-1] if (results[-1].all() if results[-1].ndim else results[-1]) else None


def pchip(operation: Operation, x: Array, y: Array, xi: Array) -> tuple[Array, ...] | None:
    """Return y at xi, by monotone cubics."""
    return _walk(operation, "pchip", x, y, xi)


def rotated(factor: float | None, operation: Operation, *profiles: Array) -> tuple[Array, ...] | None:
    """Return a tracer and CT at p_i, from these, p and p_i. Without a `factor` the tracer is SA, and can freeze."""
    constants = operation.water.constants
    weighing = (constants["salinity_factor"], constants["supercooling"]) if factor is None else (factor, math.nan)
    angles = rotations(constants["rotations"])
    return _walk(operation, "rotated", *profiles, *weighing, constants["pressure_decimals"], *angles)


def ramped(factor: float, operation: Operation, tracer: Array, p: Array, p_i: Array) -> tuple[Array, ...] | None:
    """Return a tracer at p_i, rotated against a ramp."""
    return _walk(operation, "ramped", tracer, p, p_i, factor, *rotations(operation.water.constants["rotations"]))


def mixed_layer(operation: Operation, density: Array, p: Array) -> tuple[Array, ...] | None:
    """Return the pressure at the foot of the mixed layer, from potential density."""
    names = "mixed_density_step", "mixed_deepest_start", "mixed_thinnest", "mixed_skin"
    return _walk(operation, "mixed_layer", density, p, *(operation.water.constants[name] for name in names))


def height(spacing: float, is_linear: bool, operation: Operation, *profiles: Array) -> tuple[Array, ...] | None:
    """Return dynamic height, from SA, CT, p and p_ref."""
    constants = operation.water.constants
    grid = spacing, constants["grid_tolerance"] * spacing, float(is_linear), constants["points_per_tile"]
    return _walk(operation, "height", *profiles, *grid, constants["pascals"])
