"""An edit to a shipped table changes everything that is built on it, and nothing else."""

import re
import shutil
from pathlib import Path

import pytest

import teoslib
from teosgen import pipeline
from teosgen.physics.catalogue import Catalogue
from teosgen.tables import load_table, shipped_directory
from toy_tables import edited

pytestmark = pytest.mark.slow

SHIPPED = shipped_directory()


@pytest.fixture
def coefficients(tmp_path):
    """A copy, with another gas constant in IAPWS-95."""
    folder = shutil.copytree(SHIPPED, tmp_path / "coefficients")
    edited(folder / "iapws95.yaml", folder / "iapws95.yaml", "value: 461.51805", "value: 461.5")
    return folder


def changed_files(name, folder):
    """The new text of each file that teoslib has otherwise, or not at all."""
    changed = {}
    for file, text in pipeline.generate(folder / f"{name}.yaml", folder).items():
        committed = Path(teoslib.__file__).parent / file
        if not committed.exists() or committed.read_text(encoding="utf-8").partition("\n")[2] != text:
            changed[file] = text
    return changed


@pytest.mark.parametrize("name", ["iapws95", "iapws08", "iapws08_hot"])
def test_what_is_built_on_the_table_changes(name, coefficients):
    changed = changed_files(name, coefficients)
    assert {f"{name}.py", f"_c/modules/{name}.c", f"_numpy/{name}.py"} <= changed.keys()
    for folder in ("_c/", "_numpy/"):
        code = "".join(text for file, text in changed.items() if file.startswith(folder))
        assert re.search(r"\b461\.5\b", code) and "461.51805" not in code


@pytest.mark.parametrize("name", ["dry_air", "eos80", "iapws06", "iapws09", "if97_1"])
def test_the_rest_keeps_its_bytes(name, coefficients):
    assert changed_files(name, coefficients) == {}


def test_a_library_follows_the_edit_even_through_shipped_tables(coefficients, tmp_path):
    alone = tmp_path / "alone"
    alone.mkdir()
    water = load_table(shutil.copy(coefficients / "iapws95.yaml", alone))
    assert water.digest != load_table(SHIPPED / "iapws95.yaml").digest
    for name in ("iapws08", "humid_air"):
        used = Catalogue(alone)[name].table.uses.values()
        assert {table.digest for table in used if table.name == "iapws95"} == {water.digest}
