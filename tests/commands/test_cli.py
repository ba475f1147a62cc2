"""`generate`, `check`, `list` and `eval` on a user's own tables, outside the checkout."""

import contextlib
import doctest
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from teosgen.cli import main
from tools import ROOT, run, run_python
from toy_tables import command, contents, edited, refusal, write_gas, write_table

# 1e5 / (287 * 300)
CHECKS = "checks:\n  - {function: density, at: [300, 1e5], expect: 1.16144}"


@pytest.fixture(autouse=True)
def gas(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write_gas(Path("toy.yaml"), CHECKS)


def test_generate_gives_a_package_that_runs(capsys):
    command(capsys, "generate", "toy.yaml", "--out", "out")
    code = "from teoslib import toy; print(toy.density(300, 1e5))"
    done = run_python(code, cwd="out", env={"TEOSLIB_BACKEND": "numpy"})
    assert float(done.stdout) == pytest.approx(1e5 / (287 * 300), rel=1e-14)


def test_generate_check_tells_stale_output_and_writes_nothing(gas, capsys):
    command(capsys, "generate", gas)
    assert "up to date" in command(capsys, "generate", gas, "--check")
    before = contents(Path("generated"))
    edited(gas, gas, "287", "288")
    assert "stale: generated/teoslib/toy.py" in command(capsys, "generate", gas, "--check", code=1)
    assert contents(Path("generated")) == before


def test_foreign_files_are_never_touched(gas, capsys):
    Path("out/teoslib").mkdir(parents=True)
    Path("out/teoslib/notes.py").write_text("mine")
    command(capsys, "generate", gas, "--out", "out")
    assert Path("out/teoslib/notes.py").read_text() == "mine"
    Path("out/teoslib/toy.py").write_text("mine too")
    before = contents(Path("out"))
    edited(gas, gas, "287", "288")
    assert "toy.py was not written by teosgen" in refusal(capsys, "generate", gas, "--out", "out")
    assert contents(Path("out")) == before


def test_a_bare_generate_removes_only_its_own_left_overs(gas, capsys, monkeypatch):
    monkeypatch.setattr("teosgen.libraries.LIBRARIES", ())
    monkeypatch.setattr("teosgen.commands.generate.shipped_directory", lambda: Path("none"))
    command(capsys, "generate", gas)
    shutil.copy("generated/teoslib/toy.py", "generated/teoslib/kept.py")
    write_gas(Path("coefficients/air.yaml"), name="air")
    command(capsys, "generate")
    assert {path.stem for path in Path("generated/teoslib").glob("[a-z]*.py")} == {"air", "kept"}


def test_a_failed_run_leaves_earlier_output_whole(gas, capsys, monkeypatch):
    command(capsys, "generate", gas)
    before = contents(Path("generated"))
    edited(gas, gas, "287", "288")
    # This one reads well, and fails only once it is being generated, in another process.
    clashing = Path("clashing.yaml")
    clashing.write_text(re.sub(r"\bp\b", "dT", gas.read_text()).replace("name: toy", "name: clashing"))
    assert "clashing.yaml:7: rename the input 'dT'" in refusal(capsys, "generate", gas, clashing)
    assert contents(Path("generated")) == before

    write_bytes = Path.write_bytes

    def until_the_disk_is_full(path, data):
        if path.name.endswith("toy.py"):
            raise OSError(28, "No space left on device")
        return write_bytes(path, data)

    monkeypatch.setattr(Path, "write_bytes", until_the_disk_is_full)
    assert "No space left" in refusal(capsys, "generate", gas)
    assert contents(Path("generated")) == before


def test_stale_check_values_fail_check_and_block_nothing_else(gas, capsys):
    assert re.search(r"toy +1 +ok +ok", command(capsys, "check", gas))
    edited(gas, gas, "287", "250")
    report = command(capsys, "check", gas, code=1)
    assert re.search(r"where +check +kernel +expected +got +tolerance", report)
    for kernel in ("c", "numpy"):
        assert re.search(rf"toy.yaml:11 +density\(300, 100000\) +{kernel} +1.16144 +1.33333+\d +5e-06", report)
    command(capsys, "generate", gas)
    assert command(capsys, "eval", "toy.density", 300, 1e5, "--table", gas).startswith("1.33333")


def test_check_without_a_compiler_says_what_was_not_run(gas, capsys, monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    assert re.search(r"toy +1 +not run +ok", command(capsys, "check", gas))


def test_a_warning_is_one_line_however_many_processes_read_the_table(gas, capfd):
    write_table(Path("base.yaml"), "constants", "constants: {a: 0.770_8}", name="base")
    for name in ("one", "two"):
        write_gas(Path(f"{name}.yaml"), "uses: {base: base}", name=name)
    assert main(["generate", "one.yaml", "two.yaml"]) == 0
    (line,) = (line for line in capfd.readouterr().err.splitlines() if not line.startswith("generated"))
    assert line.startswith("teosgen: warning: base.yaml:5: in 'a': '0.770_8' is read as 0.7708")


def test_eval_reads_numbers_as_tables_do(capsys):
    expected = command(capsys, "eval", "gsw48.rho", 35, -1, 1000)
    for words in (["3.5d1", "-1.0D0", "1.0D3"], ["35_dp", "\N{MINUS SIGN}1", "1 000"], ["70/2", "-1.", "1 x 10^3"]):
        assert command(capsys, "eval", "gsw48.rho", *words) == expected
    assert command(capsys, "eval", "gsw48.rho", "nan", 1, 1).startswith("nan")
    assert main(["eval", "gsw48.rho", "35.000_8", "1", "1"]) == 0
    assert "is read as 35.0008" in capsys.readouterr().err


def test_list_and_eval(gas, capsys):
    assert "toy.density(T [K], p [Pa]) -> kg/m3" in command(capsys, "list", "toy", "--table", gas)
    assert "gsw48.rho(SA [g/kg], CT [degC], p [dbar]) -> kg/m3" in command(capsys, "list")
    assert re.fullmatch(r"1031.28115058466\d* kg/m3\n", command(capsys, "eval", "gsw48.rho", 35, 10, 1000))
    assert command(capsys, "eval", "gsw48.valid", 35, "-1e2", 0) == "False\n"
    assert command(capsys, "eval", "iapws95.saturation", 450).startswith("pressure = 932203.56")
    assert command(capsys, "eval", "iapws09.gibbs", 0, 1, 300, 1e5).endswith(" J/kg/Pa\n")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("generate missing.yaml", "missing.yaml"),
        ("generate .", "not a regular file"),
        ("generate toy.yaml --out toy.yaml", "cannot write to toy.yaml"),
        ("generate toy.yaml --check --out " + "x" * 300, "too long"),
        ("generate ocean_constants", "gives no module"),
        ("generate toy.yaml twin.yaml", "has the name 'toy' too"),
        ("check comma.yaml", "comma.yaml:8:"),
        ("check misspelt.yaml", "misspelt.yaml:11: toy has no function 'densty'; did you mean 'density'?"),
        ("check short.yaml", "short.yaml:11: density takes T, p"),
        ("check dry.yaml", "to have a liquid"),
        ("list gsw84", "did you mean 'gsw48'"),
        ("list --table comma.yaml", "comma.yaml:8:"),
        ("eval rho 35 10 0", "as in gsw48.rho"),
        ("eval gsw48.roh 35 10 0", "did you mean 'rho'"),
        ("eval gsw48.rho 35 10", "takes SA, CT, p"),
        ("eval gsw48.rho 35 1,5 0", "CT must be a number"),
        ("eval iapws95.helmholtz 0.5 0 300 1", "dT must be a whole number"),
        ("eval gsw48.Nsquared 35 10 0 45 0", "needs arrays"),
    ],
)
def test_bad_input_gets_one_message(words, cause, gas, capsys):
    edited(gas, Path("twin.yaml"), "287", "288")
    edited(gas, Path("comma.yaml"), "1004.5", "1004,5")
    edited(gas, Path("misspelt.yaml"), "density", "densty")
    edited(gas, Path("short.yaml"), "[300, 1e5]", "[300]")
    inputs = "inputs: {S: {unit: kg/kg, range: [0, 1]}, T: {unit: K, range: [1, 2]}, p: {unit: Pa, range: [1, 2]}}"
    ideal = "inputs: {T: {unit: K, range: [300, 400]}, rho: {unit: kg/m3, range: [0, 1]}}\nvalue: 461 * T * log(rho)"
    write_table(Path("steam.yaml"), "helmholtz", ideal, name="steam")
    checks = "checks: [{formula: value, at: [1, 1, 1], expect: 1}]"
    write_table(Path("dry.yaml"), "saline_gibbs", "uses: {water: steam}", inputs, "value: S", checks)
    assert cause in refusal(capsys, *words.split())


