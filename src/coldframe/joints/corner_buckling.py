"""What a member loses beside its bolts because its brackets are not rigid.

The brackets and both members buckle sideways together, which bends the web where it is weakest. A rule for the brackets
alone and one for a member on a rigid plate both lie above that.
"""

from collections.abc import Mapping

from coldframe.calculation import MECHANICS, Calculation, Rule, Values, ours
from coldframe.joints.beside_the_bolts import FITTED, evidence_of, factors_of
from coldframe.joints.bolted_web import BoltedWeb
from coldframe.kinds import ANGLE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, WARPING, Kind

SOURCE = ours("rule beside a bracket's bolts", evidence_of("corner", "whole corners, held as in a building"))
FACTORS = factors_of("corner")
# In member depths past the brackets. The study runs from 2 to 10, and a member that is longer buckles by itself.
# The usual one is for a joint whose restraints are not given.
NEAREST_BRACE, USUAL_BRACE, FURTHEST_BRACE = 2.0, 3.0, 10.0

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("L", "a", "h", "h_b", "l_b", "t", "t_p"), LENGTH),
    **{"E": STRESS, "G": STRESS, "I_y": INERTIA, "J": INERTIA, "C_w": WARPING, "theta": ANGLE},
}
MEMBER = Rule(
    "M_o",
    "Lateral buckling moment of the member, over the length L from the corner to a fly brace",
    "n * pi / L * sqrt(E * I_y * (G * J + pi**2 * E * C_w / L**2))",
    MOMENT,
    MECHANICS,
    **_KINDS,
)
ACROSS = Rule(
    "k_a",
    "Depth across the brackets' corner over the member's, with θ the turn between the members",
    "min(1 + a / h * sin(min(theta, pi / 2) / 2), 2.8)",
    NUMBER,
    SOURCE,
    **_KINDS,
)
HELD = Rule(
    "M_Rc", "Moment beside the bolts, on these brackets", "M_Rn / (1 + (M_Rn / M_cr)**3)**(1 / 3)", MOMENT, SOURCE
)
_PLATES = (
    "{D2} * E * n**{D9} * t**3 * (n_p * t_p**3 / (n * t**3))**{D3} * k_a**{D4} * (h_b / h)**{D5}"
    " * min(l_b / h, 2.6)**{D7} * (h / (100 * t))**{D8}"
)
_IN_SERIES = "(1 / ({D1} * M_o) + 1 / M_p)"


class Buckling:
    """The rules that hold fitted constants."""

    def __init__(self, constants: Mapping[str, float]) -> None:
        def rule(symbol: str, title: str, formula: str) -> Rule:
            return Rule(symbol, title, formula.format(**constants), MOMENT, SOURCE, **_KINDS)

        self.plates = rule("M_p", "Buckling moment of the brackets and the web on them", _PLATES)
        self.closing = rule("M_cr", "Buckling moment of the corner, closing", "1 / " + _IN_SERIES)
        self.opening = rule("M_cr", "Buckling moment of the corner, opening", "{D6} / " + _IN_SERIES)


BUCKLING = Buckling(FITTED)


def bracket_sizes(bolted_web: BoltedWeb) -> dict[str, float]:
    """What the rule needs of the brackets and their bolts. L runs from the corner to the fly brace that counts."""
    plates, bolts, corner, h = bolted_web.plates, bolted_web.bolts, bolted_web.corner, bolted_web.section.depth
    assert corner is not None
    past = USUAL_BRACE * h if corner.fly_brace is None else corner.fly_brace - corner.tip
    return {
        "L": corner.tip + min(max(past, NEAREST_BRACE * h), FURTHEST_BRACE * h),
        "a": corner.length,
        "theta": corner.turn,
        "n_p": plates.count,
        "t_p": plates.thickness,
        "h_b": max(bolts.depth, 1.0),
        "l_b": max(bolts.length, 1.0),
    }


def on_brackets(
    on_rigid_plate: Calculation,
    bolted_web: BoltedWeb,
    opens: bool,
    buckling: Buckling = BUCKLING,
    brackets: Mapping[str, Values] | None = None,
) -> Calculation:
    """The nominal moment beside the bolts, never above that `on_rigid_plate`. `brackets` has arrays of sizes to try."""
    section, sizes = bolted_web.section, dict(brackets or bracket_sizes(bolted_web))
    one, steel, h = section.drawn, section.material, section.depth
    M_o = MEMBER(n=section.count, L=sizes.pop("L"), E=steel.E, G=steel.G, I_y=one.iyy, J=one.j, C_w=one.cw)
    k_a = ACROSS(a=sizes.pop("a"), h=h, theta=sizes.pop("theta"))
    M_p = buckling.plates(E=steel.E, k_a=k_a, n=section.count, t=section.thickness, h=h, **sizes)
    return HELD(M_Rn=on_rigid_plate, M_cr=(buckling.opening if opens else buckling.closing)(M_o=M_o, M_p=M_p))
