"""How an operation is written, and when its operands need parentheses."""

from collections.abc import Sequence
from typing import NamedTuple

# How tightly an expression binds.
ANY, OR, AND, COMPARISON, SUM, PRODUCT, UNARY, ATOM = range(8)


class Text(NamedTuple):
    """A printed expression."""

    code: str
    binds: int = ATOM


class Form(NamedTuple):
    """The spelling of one operation. An operand that binds less tightly than `operands` says is put in parentheses."""

    pattern: str
    binds: int = ATOM
    operands: tuple[int, ...] = ()

    def __call__(self, operands: Sequence[Text]) -> Text:
        needed = zip(operands, self.operands or (ANY,) * len(operands), strict=True)
        parts = [f"({text.code})" if text.binds < need else text.code for text, need in needed]
        return Text(self.pattern.format(*parts), self.binds)


def call(name: str, operands: int = 1) -> Form:
    """The form of a function call."""
    return Form(f"{name}({', '.join(['{}'] * operands)})")


# The right operand is bracketed even at equal precedence, since floating-point arithmetic is not associative.
ARITHMETIC = {
    "add": Form("{} + {}", SUM, (SUM, PRODUCT)),
    "sub": Form("{} - {}", SUM, (SUM, PRODUCT)),
    "mul": Form("{} * {}", PRODUCT, (PRODUCT, UNARY)),
    "div": Form("{} / {}", PRODUCT, (PRODUCT, UNARY)),
    "neg": Form("-{}", UNARY, (ATOM,)),
}
COMPARISONS = {
    op: Form(f"{{}} {sign} {{}}", COMPARISON, (SUM, SUM))
    for op, sign in (("lt", "<"), ("le", "<="), ("eq", "=="), ("same", "=="))
}
