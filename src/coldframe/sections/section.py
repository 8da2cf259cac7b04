"""A cold-formed section: one folded sheet, alone or back to back with its mirror image."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from math import dist
from typing import Any, Self

import numpy as np

from coldframe.errors import InputError
from coldframe.materials import DENSITY, Material
from coldframe.sections.mesh import Floats, Ints, StripMesh, chain, flat_widths, trace
from coldframe.sections.properties import Properties, back_to_back, properties

MAX_WALLS = 100
# The properties that a user may give, each with the factor by which it may differ from that of the dimensions.
GIVEN_LIMITS = {"area": 1.25, "ixx": 1.25, "iyy": 1.25, "j": 2.0, "cw": 2.0}


@dataclass(frozen=True)
class Wall:
    """One flat of a section. `name` is the dimension that sets it: depth, flange, lip and so on."""

    name: str
    role: str  # web, flange, lip, stiffener, or plate where a polyline does not say


@dataclass(frozen=True)
class Section:
    """x runs across and y up, toward the outside of a frame. A channel has its web on x = 0 and opens toward +x.

    Sections are hashable and compare by geometry and material, so results can be cached on them.
    """

    shape: str
    corners: tuple[tuple[float, float], ...]  # the centreline as if its corners were sharp
    walls: tuple[Wall, ...]
    thickness: float
    inside_radius: float  # zero is a sharp corner
    material: Material
    back_to_back: bool = False
    fastener_spacing: float | None = None  # along a pair, between the fasteners that join its webs
    name: str = field(default="", compare=False)
    cold_work: bool = False  # whether to count the yield stress that the bends gain, where the standard allows it
    given: tuple[tuple[str, float], ...] = ()  # the user's own properties of one sheet, by their names in Properties
    # Only within a taper: a shallower and a deeper section of it, between whose buckling loads its own may be read.
    neighbours: tuple["Section", ...] = field(default=(), hash=False, repr=False)

    def __post_init__(self) -> None:
        if self.neighbours:  # they are sound, and it differs from them in depth alone
            return
        if not 0.2 <= self.thickness <= 25:
            raise InputError(f"{self.thickness:g} mm is outside 0.2 to 25 mm; check the unit", "thickness")
        if not self.inside_radius >= 0:
            raise InputError("must be zero or more", "inside_radius")
        if len(self.walls) > MAX_WALLS:
            raise InputError(f"{len(self.walls)} walls are more than the limit of {MAX_WALLS}", "points")
        for wall, width in zip(self.walls, self.wall_widths, strict=True):
            if not self.thickness / 4 <= width <= min(5000, 2000 * self.thickness):
                cause = f"a wall {width:.4g} mm wide cannot be folded from {self.thickness:g} mm sheet; check the unit"
                raise InputError(cause, wall.name)
        self._refuse_crossing()
        for wall, flat in zip(self.walls, self.flat_widths, strict=True):
            if flat < -1e-6:
                cause = f"the corners need {-flat:.3g} mm more than the {wall.role} has; lengthen `{wall.name}`"
                raise InputError(f"{cause} or reduce the radius", "inside_radius")

    def _refuse_crossing(self) -> None:
        """Walls may not cross, overlap or fold flat onto each other."""
        points = np.array(self.corners)
        start, along = points[:-1], np.diff(points, axis=0)
        to_points = points[None, :] - start[:, None]
        side = along[:, None, 0] * to_points[..., 1] - along[:, None, 1] * to_points[..., 0]
        straddles = side[:, :-1] * side[:, 1:] < 0
        share = np.clip(np.einsum("wpk,wk->wp", to_points, along) / (along**2).sum(axis=1)[:, None], 0, 1)
        touches = np.linalg.norm(to_points - share[..., None] * along[:, None], axis=2) < self.thickness / 5
        own = np.arange(len(start))
        touches[own, own] = touches[own, own + 1] = False
        for first, second in np.argwhere(np.triu(straddles & straddles.T, 2) | touches[:, :-1] | touches[:, 1:])[:1]:
            a, b = self.walls[first], self.walls[second]
            what = f"walls {first + 1} and {second + 1}" if a.role == "plate" else f"one {a.role} and a {b.role}"
            raise InputError(f"{what} cross or touch", b.name if b.role == "lip" else a.name)

    @property
    def closed(self) -> bool:
        """Whether its walls enclose a cell. Such a section has two webs, and `mesh` is no single chain."""
        return False

    @property
    def count(self) -> int:
        return 2 if self.back_to_back else 1

    @property
    def radius(self) -> float:
        """Of the corners' centreline."""
        return self.inside_radius + self.thickness / 2 if self.inside_radius > 0 else 0.0

    @cached_property
    def wall_widths(self) -> Floats:
        """Between the sharp corners of the centreline."""
        return np.hypot(*np.diff(np.array(self.corners), axis=0).T)

    @cached_property
    def flat_widths(self) -> Floats:
        return flat_widths(np.array(self.corners), self.radius)

    def mesh(self, divisions: int | Ints = 1, arc_strips: int = 12) -> StripMesh:
        """One sheet, with `divisions` strips on each flat and `arc_strips` to each right-angled corner."""
        counts = np.broadcast_to(divisions, len(self.walls))
        return chain(trace(np.array(self.corners), self.radius, counts, arc_strips), self.thickness)

    def outline(self) -> StripMesh:
        """One strip to a wall, with sharp corners."""
        return chain(np.array(self.corners), self.thickness)

    @cached_property
    def drawn(self) -> Properties:
        """The properties of one sheet, from its dimensions alone."""
        return _drawn(self)

    @cached_property
    def single(self) -> Properties:
        """The properties of one sheet, with the user's own in place of those drawn."""
        given: dict[str, Any] = dict(self.given)
        return replace(self.drawn, **given) if given else self.drawn

    def with_properties(self, given: Mapping[str, float]) -> Self:
        """One that is far from what the dimensions give belongs to another section, or is in another unit."""
        for key, value in given.items():
            if not 1 / GIVEN_LIMITS[key] <= (ratio := value / max(getattr(self.drawn, key), 1e-9)) <= GIVEN_LIMITS[key]:
                whose = "one sheet of the pair" if self.back_to_back else "the section"
                cause = f"this is {ratio:.3g} times what the dimensions give for {whose}"
                raise InputError(f"{cause}, and the limit is {GIVEN_LIMITS[key]:g} either way; check the unit", key)
        return replace(self, given=tuple(given.items()))

    @cached_property
    def properties(self) -> Properties:
        """The properties of the whole section."""
        return back_to_back(self.single) if self.back_to_back else self.single

    @property
    def depth(self) -> float:
        """Overall, outside."""
        return self.single.top + self.single.bottom

    @property
    def mass(self) -> float:
        """In kg per mm of length."""
        return self.properties.area * DENSITY

    def flipped(self) -> Self:
        """Upside down, for bending that puts the bottom in compression. A symmetric section gives itself."""
        level = min(y for _, y in self.corners) + max(y for _, y in self.corners)
        corners = tuple((x, level - y) for x, y in reversed(self.corners))
        if max(map(dist, corners, self.corners)) <= 1e-9:
            return self
        neighbours = tuple(own.flipped() for own in self.neighbours)
        return replace(self, corners=corners, walls=self.walls[::-1], neighbours=neighbours)


@lru_cache(maxsize=1024)
def _drawn(section: Section) -> Properties:
    """A study or a page builds the same section again and again."""
    return properties(section.mesh())
