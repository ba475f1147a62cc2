"""Masked arrays: a result is masked where an input is, and where there is no answer."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..evaluate import Call, Dispatch, evaluate
from ..signature import Array
from .layers import filled_like


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Evaluate the data, and mask the results. A plain `out` gets NaN in place of a mask.

    Masks are the innermost layer, so nothing is left to dispatch.
    """
    *values, where = operands
    if np.ma.isMaskedArray(where):
        where = where.filled(False)
    masks: list[Any] = [mask for mask in map(np.ma.getmask, values) if mask is not np.ma.nomask]
    data = [value.data if np.ma.isMaskedArray(value) else value for value in values]
    results = evaluate(call, [*data, where], masks)
    model = next(filter(np.ma.isMaskedArray, values), None)
    return tuple(_masked(result, out, masks, where, model) for result, out in zip(results, call.out, strict=True))


def _masked(result: Any, out: Any, masks: Sequence[Array], where: Any, model: Any) -> Any:
    """A new array is filled and hardened like the `model`, which is the first masked argument if there is one."""
    if out is not None and not np.ma.isMaskedArray(out):
        return out
    data = np.asarray(result)
    mask = np.isnan(data, out=np.empty_like(data, bool))
    for given in masks:
        mask |= given
    if out is None and mask.ndim == 0 and any(masks):
        return np.ma.masked
    if out is None:
        return filled_like(np.ma.MaskedArray(data, mask, hard_mask=getattr(model, "hardmask", False)), model)
    out.mask = mask if where is True else np.where(where, mask, out.mask)
    return out
