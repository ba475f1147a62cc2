"""Fortran 2008, as one module of pure elemental procedures, with faster ones for whole arrays under the same names."""

from collections.abc import Sequence
from fractions import Fraction
from typing import ClassVar

from ...calculus.arrays import SuppliedArray
from ...graph.rewriting import over_kernels, with_own_elementary, with_quiet_logarithms, without_overflow
from ...graph.routine import Routine
from ..forms import AND, ANY, ARITHMETIC, ATOM, COMPARISON, COMPARISONS, OR, PRODUCT, SUM, UNARY, Form, Text, call
from ..language import Language
from ..layout import WIDTH
from ..listing import Listing, listings
from .blocks import BlockListing

# What the module and its self-test call their own. Fortran reserves no word itself.
_WORDS = """
    abs all anint any atan2 degree equal exp huge iand infinity int int32 int64 ior is_number iteration kind larger
    log log1p merge min nan not real real32 real64 ishft sin size smaller sqrt transfer wp at_most block_size choose
    exponent_of less_than mantissa_of mask_kind mask_of nonzero square_root times_two_to all_bits infinity_bits
    no_bits check checked computed missed origins results tabulated trim check_points is_close is_nan point points
    quiet_nan require singly spoil together
"""
# A Fortran compiler may regroup whatever is not in parentheses, so every sum is, and every inner product.
_FORMS = {
    **{op: call(op) for op in ("abs", "exp", "log", "log1p", "is_number")},
    "add": Form("({} + {})", ATOM, (SUM, PRODUCT)),
    "sub": Form("({} - {})", ATOM, (SUM, PRODUCT)),
    "mul": Form("{} * {}", PRODUCT, (ATOM, ATOM)),
    "div": Form("{} / nonzero({})", PRODUCT, (ATOM, ANY)),
    "neg": ARITHMETIC["neg"],
    "sqrt": call("square_root"),
    "atan2": call("atan2", 2),
    "sin_degrees": Form("sin(degree * {})", ATOM, (ATOM,)),
    "round": call("anint"),
    "scale2": call("times_two_to", 2),
    "mantissa": call("mantissa_of"),
    "exponent": call("exponent_of"),
    "min": call("smaller", 2),
    "max": call("larger", 2),
    "lt": call("less_than", 2),
    "le": call("at_most", 2),
    "eq": call("equal", 2),
    "same": COMPARISONS["same"],
    "integer_lt": COMPARISONS["lt"],
    "integer_le": COMPARISONS["le"],
    "and": Form("{} .and. {}", AND, (AND, AND)),
    "or": Form("{} .or. {}", OR, (COMPARISON, COMPARISON)),
    "not": Form(".not. {}", AND, (ATOM,)),
    "select": Form("merge({1}, {2}, {0})"),
    "lookup": Form("{}(int({}) + {})"),
    "to_real": Form("real({}, wp)"),
    "nan": Form("nan"),
    "infinity": Form("infinity"),
}
# Logic makes branches, which do not vectorise. So in a block a condition is an integer, with all bits set or none.
_MASK_FORMS = {
    **{op: Form(f"mask_of({_FORMS[op].pattern})") for op in ("lt", "le", "eq", "is_number")},
    "and": call("iand", 2),
    "or": call("ior", 2),
    "not": call("not"),
    "select": call("choose", 3),
}
_LONGEST_NAME = 63
# The operations that the helper of each one uses.
_BUILT_ON = {
    **dict.fromkeys(("min", "max", "log1p"), ("lt", "select")),
    "eq": ("is_number",),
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
    longest_name = _LONGEST_NAME
    forms = _FORMS

    def prepared(self, public: Sequence[Routine]) -> Sequence[Routine]:
        return with_quiet_logarithms(public) if self.single else with_own_elementary(without_overflow(public))

    def in_blocks(self, public: Sequence[Listing]) -> list[Listing]:
        """The same functions again, as kernels over blocks of points, and a public listing that calls each."""
        language = _OverBlocks(self.prefix, self.single)
        language.used = self.used
        public = [listing for listing in public if self.specific_name(listing) != listing.name]
        wrappers = over_kernels(listing.routine for listing in public)
        names = {wrapper: listing.name for wrapper, listing in zip(wrappers, public, strict=True)}
        return listings(names, language, tag=BlockListing.tag, kind=BlockListing)

    def specific_name(self, listing: Listing) -> str:
        """What an elemental procedure is called. gfortran cannot put one that has a generic name on a device."""
        is_generic = listing.entry and listing.parameters != listing.integers
        name = f"{listing.name}_elemental"
        return name if is_generic and len(name) <= _LONGEST_NAME else listing.name

    def operations(self) -> set[str]:
        """Those that the module must define: the ones used so far, and what they are built on."""
        return self.used.union(*(_BUILT_ON.get(op, ()) for op in self.used))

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


class _OverBlocks(Fortran):
    forms = _FORMS | _MASK_FORMS


LANGUAGE = Fortran
