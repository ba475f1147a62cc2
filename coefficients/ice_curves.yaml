format: 1
name: ice_curves
kind: fit
source: >-
  IAPWS R14-08(2011); Wagner, Riethmann, Feistel and Harvey (2011), J. Phys. Chem. Ref. Data 40, 043103.
  Melting temperature: Feistel (2006), IAPWS task-group report, as in the Sea-Ice-Air library
description: Explicit fits to the melting and sublimation curves of ice
uses: {ice: iapws06}

inputs:
  T: {unit: K, range: [50, 715], description: temperature}
extra_inputs:
  p: {unit: Pa, range: [611.657, 2.08566e8], description: absolute pressure}

variables:
  theta: T / ice.Tt

sums:
  melting_series:
    term: a * (1 - theta**b)
    columns: [a, b]
    rows:
      - [1195393.37, 3]
      - [80818.3159, 25.75]
      - [3338.2686,  103.75]
  sublimation_series:  # the exponents are exactly these decimals, not fractions
    term: a * theta**b
    columns: [a, b]
    rows:
      - [-21.2144006, 0.00333333333]
      - [ 27.3203819, 1.20666667]
      - [-6.1059813,  1.70333333]
  temperature_series:
    term: c * (p / ice.pt - 1)**i
    columns: [c, i]
    rows:
      - [-1.66356104484551e-7,  1]
      - [-2.13519241979406e-13, 2]
      - [ 3.52967405341877e-20, 3]
      - [-2.73184525236281e-26, 4]

formulas:
  # Ice Ih. It melts from 251.165 K and sublimes from 50 K, both up to the triple point.
  melting_pressure: {value: ice.pt * (1 + melting_series), unit: Pa}
  sublimation_pressure: {value: ice.pt * exp(sublimation_series / theta), unit: Pa}
  melting_temperature: {value: ice.Tt * (1 + temperature_series), unit: K}
  # The high-pressure ices, in Pa.
  melting_pressure_III: 2.08566e8 * (1 - 0.299948 * (1 - (T / 251.165)**60))  # up to 256.164 K
  melting_pressure_V: 3.50100e8 * (1 - 1.18721 * (1 - (T / 256.164)**8))  # up to 273.31 K
  melting_pressure_VI: 6.32400e8 * (1 - 1.07476 * (1 - (T / 273.31)**4.6))  # up to 355 K
  melting_pressure_VII: >-  # up to 715 K
    2.216000e9 * exp(1.73683 * (1 - 355 / T) - 0.544606e-1 * (1 - (T / 355)**5)
    + 0.806106e-7 * (1 - (T / 355)**22))

check_source: IAPWS R14-08(2011), Table 3
checks:
  - {formula: sublimation_pressure, at: [230], expect: 8.94735}
  - {formula: melting_pressure, at: [260], expect: 1.38268e8}
  - {formula: melting_pressure_III, at: [254], expect: 2.68685e8}
  - {formula: melting_pressure_V, at: [265], expect: 4.79640e8}
  - {formula: melting_pressure_VI, at: [320], expect: 1.35676e9}
  - {formula: melting_pressure_VII, at: [550], expect: 6.30871e9}
  # The melting temperature is a separate fit, within 1.2e-3 K of the inverse of the melting pressure.
  - {formula: "melting_temperature(1.38268e8)", at: [260], expect: 260, atol: 1.2e-3}
