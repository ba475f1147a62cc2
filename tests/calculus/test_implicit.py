"""Derivatives by the implicit function theorem, against those of the solution in closed form."""

import pytest
import sympy

from graph_interpreter import function_of
from teosgen.calculus.definition import Implicit
from teosgen.calculus.operations import exp, partial_derivative
from teosgen.calculus.root import Root, Unknown

a, b, u, v = sympy.symbols("a b u v")
AT = {a: 1.5, b: 0.7}
DERIVATIVES = pytest.mark.parametrize("wrt", [(), (a,), (b,), (a, a), (a, b), (a, b, b)], ids=str)
QUADRATIC, SOLUTION = u**2 + b * u - a, (sympy.sqrt(b**2 + 4 * a) - b) / 2


def assert_same_derivative(implicit, closed_form, wrt):
    got = function_of((a, b), partial_derivative(implicit, *wrt))(*AT.values())
    assert got == pytest.approx(float(partial_derivative(closed_form, *wrt).subs(AT)), rel=1e-13, abs=0)


@DERIVATIVES
def test_a_body_of_the_unknown_and_the_parameters(wrt):
    implicit = Implicit("f", (a, b), a * exp(u), unknown=u, condition=QUADRATIC)
    assert_same_derivative(implicit(a, b, SOLUTION), a * sympy.exp(SOLUTION), wrt)


@DERIVATIVES
def test_a_stationary_body_is_a_legendre_transform(wrt):
    body = a * u - b * u**3
    implicit = Implicit("f", (a, b), body, unknown=u, condition=body.diff(u), stationary=True)
    extreme = sympy.sqrt(a / (3 * b))
    assert_same_derivative(implicit(a, b, extreme), body.subs(u, extreme), wrt)


@DERIVATIVES
def test_one_implicit_function_inside_another(wrt):
    inner = Implicit("inner", (a, b), u, unknown=u, condition=QUADRATIC)
    outer = Implicit("outer", (a, b), v, unknown=v, condition=inner(v, b, u) - a, carried=(u,))
    assert_same_derivative(outer(a, b, a**2 + b * a, a), a**2 + b * a, wrt)


@DERIVATIVES
def test_the_value_of_a_root_at_arguments_that_vary(wrt):
    root = Root("quadratic", "A root", (a, b), [Unknown(u, 1, 1e-8)], [QUADRATIC])
    assert_same_derivative(root.value(a * b, a), SOLUTION.xreplace({a: a * b, b: a}), wrt)


def test_the_unknowns_value_must_be_passed():
    with pytest.raises(TypeError, match=r"f takes \(a, b, u\)"):
        Implicit("f", (a, b), u, unknown=u, condition=QUADRATIC)(a, b)
