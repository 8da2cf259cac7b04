"""The whole building in one drawing, from its layout. Given a verdict, each piece has its utilisation's colour.

Each piece is a group with the attributes `data-piece`, `data-part` and, if it is checked, `data-check`, so that a page
can make it clickable.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import cos, pi, radians, sin
from typing import NamedTuple

from coldframe.actions.envelope import Vector
from coldframe.buildings.building import Building
from coldframe.buildings.pieces.layout import lay_out
from coldframe.buildings.pieces.records import UP, Fixing, FootingPlace, Layout, Piece, cross, moved
from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.checks.findings import Check
from coldframe.checks.joints.fit import plate_in_frame
from coldframe.frames.frame import Connection, Frame
from coldframe.frames.graph import spoken
from coldframe.joints.footings.pad import Pad
from coldframe.joints.footings.pier import Pier
from coldframe.joints.joint import BoltedJoint
from coldframe.kinds import SPAN
from coldframe.model import Model
from coldframe.report.document.quantities import exact, ratio
from coldframe.report.document.sheet import GREY, INK, Sheet
from coldframe.report.loads.zone_drawings import near_side, perspective
from coldframe.report.verdicts.parts import Part, Placed
from coldframe.sections.section import Section

Point = tuple[float, float]
TURN, TILT = radians(38), radians(21)  # of the view, from square to the front and from level
BANDS = ((0.5, "#a3bdd6"), (0.7, "#4f93c4"), (0.85, "#27997a"), (1.0, "#e6a417"))  # up to each utilisation
FAILS, UNVERIFIED, PLAIN = "#c62828", "#9048b0", "#9aa5b1"
FLOOR, DOOR = "#f1f3f5", "#d3dae2"
FAR, INSIDE, NEAR = range(3)  # the layers, in the order in which they are drawn
BASE_HEIGHT = 200.0  # mm, as it is drawn
FADED = 0.4  # the opacity of what is seen through the building
_LINE_WIDTHS = {"post": 2.6, "jamb": 2.2, "header": 2.2, "strut": 1.8, "purlin": 1.4, "girt": 1.4, "diagonal": 1.0}


class Outline(NamedTuple):
    """One piece as it is drawn: faces, or else a line of that width."""

    name: str
    part: str
    checked: Part  # its checks
    faces: Sequence[Sequence[Vector]]
    width: float = 0.0
    depth: float = 0.0  # those of one layer are drawn from the least
    outward: Vector | None = None  # the way that it faces, if it is on a wall or the roof

    @property
    def checks(self) -> list[Check]:
        """From the most severe."""
        return [own.check for own in self.checked.checks]


@dataclass(frozen=True)
class View:
    """From the front and from above. `side` is 1 from the right, and −1 from the left."""

    side: int

    @property
    def wall(self) -> str:
        return "right" if self.side > 0 else "left"

    def layer(self, outline: Outline) -> int:
        if (outward := outline.outward) is None:
            return INSIDE
        return NEAR if outward[1] > 0.3 or outward[2] < -0.5 or outward[0] * self.side > 0.5 else FAR

    def seen(self, point: Vector) -> Point:
        x, y, z = point
        return x * cos(TURN) + self.side * z * sin(TURN), y * cos(TILT) + self.away(point) * sin(TILT)

    def away(self, point: Vector) -> float:
        """The level distance from the eye."""
        return point[2] * cos(TURN) - self.side * point[0] * sin(TURN)


def building_picture(
    subject: BuildingVerdict | Model,
    system: str,
    width: float = 620,
    height: float = 330,
    side: int = 0,
    drawn: Sequence[Outline] = (),
) -> str:
    """`side` is 1 to see it from the right and −1 from the left. If its frames have no sizes, its envelope is drawn.

    `drawn` are its `outlines`, if the caller has them.
    """
    result = subject if isinstance(subject, BuildingVerdict) else None
    building = (subject.model if isinstance(subject, BuildingVerdict) else subject).building
    assert building is not None
    if building.frame is None:
        return perspective(building, system, width, height)
    envelope, layout = building.envelope, result.layout if result else lay_out(building)
    view = View(side or (1 if near_side(envelope) == "right" else -1))
    corners = [view.seen(corner) for surface in envelope.surfaces.values() for corner in surface.corners()]
    wide, tall = (max(values) - min(values) for values in zip(*corners, strict=True))
    sheet = Sheet(min((width - 70) / wide, (height - 55) / tall))
    floor = [
        (x, 0.0, z)
        for x, z in zip((*envelope.x, *envelope.x[::-1]), (0, 0, envelope.length, envelope.length), strict=True)
    ]
    sheet.shape(map(view.seen, floor), FLOOR, "none")
    drawn = drawn or list(_outlines(building.frame, layout, result))
    for footing in sorted(
        (own for own in drawn if own.part == "footings"), key=lambda own: -view.away(own.faces[0][0])
    ):
        _draw(sheet, view, footing)
    steel = sorted((own for own in drawn if own.part != "footings"), key=lambda own: own.depth)
    for layer in (FAR, INSIDE, NEAR):
        for opening in layout.openings:
            if layer == (NEAR if opening.wall in ("front", view.wall) else FAR):
                sheet.shape(map(view.seen, opening.corners), DOOR, "none", opacity=0.6 if layer == NEAR else 0.3)
        for outline in (own for own in steel if view.layer(own) == layer):
            _draw(sheet, view, outline, FADED if layer == FAR else 1.0)
    _dimensions(sheet, view, building, system)
    if result:
        _legend(sheet, result)
    return sheet.svg("The building's steel" + ", coloured by utilisation" * bool(result))


def outlines(result: BuildingVerdict) -> list[Outline]:
    """Every piece, joint's plate, base and footing of the picture, with its checks."""
    building = result.model.building
    assert building is not None and building.frame is not None
    return list(_outlines(building.frame, result.layout, result))


