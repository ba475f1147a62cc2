"""The arithmetic between neighbouring levels of a cast: stability, interpolation and the trapezoidal rule."""

from collections.abc import Callable, Sequence

from sympy import Expr, S, sqrt

from ...calculus.definition import Definition, opaque, orders_up_to
from ...calculus.exact import from_precise, precise, rational
from ...calculus.operations import NAN, atan2, clip, equal, exists, less, magnitude, maximum, provided, select
from ..catalogue import Catalogue
from ..states import Volume
from .density import Ocean

_RADIAN = rational(from_precise(180 / precise.pi))
Pair = Sequence[Expr]  # at the upper level and the lower one


def mean(pair: Pair) -> Expr:
    """The value half way between two levels."""
    return opaque("total", pair[0] + pair[1]) / 2


def step(pair: Pair) -> Expr:
    """The lower level's value less the upper's. It is opaque, or a polynomial in it would lose its digits."""
    return opaque("step", pair[1] - pair[0])


def _ratio(numerator: Expr, denominator: Expr) -> Expr:
    return select(equal(denominator, 0), NAN, numerator / denominator)


class Stability:
    """Measures of stratification between two levels, from the expansion coefficients of their mean water.

    Each method but `least_Nsquared` lists its results, and then the mean pressure at which they hold.
    """

    def __init__(self, ocean: Ocean, catalogue: Catalogue) -> None:
        self._ocean, self._highest_SA = ocean, ocean.from_gsw(ocean.S, catalogue["gsw_column"].highest_SA)
        name = f"{ocean.table.name}.specvol"
        self._specvol = Definition(name, ocean.inputs, ocean.specvol, kernel=True, expand=False)
        self._specvol.bundles = [orders_up_to(1, True, True, False)]

    def _expansions(self, SA: Pair, CT: Pair, p: Expr) -> tuple[Expr, Expr, Expr]:
        """Specific volume, alpha dCT and beta dSA, for the mean of two levels at the pressure p."""
        water = Volume(self._specvol, mean(SA), mean(CT), p)
        return water.v, water.expansion * step(CT), water.contraction * step(SA)

    def _clipped(self, SA: Pair) -> Pair:
        return [clip(value, 0, self._highest_SA) for value in SA]

    def Nsquared(self, SA: Pair, CT: Pair, p: Pair, g: Pair) -> list[Expr]:
        """The squared buoyancy frequency, g^2 (beta dSA - alpha dCT) / (v dP), given gravity at both levels."""
        v, thermal, haline = self._expansions(SA, CT, mean(p))
        return [mean(g) ** 2 * (haline - thermal) / (self._ocean.pascals * v * step(p)), mean(p)]

    def least_Nsquared(self, SA: Pair, CT: Pair, p: Pair, g: Pair) -> list[Expr]:
        """The lesser N2 from each level's own coefficients; that level's p, v, alpha and beta; and the steps."""
        steps, levels = [step(SA), step(CT), step(p)], []
        for *state, gravity in zip(SA, CT, p, g, strict=True):
            water = Volume(self._specvol, *state)
            alpha, beta = opaque("alpha", water.expansion), opaque("beta", water.contraction)
            N2 = gravity**2 * (beta * steps[0] - alpha * steps[1]) / (self._ocean.pascals * water.v * steps[2])
            levels.append([N2, state[2], water.v, alpha, beta])
        upper, lower = levels
        N2, *chosen = (select(less(lower[0], upper[0]), *pair) for pair in zip(lower, upper, strict=True))
        return [provided(exists(lower[0]), N2), *chosen, *steps]

    def Turner_Rsubrho(self, SA: Pair, CT: Pair, p: Pair) -> list[Expr]:
        """The Turner angle in degrees, and the stability ratio alpha dCT / (beta dSA)."""
        _, thermal, haline = self._expansions(self._clipped(SA), CT, mean(p))
        return [_RADIAN * atan2(-thermal - haline, haline - thermal), _ratio(thermal, haline), mean(p)]

    def IPV_ratio(self, SA: Pair, CT: Pair, p: Pair, p_ref: Expr) -> list[Expr]:
        """The gradient of potential density referred to p_ref, over that of the locally referred one."""
        (_, *referred), (_, *local) = (self._expansions(self._clipped(SA), CT, at) for at in (p_ref, mean(p)))
        return [_ratio(referred[0] - referred[1], local[0] - local[1]), mean(p)]

    def CT_gradient_ratio(self, SA: Pair, CT: Pair, p: Pair, p_ref: Expr) -> list[Expr]:
        """The gradient of CT in a potential density surface over that in the neutral tangent plane."""
        waters = [Volume(self._specvol, mean(SA), mean(CT), at) for at in (mean(p), p_ref)]
        local, referred = (step(CT) * water.v_T / water.v_x + step(SA) for water in waters)
        return [_ratio(local, referred), mean(p)]


