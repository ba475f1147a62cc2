"""A table's sums and formulas as definitions that sympy can differentiate."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence, Set
from fractions import Fraction
from functools import partial
from typing import Any

import sympy
from sympy import Expr, Symbol

from ..calculus import exact, hyperbolic, operations
from ..calculus.definition import Definition, Orders, opaque, orders_up_to
from ..calculus.operations import Operation, either, select
from ..calculus.parts import compact
from ..calculus.series import Base, Factor, Series
from ..errors import TableError, deep_formulas
from ..tables import Call, Expression, Name, Number, Sum, Table, limits
from ..tables.syntax import mentions

Scope = Mapping[str, Expr]
_MOST_DECADES = 100  # of a factor that is taken out of a power


def _power(base: Expr, exponent: Expr) -> Expr:
    if not exponent.is_Rational:
        return operations.exp(exponent * operations.log(base))
    if base.is_Rational:
        return exact.rational(exact.power(exact.fraction(base), exact.fraction(exponent)))
    # sympy raises each factor by itself, and (x / 41)**200 would be infinity times zero.
    factor = abs(exact.fraction(base.as_coeff_Mul(rational=True)[0]))
    decades = abs((math.log10(factor.numerator) - math.log10(factor.denominator)) * exponent)
    power = (opaque("base", base) if abs(exponent) > 1 and decades > _MOST_DECADES else base) ** exponent
    # To take the root of a very high power, sympy would multiply it out.
    is_high = any(abs(degree) > limits.EXPONENT for degree in power.as_powers_dict().values())
    return opaque("power", power) if is_high else power


_BUILT_INS: dict[str, Callable[..., Expr]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a * _power(b, sympy.S.NegativeOne),
    "**": _power,
    "neg": operator.neg,
    "sqrt": lambda x: _power(x, sympy.S.Half),
    "<": operations.less,
    "<=": operations.at_most,
    ">": lambda a, b: operations.less(b, a),
    ">=": lambda a, b: operations.at_most(b, a),
    "==": operations.equal,
    "select": select,
    "complex": operations.complex_number,
    "real": operations.real_part,
}
_VALUE_SYMBOLS = {"helmholtz": "f", "gibbs": "g", "saline_gibbs": "g_saline", "ocean_density": "density"}
_FIRST, _SECOND, _THIRD = (orders_up_to(n, True, True) for n in (1, 2, 3))
# Density, and the solvers for it, get short kernels of their own.
_BUNDLES: dict[str, Sequence[Set[Orders]]] = {
    "helmholtz": (_FIRST, orders_up_to(2, False, True), _SECOND, _THIRD),
    "gibbs": ({(0, 1)}, _FIRST, _SECOND, _THIRD),
}
_MOST_COORDINATES = 8  # a function of n has some n**3 third derivatives
_TERMS_PER_ROW, _SPARE_TERMS = 4, 200
_CONSTANT_FOLDED = ("exp", "log", "sin_degrees", "atan2", *hyperbolic.FUNCTIONS)


class Formulation:
    """One table's numbers and formulas, translated when first asked for.

    `formulation.cp0` is a constant, and `formulation["value"]` a definition over the inputs that it depends on.
    """

    def __init__(self, table: Table, formulation_of: Callable[[Table], Formulation], read: set[Table]) -> None:
        self.table, self._tables_read = table, read
        self.uses = {role: formulation_of(used) for role, used in table.uses.items()}
        self._tables: set[Table] = {table}.union(*(used._tables for used in self.uses.values()))
        self.inputs = {name: Symbol(name) for name in table.inputs}
        self._constants: dict[str, Expr] = {}
        self._behind: dict[str, set[Table]] = {}
        self._definitions: dict[str, Definition] = {}
        self._references: dict[str, Expr] = {}
        self._variables: dict[Symbol, Expr] = {}
        for name, variable in table.variables.items():
            self._variables[Symbol(name)] = self._placed(name, partial(self.expression, variable))

    def __contains__(self, name: str) -> bool:
        return name in self.table.sums or name in self.table.formulas or name in self.table.constants

    def __getattr__(self, name: str) -> Expr:
        if name not in self.__dict__["table"].constants:
            raise TableError(self.table.path, self.table.lines.get("constants"), f"the constant '{name}' is missing")
        if name not in self._constants:
            self._constants[name] = self._placed(name, lambda: self._translate(self.table.constants[name].value, {}))
        self._tables_read |= self._tables_behind(Name(name))
        return self._constants[name]

    def __getitem__(self, name: str) -> Definition:
        if name not in self.table.sums and name not in self.table.formulas:
            raise TableError(self.table.path, self.table.lines.get("formulas"), f"the formula '{name}' is missing")
        if name not in self._definitions:
            self._placed(name, lambda: self._define(name))
        return self._definitions[name]

    def expression(self, source: Expression) -> Expr:
        """A formula of this table, in terms of its inputs."""
        return compact(self._translate(source, self._outer_scope([source])).xreplace(self._variables))

    def _outer_scope(self, formulas: Sequence[Expression]) -> Scope:
        """Nothing, so that variables stay coordinates; but if these formulas have too many, their names' values."""
        names = dict.fromkeys(name for formula in formulas for name in mentions(formula))
        own = [name for name in names if name in self.table.sums or name in self.table.formulas]
        variables = [name for name in names if Symbol(name) in self._variables]
        coordinates = set().union(*(self._named(name).free_symbols for name in (*own, *variables)))
        if len(coordinates) <= _MOST_COORDINATES or "diff" in names:
            return {}
        values = {name: self._variables[Symbol(name)] for name in variables}
        return values | {name: self[name](*self[name].parameters) for name in own}

    def _placed(self, name: str, work: Callable[[], Any]) -> Any:
        try:
            with deep_formulas(self.table.path):
                return work()
        except ArithmeticError as error:
            cause = "it divides by zero" if isinstance(error, ZeroDivisionError) else error
            raise TableError(self.table.path, self.table.lines.get(name), f"in '{name}': {cause}") from None

    def _define(self, name: str) -> None:
        """Reduced variables stay the coordinates of a formula, so that the chain rule is applied once, at the top."""
        source = self.table.sums.get(name) or self.table.formulas[name]
        formulas = [source.term, *source.let.values()] if isinstance(source, Sum) else [source.value]
        scope = self._outer_scope(formulas)
        if isinstance(source, Sum):
            body, where = self._sum(name, source, scope)
        else:
            body = self._translate(source.value, scope)
            where = None if source.where is None else self._translate(source.where, scope)
        inputs = [self.inputs[argument] for argument in source.arguments]
        title = f"{self.table.name}.{_VALUE_SYMBOLS.get(self.table.kind, name) if name == 'value' else name}"
        tables = {self.table}.union(*map(self._tables_behind, formulas))
        coordinates = self._coordinates(body, *([] if where is None else [where]))
        define = partial(self._definition, title, tables=tables)
        if self._variables.keys().isdisjoint(coordinates):
            definition = define(inputs, body, where=where, kernel=name == "value")
            reference = definition(*inputs)
        else:
            reference = define(coordinates, body, where=where)(*coordinates)
            at_inputs = reference.xreplace(self._variables)
            definition = define(inputs, at_inputs, kernel=name == "value")
        if name == "value" and self.table.kind in _BUNDLES and len(inputs) == 2:
            definition.bundles, definition.is_shared = _BUNDLES[self.table.kind], True
        if definition.series is not None:
            definition.kernel = True
            reference = definition(*inputs)
        self._definitions[name], self._references[name] = definition, reference

    def _definition(self, *parts: Any, **options: Any) -> Definition:
        """Products of polynomials are multiplied out only while that leaves about as many terms as the tables have."""
        definition = Definition(*parts, **options)
        rows = sum(len(source.rows) for table in self._tables for source in table.sums.values())
        if definition.series is not None and len(definition.series.terms) > _SPARE_TERMS + _TERMS_PER_ROW * rows:
            return Definition(*parts, **options, expand=False)
        return definition

    def _tables_behind(self, source: Expression) -> set[Table]:
        """Those whose constants a formula names, directly or through variables and other constants."""
        tables: set[Table] = set()
        for owner, name in map(self._owner, mentions(source)):
            if name not in owner._behind:
                constant = owner.table.constants.get(name)
                formula = constant.value if constant else owner.table.variables.get(name)
                owner._behind[name] = {owner.table, *owner._tables_behind(formula)} if formula else set()
            tables |= owner._behind[name]
        return tables

    def _coordinates(self, *expressions: Expr) -> list[Symbol]:
        used = set().union(*(expression.free_symbols for expression in expressions))
        return [symbol for symbol in (*self.inputs.values(), *self._variables) if symbol in used]

    def _sum(self, name: str, source: Sum, outer: Scope) -> tuple[Expr, Expr | None]:
        """Rows that share their other factors, such as exp(-delta**2), form one series in the remaining bases."""
        per_row = {*source.columns, *source.let}
        bases: dict[Expression, Expr] = {}
        groups: dict[tuple[Expr, Expr | None], list[tuple[dict[Expression, Fraction], Fraction]]] = {}
        for row in source.rows:
            scope = {column: exact.rational(value) for column, value in zip(source.columns, row, strict=True)}
            scope.update(outer)
            for helper, formula in source.let.items():
                scope[helper] = opaque(helper, self._translate(formula, scope))
            coefficient, cofactor = Fraction(1), sympy.S.One
            powers: dict[Expression, Fraction] = {}
            for base, exponent in self._factors(source.term, Fraction(1), scope):
                value = bases[base] if base in bases else self._translate(base, scope)
                if value.is_Rational:
                    coefficient *= exact.power(exact.fraction(value), exponent)
                elif base in bases or per_row.isdisjoint(mentions(base)):
                    bases[base], powers[base] = value, powers.get(base, 0) + exponent
                else:
                    cofactor *= _power(value, exact.rational(exponent))
            condition = None if source.where is None else self._translate(source.where, scope)
            groups.setdefault((cofactor, condition), []).append((powers, coefficient))
        terms = []
        for (cofactor, condition), rows in groups.items():
            term = compact(cofactor) * self._series(name, bases, rows)
            terms.append(term if condition is None else select(condition, term, 0))
        conditions = list(dict.fromkeys(condition for _, condition in groups if condition is not None))
        return sympy.Add(*terms), _any_of(conditions) if conditions else None

    def _series(
        self, name: str, bases: Mapping[Expression, Expr], rows: list[tuple[dict[Expression, Fraction], Fraction]]
    ) -> Expr:
        # A logarithm joins its argument's axis, which keeps x**2 log(x) one monomial.
        slots = {}
        for base, value in bases.items():
            whole = all((power := powers.get(base, Fraction(0))) >= 0 and power.denominator == 1 for powers, _ in rows)
            is_log = isinstance(value, Operation) and value.name == "log" and whole
            slots[base] = (value.args[0] if is_log else value, is_log)
        arguments = list(dict.fromkeys(argument for argument, _ in slots.values()))
        terms = []
        for powers, coefficient in rows:
            exponents, logs = dict.fromkeys(arguments, Fraction(0)), dict.fromkeys(arguments, 0)
            for base, exponent in powers.items():
                argument, is_log = slots[base]
                if is_log:
                    logs[argument] += int(exponent)
                else:
                    exponents[argument] += exponent
            terms.append((tuple(Factor(exponents[argument], logs[argument]) for argument in arguments), coefficient))
        parameters = [a if a.is_Symbol else Symbol(f"base {index}") for index, a in enumerate(arguments)]
        series = Series.collect([Base()] * len(arguments), terms)
        return Definition(f"{self.table.name}.{name}", parameters, series)(*arguments)

    def _factors(self, source: Expression, exponent: Fraction, scope: Scope) -> list[tuple[Expression, Fraction]]:
        match source:
            case Call("*", (left, right)) if exponent.denominator == 1:
                return self._factors(left, exponent, scope) + self._factors(right, exponent, scope)
            case Call("/", (left, right)) if exponent == 1:
                return self._factors(left, exponent, scope) + self._factors(right, -exponent, scope)
            case Call("**", (base, power)) if (value := self._translate(power, scope)).is_Rational:
                if exponent.denominator == 1:
                    return [(base, exponent * exact.fraction(value))]
        return [(source, exponent)]

    def _translate(self, source: Expression, scope: Scope) -> Expr:
        if isinstance(source, Number):
            return exact.rational(source.value)
        if isinstance(source, Name):
            return scope[source.name] if source.name in scope else self._named(source.name)
        arguments = [self._translate(argument, scope) for argument in source.arguments]
        if source.function == "diff":
            return self._differentiate(*arguments)
        if source.function in _BUILT_INS:
            return compact(_BUILT_INS[source.function](*arguments))
        owner, name = self._owner(source.function)
        if name in owner:
            return owner[name](*arguments)
        if name in _CONSTANT_FOLDED and all(argument.is_Rational for argument in arguments):
            return exact.rational(exact.apply(name, *map(exact.fraction, arguments)))
        return compact(hyperbolic.FUNCTIONS.get(name, partial(Operation, name))(*arguments))

    def _owner(self, qualified: str) -> tuple[Formulation, str]:
        role, _, name = qualified.rpartition(".")
        return (self.uses[role] if role else self), name

    def _named(self, qualified: str) -> Expr:
        owner, name = self._owner(qualified)
        if name in owner.table.constants:
            return owner.__getattr__(name)  # a constant may be called `table`
        if name not in owner:
            return Symbol(name)
        definition = owner[name]
        return self._references[name] if owner is self else definition(*definition.parameters)

    def _differentiate(self, expression: Expr, *symbols: Symbol) -> Expr:
        for symbol in symbols:
            inner = self._variables.get(symbol, symbol)
            if len(inner.free_symbols) != 1:
                raise ArithmeticError(f"diff needs a variable of one input, which '{symbol}' is not")
            (wrt,) = inner.free_symbols
            slopes = {wrt: sympy.S.One} | {variable: value.diff(wrt) for variable, value in self._variables.items()}
            expression = sum(expression.diff(through) * (slope / inner.diff(wrt)) for through, slope in slopes.items())
        return expression


def _any_of(conditions: Sequence[Expr]) -> Expr:
    """In halves, since a chain of one condition for each row could be thousands deep."""
    half = len(conditions) // 2
    return either(_any_of(conditions[:half]), _any_of(conditions[half:])) if half > 2 else either(*conditions)
