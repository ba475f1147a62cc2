"""The expression graph: what it computes, at what cost, and that it comes out the same every time."""

from collections import Counter
from fractions import Fraction
from functools import partial

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from teosgen import pipeline
from teosgen.graph.horner import coefficients_at, horner
from teosgen.graph.nodes import Graph, reachable
from teosgen.graph.program import Program
from teosgen.graph.routine import with_callees
from teosgen.physics.interface import Entry
from teosgen.tables import load_table, shipped_directory
from tools import run_python

RING, *GENERATORS = sympy.ring("x y z", sympy.QQ)
_EXACT = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "neg": lambda a: -a,
    "fma": lambda a, b, c: a * b + c,
}


def expanded(root, inputs):
    """The polynomial that a graph stands for."""
    values = dict(zip(inputs, GENERATORS, strict=False))
    for node in reachable([root]):
        if node.op == "constant":
            values[node] = RING(sympy.Rational(node.value))
        elif node.op != "input":
            values[node] = _EXACT[node.op](*(values[argument] for argument in node.arguments))
    return values[root]


def operations(nodes):
    return Counter(node.op for node in nodes if node.op not in ("constant", "input", "call", "result"))


def in_horner_form(coefficients):
    graph = Graph()
    inputs = [graph.input(name) for name in "xyz"]
    terms = tuple((tuple(map(Fraction, powers)), value) for powers, value in coefficients.items())
    root = horner(graph, terms, [partial(graph.power, variable) for variable in inputs])
    assert expanded(root, inputs) == RING({powers: sympy.Rational(value) for powers, value in coefficients.items()})
    return operations(reachable([root]))


@settings(max_examples=40, derandomize=True, database=None, deadline=None)
@given(st.dictionaries(st.tuples(*[st.integers(0, 9)] * 3), st.fractions(-9, 9, max_denominator=4), max_size=20))
def test_any_polynomial_expands_back_exactly(coefficients):
    in_horner_form(coefficients)


def test_the_75_terms_cost_74_fused_multiply_adds():
    rows = load_table(shipped_directory() / "gsw75.yaml").sums["specvol_sum"].rows
    assert in_horner_form({tuple(map(int, powers)): value for value, *powers in rows}) == {"fma": 74}


@pytest.mark.parametrize("degree", [1, 2, 7])
def test_a_full_polynomial_costs_one_operation_a_degree(degree):
    root = coefficients_at(Graph().input("x"), [Fraction(k + 2) for k in range(degree + 1)])
    assert operations(reachable([root])) == {"fma": degree}


def test_equal_nodes_are_one_and_powers_are_by_squaring():
    graph = Graph()
    x, y = graph.input("x"), graph.input("y")
    assert x * y + 2 is 2 + y * x
    assert operations(reachable([graph.power(x, 16), graph.power(x, 8)])) == {"mul": 4}


def test_the_shipped_density_is_that_polynomial_with_one_root_and_one_division():
    module = pipeline.module_of(shipped_directory() / "gsw75.yaml", shipped_directory())
    routines = with_callees([Program().lower(Entry(module, module.functions["rho"]))])
    count = operations(node for routine in routines for node in routine.nodes)
    assert (count["sqrt"], count["div"]) == (1, 1)
    assert 74 <= count["fma"] < count.total() <= 80


@pytest.mark.slow
def test_generation_does_not_depend_on_the_hash_seed():
    """Between them these have series, exponentials, complex numbers, solvers and sets of tables."""
    code = """if True:
        import hashlib
        from teosgen import pipeline, tables
        folder = tables.shipped_directory()
        for name in {}:
            print(name, hashlib.sha256(repr(pipeline.generate(folder / f"{{name}}.yaml", folder)).encode()).hexdigest())
    """
    names = ["gsw48", "iapws06", "iapws95"]
    first = run_python(code.format(names), env={"PYTHONHASHSEED": "1"}).stdout.splitlines()
    second = run_python(code.format(names[::-1]), env={"PYTHONHASHSEED": "2"}).stdout.splitlines()
    assert len(first) == 3 and first == second[::-1]
