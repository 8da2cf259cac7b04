"""Cold-formed brackets between the webs of two members, at an apex or at the eaves."""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import cos, degrees, pi, radians, sin
from typing import Literal, Self

import numpy as np

from coldframe.calculation import Calculation, Comparison, choose
from coldframe.errors import InputError
from coldframe.joints.bolted_web import BoltedWeb, Corner
from coldframe.joints.bracket_rules import EQ_2_1, EQ_6_5, OTHERWISE, Design, apex_resistance, eaves_resistance
from coldframe.joints.brackets import strength
from coldframe.joints.corner_buckling import USUAL_BRACE
from coldframe.joints.joint import JointGeometry, Outline, Sense, worse_sense
from coldframe.joints.legs import CLOSING, FREE_EDGE, OPENING, OUTER_EDGES, Legs, design_resistances
from coldframe.standards.factors import Factor
from coldframe.standards.protocol import Actions, Standard

Stiffeners = Literal["top-and-bottom", "bottom", "top", "none"]
SHALLOWEST_STIFFENER = {"apex": 65.0, "eaves": 20.0}  # in the tests of Paul 2025, Tables 4-1 and 5-1
SPARE_LENGTH, SPARE_DEPTH = 150.0, 125.0  # the most by which a published bracket is larger than its bolt group
STRETCH = 1 / 6  # of the depth: how far beyond their place the eaves bolts of Frames A and B stand
STEEPEST = radians(20)  # twice the steepest test
CONDITIONS = (
    "The weld that joins the bracket's outer stiffeners across its corner, and the purlin or eaves strut that holds "
    "that corner sideways. The rule for brackets presumes both."
)
SCREWED = "The rule for brackets was fitted to bolted joints. Screws are taken to hold the bracket as bolts would."
USUAL_BRACES = (
    f"A fly brace on each member within {USUAL_BRACE:g} depths of the bracket's end, which its rule presumes. "
    "Give another distance as `restraint` in [simulation]."
)


