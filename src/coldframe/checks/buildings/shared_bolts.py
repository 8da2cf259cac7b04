"""The bolts of the frames' joints as they are built: through packing, and with the cleats and the tees that share them.

The frames' own checks take each group by itself. These take its most loaded bolt again, with all that is added at its
greatest, whether or not the two come in one combination.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import dist, hypot

import numpy as np

from coldframe.actions.envelope import Extent
from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.buildings.pieces.eaves import ROOT
from coldframe.buildings.pieces.packing import cleat_thickness, packing
from coldframe.buildings.rows import room_for_row
from coldframe.calculation import MECHANICS, UNITY, Calculation, Comparison, Rule, Source, given
from coldframe.checks.buildings.building_frames import CheckedFrames
from coldframe.checks.buildings.items import Item
from coldframe.checks.findings import Check
from coldframe.frames.frame import End, Frame, Member
from coldframe.frames.loads import applied_forces
from coldframe.frames.pins import pins_of
from coldframe.frames.plane.loaded_frame import factors_on
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.joints.bolts.bolt_group import BoltGroup, Point
from coldframe.joints.bracing.diagonals import thread_strength
from coldframe.joints.cleats.angle import Plate, against, in_ply
from coldframe.joints.cleats.tee import BOLTS
from coldframe.joints.fit.parts import plate_tip
from coldframe.joints.joint import GAP, BoltedJoint
from coldframe.joints.pins.bolted_end import Checks
from coldframe.joints.pins.cleat import SUPPORT
from coldframe.kinds import AREA, FORCE, LENGTH, MOMENT, NUMBER
from coldframe.sections.mesh import Floats
from coldframe.standards.bolts import Bolt
from coldframe.standards.members import ANALYSIS
from coldframe.standards.protocol import Standard

_BOLTS = "EN 1993-1-8:2005"
THROUGH_PACKING = Rule(
    "V_p", "Bolt shear through packing", "min(9 * d / (8 * d + 3 * t_p), 1) * V_d", FORCE, Source(_BOLTS, "3.6.1(12)"),
    d=LENGTH, t_p=LENGTH, V_d=FORCE,
)  # fmt: skip
FROM_CLEAT = Rule(
    "F_c", "Force on a bolt from the cleats on it", "R / n + M * r / I_p", FORCE, MECHANICS,
    R=FORCE, M=MOMENT, r=LENGTH, I_p=AREA,
)  # fmt: skip
TOGETHER = Rule("F", "Force on the bolt, with that of the cleats", "F_b + F_c", FORCE, MECHANICS, F_c=FORCE)
WITH_TENSION = Rule(
    "u", "Shear with the tension from a tee", "F / V_p + T / (1.4 * n * T_d)", NUMBER,
    Source(_BOLTS, "Table 3.4", confirmed=False),
)  # fmt: skip
NEAR_TEE = 150.0  # mm along a member: a tee may go on any bolts that are this near its node
# The frame's checks that these take further. With no plate, a cleat's force goes into the webs.
IN_PLATES, IN_WEBS = ("plate_bearing", "plate_tear_out"), ("web_bearing", "web_tear_out")
OF_BOLTS = ("bolt_shear", *IN_PLATES)


@dataclass(frozen=True)
class Stretch:
    """Of a member: cleats between the ends of `extent` go on the bolts at its `centre`. Both are from its start."""

    member: Member
    centre: float
    extent: tuple[float, float]


@dataclass(frozen=True)
class Group:
    """`place` and `prefix` start the ids of its checks. Nothing can share one that has no `stretches`."""

    place: str
    prefix: str
    joint: str
    bolts: BoltGroup
    stretches: tuple[Stretch, ...] = ()
    plated: bool = True

    @property
    def name(self) -> str:
        return f"{self.place}_{self.prefix}bolts"

    @property
    def in_shear(self) -> str:
        return f"{self.place}.{self.prefix}bolt_shear"

    @property
    def in_plies(self) -> list[str]:
        return [f"{self.place}.{self.prefix}{name}" for name in IN_PLATES + IN_WEBS * (not self.plated)]

    def is_near(self, node: Point) -> bool:
        reach = self.bolts.length / 2 + NEAR_TEE
        return any(dist(node, own.member.point(own.centre)) < reach for own in self.stretches)


@dataclass(frozen=True)
class OnCleat:
    """A row of purlins or girts, or a header. `strip` is the length of the member whose load it brings."""

    member: Member
    at: float
    strip: tuple[float, float]
    room: float
    height: float  # of its outer flange, above the member's axis
    plate: Plate
    least_load: float = 0.0  # an eaves purlin's greatest reaction, since the frames' loads have no overhang or gutter

    def arm(self, centre: float) -> float:
        """The load acts at the row's outer flange, and on a roof some of it acts down the slope."""
        return abs(self.at - centre) + abs(self.member.direction[1]) * (self.member.role == "rafter") * self.height


