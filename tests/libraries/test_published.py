"""Every check value of every shipped table."""

import importlib
import re

import pytest

from teosgen.commands.checking import evaluate
from teosgen.libraries import KINDS
from teosgen.tables import Evaluation, load_table, shipped_directory
from toy_tables import command

TABLES = [load_table(path) for path in sorted(shipped_directory().glob("*.yaml"))]


def only_functions(evaluation):
    nested = [argument for argument in evaluation.at if isinstance(argument, Evaluation)]
    return evaluation.function is not None and all(map(only_functions, nested))


def function_checks(table):
    return [check for check in table.checks if only_functions(check.evaluation)]


@pytest.mark.parametrize("table", list(filter(function_checks, TABLES)), ids=lambda table: table.name)
def test_teoslib_gives_the_published_values(table, backend):
    module = importlib.import_module(f"teoslib.{table.name}")
    misses = []
    for check in function_checks(table):
        got = evaluate(check.evaluation, module, {})
        if not abs(got - float(check.expect)) <= check.tolerance:
            misses.append((check.evaluation.label, float(check.expect), got))
    assert not misses


def test_every_module_has_check_values_on_its_functions():
    assert [table.name for table in TABLES if table.kind in KINDS and not function_checks(table)] == []


@pytest.mark.slow
def test_teosgen_check_passes(capsys, tmp_path, monkeypatch):
    """This also covers the checks on formulas that are no public function."""
    monkeypatch.chdir(tmp_path)
    passed = dict(re.findall(r"(\w+) +(\d+) +ok +ok", command(capsys, "check")))
    assert passed == {table.name: str(len(table.checks)) for table in TABLES if table.checks}
