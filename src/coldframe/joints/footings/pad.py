"""A rectangular pad of plain concrete, cast against the soil."""

from dataclasses import dataclass

import numpy as np

from coldframe.calculation import MECHANICS, Calculation, Comparison, Rule, Source, Values, given
from coldframe.joints.footings.footing import CONCRETE_WEIGHT, UPLIFT, Footing, FootingLoads
from coldframe.joints.pins.bolted_end import Checks
from coldframe.joints.support_forces import SupportForces
from coldframe.kinds import FORCE, LENGTH, MOMENT, NUMBER, PRESSURE, STRESS, UNIT_WEIGHT, Kind
from coldframe.standards.anchors.anchor import Concrete
from coldframe.standards.footings.load_levels import Stabilising
from coldframe.standards.footings.soil import PRESUMED

_PLAIN = Source("EN 1992-1-1:2004", "12.3.1 and 12.9.3", confirmed=False)
_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("L", "B", "D", "a"), LENGTH),
    **dict.fromkeys(("P", "H", "H_z"), FORCE),
    **{"M": MOMENT, "f_c": STRESS, "gamma": UNIT_WEIGHT},
}


def _rule(symbol: str, title: str, formula: str, kind: Kind, source: Source = MECHANICS) -> Rule:
    return Rule(symbol, title, formula, kind, source, **_KINDS)


HOLDING_DOWN = _rule("G_s", "Stabilising weight", "k_G * W", FORCE)
PASSIVE = _rule("R_p", "Lateral bearing on one face", "k_S * S * B * D**2 / 2", FORCE, PRESUMED)
SLIDING = _rule("H_r", "Horizontal force", "sqrt(H**2 + H_z**2)", FORCE)
SLIDING_RESISTANCE = _rule("R_h", "Resistance to sliding", "max(mu * max(G_s + P, 0) + R_p, 0.001)", FORCE, PRESUMED)
# The soil against the leading face resists first, at a third of the depth above the base.
AT_UNDERSIDE = _rule(
    "M_u", "Moment about the middle of the underside", "abs(H * D - max(min(H, R_p), -R_p) * D / 3 - M)", MOMENT
)
OVERTURNING = _rule("M_o", "Overturning moment about the toe", "M_u + max(-P, 0) * L / 2", MOMENT)
RESTORING = _rule("M_s", "Restoring moment about the toe", "(G_s + max(P, 0)) * L / 2", MOMENT)
ON_SOIL = _rule("N", "Working load on the soil", "max(P + k_W * W, 1)", FORCE)
# The pressure is linear, and the soil takes no tension. A resultant at the toe or beyond it is held just inside.
OFF_CENTRE = _rule("e_r", "Eccentricity over the pad's size", "min(M_u / (N * L), 0.49)", NUMBER)
PEAK = _rule("k", "Peak over mean pressure", "1 + 6 * e_r if e_r <= 1 / 6 else 2 / (3 * (0.5 - e_r))", NUMBER)
PRESSURE_UNDER = _rule("q", "Greatest pressure on the soil", "k_x * k_z * N / (L * B)", PRESSURE)
# A cantilever from the column's axis, under the greatest pressure throughout or the whole load at its tip, or
# else hanging by its own weight. The 1.6 takes working loads to ultimate ones.
BENDING = _rule(
    "sigma",
    "Tension in the pad",
    "3 * 1.6 * max(min(q, 4 * N / (L * B)), gamma * D) * (a / (0.85 * D))**2",
    STRESS,
    _PLAIN,
)
TENSILE = _rule("f_td", "Design tensile strength", "0.8 * 0.7 * 0.3 * min(f_c, 50)**(2 / 3) / 1.5", STRESS, _PLAIN)


@dataclass(frozen=True, kw_only=True)
class Pad(Footing):
    type = "pad"
    length: Values  # in the frame's plane
    width: Values

    @property
    def area(self) -> Values:
        return self.length * self.width

    @property
    def concrete(self) -> Concrete:
        return Concrete(self.strength, self.depth, (self.length / 2,) * 2, (self.width / 2,) * 2)

    def checks(self, loads: FootingLoads, factors: Stabilising) -> Checks:
        forces, G_s = loads.ultimate, HOLDING_DOWN(k_G=factors.weight, W=self.weight)
        P, source = forces.vertical, factors.weight.rule.source
        yield "uplift", Comparison("Uplift", UPLIFT(P=P), G_s, source)
        if not self.tied:
            face = np.minimum(self.length, self.width) if np.any(forces.lengthwise) else self.width
            R_p = PASSIVE(k_S=factors.soil, S=self.soil.S, B=face, D=self.depth)
            resistance = SLIDING_RESISTANCE(mu=self.soil.mu, G_s=G_s, P=P, R_p=R_p)
            yield (
                "sliding",
                Comparison("Sliding", SLIDING(H=forces.horizontal, H_z=forces.lengthwise), resistance, PRESUMED),
            )
        in_plane, lengthwise = self._moments(forces, factors.soil)
        ways = {"overturning": (in_plane, self.length), "overturning_lengthwise": (lengthwise, self.width)}
        for name, (M_u, L) in ways.items():
            if name == "overturning" or np.any(forces.lengthwise):
                title = name.replace("_", " ").capitalize()
                yield name, Comparison(title, OVERTURNING(M_u=M_u, P=P, L=L), RESTORING(G_s=G_s, P=P, L=L), source)
        N = ON_SOIL(P=loads.working.vertical, k_W=loads.weight, W=self.weight)
        q, plan = self._pressure(loads, N), {"L": self.length, "B": self.width}
        yield "bearing", Comparison("Bearing at working loads", q, self.soil.q_a, MECHANICS)
        sigma = BENDING(
            q=q, N=N, **plan, gamma=CONCRETE_WEIGHT, D=self.depth, a=np.maximum(self.length, self.width) / 2
        )
        yield "bending", Comparison("Bending as plain concrete", sigma, TENSILE(f_c=self.strength), _PLAIN)

    def _moments(self, forces: SupportForces, k_S: Values) -> tuple[Calculation, Calculation]:
        """At the underside: in the frame's plane, and along the building."""

        def about(H: Values, M: Values, face: Values) -> Calculation:
            if self.tied:
                return given("M_u", AT_UNDERSIDE.title, np.abs(M), MOMENT, MECHANICS)
            return AT_UNDERSIDE(H=H, D=self.depth, M=M, R_p=PASSIVE(k_S=k_S, S=self.soil.S, B=face, D=self.depth))

        return about(forces.horizontal, forces.moment, self.width), about(forces.lengthwise, 0.0, self.length)

    def _pressure(self, loads: FootingLoads, N: Calculation) -> Calculation:
        in_plane, lengthwise = self._moments(loads.working, 1.0)
        k_x = PEAK.but(symbol="k_x")(e_r=OFF_CENTRE(M_u=in_plane, N=N, L=self.length))
        k_z: Values = 1.0
        if np.any(loads.working.lengthwise):
            k_z = PEAK.but(symbol="k_z")(e_r=OFF_CENTRE(M_u=lengthwise, N=N, L=self.width))
        return PRESSURE_UNDER(k_x=k_x, k_z=k_z, N=N, L=self.length, B=self.width)