def shared_bolt_items(
    building: Building, standard: Standard, frames: Sequence[CheckedFrames], items: Mapping[str, Item]
) -> Iterator[Item]:
    frame = building.frame
    assert frame is not None
    packed, worst, pull = packing(frame, cleat_thickness(building)), _worst(frames), _pull_on_tees(items)
    nodes = {node for truss in building.trusses for node in truss.nodes}
    cleats = {member.name: list(_cleats(building, member, items)) for member in frame.members}
    shared = [(own, _sharing(own, cleats)) for own in _groups(frame) if own.in_shear in worst]
    loads = _loads(building, frames, list(dict.fromkeys(cleat for _, arms in shared for cleat in arms)))
    for group, arms in shared:
        tension, loaded = pull * any(map(group.is_near, nodes)), any(loads[own].any() for own in arms)
        if loaded or tension or packed[group.joint] > group.bolts.bolt.diameter / 3:
            item, added, shear = Item(group.name), _from_cleats(group.bolts, arms, loads), worst[group.in_shear]
            item.add(_in_bolt(group, shear, added, packed[group.joint], tension, standard), [shear.combination])
            if loaded and (ply := _worst_ply(group, worst)):
                item.add(_in_plate(ply, added), [ply.combination])
                item.add(_in_cleat(group.bolts.bolt, arms, added, standard), [ply.combination])
            yield item


def margins_needed(frame: Frame, frames: Sequence[CheckedFrames], failing: Sequence[Check]) -> dict[str, float]:
    """By each joint's key in [joints]: the factor that its bolts must have in hand, for `failing` checks to pass."""
    worst, margins = _worst(frames), dict[str, float]()
    parts = {own.name: own.part for own in frame.connections} | {own.name: own.part for own in pins_of(frame)}
    for group in _groups(frame):
        for check in (own for own in failing if own.place == group.name):
            in_plies = check.id.endswith((".plate", ".cleat")) and _worst_ply(group, worst)
            alone = _use(in_plies or worst[group.in_shear])
            margins[parts[group.joint]] = max(margins.get(parts[group.joint], 1.0), _use(check) / alone)
    return margins


def _in_bolt(group: Group, shear: Check, added: Calculation, t_p: float, pull: float, standard: Standard) -> Checks:
    force, capacity = _with_cleats(shear, added)
    bolt = group.bolts.bolt
    packed = THROUGH_PACKING(d=bolt.diameter, t_p=t_p, V_d=capacity)
    yield "packed_shear", against("Bolt shear, with packing and cleats", force, packed)
    if pull:
        T = given("T", "Greatest force on a tee of the bracing", pull, FORCE, ANALYSIS)
        count = min(BOLTS, group.bolts.count * (2 if group.joint == "apex" else 1))
        use = WITH_TENSION(F=force, V_p=packed, T=T, n=count, T_d=thread_strength(bolt, standard))
        yield "shear_tension", Comparison("Bolts that a tee shares", use, UNITY, WITH_TENSION.source)


def _in_plate(check: Check, added: Calculation) -> Checks:
    assert check.comparison is not None
    force, capacity = _with_cleats(check, added)
    yield "plate", Comparison("The plate at bolts that a cleat shares", force, capacity, check.comparison.source)


def _in_cleat(bolt: Bolt, cleats: Iterable[OnCleat], added: Calculation, standard: Standard) -> Checks:
    plate = min((own.plate for own in cleats), key=lambda own: own.thickness)
    bearing = in_ply(standard, bolt, plate.ply, standard.least_edge_distance(bolt).value)
    yield "cleat", against("Bearing in a cleat that is on a joint's bolts", added, bearing)


def _worst_ply(group: Group, worst: Mapping[str, Check]) -> Check | None:
    return max((worst[name] for name in group.in_plies if name in worst), key=_use, default=None)


def _with_cleats(check: Check, added: Calculation) -> tuple[Calculation, Calculation]:
    assert check.comparison is not None
    own = given("F_b", "Force on the bolt from the frame", np.array([[check.demand]]), FORCE, ANALYSIS)
    return TOGETHER(F_b=own, F_c=added), check.comparison.capacity


def _from_cleats(bolts: BoltGroup, arms: Mapping[OnCleat, float], loads: Mapping[OnCleat, Floats]) -> Calculation:
    force = np.max(sum(loads[own] for own in arms), initial=0.0)
    moment = np.max(sum(loads[own] * arm for own, arm in arms.items()), initial=0.0)
    R = given("R", "Greatest load on those cleats", np.array([[force]]), FORCE, ANALYSIS)
    M = given("M", "Its greatest moment about the bolts' centre", np.array([[moment]]), MOMENT, ANALYSIS)
    return FROM_CLEAT(R=R, M=M, n=bolts.count, r=float(np.hypot(bolts.x, bolts.y).max()), I_p=bolts.polar)


def _use(check: Check) -> float:
    return check.utilisation or 0.0


def _worst(frames: Sequence[CheckedFrames]) -> dict[str, Check]:
    """Of each id, in any frame."""
    checks = (check for own in frames for check in own.verdict.worst.values() if check.found)
    return {check.id: check for check in sorted(checks, key=_use)}


