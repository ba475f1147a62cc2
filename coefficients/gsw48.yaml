format: 1
name: gsw48
kind: ocean_density
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual, UNESCO Manuals and Guides 56, appendix K, Table K.1
description: The 48-term rational function for the density of seawater
uses: {ocean: ocean_constants, funnel: gsw_funnel, toolbox: gsw48_toolbox}

inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
  CT: {unit: degC, range: [-10, 40], description: Conservative Temperature}
  p: {unit: dbar, range: [0, 8000], description: sea pressure}

constants:
  cp0: {value: ocean.cp0, unit: J/(kg K)}

sums:
  numerator:  # kg/m3
    term: v * SA**i * CT**j * p**k
    columns: [v, i, j, k]
    rows:
      - [ 9.998420897506056e+02, 0,   0, 0]  # v01
      - [ 2.839940833161907e+00, 0,   1, 0]  # v02
      - [-3.147759265588511e-02, 0,   2, 0]  # v03
      - [ 1.181805545074306e-03, 0,   3, 0]  # v04
      - [-6.698001071123802e+00, 1,   0, 0]  # v05
      - [-2.986498947203215e-02, 1,   1, 0]  # v06
      - [ 2.327859407479162e-04, 1,   2, 0]  # v07
      - [-3.988822378968490e-02, 1.5, 0, 0]  # v08
      - [ 5.095422573880500e-04, 1.5, 1, 0]  # v09
      - [-1.426984671633621e-05, 1.5, 2, 0]  # v10
      - [ 1.645039373682922e-07, 1.5, 3, 0]  # v11
      - [-2.233269627352527e-02, 0,   0, 1]  # v12
      - [-3.436090079851880e-04, 0,   1, 1]  # v13
      - [ 3.726050720345733e-06, 0,   2, 1]  # v14
      - [-1.806789763745328e-04, 1,   0, 1]  # v15
      - [ 6.876837219536232e-07, 1,   1, 1]  # v16
      - [-3.087032500374211e-07, 0,   0, 2]  # v17
      - [-1.988366587925593e-08, 0,   1, 2]  # v18
      - [-1.061519070296458e-11, 0,   2, 2]  # v19
      - [ 1.550932729220080e-10, 1,   0, 2]  # v20
  denominator:
    term: v * SA**i * CT**j * p**k
    columns: [v, i, j, k]
    rows:
      - [ 1.0e+00,               0,   0, 0]  # v21
      - [ 2.775927747785646e-03, 0,   1, 0]  # v22
      - [-2.349607444135925e-05, 0,   2, 0]  # v23
      - [ 1.119513357486743e-06, 0,   3, 0]  # v24
      - [ 6.743689325042773e-10, 0,   4, 0]  # v25
      - [-7.521448093615448e-03, 1,   0, 0]  # v26
      - [-2.764306979894411e-05, 1,   1, 0]  # v27
      - [ 1.262937315098546e-07, 1,   2, 0]  # v28
      - [ 9.527875081696435e-10, 1,   3, 0]  # v29
      - [-1.811147201949891e-11, 1,   4, 0]  # v30
      - [-3.303308871386421e-05, 1.5, 0, 0]  # v31
      - [ 3.801564588876298e-07, 1.5, 1, 0]  # v32
      - [-7.672876869259043e-09, 1.5, 2, 0]  # v33
      - [-4.634182341116144e-11, 1.5, 3, 0]  # v34
      - [ 2.681097235569143e-12, 1.5, 4, 0]  # v35
      - [ 5.419326551148740e-06, 2,   0, 0]  # v36
      - [-2.742185394906099e-05, 0,   0, 1]  # v37
      - [-3.212746477974189e-07, 0,   1, 1]  # v38
      - [ 3.191413910561627e-09, 0,   2, 1]  # v39
      - [-1.931012931541776e-12, 0,   3, 1]  # v40
      - [-1.105097577149576e-07, 1,   0, 1]  # v41
      - [ 6.211426728363857e-10, 1,   1, 1]  # v42
      - [-1.119011592875110e-10, 0,   0, 2]  # v43
      - [-1.941660213148725e-11, 0,   1, 2]  # v44
      - [-1.864826425365600e-14, 0,   2, 2]  # v45
      - [ 1.119522344879478e-14, 1,   1, 2]  # v46
      - [-1.200507748551599e-15, 0,   0, 3]  # v47
      - [ 6.057902487546866e-17, 0,   1, 3]  # v48

value: numerator / denominator

check_source: computed from Table K.1 by a separate implementation; not published
# The manual prints no check values; these were computed from Table K.1 by a separate implementation.
# They have 16 digits, so the tolerances are those of double-precision rounding.
checks:
  - {function: rho, at: [35, 10, 1000], expect: 1.031281150584661e+03, rtol: 1e-14}
  - {function: alpha, at: [35, 10, 1000], expect: 1.862961457419713e-04, atol: 1e-16}
  - {function: beta, at: [35, 10, 1000], expect: 7.431102370467849e-04, atol: 1e-16}
  - {function: sound_speed, at: [35, 10, 1000], expect: 1.506449950317959e+03, rtol: 1e-13}
  - {function: dynamic_enthalpy, at: [35, 10, 1000], expect: 9.717608109612011e+03, atol: 1e-9}
  - {function: rho, at: [0, 4, 0], expect: 9.999745269607521e+02, rtol: 1e-14}
  - {function: alpha, at: [0, 4, 0], expect: -3.013159317842400e-06, atol: 1e-16}
  - {function: beta, at: [0, 4, 0], expect: 8.073146349539730e-04, atol: 1e-16}
  - {function: sound_speed, at: [0, 4, 0], expect: 1.420726322944643e+03, rtol: 1e-13}
  - {function: dynamic_enthalpy, at: [0, 4, 0], expect: 0.000000000000000e+00, atol: 1e-9}
  - {function: rho, at: [35.16504, 0, 5000], expect: 1.050608944783666e+03, rtol: 1e-14}
  - {function: alpha, at: [35.16504, 0, 5000], expect: 1.852170030976081e-04, atol: 1e-16}
  - {function: beta, at: [35.16504, 0, 5000], expect: 7.249174490214262e-04, atol: 1e-16}
  - {function: sound_speed, at: [35.16504, 0, 5000], expect: 1.535007076226665e+03, rtol: 1e-13}
  - {function: dynamic_enthalpy, at: [35.16504, 0, 5000], expect: 4.809850150193942e+04, atol: 1e-9}
  - {function: rho, at: [40, 30, 200], expect: 1.026097272813427e+03, rtol: 1e-14}
  - {function: alpha, at: [40, 30, 200], expect: 3.429292973268234e-04, atol: 1e-16}
  - {function: beta, at: [40, 30, 200], expect: 7.122588248908816e-04, atol: 1e-16}
  - {function: sound_speed, at: [40, 30, 200], expect: 1.554171154666496e+03, rtol: 1e-13}
  - {function: dynamic_enthalpy, at: [40, 30, 200], expect: 1.949920959190360e+03, atol: 1e-9}
