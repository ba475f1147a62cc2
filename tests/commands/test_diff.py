"""`teosgen diff`."""

import re
import sys

import gsw
import numpy as np
import pytest
from matplotlib import image

from teosgen.commands.comparing.entries import changes
from teosgen.commands.sampling import grid, inside
from teosgen.tables import load_table, shipped_directory
from teoslib import gsw48, gsw75, iapws95, jmd95
from toy_tables import GIBBS_INPUTS, PLAIN_INPUTS, command, edited, refusal, write_gas, write_table

SHIPPED = shipped_directory()


def polynomial(path, rows, *sections, columns="[a, i, j]"):
    sums = f"sums: {{rest: {{term: a * S**i * t**j, columns: {columns}, rows: {rows}}}}}"
    return write_table(path, "ocean_density", PLAIN_INPUTS, sums, "value: 1000 + rest + p / 200", *sections)


def figures(report, name):
    """The rms, the largest change, the old value and the state, from a property's row."""
    (row,) = (re.split("  +", line) for line in report.splitlines() if line.startswith(f"{name}  "))
    return *map(float, row[-4:-1]), [float(part.partition("=")[2]) for part in row[-1].split()]


def listed(old, new):
    return [change[:3] for change in changes(load_table(old), load_table(new))]


def test_one_coefficient_and_its_effect(tmp_path, capsys):
    old = polynomial(tmp_path / "old.yaml", "[[0.8, 1, 0], [-0.2, 0, 1]]")
    new = polynomial(tmp_path / "new.yaml", "[[0.8, 1, 0], [-0.21, 0, 1]]")
    report = command(capsys, "diff", old, new)
    assert re.search(r"sum rest, row 2 \(i=0 j=1\): a +-0.2 +-0.21 +\+5.00e-02", report)
    rms, largest, _, state = figures(report, "rho")
    assert (largest, state[1]) == (-0.4, 40)
    assert rms == pytest.approx(0.01 * np.sqrt((40**3 + 2**3) / (3 * 42)), rel=0.01)


def test_rows_pair_up_by_their_exponents(tmp_path):
    old = polynomial(tmp_path / "old.yaml", "[[1, 1, 0], [2, 0, 1], [3, 2, 0], [4, 0, 2]]")
    shuffled = polynomial(tmp_path / "a.yaml", "[[0, 4, 2], [2, 3.0, 0], [0, 2, 1], [1, 1e0, 0]]", columns="[i, a, j]")
    assert listed(old, shuffled) == []
    new = polynomial(tmp_path / "b.yaml", "[[2, 0, 1], [4, 0, 2], [3, 1.5, 0], [5, 1, 1]]")
    assert listed(old, new) == [
        ("sum rest, row 1", "[1, 1, 0]", "-"),
        ("sum rest, row 3 (i=2 j=0): i", "2", "1.5"),
        ("sum rest, new row 4", "-", "[5, 1, 1]"),
    ]


def test_a_change_in_a_used_table_is_listed(tmp_path):
    (tmp_path / "iapws08.yaml").write_bytes((SHIPPED / "iapws08.yaml").read_bytes())
    edited(SHIPPED / "iapws95.yaml", tmp_path / "iapws95.yaml", "value: 461.51805", "value: 461.5")
    assert listed(SHIPPED / "iapws08.yaml", tmp_path / "iapws08.yaml") == [
        ("iapws95: constant R", "461.51805", "461.5")
    ]


