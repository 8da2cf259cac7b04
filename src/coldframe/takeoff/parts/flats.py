"""A flat of steel: a web, a flange, a plate or one of its folds. Every piece is made of these."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import dist, hypot, inf

import numpy as np

from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.fit.polygons import Polygon, anticlockwise, depth_within, edges
from coldframe.sections.mesh import Floats
from coldframe.takeoff.parts.space import Placement


@dataclass(frozen=True, eq=False)
class Flat:
    """Its outline lies in the first two axes of its placement, and its thickness runs along the third."""

    name: str
    placement: Placement  # in its piece
    outline: Polygon
    thickness: float
    bends: tuple[int, ...] = ()  # the edges at which the sheet goes on round a corner
    bend_width: float = 0.0  # from those edges to where it is flat

    @cached_property
    def middle(self) -> Floats:
        """The corners of its middle surface, in its piece."""
        return self.placement.place([(x, y, self.thickness / 2) for x, y in self.outline])

    @cached_property
    def _bounds(self) -> tuple[float, float, float, float]:
        x, y = zip(*self.outline, strict=True)
        return min(x), min(y), max(x), max(y)

    def is_near(self, point: Point, reach: float) -> bool:
        left, bottom, right, top = self._bounds
        return left - reach < point[0] < right + reach and bottom - reach < point[1] < top + reach

    def room(self, point: Point) -> tuple[float, float]:
        """From a point to the nearest cut edge, and to the nearest bend. Both are negative off the flat."""
        if (depth := depth_within(point, self.outline)) <= 0:
            return depth, depth
        to_cut = to_bend = inf
        for number, edge in enumerate(edges(self.outline)):
            if number in self.bends:
                to_bend = min(to_bend, _to_segment(point, *edge) - self.bend_width)
            else:
                to_cut = min(to_cut, _to_segment(point, *edge))
        return to_cut, to_bend


def _to_segment(point: Point, start: Point, end: Point) -> float:
    (x, y), (x_1, y_1), (x_2, y_2) = point, start, end
    run, rise = x_2 - x_1, y_2 - y_1
    share = min(max(((x - x_1) * run + (y - y_1) * rise) / (run**2 + rise**2 or 1), 0), 1)
    return hypot(x_1 + share * run - x, y_1 + share * rise - y)


def area_of(polygon: Polygon) -> float:
    return abs(sum(x_1 * y_2 - x_2 * y_1 for (x_1, y_1), (x_2, y_2) in edges(polygon))) / 2


def rectangle(left: float, bottom: float, right: float, top: float) -> Polygon:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def circle(diameter: float, corners: int) -> Polygon:
    """The regular polygon inside it."""
    angles = (np.arange(corners) + 0.5) * 2 * np.pi / corners
    return tuple(zip((diameter / 2 * np.cos(angles)).tolist(), (diameter / 2 * np.sin(angles)).tolist(), strict=True))


@lru_cache(maxsize=4096)
def convex_parts(polygon: Polygon) -> tuple[Polygon, ...]:
    """A figure, cut along diagonals from its inside corners until every part is convex. Each is anticlockwise."""
    points = polygon if anticlockwise(polygon) else polygon[::-1]
    count = len(points)
    inside_corners = [i for i in range(count) if _turn(points[i - 1], points[i], points[(i + 1) % count]) < -1e-3]
    if not inside_corners:
        return (points,)
    points = points[inside_corners[0] :] + points[: inside_corners[0]]
    for far in sorted(range(2, count - 1), key=lambda i: hypot(*np.subtract(points[i], points[0]))):
        parts = points[: far + 1], (*points[far:], points[0])
        if all(anticlockwise(part) and area_of(part) > 1e-3 for part in parts) and not _crosses(points, far):
            return (*convex_parts(parts[0]), *convex_parts(parts[1]))
    return (points,)


def _turn(first: Point, second: Point, third: Point) -> float:
    return (second[0] - first[0]) * (third[1] - second[1]) - (second[1] - first[1]) * (third[0] - second[0])


def _crosses(points: Polygon, far: int) -> bool:
    """Whether the diagonal from the first corner to another crosses an edge, or passes through a corner."""
    start, end = points[0], points[far]
    others, length = (*points[1:far], *points[far + 1 :]), dist(start, end)
    if any(
        abs(_turn(start, end, own)) < 1e-3 * length and max(dist(own, start), dist(own, end)) < length for own in others
    ):
        return True
    return any(
        _turn(start, end, one) * _turn(start, end, other) < -1e-6
        and _turn(one, other, start) * _turn(one, other, end) < -1e-6
        for one, other in edges(points)
    )
