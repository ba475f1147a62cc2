format: 1
name: ice_boundaries
kind: fit
source: IAPWS R14-08(2011); Wagner, Riethmann, Feistel and Harvey (2011), J. Phys. Chem. Ref. Data 40, 043103
description: The melting and sublimation curves of ice, which bound the ranges of ice and of fluid water

inputs:
  T: {unit: K, range: [50, 715], description: temperature}

constants:
  Tt: {value: 273.16, unit: K}
  pt: {value: 611.657, unit: Pa}
  # How far a range reaches across a curve. It is ours, and lets both ice and water be at 0 degC under the atmosphere.
  margin: {value: 0.01, unit: K}

variables:
  theta: T / Tt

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

formulas:
  # Ice Ih. It melts from 251.165 K and sublimes from 50 K, both up to the triple point.
  melting_pressure: {value: pt * (1 + melting_series), unit: Pa}
  sublimation_pressure: {value: pt * exp(sublimation_series / theta), unit: Pa}
  # The high-pressure ices, in Pa.
  melting_pressure_III: 2.08566e8 * (1 - 0.299948 * (1 - (T / 251.165)**60))  # up to 256.164 K
  melting_pressure_V: 3.50100e8 * (1 - 1.18721 * (1 - (T / 256.164)**8))  # up to 273.31 K
  melting_pressure_VI: 6.32400e8 * (1 - 1.07476 * (1 - (T / 273.31)**4.6))  # up to 355 K
  melting_pressure_VII: >-  # up to 715 K
    2.216000e9 * exp(1.73683 * (1 - 355 / T) - 0.544606e-1 * (1 - (T / 355)**5)
    + 0.806106e-7 * (1 - (T / 355)**22))
  high_melting_pressure: >-  # of whichever of those melts at T
    select(T < 256.164, melting_pressure_III, select(T < 273.31, melting_pressure_V,
    select(T < 355, melting_pressure_VI, melting_pressure_VII(min(T, 715)))))

check_source: IAPWS R14-08(2011), Table 3
checks:
  - {formula: sublimation_pressure, at: [230], expect: 8.94735}
  - {formula: melting_pressure, at: [260], expect: 1.38268e8}
  - {formula: melting_pressure_III, at: [254], expect: 2.68685e8}
  - {formula: melting_pressure_V, at: [265], expect: 4.79640e8}
  - {formula: melting_pressure_VI, at: [320], expect: 1.35676e9}
  - {formula: melting_pressure_VII, at: [550], expect: 6.30871e9}
