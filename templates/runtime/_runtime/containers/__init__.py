"""Takes arrays out of their containers and puts results back in.

Each adapter removes one layer and dispatches again, so containers nest: xarray around pint around dask around masks.
An adapter is imported only when one of its objects arrives, and so its library is already loaded.
"""

import functools
import importlib
from collections.abc import Sequence
from typing import Any

from ..evaluate import Call, evaluate

# Outermost first: the module that defines a container's class, a class name that it must have, and its adapter.
_LAYERS = (
    ("xarray", None, "for_xarray"),
    ("pandas", "NDFrame", "for_pandas"),
    ("pint", None, "for_pint"),
    ("dask", None, "for_dask"),
    ("numpy", "MaskedArray", "for_masked"),
)


@functools.lru_cache(maxsize=256)
def _layer(kind: type) -> int:
    """Return the position in _LAYERS of a container's class, or one past the end for any other."""
    for position, (library, name, _) in enumerate(_LAYERS):
        if any(base.__module__.partition(".")[0] == library and name in (None, base.__name__) for base in kind.__mro__):
            return position
    return len(_LAYERS)


def dispatch(call: Call, operands: Sequence[Any]) -> tuple[Any, ...]:
    """Return the results of a call, in the containers that its operands came in."""
    kinds: list[type] = [type(value) for value in (*operands, *call.out)]
    outermost = min(map(_layer, kinds))
    if outermost == len(_LAYERS):
        return evaluate(call, operands)
    results: tuple[Any, ...] = importlib.import_module(f"{__name__}.{_LAYERS[outermost][2]}").apply(call, operands)
    return results
