"""Small tables of a user's own, and the command line run on them."""

import inspect

from teosgen import pipeline
from teosgen.cli import main
from teosgen.commands.loading.building import temporary

OCEAN_INPUTS = """\
inputs:
  SA: {unit: g/kg, range: [0, 42]}
  CT: {unit: degC, range: [-2, 40]}
  p: {unit: dbar, range: [0, 8000]}
"""
# With these names a module has no enthalpy and no water-column functions, so it is quick to make.
PLAIN_INPUTS = OCEAN_INPUTS.replace("SA:", "S:").replace("CT:", "t:")
GIBBS_INPUTS = "inputs:\n  T: {unit: K, range: [200, 400]}\n  p: {unit: Pa, range: [1e3, 1e7]}\n"
GAS = "constants: {R: 287, heat: 1004.5}\nvalue: R * T * log(p / 1e5) - heat * T * (log(T / 273) - 1)\n"


def write_table(path, kind, *sections, name="toy", source="A test"):
    path.parent.mkdir(parents=True, exist_ok=True)
    body = "\n".join(inspect.cleandoc("\n" + section) for section in sections)
    path.write_text(f"format: 1\nname: {name}\nkind: {kind}\nsource: {source}\n{body}\n", encoding="utf-8")
    return path


def write_gas(path, *sections, **options):
    """An ideal gas, as a Gibbs function."""
    return write_table(path, "gibbs", GIBBS_INPUTS, GAS, *sections, **options)


def edited(source, target, old, new):
    text = source.read_text(encoding="utf-8")
    assert text.count(old) == 1
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(text.replace(old, new), encoding="utf-8")
    return target


def on_numpy(path):
    """A table's module for a `with` block, without the wait for a compiler."""
    return temporary(pipeline.module_of(path))


def command(capsys, *words, code=0):
    """Return what `teosgen` prints."""
    got = main([str(word) for word in words])
    printed = capsys.readouterr()
    assert got == code, printed.out + printed.err
    return printed.out


def refusal(capsys, *words):
    """Return the one message of a command that must end with exit code 2. Progress may come before it."""
    assert main([str(word) for word in words]) == 2
    printed = capsys.readouterr()
    (message,) = (line for line in printed.err.splitlines() if not line.startswith("["))
    assert message.startswith("teosgen: ") and not printed.out
    return message


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
