"""A table's formulas in mpmath, straight from what the reader gives: no part of the generator is involved."""

import operator

import mpmath

from teosgen.tables import Name, Number

mp = mpmath.mp.clone()
mp.dps = 30

_FUNCTIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "and": operator.and_,
    "or": operator.or_,
    "not": operator.not_,
    "neg": operator.neg,
    "sqrt": mp.sqrt,
    "exp": mp.exp,
    "log": mp.log,
    "sinh": mp.sinh,
    "cosh": mp.cosh,
    "tanh": mp.tanh,
    "abs": abs,
    "complex": mp.mpc,
    "real": mp.re,
    "select": lambda condition, first, second: first if condition else second,
}


def value(table, *state):
    return _Scope(table, dict(zip(table.inputs, map(mp.mpf, state), strict=False)))["value"]


def _number(ratio):
    return mp.mpf(ratio.numerator) / ratio.denominator


class _Scope(dict):
    """The values of a table's names at one state."""

    def __init__(self, table, inputs):
        super().__init__(inputs)
        self.table, self.inputs = table, inputs

    def __missing__(self, name):
        table, (role, _, own) = self.table, name.rpartition(".")
        if role:
            self[name] = _Scope(table.uses[role], self.inputs)[own]
        elif name in table.constants or name in table.variables:
            self[name] = self.evaluate(table.variables.get(name) or table.constants[name].value, {})
        elif name in table.sums:
            self[name] = mp.fsum(self.term(table.sums[name], row) for row in table.sums[name].rows)
        else:
            self[name] = self.guarded(table.formulas[name].value, table.formulas[name].where, {})
        return self[name]

    def term(self, source, row):
        local = dict(zip(source.columns, map(_number, row), strict=True))
        for helper, formula in source.let.items():
            local[helper] = self.evaluate(formula, local)
        return self.guarded(source.term, source.where, local)

    def guarded(self, expression, where, local):
        return self.evaluate(expression, local) if where is None or self.evaluate(where, local) else 0

    def evaluate(self, expression, local):
        if isinstance(expression, Number):
            return _number(expression.value)
        if isinstance(expression, Name):
            return local[expression.name] if expression.name in local else self[expression.name]
        return _FUNCTIONS[expression.function](*(self.evaluate(argument, local) for argument in expression.arguments))
