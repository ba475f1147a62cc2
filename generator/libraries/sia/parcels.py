"""What SIA offers for every parcel that moves isentropically."""

from __future__ import annotations

from sympy import Expr

from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import state_at
from ...physics.states import Gibbs
from .records import quantity
from .section import Section


def enthalpy_at(parcel: Parcel, composition: Expr, entropy: Expr, pressure: Expr) -> Gibbs:
    return state_at(parcel.enthalpy, parcel.with_entropy(composition, entropy, pressure))


def add_potential_properties(section: Section, prefix: str, first: object, parcel: Parcel, of: str) -> None:
    for suffix, word in (("temp", "temperature"), ("density", "density"), ("enthalpy", "enthalpy")):
        result = quantity(word).called(f"potential_{word}", f"potential {word} of {of}, at the reference pressure")
        section.add(
            f"{prefix}_pot{suffix}_si",
            [first, "t_si", "p_si", "pr_si"],
            result,
            lambda *given, word=word: getattr(parcel.state(parcel.moved(*given)), word),
        )
