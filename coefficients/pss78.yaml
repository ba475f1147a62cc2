format: 1
name: pss78
kind: fit
source: >-
  UNESCO Technical Papers in Marine Science 37 (1981) and 44 (1983).
  Low salinities: Hill, Dauphinee and Woods (1986), IEEE J. Oceanic Eng. 11, 109-112; TEOS-10 Manual, appendix E
description: The Practical Salinity Scale 1978, which runs from 2 to 42, and its extension to zero
uses: {ocean: ocean_constants, scales: temperature_scales}

inputs:
  R: {unit: "1", range: [0, 2], description: conductivity over C3515}
  t68: {unit: degC, range: [-2, 35], description: temperature on IPTS-68}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
extra_inputs:
  x: {unit: "1", range: [0, 1.1], description: square root of the salinometer ratio Rt}

constants:
  C3515: {value: ocean.C3515, unit: mS/cm}
  no_salt: 5e-4  # the Sea-Ice-Air library takes a conductivity ratio up to this as no salt at all
  d1: 3.426e-02
  d2: 4.464e-04
  d3: 4.215e-01
  d4: -3.107e-03
  k: 1.62e-02
  # The constant terms of the two series, which the extension uses too.
  a0: 8.0e-03
  b0: 5.0e-04

sums:
  Sa:
    term: a * x**i
    columns: [a, i]
    rows:
      - [-1.692e-01,   1]
      - [ 2.53851e+01, 2]
      - [ 1.40941e+01, 3]
      - [-7.0261e+00,  4]
      - [ 2.7081e+00,  5]
  Sb:
    term: b * x**i
    columns: [b, i]
    rows:
      - [-5.6e-03,  1]
      - [-6.6e-03,  2]
      - [-3.75e-02, 3]
      - [ 6.36e-02, 4]
      - [-1.44e-02, 5]
  rt:
    term: c * t68**i
    columns: [c, i]
    rows:
      - [ 6.766097e-01, 0]
      - [ 2.00564e-02,  1]
      - [ 1.104259e-04, 2]
      - [-6.9698e-07,   3]
      - [ 1.0031e-09,   4]
  E:
    term: e * p**i
    columns: [e, i]
    rows:
      - [ 2.070e-05, 1]
      - [-6.370e-10, 2]
      - [ 3.989e-15, 3]
  x2_guess:  # the x at which S78 is 2, to 8e-10
    term: g * t68**i
    columns: [g, i]
    rows:
      - [ 2.641463563366498e-01, 0]
      - [ 2.007883247811176e-04, 1]
      - [-4.107694432853053e-06, 2]
      - [ 8.401670882091225e-08, 3]
      - [-1.711392021989210e-09, 4]
      - [ 3.374193893377380e-11, 5]
      - [-5.923731174730784e-13, 6]
      - [ 8.057771569962299e-15, 7]
      - [-7.054313817447962e-17, 8]
      - [ 2.859992717347235e-19, 9]

formulas:
  A: d3 + d4 * t68
  B: 1 + d1 * t68 + d2 * t68**2
  Rt: R / (rt * (1 + E / (B + A * R)))
  f: (t68 - 15) / (1 + k * (t68 - 15))
  S78: a0 + Sa + f * (b0 + Sb)
  practical_salinity: S78(t68, sqrt(Rt))
  # Where S78 < 2, TEOS-10 takes hill_salinity times the hill_ratio at the x where S78 = 2, which joins the two.
  X: 400 * x**2
  Y: 10 * x
  D: a0 / (1 + 1.5 * X + X**2) + b0 * f / (1 + Y + Y**2 + Y**3)
  hill_salinity: S78 - D
  hill_ratio: 2 / (2 - D)

check_source: UNESCO (1983), Technical Papers in Marine Science 44
checks:
  - {formula: practical_salinity, at: [1.0, 15.0, 0.0], expect: 3.5000000e+01}
  - {formula: practical_salinity, at: [1.2, 20.0, 2000.0], expect: 3.7245628e+01}
  - {formula: practical_salinity, at: [0.65, 5.0, 1500.0], expect: 2.7995347e+01}
  - {formula: practical_salinity, at: [1.888091, 40.0, 10000.0], expect: 4.000000e+01}
  # The Sea-Ice-Air library. The last two are at 298.65 K on ITS-90, with R rounded to 5e-12, or 2e-10 in salinity.
  - {formula: practical_salinity, at: [1.8880911555787682, 40, 10000], expect: 40.00000, source: SIA's check values}
  - {formula: "practical_salinity(R, scales.T68_from_T90(298.65) - ocean.T0, p)", at: [1.27540928136, 25.5, 1023],
     expect: 0.355226965418e2, atol: 2e-10, source: SIA's check values}
  - {formula: "practical_salinity(R, scales.T68_from_T90(298.65) - ocean.T0, p)", at: [0.127556680822e1, 25.5, 1023],
     expect: 35.52764437773386, atol: 2e-10, source: SIA's check values}
  # GSW 3.6.23 puts zero salinity at 1.345972e-03 mS/cm for t90 = 15. That is rounded to 5e-10, and so is the zero.
  - {formula: "hill_salinity(t68, sqrt(Rt(1.345972e-03 / C3515, t68, p)))", at: [0, 15.00360, 0],
     expect: 0, atol: 5e-10, source: computed by gsw 3.6.23}
  # 8e-10 in x is 1.3e-8 in salinity.
  - {formula: "S78(t68, x2_guess)", at: [0, 25, 0], expect: 2, atol: 1.3e-8,
     source: the definition of x2_guess; not published}
