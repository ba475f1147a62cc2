"""From an installed teosgen to one's own library: `copy`, an edit, and `generate --package`."""

from pathlib import Path

import pytest

import teoslib
from teosgen.cli import main
from teosgen.tables import load_table, shipped_directory
from tools import run_python
from toy_tables import GIBBS_INPUTS, command, contents, edited, refusal, write_gas, write_table

BESIDE = """if True:
    import pickle, warnings
    warnings.simplefilter("error")
    import mine, teoslib
    ours, theirs = mine.iapws09.density, teoslib.iapws09.density
    assert mine.info()["backend"] == teoslib.info()["backend"] == "c"
    assert pickle.loads(pickle.dumps(ours)) is ours and pickle.loads(pickle.dumps(theirs)) is theirs
    with mine.errstate(out_of_range="nan"):
        print(ours(400, 1e5), theirs(400, 1e5) > 0)
    print(ours(273.15, 101325), theirs(273.15, 101325))
"""


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def edit(name, old, new):
    path = Path("coefficients", f"{name}.yaml")
    edited(path, path, old, new)


def test_copy_never_overwrites_an_edit(capsys):
    command(capsys, "copy", "iapws95", "gsw48.yaml")
    assert contents(Path("coefficients")) == {
        name: (shipped_directory() / name).read_bytes() for name in ("iapws95.yaml", "gsw48.yaml")
    }
    assert "already there" in command(capsys, "copy", "iapws95")
    edit("iapws95", "value: 461.51805", "value: 461.5")
    before = contents(Path())
    assert "iapws95.yaml differs from the shipped file" in refusal(capsys, "copy", "gsw75", "iapws95")
    assert "did you mean 'gsw48'" in refusal(capsys, "copy", "gsw75", "gsw_48")
    assert contents(Path()) == before


def test_copy_takes_the_rows_along(capsys, monkeypatch):
    sums = "sums: {g: {term: a * p**k, columns: [a, k], rows: rows.csv}}\nvalue: g"
    original = write_table(Path("shipped/toy.yaml"), "gibbs", GIBBS_INPUTS, sums)
    Path("shipped/rows.csv").write_text("0.001, 1\n")
    monkeypatch.setattr("teosgen.commands.copy.shipped_directory", lambda: Path("shipped"))
    command(capsys, "copy", "toy", "--out", "here")
    assert load_table("here/toy.yaml").digest == load_table(original).digest


@pytest.mark.parametrize("name", ["my-lib", "../up", "class", "numpy", "json", ""])
def test_a_package_name_that_cannot_work(name, capsys):
    assert "--package" in refusal(capsys, "generate", "gsw75", "--package", name)
    assert not contents(Path())


def test_a_compiled_package_beside_teoslib(capsys):
    command(capsys, "copy", "iapws09")
    edit("iapws09", "\nvalue: ", "\nvalue: 1e-4 * p + ")
    command(capsys, "generate", "coefficients/iapws09.yaml", "--package", "mine", "--out", ".", "--build")
    outside, is_computed, ours, theirs = run_python(BESIDE).stdout.split()
    assert (outside, is_computed) == ("nan", "True")
    assert 1 / float(ours) - 1 / float(theirs) == pytest.approx(1e-4, rel=1e-12)


def test_build_without_a_compiler_leaves_a_package_that_runs(capsys, monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    write_gas(Path("toy.yaml"))
    assert main(["generate", "toy.yaml", "--package", "mine", "--out", ".", "--build"]) == 2
    assert "runs on NumPy, but cannot be compiled" in capsys.readouterr().err
    done = run_python("import mine; print(mine.toy.density(300, 1e5))")
    assert float(done.stdout) == pytest.approx(1e5 / (287 * 300), rel=1e-14)


@pytest.mark.slow
def test_an_edit_reaches_the_whole_library(capsys):
    command(capsys, "copy", "iapws95")
    edit("iapws95", "\nvalue: ", "\nvalue: 1000 + ")
    write_gas(Path("coefficients/toy.yaml"))
    command(capsys, "generate", "--package", "mine", "--out", ".")
    calls = "[lib.iapws95.helmholtz(0, 0, 300, 1000), lib.iapws08.gibbs(0, 0, 0, 0.035, 300, 1e5), "
    calls += "lib.sia.liq_g_si(0, 0, 300, 1e5), lib.gsw.rho(35, 10, 0)]"
    code = (
        f"import sys; sys.modules['teoslib'] = None; import mine as lib; print(*{calls}); print(*lib._module_names())"
    )
    values, names = run_python(code, env={"TEOSLIB_BACKEND": "numpy"}).stdout.splitlines()
    assert set(names.split()) == {"toy", *teoslib._module_names()}
    changes = [float(new) - old for new, old in zip(values.split(), eval(calls, {"lib": teoslib}), strict=True)]
    assert changes == pytest.approx([1000, 1000, 1000, 0], abs=1e-7)
