"""`teoslib.patch_gsw`, each time in a new process."""

import json

import pytest

from tools import run_python

# gsw's value of this is 0.043128, by a fault that the manual lists.
IS_OURS = "abs(gsw.enthalpy_second_derivatives(35, 2, 5000)[0] - 0.047197) < 1e-6"
PATCH = "import teoslib; teoslib.patch_gsw()\n"
DESCRIBE = """
import gsw, importlib, inspect, json
starred = {}
exec("from gsw import *", starred)
modules = {name: value for name, value in starred.items() if inspect.ismodule(value) and "gsw" in value.__name__}
assert all(importlib.import_module(f"gsw.{name}") is module for name, module in modules.items())
helpers = "indexer", "masked_array_support", "match_args_return", "axis_slicer"
print(json.dumps({
    f"{place}.{name}": str(inspect.signature(value))
    for place, module in {"": gsw, **modules}.items()
    for name, value in vars(module).items()
    if inspect.isfunction(value) and not name.startswith("_") and name not in helpers
}))
"""


def printed(code, **options):
    done = run_python(code, env={"PYTHONWARNINGS": "always::RuntimeWarning"}, **options)
    return done.stdout.split(), done.stderr


def test_every_function_of_every_submodule_shows_the_signature_of_gsw():
    theirs, patched = (json.loads(run_python(code).stdout) for code in (DESCRIBE, PATCH + DESCRIBE))
    assert len(theirs) > 250
    assert {name: patched.get(name) for name in theirs} == theirs


def test_gsw_is_ours_and_the_atlas_still_works():
    use = "import gsw; from gsw.conversions import SA_from_SP; print(f'{SA_from_SP(35, 1000, 190, 40):.10f}')\n"
    (expected,), _ = printed(use)
    more = f"""if True:
        teoslib.patch_gsw()
        import inspect, numpy
        from gsw._utilities import match_args_return
        print({IS_OURS}, gsw.match_args_return is match_args_return)
        print(gsw.rho(35, 10, 0, out=numpy.empty(2)).shape == (2,))
        print("out" in inspect.signature(teoslib.gsw.rho).parameters)
    """
    assert printed(PATCH + use + more) == ([expected, *["True"] * 4], "")


def test_it_needs_no_gsw():
    code = f"import sys; sys.modules['gsw'] = None\n{PATCH}import gsw.density; print({IS_OURS})\n"
    code += "try: gsw.SAAR(0, 0, 0)\nexcept ImportError as error: print('teosgen[atlas]' in str(error))"
    assert printed(code) == (["True", "True"], "")


@pytest.mark.parametrize("statement", ["import gsw", "from gsw import rho", "from gsw import density"])
def test_an_earlier_import_is_named(statement, tmp_path):
    (tmp_path / "mixing.py").write_text(statement)
    words, errors = printed(f"import mixing\n{PATCH}import gsw; print({IS_OURS})", cwd=tmp_path)
    assert words == ["True"] and "gsw was imported before patch_gsw(), so mixing will go on" in errors


def test_the_import_for_the_atlas_is_no_earlier_import():
    assert printed(f"import teoslib; teoslib.gsw.SAAR(0, 0, 0)\n{PATCH}import gsw; print({IS_OURS})") == (["True"], "")


def test_worker_processes(tmp_path):
    (tmp_path / "work.py").write_text(f"def is_ours():\n    import gsw\n    return {IS_OURS}")
    code = """if True:
        import gsw, multiprocessing, work
        spawning = multiprocessing.get_context("spawn")
        with spawning.Pool(1, initializer=teoslib.patch_gsw) as patched, spawning.Pool(1) as plain:
            print(patched.apply(work.is_ours), plain.apply(work.is_ours))
            print(f"{plain.apply(gsw.enthalpy_second_derivatives, (35, 2, 5000))[0]:.6f}")
    """
    assert printed(PATCH + code, cwd=tmp_path) == (["True", "False", "0.047197"], "")
