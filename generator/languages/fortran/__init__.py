"""Fortran 2008, as pure elemental procedures of one module."""

from collections.abc import Sequence
from fractions import Fraction
from typing import ClassVar

from ...calculus.arrays import SuppliedArray
from ..forms import AND, ARITHMETIC, ATOM, COMPARISON, COMPARISONS, OR, PRODUCT, SUM, UNARY, Form, Text, call
from ..language import Language
from ..layout import WIDTH

# What the module and its self-test call their own. Fortran reserves no word itself.
_WORDS = """
    abs anint atan2 degree equal exp huge infinity int int32 int64 is_number iteration kind larger log log1p merge nan
    real real32 real64 sin smaller sqrt transfer wp
    check checked computed missed origins results tabulated trim
"""
# A Fortran compiler may regroup whatever is not in parentheses, so every sum is, and every inner product.
_FORMS = {
    **COMPARISONS,
    **{op: call(op) for op in ("sqrt", "abs", "exp", "log", "log1p", "is_number")},
    "add": Form("({} + {})", ATOM, (SUM, PRODUCT)),
    "sub": Form("({} - {})", ATOM, (SUM, PRODUCT)),
    "mul": Form("{} * {}", PRODUCT, (ATOM, ATOM)),
    "div": Form("{} / {}", PRODUCT, (ATOM, ATOM)),
    "neg": ARITHMETIC["neg"],
    "atan2": call("atan2", 2),
    "sin_degrees": Form("sin(degree * {})", ATOM, (ATOM,)),
    "round": call("anint"),
    "min": call("smaller", 2),
    "max": call("larger", 2),
    "eq": call("equal", 2),
    "and": Form("{} .and. {}", AND, (AND, AND)),
    "or": Form("{} .or. {}", OR, (COMPARISON, COMPARISON)),
    "not": Form(".not. {}", AND, (ATOM,)),
    "select": Form("merge({1}, {2}, {0})"),
    "lookup": Form("{}(int({}) + {})"),
    "to_real": Form("real({}, wp)"),
    "nan": Form("nan"),
    "infinity": Form("infinity"),
}


class Fortran(Language):
    """Fortran has no fused multiply-add, so its last bits differ from C's."""

    name = "fortran"
    files = ("teos.f90", "teos_selftest.f90")
    atlas_file = "teos_atlas.f90"
    walks_casts = True
    comments: ClassVar = {".f90": "! {}"}
    reserved = frozenset(_WORDS.split())
    ignores_case = True
    longest_name = 63
    forms = _FORMS

    def number(self, value: Fraction | float) -> str:
        return f"{super().number(value)}_wp"

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op not in ("fma", "poly"):  # a sign binds like a sum, and may not follow another operator
            operands = [text._replace(binds=SUM) if text.binds == UNARY else text for text in operands]
        return super().operation(op, operands)

    def supplied_name(self, array: SuppliedArray) -> str:
        return Fortran.private_prefix + array.name  # kernels with another prefix read the same array

    @staticmethod
    def declarations(lead: str, names: Sequence[str], indent: int) -> list[str]:
        """Declares the names with a statement per line, since the number of continuation lines is limited."""
        lines: list[str] = []
        for name in names:
            if lines and len(f"{lines[-1]}, {name}") <= WIDTH:
                lines[-1] += f", {name}"
            else:
                lines.append(f"{' ' * indent}{lead} :: {name}")
        return lines


LANGUAGE = Fortran
