"""teoslib.gsw against the installed gsw: every name, signature and value, and the containers."""

import importlib
import inspect
import pickle
import pkgutil

import gsw
import numpy as np
import pint
import pytest

import teoslib.gsw as ours
from benchmarks.gsw_samples import ALONG_AN_AXIS, HELPERS, NAMES, POINTWISE, arguments, casts, parameters

pytestmark = pytest.mark.filterwarnings("ignore:::gsw")

# Relative to the largest value of a result. Cancellation in the Gibbs functions leaves up to a few parts in 1e13.
ROUNDING = 2e-12
TOLERANCES = {
    # gsw's table of enthalpy is rounded to 11 digits.
    "enthalpy_first_derivatives": 3e-11,
    "enthalpy_second_derivatives": 3e-11,
    # gsw stops iterating early; test_differences.py shows that ours are the roots.
    "CT_maxdensity": 2e-6,
    "SA_freezing_from_CT_poly": 2e-10,
    # The rounding of a freezing point, 5e-13 K, is 1e-11 g/kg of brine.
    "SA_freezing_from_t_poly": 1e-11,
    "melting_seaice_SA_CT_ratio": 1e-10,
    "melting_seaice_SA_CT_ratio_poly": 1e-10,
    "melting_seaice_into_seawater": 1e-10,
    "seaice_fraction_to_freeze_seawater": 1e-10,
}
# Where gsw is wrong: the size of its error in each result. test_differences.py has the right values.
WRONG_IN_GSW = {
    "enthalpy_second_derivatives": {0: 0.1},
    "rho_second_derivatives_wrt_enthalpy": {0: 1e-3},
    "specvol_second_derivatives_wrt_enthalpy": {0: 1e-3},
    "CT_second_derivatives": {0: 2e-5, 1: 1e-7, 2: 1e-7},
    "pt_second_derivatives": {0: 2e-5, 1: 1e-7, 2: 1e-7},
    "CT_freezing_first_derivatives_poly": {0: 1e-4},
    "t_freezing_first_derivatives_poly": {0: 1e-2, 1: 1e-3},
    "frazil_ratios_adiabatic_poly": {0: 2e-4, 1: 2e-4, 2: 1e-5},
}


def sample(name, size):
    """Clear of the states at which gsw has a defect in its pattern of NaN."""
    if name == "O2sol":
        return arguments(name, size, lat=np.linspace(-86, 90, size))
    if name == "CT_from_rho":
        return arguments(name, size, CT=np.linspace(10, 39, size))
    return arguments(name, size)


def results(values):
    return values if isinstance(values, tuple) else (values,)


def assert_same(name, given):
    expected, found = getattr(gsw, name)(**given), getattr(ours, name)(**given)
    assert isinstance(found, tuple) == isinstance(expected, tuple)
    for index, (theirs, mine) in enumerate(zip(results(expected), results(found), strict=True)):
        assert (type(mine), mine.dtype, mine.shape) == (type(theirs), theirs.dtype, theirs.shape)
        np.testing.assert_array_equal(np.ma.getmaskarray(mine), np.ma.getmaskarray(theirs))
        theirs, mine = (np.ma.filled(values.astype(float), np.nan) for values in (theirs, mine))
        tolerance = WRONG_IN_GSW.get(name, {}).get(index, TOLERANCES.get(name, ROUNDING))
        scale = np.abs(theirs).max(initial=0, where=np.isfinite(theirs))
        np.testing.assert_allclose(mine, theirs, rtol=0, atol=tolerance * scale, err_msg=f"result {index}")
    return results(found)


def test_no_function_is_missing():
    assert len(NAMES) == 178
    assert set(NAMES) <= set(ours.__all__)
    assert ours.__version__ == gsw.__version__


@pytest.mark.parametrize("name", NAMES)
def test_signature(name):
    theirs, mine = (inspect.signature(getattr(library, name)).parameters for library in (gsw, ours))
    wanted = parameters(name)
    assert [(key, mine[key].default) for key in list(mine)[: len(wanted)]] == [(k, theirs[k].default) for k in wanted]
    for extra in list(mine.values())[len(wanted) :]:
        assert extra.default is not extra.empty or extra.kind is extra.VAR_KEYWORD
    function = getattr(ours, name)
    assert function.__doc__
    assert pickle.loads(pickle.dumps(function)) is function


@pytest.mark.parametrize("name", POINTWISE)
def test_values(name, backend):
    first, *_ = assert_same(name, sample(name, 1000))
    assert np.isfinite(first).mean() > 0.3


@pytest.mark.parametrize("name", POINTWISE)
def test_nan_in_any_argument(name):
    given = sample(name, 200)
    arrays = [values for values in given.values() if np.ndim(values)]
    for position, values in enumerate(arrays):
        values[position::10] = np.nan
    for found in assert_same(name, given):
        assert (found[: len(arrays)] == 0).all() if name == "infunnel" else np.isnan(found[: len(arrays)]).all()


@pytest.mark.parametrize("name", POINTWISE)
def test_masked_arrays(name):
    given = sample(name, 200)
    last = [key for key in given if np.ndim(given[key])][-1]
    given[last] = np.ma.array(given[last], mask=np.arange(200) % 7 == 0)
    for found in assert_same(name, given):
        assert found.mask[::7].all()


