"""Whether the steel keeps clear of the openings, and has room for its rows and for the tees of its bracing."""

from collections.abc import Iterable, Iterator
from itertools import chain
from math import ceil, dist

from coldframe.actions.envelope import Opening, Point
from coldframe.buildings.building import Building
from coldframe.buildings.pieces.faces import breadth
from coldframe.checks.findings import Check
from coldframe.checks.joints.fit import plate_in_frame
from coldframe.frames.frame import Brace, Frame, Member
from coldframe.frames.graph import Axis, Graph, spoken
from coldframe.frames.pins import Pin, eaves_round, pins_of
from coldframe.joints.bolted_web import web_flats
from coldframe.joints.fit.clashes import TOUCHING
from coldframe.joints.fit.parts import plate_tip
from coldframe.joints.fit.polygons import Polygon, depth_within, overlap, strip
from coldframe.joints.joint import GAP, BoltedJoint
from coldframe.sections.section import Section

BESIDE_TEE = 20.0  # mm of flat web, for a tee's fins and a base's lug to pass the lips
BESIDE_PROP = 150.0  # mm from its axis, at the least, that its cleat takes up
AT_EDGE = 50.0  # mm


def opening_checks(building: Building, frame: Frame) -> Iterator[Check]:
    yield from side_opening_checks(building)
    yield from gable_opening_checks(building, frame)


def side_opening_checks(building: Building) -> Iterator[Check]:
    for number, opening in enumerate(building.envelope.openings, 1):
        if not opening.whole and opening.wall in ("left", "right"):
            yield _clear(number, opening, chain(_in_side(opening, building), _uprights_in(opening, building)))


def gable_opening_checks(building: Building, frame: Frame) -> Iterator[Check]:
    """A column at an opening's edge is its jamb, and is not in its way."""
    for number, opening in enumerate(building.envelope.openings, 1):
        if not opening.whole and opening.wall in ("front", "back"):
            yield _clear(number, opening, iter([*_in_gable(opening, frame)] or _uprights_in(opening, building)))


def _clear(number: int, opening: Opening, in_the_way: Iterator[str]) -> Check:
    reason = " ".join(f"Opening {number}, in the {opening.wall} wall, {own}." for own in in_the_way)
    return Check(f"opening_{number}.fit", "Clear opening", None, None, "fail" if reason else "pass", reason)


def _uprights_in(opening: Opening, building: Building) -> Iterator[str]:
    """One opening may lie over another, or too near it for each to have its own post."""
    (start, end), walls = opening.extent, building.walls
    for own in (*walls.posts, *walls.jambs):
        if own.surface.side == opening.wall and start + AT_EDGE < own.at < end - AT_EDGE and own.height > opening.sill:
            yield f"has the {spoken(own.name)} in it; move it, or the opening next to it, with `offset`"


def _in_side(opening: Opening, building: Building) -> Iterator[str]:
    if building.bracing:
        under_strut = building.envelope.wall(opening.wall).bounds.y[1] - building.bracing.strut.section.depth / 2
        if (over := opening.sill + opening.height - under_strut) > TOUCHING:
            yield f"reaches {over:.0f} mm above the underside of the eaves strut; lower it, or raise the eaves"


def _in_gable(opening: Opening, frame: Frame) -> Iterator[str]:
    (left, right), top = opening.extent, opening.sill + opening.height
    hole = (left, opening.sill), (right, opening.sill), (right, top), (left, top)
    pieces: list[Member | Brace] = [*frame.members, *frame.braces]
    for piece in pieces:
        if isinstance(piece, Member) and piece.role != "rafter":
            if left + AT_EDGE < piece.start[0] < right - AT_EDGE and opening.sill < max(piece.start[1], piece.end[1]):
                yield f"has the end frame's {spoken(piece.name)} in it; move it with `offset`, or make it narrower"
        elif (depth := overlap(hole, _outline(piece))) > TOUCHING:
            yield f"runs {depth:.0f} mm into the end frame's {spoken(piece.name)}; make it smaller, or move it"


def _outline(piece: Member | Brace) -> Polygon:
    if isinstance(piece, Member):
        ends = [(piece.start, piece.section_at(0)), (piece.end, piece.section_at(piece.length))]
    else:
        ends = [(node.point, piece.section) for node in piece.nodes]
    x, y = piece.direction
    corners = zip((*ends, *ends[::-1]), (-1, -1, 1, 1), strict=True)
    return tuple((at[0] - side * y * own.depth / 2, at[1] + side * x * own.depth / 2) for (at, own), side in corners)


def row_checks(building: Building, kind: str) -> Iterator[Check]:
    """Of the "purlin" or the "girt" rows that cannot be built."""
    for surface in building.envelope.surfaces.values():
        for row in (own for own in building.rows(surface) if own.blocked and own.kind == kind):
            remedy = "take its fly braces off, or change the spacing" if row.fly_braced else "change the spacing"
            reason = (
                f"Row {row.number} of the {spoken(surface.name)}'s {kind}s has no place that is clear of the bracing, "
                f"the cleats and the openings; {remedy}."
            )
            yield Check(f"{surface.name}_{kind}_{row.number}.room", "Room for the row", None, None, "fail", reason)


