format: 1
name: temperature_scales
kind: fit
source: >-
  Rusby (1991), J. Chem. Thermodyn. 23, 1153; Rusby et al. (1994), Metrologia 31, 149;
  as in the Sea-Ice-Air library (SIA)
description: Conversions between the temperature scales IPTS-48, IPTS-68 and ITS-90
uses: {ocean: ocean_constants}

inputs:
  T: {unit: K, range: [13.8, 1337.58], description: temperature on the scale to convert from}
extra_inputs:
  T68: {unit: K, range: [273.15, 903.89], description: estimate of the temperature on IPTS-68}

constants:
  t68_per_t90: 1.00024  # the oceanographers' rule for Celsius temperatures, good to 6.3e-4 K from -2 to 40 degC
  # The platinum thermometer on IPTS-48 and IPTS-68. dA and dB are not the differences of the rounded entries.
  A48: {value: 0.003984517, unit: 1/K}
  B48: {value: -0.000000585502, unit: 1/K2}
  C48: {value: -4.35716e-12, unit: 1/K4}
  A68: {value: 0.003984712, unit: 1/K}
  B68: {value: -0.000000587456, unit: 1/K2}
  dA: {value: -0.00000019539, unit: 1/K}
  dB: {value: 0.0000000019539, unit: 1/K2}
  T48_min: {value: 90, unit: K}  # colder IPTS-48 temperatures are left as they are

variables:
  t: T - ocean.T0
  t68: T68 - ocean.T0

sums:
  # Three of the four pieces of T90 - T68, in K.
  d1:
    term: a * ((T - 40) / 40)**i
    columns: [a, i]
    rows:
      - [-0.005903,  0]
      - [ 0.008174,  1]
      - [-0.061924,  2]
      - [-0.193388,  3]
      - [ 1.490793,  4]
      - [ 1.252347,  5]
      - [-9.835868,  6]
      - [ 1.411912,  7]
      - [ 25.277595, 8]
      - [-19.183815, 9]
      - [-18.437089, 10]
      - [ 27.000895, 11]
      - [-8.716324,  12]
  d2:
    term: b * (t / 630)**i
    columns: [b, i]
    rows:
      - [-0.148759, 1]
      - [-0.267408, 2]
      - [ 1.08076,  3]
      - [ 1.269056, 4]
      - [-4.089591, 5]
      - [-1.871251, 6]
      - [ 7.438081, 7]
      - [-3.536296, 8]
  d3:
    term: c * t**i
    columns: [c, i]
    rows:
      - [ 78.687209,       0]
      - [-0.47135991,      1]
      - [ 0.0010954715,    2]
      - [-0.0000012357884, 3]
      - [ 6.7736583e-10,   4]
      - [-1.4458081e-13,   5]
  # IPTS-68 from IPTS-48 between T48_min and 273.15 K, in K.
  T68_from_cold_T48:
    term: q * log(W)**i
    columns: [q, i]
    rows:
      - [273.15,              0]
      - [250.846209678803,    1]
      - [135.099869965,       2]
      - [52.78567590085,      3]
      - [27.6768548854105,    4]
      - [39.1053205376684,    5]
      - [65.5613230578069,    6]
      - [80.8035868559867,    7]
      - [70.5242118234052,    8]
      - [44.7847589638966,    9]
      - [21.2525653556078,    10]
      - [7.67976358170846,    11]
      - [2.1368945938285,     12]
      - [0.459843348928069,   13]
      - [7.63614629231648e-2, 14]
      - [9.69328620373121e-3, 15]
      - [9.23069154007008e-4, 16]
      - [6.38116590952654e-5, 17]
      - [3.02293237874619e-6, 18]
      - [8.7755139130376e-8,  19]
      - [1.17702613125477e-9, 20]

formulas:
  d4: -0.25 * (T / 1337.33)**2
  # These two are not exact inverses: at 300 K the round trip is off by 1.8e-6 K.
  T68_from_T90: >-
    T - select(T < 13.8, 0, select(T < 83.8, d1, select(T < 903.765, d2, select(T < 1337.33, d3, d4))))
  T90_from_T68: >-
    T + select(T < 13.8, 0, select(T < 83.8, d1, select(T < 903.89, d2, select(T < 1337.58, d3, d4))))
  W: 1 + A48 * t + B48 * t**2 + C48 * t**3 * (t - 100)
  # Above 273.15 K, the IPTS-68 temperature for T on IPTS-48 is the T68 that T68_from_warm_T48 returns unchanged.
  w: 0.045 * (t68 / 100) * (t68 / 100 - 1) * (t68 / 419.58 - 1) * (t68 / 630.74 - 1)
  T68_from_warm_T48: T + w + (dA * t + dB * t**2 - B68 * (t68 - t - w)**2) / (A68 + 2 * B68 * t)

check_source: SIA's check values
checks:
  # SIA's conversions of 300 K on IPTS-48.
  - {formula: "T68_from_warm_T48(T, 299.991109999)", at: [300], expect: 299.991109999,
     source: SIA's formula; not published}
  - {formula: T90_from_T68, at: [299.991109999], expect: 299.98437392}
  # Both the argument and the result are rounded to 5e-10 K.
  - {formula: "T68_from_T90(T90_from_T68)", at: [299.991109999], expect: 299.991108231, atol: 1e-9}
