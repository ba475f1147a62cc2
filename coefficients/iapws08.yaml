format: 1
name: iapws08
kind: saline_gibbs
source: IAPWS R13-08; Feistel (2008), Deep-Sea Res. I 55, 1639
description: The Gibbs function of seawater, as a saline part added to IAPWS-95 liquid water
uses: {water: iapws95, ice: iapws06, vapour: iapws95}

inputs:
  S: {unit: kg/kg, range: [0, 0.12], description: Absolute Salinity}
  T: {unit: K, range: [261, 353], description: temperature}
  p: {unit: Pa, range: [0, 1e8], description: absolute pressure}
# The release's regions A to D. The roles ice and vapour bound them by freezing and boiling.
region:
  value: (S <= 0.042 and T <= 313) or (S <= 0.05 and T <= 313 and p <= p0) or p == p0 or S == 0
  description: under pressure at most 0.042 kg/kg and 313 K

constants:
  Sn: {value: 0.03516504, unit: kg/kg}
  Su: {value: Sn * 40 / 35, unit: kg/kg}
  T0: {value: 273.15, unit: K}
  Tstar: {value: 40, unit: K}
  p0: {value: 101325, unit: Pa}
  pstar: {value: 1e8, unit: Pa}
  MS: {value: 0.0314038218, unit: kg/mol}
  Rm: {value: 8.314472, unit: J/(mol K)}

variables:
  x: sqrt(S / Su)
  tau: (T - T0) / Tstar
  pi: (p - p0) / pstar

# In J/kg.
sums:
  logarithmic:  # the release's rows with i = 1, none of which depends on pressure
    term: g * x**2 * log(x) * tau**j
    columns: [g, j]
    rows:
      - [0.581281456626732e4, 0]
      - [0.851226734946706e3, 1]
  powers:
    term: g * x**i * tau**j * pi**k
    columns: [g, i, j, k]
    rows:
      - [ 0.141627648484197e4, 2, 0, 0]
      - [-0.243214662381794e4, 3, 0, 0]
      - [ 0.202580115603697e4, 4, 0, 0]
      - [-0.109166841042967e4, 5, 0, 0]
      - [ 0.374601237877840e3, 6, 0, 0]
      - [-0.485891069025409e2, 7, 0, 0]
      - [ 0.168072408311545e3, 2, 1, 0]
      - [-0.493407510141682e3, 3, 1, 0]
      - [ 0.543835333000098e3, 4, 1, 0]
      - [-0.196028306689776e3, 5, 1, 0]
      - [ 0.367571622995805e2, 6, 1, 0]
      - [ 0.880031352997204e3, 2, 2, 0]
      - [-0.430664675978042e2, 3, 2, 0]
      - [-0.685572509204491e2, 4, 2, 0]
      - [-0.225267649263401e3, 2, 3, 0]
      - [-0.100227370861875e2, 3, 3, 0]
      - [ 0.493667694856254e2, 4, 3, 0]
      - [ 0.914260447751259e2, 2, 4, 0]
      - [ 0.875600661808945,   3, 4, 0]
      - [-0.171397577419788e2, 4, 4, 0]
      - [-0.216603240875311e2, 2, 5, 0]
      - [ 0.249697009569508e1, 4, 5, 0]
      - [ 0.213016970847183e1, 2, 6, 0]
      - [-0.331049154044839e4, 2, 0, 1]
      - [ 0.199459603073901e3, 3, 0, 1]
      - [-0.547919133532887e2, 4, 0, 1]
      - [ 0.360284195611086e2, 5, 0, 1]
      - [ 0.729116529735046e3, 2, 1, 1]
      - [-0.175292041186547e3, 3, 1, 1]
      - [-0.226683558512829e2, 4, 1, 1]
      - [-0.860764303783977e3, 2, 2, 1]
      - [ 0.383058066002476e3, 3, 2, 1]
      - [ 0.694244814133268e3, 2, 3, 1]
      - [-0.460319931801257e3, 3, 3, 1]
      - [-0.297728741987187e3, 2, 4, 1]
      - [ 0.234565187611355e3, 3, 4, 1]
      - [ 0.384794152978599e3, 2, 0, 2]
      - [-0.522940909281335e2, 3, 0, 2]
      - [-0.408193978912261e1, 4, 0, 2]
      - [-0.343956902961561e3, 2, 1, 2]
      - [ 0.831923927801819e2, 3, 1, 2]
      - [ 0.337409530269367e3, 2, 2, 2]
      - [-0.541917262517112e2, 3, 2, 2]
      - [-0.204889641964903e3, 2, 3, 2]
      - [ 0.747261411387560e2, 2, 4, 2]
      - [-0.965324320107458e2, 2, 0, 3]
      - [ 0.680444942726459e2, 3, 0, 3]
      - [-0.301755111971161e2, 4, 0, 3]
      - [ 0.124687671116248e3, 2, 1, 3]
      - [-0.294830643494290e2, 3, 1, 3]
      - [-0.178314556207638e3, 2, 2, 3]
      - [ 0.256398487389914e2, 3, 2, 3]
      - [ 0.113561697840594e3, 2, 3, 3]
      - [-0.364872919001588e2, 2, 4, 3]
      - [ 0.158408172766824e2, 2, 0, 4]
      - [-0.341251932441282e1, 3, 0, 4]
      - [-0.316569643860730e2, 2, 1, 4]
      - [ 0.442040358308000e2, 2, 2, 4]
      - [-0.111282734326413e2, 2, 3, 4]
      - [-0.262480156590992e1, 2, 0, 5]
      - [ 0.704658803315449e1, 2, 1, 5]
      - [-0.792001547211682e1, 2, 2, 5]

