"""The stiffness of a bracket out of the frame's plane, and how the members' actions soften it.

The bracket is a thin plate with beams along its folded edges. From the first bolts on, each member's web moves with the
plate, and its flanges are a thin-walled beam that follows the plate near its edges. The web is free to bend for one
depth past the tip, and from there the section keeps its shape. The stresses come from an analysis in the plane.

Eleven freedoms are kept: four where each member takes over, and the sideways movement of the outer corner, of the inner
corner and of the middle of the free edge. The rest follow those by statics.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from coldframe.frames.space.brackets.plate_mesh import STRIPS, PlateMesh, Shape
from coldframe.frames.space.brackets.triangles import (
    PLANE_STRESS,
    POISSON,
    Triangles,
    assembled,
    beam,
    freedoms_of,
    held_at_one_end,
)
from coldframe.frames.space.member_sections import rigidities_of
from coldframe.joints.bracket import Bracket
from coldframe.joints.joint import JointGeometry
from coldframe.joints.legs import FREE_EDGE, OUTER_EDGES
from coldframe.sections.mesh import Floats, Ints
from coldframe.sections.section import Section

AT_MEMBER, INSIDE = 4, 3  # freedoms
FREEDOMS = 2 * AT_MEMBER + INSIDE
DISTORTED = 1.0  # depths past a tip, over which a member's web is free to bend
SHORTEST_GAP = 1.0  # mm: between the first bolts and the mitre, for the mesh's sake


@dataclass(frozen=True)
class BracketPlate:
    """All that the stiffness depends on. Like brackets share one analysis."""

    shape: Shape
    thickness: float
    count: int
    E: float
    outer_stiffener: float  # its depth, or 0
    free_stiffener: float
    sections: tuple[Section, ...]

    @classmethod
    def of(cls, bracket: Bracket, geometry: JointGeometry) -> "BracketPlate":
        outline, plates = bracket.least_stiffened(geometry).outline(geometry), bracket.plates
        folds, tip = dict(outline.stiffeners), -outline.points[1][0]
        first_bolts = bracket.centre(geometry, 0) + float(bracket.bolts.x.min())
        lap = max(first_bolts, geometry.inner_corner(bracket.depth) + SHORTEST_GAP)
        shape = Shape(geometry.turn, bracket.depth, lap, tip, tip + DISTORTED * bracket.depth)
        stiffeners = folds.get(OUTER_EDGES[0], 0.0), folds.get(FREE_EDGE[0], 0.0)
        return cls(shape, plates.thickness, plates.count, plates.material.E, *stiffeners, geometry.sections)


@dataclass(frozen=True, eq=False)
class ReducedPlate:
    """Over the first member's freedoms, those inside, and the second member's.

    A member has the movement of its axis, its slope away from the joint, its slope toward the outside, and the
    rate at which that one changes away from the joint.
    """

    stiffness: Floats
    # (members, actions, freedoms, freedoms): under a tension, a moment, and that moment's rise away from the joint.
    geometric: Floats
    edges: tuple[Floats, Floats]  # the stations of a leg's inner edge and its outer one
    along_edges: list[list[Floats]]  # [leg][inner, outer]: (stations, freedoms), the sideways movement

    def movement(self, leg: int, outer: bool, distances: Floats) -> Floats:
        """(distances, freedoms), on one edge of one leg. Past the mitre it is that of the corner."""
        return np.array([np.interp(distances, self.edges[outer], own) for own in self.along_edges[leg][outer].T]).T


@dataclass(frozen=True, eq=False)
class _Tie:
    """A stiffener or a flange, as it carries force along a line of nodes."""

    nodes: Ints
    EA: float


@lru_cache(maxsize=256)
def reduced(plate: BracketPlate) -> ReducedPlate:
    mesh = PlateMesh(plate.shape)
    triangles = Triangles(mesh.points, mesh.corners)
    E_t = plate.E * plate.count * plate.thickness * ~mesh.past_tips()
    E_t_cubed = E_t * plate.thickness**2
    for end, section in enumerate(plate.sections):
        under_web = np.isin(mesh.corners, mesh.lap(end)).all(axis=1)
        E_t[under_web] += _web(section)
        E_t_cubed[under_web] += _web(section) * section.thickness**2
    stiffness = triangles.bending(E_t_cubed)
    ties = _add_stiffeners(stiffness, plate, mesh) + _add_flanges(stiffness, plate, mesh)
    shapes = _static_shapes(stiffness, mesh)
    sideways = shapes[::3]
    return ReducedPlate(
        shapes.T @ stiffness @ shapes,
        _geometric(plate, mesh, triangles, E_t, ties, sideways),
        (mesh.stations[0], mesh.stations[-1]),
        [[sideways[leg[0]], sideways[leg[-1]]] for leg in mesh.legs],
    )


def _web(section: Section) -> float:
    return section.material.E * section.count * section.thickness


def _flange(section: Section, depth: float) -> float:
    """E A of each flange, such that with a web of this depth they have the member's stiffness in its plane."""
    return max(2 * section.material.E * section.properties.ixx / depth**2 - _web(section) * depth / 6, 0.0)


