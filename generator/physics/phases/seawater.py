"""Seawater: pure liquid water plus a saline Gibbs function."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from sympy import Expr

from ...calculus import exact
from ...calculus.definition import Definition
from ...calculus.operations import log
from ...calculus.series import Base, Series
from ...errors import TableError
from ..catalogue import Catalogue
from ..formulation import Formulation
from ..states import Gibbs
from .phase import Phase, S, T, p, pure_phase
from .water import Water


def liquid_of(formulation: Formulation, catalogue: Catalogue) -> Phase:
    if formulation.table.kind == "helmholtz":
        return catalogue.once(Water, formulation).liquid
    return pure_phase("liquid", lambda *state: potential_of(formulation)(*state))


def potential_of(formulation: Formulation) -> Definition:
    """The table's value as a function of all its inputs, even of one that it happens not to depend on."""
    value = formulation["value"]
    inputs = tuple(formulation.inputs.values())[: 3 if formulation.table.kind == "saline_gibbs" else 2]
    return (
        value if value.parameters == inputs else Definition(value.name, inputs, value(*value.parameters), kernel=True)
    )


class Seawater:
    def __init__(self, saline: Formulation, water: Phase) -> None:
        self.formulation, self.water = saline, water
        self.saline = Gibbs(potential_of(saline), S, T, p)

    def exactly(self, name: str, quantity: Expr) -> Definition:
        """A quantity of the saline part as one series, so that it has its limit at S = 0."""
        return Definition(f"{self.formulation.table.name}.{name}", (S, T, p), quantity, kernel=True)

    @cached_property
    def saline_potential(self) -> Definition:
        """What the salt adds to the chemical potential of water."""
        return self.exactly("mu_saline", self.saline.g - S * self.saline.g_x)

    @cached_property
    def phase(self) -> Phase:
        return self.dissolved_in(self.water)

    def dissolved_in(self, water: Phase) -> Phase:
        salt, dilution = self.saline.g, self.saline_potential(S, T, p)
        return Phase(
            "seawater",
            self._with_water("g", water, salt),
            self._with_water("mu", water, dilution),
            water.free_gibbs + salt,
            water.free_gibbs + dilution,
            water.hidden,
        )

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
    def _series(self) -> Series:
        series, table = self.saline.potential.series, self.formulation.table
        if series is None:
            raise TableError(table.path, table.lines.get("value"), "the libraries need a sum of powers here")
        return series.rebased(0, Base())

    @cached_property
    def gibbs_without_mixing(self) -> Definition:
        """Less the ideal entropy of mixing, which depends on S alone. The isentropes and the enthalpy stay the same,
        but salinity derivatives along them have their limits at S = 0."""
        slope = self.term(Fraction(1), logs=1).body((1, 0))
        assert isinstance(slope, Series)
        constant = exact.rational(slope.at(*(base.origin for base in slope.bases)))
        remainder = self.exactly("g_unmixed", self.saline.g - constant * T * S * log(S))
        return self._with_water("g_unmixed", self.water, remainder(S, T, p))
