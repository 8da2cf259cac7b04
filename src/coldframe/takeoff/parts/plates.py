"""A plate, flat or with edges folded up, and the blank that it is folded from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, product
from math import cos, dist, pi, sin, tan

import numpy as np

from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.fit.clashes import TOUCHING
from coldframe.joints.fit.polygons import Polygon, anticlockwise, edges, overlap
from coldframe.materials import DENSITY, Material
from coldframe.takeoff.parts.flats import Flat, area_of, convex_parts, rectangle
from coldframe.takeoff.parts.space import IN_PLACE, UP, Placement, Vector, cross, placed, unit, vector

K_FACTOR = 0.4  # the share of the thickness, from the inside of a bend, at which the steel keeps its length
HARD_STEEL = 400.0  # MPa: a steel that yields above this is bent round two thicknesses, and a softer one round one
FACE = "face"


@dataclass(frozen=True)
class Fold:
    depth: float  # from the corner where the outside faces would meet
    angle: float = pi / 2  # through which it turns


@dataclass(frozen=True)
class Bend:
    """On the blank. `line` is its middle, and `outside` is the corner where the outside faces will meet."""

    fold: Fold
    line: tuple[Point, Point]
    outside: tuple[Point, Point]
    edge: tuple[Point, Point]  # the fold's free edge


@dataclass(frozen=True)
class Plate:
    """The outline runs anticlockwise, over the outside of the folds. z runs up from its back, as its folds do."""

    outline: Polygon
    thickness: float
    material: Material
    folds: tuple[tuple[int, Fold], ...] = ()  # each on the edge from corner i to the next
    radius: float = 0.0  # inside the bends

    def setback(self, fold: Fold) -> float:
        """From the outside corner to where its bend begins."""
        return (self.radius + self.thickness) * tan(fold.angle / 2)

    def allowance(self, fold: Fold) -> float:
        """The width of blank that its bend uses."""
        return fold.angle * (self.radius + K_FACTOR * self.thickness)

    def deduction(self, fold: Fold) -> float:
        """By how much its bend makes the blank narrower than the outside dimensions add up to."""
        return 2 * self.setback(fold) - self.allowance(fold)

    @cached_property
    def _flat_part(self) -> Polygon:
        """The outline, drawn in to where each bend begins. This relieves the corner where two folds meet."""
        folded, lines = dict(self.folds), []
        for number, (start, end) in enumerate(edges(self.outline)):
            outward = _outward(start, end)
            lines.append((outward, outward @ start - (self.setback(folded[number]) if number in folded else 0.0)))
        corners = []
        for number, (before, after) in enumerate(zip(lines[-1:] + lines[:-1], lines, strict=True)):
            normals = np.array([before[0], after[0]])
            in_line = abs(np.linalg.det(normals)) < 1e-9
            corners.append(self.outline[number] if in_line else tuple(np.linalg.solve(normals, [before[1], after[1]])))
        return tuple((float(x), float(y)) for x, y in corners)

    def _root(self, edge: int) -> tuple[Point, Point]:
        """Where a bend begins. A fold never runs past the ends of its edge."""
        ends = edge, (edge + 1) % len(self.outline)
        start, end = (np.array(self.outline[own]) for own in ends)
        first, last = (np.array(self._flat_part[own]) for own in ends)
        along = (end - start) / dist(start, end)
        x_1, y_1 = (first + along * max(float((start - first) @ along), 0.0)).tolist()
        x_2, y_2 = (last + along * min(float((end - last) @ along), 0.0)).tolist()
        return (x_1, y_1), (x_2, y_2)

    def _beyond(self, edge: int, reach: float) -> tuple[Point, Point]:
        """The line so far beyond the beginning of a bend."""
        (x_1, y_1), (x_2, y_2) = root = self._root(edge)
        x, y = (_outward(*root) * reach).tolist()
        return (x_1 + x, y_1 + y), (x_2 + x, y_2 + y)

    @cached_property
    def bends(self) -> dict[int, Bend]:
        """By the numbers of their edges."""
        found = {}
        for edge, fold in self.folds:
            reaches = (
                self.allowance(fold) / 2,
                self.setback(fold),
                self.setback(fold) + fold.depth - self.deduction(fold),
            )
            found[edge] = Bend(fold, *(self._beyond(edge, reach) for reach in reaches))
        return found

    @cached_property
    def blank(self) -> Polygon:
        """Its edge before it is folded, in the same axes."""
        points = []
        for edge, corner in enumerate(self._flat_part):
            points.append(corner)
            if edge in self.bends:
                start, end = self._root(edge)
                points += [start, *self.bends[edge].edge, end]
        return without_needless_corners(points)

    @cached_property
    def unfolds(self) -> bool:
        """Whether its folds lie clear of each other, and of the rest of it, on the blank."""
        tabs = [(*self._root(edge), *bend.edge[::-1]) for edge, bend in self.bends.items()]
        others = convex_parts(self._flat_part) if tabs else ()
        pairs = *combinations(tabs, 2), *product(tabs, others)
        return all(overlap(first, second) <= TOUCHING for first, second in pairs)

    def on_blank(self, point: Vector) -> Point:
        """Where a point in the middle of the folded plate's steel lies on the blank."""
        if point[2] > self.thickness:
            for bend, flat in zip(self.bends.values(), self.flats[1:], strict=True):
                along, up, through = flat.placement.own(point).tolist()
                if abs(through - self.thickness / 2) < 0.1:
                    start, end = np.array(bend.outside)
                    beyond = _outward(*bend.outside) * (up - self.deduction(bend.fold))
                    x, y = (start + (end - start) * along / dist(start, end) + beyond).tolist()
                    return x, y
        return float(point[0]), float(point[1])

    @cached_property
    def flats(self) -> tuple[Flat, ...]:
        setback = max((self.setback(fold) for _, fold in self.folds), default=0.0)
        # A square corner is drawn sharp. Any other would then stand proud, so its bend is left out.
        square = all(abs(fold.angle - pi / 2) < 1e-6 for _, fold in self.folds)
        outline, to_flat = (self.outline, setback) if square else (self._flat_part, 0.0)
        found = [Flat(FACE, IN_PLACE, outline, self.thickness, tuple(self.bends), to_flat)]
        for bend in self.bends.values():
            fold, (start, end) = bend.fold, (vector(x, y, 0) for x, y in bend.outside)
            along = unit(end - start)
            up = cross(along, UP) * cos(fold.angle) + UP * sin(fold.angle)
            inside = placed(start - cross(along, up) * self.thickness, along, up)
            root = 0.0 if square else self.setback(fold)
            outline = rectangle(0, root, dist(start, end), fold.depth)
            found.append(Flat("fold", inside, outline, self.thickness, (0,), self.setback(fold) - root))
        return tuple(found)

    @property
    def length(self) -> float:
        """Of the blank."""
        return float(np.ptp([x for x, _ in self.blank]))

    @property
    def width(self) -> float:
        return float(np.ptp([y for _, y in self.blank]))

    @property
    def mass(self) -> float:
        return area_of(self.blank) * self.thickness * DENSITY


