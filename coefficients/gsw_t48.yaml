format: 1
name: gsw_t48
kind: fit
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual; digits as in the GSW Matlab toolbox 3.06
description: The oceanographers' rule for temperatures that were measured on IPTS-48
uses: {scales: temperature_scales}

# The range is that of the ocean, and is not published.
inputs:
  t: {unit: degC, range: [-10, 40], description: temperature on IPTS-48}

formulas:
  t90_from_t48: {value: (t - 4.4e-6 * t * (100 - t)) / scales.t68_per_t90, unit: degC}

check_source: the check values of the GSW Matlab toolbox 3.06.16
checks:
  - {formula: t90_from_t48, at: [18.178], expect: 18.167095511686796, rtol: 1e-15}
