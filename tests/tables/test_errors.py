"""What is ambiguous or wrong is refused with its file, line and cause."""

import os

import pytest

from teosgen.errors import TableError
from teosgen.tables import load_table
from tests.tables.test_samples import BASE, ROWS, SAMPLE, edited, line_of, load, refusal

# The text to replace, its replacement, and a part of the message. The fault is on the line of that text.
NUMBERS = [
    ("1000.5", "1000,5", "decimal comma"),
    ("1000.5", '"1000,5"', "decimal comma"),
    ("273.15", "273,15", "decimal comma"),
    ("[0, 42]", "[0, 42,5]", "decimal comma"),
    ("1031.20", "1031,20", "decimal comma"),
    ("SA * p", "1,5 * p", "decimal comma"),
    ("SA * p", "1·5 * p", "decimal point"),
    ("1000.5", "1O00.5", "letter 'O'"),
    ("273.15", "27l.15", "letter among the digits"),
    ("1000.5", "0x10", "letter 'x'"),
    ("1000.5", "1000.5 2", "in threes"),
    ("1000.5", "1.000.5", "not a number"),
    ("1000.5", "1.2 × 103", "lost its superscript"),
    ("273.15", "1.2 × 10−3", "lost its superscript"),
    ("SA * p", "p / 1.2 × 10^3", "ambiguous"),
    ("SA * p", "p^-2 × 10^1", "ambiguous"),
    ("1000.5", ".nan", "not a finite number"),
    ("273.15", "-.inf", "not a finite number"),
    ("1000.5", "1e999999999999", "too large"),
    ("1000.5", "1e100", "too large"),
    ("1000.5", "1e-400", "too small"),
    ("1/3", "1/0", "divides by zero"),
]
STRUCTURE = [
    ("format: 1", "format: 2\nnovelty: 1", "newer"),
    ("format: 1\n", "", "'format' is missing"),
    ("kind: ocean_density", "kind: ocean_densty", "did you mean 'ocean_density'"),
    ("variables:", "varaibles:", "did you mean 'variables'"),
    ("columns:", "colums:", "did you mean 'columns'"),
    ("  mixed:", "  tau:", "repeated; it is also on line 16"),
    ("  mixed:", "  T0:", "also the constant on line 13"),
    ("  surface:", "  value:", "kept for the table's own value"),
    ("  mixed:", "\tmixed:", "not tabs"),
    ("[v, i, j, k]", "[v, i, j, p]", "also the input"),
    ("[v, i, j, k]", "[v, i, j, j]", "already a column"),
    ("[101.342743, 0, 1, 0]", "[101.342743, 0, 1]", "a column is missing"),
    ("[101.342743, 0, 1, 0]", "[101.342743, 3/2, 0, 0]", "repeated term: the row on line 26"),
    ("[101.342743, 0, 1, 0]", "101.342743, 0, 1, 0", "must be a list"),
    ("rows:\n" + ROWS, "rows: []\n", "no rows"),
    ("rows:\n" + ROWS, "rows: absent.csv\n", "cannot read"),
    ("rows:\n" + ROWS, "rows: ../rows.csv\n", "beside the table"),
    ("[-2, 40]", "[40, -2]", "first below the second"),
    ("public: true", "public: perhaps", "true or false"),
    ("{base: base}", "{base: iapws59}", "did you mean 'iapws"),
    ("{base: base}", "{base: ../base}", "leave out any directory"),
    ("{base: base}", "{base: table}", "cycle of tables"),
    ("name: sample", "name: base", "also that of"),
    ("Müller", "!!python/object/apply:print", "tag"),
    ("Müller", "\x07", "control character"),
    ("1031.20", "1/3", "no last digit"),
    ("rtol: 1e-3", "rtol: -1e-3", "negative"),
    ("[35, 10, 0]", "[35, 10]", "2 values for 3 inputs"),
    ("rho, at: [35, 10, 1000]", "gravity, at: [1]", "1 value for 2 inputs"),
    ("function: rho, at: [35, 10, 1000]", "at: [1]", "either 'function' or 'formula'"),
    ("diff(series, tau)", "gravity", "extra input 'lat'"),
]
FORMULAS = [
    ("SA * p", "Sa * p", "did you mean 'SA'"),
    ("SA * p", "sqr(p)", "did you mean 'sqrt'"),
    ("base.line", "base.lin", "did you mean 'base.line'"),
    ("SA * p", "SA p", "operator missing"),
    ("SA * p", "SA(p)", "not a function"),
    ("SA * p", "(SA * p", "ends too early"),
    ("SA * p", "__import__('os')", "unexpected"),
    ("SA * p", "p.__class__", "unknown symbol"),
    ("SA * p", "exp(SA, p)", "takes 1 argument, not 2"),
    ("SA * p", "series", "cannot be used here"),
    ("T0 / base.ten", "CT", "cannot be used here"),
    ("T0 / base.ten", "1 / (base.ten - 10)", "divides by zero"),
    ("T0 / base.ten", "log(-T0)", "no finite real value"),
    ("series(SA, CT, 0)", "series(SA, CT)", "takes 3 arguments (SA, CT, p), not 2"),
    ("series(SA, CT, 0)", "surface + 1", "cycle of definitions: surface -> surface"),
    ("9.78 + shape", '"gravity(1, 2)"', "cycle"),
    ("9.78 + shape", "max(p, 2)", "put text that has a comma in quotes"),
    ("series(SA, CT, 0)", "v", "unknown symbol 'v'"),
    ("series(SA, CT, 0)", "diff(series, mixed)", "variable of one input"),
    ("series(SA, CT, 0)", "diff(series)", "'diff' takes"),
    ("series(SA, CT, 0)", "1 + (p < 0)", "is a condition, where a number is wanted"),
    ("u < 80", "u", "where a condition is wanted"),
    ("u < 80", "u = 80", "written =="),
    ("base.line", "complex(1, p)", "use real(z)"),
    ("base.line", "gravity", "may not depend on the extra input 'lat'"),
    ("p < 100", "lat < 0", "may not depend on the extra input 'lat'"),
]
NAMES = [
    *(
        ("name: sample", f"name: {name}", "cannot be")
        for name in ["a-b", "../a", "_a", "class", "gsw", "NUL", "a" * 25]
    ),
    *(("  lat:", f"  {name}:", "cannot be") for name in ["φ", "lambda", "double", "new", "out", "kwargs", "a__b", "n"]),
    *(("  gravity:", f"  {name}:", "cannot be") for name in ["int", "valid", "exp", "g" * 33]),
    ("  lat:", "  P:", "letter case"),
    ("  surface: series(SA, CT, 0)", "  Gravity: {value: p, public: true}", "letter case"),
]
CASES = NUMBERS + STRUCTURE + FORMULAS + NAMES


