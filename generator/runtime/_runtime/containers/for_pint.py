"""pint: quantities are converted, plain numbers are taken to be in the function's units, and results carry theirs."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pint

from .. import units
from ..evaluate import Call, Dispatch
from ..signature import Argument
from .layers import layer


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return a quantity for each result that has a unit, in the registry of the first quantity given."""
    function = call.function
    *values, where = operands
    quantities = [value for value in values if layer(value) == "pint"]
    if layer(where) == "pint" or not all(hasattr(value, "magnitude") for value in quantities):
        raise TypeError(f"{function.title}: of pint's objects, only quantities are accepted, and only as arguments")
    plain = [magnitude(function.title, *pair) for pair in zip(function.arguments, values, strict=True)]
    results = dispatch(call, [*plain, where])
    if function.is_test:
        return results
    quantity = type(quantities[0])
    return tuple(
        result if units.factors(described.unit) is None else quantity(result, units.as_pint(described.unit))
        for result, described in zip(results, function.results_for(plain), strict=True)
    )


def magnitude(title: str, argument: Argument, value: Any) -> Any:
    """Return a quantity's numbers in the unit of `argument`, and anything else as it is."""
    if layer(value) != "pint":
        return value
    unit = units.as_pint(argument.unit)
    try:
        if value.units == type(value)(1, unit).units:
            return value.magnitude
        # In double precision: in float32, adding 273.15 would lose digits.
        if getattr(value.magnitude, "dtype", np.dtype(float)).itemsize < 8:
            value = type(value)(value.magnitude.astype(float), value.units)
        return value.m_as(unit)
    except pint.DimensionalityError as error:
        error.extra_msg = f" for argument {argument.name} of {title}"
        raise
