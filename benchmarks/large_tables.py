"""Tables of any size, in each of the shapes in which a table can grow."""

from collections.abc import Callable

_HEAD = """\
format: 1
name: large
kind: ocean_density
source: A benchmark
inputs:
  SA: {unit: g/kg, range: [0, 42]}
  CT: {unit: degC, range: [-2, 40]}
  p: {unit: dbar, range: [0, 8000]}
variables:
  s: SA / 40
  t: CT / 40
  z: p / 1e4
"""
_LONGEST_CHAIN = 50


def _added(formulas: list[str]) -> str:
    """The formulas f0, f1, ..., and their sum as the value."""
    lines = [f"  f{index}: {formula}" for index, formula in enumerate(formulas)]
    starts = range(0, len(formulas), _LONGEST_CHAIN)
    for start in starts:
        names = (f"f{index}" for index in range(len(formulas))[start : start + _LONGEST_CHAIN])
        lines.append(f"  group{start}: {' + '.join(names)}")
    return "\n".join([f"{_HEAD}formulas:", *lines, "value: 1000 + " + " + ".join(f"group{start}" for start in starts)])


def _sum(term: str, rows: list[tuple[float, ...]]) -> str:
    lines = "".join(f"      - {list(row)}\n" for row in rows)
    return f"{_HEAD}sums:\n  total:\n    term: {term}\n    columns: [a, i, j, k]\n    rows:\n{lines}value: 1000 + total"


def exponentials(count: int) -> str:
    """Formulas that each hold an exponential."""
    return _added([f"0.01 * s * exp(-{n + 1}e-2 * t + {n + 2}e-3 * z)" for n in range(count)])


def quotients(count: int) -> str:
    """Formulas that each hold an exponential, all of them divisors in the value."""
    formulas = "".join(f"  f{n}: exp(-SA / {n + 10}) + CT * p / {n + 1000}\n" for n in range(count))
    return f"{_HEAD}formulas:\n{formulas}value: 1000 + " + " + ".join(f"SA / f{n}" for n in range(count))


def factors(count: int) -> str:
    """Formulas that each hold an exponential, all of them factors of the value."""
    formulas = "".join(f"  f{n}: exp(s / {n + 100} - t * z / {n + 200})\n" for n in range(count))
    return f"{_HEAD}formulas:\n{formulas}value: 1000 * " + " * ".join(f"f{n}" for n in range(count))


def variables(count: int) -> str:
    """Variables that each hold an exponential."""
    lines = "".join(f"  v{n}: exp(s / {n + 2} + t * z)\n" for n in range(count))
    return f"{_HEAD}{lines}value: 1000 + " + " + ".join(f"v{n} * s" for n in range(count))


def deep(count: int) -> str:
    """One formula on each level, each built on the one below."""
    levels = "".join(f"  f{n + 1}: sqrt(1 + f{n} * t) + exp(-f{n}) * s\n" for n in range(count - 1))
    return f"{_HEAD}formulas:\n  f0: s + z\n{levels}value: 1000 + f{count - 1}"


def nested(count: int) -> str:
    """One formula with functions inside functions."""
    return _added(["exp(" * count + "s" + " * t / 9 - z)" * count])


def wide(count: int) -> str:
    """One product of many short polynomials."""
    return _added([" * ".join(f"(1 + s * t / {n + 50} + z / {n + 70})" for n in range(count))])


def powers(count: int) -> str:
    """Rows of a polynomial."""
    side = round(count ** (1 / 3)) + 1
    return _sum(
        "a * s**i * t**j * z**k", [(1 / (n + 8), n % side, n // side % side, n // side**2) for n in range(count)]
    )


def exponential_rows(count: int) -> str:
    """Rows that each have an exponential of their own."""
    return _sum("a * s**i * z**j * exp(-k * t)", [(0.01, n % 3, n % 2, (n + 1) / 100) for n in range(count)])


# Each shape, with its usual size.
SHAPES: dict[str, tuple[Callable[[int], str], int]] = {
    "formulas with an exponential each": (exponentials, 7),
    "such formulas as divisors": (quotients, 7),
    "such formulas as factors": (factors, 7),
    "variables with an exponential each": (variables, 7),
    "levels of formulas": (deep, 2),
    "functions inside one another": (nested, 2),
    "polynomials in one product": (wide, 4),
    "rows of a polynomial": (powers, 75),
    "rows with an exponential each": (exponential_rows, 10),
}
