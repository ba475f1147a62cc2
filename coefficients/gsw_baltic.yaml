format: 1
name: gsw_baltic
kind: fit
source: McDougall et al. (2012), Ocean Sci. 8, 1123-1134; vertices as in GSW 3.6.23
description: The region in which Absolute Salinity follows the Baltic formula of salinity_scales

inputs:
  lon: {unit: degree, range: [0, 360], description: longitude}
  lat: {unit: degree, range: [-90, 90], description: latitude}
region: 50 < lat < 69 and 7 < lon < 45 and west <= lon <= east

# The longitudes of the edges, which are straight between their vertices.
formulas:
  south_west: 12.6 + (7 - 12.6) * (lat - 50) / (59 - 50)
  north_west: 7 + (26 - 7) * (lat - 59) / (69 - 59)
  west: select(lat < 59, south_west, north_west)
  east: 45 + (26 - 45) * (lat - 50) / (69 - 50)

check_source: follows from this table's own entries; not published
checks:
  # The vertices.
  - {formula: west, at: [12.6, 50], expect: 12.6, atol: 1e-13}
  - {formula: west, at: [7, 59], expect: 7, atol: 1e-13}
  - {formula: west, at: [26, 69], expect: 26, atol: 1e-13}
  - {formula: east, at: [45, 50], expect: 45, atol: 1e-13}
  - {formula: east, at: [26, 69], expect: 26, atol: 1e-13}
