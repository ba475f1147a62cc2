"""Whatever a file holds, the reader gives a table or a TableError; and formulas mean what they do in Python."""

import ast
import re
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from teosgen.errors import TableError
from teosgen.tables import Call, Name, Number
from teosgen.tables.numbers import read_number, show_number
from teosgen.tables.syntax import parse, show
from tests.tables.test_samples import ROWS, SAMPLE, edited, load

quick = settings(max_examples=200, derandomize=True, database=None, deadline=None)

PIECES = re.findall(r"[\w.]+|\s+|.", SAMPLE)
ODD = [
    "",
    "~",
    "[]",
    "{}",
    "&a ",
    "*a",
    "? ",
    "|",
    "!!binary ",
    "---\n",
    '"\\ud800"',
    '"\\U99999999"',
    "1e99",
    "-0",
    "²",
]
fragments = st.sampled_from(sorted(set(PIECES)) + ODD) | st.text(max_size=4)
atoms = st.sampled_from(["p", "SA", "tau", "T0", "series", "base.line", "0", "1", "2.5", "1e99", "1e-299", "200"])


def formulas(leaves, operators, functions):
    def grow(parts):
        return (
            st.builds("{} {} {}".format, parts, st.sampled_from(operators), parts)
            | st.builds("-{}".format, parts)
            | st.builds(
                "{}({})".format, st.sampled_from(functions), st.lists(parts, min_size=1, max_size=3).map(", ".join)
            )
            | st.builds("({})".format, parts)
        )

    return st.recursive(leaves, grow, max_leaves=8)


@pytest.fixture(scope="module")
def directory(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz")


def read_or_refuse(directory, content, **beside):
    try:
        assert len(load(directory, content, **beside).digest) == 64
    except TableError as error:
        assert error.cause
        assert "\n" not in error.cause


@quick
@given(st.binary(max_size=40), st.integers(0, len(SAMPLE)), st.sampled_from(["utf-8", "utf-16", "cp1252"]))
def test_stray_bytes(directory, stray, position, encoding):
    data = SAMPLE.encode(encoding)
    read_or_refuse(directory, data[:position] + stray + data[position:])


@quick
@given(st.dictionaries(st.integers(0, len(PIECES) - 1), fragments, min_size=1, max_size=3))
def test_edited_tables(directory, edits):
    read_or_refuse(directory, "".join(edits.get(index, piece) for index, piece in enumerate(PIECES)))


@quick
@given(st.lists(st.sampled_from([*',;\t"\n#vijk01.-/e×^ ', "sep=", "1,0,0,0\n", "v,i,j,k\n"]), max_size=20))
def test_csv_files(directory, pieces):
    read_or_refuse(directory, edited("rows:\n" + ROWS, "rows: rows.csv\n"), rows_csv="".join(pieces))


@quick
@given(
    st.sampled_from(["T0 / base.ten", "SA * p", "u < 80", "series(SA, CT, 0)"]),
    formulas(atoms, ["+", "*", "/", "^", "<", "and"], ["exp", "log", "sqrt", "diff", "select", "complex", "series"]),
)
def test_any_formula_in_any_place(directory, old, formula):
    read_or_refuse(directory, edited(old, formula))


PYTHON_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}


def from_python(node):
    match node:
        case ast.BinOp(left, operator, right):
            return Call(PYTHON_OPERATORS[type(operator)], (from_python(left), from_python(right)))
        case ast.UnaryOp(_, operand):
            return Call("neg", (from_python(operand),))
        case ast.Call(function, arguments):
            return Call(function.id, tuple(map(from_python, arguments)))
    return Name(node.id)


@quick
@given(formulas(st.sampled_from("abc"), list(PYTHON_OPERATORS.values()), ["f"]))
def test_precedence_is_that_of_python(text):
    expected = from_python(ast.parse(text, mode="eval").body)
    assert parse(text) == expected
    assert parse(show(expected)) == expected


def test_conditions_and_signs():
    assert parse("not a < b <= c or d > a and ln(b) == c") == parse(
        "(not (a < b and b <= c)) or ((d > a) and (log(b) == c))"
    )
    assert parse("-2^2") == Call("neg", (Call("**", (Number(2), Number(2))),))


@quick
@given(st.integers(-(10**30), 10**30), st.integers(-250, 60))
def test_decimals_are_read_exactly(mantissa, exponent):
    text = str(Decimal(f"{mantissa}e{exponent}"))
    assert read_number(text) == Fraction(text)
    assert Fraction(show_number(Fraction(text))) == Fraction(text)
