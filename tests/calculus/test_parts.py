"""Large tables give the right values, from work that grows in step with them."""

import cProfile
import pstats

import pytest
import table_formulas

from benchmarks.large_tables import SHAPES
from teosgen import pipeline
from teosgen.commands.loading.building import temporary
from teosgen.tables import load_table
from toy_tables import PLAIN_INPUTS, write_table

STATE = 35, 10, 1000


def second_derivatives(text, path):
    """The module with that function alone, which is enough to show how the work grows."""
    path.write_text(text)
    module = pipeline.module_of(path)
    module.functions = {name: module.functions[name] for name in ("rho_second_derivatives", "valid")}
    pipeline.routines_of(module)
    return module


@pytest.mark.parametrize("shape", SHAPES)
def test_twice_the_table_takes_about_twice_the_calls(shape, tmp_path):
    make, usual = SHAPES[shape]
    calls = []
    for size in (2 * usual, 4 * usual):
        with cProfile.Profile() as profile:
            module = second_derivatives(make(size), tmp_path / "large.yaml")
        calls.append(pstats.Stats(profile).total_calls)
    assert calls[1] < 3 * calls[0]  # growth with the square would give four times
    table = load_table(tmp_path / "large.yaml")
    expected = table_formulas.mp.diff(lambda *state: table_formulas.value(table, *state), STATE, (1, 1, 0))
    module.python_parts, module.python_only = [], {}
    with temporary(module) as imported:
        assert imported.rho_second_derivatives(*STATE)[1] == pytest.approx(float(expected), rel=1e-10)


@pytest.mark.filterwarnings("ignore::teosgen.TableWarning")
@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("(p / 8000)**200", (7999 / 8000) ** 200),
        ("((p / 8000)**200)**200", (7999 / 8000) ** 40000),
        ("(((p + 1) / 8001)**199)**199", (8000 / 8001) ** 39601),
    ],
)
def test_high_powers_of_a_reduced_variable(formula, expected, tmp_path):
    path = write_table(tmp_path / "toy.yaml", "ocean_density", PLAIN_INPUTS, f"value: S + t + {formula}")
    with temporary(pipeline.module_of(path)) as module:
        assert module.rho(0, 0, 7999) == pytest.approx(expected, rel=1e-10)
