"""Whoever searches for a public function by its name finds where it is declared."""

import ast
import importlib
import inspect
from pathlib import Path

import pytest
import yaml

import teoslib

ROOT = Path(__file__).parents[2]
MODULES = [name for name in dir(teoslib) if name not in teoslib.__all__]


def names_in(source):
    """The functions that a file defines, and its whole strings: a name within a longer string does not count."""
    nodes = list(ast.walk(ast.parse(source.read_text())))
    functions = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return functions | {node.value for node in nodes if isinstance(node, ast.Constant)}


def declared_for(module):
    """The names in the code that builds a module, and those of its table's formulas."""
    libraries, table = ROOT / "generator" / "libraries", ROOT / "coefficients" / f"{module}.yaml"
    others = {"gsw", "sia"} - {module}
    sources = [source for source in libraries.rglob("*.py") if source.parent.name not in others]
    formulas = yaml.safe_load(table.read_text()).get("formulas", {}) if table.exists() else {}
    return set(formulas).union(*map(names_in, sources))


@pytest.mark.parametrize("name", MODULES)
def test_every_public_function_is_declared_under_its_whole_name(name):
    module = importlib.import_module(f"teoslib.{name}")
    functions = {public for public in module.__all__ if inspect.isfunction(getattr(module, public))}
    assert functions
    assert functions - declared_for(name) == set()
