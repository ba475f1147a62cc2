"""From a CTD cast in a CSV file to density, N2 and a T-S diagram: python ctd_cast.py cast.csv cast.png"""

import sys

import numpy as np
from matplotlib.figure import Figure

from teoslib import gsw

LATITUDE = -25.0


def main(source: str, picture: str) -> None:
    p, t, SP = np.genfromtxt(source, delimiter=",", skip_header=2, unpack=True)
    SA = gsw.SR_from_SP(SP)  # with the extra `atlas`: gsw.SA_from_SP(SP, p, longitude, latitude)
    CT = gsw.CT_from_t(SA, t, p)
    rho = gsw.rho(SA, CT, p)
    N2, p_mid = gsw.Nsquared(SA, CT, p, LATITUDE)
    print(f"In-situ density runs from {rho[0]:.3f} to {rho[-1]:.3f} kg/m3.")
    print(f"N2 peaks at {N2.max():.2e} 1/s2, at {p_mid[N2.argmax()]:.0f} dbar.")

    figure = Figure(figsize=(10, 4.2), layout="constrained")
    density, stability, diagram = figure.subplots(1, 3, width_ratios=(1, 1, 1.7))
    density.plot(rho, p)
    density.set(xlabel="In-situ density (kg/m³)", ylabel="Sea pressure (dbar)", ylim=(p.max(), 0))
    stability.semilogx(N2, p_mid)
    stability.set(xlabel="N² (1/s²)", ylim=(p.max(), 0))
    salinities, temperatures = np.linspace(SA.min() - 0.2, SA.max() + 0.2), np.linspace(CT.min() - 1, CT.max() + 1)
    sigma0 = gsw.sigma0(salinities, temperatures[:, np.newaxis])
    diagram.contour(salinities, temperatures, sigma0, colors="0.6", linewidths=0.7).clabel()
    figure.colorbar(diagram.scatter(SA, CT, c=p, s=14, cmap="viridis_r", zorder=2), label="Sea pressure (dbar)")
    diagram.set(xlabel="Reference Salinity (g/kg)", ylabel="Conservative Temperature (°C)", title="Contours of sigma0")
    figure.savefig(picture, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