formulas:
  first_unusable_pressure_derivative:  # the release's region F
    value: 1
    where: T + 450 * S > 362
    description: >-
      Where T + 450 S > 362 (in K and kg/kg), the derivatives by pressure that it needs are unusable:
      iapws08_hot has the density of such brines

value: logarithmic + powers

check_source: IAPWS R13-08, Table 8
checks:
  # Release, Table 8: the saline part.
  - {function: saline_gibbs, at: [0, 0, 0, 0.03516504, 273.15, 101325], expect: -0.101342742e3}
  - {function: saline_gibbs, at: [1, 0, 0, 0.03516504, 273.15, 101325], expect: 0.639974067e5}
  - {function: saline_gibbs, at: [0, 1, 0, 0.03516504, 273.15, 101325], expect: -0.147643376}
  - {function: saline_gibbs, at: [0, 0, 1, 0.03516504, 273.15, 101325], expect: -0.274957224e-4}
  - {function: saline_gibbs, at: [1, 0, 1, 0.03516504, 273.15, 101325], expect: -0.759615412e-3}
  - {function: saline_gibbs, at: [0, 2, 0, 0.03516504, 273.15, 101325], expect: 0.852861151}
  - {function: saline_gibbs, at: [0, 1, 1, 0.03516504, 273.15, 101325], expect: 0.119286787e-6}
  - {function: saline_gibbs, at: [0, 0, 2, 0.03516504, 273.15, 101325], expect: 0.581535172e-13}
  - {formula: "value - T * diff(value, T)", at: [0.03516504, 273.15, 101325], expect: -0.610139535e2}
  - {formula: "value - p * diff(value, p)", at: [0.03516504, 273.15, 101325], expect: -0.985567377e2}
  - {formula: "value - T * diff(value, T) - p * diff(value, p)", at: [0.03516504, 273.15, 101325],
     expect: -0.582279494e2}
  - {formula: "-diff(value, T)", at: [0.03516504, 273.15, 101325], expect: 0.147643376}
  - {formula: "-T * diff(value, T, T)", at: [0.03516504, 273.15, 101325], expect: -0.232959023e3}
  - {formula: "value - S * diff(value, S)", at: [0.03516504, 273.15, 101325], expect: -0.235181411e4}
  - {function: saline_gibbs, at: [0, 0, 0, 0.1, 353, 101325], expect: 0.150871740e5}
  - {function: saline_gibbs, at: [1, 0, 0, 0.1, 353, 101325], expect: 0.251957276e6}
  - {function: saline_gibbs, at: [0, 1, 0, 0.1, 353, 101325], expect: 0.156230907e3}
  - {function: saline_gibbs, at: [0, 0, 1, 0.1, 353, 101325], expect: -0.579227286e-4}
  - {function: saline_gibbs, at: [1, 0, 1, 0.1, 353, 101325], expect: -0.305957802e-3}
  - {function: saline_gibbs, at: [0, 2, 0, 0.1, 353, 101325], expect: 0.127922649e1}
  - {function: saline_gibbs, at: [0, 1, 1, 0.1, 353, 101325], expect: 0.803061596e-6}
  - {function: saline_gibbs, at: [0, 0, 2, 0.1, 353, 101325], expect: 0.213086154e-12}
  - {formula: "value - T * diff(value, T)", at: [0.1, 353, 101325], expect: -0.400623363e5}
  - {formula: "value - p * diff(value, p)", at: [0.1, 353, 101325], expect: 0.150930430e5}
  - {formula: "value - T * diff(value, T) - p * diff(value, p)", at: [0.1, 353, 101325], expect: -0.400564673e5}
  - {formula: "-diff(value, T)", at: [0.1, 353, 101325], expect: -0.156230907e3}
  - {formula: "-T * diff(value, T, T)", at: [0.1, 353, 101325], expect: -0.451566952e3}
  - {formula: "value - S * diff(value, S)", at: [0.1, 353, 101325], expect: -0.101085536e5}
  - {function: saline_gibbs, at: [0, 0, 0, 0.03516504, 273.15, 1e8], expect: -0.260093051e4}
  - {function: saline_gibbs, at: [1, 0, 0, 0.03516504, 273.15, 1e8], expect: -0.545861581e4}
  - {function: saline_gibbs, at: [0, 1, 0, 0.03516504, 273.15, 1e8], expect: 0.754045685e1}
  - {function: saline_gibbs, at: [0, 0, 1, 0.03516504, 273.15, 1e8], expect: -0.229123842e-4}
  - {function: saline_gibbs, at: [1, 0, 1, 0.03516504, 273.15, 1e8], expect: -0.640757619e-3}
  - {function: saline_gibbs, at: [0, 2, 0, 0.03516504, 273.15, 1e8], expect: 0.488076974}
  - {function: saline_gibbs, at: [0, 1, 1, 0.03516504, 273.15, 1e8], expect: 0.466284412e-7}
  - {function: saline_gibbs, at: [0, 0, 2, 0.03516504, 273.15, 1e8], expect: 0.357345736e-13}
  - {formula: "value - T * diff(value, T)", at: [0.03516504, 273.15, 1e8], expect: -0.466060630e4}
  - {formula: "value - p * diff(value, p)", at: [0.03516504, 273.15, 1e8], expect: -0.309692089e3}
  - {formula: "value - T * diff(value, T) - p * diff(value, p)", at: [0.03516504, 273.15, 1e8], expect: -0.236936788e4}
  - {formula: "-diff(value, T)", at: [0.03516504, 273.15, 1e8], expect: -0.754045685e1}
  - {formula: "-T * diff(value, T, T)", at: [0.03516504, 273.15, 1e8], expect: -0.133318225e3}
  - {formula: "value - S * diff(value, S)", at: [0.03516504, 273.15, 1e8], expect: -0.240897806e4}
  # Release, Table 8: pure water.
  - {function: gibbs, at: [0, 0, 0, 0, 273.15, 101325], expect: 0.101342742e3}
  - {function: gibbs, at: [0, 1, 0, 0, 273.15, 101325], expect: 0.147643376}
  - {function: gibbs, at: [0, 0, 1, 0, 273.15, 101325], expect: 0.100015694e-2}
  - {function: gibbs, at: [0, 2, 0, 0, 273.15, 101325], expect: -0.154473542e2}
  - {function: gibbs, at: [0, 1, 1, 0, 273.15, 101325], expect: -0.677700318e-7}
  - {function: gibbs, at: [0, 0, 2, 0, 273.15, 101325], expect: -0.508928895e-12}
  - {function: enthalpy, at: [0, 273.15, 101325], expect: 0.610139535e2}
  - {function: helmholtz_energy, at: [0, 273.15, 101325], expect: 0.18399e-2}
  - {function: internal_energy, at: [0, 273.15, 101325], expect: -0.403269484e2}
  - {function: entropy, at: [0, 273.15, 101325], expect: -0.147643376}
  - {function: density, at: [0, 273.15, 101325], expect: 0.999843086e3}
  - {function: cp, at: [0, 273.15, 101325], expect: 0.421944481e4}
  - {function: sound_speed, at: [0, 273.15, 101325], expect: 0.140238253e4}
  - {function: chemical_potential_water, at: [0, 273.15, 101325], expect: 0.101342742e3}
  - {function: gibbs, at: [0, 0, 0, 0, 353, 101325], expect: -0.446114969e5}
  - {function: gibbs, at: [0, 1, 0, 0, 353, 101325], expect: -0.107375993e4}
  - {function: gibbs, at: [0, 0, 1, 0, 353, 101325], expect: 0.102892956e-2}
  - {function: gibbs, at: [0, 2, 0, 0, 353, 101325], expect: -0.118885000e2}
  - {function: gibbs, at: [0, 1, 1, 0, 353, 101325], expect: 0.659051552e-6}
  - {function: gibbs, at: [0, 0, 2, 0, 353, 101325], expect: -0.474672819e-12}
  - {function: enthalpy, at: [0, 353, 101325], expect: 0.334425759e6}
  - {function: helmholtz_energy, at: [0, 353, 101325], expect: -0.447157532e5}
  - {function: internal_energy, at: [0, 353, 101325], expect: 0.334321503e6}
  - {function: entropy, at: [0, 353, 101325], expect: 0.107375993e4}
  - {function: density, at: [0, 353, 101325], expect: 0.971883832e3}
  - {function: cp, at: [0, 353, 101325], expect: 0.419664050e4}
  - {function: sound_speed, at: [0, 353, 101325], expect: 0.155446297e4}
  - {function: chemical_potential_water, at: [0, 353, 101325], expect: -0.446114969e5}
  - {function: gibbs, at: [0, 0, 0, 0, 273.15, 1e8], expect: 0.977303862e5}
  - {function: gibbs, at: [0, 1, 0, 0, 273.15, 1e8], expect: 0.851466502e1}
  - {function: gibbs, at: [0, 0, 1, 0, 273.15, 1e8], expect: 0.956683329e-3}
  - {function: gibbs, at: [0, 2, 0, 0, 273.15, 1e8], expect: -0.142969873e2}
  - {function: gibbs, at: [0, 1, 1, 0, 273.15, 1e8], expect: 0.199079571e-6}
  - {function: gibbs, at: [0, 0, 2, 0, 273.15, 1e8], expect: -0.371530889e-12}
  - {function: enthalpy, at: [0, 273.15, 1e8], expect: 0.954046055e5}
  - {function: helmholtz_energy, at: [0, 273.15, 1e8], expect: 0.206205330e4}
  - {function: internal_energy, at: [0, 273.15, 1e8], expect: -0.263727446e3}
  - {function: entropy, at: [0, 273.15, 1e8], expect: -0.851466502e1}
  - {function: density, at: [0, 273.15, 1e8], expect: 0.104527796e4}
  - {function: cp, at: [0, 273.15, 1e8], expect: 0.390522209e4}
  - {function: sound_speed, at: [0, 273.15, 1e8], expect: 0.157542240e4}
  - {function: chemical_potential_water, at: [0, 273.15, 1e8], expect: 0.977303862e5}
  # Release, Table 8: seawater. Its zeros hold to half the last digit of the two parts that cancel.
  - {function: gibbs, at: [0, 0, 0, 0.03516504, 273.15, 101325], expect: 0.0, atol: 5e-7}
  - {function: gibbs, at: [1, 0, 0, 0.03516504, 273.15, 101325], expect: 0.639974067e5}
  - {function: gibbs, at: [0, 1, 0, 0.03516504, 273.15, 101325], expect: 0.0, atol: 5e-10}
  - {function: gibbs, at: [0, 0, 1, 0.03516504, 273.15, 101325], expect: 0.972661217e-3}
  - {function: gibbs, at: [1, 0, 1, 0.03516504, 273.15, 101325], expect: -0.759615412e-3}
  - {function: gibbs, at: [0, 2, 0, 0.03516504, 273.15, 101325], expect: -0.145944931e2}
  - {function: gibbs, at: [0, 1, 1, 0.03516504, 273.15, 101325], expect: 0.515167556e-7}
  - {function: gibbs, at: [0, 0, 2, 0.03516504, 273.15, 101325], expect: -0.450775377e-12}
  - {function: enthalpy, at: [0.03516504, 273.15, 101325], expect: 0.0, atol: 5e-8}
  - {function: helmholtz_energy, at: [0.03516504, 273.15, 101325], expect: -0.985548978e2}
  - {function: internal_energy, at: [0.03516504, 273.15, 101325], expect: -0.985548978e2}
  - {function: entropy, at: [0.03516504, 273.15, 101325], expect: 0.0, atol: 5e-10}
  - {function: density, at: [0.03516504, 273.15, 101325], expect: 0.102810720e4}
  - {function: cp, at: [0.03516504, 273.15, 101325], expect: 0.398648579e4}
  - {function: sound_speed, at: [0.03516504, 273.15, 101325], expect: 0.144900246e4}
  - {function: chemical_potential_water, at: [0.03516504, 273.15, 101325], expect: -0.225047137e4}
  - {function: gibbs, at: [0, 0, 0, 0.1, 353, 101325], expect: -0.295243229e5}
  - {function: gibbs, at: [1, 0, 0, 0.1, 353, 101325], expect: 0.251957276e6}
  - {function: gibbs, at: [0, 1, 0, 0.1, 353, 101325], expect: -0.917529024e3}
  - {function: gibbs, at: [0, 0, 1, 0.1, 353, 101325], expect: 0.971006828e-3}
  - {function: gibbs, at: [1, 0, 1, 0.1, 353, 101325], expect: -0.305957802e-3}
  - {function: gibbs, at: [0, 2, 0, 0.1, 353, 101325], expect: -0.106092735e2}
  - {function: gibbs, at: [0, 1, 1, 0.1, 353, 101325], expect: 0.146211315e-5}
  - {function: gibbs, at: [0, 0, 2, 0.1, 353, 101325], expect: -0.261586665e-12}
  - {function: enthalpy, at: [0.1, 353, 101325], expect: 0.294363423e6}
  - {function: helmholtz_energy, at: [0.1, 353, 101325], expect: -0.296227102e5}
  - {function: internal_energy, at: [0.1, 353, 101325], expect: 0.294265035e6}
  - {function: entropy, at: [0.1, 353, 101325], expect: 0.917529024e3}
  - {function: density, at: [0.1, 353, 101325], expect: 0.102985888e4}
  - {function: cp, at: [0.1, 353, 101325], expect: 0.374507355e4}
  - {function: sound_speed, at: [0.1, 353, 101325], expect: 0.396127835e4}
  - {function: chemical_potential_water, at: [0.1, 353, 101325], expect: -0.547200505e5}
  - {function: gibbs, at: [0, 0, 0, 0.03516504, 273.15, 1e8], expect: 0.951294557e5}
  - {function: gibbs, at: [1, 0, 0, 0.03516504, 273.15, 1e8], expect: -0.545861581e4}
  - {function: gibbs, at: [0, 1, 0, 0.03516504, 273.15, 1e8], expect: 0.160551219e2}
  - {function: gibbs, at: [0, 0, 1, 0.03516504, 273.15, 1e8], expect: 0.933770945e-3}
  - {function: gibbs, at: [1, 0, 1, 0.03516504, 273.15, 1e8], expect: -0.640757619e-3}
  - {function: gibbs, at: [0, 2, 0, 0.03516504, 273.15, 1e8], expect: -0.138089104e2}
  - {function: gibbs, at: [0, 1, 1, 0.03516504, 273.15, 1e8], expect: 0.245708012e-6}
  - {function: gibbs, at: [0, 0, 2, 0.03516504, 273.15, 1e8], expect: -0.335796316e-12}
  - {function: enthalpy, at: [0.03516504, 273.15, 1e8], expect: 0.907439992e5}
  - {function: helmholtz_energy, at: [0.03516504, 273.15, 1e8], expect: 0.175236121e4}
  - {function: internal_energy, at: [0.03516504, 273.15, 1e8], expect: -0.263309532e4}
  - {function: entropy, at: [0.03516504, 273.15, 1e8], expect: -0.160551219e2}
  - {function: density, at: [0.03516504, 273.15, 1e8], expect: 0.107092645e4}
  - {function: cp, at: [0.03516504, 273.15, 1e8], expect: 0.377190387e4}
  - {function: sound_speed, at: [0.03516504, 273.15, 1e8], expect: 0.162198998e4}
  - {function: chemical_potential_water, at: [0.03516504, 273.15, 1e8], expect: 0.953214082e5}
