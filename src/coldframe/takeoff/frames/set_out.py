"""A frame in its own plane, as it is made: where each member is cut, and where each plate and bolt stands.

Points are those of the frame's graph: X to the right and Y up. `layers` says where parts lie through the plane.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import cos, sin, tan

from coldframe.frames.frame import Connection, End, Frame
from coldframe.frames.graph import spoken
from coldframe.frames.pins import Pin, pins_of
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bolts.bolt_group import BoltGroup, Point
from coldframe.joints.fit.clashes import MEMBERS
from coldframe.joints.fit.parts import as_made, cut, made_to_fit, plate_tip
from coldframe.joints.fit.polygons import Polygon
from coldframe.joints.footings.footing import Footing
from coldframe.joints.joint import GAP, BoltedJoint, JointGeometry
from coldframe.joints.legs import OUTER_EDGES
from coldframe.joints.pins.bolted_end import end_distance
from coldframe.joints.pins.cleat import FLATTEST, Meeting
from coldframe.sections.section import Section
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.parts import pieces
from coldframe.takeoff.parts.lengths import Cut
from coldframe.takeoff.parts.pieces import Kind

_MEMBERS = {"column": pieces.COLUMN, "rafter": pieces.RAFTER, "prop": pieces.PROP}
_PLATES = {"bracket": pieces.BRACKET, "side-plate": pieces.SIDE_PLATE, "gusset": pieces.GUSSET}
WELD_CORNER = "After folding, weld the two outer folds together across their corner: its strength presumes them joined."
MADE_TO_FIT = "It is made to fit its members: drawn {:.1f} mm deep, where the model gives {:.1f} mm."
NOT_DESIGNED = "The file does not describe its connection at the {}, so that end has no holes and its cut may change."


@dataclass(frozen=True)
class Limb:
    """A member or a brace. Its cuts are distances from `start`, and slope toward its outside."""

    name: str
    part: str
    kind: Kind
    start: Point
    direction: Point
    outward: Point
    section_at: Callable[[float], Section]
    first_cut: Cut
    last_cut: Cut
    breaks: tuple[float, ...] = ()  # where a taper changes slope
    notes: tuple[str, ...] = ()

    @property
    def section(self) -> Section:
        return self.section_at(0.0)


@dataclass(frozen=True)
class Bolts:
    """One group, through the web of each of `limbs`."""

    bolt: Bolt
    points: tuple[Point, ...]
    along: Point  # the direction of its rows
    limbs: tuple[str, ...]


@dataclass(frozen=True)
class Splice:
    """A joint or a pin. Without `plates`, its two members are bolted back to back."""

    name: str
    part: str
    title: str
    point: Point
    kind: Kind
    plates: Plates | None
    outline: Polygon
    groups: tuple[Bolts, ...]
    folds: Mapping[int, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @property
    def limbs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for group in self.groups for name in group.limbs))


@dataclass(frozen=True)
class Foot:
    name: str
    part: str
    point: Point
    limb: str
    cleat: BaseCleat | None
    footing: Footing | None


@dataclass
class SetOut:
    limbs: dict[str, Limb]
    splices: list[Splice] = field(default_factory=list)
    feet: list[Foot] = field(default_factory=list)
    undesigned: list[str] = field(default_factory=list)

    def cut(self, name: str, length: float, at_start: bool, short_by: float, slope: float = 0.0) -> None:
        """One end of a limb, `short_by` from its node, and by `slope` more for each mm toward its outside."""
        if at_start:
            self.limbs[name] = replace(self.limbs[name], first_cut=Cut(short_by, slope))
        else:
            self.limbs[name] = replace(self.limbs[name], last_cut=Cut(length - short_by, -slope))

    def leave_open(self, name: str, part: str) -> None:
        what = spoken(part)
        self.limbs[name] = replace(self.limbs[name], notes=(*self.limbs[name].notes, NOT_DESIGNED.format(what)))
        self.undesigned += [what] * (what not in self.undesigned)


def frame_set_out(frame: Frame) -> SetOut:
    set_out = SetOut({limb.name: limb for limb in _limbs(frame)})
    for corner in frame.corners:
        if isinstance(corner.joint, BoltedJoint):
            _bolted_corner(set_out, frame, corner, corner.joint)
        elif corner.joint.type != "pinned":
            for end in corner.ends:
                member = frame.members[end.member]
                set_out.cut(member.name, member.length, end.at_start, GAP / 2, -tan(corner.geometry.turn / 2))
                set_out.leave_open(member.name, corner.part)
    for pin in pins_of(frame):
        _pin(set_out, frame, pin)
    for support in frame.graph.supports:
        member, joint = frame.members[frame.graph.numbers[support.member]], frame.joints.get(support.part)
        cleat = joint.cleat if isinstance(joint, PinnedBase | FixedBase) else None
        if cleat:
            set_out.cut(member.name, member.length, member.start_node == support.node, cleat.column_end)
        else:
            set_out.leave_open(member.name, support.part)
        footing = frame.footings.get(support.part)
        set_out.feet.append(Foot(support.node.name, support.part, support.node.point, member.name, cleat, footing))
    return set_out


def joint_set_out(given: BoltedJoint, geometry: JointGeometry) -> SetOut:
    """A lone joint, with a short length of each member. An eaves has its column upright."""
    joint, limbs = as_made(given, geometry), {}
    toward, outward = {"eaves": ((0.0, 1.0), (-1.0, 0.0))}.get(geometry.position, _axes(geometry.turn / 2))
    place = partial(_placed, (0.0, 0.0), toward, outward)
    for end, (section, role) in enumerate(zip(geometry.sections, MEMBERS[geometry.position], strict=True)):
        name, slope = (
            role if geometry.position != "apex" else f"{('left', 'right')[end]}_{role}",
            -joint.bolted_web(geometry, end).mitre,
        )
        limbs[name] = Limb(
            name,
            role,
            pieces.MEMBER_END,
            (0.0, 0.0),
            place(geometry.place(end, 1, 0)),
            place(geometry.place(end, 0, 1)),
            partial(_constant, section),
            Cut(cut(joint, geometry, end, 0.0), slope),
            Cut(plate_tip(joint, geometry, end) + section.depth),
            notes=(f"This is only the {role}'s end at the joint: the file gives no length.",),
        )
    name = "joint" if geometry.position == "end" else geometry.position
    return SetOut(limbs, [_splice(name, name, given, geometry, place, tuple(limbs))])


def _limbs(frame: Frame) -> Iterator[Limb]:
    for own in frame.members:
        (x, y), cuts = own.direction, (Cut(0.0), Cut(own.length))
        kind, breaks = _MEMBERS[own.role], tuple(sorted(own.breaks))
        yield Limb(own.name, own.part, kind, own.start, (x, y), (-y, x), own.section_at, *cuts, breaks)
    for brace in frame.braces:
        (x, y), cuts = brace.direction, (Cut(0.0), Cut(brace.length))
        kind = pieces.APEX_BRACE if brace.name == "apex_brace" else pieces.KNEE_BRACE
        section_at = partial(_constant, brace.section)
        yield Limb(brace.name, brace.part, kind, brace.nodes[0].point, (x, y), (-y, x), section_at, *cuts)


def _bolted_corner(set_out: SetOut, frame: Frame, corner: Connection, given: BoltedJoint) -> None:
    joint, geometry, first = as_made(given, corner.geometry), corner.geometry, corner.ends[0]
    members = [frame.members[end.member] for end in corner.ends]
    for side, (end, member) in enumerate(zip(corner.ends, members, strict=True)):
        slope = -joint.bolted_web(geometry, side).mitre
        set_out.cut(member.name, member.length, end.at_start, cut(joint, geometry, side, 0.0), slope)
    x, y = members[0].direction
    place = partial(_placed, corner.point, (-x, -y) if first.at_start else (x, y), (-y, x))
    set_out.splices.append(_splice(corner.name, corner.part, given, geometry, place, tuple(m.name for m in members)))


def _splice(
    name: str,
    part: str,
    given: BoltedJoint,
    geometry: JointGeometry,
    place: Callable[[Point], Point],
    limbs: tuple[str, ...],
) -> Splice:
    """`place` takes a point from the joint's axes to the frame's."""
    joint = as_made(given, geometry)
    outline, (x_0, y_0), groups = joint.outline(geometry), place((0.0, 0.0)), []
    for end, limb in enumerate(limbs):
        x, y = place(geometry.place(end, 1, 0))
        holes = tuple(map(place, joint.holes(geometry, end)))
        groups.append(Bolts(joint.bolted_web(geometry, end).bolts.bolt, holes, (x - x_0, y - y_0), (limb,)))
    kind, points = _PLATES.get(joint.type, pieces.JOINT_PLATE), tuple(map(place, outline.points))
    title = "joint" if part == "joint" else f"{spoken(part)} joint"
    folds = dict(outline.stiffeners)
    notes = [WELD_CORNER] * all(edge in folds for edge in OUTER_EDGES)
    if depth := made_to_fit(given, geometry):
        notes.append(MADE_TO_FIT.format(depth.made, depth.given))
    return Splice(name, part, title, (x_0, y_0), kind, given.plates, points, tuple(groups), folds, tuple(notes))


def _pin(set_out: SetOut, frame: Frame, pin: Pin) -> None:
    if isinstance(pin.carried, End):
        member = frame.members[pin.carried.member]
        carried, length, at_start = member.name, member.length, pin.carried.at_start
    else:
        brace = frame.braces[pin.carried]
        carried, length, at_start = brace.name, brace.length, pin.node == brace.nodes[0]
    meeting, cleat = pin.meeting, pin.cleat
    supporting = _supporting(frame, pin, carried)
    if cleat is None:
        set_out.cut(carried, length, at_start, _clear_of_support(meeting))
        set_out.leave_open(carried, pin.part)
        return
    set_out.cut(carried, length, at_start, cleat.cut(meeting))
    if any(own.part == pin.part and own.point == pin.node.point for own in set_out.splices):
        return  # the second rafter of a pinned apex, whose cleat is set out already
    holes = [_placed(pin.node.point, *pin.axes, hole) for hole in cleat.holes(meeting)]
    own, others = tuple(holes[: cleat.bolts.count]), tuple(holes[cleat.bolts.count :])
    groups = [Bolts(cleat.bolts.bolt, own, pin.axes[0], (carried,) if others else (carried, supporting))]
    if others:
        groups.append(Bolts(cleat.groups[1].bolt, others, set_out.limbs[supporting].direction, (supporting,)))
    if not meeting.stop_short:
        _run_past_pin(set_out, frame, pin, supporting, groups[-1], cleat.groups[-1])
    title = f"{spoken(pin.part)} pin"
    outline = pin.plate
    set_out.splices.append(
        Splice(pin.name, pin.part, title, pin.node.point, pieces.PIN_CLEAT, cleat.plates, outline, tuple(groups))
    )


def _supporting(frame: Frame, pin: Pin, carried: str) -> str:
    return pin.node.on or next(axis.name for axis in frame.graph.meeting_at(pin.node.name) if axis.name != carried)


def _clear_of_support(meeting: Meeting) -> float:
    """From the pin to where a square end clears the other member."""
    if meeting.stop_short:
        return meeting.carried.depth / 2 / abs(tan(meeting.angle / 2)) + GAP / 2
    across = meeting.supporting.depth / 2 + meeting.carried.depth / 2 * abs(cos(meeting.angle)) + GAP
    return across / max(abs(sin(meeting.angle)), FLATTEST)


def _run_past_pin(set_out: SetOut, frame: Frame, pin: Pin, supporting: str, bolts: Bolts, group: BoltGroup) -> None:
    """A column under a pinned eaves ends at the pin in the analysis, and must reach past its bolts."""
    corner = next((own for own in frame.corners if own.node == pin.node), None)
    if corner is None or corner.part != pin.part:
        return
    member, at_start = frame.members[frame.graph.numbers[supporting]], corner.ends[0].at_start
    distances = [member.distance_to(point) for point in bolts.points]
    past = (-min(distances) if at_start else max(distances) - member.length) + end_distance(group)
    (u, v), (x, y) = member.direction, pin.axes[0]
    slope = y / (y * u - x * v)  # of the rafter, toward the column's outside
    to_flange = pin.meeting.carried.depth / 2 / abs(x)
    if past + abs(slope) * pin.meeting.supporting.depth / 2 <= to_flange + GAP / 2:
        set_out.cut(supporting, member.length, at_start, -past)
        return
    # A square end would stand above the rafter, in the way of the cleats, so it follows the roof.
    levels = [(own[1] - pin.node.point[1]) - (own[0] - pin.node.point[0]) * y / x for own in bolts.points]
    set_out.cut(supporting, member.length, at_start, -max(levels) - end_distance(group) / abs(x), -slope)


def _placed(origin: Point, first: Point, second: Point, point: Point) -> Point:
    x, y = point
    return origin[0] + x * first[0] + y * second[0], origin[1] + x * first[1] + y * second[1]


def _axes(angle: float) -> tuple[Point, Point]:
    return (cos(angle), sin(angle)), (-sin(angle), cos(angle))


def _constant(section: Section, _distance: float) -> Section:
    return section
