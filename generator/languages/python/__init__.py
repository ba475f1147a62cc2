"""Python over NumPy arrays: a vendored module, and the kernels on which the package runs without a compiler."""

import keyword
import sys
from collections.abc import Sequence
from typing import ClassVar

from ...graph.nodes import Node
from ...physics.interface import Entry
from ..forms import ANY, ARITHMETIC, ATOM, COMPARISONS, UNARY, Form, Text, call
from ..language import Language
from ..listing import Call
from ..names import Names

_FORMS = {
    **ARITHMETIC,
    **COMPARISONS,
    **{op: call(f"np.{op}") for op in ("sqrt", "abs", "exp", "log", "log1p")},
    "round": call("np.rint"),
    "atan2": call("np.arctan2", 2),
    "sin_degrees": Form("np.sin(np.radians({}))"),
    "min": call("_smaller", 2),
    "max": call("_larger", 2),
    "select": call("np.where", 3),
    "lookup": Form("{}[np.intp({}) + {}]"),
    "is_number": Form("~np.isnan({})", UNARY),
    # & and | bind more tightly than comparisons in Python, so everything around them is bracketed.
    "and": Form("{} & {}", ANY, (UNARY, UNARY)),
    "or": Form("{} | {}", ANY, (UNARY, UNARY)),
    "not": Form("~{}", UNARY, (ATOM,)),
    "nan": Form("np.nan"),
    "infinity": Form("np.inf"),
}


class Python(Language):
    """NumPy has no fused multiply-add, so its last bits differ from C's."""

    name = "python"
    library = "NumPy"  # that it computes with
    files = ("teos.py", "teos_selftest.py")
    comments: ClassVar = {".py": "# {}"}
    reserved = frozenset({*keyword.kwlist, "np", "range", "_smaller", "_larger", "_only_where", "l", "I", "O"})
    needed_files = Language.needed_files | sys.stdlib_module_names
    has_integers = False
    has_booleans = True
    has_namespace = True
    is_importable = True
    forms = _FORMS
    private_prefix = "_"

    @property
    def real(self) -> str:
        """The type of a number."""
        return "np.float32" if self.single else "np.float64"

    def operand(self, node: Node, text: Text, op: str) -> Text:
        # A Python float would raise on division by zero, and np.where makes a double of it.
        is_typed = op == "value" or (op == "select" and self.single)
        return Text(f"{self.real}({text.code})") if is_typed and node.op in ("constant", "nan", "infinity") else text

    def records(self, entries: Sequence[Entry]) -> dict[Entry, str]:
        """The class name of each function's named tuple. Two modules may use one name for different fields."""
        pool = Names(self, map(self.public_name, entries))
        names: dict[tuple[str, ...], str] = {}
        records = {}
        for entry in entries:
            if entry.function.record:
                key = (entry.function.record, *(result.name for result in entry.function.results))
                records[entry] = names[key] = names.get(key) or pool.new(entry.function.record)
        return records

    def call(self, call: Call) -> str:
        """The expression that gives the results of a call."""
        if call.guard is None:
            return f"{call.callee}({', '.join(call.arguments)})"
        return f"_only_where({', '.join([call.guard, str(len(call.results)), call.callee, *call.arguments])})"

    def any(self, condition: str) -> str:
        """The test for whether a condition holds anywhere."""
        return f"np.any({condition})"


class PackagePython(Python):
    """The package's kernels, in which a polynomial is a list of its coefficients, as in C."""

    reserved = Python.reserved | {"_poly", "_numbers"}

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op != "poly" or len(operands) == 3:
            return super().operation(op, operands)
        self.used.add(op)
        return call("_poly", len(operands))(operands)


LANGUAGE = Python
