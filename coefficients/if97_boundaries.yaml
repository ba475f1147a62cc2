format: 1
name: if97_boundaries
kind: fit
source: IAPWS R7-97(2012); Wagner et al. (2000), J. Eng. Gas Turbines Power 122, 150
description: The saturation line (region 4) and the boundary between regions 2 and 3 of IAPWS-IF97

# The saturation line ends at 647.096 K, and the boundary starts at 623.15 K.
inputs:
  T: {unit: K, range: [273.15, 863.15], description: temperature}

constants:
  n1: 0.11670521452767e4
  n2: -0.72421316703206e6
  n3: -0.17073846940092e2
  n4: 0.12020824702470e5
  n5: -0.32325550322333e7
  n6: 0.14915108613530e2
  n7: -0.48232657361591e4
  n8: 0.40511340542057e6
  n9: -0.23855557567849
  n10: 0.65017534844798e3

sums:
  b23:  # MPa
    term: n * T**i
    columns: [n, i]
    rows:
      - [ 0.34805185628969e3,  0]
      - [-0.11671859879975e1,  1]
      - [ 0.10192970039326e-2, 2]

formulas:
  theta: T + n9 / (T - n10)
  A: theta**2 + n1 * theta + n2
  B: n3 * theta**2 + n4 * theta + n5
  C: n6 * theta**2 + n7 * theta + n8
  saturation_pressure: {value: 1e6 * (2 * C / (-B + sqrt(B**2 - 4 * A * C)))**4, unit: Pa}
  b23_pressure: {value: 1e6 * b23, unit: Pa}

check_source: IAPWS R7-97(2012), Tables 35 and 36, and the B23 test point
checks:
  # Release, Table 35 and the test point of the boundary.
  - {formula: saturation_pressure, at: [300], expect: 0.00353658941e6}
  - {formula: saturation_pressure, at: [500], expect: 2.63889776e6}
  - {formula: saturation_pressure, at: [600], expect: 12.3443146e6}
  - {formula: b23_pressure, at: [623.15], expect: 16.5291643e6}
  # Table 36, read backwards. Its temperatures are rounded to 5e-7 K, which is up to 2e-8 of the pressure.
  - {formula: saturation_pressure, at: [372.755919], expect: 0.1e6, rtol: 2e-8}
  - {formula: saturation_pressure, at: [453.035632], expect: 1e6, rtol: 2e-8}
  - {formula: saturation_pressure, at: [584.149488], expect: 10e6, rtol: 2e-8}
