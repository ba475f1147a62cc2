"""`valid` knows the published regions: the oceanographic funnel, and those of IAPWS-08."""

import gsw
import numpy as np
import pytest
from iapws import IAPWS95
from iapws.iapws08 import SeaWater, _Tf

import teosgen
import teoslib
from teosgen.errors import TableError
from teoslib import bsq55, gsw48, gsw75, iapws08, iapws08_hot
from tools import ROOT

FITTED_IN_THE_FUNNEL = pytest.mark.parametrize("module", [gsw48, gsw75, bsq55], ids=lambda module: module.__name__)
SEAWATER = pytest.mark.parametrize("module", [iapws08, iapws08_hot], ids=lambda module: module.__name__)
ATMOSPHERE = 101325


def states():
    """Around the funnel's box, on its breaks, and a microkelvin to either side of its cold wall."""
    random = np.random.default_rng(48)
    SA, CT, p = random.uniform([-1, -4, -100], [43, 42, 8200], (6000, 3)).T
    p[:1000] = random.choice([0, 500, 6500, 8000], 1000)
    CT[::3] = gsw.CT_freezing(np.abs(SA), np.minimum(p, 500), 0)[::3] + random.choice([-1e-6, 1e-6], 2000)
    return SA, CT, p


def assert_knows_the_funnel(module):
    SA, CT, p = states()
    expected = gsw.infunnel(SA, CT, p).astype(bool) & (p >= 0) & (CT <= 40)
    assert 0.2 < expected.mean() < 0.6
    np.testing.assert_array_equal(module.valid(SA, CT, p), expected)


@FITTED_IN_THE_FUNNEL
def test_the_funnel(module, backend):
    assert_knows_the_funnel(module)
    SA, p = np.linspace(0, 42, 50), np.linspace(0, 500, 50)
    assert module.valid(SA, gsw.CT_freezing(SA, p, 0), p).all()
    assert not module.valid([np.nan, 35, 35], [10, np.nan, 10], [0, 0, np.nan]).any()


@FITTED_IN_THE_FUNNEL
def test_errstate_knows_the_funnel(module):
    with teoslib.errstate(out_of_range="nan"):
        assert np.isnan(module.rho(35, [5, 20, -3], [7000, 7000, 0])).tolist() == [False, True, True]


def renamed(folder, name, old="", new=""):
    text = (ROOT / "coefficients" / f"{name}.yaml").read_text()
    assert old in text
    (folder / "mine.yaml").write_text(text.replace(f"name: {name}", "name: mine").replace(old, new))
    return folder / "mine.yaml"


def test_a_renamed_table_behaves_the_same(tmp_path):
    mine = teosgen.load(renamed(tmp_path, "gsw48"))
    assert_knows_the_funnel(mine)
    assert mine.__all__ == gsw48.__all__
    cast = [35, 35.2, 35.1, 34.9], [20, 12, 9, 8], [0, 40, 80, 120]
    np.testing.assert_array_equal(mine.geo_strf_Montgomery(*cast), gsw48.geo_strf_Montgomery(*cast))


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("gsw75", "funnel: gsw_funnel", "funnel: gsw_gravity", "'funnel' needs a table like gsw_funnel"),
        ("gsw75", "unit: dbar", "unit: bar", "'funnel' needs this table's inputs"),
        ("gsw48", "toolbox: gsw48_toolbox", "toolbox: gsw_funnel", "'toolbox' needs a table like gsw48_toolbox"),
        ("gsw48", "unit: dbar", "unit: bar", "'toolbox' needs this table's inputs"),
        ("iapws08", "ice: iapws06", "ice: iapws95", "'ice' needs a table of kind gibbs"),
        ("iapws08", "vapour: iapws95", "vapour: iapws09", "'vapour' needs a table with R"),
    ],
)
def test_a_role_with_the_wrong_table(tmp_path, name, old, new, message):
    with pytest.raises(TableError, match=rf"mine.yaml:\d+: the role {message}"):
        teosgen.load(renamed(tmp_path, name, old, new))


@SEAWATER
@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ((0.042, 313, 1e8), [(0.043, 313, 1e8), (0.042, 314, 1e8), (0.042, 313, 1.01e8)]),
        ((0.05, 313, 5e4), [(0.051, 313, 5e4), (0.05, 314, 5e4), (0.05, 313, 2e5)]),
        ((0.12, 353, ATMOSPHERE), [(0.121, 353, ATMOSPHERE), (0.12, 354, ATMOSPHERE), (0.12, 353, 1e5)]),
        ((0, 353, 1e8), [(0.001, 353, 1e8), (0, 353, 4e4), (np.nan, 300, 1e5)]),
    ],
    ids="ABCD",
)
def test_the_corners_of_iapws08(module, inside, outside):
    assert module.valid(*inside)
    assert not module.valid(*np.transpose(outside)).any()


@SEAWATER
def test_iapws08_ends_at_freezing(module, backend):
    """gsw's water is IAPWS-09, which moves the freezing point by less than 0.2 mK."""
    S, p = np.array([(0, 1e5), (0, 1e8), (0.035, 1e3), (0.042, 1e8), (0.05, 5e4), (0.12, ATMOSPHERE)]).T
    T = 273.15 + gsw.t_freezing(1000 * S, (p - ATMOSPHERE) / 1e4, 0)
    assert module.valid(S, T + 1e-3, p).all()
    assert not module.valid(S, T - 1e-3, p).any()


@pytest.mark.filterwarnings("ignore")
def test_the_freezing_bound_is_exact():
    T = _Tf(0.101325, 0.035)
    assert iapws08.valid(0.035, [T + 1e-4, T - 1e-4], ATMOSPHERE).tolist() == [True, False]


@SEAWATER
@pytest.mark.parametrize(("S", "T"), [(0, 273.2), (0, 300), (0, 353), (0.035, 274), (0.035, 290), (0.05, 313)])
@pytest.mark.filterwarnings("ignore")
def test_iapws08_ends_at_boiling(module, S, T):
    saturated = IAPWS95(T=T, x=1)
    salt = SeaWater.saline(T, saturated.P, S) if S else {"g": 0, "gs": 0}
    # The vapour's Gibbs energy falls by p v for each e-fold of pressure.
    p = 1e6 * saturated.P * np.exp((salt["g"] - S * salt["gs"]) / (1e3 * saturated.P * saturated.v))
    assert module.valid(S, T, [p, p * (1 - 6e-4)]).tolist() == [True, False]
