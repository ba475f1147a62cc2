"""What IAPWS-08 derives in its sections 4 and 5, for the shipped table and for a user's own."""

import json

import gsw
import numpy as np
import pytest
import seawater
from iapws.iapws08 import SeaWater
from numpy.testing import assert_allclose

import teosgen
from teoslib import eos80, iapws06, iapws08, iapws08_hot, iapws09, iapws95
from teoslib import gsw as ours
from tools import ROOT

ATMOSPHERE = 101325
IN_SIA = {
    "sea_osm_coeff_si": "osmotic_coefficient",
    "sea_liq_osmoticpressure_si": "osmotic_pressure",
    "sea_ice_freezingtemperature_si": "freezing_temperature",
    "sea_vap_boilingtemperature_si": "boiling_temperature",
    "sea_vap_vapourpressure_si": "vapour_pressure",
}
REFERENCE = [
    line
    for path in sorted((ROOT / "tests/data/sia").glob("*.jsonl"))
    for line in map(json.loads, path.read_text().splitlines())
    if line["function"] in IN_SIA
]


@pytest.mark.parametrize("name", IN_SIA)
def test_the_values_of_the_sea_ice_air_library(name, backend):
    lines = [line for line in REFERENCE if line["function"] == name]
    assert len(lines) > 3
    for line in lines:
        got = getattr(iapws08, IN_SIA[name])(*line["args"])
        assert abs(got - line["value"]) <= line["atol"] + line["rtol"] * abs(line["value"]), line


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("S", "T", "p"), [(0.035, 273.15, 1e8), (0.1, 353, ATMOSPHERE), (0.001, 300, 1e5)])
def test_against_iapws(S, T, p):
    peer = SeaWater(T=T, P=p / 1e6, S=S)
    assert iapws08.chemical_potential_salt(S, T, p) == pytest.approx(1e3 * peer.mus, rel=1e-9)
    assert iapws08.osmotic_coefficient(S, T, p) == pytest.approx(peer.osm, rel=1e-6)  # it has a newer gas constant


def assert_in_equilibrium(module, water):
    """Eqs. (30), (32) and (35), over the whole range."""
    S, T, p = np.random.default_rng(8).uniform([0, 274, 1e5], [0.042, 313, 9e7], (2000, 3)).T
    S[0] = 0
    potential = module.chemical_potential_water
    assert_allclose(potential(S, T, p + module.osmotic_pressure(S, T, p)), water(T, p), atol=1e-6, rtol=0)
    frozen = module.freezing_temperature(S, p)
    assert_allclose(potential(S, frozen, p), iapws06.gibbs_energy(frozen, p), atol=1e-6, rtol=0)
    boiling = module.vapour_pressure(S, T)
    vapour = iapws95.gibbs_energy(T, iapws95.vapour_density(T, boiling))
    assert_allclose(potential(S, T, boiling), vapour, atol=1e-6, rtol=0)
    assert_allclose(module.boiling_temperature(S, boiling), T, rtol=1e-12)
    assert np.isfinite([frozen, boiling]).all()
    assert module.osmotic_coefficient(0, 300, 1e5) == pytest.approx(1, abs=1e-14)


@pytest.mark.parametrize("module", [iapws08, iapws08_hot])
def test_the_conditions_of_equilibrium(module):
    assert_in_equilibrium(module, lambda T, p: iapws95.gibbs_energy(T, iapws95.liquid_density(T, p)))


def edited(folder, *replacements):
    text = (ROOT / "coefficients/iapws08.yaml").read_text().replace("name: iapws08", "name: mine")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    (folder / "mine.yaml").write_text(text)
    return teosgen.load(folder / "mine.yaml")


def test_an_edited_table_with_another_water(tmp_path):
    mine = edited(
        tmp_path, ("water: iapws95", "water: iapws09"), ("logarithmic + powers", "1.1 * (logarithmic + powers)")
    )
    assert_in_equilibrium(mine, iapws09.gibbs_energy)
    fresh, salty = 273.15 + gsw.t_freezing([0, 35], 0, 0)
    assert fresh - mine.freezing_temperature(0.035, ATMOSPHERE) == pytest.approx(1.1 * (fresh - salty), rel=2e-3)


def test_without_the_roles_and_with_a_formula_of_the_same_name(tmp_path):
    own = "formulas:\n  osmotic_pressure: {value: 7e7 * S, unit: Pa, public: true}\n"
    mine = edited(tmp_path, ("iapws95, ice: iapws06, vapour: iapws95", "iapws09"), ("formulas:\n", own))
    assert mine.osmotic_pressure(0.5) == 3.5e7
    assert {"freezing_temperature", "boiling_temperature", "vapour_pressure"} == mine._not_offered.keys()


def test_how_far_eos80_is_from_teos10():
    """The figure in docs/choosing.md, from the peers and from us."""
    SP, t, p = np.random.default_rng(0).uniform([33, -2, 0], [37, 30, 6000], (20_000, 3)).T
    SA = gsw.SR_from_SP(SP)
    inside = gsw.infunnel(SA, gsw.CT_from_t(SA, t, p), p) > 0
    for difference in (
        seawater.dens(SP, t, p) - gsw.rho_t_exact(SA, t, p),
        eos80.rho(SP, 1.00024 * t, p) - ours.rho_t_exact(SA, t, p),
    ):
        assert round(np.sqrt(np.mean(difference[inside] ** 2)), 3) == 0.005
