"""Tables of every kind as users write them, against closed forms."""

import json
import math

import numpy as np
import pytest

import teosgen
from teosgen import pipeline
from teoslib import iapws09
from toy_tables import GIBBS_INPUTS, OCEAN_INPUTS, PLAIN_INPUTS, write_gas, write_table


def close(value):
    return pytest.approx(value, rel=1e-12, abs=0)


@pytest.fixture
def load(tmp_path_factory, backend):
    def loaded(kind, *sections, **options):
        return teosgen.load(write_table(tmp_path_factory.mktemp("table") / "toy.yaml", kind, *sections, **options))

    return loaded


def test_a_density_of_temperature_alone(load):
    eos = load("ocean_density", OCEAN_INPUTS, "value: 1027 - 0.2 * CT")
    assert eos.rho_alpha_beta(35, 10, 500) == (1025, close(0.2 / 1025), 0)
    assert eos.dynamic_enthalpy(35, 10, 500) == close(500e4 / 1025)
    assert eos.sigma2(-1, 10) == close(25)
    assert np.isnan([eos.sound_speed(35, 10, 500), eos.alpha_on_beta(35, 10, 500), eos.rho(np.nan, 10, 500)]).all()


def test_a_density_that_is_no_polynomial(load):
    eos = load("ocean_density", OCEAN_INPUTS, "value: 1000 * exp(8e-4 * SA - 2e-4 * CT + 4e-6 * p)")
    surface = 1000 * math.exp(8e-4 * 35 - 2e-4 * 10)
    assert eos.sound_speed(35, 10, 0) == close((4e-10 * surface) ** -0.5)
    assert eos.dynamic_enthalpy(35, 10, 8000) == close(-math.expm1(-4e-6 * 8000) / 4e-10 / surface)


def test_other_names_and_units(load):
    inputs = """
        inputs:
          SA: {unit: kg/kg, range: [0, 0.04]}
          CT: {unit: K, range: [270, 300]}
          P: {unit: MPa, range: [0, 100]}
    """
    eos = load("ocean_density", inputs, "value: 1000 + 800 * SA - 9e3 * SA**4.5 - 0.2 * (CT - 273) + 0.4 * P")
    anomaly = 800 * 0.03 - 9e3 * 0.03**4.5 + 4
    assert eos.rho_anomaly(SA=0.03, CT=273, P=10, rho_ref=1000) == close(anomaly)
    assert eos.rho_first_derivatives(0.03, 273, 10)[2] == close(0.4e-6)
    assert not hasattr(eos, "enthalpy")  # cp0 * CT needs degC


def test_a_helmholtz_gas(load):
    inputs = "inputs: {T: {unit: K, range: [200, 400]}, D: {unit: kg/m3, range: [0, 100]}}"
    gas = load("helmholtz", inputs, "value: 287 * T * log(D / (1 - 1e-3 * D)) - 160 * D - 717 * T * log(T)")
    assert gas.pressure(300, 50) == close(287 * 300 * 50 / 0.95 - 160 * 50**2)  # van der Waals
    assert gas.cv(300, 50) == close(717)


def test_a_gibbs_function_that_is_no_polynomial(tmp_path, backend):
    gas = teosgen.load(write_gas(tmp_path / "toy.yaml"))
    assert gas.sound_speed(300, 1e5) == close(math.sqrt(1.4 * 287 * 300))
    assert gas.gibbs(1, 2, 300, 1e5) == close(-287 / 1e10)


def test_a_saline_function_over_iapws09(load):
    inputs = GIBBS_INPUTS.replace("inputs:", "inputs:\n  x: {unit: kg/kg, range: [0, 0.04]}")
    sea = load("saline_gibbs", "uses: {water: iapws09}", inputs, "value: 264 * T * x * log(x) - 7.5e-4 * x * p")
    assert sea.specific_volume(0.03, 290, 1e6) == close(iapws09.specific_volume(290, 1e6) - 7.5e-4 * 0.03)
    assert sea.chemical_potential_water(0.03, 290, 1e6) == close(iapws09.gibbs_energy(290, 1e6) - 264 * 290 * 0.03)
    assert sea.enthalpy(0, 290, 1e6) == close(iapws09.enthalpy(290, 1e6))


