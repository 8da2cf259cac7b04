"""Where the purlins lie on each roof, and the girts on each side wall."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from math import ceil, dist, inf

from coldframe.actions.envelope import WHOLE, Envelope, Extent, Point, Surface
from coldframe.buildings.layout import Bays
from coldframe.buildings.pieces.eaves import PAST_WALL, Arm, RoofEnd, flange_width
from coldframe.buildings.sizes import FlyBraced, Lines
from coldframe.joints.cleats.angle import TAIL_WIDTH
from coldframe.joints.joint import GAP

# In mm, along the axis of the member that carries them.
FIRST_PURLIN, FROM_RIDGE, FROM_MAIN_COLUMN = 100.0, 150.0, 450.0
PAST_ARM = 450.0  # to the first purlin where there is an eaves purlin, whose cleat it must clear
TOP_GIRT, LOWEST_GIRT, OVER_LEAN_TO = 150.0, 300.0, 550.0
AT_CORNER, BESIDE_CORNER = 200.0, 500.0
FROM_OPENING = 210.0  # between a girt and the framing along the top or the sill of an opening, at the least
CLEAR = 250.0  # between two members that lie side by side; any closer, and one serves for both


@dataclass(frozen=True)
class Obstacles:
    """The distances from the eaves between which no row can stand, and those between which no fly brace can."""

    to_rows: tuple[Extent, ...] = ()
    to_fly_braces: tuple[Extent, ...] = ()


@dataclass(frozen=True)
class Row:
    """Purlins or girts, end to end along the building."""

    surface: Surface
    number: int  # from 1, at the eaves. An eaves purlin there is 0
    point: Point  # on the axis of the member that carries it
    from_eaves: float
    band: Extent  # of the sheeting that it carries: values of x on a roof, and heights on a wall
    runs: tuple[range, ...]  # the bays, from 0, that each of its lines crosses
    fly_braced: bool = False
    crowded: bool = False  # a fly brace would not fit at its usual place, so it stands elsewhere if it has one
    blocked: bool = False  # it found no clear place between its neighbours
    inward: int = 0  # of an eaves purlin: 1 if the rafter is up the slope from it, and −1 if it is down

    @property
    def kind(self) -> str:
        return "purlin" if self.surface.kind == "roof" else "girt"

    def arm(self, lines: Lines) -> Arm | None:
        """That of an eaves purlin's cleats. Such a row does not hold the frame, and has no fly braces."""
        beyond = -self.from_eaves if self.inward > 0 else self.from_eaves - dist(*self.surface.profile)
        return Arm(lines.cleat, lines.section, beyond) if self.inward else None

    @property
    def holds_at(self) -> float:
        """From the eaves, of the outer flange. A row just beside a corner holds the corner itself.

        The analysis holds every corner, and two rigid restraints so close together would clamp the member against
        turning sideways, which bolts in clearance holes cannot do.
        """
        at_corner = self.number == 1 or "lean_to" not in self.surface.name
        return self._at(BESIDE_CORNER if at_corner else AT_CORNER)

    @property
    def braces_at(self) -> float:
        """Likewise, of the inner flange. Only a fly brace within the joint itself counts as at the corner."""
        return self._at(AT_CORNER)

    def _at(self, near: float) -> float:
        length = dist(*self.surface.profile)
        if self.from_eaves <= near + 1e-6:
            return 0.0
        return length if self.surface.kind == "roof" and self.from_eaves >= length - near - 1e-6 else self.from_eaves

    @property
    def name(self) -> str:
        if self.inward:
            return f"{self.surface.name}_{'eaves' if self.inward > 0 else 'high_eaves'}_purlin"
        return f"{self.surface.name}_{self.kind}_{self.number}"

    def place(self, run: range) -> str:
        """Of one line, in its checks' ids."""
        return self.name if len(self.runs) == 1 else f"{self.name}_from_bay_{run.start + 1}"

    def reaches(self, frame: int) -> int:
        """On how many sides of that frame it runs on to the next."""
        return sum(bay in run for run in self.runs for bay in (frame - 1, frame))


