format: 1
name: iapws95
kind: helmholtz
source: >-
  IAPWS R6-95; Wagner and Pruss (2002), J. Phys. Chem. Ref. Data 31, 387.
  Reference state: Feistel et al. (2008), Ocean Sci. 4, 275. Vapour below 130 K: IAPWS G9-12.
  Auxiliary saturation equations: IAPWS SR1-86(1992)
description: The IAPWS-95 Helmholtz function of fluid water
uses: {ice: ice_boundaries}

# The release covers the stable fluid from the melting curve to 1273 K, up to 1000 MPa, and G9-12 the colder vapour.
inputs:
  T: {unit: K, range: [50, 1273], description: temperature}
  rho: {unit: kg/m3, range: [0, 1240], description: density}
extra_inputs:
  p: {unit: Pa, range: [0, 1e9], description: absolute pressure}
region:
  value: >-
    T + ice.margin < ice.Tt and p <= ice.sublimation_pressure(T + ice.margin)
    or (T + ice.margin >= ice.Tt or p >= ice.melting_pressure(T + ice.margin))
    and p <= ice.high_melting_pressure(T + ice.margin)
  description: not frozen

constants:
  Tc: {value: 647.096, unit: K}
  rhoc: {value: 322, unit: kg/m3}
  pc: {value: 22064000, unit: Pa}
  R: {value: 461.51805, unit: J/(kg K)}
  Tt: {value: 273.16, unit: K}
  pt: {value: 611.654771007894, unit: Pa}  # the triple point of this function, not the measured one
  # The ideal gas. n1 and n2 are the TEOS-10 values: liquid at the triple point has no entropy or internal energy.
  n1: -8.320446483749693
  n2: 6.683210527593226
  n3: 3.00632
  # The extension to cold vapour.
  E: 0.278296458178592
  TE: {value: 130, unit: K}
  eps: Tc / TE

variables:
  delta: rho / rhoc
  tau: Tc / T

