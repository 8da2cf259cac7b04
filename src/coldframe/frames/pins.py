"""The pins between a frame's members, each with the two sections that meet there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import atan2, dist

from coldframe.frames.frame import Connection, End, Frame, Member
from coldframe.frames.graph import Node, pin_part
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.fit.parts import as_made, cut, plate_tip
from coldframe.joints.fit.polygons import Polygon
from coldframe.joints.joint import GAP, BoltedJoint
from coldframe.joints.pins.cleat import Meeting, PinCleat
from coldframe.sections.section import Section

PAST_PLATE = 2.0  # mm, from a joint's plates to the end of a lean-to's rafter


@dataclass(frozen=True)
class Pin:
    """The pinned end of a member or of a brace. A pinned apex is two of these, one for each rafter."""

    name: str
    part: str  # its key in [joints]
    node: Node
    carried: End | int  # a member's end, or a brace's number
    meeting: Meeting
    axes: tuple[Point, Point]  # the meeting's x and y, in the frame
    cleat: PinCleat | None  # where it is described

    @property
    def plate(self) -> Polygon:
        """Its cleat's outline in the frame; empty if it has none."""
        return self.footprint if self.cleat and self.cleat.plates else ()

    @property
    def footprint(self) -> Polygon:
        """What its bolts take up in the frame, with or without a plate."""
        if self.cleat is None:
            return ()
        (x_0, y_0), (along, across) = self.node.point, self.axes
        outline = self.cleat.outline(self.meeting)
        return tuple((x_0 + x * along[0] + y * across[0], y_0 + x * along[1] + y * across[1]) for x, y in outline)


def pins_of(frame: Frame) -> list[Pin]:
    return [*_at_junctions(frame), *_at_member_ends(frame), *_at_brace_ends(frame)]


def _at_junctions(frame: Frame) -> Iterator[Pin]:
    for corner in (own for own in frame.corners if own.joint.type == "pinned"):
        first, second = corner.ends
        if corner.geometry.position == "apex":
            for end, other in ((first, second), (second, first)):
                yield _of_member(frame, end.name, corner.part, corner.node, end, frame.members[other.member], True)
        else:
            yield _of_member(frame, corner.name, corner.part, corner.node, second, frame.members[first.member])


def _at_member_ends(frame: Frame) -> Iterator[Pin]:
    graph = frame.graph
    for axis, node in graph.pinned_ends:
        name = f"{axis.name.removesuffix('_rafter')}_head"
        # At a junction, a lean-to hangs on the eaves' column, and a prop stands under a rafter of the apex.
        supporting = node.on or graph.meeting_at(node.name)[0].name
        end = End(name, graph.numbers[axis.name], node == axis.start_node, 0.0)
        pin = _of_member(frame, name, pin_part(axis), node, end, frame.members[graph.numbers[supporting]])
        yield _at_eaves(frame, pin, eaves) if (eaves := eaves_round(frame, pin)) else pin


def eaves_round(frame: Frame, pin: Pin) -> Connection | None:
    """The bolted eaves whose plates a lean-to's rafter meets, where this pin is at the head of one."""
    if pin.part == "lean_to_head":
        for own in (own for own in frame.corners if own.geometry.position == "eaves"):
            if isinstance(own.joint, BoltedJoint) and abs(own.point[0] - pin.node.point[0]) < 1:
                reach = plate_tip(own.joint, own.geometry, 0) + pin.meeting.carried.depth / 2
                return own if dist(own.point, pin.node.point) < reach else None
    return None


def _at_eaves(frame: Frame, pin: Pin, eaves: Connection) -> Pin:
    """The rafter stops clear of the joint's plates, as they are made, and the bolts clear of its members' ends."""
    assert isinstance(eaves.joint, BoltedJoint)
    joint, ends = as_made(eaves.joint, eaves.geometry), []
    proud = (joint.bolted_web(eaves.geometry, 0).plate_depth - pin.meeting.supporting.depth) / 2
    for side, end in enumerate(eaves.ends if dist(eaves.point, pin.node.point) < 1 else ()):
        reach = cut(joint, eaves.geometry, side, 0.0) * (1 if end.at_start else -1)
        x, y = frame.members[end.member].direction
        along, across = (reach * (x * u + y * v) for u, v in pin.axes)
        ends += [(along, across)] * (abs(reach) > 1)
    return replace(pin, meeting=replace(pin.meeting, standoff=max(proud + PAST_PLATE - GAP, 0.0), ends=tuple(ends)))


def _at_brace_ends(frame: Frame) -> Iterator[Pin]:
    for number, brace in enumerate(frame.braces):
        for node, sign in zip(brace.nodes, (1, -1), strict=True):
            x, y = (sign * own for own in brace.direction)
            supporting, axes, part = (
                frame.members[frame.graph.numbers[node.on or ""]],
                ((x, y), (-y, x)),
                pin_part(brace),
            )
            meeting = _meeting(brace.section, supporting, node, axes, False)
            yield Pin(node.name, part, node, number, meeting, axes, _cleat(frame, part))


def _of_member(
    frame: Frame, name: str, part: str, node: Node, end: End, supporting: Member, stop_short: bool = False
) -> Pin:
    member = frame.members[end.member]
    x, y = member.direction
    axes = (x, y) if end.at_start else (-x, -y), (-y, x)
    meeting = _meeting(member.section_at(frame.distance_of(end)), supporting, node, axes, stop_short)
    return Pin(name, part, node, end, meeting, axes, _cleat(frame, part))


def _meeting(carried: Section, supporting: Member, node: Node, axes: tuple[Point, Point], stop_short: bool) -> Meeting:
    distance = min(max(supporting.distance_to(node.point), 0.0), supporting.length)
    away = -1 if distance > supporting.length / 2 else 1
    along, across = (away * (supporting.direction[0] * x + supporting.direction[1] * y) for x, y in axes)
    return Meeting(carried, supporting.section_at(distance), atan2(across, along), stop_short)


def _cleat(frame: Frame, part: str) -> PinCleat | None:
    return joint if isinstance(joint := frame.joints.get(part), PinCleat) else None


def parts_on_cleats(frame: Frame) -> set[str]:
    """Those of the members whose own ends are bolted to a described cleat, at a pin or at a base."""
    ends = [pin.carried for pin in pins_of(frame) if pin.cleat and isinstance(pin.carried, End)]
    ends += [end for connection in frame.connections if connection.joint.is_cleat for end in connection.ends]
    return {frame.members[end.member].part for end in ends}
