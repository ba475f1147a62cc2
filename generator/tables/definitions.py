"""A table's named things: declared once each, then read in an order in which each finds what it uses."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from types import MappingProxyType

from . import limits, names, numbers, rows, syntax
from .degrees import Degrees
from .estimates import Estimate, estimate, of_number
from .faults import Fault
from .model import Constant, Expression, Formula, Sum
from .nodes import Node, optional_text
from .scope import CONDITION, NUMBER, REAL, Meaning, Scope, Wanted


@dataclass(frozen=True)
class _Source:
    """A formula that is parsed but not yet checked."""

    node: Node
    owner: str
    expression: Expression


@dataclass(frozen=True)
class _Draft:
    """A sum or a formula whose references are not yet resolved."""

    fields: dict[str, Node]
    body: _Source
    where: _Source | None
    let: dict[str, _Source]
    columns: tuple[str, ...] = ()

    def sources(self) -> list[_Source]:
        return [*self.let.values(), self.body, *([self.where] if self.where else [])]


class Definitions:
    """Reads and checks a table's constants, variables, sums and formulas."""

    def __init__(self, inputs: list[Node], used: Mapping[str, Meaning]) -> None:
        """`inputs` are the keys of the inputs; `used` has the used tables' names as `role.name`."""
        self.constants: dict[str, Constant] = {}
        self.variables: dict[str, Expression] = {}
        self.sums: dict[str, Sum] = {}
        self.formulas: dict[str, Formula] = {}
        self.keys: dict[str, Node] = {}
        self.files: list[Path] = []
        self._used = used
        self._origins: dict[str, str] = {}
        self._meanings = {name: meaning for name, meaning in used.items() if meaning.origin == "constant"}
        self._estimates = {name: meaning.estimate for name, meaning in self._meanings.items()}
        self._degrees = {name: meaning.degree for name, meaning in used.items()}
        self._symbols = self._csv_bytes = self._rows = self._row_symbols = 0
        input_names = tuple(self._declare(key, "input") for key in inputs)
        self._scope = Scope(input_names, self._meanings, self._origins)

    def read(self, sections: Mapping[str, list[tuple[Node, Node]]]) -> None:
        """Reads them all. `sections` has the entries of each origin: constant, variable, sum and formula."""
        named = {
            origin: {self._declare(key, origin): node for key, node in entries} for origin, entries in sections.items()
        }
        for name, node in named["constant"].items():
            fields = node.fields_or_value(f"the constant '{name}'", ["unit", "description"])
            self.constants[name] = Constant(self._define(name, fields["value"]), optional_text(fields, "unit"))
        self._meanings.update({name: Meaning(REAL, (name,), "input") for name in self._scope.inputs})
        self.variables = {name: self._define(name, node) for name, node in named["variable"].items()}
        self._meanings.update(self._used)
        drafts = {name: self._draft_sum(name, node) for name, node in named["sum"].items()}
        drafts |= {name: self._draft_formula(name, node) for name, node in named["formula"].items()}
        for name in self._order(drafts):
            if name in named["sum"]:
                self.sums[name] = self._sum(name, drafts[name])
            else:
                self.formulas[name] = self._formula(name, drafts[name])
        self.sums = {name: self.sums[name] for name in named["sum"]}
        self.formulas = {name: self.formulas[name] for name in named["formula"]}

    def expression(self, node: Node, owner: str, wanted: Wanted) -> tuple[Expression, tuple[str, ...]]:
        """A formula that may use all of the table, with the inputs that it depends on."""
        source = self._parse(node, owner)
        return source.expression, self._check(source, wanted, self._scope).inputs

    def exported(self) -> dict[str, Meaning]:
        """What a table that uses this one can refer to."""
        return {name: self._meanings[name] for name in (*self.constants, *self.sums, *self.formulas)}

    def _declare(self, key: Node, origin: str) -> str:
        name = self._fresh(key, origin, {})
        self._origins[name], self.keys[name] = origin, key
        return name

    def _fresh(self, key: Node, origin: str, local: Mapping[str, str]) -> str:
        name = names.symbol(key, f"the name of {'an' if origin == 'input' else 'a'} {origin}")
        if name in local:
            raise key.error(f"the name '{name}' is repeated: it is already a {local[name]} of this sum")
        if name in self._origins:
            raise key.error(
                f"the name '{name}' is repeated: it is also the {self._origins[name]} on line {self.keys[name].line}"
            )
        return name

    def _parse(self, node: Node, owner: str) -> _Source:
        try:
            expression = syntax.parse(node.text(owner))
        except Fault as fault:
            raise node.error(f"in {owner}: {fault}") from None
        for doubt in numbers.doubts(node.text(owner)):
            node.warn(f"in {owner}: {doubt}")
        self._symbols += max(syntax.size(expression), len(node.text(owner)) // 4)  # brackets take time too
        if self._symbols > limits.FORMULA_SYMBOLS:
            raise node.error(f"the table's formulas have more than the limit of {limits.FORMULA_SYMBOLS} symbols")
        return _Source(node, owner, expression)

    def _check(self, source: _Source, wanted: Wanted, scope: Scope) -> Meaning:
        try:
            meaning = scope.check(source.expression, wanted)
            value = estimate(source.expression, self._estimates)
            degrees = Degrees(self._degrees, self._estimates, lambda why: source.node.warn(f"in {source.owner}: {why}"))
            return replace(meaning, estimate=value, degree=degrees.of(source.expression))
        except Fault as fault:
            raise source.node.error(f"in {source.owner}: {fault}") from None

    def _bind(self, name: str, meaning: Meaning) -> None:
        self._meanings[name] = replace(meaning, origin=self._origins[name])
        self._estimates[name], self._degrees[name] = meaning.estimate, meaning.degree

    def _define(self, name: str, node: Node) -> Expression:
        source = self._parse(node, f"'{name}'")
        if "diff" in syntax.mentions(source.expression):
            raise node.error(f"in '{name}': 'diff' belongs in a sum or a formula, not in a {self._origins[name]}")
        self._bind(name, self._check(source, NUMBER, self._scope))
        return source.expression

    def _where(self, name: str, fields: Mapping[str, Node]) -> _Source | None:
        return self._parse(fields["where"], f"'where' of '{name}'") if "where" in fields else None

    def _draft_formula(self, name: str, node: Node) -> _Draft:
        fields = node.fields_or_value(f"the formula '{name}'", ["where", "unit", "description", "public"])
        return _Draft(fields, self._parse(fields["value"], f"'{name}'"), self._where(name, fields), {})

    def _draft_sum(self, name: str, node: Node) -> _Draft:
        fields = node.fields(f"the sum '{name}'", ["term", "columns", "rows"], ["let", "where", "description"])
        local: dict[str, str] = {}
        for key in fields["columns"].items("'columns'"):
            local[self._fresh(key, "column", local)] = "column"
        if not (columns := tuple(local)):
            raise fields["columns"].error(f"the sum '{name}' has no columns")
        let = {}
        for key, value in fields["let"].entries("'let'") if "let" in fields else []:
            local[helper := self._fresh(key, "helper", local)] = "helper"
            let[helper] = self._parse(value, f"'{helper}' of '{name}'")
        return _Draft(
            fields, self._parse(fields["term"], f"the term of '{name}'"), self._where(name, fields), let, columns
        )

    def _order(self, drafts: Mapping[str, _Draft]) -> list[str]:
        needs = {
            name: [used for source in draft.sources() for used in syntax.mentions(source.expression) if used in drafts]
            for name, draft in drafts.items()
        }
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            cycle = error.args[1][::-1]
            raise self.keys[cycle[0]].error(f"a cycle of definitions: {' -> '.join(cycle)}") from None
        depths: dict[str, int] = {}
        for name in order:
            depths[name] = 1 + max((depths[used] for used in needs[name]), default=0)
            if depths[name] > limits.REFERENCE_DEPTH:
                raise self.keys[name].error(
                    f"'{name}' rests on more than the limit of {limits.REFERENCE_DEPTH} levels of definitions"
                )
        return order

    def _resolve(self, name: str, draft: _Draft, wanted: Wanted) -> tuple[str, ...]:
        """Checks a draft and makes its name known. Returns the inputs that it depends on."""
        local = dict.fromkeys(draft.columns, Meaning(REAL, origin="column"))
        declared = ChainMap(dict.fromkeys(draft.let, "helper"), self._origins)
        scope = Scope(self._scope.inputs, ChainMap(local, self._meanings), declared)
        for helper, source in draft.let.items():
            local[helper] = replace(self._check(source, NUMBER, scope), origin="helper")
        body = self._check(draft.body, wanted, scope)
        where = [self._check(draft.where, (CONDITION,), scope)] if draft.where else []
        meaning = replace(scope.merged(body.sort, [body, *where]), degree=1 if draft.columns else body.degree)
        self._bind(name, meaning if draft.columns or where else replace(meaning, estimate=body.estimate))
        return meaning.inputs

    def _formula(self, name: str, draft: _Draft) -> Formula:
        public = "public" in draft.fields and draft.fields["public"].flag("'public'")
        arguments = self._resolve(name, draft, (REAL,) if public or name == "value" else NUMBER)
        unit, description = (optional_text(draft.fields, key) for key in ("unit", "description"))
        where = draft.where.expression if draft.where else None
        return Formula(draft.body.expression, where, arguments, unit, description, public)

    def _sum(self, name: str, draft: _Draft) -> Sum:
        arguments = self._resolve(name, draft, NUMBER)
        places = self._row_nodes(name, draft)
        result = Sum(
            term=draft.body.expression,
            columns=draft.columns,
            rows=tuple(rows.read_row(place, draft.columns) for place in places),
            let=MappingProxyType({helper: source.expression for helper, source in draft.let.items()}),
            where=draft.where.expression if draft.where else None,
            arguments=arguments,
        )
        rows.refuse_repeated_terms(result, places)
        self._estimate_rows(name, result, places)
        return result

    def _row_nodes(self, name: str, draft: _Draft) -> list[Node]:
        node = draft.fields["rows"]
        if not (places := rows.row_nodes(node, draft.columns)):
            raise node.error(f"the sum '{name}' has no rows")
        if path := rows.csv_path(node):
            self.files.append(path)
            self._csv_bytes += path.stat().st_size
        if self._csv_bytes > limits.FILE_BYTES:
            raise node.error(f"the table's CSV files together exceed the limit of {limits.FILE_BYTES} bytes")
        self._rows += len(places)
        self._row_symbols += len(places) * (
            len(draft.columns) + sum(syntax.size(s.expression) for s in draft.sources())
        )
        if self._rows > limits.ROWS:
            raise node.error(f"the table has more than the limit of {limits.ROWS} rows")
        if self._row_symbols > limits.ROW_SYMBOLS:
            raise node.error(f"the sums, written out, have more than the limit of {limits.ROW_SYMBOLS} symbols")
        return places

    def _estimate_rows(self, name: str, source: Sum, places: list[Node]) -> None:
        known: dict[str, Estimate | None] = dict(self._estimates)
        known_degrees = dict(self._degrees)
        doubts: list[str] = []
        degrees = Degrees(known_degrees, known, doubts.append)
        for row, place in zip(source.rows, places, strict=True):
            known.update(zip(source.columns, map(of_number, row), strict=True))
            try:
                for helper, formula in source.let.items():
                    known[helper], known_degrees[helper] = estimate(formula, known), degrees.of(formula)
                for formula in filter(None, (source.term, source.where)):
                    estimate(formula, known)
                    degrees.of(formula)
            except Fault as fault:
                raise place.error(f"in this row of '{name}': {fault}") from None
            while doubts:
                place.warn(f"in this row of '{name}': {doubts.pop()}")
