"""Every vendored function of the ocean, in a debug build: none raises an exception that a model would trap."""

import ctypes
import ctypes.util
import functools
import importlib
import itertools
import platform
import re

import numpy as np
import pytest
from vendor_tools import c_library, fortran_library, signatures, vendor

from teosgen.products.vendored.cases import SelfTest
from teosgen.tables import load_table, shipped_directory
from teoslib._runtime import forced

pytestmark = [pytest.mark.slow, pytest.mark.skipif(platform.machine() != "x86_64", reason="knows x86's flags")]

TRAPPED = {"invalid": 0x01, "zero": 0x04, "overflow": 0x08}
OCEAN = [p.stem for p in sorted(shipped_directory().glob("*.yaml")) if load_table(p).kind == "ocean_density"]
# Valid values of one argument or another. In the wrong place, most make a state with no answer.
VALUES = (np.nan, 0, -0.0, -2, -30, 0.5, 1, 10, 35, 120, 1026, 4000, 1e4, 1e5, -3e5)
GASES = ("O2", "Ar", "N2", "Ne", "He", "Kr", "N2O")
# Their results are beyond the largest double at -250 degC or so.
OVERFLOWING = (*(f"teos_gsw_{gas}sol_SP_pt" for gas in GASES), "teos_eos80_potential_temperature")
USUAL = {"SA": (0, 42), "SP": (0, 42), "p": (0, 8000), "rho": (990, 1070), "h": (-1e4, 2e5), "lat": (-90, 90)}


def states_for(names, count=3000):
    """A row for each argument: every mixture of zero and NaN, then of VALUES, then random states near and far."""
    random = np.random.default_rng(13)
    land = np.array(list(itertools.product((0, np.nan), repeat=len(names)))).T
    usual = np.array([random.uniform(*USUAL.get(name, (-3, 40)), count) for name in names])
    far = random.choice([-1, 1, 1], usual.shape) * 10 ** random.uniform(-3, 6, usual.shape)
    mixed = np.where(random.random(usual.shape) < 0.4, random.choice(VALUES, usual.shape), usual)
    return np.ascontiguousarray(np.hstack([land, random.choice(VALUES, usual.shape), mixed, usual, far]))


# The tables share most of their functions, so the optimisers, which are slow, see only some.
SELECTIONS = {
    "all": ("gsw", *OCEAN),
    "optimised": ("gsw", "gsw48.enthalpy", "eos80.potential_temperature", "wright97.rho_alpha_beta"),
    "clamped": ("gsw75.rho", "gsw.pt_from_CT", "--clamp"),
}


@pytest.fixture(scope="module")
def vendored(tmp_path_factory):
    @functools.cache
    def folder(selection):
        names = SELECTIONS[selection]
        with pytest.MonkeyPatch.context() as patch:  # making a self-test takes longer than all the rest
            patch.setattr(SelfTest, "_cases_of", lambda *_: [])
            return vendor(vendor(tmp_path_factory.mktemp(selection), "c", *names), "fortran", *names)

    return folder


def run_all(folder, library, suffix="_n"):
    """The arguments and results of each function. None may raise an exception, unless its result is infinite."""
    libm = ctypes.CDLL(ctypes.util.find_library("m"))

    def run(name, orders, given, count):
        got = np.empty((count, given.shape[1]))
        pointers = [ctypes.c_void_p(row.ctypes.data) for row in (*given, *got)]
        libm.feclearexcept(sum(TRAPPED.values()))
        library[name + suffix](ctypes.c_size_t(given.shape[1]), *orders, *pointers)
        flags = libm.fetestexcept(sum(TRAPPED.values()))
        return got, [kind for kind, bit in TRAPPED.items() if flags & bit]

    results, raised = {}, {}
    for name, (integers, reals, outputs) in signatures(folder).items():
        given = states_for(reals)
        for orders in itertools.product(range(3), repeat=len(integers)):
            got, kinds = run(name, orders, given, len(outputs))
            results[name, orders] = given, got
            if kinds and name in OVERFLOWING:
                _, kinds = run(name, orders, np.ascontiguousarray(given[:, ~np.isinf(got[0])]), 1)
            raised |= {name: kinds} if kinds else {}
    assert not raised
    return results


def differing(first, second):
    return [key for key in first if not np.array_equal(first[key][1], second[key][1], equal_nan=True)]


def test_c_raises_nothing_unoptimised_and_has_the_values_of_teoslib(vendored):
    results = run_all(vendored("all"), c_library(vendored("all"), "gcc", "-O0", "-DTEOS_REPRODUCIBLE"))
    expected = {}
    for (name, orders), (given, _) in results.items():
        module, function = re.fullmatch(rf"teos_({'|'.join(sorted(OCEAN, reverse=True))}|gsw)_(\w+)", name).groups()
        # teoslib's p_from_z refuses a height above the sea, and it offers a pair of levels only as part of a cast.
        if function != "p_from_z" and not function.endswith("_pair"):
            with forced("c"):
                values = getattr(importlib.import_module(f"teoslib.{module}"), function)(*orders, *given)
            expected[name, orders] = given, np.array(values, np.float64, ndmin=2)
    assert len(expected) > 400
    assert not differing(expected, results)


@pytest.mark.parametrize("selection", ["optimised", "clamped"])
def test_c_raises_nothing_optimised_and_its_vectors_have_the_bits_of_its_scalars(vendored, selection):
    folder = vendored(selection)
    library = c_library(folder, "gcc", "-O2", "-ffp-contract=off")
    scalars = run_all(folder, c_library(folder, "gcc", "-O2", "-ffp-contract=off", "-DTEOS_NO_VECTORS"))
    assert not differing(scalars, run_all(folder, library))


@pytest.mark.parametrize(
    ("selection", "flags"), [("all", "-O0"), ("optimised", "-O2"), ("clamped", "-O0"), ("clamped", "-O3 -march=native")]
)
def test_fortran_raises_nothing_and_its_arrays_have_the_bits_of_its_scalars(vendored, selection, flags):
    folder = vendored(selection)
    library = fortran_library(folder, *flags.split(), "-ffp-contract=off")
    assert not differing(run_all(folder, library, "_singly"), run_all(folder, library))
