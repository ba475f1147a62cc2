"""Puts measured figures into the manual, between the lines `<!-- begin NAME -->` and `<!-- end NAME -->`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Blocks = Mapping[str, str]  # Markdown, by the name in its markers


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A Markdown table."""
    head, *body = (f"| {' | '.join(cells)} |" for cells in (header, *rows))
    return "\n".join([head, "|---" * len(header) + "|", *body])


def figure(value: float) -> str:
    """A time or a ratio, without the digits that change from run to run."""
    return f"{value:,.0f}" if value >= 20 else f"{value:.1f}" if value >= 0.95 else f"{value:.2f}"


def write(blocks: Blocks, root: Path = ROOT) -> None:
    """Replace each block on the page that has its markers. If one has no place, nothing is written."""
    pages = {path: path.read_text(encoding="utf-8") for path in (root / "README.md", *root.glob("docs/*.md"))}
    changed = set()
    for name, text in blocks.items():
        begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        marked = re.compile(f"{re.escape(begin)}.*?{re.escape(end)}", re.DOTALL)
        places = [(path, match) for path, page in pages.items() for match in marked.finditer(page)]
        if len(places) != 1:
            raise LookupError(f"the manual must have {begin} and {end} once, but has them {len(places)} times")
        path, match = places[0]
        pages[path] = pages[path].replace(match[0], f"{begin}\n\n{text}\n\n{end}")
        changed.add(path)
    for path in changed:
        path.write_text(pages[path], encoding="utf-8")
