"""A joint's plates, and the bolts and contact between them and the members."""

from dataclasses import dataclass

import numpy as np

from coldframe.joints.bracket import Bracket
from coldframe.joints.joint import BoltedJoint, IdealJoint, Joint, JointGeometry
from coldframe.joints.member_end import MemberEnd
from coldframe.sections.mesh import Floats, Ints
from coldframe.shell.connectors import Barrier, Bearing, Contact, Fastener, Prop
from coldframe.shell.model import RY, RZ, X, Z
from coldframe.specimens.parts.assembly import Assembly
from coldframe.specimens.parts.flanges import bearing_on_flanges
from coldframe.specimens.parts.laws import bolt_law
from coldframe.specimens.parts.lengths import BOTH, Cut, Length, Line, element_size
from coldframe.specimens.parts.plates import blank, prises
from coldframe.specimens.setup import Setup

ON_PLATE, AT_BOLTS, PRISED = 2.0, 0.8, 0.45  # the lengths of a member's elements there, in element sizes
SIDEWAYS = 0.0, 0.0, 1.0
MEETING = 1.5  # depths past the plates, over which the webs of a pair may touch
PLATE_NAMES = {"bracket": "bracket", "side-plate": "side plates", "gusset": "gusset", "member-end": "plate"}


@dataclass(frozen=True)
class Reach:
    """Where things stand along a bolted member, from the meeting point of the axes."""

    start: float  # its end, on its axis
    first: float  # the bolts nearest the joint
    centre: float
    last: float
    tip: float  # the plates' end
    cut: Cut
    columns: tuple[float, ...] = ()  # of bolts

    def fine(self, depth: float) -> list[tuple[float, float, float]]:
        """The stretches that need short elements, and their lengths in element sizes."""
        lapped, beside = (self.start, self.last, ON_PLATE), (self.last, self.last + 0.75 * depth, 1.0)
        prised = [(self.last - depth / 30, self.tip, PRISED)] if self.cut.prised else []
        return [lapped, beside, *prised, *((at, at, AT_BOLTS) for at in self.columns)]


@dataclass(frozen=True, eq=False)
class Group:
    """One member's bolts."""

    name: str
    plates: str  # their name
    member: Length
    holes: Floats  # (bolts, 2): X and Y
    planes: Ints  # (bolts, shear planes) among the model's
    law: Bearing
    centre: float  # along the member's own line
    last: float
    contacts: tuple[Contact, ...]  # between its webs and plates that can bend
    onward: float  # ±1: the way along that line that leads away from the joint


@dataclass(frozen=True, eq=False)
class Plates:
    name: str
    thickness: float
    width: float  # across the members
    webs: Ints
    stiffeners: Ints
    lip: float  # the stiffeners' depth

    @property
    def elements(self) -> Ints:
        return np.concatenate([self.webs, self.stiffeners])


def reach(joint: BoltedJoint, geometry: JointGeometry, end: int) -> Reach:
    bolted_web, centre = joint.bolted_web(geometry, end), joint.centre(geometry, end)
    x, y = bolted_web.bolts.x, bolted_web.bolts.y
    start = (
        centre + float((x + bolted_web.mitre * y).min()) - bolted_web.member_end * float(np.hypot(1, bolted_web.mitre))
    )
    first, last = centre + float(x.min()), centre + float(x.max())
    columns, rows = (tuple(np.unique(places.round(3)).tolist()) for places in (centre + x, y))
    cut = Cut(_packing(joint), bolted_web.mitre, rows, prises(joint))
    return Reach(start, first, centre, last, last + bolted_web.plate_end, cut, columns)


def _packing(joint: BoltedJoint) -> float:
    return joint.plates.count * joint.plates.thickness


def is_rigid(joint: BoltedJoint, plate_may_fail: bool) -> bool:
    return isinstance(joint, MemberEnd) and not plate_may_fail


def in_laboratory(joint: Joint, setup: Setup) -> bool:
    """Whether a joint is held as a test rig holds it. Otherwise only a building's purlins, girts and braces do."""
    if setup.rig is not None:
        return setup.rig == "laboratory"
    return isinstance(joint, MemberEnd) or (isinstance(joint, Bracket) and joint.restraint == "full")


def stays_in_plane(joint: Joint, setup: Setup) -> bool:
    """Whether each side of the frame's plane has a plate of its own, held sideways."""
    if isinstance(joint, IdealJoint):
        return True
    pair = isinstance(joint, Bracket) and joint.restraint == "full" and joint.plates.count == 2
    return pair and in_laboratory(joint, setup)


def _held_points(joint: BoltedJoint, geometry: JointGeometry) -> Floats:
    """Where a corner's plates are held sideways. Holding the members' own webs there would hide their buckling."""
    holes = [np.array(joint.holes(geometry, end)) for end in (0, 1)]
    if not isinstance(joint, Bracket):
        return np.vstack(holes)
    if joint.restraint == "full":
        return np.vstack([*holes, joint.outline(geometry).points[0]])
    return np.array([group[(joint.bolts.x + 10 * joint.bolts.y).argmax()] for group in holes])


