format: 1
name: gsw_gases_weiss
kind: fit
source: >-
  Weiss (1971), J. Chem. Eng. Data 16, 235-241, Weiss and Kyser (1978), J. Chem. Eng. Data 23, 69-72, and Weiss and
  Price (1980), Mar. Chem. 8, 347-359; digits as in the GSW Matlab toolbox 3.06
description: The solubilities of helium, krypton and nitrous oxide in seawater
uses: {ocean: ocean_constants, scales: temperature_scales}

# The ranges are those of gsw_oxygen, and not the publications'.
inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-2, 40], description: potential temperature}

constants:
  He_per_mL: {value: 4.455817671505537e1, unit: umol/mL}
  Kr_per_mL: {value: 4.474052731185490e1, unit: umol/mL}

variables:
  y: (scales.t68_per_t90 * pt + ocean.T0) / 100

sums:
  He_exponent:
    term: a * SP**i * y**j * log(y)**k
    columns: [a, i, j, k]
    rows:
      - [-167.2178,  0, 0, 0]  # A1
      - [ 216.3442,  0, -1, 0]  # A2
      - [ 139.2032,  0, 0, 1]  # A3
      - [-22.6202,   0, 1, 0]  # A4
      - [-0.044781,  1, 0, 0]  # B1
      - [ 0.023541,  1, 1, 0]  # B2
      - [-0.0034266, 1, 2, 0]  # B3
  Kr_exponent:
    term: a * SP**i * y**j * log(y)**k
    columns: [a, i, j, k]
    rows:
      - [-112.6840,  0, 0, 0]  # A1
      - [ 153.5817,  0, -1, 0]  # A2
      - [ 74.4690,   0, 0, 1]  # A3
      - [-10.0189,   0, 1, 0]  # A4
      - [-0.011213,  1, 0, 0]  # B1
      - [-0.001844,  1, 1, 0]  # B2
      - [ 0.0011201, 1, 2, 0]  # B3
  N2O_exponent:
    term: a * SP**i * y**j * log(y)**k
    columns: [a, i, j, k]
    rows:
      - [-165.8806,  0, 0, 0]  # A1
      - [ 222.8743,  0, -1, 0]  # A2
      - [ 92.0792,   0, 0, 1]  # A3
      - [-1.48425,   0, 2, 0]  # A4
      - [-0.056235,  1, 0, 0]  # B1
      - [ 0.031619,  1, 1, 0]  # B2
      - [-0.0048472, 1, 2, 0]  # B3
  vapour_exponent:  # of the vapour pressure in atm
    term: a * SP**i * y**j * log(y)**k
    columns: [a, i, j, k]
    rows:
      - [ 24.4543,  0, 0, 0]
      - [-67.4509,  0, -1, 0]
      - [-4.8489,   0, 0, 1]
      - [-0.000544, 1, 0, 0]

formulas:
  Hesol_SP_pt: {value: He_per_mL * exp(He_exponent), unit: umol/kg}
  Krsol_SP_pt: {value: Kr_per_mL * exp(Kr_exponent), unit: umol/kg}
  N2Osol_SP_pt: {value: exp(N2O_exponent) / (1 - exp(vapour_exponent)), unit: mol/(L atm)}

check_source: the check values of the GSW Matlab toolbox 3.06.16
checks:
  # A level of the first check cast, whose 16 digits hold to the rounding of the exponent.
  - {formula: Hesol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 0.001669348288281659, rtol: 2e-13}
  - {formula: Krsol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 0.0025520228203201566, rtol: 2e-13}
  - {formula: N2Osol_SP_pt, at: [34.821654999994536, 18.147615154162335], expect: 0.025263921465538932, rtol: 2e-13}
