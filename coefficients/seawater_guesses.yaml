format: 1
name: seawater_guesses
kind: fit
source: Wright et al. (2010), Ocean Sci. 6, 695. Vapour pressure from Weiss and Price (1980), Mar. Chem. 8, 347
description: First guesses of the Sea-Ice-Air library for the phase boundaries of seawater. No result depends on them
uses: {water: iapws95, ocean: ocean_constants}

inputs:
  S: {unit: kg/kg, range: [0, 0.12], description: Absolute Salinity}
  T: {unit: K, range: [273, 313], description: temperature}
  p: {unit: Pa, range: [0, 1e8], description: absolute pressure}

formulas:
  freezing_temperature: {value: (water.Tt - 7.43e-8 * (p - water.pt)) / (1 + 0.217 * S), unit: K}
  vapour_pressure:
    value: ocean.P0 * exp(24.4543 - 67.4509 * 100 / T - 4.8489 * log(T / 100) - 0.000544 * 1000 * S)
    unit: Pa

checks:
  # Against pure water in IAPWS R6-95 and R10-06. These are guesses, held only to 1 % or 0.01 K.
  - {formula: vapour_pressure, at: [0, 275, 101325], expect: 6.98451167e2, rtol: 1e-2}
  - {formula: freezing_temperature, at: [0, 275, 101325], expect: 273.152519, atol: 1e-2}
