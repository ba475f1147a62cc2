format: 1
name: eos80
kind: ocean_density
source: >-
  Millero et al. (1980), Deep-Sea Res. 27A, 255-264; Millero and Poisson (1981), Deep-Sea Res. 28A, 625-629;
  Fofonoff and Millard (1983), UNESCO Technical Papers in Marine Science 44
description: The 1980 equation of state of seawater and the UNESCO 1983 algorithms

inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  t68: {unit: degC, range: [-2, 40], description: in-situ temperature on IPTS-68}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
extra_inputs:
  p_ref: {unit: dbar, range: [0, 10000], description: reference sea pressure}
  lat: {unit: degree, range: [-90, 90], description: latitude}

constants:
  w: sqrt(2)

variables:
  P: p / 10  # bar
  dS: SP - 35

# Heat capacity, lapse rate and sound speed are fits of their own, not derivatives of the density.
sums:
  # Density at one atmosphere, kg/m3.
  rho0:
    term: a * SP**i * t68**j
    columns: [a, i, j]
    rows:
      - [ 9.99842594e+02, 0,   0]
      - [ 6.793952e-02,   0,   1]
      - [-9.09529e-03,    0,   2]
      - [ 1.001685e-04,   0,   3]
      - [-1.120083e-06,   0,   4]
      - [ 6.536332e-09,   0,   5]
      - [ 8.24493e-01,    1,   0]
      - [-4.0899e-03,     1,   1]
      - [ 7.6438e-05,     1,   2]
      - [-8.2467e-07,     1,   3]
      - [ 5.3875e-09,     1,   4]
      - [-5.72466e-03,    1.5, 0]
      - [ 1.0227e-04,     1.5, 1]
      - [-1.6546e-06,     1.5, 2]
      - [ 4.8314e-04,     2,   0]
  # Secant bulk modulus, bar.
  K:
    term: a * SP**i * t68**j * P**k
    columns: [a, i, j, k]
    rows:
      - [ 1.965221e+04, 0,   0, 0]
      - [ 1.484206e+02, 0,   1, 0]
      - [-2.327105e+00, 0,   2, 0]
      - [ 1.360477e-02, 0,   3, 0]
      - [-5.155288e-05, 0,   4, 0]
      - [ 5.46746e+01,  1,   0, 0]
      - [-6.03459e-01,  1,   1, 0]
      - [ 1.09987e-02,  1,   2, 0]
      - [-6.167e-05,    1,   3, 0]
      - [ 7.944e-02,    1.5, 0, 0]
      - [ 1.6483e-02,   1.5, 1, 0]
      - [-5.3009e-04,   1.5, 2, 0]
      - [ 3.239908e+00, 0,   0, 1]
      - [ 1.43713e-03,  0,   1, 1]
      - [ 1.16092e-04,  0,   2, 1]
      - [-5.77905e-07,  0,   3, 1]
      - [ 2.2838e-03,   1,   0, 1]
      - [-1.0981e-05,   1,   1, 1]
      - [-1.6078e-06,   1,   2, 1]
      - [ 1.91075e-04,  1.5, 0, 1]
      - [ 8.50935e-05,  0,   0, 2]
      - [-6.12293e-06,  0,   1, 2]
      - [ 5.2787e-08,   0,   2, 2]
      - [-9.9348e-07,   1,   0, 2]
      - [ 2.0816e-08,   1,   1, 2]
      - [ 9.1697e-10,   1,   2, 2]
  # Millero et al. (1973), J. Geophys. Res. 78, 4499-4507, with pressure terms. SP 0 to 40, t68 0 to 35.
  heat_capacity:
    term: a * SP**i * t68**j * P**k
    columns: [a, i, j, k]
    rows:
      - [ 4.2174e+03,   0,   0, 0]
      - [-3.720283e+00, 0,   1, 0]
      - [ 1.412855e-01, 0,   2, 0]
      - [-2.654387e-03, 0,   3, 0]
      - [ 2.093236e-05, 0,   4, 0]
      - [-7.643575e+00, 1,   0, 0]
      - [ 1.072763e-01, 1,   1, 0]
      - [-1.38385e-03,  1,   2, 0]
      - [ 1.770383e-01, 1.5, 0, 0]
      - [-4.07718e-03,  1.5, 1, 0]
      - [ 5.148e-05,    1.5, 2, 0]
      - [-4.9592e-01,   0,   0, 1]
      - [ 1.45747e-02,  0,   1, 1]
      - [-3.13885e-04,  0,   2, 1]
      - [ 2.0357e-06,   0,   3, 1]
      - [ 1.7168e-08,   0,   4, 1]
      - [ 4.9247e-03,   1,   0, 1]
      - [-1.28315e-04,  1,   1, 1]
      - [ 9.802e-07,    1,   2, 1]
      - [ 2.5941e-08,   1,   3, 1]
      - [-2.9179e-10,   1,   4, 1]
      - [-1.2331e-04,   1.5, 0, 1]
      - [-1.517e-06,    1.5, 1, 1]
      - [ 3.122e-08,    1.5, 2, 1]
      - [ 2.4931e-04,   0,   0, 2]
      - [-1.08645e-05,  0,   1, 2]
      - [ 2.87533e-07,  0,   2, 2]
      - [-4.0027e-09,   0,   3, 2]
      - [ 2.2956e-11,   0,   4, 2]
      - [-2.9558e-06,   1,   0, 2]
      - [ 1.17054e-07,  1,   1, 2]
      - [-2.3905e-09,   1,   2, 2]
      - [ 1.8448e-11,   1,   3, 2]
      - [ 9.971e-08,    1.5, 0, 2]
      - [-5.422e-08,    0,   0, 3]
      - [ 2.638e-09,    0,   1, 3]
      - [-6.5637e-11,   0,   2, 3]
      - [ 6.136e-13,    0,   3, 3]
      - [ 5.54e-10,     1,   0, 3]
      - [-1.7682e-11,   1,   1, 3]
      - [ 3.513e-13,    1,   2, 3]
      - [-1.43e-12,     1.5, 1, 3]
  # Bryden (1973), Deep-Sea Res. 20, 401-408. SP 30 to 40, t68 -2 to 30.
  Gamma:
    term: a * dS**i * t68**j * p**k
    columns: [a, i, j, k]
    rows:
      - [ 3.5803e-05, 0, 0, 0]
      - [ 1.8932e-06, 1, 0, 0]
      - [ 8.5258e-06, 0, 1, 0]
      - [-4.2393e-08, 1, 1, 0]
      - [-6.836e-08,  0, 2, 0]
      - [ 6.6228e-10, 0, 3, 0]
      - [ 1.8741e-08, 0, 0, 1]
      - [-1.1351e-10, 1, 0, 1]
      - [-6.7795e-10, 0, 1, 1]
      - [ 2.7759e-12, 1, 1, 1]
      - [ 8.733e-12,  0, 2, 1]
      - [-5.4481e-14, 0, 3, 1]
      - [-4.6206e-13, 0, 0, 2]
      - [ 1.8676e-14, 0, 1, 2]
      - [-2.1687e-16, 0, 2, 2]
  # Chen and Millero (1977), J. Acoust. Soc. Am. 62, 1129-1135. SP 0 to 40, t68 0 to 40.
  svel:
    term: a * SP**i * t68**j * P**k
    columns: [a, i, j, k]
    rows:
      - [ 1.402388e+03, 0,   0, 0]
      - [ 5.03711e+00,  0,   1, 0]
      - [-5.80852e-02,  0,   2, 0]
      - [ 3.342e-04,    0,   3, 0]
      - [-1.478e-06,    0,   4, 0]
      - [ 3.1464e-09,   0,   5, 0]
      - [ 1.389e+00,    1,   0, 0]
      - [-1.262e-02,    1,   1, 0]
      - [ 7.164e-05,    1,   2, 0]
      - [ 2.006e-06,    1,   3, 0]
      - [-3.21e-08,     1,   4, 0]
      - [-1.922e-02,    1.5, 0, 0]
      - [-4.42e-05,     1.5, 1, 0]
      - [ 1.727e-03,    2,   0, 0]
      - [ 1.53563e-01,  0,   0, 1]
      - [ 6.8982e-04,   0,   1, 1]
      - [-8.1788e-06,   0,   2, 1]
      - [ 1.3621e-07,   0,   3, 1]
      - [-6.1185e-10,   0,   4, 1]
      - [ 9.4742e-05,   1,   0, 1]
      - [-1.258e-05,    1,   1, 1]
      - [-6.4885e-08,   1,   2, 1]
      - [ 1.0507e-08,   1,   3, 1]
      - [-2.0122e-10,   1,   4, 1]
      - [ 7.3637e-05,   1.5, 0, 1]
      - [ 1.7945e-07,   1.5, 1, 1]
      - [-7.9836e-06,   2,   0, 1]
      - [ 3.126e-05,    0,   0, 2]
      - [-1.7107e-06,   0,   1, 2]
      - [ 2.5974e-08,   0,   2, 2]
      - [-2.5335e-10,   0,   3, 2]
      - [ 1.0405e-12,   0,   4, 2]
      - [-3.9064e-07,   1,   0, 2]
      - [ 9.1041e-09,   1,   1, 2]
      - [-1.6002e-10,   1,   2, 2]
      - [ 7.988e-12,    1,   3, 2]
      - [-9.7729e-09,   0,   0, 3]
      - [ 3.8504e-10,   0,   1, 3]
      - [-2.3643e-12,   0,   2, 3]
      - [ 1.1e-10,      1,   0, 3]
      - [ 6.649e-12,    1,   1, 3]
      - [-3.389e-13,    1,   2, 3]
  # Millero (1978), UNESCO Technical Papers 28, annex 6. SP 4 to 40, p to 500 dbar.
  tf:
    term: a * SP**i * p**k
    columns: [a, i, k]
    rows:
      - [-5.75e-02,     1,   0]
      - [ 1.710523e-03, 1.5, 0]
      - [-2.154996e-04, 2,   0]
      - [-7.53e-04,     0,   1]
  # Saunders and Fofonoff (1976), Deep-Sea Res. 23, 109-111, refitted to EOS-80 at SP = 35, t68 = 0. J/kg.
  geopotential:
    term: a * p**k
    columns: [a, k]
    rows:
      - [ 9.72659e+00, 1]
      - [-2.2512e-05,  2]
      - [ 2.279e-10,   3]
      - [-1.82e-15,    4]

