format: 1
name: rough_phases
kind: fit
source: Heat capacities and compressibilities at the triple point, rounded from IAPWS-95, IAPWS-06 and IAPWS G8-10
description: Ideal gases and nearly rigid condensed phases, whose equilibria are first guesses. No result depends on them
uses: {water: iapws95, sia: sia_constants}

inputs:
  T: {unit: K, range: [50, 650], description: temperature}
  p: {unit: Pa, range: [0, 2e8], description: absolute pressure}

constants:
  cp_liquid: {value: 4205, unit: J/(kg K)}
  cp_ice: {value: 2097, unit: J/(kg K)}
  cp_vapour: {value: 1880, unit: J/(kg K)}
  cp_air: {value: 1006, unit: J/(kg K)}
  kappa_liquid: {value: 4.4e-10, unit: 1/Pa}
  kappa_ice: {value: 1.2e-10, unit: 1/Pa}

# Specific Gibbs energies, J/kg. Those of water are all zero at the triple point.
formulas:
  dT: T - water.Tt
  dp: p - water.pt
  heating: dT - T * log(T / water.Tt)
  liquid: cp_liquid * heating + dp * (1 - kappa_liquid * dp / 2) / sia.tp_density_liq_iapws95_si
  # The heat capacity of ice is nearly proportional to T.
  ice: >-
    -(sia.tp_enthalpy_ice_si + cp_ice * dT / 2) * dT / water.Tt
    + dp * (1 - kappa_ice * dp / 2) / sia.tp_density_ice_iapws95_si
  vapour: cp_vapour * heating - sia.tp_enthalpy_vap_si * dT / water.Tt + water.R * T * log(p / water.pt)
  air: cp_air * heating + sia.gas_constant_air_si * T * log(p / sia.sealevel_pressure_si)

check_source: computed from IAPWS-95 and IAPWS-06; not published
# Saturation pressure at 300 K, and melting temperature at 10 MPa, from the full formulations.
checks:
  - {formula: liquid - vapour, at: [300, 3536.8], expect: 0, atol: 500}
  - {formula: liquid - ice, at: [272.40, 1e7], expect: 0, atol: 20}
