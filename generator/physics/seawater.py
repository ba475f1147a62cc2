"""Seawater: pure liquid water plus a saline Gibbs function."""

from __future__ import annotations

from functools import cached_property

from sympy import Expr

from ..calculus.definition import Definition
from .catalogue import Catalogue
from .formulation import Formulation
from .phase import Phase, S, T, p, pure_phase
from .states import Gibbs
from .water import Water


def liquid_of(formulation: Formulation, catalogue: Catalogue) -> Phase:
    if formulation.table.kind == "helmholtz":
        return catalogue.once(Water, formulation).liquid
    return pure_phase("liquid", lambda *state: potential_of(formulation)(*state))


def potential_of(formulation: Formulation) -> Definition:
    """The table's value as a function of all its inputs, even of one that it happens not to depend on."""
    value = formulation["value"]
    inputs = tuple(formulation.inputs.values())[: 3 if formulation.table.kind == "saline_gibbs" else 2]
    return value if value.parameters == inputs else Definition(value.name, inputs, value(*value.parameters), kernel=True)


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
        carried = self.water.gibbs.carried
        pure = self.water.gibbs(T, p, *carried)
        salt, dilution = self.saline.g, self.saline_potential(S, T, p)
        return Phase(
            "seawater",
            Definition("seawater.g", (S, T, p), pure + salt, carried=carried, kernel=not carried),
            Definition("seawater.mu", (S, T, p), pure + dilution, carried=carried, kernel=not carried),
            self.water.free_gibbs + salt,
            self.water.free_gibbs + dilution,
            self.water.hidden,
        )
