"""Which derivatives of a potential a formula rests on, through all its definitions and equations."""

from collections.abc import Hashable, Iterable

from sympy import Expr

from .definition import Applied
from .root import Solution


def highest_order_in(expressions: Iterable[Expr], name: str, axis: int) -> int:
    """The highest derivative, by one of its parameters, that the expressions need of the definition with this name."""
    pending, seen, highest = list(expressions), set[Hashable](), 0
    while pending:
        for part in pending.pop().atoms(Applied, Solution):
            if isinstance(part, Solution):
                if part.root not in seen:
                    seen.add(part.root)
                    pending += part.root.residuals
            elif part.definition.name == name:
                highest = max(highest, part.orders[axis])
            elif (part.definition, part.orders) not in seen:
                seen.add((part.definition, part.orders))
                pending.append(part.definition.unfolded(part.orders))
    return highest
