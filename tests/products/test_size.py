"""generated/ keeps to its budget, and holds once what several modules or both languages need."""

import re

import numpy as np
import pytest
from numpy.polynomial import polynomial

from teosgen.languages.layout import WIDTH, led_by
from teoslib._numpy.shared import _poly
from tools import ROOT

PACKAGE = ROOT / "generated" / "teoslib"
BUDGET = 8_000_000  # bytes


def test_generated_keeps_to_its_budget():
    files = [path for path in PACKAGE.rglob("*") if path.is_file() and path.suffix not in (".so", ".pyc")]
    assert sum(path.stat().st_size for path in files) <= BUDGET


@pytest.mark.parametrize("file", ["_c/modules/{}.c", "_numpy/{}.py"])
def test_gsw_and_gsw75_take_their_common_functions_from_one_file(file):
    texts = [(PACKAGE / file.format(module)).read_text(encoding="utf-8") for module in ("gsw", "gsw75")]
    stems = [set(re.findall(r"shared[./](gsw75_[0-9a-f]{8})", text)) for text in texts]
    assert stems[0] == stems[1] and len(stems[0]) == 1
    assert not any("The 75 terms of gsw75.specvol_sum." in text for text in texts)


def test_c_and_numpy_read_the_same_files_of_numbers():
    def named(folder, suffixes, pattern):
        texts = (path.read_text(encoding="utf-8") for path in (PACKAGE / folder).rglob("*") if path.suffix in suffixes)
        return {stem for text in texts for stem in re.findall(pattern, text)}

    stored = {path.stem for path in (PACKAGE / "_c" / "numbers").iterdir()}
    assert (
        named("_c", (".c", ".h"), r'"numbers/(\w+).h"') == named("_numpy", (".py",), r'_numbers\("(\w+)"\)') == stored
    )


@pytest.mark.parametrize("x", [np.float64(0.3), np.linspace(-2, 2, 5)])
def test_a_listed_polynomial_has_the_bits_of_horners_rule_and_changes_no_operand(x):
    varying = np.linspace(1, 2, 5)
    before = np.copy(x), varying.copy()
    expected = [polynomial.polyval(at, [c, -0.7, c, c]) for at, c in zip(np.broadcast_to(x, 5), varying, strict=True)]
    assert _poly(x, varying, -0.7, varying, varying).tolist() == expected
    assert np.array_equal(x, before[0]) and np.array_equal(varying, before[1])


@pytest.mark.parametrize("form", ["max({})", "max({}) + max(1, 2)", "-max({})", "max({}), max(1, 2)"])
def test_a_long_expression_is_broken_only_inside_parentheses(form):
    expression, scope = form.format(", ".join(map(str, range(100)))), {}
    text = led_by(expression, "value = ", 0)
    exec(text, scope)
    assert scope["value"] == eval(expression)
    assert max(map(len, text.splitlines())) <= WIDTH
