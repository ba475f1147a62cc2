"""What a function takes and gives."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Shape = tuple[int, ...]

# TEOS-10 gives derivatives per kelvin and per pascal, even of functions that take degC and dbar.
_DERIVATIVE_UNITS = {"degC": "K", "dbar": "Pa"}


class Argument(NamedTuple):
    """An input, with its published range or else the words that it may be."""

    name: str
    unit: str
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()
    ceiling: float = math.inf  # a value above it is an error, whatever `errstate` says

    def check_ceiling(self, function: str, values: Array, used: Callable[[], Any]) -> None:
        """Raise ValueError for a value above the ceiling, among the elements `used()`."""
        rule = f"{function}: {self.name} must be at most {self.ceiling:g} {self.unit}"
        _refuse(values > self.ceiling, used, values, rule)

    def choice_index(self, function: str, word: object) -> float:
        """Return the number that stands for `word` in the kernel."""
        known = [choice.lower() for choice in self.choices]
        if not isinstance(word, str) or word.lower() not in known:
            listed = ", ".join(map(repr, self.choices))
            raise ValueError(f"{function}: {self.name} must be one of {listed}, not {word!r}")
        return float(known.index(word.lower()))


class Result(NamedTuple):
    """An output, with its CF names. An `optional` one, such as a second root, may be NaN in a good answer."""

    name: str
    unit: str
    long_name: str
    standard_name: str = ""
    optional: bool = False


class Orders(NamedTuple):
    """Limits on the derivative orders that lead a function's arguments."""

    leading: int
    highest_total: int | None
    highest_each: tuple[int | None, ...] | int | None
    highest_without_first: int | None = None  # the highest total where the first order is 0
    first: int = 0  # the position of that order

    def highest(self, position: int) -> float:
        """Return the highest order that one argument may have."""
        each = self.highest_each
        own = each if each is None or isinstance(each, int) else each[position]
        return min(math.inf if limit is None else limit for limit in (own, self.highest_total))

    def are_allowed_ints(self, values: Any) -> bool:
        """Whether the orders are Python ints within the limits: the usual case, and quick to tell."""
        total = 0
        for position in range(self.leading):
            order = values[position]
            if type(order) is not int or not (order == 0 or 0 < order <= self.highest(position)):
                return False
            total += order
        if self.highest_without_first is not None and values[self.first] == 0 and total > self.highest_without_first:
            return False
        return self.highest_total is None or total <= self.highest_total

    def describe(self, result: Result, arguments: tuple[Argument, ...], values: Any) -> Result:
        """Return the description of a derivative of `result`. It has no unit if the orders vary between elements."""
        orders, variables = values[: self.leading], arguments[self.leading : 2 * self.leading]
        known = all(isinstance(order, int | float | np.number) for order in orders)
        if known and not any(orders):
            return result
        unit = ""
        if known and result.unit and len(variables) == len(orders):
            per = [_DERIVATIVE_UNITS.get(variable.unit, variable.unit) or "1" for variable in variables]
            unit = result.unit + "".join(_divided_by(name, n) for name, n in zip(per, orders, strict=True) if n)
        return Result(result.name, unit, result.long_name)

    def check(self, function: str, arguments: tuple[Argument, ...], values: Any, used: Callable[[], Any]) -> None:
        """Raise ValueError for an order that is negative, fractional or too high, among the elements `used()`."""
        total: Any = 0.0
        for position in range(self.leading):
            order, highest = values[position], self.highest(position)
            good = np.isfinite(order) & (order >= 0) & (order <= highest) & (np.floor(order * 1.0) == order)
            span = "0 or more" if highest == math.inf else f"from 0 to {highest}"
            _refuse(~good, used, order, f"{function}: {arguments[position].name} must be a whole number {span}")
            total = total + order
        if self.highest_total is not None:
            names = " + ".join(argument.name for argument in arguments[: self.leading])
            rule = f"{function}: {names} must be at most {self.highest_total}"
            _refuse(total > self.highest_total, used, total, rule)
        if self.highest_without_first is not None:
            others = [argument.name for argument in arguments[: self.leading]]
            first = others.pop(self.first)
            rule = f"{function}: where {first} is 0, {' + '.join(others)} must be at most {self.highest_without_first}"
            _refuse((total > self.highest_without_first) & (values[self.first] == 0), used, total, rule)


def together(function: str, defaults: tuple[Any, ...], **given: Any) -> tuple[Any, ...]:
    """Return the values of optional arguments that only make sense together: all as given, or all their defaults."""
    missing = [name for name, value in given.items() if value is None]
    if 0 < len(missing) < len(given):
        raise TypeError(f"{function}: give {' and '.join(given)} together or not at all; {missing[0]} is missing")
    return defaults if missing else tuple(given.values())


def _divided_by(unit: str, power: float) -> str:
    return (f"/{unit}" if unit.isalpha() else f"/({unit})") + ("" if power == 1 else f"^{power:g}")


def _refuse(bad: Any, used: Callable[[], Any], values: Any, rule: str) -> None:
    if np.any(bad) and np.any(bad := bad & used()):
        raise ValueError(f"{rule}, not {np.broadcast_to(values, np.shape(bad))[bad].flat[0]:g}")
