"""`vendor --interface gsw`: programs for GSW-Fortran and GSW-C build against it, and get GSW's values."""

import ctypes
import itertools
import re
import subprocess
from pathlib import Path

import gsw
import numpy as np
import pytest
from vendor_tools import C_WARNINGS, FORTRAN_WARNINGS, in_c, vendor

import teoslib.gsw as ours
from benchmarks.gsw_samples import POINTWISE, arguments, parameters
from teosgen.cli import main
from tools import ROOT, require_tool, run

CHECK = dict(np.load(Path(gsw.__file__).parent / "tests" / "gsw_cv_v3_0.npz"))
IN_C = [name for name in POINTWISE if name not in ("f", "t90_from_t68")]
ONLY_IN_C = ("cp_t_exact", "entropy_from_CT", "infunnel", "O2sol", "O2sol_SP_pt", "SP_salinometer")
IN_FORTRAN = [name for name in IN_C if name not in ONLY_IN_C]
ALONG_CASTS = {"gsw_nsquared", "gsw_turner_rsubrho", "gsw_ipv_vs_fnsquared_ratio"}
# GSW-Fortran's keywords are the names in gsw's signatures and docstrings, but for these.
KEYWORDS = {"lon": "long", "sea_surface_geopotential": "sea_surface_geopotental"}
OUTPUTS = {
    "rho_first_derivatives": ["drho_dsa", "drho_dct", "drho_dp"],
    "rho_first_derivatives_wrt_enthalpy": ["rho_sa", "rho_h"],
    "specvol_first_derivatives_wrt_enthalpy": ["v_sa", "v_h"],
    "specvol_second_derivatives_wrt_enthalpy": ["v_sa_sa", "v_sa_h", "v_h_h"],
}
ORDERS = ("ns", "nt", "np")
POINTS = 70
INVALID = 9e15


def sample(name):
    """States of which the first holds only zeros, and the next a NaN in each argument in turn."""
    given = arguments(name, POINTS)
    for position, values in enumerate(values for values in given.values() if np.ndim(values)):
        values[0], values[1 + position] = 0, np.nan
    return given


def outputs_of(name):
    described = re.findall(
        r"^\s*(\w+) :", getattr(gsw, name).__doc__.partition("Returns")[2].partition("Notes")[0], re.M
    )
    return OUTPUTS.get(name) or [output for output in described if output != "p_ref"]


def choices(count):
    return [chosen for size in range(count) for chosen in itertools.combinations(range(count), size + 1)]


def in_teoslib(name):
    return np.array(getattr(ours, name)(**sample(name)), float, ndmin=2)


def assert_as_in_teoslib(name, found, expected):
    """But for the error value, which stands for a NaN that was not passed in."""
    given_nan = np.isnan([values for values in sample(name).values() if np.ndim(values)]).any(0)
    np.testing.assert_array_equal(found >= INVALID, np.isnan(expected) & ~given_nan, err_msg=name)
    scale = np.abs(expected).max(where=np.isfinite(expected), initial=0)
    np.testing.assert_allclose(np.where(found >= INVALID, np.nan, found), expected, 0, 1e-10 * scale, err_msg=name)


def assert_check_value(name, found, cast=slice(None)):
    np.testing.assert_allclose(found, CHECK[name][:, cast], rtol=0, atol=CHECK[f"{name}_ca"].item(), err_msg=name)


def as_text(*arrays):
    return "\n".join(repr(float(value)) for array in arrays for value in np.ravel(array, "F")) + "\n"


def by_label(text):
    return {label: values for label, *values in map(str.split, text.splitlines())}


def calls_of_every_routine():
    """A program that reads each routine's sample, and prints each choice of its outputs: whole, then point by point."""
    yield "program every\nuse gsw_mod_toolbox\nimplicit none\ninteger :: i"
    yield f"real(r8) :: x({POINTS}, 6), y({POINTS}, 5)"
    for name in IN_FORTRAN:
        reals = [KEYWORDS.get(argument, argument) for argument in parameters(name) if argument not in ORDERS]
        orders = [f"{order}={value}" for order, value in sample(name).items() if order in ORDERS]
        count = len(in_teoslib(name))
        yield f"read *, x(:, :{len(reals)})"
        for chosen, at in itertools.product(choices(count), ":i"):
            keywords = [*orders, *(f"{real}=x({at}, {k + 1})" for k, real in enumerate(reals))]
            keywords += [f"{outputs_of(name)[k]}=y({at}, {k + 1})" for k in chosen if count > 1]
            call = ("call " if count > 1 else f"y({at}, 1) = ") + f"gsw_{name}(" + ", &\n".join(keywords) + ")"
            yield "y = -1"
            yield f"do i = 1, {POINTS}\n{call}\nend do" if at == "i" else call
            yield f"print '(*(es25.16e3))', y(:, {[k + 1 for k in chosen]})"
    yield "end program every\n"


