"""Pieces as they are seen from one side, with the lines that nearer steel hides left out.

Each flat is drawn as its middle surface, since a sheet's thickness is less than a line's on paper.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from coldframe.exports.sheets.figure import BOLTS, FAINT, HIDDEN, PLATES, STEEL, Box, Figure, as_point
from coldframe.joints.bolts.bolt_group import Point
from coldframe.sections.mesh import Floats
from coldframe.takeoff.parts.assembly import HEAD
from coldframe.takeoff.parts.flats import circle, convex_parts
from coldframe.takeoff.parts.pieces import Fastener, Piece
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.parts.rods import Rod
from coldframe.takeoff.parts.space import ACROSS, UP, Placement, cross, placed, unit

BEHIND = 0.3  # mm: how far behind a surface a line must be to be hidden
WITHIN = 0.05  # mm: and how far inside its outline
SHORTEST = 0.12  # mm on paper


@dataclass(frozen=True, eq=False)
class Stroke:
    owner: Piece | Fastener
    start: Point
    end: Point
    seen: bool

    @property
    def length(self) -> float:
        return float(np.hypot(self.end[0] - self.start[0], self.end[1] - self.start[1]))


def project(
    view: Placement,
    pieces: Sequence[Piece],
    fasteners: Sequence[Fastener] = (),
    reach: float | None = None,
    lips: bool = True,
    holes: Sequence[Fastener] = (),
) -> list[Stroke]:
    """With `reach`, members are broken off so far along them from the view's origin.

    `holes` are fasteners that are not in yet, of which only the holes in these pieces are drawn.
    """
    outlines: list[tuple[Piece | Fastener, Floats]] = []
    screens = []
    for piece in pieces:
        own = piece.placement
        for outline, parts in _surfaces(piece, lips):
            if reach is not None and (not isinstance(piece.shape, Plate) or piece.shape.length > 4 * reach):
                middle = float(own.own(view.origin)[0])
                outline, *parts = (_between(each, middle - reach, middle + reach) for each in (outline, *parts))
            outlines += [(piece, view.own(own.place(outline)))] if len(outline) else []
            screens += [view.own(own.place(part)) for part in parts if len(part) > 2]
    for fastener in fasteners:
        heads = [view.own(head) for head in _heads(fastener)]
        outlines += [(fastener, head) for head in (*heads, np.array([head.mean(axis=0) for head in heads]))]
        screens += heads
    for fastener in holes:
        ring = _round(fastener, circle(fastener.bolt.hole, 12))
        plies = (ply for ply in fastener.plies if ply.piece in pieces)
        outlines += [(fastener, view.own(fastener.at((ply.start + ply.end) / 2) + ring)) for ply in plies]
    if not outlines:
        return []
    owners = [owner for owner, outline in outlines for _ in outline]
    starts = np.vstack([outline for _, outline in outlines])
    ends = np.vstack([np.roll(outline, -1, axis=0) for _, outline in outlines])
    return list(_strokes(owners, starts, ends, _hidden(starts, ends, screens)))


def draw(figure: Figure, strokes: Iterable[Stroke], hidden_plates: bool = False, faint: Collection[Piece] = ()) -> None:
    """Lines that would lie on each other on paper are drawn once."""
    drawn, step = set(), SHORTEST * figure.scale
    for stroke in sorted(strokes, key=lambda own: not own.seen):
        plate = isinstance(stroke.owner, Piece) and isinstance(stroke.owner.shape, Plate)
        key = frozenset((round(x / step), round(y / step)) for x, y in (stroke.start, stroke.end))
        if len(key) == 2 and key not in drawn and (stroke.seen or (plate and hidden_plates)):
            drawn.add(key)
            layer = BOLTS if isinstance(stroke.owner, Fastener) else PLATES if plate else STEEL
            layer = FAINT if stroke.owner in faint else layer
            figure.line((stroke.start, stroke.end), layer if stroke.seen else HIDDEN)


def targets(strokes: Sequence[Stroke], mark: Callable[[Piece], str]) -> list[tuple[Point, str]]:
    """Each mark that can be seen, on its longest line."""
    longest: dict[str, Stroke] = {}
    for stroke in sorted(strokes, key=lambda own: own.length):
        if stroke.seen and isinstance(stroke.owner, Piece):
            longest[mark(stroke.owner)] = stroke
    return [(as_point(np.mean([own.start, own.end], axis=0)), words) for words, own in longest.items()]


def extent(strokes: Sequence[Stroke]) -> Box:
    x, y = np.array([point for stroke in strokes for point in (stroke.start, stroke.end)]).T
    return Box(float(x.min()), float(y.min()), float(x.max()), float(y.max()))


def oblique(view: Placement, turn: float = 0.6, tilt: float = 0.45) -> Placement:
    """The same place, seen from further to the right and above."""
    right, up, toward = view.axes
    toward = unit(np.cos(tilt) * (np.cos(turn) * toward + np.sin(turn) * right) + np.sin(tilt) * up)
    right = unit(cross(up, toward))
    return placed(view.origin, right, cross(toward, right))


def _surfaces(piece: Piece, lips: bool) -> Iterator[tuple[Floats, list[Floats]]]:
    """Each one's outline in its piece, and its convex parts."""
    if isinstance(shape := piece.shape, Rod):
        yield np.array([(0.0, 0.0, 0.0), (shape.length, 0.0, 0.0)]), []
        return
    for flat in (flat for flat in shape.flats if lips or flat.name != "lip"):
        parts = ([(x, y, flat.thickness / 2) for x, y in part] for part in convex_parts(flat.outline))
        yield flat.middle, [flat.placement.place(part) for part in parts]


