format: 1
name: gsw_atlas
kind: fit
source: McDougall et al. (2012), Ocean Sci. 8, 1123-1134; grid and vertices as in GSW 3.6.23
description: The grid of the atlas of salinity anomalies, and the barrier at Panama. The atlas's values are not here

inputs:
  p: {unit: dbar, range: [0, 6131], description: sea pressure}
  lon: {unit: degree, range: [0, 360], description: longitude}

constants:
  spacing: {value: 4, unit: degree}
  south: {value: -86, unit: degree}
  north: {value: 90, unit: degree}
  # Inside this box, no value is interpolated across the barrier.
  panama_west: {value: 260, unit: degree}
  panama_east: {value: 291.999, unit: degree}
  panama_south: {value: 3.4, unit: degree}
  panama_north: {value: 19.55, unit: degree}

sums:
  # The number of levels down to p.
  levels:
    term: select(level <= p, 1, 0)
    columns: [level]
    rows:
      - [0]
      - [10]
      - [20]
      - [30]
      - [40]
      - [50]
      - [76]
      - [101]
      - [126]
      - [151]
      - [176]
      - [202]
      - [252]
      - [303]
      - [353]
      - [404]
      - [505]
      - [606]
      - [707]
      - [808]
      - [909]
      - [1010]
      - [1111]
      - [1213]
      - [1314]
      - [1416]
      - [1517]
      - [1771]
      - [2025]
      - [2279]
      - [2534]
      - [2789]
      - [3045]
      - [3300]
      - [3556]
      - [3812]
      - [4069]
      - [4325]
      - [4583]
      - [4840]
      - [5098]
      - [5355]
      - [5614]
      - [5872]
      - [6131]
  # The latitude of the line between the Pacific and the Atlantic, which is straight between its vertices.
  barrier:
    let:
      along: lon - lon0
    term: select(lon0 <= lon < lon1, lat0 + along * (lat1 - lat0) / (lon1 - lon0), 0)
    columns: [lon0, lat0, lon1, lat1]
    rows:
      - [260, 19.55, 272.59, 13.97]
      - [272.59, 13.97, 276.5, 9.6]
      - [276.5, 9.6, 278.65, 8.1]
      - [278.65, 8.1, 280.73, 9.33]
      - [280.73, 9.33, 292, 3.4]

check_source: follows from this table's own entries; not published
checks:
  - {formula: levels, at: [6131, 0], expect: 45, atol: 0}
  - {formula: barrier, at: [0, 260], expect: 19.55, atol: 1e-13}
  - {formula: barrier, at: [0, 272.59], expect: 13.97, atol: 1e-13}
  - {formula: barrier, at: [0, 276.5], expect: 9.6, atol: 1e-13}
  - {formula: barrier, at: [0, 278.65], expect: 8.1, atol: 1e-13}
  - {formula: barrier, at: [0, 280.73], expect: 9.33, atol: 1e-13}
