"""Each member as it is cut and punched: its elevation, its section, and every hole from its left end."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import atan, atan2, ceil, degrees, hypot, tan

import numpy as np

from coldframe.exports.sheets.dimensions import chain, running
from coldframe.exports.sheets.figure import GRID, MARKS, MEMBER, MEMBER_HOLES, TEXT, WARNING, Figure, box_round
from coldframe.exports.shop.job import Job, places_of
from coldframe.kinds import MASS
from coldframe.report.document.quantities import show
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.lengths import BOTTOM, FAR_WEB, TOP, WEB, Cut, Length, centreline, width_of
from coldframe.takeoff.sizes import fine_name, length_name, thickness_name

SECTION_ROOM = 58.0  # mm of paper, for the section beside the elevation


@dataclass(frozen=True, order=True)
class MemberHole:
    """`across` is above the axis in a web, and from the back of the web in a flange."""

    face: str
    across: float
    diameter: float
    along: float


def member_holes(part: Part) -> list[MemberHole]:
    shape = part.shape
    assert isinstance(shape, Length)
    found = []
    for hole in part.holes:
        x, y, z = (round(own, 3) + 0.0 for own in hole.point.tolist())
        if abs(z - shape.thickness / 2) < 0.05:
            found.append(MemberHole(WEB, y, hole.diameter, x))
        elif shape.section.closed and abs(z + shape.thickness / 2 - width_of(shape.section)) < 0.05:
            found.append(MemberHole(FAR_WEB, y, hole.diameter, x))
        else:
            found.append(MemberHole(TOP if y > 0 else BOTTOM, z, hole.diameter, x))
    return sorted(found, key=lambda own: (own.face != WEB, own.face, -round(own.across, 1), own.diameter, own.along))


def member_figures(job: Job, part: Part) -> list[Figure]:
    shape = part.shape
    assert isinstance(shape, Length)
    room, system, holes = job.paper.room.width - SECTION_ROOM, job.system, member_holes(part)
    outline = shape.elevation
    short = shape.length < 2000 and len(holes) < 12
    room = room / 2 - SECTION_ROOM / 2 - 6 if short else room
    figure = Figure(job.paper.scale_for(shape.length, float(np.ptp(outline[:, 1])), room - 12, 22.0))
    box, scale = box_round(outline.tolist()), figure.scale
    figure.line(outline, MEMBER, closed=True)
    figure.line(((-2 * scale, 0), (shape.length + 2 * scale, 0)), GRID)
    for hole in holes:
        if not hole.diameter:
            figure.cross((hole.along, hole.across), 0.5 * scale, MARKS)
        elif hole.face in (WEB, FAR_WEB):
            figure.circle((hole.along, hole.across), hole.diameter / 2, MEMBER_HOLES)
        else:
            level = box.top if hole.face == TOP else box.bottom
            figure.line(((hole.along, level - scale), (hole.along, level + scale)), MEMBER_HOLES)
    chain(figure, (0.0, shape.length), box.top, box.top + 3.5 * scale, system)
    running(figure, [0.0, *(hole.along for hole in holes), *shape.stations[1:-1]], box.bottom, system)
    box = figure.box
    level = figure.paragraphs(
        (box.left, box.bottom - scale), [f"{job.warning}."] * bool(job.warning), room - 6, WARNING
    )
    level = figure.paragraphs((box.left, level), _notes(job, part, shape), room - 6, TEXT)
    rows, count = list(_hole_rows(holes, system)), 1 if short else 3
    each, width = ceil(len(rows) / count), (room - 6) / count
    for column in range(count):
        own = rows[column * each : (column + 1) * each]
        figure.paragraphs((box.left + column * width * scale, level), own, width - 4, TEXT)
    figure.heading(f"{part.mark}  {part.name}", f"{job.how_many(part.quantity)}, {job.paper.scale_name(scale)}")
    return [figure, _section(job, part, shape)]


def end_cut(cut: Cut) -> str:
    return f"{abs(degrees(atan(cut.slope))):.1f}° off square" if abs(cut.slope) > 1e-6 else "square"


def _notes(job: Job, part: Part, shape: Length) -> Iterator[str]:
    system, ends = job.system, (end_cut(shape.left), end_cut(shape.right))
    cuts = "Both ends square." if set(ends) == {"square"} else f"Left end {ends[0]}, right end {ends[1]}, as drawn."
    hand = f" Opposite hand to {part.opposite_hand}." * bool(part.opposite_hand)
    yield f"{part.size}, {part.steel}, {show(part.mass, MASS, system)} each. {cuts}{hand}"
    rises = {float(np.sign(round(own.axes[0, 2], 2))) for own in part.placements}
    lower = {1.0: ["Its left end is the lower."], -1.0: ["Its left end is the higher."]}.get(sum(rises), [])
    if words := " ".join([*places_of(part.pieces), *lower * (len(rises) == 1)]):
        yield words
    if shape.tapered:
        places = zip(shape.sections, shape.stations, strict=True)
        depths = ", ".join(f"{length_name(own.depth, system)} at {length_name(at, system)}" for own, at in places)
        yield f"Its depth tapers evenly about its axis: {depths}."
    yield from (f"DO NOT CUT. {reason}" for reason in job.misfits_of(part))
    yield from job.notes_of(part)


def _hole_rows(holes: list[MemberHole], system: str) -> Iterator[str]:
    rows: dict[str, list[str]] = defaultdict(list)
    for hole in holes:
        across = length_name(abs(hole.across), system)
        if hole.face in (WEB, FAR_WEB):
            level = (
                "on the axis"
                if abs(hole.across) < 0.5
                else f"{across} {'above' if hole.across > 0 else 'below'} the axis"
            )
        else:
            level = f"{across} {'from the back of' if hole.across > 0 else 'behind'} the web"
        what = f"Ø{fine_name(hole.diameter, system)}" if hole.diameter else "screws"
        row = f"{hole.face.capitalize()}, {what}, {level}"
        rows[row].append(length_name(hole.along, system).replace(" ", "\u00a0"))
    yield from (f"{row}, at {', '.join(places)}" for row, places in rows.items())


def _section(job: Job, part: Part, shape: Length) -> Figure:
    """Seen from the left end, so that the flange which points at the viewer of the elevation points to the right."""
    section = max(shape.sections, key=lambda own: own.depth)
    corners, half = centreline(section), section.thickness / 2
    figure = Figure(job.paper.scale_for(float(np.ptp(corners[:, 0])), section.depth, 22.0, 22.0))
    figure.line(corners, MEMBER)
    box = box_round(corners.tolist())
    chain(figure, (-section.single.bottom, section.single.top), box.left, box.left - 4 * figure.scale, job.system, True)
    lipped = len(corners) == 6 and not section.closed
    run, rise = np.abs(corners[-1] - corners[-2]).tolist()
    turn = atan2(rise, run)
    over_corner = half * tan(turn / 2)  # from the centreline's corner at a lip to that of the outside faces
    flange = corners[-2, 0] + over_corner if lipped else box.right + half
    chain(figure, (0.0, flange), box.top, box.top + 3 * figure.scale, job.system)
    lines = ["From the left end", f"{thickness_name(section.thickness, job.system)} thick"]
    lines.append(f"Inside radius {fine_name(section.inside_radius, job.system)}")
    if lipped:
        lines.append(f"Lips {fine_name(hypot(run, rise) + over_corner, job.system)}, at {degrees(turn):.0f}°")
    figure.paragraphs((figure.box.left, box.bottom - 1.5 * figure.scale), lines, 40.0)
    return figure
