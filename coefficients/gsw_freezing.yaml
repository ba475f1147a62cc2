format: 1
name: gsw_freezing
kind: fit
source: McDougall, Barker, Feistel and Galton-Fenzi (2014), J. Phys. Oceanogr. 44, 1751-1775; digits as in GSW 3.6.23
description: Polynomials for the freezing point of seawater, and the effect of dissolved air on it
uses: {ocean: ocean_constants}

inputs:
  SA: {unit: g/kg, range: [0, 120], description: Absolute Salinity}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
  saturation_fraction: {unit: "1", range: [0, 1], description: saturation fraction of dissolved air}
extra_inputs:
  CT: {unit: degC, range: [-15, 0.02], description: Conservative Temperature}
region: p + 71.428571428571402 * SA <= 13571.42857142857

constants:
  a: 1.4289763856964e-02
  b: 5.7000649899720e-02
  air_depression: {value: 2.4, unit: mK}  # of the freezing point of pure water, by saturation with air

variables:
  x: sqrt(SA / 100)
  z: p / 1e4

sums:
  CT_air_free:  # degC
    term: c * x**i * z**k
    columns: [c, i, k]
    rows:
      - [ 1.7947064327968736e-02, 0, 0]  # c0
      - [-6.076099099929818e+00,  2, 0]  # c1
      - [ 4.883198653547851e+00,  3, 0]  # c2
      - [-1.188081601230542e+01,  4, 0]  # c3
      - [ 1.334658511480257e+01,  5, 0]  # c4
      - [-8.722761043208607e+00,  6, 0]  # c5
      - [ 2.082038908808201e+00,  7, 0]  # c6
      - [-7.389420998107497e+00,  0, 1]  # c7
      - [-2.110913185058476e+00,  0, 2]  # c8
      - [ 2.295491578006229e-01,  0, 3]  # c9
      - [-9.891538123307282e-01,  2, 1]  # c10
      - [-8.987150128406496e-02,  3, 1]  # c11
      - [ 3.831132432071728e-01,  2, 2]  # c12
      - [ 1.054318231187074e+00,  4, 1]  # c13
      - [ 1.065556599652796e+00,  3, 2]  # c14
      - [-7.997496801694032e-01,  2, 3]  # c15
      - [ 3.850133554097069e-01,  5, 1]  # c16
      - [-2.078616693017569e+00,  4, 2]  # c17
      - [ 8.756340772729538e-01,  3, 3]  # c18
      - [-2.079022768390933e+00,  6, 1]  # c19
      - [ 1.596435439942262e+00,  5, 2]  # c20
      - [ 1.338002171109174e-01,  4, 3]  # c21
      - [ 1.242891021876471e+00,  7, 1]  # c22
  t_air_free:  # degC
    term: t * x**i * z**k
    columns: [t, i, k]
    rows:
      - [ 2.519e-03,             0, 0]  # t0
      - [-5.946302841607319e+00, 2, 0]  # t1
      - [ 4.136051661346983e+00, 3, 0]  # t2
      - [-1.115150523403847e+01, 4, 0]  # t3
      - [ 1.476878746184548e+01, 5, 0]  # t4
      - [-1.088873263630961e+01, 6, 0]  # t5
      - [ 2.961018839640730e+00, 7, 0]  # t6
      - [-7.433320943962606e+00, 0, 1]  # t7
      - [-1.561578562479883e+00, 0, 2]  # t8
      - [ 4.073774363480365e-02, 0, 3]  # t9
      - [ 1.158414435887717e-02, 2, 1]  # t10
      - [-4.122639292422863e-01, 3, 1]  # t11
      - [-1.123186915628260e-01, 2, 2]  # t12
      - [ 5.715012685553502e-01, 4, 1]  # t13
      - [ 2.021682115652684e-01, 3, 2]  # t14
      - [ 4.140574258089767e-02, 2, 3]  # t15
      - [-6.034228641903586e-01, 5, 1]  # t16
      - [-1.205825928146808e-02, 4, 2]  # t17
      - [-2.812172968619369e-01, 3, 3]  # t18
      - [ 1.877244474023750e-02, 6, 1]  # t19
      - [-1.204395563789007e-01, 5, 2]  # t20
      - [ 2.349147739749606e-01, 4, 3]  # t21
      - [ 2.748444541144219e-03, 7, 1]  # t22
  pot_enthalpy_ice_freezing_poly:  # J/kg
    term: c * x**i * z**k
    columns: [c, i, k]
    rows:
      - [-3.333548730778702e+05, 0, 0]  # c0
      - [-1.249490228128056e+04, 2, 0]  # c1
      - [ 8.91189273859881e+03,  3, 0]  # c2
      - [-2.405994758887321e+04, 4, 0]  # c3
      - [ 3.217945710496395e+04, 5, 0]  # c4
      - [-2.374817375023954e+04, 6, 0]  # c5
      - [ 6.51630522289954e+03,  7, 0]  # c6
      - [-2.034535061416256e+04, 0, 1]  # c7
      - [-2.52580687014574e+03,  0, 2]  # c8
      - [ 2.1290274388826e+02,   0, 3]  # c9
      - [ 3.15423710959628e+02,  2, 1]  # c10
      - [-2.39518382138314e+02,  3, 1]  # c11
      - [ 3.79377450285737e+02,  2, 2]  # c12
      - [ 8.22414256564615e+02,  4, 1]  # c13
      - [-1.781443326566310e+03, 3, 2]  # c14
      - [-1.60245473297112e+02,  2, 3]  # c15
      - [-1.923856387576336e+03, 5, 1]  # c16
      - [ 2.522158744711316e+03, 4, 2]  # c17
      - [ 2.68604113069031e+02,  3, 3]  # c18
      - [ 9.67023925992424e+02,  6, 1]  # c19
      - [-1.052684746354551e+03, 5, 2]  # c20
      - [-1.84147500983788e+02,  4, 3]  # c21
      - [-2.63384562367307e+02,  7, 1]  # c22
  SA_guess:  # the salinity at which air-saturated water freezes, g/kg
    term: c * CT**j * p**k
    columns: [c, j, k]
    rows:
      - [ 2.570124672768757e-01, 0, 0]  # p0
      - [-1.917742353032266e+01, 1, 0]  # p1
      - [-1.413382858617969e-02, 0, 1]  # p2
      - [-5.427484830917552e-01, 2, 0]  # p3
      - [-4.126621135193472e-04, 1, 1]  # p4
      - [-4.176407833276121e-07, 0, 2]  # p5
      - [ 4.688217641883641e-05, 2, 1]  # p6
      - [-3.039808885885726e-08, 1, 2]  # p7
      - [-4.990118091261456e-11, 0, 3]  # p8
      - [-9.733920711119464e-09, 2, 2]  # p9
      - [-7.723324202726337e-12, 1, 3]  # p10
      - [ 7.121854166249257e-16, 0, 4]  # p11
      - [ 1.256474634100811e-12, 2, 3]  # p12
      - [ 2.105103897918125e-15, 1, 4]  # p13
      - [ 8.663811778227171e-19, 0, 5]  # p14

formulas:
  # How far dissolved air lowers the freezing point, in K. The exact freezing temperature uses t_lowering too.
  t_lowering: saturation_fraction * 1e-3 * (air_depression - SA / (2 * ocean.SSO))
  CT_lowering: saturation_fraction * 1e-3 * (air_depression - a * SA) * (1 + b * (1 - SA / ocean.SSO))
  CT_freezing_poly: {value: CT_air_free - CT_lowering, unit: degC}
  t_guess: {value: t_air_free - t_lowering, unit: degC}

check_source: computed by gsw 3.6.23
checks:
  # GSW 3.6.23, whose 16 digits hold to double-precision rounding.
  - {formula: CT_freezing_poly, at: [35, 1000, 0.5], expect: -2.692115442586246e+00, rtol: 1e-14}
  - {formula: pot_enthalpy_ice_freezing_poly, at: [35, 1000, 0], expect: -3.394048648478113e+05, rtol: 1e-14}
  # The exact functions of GSW 3.6.23, within the largest error of each fit.
  - {formula: t_guess, at: [35, 1000, 0.5], expect: -2.674826, atol: 6e-4}
  - {formula: "SA_guess(p, -2.692883)", at: [35, 1000, 1], expect: 35, atol: 0.59}
