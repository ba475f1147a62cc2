"""How a public function is declared: as a Python function over sympy expressions, with its unit above it."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from ..physics.interface import Argument, Function, Module, Result

Formula = TypeVar("Formula", bound=Callable[..., Any])


@dataclass(frozen=True)
class Section:
    """Functions of one module that share the meaning and range of their arguments, and some `options`.

        @section.function(unit="kg/m3")
        def pot_rho_t_exact(SA: Expr, t: Expr, p: Expr, p_ref: Expr) -> Expr:
            '''Potential density at p_ref.'''

    declares the public function of that name. Its parameters are looked up in `arguments`, and the first paragraph of
    its docstring becomes the user's help. Further paragraphs, such as a citation, are for the reader of the source.
    """

    module: Module
    arguments: Mapping[str, Argument]
    options: Mapping[str, Any] = field(default_factory=dict, kw_only=True)  # those of `Function`
    # Names of arguments that users pass in this order, whatever the order in which a definition takes them.
    orderings: Sequence[Sequence[str]] = field(default=(), kw_only=True)
    obstacle: str = field(default="", kw_only=True)  # why the functions are only listed as not offered

    def unless(self, obstacle: str) -> Self:
        """The same, for functions that the module lacks if there is an `obstacle`."""
        return replace(self, obstacle=self.obstacle or obstacle)

    def ordered(self, arguments: Sequence[Argument]) -> list[Argument]:
        """The arguments as users pass them: those of each ordering change places among themselves."""
        listed = list(arguments)
        for names in self.orderings:
            moved = iter([argument for name in names for argument in listed if argument.name == name])
            listed = [next(moved) if argument.name in names else argument for argument in listed]
        return listed

    def with_arguments(self, **arguments: Argument) -> Self:
        """The same, with further parameters or other ranges."""
        return replace(self, arguments={**self.arguments, **arguments})

    def function(self, *results: Result, unit: str = "", **options: Any) -> Callable[[Formula], Formula]:
        """Declares a function with these `results`, or with one in `unit` that the docstring describes."""

        def declare(formula: Formula) -> Formula:
            name, summary = formula.__name__, summary_of(formula)
            described = results or Result(name, unit, _in_a_sentence(summary))
            self.add(name, " ".join(inspect.signature(formula).parameters), described, formula, summary, **options)
            return formula

        return declare

    def add(
        self,
        name: str,
        parameters: str,
        results: Result | Sequence[Result],
        formula: Callable[..., Any],
        summary: str = "",
        **options: Any,
    ) -> None:
        """Declares a function whose formula physics or a table already has. `parameters` is such as "SA t p"."""
        if self.obstacle:
            self.module.not_offered[name] = self.obstacle
            return
        arguments = [self.arguments[parameter] for parameter in parameters.split()]
        function = self.module.add(name, arguments, results, formula, summary, **{**self.options, **options})
        self.module.functions[name] = rearranged(function, self.ordered(arguments))


def rearranged(function: Function, arguments: Sequence[Argument]) -> Function:
    """The same function, with its arguments in another order."""
    if tuple(arguments) == function.arguments:
        return function
    places = [arguments.index(argument) for argument in function.arguments]

    def formula(*symbols: Any) -> Any:
        return function.formula(*(symbols[place] for place in places))

    if limits := function.orders:
        each = limits.each and tuple(limit for _, limit in sorted(zip(places, limits.each, strict=False)))
        limits = replace(limits, each=each, first=places[limits.first])
    return replace(function, arguments=tuple(arguments), formula=formula, orders=limits)


def summary_of(formula: Callable[..., Any]) -> str:
    """The first paragraph of a docstring, on one line and without its full stop."""
    paragraph = (inspect.getdoc(formula) or formula.__name__).partition("\n\n")[0]
    return " ".join(paragraph.split()).removesuffix(".")


def _in_a_sentence(summary: str) -> str:
    """Without the opening capital, unless it belongs to a name."""
    first, second = [*summary.split(), ""][:2]
    is_name = first[1:] != first[1:].lower() or second in ("Temperature", "Salinity") or first in ("Coriolis", "Turner")
    return summary if is_name else summary[0].lower() + summary[1:]
