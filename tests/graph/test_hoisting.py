"""How much of a routine leaves the loop."""

from teosgen.graph.hoisting import Hoisting
from teosgen.graph.program import Program
from teosgen.graph.tidying import tidied
from teosgen.physics.interface import Entry
from teosgen.pipeline import module_of
from teosgen.tables import shipped_directory

MODULE = module_of(shipped_directory() / "gsw75.yaml", shipped_directory())


def routines(*names):
    program = Program()
    return tidied(program.lower(Entry(MODULE, MODULE.functions[name])) for name in names)


def test_a_level_leaves_one_coefficient_for_each_power_of_salinity_and_temperature():
    (rho,) = routines("rho")
    parts = Hoisting().split(rho, (2,))
    # Of the 75 terms, 28 have no pressure: 47 multiply-adds leave the loop, and none is done twice.
    assert parts.once.cost == 47
    assert parts.once.cost + parts.rest.cost == rho.cost


def test_an_input_that_saves_little_is_not_hoisted():
    assert Hoisting().split(*routines("rho"), (0,)) is None


def test_functions_share_the_parts_of_a_kernel():
    hoisting = Hoisting()
    rests = [hoisting.split(routine, (2,)).rest for routine in routines("rho", "specvol")]
    assert len({callee.routine for rest in rests for callee in rest.callees.values()}) == 1
