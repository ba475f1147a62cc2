"""The domains of a module's functions as the runtime takes them: with positions for names, each distinct one once."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ..physics.interface import Argument, Domain, Found, Function, Module, Operand


class Declared(NamedTuple):
    """What goes into the runtime's `Domain`. Operands are source text: as keys, position 0 and 0.0 would be one."""

    found: tuple[tuple[Argument, tuple[str, ...]], ...]  # each variable, and the other arguments of its `Found`
    limits: tuple[tuple[str, str, str], ...]  # test, operands and rule
    no_answer: str


class Domains:
    """A private name for each domain in a module (`names`), and for each sentence in those (`rules`)."""

    def __init__(self, module: Module) -> None:
        self._domains = {function: _settled(function) for function in module.functions.values()}
        self._declared = {f: _declared(module, f, domain) for f, domain in self._domains.items() if domain != Domain()}
        distinct = dict.fromkeys(self._declared.values())
        self.names = {domain: f"_domain_{number}" for number, domain in enumerate(distinct, 1)}
        sentences = (text for domain in distinct for text in (*(rule for *_, rule in domain.limits), domain.no_answer))
        self.rules = {text: f"_rule_{number}" for number, text in enumerate(dict.fromkeys(filter(None, sentences)), 1)}

    def of(self, function: Function) -> Domain:
        """Its domain, with only the limits that it needs."""
        return self._domains[function]

    def name_of(self, function: Function) -> str:
        """Nothing for a function that holds all over the ranges of its arguments."""
        return self.names[self._declared[function]] if function in self._declared else ""


def found_variables(function: Function) -> list[Argument]:
    """The variables that a function finds. One that is its own result goes by that name."""
    return [f.variable if f.function else f.variable.called(f.result) for f in function.domain.found]


def _settled(function: Function) -> Domain:
    """With a number for each operand that is derived from the function's formulas."""
    limits = []
    for limit in function.domain.limits:
        derived = {operand: operand(function) for operand in limit.operands if callable(operand)}
        if all(derived.values()):
            limits.append(replace(limit, operands=tuple(derived[o] if callable(o) else o for o in limit.operands)))
    return replace(function.domain, limits=tuple(limits))


def _declared(module: Module, function: Function, domain: Domain) -> Declared:
    names = [variable.name for variable in (*function.arguments, *(found.variable for found in domain.found))]

    def placed(operands: Sequence[Operand]) -> str:
        return repr(tuple(names.index(o) if isinstance(o, str) else float(str(o)) for o in operands))

    def source(found: Found) -> tuple[str, ...]:
        results = [result.name for result in module.functions[found.function or function.name].results]
        index = str(results.index(found.result) if found.result else 0)
        kernel = (repr(found.function), placed(found.operands), str(len(results))) if found.function else ()
        return index, *kernel, *(["is_required=True"] if found.is_required else [])

    found = tuple(zip(found_variables(function), map(source, domain.found), strict=True))
    limits = tuple((limit.test, placed(limit.operands), limit.rule) for limit in domain.limits)
    return Declared(found, limits, domain.no_answer)