def rows_on(
    surface: Surface,
    lines: Lines,
    envelope: Envelope,
    bays: Bays,
    obstacles: Obstacles,
    overhangs: Mapping[RoofEnd, float],
) -> tuple[Row, ...]:
    """Evenly spaced, unless one must clear something. An open wall has none, nor has a step that is too low.

    Each of the `overhangs` has an eaves purlin. It is the distance from the end of the rafter to the face of the wall.
    """
    of_lean_to = "lean_to" in surface.name or (surface.name.endswith("wall") and envelope.lean_to(surface.side))
    spacing = (of_lean_to and lines.lean_to_spacing) or lines.spacing
    braced = lines.fly_braces if lines.lean_to_fly_braces is None or not of_lean_to else lines.lean_to_fly_braces
    length = dist(*surface.profile)
    at_openings = _at_openings(surface, length, lines, envelope)
    usual = _clear_of_openings(_first_and_last(surface, length, envelope, overhangs), spacing, at_openings)
    if not usual or is_open(surface, envelope):
        return ()
    distances, always = list(usual), (*at_openings, *obstacles.to_rows)
    in_the_way = [always + obstacles.to_fly_braces * _is_braced(index + 1, braced) for index in range(len(usual))]
    for index, own in enumerate(in_the_way):
        distances[index] = _nearest_clear(distances, index, own)

    def row(number: int, distance: float) -> Row:
        point = _point(surface, distance)
        return Row(surface, number, point, distance, WHOLE, _runs(surface, point[1], envelope, bays))

    rows = [
        replace(
            row(index + 1, distance),
            fly_braced=_is_braced(index + 1, braced),
            crowded=_is_within(usual[index], obstacles.to_fly_braces),
            blocked=_is_within(distance, in_the_way[index]),
        )
        for index, distance in enumerate(distances)
    ]
    start, end = 0.0, length  # of the sheeting
    for roof_end, overhang in overhangs.items():
        beyond = max(overhang - flange_width(lines.section), 0.0)  # so that a flange stays inside the wall's face
        if roof_end.high:
            rows.append(replace(row(len(usual) + 1, length + beyond), inward=-1))
            end += max(overhang, 0.0) + PAST_WALL
        else:
            rows.insert(0, replace(row(0, -beyond), inward=1))
            start -= max(overhang, 0.0) + PAST_WALL
    edges = start, *((near.from_eaves + far.from_eaves) / 2 for near, far in pairwise(rows)), end
    return tuple(replace(own, band=_band(surface, strip)) for own, strip in zip(rows, pairwise(edges), strict=True))


def _point(surface: Surface, distance: float) -> Point:
    """So far from its eaves."""
    eaves, far = surface.profile[:: 1 if (surface.side == "left") == (surface.kind == "roof") else -1]
    x, y = (start + (end - start) * distance / dist(eaves, far) for start, end in zip(eaves, far, strict=True))
    return x, y


def _band(surface: Surface, strip: Extent) -> Extent:
    """The loads end at the frames' axes, so a strip that overhangs them takes those of as wide a strip just inside."""
    length, width = dist(*surface.profile), strip[1] - strip[0]
    start = max(min(strip[0], length - width), 0.0)
    low, high = sorted(_point(surface, at)[0 if surface.kind == "roof" else 1] for at in (start, start + width))
    return low, high


def widest_gap(rows: Sequence[Row]) -> float:
    """Between two neighbours; zero where there is one row or none."""
    return max((far.from_eaves - near.from_eaves for near, far in pairwise(rows)), default=0.0)


def room_for_row(lines: Lines) -> float:
    """What its cleat or its flange takes up on each side of its web."""
    return max(TAIL_WIDTH * lines.bolt.diameter + GAP, flange_width(lines.section) + lines.section.thickness)