def _pull_on_tees(items: Mapping[str, Item]) -> float:
    found = (own for item in items.values() for findings, _ in item.found for own in findings)
    return max((float(np.max(own.comparison.demand.value)) for own in found if own.name == "cleat_fin"), default=0.0)


def _groups(frame: Frame) -> Iterator[Group]:
    def at_end(end: End, centre: float, reach: float) -> Stretch:
        member = frame.members[end.member]
        if end.at_start:
            return Stretch(member, centre, (0.0, reach))
        return Stretch(member, member.length - centre, (member.length - reach, member.length))

    for own in frame.connections:
        for side, end in enumerate(own.ends):
            if isinstance(own.joint, PinnedBase | FixedBase):  # the rows keep clear of it
                yield Group(own.name, "", own.name, own.joint.cleat.bolts)
            elif isinstance(own.joint, BoltedJoint):
                bolts, tip = own.joint.bolted_web(own.geometry, side).bolts, plate_tip(own.joint, own.geometry, side)
                yield Group(end.name, "", own.name, bolts, (at_end(end, end.offset, tip),))
    for pin in pins_of(frame):
        if (cleat := pin.cleat) is None:
            continue
        centre, bolts = cleat.centres(pin.meeting)[0], cleat.groups[-1]
        support = frame.members[frame.graph.numbers[pin.node.on or frame.graph.meeting_at(pin.node.name)[0].name]]
        at, half = support.distance_to(pin.node.point), hypot(bolts.length, bolts.depth * (not cleat.plates)) / 2
        half += 2.5 * bolts.bolt.diameter
        in_support = (Stretch(support, at, (at - half, at + half)),)
        reach = centre + cleat.bolts.length + 2 * GAP
        in_carried = (
            (at_end(pin.carried, centre, reach),) if isinstance(pin.carried, End) else ()
        )  # a brace has no cleat
        if cleat.plates:
            yield Group(pin.name, "", pin.name, cleat.bolts, in_carried)
            yield Group(pin.name, SUPPORT, pin.name, bolts, in_support)
        else:
            yield Group(pin.name, "", pin.name, bolts, in_carried + in_support, plated=False)


def _sharing(group: Group, cleats: Mapping[str, Sequence[OnCleat]]) -> dict[OnCleat, float]:
    """The cleats that go on its bolts, each with the arm of its load about their centre."""
    return {
        cleat: cleat.arm(own.centre)
        for own in group.stretches
        for cleat in cleats[own.member.name]
        if own.extent[0] - cleat.room < cleat.at < own.extent[1] + cleat.room
    }


def _cleats(building: Building, member: Member, items: Mapping[str, Item]) -> Iterator[OnCleat]:
    for surface in building.envelope.surfaces.values():
        lines = building.lines(surface)
        if surface.kind == "gable" or not lines or member_under(building.envelope, surface) != member.name:
            continue
        along, height, room = int(surface.kind != "roof"), building.face(surface), room_for_row(lines)
        for row in building.rows(surface):
            at, strip = _on_member(member, along, row.point[along], row.band)
            if arm := row.arm(lines):
                reaction = items[row.place(row.runs[0])].greatest_reaction
                yield OnCleat(member, at, strip, arm.beyond + ROOT[1], height, lines.cleat, reaction)
            else:
                yield OnCleat(member, at, strip, room, height, lines.cleat)
        for header in (own for own in building.walls.headers if own.surface is surface):
            assert building.doors is not None
            at, strip = _on_member(member, along, header.start[1], header.band)
            yield OnCleat(member, at, strip, room, height, building.doors.cleat)


def _on_member(member: Member, along: int, place: float, band: Extent) -> tuple[float, Extent]:
    """Distances from its start, for values of x or y."""
    at, *strip = ((own - member.start[along]) / member.direction[along] for own in (place, *band))
    return at, (min(strip), max(strip))


def _loads(building: Building, frames: Sequence[CheckedFrames], cleats: Sequence[OnCleat]) -> dict[OnCleat, Floats]:
    """The size of the load that the frames were given on each one's strip, in every frame and ultimate combination."""
    strips: dict[int, list[tuple[int, float, float]]] = {}
    for number, cleat in enumerate(cleats):
        strips.setdefault(building.graph.numbers[cleat.member.name], []).append((number, *cleat.strip))
    sizes = []
    for own in frames:
        model, width = own.verdict.model, own.group.first.width
        totals = np.zeros((len(model.loads), len(cleats)), dtype=complex)  # X and Y
        for row, load in enumerate(model.loads):
            for force in applied_forces(building.graph, width, load):
                for number, start, end in strips.get(force.member, ()):
                    if (high := min(end, force.end)) > (low := max(start, force.start)):
                        totals[row, number] += complex(*force.at((low + high) / 2)) * (high - low)
        ultimate = [each for each in own.group.combinations if each.limit_state == "ultimate"]
        factors = factors_on([load.case.name for load in model.loads], ultimate)
        sizes.append(np.maximum(np.abs(factors @ totals), [cleat.least_load for cleat in cleats]))
    return dict(zip(cleats, np.concatenate(sizes).T, strict=True))
