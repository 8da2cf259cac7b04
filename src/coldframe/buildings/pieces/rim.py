"""The rim: the strips of cladding that lie beyond the outline of the frames' axes, on which the loads are derived.

The roof and the walls stand out from the axes on their purlins and girts, so each runs on to meet the next. A strip
takes the pressure at the edge that it extends.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import cos, dist, tan

from coldframe.actions.envelope import Envelope, Extent, Point, Side, Surface, Vector, X, Y
from coldframe.actions.patches import Patch
from coldframe.buildings.pieces.eaves import roof_ends

# In mm. No less is taken, so that a design's loads do not change as it tries one frame after another.
FRAME_DEPTH = 410.0  # that of the deepest section in the catalogues
FRAME_BREADTH = 150.0  # from an end frame's plane to its posts
AT_EDGE = 0.01


@dataclass(frozen=True)
class Strip:
    """For each length of the building: its force to the right and up, and its anticlockwise moment about its edge."""

    edge: Point
    right: float
    up: float
    moment: float


@dataclass(frozen=True, eq=False)
class Rim:
    """From the axes to the cladding of the roof, of each outermost side wall, and of the gables."""

    envelope: Envelope
    roof: float
    walls: Mapping[Side, float]
    gables: float

    def past_ends(self, along: Extent) -> tuple[float, float]:
        """How far a load over that length runs on past the first frame, and past the last."""
        return self.gables * (along[0] < AT_EDGE), self.gables * (along[1] > self.envelope.length - AT_EDGE)

    def strips(self, patch: Patch, across: Extent) -> Iterator[Strip]:
        """Beyond the part of a patch, on a roof or a side wall, that lies between those values of x or of y."""
        surface, (right, up, _) = patch.surface, patch.traction
        axis = X if surface.kind == "roof" else Y
        for edge, other in (surface.profile, surface.profile[::-1]):
            if across[0] - AT_EDGE < edge[axis] < across[1] + AT_EDGE and (width := self._width(patch, edge)):
                share = width * patch.taper[edge[X] > other[X]]
                x, y = ((end - start) / dist(edge, other) * width / 2 for start, end in zip(other, edge, strict=True))
                yield Strip(edge, share * right, share * up, share * (x * up - y * right))

    def _width(self, patch: Patch, edge: Point) -> float:
        """A pressure moves out square to its surface, so it has a strip at the ridge. A weight moves straight up."""
        surface, is_square = patch.surface, patch.direction in ("inward", "outward")
        if surface.kind == "roof" and edge == self.envelope.ridge:
            return self.roof * tan(surface.pitch) * is_square
        for end in (end for roof in self.envelope.roofs for end in roof_ends(roof, self.envelope)):
            wall, pitch = end.wall, end.roof.pitch
            if wall is self.envelope.wall(wall.side) and edge in wall.profile and edge in end.roof.profile:
                out = self.walls[wall.side]
                if surface is wall:
                    return self.roof / cos(pitch) + out * tan(pitch) * (1 if end.high else -1)
                return end.to_wall_face(self.roof * is_square, out)
        return 0.0

    def force(self, patch: Patch) -> Vector:
        """On all the strips round a patch of a roof or a side wall, in the frames' plane."""
        length = patch.region.z[1] - patch.region.z[0]
        beyond, strips = (
            sum(self.past_ends(patch.region.z)),
            list(self.strips(patch, patch.region[patch.surface.axes[0]])),
        )
        right = patch.force[X] * beyond / length + sum(own.right for own in strips) * (length + beyond)
        up = patch.force[Y] * beyond / length + sum(own.up for own in strips) * (length + beyond)
        return right, up, 0.0

    def beside(self, gable: Surface, strip: Extent) -> float:
        """The width that a strip of a gable gains at the building's corners."""
        left, right = gable.bounds.x
        return self.walls["left"] * (strip[0] < left + AT_EDGE) + self.walls["right"] * (strip[1] > right - AT_EDGE)

    @property
    def above(self) -> float:
        """The height that a gable gains."""
        return self.roof / cos(self.envelope.main_roofs[0].pitch)

    @property
    def in_words(self) -> str:
        return (
            f"The cladding is taken to stand {self.roof:.0f} mm outside the frames' axes on the roof, up to "
            f"{max(self.walls.values()):.0f} mm at the side walls and {self.gables:.0f} mm at the gables. The strips "
            "that this adds take the pressures at the edges beside them. The roof has no other overhang."
        )