def bolt_up(
    assembly: Assembly, corner: str, joint: BoltedJoint, geometry: JointGeometry, axes: Line, members: dict[str, Length]
) -> tuple[Plates, list[Group]]:
    """`axes` are the joint's x and y. `members` are in the order of its sections, by their bolt groups' names.

    An apex that is given only its first member is cut at its plane of symmetry.
    """
    setup, plates, t = assembly.setup, joint.plates, joint.plates.thickness
    name, rigid = f"{corner} {PLATE_NAMES[joint.type]}".strip(), is_rigid(joint, setup.plate_may_fail)
    size = min(element_size(section, setup.element_size) for section in geometry.sections)
    assembly.expect(0 if rigid else plates.count * joint.outline(geometry).area / size**2)
    mirrored = len(members) < len(geometry.sections)
    mesh = blank(joint, geometry, np.inf if rigid else size, mirrored)
    boxes = [member for member in members.values() if member.section.closed]
    level = max((assembly.nodes[box.nodes, 2].max() + box.section.thickness / 2 for box in boxes), default=0.0) + t / 2
    sides = (1,) if plates.count == 1 or assembly.halved else (1, -1)
    webs: list[Ints] = []
    stiffeners: list[Ints] = []
    for side in sides:
        x, y, z = mesh.nodes.T
        nodes = assembly.add_nodes(axes.point(x, y, side * (z + level * (plates.count == 2))))
        for found, quads in ((webs, mesh.web), (stiffeners, mesh.stiffeners)):
            found.append(assembly.add_part(name, nodes[quads], t, plates.material, member=False, yields=not rigid))
        if mirrored:
            assembly.fix(nodes[abs(assembly.nodes[nodes, X] - axes.origin[X]) < 1e-3], X, RY, RZ)
        if isinstance(joint, MemberEnd):
            assembly.fix(nodes[rigid | (x > -1e-6)])
        elif side > 0 and not boxes and in_laboratory(joint, setup):
            for held in axes.point(*_held_points(joint, geometry).T).tolist():
                assembly.connections.append(Prop(tuple(held), webs[0], SIDEWAYS, joint.bolts.bolt.diameter / 2))
    if len(webs) == 2 and not boxes and not rigid:
        assembly.connections.append(Contact(webs[0], webs[1], lying_on=(0.0, 0.0, 1.0)))
    elif assembly.halved and not rigid:
        assembly.connections.append(Barrier(webs[0], (0.0, 0.0, 1.0)))
    groups = [
        _fasten(assembly, (group, name), joint, geometry, end, axes, member, webs)
        for end, (group, member) in enumerate(members.items())
    ]
    if not boxes:
        assembly.connections += [
            c for member in members.values() for c in bearing_on_flanges(assembly, stiffeners, t, member)
        ]
    width, lip = joint.bolted_web(geometry, len(groups) - 1).plate_depth, float(mesh.nodes[:, 2].max())
    return Plates(name, t, width, np.concatenate(webs), np.concatenate(stiffeners), lip), groups


def _fasten(
    assembly: Assembly,
    names: tuple[str, str],
    joint: BoltedJoint,
    geometry: JointGeometry,
    end: int,
    axes: Line,
    member: Length,
    plates: list[Ints],
) -> Group:
    bolted_web, at, line = joint.bolted_web(geometry, end), reach(joint, geometry, end), member.line
    start, centre, last, tip = (
        float((axes.point(*geometry.place(end, along, 0.0))[:2] - line.origin) @ line.direction)
        for along in (at.start, at.centre, at.last, at.tip)
    )
    onward = float(np.sign(tip - start))
    skew = abs(bolted_web.mitre) * member.section.depth / 2
    webs = [member.elements[member.rows(start, tip + onward * skew)][:, web].ravel() for web in member.ring.webs]
    contacts = []
    for web, plate, side in zip(webs, (plates[0], plates[-1]), (1.0, -1.0), strict=False):
        away = 0.0, 0.0, -side if member.section.closed else side
        if is_rigid(joint, assembly.setup.plate_may_fail):
            assembly.connections.append(Barrier(web, away))
        else:
            contacts.append(Contact(web, plate, lying_on=away))
    assembly.connections += contacts
    past = member.elements[member.rows(tip, tip + onward * MEETING * member.section.depth)]
    if member.section.back_to_back and len(webs) == 2 and len(past):
        first, second = (past[:, web] for web in member.ring.webs)
        assembly.connections.append(Contact(first, second, at.cut.packing + 5 * member.section.thickness))
    if member.section.closed and not isinstance(joint, MemberEnd) and in_laboratory(joint, assembly.setup):
        assembly.fix(member.edge(BOTH, [centre, tip]), Z)
    stacks: list[tuple[Ints, ...]]
    if member.section.closed:
        stacks, bearing = [(webs[0], plates[0]), (webs[1], plates[1])], [0, 1]
    else:
        stacks, bearing = [(webs[0], *plates, *webs[1:])], [0, len(plates)][: len(webs)]
    law, radius = (
        bolt_law(joint, bolted_web, assembly.setup),
        assembly.setup.radius_of_influence or bolted_web.bolts.bolt.diameter / 2,
    )
    holes = axes.point(*np.array(joint.holes(geometry, end)).T)
    before = sum(len(item.plies) - 1 for item in assembly.connections if isinstance(item, Fastener))
    for x, y, _ in holes.tolist():
        assembly.connections += [Fastener((x, y, 0.0), stack, law, radius) for stack in stacks]
    planes = before + sum(len(stack) - 1 for stack in stacks) * np.arange(len(holes))[:, None] + bearing
    return Group(*names, member, holes[:, :2], planes, law, centre, last, tuple(contacts), onward)