@dataclass(frozen=True)
class Sheet:
    """What a plate is cut from. `greatest_radius` is the most that the parts round its bends leave room for."""

    thickness: float
    material: Material
    greatest_radius: float = float("inf")

    @property
    def radius(self) -> float:
        return min(self.thickness * (2 if self.material.fy > HARD_STEEL else 1), self.greatest_radius)

    @property
    def setback(self) -> float:
        return self.radius + self.thickness

    def plate(
        self, origin: Vector, axes: Sequence[Vector], outline: Sequence[Point], folds: Mapping[int, Fold] = {}
    ) -> tuple[Plate, Placement]:
        """The outline is in the first two `axes`, from a point on the plate's back. Its folds turn along the third.

        The axes may be of either hand, and the outline may run either way.
        """
        first, second, up = axes
        hand = 1 if cross(first, second) @ up > 0 else -1
        points, count = tuple((round(x, 4) + 0.0, round(hand * y, 4) + 0.0) for x, y in outline), len(outline)
        if not anticlockwise(points):
            points, folds = points[::-1], {(count - 2 - edge) % count: fold for edge, fold in folds.items()}
        folded = tuple((edge, Fold(round(folds[edge].depth, 4), round(folds[edge].angle, 9))) for edge in sorted(folds))
        return _plate(points, self, self.material.name, folded), placed(origin, first, hand * second)


@lru_cache(maxsize=1024)
def _plate(outline: Polygon, sheet: Sheet, _steel: str, folds: tuple[tuple[int, Fold], ...]) -> Plate:
    """Like plates share one shape, which is worked out once."""
    return Plate(outline, sheet.thickness, sheet.material, folds, sheet.radius if folds else 0.0)


def _outward(start: Point, end: Point) -> Vector:
    return np.array([end[1] - start[1], start[0] - end[0]]) / dist(start, end)


def without_needless_corners(points: list[Point]) -> Polygon:
    distinct = [point for point, after in edges(tuple(points)) if dist(point, after) > 1e-3]
    trios = zip(distinct[-1:] + distinct[:-1], distinct, distinct[1:] + distinct[:1], strict=True)
    return tuple(
        point for before, point, after in trios if dist(_outward(before, point), _outward(point, after)) > 2e-4
    )
