"""The geometry of a frame: nodes, members' axes, junctions, braces and supports. It has no sizes.

X runs right from the left column's axis, and Y up from the bases. Members run clockwise round the building, so the
left-hand side of each is the outside, and the top of its section.

A `part` is what the model file gives once for several like pieces, such as the section of both columns or the joint of
both eaves. A member's or a brace's part is its key in [frame], and a junction's or a support's is its key in [joints].
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot, inf, pi
from typing import Literal, Self

from coldframe.joints.bolts.bolt_group import Point

Role = Literal["column", "rafter", "prop"]


@dataclass(frozen=True)
class Node:
    name: str
    point: Point
    on: str | None = None  # the member that runs through it, where it is not at that member's end


@dataclass(frozen=True)
class Axis:
    """A member's axis. An end that is in no junction and on no support is pinned to its node."""

    name: str
    role: Role
    part: str
    start_node: Node
    end_node: Node
    mirrored: bool = False  # it runs down to its base, or down to its eaves: against the way its sizes are given

    @property
    def start(self) -> Point:
        return self.start_node.point

    @property
    def end(self) -> Point:
        return self.end_node.point

    @property
    def eaves_at_start(self) -> bool:
        return self.mirrored != (self.role == "rafter")

    @cached_property
    def length(self) -> float:
        return hypot(self.end[0] - self.start[0], self.end[1] - self.start[1])

    @cached_property
    def direction(self) -> Point:
        return (self.end[0] - self.start[0]) / self.length, (self.end[1] - self.start[1]) / self.length

    def point(self, distance: float) -> Point:
        return self.start[0] + distance * self.direction[0], self.start[1] + distance * self.direction[1]

    def distance_to(self, point: Point) -> float:
        """From the start, along the axis."""
        return (point[0] - self.start[0]) * self.direction[0] + (point[1] - self.start[1]) * self.direction[1]

    def node_from(self, end: Node, distance: float, name: str) -> Node:
        """A new node on this member, `distance` from one of its ends."""
        return Node(name, self.point(distance if end == self.start_node else self.length - distance), self.name)


@dataclass(frozen=True)
class Junction:
    """Where a joint of the model file unites two members. At an eaves the column comes first."""

    node: Node
    part: str
    position: Literal["eaves", "apex"]
    members: dict[str, str]  # by the name of each one's end here
    turn: float  # between the members' directions
    pitch: float
    span: float  # of the bay that it belongs to


@dataclass(frozen=True)
class Support:
    """The base of a column or a prop. It is held in place, and a spring resists its turning."""

    name: str
    node: Node
    member: str
    part: str
    stiffness: float = 0.0  # zero is pinned and infinity fixed


@dataclass(frozen=True)
class Strut:
    """The axis of a pin-ended brace. `keys` are those of [frame] that place its two ends."""

    name: str
    part: str
    nodes: tuple[Node, Node]
    keys: tuple[str, str]

    @cached_property
    def length(self) -> float:
        (x_1, y_1), (x_2, y_2) = (node.point for node in self.nodes)
        return hypot(x_2 - x_1, y_2 - y_1)

    @cached_property
    def direction(self) -> Point:
        (x_1, y_1), (x_2, y_2) = (node.point for node in self.nodes)
        return (x_2 - x_1) / self.length, (y_2 - y_1) / self.length


@dataclass(frozen=True)
class DeflectionPoint:
    """A node whose deflection is limited, or a member whose greatest deflection is."""

    name: str  # of that node or member
    direction: Literal["vertical", "horizontal"]
    span: float  # what "span" stands for in its limit
    height: float = inf  # and "height", where that is less than the lower main eaves'


@dataclass(frozen=True, kw_only=True)
class Graph:
    """`span` and `pitch` are those of the main bay. `eaves` are its two eaves, and `eaves_height` is the lower's."""

    span: float
    eaves_height: float
    pitch: float
    eaves: tuple[Node, Node]
    axes: tuple[Axis, ...] = ()
    junctions: tuple[Junction, ...] = ()
    supports: tuple[Support, ...] = ()
    struts: tuple[Strut, ...] = ()
    deflection_points: tuple[DeflectionPoint, ...] = ()  # the first is the one that is reported as the roof's

    def adding(self, *pieces: Axis | Junction | Support | Strut | DeflectionPoint) -> Self:
        return replace(
            self,
            axes=self.axes + tuple(piece for piece in pieces if isinstance(piece, Axis)),
            junctions=self.junctions + tuple(piece for piece in pieces if isinstance(piece, Junction)),
            supports=self.supports + tuple(piece for piece in pieces if isinstance(piece, Support)),
            struts=self.struts + tuple(piece for piece in pieces if isinstance(piece, Strut)),
            deflection_points=self.deflection_points + tuple(p for p in pieces if isinstance(p, DeflectionPoint)),
        )

    @cached_property
    def nodes(self) -> dict[str, Node]:
        ends = [node for axis in self.axes for node in (axis.start_node, axis.end_node)]
        return {node.name: node for node in (*ends, *(node for strut in self.struts for node in strut.nodes))}

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each member's place in `axes`, by its name."""
        return {axis.name: number for number, axis in enumerate(self.axes)}

    def axis(self, name: str) -> Axis:
        return self.axes[self.numbers[name]]

    def meeting_at(self, name: str) -> tuple[Axis, Axis]:
        """The two members of the junction at that node."""
        junction = next(junction for junction in self.junctions if junction.node.name == name)
        first, second = map(self.axis, junction.members.values())
        return first, second

    def nodes_on(self, axis: Axis) -> dict[str, float]:
        """The nodes between a member's ends, each with its distance from the start."""
        return {node.name: axis.distance_to(node.point) for node in self.nodes.values() if node.on == axis.name}

    @cached_property
    def pinned_ends(self) -> tuple[tuple[Axis, Node], ...]:
        """The members' ends that are in no junction and on no support."""
        held = {(member, junction.node.name) for junction in self.junctions for member in junction.members.values()}
        held |= {(support.member, support.node.name) for support in self.supports}
        ends = ((axis, node) for axis in self.axes for node in (axis.start_node, axis.end_node))
        return tuple((axis, node) for axis, node in ends if (axis.name, node.name) not in held)


def spoken(name: str) -> str:
    """The name of a node, a member or a part, as words in a sentence."""
    return name.replace("lean_to", "lean-to").replace("_", " ")


def sideless(name: str) -> str:
    return name.removeprefix("left_").removeprefix("right_")


def pin_part(piece: Axis | Strut) -> str:
    """The key in [joints] for a brace's two ends, or for the pinned end of a lean-to's rafter or of a prop."""
    name = sideless(piece.name)
    return name if isinstance(piece, Strut) else f"{name.removesuffix('_rafter')}_head"


def eaves_junction(node: Node, part: str, column: Axis, rafter: Axis, pitch: float, span: float) -> Junction:
    """The joint of a column and a rafter. It is sharper than a right angle where the rafter falls away from it."""
    low = node.point[1] <= min(rafter.start[1], rafter.end[1])
    members = {f"{node.name}_column": column.name, f"{node.name}_rafter": rafter.name}
    return Junction(node, part, "eaves", members, pi / 2 - pitch if low else pi / 2 + pitch, pitch, span)