def _add_stiffeners(stiffness: Floats, plate: BracketPlate, mesh: PlateMesh) -> list[_Tie]:
    """Each bends sideways, and twists. A strip that is pulled along one edge has a quarter of its area.

    The outer two are joined at the corner, and bend as angles with some of the web. The other ends are free, and pass
    on no moment. The free edge's stiffener has two such ends, so the web is not counted with it.
    """
    ties, E_t = [], plate.E * plate.count * plate.thickness
    edges = [
        *((own, plate.outer_stiffener, 0) for own in mesh.outer_edges),
        (mesh.free_edge, plate.free_stiffener, None),
    ]
    for nodes, depth, joined_end in ((np.array(nodes), depth, end) for nodes, depth, end in edges if depth):
        web = 0.0 if joined_end is None else plate.shape.depth / 4
        EI = E_t * (depth**3 / 12 + depth * web / (depth + web) * depth**2 / 4)
        stations = np.linalg.norm(mesh.points[nodes] - mesh.points[nodes[0]], axis=1)
        along = _along(mesh, nodes, joined_end)
        freedoms = _block(nodes)
        stiffness[freedoms] += along.T @ held_at_one_end(beam(stations, EI), joined_end) @ along
        stiffness[freedoms] += _twisting(mesh, nodes, E_t / (2 + 2 * POISSON) * plate.thickness**2 * depth / 3)
        ties.append(_Tie(nodes, E_t * depth / 4))
    return ties


def _add_flanges(stiffness: Floats, plate: BracketPlate, mesh: PlateMesh) -> list[_Tie]:
    """The mean of the two flanges' movements bends the member sideways, and their difference twists it.

    A flange bears on the plate where the flat of its web ends, which is some way in from the plate's edge.
    """
    ties, depth = [], plate.shape.depth
    for end, section in enumerate(plate.sections):
        own, edges = rigidities_of(section), mesh.lap(end)[[0, -1]]
        GJ = float(own.GJ) * max(1 - section.count * section.thickness * section.depth / section.properties.area, 0)
        flat = min(section.depth - section.thickness, depth) - 2 * section.inside_radius
        at_edge = _along(mesh, edges[0], -1)
        inward = np.zeros_like(at_edge)
        inward[:-1] = np.kron(np.eye(edges.shape[1]), [0, *mesh.axes[end][1]]) * (depth - flat) / 2
        across = np.hstack([at_edge + inward, at_edge - inward]) / 2
        twist = np.hstack([at_edge + inward, inward - at_edge]) / flat
        twist[-1] *= flat / depth  # the slope at the end is that of the edges themselves
        block = across.T @ held_at_one_end(beam(mesh.lapped, float(own.EIy)), -1) @ across
        block += twist.T @ held_at_one_end(beam(mesh.lapped, float(own.ECw), GJ), -1) @ twist
        stiffness[_block(edges)] += block
        ties += [_Tie(nodes, _flange(section, depth)) for nodes in edges]
    return ties


def _block(nodes: Ints) -> tuple[Ints, ...]:
    freedoms = freedoms_of(nodes.reshape(1, -1), 3)[0]
    return np.ix_(freedoms, freedoms)


def _twisting(mesh: PlateMesh, nodes: Ints, GJ: float) -> Floats:
    chords = np.diff(mesh.points[nodes], axis=0)
    lengths = np.linalg.norm(chords, axis=1)
    x, y = chords[0] / lengths[0]
    change = np.kron(np.diff(np.eye(len(nodes)), axis=0), [0, -y, x])
    return np.asarray(change.T @ (change * (GJ / lengths)[:, None]))


def _along(mesh: PlateMesh, nodes: Ints, end: int | None) -> Floats:
    """From the freedoms of a line of nodes: their movements, and then the slope along the line at that one end."""
    rows = np.eye(3 * len(nodes))[::3]
    if end is None:
        return rows
    chord = mesh.points[nodes[-1]] - mesh.points[nodes[0]]
    return np.vstack([rows, np.kron(np.eye(len(nodes))[end], [0, *chord / np.linalg.norm(chord)])])


