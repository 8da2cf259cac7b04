"""The bolts of the frames' joints as they are built: through packing, and with the cleats and the tees that share them.

The frames' own checks take each group by itself. These take its most loaded bolt again, with all that is added at its
greatest, whether or not the two come in one combination.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import dist, hypot, inf

import numpy as np

from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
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
from coldframe.joints.cleats.angle import against
from coldframe.joints.cleats.tee import BOLTS
from coldframe.joints.fit.parts import plate_tip
from coldframe.joints.joint import GAP, BoltedJoint
from coldframe.joints.pins.bolted_end import Checks
from coldframe.joints.pins.cleat import SUPPORT
from coldframe.kinds import AREA, FORCE, LENGTH, NUMBER
from coldframe.standards.members import ANALYSIS
from coldframe.standards.protocol import Standard

_BOLTS = "EN 1993-1-8:2005"
THROUGH_PACKING = Rule(
    "V_p", "Bolt shear through packing", "min(9 * d / (8 * d + 3 * t_p), 1) * V_d", FORCE, Source(_BOLTS, "3.6.1(12)"),
    d=LENGTH, t_p=LENGTH, V_d=FORCE,
)  # fmt: skip
FROM_CLEAT = Rule(
    "F_c", "Force on a bolt from the cleats on it", "R / n + R * e * r / I_p", FORCE, MECHANICS,
    R=FORCE, e=LENGTH, r=LENGTH, I_p=AREA,
)  # fmt: skip
TOGETHER = Rule("F", "Force on the bolt, with that of the cleats", "F_b + F_c", FORCE, MECHANICS, F_c=FORCE)
WITH_TENSION = Rule(
    "u", "Shear with the tension from a tee", "F / V_p + T / (1.4 * n * T_d)", NUMBER,
    Source(_BOLTS, "Table 3.4", confirmed=False),
)  # fmt: skip
NEAR_TEE = 150.0  # mm along a member: a tee may go on any bolts that are this near its node
OF_BOLTS = ("bolt_shear", "plate_bearing", "plate_tear_out")  # the frame's checks that these take further


@dataclass(frozen=True)
class Group:
    """`place` and `prefix` start the ids of its checks. Cleats between the ends of `extent` go on its bolts."""

    place: str
    prefix: str
    joint: str
    bolts: BoltGroup
    member: Member
    centre: float | None = None  # from the member's start; None where nothing can share it
    extent: tuple[float, float] = (inf, inf)

    @property
    def name(self) -> str:
        return f"{self.place}_{self.prefix}bolts"

    def is_near(self, node: Point) -> bool:
        return self.centre is not None and dist(node, self.member.point(self.centre)) < self.bolts.length / 2 + NEAR_TEE


@dataclass(frozen=True)
class OnCleat:
    """A row of purlins or girts, or a header. `strip` is the length of the member whose load it brings."""

    at: float
    strip: tuple[float, float]
    room: float
    height: float  # of its outer flange, above the member's axis


def shared_bolt_items(
    building: Building, standard: Standard, frames: Sequence[CheckedFrames], items: Mapping[str, Item]
) -> Iterator[Item]:
    frame = building.frame
    assert frame is not None
    packed, worst, pull = packing(frame, cleat_thickness(building)), _worst(frames), _pull_on_tees(items)
    nodes = {node for truss in building.trusses for node in truss.nodes}
    cleats = {member.name: list(_cleats(building, member)) for member in frame.members}
    groups = [own for own in _groups(frame) if f"{own.place}.{own.prefix}bolt_shear" in worst]
    shared = [
        [own for own in cleats[group.member.name] if group.extent[0] - own.room < own.at < group.extent[1] + own.room]
        for group in groups
    ]
    reactions = _reactions(building, frames, [(group.member, own) for group, own in zip(groups, shared, strict=True)])
    for group, own, reaction in zip(groups, shared, reactions, strict=True):
        tension = pull * any(map(group.is_near, nodes))
        if reaction or tension or packed[group.joint] > group.bolts.bolt.diameter / 3:
            item, added = Item(group.name), _from_cleats(group, own, reaction)
            shear, *in_plates = (worst.get(f"{group.place}.{group.prefix}{name}") for name in OF_BOLTS)
            assert shear is not None
            item.add(_in_bolt(group, shear, added, packed[group.joint], tension, standard), [shear.combination])
            if reaction and (plate := max(filter(None, in_plates), key=_use, default=None)):
                item.add(_in_plate(plate, added), [plate.combination])
            yield item


def margins_needed(frame: Frame, frames: Sequence[CheckedFrames], failing: Sequence[Check]) -> dict[str, float]:
    """By each joint's key in [joints]: the factor that its bolts must have in hand, for `failing` checks to pass."""
    worst, margins = _worst(frames), dict[str, float]()
    parts = {own.name: own.part for own in frame.connections} | {own.name: own.part for own in pins_of(frame)}
    for group in _groups(frame):
        for check in (own for own in failing if own.place == group.name):
            names = OF_BOLTS[1:] if check.id.endswith(".plate") else OF_BOLTS[:1]
            alone = max(_use(worst[f"{group.place}.{group.prefix}{name}"]) for name in names)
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
    """A cleat's force goes through the bolts into the plate. It does not load the member's web."""
    assert check.comparison is not None
    force, capacity = _with_cleats(check, added)
    yield "plate", Comparison("The plate at bolts that a cleat shares", force, capacity, check.comparison.source)


