"""How the functions of an ocean_density table are declared, whatever the table calls its inputs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from sympy import Expr

from ...calculus.operations import partial_derivative
from ...physics.catalogue import Catalogue
from ...physics.interface import Limit, Module, Operand, Result, arguments_of
from ...physics.ocean.density import Ocean
from ..common import per
from ..properties import DIVERGES_WITHOUT_SALT
from ..published import Published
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
    def in_table_order(self) -> Self:
        """The same, for functions that take the state in the order of the table's inputs."""
        return replace(self, orderings=[[name for name in self.ocean.table.inputs if name in self.ocean.table.state]])

    @property
    def with_pressure(self) -> Self:
        """The same, for functions that mean nothing if the table has a depth."""
        return self.unless(f"it needs a pressure, and {self.ocean.p} is a depth" if self.ocean.has_depth else "")

    @property
    def adiabatic(self) -> Self:
        """The same, for functions that follow water whose temperature stays constant as it rises or sinks."""
        need = f"it needs a potential temperature; if {self.ocean.T} is one, give that input `conserved: true`"
        return self.unless("" if self.ocean.is_adiabatic else need)

    @property
    def conservative(self) -> Self:
        """The same, for functions that only SA and CT define."""
        return self.unless("" if self.ocean.is_conservative else "it needs the inputs SA in g/kg and CT in degC")

    def in_order(self, roles: str) -> list[str]:
        """Some of S, T and p, such as "S T", in the order in which users pass them."""
        by_name = {self.arguments[role].name: role for role in roles.split()}
        return [by_name[argument.name] for argument in self.ordered([self.arguments[role] for role in roles.split()])]

    @property
    def in_region(self) -> Self:
        """The same, for functions that `errstate` tests against the published region: at each state that they have."""
        S, T, p = self.ocean.table.state
        section = self.finding(S).finding(T).limited(self.region(S, T, p), self.region(S, T, "p_shallow"))
        return section.limited(self.region(S, T, "p_deep"))

    def region(self, *state: Operand, is_moved: bool = False) -> list[Limit]:
        """The limits of the equation of state at a salinity, a temperature and a pressure, which may be a reference."""
        published = Published(self.module, self.ocean.formulation, self.catalogue)
        return published.once_moved(*state) if is_moved else published.region(*state)

    def at_level(self, level: float) -> Self:
        """The same, for functions of water that is moved to this value of the table's pressure."""
        return self.limited(self.region(*self.ocean.table.state[:2], level, is_moved=True))

    @property
    def in_layer(self) -> Self:
        """The same, for functions of water at two pressures."""
        p = self.arguments["p"]
        return self.with_arguments(
            p_shallow=p.called("p_shallow", "upper sea pressure"), p_deep=p.called("p_deep", "lower sea pressure")
        )

    @property
    def also_in_single(self) -> Self:
        """The same, for functions that get a float32 kernel if they are plain arithmetic and it is accurate."""
        return replace(self, options={**self.options, "single_form": self.ocean.single_form})

    def add_quantities(self, name: str, *results: Result) -> None:
        """Declares a function of the state whose results are the attributes of `Ocean` with the same names."""
        self.add(name, "S T p", results, lambda *_: [getattr(self.ocean, result.name) for result in results])

    def add_slopes(self, name: str, of: Result, letter: str, variables: str) -> None:
        """Declares derivatives of the attribute of `Ocean` that `of` names. The results' names begin with `letter`."""

        def quantity(*_: Expr) -> Expr:
            return getattr(self.ocean, of.name)

        self.add_derivatives(name, "S T p", of.called(letter), variables, quantity, called=of.description)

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
        level = self.arguments["p"]
        labels = {**self.arguments, "p": level if self.ocean.has_depth else replace(level, name="P", unit="Pa")}
        results = []
        for wrt in wanted:
            names = [labels[variable].name for variable in wrt]
            unit = per(of.unit.replace("degC", "K"), *(labels[variable].unit for variable in wrt))
            description = f"derivative of {called or of.name} with respect to {' and '.join(names)}"
            results.append(Result("_".join([of.name, *names]), unit, description))

        def derivative(quantity: Expr, wrt: list[str]) -> Expr:
            symbols = [self.arguments[variable].symbol for variable in wrt]
            return differentiate(quantity, *symbols) / self.ocean.in_si ** wrt.count("p")

        def derivatives(*symbols: Expr) -> list[Expr]:
            quantity = formula(*symbols)
            return [derivative(quantity, wrt) for wrt in wanted]

        which = "first" if len(wanted[0]) == 1 else "second"
        in_salinity = self.arguments["S" if "S" in self.arguments else "SA"].name
        may_diverge = any([labels[variable].name for variable in wrt].count(in_salinity) > 1 for wrt in wanted)
        section = self.unanswered(DIVERGES_WITHOUT_SALT) if may_diverge and not self.no_answer else self
        section.add(name, parameters, results, derivatives, f"{which} derivatives of {of.description}")
