"""From a file to a checked table, with the tables that it uses."""

import os
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from types import MappingProxyType

from . import kinds, limits, names, units
from .checks import CheckReader
from .definitions import Definitions
from .digest import digest
from .document import read_document
from .faults import counted, each_warning_once, quoted, unknown
from .kinds import Kind
from .misspellings import warn_of_near_misses
from .model import Expression, Input, Table
from .nodes import DECIMAL_COMMA, Node, optional_text
from .scope import CONDITION, Meaning

_FORMAT = 1
_REQUIRED = ["format", "name", "kind", "source"]
_SECTIONS = {"constants": "constant", "variables": "variable", "sums": "sum", "formulas": "formula"}
_OPTIONAL = ["description", "uses", "inputs", "extra_inputs", *_SECTIONS, "value", "region", "check_source", "checks"]


def shipped_directory() -> Path:
    """The directory of the tables that come with teosgen."""
    package = Path(__file__).resolve().parents[1]
    return package / "coefficients" if (package / "coefficients").is_dir() else package.parent / "coefficients"


def load_table(path: str | os.PathLike[str], edited: Path | None = None) -> Table:
    """Reads and checks a table and those that it uses. Any fault raises TableError, with its file, line and cause.

    The tables in the directory `edited`, or else beside this one, take the place of shipped ones, also for the shipped
    tables that use them.
    """
    with each_warning_once():
        return _Loader(edited or Path(path).parent).load(Path(path))


class _Loader:
    """Reads each file once, however many tables use it."""

    def __init__(self, edited: Path) -> None:
        self._edited = edited
        self._tables: dict[str, Table] = {}  # by real path
        self._open: list[str] = []
        self._exported: dict[Table, dict[str, Meaning]] = {}

    def load(self, path: Path) -> Table:
        root = read_document(path)
        self._open.append(os.path.realpath(path))
        table = self._table(path, root)
        self._tables[self._open.pop()] = table
        return table

    def _table(self, path: Path, root: Node) -> Table:
        _check_format(root)
        fields = root.fields("the table", _REQUIRED, _OPTIONAL)
        keys = {key.text("a key"): key for key, _ in root.entries("the table")}
        kind = kinds.read_kind(fields["kind"])
        name = names.table_name(fields["name"], kind.gives_module)
        kinds.check_sections(kind, fields)
        roles = _entries(fields, "uses", limits.TABLES)
        uses = {names.symbol(key, "the name of a role"): self._used(node) for key, node in roles}
        kinds.check_roles(kind, uses, keys.get("uses", keys["kind"]))
        for other in self._tables.values():
            if other.name.lower() == name.lower():
                raise fields["name"].error(f"the name '{name}' is also that of {other.path}, which is read with it")

        input_entries = _entries(fields, "inputs") + _entries(fields, "extra_inputs")
        count = len(_entries(fields, "inputs"))
        inputs, by_quantity = _inputs(kind, input_entries, count)
        state = tuple(inputs)[:count]
        used = {f"{role}.{key}": it for role, table in uses.items() for key, it in self._exported[table].items()}
        definitions = Definitions([key for key, _ in input_entries], used)
        definitions.read(_sections(fields, keys))
        _check_formulas(kind, state, definitions)
        checks = CheckReader(kind, state, definitions, optional_text(fields, "check_source"))
        region = fields["region"].fields_or_value("'region'", ["description"]) if "region" in fields else {}
        in_region = (*state, "p") if kind.name == "helmholtz" and _is_pressure(inputs.get("p")) else state
        table = Table(
            name=name,
            kind=kind.name,
            source=fields["source"].text("'source'"),
            description=optional_text(fields, "description"),
            path=path,
            digest="",
            files=tuple(dict.fromkeys([path, *definitions.files])),
            uses=MappingProxyType(uses),
            inputs=MappingProxyType(inputs),
            constants=MappingProxyType(definitions.constants),
            variables=MappingProxyType(definitions.variables),
            sums=MappingProxyType(definitions.sums),
            formulas=MappingProxyType(definitions.formulas),
            region=_region(region["value"], in_region, definitions) if region else None,
            region_description=optional_text(region, "description"),
            checks=tuple(map(checks.check, fields["checks"].items("'checks'") if "checks" in fields else [])),
            lines=MappingProxyType({key: node.line for key, node in (keys | definitions.keys).items()}),
            extra_inputs=tuple(inputs)[count:],
            state=by_quantity,
        )
        table = replace(table, digest=digest(table))
        warn_of_near_misses(table, definitions.keys, {key.text("a role"): key for key, _ in roles})
        self._exported[table] = definitions.exported()
        return table

    def _used(self, node: Node) -> Table:
        name = names.identifier(node, "the name of a used table (leave out any directory and .yaml)")
        beside = self._edited if node.path.parent == shipped_directory() else node.path.parent
        directories = beside, shipped_directory()
        paths = [path for directory in directories if os.path.lexists(path := directory / f"{name}.yaml")]
        if not paths:
            known = sorted({path.stem for directory in directories for path in directory.glob("*.yaml")})
            raise node.error(
                f"no {name}.yaml is beside this file or among the shipped tables: {unknown('table', name, known)}"
            )
        if (real := os.path.realpath(paths[0])) in self._tables:
            return self._tables[real]
        if real in self._open:
            cycle = " -> ".join(Path(path).name for path in [*self._open[self._open.index(real) :], real])
            raise node.error(f"a cycle of tables that use each other: {cycle}")
        if len(self._tables) + len(self._open) >= limits.TABLES:
            raise node.error(f"more than the limit of {limits.TABLES} tables are used together")
        return self.load(paths[0])


