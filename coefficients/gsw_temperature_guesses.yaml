format: 1
name: gsw_temperature_guesses
kind: fit
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual; digits as in GSW 3.6.23
description: First guesses for the temperatures of seawater that are found by iteration. No result depends on them
uses: {ocean: ocean_constants}

inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
extra_inputs:
  CT: {unit: degC, range: [-2, 40], description: Conservative Temperature}
  t: {unit: degC, range: [-2, 40], description: in-situ temperature}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
  p_ref: {unit: dbar, range: [0, 10000], description: reference sea pressure}
  entropy: {unit: J/(kg K), range: [-30, 580], description: specific entropy}

variables:
  s: SA / ocean.uPS
  u: 1 - SA / ocean.SSO

sums:
  numerator:
    term: a * s**i * CT**j
    columns: [a, i, j]
    rows:
      - [-1.446013646344788e-02, 0, 0]  # a0
      - [-3.305308995852924e-03, 1, 0]  # a1
      - [ 1.062415929128982e-04, 2, 0]  # a2
      - [ 9.477566673794488e-01, 0, 1]  # a3
      - [ 2.166591947736613e-03, 1, 1]  # a4
      - [ 3.828842955039902e-03, 0, 2]  # a5
  denominator:
    term: b * s**i * CT**j
    columns: [b, i, j]
    rows:
      - [1.000000000000000e+00, 0, 0]  # b0
      - [6.506097115635800e-04, 1, 0]  # b1
      - [3.830289486850898e-03, 0, 1]  # b2
      - [1.247811760368034e-06, 0, 2]  # b3
  lapse_series:  # K/dbar
    term: a * s**i * t**j * (p + p_ref)**k
    columns: [a, i, j, k]
    rows:
      - [ 8.65483913395442e-06, 0, 0, 0]
      - [-1.41636299744881e-06, 1, 0, 0]
      - [-8.38241357039698e-06, 0, 1, 0]
      - [ 2.83933368585534e-08, 1, 1, 0]
      - [ 1.77803965218656e-08, 0, 2, 0]
      - [-7.38286467135737e-09, 0, 0, 1]
      - [ 1.71155619208233e-10, 0, 1, 1]

# In degC.
formulas:
  pt_from_CT: numerator / denominator
  pt_from_t: t + (p - p_ref) * lapse_series
  pt_from_entropy: >-
    ocean.T0 * (exp((entropy - ocean.cp0 / ocean.T0 * u * (1 - 1.01 * u)) * (1 - 0.05 * u) / ocean.cp0) - 1)
  CT_maxdensity: 3.978 - 0.22072 * SA  # at the surface

check_source: computed by gsw 3.6.23
checks:
  # The exact functions of GSW 3.6.23, within the largest error of each fit.
  - {formula: "pt_from_CT(SA, 25)", at: [20], expect: 24.451814, atol: 0.007}
  - {formula: "pt_from_t(SA, 25, 5000, 1000)", at: [20], expect: 24.116974, atol: 0.13}
  - {formula: "pt_from_entropy(SA, 300)", at: [20], expect: 20.639683, atol: 0.17}