@pytest.fixture(scope="module")
def fortran(tmp_path_factory):
    """The folder of the built programs. The library is in its `source`."""
    require_tool("gfortran")
    folder = tmp_path_factory.mktemp("fortran")
    library = vendor(folder / "source", "fortran", "gsw", "--interface", "gsw", "--atlas")
    (folder / "every.f90").write_text("\n".join(calls_of_every_routine()))
    flags = " ".join([*FORTRAN_WARNINGS, "-O0", "-fcheck=bounds"])
    options = [f"-DGSW={library}", f"-DGENERATED={folder / 'every.f90'}", f"-DCMAKE_Fortran_FLAGS={flags}"]
    run(require_tool("cmake"), "-S", Path(__file__).parent / "models", "-B", folder, *options, env={"FC": "gfortran"})
    run("cmake", "--build", folder, "--parallel", 2)
    return folder


@pytest.fixture(scope="module")
def c(tmp_path_factory):
    folder = tmp_path_factory.mktemp("c")
    library = vendor(folder / "source", "c", "gsw", "--interface", "gsw", "--atlas")
    run(require_tool("cmake"), "-S", library, "-B", folder, f"-DCMAKE_C_FLAGS=-std=c99 -fPIC {' '.join(C_WARNINGS)}")
    run("cmake", "--build", folder, "--parallel", 2)
    whole = ["-Wl,--whole-archive", "libgswteos-10.a", "-Wl,--no-whole-archive"]  # gsw_shared would compile it again
    run(require_tool("gcc"), "-shared", *whole, "-lm", "-o", "libgswteos-10.so", cwd=folder)
    return folder


@pytest.mark.slow
def test_a_model_like_mom6_meets_the_check_values(fortran):
    inputs = [CHECK[name] for name in ("SP_chck_cast", "SA_chck_cast", "CT_chck_cast", "pt_from_t", "p_chck_cast")]
    found = np.loadtxt(run(fortran / "like_mom6", input=as_text(*inputs)).stdout.splitlines()).reshape(3, 45, -1).T
    names = "rho specvol rho_SA rho_CT rho_P v_SA v_CT rho_SA_SA rho_SA_CT rho_CT_CT rho_SA_P rho_CT_P"
    for name, values in zip(
        f"{names} SR_from_SP SP_from_SR pt_from_CT CT_from_pt CT_freezing".split(), found, strict=True
    ):
        assert_check_value(name, values)


@pytest.mark.slow
@pytest.mark.parametrize("cast", range(3))
def test_a_model_like_gotm_meets_the_check_values(fortran, cast):
    inputs = [CHECK[f"{name}_chck_cast"][..., cast] for name in ("SP", "t", "p", "long", "lat")]
    found = by_label(run(fortran / "like_gotm", input=as_text(*inputs)).stdout)
    assert len(found) == 20
    for name, values in found.items():
        assert_check_value(name, np.array(values, float), cast)


@pytest.mark.slow
def test_every_fortran_routine_takes_gsws_keywords_and_any_choice_of_outputs(fortran):
    inputs = [values for name in IN_FORTRAN for values in sample(name).values() if np.ndim(values)]
    lines = iter(run(fortran / "every", input=as_text(*inputs)).stdout.splitlines())
    for name in IN_FORTRAN:
        expected = in_teoslib(name)
        for chosen, _ in itertools.product(choices(len(expected)), ":i"):
            for index, found in zip(chosen, np.array(next(lines).split(), float).reshape(-1, POINTS), strict=True):
                assert_as_in_teoslib(name, found, expected[index])


