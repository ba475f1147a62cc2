"""A small table that uses the whole format, and what the reader makes of it. The other table tests edit it."""

import shutil
from fractions import Fraction

import pytest

from teosgen.errors import TableError
from teosgen.tables import Call, Name, Number, load_table, shipped_directory
from tools import ROOT, run_python

ROWS = """\
      - [1000.5, 0, 0, 0]
      - [-0.0012, 1.5, 0, 0]
      - [101.342743, 0, 1, 0]
      - [0.00001, 1/3, 0, 1]
"""
SAMPLE = f"""\
format: 1
name: sample
kind: ocean_density
source: Müller (2001), 5 °C
uses: {{base: base}}
inputs:
  SA: {{unit: g/kg, range: [0, 42], description: Absolute Salinity}}
  CT: {{unit: degC, range: [-2, 40]}}
  p: {{unit: dbar, range: [0, 1e4]}}
extra_inputs:
  lat: {{unit: degree, range: [-90, 90]}}
constants:
  T0: {{value: 273.15, unit: K}}
  scale: T0 / base.ten
variables:
  tau: (CT + T0) / scale
  mixed: SA * p
sums:
  series:
    term: v * SA**i * tau**j * u**k
    columns: [v, i, j, k]
    let: {{u: p / 1e4}}
    where: u < 80
    rows:
{ROWS}\
formulas:
  gravity: {{value: 9.78 + shape, unit: m/s2, public: true}}
  shape: {{value: 0.0012 * sin_degrees(lat)**2, where: p >= 0}}
  surface: series(SA, CT, 0)
value: series + base.line
region: 0 <= SA < 40 or p < 100
checks:
  - {{function: rho, at: [35, 10, 1000], expect: 1031.20}}
  - {{formula: "diff(series, tau)", at: [35, 10, 0], expect: -200, rtol: 1e-3, atol: 0.5}}
  - {{function: rho, at: [35, {{function: pair, at: [2.50], field: first}}, 0], expect: 1.0e3}}
"""
BASE = """\
format: 1
name: base
kind: fit
source: none
inputs:
  p: {unit: dbar, range: [0, 1]}
constants: {ten: 10}
formulas: {line: ten * p}
"""


def edited(old, new, text=SAMPLE):
    assert text.count(old) == 1
    return text.replace(old, new)


def load(directory, content=SAMPLE, **beside):
    """Write a table, with files such as `rows_csv` beside it, and read it."""
    for name, data in {"table_yaml": content, "base_yaml": BASE, **beside}.items():
        (directory / name.replace("_", ".")).write_bytes(data.encode() if isinstance(data, str) else data)
    return load_table(directory / "table.yaml")


def refusal(directory, content=SAMPLE, **beside):
    with pytest.raises(TableError) as caught:
        load(directory, content, **beside)
    return caught.value


def line_of(fragment, text=SAMPLE):
    return text.count("\n", 0, text.index(fragment)) + 1


def test_numbers_are_exact(tmp_path):
    table = load(tmp_path)
    assert table.sums["series"].rows[1] == (Fraction(-12, 10000), Fraction(3, 2), 0, 0)
    assert table.sums["series"].rows[3] == (Fraction(1, 100000), Fraction(1, 3), 0, 1)
    assert table.constants["T0"].value == Number(Fraction(27315, 100))
    assert table.inputs["CT"].range == (-2, 40)


def test_arguments_are_the_inputs_reached_in_the_order_of_the_table(tmp_path):
    table = load(tmp_path)
    assert (tuple(table.inputs), table.extra_inputs) == (("SA", "CT", "p", "lat"), ("lat",))
    assert table.sums["series"].arguments == ("SA", "CT", "p")
    assert {name: formula.arguments for name, formula in table.formulas.items()} == {
        "gravity": ("p", "lat"),
        "shape": ("p", "lat"),
        "surface": ("SA", "CT"),
        "value": ("SA", "CT", "p"),
    }
    assert table.formulas["value"].value == Call("+", (Name("series"), Name("base.line")))
    assert [name for name, formula in table.formulas.items() if formula.public] == ["gravity"]


