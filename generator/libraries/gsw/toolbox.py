"""What the subjects share: the physics, and the arguments under the names that gsw gives them."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, Orders
from ...calculus.operations import NAN, equal, every, partial_derivative, select
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Module, OrderLimits, Result, arguments_of
from ...physics.ocean.density import Ocean
from ...physics.states import State
from ...physics.teos10.gibbs import Teos10
from ..common import per
from ..ocean.inverses import ENTHALPY
from ..properties import SEAWATER_ENTROPY, order

PT = Result("pt", "degC", "potential temperature", "sea_water_potential_temperature")
T = Result("t", "degC", "in-situ temperature", "sea_water_temperature")
Arguments = dict[str, Argument]


def renamed(argument: Argument, **descriptions: str) -> Arguments:
    return {name: argument.called(name, description) for name, description in descriptions.items()}


class Toolbox:
    """Functions name their arguments in one string, such as "SA t p", and find them in `arguments`."""

    def __init__(self, module: Module, catalogue: Catalogue, arguments: Arguments | None = None) -> None:
        self.module, self.catalogue = module, catalogue
        self.teos = catalogue.once(Teos10, catalogue)
        self.ocean = catalogue.once(Ocean, catalogue["gsw75"], catalogue)
        self.arguments = arguments or self._seawater_arguments()

    def _seawater_arguments(self) -> Arguments:
        fitted, freezing = arguments_of(self.ocean.table), arguments_of(self.teos.freezing_fits.table)
        return {
            "SA": fitted["SA"],
            "CT": fitted["CT"],
            "h": ENTHALPY,
            "entropy": SEAWATER_ENTROPY,
            "saturation_fraction": freezing["saturation_fraction"],
            **renamed(freezing["p"], p="sea pressure", p_ref="reference sea pressure"),
            **renamed(fitted["CT"], t="in-situ temperature", pt=PT.description, pt0="potential temperature at 0 dbar"),
        }

    def with_arguments(self, arguments: Arguments) -> Toolbox:
        """For a subject with arguments of its own, or with other ranges."""
        return Toolbox(self.module, self.catalogue, self.arguments | arguments)

    def ice_temperature(self, **descriptions: str) -> Arguments:
        low, high = self.catalogue["iapws06"].table.inputs["T"].range
        zero = exact.fraction(self.teos.constants.T0)
        return renamed(replace(self.arguments["t"], range=(low - zero, high - zero)), **descriptions)

    def add(
        self,
        name: str,
        arguments: str,
        results: Result | Sequence[Result],
        formula: Callable[..., Any],
        summary: str = "",
        **options: Any,
    ) -> None:
        self.module.add(
            name, [self.arguments[given] for given in arguments.split()], results, formula, summary, **options
        )

    def add_value(self, name: str, arguments: str, unit: str, description: str, formula: Callable[..., Expr]) -> None:
        self.add(name, arguments, Result(name, unit, description), formula)

    def add_derivatives(
        self,
        name: str,
        arguments: str,
        of: Result,
        variables: str,
        formula: Callable[..., Expr],
        differentiate: Callable[..., Expr] = partial_derivative,
    ) -> None:
        """`variables` is such as "SA p" or "SA,SA SA,CT". Pressure derivatives are per pascal."""
        wanted = [group.split(",") for group in variables.split()]
        results = []
        for wrt in wanted:
            letters = ["P" if variable == "p" else variable for variable in wrt]
            unit = per(of.unit.replace("degC", "K"), *("Pa" if v == "p" else self.arguments[v].unit for v in wrt))
            description = f"derivative of {of.name} with respect to {' and '.join(letters)}"
            results.append(Result("_".join([of.name, *letters]), unit, description))

        def derivatives(*symbols: Symbol) -> list[Expr]:
            quantity, pascals = formula(*symbols), self.teos.constants.db2Pa
            return [differentiate(quantity, *map(Symbol, wrt)) / pascals ** wrt.count("p") for wrt in wanted]

        which = "first" if len(wanted[0]) == 1 else "second"
        self.add(name, arguments, results, derivatives, f"{which} derivatives of {of.description}")

    def add_gibbs(self, name: str, orders: str, arguments: str, of: str, state_at: Callable[..., State]) -> None:
        """Each derivative is computed only where it is asked for. gsw answers NaN beyond the highest total order."""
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
        self.module.add(name, [*leading, *variables], result, formula, summary, orders=limits)


def _up_to(count: int, highest: int) -> list[Orders]:
    return [orders for orders in itertools.product(range(highest + 1), repeat=count) if sum(orders) <= highest]
