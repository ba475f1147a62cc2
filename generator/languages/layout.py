"""Fits code and comments to the page, and keeps a table's text from ending the comment that holds it."""

import re
import textwrap

WIDTH = 120
_GOOD_BREAK = re.compile(r"(?<=,) | (?=[-+:] |&& |\|\| |\.and\. |\.or\. |result\()")
# In columns: what a break may give up to be one parenthesis further out, and to be at a good place.
_DEPTH_COST, _GOOD_BONUS = 8, 60


def statement(text: str, indent: int, continuation: str = "", hanging: int = 4) -> str:
    """Breaks a long statement where a person would: after a comma or before an operator, as far out as it can."""
    lines, line = [], " " * indent + text
    while len(line) > WIDTH and (place := _best_break(line, WIDTH - len(continuation))):
        lines.append(line[:place] + continuation)
        line = " " * (indent + hanging) + line[place + 1 :]
    return "\n".join([*lines, line])


def led_by(expression: str, lead: str, indent: int) -> str:
    """`lead` and then the expression, in parentheses on lines of its own if it is long."""
    margin = " " * indent
    if len(margin + lead + expression) <= WIDTH:
        return margin + lead + expression
    if len(margin + lead) >= WIDTH:
        lead = statement(f"({lead.removesuffix(' = ')})", indent).lstrip() + " = "
    return f"{margin}{lead}(\n{statement(expression, indent + 4, hanging=0)}\n{margin})"


def _best_break(line: str, room: int) -> int | None:
    good = {match.start() for match in _GOOD_BREAK.finditer(line, 0, room + len(" result("))}
    margin = len(line) - len(line.lstrip())
    scores, depth = {}, 0
    for place, letter in enumerate(line[: room + 1]):
        depth += (letter == "(") - (letter == ")")
        if letter == " " and place > margin:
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