# The labels are the release's index i.
sums:
  planck_einstein:
    term: n * log(1 - exp(-gamma * tau))
    columns: [n, gamma]
    rows:
      - [0.012436, 1.28728967]  # 4
      - [0.97315,  3.53734222]  # 5
      - [1.2795,   7.74073708]  # 6
      - [0.96956,  9.24437796]  # 7
      - [0.24873,  27.5075105]  # 8
  polynomial:
    term: n * delta**d * tau**t
    columns: [n, d, t]
    rows:
      - [ 0.012533547935523,  1, -0.5]   # 1
      - [ 7.8957634722828,    1, 0.875]  # 2
      - [-8.7803203303561,    1, 1]      # 3
      - [ 0.31802509345418,   2, 0.5]    # 4
      - [-0.26145533859358,   2, 0.75]   # 5
      - [-7.8199751687981e-3, 3, 0.375]  # 6
      - [ 8.8089493102134e-3, 4, 1]      # 7
  exponential:
    term: n * delta**d * tau**t * exp(-delta**c)
    columns: [n, c, d, t]
    rows:
      - [-0.66856572307965,    1, 1,  4]   # 8
      - [ 0.20433810950965,    1, 1,  6]   # 9
      - [-6.6212605039687e-5,  1, 1,  12]  # 10
      - [-0.19232721156002,    1, 2,  1]   # 11
      - [-0.25709043003438,    1, 2,  5]   # 12
      - [ 0.16074868486251,    1, 3,  4]   # 13
      - [-0.040092828925807,   1, 4,  2]   # 14
      - [ 3.9343422603254e-7,  1, 4,  13]  # 15
      - [-7.5941377088144e-6,  1, 5,  9]   # 16
      - [ 5.6250979351888e-4,  1, 7,  3]   # 17
      - [-1.5608652257135e-5,  1, 9,  4]   # 18
      - [ 1.1537996422951e-9,  1, 10, 11]  # 19
      - [ 3.6582165144204e-7,  1, 11, 4]   # 20
      - [-1.3251180074668e-12, 1, 13, 13]  # 21
      - [-6.2639586912454e-10, 1, 15, 1]   # 22
      - [-0.10793600908932,    2, 1,  7]   # 23
      - [ 0.017611491008752,   2, 2,  1]   # 24
      - [ 0.22132295167546,    2, 2,  9]   # 25
      - [-0.40247669763528,    2, 2,  10]  # 26
      - [ 0.58083399985759,    2, 3,  10]  # 27
      - [ 4.9969146990806e-3,  2, 4,  3]   # 28
      - [-0.031358700712549,   2, 4,  7]   # 29
      - [-0.74315929710341,    2, 4,  10]  # 30
      - [ 0.4780732991548,     2, 5,  10]  # 31
      - [ 0.020527940895948,   2, 6,  6]   # 32
      - [-0.13636435110343,    2, 6,  10]  # 33
      - [ 0.014180634400617,   2, 7,  10]  # 34
      - [ 8.3326504880713e-3,  2, 9,  1]   # 35
      - [-0.029052336009585,   2, 9,  2]   # 36
      - [ 0.038615085574206,   2, 9,  3]   # 37
      - [-0.020393486513704,   2, 9,  4]   # 38
      - [-1.6554050063734e-3,  2, 9,  8]   # 39
      - [ 1.9955571979541e-3,  2, 10, 6]   # 40
      - [ 1.5870308324157e-4,  2, 10, 9]   # 41
      - [-1.638856834253e-5,   2, 12, 8]   # 42
      - [ 0.043613615723811,   3, 3,  16]  # 43
      - [ 0.034994005463765,   3, 4,  22]  # 44
      - [-0.076788197844621,   3, 4,  23]  # 45
      - [ 0.022446277332006,   3, 5,  23]  # 46
      - [-6.2689710414685e-5,  4, 14, 10]  # 47
      - [-5.5711118565645e-10, 6, 3,  50]  # 48
      - [-0.19905718354408,    6, 6,  44]  # 49
      - [ 0.31777497330738,    6, 6,  46]  # 50
      - [-0.11841182425981,    6, 6,  50]  # 51
  gaussian:
    term: n * delta**d * tau**t * exp(-u)
    columns: [n, d, t, alpha, beta, gamma, epsilon]
    let:
      u: alpha * (delta - epsilon)**2 + beta * (tau - gamma)**2
    where: u < 80  # further from the critical point these terms are far below rounding
    rows:
      - [-31.306260323435, 3, 0, 20, 150, 1.21, 1]  # 52
      - [ 31.546140237781, 3, 1, 20, 150, 1.21, 1]  # 53
      - [-2521.3154341695, 3, 4, 20, 250, 1.25, 1]  # 54
  nonanalytic:
    term: n * Delta**b * delta * exp(-u)
    columns: [n, a, b, B, C, D, A, beta]
    let:
      u: C * (delta - 1)**2 + D * (tau - 1)**2  # the release's psi is exp(-u)
      # The release has powers of (delta - 1)**2 here, whose derivatives are 0/0 at the critical density.
      theta: 1 - tau + A * abs(delta - 1)**(1 / beta)
      # 1e-100 keeps the negative powers of Delta in the derivatives finite at the critical point.
      Delta: theta**2 + B * abs(delta - 1)**(2 * a) + 1e-100
    where: u < 45  # likewise; these have smaller coefficients
    rows:
      - [-0.14874640856724, 3.5, 0.85, 0.2, 28, 700, 0.32, 0.3]  # 55
      - [ 0.31806110878444, 3.5, 0.95, 0.2, 32, 800, 0.32, 0.3]  # 56
  # The auxiliary equations, for Tt <= T <= Tc. Separate fits, within about 1e-3 of the phase boundary to 640 K.
  # No function uses them: the generator finds that boundary from `value`.
  pressure_series:
    term: a * (1 - T / Tc)**m
    columns: [a, m]
    rows:
      - [-7.85951783, 1]
      - [ 1.84408259, 1.5]
      - [-11.7866497, 3]
      - [ 22.6807411, 3.5]
      - [-15.9618719, 4]
      - [ 1.80122502, 7.5]
  liquid_series:
    term: b * (1 - T / Tc)**(m / 3)
    columns: [b, m]
    rows:
      - [ 1.99274064,   1]
      - [ 1.09965342,   2]
      - [-0.510839303,  5]
      - [-1.75493479,   16]
      - [-45.5170352,   43]
      - [-6.74694450e5, 110]
  vapour_series:
    term: c * (1 - T / Tc)**(m / 6)
    columns: [c, m]
    rows:
      - [-2.0315024,  2]
      - [-2.6830294,  4]
      - [-5.38626492, 8]
      - [-17.2991605, 18]
      - [-44.7586581, 37]
      - [-63.9201063, 71]