def test_the_program_itself_exits_with_2():
    for words in (["check", "missing.yaml"], ["genrate"], []):
        done = subprocess.run([sys.executable, "-m", "teosgen", *words], capture_output=True, text=True)
        assert done.returncode == 2 and "Traceback" not in done.stderr


def test_the_worked_example(capsys):
    """Runs the page's commands and Python in their order. Output that it shows must be what they print."""
    page = (ROOT / "docs" / "new-equation-of-state.md").read_text(encoding="utf-8")
    printed = ""
    for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
        if language == "yaml":
            assert block == (ROOT / "examples" / "linear_cabbeling.yaml").read_text(encoding="utf-8")
            Path("linear_cabbeling.yaml").write_text(block, encoding="utf-8")
        elif language == "pycon":
            session = doctest.DocTestParser().get_doctest(block, {}, "page", None, None)
            failed, attempted = doctest.DocTestRunner(verbose=False).run(session)
            assert attempted and not failed
        elif language == "sh":
            printed = ""
            for line in block.splitlines():
                program, *words = shlex.split(line, comments=True)
                if program == "teosgen":
                    printed += command(capsys, *words, code=int("exit code 1" in line))
                else:
                    subprocess.run(line, shell=True, check=True)
        else:
            for line in block.splitlines():
                assert re.search(" +".join(map(re.escape, line.split())).replace(r"\.\.\.", ".*"), printed), line
    assert Path("mine/linear_cabbeling.py").is_file()


