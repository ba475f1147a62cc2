"""Vendored Fortran: the standard, the style that models need, and its values."""

import platform
import re

import numpy as np
import pytest
from vendor_tools import CALLS, FORTRAN_WARNINGS, in_teoslib, states, vendor

from tools import require_tool, run


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    folder = vendor(tmp_path_factory.mktemp("mixed"), "fortran", *CALLS)
    run(require_tool("gfortran"), *FORTRAN_WARNINGS, "-O2", "-c", "teos.f90", cwd=folder)
    return folder


def statements(path):
    code = "\n".join(line.partition("!")[0] for line in path.read_text().splitlines())
    return re.sub(r"&\n\s*", "", code).splitlines()


def output_of(folder, program, *others):
    run(require_tool("gfortran"), *others, program, "teos.o", "-o", "program", cwd=folder)
    return run(folder / "program", cwd=folder).stdout


def test_passes_its_self_test(mixed):
    report = output_of(mixed, "teos_selftest.f90", *FORTRAN_WARNINGS)
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


@pytest.mark.parametrize("flag", ["-fopenacc", "-fopenmp", "-cpp"])
def test_the_directives_are_accepted(mixed, tmp_path, flag):
    run(require_tool("gfortran"), *FORTRAN_WARNINGS, flag, "-fsyntax-only", mixed / "teos.f90", cwd=tmp_path)


def test_every_procedure_is_elemental_and_may_run_on_a_device(mixed):
    text = (mixed / "teos.f90").read_text()
    count = len(re.findall(r"^  end (function|subroutine)", text, re.MULTILINE))
    assert count > len(CALLS)
    assert (
        count == text.count("pure elemental ") == text.count("!$acc routine seq") == text.count("!$omp declare target")
    )
    assert max(map(len, text.splitlines())) <= 132


def test_every_literal_has_its_kind_and_every_sum_its_parentheses(mixed):
    sums = 0
    for statement in statements(mixed / "teos.f90"):
        assert not re.search(r"(?<![\w.])(\d+\.\d*(e[-+]\d+)?|\d+e[-+]\d+)(?![\de_])", statement), statement
        signs = [0]  # how many stand directly inside each open parenthesis
        for token in re.findall(r"[()]| [-+] ", statement):
            if token == "(":
                signs.append(0)
            elif token == ")":
                sums += signs[-1]
                assert signs.pop() <= 1, statement
            else:
                signs[-1] += 1
        assert signs == [0], statement
    assert sums > 500


@pytest.mark.parametrize("title", CALLS)
def test_agrees_with_teoslib_on_whole_arrays(mixed, title):
    arguments, name = states(title), "teos_" + title.replace(".", "_")
    expected = in_teoslib(title, arguments)
    np.array([a for a in arguments if isinstance(a, np.ndarray)]).tofile(mixed / "in.bin")
    words, columns = iter(["unit_out", "unit_in"]), 0
    passed = []
    for argument in arguments:
        columns += isinstance(argument, np.ndarray)
        if isinstance(argument, str):
            passed.append(f"{name}_{next(words)}_{argument}")
        else:
            passed.append(f"x(:, {columns})" if isinstance(argument, np.ndarray) else str(argument))
    results = [f"y(:, {index + 1})" for index in range(len(expected))]
    call = f"call {name}({', '.join(passed + results)})" if results[1:] else f"y(:, 1) = {name}({', '.join(passed)})"
    (mixed / "caller.f90").write_text(f"""
        use teos
        double precision :: x({expected.shape[1]}, {columns}), y({expected.shape[1]}, {len(expected)})
        open (10, file='in.bin', access='stream'); read (10) x
        {call}
        open (11, file='out.bin', access='stream', status='replace'); write (11) y
        end
    """)
    output_of(mixed, "caller.f90", "-ffree-line-length-none")
    got = np.fromfile(mixed / "out.bin").reshape(expected.shape)
    np.testing.assert_allclose(got, expected, rtol=1e-9, atol=1e-12 * np.nanmedian(np.abs(expected), axis=1).min())


def test_two_prefixes_link_into_one_program_and_one_of_them_clamps(mixed):
    vendor(mixed, "fortran", "gsw48.rho_alpha_beta", "--prefix", "safe_", "--clamp")
    (mixed / "both.f90").write_text("""
        use teos
        use safe
        double precision :: rho(3), alpha(3), beta(3)
        call teos_gsw48_rho_alpha_beta([-0.1d0, 0d0], 10d0, 0d0, rho(:2), alpha(:2), beta(:2))
        call safe_gsw48_rho_alpha_beta(-0.1d0, 10d0, -5d0, rho(3), alpha(3), beta(3))
        print *, rho
        end
    """)
    unclamped, fresh, clamped = map(float, output_of(mixed, "both.f90", "safe.f90").split())
    assert np.isnan(unclamped)
    assert clamped == pytest.approx(fresh, rel=1e-14)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="reads x86 assembly")
@pytest.mark.parametrize("options", [(), ("--clamp",)], ids=" ".join)
def test_a_models_own_loops_vectorise_with_the_flags_in_the_header(tmp_path, options):
    vendor(tmp_path, "fortran", "gsw75.rho", "gsw75.rho_alpha_beta", "gsw75.sound_speed", *options)
    (tmp_path / "model.f90").write_text("""
        use teos
        double precision :: x(1024, 3), y(1024, 6)
        read *, x
        y(:, 1) = teos_gsw75_rho(x(:, 1), x(:, 2), x(:, 3))
        y(:, 2) = teos_gsw75_rho(x(:, 2), x(:, 1), x(:, 3))
        y(:, 3) = teos_gsw75_sound_speed(x(:, 1), x(:, 2), x(:, 3))
        call teos_gsw75_rho_alpha_beta(x(:, 1), x(:, 2), x(:, 3), y(:, 4), y(:, 5), y(:, 6))
        print *, y
        end
    """)
    flags = re.search(r"!     (-O3.*)", (tmp_path / "teos.f90").read_text())[1].replace("native", "haswell").split()
    run(require_tool("gfortran"), *flags, "teos.f90", "model.f90", cwd=tmp_path)
    assembly = run(require_tool("objdump"), "-d", tmp_path / "a.out").stdout
    assert re.search(r"vfmadd\d+pd.*ymm", assembly)
    assert not re.search(r"vfmadd\d+sd|__teos_MOD", assembly)
