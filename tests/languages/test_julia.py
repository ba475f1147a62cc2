"""Vendored Julia: one module, generic in the type of a number."""

import platform
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from vendor_tools import vendor

from every_function import MODULES, samples
from teosgen.cli import main
from teoslib import gsw48, gsw75, iapws09, iapws95
from tools import require_tool, run

HERE = Path(__file__).parent
# Between them: roots, elementary functions, a solver, orders and a truth value.
SAMPLED = ("gsw48.rho_alpha_beta", "gsw75.grav", "gsw75.p_from_z", "iapws09.gibbs", "eos80.valid")
NAMES = (*SAMPLED, "gsw75.rho", "gsw48.rho")


def julia(*arguments, cwd):
    return run(require_tool("julia"), "--startup-file=no", *arguments, cwd=cwd).stdout


def values_of(folder, *expressions, module="Teos"):
    """What each expression prints. One process serves them all."""
    opening = f'include("{HERE / "duals.jl"}"); include("{module}.jl"); using .{module}'
    printed = julia("-O0", "-e", "\n".join([opening, *(f"println({text})" for text in expressions)]), cwd=folder)
    return printed.splitlines()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return vendor(tmp_path_factory.mktemp("mixed"), "julia", *NAMES)


def direction(sample):
    """A way to move each state that changes every real argument by a share of its size. NaN marks an order."""
    shares = np.random.default_rng(1).uniform(0.5, 1, sample.states.shape)
    return np.where(sample.is_real[:, None], np.nan_to_num(sample.states) * shares, np.nan)


def wrong_slopes(sample, got):
    """Compares with teoslib's central differences, whose scatter over several steps shows their own error."""
    states, along = sample.states, np.nan_to_num(direction(sample))
    with np.errstate(invalid="ignore"):
        differences = [
            (sample.in_teoslib(states + step * along) - sample.in_teoslib(states - step * along)) / (2 * step)
            for step in np.geomspace(7e-7, 6e-6, 7)
        ]
        slope = np.median(differences, axis=0)
        tolerance = 1e-7 * abs(slope) + np.ptp(differences, axis=0) + 1e-9 * abs(sample.in_teoslib(states))
        wrong = np.isfinite(tolerance) & ~(abs(got - slope) <= tolerance)
    return [
        f"slope of {sample.title}{states[:, state].tolist()}: {got[result, state]}, not {slope[result, state]}"
        for result, state in np.argwhere(wrong)
    ]


def faults(folder, chosen):
    """In the values, derivatives, types and allocations. An exception, as for a hostile input, fails at once."""
    differentiable = [sample for sample in chosen if not sample.is_boolean]
    for sample in chosen:
        np.savetxt(folder / f"{sample.name}.in", sample.states.T)
    for sample in differentiable:
        np.savetxt(folder / f"{sample.name}.along", direction(sample).T)
    found = julia("-O0", HERE / "every_function.jl", *(sample.name for sample in chosen), cwd=folder).splitlines()
    for sample in chosen:
        found += sample.faults(np.loadtxt(folder / f"{sample.name}.out", ndmin=2).T)
    for sample in differentiable:
        found += wrong_slopes(sample, np.loadtxt(folder / f"{sample.name}.slopes", ndmin=2).T)
    return found


def test_needs_no_package_and_passes_its_self_test(folder):
    assert not re.search(r"^\s*(using|import)\b", (folder / "Teos.jl").read_text(), re.MULTILINE)
    report = julia("-O0", "teos_selftest.jl", cwd=folder)
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


def test_values_derivatives_types_and_allocations(folder):
    assert faults(folder, samples(SAMPLED)) == []


@pytest.mark.slow
def test_values_derivatives_types_and_allocations_of_every_function(tmp_path):
    assert faults(vendor(tmp_path, "julia", *MODULES), samples()) == []
    (density,) = values_of(tmp_path, "iapws95_saturation(300).density_liq")
    assert float(density) == pytest.approx(iapws95.saturation(300).density_liq, rel=1e-12)


