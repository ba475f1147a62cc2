"""Kernels that several modules call, and what all kernels use. The name of each file ends in a hash of its content."""

import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NUMBERS = os.path.join(os.path.dirname(__file__), os.pardir, os.pardir, "_c", "numbers")


def _numbers(stem: str) -> NDArray[np.float64]:
    """Read a long array from the file that the C kernels include: a line of comment, and then the numbers."""
    with open(os.path.join(_NUMBERS, f"{stem}.h"), encoding="utf-8") as file:
        file.readline()
        return np.array([float(number) for number in file.read().split(",")])


def _poly(x: Any, *coefficients: Any) -> Any:
    """Return c0 + c1 x + c2 x^2 + ... by Horner's rule, in one new array."""
    total = x * coefficients[-1]
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return total
