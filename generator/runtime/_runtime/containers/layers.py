"""Recognises containers without importing their libraries."""

import functools

# Outermost first: each adapter, the library that defines its containers, and a base class that they must have.
LAYERS = {
    "xarray": ("xarray", None),
    "pandas": ("pandas", "NDFrame"),
    "pint": ("pint", None),
    "dask": ("dask", None),
    "masked": ("numpy", "MaskedArray"),
}


def layer(value: object) -> str | None:
    """Return the name of the adapter for a value, or None if it is no known container."""
    kind: type = type(value)
    return _layer_of_class(kind)


@functools.lru_cache(maxsize=256)
def _layer_of_class(kind: type) -> str | None:
    for name, (library, required) in LAYERS.items():
        for base in kind.__mro__:
            if base.__module__.partition(".")[0] == library and required in (None, base.__name__):
                return name
    return None
