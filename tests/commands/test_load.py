"""`teosgen.load`: the cache, other processes, and machines that lack something."""

import importlib
import pickle
import subprocess
import sys

import numpy as np
import pytest

import teosgen
from teosgen import pipeline
from teosgen.tables import shipped_directory
from teosgen.tables.faults import warn
from tools import run_python
from toy_tables import edited, write_gas, write_table

DENSITY = 1e5 / (287 * 300)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("TEOSGEN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def gas(tmp_path, request):
    """A table that no other test has loaded."""
    return write_gas(tmp_path / "toy.yaml", source=request.node.name)


def density_in_a_new_process(path, **env):
    code = f"import sys, teosgen; print(teosgen.load({str(path)!r}).density(300, 1e5), 'sympy' in sys.modules)"
    done = run_python(code, env=env)
    value, generated = done.stdout.split()
    assert float(value) == pytest.approx(DENSITY, rel=1e-14)
    return generated == "True", done.stderr


def test_the_cache_goes_by_content(gas, cache):
    module = teosgen.load(gas)
    assert teosgen.load(edited(gas, gas.parent / "moved" / "other.yaml", "287", "2.87e2")) is module
    assert density_in_a_new_process(gas) == (False, "")
    changed = teosgen.load(edited(gas, gas, "287", "574"))
    assert (module.density(300, 1e5), changed.density(300, 1e5)) == pytest.approx((DENSITY, DENSITY / 2), rel=1e-14)


def test_a_change_in_a_used_table_or_in_its_rows_is_seen(tmp_path, gas):
    rows = tmp_path / "rows.csv"
    write_table(
        tmp_path / "extra.yaml",
        "fit",
        "inputs: {p: {unit: Pa, range: [0, 1]}}",
        "sums: {volume: {term: v * p**k, columns: [v, k], rows: rows.csv}}",
        name="extra",
    )
    edited(gas, gas, "value: ", "uses: {extra: extra}\nvalue: extra.volume + ")
    for volume in (1, 2):
        rows.write_text(f"{volume}, 1\n")
        assert teosgen.load(gas).specific_volume(300, 1e5) == pytest.approx(1 / DENSITY + volume, rel=1e-14)


def test_two_processes_load_at_once(gas, cache):
    code = f"import teosgen; print(teosgen.load({str(gas)!r}).density(300, 1e5))"
    processes = [subprocess.Popen([sys.executable, "-W", "error", "-c", code], stdout=subprocess.PIPE) for _ in "ab"]
    assert [float(process.communicate(timeout=300)[0]) for process in processes] == pytest.approx([DENSITY] * 2)
    (entry,) = cache.iterdir()
    assert not list(entry.glob(".*"))


def test_functions_pickle_into_a_fresh_process(gas, cache):
    pickled = pickle.dumps(teosgen.load(gas).density)
    gas.unlink()
    assert float(run_python(f"import pickle; print(pickle.loads({pickled!r})(300, 1e5))").stdout) == pytest.approx(
        DENSITY
    )


def test_without_a_compiler_numpy_serves_until_there_is_one(gas, cache, tmp_path):
    (bare := tmp_path / "bare").mkdir()
    (bare / "ziglang.py").touch()  # hides the package, and has no compiler beside it
    _, warnings = density_in_a_new_process(gas, PATH=str(bare), PYTHONPATH=str(bare))
    assert warnings.count("RuntimeWarning") == 1 and "C compiler" in warnings
    assert density_in_a_new_process(gas) == (False, "")


def test_a_failing_compiler_is_an_error(gas, cache, monkeypatch):
    monkeypatch.setenv("CFLAGS", "--no-such-flag")
    with pytest.raises(teosgen.InputError, match=r"(?s)cannot compile toy.*no-such-flag"):
        teosgen.load(gas)


def test_a_cache_that_cannot_be_written(gas, cache):
    cache.write_text("a file is in the way, which stops even root")
    with pytest.raises(teosgen.InputError, match="set TEOSGEN_CACHE"):
        teosgen.load(gas)


def test_a_filled_cache_is_only_read_and_a_damaged_one_is_mended(gas, cache):
    teosgen.load(gas)
    stamps = {path: path.stat().st_mtime_ns for path in (cache, *cache.rglob("*"))}
    density_in_a_new_process(gas, PYTHONDONTWRITEBYTECODE="1")
    assert {path: path.stat().st_mtime_ns for path in (cache, *cache.rglob("*"))} == stamps
    next(cache.glob("*/_numpy/toy.py")).unlink()
    with (module := teosgen.load(gas))._kernels.use("numpy"):
        assert module.density(300, 1e5) == pytest.approx(DENSITY)


DAMAGES = {
    "cut short": lambda content: content[: len(content) // 2],
    "emptied": lambda _: b"",
    "altered": lambda content: content[:-9] + bytes([content[-9] ^ 1]) + content[-8:],
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_each_damaged_file_is_made_again(gas, cache, damage):
    teosgen.load(gas)  # nothing is called, so this process does not map the library
    paths = [path for path in cache.rglob("*") if path.is_file() and path.stat().st_size]
    assert {path.suffix for path in paths} == {".py", ".pyc", ".c", ".so", ".json"}
    for path in paths:
        path.write_bytes(damaged := DAMAGES[damage](path.read_bytes()))
        teosgen.load(gas)
        assert path.read_bytes() != damaged, path
    assert density_in_a_new_process(gas) == (False, "")


def test_a_library_cut_short_is_never_mapped(gas, cache):
    pickled = pickle.dumps(teosgen.load(gas).density)
    (library,) = cache.glob("*/*.so")
    library.write_bytes(library.read_bytes()[:5000])
    done = run_python(f"import pickle; print(pickle.loads({pickled!r})(300, 1e5))")
    assert float(done.stdout) == pytest.approx(DENSITY) and "damaged" in done.stderr
    _, messages = density_in_a_new_process(gas)
    assert "NumPy" not in messages


def test_warnings_come_from_the_cache_too_at_their_new_places(gas, cache, monkeypatch):
    def doubting(table):
        warn(table.path, table.lines["value"], "a doubt of the generator")
        return module_of(table)

    module_of = pipeline.module_of
    monkeypatch.setattr(pipeline, "module_of", doubting)
    edited(gas, gas, "1004.5", "1004.500_4")
    moved = edited(gas, gas.parent / "moved.yaml", "constants:", "# One more line\nconstants:")
    for path, line in ((gas, 8), (moved, 9)):
        with pytest.warns(teosgen.TableWarning) as caught:
            teosgen.load(path)
        assert [(each.message.path, each.message.line) for each in caught] == [(path, line), (path, line + 1)]
        monkeypatch.setattr(pipeline, "module_of", None)


@pytest.mark.parametrize(("unnoticed", "summary"), [(0, "loading toy: done 3/3 in"), (1e9, "")], ids=["slow", "quick"])
def test_only_a_slow_load_shows_its_progress(gas, cache, capsys, monkeypatch, unnoticed, summary):
    monkeypatch.setattr("teosgen.runtime._build.progress.UNNOTICED_SECONDS", unnoticed)
    teosgen.load(gas)
    shown = capsys.readouterr().err
    assert summary in shown and bool(shown) == bool(summary)


def test_a_shipped_table_gives_the_bits_of_teoslib():
    from teoslib import iapws09

    loaded, T = teosgen.load(shipped_directory() / "iapws09.yaml"), np.linspace(270, 310, 99)
    assert loaded.__all__ == iapws09.__all__
    assert np.array_equal(loaded.sound_speed(T, 2e6), iapws09.sound_speed(T, 2e6))


def test_a_shipped_module_is_found_by_name():
    assert teosgen.load("gsw75") is importlib.import_module("teoslib.gsw75")
    with pytest.raises(teosgen.InputError, match="did you mean 'gsw75'"):
        teosgen.load("gsw750")


def test_a_language_gives_plain_names_in_a_real_file_that_is_cached(gas, cache):
    module = teosgen.load(gas, lang="python")
    assert module.density(300, 1e5) == pytest.approx(DENSITY, rel=1e-14)
    assert pickle.loads(pickle.dumps(module.density)) is module.density
    assert module.density.__wrapped__.__code__.co_filename.startswith(str(cache))
    code = f"import sys, teosgen; teosgen.load({str(gas)!r}, lang='python'); print('sympy' in sys.modules)"
    assert run_python(code).stdout == "False\n"
    changed = teosgen.load(edited(gas, gas, "287", "574"), lang="python")
    assert changed.density(300, 1e5) == pytest.approx(DENSITY / 2, rel=1e-14)


def test_a_language_says_why_it_lacks_a_function():
    with pytest.raises(AttributeError, match=r"gsw75\.Nsquared is left out for python: "):
        _ = teosgen.load("gsw75", lang="python").Nsquared


@pytest.mark.parametrize(("lang", "cause"), [("fortran", "Python cannot import"), ("cobol", "there is no language")])
def test_only_a_language_that_python_imports_can_be_loaded(lang, cause):
    with pytest.raises(teosgen.InputError, match=cause):
        teosgen.load("gsw75", lang=lang)
