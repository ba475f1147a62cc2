"""A table's check values."""

from collections.abc import Mapping
from fractions import Fraction

from . import limits, names
from .definitions import Definitions
from .faults import Fault, counted
from .kinds import Kind
from .model import Check, Evaluation
from .nodes import DECIMAL_COMMA, Node, optional_text
from .numbers import read_decimal, show_number
from .scope import REAL
from .syntax import show

_EVALUATION_KEYS = ["function", "formula", "at", "field"]


class CheckReader:
    """Reads the checks of one table. One that names no source of its own gets `default_source`.

    Which functions a kind's module has is the generator's knowledge, so only public formulas are looked up here.
    """

    def __init__(self, kind: Kind, inputs: tuple[str, ...], definitions: Definitions, default_source: str) -> None:
        self._kind, self._inputs, self._definitions = kind, inputs, definitions
        self._default_source = default_source
        self._evaluations = 0

    def check(self, node: Node) -> Check:
        """Read one entry of `checks`."""
        fields = node.fields("a check", ["expect"], [*_EVALUATION_KEYS, "rtol", "atol", "source"])
        evaluation = self._evaluation(node, fields, 1)
        expect = fields["expect"].number("'expect'")
        source = optional_text(fields, "source") or self._default_source
        return Check(evaluation, expect, _tolerance(fields, expect), node.line, source)

    def _evaluation(self, node: Node, fields: Mapping[str, Node], depth: int) -> Evaluation:
        self._evaluations += 1
        if depth > limits.CHECK_DEPTH or self._evaluations > limits.EVALUATIONS:
            raise node.error(
                f"the checks exceed the limit of {limits.EVALUATIONS} evaluations, nested {limits.CHECK_DEPTH} deep"
            )
        if ("function" in fields) == ("formula" in fields):
            raise node.error("a check needs either 'function' or 'formula'")
        at = tuple(self._argument(item, depth) for item in fields["at"].items("'at'")) if "at" in fields else ()
        shown = ", ".join(show_number(value) if isinstance(value, Fraction) else value.label for value in at)
        if "function" in fields:
            function = self._function(fields["function"], len(at))
            field = names.identifier(fields["field"], "the name of a field") if "field" in fields else None
            return Evaluation(function, None, at, field, f"{function}({shown})" + (f".{field}" if field else ""))
        if "field" in fields:
            raise fields["field"].error("'field' goes with 'function', not with 'formula'")
        formula, inputs = self._definitions.expression(fields["formula"], "the check's formula", (REAL,))
        if extra := [name for name in inputs if name not in self._inputs]:
            raise node.error(f"the check's formula depends on the extra input '{extra[0]}'; pass it as in name(a, b)")
        _check_count(node, len(at), self._inputs)
        return Evaluation(None, formula, at, None, f"{show(formula)} at ({shown})" if at else show(formula))

    def _argument(self, node: Node, depth: int) -> Fraction | Evaluation:
        if isinstance(node.value, dict):
            return self._evaluation(node, node.fields("a nested evaluation", [], _EVALUATION_KEYS), depth + 1)
        return node.number("'at'")

    def _function(self, node: Node, count: int) -> str:
        name = names.identifier(node, "the name of a function")
        if not self._kind.gives_module:
            raise node.error(f"a table of kind {self._kind.name} has no functions; check it with 'formula'")
        if not count:
            raise node.error("the key 'at' is missing from a check, or is empty")
        if (formula := self._definitions.formulas.get(name)) and formula.public:
            _check_count(node, count, formula.arguments)
        return name


def _check_count(node: Node, count: int, inputs: tuple[str, ...]) -> None:
    if count != len(inputs):
        wanted = counted(len(inputs), "input") + (f" ({', '.join(inputs)})" if inputs else "")
        advice = f": {DECIMAL_COMMA}" if count > len(inputs) > 0 else ""
        raise node.error(f"'at' has {counted(count, 'value')} for {wanted}{advice}")


def _tolerance(fields: Mapping[str, Node], expect: Fraction) -> Fraction:
    given = {key: fields[key].number(f"'{key}'") for key in ("atol", "rtol") if key in fields}
    for key, value in given.items():
        if value < 0:
            raise fields[key].error(f"'{key}' cannot be negative")
    if given:
        return given.get("atol", Fraction(0)) + given.get("rtol", 0) * abs(expect)
    node = fields["expect"]
    try:
        return Fraction(10) ** read_decimal(node.text("'expect'"))[1] / 2
    except Fault:
        raise node.error("a ratio has no last digit to give the tolerance; add 'rtol' or 'atol'") from None
