"""The moment resistance of brackets with both stiffeners, as a building holds them.

It has the form of the Direct Strength Method: a yield moment, elastic buckling moments, and curves between them.
A bracket's sizes may be arrays, for many brackets between the same members.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import inf, radians

import numpy as np

from coldframe.calculation import Calculation, Range, Rule, Values, ours
from coldframe.formula import variables
from coldframe.joints.bracket_rules import OTHERWISE
from coldframe.joints.brackets.formulas import EQUATIONS, EQUIVALENT_MOMENT, constant, with_coefficients
from coldframe.joints.corner_buckling import USUAL_BRACE
from coldframe.joints.fitted_moment import is_lipped_channel
from coldframe.joints.joint import JointGeometry, Sense
from coldframe.kinds import ANGLE, FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, WARPING, Kind
from coldframe.standards.calibrated import CalibratedFactors
from coldframe.standards.protocol import Actions

SOURCE = ours(
    "rule for brackets",
    f"It is fitted to {constant('runs_fitted'):g} shell models of brackets held as in a building. On "
    f"{constant('runs_set_aside'):g} more, which were set aside before the fit, rule over shell has a mean of "
    f"{constant('mean'):.2f}, a coefficient of variation of {constant('cov'):.2f} and a highest value of "
    f"{constant('highest'):.2f}. Its factors are a connection's, by AISI S100 K2 with a reliability index of 3.5 "
    "and by EN 1990 Annex D. They count that scatter, and the shell model's against 11 laboratory tests and 8 of "
    "Paul's (2025) shell models.",
)
FACTORS = CalibratedFactors(constant("phi_asnzs"), constant("phi_aisi"), constant("gamma"))
FURTHEST = 100.0  # member depths, which stand for a member that nothing holds


def _size(expression: str, low: float, high: float, what: str, size: str, change: str) -> Range:
    return Range(expression, low, high, NUMBER, "fitted", what=what, remedy=f"{change}, {OTHERWISE}", size=size)


def _value(name: str, low: float, high: float, kind: Kind, what: str) -> Range:
    return Range(name, low, high, kind, "fitted", what=what, remedy=f"make it {{nearest}}, {OTHERWISE}")


RANGES = (
    _value("t", 1.5, 10, LENGTH, "the bracket's thickness"),
    _value("f_y", 225, 555, STRESS, "the bracket's yield stress"),
    _value("h", 88, 410, LENGTH, "the member's depth"),
    Range("pitch", high=radians(35), kind=ANGLE, basis="fitted", what="the roof's pitch", remedy=OTHERWISE),
    _size("a / h", 0.95, 3.6, "the bracket's length over the member's depth", "a", "make the bracket {nearest} long"),
    _size("b / h", 0.97, 1.6, "the bracket's depth over the member's", "b", "make the bracket {nearest} deep"),
    _size("d_s / b", 0.11, 0.74, "the stiffeners' depth over the bracket's", "d_s", "make them {nearest} deep"),
    _size("l_b / a", 0.44, inf, "the bolt group's length over the bracket's", "l_b", "make the group {nearest} long"),
    _size("h_b / h", 0.44, inf, "the bolt group's depth over the member's", "h_b", "make the group {nearest} deep"),
    _size("h / t_m", -inf, 235, "the slenderness of the member's web", "t_m", "make the member {nearest} thick"),
    _size(
        "L_f / h",
        -inf,
        26,
        "the distance to a fly brace over the member's depth",
        "L_f",
        "put a fly brace {nearest} past the bracket",
    ),
)
NO_LIPPED_CHANNEL = f"coldframe's rule for brackets is for lipped channels with a flat web; use those, {OTHERWISE}"

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("a", "b", "t", "h", "t_m", "b_f", "d_s", "l_b", "h_b", "L_f", "L_p"), LENGTH),
    **dict.fromkeys(("N_c", "N_t", "V"), FORCE),
    **{"f_y": STRESS, "E": STRESS, "theta": ANGLE, "pitch": ANGLE, "I_y": INERTIA, "J": INERTIA, "I_w": WARPING},
}
_TITLES = {
    "t_e": "Thickness that counts, with t_m the member's",
    "t_w": "Thickness of the member's web that counts",
    "h_c": "Depth across the corner, with θ the turn between the members",
    "L": "Length that sways, with L_f from the bracket to a fly brace",
    "L_o": "The same with the purlins or girts, the first of which is L_p from the bracket",
    "M_y": "Yield moment of the brackets",
    "k_l": "Coefficient for buckling of the brackets' web",
    "M_crl": "Moment at which the brackets' web buckles",
    "M_l": "Strength of the brackets' web",
    "k_d": "Coefficient for buckling of the stiffened edge",
    "M_crd": "Moment at which the stiffened edge buckles sideways",
    "M_d": "Strength of the stiffened edge",
    "M_crw": "Moment that folds the member's web at the brackets' end",
    "M_o": "Elastic lateral-torsional buckling moment of that length of member",
    "M_cro": "Moment at which the corner buckles sideways",
    "M_n": "Moment resistance of the brackets",
}
_KIND_BY_LETTER = {"t": LENGTH, "h": LENGTH, "L": LENGTH, "k": NUMBER, "M": MOMENT}
LOWER = Rule("M_n", "The lower resistance, of those on the two members", "min(M_1, M_2)", MOMENT, SOURCE)
EQUIVALENT = Rule(
    "M_e", "The same, with axial force and shear", with_coefficients(EQUIVALENT_MOMENT), MOMENT, SOURCE, **_KINDS
)


@dataclass(frozen=True)
class Sizes:
    """Of one bracket, or as arrays of many."""

    n: Values
    t: Values
    f_y: Values | Calculation
    E: Values
    a: Values  # from the inside corner to the end of a leg
    b: Values
    d_s: Values
    l_b: Values
    h_b: Values

    @classmethod
    def stacked(cls, each: Sequence["Sizes"]) -> "Sizes":
        rows = [[getattr(value, "value", value) for value in vars(own).values()] for own in each]
        return cls(*np.array(rows, dtype=float).T)


def resistance(sizes: Sizes, geometry: JointGeometry, sense: Sense) -> Calculation:
    """Nominal. Each member is taken as if both were like it, and the lower result governs."""
    first = _on_member(sizes, geometry, 0, sense)
    if len(set(zip(geometry.sections, geometry.restraints, strict=True))) == 1:
        return first
    second = _on_member(sizes, geometry, 1, sense)
    if first.verified is second.verified is True and not np.ndim(first.value):
        return min(first, second, key=lambda moment: moment.value)
    return LOWER(M_1=first, M_2=second)


def direct_forces(first: Actions, second: Actions) -> dict[str, Values]:
    """The greater compression, tension and shear at the two bolt groups, as EQUIVALENT takes them."""
    return {
        "N_c": np.maximum(-np.minimum(first.axial, second.axial), 0),
        "N_t": np.maximum(np.maximum(first.axial, second.axial), 0),
        "V": np.maximum(np.abs(first.shear), np.abs(second.shear)),
    }


def inputs(sizes: Sizes, geometry: JointGeometry, end: int) -> dict[str, Values]:
    """What the equations and their ranges take, for the member at one end."""
    section, held = geometry.sections[end], geometry.restraints[end]
    h, own, tip = section.depth, section.drawn, geometry.inner_corner(sizes.b) + sizes.a
    L_f = L_p = USUAL_BRACE * h
    if held is not None:
        L_f, L_p = (np.clip(distance - tip, 0, FURTHEST * h) for distance in (held.fly_brace, held.purlin_spacing))
    member = {"n_m": section.count, "h": h, "t_m": section.thickness, "I_y": own.iyy, "J": own.j, "I_w": own.cw}
    member["b_f"] = section.single.left + section.single.right
    return vars(sizes) | member | {"theta": geometry.turn, "pitch": geometry.pitch, "L_f": L_f, "L_p": L_p}


def family_of(geometry: JointGeometry, end: int, sense: Sense) -> str:
    return f"{'paired' if geometry.sections[end].back_to_back else 'single'} {sense}"


def _on_member(sizes: Sizes, geometry: JointGeometry, end: int, sense: Sense) -> Calculation:
    known = inputs(sizes, geometry, end)
    for rule, names in _rules(family_of(geometry, end, sense)):
        known[rule.symbol] = rule(**{name: known[name] for name in names})
    moment: Calculation = known["M_n"]
    return moment.unverified_for(NO_LIPPED_CHANNEL, not is_lipped_channel(geometry.sections[end]))


@cache
def _rules(family: str) -> list[tuple[Rule, tuple[str, ...]]]:
    """Each with the names that it needs. The first carries all the ranges."""
    rules: list[tuple[Rule, tuple[str, ...]]] = []
    for symbol, equation in EQUATIONS.items():
        formula, ranges = with_coefficients(equation, family), () if rules else RANGES
        rule = Rule(symbol, _TITLES[symbol], formula, _KIND_BY_LETTER[symbol[0]], SOURCE, ranges, **_KINDS)
        rules.append((rule, variables(" + ".join([formula, *(bounds.expression for bounds in ranges)]))))
    return rules
