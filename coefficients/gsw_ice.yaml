format: 1
name: gsw_ice
kind: fit
source: McDougall, Barker, Feistel and Galton-Fenzi (2014), J. Phys. Oceanogr. 44, 1751-1775; digits as in GSW 3.6.23
description: The potential temperature of ice as a polynomial in its potential enthalpy, and first guesses for ice
uses: {ocean: ocean_constants, ice: iapws06}

inputs:
  h: {unit: J/kg, range: [-6.32e5, -3.33e5], description: potential enthalpy of ice}
extra_inputs:
  t: {unit: degC, range: [-100, 0], description: in-situ or potential temperature}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
  p_ref: {unit: dbar, range: [0, 10000], description: reference sea pressure}

constants:
  cold_limit: {value: -5.1e5, unit: J/kg}  # below this, cold_pt_guess is the better start

sums:
  pt_from_pot_enthalpy_ice_poly:  # degC, for -100 to 0 degC
    term: q * h**i
    columns: [q, i]
    rows:
      - [2.533588268773218e+02, 0]  # q0
      - [2.594351081876611e-03, 1]  # q1
      - [1.765077810213815e-08, 2]  # q2
      - [7.768070564290540e-14, 3]  # q3
      - [2.034842254277530e-19, 4]  # q4
      - [3.220014531712841e-25, 5]  # q5
      - [2.845172809636068e-31, 6]  # q6
      - [1.094005878892950e-37, 7]  # q7
  pot_enthalpy_guess:  # for the root of that polynomial, J/kg
    term: a * t**i
    columns: [a, i]
    rows:
      - [-3.333601570157700e+05, 0]  # p0
      - [ 2.096693916810367e+03, 1]  # p1
      - [ 3.687110754043292e+00, 2]  # p2
      - [ 4.559401565980682e-04, 3]  # p3
      - [-2.516011957758120e-06, 4]  # p4
      - [-1.040364574632784e-08, 5]  # p5
      - [-1.701786588412454e-10, 6]  # p6
      - [-7.667191301635057e-13, 7]  # p7
  lapse_series:  # K/dbar
    term: a * t**j * (p + p_ref)**k
    columns: [a, j, k]
    rows:
      - [-2.259745637898635e-04, 0, 0]  # p1
      - [ 1.486236778150360e-09, 0, 1]  # p2
      - [ 6.257869607978536e-12, 1, 1]  # p3
      - [-5.253795281359302e-07, 1, 0]  # p4
      - [ 6.752596995671330e-09, 2, 0]  # p5
      - [ 2.082992190070936e-11, 3, 0]  # p6
  cold_series:  # in the logarithm of the enthalpy above that at 0 K
    term: s * log(h - ice.g0(ice.p0))**i
    columns: [s, i]
    rows:
      - [ 1.493103204647916e+00, 0]  # s0
      - [ 2.372788609320607e-01, 1]  # s1
      - [-2.014996002119374e-03, 2]  # s2
      - [ 2.640600197732682e-06, 3]  # s3
      - [ 3.134706016844293e-05, 4]  # s4
      - [ 2.733592344937913e-06, 5]  # s5
      - [ 4.726828010223258e-08, 6]  # s6
      - [-2.735193883189589e-09, 7]  # s7
      - [-8.547714991377670e-11, 8]  # s8

formulas:
  pt_guess: {value: t + (p - p_ref) * lapse_series, unit: degC}
  cold_pt_guess: {value: exp(cold_series) - ocean.T0, unit: degC}

check_source: computed by gsw 3.6.23
checks:
  # GSW 3.6.23. Terms of up to 3000 K cancel in the polynomial, which leaves 1e-11 K of rounding.
  - {formula: pt_from_pot_enthalpy_ice_poly, at: [-3.5e5], expect: -8.050069921196496e+00, atol: 1e-11}
  - {formula: pt_from_pot_enthalpy_ice_poly, at: [-3.539588678943568e+05], expect: -10, atol: 1e-11}
  # GSW 3.6.23 again, within the largest error of each guess.
  - {formula: "pot_enthalpy_guess(-10)", at: [-3.5e5], expect: -3.539588678943568e+05, atol: 0.28}
  - {formula: "pt_guess(-10, 5000, 0)", at: [-3.5e5], expect: -11.062818, atol: 0.032}
  - {formula: cold_pt_guess, at: [-5.8e5], expect: -162.476924, atol: 11}
