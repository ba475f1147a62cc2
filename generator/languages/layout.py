"""Fits code and comments to the page, and keeps a table's text from ending the comment that holds it."""

import itertools
import re
import textwrap

WIDTH = 120
_GOOD_BREAK = re.compile(r"(?<=,) | (?=[-+:] |&& |\|\| |\.and\. |\.or\. |result\()")
# In columns: what a break may give up to be one parenthesis further out, and to be at a good place.
_DEPTH_COST, _GOOD_BONUS = 8, 60


def statement(text: str, indent: int, continuation: str = "", hanging: int = 4, after: int = 0) -> str:
    """Breaks a long statement where a person would: after a comma or before an operator, as far out as it can.

    The first line keeps at least the characters up to `after`.
    """
    lines: list[str] = []
    line = " " * indent + text
    while len(line) > WIDTH and (place := _best_break(line, WIDTH - len(continuation), 0 if lines else after)):
        lines.append(line[:place] + continuation)
        line = " " * (indent + hanging) + line[place + 1 :]
    return "\n".join([*lines, line])


def led_by(expression: str, lead: str, indent: int) -> str:
    """`lead` and then the expression. A long one gets parentheses and lines of its own, unless it is a call."""
    margin = " " * indent
    if len(margin + lead + expression) <= WIDTH:
        return margin + lead + expression
    if (opening := _opening_of_call(expression)) and len(margin + lead) + opening < WIDTH // 2:
        return statement(lead + expression, indent, after=len(margin + lead) + opening)
    if len(margin + lead) >= WIDTH:
        lead = statement(f"({lead.removesuffix(' = ')})", indent).lstrip() + " = "
    return f"{margin}{lead}(\n{statement(expression, indent + 4, hanging=0)}\n{margin})"


def _opening_of_call(expression: str) -> int:
    """Where the arguments begin, if the whole expression is one call, inside which a line may end anywhere; else 0."""
    start = re.match(r"[\w.]+\(", expression)
    if not start:
        return 0
    depths = itertools.accumulate((letter == "(") - (letter == ")") for letter in expression[start.end() - 1 : -1])
    return start.end() if all(depths) else 0


def _best_break(line: str, room: int, after: int) -> int | None:
    good = {match.start() for match in _GOOD_BREAK.finditer(line, 0, room + len(" result("))}
    margin = len(line) - len(line.lstrip())
    scores, depth = {}, 0
    for place, letter in enumerate(line[: room + 1]):
        depth += (letter == "(") - (letter == ")")
        if letter == " " and place > max(margin, after):
            scores[place] = place - _DEPTH_COST * depth + _GOOD_BONUS * (place in good)
    return max(scores, key=scores.__getitem__, default=None)


def plain(text: str) -> str:
    """One line that cannot end a C comment or a docstring, continue a line, or form a trigraph."""
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    text = text.replace("\\", "\N{SET MINUS}").replace('"', "'")
    return re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", text)


def prose(text: str, margin: str = "", hanging: str = "") -> str:
    """Harmless text, filled to the page width. The template supplies the margin of the first line."""
    lines = textwrap.wrap(plain(text), WIDTH - 4 - len(margin + hanging), break_on_hyphens=False)
    return f"\n{margin}{hanging}".join(lines)
