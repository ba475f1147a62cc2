format: 1
name: ice_curves
kind: fit
source: >-
  IAPWS R14-08(2011); Wagner, Riethmann, Feistel and Harvey (2011), J. Phys. Chem. Ref. Data 40, 043103.
  Melting temperature: Feistel (2006), IAPWS task-group report, as in the Sea-Ice-Air library
description: Explicit fits to the melting and sublimation curves of ice
uses: {ice: iapws06, curves: ice_boundaries}

inputs:
  T: {unit: K, range: [50, 715], description: temperature}
extra_inputs:
  p: {unit: Pa, range: [611.657, 2.08566e8], description: absolute pressure}

sums:
  temperature_series:
    term: c * (p / ice.pt - 1)**i
    columns: [c, i]
    rows:
      - [-1.66356104484551e-7,  1]
      - [-2.13519241979406e-13, 2]
      - [ 3.52967405341877e-20, 3]
      - [-2.73184525236281e-26, 4]

formulas:
  melting_temperature: {value: ice.Tt * (1 + temperature_series), unit: K}
  melting_pressure: {value: curves.melting_pressure, unit: Pa}
  sublimation_pressure: {value: curves.sublimation_pressure, unit: Pa}
  # Tables that use this one may name these too.
  melting_series: curves.melting_series
  sublimation_series: curves.sublimation_series
  melting_pressure_III: curves.melting_pressure_III
  melting_pressure_V: curves.melting_pressure_V
  melting_pressure_VI: curves.melting_pressure_VI
  melting_pressure_VII: curves.melting_pressure_VII

check_source: IAPWS R14-08(2011), Table 3
checks:
  - {formula: sublimation_pressure, at: [230], expect: 8.94735}
  - {formula: melting_pressure, at: [260], expect: 1.38268e8}
  # The melting temperature is a separate fit, within 1.2e-3 K of the inverse of the melting pressure.
  - {formula: "melting_temperature(1.38268e8)", at: [260], expect: 260, atol: 1.2e-3}