def test_two_shipped_formulations_by_name_with_a_picture(tmp_path, capsys):
    report = command(capsys, "diff", "gsw48", "gsw75", "--plot", tmp_path / "change.png")
    rms, largest, value, state = figures(report, "rho")
    assert gsw48.valid(*state)
    assert largest == pytest.approx(gsw75.rho(*state) - gsw48.rho(*state), rel=0.01)
    assert value == pytest.approx(gsw48.rho(*state), rel=1e-5)
    random = np.random.default_rng(1).uniform([0, -10, 0], [42, 40, 8000], (20000, 3)).T
    sample = (gsw75.rho(*random) - gsw48.rho(*random))[gsw48.valid(*random) & gsw75.valid(*random)]
    assert rms == pytest.approx(np.sqrt(np.mean(sample**2)), rel=0.15)
    red, _, blue = np.moveaxis(image.imread(tmp_path / "change.png")[:, :1200, :3], -1, 0)
    assert (red - blue > 0.1).mean() > 0.02 and (blue - red > 0.1).mean() > 0.02  # both signs are drawn


def test_units_and_the_order_of_the_inputs_change_nothing(tmp_path, capsys):
    old = write_table(tmp_path / "old.yaml", "ocean_density", PLAIN_INPUTS, "value: 1000 + 0.8 * S - 0.2 * t + p / 200")
    inputs = """
        inputs:
          P: {unit: bar, range: [0, 700]}
          T: {unit: K, range: [273.15, 320]}
          S: {unit: kg/kg, range: [0, 0.05]}
    """
    value = "value: 1000 + 800 * S - 0.2 * (T - 273.15) + 0.051 * P"
    report = command(capsys, "diff", old, write_table(tmp_path / "new.yaml", "ocean_density", inputs, value))
    _, largest, _, state = figures(report, "rho")
    assert (largest, state[2]) == (0.7, 7000)
    assert figures(report, "beta")[1] == pytest.approx(0.8 / 1027.7 - 0.8 / 1027, rel=0.01)
    assert "only one table" not in report


def test_a_model_against_teos10(tmp_path, capsys):
    def teos10(SP, pt, p):
        return gsw.SR_from_SP(SP), gsw.CT_from_pt(gsw.SR_from_SP(SP), pt), p

    report = command(capsys, "diff", "jmd95", "gsw75", "--plot", tmp_path / "change.png")
    for name in ("rho", "sound_speed"):
        _, largest, _, state = figures(report, name)
        assert largest == pytest.approx(getattr(gsw, name)(*teos10(*state)) - getattr(jmd95, name)(*state), rel=0.01)
    for name, step in (("alpha", np.array([0, -1e-4, 0])), ("beta", np.array([1e-4, 0, 0]))):
        _, largest, _, state = figures(report, name)
        slope = np.log(gsw.rho(*teos10(*(state + step))) / gsw.rho(*teos10(*state))) / 1e-4
        assert largest == pytest.approx(slope - getattr(jmd95, name)(*state), rel=0.01)
    assert "Reference Salinity" in report and "cabbeling  " not in report and (tmp_path / "change.png").exists()
    _, largest, _, (SA, CT) = figures(command(capsys, "diff", "gsw75", "jmd95"), "sigma2")
    assert largest == pytest.approx(
        jmd95.sigma2(gsw.SP_from_SR(SA), gsw.pt_from_CT(SA, CT)) - gsw.sigma2(SA, CT), rel=0.01
    )


def test_a_helmholtz_function_with_its_inputs_the_other_way_round(tmp_path, capsys):
    T, rho = "T: {unit: K, range: [200, 400]}", "rho: {unit: kg/m3, range: [0, 10]}"
    value = "value: 287 * T * log(rho) - 717 * T * log(T)"
    old = write_table(tmp_path / "old.yaml", "helmholtz", f"inputs: {{{rho}, {T}}}", value)
    new = write_table(tmp_path / "new.yaml", "helmholtz", f"inputs: {{{T}, {rho}}}", value.replace("287", "288"))
    _, largest, _, state = figures(command(capsys, "diff", old, new), "pressure")
    assert (largest, state) == (4000, [400, 10])


def test_a_gibbs_function_and_what_stays_unchanged(tmp_path, capsys):
    old = write_gas(tmp_path / "old.yaml")
    report = command(capsys, "diff", old, edited(old, tmp_path / "new.yaml", "1004.5", "1005.5"))
    assert figures(report, "cp")[:2] == (1, 1)
    assert "Unchanged: density, specific_volume," in report