def is_open(surface: Surface, envelope: Envelope) -> bool:
    """Whether it is a wall with no cladding at all."""
    return surface.name.endswith("wall") and any(own.whole for own in envelope.openings if own.wall == surface.side)


def header_heights(surface: Surface, envelope: Envelope, bays: Bays) -> dict[int, float]:
    """By bay, in a side wall: the top of its highest opening."""
    heights: dict[int, float] = {}
    for opening in envelope.openings if surface.name.endswith("wall") else ():
        if opening.wall == surface.side:
            bay = bays.containing(sum(opening.extent) / 2)
            heights[bay] = max(heights.get(bay, 0.0), opening.sill + opening.height)
    return heights


def _first_and_last(surface: Surface, length: float, envelope: Envelope, with_arms: Iterable[RoofEnd]) -> Extent:
    if surface.kind != "roof":
        return TOP_GIRT, length - (LOWEST_GIRT if surface.name.endswith("wall") else OVER_LEAN_TO)
    first = FIRST_PURLIN
    at_top = FROM_MAIN_COLUMN if "lean_to" in surface.name else FROM_RIDGE if envelope.ridge else FIRST_PURLIN
    for end in with_arms:
        first, at_top = (first, PAST_ARM) if end.high else (PAST_ARM, at_top)
    return first, max(length - at_top, first)


def _at_openings(surface: Surface, length: float, lines: Lines, envelope: Envelope) -> list[Extent]:
    """A row's cleats are on the same columns as those of the headers and the sills."""
    room = max(2 * room_for_row(lines) + GAP, FROM_OPENING)
    walls = [surface.side] * surface.name.endswith("wall")
    edges = {edge for own in envelope.openings if own.wall in walls for edge in (own.sill, own.sill + own.height)}
    return [(length - edge - room, length - edge + room) for edge in edges if edge >= CLEAR / 2]


def _clear_of_openings(ends: Extent, spacing: float, at_openings: Sequence[Extent]) -> list[float]:
    """With one row more, if moving one would leave more than `spacing` between two."""
    first, last = ends
    if last - first < CLEAR:
        return [first] if last >= first else []
    fewest = ceil((last - first) / spacing - 1e-6)
    for gaps in (fewest, fewest + 1, fewest + 2):
        distances = [first + (last - first) * gap / gaps for gap in range(gaps + 1)]
        for index in range(len(distances)):
            distances[index] = _nearest_clear(distances, index, at_openings)
        if max(far - near for near, far in pairwise(distances)) <= spacing + 1e-6:
            break
    return distances


def _nearest_clear(distances: Sequence[float], index: int, in_the_way: Sequence[Extent]) -> float:
    """A row stays clear of its neighbours, and the outermost move only inward. With no such place it stays put."""
    wanted = distances[index]
    if not _is_within(wanted, in_the_way):
        return wanted
    least = distances[index - 1] + CLEAR if index else wanted
    most = distances[index + 1] - CLEAR if index + 1 < len(distances) else wanted if index else inf
    edges = (edge for extent in in_the_way for edge in extent if least <= edge <= most and edge < inf)
    clear = (edge for edge in edges if not _is_within(edge, in_the_way))
    return min(clear, key=lambda edge: (round(abs(edge - wanted), 3), edge), default=wanted)


def _is_within(distance: float, extents: Sequence[Extent]) -> bool:
    return any(low + 1e-6 < distance < high - 1e-6 for low, high in extents)


def _runs(surface: Surface, height: float, envelope: Envelope, bays: Bays) -> tuple[range, ...]:
    """A girt stops at each bay in which it is not clear above the openings."""
    headers = header_heights(surface, envelope, bays)
    groups = groupby(range(len(bays.lengths)), lambda bay: bay not in headers or height >= headers[bay] + CLEAR)
    runs = (list(own) for whole, own in groups if whole)
    return tuple(range(run[0], run[-1] + 1) for run in runs)


def _is_braced(number: int, braced: FlyBraced) -> bool:
    return number in braced if isinstance(braced, tuple) else (number - 1) % braced == 0