@pytest.mark.parametrize("name", POINTWISE)
def test_broadcasting_and_scalars(name):
    given = sample(name, 40)
    last = [key for key in given if np.ndim(given[key])][-1]
    if name == "CT_from_rho":
        given["p"] = given["p"] / 1000  # so that no density falls among the roots that gsw discards
        given["SA"] = np.linspace(30, 40, 40)
    grid = assert_same(name, given | {last: given[last][:, None]})
    point = getattr(ours, name)(*(values[3].item() if np.ndim(values) else values for values in given.values()))
    for whole, one in zip(grid, results(point), strict=True):
        assert isinstance(one, np.generic)
        np.testing.assert_array_equal(one, whole[3, min(3, whole.shape[1] - 1)])


def test_every_result_has_a_unit():
    units = pint.UnitRegistry()
    for name in POINTWISE:
        given = sample(name, 2)
        last = list(given)[-1]
        unit = getattr(ours, f"_{name}_call").arguments[-1].unit.replace("2", "**2")
        found = getattr(ours, name)(**given | {last: units.Quantity(given[last], unit)})
        for quantity, plain in zip(results(found), results(getattr(ours, name)(**given)), strict=True):
            assert isinstance(quantity, pint.Quantity) or name == "infunnel", name
            np.testing.assert_array_equal(getattr(quantity, "magnitude", quantity), plain)
    assert ours.CT_freezing_first_derivatives(35, 0 * units.Pa, 0)[1].units == units("K/Pa")


@pytest.mark.parametrize("name", ALONG_AN_AXIS)
def test_along_an_axis(name):
    given = casts(name, 12, 5)
    for theirs, mine in zip(results(getattr(gsw, name)(**given)), results(getattr(ours, name)(**given)), strict=True):
        np.testing.assert_allclose(mine, theirs, rtol=1e-10, atol=1e-11 * np.nanmax(np.abs(theirs)))


@pytest.mark.parametrize(
    ("name", "spans"),
    [
        ("SA_from_rho", {"SA": (-3, 55)}),
        ("CT_from_rho", {"SA": (30, 42), "CT": (-9, 45)}),
        ("CT_from_enthalpy", {"CT": (-12, 45)}),
        ("CT_from_enthalpy_exact", {"CT": (-12, 45)}),
        ("infunnel", {"SA": (-1, 45), "CT": (-4, 35), "p": (-100, 8500)}),
        ("infunnel", {"CT": (-3, 0), "p": (0, 700)}),
        ("SP_from_C", {"C": (-0.001, 0.01)}),
        ("C_from_SP", {"SP": (-0.1, 3)}),
        ("SP_salinometer", {"Rt": (-0.01, 0.1)}),
        ("SP_from_SK", {"SK": (-1, 1)}),
        ("rho_t_exact", {"SA": (-1, 1)}),
        ("SA_from_SP", {"lon": (-720, 720), "lat": (48, 71)}),
        ("SP_from_Sstar", {"lon": (0, 50), "lat": (48, 71)}),
        ("pt_from_pot_enthalpy_ice", {"pot_enthalpy_ice": (-6.3e5, -5e5)}),
        ("pressure_freezing_CT", {"SA": (0, 125), "CT": (-16, 1)}),
        *((f"SA_freezing_from_{t}", {t: (-16, 1), "p": (-10, 11000)}) for t in ("t", "CT")),
        *(
            (name, {"CT": (-4, 20), "t_Ih": (-20, 1), "t_seaice": (-12, 1), "SA_seaice": (0, 17)})
            for name in POINTWISE
            if {"t_Ih", "t_seaice"} & set(parameters(name))
        ),
        ("frazil_properties", {"h_bulk": (-1e5, 2e5)}),
    ],
)
def test_limits_are_those_of_gsw(name, spans):
    random = np.random.default_rng(6)
    assert_same(name, arguments(name, 1000, **{key: random.uniform(*span, 1000) for key, span in spans.items()}))


@pytest.mark.parametrize("name", ["gibbs", "gibbs_ice"])
def test_every_order(name, backend):
    given = arguments(name, 50)
    letters = [key for key in ("ns", "nt", "np") if key in given]
    combinations = list(np.ndindex((3,) * len(letters)))
    for orders in combinations:
        (found,) = assert_same(name, given | dict(zip(letters, orders, strict=True)))
        assert np.isnan(found).all() == (sum(orders) > 2)
    mixed = dict(zip(letters, np.array(combinations).T[:, :, None], strict=True))
    np.testing.assert_allclose(getattr(ours, name)(**given | mixed), getattr(gsw, name)(**given | mixed), rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("gibbs", (3, 0, 0, 35, 10, 0)),
        ("gibbs", (0, -1, 0, 35, 10, 0)),
        ("gibbs", (0, 0, 1.5, 35, 10, 0)),
        ("gibbs_ice", ([0, 3], 0, -10, 0)),
        ("p_from_z", (6, 30)),
        ("rho", ([35, 35], [1, 2, 3], 0)),
        ("SA_from_SP", ([35, 35], [1, 2, 3], 0, 0)),
    ],
)
def test_same_errors(name, given):
    for library in (gsw, ours):
        with pytest.raises(ValueError):
            getattr(library, name)(*given)


@pytest.mark.parametrize("name", [m.name for m in pkgutil.iter_modules(gsw.__path__) if m.name[0] != "_"])
def test_submodule(name):
    theirs, mine = importlib.import_module(f"gsw.{name}"), importlib.import_module(f"teoslib.gsw.{name}")
    assert getattr(ours, name) is mine
    functions = {key for key in dir(theirs) if key[0] != "_" and callable(getattr(theirs, key))}
    from_matlab = {"SP_from_R", "R_from_SP"} if name == "conversions" else set()
    assert set(mine.__all__) == functions - {*HELPERS, "axis_slicer"} | from_matlab
    assert all(getattr(mine, key) is getattr(ours, key) for key in mine.__all__)
