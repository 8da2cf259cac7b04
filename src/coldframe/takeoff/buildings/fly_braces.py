"""Fly braces: a strap from a small angle near a frame's inner flange to the web of a purlin or a girt."""

from functools import partial
from itertools import product
from math import ceil, floor, tan

from coldframe.buildings.pieces.fly_braces import longest_pushed
from coldframe.frames.frame import Strap
from coldframe.joints.cleats.angle import EDGE
from coldframe.sections.section import Section
from coldframe.takeoff.buildings.ears import Ear
from coldframe.takeoff.buildings.lines import Cladding, Crossing, Span
from coldframe.takeoff.buildings.site import on_limb
from coldframe.takeoff.frames.framing import in_plane
from coldframe.takeoff.frames.webs import bolt_webs
from coldframe.takeoff.parts.assembly import Problem
from coldframe.takeoff.parts.flats import rectangle
from coldframe.takeoff.parts.pieces import CLEAT, FLY_BRACE, Piece, Where
from coldframe.takeoff.parts.plates import Fold, Sheet
from coldframe.takeoff.parts.space import ALONG, Vector, cross, placed, size, unit

RAISED = (0.0, 15.0, 35.0, 55.0)  # mm: how far from its usual level the angle may stand, to miss other bolts
LONGER = (0.0, 25.0, 50.0)  # mm: and by how much its tail may grow
# mm: and how much farther out the strap may end, to miss a lap's bolts. A steeper one would take more than was checked.
FLATTER = (0.0, 40.0, 80.0, 130.0, 180.0, 240.0, 310.0, 390.0)
UNDER_FLANGE = 4.0  # mm, from the corner of a strap to the flange of its row


def add_fly_braces(cladding: Cladding) -> None:
    site, stations = cladding.site, cladding.stations
    assert site.building.frame is not None
    brace = site.building.frame.fly_brace
    for row in (row for row in site.building.rows(stations.surface) if row.fly_braced):
        if brace is None or brace.strap is None:
            site.assembly.undesigned += ["fly braces"] * ("fly braces" not in site.assembly.undesigned)
            return
        station, choices = stations.of_row(row), list(product(RAISED, LONGER, (-1, 1), FLATTER))
        # The end frames have the most room, so they come last, and take the holes that served in the others.
        for frame in sorted(range(len(site.framings)), key=lambda own: own in (0, len(site.framings) - 1)):
            framing = site.framings[frame]
            bays = ((-1, frame - 1), (1, frame))
            spans = {
                way: cladding.in_rows[row.number, bay] for way, bay in bays if (row.number, bay) in cladding.in_rows
            }
            if spans:
                crossing = cladding.crossings[frame, round(station.distance), station.cleat_side]
                build = partial(_pair, cladding, crossing, spans, brace.strap, brace.angle)
                # One that pushes is as short as it can be, with its angle where the others have theirs.
                shortest_first = sorted(choices, key=lambda own: (own[-1], own[:-1] != choices[0][:-1]))
                pieces = site.assembly.first_of(choices if len(spans) == 2 else shortest_first, build)
                web = next(iter(spans.values())).web
                view = placed(framing.point(on_limb(stations.limb, station.distance)), ALONG, web.outward)
                title = f"Fly brace to a {row.kind}" + ", on one side" * (len(spans) == 1)
                site.assembly.typical(title, view, pieces)


