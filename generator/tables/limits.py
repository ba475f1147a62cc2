"""How large a table may be. Each limit is far above any published formulation, and low enough to be met quickly."""

FILE_BYTES = 1_000_000  # of the YAML file, and of its CSV files together
VALUES = 100_000  # scalars, lists and mappings of the YAML file with its aliases written out; likewise CSV cells
YAML_DEPTH = 20
ALIASES = 100
TABLES = 32  # a table and all that it uses, directly or not
ROWS = 10_000  # of all sums together
ROW_SYMBOLS = 300_000  # rows times the symbols of their term, of all sums together
ENTRIES = 1_000  # of one mapping, of `columns`, or of `checks`
EVALUATIONS = 2_000  # of all checks together
CHECK_DEPTH = 6
INPUTS = 16
TEXT_LENGTH = 5_000  # of any one scalar, be it a citation or a formula

DIGITS = 60
LARGEST = 100  # powers of ten
SMALLEST = -300
EXPONENT = 200
COMBINED_EXPONENT = 40_000  # of powers of powers, and products of them
EXACT_DIGITS = 100_000  # of a constant that is worked out exactly

FORMULA_NESTING = 60  # brackets and operators that are open at once
FORMULA_DEPTH = 150  # a chain of n operations is n deep
FORMULA_SYMBOLS = 50_000  # of all formulas together
REFERENCE_DEPTH = 30
DERIVATIVE_ORDER = 6

# `teos_MODULE_FUNCTION` has to fit in the 63 characters of a Fortran name.
NAME_LENGTH = 63
MODULE_NAME_LENGTH = 24
PUBLIC_NAME_LENGTH = 32