def room_for_tees(building: Building) -> dict[str, float]:
    """By part: the depth of flat web that it needs, where it has a tee of the bracing. It needs no frame's sizes."""
    if building.bracing is None:
        return {}
    nodes = {node for truss in building.trusses for node in truss.nodes}

    def has_tee(axis: Axis) -> bool:
        """At the ends of a lean-to's rafter, the tee is on the column."""
        within = (own for own in nodes if 1 < axis.distance_to(own) < axis.length - 1)
        return any(dist(own, axis.point(axis.distance_to(own))) < 1 for own in within)

    axes = (own for own in building.graph.axes if own.role == "column" or own.part == "rafter" or has_tee(own))
    return dict.fromkeys((own.part for own in axes), building.bracing.cleat.width + BESIDE_TEE)


def depths_past_struts(graph: Graph, strut: Section, fin: float) -> dict[str, float]:
    """By part: the least depth whose girts or purlins pass outside the struts, which lie on a `fin` so thick."""
    aside, depths = max(breadth(strut)) + fin, dict[str, float]()
    for axis in (own for own in graph.axes if own.role != "prop"):
        cos, sin = map(abs, axis.direction)
        depths[axis.part] = max(depths.get(axis.part, 0.0), 2 * (strut.depth / 2 * cos + aside * sin - GAP))
    return depths


def flat_of(section: Section) -> float:
    """The depth of its web's widest flat."""
    return max((high - low for low, high in web_flats(section)), default=0.0)


def tee_checks(building: Building, frame: Frame) -> Iterator[Check]:
    needed = room_for_tees(building)
    for member in {own.part: own for own in frame.members if own.part in needed}.values():
        flat = flat_of(member.section_at(member.length * (member.role == "column" and not member.mirrored)))
        reason = (
            f"A tee of the bracing needs {needed[member.part]:.0f} mm of flat web in the {spoken(member.name)}, which "
            f"has {flat:.0f} mm; use a deeper section, or smaller bolts in the struts."
        ) * (flat < needed[member.part] - TOUCHING)
        yield Check(f"{member.name}_tees.fit", "Room for the tees", None, None, "fail" if reason else "pass", reason)


def lean_to_checks(frame: Frame) -> Iterator[Check]:
    """A rafter that is bolted straight to the column cannot pass the plates of the eaves."""
    for pin in pins_of(frame):
        if pin.cleat and pin.cleat.plates is None and eaves_round(frame, pin):
            reason = (
                "The lean-to's rafter would run through the plates of the eaves joint; give [joints.lean_to_head] a "
                "`thickness`, so that the rafter stops short on a cleat."
            )
            yield Check(f"{pin.name}.room", "Room for the lean-to's rafter", None, None, "fail", reason)


def crowded_joints(frame: Frame) -> Iterator[tuple[str, Check]]:
    """Those whose plates stand where a prop or a lean-to needs the member's web for its cleat, each by its part."""
    yield from _at_props(frame)
    for pin in pins_of(frame):
        if (eaves := eaves_round(frame, pin)) and dist(eaves.point, pin.node.point) > 1:
            assert isinstance(eaves.joint, BoltedJoint)
            least = plate_tip(eaves.joint, eaves.geometry, 0) + pin.meeting.carried.depth / 2
            reason = (
                "The lean-to's cleat would stand among the bolts of the eaves joint; give the lean-to no `drop`, or "
                f"one of {ceil(least)} mm or more."
            )
            yield eaves.part, Check(f"{pin.name}.cleat_room", "Room for the cleat", None, None, "fail", reason)


def _at_props(frame: Frame) -> Iterator[tuple[str, Check]]:
    for prop in (own for own in frame.members if own.role == "prop"):
        half = max(prop.section_at(prop.length).depth / 2, BESIDE_PROP)
        room = strip(prop.start, prop.end, half, half)
        for corner in (own for own in frame.corners if isinstance(own.joint, BoltedJoint)):
            assert isinstance(corner.joint, BoltedJoint)
            if overlap(room, plate_in_frame(frame, corner, corner.joint)) > TOUCHING:
                reason = (
                    f"The prop and its cleat would run into the plates of the {spoken(corner.name)} joint; move it "
                    "along the rafter with `x` in [frame.prop]."
                )
                yield corner.part, Check("prop_head.room", "Room for the prop", None, None, "fail", reason)


def needs_plate(pin: Pin, tees: Iterable[Point]) -> bool:
    """Whether its member must stop short on a cleat, since the back of the other's web is taken by a tee or a joint."""
    if pin.part == "lean_to_head":
        return True
    depths, (x, y), (u, v) = pin.meeting.carried.depth + pin.meeting.supporting.depth, pin.node.point, pin.axes[0]
    lapped = strip((x - u * depths / 2, y - v * depths / 2), (x + u * depths, y + v * depths), depths / 2, depths / 2)
    return any(depth_within(tee, lapped) > 0 for tee in tees)
