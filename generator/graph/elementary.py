"""Our own exp, log, log1p, atan2 and sine, from operations that round alike everywhere.

The system's versions differ from machine to machine and have no vector form. Each function here reduces its argument
exactly and evaluates a Chebyshev fit, which is derived on the spot.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from ..calculus.exact import from_precise, precise
from .horner import coefficients_at
from .nodes import Graph, Node
from .routine import Routine

_LN2, _PI = from_precise(+precise.ln2), from_precise(+precise.pi)


def _fit(function: Callable[[Any], Any], low: float, high: float, terms: int) -> list[Fraction]:
    return [from_precise(value) for value in reversed(precise.chebyfit(function, [low, high], terms))]


def _split(value: Fraction, bits: int = 53) -> tuple[Fraction, Fraction]:
    """A head that is exact in so many bits, and the rest."""
    unit = Fraction(2) ** (math.frexp(value)[1] - bits)
    head = round(value / unit) * unit
    return head, value - head


def _polynomial(x: Node, coefficients: list[Fraction]) -> Node:
    """Even and odd powers apart: two short chains finish sooner than one long one."""
    square = x * x
    return x.graph.fma(coefficients_at(square, coefficients[1::2]), x, coefficients_at(square, coefficients[::2]))


def _exp(x: Node) -> Node:
    """exp(x) = 2**k exp(r), where r is within half of log 2 of zero."""
    graph = x.graph
    bounded = graph.apply("min", 720, graph.apply("max", -750, x)).labelled("bounded")
    k = (bounded / _LN2).apply("round").labelled("k")
    head, rest = _split(_LN2)
    r = graph.fma(k, -rest, graph.fma(k, -head, bounded)).labelled("r")
    tail = _polynomial(r, _fit(lambda t: (precise.expm1(t) - t) / t**2, -0.3466, 0.3466, 10))
    return (1 + graph.fma(r * r, tail, r)).apply("scale2", k)


def _log(x: Node, correction: Node | int = 0) -> Node:
    """log(x) = k log 2 + 2 atanh(s), where s comes from the mantissa. `correction` is added before rounding."""
    graph = x.graph
    mantissa = x.apply("mantissa").labelled("mantissa")
    large = (mantissa > from_precise(precise.sqrt(2))).labelled("large")
    k = (x.apply("exponent") + large.select(1, 0)).labelled("k")
    f = graph.fma(mantissa, large.select(0.5, 1), -1).labelled("f")
    s = (f / (2 + f)).labelled("s")
    z = (s * s).labelled("z")
    tail = _polynomial(z, _fit(lambda t: (2 * precise.atanh(precise.sqrt(t)) / precise.sqrt(t) - 2) / t, 0, 0.0295, 7))
    head, rest = _split(_LN2, 40)
    regular = graph.fma(k, head, f + graph.fma(s, graph.fma(z, tail, -f), graph.fma(k, rest, correction)))
    special = x.equals(0).select(-math.inf, math.nan)
    return (x > 0).select((x < math.inf).select(regular, x), special)


def _log1p(x: Node) -> Node:
    """The logarithm of the rounded 1 + x, corrected for that rounding."""
    rounded = (1 + x).labelled("rounded")
    return _log(rounded, (x - (rounded - 1)) / rounded)


def _atan2(y: Node, x: Node) -> Node:
    """The angle of (x, y), from a fit near the closest axis or diagonal. Negative zero counts as zero."""
    graph = x.graph
    rise, run = y.apply("abs").labelled("rise"), x.apply("abs").labelled("run")
    steep = (run < rise).labelled("steep")
    low, high = steep.select(run, rise).labelled("low"), steep.select(rise, run).labelled("high")
    # From a slope of 1/2 on, the angle is measured from the diagonal; low - high is exact there.
    diagonal = (high < 2 * low).labelled("diagonal")
    shrink = (high > 1).select(0.5, 1).labelled("shrink")
    ratio = diagonal.select((low - high) * shrink, low) / diagonal.select(graph.fma(low, shrink, high * shrink), high)
    equal = low.equals(high).labelled("equal")
    t = equal.select(0, ratio).labelled("t")
    z = (t * t).labelled("z")
    tail = _polynomial(z, _fit(lambda u: (precise.atan(precise.sqrt(u)) / precise.sqrt(u) - 1) / u, 0, 0.25, 13))
    small = graph.fma(t * z, tail, t).labelled("small")
    eighths = (diagonal | equal & (high > 0)).select(1, 0).labelled("eighths")
    eighths = steep.select(2 - eighths, eighths).labelled("eighths")
    left = (x < 0).labelled("left")
    eighths = left.select(4 - eighths, eighths).labelled("eighths")
    small = steep.select(-small, small).labelled("small")
    head, rest = _split(_PI / 4, 50)
    angle = graph.fma(eighths, head, graph.fma(eighths, rest, left.select(-small, small))).labelled("angle")
    return (y < 0).select(-angle, angle)


def _turned(x: Node) -> Node:
    """An angle in degrees, less whole turns."""
    # 2**12 is 1 modulo 45, so a multiple of 8 keeps its place on the circle when it is divided by a power of 2**12.
    dozens = ((x.apply("abs").apply("exponent") - Fraction(121, 2)) / 12).apply("round").apply("max", 0)
    modest = x.apply("scale2", dozens.apply("min", 81) * -12).labelled("modest")  # below 2**67
    return x.graph.fma((modest / 360).apply("round"), -360, modest).labelled("turned")


def sine_of_turned(x: Node) -> Node:
    """The sine or cosine of what is left after whole quadrants, which degrees give exactly."""
    graph = x.graph
    k = (x / 90).apply("round").labelled("k")
    r = graph.fma(k, -90, x).labelled("r")
    quadrant = graph.fma((k / 4).apply("round"), -4, k).labelled("quadrant")
    head, rest = _split(_PI / 180)
    angle = graph.fma(r, head, r * rest).labelled("angle")
    z = (angle * angle).labelled("z")
    sine_tail = _polynomial(z, _fit(lambda t: (precise.sinc(precise.sqrt(t)) - 1) / t, 0, 0.62, 7))
    cosine_tail = _polynomial(z, _fit(lambda t: (precise.cos(precise.sqrt(t)) - 1) / t, 0, 0.62, 8))
    sine, cosine = graph.fma(angle * z, sine_tail, angle).labelled("sine"), graph.fma(z, cosine_tail, 1)
    odd = quadrant.apply("abs").equals(1)
    return odd.select(quadrant * cosine, quadrant.equals(0).select(sine, 0 - sine))


_FUNCTIONS: dict[str, tuple[Callable[..., Node], str, str]] = {
    "exp": (_exp, "x", "The exponential"),
    "log": (_log, "x", "The natural logarithm"),
    "log1p": (_log1p, "x", "log(1 + x), accurate for small x"),
    "atan2": (_atan2, "yx", "The angle of the point (x, y), in radians"),
    "sin_degrees": (lambda x: sine_of_turned(_turned(x)), "x", "The sine of an angle in degrees"),
    "turned": (_turned, "x", "An angle in degrees, less whole turns"),
}


@cache
def elementary(name: str) -> Routine:
    """The routine that computes one of these functions."""
    build, parameters, summary = _FUNCTIONS[name]
    graph = Graph()
    inputs = [graph.input(parameter) for parameter in parameters]
    return Routine(name, summary, inputs, [("result", build(*inputs))])