@pytest.mark.parametrize(("old", "new", "cause"), CASES, ids=[ascii(new[:30]) for _, new, _ in CASES])
def test_a_fault_has_its_place_and_cause(tmp_path, old, new, cause):
    error = refusal(tmp_path, edited(old, new))
    assert cause in error.cause
    assert str(error) == f"{tmp_path / 'table.yaml'}:{line_of(old)}: {error.cause}"


SALINE = """\
format: 1
name: salt
kind: saline_gibbs
source: none
uses: {water: iapws09}
inputs:
  S: {unit: kg/kg, range: [0, 1]}
  T: {unit: K, range: [0, 1]}
  p: {unit: Pa, range: [0, 1]}
value: S * T * p
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("unit: Pa", "unit: MPa", 9, "pressure in Pa"),
        ("unit: kg/kg", "unit: g/kg", 7, "salinity in kg/kg"),
        ("saline_gibbs", "gibbs", 7, "has 2 inputs (temperature, pressure), not 3"),
        ("saline_gibbs", "constants", 7, "has no 'inputs'"),
        ("{water: iapws09}", "{}", 5, "needs its pure water"),
        ("iapws09", "base", 5, "helmholtz or gibbs"),
        ("value: S * T * p\n", "", 3, "'value' is missing"),
    ],
)
def test_what_a_kind_needs(tmp_path, old, new, line, cause):
    error = refusal(tmp_path, edited(old, new, SALINE))
    assert error.line == line
    assert cause in error.cause


def test_a_fixed_unit_has_one_spelling(tmp_path):
    assert load(tmp_path, edited("kg/kg", "kg kg⁻¹", SALINE)).inputs["S"].unit == "kg/kg"


def test_a_fault_in_a_used_table_is_placed_there(tmp_path):
    error = refusal(tmp_path, base_yaml=edited("ten * p", "tem * p", BASE))
    assert (error.path.name, error.line) == ("base.yaml", 8)


def test_a_used_formula_needs_arguments_where_the_inputs_differ(tmp_path):
    base = BASE.replace(" p", " x")
    assert "base.line(x)" in refusal(tmp_path, base_yaml=base).cause
    assert load(tmp_path, edited("series + base.line", "base.line(CT)"), base_yaml=base).formulas[
        "value"
    ].arguments == ("CT",)


@pytest.mark.parametrize(
    ("content", "cause"), [("# nothing\n", "empty"), ("[1]", "must be a mapping"), (f"{SAMPLE}---\n{SAMPLE}", "second")]
)
def test_a_file_holds_one_table(tmp_path, content, cause):
    assert cause in refusal(tmp_path, content).cause


def test_only_a_regular_file_is_read(tmp_path):
    os.mkfifo(tmp_path / "pipe.yaml")
    for name, cause in [
        ("absent.yaml", "cannot read"),
        ("pipe.yaml", "not a regular file"),
        (".", "not a regular file"),
    ]:
        with pytest.raises(TableError, match=cause):
            load_table(tmp_path / name)
