"""How one language spells the operations of the graph."""

from __future__ import annotations

import keyword
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import ClassVar, NamedTuple

from ..graph.nodes import ELEMENTARY, Node

# How tightly an expression binds.
ANY, OR, AND, COMPARISON, SUM, PRODUCT, UNARY, ATOM = range(8)


class Text(NamedTuple):
    code: str
    binds: int = ATOM


class Form(NamedTuple):
    """An operand that binds less tightly than `operands` says is put in parentheses."""

    pattern: str
    binds: int = ATOM
    operands: tuple[int, ...] = ()


# The right operand is bracketed even at equal precedence, since floating-point arithmetic is not associative.
ARITHMETIC = {
    "add": Form("{} + {}", SUM, (SUM, PRODUCT)),
    "sub": Form("{} - {}", SUM, (SUM, PRODUCT)),
    "mul": Form("{} * {}", PRODUCT, (PRODUCT, UNARY)),
    "div": Form("{} / {}", PRODUCT, (PRODUCT, UNARY)),
    "neg": Form("-{}", UNARY, (ATOM,)),
}
C_WORDS = frozenset(
    [
        "asm",
        "auto",
        "bool",
        "break",
        "case",
        "catch",
        "char",
        "class",
        "const",
        "continue",
        "default",
        "delete",
        "do",
        "double",
        "else",
        "enum",
        "explicit",
        "extern",
        "false",
        "float",
        "for",
        "friend",
        "goto",
        "if",
        "inline",
        "int",
        "long",
        "namespace",
        "new",
        "operator",
        "private",
        "protected",
        "public",
        "register",
        "restrict",
        "return",
        "short",
        "signed",
        "sizeof",
        "static",
        "struct",
        "switch",
        "template",
        "this",
        "throw",
        "true",
        "try",
        "typedef",
        "typeof",
        "union",
        "unsigned",
        "using",
        "virtual",
        "void",
        "volatile",
        "while",
        "and",
        "or",
        "not",
        "xor",
        "NAN",
        "INFINITY",
        "NULL",
        "errno",
        "linux",
        "unix",
        "size_t",
    ]
)


class Dialect:
    forms: ClassVar[Mapping[str, Form]]
    reserved: ClassVar[frozenset[str]]
    ignores_case: ClassVar[bool] = False
    longest_name: ClassVar[int] = 63

    def number(self, value: Fraction) -> str:
        """The shortest decimal that gives back the correctly rounded double."""
        return repr(float(value))

    def operand(self, node: Node, text: Text, op: str) -> Text:
        """A chance to convert an operand. `op` is "value" where the text is stored, returned or passed on."""
        return text

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        form = self.forms[op]
        needed = form.operands or (ANY,) * len(operands)
        parts = [
            f"({text.code})" if text.binds < need else text.code for text, need in zip(operands, needed, strict=True)
        ]
        return Text(form.pattern.format(*parts), form.binds)


_VECTOR_OPERATIONS = {
    **dict.fromkeys(("sqrt", "abs", "round", "not", "mantissa", "exponent", *ELEMENTARY), 1),
    **dict.fromkeys(("min", "max", "lt", "le", "eq", "and", "or", "scale2", "atan2"), 2),
    **dict.fromkeys(("fma", "select"), 3),
}


class VectorC(Dialect):
    """C over the type `real`, which is a double or a vector of them, in the shorthand of kernels.h."""

    forms: ClassVar[Mapping[str, Form]] = {
        **ARITHMETIC,
        **{op: Form(f"{op.upper()}({', '.join(['{}'] * count)})") for op, count in _VECTOR_OPERATIONS.items()},
        "nan": Form("NAN"),
        "infinity": Form("INFINITY"),
    }
    reserved = C_WORDS | {
        "real",
        "mask",
        "iteration",
        "REAL",
        "ANY",
        "IN",
        "LOOP",
        "SHORT_LOOP",
        *map(str.upper, _VECTOR_OPERATIONS),
    }

    def operand(self, node: Node, text: Text, op: str) -> Text:
        is_scalar = node.op in ("nan", "infinity") and op in ARITHMETIC
        is_scalar |= node.op in ("nan", "infinity", "constant") and op == "value"
        return Text(f"REAL({text.code})") if is_scalar else text


class NumPy(Dialect):
    """NumPy has no fused multiply-add, so its last bits differ from C's."""

    forms: ClassVar[Mapping[str, Form]] = {
        **ARITHMETIC,
        **{op: Form(f"np.{op}({{}})") for op in ("sqrt", "abs", "exp", "log", "log1p")},
        "fma": Form("{2} + {1} * {0}", SUM, (UNARY, PRODUCT, SUM)),
        "round": Form("np.rint({})"),
        "atan2": Form("np.arctan2({}, {})"),
        "sin_degrees": Form("np.sin(np.radians({}))"),
        "min": Form("_smaller({}, {})"),
        "max": Form("_larger({}, {})"),
        "select": Form("np.where({}, {}, {})"),
        "lt": Form("{} < {}", COMPARISON, (SUM, SUM)),
        "le": Form("{} <= {}", COMPARISON, (SUM, SUM)),
        "eq": Form("{} == {}", COMPARISON, (SUM, SUM)),
        # & and | bind more tightly than comparisons in Python, so everything around them is bracketed.
        "and": Form("{} & {}", ANY, (UNARY, UNARY)),
        "or": Form("{} | {}", ANY, (UNARY, UNARY)),
        "not": Form("~{}", UNARY, (ATOM,)),
        "nan": Form("np.nan"),
        "infinity": Form("np.inf"),
    }
    reserved = frozenset({*keyword.kwlist, "np", "range", "smaller", "larger", "only_where", "l", "I", "O"})

    def operand(self, node: Node, text: Text, op: str) -> Text:
        # A Python float would raise on division by zero, and its comparisons cannot be inverted with ~.
        is_bare_number = node.op in ("constant", "nan", "infinity") and op == "value"
        return Text(f"np.float64({text.code})") if is_bare_number else text
