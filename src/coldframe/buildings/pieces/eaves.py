"""Where a roof ends on a wall, and the arms that carry an eaves purlin out to that wall's face.

An arm is part of a cleat. It rises from the rafter's web on its root, runs out as a channel that is nearly as deep as
the purlin, and narrows at its tip to pass the purlin's lips.
"""

from dataclasses import dataclass
from math import dist

from coldframe.actions.envelope import Envelope, Surface
from coldframe.joints.cleats.angle import Plate
from coldframe.joints.joint import GAP
from coldframe.materials import DENSITY
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section

LOWEST_STEP = 700.0  # mm: a wall over a lean-to that is any lower has no girt, and the roof's sheets run out over it
PAST_WALL = 50.0  # mm, of the roof's sheeting
GUTTER = 0.15  # N/mm: our allowance for an eaves gutter that is full of water
ROOT = 140.0, 340.0  # mm along the rafter from its end: the farthest in that an arm's root stands
ARM_FLANGE = 40.0  # mm
PAST_LIP = 3.0  # mm


@dataclass(frozen=True)
class RoofEnd:
    """On top of a wall. A mono-pitch roof has one at its `high` side too."""

    roof: Surface
    wall: Surface
    high: bool

    def to_wall_face(self, roof_face: float, wall_face: float) -> float:
        """Along the slope, from the end of the rafter's axis. Each face stands so far from the frames' axes."""
        rise, run = abs(self.roof.outward[0]), self.roof.outward[1]
        return (wall_face + roof_face * rise * (1 if self.high else -1)) / run


def roof_ends(roof: Surface, envelope: Envelope) -> list[RoofEnd]:
    walls = (own for own in envelope.surfaces.values() if own.kind == "side wall")
    return [
        RoofEnd(roof, wall, wall.side != roof.side)
        for wall in walls
        if max(wall.profile, key=lambda point: point[1]) in roof.profile
        and (wall.name.endswith("wall") or dist(*wall.profile) >= LOWEST_STEP)
    ]


@dataclass(frozen=True)
class Arm:
    """The web of its `purlin` stands so far `beyond` the end of the rafter's axis."""

    plate: Plate
    purlin: Section
    beyond: float

    @property
    def depth(self) -> float:
        return self.purlin.depth - GAP

    @property
    def length(self) -> float:
        """From the purlin to the root."""
        return self.beyond + ROOT[0]

    @property
    def root_width(self) -> float:
        return ROOT[1] - ROOT[0]

    @property
    def tip_length(self) -> float:
        return flange_width(self.purlin) + GAP

    @property
    def tip_depth(self) -> float:
        own = anatomy(self.purlin)
        lip = max((own.width_of(walls) for walls, _ in own.lips), default=0.0)
        return self.purlin.depth - 2 * (lip + self.purlin.thickness + PAST_LIP)

    @property
    def mass(self) -> float:
        """Besides that of a usual cleat."""
        area = (self.length + self.root_width) * (self.depth + 2 * ARM_FLANGE)
        return area * self.plate.thickness * DENSITY


def flange_width(section: Section) -> float:
    one = section.single
    return (one.left + one.right) / (2 if abs(one.ixy) > 0.02 * one.ixx else 1)
