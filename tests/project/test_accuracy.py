"""The measurement of rounding errors, and the arrangements that keep them small."""

import pytest
from table_formulas import mp, value

from benchmarks import accuracy, precise
from teosgen import pipeline
from teosgen.graph.program import Program
from teosgen.physics.interface import Entry
from teosgen.tables import shipped_directory


def test_the_reference_solves_to_far_more_digits_than_a_double():
    module = pipeline.module_of(shipped_directory() / "iapws95.yaml", shipped_directory())
    routine = Program().lower(Entry(module, module.functions["liquid_density"]))
    (rho,) = precise.evaluate(routine, [300.0, 1e7])
    with mp.workdps(40):
        pressure = mp.mpf(rho) ** 2 * mp.diff(lambda x: value(module.tables[0], 300, x), mp.mpf(rho))
        assert abs(pressure - 10**7) < 1e-18


@pytest.mark.parametrize("table", ["gsw48", "gsw75", "bsq55"])
def test_density_and_sigma_are_as_good_as_their_inputs_allow(table):
    for errors in accuracy.measure(table, ["rho", "sigma0", "sigma4"], points=40):
        assert 0 < accuracy.rms(errors.error) < 5 * accuracy.rms(errors.conditioning), errors.name
