"""C over a type that is a number or a vector: for a vendored copy, and in shorter words for the package."""

from collections.abc import Sequence
from fractions import Fraction
from typing import ClassVar

from ...graph.elementary import elementary
from ...graph.nodes import ELEMENTARY, OPERANDS, Node
from ...graph.rewriting import over_kernels, vendored_elementary, with_quiet_logarithms, without_overflow
from ...graph.routine import Routine
from ...graph.tidying import tidied
from ...physics.interface import Entry
from ...tables.names import C_KEYWORDS
from ..forms import AND, ANY, ARITHMETIC, COMPARISON, COMPARISONS, OR, PRODUCT, UNARY, Form, Text, call
from ..language import Language
from ..listing import Listing, listings

_LIBM = ("sqrt", "fabs", "rint")
_WORDS = C_KEYWORDS | {"NAN", "INFINITY", "NULL", "errno", "linux", "unix", "size_t", "iteration"}
_SPECIAL_VALUES = {"nan": Form("NAN"), "infinity": Form("INFINITY")}
# Each of these is a macro, under its name in capitals.
_VECTOR_OPERATIONS = [op for op in OPERANDS if op not in ARITHMETIC]
# The array between the parts of a hoisted routine: storing an element, reading one, and passing on a stretch.
_KEPT = {"keep": Form("{}[{}] = {}", ANY), "kept": Form("{}[{}]"), "kept_from": Form("{} + {}", ANY)}
# What the definition of an operation needs in a vendored copy.
_BUILT_ON = {
    "div": ("nonzero", "nan_if"),
    "sqrt": ("nan_if",),
    "scale2": ("bits", "round"),
    "mantissa": ("bits", "lt"),
    "exponent": ("bits", "lt"),
}


class C(Language):
    """C99, which also compiles as C++ and CUDA. A kernel is written once, for a number and for a vector of them.

    So every operation but arithmetic is a macro, and none of them raises an exception where it makes or meets NaN.
    """

    name = "c"
    files = ("teos.h", "teos.c", "teos_selftest.c")
    atlas_file = "teos_atlas.c"
    walks_casts = True
    unchanging = "const "  # what stands before the type of a value that is assigned once
    comments: ClassVar = {".c": "/* {} */", ".h": "/* {} */"}
    reserved = _WORDS | {
        *(name + suffix for name in (*ELEMENTARY, *_LIBM, "sin", "fma") for suffix in ("", "f")),
        *("isnan", "i", "n", "out"),
    }

    def __init__(self, prefix: str = "teos", single: bool = False) -> None:
        super().__init__(prefix, single)
        self.macro_prefix = macro = f"{prefix.upper()}_"
        self.scalar = "float" if single else "double"
        self.real, self.truth, self.zero = f"{prefix}_real", f"{prefix}_mask", f"{macro}REAL({self.number(0)})"
        self.degrees = range(0)  # of the macros for polynomials that are needed so far
        self.forms = {
            **ARITHMETIC,
            **_SPECIAL_VALUES,
            **{op: call(macro + op.upper(), OPERANDS[op]) for op in _VECTOR_OPERATIONS},
            "div": Form(f"{{}} / {macro}NONZERO({{}})", PRODUCT, (PRODUCT, ANY)),
            "lookup": call(f"{macro}LOOKUP", 3),
            "is_number": call(f"{macro}IS_NUMBER"),
            "same": COMPARISONS["same"],
            "to_real": Form(f"({self.scalar}){{}}", UNARY),
            "and": Form("{} & {}", AND, (AND, AND)),
            "or": Form("{} | {}", OR, (COMPARISON, COMPARISON)),  # compilers warn of a bare & here
        }

    def prepared(self, public: Sequence[Routine]) -> Sequence[Routine]:
        return over_kernels(with_quiet_logarithms(public) if self.single else without_overflow(public))

    def exported(self, entry: Entry) -> list[str]:
        return [self.public_name(entry), f"{self.public_name(entry)}_n"]

    def number(self, value: Fraction | float) -> str:
        return super().number(value) + "f" * self.single

    def operand(self, node: Node, text: Text, op: str) -> Text:
        is_scalar = node.op in _SPECIAL_VALUES and op in ARITHMETIC
        is_scalar |= node.op in (*_SPECIAL_VALUES, "constant") and op == "value"
        return Text(f"{self.macro_prefix}REAL({text.code})") if is_scalar else text

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        if op != "poly":
            return super().operation(op, operands)
        degree = len(operands) - 2
        self.used.add("fma")
        self.degrees = range(1, max(degree, len(self.degrees)) + 1)
        return call(f"{self.macro_prefix}POLY{degree}", len(operands))(operands)

    def any(self, condition: str) -> str:
        """The test for whether a condition holds anywhere."""
        self.used.add("any")
        return f"{self.macro_prefix}ANY({condition})"

    def kernel(self, name: str) -> str:
        """How the name of a private routine is written. Each width has a routine of its own."""
        return f"{self.macro_prefix}NAME({name})"

    def elementary(self) -> list[str]:
        """The elementary functions that are needed so far."""
        return [name for name in ELEMENTARY if name in self.used]

    def operations(self) -> set[str]:
        """Those that a vendored copy must define: the ones used so far, and what they and the results are built on."""
        needed = self.used | {"select", "is_number"}
        return needed.union(*(_BUILT_ON.get(op, ()) for op in needed))

    def own_elementary(self, names: Sequence[str]) -> list[Listing]:
        """Our own exp, log, ..., which vectorise, and give the same bits on every machine."""
        return listings({routine: f"op_{routine.name}" for routine in tidied(map(vendored_elementary, names))}, self)


class VectorC(C):
    """C over the types `real` and `mask`, each of which is a number or a vector, in the shorthand of kernels.h."""

    has_integers = False
    unchanging = ""  # all but a loop's states are, and the word would be a twentieth of the package's C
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
        return super().operand(node, text, op)

    def kernel(self, name: str) -> str:
        return name

    def own_elementary(self, names: Sequence[str]) -> list[Listing]:
        return listings({routine: f"teos_{routine.name}" for routine in tidied(map(elementary, names))}, self)


LANGUAGE = C
