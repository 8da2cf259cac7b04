"""The frames of a building once they stand, and the planes in which its cladding's supports lie."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from coldframe.actions.envelope import Surface
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.joint import GAP
from coldframe.sections.section import Section
from coldframe.takeoff.frames.framing import Framing
from coldframe.takeoff.frames.layers import Layers
from coldframe.takeoff.frames.set_out import Limb
from coldframe.takeoff.parts.assembly import Assembly
from coldframe.takeoff.parts.pieces import PIN_CLEAT
from coldframe.takeoff.parts.space import Vector, vector

OVER_FOLD = 4.0  # mm, from a bracket's fold to what passes over it


@dataclass(eq=False)
class Site:
    assembly: Assembly
    building: Building
    layers: Layers
    framings: tuple[Framing, ...]
    _offsets: dict[Surface, float] = field(default_factory=dict)

    def limb_under(self, surface: Surface) -> Limb:
        return self.layers.set_out.limbs[member_under(self.building.envelope, surface)]

    def offset(self, surface: Surface) -> float:
        """From the frames' axes to the plane in which all the outer flanges of a surface lie."""
        if surface not in self._offsets:
            self._offsets[surface] = self._clear_of_frame(surface) + self._deepest(surface)
        return self._offsets[surface]

    def in_wall(self, wall: Surface, at: float, height: float, section: Section) -> Vector:
        """The middle of a section whose outer flange is in that plane. `at` is an x in a gable, and otherwise a y."""
        on_axes = vector(at, wall.z[0], height) if wall.kind == "gable" else vector(wall.bounds.x[0], at, height)
        return on_axes + outward_of(wall) * (self.offset(wall) - section.depth / 2)

    @cached_property
    def breadth(self) -> float:
        """From a frame's plane to the farthest of its own steel."""
        framing = self.framings[0]
        pieces = [*(piece for own in framing.members.values() for piece in own), *framing.all_plates]
        corners = (piece.placement.place(flat.middle) for piece in pieces for flat in piece.shape.flats)
        return max(float(np.abs(own[:, 1] - framing.y).max()) for own in corners) + GAP / 4

    def _clear_of_frame(self, surface: Surface) -> float:
        if surface.kind == "gable":
            return self.breadth + GAP
        limb = self.limb_under(surface)
        stations = limb.first_cut.at, *limb.breaks, limb.last_cut.at
        levels = [limb.section_at(at).single.top + GAP for at in stations]
        for splice in (own for own in self.layers.set_out.splices if limb.name in own.limbs and own.kind != PIN_CLEAT):
            levels += [along_limb(limb, point)[1] + OVER_FOLD for point in splice.outline]
        return max(levels)

    def _deepest(self, surface: Surface) -> float:
        building, doors, walls = self.building, self.building.doors, self.building.walls
        depths = [lines.depth for lines in [building.lines(surface)] if lines]
        if doors and any(own.surface is surface for own in walls.headers):
            depths.append(doors.header.depth)
        if doors and doors.jamb and any(own.surface is surface for own in walls.jambs):
            depths.append(doors.jamb.depth)
        if surface.kind == "gable" and building.posts:
            depth, base = building.posts.section.depth, building.post_bases.get("post_base")
            depths.append(max(depth, (depth + base.length) / 2 if base else 0.0))
        return max(depths)


def outward_of(surface: Surface) -> Vector:
    x, up, along = surface.outward
    return vector(x, along, up)


def view_of(surface: Surface) -> str:
    """The drawing that shows it."""
    return (
        "roof" if surface.kind == "roof" else f"{'' if surface.name.endswith('wall') else 'upper '}{surface.side} wall"
    )


def along_limb(limb: Limb, point: Point) -> Point:
    """Its distance from the limb's start, and its level above the limb's axis."""
    x, y = point[0] - limb.start[0], point[1] - limb.start[1]
    return x * limb.direction[0] + y * limb.direction[1], x * limb.outward[0] + y * limb.outward[1]


def on_limb(limb: Limb, distance: float, level: float = 0.0) -> Point:
    x, y = (limb.start[i] + distance * limb.direction[i] + level * limb.outward[i] for i in (0, 1))
    return x, y
