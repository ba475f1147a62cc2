"""How gradients in the neutral tangent plane compare with others, for any density in SA and CT."""

from sympy import Expr

from ...calculus.operations import less, magnitude, provided
from ...physics.teos10.gibbs import Teos10
from .section import OceanSection


def add_neutral_ratios(section: OceanSection) -> None:
    """Declares the two that are pointwise."""
    ocean, catalogue = section.ocean, section.catalogue
    p_ref = section.arguments["p"].called("p_ref", "reference sea pressure of the potential density")

    @section.with_arguments(p_ref=p_ref).function(unit="1")
    def isopycnal_slope_ratio(SA: Expr, CT: Expr, p: Expr, p_ref: Expr) -> Expr:
        """Alpha over beta at p, divided by the same at p_ref.

        TEOS-10 Manual, equation 3.17.2.
        """
        reference = ocean.at(ocean.alpha_on_beta, SA, CT, p_ref)
        return provided(less(0, magnitude(reference)), ocean.at(ocean.alpha_on_beta, SA, CT, p) / reference)

    @section.function(unit="1")
    def ntp_pt_vs_CT_ratio(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """Gradient of potential temperature over that of CT, in the neutral tangent plane.

        TEOS-10 Manual, equation A.14.5.
        """
        pt = catalogue.once(Teos10, catalogue).pt_from_CT(SA, CT)
        return pt.diff(CT) + pt.diff(SA) * ocean.at(ocean.alpha_on_beta, SA, CT, p)
