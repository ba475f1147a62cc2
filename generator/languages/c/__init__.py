"""C: over doubles or floats for a vendored copy, and over the vector type `real` for the package."""

from collections.abc import Sequence
from fractions import Fraction
from typing import ClassVar

from ...graph.elementary import elementary
from ...graph.nodes import ELEMENTARY, OPERANDS, Node
from ...graph.tidying import tidied
from ...physics.interface import Entry
from ...tables.names import C_KEYWORDS
from ..forms import AND, ANY, ARITHMETIC, ATOM, COMPARISON, COMPARISONS, OR, UNARY, Form, Text, call
from ..language import Language
from ..listing import Listing, listings

_LIBM = {"sqrt": "sqrt", "abs": "fabs", "round": "rint", "exponent": "logb"}
_WORDS = C_KEYWORDS | {"NAN", "INFINITY", "NULL", "errno", "linux", "unix", "size_t", "iteration"}
_SPECIAL_VALUES = {"nan": Form("NAN"), "infinity": Form("INFINITY")}
# Each of these is a macro of kernels.h, under its name in capitals.
_VECTOR_OPERATIONS = [op for op in OPERANDS if op not in ARITHMETIC]
# The array between the parts of a hoisted routine: storing an element, reading one, and passing on a stretch.
_KEPT = {"keep": Form("{}[{}] = {}", ANY), "kept": Form("{}[{}]"), "kept_from": Form("{} + {}", ANY)}


class C(Language):
    """C99, which also compiles as C++ and CUDA."""

    name = "c"
    files = ("teos.h", "teos.c", "teos_selftest.c")
    atlas_file = "teos_atlas.c"
    walks_casts = True
    comments: ClassVar = {".c": "/* {} */", ".h": "/* {} */"}
    reserved = _WORDS | {
        *(name + suffix for name in (*ELEMENTARY, *_LIBM.values(), "sin", "fma") for suffix in ("", "f")),
        *("isnan", "i", "n", "out"),
    }

    def __init__(self, prefix: str = "teos", single: bool = False) -> None:
        super().__init__(prefix, single)
        self.real, self.truth, self.zero = "float" if single else "double", "int", self.number(0)
        self.macro_prefix, self.private_prefix = f"{prefix.upper()}_", f"{prefix}_k_"
        self.degrees = range(0)  # of the macros for polynomials that are needed so far
        self.forms = {
            **ARITHMETIC,
            **COMPARISONS,
            **_SPECIAL_VALUES,
            **{op: call(self.macro_prefix + op.upper(), OPERANDS[op]) for op in (*ELEMENTARY, "fma")},
            **{op: call(f"{prefix}_{op}", OPERANDS[op]) for op in ("min", "max", "scale2", "mantissa")},
            **{op: call(name + "f" * single) for op, name in _LIBM.items()},
            "lookup": Form("{}[(int){} + {}]", ATOM, (ATOM, UNARY, ATOM)),
            "to_real": Form(f"({self.real}){{}}", UNARY),
            "is_number": Form("!isnan({})", UNARY),
            "and": Form("{} && {}", AND, (AND, AND)),
            "or": Form("{} || {}", OR, (COMPARISON, COMPARISON)),  # compilers warn of a bare && here
            "not": Form("!{}", UNARY, (ATOM,)),
            "select": Form("{} ? {} : {}", ANY, (OR, OR, ANY)),
        }

    def exported(self, entry: Entry) -> list[str]:
        return [self.public_name(entry), f"{self.public_name(entry)}_n"]

    def number(self, value: Fraction | float) -> str:
        return super().number(value) + "f" * self.single

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op != "poly":
            return super().operation(op, operands)
        degree = len(operands) - 2
        self.used.add("fma")
        self.degrees = range(1, max(degree, len(self.degrees)) + 1)
        return call(f"{self.macro_prefix}POLY{degree}", len(operands))(operands)

    def any(self, condition: str) -> str:
        """The test for whether a condition holds anywhere."""
        return condition

    def elementary(self) -> list[str]:
        """The elementary functions that are needed so far."""
        return [name for name in ELEMENTARY if name in self.used]

    def own_elementary(self, names: Sequence[str]) -> list[Listing]:
        """Our own exp, log, ..., which give the same bits on every machine."""
        routines = tidied(map(elementary, names))
        return listings({routine: f"{self.prefix}_{routine.name}" for routine in routines}, self)


class VectorC(C):
    """C over the types `real` and `mask`, each of which is a number or a vector, in the shorthand of kernels.h."""

    has_integers = False
    reserved = _WORDS | {
        *("real", "mask", "REAL", "ANY", "IN", "IS_NUMBER", "LOOKUP", "LOOP", "HOISTED"),
        *map(str.upper, [*_VECTOR_OPERATIONS, "supplied"]),
    }

    def __init__(self, single: bool = False) -> None:
        super().__init__(single=single)
        self.real, self.truth, self.zero = "real", "mask", f"REAL({self.zero})"
        self.macro_prefix, self.private_prefix = "", "k_"
        macros = {op: call(op.upper(), OPERANDS[op]) for op in _VECTOR_OPERATIONS}
        self.forms = {**ARITHMETIC, **_SPECIAL_VALUES, **macros, "is_number": call("IS_NUMBER")}
        self.forms["lookup"] = call("LOOKUP", 3)
        self.forms["supplied"] = call("SUPPLIED", 3)
        self.forms |= _KEPT

    def operand(self, node: Node, text: Text, op: str) -> Text:
        if op in _KEPT and node.op == "constant":  # an index
            return Text(str(node.value))
        is_scalar = node.op in _SPECIAL_VALUES and op in ARITHMETIC
        is_scalar |= node.op in (*_SPECIAL_VALUES, "constant") and op == "value"
        return Text(f"REAL({text.code})") if is_scalar else text

    def any(self, condition: str) -> str:
        return f"ANY({condition})"


LANGUAGE = C