def _with_cleats(check: Check, added: Calculation) -> tuple[Calculation, Calculation]:
    assert check.comparison is not None
    own = given("F_b", "Force on the bolt from the frame", np.array([[check.demand]]), FORCE, ANALYSIS)
    return TOGETHER(F_b=own, F_c=added), check.comparison.capacity


def _from_cleats(group: Group, cleats: Sequence[OnCleat], reaction: float) -> Calculation:
    """The load acts at the row's outer flange, and on a roof some of it acts down the slope."""
    bolts, slope = group.bolts, abs(group.member.direction[1]) * (group.member.role == "rafter")
    arm = max((abs(own.at - (group.centre or 0.0)) + slope * own.height for own in cleats), default=0.0)
    R = given("R", "Greatest load on those cleats", reaction, FORCE, ANALYSIS)
    return FROM_CLEAT(R=R, n=bolts.count, e=arm, r=float(np.hypot(bolts.x, bolts.y).max()), I_p=bolts.polar)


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
    def at_end(place: str, joint: str, end: End, bolts: BoltGroup, centre: float, reach: float) -> Group:
        member = frame.members[end.member]
        if end.at_start:
            return Group(place, "", joint, bolts, member, centre, (0.0, reach))
        return Group(place, "", joint, bolts, member, member.length - centre, (member.length - reach, member.length))

    for own in frame.connections:
        for side, end in enumerate(own.ends):
            if isinstance(own.joint, PinnedBase | FixedBase):  # the rows keep clear of it
                yield Group(own.name, "", own.name, own.joint.cleat.bolts, frame.members[end.member])
            elif isinstance(own.joint, BoltedJoint):
                bolts, tip = own.joint.bolted_web(own.geometry, side).bolts, plate_tip(own.joint, own.geometry, side)
                yield at_end(end.name, own.name, end, bolts, end.offset, tip)
    for pin in pins_of(frame):
        if (cleat := pin.cleat) is None:
            continue
        centre, bolts = cleat.centres(pin.meeting)[0], cleat.groups[-1]
        support = frame.members[frame.graph.numbers[pin.node.on or frame.graph.meeting_at(pin.node.name)[0].name]]
        at, half = support.distance_to(pin.node.point), hypot(bolts.length, bolts.depth * (not cleat.plates)) / 2
        half += 2.5 * bolts.bolt.diameter
        if isinstance(pin.carried, End) and cleat.plates:
            yield at_end(pin.name, pin.name, pin.carried, cleat.bolts, centre, centre + cleat.bolts.length + 2 * GAP)
        elif cleat.plates:  # a brace carries no cleat
            yield Group(pin.name, "", pin.name, cleat.bolts, support)
        yield Group(pin.name, SUPPORT * bool(cleat.plates), pin.name, bolts, support, at, (at - half, at + half))


def _cleats(building: Building, member: Member) -> Iterator[OnCleat]:
    for surface in building.envelope.surfaces.values():
        lines = building.lines(surface)
        if surface.kind == "gable" or not lines or member_under(building.envelope, surface) != member.name:
            continue
        along = 0 if surface.kind == "roof" else 1
        height = member.section_at(0).depth / 2 + GAP + building.depth_of(surface)
        places = [(row.point[along], row.band) for row in building.rows(surface)]
        places += [(own.start[1], own.band) for own in building.walls.headers if own.surface is surface]
        for place, band in places:
            at, *strip = ((own - member.start[along]) / member.direction[along] for own in (place, *band))
            yield OnCleat(at, (min(strip), max(strip)), room_for_row(lines), height)


def _reactions(
    building: Building, frames: Sequence[CheckedFrames], shared: Sequence[tuple[Member, Sequence[OnCleat]]]
) -> list[float]:
    """For each set of cleats: the greatest load that the frames were given on its strips, in any combination."""
    strips: dict[int, list[tuple[int, float, float]]] = {}
    for number, (member, cleats) in enumerate(shared):
        strips.setdefault(building.graph.numbers[member.name], []).extend((number, *own.strip) for own in cleats)
    greatest = np.zeros(len(shared))
    for own in frames:
        model = own.verdict.model
        totals = np.zeros((len(model.loads), len(shared)), dtype=complex)  # X and Y
        for row, load in enumerate(model.loads):
            for force in applied_forces(building.graph, own.group.first.width, load):
                for number, start, end in strips.get(force.member, ()):
                    if (high := min(end, force.end)) > (low := max(start, force.start)):
                        totals[row, number] += complex(*force.at((low + high) / 2)) * (high - low)
        ultimate = [each for each in own.group.combinations if each.limit_state == "ultimate"]
        factors = factors_on([load.case.name for load in model.loads], ultimate)
        greatest = np.maximum(greatest, np.abs(factors @ totals).max(axis=0, initial=0.0))
    return list(greatest.tolist())
