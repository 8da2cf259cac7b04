"""The mesh of a joint's plate, in the joint's coordinates."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from coldframe.joints.bracket import Bracket
from coldframe.joints.gusset import Gusset
from coldframe.joints.joint import BoltedJoint, JointGeometry
from coldframe.joints.legs import Legs
from coldframe.sections.mesh import Floats, Ints
from coldframe.shell.model import grid
from coldframe.specimens.parts.spacing import Fine, elements_up_to

# In element sizes. Hinges form across a plate of two legs between its members' ends, and along its edges.
AT_HINGE, AT_EDGE, IN_TRIANGLE, LONGEST = 0.12, 0.2, 0.65, 1.8
AT_TIP, TIP = 0.5, 1 / 6  # the same at the tip of a leg that prises, and over what share of its depth


@dataclass(frozen=True, eq=False)
class Blank:
    """The web lies on z = 0 and the stiffeners stand toward +z. Stiffeners that meet are joined."""

    nodes: Floats
    web: Ints
    stiffeners: Ints


def prises(joint: BoltedJoint) -> bool:
    """As a bracket buckles or sways, each leg's tip prises on its member's web, about the last bolts."""
    return isinstance(joint, Bracket)


def blank(joint: BoltedJoint, geometry: JointGeometry, size: float, first_leg: bool = False) -> Blank:
    """With `first_leg`, a plate of two legs stops at the line between them."""
    outline = (joint.least_stiffened(geometry) if isinstance(joint, Bracket) else joint).outline(geometry)
    points = np.pad(np.array(outline.points, dtype=float), ((0, 0), (0, 1)))
    if isinstance(joint, Legs):
        webs = _legs(points, size, AT_TIP if prises(joint) else LONGEST)[: 2 - first_leg]
    elif isinstance(joint, Gusset):
        webs = _tee(joint, points, size)
    else:
        webs = [_patch(points, _even(points[:2], size), _even(points[1:3], size))]
    folds = []
    for edge, depth in outline.stiffeners:
        start, along = points[edge], np.roll(points, -1, axis=0)[edge] - points[edge]
        flat = np.unique(np.vstack([web.reshape(-1, 3) for web in webs]).round(7), axis=0)
        on = flat[abs(np.cross(along, flat - start)[:, 2]) < 1e-4 * np.linalg.norm(along)]
        share = (on - start) @ along / (along @ along)
        on = on[share.argsort()][abs(np.sort(share) - 0.5) < 0.5 + 1e-6]
        folds.append(on[:, None] + np.outer(depth * _graded(depth, size, (0.0, 0.0, AT_EDGE)), [0, 0, 1]))
    patches = [*webs, *folds]
    nodes = np.vstack([patch.reshape(-1, 3) for patch in patches])
    firsts = np.cumsum([0, *(patch.size // 3 for patch in patches)])
    quads = np.vstack([grid(len(patch), patch.shape[1], first) for patch, first in zip(patches, firsts, strict=False)])
    same = np.array([min(near) for near in KDTree(nodes).query_ball_point(nodes, 1e-4)])
    kept, number = np.unique(same, return_inverse=True)
    in_web = sum((web.shape[0] - 1) * (web.shape[1] - 1) for web in webs)
    return Blank(nodes[kept], number[quads[:in_web]], number[quads[in_web:]])


def _even(ends: Floats, size: float) -> Floats:
    return np.linspace(0, 1, max(1, round(float(np.linalg.norm(ends[1] - ends[0])) / size)) + 1)


def _graded(length: float, size: float, *fine: Fine) -> Floats:
    """Places from 0 to 1 along a length. Its elements grow away from each of the `fine` stretches."""
    along, counted = elements_up_to(0.0, length, size, [*fine, (0.0, length, LONGEST)])
    return np.interp(np.linspace(0, counted[-1], max(2, round(counted[-1])) + 1), counted, along) / length


def _patch(corners: Floats, first: Floats, second: Floats) -> Floats:
    """A grid of points over four corners, at these places along its first side and its second."""
    u, v = first[:, None, None], second[:, None]
    return (1 - v) * ((1 - u) * corners[0] + u * corners[1]) + v * ((1 - u) * corners[3] + u * corners[2])


def _legs(points: Floats, size: float, at_tip: float) -> list[Floats]:
    """One patch on each side of the line from the outer corner to the middle of the free edge.

    The plate folds along that line, from whichever end is compressed, and bulges in the triangle between the legs.
    """
    corner, middle = points[0], (points[2] + points[3]) / 2
    halves = np.array([corner, points[1], points[2], middle]), np.array([corner, points[4], points[3], middle])
    leg, free, line = np.linalg.norm([points[1] - corner, points[2] - middle, middle - corner], axis=1).tolist()
    outward = (points[1] - points[2]) / np.linalg.norm(points[1] - points[2])
    triangle = line * float((points[2] - middle) @ outward / ((corner - middle) @ outward))  # its height
    # The bulge is as large as the triangle, so a large one needs no more elements than a leg has across its depth.
    depth = float(np.linalg.norm(points[1] - points[2]))
    bulge = max(IN_TRIANGLE, triangle / depth)
    length = (leg + free) / 2
    tip = length - TIP * depth, length, at_tip
    along = _graded(length, size, (0.0, 0.0, AT_HINGE), (0.0, max(triangle, depth / 3), bulge), tip)
    edges = (0.0, 0.0, AT_EDGE), (line, line, AT_EDGE)
    across = _graded(line, size, *edges, (line - max(triangle, 0.0), line, bulge))
    return [_patch(half, along, across) for half in halves]


def _tee(joint: Gusset, points: Floats, size: float) -> list[Floats]:
    """The strip in up to three patches, and the outstand."""
    side = joint.column_depth / 2
    tips = np.flatnonzero(points[:, 1] < -side - 1e-6)
    outstand = points[np.array([tips[0] - 1, *tips, tips[-1] + 1])]
    low, high = outstand[[0, -1], 0]
    across, patches = np.linspace(0, 1, max(1, round(2 * side / size)) + 1), []
    for start, end in pairwise([points[1, 0], low, high, points[0, 0]]):
        if end - start > 0.5:
            corners = np.array([(start, side, 0), (start, -side, 0), (end, -side, 0), (end, side, 0)])
            patches.append(_patch(corners, across, _even(corners[1:3], size)))
    along = _even((outstand[:2] + outstand[:1:-1]) / 2, size)
    return [*patches, _patch(outstand, along, _even(outstand[[0, -1]], size))]
