"""How far the purlins, the girts and the gables stand from the frames' axes."""

from dataclasses import dataclass
from functools import cached_property
from math import dist

from coldframe.actions.envelope import Point, Surface, Vector
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.buildings.pieces.eaves import RoofEnd, roof_ends
from coldframe.buildings.pieces.records import moved
from coldframe.frames.frame import Frame, Member
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.joints.joint import GAP
from coldframe.sections.section import Section


def breadth(section: Section) -> tuple[float, float]:
    """How far a section reaches to each side of the back of its web: toward −x, and toward +x."""
    one = section.single
    if section.back_to_back or section.closed:
        half = (one.left + one.right) / (2 if section.closed else 1)
        return half, half
    behind = max(one.left - one.centroid[0] - section.thickness / 2, 0.0)
    return behind, one.left + one.right - behind


@dataclass(frozen=True, eq=False)
class Faces:
    """All the members of one surface have their outer flanges in one plane, which is its face."""

    building: Building
    frame: Frame

    def member(self, surface: Surface) -> Member:
        return self.frame.members[self.frame.graph.numbers[member_under(self.building.envelope, surface)]]

    @cached_property
    def frame_breadth(self) -> float:
        """Along the building, from a frame's plane to the farthest of its steel."""
        reaches = [max(breadth(section)) for section in self.frame.sections]
        for own in self.frame.connections:
            if isinstance(own.joint, PinnedBase | FixedBase):
                reaches.append(own.joint.cleat.core(own.geometry.sections[0]) / 2 + own.joint.cleat.outstand)
        return max(reaches) + GAP

    @cached_property
    def offsets(self) -> dict[Surface, float]:
        """From the frames' axes to each face."""
        return {surface: self._offset(surface) for surface in self.building.envelope.surfaces.values()}

    def _offset(self, surface: Surface) -> float:
        building = self.building
        return self.frame_breadth + building.depth_of(surface) if surface.kind == "gable" else building.face(surface)

    @property
    def roof_overhang(self) -> float:
        """The farthest that the sheeting runs past its outermost purlin, along the slope, to the face of a wall."""
        building = self.building
        roofs = [own for own in building.envelope.roofs if building.rows(own)]
        return max((self._overhang(end) for own in roofs for end in roof_ends(own, building.envelope)), default=0.0)

    def _overhang(self, end: RoofEnd) -> float:
        rows = self.building.rows(end.roof)
        to_purlin = dist(*end.roof.profile) - rows[-1].from_eaves if end.high else rows[0].from_eaves
        return to_purlin + self.building.overhang(end)

    @property
    def wall_upstand(self) -> float:
        """The farthest that a side wall's sheeting rises above its top girt, to the face of the roof."""
        building, upstands = self.building, [0.0]
        for end in (end for roof in building.envelope.roofs for end in roof_ends(roof, building.envelope)):
            rise, run = abs(end.roof.outward[0]) * (1 if end.high else -1), end.roof.outward[1]
            over_eaves = self.offsets[end.roof] * run + building.overhang(end) * rise
            upstands += [row.from_eaves + over_eaves for row in building.rows(end.wall)[:1]]
        return max(upstands)

    def behind(self, surface: Surface, point: Vector, section: Section) -> Vector:
        """The middle of a section whose outer flange is in the face, from a point on the frames' axes."""
        return moved(point, surface.outward, self.offsets[surface] - section.depth / 2)

    def in_wall(self, wall: Surface, point: Point, section: Section) -> Vector:
        """Likewise, from an x or a z along a wall, and a height."""
        at, height = point
        return self.behind(
            wall, (at, height, wall.z[0]) if wall.kind == "gable" else (wall.bounds.x[0], height, at), section
        )
