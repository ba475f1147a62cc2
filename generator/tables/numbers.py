"""Numbers as publications print them, read exactly."""

import re
from collections.abc import Iterator
from decimal import Context, Decimal, Inexact
from fractions import Fraction

from . import limits
from .faults import Fault, quoted

_SIGNS = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-")
    | dict.fromkeys("\u22c5\u2219\u2715\u2a2f", "\u00d7")
    | {"\u2217": "*", "\u2044": "/", "\u2215": "/", "\u2264": "<=", "\u2265": ">="}
)
_RAISED = "\u207a\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_LOWERED = str.maketrans(_RAISED, "+-0123456789")
_SUPERSCRIPT = re.compile(f"[{_RAISED}]+")
# Between two digits a raised dot may be a decimal point, and is left to be refused.
_PRODUCT_DOT = re.compile(r"(?<![0-9])\u00b7|\u00b7(?![0-9])|\u00b7(?=10(?:\^|\*\*))")

# Digits are grouped in threes from the point. The IAPWS releases join a lone last digit to its group.
DECIMAL = (
    r"(?=\.?[0-9])(?P<whole>[0-9]{1,3}(?:[ _][0-9]{3})+(?![0-9])|[0-9]*)"
    r"(?:\.(?P<part>(?:[0-9]{3}[ _])+[0-9]{1,4}(?![0-9])|[0-9]*))?"
)
LETTER_EXPONENT = r"(?: ?[eEdD]| _d ?)(?P<exponent>[-+]?[0-9]+)"  # `1.0 _d -3` is MITgcm's
# A Fortran kind. Only the usual names pass, since 2_x may be a slip for 2*x. Straight after digits, _8 is no kind.
KIND = (
    r"(?:_(?i:[sdqwr]p|r(?:4|8|16|k|kind)|real(?:32|64|128)|c_(?:float|double)|dbl|double|jpr[bd]|\w+_kind|\w*kind_\w+)"
    r"|(?(exponent)|(?<=\.))_(?:4|8|16))(?!\w)"
)
_ENDS_LIKE_A_KIND = re.compile(
    r"(?<![\w.])(?<![0-9.][eEdD][-+])([0-9]*\.?[0-9]+)_(4|8|16)(?![\w.]| ?[eEdD][-+]?[0-9]| [0-9])"
)
POWER_OF_TEN = r" *10 *(?:\^|\*\*) *(?P<power>[-+]?[0-9]+|\([-+]?[0-9]+\)|\{[-+]?[0-9]+\})"
_NUMBER = re.compile(rf"(?P<sign>[-+]?) *{DECIMAL}(?:{LETTER_EXPONENT}| *[\u00d7xX*]{POWER_OF_TEN})?(?:{KIND})?")
_BARE_POWER = re.compile(rf"^([-+]?)(?={POWER_OF_TEN}$)")
_NOT_FINITE = re.compile(r"[-+]?\.?(inf|infinity|nan|\u221e)", re.IGNORECASE)
LOST_SUPERSCRIPT = r"10(?:[0-9]| ?- ?[0-9])"
LOST_SUPERSCRIPT_ADVICE = "the power of ten seems to have lost its superscript; write it as 1.2e-3 or 1.2 x 10^-3"


def plain(text: str) -> str:
    """Typeset signs and superscripts as they are typed. The multiplication cross stays."""
    if not text.isascii():
        text = _SUPERSCRIPT.sub(lambda raised: "^" + raised[0].translate(_LOWERED), text.translate(_SIGNS))
        text = _PRODUCT_DOT.sub("\u00d7", text)
    return " ".join(text.split())


def is_decimal(text: str) -> bool:
    """Whether the text is one number in any accepted spelling, other than a ratio."""
    return _match(text) is not None


def is_not_finite(text: str) -> bool:
    """Whether the text spells infinity or NaN."""
    return _NOT_FINITE.fullmatch(plain(text)) is not None


