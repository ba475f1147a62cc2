"""Recognises containers without importing their libraries."""

import functools
from typing import Any

import numpy as np

# Each of these adapters has the library that defines its containers, and a base class that they must have.
_KNOWN = {
    "xarray": ("xarray", None),
    "pandas": ("pandas", "NDFrame"),
    "pint": ("pint", None),
    "dask": ("dask", "Array"),
    "masked": ("numpy", "MaskedArray"),
}
# Outermost first. Any other container that takes part in NumPy's ufuncs is "deferred", or has "foreign" values.
LAYERS = ("deferred", "xarray", "pandas", "foreign", "pint", "dask", "masked")


def layer(value: object) -> str | None:
    """Return the name of the adapter for a value, or None if it is no container."""
    kind: type = type(value)
    return _layer_of_class(kind)


@functools.lru_cache(maxsize=256)
def _layer_of_class(kind: type) -> str | None:
    for name, (library, required) in _KNOWN.items():
        for base in kind.__mro__:
            if library_of(base) == library and required in (None, base.__name__):
                return name
    if issubclass(kind, np.ndarray | np.generic) or not getattr(kind, "__array_ufunc__", None):
        return None
    return "deferred" if hasattr(kind, "__dask_graph__") or not hasattr(kind, "__array__") else "foreign"


def library_of(kind: type) -> str:
    """Return the name of the package that defines a class."""
    return kind.__module__.partition(".")[0]


def with_masks(value: Any) -> Any:
    """Return a list that holds masked arrays as one of those, since NumPy would drop the masks. Else the value."""
    if type(value) not in (list, tuple):
        return value
    kinds = set(map(type, value))
    parts = value if kinds.isdisjoint((list, tuple)) else list(map(with_masks, value))
    if "masked" not in map(_layer_of_class, kinds if parts is value else set(map(type, parts))):
        return value
    joined = np.ma.stack(parts)
    return filled_like(joined, next(part for part in parts if layer(part) == "masked"))


def filled_like(array: Any, model: Any) -> Any:
    """Give a masked array the fill value that another was given, which is often what goes into a file."""
    # The public attribute would also give the default of the model's type, such as 999999 for whole numbers.
    if (fill := getattr(model, "_fill_value", None)) is not None:
        with np.errstate(all="ignore"):
            if array.dtype.kind == "f" or fill.astype(array.dtype) == fill:
                array.fill_value = fill
    return array