def colour_of(part: Part) -> str:
    if part.status != "pass":
        return FAILS if part.status == "fail" else UNVERIFIED
    utilisation = part.highest.check.utilisation if part.highest else None
    return PLAIN if utilisation is None else next((colour for top, colour in BANDS if utilisation <= top), BANDS[-1][1])


def _draw(sheet: Sheet, view: View, outline: Outline, opacity: float = 1.0) -> None:
    part = outline.checked
    colour, title = colour_of(part), spoken(outline.name).replace(".", ", ").capitalize()
    attributes = {"data-piece": outline.name, "data-part": outline.part}
    if part.checks:
        check = (part.governing if part.status == "pass" else part.checks[0]).check
        attributes["data-check"] = check.id
        title += f": {ratio(check.utilisation)}, {part.status}"
    with sheet.group(title, attributes | ({"opacity": f"{opacity}"} if opacity < 1 else {})):
        for face in outline.faces:
            if outline.width:
                sheet.line(map(view.seen, face), colour, outline.width)
            else:
                sheet.shape(map(view.seen, face), colour, INK, 0.35, 0.45 if outline.part == "footings" else 1)


def _outlines(frame: Frame, layout: Layout, result: BuildingVerdict | None) -> Iterator[Outline]:
    by_place: dict[str, Part] = {}  # which the spans of a line share
    by_checks: dict[tuple[str, ...], Part] = {}  # which like lines and like frames share

    def checks_at(piece: Piece) -> Part:
        if piece.place not in by_place:
            checks = [*result.checks_of(piece), *_instability(result, piece)] if result else []
            if (names := tuple(own.id for own in checks)) not in by_checks:
                by_checks[names] = _checked(checks)
            by_place[piece.place] = by_checks[names]
        return by_place[piece.place]

    for piece in layout.pieces:
        depth = -(piece.start[2] + piece.end[2]) / 2
        outward = None if piece.part in ("frames", "bracing") else piece.outward
        yield _piece(piece, checks_at(piece))._replace(depth=depth, outward=outward)
        for base in (own for own in piece.fixings if own.by == "base"):
            yield _base(piece, base, result)._replace(depth=depth + 1, outward=outward)
    plates = [
        (own, plate_in_frame(frame, own, own.joint)) for own in frame.corners if isinstance(own.joint, BoltedJoint)
    ]
    for place in layout.frames:
        for corner, plate in plates:
            checks = _checked(_joint_checks(result, place.number, corner) if result else [])
            face = [(x, y, place.z) for x, y in plate]
            yield Outline(f"{place.place}.{corner.name}", "frames", checks, [face], depth=1 - place.z)
    yield from (_footing(footing, result) for footing in layout.footings)