@pytest.mark.slow
def test_fortran_has_gsws_constants_optional_inputs_and_errors(fortran):
    done = subprocess.run([fortran / "conventions"], capture_output=True, text=True, check=False)
    assert done.returncode == 1, done.stderr
    assert re.findall("GSW error.*", done.stderr) == ["GSW error 2 in mine", "GSW error 1 in gsw_sa_from_rho"]
    found = {label: np.array(values, float) for label, values in by_label(done.stdout).items()}
    names = ("cp0", "T0", "P0", "SSO", "uPS", "C3515", "SonCl", "valence_factor", "atomic_weight")
    tabulated = [CHECK[name].item() for name in names]
    derived = [5.930011804372737, 0.0248826675584615, 0.5971840214030754, 2.26e-7, 1e4, 1e4, 1e-4, 1e-4]
    state = (35, 1000, 0.5)
    expected = {
        "version": [3.05],
        "own_names": [1, 2, 3, 4, 5],
        "constants": [*tabulated, *derived, np.pi, np.radians(1), np.degrees(1)],
        "ct_freezing": [*[gsw.CT_freezing(*state)] * 3, gsw.CT_freezing_poly(*state)],
        "t_freezing": [*[gsw.t_freezing(*state)] * 2, gsw.t_freezing_poly(*state), gsw.t_freezing_poly(35, 1000, 1)],
        "heights": [gsw.z_from_p(1000, 30), gsw.z_from_p(1000, 30, 0, 10), gsw.p_from_z(-1000, 30, 35)],
        "iflag": gsw.specvol_first_derivatives(35, 10, 1000)[1::-1],
        "masked": [gsw.rho(35, 0, 0), *[0] * 11],
        "limit": [1e10, 9.1e15 + 1e11 * 299],
    }
    for label, values in expected.items():
        np.testing.assert_allclose(found[label], values, rtol=1e-12, err_msg=label)
    # The direct fit is within 6e-4 K of the freezing point, and air lowers it by as much as it does that.
    exact = gsw.t_freezing(35, 1000, [0, 0.5])
    assert 0 < abs(found["direct_fit"][0] - exact[0]) < 6e-4
    np.testing.assert_allclose(np.diff(found["direct_fit"]), np.diff(exact), rtol=1e-8)
    assert (found["unanswered"] >= 9.1e15).all()
    for values, usual in zip(
        found["grid"].reshape(2, -1), (gsw.rho(35, 0, 0), gsw.rho_first_derivatives(35, 0, 0)[1]), strict=True
    ):
        assert np.isnan(values[3])
        assert values[10] >= 9.1e15
        np.testing.assert_allclose(np.delete(values, [3, 10]), usual, rtol=1e-12)


@pytest.mark.slow
def test_the_sources_are_listed_in_an_order_that_compiles(fortran):
    listed = re.findall(r"^  (\w+\.f90)$", (fortran / "source/CMakeLists.txt").read_text(), re.MULTILINE)
    modules = [name.removesuffix(".f90") for name in listed]
    assert "teos_atlas" in modules
    for place, name in enumerate(listed):
        used = re.findall(r"^\s*use (\w+)", (fortran / "source" / name).read_text(), re.MULTILINE)
        assert set(used) <= set(modules[:place]), name


@pytest.mark.slow
def test_the_libraries_have_gsws_names_and_no_others(fortran, c):
    public = re.findall(r"^  public :: (.*)", (fortran / "source" / "gsw_mod_toolbox.f90").read_text(), re.M)
    further = {"r4", "r8", "gsw_ct_freezing_exact", "gsw_t_freezing_exact", "gsw_nsquared_lowerlimit"}
    assert set(", ".join(public).split(", ")) == {f"gsw_{name.lower()}" for name in IN_FORTRAN} | ALONG_CASTS | further
    header = (c / "source" / "gswteos-10.h").read_text()
    assert set(re.findall(r"^\w+ (\w+)\(", header, re.M)) == {f"gsw_{name.lower()}" for name in IN_C} | ALONG_CASTS
    for name in ("gsw.geo_strf_dyn_height", "gsw.sa_ct_interp", "gsw_util_indx"):
        assert name in header


@pytest.mark.slow
def test_every_c_routine_takes_null_for_any_output(c):
    library = ctypes.CDLL(str(c / "libgswteos-10.so"))
    for name in IN_C:
        routine, expected = library[f"gsw_{name.lower()}"], in_teoslib(name)
        routine.restype = ctypes.c_int if name == "infunnel" else ctypes.c_double
        given = sample(name).values()
        states = [[ctypes.c_double(x[i]) if np.ndim(x) else x for x in given] for i in range(POINTS)]
        if len(expected) == 1:
            assert_as_in_teoslib(name, np.array([routine(*state) for state in states], float), expected[0])
            continue
        for chosen in choices(len(expected)):
            found = np.zeros(expected.shape)
            for i, state in enumerate(states):
                routine(
                    *state,
                    *(ctypes.c_void_p(found[k, i:].ctypes.data if k in chosen else None) for k in range(len(found))),
                )
            for index in chosen:
                assert_as_in_teoslib(name, found[index], expected[index])


