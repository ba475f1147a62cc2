"""Julia: one module with no dependencies, whose functions are generic in the type of a number, `F`."""

import re
from collections.abc import Sequence
from typing import ClassVar

from ...errors import InputError
from ...graph.nodes import Node
from ..forms import ANY, ARITHMETIC, ATOM, COMPARISONS, UNARY, Form, Text, call
from ..language import Language

_KEYWORDS = """
    baremodule begin break catch ccall const continue do else elseif end export false finally for function global if
    import in isa let local macro module quote return struct true try using where while
"""
# What the functions call. Any other name of Base may be hidden by a variable.
_WORDS = """
    F R Float64 Inf NaN abs atan convert equal exp horner ifelse isnan larger log1p_or_nan log_or_nan lookup muladd
    number_type promote_type round sin_degrees smaller sqrt_or_nan whole zero
"""
_MODULES_AND_TYPES = """
    AbstractFloat AbstractIrrational Any Base Core Dict Float16 Float32 Int Int32 Integer Main Rational Real Type Union
    Val Vararg
"""
_LITERAL = re.compile(r"-?\d[\d.e+-]*")
_FORMS = {
    **ARITHMETIC,
    **COMPARISONS,
    **{op: call(op) for op in ("abs", "exp", "sin_degrees")},
    **{op: call(f"{op}_or_nan") for op in ("sqrt", "log", "log1p")},
    "fma": call("muladd", 3),
    "atan2": call("atan", 2),
    "round": Form("convert(F, round({}))"),
    "min": call("smaller", 2),
    "max": call("larger", 2),
    "eq": call("equal", 2),
    "select": call("ifelse", 3),
    "lookup": Form("F(lookup({}, {}, {}))"),  # a line break between square brackets would start a new row
    "to_real": call("F"),
    "is_number": Form("!isnan({})", UNARY),
    # Unlike && and ||, these leave no branch. They bind as * and + do, so everything around them is bracketed.
    "and": Form("{} & {}", ANY, (UNARY, UNARY)),
    "or": Form("{} | {}", ANY, (UNARY, UNARY)),
    "not": Form("!{}", UNARY, (ATOM,)),
    "nan": Form("F(NaN)"),
    "infinity": Form("F(Inf)"),
}


class Julia(Language):
    """Every constant is converted to `F`, so that no Float64 creeps into a computation in another type."""

    name = "julia"
    files = ("Teos.jl", "teos_selftest.jl")
    comments: ClassVar = {".jl": "# {}"}
    reserved = frozenset(f"{_KEYWORDS} {_WORDS}".split())
    needed_files = frozenset()
    has_booleans = True
    has_namespace = True
    follows_precision = True
    forms = _FORMS
    private_prefix = "_"

    def __init__(self, prefix: str = "teos", single: bool = False) -> None:
        super().__init__(prefix, single)
        self.module = prefix[0].upper() + prefix[1:]
        if self.module in (*_MODULES_AND_TYPES.split(), *self.reserved):
            raise InputError(f"the prefix names the module, and {self.module} has a meaning in the generated code")

    def file_name(self, template: str) -> str:
        return f"{self.module}.jl" if template == self.files[0] else super().file_name(template)

    def literal(self, value: float) -> str:
        return f"Float32({super().literal(value)})" if self.single else super().literal(value)

    def operand(self, node: Node, text: Text, op: str) -> Text:
        return Text(f"F({text.code})") if node.op == "constant" and op != "poly" else text

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op != "poly":
            return super().operation(op, operands)
        self.used.add(op)
        x, *coefficients = operands  # `horner` gives the coefficients the type of x, which may be a constant itself
        typed = Text(f"F({x.code})") if _LITERAL.fullmatch(x.code) else x
        return call("horner", len(operands))([typed, *coefficients])


LANGUAGE = Julia
