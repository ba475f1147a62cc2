"""`teosgen vendor` as a user meets it: names, tables, the header, refusals and the examples."""

import re
import shlex
import subprocess
import sys

import gsw
import numpy as np
import pytest
from vendor_tools import C_WARNINGS, FORTRAN_WARNINGS, imported, vendor

from teosgen.cli import main
from teosgen.tables import load_table, shipped_directory
from teoslib import if97_1
from tools import ROOT, require_tool, run

TEOSGEN = (sys.executable, "-m", "teosgen")
# Its names and its text are awkward in one language or another.
AWKWARD = r"""
format: 1
name: mine
kind: ocean_density
source: "ends */ a comment \"\"\" and\na line ??/ \\"
inputs:
  wp: {unit: g/kg, range: [0, 40], description: "*/ \"\"\" \\"}
  i: {unit: degC, range: [0, 30]}
  merge: {unit: dbar, range: [0, 5000]}
formulas:
  cancels: {value: "sqrt(100000000 + i) - sqrt(100000000 + wp)", public: true}
value: 1000 + 0.8 * wp - 0.2 * i + 0.004 * merge
checks:
  - {function: rho, at: [10, 5, 1000], expect: 1011.00000000}
"""


def self_test(folder, language):
    if language == "python":
        return subprocess.run([sys.executable, folder / "teos_selftest.py"], capture_output=True, text=True)
    if language == "c":
        run(require_tool("gcc"), "-std=c99", *C_WARNINGS, "teos.c", "teos_selftest.c", "-lm", cwd=folder)
    else:
        run(require_tool("gfortran"), *FORTRAN_WARNINGS, "teos.f90", "teos_selftest.f90", cwd=folder)
    return subprocess.run([folder / "a.out"], capture_output=True, text=True)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(("language", "file"), [("c", "teos.c"), ("fortran", "teos.f90"), ("python", "teos.py")])
def test_holds_only_what_is_needed_and_says_where_it_came_from(tmp_path, language, file):
    vendor(tmp_path, language, "gsw48.rho")
    code, table = (tmp_path / file).read_text(), load_table(shipped_directory() / "gsw48.yaml")
    for part in code.split("The same for arrays"):  # Fortran repeats a kernel there
        assert len(re.findall(r"\d\.\d{10}", part)) <= 48
    assert not re.search(r"alpha|(exp|log)\(|min\((?!block_size)|smaller|_only_where", code, re.IGNORECASE)
    described = (tmp_path / "teos.h").read_text() if language == "c" else code
    for fact in ("MIT", table.source, table.digest, "g/kg, 0 to 42", f"teosgen vendor gsw48.rho --lang {language}"):
        assert fact in described


@pytest.mark.parametrize(
    ("name", "tables"),
    [
        ("gsw48.rho", "gsw48"),
        ("gsw75.rho", "gsw75 ocean_constants"),  # its salinity is reduced by that of the standard ocean
        ("gsw48.enthalpy", "gsw48 ocean_constants"),  # for cp0
        ("gsw48.p_from_z", "gsw48 gsw_column gsw_gravity ocean_constants"),
        ("gsw.rho_t_exact", "iapws08 iapws09 ocean_constants"),
        ("sia.ice_density_si", "iapws06"),
    ],
)
def test_cites_the_tables_whose_numbers_it_holds_and_no_others(tmp_path, name, tables):
    header = (vendor(tmp_path, "c", name) / "teos.h").read_text()
    assert re.findall(r"Table (\w+), sha256", header) == tables.split()


@pytest.mark.parametrize("language", ["c", "fortran", "python"])
def test_the_self_test_says_where_its_values_come_from(tmp_path, language):
    (path,) = vendor(tmp_path, language, "gsw48.rho").glob("teos_selftest.*")
    source = load_table(shipped_directory() / "gsw48.yaml").checks[0].source
    assert source and source[:40] in path.read_text()
    assert "PUBLISHED" not in path.read_text()


