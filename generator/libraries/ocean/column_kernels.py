"""How the water-column libraries hand private kernels to the runtime package `_column`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...physics.interface import Argument, Module, Result

NOT_POINTWISE = "it works along a cast or a section, not point by point"
TWO_LEVELS = "SA_1 SA_2 CT_1 CT_2 p_1 p_2"


def add_kernel(
    module: Module, name: str, summary: str, arguments: str, formula: Callable[..., Any], results: int = 1
) -> None:
    """A private kernel, which the runtime finds under `name`."""
    listed = [Argument(argument, "", "") for argument in arguments.split()]
    outputs = [Result(f"result_{index}", "", "") for index in range(results)]
    module.add(f"column_{name}", listed, outputs, formula, summary, public=False)
    module.part_values["column_kernels"][name] = f"column_{name}"


def in_pairs(formula: Callable[..., Any]) -> Callable[..., Any]:
    """A formula of `TWO_LEVELS`, and perhaps of more."""
    return lambda *symbols: formula(symbols[:2], symbols[2:4], symbols[4:6], *symbols[6:])
