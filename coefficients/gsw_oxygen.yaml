format: 1
name: gsw_oxygen
kind: fit
source: Garcia and Gordon (1992), Limnol. Oceanogr. 37, 1307-1312, with the erratum of 1993
description: The solubility of oxygen in seawater, fitted to the data of Benson and Krause (1984)
uses: {ocean: ocean_constants, scales: temperature_scales}

inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-2, 40], description: potential temperature}

variables:
  pt68: scales.t68_per_t90 * pt
  y: log((298.15 - pt68) / (ocean.T0 + pt68))

sums:
  exponent:
    term: a * SP**i * y**j
    columns: [a, i, j]
    rows:
      - [ 5.80871e+00, 0, 0]  # a0
      - [ 3.20291e+00, 0, 1]  # a1
      - [ 4.17887e+00, 0, 2]  # a2
      - [ 5.10006e+00, 0, 3]  # a3
      - [-9.86643e-02, 0, 4]  # a4
      - [ 3.80369e+00, 0, 5]  # a5
      - [-7.01577e-03, 1, 0]  # b0
      - [-7.70028e-03, 1, 1]  # b1
      - [-1.13864e-02, 1, 2]  # b2
      - [-9.51519e-03, 1, 3]  # b3
      - [-2.75915e-07, 2, 0]  # c0

formulas:
  O2sol_SP_pt: {value: exp(exponent), unit: umol/kg}

check_source: computed by gsw 3.6.23
checks:
  # GSW 3.6.23, whose 16 digits hold to double-precision rounding.
  - {formula: O2sol_SP_pt, at: [35, 10], expect: 2.745956644859288e+02, rtol: 1e-14}
