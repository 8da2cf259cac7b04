"""A length of member, meshed where it stands in a joint or a frame."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

import numpy as np

from coldframe.sections.mesh import Floats, Ints
from coldframe.sections.section import Section
from coldframe.sections.taper import Profile
from coldframe.shell.connectors import Contact, Fastener, Rigid, linear_bearing
from coldframe.shell.model import RX, RY, Z
from coldframe.specimens.parts.assembly import Assembly
from coldframe.specimens.parts.member_rig import FASTENER_STIFFNESS
from coldframe.specimens.parts.meshing import Meshing, sweep
from coldframe.specimens.parts.rings import Ring, ring

INNER, OUTER, BOTH = [0], [1], [0, 1]


@dataclass(frozen=True, eq=False)
class Line:
    """A member's axis. A taper runs over `length` from `origin`; `outward` points to the top of the section."""

    origin: Floats  # X, Y
    direction: Floats
    outward: Floats
    length: float = 1.0

    def point(self, along: float | Floats, across: float | Floats = 0.0, z: float | Floats = 0.0) -> Floats:
        s, y, side = (values[..., None] for values in np.broadcast_arrays(along, across, z))
        return np.concatenate([self.origin + s * self.direction + y * self.outward, side], axis=-1)


@dataclass(frozen=True)
class Cut:
    """A member's end."""

    packing: float = 0.0  # the plates' thickness, by which the webs of a pair stand apart
    mitre: float = 0.0  # the end runs on, past its place on the axis, by this much for each mm outward
    bolts: tuple[float, ...] = ()  # the heights of their rows
    prised: bool = False  # by the tip of a plate


@dataclass(frozen=True, eq=False)
class Length:
    name: str
    section: Section  # the deepest
    line: Line
    ring: Ring
    stations: Floats
    nodes: Ints  # (stations, points)
    elements: Ints  # (stations − 1, strips)

    def row(self, along: float) -> int:
        return int(np.abs(self.stations - along).argmin())

    def rows(self, low: float, high: float) -> Ints:
        """Those of the elements whose middles lie between two distances."""
        middles = (self.stations[1:] + self.stations[:-1]) / 2
        return np.flatnonzero((min(low, high) <= middles) & (middles <= max(low, high)))

    def edge(self, flanges: list[int], places: Iterable[float]) -> Ints:
        """The nodes on the INNER or OUTER edge of the web, or on BOTH, in the rows nearest to `places`."""
        return self.nodes[[self.row(along) for along in places]][:, self.ring.edges[:, flanges]].ravel()

    def web_shares(self) -> Floats:
        """Of a load, for each point of the ring: spread evenly over the webs."""
        strips = self.ring.strips[np.any(self.ring.webs, axis=0)]
        heights = np.ptp(self.ring.points[0, strips, 1], axis=1)
        return np.bincount(strips.ravel(), heights.repeat(2), len(self.ring.side)) / (2 * heights.sum())


def element_size(profile: Profile, given: float | None) -> float:
    sections = (profile,) if isinstance(profile, Section) else profile.sections
    return max(Meshing(given).width(section) for section in sections)


def lay(
    assembly: Assembly,
    name: str,
    profile: Profile,
    line: Line,
    stations: Floats,
    cuts: tuple[Cut, Cut],
    yields_to: float = inf,
) -> Length:
    """Mesh a member. Past the distance `yields_to` it is elastic."""
    fractions, sections = (
        ((0.0,), (profile,)) if isinstance(profile, Section) else (profile.fractions, profile.sections)
    )
    section, size = max(sections, key=lambda s: s.depth), element_size(profile, assembly.setup.element_size)
    assembly.expect(len(stations) * section.wall_widths.sum() / size)
    around = ring(sections, size, [cut.bolts for cut in cuts], any(cut.prised for cut in cuts))
    around = around.doubled() if section.back_to_back and not assembly.halved else around

    def shape(along: Floats, axis: int) -> Floats:
        columns = zip(along.T, around.points[..., axis].T, strict=True)
        return np.column_stack([np.interp(s / line.length, fractions, values) for s, values in columns])

    square = stations[:, None] + 0 * around.side
    along, span = square, stations[-1] - stations[0]
    for _ in range(2):  # a taper's depth at a mitre depends on where the mitre cuts it
        along, height = square, shape(along, 1)
        for cut, end, sign in zip(cuts, stations[[0, -1]], (-1, 1), strict=True):
            reach = min(1.5 * abs(cut.mitre) * section.depth, span) + 1e-9
            along = along + sign * cut.mitre * height * np.maximum(1 - abs(square - end) / reach, 0)
    packing = np.interp(square, stations[[0, -1]], [cut.packing for cut in cuts])
    z = shape(along, 0) + around.side * (packing + section.thickness) / 2
    nodes = assembly.add_nodes(line.point(along, shape(along, 1), z))
    quads = sweep(nodes, around.strips)
    split, sheet = int((stations[:-1] < yields_to).sum()), (section.thickness, section.material)
    near = assembly.add_part(name, quads[:split], *sheet, member=True)
    far = assembly.add_part(name, quads[split:], *sheet, member=True, yields=False)
    elements = np.vstack([near, far])
    short = np.diff(stations) < 2 * size
    for (inner, outer), inward in zip(around.nested if short.any() else (), (1, -1), strict=False):
        x, y = (inward * line.outward).tolist()
        assembly.connections.append(Contact(elements[short][:, inner], elements[short][:, outer], lying_on=(x, y, 0.0)))
    return Length(name, section, line, around, stations, nodes, elements)


def end_plate(assembly: Assembly, point: Floats, *rings: Ints, held: bool = True) -> int:
    """A node at `point` that the rings follow as one body. If `held`, it stays in the frame's plane."""
    master = assembly.add_node(point)
    assembly.connections.append(Rigid(master, np.concatenate(rings)))
    if held:
        assembly.fix(master, Z, RX, RY)
    return master


def stitch(assembly: Assembly, length: Length, low: float, high: float) -> None:
    """Two rows of fasteners between the webs of a pair, at its spacing, from `low` to `high`."""
    section, webs = length.section, length.ring.webs
    if not (section.back_to_back and section.fastener_spacing and len(webs) == 2 and high > low):
        return
    bearing = linear_bearing(FASTENER_STIFFNESS * section.material.E * section.thickness)
    plies = tuple(length.elements[:, web].ravel() for web in webs)
    strips = length.ring.strips[webs[0]][[webs[0].sum() // 4, -1 - webs[0].sum() // 4]]
    for along in np.linspace(low, high, int(np.ceil((high - low) / section.fastener_spacing - 1e-6)) + 1)[1:-1]:
        for x, y, _ in assembly.nodes[length.nodes[length.row(along), strips]].mean(axis=1):
            assembly.connections.append(Fastener((x, y, 0.0), plies, bearing))
