"""What all languages and both products share: one way of printing a polynomial, with a comment that explains it."""

import re

import numpy as np
import pytest
from vendor_tools import vendor

from teosgen.graph.nodes import OPERANDS
from teosgen.languages import LANGUAGES, language_named
from teosgen.languages.layout import WIDTH, statement
from teosgen.languages.names import Names
from teosgen.locations import TEMPLATES
from teosgen.tables import load_table, shipped_directory
from tools import c_of


def kernel_of_specific_volume(text):
    """Its comment on one line, and its statements without what tells vector C from scalar C."""
    comment, body = re.search(r"(The 75 terms of gsw75.specvol_sum\..*?)\*/.*?{(.*?)}", text, re.DOTALL).groups()
    return " ".join(comment.replace("\n *", "").split()), re.sub(r"TEOS_|teos_|const |real|\s", "", body)


@pytest.fixture(scope="module")
def vendored(tmp_path_factory):
    return kernel_of_specific_volume((vendor(tmp_path_factory.mktemp("c"), "c", "gsw75.rho") / "teos.c").read_text())


def test_the_package_and_a_vendored_copy_print_the_same_c(vendored):
    assert vendored == kernel_of_specific_volume(c_of("gsw75"))


def test_the_comment_leads_from_the_published_coefficients_to_the_printed_ones(vendored):
    comment, body = vendored
    salinity, temperature, pressure = map(float, re.findall(r"([\d.]+) \* \(?(?:SA|CT|p)", comment))
    centre = float(re.search(r"root_shifted = sqrt\(SA \+ 23.9+\d+\) - ([\d.]+)", comment)[1])
    table = load_table(shipped_directory() / "gsw75.yaml").sums["specvol_sum"]
    # At the centre, the coefficient of CT * p is a plain sum over the table's rows.
    by_hand = sum(float(v) * (centre * salinity**0.5) ** int(i) for v, i, j, k in table.rows if j == k == 1)
    printed = float(re.search(r"c0_1=POLY\d\(p,[^,]+,([^,]+)", body)[1])
    np.testing.assert_allclose(by_hand * temperature * pressure, printed, rtol=1e-5)


@pytest.mark.parametrize("name", LANGUAGES)
def test_a_language_is_a_folder_and_its_templates(name):
    language = language_named(name)
    assert language.name == name
    optional = {"fma", "mantissa", "exponent", "scale2", *(() if language.has_integers else ("same", "to_real"))}
    assert {*OPERANDS, "nan", "infinity", "is_number", "same", "to_real"} - optional <= language().forms.keys()
    assert {path.stem for path in (TEMPLATES / name / "vendored").glob("*.jinja")} >= set(language.files)


def test_names_are_distinct_as_the_language_sees_them():
    in_c, in_fortran = (Names(language_named(name)()) for name in ("c", "fortran"))
    assert [in_c.variable(label) for label in ("T", "t", "T", "double", None)] == ["T", "t", "T_v2", "double_v2", "t1"]
    assert [in_fortran.variable(label) for label in ("T", "t", "merge")] == ["T", "t_v2", "merge_v2"]
    assert in_c.variable("FLT_MAX") == "v_FLT_MAX"


def test_a_long_statement_is_broken_outside_its_inner_calls():
    text = "x = f(" + ", ".join(f"g(x_{index}, y)" for index in range(40)) + ");"
    lines = statement(text, 4, " &").splitlines()
    assert all(len(line) <= WIDTH and line.endswith("y), &") for line in lines[:-1])
    assert " ".join(line.removesuffix(" &").strip() for line in lines) == text
