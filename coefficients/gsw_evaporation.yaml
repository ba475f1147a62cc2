format: 1
name: gsw_evaporation
kind: fit
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual, section 3.39; digits as in GSW 3.6.23
description: The latent heat of evaporation of seawater at the surface, in J/kg
uses: {ocean: ocean_constants}

inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
  CT: {unit: degC, range: [0, 40], description: Conservative Temperature}

variables:
  x: sqrt(ocean.sfac * SA)
  y: CT / 40

sums:
  latentheat_evap_CT:
    term: c * x**i * y**j
    columns: [c, i, j]
    rows:
      - [ 2.499065844825125e+06, 0, 0]  # c0
      - [-1.544590633515099e-01, 1, 0]  # c1
      - [-9.096800915831875e+04, 0, 1]  # c2
      - [ 1.665513670736000e+02, 2, 0]  # c3
      - [ 4.589984751248335e+01, 1, 1]  # c4
      - [ 1.894281502222415e+01, 0, 2]  # c5
      - [ 1.192559661490269e+03, 3, 0]  # c6
      - [-6.631757848479068e+03, 2, 1]  # c7
      - [-1.104989199195898e+02, 1, 2]  # c8
      - [-1.207006482532330e+03, 0, 3]  # c9
      - [-3.148710097513822e+03, 4, 0]  # c10
      - [ 7.437431482069087e+02, 3, 1]  # c11
      - [ 2.519335841663499e+03, 2, 2]  # c12
      - [ 1.186568375570869e+01, 1, 3]  # c13
      - [ 5.731307337366114e+02, 0, 4]  # c14
      - [ 1.213387273240204e+03, 5, 0]  # c15
      - [ 1.062383995581363e+03, 4, 1]  # c16
      - [-6.399956483223386e+02, 3, 2]  # c17
      - [-1.541083032068263e+03, 2, 3]  # c18
      - [ 8.460780175632090e+01, 1, 4]  # c19
      - [-3.233571307223379e+02, 0, 5]  # c20
      - [-2.031538422351553e+02, 6, 0]  # c21
      - [ 4.351585544019463e+01, 5, 1]  # c22
      - [-8.062279018001309e+02, 4, 2]  # c23
      - [ 7.510134932437941e+02, 3, 3]  # c24
      - [ 1.797443329095446e+02, 2, 4]  # c25
      - [-2.389853928747630e+01, 1, 5]  # c26
      - [ 1.021046205356775e+02, 0, 6]  # c27

check_source: computed by gsw 3.6.23
checks:
  # GSW 3.6.23, whose 16 digits hold to double-precision rounding.
  - {formula: latentheat_evap_CT, at: [35, 10], expect: 2.474735418658266e+06, rtol: 1e-14}
