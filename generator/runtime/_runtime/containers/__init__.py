"""Takes arrays out of their containers and puts results back in.

Each adapter removes one layer and dispatches again, so containers nest: xarray around pint around dask around masks.
An adapter is imported only when one of its objects arrives, and so its library is already loaded.
"""

import functools
import importlib
from collections.abc import Sequence
from typing import Any

from ..evaluate import Call, evaluate

# Outermost first: each adapter, the library that defines its containers, and a base class that they must have.
_LAYERS = {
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
    for name, (library, required) in _LAYERS.items():
        for base in kind.__mro__:
            if base.__module__.partition(".")[0] == library and required in (None, base.__name__):
                return name
    return None


def adapter(name: str) -> Any:
    """Return the module that handles a layer."""
    return importlib.import_module(f"{__name__}.for_{name}")


def dispatch(call: Call, operands: Sequence[Any]) -> tuple[Any, ...]:
    """Return the results of a call, in the containers that its operands came in."""
    present = set(map(layer, (*operands, *call.out)))
    for name in _LAYERS:
        if name in present:
            results: tuple[Any, ...] = adapter(name).apply(call, operands)
            return results
    return evaluate(call, operands)
