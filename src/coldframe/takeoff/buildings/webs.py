"""A straight member outside the frames, and the room that its flanges leave on each side of its web."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf

from coldframe.joints.bolted_web import web_flats
from coldframe.joints.fit.clashes import WASHER
from coldframe.sections.section import Section
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.parts.assembly import Assembly
from coldframe.takeoff.parts.lengths import centreline, straight
from coldframe.takeoff.parts.pieces import Kind, Piece, Where
from coldframe.takeoff.parts.space import Vector, cross, placed, size, unit

Range = tuple[float, float]
CLEAR = 2.0  # mm, between a cleat and a lip


@dataclass(eq=False)
class Web:
    """`start` and `end` are on the back of its web at mid-depth, or half way between the webs of a pair.

    A `side` is 1 where its top flange points, which is along `opens`, and −1 behind it.
    """

    section: Section
    start: Vector
    end: Vector
    outward: Vector  # toward its top flange
    opens: Vector
    gap: float = 0.0  # between the webs of a pair
    pieces: Sequence[Piece] = ()

    @cached_property
    def along(self) -> Vector:
        return unit(self.end - self.start)

    def side(self, direction: Vector) -> int:
        return 1 if direction @ self.opens > 0 else -1

    def face(self, side: int) -> Vector:
        """A point on that face of its web."""
        t = self.section.thickness
        return self.start + self.opens * (side * (self.gap / 2 + t) if self.section.back_to_back else t * (side > 0))

    def reach(self, side: int) -> float:
        """Of its flanges, from that face."""
        return flange_reach(self.section, side)

    def clear(self, side: int) -> Range:
        """The levels along `outward` between which something may stand out from that face."""
        low, high = between_lips(self.section, side)
        return self.level + low, self.level + high

    def flat(self, side: int) -> Range:
        """Those between which a plate may lie against it."""
        (low, high), (lowest, highest) = _flat(self.section), between_lips(self.section, side)
        return self.level + (low if lowest > -inf else -inf), self.level + (high if highest < inf else inf)

    def for_bolts(self, bolt: Bolt) -> Range:
        (low, high), margin = _flat(self.section), WASHER * bolt.diameter / 2
        return self.level + low + margin, self.level + high - margin

    @property
    def level(self) -> float:
        return float(self.start @ self.outward)

    def add(
        self, assembly: Assembly, kind: Kind, where: Where, notes: Sequence[str] = (), nests_with: Sequence[Piece] = ()
    ) -> None:
        shape, pieces = straight(self.section, size(self.end - self.start)), []
        for side in (-1, 1) if self.section.back_to_back else (1,):
            along = cross(self.outward, self.opens * side)
            left = (self.start if along @ self.along > 0 else self.end) + self.opens * side * self.gap / 2
            pieces.append(assembly.add(kind, (shape, placed(left, along, self.outward)), where, notes, nests_with))
        self.pieces = pieces
        if self.section.back_to_back:
            assembly.pairs.append((pieces[0], pieces[1]))


@lru_cache(maxsize=256)
def flange_reach(section: Section, side: int) -> float:
    across, t = centreline(section)[:, 0], section.thickness
    return float(across.max() - t / 2 if side > 0 or section.back_to_back else t / 2 - across.min())


@lru_cache(maxsize=256)
def between_lips(section: Section, side: int) -> Range:
    t, side = section.thickness, 1 if section.back_to_back else side
    levels = [y for z, y in centreline(section).tolist() if side * (z - t / 2) > t]
    margin = t / 2 + CLEAR
    return max((y + margin for y in levels if y < 0), default=-inf), min(
        (y - margin for y in levels if y > 0), default=inf
    )


@lru_cache(maxsize=256)
def _flat(section: Section) -> Range:
    return max(web_flats(section), key=lambda flat: flat[1] - flat[0], default=(0.0, 0.0))


def common(*ranges: Range) -> Range:
    return max(low for low, _ in ranges), min(high for _, high in ranges)


def bolt_levels(room: Range, centre: float, count: int, pitch: float, bolt: Bolt) -> list[float]:
    """A line of bolts as near `centre` as the room allows. It closes up if it must, to 2.5 diameters at the least."""
    pitch = max(min(pitch, (room[1] - room[0]) / max(count - 1, 1)), 2.5 * bolt.diameter)
    half = (count - 1) * pitch / 2
    centre = min(max(centre, room[0] + half), room[1] - half)
    return [centre - half + number * pitch for number in range(count)]
