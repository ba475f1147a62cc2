"""From sympy to routines: an expression graph in Horner form, with shared subexpressions and Newton loops.

Every choice that affects rounding depends on the expression alone, never on what else is being generated. That is
why a vendored function gives the same bits as the whole library.
"""
