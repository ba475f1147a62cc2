"""What is legal but doubtful opens, with a warning that has its file, line and cause."""

import warnings
from fractions import Fraction
from pathlib import Path

import pytest

from teosgen import TableWarning
from teosgen.tables import load_table, shipped_directory
from tests.tables.test_samples import ROWS, edited, line_of, load, refusal
from toy_tables import write_table

pytestmark = pytest.mark.filterwarnings("error")
FLUID = "inputs: {T: {unit: K, range: [200, 400]}, D: {unit: kg/m3, range: [0, 100]}}"


def only_warning(read):
    with pytest.warns(TableWarning) as caught:
        table = read()
    (warning,) = caught
    assert Path(warning.filename).parent == Path(__file__).parent
    return table, warning.message


@pytest.mark.parametrize("kind", ["4", "8", "16"])
@pytest.mark.parametrize(
    ("old", "new"), [("1000.5", "-{}"), ("1/3", "1/{}"), ("273.15", "{}"), ("SA * p", "SA*{} - p"), ("1031.20", "{}")]
)
def test_a_group_of_digits_that_may_be_a_fortran_kind(tmp_path, kind, old, new):
    text = edited(old, new.format(f"0.770_{kind}"))
    table, warning = only_warning(lambda: load(tmp_path, text))
    assert (warning.path.name, warning.line) == ("table.yaml", line_of("0.770_", text))
    assert f"is read as 0.770{kind};" in warning.cause and "the number is 0.770." in warning.cause
    assert table.digest == load(tmp_path, edited(old, new.format(f"0.770{kind}"))).digest


def test_such_a_number_in_a_csv_file_is_placed_there(tmp_path):
    text = edited("rows:\n" + ROWS, "rows: rows.csv\n")
    _, warning = only_warning(lambda: load(tmp_path, text, rows_csv="1,0,0,0\n0.770_8,1,0,0\n"))
    assert (warning.path.name, warning.line) == ("rows.csv", 2)


@pytest.mark.parametrize(
    ("spelling", "value"),
    [
        *((f"0.770_{kind}", "0.77") for kind in ("dp", "WP", "r8", "real64", "dbl_kind", "SHR_KIND_R8", "c_double")),
        ("1.5e-3_dp", "0.0015"),
        ("1.5e-3_8", "0.0015"),
        ("2._8", "2"),
        ("2_wp", "2"),
        ("0.770_8_dp", "0.7708"),
        ("0.770_8e1", "7.708"),
        ("0.770_123_8", "0.7701238"),
        ("0.770_5", "0.7705"),
        ("9.5 _d -2", "0.095"),
    ],
)
def test_a_number_with_one_reading_needs_no_warning(tmp_path, spelling, value):
    table = load(tmp_path, edited("1000.5", spelling, edited("SA * p", f"SA * {spelling}-p")))
    assert table.sums["series"].rows[0][0] == Fraction(value)
    assert table.variables["mixed"].arguments[0].arguments[1].value == Fraction(value)


@pytest.mark.parametrize("old", ["1000.5", "SA * p"])
def test_an_ending_that_is_neither_a_group_nor_surely_a_kind(tmp_path, old):
    assert "write 0.77 if _8 is a Fortran kind, or else 0.778" in refusal(tmp_path, edited(old, "0.77_8")).cause
    assert "not a number" in refusal(tmp_path, edited(old, "2_SA")).cause


def fluid(folder, section):
    return load_table(write_table(folder / "toy.yaml", "helmholtz", FLUID, section, "value: T * log(D)"))


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("formulas: {saturated_vapor_guess: T}", "did you mean 'saturated_vapour_guess'?"),
        ("formulas: {Saturation_Presure_guess: T}", "did you mean 'saturation_pressure_guess'?"),
        ("formulas: {close_liquid_geuss: T, other: close_liquid_geuss}", "did you mean 'close_liquid_guess'?"),
        ("constants: {densest_gues: 1200}", "did you mean 'densest_guess'?"),
        ("constants: {T_t: 273.16}", "did you mean 'Tt'?"),
        ("constants: {rho_c: 322}", "did you mean 'rhoc'?"),
        ("extra_inputs: {P: {unit: Pa, range: [0, 1e9]}}", "did you mean 'p'?"),
        ("variables: {saturated_liquid_guess: T}", "no effect as a variable"),
    ],
)
def test_a_misspelt_name_with_a_meaning(tmp_path, section, cause):
    _, warning = only_warning(lambda: fluid(tmp_path, section))
    assert warning.line == 6 and cause in warning.cause


@pytest.mark.parametrize(
    "section",
    [
        "constants: {Tr: 1, Tb: 2, pt: 3, rho0: 4, rhot: 5, r: 6, Rm: 7, c: 8}",
        "constants: {Tc: 647, tc: 374}",
        "constants: {T_c: 647}\nvariables: {tau: T_c / T}",
        "formulas: {saturation_pressure: T, saturated_liquid: T, density_guess: T, cold_liquid_guess: T}",
    ],
)
def test_innocent_names(tmp_path, section):
    assert fluid(tmp_path, section).name == "toy"


@pytest.mark.parametrize(("role", "meant"), [("funel", "funnel"), ("tool_box", "toolbox")])
def test_a_misspelt_role(tmp_path, role, meant):
    _, warning = only_warning(lambda: load(tmp_path, edited("{base: base}", f"{{base: base, {role}: base}}")))
    assert warning.line == 5 and f"did you mean '{meant}'?" in warning.cause


def test_a_power_of_a_power_above_the_limit_for_one(tmp_path):
    text = edited("SA * p", "((SA / 41)**20)**20")
    _, warning = only_warning(lambda: load(tmp_path, text))
    assert warning.line == line_of("SA / 41", text) and "exponent 400" in warning.cause


def test_no_shipped_table_is_doubtful():
    with warnings.catch_warnings(record=True, action="always") as caught:
        tables = [load_table(path) for path in shipped_directory().glob("*.yaml")]
    assert tables and not caught
