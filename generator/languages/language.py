"""What every language must say about itself, with the answers that most of them share."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import ClassVar

import numpy as np

from ..calculus.arrays import Array, SuppliedArray
from ..errors import InputError
from ..graph.nodes import Node
from ..graph.routine import Routine
from ..physics.interface import Argument, Entry
from .forms import UNARY, Form, Text


class Language:
    """Spells the operations of the graph, and names things. One instance serves one file, in one precision.

    Beyond the graph's operations, `forms` has "is_number" and "lookup" (of an array, an index and an offset),
    and with `has_integers` also "same" and "to_real"; "integer_lt" and "integer_le" default to "lt" and "le".
    A form "supplied" takes the place of "lookup" for a `SuppliedArray`.
    Without a form for "fma", that and "poly" are written out as sums of products.
    """

    name: ClassVar[str]  # of its folders, here and in templates/
    files: ClassVar[Sequence[str]]  # of a vendored copy: each has a template in NAME/vendored
    comments: ClassVar[Mapping[str, str]]  # the pattern of a comment, by the suffix of a file
    reserved: ClassVar[frozenset[str]]  # its keywords, and the names that its templates use
    # The prefix names the files, so it must not hide one that the output needs.
    needed_files: ClassVar[frozenset[str]] = frozenset(
        {"math", "features", "stddef", "stdio", "stdlib", "numpy", "iso_fortran_env"}
    )
    has_integers: ClassVar[bool] = True  # for orders and choices; otherwise they are passed as reals
    has_booleans: ClassVar[bool] = False  # for a result that is true or false; otherwise it is 1 or 0
    is_importable: ClassVar[bool] = False  # whether the first of `files` is a Python module, for `teosgen.load`
    differentiates: ClassVar[bool] = False  # its compiler does, so each solver comes with its `linearisation`
    follows_precision: ClassVar[bool] = False  # one text serves both, so it must know which functions need float64
    atlas_file: ClassVar[str] = ""  # where --atlas writes, by a template in NAME/supplied; without one it cannot
    walks_casts: ClassVar[bool] = False  # whether its templates print the functions between the levels of a cast
    has_namespace: ClassVar[bool] = False  # its module keeps the names apart, so they need no prefix
    ignores_case: ClassVar[bool] = False
    longest_name: ClassVar[int | None] = None
    forms: Mapping[str, Form]
    private_prefix = "k_"

    def __init__(self, prefix: str = "teos", single: bool = False) -> None:
        if prefix.lower() in self.needed_files:
            raise InputError(f"the prefix names the files, and '{prefix}' would hide a standard header or module")
        if prefix.lower() in self.reserved:
            raise InputError(f"the prefix cannot be '{prefix}', which has a meaning in the generated code")
        self.prefix, self.single = prefix, single
        self.used: set[str] = set()  # the operations printed so far, so that only their helpers are

    def prepared(self, public: Sequence[Routine]) -> Sequence[Routine]:
        """The public functions of a vendored copy, with whatever this language needs done to their graphs."""
        return public

    def file_name(self, template: str) -> str:
        """What one of `files` is called under this prefix."""
        return template.replace("teos", self.prefix, 1)

    def public_name(self, entry: Entry) -> str:
        """What a model calls the function."""
        return entry.name if self.has_namespace else f"{self.prefix}_{entry.name}"

    def exported(self, entry: Entry) -> list[str]:
        """Every public name that the function takes up."""
        return [self.public_name(entry)]

    def array_prefix(self, routine: str) -> str:
        """What the names of a routine's arrays start with, if they cannot stand inside it."""
        return f"_{routine.lstrip('_')}_" if self.has_namespace else ""

    def supplied_name(self, array: SuppliedArray) -> str:
        """What all routines call an array that is defined elsewhere."""
        return self.private_prefix + array.name

    def constants(self, entry: Entry, argument: Argument) -> list[str]:
        """The name of each of an argument's choices."""
        return [name if self.has_namespace else f"{self.prefix.upper()}_{name}" for name in entry.constants(argument)]

    def constant_groups(self, entries: Iterable[Entry]) -> list[list[str]]:
        """The named choices of all these functions, each group once."""
        groups = [self.constants(entry, a) for entry in entries for a in entry.function.arguments if a.choices]
        return list({group[0]: group for group in sorted(groups, key=len)}.values())

    def number(self, value: Fraction | float) -> str:
        """The shortest decimal that gives back the correctly rounded number."""
        if not self.single:
            return repr(float(value))
        near = np.float32(float(value))
        neighbours = [near, *np.nextafter(near, np.array([-np.inf, np.inf], np.float32))]
        nearest = min(
            filter(np.isfinite, neighbours), key=lambda candidate: abs(Fraction(float(candidate)) - Fraction(value))
        )
        return repr(float(np.format_float_scientific(nearest)))

    def numbers(self, array: Array) -> list[str]:
        """The values of an array."""
        return [self.number(Fraction(value)) for value in array.values]

    @property
    def degree(self) -> str:
        """One degree in radians."""
        return self.number(Fraction(math.pi) / 180)

    def literal(self, value: float) -> str:
        """A value for the self-test. Compilers refuse one that underflows."""
        smallest = float(np.finfo(np.float32 if self.single else np.float64).smallest_normal)
        return self.number(Fraction(value and math.copysign(max(abs(value), smallest), value)))

    def arguments(self, entry: Entry, state: Sequence[float]) -> list[str]:
        """A state as the arguments of a call."""
        literals = []
        for argument, value in zip(entry.function.arguments, state, strict=True):
            if argument.choices:
                words = self.constants(entry, argument) if self.has_integers else list(map(ascii, argument.choices))
                literals.append(words[int(value)])
            else:
                literals.append(str(int(value)) if argument.is_order else self.literal(value))
        return literals

    def default(self, entry: Entry, argument: Argument) -> str:
        """The value of an argument that is left out. A whole number has no precision to force on the others."""
        if isinstance(argument.default, str) and self.has_integers:
            return self.constants(entry, argument)[argument.choices.index(argument.default)]
        return ascii(argument.default).removesuffix(".0")

    def operand(self, node: Node, text: Text, op: str) -> Text:
        """A chance to convert an operand of `op`, which is "value" where the text is stored, returned or passed on."""
        return text

    def operation(self, op: str, operands: Sequence[Text]) -> Text:
        """One operation on operands that are printed already."""
        if op == "poly":
            x, *coefficients, total = operands
            for coefficient in reversed(coefficients):
                total = self._add_product(coefficient, x, total)
            return total
        if op == "fma" and op not in self.forms:
            return self._add_product(operands[2], operands[0], operands[1])
        self.used.add(op)
        return self.forms[op](operands)

    def _add_product(self, addend: Text, *factors: Text) -> Text:
        negative = [factor.binds == UNARY and factor.code.startswith("-") for factor in factors]
        unsigned = [Text(f.code[1:]) if minus else f for f, minus in zip(factors, negative, strict=True)]
        return self.operation("sub" if sum(negative) % 2 else "add", [addend, self.operation("mul", unsigned)])
