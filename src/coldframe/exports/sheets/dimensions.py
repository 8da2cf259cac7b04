"""Dimensions, grid lines and callouts, laid out so that their text does not overlap."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import dist

import numpy as np

from coldframe.exports.sheets.figure import DIMENSIONS, GRID, MARKS, Box, Figure, as_point
from coldframe.exports.sheets.lettering import NORMAL, SMALL, width_of
from coldframe.joints.bolts.bolt_group import Point
from coldframe.takeoff.sizes import length_name

SAME = 0.6  # mm: two places nearer than this take one dimension
BUBBLE = 3.0  # mm on paper, the radius of a grid line's


def distinct(places: Iterable[float], same: float = SAME) -> list[float]:
    found: list[float] = []
    for place in sorted(places):
        if not found or place - found[-1] > same:
            found.append(float(place))
    return found


def aligned(figure: Figure, first: Point, second: Point, away: float, system: str) -> None:
    """Parallel to the line between two points, so far to its left on paper."""
    run, rise = np.subtract(second, first) / dist(first, second) * away * figure.scale
    line = as_point(np.add(first, (-rise, run))), as_point(np.add(second, (-rise, run)))
    figure.dimension(first, second, line, length_name(dist(first, second), system))


def chain(
    figure: Figure, places: Iterable[float], start: float, level: float, system: str, vertical: bool = False
) -> None:
    """From each place to the next. The extension lines run from `start`, and the dimensions stand at `level`."""

    def point(along: float, across: float) -> Point:
        return (across, along) if vertical else (along, across)

    taken = [-np.inf] * 4  # how far each row of text has got
    for low, high in pairwise(distinct(places)):
        words = length_name(high - low, system)
        half = (width_of(words, SMALL) / 2 + 0.4) * figure.scale
        row = next((row for row, end in enumerate(taken) if (low + high) / 2 - half > end), 0)
        taken[row] = (low + high) / 2 + half
        figure.dimension(point(low, start), point(high, start), (point(low, level), point(high, level)), words, row)


def spread(places: Sequence[float], step: float) -> list[float]:
    """Rising places, each moved as little as it can be to stand `step` from its neighbours."""
    runs: list[list[float]] = []  # neighbours that move together, each less its own share of the steps
    for number, place in enumerate(places):
        runs.append([place - number * step])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    starts = [float(np.mean(run)) for run in runs for _ in run]
    return [start + number * step for number, start in enumerate(starts)]


def running(figure: Figure, places: Iterable[float], level: float, system: str) -> None:
    """Each place's distance from x = 0, hung below `level`."""
    places, scale = distinct(places), figure.scale
    for place, shown in zip(places, spread(places, 1.45 * SMALL * scale), strict=True):
        bends = (place, 1), (place, 3), (shown, 6), (shown, 7)
        figure.line([(x, level - down * scale) for x, down in bends], DIMENSIONS)
        figure.text((shown, level - 7.6 * scale), length_name(place, system), DIMENSIONS, SMALL, "right", 90)


def grid_line(figure: Figure, start: Point, end: Point, name: str) -> None:
    """Its name stands in a bubble beyond its end."""
    centre = end + np.subtract(end, start) / dist(start, end) * BUBBLE * figure.scale
    figure.line((start, end), GRID)
    figure.circle(centre, BUBBLE * figure.scale, MARKS)
    figure.text(centre, name, MARKS, NORMAL, "centre", bold=True)


def callouts(figure: Figure, targets: Sequence[tuple[Point, str]], box: Box) -> None:
    """Labels in a column on each side of a box, with leaders to their points."""
    middle, scale = (box.left + box.right) / 2, figure.scale
    for side, edge in ((-1, box.left), (1, box.right)):
        own = sorted((target for target in targets if (target[0][0] > middle) == (side > 0)), key=lambda t: t[0][1])
        for (point, words), level in zip(
            own, spread([point[1] + 2 * scale for point, _ in own], 4 * scale), strict=True
        ):
            figure.line((point, (edge + side * 2 * scale, level), (edge + side * 3.5 * scale, level)), MARKS)
            figure.circle(point, 0.25 * scale, MARKS)
            figure.text(
                (edge + side * 4 * scale, level), words, MARKS, NORMAL, "left" if side > 0 else "right", bold=True
            )
