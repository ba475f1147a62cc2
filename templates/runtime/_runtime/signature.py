"""What a function takes and gives."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Argument(NamedTuple):
    """An input, with its published range or else the words that it may be."""

    name: str
    unit: str
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()

    def choice_index(self, function: str, word: object) -> float:
        """Return the number that stands for `word` in the kernel."""
        known = [choice.lower() for choice in self.choices]
        if not isinstance(word, str) or word.lower() not in known:
            raise ValueError(f"{function}: {self.name} must be one of {', '.join(map(repr, self.choices))}, not {word!r}")
        return float(known.index(word.lower()))


class Result(NamedTuple):
    """An output, with its CF names."""

    name: str
    unit: str
    long_name: str
    standard_name: str = ""


class Orders(NamedTuple):
    """Limits on the derivative orders that lead a function's arguments."""

    leading: int
    highest_total: int | None
    highest_each: tuple[int | None, ...] | int | None

    def highest(self, position: int) -> float:
        """Return the highest order that one argument may have."""
        each = self.highest_each
        own = each if each is None or isinstance(each, int) else each[position]
        return min(math.inf if limit is None else limit for limit in (own, self.highest_total))

    def check(self, function: str, arguments: tuple[Argument, ...], values: Any, used: Any = True) -> None:
        """Raise ValueError for an order that is negative, fractional or too high, among the elements `used`."""
        total: Any = 0.0
        for position in range(self.leading):
            order, highest = values[position], self.highest(position)
            if type(order) is not int or not 0 <= order <= highest:
                good = np.isfinite(order) & (order >= 0) & (order <= highest) & (np.floor(order * 1.0) == order)
                span = "0 or more" if highest == math.inf else f"from 0 to {highest}"
                _refuse(~good & used, order, f"{function}: {arguments[position].name} must be a whole number {span}")
            total = total + order
        if self.highest_total is not None and (too_high := total > self.highest_total) is not False:
            names = " + ".join(argument.name for argument in arguments[: self.leading])
            _refuse(too_high & used, total, f"{function}: {names} must be at most {self.highest_total}")


def _refuse(bad: Any, values: Any, rule: str) -> None:
    if np.any(bad):
        raise ValueError(f"{rule}, not {np.broadcast_to(values, np.shape(bad))[bad].flat[0]:g}")
