"""Tables beyond the limits are refused, and below them the work is in proportion to the rows."""

import cProfile
import pstats

import pytest

from tests.tables.test_samples import BASE, ROWS, SAMPLE, edited, load, refusal


def rows(count):
    return "".join(
        f"      - [1.{index}e-3, {index % 25}, {index // 25 % 25}, {index // 625}]\n" for index in range(count)
    )


def with_formulas(lines):
    return edited("formulas:\n", "formulas:\n" + "".join(f"  {line}\n" for line in lines))


def squares(first):
    return edited(
        "constants:\n", f"constants:\n  c0: {first}\n" + "".join(f"  c{n + 1}: c{n} * c{n}\n" for n in range(60))
    )


ALIAS_TOWER = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
BEYOND = {
    "1000000 bytes": SAMPLE + "#" * 1_000_000,
    "100000 values": ALIAS_TOWER,
    "100 YAML aliases": "a: &a 1\nb: [" + "*a, " * 101 + "]",
    "20 levels": "a: " + "[" * 21 + "]" * 21,
    "nest": "a: " + "[" * 500_000,  # some releases of libyaml stop this themselves
    "5000 characters": edited("Müller", "x" * 5001),
    "10000 entries": edited(ROWS, rows(10_001)),
    "1000 entries": with_formulas(f"f{n}: p" for n in range(1001)),
    "60 digits": edited("1000.5", "0." + "1" * 61),
    "limit of 200": edited("[1000.5, 0,", "[1000.5, 201,"),
    "exponent 3.8742e+08": edited("SA * p", "9**9**9"),
    "exponent 8e+06": edited("SA * p", "((((SA/41)**200)**200)**200)**200"),
    "exponent 65536": edited(
        "  mixed:", "  m0: p\n" + "".join(f"  m{n + 1}: m{n} * m{n}\n" for n in range(40)) + "  mixed:"
    ),
    "exponent 125000": with_formulas(["f: p**50", "g: f(f(f(p)))"]),
    "exponent 120000": edited("p / 1e4", "(p**30)**200", edited("1/3, 0, 1]", "1/3, 0, 20]")),
    "limit is 1e100": squares("2"),
    "100000 digits": squares("1.000000000000000000000000000001"),
    "60 levels": edited("SA * p", "(" * 2000 + "p" + ")" * 2000),
    "150 operations": edited("SA * p", "p" + "+p" * 2000),
    "formula has more than the limit of 50000": edited("SA * p", "select(0<" * 25 + "p" + "<1,0,1)" * 25),
    "formulas have more than the limit of 50000": with_formulas(f"f{n}: p" + "+p" * 100 for n in range(300)),
    "30 levels of definitions": with_formulas(["f0: p", *(f"f{n + 1}: f{n}" for n in range(900))]),
    "300000 symbols": edited(ROWS, rows(3000), edited("p / 1e4", "p" + "+p" * 100)),
    "6 names": with_formulas(["f: diff(series" + ", p" * 7 + ")"]),
    "nested 6 deep": SAMPLE + "  - {function: f, expect: 1, at: " + "[{function: f, at: " * 6 + "[1]" + "}]" * 6 + "}",
}


@pytest.mark.filterwarnings("ignore::teosgen.TableWarning")
@pytest.mark.parametrize("cause", BEYOND)
def test_beyond_a_limit(tmp_path, cause):
    error = refusal(tmp_path, BEYOND[cause])
    assert cause in error.cause


def test_too_many_rows_in_a_csv_file(tmp_path):
    error = refusal(tmp_path, edited("rows:\n" + ROWS, "rows: rows.csv\n"), rows_csv="1,0,0,0\n" * 100_000)
    assert "10000 rows" in error.cause


def test_too_long_a_chain_of_tables(tmp_path):
    chain = {f"t{n}_yaml": BASE + f"uses: {{next: t{n + 1}}}" for n in range(40)}
    assert "32 tables" in refusal(tmp_path, edited("{base: base}", "{base: t0}"), **chain).cause


def test_ten_times_the_rows_take_at_most_ten_times_the_calls(tmp_path):
    calls = []
    for count in (200, 2000):
        with cProfile.Profile() as profile:
            assert len(load(tmp_path, edited(ROWS, rows(count))).sums["series"].rows) == count
        calls.append(pstats.Stats(profile).total_calls)
    assert calls[1] < 10 * calls[0]
