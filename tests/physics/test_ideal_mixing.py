"""The one rounding in a table that the generator undoes: that of the two coefficients of S log S in IAPWS-08."""

from fractions import Fraction

import pytest

from teosgen.calculus.definition import as_series
from teosgen.physics.catalogue import Catalogue
from teosgen.physics.phases.phase import S, T, p
from teosgen.physics.phases.seawater import potential_of, with_ideal_mixing
from teosgen.physics.states import Gibbs
from teosgen.tables import shipped_directory
from toy_tables import edited

STATE = Fraction("0.035"), Fraction(300), Fraction(10**6)


def logarithm_in_enthalpy(gibbs):
    return as_series(Gibbs(gibbs, S, T, p).enthalpy, (S, T, p)).coefficient(0, 1, logs=1).terms


def test_the_published_salt_has_no_logarithm_in_its_enthalpy_and_keeps_its_value():
    published = potential_of(Catalogue()["iapws08"])
    ideal = with_ideal_mixing(published)
    assert logarithm_in_enthalpy(published) and not logarithm_in_enthalpy(ideal)
    assert abs(ideal.series.at(*STATE) / published.series.at(*STATE) - 1) < 1e-14


@pytest.mark.parametrize("coefficient", ["0.581281456626742e4", "0.6e4"])
def test_a_table_that_differs_by_more_than_its_rounding_is_left_alone(tmp_path, coefficient):
    edited(shipped_directory() / "iapws08.yaml", tmp_path / "iapws08.yaml", "0.581281456626732e4", coefficient)
    own = potential_of(Catalogue(tmp_path)["iapws08"])
    assert with_ideal_mixing(own) is own
