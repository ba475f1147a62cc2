"""How the functions of teoslib.sia are declared in the generator."""

import re

import pytest

from teosgen.libraries.sia.states import described
from teoslib import sia
from tools import ROOT


def test_a_search_for_a_function_or_record_finds_one_declaration():
    source = "".join(path.read_text() for path in (ROOT / "generator" / "libraries" / "sia").glob("*.py"))
    # A range may rest on another function, which these name.
    source = re.sub(r"(finding_by|cooled|_with_brine|_with_temperatures)\((\(\)|[^()])*\)", "", source)
    names = [name for name in sia.__all__ if callable(getattr(sia, name))]
    assert {"flu_cp_si", "SeaIce"} <= set(names)
    counts = {name: len(re.findall(rf'"{name}"|def {name}\(', source)) for name in names}
    assert {name: count for name, count in counts.items() if count != 1} == {}


def test_a_unit_that_is_not_the_propertys_is_refused():
    with pytest.raises(AssertionError, match=r"cp is in J/\(kg K\), not in J/kg"):
        described("cp", "J/kg")
