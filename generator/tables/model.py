"""What a table holds once it has been read and checked. Numbers are exact; nothing here can change."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path


@dataclass(frozen=True)
class Number:
    """A number in a formula, exactly as it was typed."""

    value: Fraction


@dataclass(frozen=True)
class Name:
    """A name of this table, or `role.name` of a table that it uses."""

    name: str


@dataclass(frozen=True)
class Call:
    """An operator, a built-in function, or a sum or formula at other arguments than the inputs.

    The operators are `+ - * / ** < <= > >= == and or` with two arguments, and `neg`, `not` with one.
    """

    function: str
    arguments: tuple[Expression, ...]


Expression = Number | Name | Call


@dataclass(frozen=True)
class Input:
    """An argument of the table's functions, with the range in which the formulation holds."""

    unit: str
    range: tuple[Fraction, Fraction]
    description: str
    conserved: bool = False  # in adiabatic motion, as a potential temperature is


@dataclass(frozen=True)
class Constant:
    """A named number, or a formula of earlier constants."""

    value: Expression
    unit: str


@dataclass(frozen=True)
class Sum:
    """`term` added over the rows. A row counts as zero where `where` is false."""

    term: Expression
    columns: tuple[str, ...]
    rows: tuple[tuple[Fraction, ...], ...]
    let: Mapping[str, Expression]
    where: Expression | None
    arguments: tuple[str, ...]  # the inputs it depends on, in the table's order


@dataclass(frozen=True)
class Formula:
    """A named expression. It is zero where `where` is false, and is then not computed."""

    value: Expression
    where: Expression | None
    arguments: tuple[str, ...]  # the inputs it depends on, in the table's order
    unit: str
    description: str
    public: bool


@dataclass(frozen=True)
class Evaluation:
    """A public function (or else a formula of all the inputs) at one state."""

    function: str | None
    formula: Expression | None
    at: tuple[Fraction | Evaluation, ...]
    field: str | None
    label: str  # for reports, such as `saturation(275).pressure`


@dataclass(frozen=True)
class Check:
    """A value that an evaluation must give, to show that the table was typed and generated correctly."""

    evaluation: Evaluation
    expect: Fraction
    tolerance: Fraction  # absolute
    line: int
    source: str = ""  # where the expected value comes from, if the table says


@dataclass(frozen=True, eq=False)
class Table:
    """One formulation: its citation, inputs, definitions and check values, and the tables that it uses."""

    name: str
    kind: str
    source: str
    description: str
    path: Path
    digest: str  # SHA-256 of the content, whatever its spelling, encoding and comments
    files: tuple[Path, ...]  # the YAML file and its CSV files
    uses: Mapping[str, Table]
    inputs: Mapping[str, Input]
    constants: Mapping[str, Constant]
    variables: Mapping[str, Expression]
    sums: Mapping[str, Sum]
    formulas: Mapping[str, Formula]  # the table's `value` is the formula of that name
    region: Expression | None
    checks: tuple[Check, ...]
    lines: Mapping[str, int]  # where each of the names above, and each top-level key, stands in the file
    region_description: str = ""
    extra_inputs: tuple[str, ...] = ()  # the last of `inputs`, on which only side formulas depend
    state: tuple[str, ...] = ()  # the other inputs, in the order in which the kind lists their quantities
