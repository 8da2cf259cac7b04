"""A frame: its graph, with a section on each member and a joint in each junction."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, inf
from typing import TYPE_CHECKING, Self

import numpy as np

from coldframe.calculation import Source
from coldframe.frames.graph import Axis, DeflectionPoint, Graph, Junction, Node, Strut, Support
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.joint import BoltedJoint, Joint, JointGeometry, SideRestraint
from coldframe.materials import Material
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.sections.taper import Profile, Taper, mass_at, section_at
from coldframe.standards.bolts import Bolt

if TYPE_CHECKING:
    from coldframe.joints.bracing.cross_brace import LoadedBrace
    from coldframe.joints.footings.footing import Footing

# The share of a member's length that is as stable under an even moment as the whole is in a frame.
# A column's moment falls to nothing at its base (C_b = 1.75); a rafter's reverses along it.
EVENLY_BENT = {"column": 0.75, "rafter": 0.5}


@dataclass(frozen=True)
class Restraint:
    """What holds each flange sideways: a spacing (0 throughout, inf nowhere), or distances from the eaves."""

    outer: float | tuple[float, ...] = inf
    inner: float | tuple[float, ...] = inf
    outer_stiffness: float = inf  # of each restraint, sideways
    inner_stiffness: float = inf
    cleat_stiffness: float = 0.0  # of each restraint of the outer flange, against twist
    load_offset: float = 0.0  # of the loads on a single channel, from the back of its web toward its lips
    # The user's own effective lengths, which replace the buckling analysis.
    in_plane_length: float | None = None
    lateral_length: float | None = None
    bending_length: float | None = None

    @property
    def is_full(self) -> bool:
        return self.outer == self.inner == 0

    def near_corner(self) -> SideRestraint:
        """Where the distances run from a corner."""
        brace = min(self.inner, default=inf) if isinstance(self.inner, tuple) else self.inner
        if not isinstance(self.outer, tuple):
            return SideRestraint(brace, min(self.outer, brace))
        held = [0.0, *sorted(at for at in self.outer if at < brace), brace]
        return SideRestraint(brace, max(far - near for near, far in pairwise(held)))


@dataclass(frozen=True)
class Strap:
    """A flat strip with one bolt at each end."""

    width: float
    thickness: float
    material: Material
    bolt: Bolt


@dataclass(frozen=True)
class FlyBrace:
    """Each one is a strap to either side of the member, or anything whose `resistance` along it is given."""

    angle: float  # to the purlin
    strap: Strap | None = None
    resistance: float | None = None


@dataclass(frozen=True)
class DeflectionLimit:
    """A length, or a share of the span or the height of whatever deflects."""

    length: float = 0.0
    share_of_span: float = 0.0
    share_of_height: float = 0.0
    source: Source | None = None  # where it is not the user's own


@dataclass(frozen=True, kw_only=True)
class Member(Axis):
    """A column's profile runs from its base, and a rafter's from its eaves."""

    profile: Profile
    restraint: Restraint

    def section_at(self, distance: float) -> Section:
        return section_at(self.profile, self._fraction(distance))

    def mass_at(self, distance: float) -> float:
        return mass_at(self.profile, self._fraction(distance))

    def _fraction(self, distance: float) -> float:
        return 1 - distance / self.length if self.mirrored else distance / self.length

    @property
    def breaks(self) -> list[float]:
        """Where a taper changes slope."""
        fractions = self.profile.fractions[1:-1] if isinstance(self.profile, Taper) else ()
        return [self.length * (1 - fraction if self.mirrored else fraction) for fraction in fractions]

    def depths(self, from_start: bool) -> tuple[tuple[float, float], ...]:
        """A taper's depths at rising distances from one end. A prismatic member has none."""
        if not isinstance(taper := self.profile, Taper):
            return ()
        shares = taper.fractions if from_start != self.mirrored else [1 - fraction for fraction in taper.fractions]
        distances = (round(share * self.length, 6) for share in shares)
        return tuple(sorted(zip(distances, (section.depth for section in taper.sections), strict=True)))

    def held_points(self, flange: float | tuple[float, ...]) -> Floats:
        """Where one flange's restraints stand, the member's ends included. A spacing is set out from the eaves."""
        if not isinstance(flange, tuple):
            flange = tuple(flange * i for i in range(1, ceil(self.length / flange))) if 0 < flange < inf else ()
        inside = [at if self.eaves_at_start else self.length - at for at in flange if 1 < at < self.length - 1]
        return np.array(sorted({0.0, *inside, self.length}))

    def restrained_points(self, flange: float | tuple[float, ...]) -> Floats:
        """The same, but an end only where the file puts a restraint there. A spacing can put one only at an apex."""
        if not isinstance(flange, tuple):
            to_apex = "apex" in (self.start_node.name, self.end_node.name)
            count = int((self.length + (1 if to_apex else -1)) / flange) if 0 < flange < inf else 0
            flange = tuple(flange * i for i in range(1, count + 1))
        on_member = (
            0.0 if at <= 1 else at if at < self.length - 1 else self.length for at in flange if at <= self.length + 1
        )
        return np.array(sorted({at if self.eaves_at_start else self.length - at for at in on_member}))

    def restraint_from(self, start: bool) -> Restraint:
        """By whole millimetres from one end, for a joint there that is taken to bend the member evenly.

        No frame does, so a member with no fly brace is cut short, to the length that is as stable under that moment.
        """

        def distances(flange: float | tuple[float, ...], *more: float) -> float | tuple[float, ...]:
            places = [at if start else self.length - at for at in self.restrained_points(flange).tolist()]
            return 0.0 if flange == 0 else tuple(sorted({float(round(at)) for at in (*places, *more)}))

        evenly = min(EVENLY_BENT[self.role] * self.length, self.restraint.bending_length or inf)
        return Restraint(distances(self.restraint.outer), distances(self.restraint.inner, evenly, self.length))

    @property
    def mass(self) -> float:
        if isinstance(self.profile, Section):
            return self.profile.mass * self.length
        masses = [section.mass for section in self.profile.sections]
        return float(np.trapezoid(masses, self.profile.fractions)) * self.length


