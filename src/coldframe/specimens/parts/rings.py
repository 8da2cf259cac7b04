"""The nodes and strips round a member, open or closed, and how they lie against a joint's plates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from coldframe.sections.mesh import Floats, Ints
from coldframe.sections.section import Section
from coldframe.specimens.parts.meshing import Meshing, nested_flanges

FEWEST_GRADED = 6  # strips on a flat


class Grading(NamedTuple):
    """Of a bolted web's strips."""

    band: float  # at each edge, as a share of its depth
    narrowest: float  # their width there, over that of the others
    more: float  # their number over an even web's, which keeps those in the middle from growing


BOLTED, PRISED = Grading(0.14, 0.55, 1.0), Grading(0.1, 0.3, 1.22)


@dataclass(frozen=True, eq=False)
class Ring:
    """Heights are from the centroid. Widths are from the bolted web of an open sheet, and from the middle of a box."""

    points: Floats  # (sections, points, 2): width and height, in each section of a taper
    strips: Ints  # (strips, 2)
    side: Floats  # (points,): the way along Z in which an open sheet stands off the frame's plane; 0 for a box
    webs: tuple[NDArray[np.bool_], ...]  # the strips that lie against a plate: on the +Z side, then on the −Z side
    edges: Ints  # (sheets, 2): the points at the inner and the outer edge of the web; of one web only in a box
    nested: tuple[tuple[Ints, Ints], ...] = ()  # of a box: the strips of each inner flange, and of the one it lies on

    def doubled(self) -> "Ring":
        """With its mirror image in the frame's plane."""
        count, none = len(self.side), np.zeros_like(self.webs[0])
        return replace(
            self,
            points=np.concatenate([self.points, self.points * [-1, 1]], axis=1),
            strips=np.vstack([self.strips, self.strips[:, ::-1] + count]),
            side=np.concatenate([self.side, -self.side]),
            webs=(np.concatenate([self.webs[0], none]), np.concatenate([none, self.webs[0]])),
            edges=np.vstack([self.edges, self.edges + count]),
        )


def ring(
    sections: tuple[Section, ...], size: float, bolts: Sequence[Sequence[float]] = ((), ()), prised: bool = False
) -> Ring:
    """One sheet, or a whole box, of sections that differ only in depth. The deepest sets the divisions.

    `bolts` are the heights of their rows in the first section and in the last. A bolted web folds in the band between
    its outer bolts and its flange, so its strips are narrower there, and it has points on the rows. They are
    narrower still if it is `prised` there by a plate.
    """
    grading = PRISED if prised else BOLTED
    even = _even_ring(sections, size, grading.more)
    points = even.points.copy()
    for on in _flats(even) if any(bolts) else ():
        first, last = points[:, on[:1]], points[:, on[-1:]]
        rows = [(y - first[end, 0, 1]) / (last - first)[end, 0, 1] for end in (0, -1) for y in bolts[end]]
        points[:, on] = first + (last - first) * _narrowing(len(on) - 1, rows, grading)[:, None]
    return replace(even, points=points)


def _flats(even: Ring) -> Iterator[Ints]:
    """The points, in order, of each upright flat that lies against a plate and has enough strips to be graded."""
    for web in even.webs:
        strips = np.flatnonzero(web)
        for flat in np.split(strips, np.flatnonzero(np.diff(strips) > 1) + 1):
            on = np.append(even.strips[flat, 0], even.strips[flat[-1:], 1])
            if len(flat) >= FEWEST_GRADED and np.ptp(even.points[0, on, 0]) < 1e-6:
                yield on


def _narrowing(count: int, rows: list[float], grading: Grading) -> Floats:
    """Places from 0 to 1 across a flat, closer toward its edges. The nearest moves to each row, outer rows first."""
    across = np.linspace(0, 1, 401)
    widths = np.interp(np.minimum(across, 1 - across), [grading.band, 2 * grading.band], [grading.narrowest, 1.0])
    counted = np.concatenate([[0.0], np.cumsum(2 / (widths[1:] + widths[:-1]))])
    counted *= count / counted[-1]
    pinned = {0: 0.0, count: float(count)}
    for at in np.interp(sorted(rows, key=lambda row: -abs(row - 0.5)), across, counted).tolist():
        if all(abs(at - other) > 0.5 for other in pinned.values()):
            pinned.setdefault(round(at), at)
    numbers, places = zip(*sorted(pinned.items()), strict=True)
    return np.interp(np.interp(np.arange(count + 1), numbers, places), counted, across)


def _even_ring(sections: tuple[Section, ...], size: float, more_in_web: float) -> Ring:
    deepest = max(sections, key=lambda section: section.depth)
    divisions, arc = Meshing(size).divisions(deepest), 1 if deepest.radius < size / 2 else 2
    in_web = np.array([wall.role == "web" for wall in deepest.walls])
    divisions = np.where(in_web, np.rint(more_in_web * divisions), divisions).astype(np.int64)
    meshes = [section.mesh(divisions, arc) for section in sections]
    points = np.array([mesh.nodes - section.drawn.centroid for mesh, section in zip(meshes, sections, strict=True)])
    strips, (x, y) = meshes[0].strips, points[sections.index(deepest)].T
    upright = np.ptp(x[strips], axis=1) < 1e-6

    def lying_on(plane: float) -> NDArray[np.bool_]:
        return upright & (abs(x[strips[:, 0]] - plane) < 1e-6)

    def edges(web: NDArray[np.bool_]) -> Ints:
        on = strips[web].ravel()
        return on[[y[on].argmin(), y[on].argmax()]][None]

    if deepest.closed:
        webs = lying_on(x.max()), lying_on(x.min())
        nested = nested_flanges(strips, y, deepest.thickness)
        return Ring(points, strips, 0 * x, webs, edges(webs[0]), nested)
    planes = x[strips[upright, 0]]
    heights = [np.ptp(y[strips[lying_on(plane)]], axis=1).sum() for plane in planes]
    behind = deepest.back_to_back or deepest.shape == "sigma"
    plane = x.min() if not len(planes) else planes.min() if behind else planes[np.argmax(heights)]
    web = lying_on(plane) if len(planes) else np.ptp(y[strips], axis=1) > np.ptp(x[strips], axis=1)
    points[..., 0] -= points[:, strips[web][:1, 0], 0]
    points[..., 0] *= -1 if plane > 1e-3 else 1
    return Ring(points, strips, np.ones_like(x), (web,), edges(web))
