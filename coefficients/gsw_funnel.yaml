format: 1
name: gsw_funnel
kind: fit
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual, appendix K; limits as in GSW 3.6.23
description: The oceanographic funnel, in which the 48-term, 55-term and 75-term densities were fitted

inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
  CT: {unit: degC, range: [-10, 40], description: Conservative Temperature}
  p: {unit: dbar, range: [0, 8000], description: sea pressure}
# The role `funnel` adds that CT is at or above the air-free freezing point at min(p, shallow), which is not a fit.
region: 0 <= SA <= 42 and p <= 8000 and (p < shallow or (SA >= lowest_SA and CT <= highest_CT))

constants:
  shallow: {value: 500, unit: dbar}
  deep: {value: 6500, unit: dbar}

# For p >= shallow.
formulas:
  lowest_SA: select(p < deep, 5e-3 * p - 2.5, 30)
  highest_CT: select(p < deep, 31.66666666666667 - 3.333333333333334e-3 * p, 10)

check_source: follows from this table's own entries; not published
checks:
  # The sloping sides start from fresh water and meet the deep limits.
  - {formula: lowest_SA, at: [35, 0, 500], expect: 0, atol: 1e-13}
  - {formula: lowest_SA, at: [35, 0, 6499.999999], expect: 30, atol: 1e-8}
  - {formula: highest_CT, at: [35, 0, 6499.999999], expect: 10, atol: 1e-8}
