"""The phase diagram of water and seawater, from teoslib.sia: python phase_diagram.py phases.png"""

import sys

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from teoslib import sia

SALINITIES = {"pure water": 0.0, "35 g/kg": 0.035, "70 g/kg": 0.07, "110 g/kg": 0.11}


def draw_pure_water(axes: Axes) -> None:
    triple, critical = sia.tp_temperature_si, sia.cp_temperature_si
    cold, warm = np.linspace(200, triple), np.linspace(triple, critical, 200)
    pressures = np.geomspace(sia.tp_pressure_iapws95_si, sia.ice_pmax, 200)
    axes.semilogy(cold, sia.ice_vap_sublimationpressure_si(cold), "k")
    axes.semilogy(warm, sia.liq_vap_vapourpressure_si(warm), "k")
    axes.semilogy(sia.ice_liq_meltingtemperature_si(pressures), pressures, "k")
    axes.plot([triple, critical], [sia.tp_pressure_iapws95_si, sia.cp_pressure_si], "ko")
    for label, T, p in (("ice", 220, 1e5), ("liquid", 340, 5e6), ("vapour", 450, 1e3), ("critical point", 545, 5e7)):
        axes.text(T, p, label)
    axes.set(xlabel="Temperature (K)", ylabel="Pressure (Pa)", title="Pure water")


def draw_seawater(axes: Axes) -> None:
    for label, S in SALINITIES.items():
        triple = sia.sea_ice_vap_eq_at_s(S)
        pressures, warm = np.linspace(triple.pressure, 1000), np.linspace(triple.temperature, 277)
        (line,) = axes.plot(sia.sea_ice_freezingtemperature_si(S, pressures), pressures, label=label)
        axes.plot(warm, sia.sea_vap_vapourpressure_si(S, warm), color=line.get_color())
        axes.plot(triple.temperature, triple.pressure, "o", color=line.get_color())
    cold = np.linspace(262, sia.tp_temperature_si)
    axes.plot(cold, sia.ice_vap_sublimationpressure_si(cold), "k", linewidth=0.8, label="sublimation")
    for label, T, p in (("ice", 262.8, 700), ("liquid", 274, 900), ("vapour", 272, 400)):
        axes.text(T, p, label)
    axes.set(xlabel="Temperature (K)", ylabel="Pressure (Pa)", title="Salt moves the triple point", ylim=(200, 1000))
    axes.legend(loc="lower right", fontsize="small", ncols=2)


def main(picture: str) -> None:
    figure = Figure(figsize=(10, 4.2), layout="constrained")
    whole, detail = figure.subplots(1, 2)
    draw_pure_water(whole)
    draw_seawater(detail)
    figure.savefig(picture, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