def test_checks_have_tolerances_labels_and_lines(tmp_path):
    checks = load(tmp_path).checks
    assert [check.tolerance for check in checks] == [Fraction("0.005"), Fraction("0.7"), 50]
    assert [check.evaluation.label for check in checks] == [
        "rho(35, 10, 1000)",
        "diff(series, tau) at (35, 10, 0)",
        "rho(35, pair(2.5).first, 0)",
    ]
    assert checks[0].line == line_of("1031.20")


@pytest.mark.parametrize("default", ["", "Müller (2001), Table 2"])
def test_a_check_has_its_own_source_or_else_the_tables(tmp_path, default):
    text = edited("expect: -200,", 'expect: -200, source: "a program, version 2",') + f"check_source: {default}\n"
    assert [check.source for check in load(tmp_path, text).checks] == [default, "a program, version 2", default]


def test_a_source_with_a_comma_needs_quotes(tmp_path):
    error = refusal(tmp_path, edited("expect: -200,", "expect: -200, source: Müller, Table 2,"))
    assert error.line == line_of("expect: -200") and "in quotes" in error.cause


def test_every_shipped_check_has_a_source():
    tables = map(load_table, shipped_directory().glob("*.yaml"))
    assert [(table.name, check.line) for table in tables for check in table.checks if not check.source] == []


def test_optional_keys_that_a_table_leaves_out_do_not_enter_its_digest(tmp_path):
    """Vendored files carry the digest, so it must stay what teosgen 0.1.0 computes."""
    assert load(tmp_path).digest == "6a0a49abaf670f9f104a1dbf72069b3dcfa9857bf164c69cad2e2b98e8ab6a45"


def test_lines_are_those_of_the_names(tmp_path):
    lines = load(tmp_path).lines
    assert [lines[name] for name in ("series", "sums", "value")] == [19, 18, 33]


def test_a_table_cannot_be_changed(tmp_path):
    with pytest.raises(TypeError):
        load(tmp_path).sums["series"] = None


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("101.342743", "101.34274300000000000000001"),
        ("1031.20", "1031.2"),
        ("Müller", "Miller"),
        ("1031.20", "1031.20, source: a program"),
        ("[-2, 40]", "[-2, 41]"),
        ("u < 80", "u <= 80"),
        ("series(SA, CT, 0)", "series(CT, SA, 0)"),
        ("public: true", "public: false"),
    ],
)
def test_the_digest_follows_the_content(tmp_path, old, new):
    assert load(tmp_path, edited(old, new)).digest != load(tmp_path).digest


def test_the_digest_follows_a_used_table(tmp_path):
    assert load(tmp_path, base_yaml=edited("ten: 10", "ten: 11", BASE)).digest != load(tmp_path).digest


@pytest.mark.parametrize("path", sorted(shipped_directory().glob("*.yaml")), ids=lambda path: path.stem)
def test_a_shipped_table_reads_the_same_anywhere(tmp_path, path):
    table = load_table(path)
    assert (table.name, table.files) == (path.stem, (path,))
    assert load_table(shutil.copy(path, tmp_path / "copy.yaml")).digest == table.digest


def test_a_table_beside_the_file_comes_before_a_shipped_one(tmp_path):
    text = edited("{base: base}", "{base: base, water: iapws95}")
    assert load(tmp_path, text).uses["water"].kind == "helmholtz"
    own = edited("name: base", "name: own", BASE)
    assert load(tmp_path, text, iapws95_yaml=own).uses["water"].name == "own"


def test_the_reader_imports_neither_sympy_nor_numpy():
    code = "import sys, teosgen.tables; print(sorted({'sympy', 'numpy'} & set(sys.modules)))"
    assert run_python(code).stdout == "[]\n"


def test_the_example_in_the_manual_reads_and_gives_the_error_shown(tmp_path):
    page = (ROOT / "docs" / "table-format.md").read_text(encoding="utf-8")
    example = page.split("```yaml\n")[1].split("```")[0]
    assert load(tmp_path, example).formulas["gravity"].arguments == ("lat",)
    error = refusal(tmp_path, edited("[0.78,", "[0,78,", example))
    assert f"toy.yaml:{error.line}: {error.cause}\n" in page
