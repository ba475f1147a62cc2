"""Identifiers that are distinct and legal in a language."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ..errors import InputError
from ..physics.interface import Entry
from .language import Language

_LONGEST_STEM = 57  # with a suffix such as _v12, it stays within the 63 characters that C and Fortran tell apart
# The shapes of the macros in C's headers and in ours, and of our own functions.
_MACRO = re.compile(r"[A-Z][A-Z0-9]{2,}_[A-Z][A-Z0-9_]*|(M|FP)_[A-Z0-9_]+|EOF|POLY\d+|teos_.*")


class Names:
    """Hands out the identifiers of one scope, in which some are `taken` already."""

    def __init__(self, language: Language, taken: Iterable[str] = ()) -> None:
        self._key = str.lower if language.ignores_case else str
        self._taken = set(map(self._key, (*language.reserved, *taken)))
        self._counts: Counter[str] = Counter()

    def new(self, label: str | None, prefix: str = "") -> str:
        """A name that is as close to the label as can be; without a label, t1, t2 and so on."""
        stem = (prefix + re.sub(r"\W", "_", label or "t", flags=re.ASCII).lstrip("_"))[:_LONGEST_STEM]
        name = stem if label else None
        while name is None or self._key(name) in self._taken:
            self._counts[stem] += 1
            name = f"{stem}_v{self._counts[stem] + 1}" if label else f"t{self._counts[stem]}"
        self._taken.add(self._key(name))
        return name

    def variable(self, label: str | None) -> str:
        """Likewise, but never one that a macro could replace."""
        return self.new(label, "v_" if label and _MACRO.fullmatch(label) else "")


def public_names(entries: Sequence[Entry], language: Language) -> list[str]:
    """All that these functions export. Unlike private names they cannot give way, so a clash is an error."""
    names = [name for entry in entries for name in language.exported(entry)]
    names += [name for group in language.constant_groups(entries) for name in group]
    title = language.name.title()
    counts = Counter(name.lower() if language.ignores_case else name for name in names)
    for name in names:
        if counts[name.lower() if language.ignores_case else name] > 1:
            case = f" ({title} ignores letter case)" * language.ignores_case
            raise InputError(f"two things would be called {name}{case}; vendor them apart, each with its own --prefix")
        if language.longest_name and len(name) > language.longest_name:
            raise InputError(
                f"{name} is longer than {title}'s {language.longest_name} characters; shorten the --prefix"
            )
    return names