@dataclass(frozen=True, kw_only=True)
class Bracket(Legs):
    """Each bolt group is centred on a side of the triangle.

    The top stiffener runs along the outer edges and the bottom stiffener along the triangle's free edge.
    """

    type = "bracket"
    check = "bracket", "Bracket"
    restraint: Literal["full", "partial"] = "partial"
    stiffeners: Stiffeners = "top-and-bottom"
    stiffeners_stated: bool = True  # by the user, as against taken by default
    stiffener_depth: float | None = None
    equation: Literal["6.5", "2.1"] = "6.5"  # for a fully restrained apex bracket
    strength_rule: Literal["fitted", "paul"] = "fitted"

    def lip(self, geometry: JointGeometry) -> float:
        """The stiffeners' depth."""
        return self.stiffener_depth or max(SHALLOWEST_STIFFENER[geometry.position], min(80.0, self.depth / 4))

    def least_stiffened(self, geometry: JointGeometry) -> Self:
        """A shell test gains from every stiffener. Unless they are stated, it gets the one of the tested brackets."""
        if self.stiffeners_stated or self.restraint != "full":
            return self
        return replace(self, stiffeners="top" if geometry.position == "apex" else "bottom")

    def centre(self, geometry: JointGeometry, end: int) -> float:
        return self._natural_centre(geometry) if self.offset is None else self.offset

    def _natural_centre(self, geometry: JointGeometry) -> float:
        return geometry.inner_corner(self.depth) + self.length / 2

    def _tip(self, geometry: JointGeometry) -> float:
        return max(self.centre(geometry, 0), self._natural_centre(geometry)) + self.length / 2

    def bolted_web(self, geometry: JointGeometry, end: int) -> BoltedWeb:
        return _bolted_web(self, geometry, end)

    def outline(self, geometry: JointGeometry) -> Outline:
        folded = OUTER_EDGES * ("top" in self.stiffeners) + FREE_EDGE * ("bottom" in self.stiffeners)
        return self.legs(geometry, self._tip(geometry), folded, self.lip(geometry))

    def sizes(self, geometry: JointGeometry, standard: Standard | None = None) -> strength.Sizes:
        """A `standard` may cut the steel's yield stress. A group counts as deep as it is toward the bracket's end."""
        outer_third = self.bolts.x >= self.bolts.x.max() - self.bolts.length / 3
        plates, steel = self.plates, self.plates.material
        return strength.Sizes(
            n=plates.count,
            t=plates.thickness,
            f_y=standard.stresses(steel, plates.thickness)[0] if standard else steel.fy,
            E=steel.E,
            a=self._tip(geometry) - geometry.inner_corner(self.depth),
            b=self.depth,
            d_s=self.lip(geometry),
            l_b=max(self.bolts.length, 1.0),
            h_b=max(float(np.ptp(self.bolts.y[outer_third])), 1.0),
        )

    def resistance(self, geometry: JointGeometry, sense: Sense) -> Calculation:
        return self.nominal_resistance(geometry, sense, None)

    def nominal_resistance(self, geometry: JointGeometry, sense: Sense, standard: Standard | None) -> Calculation:
        if own := self.own_resistance(geometry, sense, self.length, self.depth):
            return own
        if self.strength_rule == "paul":
            return self.published_resistance(geometry, sense)
        return self.fitted_resistance(geometry, sense, standard)

    def fitted_resistance(self, geometry: JointGeometry, sense: Sense, standard: Standard | None) -> Calculation:
        moment = strength.resistance(self.sizes(geometry, standard), geometry, sense)
        reason = f"coldframe's rule for brackets is for top and bottom stiffeners; fold both, {OTHERWISE}"
        return moment.unverified_for(reason, self.stiffeners != "top-and-bottom")

    def factored(self, nominal: Calculation, standard: Standard) -> Calculation:
        if nominal.rule.source != strength.SOURCE:
            return super().factored(nominal, standard)
        return self.fitted_factor(standard).apply(nominal, standard.form)

    def fitted_factor(self, standard: Standard) -> Factor:
        return self.factor(standard, strength.FACTORS.under(standard, "", strength.SOURCE))

    @property
    def by_fitted_rule(self) -> bool:
        """In either sense."""
        return self.strength_rule == "fitted" and None in (self.tested.opening, self.tested.closing)

    def plate_actions(self, geometry: JointGeometry, actions: Actions) -> tuple[Actions, ...]:
        """`actions` are the rafter's, with a shear that raises the moment toward the corner. Statics gives the rest."""
        if not self.by_fitted_rule:
            return self.end_actions(geometry, actions)
        N, V, M = actions.axial, np.copysign(actions.shear, actions.moment), actions.moment
        along, across = N * cos(geometry.turn) + V * sin(geometry.turn), V * cos(geometry.turn) - N * sin(geometry.turn)
        return Actions(along, across, M + self.centre(geometry, 0) * (V + across)), actions

    def plate_checks(
        self, geometry: JointGeometry, standard: Standard, ends: tuple[Actions, ...]
    ) -> dict[str, Comparison]:
        if not self.by_fitted_rule:
            return super().plate_checks(geometry, standard, ends)
        first, second = ends
        forces = strength.direct_forces(first, second)
        moments = [rule(M_1=first.moment, M_2=second.moment) for rule in (OPENING, CLOSING)]
        opening, closing = (strength.EQUIVALENT(M=moment, b=self.depth, **forces) for moment in moments)
        resists_opening, resists_closing, source = design_resistances(self, geometry, standard)
        is_opened = np.greater(moments[0].value, 0)
        is_closed = np.greater(moments[1].value, 0) | ~is_opened
        opens, capacity = worse_sense(
            opening.value * is_opened, closing.value * is_closed, resists_opening, resists_closing
        )
        name, title = self.check
        return {name: Comparison(title, choose(opens, opening, closing), capacity, source)}

    def published_resistance(self, geometry: JointGeometry, sense: Sense) -> Calculation:
        """By the rules that Paul 2025 collects."""
        plates, top = self.plates, self.stiffeners.startswith("top")
        held = self.restraint == "full"
        design = Design(
            self.length, self.depth, plates.thickness, plates.material.fy, geometry.pitch, plates.count, held, top
        )
        if geometry.position == "apex":
            moment = apex_resistance(design, sense, EQ_2_1 if self.equation == "2.1" else EQ_6_5)
            moment = moment.unverified_for("the apex bracket rules presume a top stiffener; add one", not top)
            reason = "a closing moment compresses the apex bracket's bottom edge, which has no stiffener; add one"
            moment = moment.unverified_for(reason, sense == "closing" and self.stiffeners == "top")
        else:
            moment = eaves_resistance(design, sense)
            moment = moment.unverified_for(
                "the eaves bracket rules presume a bottom stiffener; add one", "bottom" not in self.stiffeners
            )
            moment = moment.unverified_for(
                f"no bracket rule covers an eaves sharper than a right angle; {OTHERWISE}",
                geometry.turn > pi / 2 + 1e-9,
            )
        shallowest = SHALLOWEST_STIFFENER[geometry.position]
        shallow = self.lip(geometry) < shallowest
        moment = moment.unverified_for(
            f"the bracket's stiffener is shallower than any tested ({shallowest:g} mm); make it that deep", shallow
        )
        spare = self.length - self.bolts.length - SPARE_LENGTH, self.depth - self.bolts.depth - SPARE_DEPTH
        reason = (
            f"the bracket rules presume a bolt group within {SPARE_LENGTH:g} mm of the bracket's length "
            f"and {SPARE_DEPTH:g} mm of its depth; spread the bolts, {OTHERWISE}"
        )
        moment = moment.unverified_for(reason, max(spare) > 1e-6)
        reason = f"no bracket rule is trusted at a pitch over {degrees(STEEPEST):g}°; {OTHERWISE}"
        moment = moment.unverified_for(reason, geometry.pitch > STEEPEST + 1e-9)
        stretched = self.centre(geometry, 0) > self._natural_centre(geometry) + STRETCH * self.depth
        return moment.unverified_for(
            "the offset puts the bolt groups beyond a bracket of this length and depth; lengthen the bracket", stretched
        )

    def not_checked(self, geometry: JointGeometry) -> tuple[str, ...]:
        if self.by_fitted_rule:
            return (CONDITIONS, USUAL_BRACES) if None in geometry.restraints else (CONDITIONS,)
        return ("Axial force and shear in the brackets: their rules are for pure bending.",)

    def warnings(self, geometry: JointGeometry) -> tuple[str, ...]:
        if self.strength_rule == "fitted":
            return (SCREWED,) if self.by_fitted_rule and self.bolts.bolt.screw else ()
        found, held = [], self.restraint == "full"
        if not held and geometry.pitch > radians(10.01):
            found.append(
                "The rules for partially restrained brackets take no account of pitch; no test was steeper than 10°."
            )
        if held and geometry.position == "eaves" and self.length > 410 and self.tested.closing is None:
            found.append(
                "For a fully restrained eaves bracket 710 mm long, the closing rule lies 17% above Paul's shell model."
            )
        return tuple(found)


@lru_cache(maxsize=1024)
def _bolted_web(bracket: Bracket, geometry: JointGeometry, end: int) -> BoltedWeb:
    if bracket.plates.count == 2 and not geometry.sections[end].back_to_back:
        raise InputError("a single channel is bolted to one bracket; give count = 1", "count")
    by_rule = bracket.restraint == "full" and bracket.strength_rule == "paul" and bracket.tested.closing is None
    if by_rule and bracket.resistance(geometry, "closing").value <= 0:  # Eq. 2.6 turns negative past b / a = 3.47
        raise InputError("the closing rule gives no resistance to a bracket so short for its depth", "length")
    bolts, half, held = bracket.bolts, bracket.length / 2, geometry.restraints[end]
    fly_brace = None if held is None else held.fly_brace
    corner = Corner(geometry.turn, bracket.length, bracket.centre(geometry, end) + half, fly_brace)
    return BoltedWeb(
        geometry.sections[end],
        bolts,
        bracket.plates,
        plate_depth=bracket.depth,
        plate_end=half - float(bolts.x.max()),
        member_end=bolts.end_distance or half + float(bolts.x.min()),
        tested=bracket.tested,
        reduction=bracket.reduction,
        corner=corner if bracket.restraint == "partial" else None,
    )
