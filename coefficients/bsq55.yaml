format: 1
name: bsq55
kind: ocean_density
source: Roquet, Madec, McDougall and Barker (2015), Ocean Modelling 90, 29-43 (polyTEOS10-bsq)
description: The 55-term polynomial for the density of seawater in Boussinesq models, which pass depth in metres as p
uses: {ocean: ocean_constants, funnel: gsw_funnel}

inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
  CT: {unit: degC, range: [-10, 40], description: Conservative Temperature}
  p: {unit: dbar, range: [0, 8000], description: sea pressure (Boussinesq models pass depth in metres instead)}

constants:
  cp0: {value: ocean.cp0, unit: J/(kg K)}
  SAu: {value: 40 * ocean.uPS, unit: g/kg}

variables:
  s: sqrt((SA + 32) / SAu)
  tau: CT / 40
  zeta: p / 1e4

sums:
  r0:  # the vertical reference profile, kg/m3
    term: R * zeta**k
    columns: [R, k]
    rows:
      - [ 4.6494977072e+01, 1]  # R00
      - [-5.2099962525e+00, 2]  # R01
      - [ 2.2601900708e-01, 3]  # R02
      - [ 6.4326772569e-02, 4]  # R03
      - [ 1.5616995503e-02, 5]  # R04
      - [-1.7243708991e-03, 6]  # R05
  r:  # the anomaly, kg/m3
    term: R * s**i * tau**j * zeta**k
    columns: [R, i, j, k]
    rows:
      - [ 8.0189615746e+02, 0, 0, 0]  # R000
      - [ 8.6672408165e+02, 1, 0, 0]  # R100
      - [-1.7864682637e+03, 2, 0, 0]  # R200
      - [ 2.0375295546e+03, 3, 0, 0]  # R300
      - [-1.2849161071e+03, 4, 0, 0]  # R400
      - [ 4.3227585684e+02, 5, 0, 0]  # R500
      - [-6.0579916612e+01, 6, 0, 0]  # R600
      - [ 2.6010145068e+01, 0, 1, 0]  # R010
      - [-6.5281885265e+01, 1, 1, 0]  # R110
      - [ 8.1770425108e+01, 2, 1, 0]  # R210
      - [-5.6888046321e+01, 3, 1, 0]  # R310
      - [ 1.7681814114e+01, 4, 1, 0]  # R410
      - [-1.9193502195e+00, 5, 1, 0]  # R510
      - [-3.7074170417e+01, 0, 2, 0]  # R020
      - [ 6.1548258127e+01, 1, 2, 0]  # R120
      - [-6.0362551501e+01, 2, 2, 0]  # R220
      - [ 2.9130021253e+01, 3, 2, 0]  # R320
      - [-5.4723692739e+00, 4, 2, 0]  # R420
      - [ 2.1661789529e+01, 0, 3, 0]  # R030
      - [-3.3449108469e+01, 1, 3, 0]  # R130
      - [ 1.9717078466e+01, 2, 3, 0]  # R230
      - [-3.1742946532e+00, 3, 3, 0]  # R330
      - [-8.3627885467e+00, 0, 4, 0]  # R040
      - [ 1.1311538584e+01, 1, 4, 0]  # R140
      - [-5.3563304045e+00, 2, 4, 0]  # R240
      - [ 5.4048723791e-01, 0, 5, 0]  # R050
      - [ 4.8169980163e-01, 1, 5, 0]  # R150
      - [-1.9083568888e-01, 0, 6, 0]  # R060
      - [ 1.9681925209e+01, 0, 0, 1]  # R001
      - [-4.2549998214e+01, 1, 0, 1]  # R101
      - [ 5.0774768218e+01, 2, 0, 1]  # R201
      - [-3.0938076334e+01, 3, 0, 1]  # R301
      - [ 6.6051753097e+00, 4, 0, 1]  # R401
      - [-1.3336301113e+01, 0, 1, 1]  # R011
      - [-4.4870114575e+00, 1, 1, 1]  # R111
      - [ 5.0042598061e+00, 2, 1, 1]  # R211
      - [-6.5399043664e-01, 3, 1, 1]  # R311
      - [ 6.7080479603e+00, 0, 2, 1]  # R021
      - [ 3.5063081279e+00, 1, 2, 1]  # R121
      - [-1.8795372996e+00, 2, 2, 1]  # R221
      - [-2.4649669534e+00, 0, 3, 1]  # R031
      - [-5.5077101279e-01, 1, 3, 1]  # R131
      - [ 5.5927935970e-01, 0, 4, 1]  # R041
      - [ 2.0660924175e+00, 0, 0, 2]  # R002
      - [-4.9527603989e+00, 1, 0, 2]  # R102
      - [ 2.5019633244e+00, 2, 0, 2]  # R202
      - [ 2.0564311499e+00, 0, 1, 2]  # R012
      - [-2.1311365518e-01, 1, 1, 2]  # R112
      - [-1.2419983026e+00, 0, 2, 2]  # R022
      - [-2.3342758797e-02, 0, 0, 3]  # R003
      - [-1.8507636718e-02, 1, 0, 3]  # R103
      - [ 3.7969820455e-01, 0, 1, 3]  # R013

value: r0 + r

check_source: the authors' polyTEOS distribution
checks:
  - {function: rho, at: [30, 10, 1000], expect: 1.02745140e+03}
  - {formula: r0, at: [30, 10, 1000], expect: 4.59763035e+00}
  - {formula: r, at: [30, 10, 1000], expect: 1.02285377e+03}
  - {formula: "-diff(r, CT)", at: [30, 10, 1000], expect: 1.79646281e-01}
  # The authors computed this from a separately rounded table, which is 3e-9 from the exact derivative.
  - {formula: "diff(r, SA)", at: [30, 10, 1000], expect: 7.65555368e-01, atol: 3e-9}