@pytest.mark.parametrize("language", ["c", "fortran", "python"])
def test_a_table_of_ones_own_with_awkward_names_and_text(tmp_path, language):
    (tmp_path / "my.yaml").write_text(AWKWARD)
    vendor(tmp_path, language, "mine", "--table", tmp_path / "my.yaml")
    done = self_test(tmp_path, language)
    assert done.returncode == 0
    assert re.match(r"[1-9]\d* tabulated", done.stdout)


@pytest.mark.parametrize("language", ["c", "fortran", "python"])
def test_the_self_test_fails_when_a_check_value_no_longer_holds(tmp_path, capsys, language):
    (tmp_path / "my.yaml").write_text(AWKWARD.replace("0.004", "0.005"))
    vendor(tmp_path, language, "mine.rho", "--table", tmp_path / "my.yaml")
    assert "my.yaml:14: the self-test will fail" in capsys.readouterr().err
    done = self_test(tmp_path, language)
    assert done.returncode == 1
    assert re.match(r"MISSED mine_rho\(.*got 1012.*tabulated 1011", done.stdout)


def test_float32_is_judged_for_a_table_of_ones_own(tmp_path, capsys):
    (tmp_path / "my.yaml").write_text(AWKWARD)
    vendor(tmp_path, "c", "mine", "--table", tmp_path / "my.yaml", "--precision", "float32")
    assert "left out mine.cancels: it needs float64" in capsys.readouterr().err


@pytest.mark.parametrize("own", [("--table", "my tables/my.yaml", "mine.rho"), ("gsw48.rho",)])
def test_the_command_in_the_header_remakes_the_files(tmp_path, monkeypatch, own):
    monkeypatch.chdir(tmp_path)
    for folder in ("my tables", "coefficients"):
        (tmp_path / folder).mkdir()
    (tmp_path / "my tables/my.yaml").write_text(AWKWARD)
    shipped = (shipped_directory() / "gsw48.yaml").read_text()
    (tmp_path / "coefficients/gsw48.yaml").write_text(shipped.replace("9.998420897506056", "9.9984375"))
    out = vendor(tmp_path / "src/eos", "c", *own, "--prefix", "eos", "--clamp")
    before = contents(out)
    assert (b"999.84375" in before["eos.c"]) == ("gsw48.rho" in own)
    command = re.search(r"\*     (.*teosgen vendor.*)", (out / "eos.h").read_text())[1]
    assert str(tmp_path) not in command
    for name in before:
        (out / name).unlink()
    run("sh", "-c", command.replace("teosgen", shlex.join(TEOSGEN), 1), cwd=out)
    assert contents(out) == before


