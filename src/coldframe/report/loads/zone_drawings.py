"""A building in perspective, and unfolded with its zones."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from coldframe.actions.envelope import EVERYWHERE, Envelope, Region, Side, Surface, Vector
from coldframe.buildings.building import Building
from coldframe.kinds import SPAN
from coldframe.report.document.quantities import exact
from coldframe.report.document.sheet import BLUE, FONT, GREY, INK, PLATE, RED, STEEL, Sheet

Point = tuple[float, float]
RECEDING = 0.55, 0.3  # how far across and up the page a unit of the building's length goes
GAP = 5.0  # pixels, between the unfolded gables and the roof


class Shaded(NamedTuple):
    surface: Surface
    region: Region
    pressure: float
    labels: tuple[str, ...]  # the first that fits is written


def near_side(envelope: Envelope) -> Side:
    """From which a building is best seen: the side that has more openings."""
    walls = [opening.wall for opening in envelope.openings]
    return "left" if walls.count("left") > walls.count("right") else "right"


def perspective(building: Building, system: str, width: float = 520, height: float = 210) -> str:
    """From the front and the near side. Openings on the far walls are dashed."""
    envelope = building.envelope
    near = near_side(envelope)
    across = RECEDING[0] * (1 if near == "right" else -1)
    sheet = Sheet(
        min(
            (width - 90) / (envelope.width + RECEDING[0] * envelope.length),
            (height - 50) / (envelope.top + RECEDING[1] * envelope.length),
        )
    )

    def seen(point: Vector) -> Point:
        return point[0] + across * point[2], point[1] + RECEDING[1] * point[2]

    long = [surface for surface in envelope.surfaces.values() if surface.kind != "gable"]
    visible = [s for s in long if s.outward[0] * across + s.outward[1] * RECEDING[1] > 0]
    for surface in visible if near == "right" else reversed(visible):
        sheet.shape(map(seen, surface.corners()), STEEL if surface.kind == "roof" else "#f4f6f8")
        for z in building.bays.frames[1:-1]:
            sheet.line([seen((x, y, z)) for x, y in surface.profile], GREY, 0.6)
    sheet.shape(map(seen, envelope.wall("front").corners()), "#ffffff")
    for opening in envelope.openings:
        corners = [seen(corner) for corner in envelope.wall(opening.wall).corners(opening.region)]
        if opening.wall in ("front", near):
            sheet.shape(corners, PLATE)
        else:
            sheet.line([*corners, corners[0]], GREY, 0.6, "3 2")
    edge, outward = envelope.wall(near).bounds.x[0], 1 if near == "right" else -1
    for number, z in enumerate(building.bays.frames, 1):
        sheet.text(seen((edge, 0, z)), str(number), (0.7 * outward, -0.7), GREY, crowd=False)
    sheet.dimension((envelope.x[0], 0), (envelope.x[1], 0), f"front, {exact(round(envelope.width), SPAN, system)}", -16)
    length = seen((edge, 0, 0)), seen((edge, 0, envelope.length))
    sheet.dimension(*length, f"{near}, {exact(round(envelope.length), SPAN, system)}", -26 * outward)
    return sheet.svg("The building, with its frames numbered from the front")


@dataclass(frozen=True)
class _Unfolded:
    """Seen from above with the front to the left, and each wall folded up about its top edge."""

    envelope: Envelope
    gap: float

    @property
    def starts(self) -> dict[Surface, float]:
        """How far down the page each side wall and roof begins. Roofs keep their width on plan."""
        starts, down = {}, 0.0
        for surface in self.envelope.surfaces.values():
            if surface.kind != "gable":
                starts[surface], (low, high) = down, surface.bounds[surface.axes[0]]
                down += high - low
        return starts

    def corners(self, surface: Surface, region: Region = EVERYWHERE) -> list[Point]:
        envelope, starts, corners = self.envelope, self.starts, surface.corners(region)
        if surface.kind == "gable":
            origin, sense = starts[envelope.main_roofs[0]], -1 if surface.side == "front" else 1
            return [(z + sense * (self.gap + envelope.top - y), -origin - x) for x, y, z in corners]
        axis = surface.axes[0]
        return [(corner[2], -starts[surface] - abs(corner[axis] - surface.profile[0][axis])) for corner in corners]


def zone_map(building: Building, zones: Iterable[Shaded], wind_from: Side | None, width: float = 250) -> str:
    """Suction is blue and pressure red, deeper as it is greater. A label is left out where it does not fit."""
    envelope, zones = building.envelope, list(zones)
    girth = envelope.width + envelope.left_eaves + envelope.right_eaves
    sheet = Sheet(min((width - 2 * GAP - 30) / (envelope.length + 2 * envelope.top), 1.1 * width / girth))
    unfolded = _Unfolded(envelope, GAP / sheet.scale)
    greatest = max(abs(zone.pressure) for zone in zones) or 1.0
    shapes = [(zone, unfolded.corners(zone.surface, zone.region)) for zone in zones]
    for zone, corners in shapes:
        depth = round(0.06 + 0.5 * abs(zone.pressure) / greatest, 2)
        sheet.shape(
            corners, "none" if zone.pressure == 0 else BLUE if zone.pressure < 0 else RED, "#ffffff", 0.6, depth
        )
    for surface in envelope.surfaces.values():
        sheet.shape(unfolded.corners(surface), "none", INK, 0.7)
    for opening in envelope.openings:
        corners = unfolded.corners(envelope.wall(opening.wall), opening.region)
        sheet.line([*corners, corners[0]], GREY, 0.5, "2 2")
    for zone, corners in shapes:
        for text in zone.labels:
            if _label(sheet, corners, text):
                break
    _margins(sheet, unfolded, building, wind_from)
    return sheet.svg("The roof and the walls, unfolded, with their zones")


def _label(sheet: Sheet, corners: list[Point], text: str) -> bool:
    """Whether it fits."""
    xs, ys = zip(*corners, strict=True)
    wide, tall = ((max(values) - min(values)) * sheet.scale for values in (xs, ys))
    middle, needed = ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2), 0.6 * FONT * len(text) - 2
    if wide >= needed and tall >= 0.85 * FONT:
        sheet.text(middle, text, crowd=False)
    elif tall >= needed and wide >= 0.85 * FONT:
        sheet.text(middle, text, angle=90, crowd=False)
    else:
        return False
    return True


def _margins(sheet: Sheet, unfolded: _Unfolded, building: Building, wind_from: Side | None) -> None:
    """Each wall's name, with an arrow at the windward one, and a tick for each frame."""
    outward: dict[Side, Point] = {"left": (0, 1), "right": (0, -1), "front": (-1, 0), "back": (1, 0)}
    for side, away in outward.items():
        xs, ys = zip(*unfolded.corners(building.envelope.wall(side)), strict=True)
        edge = (
            (min(xs) + max(xs)) / 2 + away[0] * (max(xs) - min(xs)) / 2,
            (min(ys) + max(ys)) / 2 + away[1] * (max(ys) - min(ys)) / 2,
        )
        if side == wind_from:
            sheet.arrow(sheet.shifted(edge, away, 16), sheet.shifted(edge, away, 2), INK, 1.6, 7)
        else:
            sheet.text(sheet.shifted(edge, away, 1), side, away, GREY, 90 if away[0] else 0)
        for z in building.bays.frames if away[1] else ():
            sheet.line([(z, edge[1]), sheet.shifted((z, edge[1]), away, 3)], INK, 0.7)
