"""Where a function holds, beyond the ranges of its arguments.

An operand is an int or a float. An int is a position among the arguments, followed by the variables that are `Found`;
a float stands for itself.
"""

from typing import NamedTuple

from .signature import Argument

Operands = tuple[int | float, ...]


class Found(NamedTuple):
    """A variable of the state that a call finds rather than takes, and whose range counts all the same.

    It is one `result` of a kernel with `results` of them: of the function's own, if none is named.
    Where one that `is_required` does not exist, the state is out of range.
    """

    variable: Argument
    result: int = 0
    kernel: str = ""
    operands: Operands = ()
    results: int = 1
    is_required: bool = False


class Limit(NamedTuple):
    """A kernel that gives 1 inside the published region, and the sentence that says what it tests."""

    test: str
    operands: Operands
    rule: str


class Domain(NamedTuple):
    """`no_answer` is a sentence on the states that give NaN although they are in range."""

    found: tuple[Found, ...] = ()
    limits: tuple[Limit, ...] = ()
    no_answer: str = ""
