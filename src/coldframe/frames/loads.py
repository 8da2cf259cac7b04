"""Loads as the user states them, and as forces on members."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf

import numpy as np

from coldframe.errors import InputError, suggestion, within
from coldframe.frames.frame import Frame
from coldframe.frames.graph import Axis, Graph, Node
from coldframe.joints.bolts.bolt_group import Point
from coldframe.materials import GRAVITY
from coldframe.sections.taper import Taper
from coldframe.standards.protocol import LoadCase

Intensity = float | tuple[float, float]  # uniform, or varying in a straight line from the load's start to its end
TAPERED_STEPS = 12  # lengths of one weight, along a taper


@dataclass(frozen=True)
class PointLoad:
    """On the roof at `x`, or on the column named by `on` at height `y`. `moment` is an anticlockwise couple."""

    x: float | None = None
    y: float | None = None
    on: str | None = None
    down: float = 0.0
    right: float = 0.0
    moment: float = 0.0
    inward: float = 0.0


@dataclass(frozen=True)
class LineLoad:
    """A force per length of member, or a pressure on the frame's spacing.

    It acts from `start` to `end`, which are values of x on a rafter and heights on a column. With `projected`,
    `down` is per length on plan and `right` per height.
    """

    on: str
    down: Intensity = 0.0
    right: Intensity = 0.0
    inward: Intensity = 0.0
    start: float = -inf
    end: float = inf
    projected: bool = False


@dataclass(frozen=True)
class SupportLoad:
    """In a building: what reaches a base or its footing without passing through the frame."""

    support: str
    right: float = 0.0  # on the base
    # Along the building, from the wall's diagonal in the bay behind and in the bay in front. One that is under zero,
    # once the loads are combined, is slack.
    pull_back: float = 0.0
    pull_forward: float = 0.0
    beside_right: float = 0.0  # on the footing alone, from the posts and jambs that are cast with it
    beside_back: float = 0.0

    @property
    def forces(self) -> tuple[float, ...]:
        return self.right, self.pull_back, self.pull_forward, self.beside_right, self.beside_back

    @property
    def mirrored(self) -> "SupportLoad":
        """Seen from the back of the building, but with its left and right as they were."""
        return replace(self, pull_back=self.pull_forward, pull_forward=self.pull_back, beside_back=-self.beside_back)


@dataclass(frozen=True)
class Load:
    case: LoadCase
    self_weight: bool = False
    points: tuple[PointLoad, ...] = ()
    lines: tuple[LineLoad, ...] = ()
    pressures: tuple[LineLoad, ...] = ()
    on_supports: tuple[SupportLoad, ...] = ()


@dataclass(frozen=True)
class MemberForce:
    """A force in X and Y: at `start` if that equals `end`, otherwise per length between the two."""

    member: int
    start: float
    end: float
    force: Point  # at the start
    change: Point = (0.0, 0.0)  # from the start to the end
    couple: float = 0.0  # anticlockwise, of a point load

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    def at(self, distance: float) -> Point:
        share = 0.0 if self.is_point else (distance - self.start) / (self.end - self.start)
        return self.force[0] + share * self.change[0], self.force[1] + share * self.change[1]

    @property
    def total(self) -> Point:
        X, Y = self.at((self.start + self.end) / 2)
        return (X, Y) if self.is_point else (X * (self.end - self.start), Y * (self.end - self.start))


def member_forces(frame: Frame, load: Load) -> list[MemberForce]:
    """Raises InputError for a load that is not on the frame."""
    return (self_weight(frame) if load.self_weight else []) + applied_forces(frame.graph, frame.spacing, load)


def applied_forces(graph: Graph, spacing: float | None, load: Load) -> list[MemberForce]:
    """All but the frame's own weight, so it needs no sizes."""
    if load.pressures and spacing is None:
        raise InputError("a pressure needs the frames' spacing: add `spacing` to [frame]", "pressures")
    forces = []
    for number, point in enumerate(load.points, 1):
        with within(f"points[{number}]"):
            forces += _point(graph, point)
    for key, lines, width in (("lines", load.lines, 1.0), ("pressures", load.pressures, spacing or 0.0)):
        for number, line in enumerate(lines, 1):
            with within(f"{key}[{number}]"):
                forces += _line(graph, line, width)
    return forces