def turn(x: Sequence[Expr], y: Sequence[Expr], weight: Expr) -> Expr:
    """The angle by which a line turns at the second of three points, times the geometric mean of its two sides.

    A unit of y is `weight` long. A side without length has no direction, so there is then no answer.
    """
    (x_0, y_0), (x_1, y_1) = ((step(x[k : k + 2]), weight * step(y[k : k + 2])) for k in range(2))
    squares = opaque("squares", (x_0**2 + y_0**2) * (x_1**2 + y_1**2))
    angle = atan2(magnitude(x_0 * y_1 - y_0 * x_1), x_0 * x_1 + y_0 * y_1)
    return provided(less(0, squares), angle * sqrt(opaque("lengths", sqrt(squares))))


def _secants(x: Sequence[Expr], y: Sequence[Expr]) -> tuple[Expr, Expr, Expr, Expr]:
    return step(x[:2]), step(x[1:]), step(y[:2]) / step(x[:2]), step(y[1:]) / step(x[1:])


def inner_slope(x: Sequence[Expr], y: Sequence[Expr]) -> Expr:
    """The slope of a monotone cubic at the middle one of three points.

    Fritsch and Butland (1984), SIAM J. Sci. Stat. Comput. 5, 300-304.
    """
    h_0, h_1, m_0, m_1 = _secants(x, y)
    w_0, w_1 = 2 * h_1 + h_0, h_1 + 2 * h_0
    return select(less(0, m_0 * m_1), (w_0 + w_1) * m_0 * m_1 / (w_0 * m_1 + w_1 * m_0), 0)


def end_slope(x: Sequence[Expr], y: Sequence[Expr]) -> Expr:
    """The slope of a monotone cubic at the first of three points, which may run in either direction."""
    h_0, h_1, m_0, m_1 = _secants(x, y)
    slope = ((2 * h_0 + h_1) * m_0 - h_0 * m_1) / (h_0 + h_1)
    # Only secants of opposite sign can make it steeper than this.
    limited = select(less(3 * magnitude(m_0), magnitude(slope)), 3 * m_0, slope)
    return select(less(0, slope * m_0), limited, 0)


def hermite(x: Pair, y: Pair, slope: Pair) -> list[Expr]:
    """The quadratic and cubic coefficients, about the first point, of the cubic with these values and slopes."""
    width, secant = step(x), step(y) / step(x)
    before, after = step([slope[0], secant]), step([secant, slope[1]])
    return [(2 * before - after) / width, (after - before) / width**2]


def cubic(origin: Expr, coefficients: Sequence[Expr], x: Expr) -> Expr:
    """The value at x of a cubic about `origin`, before which it is constant."""
    offset, (a, b, c, d) = maximum(0, x - origin), coefficients
    return a + offset * (b + offset * (c + offset * d))


def trapezoid_terms(
    integrand: Callable[[Expr], Expr], ends: Pair, first: Expr, spacing: Expr, count: Expr, indices: Sequence[Expr]
) -> Expr:
    """What some of `count` even points between two ends add to the trapezoidal rule. Only the first index can be 0."""
    total = S.Zero
    for index in indices:
        x = opaque("x", first + index * spacing)
        above = select(equal(index, 0), x - ends[0], spacing) if index == indices[0] else spacing
        below = select(equal(index, count - 1), ends[1] - x, spacing)
        total += select(less(index, count), (above + below) * integrand(x), 0)
    return total / 2
