"""What the purlins and the side walls' girts must keep clear of, if they are to be built where they are checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist, hypot, inf

from coldframe.actions.envelope import Envelope, Extent, Point, Surface
from coldframe.buildings.layout import Bays, member_under
from coldframe.buildings.posts import Upright
from coldframe.buildings.rows import Obstacles, room_for_row
from coldframe.buildings.sizes import Lines
from coldframe.buildings.trusses import BracedBays, trusses_of
from coldframe.frames.frame import End, Frame
from coldframe.frames.graph import Axis, Graph
from coldframe.frames.pins import Pin
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.joints.joint import GAP

FROM_STRUT = 200.0  # mm: a fly brace nearer a node than this meets its strut or its tee
BESIDE_STRUT = 150.0  # mm: the least distance from a node to the end of a diagonal, across the building
PAST_WEB = 50.0  # mm more than half a member's depth: how far from it a fly brace passes the plane of the diagonals
USUAL_DEPTH = 300.0  # mm, of a member until it has a size
PAST_DIAGONAL = 60.0  # mm, from a diagonal's axis to a fly brace
WIDE_STRAP = 0.22  # of a member's depth: the same, if that is more, since a deep member has wide fly braces
OVER_BOLTS = 65.0  # mm: the room that a cleat needs, to lean out over a bolt
TEE_BOLTS = 30.0  # mm: how far above its node a tee has bolts
FLATTEST_BRACE = 2.5  # of its run along a member to its rise from it. A flatter one lies between the fly braces


@dataclass(frozen=True)
class Surroundings:
    """`frame` is None, and there are no `pins`, until the frames have sizes."""

    graph: Graph
    frame: Frame | None
    pins: Sequence[Pin]
    envelope: Envelope
    bays: Bays
    braced: BracedBays
    posts: Sequence[Upright]

    def obstacles(self, surface: Surface, lines: Lines) -> Obstacles:
        axis, room = self.graph.axis(member_under(self.envelope, surface)), room_for_row(lines)
        return Obstacles(
            (*self._base_cleats(axis, room), *self._pinned_ends(axis, room), *self._lapped_heads(axis, room)),
            (*self._nodes(axis, surface), *self._braces(axis, room)),
        )

    def member_depth(self, name: str) -> float:
        """The greatest, if it tapers."""
        if self.frame is None:
            return USUAL_DEPTH
        member = self.frame.members[self.graph.numbers[name]]
        return max(member.section_at(at).depth for at in (0.0, *member.breaks, member.length))

    def _base_cleats(self, axis: Axis, room: float) -> Iterator[Extent]:
        for support in (own for own in self.graph.supports if own.member == axis.name):
            if self.frame and isinstance(base := self.frame.joints.get(support.part), PinnedBase | FixedBase):
                yield axis.length - base.cleat.height - GAP - room, inf

    def _pinned_ends(self, axis: Axis, room: float) -> Iterator[Extent]:
        """A cleat cannot reach out past a shallow member's pinned end, over the bolts in its support."""
        for pin in self.pins:
            if not (isinstance(pin.carried, End) and pin.carried.member == self.graph.numbers[axis.name]):
                continue
            if (cleat := pin.cleat) and cleat.plates and not pin.meeting.stop_short:
                highest = max(TEE_BOLTS, *(y for _, y in cleat.holes(pin.meeting)[cleat.bolts.count :]))
                if pin.meeting.carried.single.top - highest < OVER_BOLTS:
                    reach, at = cleat.cut(pin.meeting) + room - 2 * GAP, _from_eaves(axis, pin.node.point)
                    yield at - reach, at + reach

    def _lapped_heads(self, axis: Axis, room: float) -> Iterator[Extent]:
        """Where a rafter is bolted straight to a column's head, there is room on those bolts for its cleat alone."""
        head = axis.start if axis.eaves_at_start else axis.end
        for pin in (own for own in self.pins if isinstance(own.carried, End) and axis.role == "column"):
            if (cleat := pin.cleat) and cleat.plates is None and dist(pin.node.point, head) < 1:
                bolts = cleat.bolts
                yield -inf, hypot(bolts.length, bolts.depth) / 2 + 2.5 * bolts.bolt.diameter + room + 3 * GAP

    def _nodes(self, axis: Axis, surface: Surface) -> Iterator[Extent]:
        """A fly brace passes the strut, and then the diagonals, which spread from the node as they leave the frame."""
        panels: list[tuple[Point, Point, int]] = []
        if surface.kind == "roof":
            for truss in trusses_of(self.braced, self.posts, self.envelope, self.bays):
                panels += [(start, end, truss.bay) for start, end in pairwise(truss.nodes)]
        elif surface.name.endswith("wall"):
            panels = [(axis.start, axis.end, bay) for bay in self.braced.in_wall(surface.side)]
        nodes = [axis.start, axis.end, *(point for panel in panels for point in panel[:2])]
        yield from ((at - FROM_STRUT, at + FROM_STRUT) for at in _on_axis(axis, nodes))
        depth = self.member_depth(axis.name)
        for start, end, bay in panels:
            slope = dist(start, end) / self.bays.lengths[bay]
            reach = max((depth / 2 + PAST_WEB) * slope, BESIDE_STRUT)
            reach += max(PAST_DIAGONAL, WIDE_STRAP * depth) * hypot(1, slope)
            for node, other in ((start, end), (end, start)):
                for at in _on_axis(axis, [node]):
                    yield (at, at + reach) if _from_eaves(axis, other) > at else (at - reach, at)

    def _braces(self, axis: Axis, room: float) -> Iterator[Extent]:
        """Where a brace or a prop, or its cleat, lies against the inner half of the member."""
        for pin in (own for own in self.pins if own.node.on == axis.name):
            (x, y), at = pin.axes[0], _from_eaves(axis, pin.node.point)
            along = _from_eaves(axis, (pin.node.point[0] + x, pin.node.point[1] + y)) - at
            inward = x * axis.direction[1] - y * axis.direction[0]
            if abs(along) < FLATTEST_BRACE * inward:
                leaves = at + along / inward * (pin.meeting.supporting.depth - room) / 2
                half = pin.meeting.carried.depth / 2 / inward + GAP
                yield min(leaves - half, at - room), max(leaves + half, at + room)
            else:
                yield at - FROM_STRUT, at + FROM_STRUT


def _from_eaves(axis: Axis, point: Point) -> float:
    distance = axis.distance_to(point)
    return distance if axis.eaves_at_start else axis.length - distance


def _on_axis(axis: Axis, points: Sequence[Point]) -> set[float]:
    """The distances from its eaves of those that lie on it."""
    return {_from_eaves(axis, own) for own in points if dist(own, axis.point(axis.distance_to(own))) < 1}
