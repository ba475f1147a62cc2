"""Vendored Fortran: the standard, the style that models need, and its values."""

import platform
import re
import subprocess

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


def test_every_procedure_is_pure_and_may_run_on_a_device(mixed):
    text = (mixed / "teos.f90").read_text()
    count = len(re.findall(r"^  end (function|subroutine)", text, re.MULTILINE))
    assert count > len(CALLS)
    assert count == text.count("  pure ") == text.count("!$acc routine seq") == text.count("!$omp declare target")
    assert len(re.findall(r"pure elemental \w+ teos_", text)) == len(CALLS)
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
    loops = [f"y(i, {k}) = teos_gsw75_rho(x(i, 1), x(i, 2), {k} * x(i, 3))" for k in range(1, 9)]
    loops += ["y(i, 9) = teos_gsw75_sound_speed(x(i, 1), x(i, 2), x(i, 3))"]
    loops += ["call teos_gsw75_rho_alpha_beta(x(i, 1), x(i, 2), x(i, 3), y(i, 10), y(i, 11), y(i, 12))"]
    body = "".join(f"do i = 1, 1024\n{loop}\nend do\n" for loop in loops)
    (tmp_path / "model.f90").write_text(
        f"use teos\nreal(8) :: x(1024, 3), y(1024, 12)\nread *, x\n{body}print *, y\nend"
    )
    flags = re.search(r"!     (-O3.*)", (tmp_path / "teos.f90").read_text())[1].replace("native", "haswell").split()
    run(require_tool("gfortran"), *flags, "teos.f90", "model.f90", cwd=tmp_path)
    assembly = run(require_tool("objdump"), "-d", tmp_path / "a.out").stdout
    assert re.search(r"vfmadd\d+pd.*ymm", assembly)
    assert not re.search(r"vfmadd\d+sd|__teos_MOD", assembly)


@pytest.fixture(scope="module")
def solvers(tmp_path_factory):
    names = ("gsw.t_from_CT", "gsw.t_freezing", "gsw.CT_from_entropy", "gsw.CT_from_rho")
    return vendor(tmp_path_factory.mktemp("solvers"), "fortran", *names)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="needs x86's flags")
def test_every_loop_over_a_block_vectorises_in_its_own_file(solvers):
    flags = ("-O3", "-march=haswell", "-fopt-info-vec-optimized=report.txt")
    run(require_tool("gfortran"), *flags, "-c", "teos.f90", cwd=solvers)
    vectorised = set(map(int, re.findall(r":(\d+):\d+: optimized: loop vec", (solvers / "report.txt").read_text())))
    text = (solvers / "teos.f90").read_text()
    loops = list(re.finditer(r"do i = 1, n\n.*?end do", text, re.DOTALL))
    assert len(loops) > 20
    for loop in loops:
        first = text.count("\n", 0, loop.start()) + 1
        assert vectorised & set(range(first, first + loop[0].count("\n") + 1)), loop[0]


def test_arrays_of_any_rank_and_stride_give_what_scalars_do_in_a_debug_build(solvers):
    (solvers / "shapes.f90").write_text("""
        use teos
        real(8), dimension(131, 3, 2) :: SA, CT, p, t, a, b
        call random_number(SA); SA = 40 * SA; CT = SA / 2; p = 99 * SA
        t = reshape([(((teos_gsw_t_from_CT_elemental(SA(i, j, k), CT(i, j, k), p(i, j, k)), i = 1, 131), &
            j = 1, 3), k = 1, 2)], shape(t))
        print *, all(t == teos_gsw_t_from_CT(p=p, SA=SA, CT=CT))
        print *, all(t(131:1:-2, 2, :) == teos_gsw_t_from_CT(SA(131:1:-2, 2, :), CT(131:1:-2, 2, :), p(131:1:-2, 2, :)))
        print *, all(t(5, :1, 1) == teos_gsw_t_from_CT(SA(5, :1, 1), CT(5, :1, 1), p(5, 1, 1)))
        print *, all(spread(t, 4, 2) == teos_gsw_t_from_CT(spread(SA, 4, 2), spread(CT, 4, 2), spread(p, 4, 2)))
        print *, size(teos_gsw_t_from_CT(SA(:0, 1, 1), CT(:0, 1, 1), p(:0, 1, 1))) == 0
        CT = teos_gsw_t_from_CT(SA, CT, p)
        print *, all(CT == t)
        call teos_gsw_CT_from_rho(0 * p, 0 * p, 0 * p, a, b)
        print *, all(a /= a .and. b /= b)
        end
    """)
    flags = ("-fcheck=bounds", "-finit-real=snan", "-ffpe-trap=invalid,zero,overflow")
    run(require_tool("gfortran"), *flags, "teos.f90", "shapes.f90", "-o", "shapes", cwd=solvers)
    assert run(solvers / "shapes").stdout.split() == ["T"] * 7


def test_the_self_test_notices_fast_math(solvers):
    run(require_tool("gfortran"), "-O1", "-ffast-math", "teos.f90", "teos_selftest.f90", "-o", "fast", cwd=solvers)
    result = subprocess.run([solvers / "fast"], capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert "MISSED NaN" in result.stdout