@pytest.mark.slow
@pytest.mark.parametrize(("compiler", "language"), [("gcc", "c"), ("g++", "c++")])
def test_a_program_for_gsw_c_meets_the_check_values(c, tmp_path, compiler, language):
    source, program = Path(__file__).parent / "models" / "casts.c", tmp_path / "casts"
    flags = [*C_WARNINGS, "-I", c / "source", "-x", language, source, "-x", "none", c / "libgswteos-10.a", "-lm"]
    run(require_tool(compiler), *flags, "-o", program)
    inputs = [CHECK[f"{name}_chck_cast"][..., 0] for name in ("SP", "t", "p", "long", "lat")]
    found = by_label(run(program, input=as_text(*inputs)).stdout)
    assert np.array(found.pop("mixed"), float).tolist() == [INVALID, 1]
    assert len(found) == 7
    for name, values in found.items():
        assert_check_value(name, np.array(values, float), 0)


@pytest.mark.slow
def test_the_c_library_passes_its_self_test(c):
    assert "100% tests passed" in run("ctest", cwd=c).stdout


def test_chosen_routines_come_alone_and_only_wanted_outputs_are_computed(tmp_path, capsys):
    vendor(tmp_path, "fortran", "gsw.rho_first_derivatives", "gsw.ct_from_pt", "--interface", "gsw", "--prefix", "eos")
    assert "left out" not in capsys.readouterr().err
    toolbox = (tmp_path / "gsw_mod_toolbox.f90").read_text()
    assert re.findall(r"public :: (gsw.*)", toolbox) == ["gsw_ct_from_pt, gsw_rho_first_derivatives"]
    assert re.search(r"if \(.not. \(wanted\(3\)\)\) then\s+call eos_gsw_rho_first_derivatives_12\(", toolbox)
    assert "--interface gsw --prefix eos" in (tmp_path / "eos.f90").read_text().replace("\n!    ", "")
    require_tool("gfortran")
    run(
        require_tool("cmake"),
        "-S",
        tmp_path,
        "-B",
        tmp_path / "build",
        f"-DCMAKE_Fortran_FLAGS={' '.join(FORTRAN_WARNINGS)}",
    )
    run("cmake", "--build", tmp_path / "build", "--target", "all", "gsw_shared")
    assert "100% tests passed" in run("ctest", cwd=tmp_path / "build").stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("gsw.rho --lang python", "is for --lang c and --lang fortran"),
        ("gsw.rho --lang c --precision float32", "has no float32"),
        ("gsw.rho --lang c --prefix gsw", "the prefix cannot be 'gsw'"),
        ("gsw75.rho --lang c", "takes the module gsw or its functions"),
        ("gsw.valid --lang c", "GSW-C has no valid"),
        ("gsw.infunnel --lang fortran", "GSW-Fortran has no infunnel"),
        ("gsw.mlp --lang fortran", "gsw_mlp cannot be vendored: teoslib has no such function"),
        ("gsw.geo_strf_dyn_height --lang c", "cannot be vendored: it works along a cast"),
        ("gsw.sa_from_sp --lang c", "it needs the atlas .*--atlas"),
    ],
)
def test_what_gsw_lacks_gets_one_message_and_no_output(tmp_path, capsys, words, message):
    assert main(["vendor", *words.split(), "--interface", "gsw", "--out", str(tmp_path / "out")]) == 2
    assert re.fullmatch(f"teosgen: .*{message}.*\n", capsys.readouterr().err)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_differences_from_gsw_are_within_the_manuals(c):
    library = ctypes.CDLL(str(c / "libgswteos-10.so"))
    page = (ROOT / "docs" / "replacing-gsw.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*`) \| (\de-\d+) \| (.*) \|$", page, re.M)
    assert rows
    for names, limit, unit in rows:
        for name in re.findall(r"\w+", names):
            given = arguments(name, 100_000)
            expected = np.array(getattr(gsw, name)(**given), ndmin=2)
            scale = np.abs(expected).max(1, keepdims=True) if "largest value" in unit else 1
            found = in_c(library, f"gsw.{name}", given.values(), len(expected))
            np.testing.assert_allclose(found / scale, expected / scale, rtol=0, atol=float(limit), err_msg=name)
