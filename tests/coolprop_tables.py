"""Tables of other fluids, written from the numbers that CoolProp has for them. They hold the equation and no more."""

import json

from CoolProp.CoolProp import PropsSI, get_fluid_param_string

POWERS = "n * delta**d * tau**t"
NON_ANALYTIC = """
    let:
      u: C * (delta - 1)**2 + D * (tau - 1)**2
      theta: 1 - tau + A * abs(delta - 1)**(1 / beta)
      Delta: theta**2 + B * abs(delta - 1)**(2 * a) + 1e-100"""
# By CoolProp's type of term: a name, the term, its columns, and further lines.
SUMS = {
    "IdealGasHelmholtzPower": ("ideal_powers", "n * tau**t", "n t", ""),
    "IdealGasHelmholtzPlanckEinstein": ("planck_einstein", "n * log(1 - exp(-t * tau))", "n t", ""),
    "IdealGasHelmholtzPlanckEinsteinFunctionT": ("planck_einstein", "n * log(1 - exp(-v / T))", "n v", ""),
    "polynomial": ("polynomial", POWERS, "n d t", ""),
    "ResidualHelmholtzPower": ("exponential", f"{POWERS} * exp(-delta**l)", "n d t l", ""),
    "ResidualHelmholtzExponential": ("scaled_exponential", f"{POWERS} * exp(-g * delta**l)", "n d t g l", ""),
    "ResidualHelmholtzDoubleExponential": (
        "double_exponential",
        f"{POWERS} * exp(-gd * delta**ld - gt * tau**lt)",
        "n d t gd ld gt lt",
        "",
    ),
    "ResidualHelmholtzGaussian": (
        "gaussian",
        f"{POWERS} * exp(-eta * (delta - epsilon)**2 - beta * (tau - gamma)**2)",
        "n d t eta beta gamma epsilon",
        "",
    ),
    "ResidualHelmholtzNonAnalytic": (
        "nonanalytic",
        "n * Delta**b * delta * exp(-u)",
        "n a b beta A B C D",
        NON_ANALYTIC,
    ),
}


def equation_of(fluid):
    return json.loads(get_fluid_param_string(fluid, "JSON"))[0]["EOS"][0]


def table_text(fluid, name="fluid"):
    equation = equation_of(fluid)
    reducing, mass = equation["STATES"]["reducing"], equation["molar_mass"]
    densest = 1.5 * PropsSI("D", "T", equation["Ttriple"], "Q", 0, fluid)
    terms, sums = [], []
    for part in equation["alpha0"] + equation["alphar"]:
        kind = part["type"]
        if "a1" in part:
            terms.append(f"({part['a1']}) + ({part['a2']}) * tau" + " + log(delta)" * kind.endswith("Lead"))
        elif kind.endswith("CP0PolyT"):
            # Each adds c * T**t to cp / R. What would only move the zeros of energy and entropy is left out.
            powers = zip(part["c"], part["t"], strict=True)
            terms += [f"({-c / (t * (t + 1))}) * T**({t})" if t else f"({c}) * log(tau)" for c, t in powers]
        elif kind.endswith("LogTau"):
            terms.append(f"{part['a']} * log(tau)")
        else:
            rows = [{key: part[key][row] for key in SUMS[kind][2].split()} for row in range(len(part["n"]))]
            plain = [row for row in rows if row.get("l") == 0 and not row.get("g")]
            for which, chosen in (("polynomial", plain), (kind, [row for row in rows if row not in plain])):
                label, term, columns, more = SUMS[which]
                if chosen:
                    terms.append(label)
                    sums.append(
                        f"  {label}:\n    term: {term}\n    columns: [{', '.join(columns.split())}]{more}\n    rows:"
                    )
                    sums += [f"      - {[row[column] for column in columns.split()]}" for row in chosen]
    return "\n".join(
        [
            f"format: 1\nname: {name}\nkind: helmholtz\nsource: {equation['BibTeX_EOS']}\ninputs:",
            f"  T: {{unit: K, range: [{equation['Ttriple']}, {equation['T_max']}]}}",
            f"  rho: {{unit: kg/m3, range: [0, {densest:.0f}]}}",
            f"variables:\n  delta: rho / ({reducing['rhomolar']} * {mass})\n  tau: {reducing['T']} / T",
            "sums:",
            *sums,
            f"value: {equation['gas_constant']} / {mass} * T * ({' + '.join(terms)})\n",
        ]
    )