def _entries(fields: Mapping[str, Node], key: str, most: int = limits.ENTRIES) -> list[tuple[Node, Node]]:
    return fields[key].entries(f"'{key}'", most) if key in fields else []


def _check_format(root: Node) -> None:
    """Comes before any other check, since a newer format may have keys that this one lacks."""
    for key, node in root.entries("the table"):
        if key.value == "format" and (version := node.number("'format'")) != _FORMAT:
            shown = quoted(node.text("'format'"))
            if version > _FORMAT:
                raise node.error(f"format {shown} is newer than this teosgen, which reads format {_FORMAT}; upgrade it")
            raise node.error(f"unknown format {shown}; this teosgen reads format {_FORMAT}")


def _inputs(kind: Kind, entries: list[tuple[Node, Node]], count: int) -> tuple[dict[str, Input], tuple[str, ...]]:
    """All inputs in the table's order, and the names of the first `count`, the state, in the kind's."""
    if len(entries) > limits.INPUTS:
        raise entries[limits.INPUTS][0].error(f"the table has more than the limit of {limits.INPUTS} inputs")
    declared = {}
    for key, node in entries:
        name = names.input_name(key)
        declared[name] = node.fields(f"the input '{name}'", ["unit", "range"], ["description", "conserved"])
    names.refuse_case_twins([key for key, _ in entries], "inputs")
    places = kinds.places_of_state(kind, [fields["unit"] for fields in declared.values()][:count])
    state, inputs = tuple(list(declared)[place] for place in places), {}
    for name, fields in declared.items():
        unit = kinds.input_unit(kind, state.index(name) if name in state else None, name, fields["unit"])
        conserved = "conserved" in fields and fields["conserved"].flag("'conserved'")
        inputs[name] = Input(unit, _range(name, fields["range"]), optional_text(fields, "description"), conserved)
    for name in (name for name, given in inputs.items() if given.conserved):
        kinds.check_conserved(kind, {part: inputs[part] for part in state}, name, declared[name]["conserved"])
    return inputs, state


def _range(name: str, node: Node) -> tuple[Fraction, Fraction]:
    what = f"the range of '{name}'"
    if len(ends := node.items(what)) != 2:
        advice = f": {DECIMAL_COMMA}" if len(ends) > 2 else ""
        raise node.error(f"{what} must be [lowest, highest], but has {counted(len(ends), 'value')}{advice}")
    lowest, highest = (end.number(what) for end in ends)
    if lowest >= highest:
        raise node.error(f"{what} must be [lowest, highest], with the first below the second")
    return lowest, highest


def _sections(fields: Mapping[str, Node], keys: Mapping[str, Node]) -> dict[str, list[tuple[Node, Node]]]:
    sections = {origin: _entries(fields, key) for key, origin in _SECTIONS.items()}
    for key, _ in (entry for entries in sections.values() for entry in entries):
        if key.value == "value":
            raise key.error("the name 'value' is kept for the table's own value; is the line indented by mistake?")
    if "value" in fields:
        sections["formula"].append((keys["value"], fields["value"]))
    return sections


def _check_formulas(kind: Kind, state: tuple[str, ...], definitions: Definitions) -> None:
    if value := definitions.formulas.get("value"):
        _refuse_extra_inputs(definitions.keys["value"], "'value'", value.arguments, state)
    public = [name for name, formula in definitions.formulas.items() if formula.public and kind.gives_module]
    for name in public:
        names.function_name(definitions.keys[name])
        if not definitions.formulas[name].arguments:
            raise definitions.keys[name].error(f"the public formula '{name}' depends on no input")
    names.refuse_case_twins([definitions.keys[name] for name in public], "public formulas")


def _is_pressure(given: Input | None) -> bool:
    unit = units.known_unit(given.unit) if given else None
    return unit is not None and unit.quantity == units.PRESSURE


def _region(node: Node, state: tuple[str, ...], definitions: Definitions) -> Expression:
    region, inputs = definitions.expression(node, "'region'", (CONDITION,))
    _refuse_extra_inputs(node, "'region'", inputs, state)
    return region


def _refuse_extra_inputs(node: Node, what: str, inputs: tuple[str, ...], state: tuple[str, ...]) -> None:
    for name in inputs:
        if name not in state:
            raise node.error(f"{what} may not depend on the extra input '{name}'")
