"""Takes arrays out of their containers and puts results back in.

Each adapter removes one layer and dispatches again, so containers nest: xarray around pint around dask around masks.
An adapter is imported only when one of its objects arrives, and so its library is already loaded.
"""

import importlib
from collections.abc import Sequence
from typing import Any

from ..evaluate import Call, evaluate
from .layers import LAYERS, layer, with_masks


def dispatch(call: Call, operands: Sequence[Any]) -> tuple[Any, ...]:
    """Return the results of a call, in the containers that its operands came in."""
    operands = list(map(with_masks, operands))
    present = set(map(layer, (*operands, *call.out)))
    for name in LAYERS:
        if name in present:
            results: tuple[Any, ...] = importlib.import_module(f"{__name__}.for_{name}").apply(call, operands, dispatch)
            return results
    return evaluate(call, operands)