def _round(fastener: Fastener, outline: Sequence[Point]) -> Floats:
    """An outline, turned square to it."""
    first = unit(cross(fastener.axis, ACROSS if abs(fastener.axis @ UP) > 0.7 else UP))
    return np.array(outline) @ np.array([first, cross(fastener.axis, first)])


def _heads(fastener: Fastener) -> list[Floats]:
    """The ends of a bolt, as hexagons. An anchor shows a short length in the concrete."""
    d = fastener.bolt.diameter
    hexagon = _round(fastener, circle(1.7 * d, 6))
    ends = fastener.plies[0].start - HEAD * d / 2, fastener.plies[-1].end + HEAD * d / 2
    if fastener.anchor:
        return [fastener.at(ends[0] - 4 * d) + hexagon / 2, fastener.at(ends[1]) + hexagon]
    return [fastener.at(end) + hexagon for end in ends]


def _between(polygon: Floats, low: float, high: float) -> Floats:
    """The part of a figure between two values of x."""
    for sign, limit in ((1, low), (-1, high)):
        kept = []
        for start, end in zip(polygon, np.roll(polygon, -1, axis=0), strict=True):
            one, other = sign * (start[0] - limit), sign * (end[0] - limit)
            kept += [start] * bool(one >= 0) + (
                [start + (end - start) * one / (one - other)] if one * other < 0 else []
            )
        polygon = np.reshape(kept, (-1, 3))
    return polygon


def _hidden(starts: Floats, ends: Floats, screens: Sequence[Floats]) -> list[list[tuple[float, float]]]:
    """For each line, the shares of its length between which a convex screen stands before it."""
    found: list[list[tuple[float, float]]] = [[] for _ in starts]
    low, high = np.minimum(starts, ends).T, np.maximum(starts, ends).T
    for screen in screens:
        sides = np.roll(screen, -1, axis=0) - screen
        normal = cross(sides[0], sides[1]) + cross(sides[-2], sides[-1])
        if abs(normal[2]) <= 1e-3 * np.abs(normal).max():  # it is seen edge on
            continue
        (left, bottom, _), (right, top, front) = screen.min(axis=0), screen.max(axis=0)
        near = np.flatnonzero(
            (low[0] < right) & (high[0] > left) & (low[1] < top) & (high[1] > bottom) & (low[2] < front)
        )
        inward = np.column_stack([-sides[:, 1], sides[:, 0], np.zeros(len(sides))]) * np.sign(normal[2])
        real = (lengths := np.linalg.norm(inward, axis=1)) > 1e-6
        planes = np.vstack([inward[real] / lengths[real, None], -unit(normal) * np.sign(normal[2])])
        levels = (planes * np.vstack([screen[real], screen[0]])).sum(axis=1) + ([WITHIN] * int(real.sum()) + [BEHIND])
        one, other = starts[near] @ planes.T - levels, ends[near] @ planes.T - levels
        crossing = one / np.where(one == other, 1.0, one - other)
        first = np.where(one > 0, 0.0, np.where(other > 0, crossing, 1.0)).max(axis=1)
        last = np.where(other > 0, 1.0, np.where(one > 0, crossing, 0.0)).min(axis=1)
        for line in np.flatnonzero(last > first).tolist():
            found[near[line]].append((first[line], last[line]))
    return found


def _strokes(
    owners: Sequence[Piece | Fastener], starts: Floats, ends: Floats, hidden: list[list[tuple[float, float]]]
) -> Iterator[Stroke]:
    for owner, start, run, covers in zip(owners, starts, ends - starts, hidden, strict=True):
        if (length := float(np.hypot(run[0], run[1]))) < 1e-3:
            continue
        breaks = [0.0]  # seen and hidden by turns
        for first, last in sorted(covers):
            if len(breaks) > 1 and (first - breaks[-1]) * length < 6 * WITHIN:
                breaks[-1] = max(breaks[-1], last)
            else:
                breaks += [first, last]
        breaks.append(1.0)
        for number, (first, last) in enumerate(pairwise(breaks)):
            if (last - first) * length > 6 * WITHIN:
                yield Stroke(owner, as_point(start + run * first), as_point(start + run * last), number % 2 == 0)
