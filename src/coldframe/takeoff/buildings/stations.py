"""Where each purlin, girt and header crosses the frames. Each row stands where it was checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from coldframe.actions.envelope import Surface
from coldframe.buildings.pieces.eaves import Arm
from coldframe.buildings.rows import Row
from coldframe.buildings.walls import Rail
from coldframe.frames.graph import spoken
from coldframe.joints.cleats.angle import TAIL_WIDTH
from coldframe.joints.joint import GAP
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.takeoff.buildings.site import Site, along_limb
from coldframe.takeoff.buildings.webs import Range, flange_reach

MOVED = "The {} stands {:.0f} mm clear of its opening, so that its cleats miss others."


@dataclass(frozen=True)
class Station:
    """Of the back of a web, along the frames' member. Its top flange points that way if `opens` is 1."""

    distance: float
    opens: int
    section: Section
    arm: Arm | None = None  # of an eaves purlin
    inward: int = 0  # the way from it to the rafter

    @property
    def cleat_side(self) -> int:
        """A cleat must pass the inner flange, so it is behind a channel and under the top flange of a zed."""
        if self.arm:
            return self.inward
        return self.opens if anatomy(self.section).family == "zed" else -self.opens

    def extent(self, cleat_width: float) -> Range:
        ends = [self.opens * (flange_reach(self.section, 1) + self.section.thickness), self.cleat_side * cleat_width]
        ends.append(-self.opens * flange_reach(self.section, -1))
        return self.distance + min(ends), self.distance + max(ends)


class Stations:
    """Of one roof or side wall."""

    def __init__(self, site: Site, surface: Surface) -> None:
        building, lines = site.building, site.building.lines(surface)
        assert lines is not None
        self.limb = limb = site.limb_under(surface)
        self.up = 1 if (limb.direction[1] > 1e-9 or (abs(limb.direction[1]) < 1e-9 and surface.side == "left")) else -1
        self.surface, self._site, self._width = surface, site, TAIL_WIDTH * lines.bolt.diameter + GAP
        self._fixed: list[Station] = []
        self._chosen: dict[object, Station] = {}
        for header in sorted(self._own(building.walls.headers), key=lambda own: -own.start[1]):
            assert building.doors is not None
            self._fix(header, building.doors.header, 1)
        heights = {round(row.point[1], 3) for row in building.rows(surface)}
        for girt in (own for own in self._own(building.walls.girts) if round(own.start[1], 3) not in heights):
            self._fix(girt, lines.section, -1 if is_sill(site, girt) else 1)
        for row in building.rows(surface):
            self._chosen[row.point] = self._chosen[round(row.point[1], 3)] = Station(
                along_limb(limb, row.point)[0], self.up, lines.section, row.arm(lines), self.up * row.inward
            )

    def in_the_way(self) -> Iterator[str]:
        """The members that are bolted back to back with this one where a cleat must lie between them."""
        set_out = self._site.layers.set_out
        for splice in (own for own in set_out.splices if own.plates is None and self.limb.name in own.limbs):
            carried, at = set_out.limbs[splice.limbs[0]], along_limb(self.limb, splice.point)[0]
            reach = carried.section.depth + self._width
            if any(abs(own.distance - at) < reach for own in self._chosen.values()):
                yield carried.name

    def of_row(self, row: Row) -> Station:
        return self._chosen[row.point]

    def of_rail(self, rail: Rail) -> Station:
        return self._chosen.get(rail.name) or self._chosen[round(rail.start[1], 3)]

    def _own(self, rails: Sequence[Rail]) -> list[Rail]:
        return [rail for rail in rails if rail.surface is self.surface]

    def _fix(self, rail: Rail, section: Section, opens: int) -> None:
        """One at the edge of an opening moves only away from it."""
        distance = along_limb(self.limb, (self.limb.start[0], rail.start[1]))[0]
        wanted = Station(distance, opens * self.up, section)
        taken = list(self._taken(wanted))
        places = (own for own in (distance, *(end for ends in taken for end in ends)) if abs(own) < inf)
        free = [own for own in places if not any(low < own < high for low, high in taken)]
        best = min(free, key=lambda own: ((own - distance) * wanted.opens < 0, abs(own - distance)))
        if best != distance:
            self._site.assembly.notes.append(MOVED.format(spoken(rail.name), abs(best - distance)))
        self._chosen[rail.name] = replace(wanted, distance=best)
        self._fixed.append(self._chosen[rail.name])

    def _taken(self, wanted: Station) -> Iterator[Range]:
        """The distances at which it would meet the framing of another opening, or a base cleat."""
        low, high = (own - wanted.distance for own in wanted.extent(self._width))
        for other in self._fixed:
            if abs(other.distance - wanted.distance) > 0.5 or other.cleat_side != wanted.cleat_side:
                start, end = other.extent(self._width)
                yield start - high - GAP, end - low + GAP
        for foot in (own for own in self._site.layers.set_out.feet if own.limb == self.limb.name and own.cleat):
            assert foot.cleat is not None
            top = along_limb(self.limb, (foot.point[0], foot.cleat.height + GAP))[0]
            yield (-inf, top - low) if self.up > 0 else (top - high, inf)


def is_sill(site: Site, rail: Rail) -> bool:
    """Whether it runs along the bottom of an opening, so that its flanges must turn down."""
    middle = (rail.start[0] + rail.end[0]) / 2
    openings = (own for own in site.building.envelope.openings if own.wall == rail.surface.side)
    return any(abs(own.sill - rail.start[1]) < 1 and own.extent[0] < middle < own.extent[1] for own in openings)
