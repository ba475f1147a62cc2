"""xarray: inputs align by dimension name, and a result has its own name and CF attributes."""

from collections.abc import Sequence
from typing import Any

import xarray as xr

from .. import units
from ..evaluate import Call, Dispatch
from ..signature import Result
from .for_pandas import as_array
from .layers import layer


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return an xarray object for each result."""
    count = len(call.function.results)
    if any(isinstance(value, getattr(xr, "DataTree", ())) for value in operands):
        advice = "pass the variables of one node, or call it from map_over_datasets"
        raise TypeError(f"{call.function.title}: a DataTree is no array: {advice}")

    def on_data(*data: Any) -> Any:
        results = dispatch(call, data)
        return results if count > 1 else results[0]

    results = xr.apply_ufunc(
        on_data,
        *map(as_array, operands),  # xarray would take a Series for a mapping of variables
        output_core_dims=[()] * count,
        join=xr.get_options()["arithmetic_join"],
        dataset_join=xr.get_options()["arithmetic_join"],
        dask="allowed",
        keep_attrs=True,  # for the coordinates
    )
    described = call.function.results_for(operands)
    return tuple(map(describe, results if count > 1 else (results,), described))


def describe(labelled: Any, result: Result) -> Any:
    """Give an xarray object the name and attributes of `result`, in place of those that it inherited."""
    if isinstance(labelled, xr.Dataset):
        labelled.attrs = {}
        for name in labelled.data_vars:
            describe(labelled.variables[name], result)
        return labelled
    # A quantity carries its own unit, which an attribute could come to contradict.
    unit = "" if layer(labelled.data) == "pint" else units.as_cf(result.unit)
    attributes = {"units": unit, "long_name": result.long_name, "standard_name": result.standard_name}
    labelled.attrs = {key: text for key, text in attributes.items() if text}
    if isinstance(labelled, xr.DataArray):
        labelled.name = result.name
    return labelled
