"""The equations of the rule, with their coefficients still as names, and the values that were fitted to them.

studies/brackets/refit.py fits these same equations and writes fitted.csv. No exponent on a size of the bracket, on its
yield stress or on the member's thickness is negative, so more steel never gives less.
"""

import csv
import re
from functools import cache
from importlib.resources import files

FAMILIES = ("single opening", "single closing", "paired opening", "paired closing")  # by the members, and the sense

# By symbol, in the order in which they are worked out. A bracket earns no more for what lies beyond the study: a
# thickness over four times its member's, a member over 1.5 times its own, or a restraint nearer than two depths.
EQUATIONS = {
    "t_e": "min(t, 4 * t_m)",
    "t_w": "min(t_m, 1.5 * t_e)",
    "h_c": "h + a * sin(theta / 2)",
    "L": "max(L_f, 2 * h) + 2 * h",
    "L_o": "L * min(max((max(L_p, 2 * h) + 2 * h) / L, 1 / 3), 1)**o_p",
    "M_y": "C_y * n * f_y * t_e * h**2 * (h_c / h)**y_c * (d_s / h)**y_s * (theta + 0.2)**y_r",
    "k_l": "C_l * (h_c / h)**l_c * (l_b / h)**l_l * max(1 - h_b / h, 0.15)**-l_h",
    "M_crl": "k_l * n * E * h**3 * (t_e / h)**l_t * (t_w / h)**l_m",
    "M_l": "M_y * (1 + (M_y / M_crl)**c_1)**-(c_2 / c_1)",
    "k_d": "C_d * (d_s / h)**s_s * (theta + 0.2)**s_r * (h / L)**s_f",
    "M_crd": "k_d * n * E * h**3 * (t_e / h)**s_t * (t_w / h)**s_m",
    "M_d": "M_y * (1 + (M_y / M_crd)**c_3)**-(c_4 / c_3)",
    "M_crw": "C_w * n_m * E * t_m**3 * (h / t_m)**w_h * (b_f / h)**w_b",
    "M_o": "n_m * pi / L_o * sqrt(E * I_y * (E / 2.6 * J + pi**2 * E * I_w / L_o**2))",
    "M_cro": "C_o * (L_o / (6 * h))**o_l * (60 * t_e / h)**o_t * (h_c / h)**o_c * M_o",
    "M_n": "k_n * (M_l**-c_5 + M_d**-c_5 + M_crw**-c_5 + M_cro**-c_5)**(-1 / c_5)",
}
EQUIVALENT_MOMENT = "sqrt((M + k_c * N_c * b + k_t * N_t * b)**2 + (V * b / 2)**2)"


@cache
def fitted() -> dict[str, tuple[float, ...]]:
    """By name: a value for each of FAMILIES, or one for all."""
    with (files("coldframe.joints.brackets") / "fitted.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    return {name: tuple(float(value) for value in values if value) for name, *values in rows}


def constant(name: str) -> float:
    (value,) = fitted()[name]
    return value


def with_coefficients(formula: str, family: str = FAMILIES[0]) -> str:
    def value(name: re.Match[str]) -> str:
        own = fitted().get(name[0])
        return name[0] if own is None else f"{own[FAMILIES.index(family) % len(own)]:g}"

    return re.sub(r"[A-Za-z]\w*", value, formula)
