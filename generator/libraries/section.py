"""How a public function is declared: as a Python function over sympy expressions, with its unit above it."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from ..physics.interface import Argument, Domain, Found, Function, Limit, Module, Operand, Result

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
    # From these each function's domain is chosen: what its arguments and results allow, the first of any rivals.
    found: Sequence[Found] = field(default=(), kw_only=True)
    limits: Sequence[Sequence[Limit]] = field(default=(), kw_only=True)
    no_answer: str = field(default="", kw_only=True)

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

    def finding(self, variable: str, *results: str, is_required: bool = False) -> Self:
        """The same, for inverses: a result with one of these names, or its own, is judged as the argument would be."""
        argument = self.arguments[variable]
        found = (Found(argument, result, is_required=is_required) for result in results or [argument.name])
        return replace(self, found=[*self.found, *found])

    def finding_by(self, variable: str, function: str, *operands: Operand, result: str = "", **options: bool) -> Self:
        """The same, for functions that find a variable on their way. Another `function` of the module gives it."""
        return replace(
            self, found=[*self.found, Found(self.arguments[variable], result, function, operands, **options)]
        )

    def limited(self, *rivals: Sequence[Limit]) -> Self:
        """The same, with further limits. Of those in one place in each list, a function gets the first that fits it."""
        return replace(self, limits=[*self.limits, *zip(*rivals, strict=True)])

    def unanswered(self, sentence: str) -> Self:
        """The same, for functions that give NaN inside their ranges, where the sentence says."""
        return replace(self, no_answer=sentence)

    def function(self, *results: Result, unit: str = "", **options: Any) -> Callable[[Formula], Formula]:
        """Declares a function with these `results`, or with one in `unit` that the docstring describes."""

        def declare(formula: Formula) -> Formula:
            name, summary = formula.__name__, summary_of(formula)
            described = results or Result(name, unit, in_a_sentence(summary))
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
        domain = self._domain(arguments, [results] if isinstance(results, Result) else results)
        if "no_answer" in options:
            domain = replace(domain, no_answer=options.pop("no_answer"))
        options = {"domain": domain, **self.options, **options}
        function = self.module.add(name, arguments, results, formula, summary, **options)
        self.module.functions[name] = rearranged(function, self.ordered(arguments))

    def _domain(self, arguments: Sequence[Argument], results: Sequence[Result]) -> Domain:
        known, own = {argument.name for argument in arguments}, {result.name for result in results}

        def fits(operands: Sequence[Operand]) -> bool:
            return known.issuperset(operand for operand in operands if isinstance(operand, str))

        found = []
        for candidate in self.found:
            name = candidate.variable.name
            candidate = replace(candidate, variable=self.arguments.get(name, candidate.variable))  # in its latest range
            if name not in known and (fits(candidate.operands) if candidate.function else candidate.result in own):
                found.append(candidate)
                known.add(name)
        chosen = (next((limit for limit in rivals if fits(limit.operands)), None) for rivals in self.limits)
        limits = tuple(dict.fromkeys(filter(None, chosen)))
        # A variable that may go beyond its range is judged by the limits alone.
        tested = {operand for limit in limits for operand in limit.operands}
        needed = tuple(each for each in found if not each.variable.utmost or each.variable.name in tested)
        return Domain(needed, limits, self.no_answer)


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


def in_a_sentence(summary: str) -> str:
    """Without the opening capital, unless it belongs to a name."""
    first, second = [*summary.split(), ""][:2]
    is_name = first[1:] != first[1:].lower() or second in ("Temperature", "Salinity") or first in ("Coriolis", "Turner")
    return summary if is_name else summary[0].lower() + summary[1:]