def members_named(graph: Graph, name: str) -> list[Axis]:
    """One member, or all the `rafters` or `columns`."""
    if name in graph.numbers:
        return [graph.axis(name)]
    if name not in ("rafters", "columns"):
        known = [*graph.numbers, "rafters", "columns"]
        raise InputError(f"the frame has no {name!r}; {suggestion(name, known)}", "on")
    return [axis for axis in graph.axes if f"{axis.role}s" == name]


def extent(axes: list[Axis]) -> tuple[float, float]:
    """The least and greatest x on rafters, or height on columns."""
    places = [point[_measured_along(axis)] for axis in axes for point in (axis.start, axis.end)]
    return min(places), max(places)


def _measured_along(axis: Axis) -> int:
    """Loads are placed by x on a rafter, and by y on any other member."""
    return 0 if axis.role == "rafter" else 1


def _distance(axis: Axis, coordinate: float) -> float:
    along = _measured_along(axis)
    return (coordinate - axis.start[along]) / axis.direction[along]


def _point(graph: Graph, load: PointLoad) -> list[MemberForce]:
    axes = members_named(graph, load.on or "rafters")
    on_roof = axes[0].role == "rafter"
    key, coordinate, other = ("x", load.x, load.y) if on_roof else ("y", load.y, load.x)
    if coordinate is None or other is not None:
        cause = 'place a point load by `x` on the roof, or by `y` with on = "left_column" or "right_column"'
        raise InputError(cause, key)
    forces = [
        MemberForce(graph.numbers[axis.name], distance, distance, _force(load, axis), couple=load.moment)
        for axis in axes
        if -1e-6 <= (distance := _distance(axis, coordinate)) <= axis.length + 1e-6
    ]
    if not forces:
        raise InputError(f"{coordinate / 1000:g} m is off the {(load.on or 'roof').replace('_', ' ')}", key)
    return forces[:1] if on_roof else forces


def _force(load: PointLoad, axis: Axis) -> Point:
    cos, sin = axis.direction
    return load.right + load.inward * sin, -load.down - load.inward * cos


def _line(graph: Graph, load: LineLoad, width: float) -> list[MemberForce]:
    forces, axes = [], members_named(graph, load.on)
    least, greatest = extent(axes)
    first, last = least if load.start == -inf else load.start, greatest if load.end == inf else load.end
    for axis in axes if last > first else ():
        start, end = sorted(min(max(_distance(axis, limit), 0.0), axis.length) for limit in (first, last))
        if end - start > 1e-6:
            shares = ((axis.point(at)[_measured_along(axis)] - first) / (last - first) for at in (start, end))
            (X, Y), (far_X, far_Y) = (_intensity(load, axis, share, width) for share in shares)
            forces.append(MemberForce(graph.numbers[axis.name], start, end, (X, Y), (far_X - X, far_Y - Y)))
    if not forces:
        raise InputError(f"no part of {load.on} lies between `start` and `end`", "start")
    return forces


def _intensity(load: LineLoad, axis: Axis, share: float, width: float) -> Point:
    """In X and Y for each length of member, at `share` of the way from the load's start to its end."""
    down, right, inward = (
        value[0] + share * (value[1] - value[0]) if isinstance(value, tuple) else value
        for value in (load.down, load.right, load.inward)
    )
    cos, sin = axis.direction
    on_height, on_plan = (abs(sin), abs(cos)) if load.projected else (1.0, 1.0)
    return width * (right * on_height + inward * sin), width * (-down * on_plan - inward * cos)


def self_weight(frame: Frame) -> list[MemberForce]:
    forces = []
    for number, member in enumerate(frame.members):
        steps = np.linspace(0, member.length, 1 + (TAPERED_STEPS if isinstance(member.profile, Taper) else 1))
        for start, end in pairwise(steps.tolist()):
            forces.append(MemberForce(number, start, end, (0.0, -GRAVITY * member.mass_at((start + end) / 2))))
    forces += [_weight_at(frame.graph, own.node, own.mass) for own in frame.connections if own.mass]
    return forces + [_weight_at(frame.graph, node, brace.mass / 2) for brace in frame.braces for node in brace.nodes]


def _weight_at(graph: Graph, node: Node, mass: float) -> MemberForce:
    axis = graph.axis(node.on) if node.on else next(a for a in graph.axes if node in (a.start_node, a.end_node))
    distance = axis.distance_to(node.point)
    return MemberForce(graph.numbers[axis.name], distance, distance, (0.0, -GRAVITY * mass))
