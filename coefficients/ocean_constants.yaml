format: 1
name: ocean_constants
kind: constants
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual, UNESCO Manuals and Guides 56; digits as in GSW 3.6.23
description: Constants that the oceanographic tables share

constants:
  cp0: {value: 3.99186795711963e+03, unit: J/(kg K)}  # potential enthalpy over Conservative Temperature
  T0: {value: 2.7315e+02, unit: K}  # Celsius zero point
  P0: {value: 1.013250e+05, unit: Pa}  # one standard atmosphere
  db2Pa: {value: 1.0e+04, unit: Pa/dbar}
  SSO: {value: 3.516504e+01, unit: g/kg}  # Standard Ocean Reference Salinity
  uPS: {value: SSO / 35, unit: g/kg}  # Reference Salinity over Practical Salinity
  sfac: {value: 2.48826675584615e-02, unit: kg/g}  # 1 / (40 uPS), rounded as in GSW
  offset: 5.971840214030754e-01  # 24 sfac, rounded as in GSW
  gamma: {value: 2.26e-07, unit: 1/m}  # relative vertical gradient of gravity
  C3515: {value: 4.29140e+01, unit: mS/cm}  # conductivity at SP = 35, t68 = 15 degC, p = 0
  SonCl: {value: 1.80655e+00, unit: kg/g}  # Practical Salinity over Chlorinity
  valence_factor: 1.2452898e+00  # of sea salt
  atomic_weight: {value: 3.14038218e+01, unit: g/mol}  # mole-weighted, of sea salt
  r1: 3.5e-01  # relates Preformed Salinity to the Absolute Salinity Anomaly
  omega: {value: 7.292115e-05, unit: 1/s}  # rotation rate of the Earth
  earth_radius: {value: 6.371e+06, unit: m}
  g_mean: {value: 9.7963e+00, unit: m/s^2}  # gravity, averaged over the ocean
