"""Where a table is published to hold, as boolean functions of a module and as limits on its other functions.

One formulation has one range, so every module that offers a table takes its limits from here.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from sympy import Expr

from ..calculus.needs import highest_order_in
from ..calculus.operations import select
from ..physics import regions
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Argument, Function, Limit, Module, Operand, Result, arguments_of
from ..physics.phases.seawater import potential_of
from ..tables.misspellings import UNUSABLE
from .properties import order

_VALID = Result("valid", "1", "whether the state is inside the published range")


def add_test(module: Module, name: str, arguments: Sequence[Argument], holds: Callable[..., Expr]) -> str:
    """Declares, once, the boolean function of a condition, and returns its name. Only `valid` is public."""
    if name not in module.functions:
        options: dict[str, Any] = {"boolean": True, "public": name == "valid"}
        module.add(name, arguments, _VALID, lambda *symbols: select(holds(*symbols), 1, 0), **options)
    return name


class Published:
    """The limits of one table in one module. Each method takes the operands of a state, in the order of its kind."""

    def __init__(self, module: Module, formulation: Formulation, catalogue: Catalogue) -> None:
        self._module, self._formulation, self._catalogue = module, formulation, catalogue
        self._table, inputs = formulation.table, arguments_of(formulation.table)
        self._state = [inputs[name] for name in self._table.state]
        self._is_own = module.tables[0] is self._table

    def add_valid(self) -> str:
        """Declares the test of the whole range, which takes the state in the order of the table's inputs."""
        listed = [argument for name in self._table.inputs for argument in self._state if argument.name == name]
        state = [argument.symbol for argument in self._state]
        name = "valid" if self._is_own else self._named("valid")
        return add_test(self._module, name, listed, lambda *_: self._holds(regions.is_valid, *state))

    def _named(self, test: str) -> str:
        """No formula of a table can have two underscores in its name."""
        return f"{self._table.name}__{test}"

    def _holds(self, condition: Callable[..., Expr], *state: Expr) -> Expr:
        return condition(self._formulation, self._catalogue, *state)

    def _limit(self, name: str, condition: Callable[..., Expr], state: Sequence[Operand], rule: str) -> Limit:
        test = add_test(self._module, self._named(name), self._state, partial(self._holds, condition))
        return Limit(test, tuple(state), rule)

    def limits(self, *state: Operand, pressure_order: Operand = "") -> list[Limit]:
        """All that a property of one state must satisfy. `pressure_order` is as `order_given` below."""
        limits = self.one_phase(*state) + self.region(*state)
        return limits + self.pressure_derivatives(*state, order_given=pressure_order)

    def region(self, *state: Operand) -> list[Limit]:
        """That of `valid`, if it is more than the ranges of the inputs."""
        if not regions.has_region(self._formulation):
            return []
        by_name = dict(zip(self._table.state, state, strict=True))
        rule = f"The state must be one that {self._table.name}.valid accepts"
        rule += f": {words}." if (words := regions.in_words(self._formulation)) else "."
        return [Limit(self.add_valid(), tuple(by_name[name] for name in self._table.inputs if name in by_name), rule)]

    def once_moved(self, *state: Operand) -> list[Limit]:
        """As `region`, at a reference pressure. Water from under an ice shelf is below its freezing point there."""
        rule = (
            f"At the reference pressure, the state must be one that {self._table.name}.valid accepts, or only colder."
        )
        if "funnel" in self._table.uses and self._table.kind == "ocean_density":
            return [self._limit("once_moved", regions.is_valid_once_moved, state, rule)]
        if "ice" in self._table.uses and self._table.kind == "saline_gibbs":
            return [self._limit("once_moved", lambda table, _, *given: regions.in_outline(table, *given), state, rule)]
        return self.region(*state)

    def one_phase(self, *state: Operand) -> list[Limit]:
        """The part of `valid` that keeps out wet steam, whose error can then say what to use instead."""
        if not regions.has_two_phases(self._formulation, self._catalogue):
            return []
        rule = (
            "The fluid must be in one stable phase. For wet steam, or any other mixture of liquid and vapour, "
            f"use {self._table.name}.state_from_T_rho."
        )
        return [self._limit("one_phase", regions.is_one_phase, state, rule)]

    def wet_or_dry(self, *state: Operand) -> list[Limit]:
        """The part of a fluid's `valid` that holds for wet steam too. The state ends with its pressure."""
        if self._table.region is None:
            return []
        pressure = Argument("p", "Pa", "absolute pressure")
        holds = partial(regions.in_fluid_region, self._formulation)
        test = add_test(self._module, self._named("region"), [*self._state, pressure], holds)
        words = self._table.region_description
        rule = f"The state must be in the region of {self._table.name}" + (f": {words}." if words else ".")
        return [Limit(test, tuple(state), rule)]

    def unfrozen(self, *state: Operand) -> list[Limit]:
        """The part of `valid` that holds for boiling seawater too."""
        rule = "The seawater must be above its freezing point."
        return [self._limit("unfrozen", regions.is_unfrozen, state, rule)] if "ice" in self._table.uses else []

    def pressure_derivatives(self, *state: Operand, order_given: Operand = "") -> list[Limit]:
        """Where a saline table calls some unusable, a function holds only if it needs none of those.

        The highest that it needs is found in its formula, unless that order is given, as an argument or a number.
        """
        if (rule := self.rule_of_pressure_derivatives) is None:
            return []
        holds = partial(self._holds, regions.has_pressure_derivative)
        test = add_test(self._module, self._named("derivative"), [order("needed", "pressure"), *self._state], holds)
        return [Limit(test, (order_given or self.pressure_order, *state), rule)]

    @property
    def rule_of_pressure_derivatives(self) -> str | None:
        """What the table says of those that are unusable, if it knows any."""
        if self._table.kind != "saline_gibbs" or UNUSABLE not in self._table.formulas:
            return None
        words = self._table.formulas[UNUSABLE].description
        return f"{words}." if words else "The table's pressure derivatives must be usable there."

    def pressure_order(self, function: Function) -> float:
        """The highest derivative of the table's potential by pressure that a function needs."""
        return highest_order_in(function.expressions, potential_of(self._formulation).name, axis=2)