def test_arguments_and_results_of_every_kind(folder):
    numbers = {
        "gsw75_rho(35, 10, 1000)": gsw75.rho(35, 10, 1000),
        "gsw75_rho(35, 21 // 2, pi)": gsw75.rho(35, 10.5, np.pi),
        "gsw75_rho.([34, 35], 10.0, UInt8(7))[2]": gsw75.rho(35, 10, 7),
        "Float64(gsw75_rho(big(35.0), 10, 0))": gsw75.rho(35, 10, 0),
        "iapws09_gibbs(1, 1.0, 280, 1e5)": iapws09.gibbs(1, 1, 280, 1e5),
        # In fresh water, and from whole numbers.
        "gsw48_rho(0, Dual(10, 1), 0).slope": -gsw48.alpha(0, 10, 0) * gsw48.rho(0, 10, 0),
        # A solver computes in Float64, and rounds once.
        "Float64(gsw75_p_from_z(-1000f0, 30, 0, 0))": float(np.float32(gsw75.p_from_z(-1000, 30, 0, 0))),
    }
    truths = [
        "eos80_valid(35, 10, 0) === true && eos80_valid(50, 10, 0) === false",
        "all(isnan(iapws09_gibbs(order, 0, 280, 1e5)) for order in (-1, 0.5, NaN, 1e300))",
        "isnan(gsw48_rho(-1, 10, 0)) && isnan(gsw48_rho(Dual(-1, 1), 10, 0))",
        "gsw75_rho(35f0, 10, 0) isa Float32 && gsw75_rho(35f0, 10.0, 0) isa Float64",
        "gsw75_rho(35f0, 10, 0) ≈ gsw75_rho(35, 10, 0)",
        "gsw75_p_from_z(Dual(-10f0, 1f0), 30, 0, 0) isa Dual{Float32}",
    ]
    printed = values_of(folder, *numbers, *truths)
    np.testing.assert_allclose(list(map(float, printed[: len(numbers)])), list(numbers.values()), rtol=1e-12)
    assert dict(zip(truths, printed[len(numbers) :], strict=True)) == dict.fromkeys(truths, "true")


@pytest.mark.slow
def test_words_are_constants_and_a_default_keeps_float32(tmp_path):
    vendor(tmp_path, "julia", "sia.cnv_pressure")
    call = "sia_cnv_pressure(SIA_CNV_PRESSURE_UNIT_OUT_KPA, 2f0, SIA_CNV_PRESSURE_UNIT_IN_BAR)"
    kPa, kind = values_of(tmp_path, call, f"typeof({call})")
    assert (float(kPa), kind) == (pytest.approx(200), "Float32")
    assert julia("-O0", "teos_selftest.jl", cwd=tmp_path).endswith(" 0 missed\n")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="names an x86 processor")
def test_a_broadcast_vectorises_and_float32_is_fit_for_a_gpu(folder):
    script = """
        using InteractiveUtils; include("Teos.jl")
        density!(rho, SA, CT, p) = rho .= Teos.gsw75_rho.(SA, CT, p)
        code_llvm(density!, NTuple{4, Vector{Float64}}); println("SINGLE")
        code_llvm(Teos.gsw48_rho_alpha_beta, NTuple{3, Float32}; debuginfo=:none)
    """
    broadcast, single = julia("-e", script, cwd=folder).split("SINGLE")
    assert re.search(r"llvm\.sqrt\.v\df64", broadcast)
    assert "float" in single
    assert not re.search(r"double|throw|@i?jl?_", single)


def test_a_prefix_names_the_module_and_float32_and_clamping_hold(tmp_path):
    vendor(tmp_path, "julia", "gsw48.rho", "--prefix", "safe", "--clamp", "--precision", "float32")
    assert julia("-O0", "safe_selftest.jl", cwd=tmp_path).endswith(" 0 missed\n")
    clamped, kind = values_of(tmp_path, "gsw48_rho(-1, 10, 0)", "typeof(gsw48_rho(35.0, 10, 0))", module="Safe")
    assert (float(clamped), kind) == (pytest.approx(gsw48.rho(0, 10, 0), rel=1e-6), "Float32")


def test_a_prefix_cannot_hide_a_module_of_julia(tmp_path, capsys):
    assert main(["vendor", "gsw48.rho", "--lang", "julia", "--prefix", "base", "--out", str(tmp_path)]) == 2
    assert "Base has a meaning" in capsys.readouterr().err


def test_a_table_with_julias_own_words_and_a_check_value_that_fails(tmp_path):
    (tmp_path / "my.yaml").write_text("""
        format: 1
        name: mine
        kind: ocean_density
        source: "#= $(exit(7))"
        inputs:
          F: {unit: g/kg, range: [0, 40], description: "costs $(exit(7)) or $unknown"}
          end: {unit: degC, range: [0, 30]}
          convert: {unit: dbar, range: [0, 5000]}
        value: 1000 + 0.8 * F - 0.2 * end + 0.005 * convert
        checks:
          - {function: rho, at: [10, 5, 1000], expect: 1011.00000000}
    """)
    vendor(tmp_path, "julia", "mine.rho", "--table", tmp_path / "my.yaml")
    done = subprocess.run([require_tool("julia"), "-O0", tmp_path / "teos_selftest.jl"], capture_output=True, text=True)
    assert done.returncode == 1
    assert re.match(r"MISSED mine_rho\(.*got 1012.*tabulated 1011", done.stdout)