def test_the_version_gives_the_back_end():
    for backend in ("c", "numpy"):
        done = run(sys.executable, "-m", "teosgen", "--version", env={"TEOSLIB_BACKEND": backend})
        assert re.match(rf"teosgen \d\S+ \(backend {backend}\b", done.stdout)


def test_a_pipe_with_few_characters(tmp_path):
    formula = r"formulas: {twice: {value: 2 * T, unit: K, public: true, description: 'Twice \theta, or 2θ'}}"
    table = write_gas(tmp_path / "toy.yaml", formula)
    words = sys.executable, "-m", "teosgen", "list", "toy", "--table", table
    assert r"Twice \theta, or 2\u03b8" in run(*words, env={"PYTHONIOENCODING": "cp1252"}, encoding="cp1252").stdout


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_workers_end_with_a_command_that_is_killed(tmp_path):
    words = [sys.executable, "-m", "teosgen", "generate", "iapws95", "iapws08", "--out", tmp_path]
    with subprocess.Popen(words, stdout=subprocess.PIPE, start_new_session=True) as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        while len(children.read_text().split()) < 2:  # one only tracks resources
            assert process.poll() is None
            time.sleep(0.05)
        time.sleep(0.5)
        process.kill()
        try:
            process.communicate(timeout=30)  # the pipe stays open while any of them lives
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
