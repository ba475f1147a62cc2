"""The solubilities of gases in seawater."""

from sympy import Expr

from ...physics.interface import Result, arguments_of
from ..by_place import ByPlace
from .toolbox import Toolbox

_AT_EQUILIBRIUM = "concentration of {} in seawater at equilibrium with moist air at the surface".format
_N2O = "solubility coefficient of nitrous oxide in moist air; times the mole fraction in dry air, it gives mol/L"
# The result, its name as a function of SP and pt, and the table that has that function.
_GASES = (
    (Result("O2sol", "umol/kg", _AT_EQUILIBRIUM("oxygen")), "O2sol_SP_pt", "gsw_oxygen"),
    (Result("Arsol", "umol/kg", _AT_EQUILIBRIUM("argon")), "Arsol_SP_pt", "gsw_gases_hamme"),
    (Result("N2sol", "umol/kg", _AT_EQUILIBRIUM("nitrogen")), "N2sol_SP_pt", "gsw_gases_hamme"),
    (Result("Nesol", "nmol/kg", _AT_EQUILIBRIUM("neon")), "Nesol_SP_pt", "gsw_gases_hamme"),
    (Result("Hesol", "umol/kg", _AT_EQUILIBRIUM("helium")), "Hesol_SP_pt", "gsw_gases_weiss"),
    (Result("Krsol", "umol/kg", _AT_EQUILIBRIUM("krypton")), "Krsol_SP_pt", "gsw_gases_weiss"),
    (Result("N2Osol", "mol/(L atm)", _N2O), "N2Osol_SP_pt", "gsw_gases_weiss"),
)


def add_gases(gsw: Toolbox, by_place: ByPlace) -> None:
    """Declares each solubility in SP and pt, and in SA and CT. The module must have SP_from_SA."""
    SP_from_SA = gsw.module.functions["SP_from_SA"].formula

    def add(result: Result, name: str, table: str) -> None:
        fit = gsw.catalogue[table][name]

        def at_place(SA: Expr, CT: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
            return fit(SP_from_SA(SA, p, lon, lat), gsw.teos.pt_from_CT(SA, CT))

        gsw.with_arguments(**arguments_of(gsw.catalogue[table].table)).add(name, "SP pt", result, fit)
        by_place.add(result.name, "SA CT p lon lat", result, at_place)

    for gas in _GASES:
        add(*gas)