def _checked(checks: Sequence[Check]) -> Part:
    return Part.of("", "", (Placed(check, "") for check in checks))


def _piece(piece: Piece, checks: Part) -> Outline:
    if piece.part == "frames" and isinstance(piece.section, Section):
        ends = (piece.start, 1), (piece.end, 1), (piece.end, -1), (piece.start, -1)
        web = [moved(end, piece.outward, side * piece.section.depth / 2) for end, side in ends]
        return Outline(piece.name, piece.part, checks, [web])
    return Outline(piece.name, piece.part, checks, [(piece.start, piece.end)], _LINE_WIDTHS.get(piece.kind, 0.6))


def _instability(result: BuildingVerdict, piece: Piece) -> list[Check]:
    """A frame that does not stand has no forces, so its members' own checks say nothing of that."""
    if piece.kind not in ("column", "rafter"):
        return []
    whole = result.checks_of(replace(piece, place=f"{piece.place.partition('.')[0]}.frame"))
    return [own for own in whole if own.status == "fail"]


def _base(piece: Piece, base: Fixing, result: BuildingVerdict | None) -> Outline:
    """A short, heavy stroke at the foot of a column, a post or a jamb."""
    checks = _checked(result.checks_of(replace(piece, place=base.name)) if result else [])
    foot = base.at[0], 0.0, base.at[2]
    return Outline(
        base.name, "bases", checks, [(foot, moved(foot, UP, BASE_HEIGHT))], 5 if piece.part == "frames" else 3.5
    )


def _joint_checks(result: BuildingVerdict, number: int, corner: Connection) -> list[Check]:
    frames = next(own for own in result.frames.values() if number in own.group.numbers)
    places = {corner.name, *(end.name for end in corner.ends)}
    return [frames.named(own) for own in frames.worst if own.place in places and not own.id.endswith(".deflection")]


def _footing(place: FootingPlace, result: BuildingVerdict | None) -> Outline:
    """Its top alone, since the rest is in the ground."""
    footing, across = place.footing, cross(place.along, UP)
    if isinstance(footing, Pad):
        points = [(a * footing.length / 2, b * footing.width / 2) for a, b in ((1, 1), (1, -1), (-1, -1), (-1, 1))]
    else:
        assert isinstance(footing, Pier)
        points = [(footing.diameter / 2 * cos(n * pi / 8), footing.diameter / 2 * sin(n * pi / 8)) for n in range(16)]
    top = [moved(moved(place.centre, place.along, float(a)), across, float(b)) for a, b in points]
    return Outline(place.name, "footings", _checked(result.checks_of(place) if result else []), [top])


def _dimensions(sheet: Sheet, view: View, building: Building, system: str) -> None:
    """The plan's two sides, and each frame's number."""
    envelope, clear = building.envelope, 34 / sheet.scale
    edge = envelope.x[view.side > 0]
    for number, z in enumerate(building.bays.frames, 1):
        sheet.text(view.seen((edge + view.side * clear, 0.0, z)), str(number), colour=GREY, crowd=False)
    sides = {
        f"front, {exact(round(envelope.width), SPAN, system)}": [(x, 0.0, -1.3 * clear) for x in envelope.x],
        f"{view.wall} side, {exact(round(envelope.length), SPAN, system)}": [
            (edge + 1.6 * view.side * clear, 0.0, z) for z in (0.0, envelope.length)
        ],
    }
    for text, ends in sides.items():
        left, right = sorted(map(view.seen, ends))
        sheet.dimension(left, right, text, -0.01)


def _legend(sheet: Sheet, result: BuildingVerdict) -> None:
    statuses = {check.status for check in result.checks}
    keys = [(f"to {top:.2f}", colour) for top, colour in BANDS]
    keys += [("fails", FAILS)] * ("fail" in statuses) + [("unverified", UNVERIFIED)] * ("unverified" in statuses)
    at = sheet.shifted(sheet.bottom_left, (0, -1), 10)
    for text, colour in (("Utilisation", ""), *keys):
        if colour:
            sheet.line([at, at := sheet.shifted(at, (1, 0), 13)], colour, 6)
        sheet.text(at, text, (1, 0))
        at = sheet.shifted(at, (1, 0), 5.7 * len(text) + 14)
