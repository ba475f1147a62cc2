"""The rows of a sum, from the table or from a CSV file beside it."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from ..errors import TableError
from . import limits
from .faults import counted, quoted
from .model import Call, Expression, Name, Sum
from .nodes import DECIMAL_COMMA, Node
from .numbers import is_decimal
from .syntax import mentions
from .text import read_text

_FILE_NAME = re.compile(r"[^/\\:\x00-\x1f]{1,200}\.(csv|tsv|txt)", re.IGNORECASE)
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
# A comment needs its space, or a spreadsheet's #VALUE! would drop a row without a word.
_NO_DATA = re.compile(r'[\s,;|"]*$|\s*"?#+( |$)|```\w*\s*$')
_UNIT_AFTER_NAME = re.compile(r" *(\(.*\)|\[.*\])$")
# What a row of units does not have: a number, be it mistyped or missing, or the error of a spreadsheet.
_NO_UNIT = re.compile(r"\.[0-9]|[0-9]\.|[0-9]{3}|^#|^[-+]?(nan|inf|n/?a|null)$", re.IGNORECASE)
_PLAIN_UNIT = re.compile(r"[a-zA-Z][/ ][a-zA-Z(]|^[\[(].*[\])]$")  # so plainly one that a 1 beside it is a unit too
_SEPARATORS = "\t;|,"  # the comma is last, so that a decimal comma between semicolons stays in its cell


def csv_path(rows: Node) -> Path | None:
    """The file that holds a sum's rows; None if they stand in the table."""
    if not isinstance(rows.value, str):
        return None
    if not _FILE_NAME.fullmatch(name := rows.text("'rows'")):
        raise rows.error(f"'rows' must be a list, or the name of a .csv file beside the table, but is {quoted(name)}")
    return rows.path.parent / name


def row_nodes(rows: Node, columns: tuple[str, ...]) -> list[Node]:
    """A sum's rows, each a list of cells in the order of `columns`."""
    if (path := csv_path(rows)) is None:
        return rows.items("'rows'", limits.ROWS)
    try:
        text = read_text(path)
    except TableError as error:
        raise error if error.line else rows.error(f"in {quoted(path.name)}: {error.cause}") from None
    return _below_header(list(_records(path, text, columns)), columns)


def read_row(row: Node, columns: tuple[str, ...]) -> tuple[Fraction, ...]:
    """The numbers of one row, which must have one for each column."""
    cells = _cells(row, columns)
    return tuple(cell.number(f"column '{column}'") for column, cell in zip(columns, cells, strict=True))


def shape_columns(source: Sum) -> list[int]:
    """The columns that tell the terms apart: all but plain factors, and those that nothing uses."""
    formulas = [source.term, *source.let.values(), *([source.where] if source.where else [])]
    uses = Counter(name for formula in formulas for name in mentions(formula))
    uses.subtract(_factors(source.term))
    return [index for index, column in enumerate(source.columns) if uses[column]]


def refuse_repeated_terms(source: Sum, places: list[Node]) -> None:
    """Refuses two rows that differ only in their coefficient, as a row pasted twice does."""
    shape = shape_columns(source)
    seen: dict[tuple[tuple[int, int], ...], Node] = {}
    for row, place in zip(source.rows, places, strict=True):
        key = tuple(row[index].as_integer_ratio() for index in shape)
        if key in seen:
            same = ", ".join(source.columns[index] for index in shape) or "form"
            advice = "to keep both rows, move one to a second sum with the same term, and add the two sums"
            raise place.error(f"a repeated term: the row on line {seen[key].line} has the same {same}; {advice}")
        seen[key] = place


def _factors(term: Expression) -> list[str]:
    match term:
        case Name(name):
            return [name]
        case Call("*" | "neg", arguments):
            return [name for argument in arguments for name in _factors(argument)]
        case Call("/", (numerator, _)):
            return _factors(numerator)
    return []


def _cells(row: Node, columns: tuple[str, ...]) -> list[Node]:
    cells = row.items("a row")
    if len(cells) != len(columns):
        advice = DECIMAL_COMMA if len(cells) > len(columns) else "a column is missing"
        expected = f"{counted(len(columns), 'column')} ({', '.join(columns)})"
        raise row.error(f"the row has {counted(len(cells), 'value')} for {expected}: {advice}")
    return cells


