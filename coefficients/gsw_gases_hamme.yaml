format: 1
name: gsw_gases_hamme
kind: fit
source: Hamme and Emerson (2004), Deep-Sea Res. I 51, 1517-1528; digits as in the GSW Matlab toolbox 3.06
description: The solubilities of argon, nitrogen and neon in seawater
uses: {ocean: ocean_constants}

# The ranges are those of gsw_oxygen, and not the publications'.
inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-2, 40], description: potential temperature}

variables:
  y: log((298.15 - pt) / (ocean.T0 + pt))  # unlike for oxygen, pt stays on ITS-90

sums:
  Ar_exponent:
    term: a * SP**i * y**j
    columns: [a, i, j]
    rows:
      - [ 2.79150,    0, 0]  # A0
      - [ 3.17609,    0, 1]  # A1
      - [ 4.13116,    0, 2]  # A2
      - [ 4.90379,    0, 3]  # A3
      - [-6.96233e-3, 1, 0]  # B0
      - [-7.66670e-3, 1, 1]  # B1
      - [-1.16888e-2, 1, 2]  # B2
  N2_exponent:
    term: a * SP**i * y**j
    columns: [a, i, j]
    rows:
      - [ 6.42931,    0, 0]  # A0
      - [ 2.92704,    0, 1]  # A1
      - [ 4.32531,    0, 2]  # A2
      - [ 4.69149,    0, 3]  # A3
      - [-7.44129e-3, 1, 0]  # B0
      - [-8.02566e-3, 1, 1]  # B1
      - [-1.46775e-2, 1, 2]  # B2
  Ne_exponent:
    term: a * SP**i * y**j
    columns: [a, i, j]
    rows:
      - [ 2.18156,    0, 0]  # A0
      - [ 1.29108,    0, 1]  # A1
      - [ 2.12504,    0, 2]  # A2
      - [-5.94737e-3, 1, 0]  # B0
      - [-5.13896e-3, 1, 1]  # B1

formulas:
  Arsol_SP_pt: {value: exp(Ar_exponent), unit: umol/kg}
  N2sol_SP_pt: {value: exp(N2_exponent), unit: umol/kg}
  Nesol_SP_pt: {value: exp(Ne_exponent), unit: nmol/kg}

check_source: the check values of the GSW Matlab toolbox 3.06.16
checks:
  # A level of the first check cast, whose 16 digits hold to the rounding of the exponent.
  - {formula: Arsol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 11.46768690735701, rtol: 2e-13}
  - {formula: N2sol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 433.18404082989866, rtol: 2e-13}
  - {formula: Nesol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 6.915770377170759, rtol: 2e-13}
