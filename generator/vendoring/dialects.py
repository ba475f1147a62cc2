"""Scalar C, Fortran and NumPy, in either precision."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import ClassVar

import numpy as np

from ..graph.nodes import ELEMENTARY, Node
from ..targets.dialect import (
    AND,
    ANY,
    ARITHMETIC,
    ATOM,
    C_WORDS,
    COMPARISON,
    OR,
    PRODUCT,
    SUM,
    UNARY,
    Dialect,
    Form,
    NumPy,
    Text,
)

_COMPARISONS = {op: Form(f"{{}} {sign} {{}}", COMPARISON, (SUM, SUM)) for op, sign in (("lt", "<"), ("le", "<="))}
_EQUALS = Form("{} == {}", COMPARISON, (SUM, SUM))

# What the module and its self-test call their own.
_FORTRAN_WORDS = """
    abs anint atan2 degree equal exp huge infinity int int32 int64 is_number iteration kind larger log log1p merge nan
    real real32 real64 sin smaller sqrt transfer wp
    check checked computed missed origins published results trim
"""


def _call(name: str, operands: int = 1) -> Form:
    return Form(f"{name}({', '.join(['{}'] * operands)})")


class Vendored(Dialect):
    """Beyond the graph's operations there are "is_number", and "same" and "to_real" for integers."""

    has_integers: ClassVar[bool] = True

    def __init__(self, prefix: str, single: bool) -> None:
        self.prefix, self.single = prefix, single
        self.used: set[str] = set()  # the operations printed so far, so that only their helpers are

    def number(self, value: Fraction) -> str:
        """The shortest decimal that gives back the correctly rounded number."""
        if not self.single:
            return super().number(value)
        near = np.float32(float(value))
        neighbours = [near, *np.nextafter(near, np.array([-np.inf, np.inf], np.float32))]
        nearest = min(filter(np.isfinite, neighbours), key=lambda candidate: abs(Fraction(float(candidate)) - value))
        return repr(float(np.format_float_scientific(nearest)))

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        self.used.add(op)
        return super().operation(op, operands)


class _Infix(Vendored):
    """For a language with no fused multiply-add."""

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op == "fma":
            return self._add_product(operands[2], operands[0], operands[1])
        if op == "poly":
            x, *coefficients, total = operands
            for coefficient in reversed(coefficients):
                total = self._add_product(coefficient, x, total)
            return total
        return super().operation(op, operands)

    def _add_product(self, addend: Text, *factors: Text) -> Text:
        negative = [factor.binds == UNARY and factor.code.startswith("-") for factor in factors]
        unsigned = [Text(f.code[1:]) if minus else f for f, minus in zip(factors, negative, strict=True)]
        return self.operation("sub" if sum(negative) % 2 else "add", [addend, self.operation("mul", unsigned)])


class ScalarC(Vendored):
    """In a form, @ stands for the prefix in capitals, # for the prefix, and $ for the suffix of a float function."""

    forms: ClassVar[Mapping[str, Form]] = {
        **ARITHMETIC,
        **_COMPARISONS,
        **{op: _call(f"@_{op.upper()}", 2 if op == "atan2" else 1) for op in ELEMENTARY},
        **{op: _call(f"#_{op}", 2) for op in ("min", "max", "scale2")},
        "fma": _call("@_FMA", 3),
        "sqrt": _call("sqrt$"),
        "abs": _call("fabs$"),
        "round": _call("rint$"),
        "exponent": _call("logb$"),
        "mantissa": _call("#_mantissa"),
        "eq": _EQUALS,
        "same": _EQUALS,
        "is_number": Form("!isnan({})", UNARY),
        "and": Form("{} && {}", AND, (AND, AND)),
        "or": Form("{} || {}", OR, (COMPARISON, COMPARISON)),  # compilers warn of a bare && here
        "not": Form("!{}", UNARY, (ATOM,)),
        "select": Form("{} ? {} : {}", ANY, (OR, OR, ANY)),
        "nan": Form("NAN"),
        "infinity": Form("INFINITY"),
    }
    reserved = C_WORDS | {
        *(
            name + suffix
            for name in (*ELEMENTARY, "sin", "fma", "sqrt", "fabs", "rint", "logb")
            for suffix in ("", "f")
        ),
        *("isnan", "iteration", "i", "n", "out"),
    }

    @property
    def real(self) -> str:
        return "float" if self.single else "double"

    def number(self, value: Fraction) -> str:
        return super().number(value) + "f" * self.single

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op == "to_real":
            return Text(f"({self.real}){operands[0].code}", UNARY)
        if op == "poly":
            self.used |= {"fma", *(f"poly{degree}" for degree in range(1, len(operands) - 1))}
            return Text(f"{self.prefix.upper()}_POLY{len(operands) - 2}({', '.join(text.code for text in operands)})")
        code, binds = super().operation(op, operands)
        return Text(
            code.replace("@", self.prefix.upper()).replace("#", self.prefix).replace("$", "f" * self.single), binds
        )


class Fortran(_Infix):
    """A Fortran compiler may regroup whatever is not in parentheses, so every sum is, and every inner product."""

    forms: ClassVar[Mapping[str, Form]] = {
        **_COMPARISONS,
        **{op: _call(op) for op in ("sqrt", "abs", "exp", "log", "log1p")},
        "add": Form("({} + {})", ATOM, (SUM, PRODUCT)),
        "sub": Form("({} - {})", ATOM, (SUM, PRODUCT)),
        "mul": Form("{} * {}", PRODUCT, (ATOM, ATOM)),
        "div": Form("{} / {}", PRODUCT, (ATOM, ATOM)),
        "neg": ARITHMETIC["neg"],
        "atan2": _call("atan2", 2),
        "sin_degrees": Form("sin(degree * {})", ATOM, (ATOM,)),
        "round": _call("anint"),
        "min": _call("smaller", 2),
        "max": _call("larger", 2),
        "eq": _call("equal", 2),
        "same": _EQUALS,
        "is_number": _call("is_number"),
        "and": Form("{} .and. {}", AND, (AND, AND)),
        "or": Form("{} .or. {}", OR, (COMPARISON, COMPARISON)),
        "not": Form(".not. {}", AND, (ATOM,)),
        "select": Form("merge({1}, {2}, {0})"),
        "to_real": Form("real({}, wp)"),
        "nan": Form("nan"),
        "infinity": Form("infinity"),
    }
    reserved = frozenset(_FORTRAN_WORDS.split())
    ignores_case = True
    longest_name = 61  # 63, with room for the suffix of a name that many share

    def number(self, value: Fraction) -> str:
        return f"{super().number(value)}_wp"

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op not in ("fma", "poly"):  # a sign binds like a sum, and may not follow another operator
            operands = [text._replace(binds=SUM) if text.binds == UNARY else text for text in operands]
        return super().operation(op, operands)


class Python(_Infix):
    forms: ClassVar[Mapping[str, Form]] = {**NumPy.forms, "is_number": Form("~np.isnan({})", UNARY)}
    reserved = NumPy.reserved
    has_integers = False

    @property
    def real(self) -> str:
        return "np.float32" if self.single else "np.float64"

    def operand(self, node: Node, text: Text, op: str) -> Text:
        # A Python float would raise on division by zero, and np.where makes a double of it.
        is_typed = op == "value" or (op == "select" and self.single)
        return Text(f"{self.real}({text.code})") if is_typed and node.op in ("constant", "nan", "infinity") else text


DIALECTS: dict[str, type[Vendored]] = {"c": ScalarC, "fortran": Fortran, "python": Python}
DEGREE = Fraction(math.pi) / 180