formulas:
  density: rho0 / (1 - P / K)
  # One Runge-Kutta-Gill step from p to p_ref defines potential temperature: Fofonoff (1977), Deep-Sea Res. 24, 489-491.
  h: p_ref - p
  k1: h * Gamma
  k2: h * Gamma(SP, t68 + k1 / 2, p + h / 2)
  k3: h * Gamma(SP, t68 + (w - 1) * k1 / 2 + (1 - 1 / w) * k2, p + h / 2)
  k4: h * Gamma(SP, t68 - k2 / w + (1 + 1 / w) * k3, p_ref)
  x: sin_degrees(lat)**2
  mean_gravity: 9.780318 * (1 + 5.2788e-3 * x + 2.36e-5 * x**2) + 1.092e-6 * p
  svan:
    value: 1 / density - 1 / density(35, 0, p)
    unit: m3/kg
    description: Specific volume anomaly, relative to SP = 35 and t68 = 0 at the same pressure
    public: true
  cp:
    value: heat_capacity
    unit: J/(kg K)
    description: Specific heat capacity at constant pressure
    public: true
  adiabatic_lapse_rate:
    value: Gamma
    unit: K/dbar
    description: Adiabatic lapse rate
    public: true
  potential_temperature:
    value: t68 + (k1 + (2 - w) * k2 + (2 + w) * k3 + k4) / 6
    unit: degC
    description: Potential temperature at the reference pressure, on IPTS-68
    public: true
  sound_speed:
    value: svel
    unit: m/s
    description: Speed of sound
    public: true
  freezing_temperature:
    value: tf
    unit: degC
    description: Freezing temperature, on IPTS-68
    public: true
  depth:
    value: geopotential / mean_gravity
    unit: m
    description: Depth in the standard ocean, positive downwards
    public: true