def test_a_helmholtz_function_over_the_overlap_of_the_ranges(tmp_path, capsys):
    inputs = "inputs: {T: {unit: K, range: [200, 400]}, rho: {unit: kg/m3, range: [0, 10]}}"
    old = write_table(tmp_path / "old.yaml", "helmholtz", inputs, "value: 287 * T * log(rho) - 717 * T * log(T)")
    new = edited(edited(old, tmp_path / "new.yaml", "287", "288"), tmp_path / "new.yaml", "400", "300")
    _, largest, _, state = figures(command(capsys, "diff", old, new, "--plot", tmp_path / "a.svg"), "pressure")
    assert (largest, state) == (3000, [300, 10])
    assert "<svg" in (tmp_path / "a.svg").read_text()


def test_a_saline_function(tmp_path, capsys):
    inputs = GIBBS_INPUTS.replace("inputs:", "inputs:\n  S: {unit: kg/kg, range: [0, 0.04]}")
    old = write_table(tmp_path / "old.yaml", "saline_gibbs", "uses: {water: iapws09}", inputs, "value: 7e-4 * S * p")
    report = command(capsys, "diff", old, edited(old, tmp_path / "new.yaml", "7e-4", "6e-4"))
    assert figures(report, "specific_volume")[1] == -4e-6


def test_fits_and_constants(tmp_path, capsys):
    new = edited(SHIPPED / "gsw_gravity.yaml", tmp_path / "gsw_gravity.yaml", "9.780327 *", "9.781327 *")
    report = command(capsys, "diff", "gsw_gravity", new, "--plot", tmp_path / "a.pdf")
    assert figures(report, "surface_gravity")[1] == pytest.approx(1e-3 * (1 + 5.2792e-3 + 2.32e-5), rel=0.005)
    old = write_table(tmp_path / "old.yaml", "constants", "constants: {a: 2, b: 3}")
    new = write_table(tmp_path / "new.yaml", "constants", "constants: {a: 2.5, b: 3.0}")
    assert command(capsys, "diff", old, new).splitlines()[-1].split() == ["constant", "a", "2", "2.5", "+2.50e-01"]
    assert "No coefficient" in command(capsys, "diff", old, old)


def test_states_between_vapour_and_liquid_are_left_out():
    T, rho = grid([(300, 640), (0, 1100)], 50)
    _, liquid, vapour = iapws95.saturation(T)
    expected = (rho > 0) & ((rho < vapour) | (rho > liquid)) & (iapws95.pressure(T, rho) <= 1e9)
    assert np.array_equal(inside("helmholtz", iapws95, [T, rho]), expected)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("gsw48 eos80", "takes SP [1], t68 [degC], p [dbar]"),
        ("jmd95 eos80", "only a potential temperature converts"),
        ("gsw75 roquet15", "p does not convert to depth"),
        ("gsw48 iapws95", "of kind helmholtz"),
        ("gsw48 missing.yaml", "missing.yaml"),
        ("gsw48 gsw75 --plot a.docx", ".png"),
        ("gsw48 gsw75 --plot nowhere/a.png", "no folder nowhere"),
        ("gsw48 gsw75 --property rho", "needs --plot"),
        ("iapws09 iapws09 --plot a.png --property densty", "did you mean 'density'"),
        ("iapws09 cold.yaml", "do not overlap"),
        ("ocean_constants ocean_constants --plot a.png", "no property to draw"),
    ],
)
def test_refusals(words, cause, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edited(write_gas(tmp_path / "cold.yaml"), tmp_path / "cold.yaml", "400", "210")
    assert cause in refusal(capsys, "diff", *words.split())
    assert not (tmp_path / "a.png").exists()


def test_without_matplotlib(tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.backend_bases", None)
    assert "pip install 'teosgen[plot]'" in refusal(capsys, "diff", "gsw48", "gsw75", "--plot", tmp_path / "a.png")
