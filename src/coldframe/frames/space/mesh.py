"""An assembly of members cut into thin-walled elements, with the freedoms that lie out of the frame's plane.

A node has four: its movement out of the plane, the two slopes of that movement along X and Y, and its warping. Along a
member one slope is the sideways bending's, and across it the other is the twist, so a corner turns one into the other.
The three freedoms in the plane are those of the plane analysis. Where a corner has a bracket, its members' elements
stop short of it, and the bracket's own model joins them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, sqrt

import numpy as np

from coldframe.frames.frame import Member
from coldframe.frames.graph import Node
from coldframe.frames.space.brackets.in_assembly import PlacedBracket
from coldframe.frames.space.brackets.plate import INSIDE
from coldframe.frames.space.element import GAUSS_POINTS, GAUSS_WEIGHTS, Field, cubic
from coldframe.frames.space.layout import Corner, Layout
from coldframe.frames.space.member_sections import Sections, section_table
from coldframe.frames.space.terms import Rows
from coldframe.sections.mesh import Floats, Ints

# An element is this many of its section's least radii of gyration long. A length that buckles sideways before it
# yields is at least twice that, and two cubics follow a half wave within 1%.
SLENDERNESS = 20
FEWEST, MOST = 6, 32  # elements to a member
SHORTEST = 40.0  # mm
SLOPES = 2  # of a node, which follow its movement among the freedoms
Joint = str | tuple[str, int]  # a corner's name, or a member's name and the number of one of its other nodes


@dataclass(frozen=True, eq=False)
class Places:
    """Points along an assembly's members, with what moves there."""

    member: Ints  # in the layout's order
    distance: Floats
    across: Field  # the shear centre's movement out of the plane
    twist: Field
    sections: Sections


