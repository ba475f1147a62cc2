"""Seawater: pure liquid water plus a saline Gibbs function (IAPWS R13-08, Eq. (3))."""

from fractions import Fraction
from functools import cached_property

from sympy import Expr

from ...calculus import exact
from ...calculus.definition import Definition
from ...calculus.operations import log
from ...calculus.series import Base, Factor, NotASeriesError, Series
from ...errors import TableError
from ..catalogue import Catalogue
from ..fluid.branches import Fluid
from ..formulation import Formulation
from ..states import Gibbs
from .phase import Phase, S, T, p, pure_phase

_PRINTED_PRECISION = Fraction(1, 10**14)  # of coefficients with 15 digits


def fluid_or_reason(formulation: Formulation, catalogue: Catalogue) -> Fluid | str:
    """The liquid and vapour of a Helmholtz table, or why it has none."""
    try:
        return catalogue.once(Fluid, formulation, catalogue.once(potential_of, formulation))
    except ArithmeticError as error:
        return str(error)


def fluid_of(formulation: Formulation, catalogue: Catalogue) -> Fluid:
    """The liquid and vapour of a Helmholtz table that another is built on, and that must therefore have them."""
    if isinstance(fluid := catalogue.once(fluid_or_reason, formulation, catalogue), str):
        table = formulation.table
        raise TableError(table.path, table.lines.get("value"), f"this table needs to have a liquid, but {fluid}")
    return fluid


def liquid_of(formulation: Formulation, catalogue: Catalogue) -> Phase:
    """The liquid phase of a table of pure water, be it a Helmholtz or a Gibbs function."""
    if formulation.table.kind == "helmholtz":
        return fluid_of(formulation, catalogue).liquid
    return pure_phase("liquid", potential_of(formulation))


def vapour_of(formulation: Formulation, catalogue: Catalogue) -> Phase:
    """The vapour of a table of pure water, likewise."""
    if formulation.table.kind == "helmholtz":
        return fluid_of(formulation, catalogue).vapour
    return pure_phase("vapour", potential_of(formulation), is_gas=True)


def potential_of(formulation: Formulation) -> Definition:
    """The table's value as a function of (T, rho), (T, p) or (S, T, p), whichever it uses and in whatever order."""
    value = formulation["value"]
    inputs = tuple(formulation.inputs[name] for name in formulation.table.state)
    if value.parameters == inputs:
        return value
    return Definition(value.name, inputs, value(*value.parameters), kernel=True)


def with_ideal_mixing(saline: Definition) -> Definition:
    """A saline Gibbs function whose S log S term is exactly proportional to T, if it is so to the printed digits.

    IAPWS R13-08 computes g100 and g110 of its Eq. (4) from Planck's theory of ideal solutions, and rounds each. What
    that leaves of S log S in the enthalpy would take away limits at S = 0. Any other function is returned as it is.
    """
    if (series := saline.series) is None:
        return saline
    mixing = series.coefficient(0, 1, logs=1)
    if mixing.axes != [1] or mixing.degree(1) != 1:
        return saline
    at_zero_kelvin = mixing.at(*[Fraction(0)] * 3)
    if abs(at_zero_kelvin) > _PRINTED_PRECISION * abs(mixing.coefficient(1, 0).number):
        return saline
    correction = (Factor(Fraction(1), logs=1), Factor(), Factor()), -at_zero_kelvin
    ideal = Series.collect(series.bases, [*series.terms, correction])
    return Definition(saline.name, saline.parameters, ideal, kernel=True, tables=saline.tables)


class Seawater:
    """A saline table joined to a phase of pure water. `saline` has the salt's properties, and `phase` is the sum."""

    def __init__(self, saline: Formulation, water: Phase) -> None:
        self.formulation, self.water = saline, water
        self.saline = Gibbs(with_ideal_mixing(potential_of(saline)), S, T, p)
        # What the salt adds to the chemical potential of water: IAPWS R13-08, Eq. (26).
        self.saline_potential = self.exactly("mu_saline", self.saline.g - S * self.saline.g_x)
        self.phase = self.dissolved_in(water)

    def exactly(self, name: str, quantity: Expr) -> Definition:
        """A quantity of the saline part as one series, so that it has its limit at S = 0."""
        return Definition(f"{self.formulation.table.name}.{name}", (S, T, p), quantity, kernel=True)

    def dissolved_in(self, water: Phase) -> Phase:
        """The phase that the salt makes with this water."""
        salt, dilution = self.saline.g, self.saline_potential(S, T, p)
        gibbs, potential = self._with_water("g", water, salt), self._with_water("mu", water, dilution)
        return Phase("seawater", gibbs, potential, water.free_gibbs + salt, water.free_gibbs + dilution, water.hidden)

    def _with_water(self, name: str, water: Phase, saline: Expr) -> Definition:
        carried = water.gibbs.carried
        total = water.gibbs(T, p, *carried) + saline
        return Definition(f"seawater.{name}", (S, T, p), total, carried=carried, kernel=not carried)

    def term(self, power: Fraction, logs: int = 0) -> Definition:
        """What multiplies S**power * log(S)**logs in the saline part, as a function of T and p."""
        coefficient = self._series.coefficient(0, power, logs)
        series = Series(coefficient.bases[1:], tuple((monomial[1:], value) for monomial, value in coefficient.terms))
        return Definition(f"{self.formulation.table.name}.term", (T, p), series, tables=self.saline.potential.tables)

    @cached_property
    def ideal(self) -> Definition | None:
        """The coefficient of S log S, if there is one. By Planck's theory it is R T over the molar mass of the salt."""
        try:
            term = self.term(Fraction(1), logs=1) if self.saline.potential.series else None
        except NotASeriesError:
            return None
        return term if term and term.series and term.series.terms else None

    @cached_property
    def _potential_per_salt(self) -> Definition:
        return self.exactly("mu_per_salt", self.saline_potential(S, T, p) / S)

    def osmotic_coefficient(self, salinity: Expr, temperature: Expr, pressure: Expr) -> Expr:
        """IAPWS R13-08, Eq. (28), with `ideal` for its constants: so it is exactly 1 in fresh water, as in SIA."""
        assert self.ideal is not None
        per_salt = self._potential_per_salt(salinity, temperature, pressure)
        return -(1 - salinity) * per_salt / self.ideal(temperature, pressure)

    @cached_property
    def _series(self) -> Series:
        series, table = self.saline.potential.series, self.formulation.table
        if series is None:
            raise TableError(table.path, table.lines.get("value"), "the libraries need a sum of powers here")
        return series.rebased(0, Base())

    @cached_property
    def gibbs_without_mixing(self) -> Definition:
        """The Gibbs function less the ideal entropy of mixing, which depends on S alone.

        The isentropes and the enthalpy stay the same, but salinity derivatives along them have their limits at S = 0.
        """
        slope = self.term(Fraction(1), logs=1).body((1, 0))
        assert isinstance(slope, Series)
        constant = exact.rational(slope.at(*(base.origin for base in slope.bases)))
        remainder = self.exactly("g_unmixed", self.saline.g - constant * T * S * log(S))
        return self._with_water("g_unmixed", self.water, remainder(S, T, p))