def _pair(
    cladding: Cladding,
    crossing: Crossing,
    spans: dict[int, Span],
    strap: Strap,
    angle: float,
    raised: float,
    longer: float,
    tail: int,
    flatter: float,
) -> list[Piece]:
    """The angles on the two sides of the frame share a bolt. Their tails point `tail` from the purlin's cleat."""
    site, limb = cladding.site, cladding.stations.limb
    assembly, framing, ear, bolt = site.assembly, site.framings[crossing.frame], Ear(crossing, limb), strap.bolt
    where, plate = Where("fly brace", (framing.view,), ("fly_braces",)), cladding.lines.cleat
    sheet, edge, section = Sheet(plate.thickness, plate.material), EDGE * bolt.diameter, limb.section_at(ear.face)
    level = (
        section.thickness
        + section.inside_radius
        - section.single.bottom
        + max(edge, 0.5 * strap.width + 0.7 * edge)
        + raised
    )
    toward, outward = in_plane(limb.direction) * ear.side, in_plane(limb.outward)
    hole = ear.face + ear.side * tail * (strap.thickness + plate.thickness + edge + longer), level
    if (faces := framing.faces(on_limb(limb, *hole), edge)) is None:
        assembly.note(Problem(where, "there is no web to bolt it to"))
        return []
    pieces = []
    for way, span in spans.items():
        reach = plate.thickness + 1.3 * bolt.diameter + max(edge, strap.width / 2)  # to the strap's bolt
        rise = span.web.level - float(in_plane(on_limb(limb, 0.0, level)) @ outward)
        run = 5 * ceil((rise + raised) / tan(angle) / 5) + flatter  # alike on both sides, for like straps
        far = faces[way > 0] + way * (reach + run)
        enters = far - way * (span.web.section.depth / 2 * abs(far - framing.y) / rise + 1.5 * strap.width)
        first, last = sorted((enters, far + way * 2 * edge))  # between these it lies on the row's webs
        over = [own for own in crossing.spans if own.web.start[1] < last and first < own.web.end[1]]
        heel_at = ear.face + ear.side * strap.thickness * (tail > 0)
        heel = in_plane(on_limb(limb, heel_at, level)) + ALONG * faces[way > 0]
        outline = rectangle(-edge, 0, edge, abs(hole[0] - heel_at) + edge)
        made = sheet.plate(heel, (outward, toward * tail, ALONG * way), outline, {0: Fold(reach + edge)})
        start = in_plane(on_limb(limb, ear.face, level)) + ALONG * (faces[way > 0] + way * reach)
        end = start + outward * rise + ALONG * (far - start[1])
        if len(spans) == 1 and (excess := size(end - start) - _longest_pushed(cladding)) > 0:
            assembly.note(Problem(where, "to miss other bolts, it is longer than was checked", excess))
        pieces += [
            assembly.add(CLEAT, made, where),
            _strap(cladding, strap, start, end, toward, len(spans) == 1, where),
        ]
        face = placed(start, ALONG, outward)
        assembly.bolt(bolt, face, [(0.0, 0.0)], pieces[-2:], where)
        held = [own for other in over for own in other.web.pieces]
        assembly.bolt(bolt, face, [(far - start[1], rise)], [pieces[-1], *span.web.pieces], where, may_pass=held)
    axes = in_plane(limb.direction), outward
    bolt_webs(assembly, bolt, framing.point(limb.start), axes, [hole], pieces[::2], where, framing.all_pieces)
    return pieces


def _longest_pushed(cladding: Cladding) -> float:
    building = cladding.site.building
    assert building.frame is not None
    return longest_pushed(building, building.frame, cladding.stations.surface)


def _strap(
    cladding: Cladding, strap: Strap, start: Vector, end: Vector, up: Vector, alone: bool, where: Where
) -> Piece:
    """One that has no fellow on the other side of the frame must push as well as pull, so it has two flanges."""
    along, length, edge, half = unit(end - start), size(end - start), EDGE * strap.bolt.diameter, strap.width / 2
    sheet, outward = Sheet(strap.thickness, strap.material), in_plane(cladding.stations.limb.outward)
    across = cross(up, along)
    across *= 1 if across @ outward > 0 else -1
    tip = _tip(cladding.lines.section, half, edge, float(along @ outward), float(across @ outward))
    first, last, out = 1.5 * edge, length - edge, -half - sheet.setback
    flange = [(first, -half), (first, out), (last, out), (last, -half)] * alone
    side = [(0.0, -half), *flange, (length, -half)] if tip < half else flange
    outline = [(-edge, -tip), *side, (length + edge, -tip)]
    outline += [(x, -y) for x, y in outline[::-1]]
    fold = Fold(max(half, 3 * sheet.setback))
    folds = {outline.index(corner): fold for corner in ((first, out), (last, -out)) if alone}
    return cladding.site.assembly.add(FLY_BRACE, sheet.plate(start, (along, across, up), outline, folds), where)


def _tip(row: Section, half: float, edge: float, sin: float, cos: float) -> float:
    """Half the width of a strap's ends. It narrows beyond its holes where its corners would meet the row's flange."""
    room = row.depth / 2 - row.thickness - UNDER_FLANGE
    return min(half, max(floor((room - edge * sin) / cos), edge / 4))
