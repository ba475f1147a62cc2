"""What each name in a formula means, and whether the formula makes sense."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from . import limits
from .estimates import Estimate
from .faults import Fault, counted, quoted, unknown
from .model import Call, Expression, Name, Number
from .syntax import COMPARISONS, HYPERBOLIC, show

Sort = Literal["a real number", "a complex number", "a condition"]
REAL: Sort = "a real number"
COMPLEX: Sort = "a complex number"
CONDITION: Sort = "a condition"
NUMBER = (REAL, COMPLEX)
Wanted = tuple[Sort, ...]
_CALLABLE = ("sum", "formula")

# The sorts that each argument may have, and the result. A result of None is complex if an argument is.
_OPERATORS: dict[str, tuple[tuple[Wanted, ...], Sort | None]] = {
    **dict.fromkeys(["+", "-", "*", "/"], ((NUMBER, NUMBER), None)),
    "**": ((NUMBER, (REAL,)), None),
    **dict.fromkeys(COMPARISONS, (((REAL,), (REAL,)), CONDITION)),
    **dict.fromkeys(["and", "or"], (((CONDITION,), (CONDITION,)), CONDITION)),
    "not": (((CONDITION,),), CONDITION),
    "neg": ((NUMBER,), None),
}
_BUILT_INS: dict[str, tuple[tuple[Wanted, ...], Sort | None]] = {
    "log": ((NUMBER,), None),
    **dict.fromkeys(["sqrt", "exp", "abs", "sin_degrees"], (((REAL,),), REAL)),
    **dict.fromkeys(["min", "max", "atan2"], (((REAL,), (REAL,)), REAL)),
    "select": (((CONDITION,), (REAL,), (REAL,)), REAL),
    "complex": (((REAL,), (REAL,)), COMPLEX),
    "real": ((NUMBER,), REAL),
    **dict.fromkeys(HYPERBOLIC, (((REAL,),), REAL)),
}


@dataclass(frozen=True)
class Meaning:
    """What is known of a name or a formula. `origin` is input, constant, variable, column, helper, sum or formula."""

    sort: Sort
    inputs: tuple[str, ...] = ()  # those it depends on, in the order of the table that it belongs to
    origin: str = ""
    estimate: Estimate | None = None
    degree: float = 1  # as a product of powers


@dataclass(frozen=True)
class Scope:
    """The names that a formula may use at one place in a table."""

    inputs: tuple[str, ...]
    meanings: Mapping[str, Meaning]
    declared: Mapping[str, str]  # the origin of every name of the table, whether or not it can be used here

    def merged(self, sort: Sort, parts: Iterable[Meaning]) -> Meaning:
        """The meaning of a result that depends on all the inputs of its parts."""
        used = {name for part in parts for name in part.inputs}
        return Meaning(sort, tuple(name for name in self.inputs if name in used))

    def check(self, expression: Expression, wanted: Wanted) -> Meaning:
        """The meaning of a formula. Raises Fault unless it makes sense and is of a wanted sort."""
        if isinstance(expression, Number):
            meaning = Meaning(REAL)
        elif isinstance(expression, Name):
            meaning = self._name(expression.name)
        else:
            meaning = self._call(expression)
        if meaning.sort not in wanted:
            want = "a number" if wanted == NUMBER else wanted[0]
            advice = {CONDITION: "; use select(condition, a, b)", COMPLEX: "; use real(z)"}.get(meaning.sort, "")
            advice = "" if CONDITION in wanted else advice
            raise Fault(f"{quoted(show(expression))} is {meaning.sort}, where {want} is wanted{advice}")
        return meaning

    def _is_own(self, name: str) -> bool:
        return name in self.meanings or name in self.declared

    def _look_up(self, name: str, what: str) -> Meaning:
        if name in self.meanings:
            return self.meanings[name]
        if name in self.declared:
            raise Fault(
                f"the {self.declared[name]} '{name}' cannot be used here: a constant may use earlier constants, "
                "a variable also inputs and earlier variables, and a helper only earlier helpers of its sum"
            )
        origins = {known: meaning.origin for known, meaning in self.meanings.items()} | dict(self.declared)
        functions = [*_BUILT_INS, "diff", *(known for known, origin in origins.items() if origin in _CALLABLE)]
        raise Fault(unknown(what, name, functions if what == "function" else origins))

    def _name(self, name: str) -> Meaning:
        if (name in _BUILT_INS and not self._is_own(name)) or name == "diff":
            raise Fault(f"'{name}' is a function, and needs its arguments in brackets")
        meaning = self._look_up(name, "symbol")
        if not set(meaning.inputs) <= set(self.inputs):
            raise Fault(
                f"'{name}' needs arguments, since this table lacks its inputs: {name}({', '.join(meaning.inputs)})"
            )
        return replace(meaning, inputs=self.merged(meaning.sort, [meaning]).inputs) if "." in name else meaning

    def _call(self, call: Call) -> Meaning:
        name = call.function
        if name == "diff":
            return self._derivative(call)
        if not self._is_own(name) and (signature := _OPERATORS.get(name) or _BUILT_INS.get(name)):
            (wanted, result), takes = signature, ""
        else:
            callee = self._look_up(name, "function")
            if callee.origin not in _CALLABLE:
                raise Fault(f"the {callee.origin} '{name}' is not a function; is * missing?")
            wanted, result = ((REAL,),) * len(callee.inputs), callee.sort
            takes = f" ({', '.join(callee.inputs)})" if callee.inputs else ""
        if len(call.arguments) != len(wanted):
            raise Fault(f"'{name}' takes {counted(len(wanted), 'argument')}{takes}, not {len(call.arguments)}")
        parts = [self.check(argument, sorts) for argument, sorts in zip(call.arguments, wanted, strict=True)]
        return self.merged(result or (COMPLEX if any(part.sort == COMPLEX for part in parts) else REAL), parts)

    def _derivative(self, call: Call) -> Meaning:
        expression, *names = call.arguments
        if not 1 <= len(names) <= limits.DERIVATIVE_ORDER:
            raise Fault(f"'diff' takes an expression and from 1 to the limit of {limits.DERIVATIVE_ORDER} names")
        for name in names:
            meaning = self.check(name, (REAL,))
            if meaning.origin not in ("input", "variable") or len(meaning.inputs) != 1:
                raise Fault(f"'diff' needs an input, or a variable of one input, which {quoted(show(name))} is not")
        meaning = self.check(expression, NUMBER)
        return Meaning(meaning.sort, meaning.inputs)
