"""The grammar of formulas. It is all that a table can say: nothing is handed to Python or to sympy as text."""

import re
from collections.abc import Iterator

from . import limits, numbers
from .faults import Fault, quoted
from .model import Call, Expression, Name, Number

COMPARISONS = ("<", "<=", ">", ">=", "==")
HYPERBOLIC = ("sinh", "cosh", "tanh")  # not reserved: a table may have its own things of these names
_NOT, _COMPARISON, _SIGN, _POWER, _ATOM = 3, 4, 7, 8, 9
_PRECEDENCE = {"or": 1, "and": 2, "+": 5, "-": 5, "*": 6, "/": 6, "**": _POWER} | dict.fromkeys(
    COMPARISONS, _COMPARISON
)
_SYNONYMS = {"^": "**", "\u00d7": "*", "ln": "log"}
_TOKEN = re.compile(
    rf" ?(?:(?P<number>{numbers.DECIMAL}(?:{numbers.LETTER_EXPONENT}| ?[\u00d7x]{numbers.POWER_OF_TEN})?"
    rf"(?:{numbers.KIND})?)"
    r"|(?P<word>[^\W\d]\w*(?:\.[^\W\d]\w*)?)|(?P<sign>\*\*|[<>=]=|[-+*/^<>(),\u00d7]))"
)
_RUN_ON = re.compile(r"[\w.]+")
_LOST_SUPERSCRIPT = re.compile(rf" ?[\u00d7x] ?{numbers.LOST_SUPERSCRIPT}")
_ADVICE = {
    "=": "equality is written ==",
    "!": "write not (a == b)",
    "&": "write and",
    "|": "write or, or abs(x)",
    "[": "use round brackets",
    "{": "use round brackets",
    "\u00b7": "write a decimal point, or * for a product",
    ",": "is it a decimal comma? Write a decimal point",
}


def parse(text: str) -> Expression:
    """The tree of a formula. Raises Fault if the text is not one."""
    if numbers.is_not_finite(text) or numbers.is_decimal(text):
        return Number(numbers.read_number(text))
    parser = _Parser(list(_tokens(numbers.plain(text))))
    expression = parser.expression(0)
    parser.expect("")
    size(expression)
    return expression


def size(expression: Expression) -> int:
    """The number of symbols. Without recursion, as this is the check that makes recursion safe."""
    level, total = [expression], 0
    for _ in range(limits.FORMULA_DEPTH):
        total += len(level)
        if total > limits.FORMULA_SYMBOLS:
            raise Fault(f"the formula has more than the limit of {limits.FORMULA_SYMBOLS} symbols")
        if not (level := [argument for part in level if isinstance(part, Call) for argument in part.arguments]):
            return total
    raise Fault(f"the formula chains more than the limit of {limits.FORMULA_DEPTH} operations; use a sum")


def mentions(expression: Expression) -> Iterator[str]:
    """Every name and function in it, as often as it occurs."""
    pending = [expression]
    while pending:
        part = pending.pop()
        if isinstance(part, Name):
            yield part.name
        elif isinstance(part, Call):
            yield part.function
            pending.extend(part.arguments)


def show(expression: Expression, around: int = 0) -> str:
    """One spelling per formula, bracketed if it binds less tightly than `around`."""
    match expression:
        case Name(name):
            return name
        case Number(value):
            text, precedence = numbers.show_number(value), _SIGN if value < 0 else _ATOM
        case Call("neg", (operand,)):
            text, precedence = "-" + show(operand, _SIGN), _SIGN
        case Call("not", (operand,)):
            text, precedence = "not " + show(operand, _NOT), _NOT
        case Call("**", (base, exponent)):
            text, precedence = f"{show(base, _ATOM)}**{show(exponent, _SIGN)}", _POWER
        case Call(function, (left, right)) if function in _PRECEDENCE:
            precedence = _PRECEDENCE[function]
            text = f"{show(left, precedence + (function in COMPARISONS))} {function} {show(right, precedence + 1)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(show, arguments))})"
    return f"({text})" if precedence < around else text


def _tokens(text: str) -> Iterator[str | Number]:
    position, previous = 0, ""
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            raise _unexpected(text[position:].lstrip()[0])
        position = match.end()
        if not (token := match["number"]):
            token = match["word"] or match["sign"]
            yield (token := _SYNONYMS.get(token, token))
            previous = previous if token in ("+", "-") else token
            continue
        if _LOST_SUPERSCRIPT.match(text, position):
            raise Fault(f"after {quoted(token)}: {numbers.LOST_SUPERSCRIPT_ADVICE} (or * for a product)")
        if run_on := _RUN_ON.match(text, position):
            cause = "a letter among the digits, or is * missing?" if run_on[0][0] != "." else "a second point?"
            advice = numbers.why_not_a_kind(token + run_on[0]) or f"is there {cause}"
            raise Fault(f"{quoted(token + run_on[0])} is not a number: {advice}")
        if match["power"] and (previous in ("/", "**") or text[position:].lstrip().startswith(("^", "**"))):
            raise Fault(f"{quoted(token)} is ambiguous next to a division or a power; put it in brackets")
        previous = token
        yield Number(numbers.read_number(token))


def _unexpected(token: str | Number) -> Fault:
    if token == "":
        return Fault("the formula ends too early; is a bracket or an operand missing?")
    text = token if isinstance(token, str) else numbers.show_number(token.value)
    advice = _ADVICE.get(text, "is an operator missing?" if text[0].isalnum() or text == "(" else "")
    return Fault(f"unexpected {quoted(text)} in the formula{advice and ': '}{advice}")


class _Parser:
    """Precedence climbing, with Python's precedences. The empty token marks the end."""

    def __init__(self, tokens: list[str | Number]) -> None:
        self._tokens = ["", *reversed(tokens)]
        self._nesting = 0

    def expect(self, token: str) -> None:
        if not self._take(token):
            raise _unexpected(self._tokens[-1])

    def expression(self, lowest: int) -> Expression:
        self._nesting += 1
        if self._nesting > limits.FORMULA_NESTING:
            raise Fault(f"the formula is nested beyond the limit of {limits.FORMULA_NESTING} levels; name its parts")
        left = self._operand()
        compared: Expression | None = None
        while isinstance(operator := self._tokens[-1], str) and _PRECEDENCE.get(operator, -1) >= lowest:
            self._tokens.pop()
            right = self.expression(_SIGN if operator == "**" else _PRECEDENCE[operator] + 1)
            if operator in COMPARISONS and compared is not None:
                left = Call("and", (left, Call(operator, (compared, right))))
            else:
                left = Call(operator, (left, right))
            compared = right if operator in COMPARISONS else None
        self._nesting -= 1
        return left

    def _take(self, token: str) -> bool:
        if self._tokens[-1] != token:
            return False
        self._tokens.pop()
        return True

    def _operand(self) -> Expression:
        token = self._tokens.pop()
        if isinstance(token, Number):
            return token
        if token == "(":
            inner = self.expression(0)
            self.expect(")")
            return inner
        if token == "not":
            return Call("not", (self.expression(_NOT),))
        if token == "+":
            return self.expression(_SIGN)
        if token == "-":
            operand = self.expression(_SIGN)
            return Number(-operand.value) if isinstance(operand, Number) else Call("neg", (operand,))
        if token in _PRECEDENCE or not (token[:1].isalnum() or token[:1] == "_"):
            raise _unexpected(token)
        if not self._take("("):
            return Name(token)
        arguments = [self.expression(0)]
        while self._take(","):
            arguments.append(self.expression(0))
        self.expect(")")
        return Call(token, tuple(arguments))