def read_number(text: str) -> Fraction:
    """The exact value of a decimal, or of a ratio of two."""
    if len(text) < 10 and text.isascii() and text.isdigit():
        return Fraction(int(text))
    if text.count("/") + text.count("\u2044") + text.count("\u2215") != 1:
        return read_decimal(text)[0]
    above, below = plain(text).split("/")
    if not (is_decimal(above) and is_decimal(below)):
        raise Fault(_why_not_a_number(text))
    if re.search(r"[\u00d7xX*]", below):
        raise Fault(f"{quoted(text)} is ambiguous: the power of ten may belong to the ratio or to its denominator")
    try:
        ratio = read_decimal(above)[0] / read_decimal(below)[0]
    except ZeroDivisionError:
        raise Fault(f"{quoted(text)} divides by zero") from None
    if ratio and not Fraction(10) ** limits.SMALLEST <= abs(ratio) < 10**limits.LARGEST:
        raise _out_of_range(text)
    return ratio


def read_decimal(text: str) -> tuple[Fraction, int]:
    """The value, and the power of ten of its last printed digit."""
    if not (match := _match(text)):
        raise Fault(_why_not_a_number(text))
    whole, part = (digits.replace(" ", "").replace("_", "") for digits in (match["whole"], match["part"] or ""))
    exponent = (match["exponent"] or match["power"] or "0").strip("(){}")
    digits = (whole + part).lstrip("0")
    if len(digits) > limits.DIGITS:
        raise Fault(f"{quoted(text)} has more than the limit of {limits.DIGITS} digits")
    if len(exponent) > 6:
        raise _out_of_range(text)
    last = int(exponent) - len(part)
    if not limits.SMALLEST < last + max(len(digits), 1) <= limits.LARGEST:
        raise _out_of_range(text)
    mantissa = int(match["sign"] + (digits or "0"))
    return (Fraction(mantissa * 10**last) if last >= 0 else Fraction(mantissa, 10**-last)), last


def doubts(text: str) -> Iterator[str]:
    """A message for each number in the text whose last group of digits may be meant as a Fortran kind."""
    for match in _ENDS_LIKE_A_KIND.finditer(text) if "_" in text else ():
        digits, ending = match.groups()
        yield (
            f"{quoted(match[0])} is read as {digits}{ending}; "
            f"if _{ending} is a Fortran kind, the number is {digits}. Write the one that is meant"
        )


def why_not_a_kind(text: str) -> str | None:
    """The advice for a number that ends like 0.77_8, which is neither a group of digits nor surely a kind."""
    if match := _ENDS_LIKE_A_KIND.search(text):
        return f"write {match[1]} if _{match[2]} is a Fortran kind, or else {match[1]}{match[2]}"
    return None


def show_number(value: Fraction) -> str:
    """One spelling per value, which reads back exactly."""
    context = Context(prec=limits.DIGITS, traps=[Inexact])
    try:
        decimal = context.divide(Decimal(value.numerator), Decimal(value.denominator)).normalize(context)
    except Inexact:
        return str(value)
    return format(decimal, "f" if -5 < decimal.adjusted() < 7 else "e").replace("e+", "e")


def _match(text: str) -> re.Match[str] | None:
    typed = plain(text)
    return _NUMBER.fullmatch(typed) or _NUMBER.fullmatch(_BARE_POWER.sub(r"\g<1>1*", typed))


def _out_of_range(text: str) -> Fault:
    return Fault(
        f"{quoted(text)} is too large or too small: the limits are 1e{limits.SMALLEST} and 1e{limits.LARGEST} in size"
    )


def _why_not_a_number(text: str) -> str:
    typed = plain(text)
    if not typed:
        return "a number is missing"
    if is_not_finite(text):
        return f"{quoted(text)} is not a finite number"
    if re.search("[0-9],[0-9]", typed):
        cause = "write a decimal point, not a decimal comma, and no commas between thousands"
    elif advice := why_not_a_kind(typed):
        cause = advice
    elif re.search(rf"[\u00d7xX*] ?{LOST_SUPERSCRIPT}", typed):
        cause = LOST_SUPERSCRIPT_ADVICE
    elif re.search("[0-9]", typed) and (letter := re.search(r"[^\W0-9_eEdD]", typed)):
        cause = f"it has the letter {quoted(letter[0])} among its digits"
    elif re.search("[0-9] [-+0-9]", typed):
        cause = "spaces may only group digits in threes; is a comma missing?"
    else:
        return f"{quoted(text)} is not a number"
    return f"{quoted(text)} is not a number: {cause}"
