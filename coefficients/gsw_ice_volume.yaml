format: 1
name: gsw_ice_volume
kind: fit
source: The GSW Matlab toolbox 3.06, a fit to IAPWS R10-06(2009)
description: The specific volume of ice as a polynomial in its potential enthalpy and pressure

# The range is not published. In it, which is about -100 to 0 degC, the fit is within 1e-6 of the Gibbs function.
inputs:
  h: {unit: J/kg, range: [-5.07e5, -3.33e5], description: potential enthalpy of ice}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}

sums:
  specvol:  # m3/kg
    term: v * h**i * p**j
    columns: [v, i, j]
    rows:
      - [ 1.090843882189585e-3,  0, 0]
      - [-2.993503247981132e-10, 1, 0]
      - [-2.187697844100046e-15, 2, 0]
      - [-6.597339965467078e-21, 3, 0]
      - [-1.092035946035247e-26, 4, 0]
      - [-9.164174131511919e-33, 5, 0]
      - [-2.874852704079762e-39, 6, 0]
      - [-1.558856898604863e-09, 0, 1]
      - [-1.323880019968672e-15, 1, 1]
      - [-2.685780994854041e-21, 2, 1]
      - [-6.212785565052150e-27, 3, 1]
      - [-4.797551830947803e-33, 4, 1]
      - [ 2.953039321948178e-15, 0, 2]
      - [-2.403547886994993e-21, 1, 2]
      - [-1.461069600352674e-20, 0, 3]

check_source: the check values of the GSW Matlab toolbox 3.06.16
checks:
  - {formula: specvol, at: [-341166.0838741182, 176.0], expect: 0.0010899761519298592, rtol: 1e-15}
