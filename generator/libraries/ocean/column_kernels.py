"""How the water-column libraries hand private kernels to the runtime package `_column`."""

import inspect
from collections.abc import Callable

from ...physics.interface import Argument, Module, Result
from ..section import Formula, summary_of

NOT_POINTWISE = "it works along a cast or a section, not point by point"


def column_kernel(module: Module, results: int = 1, spreads_nan: bool = True) -> Callable[[Formula], Formula]:
    """Declares a private kernel, which the runtime finds under the name of the decorated function."""

    def declare(formula: Formula) -> Formula:
        name = formula.__name__
        listed = [Argument(parameter, "", "") for parameter in inspect.signature(formula).parameters]
        outputs = [Result(f"result_{index}", "", "") for index in range(results)]
        module.add(
            f"column_{name}", listed, outputs, formula, summary_of(formula), public=False, spreads_nan=spreads_nan
        )
        module.part_values["column_kernels"][name] = f"column_{name}"
        return formula

    return declare


def gap_kernel(module: Module, results: int = 1) -> Callable[[Formula], Formula]:
    """Declares a kernel of two levels that gives their mean pressure too, which a NaN in the water leaves alone."""
    return column_kernel(module, results + 1, spreads_nan=False)