@dataclass(frozen=True, kw_only=True)
class Brace(Strut):
    section: Section

    @property
    def mass(self) -> float:
        return self.section.mass * self.length


@dataclass(frozen=True)
class End:
    """One member's end in a joint: the place of a bolt group."""

    name: str
    member: int
    at_start: bool
    offset: float  # from the node


@dataclass(frozen=True)
class Connection:
    """A joint where it stands: between two members at a corner, or under one member at a base."""

    node: Node
    part: str
    joint: Joint
    geometry: JointGeometry
    ends: tuple[End, ...]  # in the order of the geometry's sections

    @property
    def name(self) -> str:
        return self.node.name

    @property
    def point(self) -> Point:
        return self.node.point

    @property
    def mass(self) -> float:
        return self.joint.mass(self.geometry) if isinstance(self.joint, BoltedJoint) else 0.0


@dataclass(frozen=True, kw_only=True)
class Frame:
    """`profiles`, `restraints` and `joints` are by part. A support whose part has no joint is not described.

    A restraint may also be given by a member's name, as those of a building's purlins and girts are.
    """

    graph: Graph
    profiles: Mapping[str, Profile]
    joints: Mapping[str, Joint]
    restraints: Mapping[str, Restraint] = field(default_factory=dict)
    fly_brace: FlyBrace | None = None
    spacing: float | None = None
    deflection_limits: Mapping[str, DeflectionLimit] = field(default_factory=dict)  # by direction
    footings: Mapping[str, "Footing"] = field(default_factory=dict)  # by the part of their supports
    bracing: Mapping[str, "LoadedBrace"] = field(default_factory=dict)  # panels along the building, under given forces

    def with_parts(self, profiles: Mapping[str, Profile] = {}, joints: Mapping[str, Joint] = {}) -> Self:
        return replace(self, profiles={**self.profiles, **profiles}, joints={**self.joints, **joints})

    @property
    def has_fixings(self) -> bool:
        """Whether any cleat, footing or braced panel is described."""
        return bool(self.footings or self.bracing) or any(joint.is_cleat for joint in self.joints.values())

    @property
    def span(self) -> float:
        return self.graph.span

    @property
    def eaves_height(self) -> float:
        return self.graph.eaves_height

    @property
    def pitch(self) -> float:
        return self.graph.pitch

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return tuple(
            Member(
                *(getattr(axis, own.name) for own in fields(Axis)),
                profile=self.profiles[axis.part],
                restraint=self.restraints.get(axis.name) or self.restraints.get(axis.part, Restraint()),
            )
            for axis in self.graph.axes
        )

    @cached_property
    def braces(self) -> tuple[Brace, ...]:
        return tuple(
            Brace(strut.name, strut.part, strut.nodes, strut.keys, section=section_at(self.profiles[strut.part], 0))
            for strut in self.graph.struts
        )

    @cached_property
    def corners(self) -> tuple[Connection, ...]:
        return tuple(map(self._corner, self.graph.junctions))

    @cached_property
    def connections(self) -> tuple[Connection, ...]:
        """The corners, and then the bases whose bolts are described."""
        return (*self.corners, *(self._base(own) for own in self.graph.supports if own.part in self.joints))

    @cached_property
    def distinct_connections(self) -> dict[str, Connection]:
        """One for each part whose connections are alike, named after the part; otherwise each by its own name."""
        distinct: dict[str, Connection] = {}
        for part in dict.fromkeys(connection.part for connection in self.connections):
            own = [connection for connection in self.connections if connection.part == part]
            members = [end.member for connection in own for end in connection.ends]
            mirror_images = len(set(members)) == len(members) and all(each.geometry == own[0].geometry for each in own)
            distinct |= {part: own[0]} if mirror_images else {each.name: each for each in own}
        return distinct

    @property
    def sections(self) -> list[Section]:
        """Each once. A taper's are those at its ends and breaks."""
        each = (own.sections if isinstance(own, Taper) else [own] for own in self.profiles.values())
        return list({(section.name, section): section for own in each for section in own}.values())

    def _corner(self, junction: Junction) -> Connection:
        angles = JointGeometry(junction.position, (), junction.turn, junction.pitch, junction.span)
        return self._connection(junction.node, junction.part, junction.members, angles)

    def _base(self, support: Support) -> Connection:
        members = {support.node.name: support.member}
        return self._connection(support.node, support.part, members, JointGeometry("end", (), 0.0, 0.0))

    def _connection(self, node: Node, part: str, members: Mapping[str, str], geometry: JointGeometry) -> Connection:
        """A taper's section at the node places the bolt group, and its section at that group is the one bolted."""
        joint, numbers = self.joints[part], [self.graph.numbers[name] for name in members.values()]
        ends = [
            End(name, number, self.members[number].start_node == node, 0.0)
            for name, number in zip(members, numbers, strict=True)
        ]
        tapers = tuple(self.members[end.member].depths(end.at_start) for end in ends)
        geometry = replace(geometry, sections=tuple(map(self._section_at, ends)), tapers=tapers)
        if isinstance(joint, BoltedJoint):
            ends = [replace(end, offset=joint.centre(geometry, side)) for side, end in enumerate(ends)]
            geometry = replace(geometry, sections=tuple(map(self._section_at, ends)))
        if geometry.position != "end":
            held = (self.members[end.member].restraint_from(end.at_start).near_corner() for end in ends)
            geometry = replace(geometry, restraints=tuple(held))
        return Connection(node, part, joint, geometry, tuple(ends))

    def _section_at(self, end: End) -> Section:
        return self.members[end.member].section_at(self.distance_of(end))

    def distance_of(self, end: End) -> float:
        """From the start of its member to its bolt group's centre."""
        return end.offset if end.at_start else self.members[end.member].length - end.offset

    @cached_property
    def clear_spans(self) -> tuple[tuple[float, float], ...]:
        """Each member's flexible part, between its bolt groups' centres, as distances from its start."""
        spans = [[0.0, member.length] for member in self.members]
        for end in (end for connection in self.connections for end in connection.ends):
            spans[end.member][0 if end.at_start else 1] = self.distance_of(end)
        return tuple((start, end) for start, end in spans)

    def deflection_limit(self, point: DeflectionPoint) -> float | None:
        if (limit := self.deflection_limits.get(point.direction)) is None:
            return None
        height = min(point.height, self.eaves_height)
        return limit.length + limit.share_of_span * point.span + limit.share_of_height * height

    @property
    def mass(self) -> float:
        """Members at their lengths between nodes, braces and joint plates, in kg. Bolts are left out."""
        return sum(piece.mass for pieces in (self.members, self.connections, self.braces) for piece in pieces)
