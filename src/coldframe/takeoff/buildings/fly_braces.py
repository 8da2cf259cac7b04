"""Fly braces: a strap from a small angle near a frame's inner flange to the web of a purlin or a girt."""

from functools import partial
from itertools import product
from math import ceil, sqrt, tan

from coldframe.frames.frame import Strap
from coldframe.joints.cleats.angle import EDGE
from coldframe.joints.joint import GAP
from coldframe.takeoff.buildings.cleats import Ear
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
FLATTEST_PUSHED = 240.0  # mm: the same for a strap on one side only, which buckles sooner as it grows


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
                # One that pushes is as short as it was checked, with its angle where the others have theirs.
                short = (own for own in choices if own[-1] <= FLATTEST_PUSHED)
                shortest_first = sorted(short, key=lambda own: (own[-1], own[:-1] != choices[0][:-1]))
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
        run = 5 * ceil((rise + raised) / tan(max(angle, 0.2)) / 5) + flatter  # alike on both sides, for like straps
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


def _strap(
    cladding: Cladding, strap: Strap, start: Vector, end: Vector, up: Vector, alone: bool, where: Where
) -> Piece:
    """One that has no fellow on the other side of the frame must push as well as pull, so it has a flange."""
    along, length, edge, half = unit(end - start), size(end - start), EDGE * strap.bolt.diameter, strap.width / 2
    sheet = Sheet(strap.thickness, strap.material)
    too_wide = (half + edge) / sqrt(2) > cladding.lines.section.depth / 2 - GAP
    tip = min(half, edge) if too_wide else half  # it narrows beyond its holes, so that its corners miss the flanges
    outline, folds = [(-edge, -tip), *[(0.0, -half), (length, -half)] * (tip < half), (length + edge, -tip)], {}
    outline += [(x, -y) for x, y in outline[::-1]]
    across = cross(up, along)
    if alone:
        first, last, out, after = 2.5 * edge, length - edge, -half - sheet.setback, 1 + (tip < half)
        outline[after:after] = [(first, -half), (first, out), (last, out), (last, -half)]
        folds = {after + 1: Fold(max(half, 3 * sheet.setback))}
    across *= 1 if across @ in_plane(cladding.stations.limb.outward) > 0 else -1
    return cladding.site.assembly.add(FLY_BRACE, sheet.plate(start, (along, across, up), outline, folds), where)
