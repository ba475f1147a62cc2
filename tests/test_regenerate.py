"""An edit to a shipped table changes everything that is built on it, and nothing else."""

import re
import shutil

import pytest

from teosgen import pipeline
from teosgen.physics.catalogue import Catalogue
from teosgen.tables import load_table, shipped_directory
from tools import ROOT
from toy_tables import edited

SHIPPED = shipped_directory()


@pytest.fixture
def coefficients(tmp_path):
    """A copy, with another gas constant in IAPWS-95."""
    folder = shutil.copytree(SHIPPED, tmp_path / "coefficients")
    edited(folder / "iapws95.yaml", folder / "iapws95.yaml", "value: 461.51805", "value: 461.5")
    return folder


def changed_files(name, folder):
    """Those that differ from teoslib's in more than the hashes that they cite."""
    changed = set()
    for file, text in pipeline.generate(folder / f"{name}.yaml", folder).items():
        committed = (ROOT / "generated" / "teoslib" / file).read_text(encoding="utf-8").partition("\n")[2]
        if text != committed:
            hashless = [re.sub("[0-9a-f]{16,}", "", either) for either in (text, committed)]
            changed.add(file if hashless[0] != hashless[1] else "hashes")
    return changed


@pytest.mark.parametrize("name", ["iapws95", "iapws08", "iapws08_hot"])
def test_what_is_built_on_the_table_changes(name, coefficients):
    assert changed_files(name, coefficients) == {f"_c/modules/{name}.c", f"_numpy/{name}.py", "hashes"}


@pytest.mark.parametrize("name", ["dry_air", "eos80", "iapws06", "iapws09", "if97_1"])
def test_the_rest_keeps_its_bytes(name, coefficients):
    assert changed_files(name, coefficients) == set()


def test_a_library_follows_the_edit_even_through_shipped_tables(coefficients, tmp_path):
    alone = tmp_path / "alone"
    alone.mkdir()
    water = load_table(shutil.copy(coefficients / "iapws95.yaml", alone))
    assert water.digest != load_table(SHIPPED / "iapws95.yaml").digest
    for name in ("iapws08", "humid_air"):
        used = Catalogue(alone)[name].table.uses.values()
        assert {table.digest for table in used if table.name == "iapws95"} == {water.digest}