formulas:
  phiex:
    value: >-
      E * (-1 / (2 * tau) - 3 * (tau + eps) * log(tau / eps) / eps**2 - 9 / (2 * eps)
      + 9 * tau / (2 * eps**2) + tau**2 / (2 * eps**3))
    where: T < TE
  phi0: log(delta) + n1 + n2 * tau + n3 * log(tau) + planck_einstein + phiex
  phir: polynomial + exponential + gaussian + nonanalytic
  saturation_pressure_guess: {value: pc * exp(Tc / T * pressure_series), unit: Pa}
  saturated_liquid_guess: {value: rhoc * (1 + liquid_series), unit: kg/m3}
  saturated_vapour_guess: {value: rhoc * exp(vapour_series), unit: kg/m3}

value: R * T * (phi0 + phir)

check_source: IAPWS R6-95, Tables 6 to 8
checks:
  # Release, Table 6.
  - {formula: phi0, at: [500, 838.025], expect: 2.04797733}
  - {formula: "diff(phi0, delta)", at: [500, 838.025], expect: 0.384236747}
  - {formula: "diff(phi0, delta, delta)", at: [500, 838.025], expect: -0.147637878}
  - {formula: "diff(phi0, tau)", at: [500, 838.025], expect: 9.04611106}
  - {formula: "diff(phi0, tau, tau)", at: [500, 838.025], expect: -1.93249185}
  - {formula: "diff(phi0, delta, tau)", at: [500, 838.025], expect: 0.0, atol: 1e-15}
  - {formula: phir, at: [500, 838.025], expect: -3.42693206}
  - {formula: "diff(phir, delta)", at: [500, 838.025], expect: -0.364366650}
  - {formula: "diff(phir, delta, delta)", at: [500, 838.025], expect: 0.856063701}
  - {formula: "diff(phir, tau)", at: [500, 838.025], expect: -5.81403435}
  - {formula: "diff(phir, tau, tau)", at: [500, 838.025], expect: -2.23440737}
  - {formula: "diff(phir, delta, tau)", at: [500, 838.025], expect: -1.12176915}
  # Release, Table 7.
  - {function: pressure, at: [300, 996.556], expect: 0.992418352e5}
  - {function: cv, at: [300, 996.556], expect: 0.413018112e4}
  - {function: sound_speed, at: [300, 996.556], expect: 0.150151914e4}
  - {function: entropy, at: [300, 996.556], expect: 0.393062643e3}
  - {function: pressure, at: [300, 1005.308], expect: 0.200022515e8}
  - {function: cv, at: [300, 1005.308], expect: 0.406798347e4}
  - {function: sound_speed, at: [300, 1005.308], expect: 0.153492501e4}
  - {function: entropy, at: [300, 1005.308], expect: 0.387405401e3}
  - {function: pressure, at: [300, 1188.202], expect: 0.700004704e9}
  - {function: cv, at: [300, 1188.202], expect: 0.346135580e4}
  - {function: sound_speed, at: [300, 1188.202], expect: 0.244357992e4}
  - {function: entropy, at: [300, 1188.202], expect: 0.132609616e3}
  - {function: pressure, at: [500, 0.435], expect: 0.999679423e5}
  - {function: cv, at: [500, 0.435], expect: 0.150817541e4}
  - {function: sound_speed, at: [500, 0.435], expect: 0.548314253e3}
  - {function: entropy, at: [500, 0.435], expect: 0.794488271e4}
  - {function: pressure, at: [500, 4.532], expect: 0.999938125e6}
  - {function: cv, at: [500, 4.532], expect: 0.166991025e4}
  - {function: sound_speed, at: [500, 4.532], expect: 0.535739001e3}
  - {function: entropy, at: [500, 4.532], expect: 0.682502725e4}
  - {function: pressure, at: [500, 838.025], expect: 0.100003858e8}
  - {function: cv, at: [500, 838.025], expect: 0.322106219e4}
  - {function: sound_speed, at: [500, 838.025], expect: 0.127128441e4}
  - {function: entropy, at: [500, 838.025], expect: 0.256690919e4}
  - {function: pressure, at: [500, 1084.564], expect: 0.700000405e9}
  - {function: cv, at: [500, 1084.564], expect: 0.307437693e4}
  - {function: sound_speed, at: [500, 1084.564], expect: 0.241200877e4}
  - {function: entropy, at: [500, 1084.564], expect: 0.203237509e4}
  - {function: pressure, at: [647, 358], expect: 0.220384756e8}
  - {function: cv, at: [647, 358], expect: 0.618315728e4}
  - {function: sound_speed, at: [647, 358], expect: 0.252145078e3}
  - {function: entropy, at: [647, 358], expect: 0.432092307e4}
  - {function: pressure, at: [900, 0.241], expect: 0.100062559e6}
  - {function: cv, at: [900, 0.241], expect: 0.175890657e4}
  - {function: sound_speed, at: [900, 0.241], expect: 0.724027147e3}
  - {function: entropy, at: [900, 0.241], expect: 0.916653194e4}
  - {function: pressure, at: [900, 52.615], expect: 0.200000690e8}
  - {function: cv, at: [900, 52.615], expect: 0.193510526e4}
  - {function: sound_speed, at: [900, 52.615], expect: 0.698445674e3}
  - {function: entropy, at: [900, 52.615], expect: 0.659070225e4}
  - {function: pressure, at: [900, 870.769], expect: 0.700000006e9}
  - {function: cv, at: [900, 870.769], expect: 0.266422350e4}
  - {function: sound_speed, at: [900, 870.769], expect: 0.201933608e4}
  - {function: entropy, at: [900, 870.769], expect: 0.417223802e4}
  # Release, Table 8.
  - {function: saturation, at: [275], field: pressure, expect: 6.98451167e2}
  - {function: saturation, at: [275], field: density_liq, expect: 9.99887406e2}
  - {function: saturation, at: [275], field: density_vap, expect: 5.50664919e-3}
  - {function: enthalpy, at: [275, {function: saturation, at: [275], field: density_liq}], expect: 7.75972202e3}
  - {function: enthalpy, at: [275, {function: saturation, at: [275], field: density_vap}], expect: 2.50428995e6}
  - {function: entropy, at: [275, {function: saturation, at: [275], field: density_liq}], expect: 2.83094670e1}
  - {function: entropy, at: [275, {function: saturation, at: [275], field: density_vap}], expect: 9.10660121e3}
  - {function: saturation, at: [450], field: pressure, expect: 9.32203564e5}
  - {function: saturation, at: [450], field: density_liq, expect: 8.90341250e2}
  - {function: saturation, at: [450], field: density_vap, expect: 4.81200360}
  - {function: enthalpy, at: [450, {function: saturation, at: [450], field: density_liq}], expect: 7.49161585e5}
  - {function: enthalpy, at: [450, {function: saturation, at: [450], field: density_vap}], expect: 2.77441078e6}
  - {function: entropy, at: [450, {function: saturation, at: [450], field: density_liq}], expect: 2.10865845e3}
  - {function: entropy, at: [450, {function: saturation, at: [450], field: density_vap}], expect: 6.60921221e3}
  - {function: saturation, at: [625], field: pressure, expect: 1.69082693e7}
  - {function: saturation, at: [625], field: density_liq, expect: 5.67090385e2}
  - {function: saturation, at: [625], field: density_vap, expect: 1.18290280e2}
  - {function: enthalpy, at: [625, {function: saturation, at: [625], field: density_liq}], expect: 1.68626976e6}
  - {function: enthalpy, at: [625, {function: saturation, at: [625], field: density_vap}], expect: 2.55071625e6}
  - {function: entropy, at: [625, {function: saturation, at: [625], field: density_liq}], expect: 3.80194683e3}
  - {function: entropy, at: [625, {function: saturation, at: [625], field: density_vap}], expect: 5.18506121e3}
  # States of Tables 7 and 8 from other pairs. rtol is for the nine digits of an argument.
  - {function: state_from_T_rho, at: [647, 358], field: pressure, expect: 0.220384756e8}
  - {function: state_from_T_rho, at: [450, 100], field: pressure, expect: 9.32203564e5}
  - {function: state_from_T_x, at: [450, 0], field: enthalpy, expect: 7.49161585e5}
  - {function: state_from_T_x, at: [625, 1], field: entropy, expect: 5.18506121e3}
  - {function: state_from_p_x, at: [9.32203564e5, 1], field: density, expect: 4.81200360, rtol: 1e-8}
  - {function: state_from_p_s, at: [0.100003858e8, 0.256690919e4], field: temperature, expect: 500, rtol: 1e-8}
  - {function: state_from_p_s, at: [0.200000690e8, 0.659070225e4], field: density, expect: 52.615, rtol: 1e-8}
  - {function: state_from_p_h, at: [1.69082693e7, 2e6], field: temperature, expect: 625, rtol: 1e-8}
  - {function: state_from_p_h, at: [0.700004704e9, {function: enthalpy, at: [300, 1188.202]}], field: temperature,
     expect: 300, rtol: 1e-8}
  # Feistel et al. (2008) give both tables to 15 digits or so. atol is half the last one; rtol is for double precision.
  - {formula: phi0, at: [500, 838.025], expect: 0.20479773347960e1, atol: 5e-14, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phi0, delta)", at: [500, 838.025], expect: 0.38423674711375, atol: 5e-15, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phi0, delta, delta)", at: [500, 838.025], expect: -0.147637877832556, atol: 5e-16, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phi0, tau)", at: [500, 838.025], expect: 0.90461110617524e1, atol: 5e-14, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phi0, tau, tau)", at: [500, 838.025], expect: -0.193249185013052e1, atol: 5e-15, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: phir, at: [500, 838.025], expect: -0.34269320568156e1, atol: 5e-14, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phir, delta)", at: [500, 838.025], expect: -0.36436665036388, atol: 5e-15, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phir, delta, delta)", at: [500, 838.025], expect: 0.85606370097461, atol: 5e-15, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phir, tau)", at: [500, 838.025], expect: -0.58140343523842e1, atol: 5e-14, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phir, tau, tau)", at: [500, 838.025], expect: -0.223440736884336e1, atol: 5e-15, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {formula: "diff(phir, delta, tau)", at: [500, 838.025], expect: -0.11217691467031e1, atol: 5e-14, rtol: 1e-13,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [275], field: pressure, expect: 698.451166701, atol: 5e-10, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [275], field: density_liq, expect: 999.887406120, atol: 5e-10, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [275], field: density_vap, expect: 5.506649185041e-3, atol: 5e-16, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: enthalpy, at: [275, {function: saturation, at: [275], field: density_liq}],
     expect: 7.759722016e3, atol: 5e-7, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: enthalpy, at: [275, {function: saturation, at: [275], field: density_vap}],
     expect: 2.5042899500405e6, atol: 5e-8, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [275, {function: saturation, at: [275], field: density_liq}],
     expect: 2.83094669595e1, atol: 5e-11, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [275, {function: saturation, at: [275], field: density_vap}],
     expect: 9.1066012052322e3, atol: 5e-11, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: saturation, at: [450], field: pressure, expect: 9.322035636282e5, atol: 5e-8, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [450], field: density_liq, expect: 890.34124976167, atol: 5e-12, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [450], field: density_vap, expect: 4.812003601257, atol: 5e-13, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: enthalpy, at: [450, {function: saturation, at: [450], field: density_liq}],
     expect: 7.4916158501217e5, atol: 5e-9, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: enthalpy, at: [450, {function: saturation, at: [450], field: density_vap}],
     expect: 2.77441077988962e6, atol: 5e-9, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [450, {function: saturation, at: [450], field: density_liq}],
     expect: 2.10865844688447e3, atol: 5e-12, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [450, {function: saturation, at: [450], field: density_vap}],
     expect: 6.6092122132788e3, atol: 5e-11, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: saturation, at: [625], field: pressure, expect: 1.6908269318578e7, atol: 5e-7, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [625], field: density_liq, expect: 5.670903851464e2, atol: 5e-11, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: saturation, at: [625], field: density_vap, expect: 1.182902804512e2, atol: 5e-11, rtol: 1e-12,
     source: Feistel et al. (2008)}
  - {function: enthalpy, at: [625, {function: saturation, at: [625], field: density_liq}],
     expect: 1.6862697594697e6, atol: 5e-8, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: enthalpy, at: [625, {function: saturation, at: [625], field: density_vap}],
     expect: 2.5507162456235e6, atol: 5e-8, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [625, {function: saturation, at: [625], field: density_liq}],
     expect: 3.8019468301114e3, atol: 5e-11, rtol: 1e-12, source: Feistel et al. (2008)}
  - {function: entropy, at: [625, {function: saturation, at: [625], field: density_vap}],
     expect: 5.1850612079574e3, atol: 5e-11, rtol: 1e-12, source: Feistel et al. (2008)}
  # IAPWS G9-12. The last of each four is cp / R of the ideal gas. None depends on the density.
  - {formula: phiex, at: [50, 1], expect: 0.00381124912, source: IAPWS G9-12}
  - {formula: "diff(phiex, tau)", at: [50, 1], expect: 0.00172505502, source: IAPWS G9-12}
  - {formula: "diff(phiex, tau, tau)", at: [50, 1], expect: 0.000525861643, source: IAPWS G9-12}
  - {formula: "1 - tau**2 * diff(phi0, tau, tau)", at: [50, 1], expect: 3.91824190, source: IAPWS G9-12}
  - {formula: phiex, at: [100, 1], expect: 3.98019838e-6, source: IAPWS G9-12}
  - {formula: "diff(phiex, tau)", at: [100, 1], expect: 0.120506637e-4, source: IAPWS G9-12}
  - {formula: "diff(phiex, tau, tau)", at: [100, 1], expect: 0.277309851e-4, source: IAPWS G9-12}
  - {formula: "1 - tau**2 * diff(phi0, tau, tau)", at: [100, 1], expect: 4.00536708, source: IAPWS G9-12}
  # IAPWS SR1-86. None depends on the density.
  - {formula: saturation_pressure_guess, at: [273.16, 1], expect: 611.657, source: IAPWS SR1-86}
  - {formula: saturated_liquid_guess, at: [273.16, 1], expect: 999.789, source: IAPWS SR1-86}
  - {formula: saturated_vapour_guess, at: [273.16, 1], expect: 0.00485426, source: IAPWS SR1-86}
  - {formula: saturation_pressure_guess, at: [373.1243, 1], expect: 101325, source: IAPWS SR1-86}
  - {formula: saturated_liquid_guess, at: [373.1243, 1], expect: 958.365, source: IAPWS SR1-86}
  - {formula: saturated_vapour_guess, at: [373.1243, 1], expect: 0.597586, source: IAPWS SR1-86}
