"""Numba: Python functions of scalars, which compile into the loops of their callers."""

from collections.abc import Sequence

from ...graph.nodes import Node
from ...physics.interface import Entry
from ..forms import Text, call
from ..listing import Call
from ..python import Python

_FORMS = {
    **Python.forms,
    # These compile sooner than NumPy's, and in compiled code they too give NaN instead of raising.
    **{op: call(f"math.{op}") for op in ("sqrt", "exp", "log", "log1p")},
    "select": call("_select", 3),
    "to_real": call("_real"),
}


class Numba(Python):
    """Python's statements, with a plain choice wherever NumPy needs a mask."""

    name = "numba"
    library = "Numba"
    reserved = Python.reserved | {"math", "numba", "_compiled", "_inlined", "_real", "_select", "_whole"}
    needed_files = Python.needed_files | {"llvmlite", "numba"}
    has_integers = True
    forms = _FORMS

    def arguments(self, entry: Entry, state: Sequence[float]) -> list[str]:
        literals = zip(entry.function.arguments, super().arguments(entry, state), strict=True)
        return [f"vendored.{literal}" if argument.choices else literal for argument, literal in literals]

    def operand(self, node: Node, text: Text, op: str) -> Text:
        # To Numba every bare number is a float64.
        return Text(f"_real({text.code})") if self.single and node.op in ("constant", "nan", "infinity") else text

    def call(self, call: Call) -> str:
        plain = f"{call.callee}({', '.join(call.arguments)})"
        zeros = ", ".join(["_real(0)"] * len(call.results))
        return f"{plain} if {call.guard} else {f'({zeros})' if call.results[1:] else zeros}" if call.guard else plain

    def any(self, condition: str) -> str:
        return condition


LANGUAGE = Numba
