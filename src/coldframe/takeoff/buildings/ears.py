"""The part of a cleat that rises past the frame's flange, to the purlin, the girt or the header that it carries."""

from dataclasses import dataclass
from functools import cached_property
from math import floor
from typing import NamedTuple

from coldframe.buildings.pieces.eaves import ARM_FLANGE, ROOT, Arm
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.cleats.angle import AngleCleat
from coldframe.joints.joint import GAP
from coldframe.takeoff.buildings.lines import Crossing
from coldframe.takeoff.buildings.site import along_limb
from coldframe.takeoff.buildings.webs import Range
from coldframe.takeoff.frames.framing import in_plane
from coldframe.takeoff.frames.set_out import Limb
from coldframe.takeoff.parts.plates import Fold, Sheet

EAR_TIP = 28.0  # mm: an ear narrows to this, to pass inside the lip of a zed


class Corner(NamedTuple):
    """Of an outline. `fold` is that of the edge from it to the next."""

    point: Point
    fold: Fold | None = None


@dataclass(eq=False)
class Ear:
    """In the distances and the levels of the frame's member."""

    crossing: Crossing
    limb: Limb

    @property
    def cleat(self) -> AngleCleat:
        return self.crossing.spans[0].cleat

    @property
    def side(self) -> int:
        return self.crossing.station.cleat_side

    @cached_property
    def face(self) -> float:
        """Of the web that it lies against."""
        direction = in_plane(self.limb.direction) * self.side
        faces = (own.web.face(own.web.side(direction)) + direction * own.stands_back for own in self.crossing.spans)
        return self.side * max(self.side * along_limb(self.limb, (face[0], face[2]))[0] for face in faces)

    @cached_property
    def levels(self) -> dict[float, list[float]]:
        """Of the bolts in its face, by their y."""
        origin = float(in_plane(self.limb.start) @ in_plane(self.limb.outward))
        spans = sorted(self.crossing.spans, key=lambda span: -span.web.section.depth)
        return {self.crossing.bolts_at[span]: [level - origin for level in span.levels()] for span in spans}

    def height(self, least_edge: float) -> Range:
        """Of its face, which stays on the flat of each web."""
        origin = float(in_plane(self.limb.start) @ in_plane(self.limb.outward))
        levels = [level for own in self.levels.values() for level in own]
        top = min(
            span.web.flat(span.web.side(in_plane(self.limb.direction) * self.side))[1] for span in self.crossing.spans
        )
        bottom = min(span.web.level - span.web.section.depth / 2 for span in self.crossing.spans)
        low, high = (
            max(min(levels) - self.cleat.edge, bottom - origin),
            min(max(levels) + self.cleat.edge, top - origin),
        )
        return min(low, min(levels) - least_edge), max(high, max(levels) + least_edge)

    @property
    def extent(self) -> Range:
        ends = self.face, self.face + self.side * (self.cleat.tail_width + 3 * self.cleat.plate.thickness)
        return min(ends), max(ends)

    @property
    def middle(self) -> float:
        """Of its root, where bolts of its own would stand."""
        return sum(self.extent) / 2

    def root(self, sheet: Sheet, bolts: Range) -> Range:
        """Where it leaves a plate that spans those `bolts`: its edge toward the face, and its other edge."""
        near = self._behind_face(sheet)
        return near, near + self.side * self.cleat.tail_width

    def corners(self, sheet: Sheet, root: Range, top: float, face: Range, fold: Fold) -> list[Corner]:
        """From the far edge of its root, on the plate's `top`, round by its `face` to the near edge."""
        (near, far), (low, high) = root, face
        back = (far, top), (far, max(low, top + 1)), (near + self.side * self._tip(root, face), high)
        return [*map(Corner, back), *self._at_face(near, face, fold), Corner((near, top))]

    def _tip(self, root: Range, face: Range) -> float:
        """Its width at the top. It is less than usual where the sloping edge would meet a lip."""
        web, (near, far), (low, high) = self.crossing.spans[0].web, root, face
        side = web.side(in_plane(self.limb.direction) * self.side)
        lip = web.clear(side)[1] - float(in_plane(self.limb.start) @ in_plane(self.limb.outward))
        if not low < lip < high:
            return EAR_TIP
        width, to_lip = abs(far - near), web.reach(side) - abs(near - self.face) - 2 * web.section.thickness
        return min(max(floor(width - (width - to_lip) * (high - low) / (lip - low)), GAP), EAR_TIP)

    def _behind_face(self, sheet: Sheet) -> float:
        return self.face + self.side * (sheet.thickness if self.crossing.butts else sheet.setback)

    def _at_face(self, near: float, face: Range, fold: Fold) -> list[Corner]:
        """The face is folded from it, unless two ends butt there and it is welded on."""
        low, high = face
        if self.crossing.butts:
            return [Corner((near, high)), Corner((near, low))]
        return [Corner((self.face, high), fold), Corner((self.face, low)), Corner((near, low))]


@dataclass(eq=False)
class EavesEar(Ear):
    """The arm that reaches out from the rafter's end to an eaves purlin."""

    def _along(self, from_end: float) -> float:
        return self.crossing.station.distance + self.side * (self.arm.beyond + from_end)

    @property
    def arm(self) -> Arm:
        assert self.crossing.station.arm is not None
        return self.crossing.station.arm

    @property
    def extent(self) -> Range:
        ends = self.face, self._along(ROOT[1])
        return min(ends), max(ends)

    @property
    def middle(self) -> float:
        return self._along(sum(ROOT) / 2)

    def root(self, sheet: Sheet, bolts: Range) -> Range:
        """Over the outermost bolts, if they are farther out than its usual place and the purlin leaves room."""
        wanted = min(self.side * own for own in (*bolts, self._along(ROOT[0])))
        near = self.side * max(wanted, self.side * self.face + self.arm.tip_length)
        return near, near + self.side * self.arm.root_width

    def corners(self, sheet: Sheet, root: Range, top: float, face: Range, fold: Fold) -> list[Corner]:
        (near, far), arm, side, flange = root, self.arm, self.side, Fold(max(ARM_FLANGE, 3 * sheet.setback))
        web, behind = self.crossing.spans[0].web, self._behind_face(sheet)
        middle = web.level - float(in_plane(self.limb.start) @ in_plane(self.limb.outward))
        bottom, tip, narrow = middle - web.section.depth / 2, self.face + side * arm.tip_length, behind + side * EAR_TIP
        over, under = middle + arm.tip_depth / 2, middle - arm.tip_depth / 2
        corners = [Corner((far, top)), Corner((far, bottom + arm.depth), flange)]
        corners += map(Corner, [(tip, bottom + arm.depth), (tip, over), (narrow, over), (behind, face[1])])
        corners += [*self._at_face(behind, face, fold), Corner((narrow, under)), Corner((tip, under))]
        if side * (near - tip) > 4 * GAP:  # the lower flange stops short of the root, so that it can be folded
            end, relief = near - side * GAP, bottom + sheet.setback
            corners += [Corner((tip, bottom), flange), *map(Corner, [(end, bottom), (end, relief), (near, relief)])]
        return [*corners, Corner((near, top))]


def ear_at(crossing: Crossing, limb: Limb) -> Ear:
    return (EavesEar if crossing.station.arm else Ear)(crossing, limb)
