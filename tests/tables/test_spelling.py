"""Tables as people type and paste them have the content of the clean file."""

import codecs
from fractions import Fraction

import pytest
import yaml

from teosgen.tables import document
from tests.tables.test_samples import ROWS, SAMPLE, edited, load, refusal

WITH_CSV = edited("rows:\n" + ROWS, "rows: rows.csv\n")
CSV = "1000.5,0,0,0\n-0.0012,1.5,0,0\n101.342743,0,1,0\n0.00001,1/3,0,1\n"
HEADER = "v,i,j,k\n"

FILES = {
    "byte-order mark": SAMPLE.encode("utf-8-sig"),
    "UTF-16": SAMPLE.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + SAMPLE.encode("utf-16-be"),
    "UTF-16 unmarked": SAMPLE.encode("utf-16-le"),
    "UTF-32": SAMPLE.encode("utf-32"),
    "Windows-1252": edited("[-0.0012", "[–1.2 × 10^–3").encode("cp1252"),
    "CRLF": SAMPLE.replace("\n", "\r\n"),
    "CR": SAMPLE.replace("\n", "\r"),
    "no-break spaces": SAMPLE.replace(" ", "\xa0"),
    "decomposed accent": edited("ü", "u\u0308"),
    "comments and markers": "---\n" + SAMPLE.replace("\n", "  # note\n\n") + "...\n",
    "block row": edited("- [1000.5, 0, 0, 0]", "- - 1000.5\n        - 0\n        - 0\n        - 0"),
    "alias": edited("[0, 42]", "[&zero 0, 42]", edited("[0, 1e4]", "[*zero, 1e4]")),
    "key order": edited("format: 1\n", "") + "format: 1\n",
    "caret": SAMPLE.replace("**", "^"),
    "superscript": edited("(lat)**2", "(lat)²"),
    "typeset signs": edited("0 <= SA", "0 ≤ SA", edited("SA * p", "SA·p")),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_files(tmp_path, content):
    assert load(tmp_path, content).digest == load(tmp_path).digest


@pytest.mark.parametrize(
    ("spelling", "value"),
    [
        ("1e-5", "0.00001"),
        ("10005e-1", "1000.5"),
        ("1.0D-3", "0.001"),
        ("+.5E+01", "5"),
        ("010", "10"),
        ("−2.5e−1", "-0.25"),
        ("− 2.5", "-2.5"),
        ("0.101 342 743e3", "101.342743"),
        ("0.101\u2009342\u202f743 e3", "101.342743"),
        ("-8.320 446 483 7497", "-8.3204464837497"),
        ("12 345.678 9", "12345.6789"),
        ("1_000", "1000"),
        ("1.2 × 10^-3", "0.0012"),
        ("1.2x10^(-3)", "0.0012"),
        ("1.2·10⁻³", "0.0012"),
        ("−0.125 335 479 355 23 × 10⁻¹", "-0.012533547935523"),
    ],
)
def test_numbers_in_rows_constants_and_formulas(tmp_path, spelling, value):
    text = edited("1000.5", spelling, edited("273.15", spelling, edited("SA * p", f"SA * {spelling} + p")))
    table = load(tmp_path, text.replace("(CT + T0) / scale", "CT"))
    assert table.sums["series"].rows[0][0] == Fraction(value)
    assert table.constants["T0"].value.value == Fraction(value)
    assert table.variables["mixed"].arguments[0].arguments[1].value == Fraction(value)


CSV_FILES = {
    "bare": CSV,
    "header": HEADER + CSV,
    "Excel": ("sep=;\n" + (HEADER + CSV).replace(",", ";")).replace("\n", "\r\n").encode("utf-8-sig"),
    "tabs": (HEADER + CSV).replace(",", "\t").encode("utf-16"),
    "quoted": "".join('"' + line.replace(",", '", "') + '"\n' for line in CSV.splitlines()),
    "title and empty cells": "Table K.1,,,\n,,,\n" + (HEADER.upper() + CSV).replace("\n", ",,\n") + "# end\n",
    "remarks": "v,i,j,k,note\n" + CSV.replace("\n", ",\n").replace(",\n", ',"a, b"\n', 1),
    "reordered": "".join(",".join(line.split(",")[::-1]) + "\n" for line in (HEADER + CSV).splitlines()),
    "units below": HEADER + "kg/m3,,,\n" + CSV,
    "units and dashes below": HEADER + "[1/K],-,-,(1)\n" + CSV,
    "units and ones below": HEADER + "kg m-3,1,1,1\n" + CSV,
    "units beside": "v (kg/m3),i [-],j,k\n" + CSV,
    "Markdown fence": f"```csv\n{HEADER}{CSV}```\n",
    "savetxt": "# " + "".join(",".join(line.split(",")[::-1]) + "\n" for line in (HEADER + CSV).splitlines()),
}


@pytest.mark.parametrize("content", CSV_FILES.values(), ids=CSV_FILES)
def test_csv_rows(tmp_path, content):
    table = load(tmp_path, WITH_CSV, rows_csv=content)
    assert table.files == (tmp_path / "table.yaml", tmp_path / "rows.csv")
    assert table.digest == load(tmp_path).digest


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (CSV.replace("1.5", "1,5"), 2, "decimal comma"),
        (CSV.replace(",", ";").replace("1.5", "1,5"), 2, "decimal comma"),
        ("v,i,j,k,note\n" + CSV.replace("\n", ",\n").replace("1.5", "1,5"), 3, "decimal comma"),
        (CSV.replace("1000.5", "1O00.5"), 1, "letter 'O'"),
        (CSV.replace("-0.0012", "#VALUE!"), 2, "not a number"),
        (CSV.replace("1.5", ""), 2, "a number is missing"),
        (HEADER + "#REF!,,,\n" + CSV, 2, "not a number"),
        (HEADER + "l.5,,,\n" + CSV, 2, "not a number"),
        (HEADER + "l,1,1,1\n" + CSV, 2, "if this row holds units"),
        (HEADER + CSV + "kg/m3,,,\n", 6, "not a number"),
        ("v,i,jj,k\n" + CSV, 1, "'j' is missing from the header"),
        ("v,i,j,k,v\n" + CSV, 1, "'v' is repeated"),
        (CSV + "\n7,0,1,0\n", 6, "repeated term: the row on line 3"),
    ],
)
def test_faults_in_a_csv_file_are_placed_there(tmp_path, content, line, cause):
    error = refusal(tmp_path, WITH_CSV, rows_csv=content)
    assert (error.path.name, error.line) == ("rows.csv", line)
    assert cause in error.cause