def _static_shapes(stiffness: Floats, mesh: PlateMesh) -> Floats:
    """(the mesh's freedoms, the kept ones)."""
    shapes, held = np.zeros((len(mesh.points), 3, FREEDOMS)), np.zeros((len(mesh.points), 3), dtype=bool)
    for end, first in enumerate((0, AT_MEMBER + INSIDE)):
        nodes, (away, outward) = mesh.lap(end)[:, -1], mesh.axes[end]
        shapes[nodes, 0, first], shapes[nodes, 0, first + 2] = 1.0, mesh.heights
        shapes[nodes, 1:, first + 1], shapes[nodes, 1:, first + 2] = away, outward
        shapes[nodes, 1:, first + 3] = np.outer(mesh.heights, away)
        held[nodes] = True
    outer, centre, inner = (mesh.legs[0][row][0] for row in (-1, STRIPS // 2, 0))
    middle = mesh.free_edge[len(mesh.free_edge) // 2]
    inside = [outer, inner, centre if middle == inner else middle]
    shapes[inside, 0, AT_MEMBER + np.arange(INSIDE)], held[inside, 0] = 1.0, True
    moved, free = shapes.reshape(-1, FREEDOMS), ~held.ravel()
    rows = stiffness[free]
    moved[free] = np.linalg.solve(rows[:, free], -rows @ moved)
    return moved


def _geometric(
    plate: BracketPlate, mesh: PlateMesh, triangles: Triangles, E_t: Floats, ties: list[_Tie], sideways: Floats
) -> Floats:
    """The work of the stresses in the plane on the slopes out of it, under each unit action."""
    bars = np.array([pair for tie in ties for pair in pairwise(tie.nodes.tolist())])
    EA = np.concatenate([np.full(len(tie.nodes) - 1, tie.EA) for tie in ties])
    chords = mesh.points[bars[:, 1]] - mesh.points[bars[:, 0]]
    lengths = np.linalg.norm(chords, axis=1)
    stretch = np.hstack([-chords, chords]) / lengths[:, None]
    stiffness = triangles.membrane(E_t)
    blocks = stretch[:, :, None] * stretch[:, None] * (EA / lengths)[:, None, None]
    stiffness += assembled(freedoms_of(bars, 2), blocks, len(stiffness))
    moved = np.linalg.solve(_supported(stiffness, mesh), _unit_actions(plate, mesh))

    forces = PLANE_STRESS @ triangles.strain @ moved[freedoms_of(mesh.corners, 2)]
    xx, yy, xy = (forces * (E_t * triangles.areas)[:, None, None]).transpose(1, 2, 0)[..., None]
    along_x, along_y = (triangles.gradient @ sideways[mesh.corners]).transpose(1, 0, 2)
    tensions = np.einsum("bf,bfa->ab", stretch, moved[freedoms_of(bars, 2)]) * EA / lengths
    drift = sideways[bars[:, 1]] - sideways[bars[:, 0]]
    geometric = along_x.T @ (xx * along_x + xy * along_y) + along_y.T @ (xy * along_x + yy * along_y)
    geometric += drift.T @ ((tensions / lengths)[..., None] * drift)
    return np.asarray(geometric.reshape(2, 3, FREEDOMS, FREEDOMS))


def _supported(stiffness: Floats, mesh: PlateMesh) -> Floats:
    """A pin where the axes meet, and a roller at the inner corner. They take only what acts on the bracket itself."""
    centre, inner, spring = 2 * mesh.legs[0][STRIPS // 2][0], 2 * mesh.legs[0][0][0], stiffness.diagonal().max()
    square_to_mitre = np.array([np.cos(mesh.shape.turn / 2), -np.sin(mesh.shape.turn / 2)])
    stiffness[centre : centre + 2, centre : centre + 2] += spring * np.eye(2)
    stiffness[inner : inner + 2, inner : inner + 2] += spring * np.outer(square_to_mitre, square_to_mitre)
    return stiffness


def _unit_actions(plate: BracketPlate, mesh: PlateMesh) -> Floats:
    """(freedoms in the plane, six actions), spread over each member's web as a beam's stresses are."""
    loads, y, depth = np.zeros((2, 3, len(mesh.points), 2)), mesh.heights, plate.shape.depth
    widths = np.array([0.5, *np.ones(STRIPS - 1), 0.5]) / STRIPS
    for end, section in enumerate(plate.sections):
        nodes, (away, outward) = mesh.lap(end)[:, -1], mesh.axes[end]
        areas = _web(section) * depth * widths
        areas[[0, -1]] += _flange(section, depth)
        loads[end, 0, nodes] = np.outer(areas / areas.sum(), away)
        loads[end, 1, nodes] = np.outer(-areas * y / (areas @ y**2), away)
        loads[end, 2, nodes] = np.outer(-widths, outward)
    return loads.reshape(6, -1).T