class Mesh:
    """It does not depend on the restraints unless it is made `at_restraints`, so one more cannot lower a factor."""

    def __init__(self, layout: Layout, at_restraints: bool) -> None:
        self.layout, self.members = layout, layout.members
        self.cuts = [_cuts(layout, member, at_restraints) for member in self.members]
        self._corners = {(name, own.node.name): own for own in layout.corners for name in own.members}
        self._joints = [
            self._joints_of(member, len(cuts)) for member, cuts in zip(self.members, self.cuts, strict=True)
        ]
        self._first, self.size = self._numbered()

        counts = [len(cuts) - 1 for cuts in self.cuts]
        self._member = np.repeat(np.arange(len(counts)), counts)
        self._start = np.concatenate([cuts[:-1] for cuts in self.cuts])
        self._length = np.concatenate([np.diff(cuts) for cuts in self.cuts])
        nodes = [self._node_freedoms(number) for number in range(len(self.members))]
        self._freedoms = np.vstack([np.hstack([own[:-1], own[1:]]) for own in nodes])
        self.brackets = {own.node.name: self._placed(own, nodes) for own in layout.corners if own.bracket}
        apart = [np.ptp([*map(self.freedom_at, own.nodes)]) + SLOPES * bool(own.stretches) for own in layout.leaning]
        apart += [np.ptp(own.freedoms) for own in self.brackets.values()]
        self.width = 1 + int(max([np.ptp(self._freedoms, axis=1).max(), *apart]))
        self._across, self._twist = np.zeros((2, len(self.members), 4, 8))
        for across, twist, member in zip(self._across, self._twist, self.members, strict=True):
            cos, sin = member.direction
            across[:2, :4] = across[2:, 4:] = [[1, 0, 0, 0], [0, cos, sin, 0]]
            twist[:2, :4] = twist[2:, 4:] = [[0, sin, -cos, 0], [0, 0, 0, 1]]

        self.lengths = (self._length[:, None] * GAUSS_WEIGHTS).ravel()  # that each Gauss point stands for
        points = (self._start[:, None] + self._length[:, None] * GAUSS_POINTS).ravel()
        self.gauss = self.places(np.repeat(self._member, len(GAUSS_POINTS)), points)

    def places(self, member: Ints, distance: Floats) -> Places:
        """The members' numbers must not fall."""
        apart = 2 * max(own.length for own in self.members)
        found = np.searchsorted(self._member * apart + self._start, member * apart + distance + 1e-6, side="right") - 1
        length, freedoms = self._length[found], self._freedoms[found]
        share = (distance - self._start[found]) / length
        across, twist = (cubic(freedoms, ends[member], share, length) for ends in (self._across, self._twist))
        table = np.vstack([section_table(own, distance[member == n]) for n, own in enumerate(self.members)])
        return Places(member, distance, across, twist, Sections.of(table))

    def along(self, distances: list[Floats]) -> Places:
        """At these distances along each member."""
        numbers = np.repeat(np.arange(len(distances)), [len(own) for own in distances])
        return self.places(numbers, np.concatenate(distances).astype(float))

    def end_number(self, name: str, node: Node) -> int:
        """Twice the member's number, and one more for its far end."""
        number = [member.name for member in self.members].index(name)
        return 2 * number + (self.members[number].start_node != node)

    def is_on_bracket(self, member: Ints, distance: Floats) -> np.ndarray:
        first, last = np.array([cuts[[0, -1]] for cuts in self.cuts]).T
        return np.asarray((distance < first[member] - 1e-6) | (distance > last[member] + 1e-6))

    def on_brackets(self, member: Ints, distance: Floats, outer: bool) -> Iterator[tuple[np.ndarray, Rows]]:
        """For each leg that has any of these places: which they are, and the sideways movement of its edge there."""
        lapped = self.is_on_bracket(member, distance)
        for bracket in self.brackets.values() if lapped.any() else ():
            for end in bracket.ends:
                from_node = self.members[end // 2].length - distance if end % 2 else distance
                if (own := lapped & (member == end // 2) & (from_node < bracket.plate.shape.reach)).any():
                    yield own, bracket.flange(end, outer, from_node[own])

    def movement(self, freedoms: Floats, member: Ints, distance: Floats, outer: bool) -> Floats:
        """Of one flange at these places, sideways, from the values of the freedoms."""
        moved, clear = np.zeros(len(member)), ~self.is_on_bracket(member, distance)
        at = self.places(member[clear], distance[clear])
        height = at.sections.outer if outer else at.sections.inner
        moved[clear] = (at.across.value - at.twist.value * height).of(freedoms)
        for own, rows in self.on_brackets(member, distance, outer):
            moved[own] = rows.of(freedoms)
        return moved

    def freedom_at(self, node: Node) -> int:
        """The movement out of the plane at one of the graph's nodes. A bracket's is that of its inner corner."""
        return self._first[self._joint_at(node)] + (node.name in self.brackets)

    def _placed(self, corner: Corner, nodes: list[Ints]) -> PlacedBracket:
        assert corner.bracket
        ends = [self.end_number(name, corner.node) for name in corner.members]
        first, second = (nodes[end // 2][-(end % 2)] for end in ends)
        freedoms = np.concatenate([first, self._first[corner.node.name] + np.arange(INSIDE), second])
        return PlacedBracket(corner.bracket, [self.members[end // 2] for end in ends], ends, freedoms)

    def _joint_at(self, node: Node) -> Joint:
        if node.on is None:
            return node.name
        number = [member.name for member in self.members].index(node.on)
        nearest = np.abs(self.cuts[number] - self.members[number].distance_to(node.point)).argmin()
        return self._joints[number][int(nearest)]

    def _joints_of(self, member: Member, count: int) -> list[Joint]:
        joints: list[Joint] = [(member.name, number) for number in range(count)]
        for end, node in ((0, member.start_node), (-1, member.end_node)):
            if (corner := self._corners.get((member.name, node.name))) and not corner.bracket:
                joints[end] = node.name
        return joints

    def _numbered(self) -> tuple[dict[Joint, int], int]:
        """Each node's first freedom, and the count. Breadth first, which keeps the band narrow past a brace."""
        links = [pair for joints in self._joints for pair in pairwise(joints)]
        links += [(self._joint_at(own.nodes[0]), self._joint_at(own.nodes[-1])) for own in self.layout.leaning]
        sizes: dict[Joint, int] = {}
        for corner in self.layout.corners:
            sizes[corner.node.name] = INSIDE if corner.bracket else 4 if corner.passes_warping else 5
            ends = [self.end_number(name, corner.node) for name in corner.members if corner.bracket]
            links += [(corner.node.name, self._joints[end // 2][-(end % 2)]) for end in ends]
        neighbours: dict[Joint, list[Joint]] = {}
        for one, other in links:
            neighbours.setdefault(one, []).append(other)
            neighbours.setdefault(other, []).append(one)
        queue, first, count = [self._joints[0][0]], dict[Joint, int](), 0
        for joint in queue:
            if joint not in first:
                first[joint], count = count, count + sizes.get(joint, 4)
                queue += neighbours[joint]
        return first, count

    def _node_freedoms(self, number: int) -> Ints:
        """(nodes, 4). Where a corner passes no warping, its second member has a freedom of its own for that."""
        member = self.members[number]
        freedoms = np.array([self._first[joint] for joint in self._joints[number]])[:, None] + np.arange(4)
        for end, node in ((0, member.start_node), (-1, member.end_node)):
            corner = self._corners.get((member.name, node.name))
            if corner and not (corner.passes_warping or corner.bracket) and corner.members[1] == member.name:
                freedoms[end, 3] += 1
        return freedoms


def _cuts(layout: Layout, member: Member, at_restraints: bool) -> Floats:
    wanted = [member.distance_to(node.point) for own in layout.leaning for node in own.nodes if node.on == member.name]
    wanted += member.breaks
    if at_restraints:
        wanted += [*member.restrained_points(member.restraint.inner), *member.restrained_points(member.restraint.outer)]
    reach = {own.node: own.bracket.shape.reach for own in layout.corners if own.bracket and member.name in own.members}
    fixed = [reach.get(member.start_node, 0.0), member.length - reach.get(member.end_node, 0.0)]
    for distance in wanted:
        if fixed[0] < distance < fixed[1] and all(abs(distance - other) > SHORTEST for other in fixed):
            fixed.append(distance)
    sheet = member.section_at(0).single
    count = min(max(member.length / (SLENDERNESS * sqrt(sheet.iyy / sheet.area)), FEWEST), MOST)
    cuts = fixed[:1]
    for low, high in pairwise(sorted(fixed)):
        parts = ceil(count * (high - low) / member.length - 1e-6)
        cuts += [low + (high - low) * part / parts for part in range(1, parts + 1)]
    return np.array(cuts)