def _data_lines(text: str, columns: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    header = set(columns)
    for number, line in enumerate(text.split("\n"), 1):
        if line and not _NO_DATA.match(line):
            yield number, line
        elif line.startswith("# ") and {name.strip() for name in re.split(f"[{_SEPARATORS}]", line[2:])} == header:
            yield number, line[2:]  # numpy.savetxt writes its header as a comment


def _records(path: Path, text: str, columns: tuple[str, ...]) -> Iterator[Node]:
    if text.count("\n") > limits.VALUES:
        raise TableError(path, limits.VALUES + 1, f"the file has more than the limit of {limits.VALUES} lines")
    lines = list(itertools.islice(_data_lines(text, columns), limits.ROWS + 3))
    if lines and (declared := _DECLARED_SEPARATOR.fullmatch(lines[0][1])):
        separator, lines = declared[1], lines[1:]
    else:
        last = lines[-1][1].strip() if lines else ""
        separator = next((candidate for candidate in _SEPARATORS if candidate in last), ",")
    values = 0
    for count, (number, line) in enumerate(lines):
        values += line.count(separator) + 1
        if count > limits.ROWS or values > limits.VALUES or len(line) > limits.TEXT_LENGTH:
            most = f"{limits.ROWS} rows, {limits.VALUES} values or {limits.TEXT_LENGTH} characters in a line"
            raise TableError(path, number, f"the file is beyond the limit of {most}")
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
        except (csv.Error, ValueError) as error:
            raise TableError(path, number, f"invalid CSV: {error}") from None
        yield Node(path, number, [Node(path, number, cell) for cell in cells])


def _below_header(records: list[Node], columns: tuple[str, ...]) -> list[Node]:
    """The header is optional. It may have a title above it, units below, its own order, and further columns."""
    headings = list(itertools.takewhile(_has_no_number, records))
    if not headings:
        return [_trimmed(record, len(columns)) for record in records]
    by_lower_case = {column.lower(): column for column in columns}
    spelling = by_lower_case if len(by_lower_case) == len(columns) else {}
    bare = [_without_units(_texts(heading), columns) for heading in headings]
    labels = [[spelling.get(text.lower(), text) for text in texts] for texts in bare]
    position = max(reversed(range(len(labels))), key=lambda index: len(set(labels[index]).intersection(columns)))
    header, names = headings[position], labels[position]
    for column in columns:
        if names.count(column) != 1:
            fault = "repeated in" if column in names else "missing from"
            raise header.error(f"the column '{column}' is {fault} the header {quoted(', '.join(names))}")
    order = [names.index(column) for column in columns]
    # Beside a column of remarks, an empty cell too many may have been pushed out by a decimal comma.
    has_remarks = any(name and name not in columns for name in names)
    width = len(names) if has_remarks else max(order) + 1
    rows = records[position + 1 :]
    if rows and _holds_units(rows[0], order):
        rows = rows[1:]
    for row in rows:
        cells = _cells(row if has_remarks else _trimmed(row, width), tuple(names[:width]))
        row.value = [cells[index] for index in order]
    return rows


def _without_units(labels: list[str], columns: tuple[str, ...]) -> list[str]:
    """`v (kg/m3)` names the column v, unless another label does so plainly."""
    plainly = {label.lower() for label in labels}.intersection(column.lower() for column in columns)
    return [label if (name := _UNIT_AFTER_NAME.sub("", label)).lower() in plainly else name for label in labels]


def _holds_units(record: Node, order: list[int]) -> bool:
    """Whether the row under the header has units. Refuses one that could as well be a damaged row of numbers."""
    texts = [text for index, text in enumerate(_texts(record)) if index in order]
    words = [text for text in texts if not _is_number(text)]
    if not words or any(_NO_UNIT.search(word) for word in words):
        return False
    if len(words) == len(texts):
        return True
    if not any(words) or any(text != "1" for text in texts if text not in words):
        return False
    if all(_PLAIN_UNIT.search(word) for word in words if word):
        return True
    raise record.error(f"{quoted(max(words))} is not a number; if this row holds units, start it with '# '")


def _is_number(text: str) -> bool:
    return all(map(is_decimal, text.split("/")))


def _texts(record: Node) -> list[str]:
    return [str(cell.value) for cell in record.items("a row")]


def _has_no_number(record: Node) -> bool:
    texts = _texts(record)
    return not (any(map(is_decimal, texts)) or re.match(r"\W*[0-9]", texts[0]))


def _trimmed(record: Node, width: int) -> Node:
    """Without the empty cells that a spreadsheet leaves on the right."""
    if not any(_texts(record)[width:]):
        record.value = record.items("a row")[:width]
    return record