def test_text_stays_text(load):
    text = json.dumps("one */ two /* \"\"\" ''' ??/\n#error three\nimport four {{ 1 / 0 }} %s \\N{x} five\\")
    inputs = PLAIN_INPUTS.replace("g/kg,", f"{text}, description: {text},")
    formulas = f"formulas: {{twice: {{value: 2 * S, unit: {text}, description: {text}, public: true}}}}"
    constants = f"constants: {{base: {{value: 1000, unit: {text}}}}}"
    eos = load("ocean_density", f"description: {text}", inputs, constants, formulas, "value: base + S", source=text)
    assert (eos.rho(35, 0, 0), eos.twice(35)) == (1035, 70)
    assert "#error three import four" in eos.__doc__ and "five" in eos.twice.__doc__


def test_names_that_the_generated_code_also_uses(load):
    inputs = "inputs: {np: {unit: K, range: [1, 9]}, TEOS_WIDTH: {unit: Pa, range: [1, 9]}}"
    constants = "constants: {table: 2, inputs: 3}"
    private = ["range", "double", "lambda", "RAND_MAX", "teos_exp", "iteration", "base0"]
    variables = "variables:\n" + "".join(f"  {name}: exp(np / {k})\n" for k, name in enumerate(private, 1))
    public = ["annotations", "FMA", "REAL", "Any", "ArrayLike", "entries", "mask", "str"]
    formulas = "formulas:\n" + "".join(f"  {name}: {{value: 'min(np, 5)', public: true}}\n" for name in public)
    value = "value: table * inputs * TEOS_WIDTH * (" + " + ".join(f"{name} * log({name})" for name in private) + ")"
    module = load("gibbs", inputs, constants, variables, formulas, value, name="kernels")
    assert module.specific_volume(np=2, TEOS_WIDTH=3) == close(6 * sum(2 / k * math.exp(2 / k) for k in range(1, 8)))
    assert [getattr(module, name)(7) for name in public] == [5] * len(public)


@pytest.mark.parametrize("name", ["np", "range", "real", "valid", "density", "NAN"])
def test_names_that_a_function_cannot_have(name, tmp_path):
    with pytest.raises(teosgen.TableError, match=f"toy.yaml:10: .*'{name}'"):
        teosgen.load(write_gas(tmp_path / "toy.yaml", f"formulas: {{{name}: {{value: T, public: true}}}}"))


def test_formulas_nested_as_deeply_as_allowed(load):
    levels = "".join(f"  f{k + 1}: sqrt(1 + f{k}) + f{k} / 9\n" for k in range(28))
    module = load("gibbs", GIBBS_INPUTS, f"formulas:\n  f0: p\n{levels}", "value: T * f28")
    value, slope = 5.0, 1.0
    for _ in range(28):
        value, slope = math.sqrt(1 + value) + value / 9, slope * (0.5 / math.sqrt(1 + value) + 1 / 9)
    assert module.specific_volume(300, 5) == close(300 * slope)


def test_pasted_spellings_give_the_same_files(tmp_path):
    def sums(rows):
        return f"sums:\n  g:\n    term: a * T**i * p**j\n    columns: [a, i, j]\n    rows: {rows}\nvalue: g"

    clean = write_table(tmp_path / "a.yaml", "gibbs", GIBBS_INPUTS, sums("[[101.342743, 2, 0], [-0.0012, 0.5, 2]]"))
    typed = sums("[[0.101 342 743D3, 2, 0], [−1.2 × 10^-3, 1/2, 2]]")
    pasted = write_table(tmp_path / "b.yaml", "gibbs", GIBBS_INPUTS, typed)
    pasted.write_bytes(pasted.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-16"))
    (tmp_path / "rows.csv").write_bytes("j;i;a\r\n0;2;101342743e-6\r\n2;0.5;-1.2 × 10^-3\r\n".encode("cp1252"))
    beside = write_table(tmp_path / "c.yaml", "gibbs", GIBBS_INPUTS, sums("rows.csv"))
    assert (
        pipeline.generate(pasted, tmp_path) == pipeline.generate(clean, tmp_path) == pipeline.generate(beside, tmp_path)
    )