value: density

check_source: UNESCO (1983), Technical Papers in Marine Science 44
checks:
  - {function: rho, at: [0, 5, 0], expect: 9.9996675e+02, source: printed with the equation of state}
  - {function: rho, at: [35, 5, 0], expect: 1.02767547e+03, source: printed with the equation of state}
  - {function: rho, at: [35, 25, 10000], expect: 1.06253817e+03, source: printed with the equation of state}
  # UNESCO (1983). Its routines ran in single precision: this density is 7e-6 low,
  - {function: rho, at: [40, 40, 10000], expect: 1.05982037e+03, atol: 1e-5}
  # this anomaly is 2e-7 (relative) high,
  - {function: svan, at: [40, 40, 10000], expect: 9.813021e-06, rtol: 3e-7}
  # and this heat capacity is good to 1e-3.
  - {function: cp, at: [40, 40, 10000], expect: 3.849500e+03, atol: 1e-3}
  - {function: adiabatic_lapse_rate, at: [40, 40, 10000], expect: 3.255976e-04}
  - {function: potential_temperature, at: [40, 40, 10000, 0], expect: 3.689073e+01}
  - {function: sound_speed, at: [40, 40, 10000], expect: 1.731995e+03}
  - {function: freezing_temperature, at: [40, 500], expect: -2.588567e+00}
  - {function: depth, at: [10000, 30], expect: 9.712653e+03}
