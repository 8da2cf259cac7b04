"""A cleat that pins one member to another: flat plates in the frame's plane, bolted to both webs.

The frame is analysed with its pin where the axes meet. The carried member stops short of that point, so its bolts take
the shear times their distance from it as a moment. The other member's bolts are given the same moment, since the
true hinge may lie anywhere between the two groups.
"""

from dataclasses import dataclass
from math import atan2, cos, hypot, pi, sin, tan
from typing import ClassVar, Literal

import numpy as np

from coldframe.calculation import Values
from coldframe.errors import InputError
from coldframe.joints.bolted_web import BoltedWeb, Plates
from coldframe.joints.bolts.bolt_checks import detailing_checks
from coldframe.joints.bolts.bolt_group import BoltGroup, Point
from coldframe.joints.fit.clashes import TOUCHING, Clash
from coldframe.joints.fit.polygons import Polygon, overlap
from coldframe.joints.joint import GAP, IdealJoint
from coldframe.joints.pins.bolted_end import (
    Checks,
    Strip,
    bolted_web_on,
    end_checks,
    end_distance,
    nuts_on_web,
    retitled,
    web_check,
)
from coldframe.materials import DENSITY
from coldframe.sections.section import Section
from coldframe.standards.protocol import Actions, Standard

SWAY = 1.2  # the effective length of a plate that is clamped at both ends and free to sway, over its length
HINGED = 2.0  # the same, where one line of bolts in a single web is all that holds an end
FLATTEST = 0.05  # rad: members that meet more sharply than this lie along each other
BESIDE_END, WITHIN_END = 1.5, 1.8  # in diameters, from a bolt to a member's end: outside it, and inside it
SUPPORT = "support_"  # starts the names of the checks in the supporting member


@dataclass(frozen=True)
class Meeting:
    """Two members at a pin. The origin is the pin, and the carried member runs along x.

    `angle` turns x anticlockwise into the supporting member's axis. That member runs through the pin, unless both
    `stop_short`.
    """

    carried: Section
    supporting: Section
    angle: float
    stop_short: bool = False  # as two rafters at an apex
    standoff: float = 0.0  # how much farther than usual the carried member stops, to clear the plates of a joint
    ends: tuple[Point, ...] = ()  # at such a joint: the nearest point on the line of each of its members' cut ends


