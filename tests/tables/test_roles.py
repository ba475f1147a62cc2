"""Which input of a table is which."""

import warnings

import pytest

from teosgen.errors import TableError, TableWarning
from teosgen.tables import load_table
from toy_tables import write_table


def table(folder, units, kind="ocean_density", conserved=""):
    """With the inputs a, b and c."""
    inputs = [
        f"  {name}: {{unit: '{unit}', range: [1, 2], conserved: {str(name == conserved).lower()}}}"
        for name, unit in zip("abc", units, strict=False)
    ]
    return load_table(write_table(folder / "toy.yaml", kind, "\n".join(["inputs:", *inputs]), "value: a + b"))


@pytest.mark.parametrize(
    ("kind", "units", "state"),
    [
        ("ocean_density", ("degC", "psu", "Pa"), "bac"),
        ("ocean_density", ("m", "°C", "1"), "cba"),
        ("ocean_density", ("bar", "g kg⁻¹", "K"), "bca"),
        ("ocean_density", ("degF", "PSS-78", "dbar"), "bac"),
        ("ocean_density", ("g/kg", "1", "dbar"), "abc"),
        ("helmholtz", ("kg m^-3", "kelvin"), "ba"),
        ("gibbs", ("Pa", "K"), "ba"),
    ],
)
def test_units_give_the_roles(tmp_path, kind, units, state):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        read = table(tmp_path, units, kind)
    assert (read.state, list(read.inputs)) == (tuple(state), sorted(state))


@pytest.mark.parametrize("units", [("1", "1", "dbar"), ("permil", "1", "dbar"), ("degC", "K", "dbar")])
def test_where_they_do_not_the_order_does_with_a_warning(tmp_path, units):
    with pytest.warns(TableWarning, match="toy.yaml:6: .*input 1 as the salinity and input 2 as the temperature"):
        assert table(tmp_path, units).state == ("a", "b", "c")


@pytest.mark.parametrize(
    ("kind", "units", "conserved", "cause"),
    [
        ("gibbs", ("MPa", "K"), "", "the pressure in Pa, but 'a' is in 'MPa'"),
        ("helmholtz", ("K", "K"), "", "the density in kg/m3, but 'b' is in 'K'"),
        ("gibbs", ("K", "Pa"), "a", "only the temperature of a table of kind ocean_density"),
        ("ocean_density", ("degC", "psu", "Pa"), "b", "only the temperature"),
        ("ocean_density", ("degF", "psu", "Pa"), "a", "the unit of 'a' to be one of degC, K"),
    ],
)
def test_refusals(tmp_path, kind, units, conserved, cause):
    with pytest.raises(TableError, match=cause):
        table(tmp_path, units, kind, conserved)
