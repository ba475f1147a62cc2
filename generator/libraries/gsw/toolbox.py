"""What the subjects share: the physics, and the arguments under the names that gsw gives them."""

import itertools
from collections.abc import Callable
from dataclasses import replace
from typing import Self

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, Orders
from ...calculus.operations import NAN, equal, every, select
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Module, OrderLimits, Result, arguments_of
from ...physics.ocean.density import Ocean
from ...physics.states import State
from ...physics.teos10.exact import ExactOcean
from ...physics.teos10.gibbs import Teos10
from ..ocean.inverses import ENTHALPY
from ..ocean.section import OceanSection
from ..properties import SEAWATER_ENTROPY, order


def renamed(argument: Argument, **descriptions: str) -> dict[str, Argument]:
    """Arguments with the unit and range of `argument`, each under a new name and description."""
    return {name: argument.called(name, description) for name, description in descriptions.items()}


class Toolbox(OceanSection):
    """Functions of teoslib.gsw, which have the Gibbs functions (`teos`) as well as the 75-term density (`ocean`)."""

    @classmethod
    def of(cls, module: Module, ocean: Ocean, catalogue: Catalogue) -> Self:
        """The section with the arguments of seawater, to which a subject adds its own."""
        fitted, freezing = arguments_of(ocean.table), arguments_of(catalogue["gsw_freezing"].table)
        return cls(module, {}, ocean, catalogue).with_arguments(
            SA=fitted["SA"],
            CT=fitted["CT"],
            h=ENTHALPY,
            entropy=SEAWATER_ENTROPY,
            saturation_fraction=freezing["saturation_fraction"],
            **renamed(freezing["p"], p="sea pressure", p_ref="reference sea pressure"),
            **renamed(fitted["CT"], t="in-situ temperature"),
            **renamed(fitted["CT"], pt="potential temperature", pt0="potential temperature at 0 dbar"),
        )

    @property
    def teos(self) -> Teos10:
        """The Gibbs functions of seawater and ice, and what follows from them."""
        return self.catalogue.once(Teos10, self.catalogue)

    @property
    def exact(self) -> ExactOcean:
        """The Gibbs function of seawater, in the variables of the 75-term density."""
        return self.catalogue.once(ExactOcean, self.ocean, self.catalogue)

    def with_roles(self) -> Self:
        """The same, for definitions that call salinity and temperature S and T."""
        return self.with_arguments(S=self.arguments["SA"], T=self.arguments["CT"])

    def ice_temperature(self, **descriptions: str) -> dict[str, Argument]:
        """Arguments in degC with the range of the table of ice."""
        low, high = self.catalogue["iapws06"].table.inputs["T"].range
        zero = exact.fraction(self.teos.constants.T0)
        return renamed(replace(self.arguments["t"], range=(low - zero, high - zero)), **descriptions)

    def add_value(self, name: str, parameters: str, unit: str, description: str, formula: Callable[..., Expr]) -> None:
        """As `add`, for one result that has the function's name."""
        self.add(name, parameters, Result(name, unit, description), formula)

    def add_gibbs(self, name: str, orders: str, arguments: str, of: str, state_at: Callable[..., State]) -> None:
        """Declares the Gibbs energy `of` a substance in J/kg, with derivative `orders` as leading arguments.

        Each derivative is computed only where it is asked for. gsw answers NaN beyond the highest total order.
        """
        highest = int(self.teos.limits.highest_order)
        variables = [self.arguments[given] for given in arguments.split()]
        leading = [order(label, variable.name) for label, variable in zip(orders.split(), variables, strict=True)]
        count = len(leading)

        def formula(*symbols: Symbol) -> Expr:
            state, chosen = state_at(*symbols[count:]), NAN
            for candidate in _up_to(count, highest):
                matches = every(*(equal(n, wanted) for n, wanted in zip(symbols, candidate, strict=False)))
                title = f"{name}_{''.join(map(str, candidate))}"
                value = Definition(title, symbols, state.derivative(candidate), where=matches)
                chosen = select(matches, value(*symbols), chosen)
            return chosen

        result = Result(name, "J/kg", f"specific Gibbs energy of {of}")
        summary = f"{result.description}, or a derivative per g/kg, K and Pa; NaN beyond order {highest} in all"
        limits = OrderLimits(None, (highest,) * count)
        summary = summary if count > 2 else summary.replace("g/kg, ", "")
        section = self.with_arguments(**{argument.name: argument for argument in leading})
        section.add(name, f"{orders} {arguments}", result, formula, summary, orders=limits)


def _up_to(count: int, highest: int) -> list[Orders]:
    return [orders for orders in itertools.product(range(highest + 1), repeat=count) if sum(orders) <= highest]