@dataclass(frozen=True, kw_only=True)
class PinCleat(IdealJoint):
    """Without `plates`, two single members are bolted back to back by one group at the pin."""

    is_cleat: ClassVar[bool] = True
    type: Literal["pinned"] = "pinned"
    plates: Plates | None
    bolts: BoltGroup  # in the carried member
    support_bolts: BoltGroup | None = None  # in the supporting member, where they are not the same

    @property
    def groups(self) -> tuple[BoltGroup, ...]:
        return (self.bolts, self.support_bolts or self.bolts) if self.plates else (self.bolts,)

    def cut(self, meeting: Meeting) -> float:
        """From the pin to the carried member's square end, which clears the other member."""
        if self.plates is None:
            return float(self.bolts.x.min()) - end_distance(self.bolts)
        if meeting.stop_short:
            deepest = max(meeting.carried.depth, meeting.supporting.depth)
            return deepest / 2 * abs(tan((pi - meeting.angle) / 2)) + GAP / 2
        across = meeting.supporting.depth / 2 + meeting.carried.depth / 2 * abs(cos(meeting.angle)) + GAP
        return (across + meeting.standoff) / max(abs(sin(meeting.angle)), FLATTEST)

    def centres(self, meeting: Meeting) -> tuple[float, ...]:
        """From the pin to each group's centre, along its own member."""
        if self.plates is None:
            return (0.0,)
        carried, supporting = (self.cut(meeting) + end_distance(own) - float(own.x.min()) for own in self.groups)
        return carried, supporting if meeting.stop_short else 0.0

    def bolted_webs(self, meeting: Meeting) -> tuple[BoltedWeb, ...]:
        """Raises InputError if the bolts do not fit."""
        if self.plates:
            sections = meeting.carried, meeting.supporting
            return tuple(
                bolted_web_on(own, group, self.plates) for own, group in zip(sections, self.groups, strict=True)
            )
        other = meeting.supporting
        if any(own.closed or own.count > 1 for own in (meeting.carried, other)):
            raise InputError("only two single open sections can be bolted back to back; give the cleat a thickness")
        return (bolted_web_on(meeting.carried, self.bolts, Plates(other.thickness, other.material, 1)),)

    def clashes(self, meeting: Meeting) -> tuple[Clash, ...]:
        """Why it cannot be put together."""
        in_support = self.groups[-1] if self.plates else self._turned(meeting)
        found = (
            nuts_on_web(meeting.carried, self.bolts, "carried member"),
            nuts_on_web(meeting.supporting, in_support, "supporting member"),
            self._at_ends(meeting),
            self._on_flanges(meeting),
        )
        return tuple(clash for clash in found if clash.overlap > TOUCHING)

    def _at_ends(self, meeting: Meeting) -> Clash:
        """A bolt through a joint's plates must miss each member's end, or go through its web well inside that end."""
        d, holes = self.groups[-1].bolt.diameter, self.holes(meeting)[self.bolts.count :]
        inside = ((x * u + y * v) / hypot(u, v) - hypot(u, v) for u, v in meeting.ends for x, y in holes)
        depth = max((min(own + BESIDE_END * d, WITHIN_END * d - own) for own in inside), default=0.0)
        remedy = "change the depth of support_bolts, or give the lean-to a drop"
        return Clash("its bolts meet the cut end of a member of the eaves", depth, remedy)

    def _on_flanges(self, meeting: Meeting) -> Clash:
        """At an eaves of single channels the plate lies over their webs, and must miss the ends of their flanges."""
        depth, half = 0.0, meeting.supporting.depth / 2
        for u, v in meeting.ends if self.plates and not meeting.supporting.back_to_back else ():
            start, angle = hypot(u, v), atan2(v, u)
            for level in (-half, half - meeting.supporting.thickness):
                far, top = start + 2 * half, level + meeting.supporting.thickness
                flange = tuple(_turn(own, angle) for own in ((start, level), (far, level), (far, top), (start, top)))
                depth = max(depth, overlap(self.outline(meeting), flange))
        remedy = "make its bolts' groups shallower, or give the lean-to a drop"
        return Clash("its plate runs into a flange of a member of the eaves", depth, remedy)

    def checks(self, meeting: Meeting, standard: Standard, axial: Values, shear: Values) -> Checks:
        """Under the carried member's tension, and its shear as dM/dx away from the pin."""
        bolted_webs, arms = self.bolted_webs(meeting), self.centres(meeting)
        yield from end_checks(bolted_webs[0], standard, Actions(axial, shear, shear * arms[0]))
        along = axial * cos(meeting.angle) - shear * sin(meeting.angle)
        across = axial * sin(meeting.angle) + shear * cos(meeting.angle)
        if self.plates is None:  # the supporting web is the bolts' plate, so only its buckling is left to check
            web = web_check(meeting.supporting, standard, Actions(-np.abs(along), across / 2, 0 * across))
            yield SUPPORT + "member", retitled(web, "in the support")
            return
        moment = np.maximum(np.abs(shear) * arms[0], np.abs(across) * arms[1])
        # A member that runs through the pin is pulled on one side of its bolts, whichever way they push.
        # Its web takes half of the shear to each side here, and the frame checks it under the true shear on each.
        in_support = Actions(-along if meeting.stop_short else np.abs(along), across, moment)
        for name, comparison in end_checks(bolted_webs[1], standard, in_support, 1 if meeting.stop_short else 2):
            yield SUPPORT + name, retitled(comparison, "in the support")
        narrower = min(bolted_webs, key=lambda bolted_web: bolted_web.plate_depth)
        clamped = all(bolted_web.webs == 2 or bolted_web.bolts.columns > 1 for bolted_web in bolted_webs)
        yield from Strip(narrower, (SWAY if clamped else HINGED) * self.free_length(meeting)).checks(
            standard, Actions(axial, shear, moment)
        )

    def detailing(self, meeting: Meeting, standard: Standard) -> Checks:
        carried, *supporting = (detailing_checks(bolted_web, standard) for bolted_web in self.bolted_webs(meeting))
        yield from carried.items()
        for checks in supporting:
            yield from ((SUPPORT + name, retitled(own, "in the support")) for name, own in checks.items())

    def holes(self, meeting: Meeting, margin: bool = False) -> list[Point]:
        """Every bolt; or with `margin`, the corners of a square round each that reaches the plate's edge."""
        points = []
        for group, centre, angle in zip(self.groups, self.centres(meeting), (0.0, meeting.angle), strict=False):
            e = end_distance(group)
            shifts = [(e, e), (e, -e), (-e, e), (-e, -e)] if margin else [(0.0, 0.0)]
            points += [_turn((centre + x + u, y + v), angle) for x, y in group.positions for u, v in shifts]
        return points

    def outline(self, meeting: Meeting) -> Polygon:
        return _hull(self.holes(meeting, margin=True))

    def mass(self, meeting: Meeting) -> float:
        """Of the plates, in kg."""
        if self.plates is None:
            return 0.0
        x, y = np.array(self.outline(meeting)).T
        area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
        return float(area) * self.plates.thickness * self.plates.count * DENSITY

    def held_length(self, meeting: Meeting) -> float:
        """From the pin to the flange of a supporting pair, whose webs hold one plate between them. Otherwise zero."""
        if meeting.supporting.back_to_back and self.plates and self.plates.count == 1 and not meeting.stop_short:
            return meeting.supporting.depth / 2 / max(abs(sin(meeting.angle)), FLATTEST)
        return 0.0

    def free_length(self, meeting: Meeting) -> float:
        """Between the two groups' nearest bolts, less what the supporting member holds."""
        inner = [
            centre + float(group.x.min()) for group, centre in zip(self.groups, self.centres(meeting), strict=True)
        ]
        return sum(inner) if meeting.stop_short else inner[0] - self.held_length(meeting)

    def _turned(self, meeting: Meeting) -> BoltGroup:
        """The one group of a direct lap, in the supporting member's axes."""
        return BoltGroup(
            self.bolts.bolt, tuple(_turn(own, -meeting.angle) for own in self.bolts.positions), "coordinates"
        )


def _turn(point: Point, angle: float) -> Point:
    return point[0] * cos(angle) - point[1] * sin(angle), point[0] * sin(angle) + point[1] * cos(angle)


def _hull(points: list[Point]) -> Polygon:
    """The convex hull, anticlockwise, by Andrew's monotone chain."""
    hull: list[Point] = []
    for run in (sorted(points), sorted(points, reverse=True)):
        chain: list[Point] = []
        for x, y in run:
            while len(chain) > 1:
                (x_1, y_1), (x_2, y_2) = chain[-2:]
                if (x_2 - x_1) * (y - y_1) - (y_2 - y_1) * (x - x_1) > 1e-6:
                    break
                chain.pop()
            chain.append((x, y))
        hull += chain[:-1]
    return tuple(hull)
