"""Explicit fits: IAPWS-IF97, the polynomial for liquid water, and the melting and sublimation curves."""

from __future__ import annotations

from functools import partial

from ...physics.states import Gibbs
from ..potentials import derivatives, explicit_derivatives, positive
from .records import quantity
from .section import Library


def add(library: Library) -> None:
    for word, suffix, table, of, properties in (
        ("liq", "if97", "if97_1", "liquid water in IAPWS-IF97", "density"),
        ("vap", "if97", "if97_2", "vapour in IAPWS-IF97", "density"),
        ("liq", "f03", "iapws09", "liquid water in IAPWS-09", "cp density expansion kappa_t soundspeed"),
    ):
        formulation = library.catalogue[table]
        temperature, pressure = (given.range for given in formulation.table.inputs.values())
        section, state_at = library.section(t=temperature, p=pressure), partial(Gibbs, formulation["value"])
        options = explicit_derivatives(formulation["value"]) if suffix == "f03" else derivatives(state_at, 2, 2)
        section.potential(
            f"fit_{word}_g_{suffix}_si", "drv_t drv_p t_si p_si", f"the specific Gibbs energy of {of}", **options
        )
        section.properties(f"fit_{word}_{{}}_{suffix}_si", properties, "t_si p_si", state_at, of)

    curves = library.catalogue["ice_curves"]
    section = library.section(t=library.span("flu_tmin", "ice_tmax"), p=curves.table.inputs["p"].range)
    for name, argument, word, curve in (
        ("liq_pressure", "t_si", "pressure", "melting"),
        ("liq_temperature", "p_si", "temperature", "melting"),
        ("vap_pressure", "t_si", "pressure", "sublimation"),
    ):
        formula = curves[f"{curve}_{word}"]
        section.add(
            f"fit_ice_{name}_si",
            argument,
            quantity(word, f"{curve} of ice, from a fit"),
            lambda x, f=formula: f(positive(x)),
        )
