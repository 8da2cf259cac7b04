"""A frame split into the assemblies that buckle out of its plane independently of each other.

A moment joint, an apex or a brace unites two members. A pinned end that meets another member at an angle does not:
that member holds it in place and against twist, so that a lean-to's rafter or a prop buckles by itself.
"""

from dataclasses import dataclass, replace

from coldframe.frames.frame import Connection, Frame, Member
from coldframe.frames.graph import Node
from coldframe.frames.space.brackets.plate import BracketPlate
from coldframe.frames.space.cleated_braces import Stretch, stretches_of
from coldframe.joints.bracket import Bracket
from coldframe.joints.joint import BoltedJoint

LEAST_CLEAR = 0.25  # of a member's length: what a bracket leaves of it, if it is to be analysed as a plate


@dataclass(frozen=True)
class Corner:
    """A joint that passes on twist and sideways bending between two members of an assembly."""

    node: Node
    members: tuple[str, ...]
    is_apex: bool
    passes_warping: bool  # only where the flanges run through
    is_straight: bool  # and so no ridge: it is one beam, however it was typed
    bracket: BracketPlate | None = None  # without one, the joint is rigid out of the plane


@dataclass(frozen=True)
class Leaning:
    """A pin-ended brace or a prop, whose compression pushes its `nodes` sideways. A prop's base does not move."""

    name: str
    nodes: tuple[Node, ...]
    length: float
    stretches: tuple[Stretch, ...] = ()  # of one on cleat plates; any other pushes on the members' axes


@dataclass(frozen=True)
class Layout:
    """Of one assembly. Without brackets and cleats it has no joint's sizes, so frames of like members share it."""

    members: tuple[Member, ...]
    corners: tuple[Corner, ...]
    leaning: tuple[Leaning, ...]


def with_brackets(layout: Layout, frame: Frame) -> Layout:
    """The same assembly, with its brackets and its braces' cleats as the flexible plates that they are."""
    joints = {connection.node: connection for connection in frame.corners}
    corners = tuple(replace(own, bracket=_plate(joints[own.node], frame)) for own in layout.corners)
    return replace(layout, corners=corners, leaning=tuple(_on_cleats(own, frame) for own in layout.leaning))


def _on_cleats(leaning: Leaning, frame: Frame) -> Leaning:
    """A prop under an apex pushes on its bracket's inner corner, whatever its cleat."""
    if any(node.on is None for node in leaning.nodes):
        return leaning
    from coldframe.frames.pins import pins_of  # a frame with no brace loads no cleats

    pins = {own.node: own for own in pins_of(frame)}
    return replace(leaning, stretches=stretches_of([pins[node] for node in leaning.nodes], leaning.length))


def _plate(connection: Connection, frame: Frame) -> BracketPlate | None:
    """A bracket whose restraint is full is held flat, and so is one between two members whose restraint is."""
    joint, members = connection.joint, [frame.members[end.member] for end in connection.ends]
    if not isinstance(joint, Bracket) or joint.restraint == "full" or all(own.restraint.is_full for own in members):
        return None
    plate = BracketPlate.of(joint, connection.geometry)
    return plate if all(2 * plate.shape.reach < (1 - LEAST_CLEAR) * own.length for own in members) else None


def layouts(frame: Frame) -> list[Layout]:
    """The main bay's comes first."""
    corners = []
    for junction in frame.graph.junctions:
        joint, is_apex = frame.joints[junction.part], junction.position == "apex"
        if is_apex or joint.type != "pinned":
            continuous = is_apex and not isinstance(joint, BoltedJoint) and joint.type != "pinned"
            straight = not junction.turn and joint.type != "pinned"
            corners.append(Corner(junction.node, tuple(junction.members.values()), is_apex, continuous, straight))
    leaning = [Leaning(strut.name, strut.nodes, strut.length) for strut in frame.graph.struts]
    leaning += [Leaning(own.name, (own.end_node,), own.length) for own in frame.members if own.role == "prop"]

    def carriers(own: Leaning) -> list[str]:
        return [node.on or frame.graph.meeting_at(node.name)[0].name for node in own.nodes]

    groups = [{member.name} for member in frame.members]
    for united in (*(corner.members for corner in corners), *map(carriers, leaning)):
        touched = [group for group in groups if group.intersection(united)]
        touched[0].update(*touched[1:])
        groups = [group for group in groups if not any(group is other for other in touched[1:])]
    return [
        Layout(
            tuple(member for member in frame.members if member.name in group),
            tuple(corner for corner in corners if corner.members[0] in group),
            tuple(own for own in leaning if carriers(own)[0] in group),
        )
        for group in groups
    ]
