"""How the functions of an ocean_density table are declared, whatever the table calls its inputs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from sympy import Expr

from ...calculus.operations import partial_derivative
from ...physics.catalogue import Catalogue
from ...physics.interface import Module, Result, arguments_of
from ...physics.ocean.density import Ocean
from ..common import per, region_of
from ..section import Section


@dataclass(frozen=True)
class OceanSection(Section):
    """Functions of an equation of state.

    The parameters S, T and p stand for its salinity, temperature and pressure, and reach the user under the table's own
    names. A definition that only holds in certain variables uses their names instead, such as SA and CT.
    """

    ocean: Ocean
    catalogue: Catalogue

    @classmethod
    def of(cls, module: Module, ocean: Ocean, catalogue: Catalogue) -> Self:
        """The section whose arguments are the inputs of the ocean's table."""
        inputs = arguments_of(ocean.table)
        by_role = {"S": inputs[ocean.S.name], "T": inputs[ocean.T.name], "p": inputs[ocean.p.name]}
        return cls(module, inputs | by_role, ocean, catalogue)

    @property
    def in_region(self) -> Self:
        """The same, for functions of one state, which `errstate` tests against the table's published region."""
        return replace(self, options={**self.options, "region": region_of(self.ocean.formulation)})

    def add_quantities(self, name: str, *results: Result) -> None:
        """Declares a function of the state whose results are the attributes of `Ocean` with the same names."""
        self.add(name, "S T p", results, lambda *_: [getattr(self.ocean, result.name) for result in results])

    def add_derivatives(
        self,
        name: str,
        parameters: str,
        of: Result,
        variables: str,
        formula: Callable[..., Expr],
        differentiate: Callable[..., Expr] = partial_derivative,
        called: str = "",
    ) -> None:
        """Declares the derivatives of `formula`, which gives `of`, with respect to `variables`: "SA p" or "SA,SA SA,p".

        Their names and units follow from those of `of` and the variables; pressure derivatives are per pascal.
        Their descriptions speak of `of` by its name, unless it is `called` otherwise.
        """
        wanted = [group.split(",") for group in variables.split()]
        labels = {**self.arguments, "p": replace(self.arguments["p"], name="P", unit="Pa")}
        results = []
        for wrt in wanted:
            names = [labels[variable].name for variable in wrt]
            unit = per(of.unit.replace("degC", "K"), *(labels[variable].unit for variable in wrt))
            description = f"derivative of {called or of.name} with respect to {' and '.join(names)}"
            results.append(Result("_".join([of.name, *names]), unit, description))

        def derivative(quantity: Expr, wrt: list[str]) -> Expr:
            symbols = [self.arguments[variable].symbol for variable in wrt]
            return differentiate(quantity, *symbols) / self.ocean.pascals ** wrt.count("p")

        def derivatives(*symbols: Expr) -> list[Expr]:
            quantity = formula(*symbols)
            return [derivative(quantity, wrt) for wrt in wanted]

        which = "first" if len(wanted[0]) == 1 else "second"
        self.add(name, parameters, results, derivatives, f"{which} derivatives of {of.description}")
