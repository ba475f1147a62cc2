format: 1
name: water_guesses
kind: fit
source: Wright et al. (2010), Ocean Sci. 6, 695
description: First guesses of the Sea-Ice-Air library for the phase boundaries of pure water. No result depends on them
uses: {water: iapws95, sia: sia_constants}

inputs:
  T: {unit: K, range: [50, 650], description: temperature}
extra_inputs:
  rho: {unit: kg/m3, range: [0, 1240], description: density}
  p: {unit: Pa, range: [0, 2e8], description: absolute pressure}

variables:
  x: T / water.Tt - 1
  y: water.Tt / T - 1
  dr: rho / water.rhoc - 1

sums:
  liquid_series:
    term: a * x**i
    columns: [a, i]
    rows:
      - [ 1.80066818428501e-2, 1]
      - [-0.648994409718973,   2]
      - [ 1.56594764908347,    3]
      - [-3.18116999660964,    4]
      - [ 2.98590977093295,    5]
  vapour_series:
    term: a * y**i
    columns: [a, i]
    rows:
      - [-19.2235086866063, 1]
      - [-6.15770193302955, 2]
      - [-4.965736126494,   3]
  hot_liquid_series:
    term: a * dr**(3 * i)
    columns: [a, i]
    rows:
      - [-7.34017329598858e-2, 1]
      - [ 5.70516487711065e-3, 2]
      - [-4.31313846955949e-4, 3]
  hot_vapour_series:
    term: a * dr**(4 * i)
    columns: [a, i]
    rows:
      - [-0.237216002118091, 1]
      - [ 0.186593118426901, 2]
      - [-0.258472040504799, 3]
  boiling_series:
    term: a * y**i
    columns: [a, i]
    rows:
      - [-19.8731005709116, 1]
      - [-3.08975437352998, 2]
  melt_series:
    term: a * x**i
    columns: [a, i]
    rows:
      - [-1.78582981492113, 1]
      - [-12.2325084306734, 2]
      - [-52.8236936433529, 3]
  melting_series:
    term: a * (p / water.pt - 1)**i
    columns: [a, i]
    rows:
      - [-1.67329759176351e-7,  1]
      - [-2.02262929999658e-13, 2]
  critical_cubic:
    term: a * (T / water.Tc - 1)**i * dr**j
    columns: [a, i, j]
    rows:
      - [-7.60041479494879,  1, 0]
      - [ 118.661872386874,  2, 0]
      - [-17.463827264079,   1, 1]
      - [ 186.040087842884,  2, 1]
      - [ 0.69701967809328,  1, 2]
      - [ 25.5059905941023,  2, 2]
      - [-0.602044738250314, 0, 3]
      - [ 30.8633119943879,  1, 3]
      - [ 14.4873846518829,  2, 3]

formulas:
  saturated_liquid_density: sia.tp_density_liq_iapws95_si * (1 + liquid_series)  # below 350 K
  saturated_vapour_density: sia.tp_density_vap_iapws95_si * exp(vapour_series)  # below 550 K
  saturated_liquid_temperature: water.Tc * (1 + hot_liquid_series)  # from 350 K
  saturated_vapour_temperature: water.Tc * (1 + hot_vapour_series)  # from 550 K
  boiling_pressure: water.pt * exp(boiling_series)  # below 640 K
  melt_density: sia.tp_density_liq_iapws95_si * (1 + melt_series)  # of the liquid, from 252 K to the triple point
  melting_temperature: water.Tt * (1 + melting_series)  # likewise
  sublimation_pressure: >-
    water.pt * exp((sia.tp_enthalpy_vap_si - sia.tp_enthalpy_ice_si) * (1 / water.Tt - 1 / T) / sia.gas_constant_h2o_si)
  near_critical_pressure: water.pc / (1 + critical_cubic)  # 620 to 650 K, 10 to 35 MPa

checks:
  # Against IAPWS R6-95 and R14-08. These are guesses, held only to 1 %, the melting temperature to 1 K.
  - {formula: saturated_liquid_density, at: [275], expect: 9.99887406e2, rtol: 1e-2}
  - {formula: saturated_vapour_density, at: [450], expect: 4.81200360, rtol: 1e-2}
  - {formula: "saturated_liquid_temperature(5.67090385e2)", at: [625], expect: 625, rtol: 1e-2}
  - {formula: "saturated_vapour_temperature(1.18290280e2)", at: [625], expect: 625, rtol: 1e-2}
  - {formula: boiling_pressure, at: [275], expect: 6.98451167e2, rtol: 1e-2}
  - {formula: "melting_temperature(1.38268e8)", at: [260], expect: 260, atol: 1}
  - {formula: sublimation_pressure, at: [230], expect: 8.94735, rtol: 1e-2}
  - {formula: "near_critical_pressure(T, 358)", at: [647], expect: 0.220384756e8, rtol: 1e-2}
