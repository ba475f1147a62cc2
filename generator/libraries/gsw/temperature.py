"""In-situ, potential and Conservative Temperature, entropy, and their derivatives with respect to each other."""

from __future__ import annotations

from collections.abc import Callable

from sympy import Expr

from ...physics.interface import Argument, Result
from ..ocean.inverses import CT_RESULT as CT
from .toolbox import PT, T, Toolbox

ENTROPY = Result("entropy", "J/(kg K)", "specific entropy")


def add_to(gsw: Toolbox) -> None:
    _add_conversions(gsw)
    _add_entropy(gsw)
    teos = gsw.teos
    for name, arguments, of, formula in (
        ("CT", "SA pt", CT, teos.CT_from_pt),
        ("pt", "SA CT", PT, teos.pt_from_CT),
        ("entropy", "SA CT", ENTROPY.called("eta"), teos.entropy_from_CT),
    ):
        _, other = arguments.split()
        gsw.add_derivatives(f"{name}_first_derivatives", arguments, of, arguments, formula)
        gsw.add_derivatives(f"{name}_second_derivatives", arguments, of, f"SA,SA SA,{other} {other},{other}", formula)
    gsw.add_derivatives("CT_first_derivatives_wrt_t_exact", "SA t p", CT, "SA t p", teos.CT_from_t)


def _add_conversions(gsw: Toolbox) -> None:
    teos = gsw.teos

    def convert(name: str, arguments: str, result: Result, formula: Callable[..., Expr], source: str) -> None:
        gsw.add(name, arguments, result, formula, f"{result.description} from {source}")

    in_situ, at_reference = T.description, PT.called("pt", "potential temperature at p_ref")
    convert("CT_from_t", "SA t p", CT, teos.CT_from_t, in_situ)
    convert("CT_from_pt", "SA pt", CT, teos.CT_from_pt, PT.description)
    convert(
        "CT_from_entropy", "SA entropy", CT, lambda SA, s: teos.CT_from_pt(SA, teos.pt_from_entropy(SA, s)), "entropy"
    )
    convert("pt_from_t", "SA t p p_ref", at_reference, teos.pt_from_t, in_situ)
    convert("pt0_from_t", "SA t p", PT, lambda SA, t, p: teos.pt_from_t(SA, t, p, 0), in_situ)
    convert("pt_from_CT", "SA CT", PT, teos.pt_from_CT, CT.description)
    convert("pt_from_entropy", "SA entropy", PT, teos.pt_from_entropy, "entropy")
    convert("t_from_CT", "SA CT p", T, teos.t_from_CT, CT.description)
    convert("t_from_pt0", "SA pt0 p", T, lambda SA, pt0, p: teos.pt_from_t(SA, pt0, 0, p), PT.description)

    scales = gsw.catalogue["temperature_scales"]
    t68 = Argument("t68", "degC", "temperature on IPTS-68", possible=(-274, None))
    t90 = Result("t90", "degC", "temperature on ITS-90, by the oceanographers' linear rule")
    gsw.module.add("t90_from_t68", [t68], t90, lambda t68: t68 / scales.t68_per_t90)
    gsw.module.tables.append(scales.table)


def _add_entropy(gsw: Toolbox) -> None:
    teos = gsw.teos
    gsw.add("entropy_from_t", "SA t p", ENTROPY, lambda *state: teos.sea(*state).entropy)
    gsw.add("entropy_from_pt", "SA pt", ENTROPY, teos.surface_entropy)
    gsw.add("entropy_from_CT", "SA CT", ENTROPY, teos.entropy_from_CT)
    part = ENTROPY.called("entropy_part", "specific entropy less its value at the same salinity, 0 degC and 0 dbar")
    gsw.add("entropy_part", "SA t p", part, teos.entropy_part)
    gsw.add("entropy_part_zerop", "SA pt0", part, teos.surface_entropy_part)
