"""The purlins and the side walls' girts, with their bridging and their fly braces."""

from collections.abc import Iterator
from itertools import pairwise, product
from math import tan

from coldframe.actions.envelope import Surface, Vector
from coldframe.buildings.pieces.faces import Faces
from coldframe.buildings.pieces.records import BACK, UP, Fixing, Piece, cross, moved, scaled, towards
from coldframe.buildings.rows import Row
from coldframe.buildings.sizes import Lines
from coldframe.joints.bracing.diagonals import Strap
from coldframe.joints.cleats.angle import EDGE, AngleCleat
from coldframe.joints.joint import GAP
from coldframe.sections.section import Section


def line_pieces(faces: Faces, surface: Surface, lines: Lines) -> Iterator[Piece]:
    rows = faces.building.rows(surface)
    for row in rows:
        for run in row.runs:
            yield from _spans(faces, row, run, lines)
        if row.fly_braced:
            yield from _fly_braces(faces, row, lines)
    if lines.bridge:
        for lower, upper in pairwise(rows):
            yield from _bridging(faces, lower, upper, lines, lines.bridge)


def _part(row: Row) -> str:
    return f"{row.kind}s"


def _name(row: Row, bay: int) -> str:
    return f"{row.name}_bay_{bay + 1}"


def _opens(surface: Surface) -> Vector:
    """A purlin's top flange points up the slope, and a girt's outer flange points up."""
    if surface.kind != "roof":
        return UP
    left, right = surface.profile
    return scaled(towards((*left, 0.0), (*right, 0.0)), 1 if surface.side == "left" else -1)


def _spans(faces: Faces, row: Row, run: range, lines: Lines) -> Iterator[Piece]:
    """One piece for each bay. A continuous line with no laps is one piece."""
    surface, frames, envelope = row.surface, faces.building.bays.frames, faces.building.envelope
    member, edge, opens = faces.member(surface), EDGE * lines.bolt.diameter, _opens(surface)
    passing = member.section_at(member.distance_to(row.point)).depth
    laps = dict(zip(run[1:], lines.laps(run), strict=False))
    beyond = {frame: lap / 2 + edge for frame, lap in laps.items()}
    beyond |= {0: faces.offsets[envelope.wall("front")], len(frames) - 1: faces.offsets[envelope.wall("back")]}
    for bays in [run] if lines.continuous else [range(bay, bay + 1) for bay in run]:
        first, last = bays.start, bays.stop
        section = lines.section_in(first == run.start or last == run.stop)
        (x, y, _), cleat = faces.behind(surface, (*row.point, 0.0), section), lines.cleat_for(section, passing)
        fixings, mass = [], cleat.mass + (arm.mass if (arm := row.arm(lines)) else 0.0)
        for frame in range(first, last + 1):
            butts = frame in (first, last) and frame not in beyond
            z = frames[frame] + butts * (GAP / 2 + edge) * (1 if frame == first else -1)
            name, to = f"{surface.name}_cleat_{row.number}_frame_{frame + 1}", f"frame_{frame + 1}.{member.name}"
            if lines.bearing:
                fixings.append(Fixing(name, (x, y, z), to, "flange", lines.bolt, lines.bolts))
            else:
                fixings.append(Fixing(name, (x, y, z), to, "angle", lines.bolt, lines.bolts, cleat, mass))
        for frame, other in ((first, first - 1), (last, last)):
            for end in (-1, 1) if frame in laps else ():
                name, z = f"{_name(row, frame)}_lap_{(end + 3) // 2}", frames[frame] + end * laps[frame] / 2
                fixings.append(Fixing(name, (x, y, z), _name(row, other), "lap", lines.bolt, lines.bolts))
        start, end_z = frames[first] - beyond.get(first, -GAP / 2), frames[last] + beyond.get(last, -GAP / 2)
        yield Piece(
            _name(row, first),
            row.kind,
            _part(row),
            row.place(run),
            section,
            (x, y, start),
            (x, y, end_z),
            surface.outward,
            opens,
            tuple(fixings),
            (laps.get(first, 0.0), laps.get(last, 0.0)),
        )


def _bridging(faces: Faces, first: Row, second: Row, lines: Lines, bridge: Section) -> Iterator[Piece]:
    """Between two rows, in each bay that both cross."""
    surface, frames = first.surface, faces.building.bays.frames
    cleat = AngleCleat(lines.cleat, lines.bolt, 2, bridge.depth)
    runs = [{bay: run for run in row.runs for bay in run} for row in (first, second)]
    for bay in sorted(runs[0].keys() & runs[1].keys()):
        count = max(lines.bridging_in(bay in (own[bay][0], own[bay][-1])) for own in runs)
        for number in range(1, count + 1):
            z = frames[bay] + (frames[bay + 1] - frames[bay]) * number / (count + 1)
            start, end = (faces.behind(surface, (*row.point, z), lines.section) for row in (first, second))
            name, along = f"{surface.name}_bridging_{first.number}_bay_{bay + 1}_{number}", towards(start, end)
            fixings = tuple(
                Fixing(
                    f"{name}_cleat_{row.number}",
                    moved(point, along, way * cleat.gauge),
                    _name(row, own[bay].start if lines.continuous else bay),
                    "angle",
                    lines.bolt,
                    2,
                    cleat,
                    cleat.mass,
                )
                for point, way, row, own in ((start, 1, first, runs[0]), (end, -1, second, runs[1]))
            )
            ends = moved(start, along, GAP), moved(end, along, -GAP)
            held = len(runs[1][bay]) < len(runs[0][bay])  # a line counts on bridging only if it has it in every bay
            place = f"{(first, second)[held].place(runs[held][bay])}.bridging"
            yield Piece(name, "bridging", _part(first), place, bridge, *ends, surface.outward, BACK, fixings)


def _fly_braces(faces: Faces, row: Row, lines: Lines) -> Iterator[Piece]:
    """From the inner flange of each frame to the row's web, on each side that has the row."""
    brace, surface, frames = faces.frame.fly_brace, row.surface, faces.building.bays.frames
    if brace is None or brace.strap is None:
        return
    member, strap, bolt = faces.member(surface), brace.strap, brace.strap.bolt
    half = member.section_at(member.distance_to(row.point)).depth / 2
    reach = (half + faces.offsets[surface] - lines.section.depth / 2) / tan(max(brace.angle, 0.1))
    for run in row.runs:
        for bay, way in product(run, (1, -1)):
            frame = bay if way > 0 else bay + 1
            start = moved((*row.point, frames[frame]), surface.outward, -half)
            end = faces.behind(surface, (*row.point, frames[frame] + way * reach), lines.section)
            name = f"frame_{frame + 1}.{surface.name}_fly_brace_{row.number}_{'back' if way > 0 else 'front'}"
            to = f"frame_{frame + 1}.{member.name}", _name(row, run.start if lines.continuous else bay)
            fixings = tuple(
                Fixing(f"{name}_{own}", at, own, "bolt", bolt, 1) for at, own in zip((start, end), to, strict=True)
            )
            section, place = Strap(strap.width, strap.thickness, strap.material), f"{to[0]}.fly_brace"
            along, opens = towards(start, end), _opens(surface)
            ends = moved(start, along, -EDGE * bolt.diameter), moved(end, along, EDGE * bolt.diameter)
            yield Piece(name, "fly_brace", "frames", place, section, *ends, cross(along, opens), opens, fixings)