@pytest.mark.parametrize(
    "content",
    [edited("Müller (2001), 5 °C", "Мамаев").encode("cp1251"), SAMPLE.encode().replace("°".encode(), b"\xb0")],
    ids=["another code page", "mixed"],
)
def test_an_encoding_is_not_guessed_wrongly(tmp_path, content):
    error = refusal(tmp_path, content)
    assert error.line == 4
    assert "save it as UTF-8" in error.cause


def test_without_libyaml(tmp_path, monkeypatch):
    expected = load(tmp_path).digest
    monkeypatch.setattr(document, "_LOADER", yaml.BaseLoader)
    assert load(tmp_path).digest == expected
    assert "nested beyond" in refusal(tmp_path, "a: " + "[" * 100_000).cause


def test_the_advice_for_a_repeated_term_keeps_both_rows(tmp_path):
    assert "move one to a second sum" in refusal(tmp_path, edited(ROWS, ROWS + "      - [7, 0, 1, 0]\n")).cause
    again = "  again: {term: v * SA**i * tau**j, columns: [v, i, j], rows: [[7, 0, 1]]}\n"
    table = load(tmp_path, edited(ROWS, ROWS + again, edited("value: series", "value: again + series")))
    assert (len(table.sums["series"].rows), table.sums["again"].rows) == (4, ((7, 0, 1),))