def test_a_whole_module_has_every_function_and_names_what_it_leaves_out(tmp_path, capsys):
    vendor(tmp_path, "python", "if97_1", "bsq55")
    assert re.search(r"left out .*bsq55\.Nsquared.*: it ", capsys.readouterr().err)
    assert {f"if97_1_{name}" for name in if97_1.__all__} < set(imported(tmp_path / "teos.py").__all__)
    assert self_test(tmp_path, "python").returncode == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("gsw75.rhoo", "did you mean 'gsw75.rho'"),
        ("gsw57.rho", "did you mean 'gsw75'"),
        ("gsw75.", "there is no function"),
        ("my.yaml", "give it with --table"),
        ("ocean_constants", "gives no module"),
        ("gsw.SA_from_SP", "cannot be vendored: it needs the atlas"),
        ("gsw75.geo_strf_dyn_height", "cannot be vendored: .*not point by point"),
        ("gsw75.rho --prefix 9lives", "the prefix must be a letter"),
        ("gsw75.rho --prefix ../up", "the prefix must be a letter"),
        ("gsw75.rho --prefix math", "would hide"),
        ("gsw75.rho --prefix merge", "has a meaning"),
        ("gsw75.rho_second_derivative_wrt_pressure --prefix a_prefix_of_24_letters_x", "longer than Fortran's 63"),
        ("gsw75.rho --table missing.yaml", "missing.yaml"),
        ("gsw75.rho --table my.yaml", "none of these functions uses my.yaml"),
    ],
)
def test_bad_input_gets_one_message_and_no_output(tmp_path, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.yaml").write_text(AWKWARD)
    assert main(["vendor", *arguments.split(), "--lang", "fortran", "--out", "out"]) == 2
    assert re.fullmatch(f"teosgen: .*{message}.*\n", capsys.readouterr().err)
    assert not (tmp_path / "out").exists()


def test_a_file_of_the_users_is_never_overwritten(tmp_path, capsys):
    vendor(tmp_path, "c", "gsw48.rho")
    (tmp_path / "teos.h").write_text("/* mine */")
    before = contents(tmp_path)
    assert main(["vendor", "gsw75.rho", "--lang", "c", "--out", str(tmp_path)]) == 2
    assert "teos.h was not written by teosgen" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_names_match_whatever_their_case(tmp_path, capsys):
    vendor(tmp_path, "c", "GSW75.Rho", "gsw75.rho", "gsw75.SIGMA0")
    assert re.findall(r"double (teos_\w+)\(", (tmp_path / "teos.h").read_text()) == [
        "teos_gsw75_rho",
        "teos_gsw75_sigma0",
    ]
    assert main(["vendor", "gsw.ct_from_ptt", "--lang", "c", "--out", str(tmp_path)]) == 2
    assert "did you mean 'gsw.CT_from_pt'" in capsys.readouterr().err


@pytest.mark.parametrize("edit", ["{}/* mine */\n", "/* Our banner */\n{}"])
def test_an_edited_file_is_replaced_only_by_force(tmp_path, capsys, edit):
    header = vendor(tmp_path, "c", "gsw48.rho") / "teos.h"
    header.write_text(edit.format(header.read_text()))
    before = contents(tmp_path)
    assert main(["vendor", "eos80.rho", "--lang", "c", "--out", str(tmp_path)]) == 2
    assert re.search("teos.h has been edited.*--force", capsys.readouterr().err)
    assert contents(tmp_path) == before
    assert "teos_eos80_rho" in (vendor(tmp_path, "c", "eos80.rho", "--force") / "teos.h").read_text()


def test_every_edited_file_is_named(tmp_path, capsys):
    vendor(tmp_path, "c", "eos80.rho")
    for name in ("teos.c", "teos.h"):
        (tmp_path / name).write_text((tmp_path / name).read_text() + "/* mine */\n")
    assert main(["vendor", "eos80.rho", "--lang", "c", "--out", str(tmp_path)]) == 2
    assert re.search("teos.c, .*teos.h have been edited", capsys.readouterr().err)


def test_files_that_no_longer_belong_are_named(tmp_path, capsys):
    vendor(tmp_path, "c", "gsw.grav", "--interface", "gsw")
    assert "earlier" not in capsys.readouterr().err
    vendor(tmp_path, "c", "eos80.rho")
    assert "an earlier one: gswteos-10.h, gsw_oceanographic_toolbox.c, CMakeLists.txt" in capsys.readouterr().err


def assert_is_the_stratification(output):
    p = [0, 50, 100, 250, 500, 1000, 2000, 4000]
    SA, CT = [36.6, 36.6, 36.7, 36.5, 35.8, 35.2, 35.1, 35.05], [25, 24, 21, 18, 13, 6, 3.5, 2]
    N2, p_mid = gsw.Nsquared(SA, CT, p, lat=30)
    printed = np.loadtxt(output.splitlines()[-len(N2) :])
    np.testing.assert_allclose(printed[:, [0, 2]].T, [p_mid, N2], rtol=1e-7)


def test_the_c_example(tmp_path):
    cmake = require_tool("cmake")
    run(cmake, "-S", ROOT / "examples/stratification_c", "-B", tmp_path, f"-DTEOSGEN={';'.join(TEOSGEN)}")
    run(cmake, "--build", tmp_path)
    run(tmp_path / "teos_selftest")
    assert_is_the_stratification(run(tmp_path / "stratification").stdout)


def test_the_fortran_example(tmp_path):
    settings = (f"FC={require_tool('gfortran')}", f"TEOSGEN={shlex.join(TEOSGEN)}", f"BUILD={tmp_path}")
    folder = ROOT / "examples/stratification_fortran"
    assert_is_the_stratification(run(require_tool("make"), "--no-print-directory", *settings, cwd=folder).stdout)
