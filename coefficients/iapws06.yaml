format: 1
name: iapws06
kind: gibbs
source: IAPWS R10-06(2009); Feistel and Wagner (2006), J. Phys. Chem. Ref. Data 35, 1021
description: The Gibbs function of ice Ih
uses: {curves: ice_boundaries}

inputs:
  T: {unit: K, range: [0, 273.16], description: temperature}
  p: {unit: Pa, range: [0, 2.1e8], description: absolute pressure}
region:
  value: >-
    p <= curves.melting_pressure(max(0, T - curves.margin))
    and (T <= 50 or p >= curves.sublimation_pressure(T - curves.margin))
  description: ice that neither melts nor sublimes

# s0 and the first row of g0 match the reference state of IAPWS-95.
constants:
  Tt: {value: 273.16, unit: K}
  pt: {value: 611.657, unit: Pa}
  p0: {value: 101325, unit: Pa}
  s0: {value: -3327.33756492168, unit: J/(kg K)}
  t1: complex(3.68017112855051e-2, 5.10878114959572e-2)
  t2: complex(0.337315741065416, 0.335449415919309)
  r1: complex(44.7050716285388, 65.6876847463481)  # J/(kg K)
  r20: complex(-72.597457432922, -78.100842711287)  # J/(kg K)
  r21: complex(-5.57107698030123e-5, 4.64578634580806e-5)  # J/(kg K)
  r22: complex(2.34801409215913e-11, -2.85651142904972e-11)  # J/(kg K)

variables:
  tau: T / Tt
  z: (p - p0) / pt

sums:
  g0:  # J/kg
    term: g * z**k
    columns: [g, k]
    rows:
      - [-6.32020233335886e5,   0]
      - [ 0.655022213658955,    1]
      - [-1.89369929326131e-8,  2]
      - [ 3.39746123271053e-15, 3]
      - [-5.56464869058991e-22, 4]

formulas:
  r2: r20 + r21 * z + r22 * z**2
  L1: (t1 - tau) * log(t1 - tau) + (t1 + tau) * log(t1 + tau) - 2 * t1 * log(t1) - tau**2 / t1
  L2: (t2 - tau) * log(t2 - tau) + (t2 + tau) * log(t2 + tau) - 2 * t2 * log(t2) - tau**2 / t2

value: g0 - s0 * Tt * tau + Tt * real(r1 * L1 + r2 * L2)

check_source: IAPWS R10-06(2009), Table 6
checks:
  # Release, Table 6. Near the triple point g and f are differences of terms near 6e5 J/kg, so their tolerance is
  # half the last digit plus 1e-9 J/kg for double precision.
  - {function: gibbs, at: [0, 0, 273.16, 611.657], expect: 0.611784135, atol: 1.5e-9}
  - {function: gibbs, at: [0, 1, 273.16, 611.657], expect: 0.109085812737e-2}
  - {function: gibbs, at: [1, 0, 273.16, 611.657], expect: 0.122069433940e4}
  - {function: gibbs, at: [0, 2, 273.16, 611.657], expect: -0.128495941571e-12}
  - {function: gibbs, at: [1, 1, 273.16, 611.657], expect: 0.174387964700e-6}
  - {function: gibbs, at: [2, 0, 273.16, 611.657], expect: -0.767602985875e1}
  - {function: enthalpy, at: [273.16, 611.657], expect: -0.333444253966e6}
  - {function: helmholtz_energy, at: [273.16, 611.657], expect: -0.55446875e-1, atol: 1.5e-9}
  - {function: internal_energy, at: [273.16, 611.657], expect: -0.333444921197e6}
  - {function: entropy, at: [273.16, 611.657], expect: -0.122069433940e4}
  - {function: cp, at: [273.16, 611.657], expect: 0.209678431622e4}
  - {function: density, at: [273.16, 611.657], expect: 0.916709492200e3}
  - {function: thermal_expansion, at: [273.16, 611.657], expect: 0.159863102566e-3}
  - {function: pressure_coefficient, at: [273.16, 611.657], expect: 0.135714764659e7}
  - {function: isothermal_compressibility, at: [273.16, 611.657], expect: 0.117793449348e-9}
  - {function: isentropic_compressibility, at: [273.16, 611.657], expect: 0.114161597779e-9}
  - {function: gibbs, at: [0, 0, 273.152519, 101325], expect: 0.10134274069e3, atol: 6e-9}
  - {function: gibbs, at: [0, 1, 273.152519, 101325], expect: 0.109084388214e-2}
  - {function: gibbs, at: [1, 0, 273.152519, 101325], expect: 0.122076932550e4}
  - {function: gibbs, at: [0, 2, 273.152519, 101325], expect: -0.128485364928e-12}
  - {function: gibbs, at: [1, 1, 273.152519, 101325], expect: 0.174362219972e-6}
  - {function: gibbs, at: [2, 0, 273.152519, 101325], expect: -0.767598233365e1}
  - {function: enthalpy, at: [273.152519, 101325], expect: -0.333354873637e6}
  - {function: helmholtz_energy, at: [273.152519, 101325], expect: -9.18701567, atol: 6e-9}
  - {function: internal_energy, at: [273.152519, 101325], expect: -0.333465403393e6}
  - {function: entropy, at: [273.152519, 101325], expect: -0.122076932550e4}
  - {function: cp, at: [273.152519, 101325], expect: 0.209671391024e4}
  - {function: density, at: [273.152519, 101325], expect: 0.916721463419e3}
  - {function: thermal_expansion, at: [273.152519, 101325], expect: 0.159841589458e-3}
  - {function: pressure_coefficient, at: [273.152519, 101325], expect: 0.135705899321e7}
  - {function: isothermal_compressibility, at: [273.152519, 101325], expect: 0.117785291765e-9}
  - {function: isentropic_compressibility, at: [273.152519, 101325], expect: 0.114154442556e-9}
  - {function: gibbs, at: [0, 0, 100, 1e8], expect: -0.222296513088e6}
  - {function: gibbs, at: [0, 1, 100, 1e8], expect: 0.106193389260e-2}
  - {function: gibbs, at: [1, 0, 100, 1e8], expect: 0.261195122589e4}
  - {function: gibbs, at: [0, 2, 100, 1e8], expect: -0.941807981761e-13}
  - {function: gibbs, at: [1, 1, 100, 1e8], expect: 0.274505162488e-7}
  - {function: gibbs, at: [2, 0, 100, 1e8], expect: -0.866333195517e1}
  - {function: enthalpy, at: [100, 1e8], expect: -0.483491635676e6}
  - {function: helmholtz_energy, at: [100, 1e8], expect: -0.328489902347e6}
  - {function: internal_energy, at: [100, 1e8], expect: -0.589685024936e6}
  - {function: entropy, at: [100, 1e8], expect: -0.261195122589e4}
  - {function: cp, at: [100, 1e8], expect: 0.866333195517e3}
  - {function: density, at: [100, 1e8], expect: 0.941678203297e3}
  - {function: thermal_expansion, at: [100, 1e8], expect: 0.258495528207e-4}
  - {function: pressure_coefficient, at: [100, 1e8], expect: 0.291466166994e6}
  - {function: isothermal_compressibility, at: [100, 1e8], expect: 0.886880048115e-10}
  - {function: isentropic_compressibility, at: [100, 1e8], expect: 0.886060982687e-10}
