"""Marks on a figure, each where it covers the least of what is drawn and none of the others."""

from collections.abc import Iterable, Sequence
from itertools import pairwise, product

import numpy as np

from coldframe.exports.sheets.figure import MARKS, Align, Dimension, Figure, Line, Text, as_point, upright
from coldframe.exports.sheets.lettering import SMALL
from coldframe.joints.bolts.bolt_group import Point
from coldframe.sections.mesh import Floats

CELL, BORDER = 0.5, 40.0  # mm of paper: the grain to which ink is found, and how far round the figure
ON_LINE, ON_TEXT = 1, 200  # the cost of covering one cell
FARTHER = 0.25  # the cost of each step down a label's list of places
REACHES, TURNS = (7, 11, 15, 20, 26), (0, 0.45, -0.45, 0.9, -0.9, 1.4, -1.4, 2.0, -2.0)  # of a leader: mm and rad


class Labels:
    """Made once the figure's lines are drawn."""

    def __init__(self, figure: Figure) -> None:
        self.figure, box, self._cell = figure, figure.box, CELL * figure.scale
        self._corner = np.array([box.left, box.bottom]) - BORDER * figure.scale
        size = (np.array([box.width, box.height]) / figure.scale + 2 * BORDER) / CELL
        self._ink = np.zeros(size.astype(int) + 1, dtype=int)
        for item in figure.items:
            if isinstance(item, Line):
                for start, end in pairwise((*item.points, *item.points[: item.closed])):
                    self._ink[self._on_line(start, end)] = ON_LINE
        texts = (own.text if isinstance(own, Dimension) else own for own in figure.items)
        for text in (own for own in texts if isinstance(own, Text)):
            self._ink[self._under(text)] = ON_TEXT

    def along(self, start: Point, end: Point, words: str, clear: float, shares: Sequence[float]) -> None:
        """Beside a member, `clear` of its axis, at one of those shares of its length."""
        run = np.subtract(end, start)
        angle = upright(*run.tolist())
        above = np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))]) * (clear + 1.7 * self.figure.scale)
        places = (start + run * share + side * above for side in (1, -1) for share in shares)
        self._best(Text(as_point(place), words, MARKS, SMALL, "centre", angle) for place in places)

    def pointing(self, point: Point, words: str, away: Point) -> None:
        """On a leader, in about that direction."""
        angle, scale = np.arctan2(away[1], away[0]), self.figure.scale

        def option(reach: float, turn: float) -> Text:
            x, y = np.cos(angle + turn) * reach * scale, np.sin(angle + turn) * reach * scale
            align: Align = "centre" if abs(x) <= abs(y) else "left" if x > 0 else "right"
            return Text((point[0] + x, point[1] + y), words, MARKS, SMALL, align)

        chosen = self._best((option(*own) for own in product(REACHES, TURNS)), point)
        step = np.subtract(chosen.point, point)
        end = as_point(chosen.point - step / np.hypot(*step) * (1.6 if chosen.align == "centre" else 0.5) * scale)
        self.figure.line((point, end), MARKS)
        self.figure.circle(point, 0.2 * scale, MARKS)
        cells = self._on_line(point, end)
        self._ink[cells] = np.maximum(self._ink[cells], 3 * ON_LINE)

    def _best(self, options: Iterable[Text], leader: Point | None = None) -> Text:
        best, least = None, np.inf
        for number, text in enumerate(options):
            if number * FARTHER >= least:
                break
            cost = number * FARTHER + self._ink[self._under(text)].sum()
            if leader and cost < least:
                cost += 5 * (self._ink[self._on_line(leader, text.point)] == ON_TEXT).sum()
            if cost < least:
                best, least = text, cost
        assert best is not None
        self._ink[self._under(best)] = ON_TEXT
        self.figure.items.append(best)
        return best

    def _cells(self, points: Floats) -> tuple[np.ndarray, np.ndarray]:
        cells = np.clip(((points - self._corner) / self._cell).astype(int), 0, np.subtract(self._ink.shape, 1))
        return cells[:, 0], cells[:, 1]

    def _steps(self, run: Floats) -> Floats:
        count = int(1.3 * np.hypot(*run) / self._cell) + 1
        return np.arange(count + 1)[:, None] * (run / count)

    def _on_line(self, start: Point, end: Point) -> tuple[np.ndarray, np.ndarray]:
        return self._cells(start + self._steps(np.subtract(end, start)))

    def _under(self, text: Text) -> tuple[np.ndarray, np.ndarray]:
        first, second, _, fourth = np.array(text.corners(self.figure.scale))
        return self._cells((first + self._steps(second - first)[:, None] + self._steps(fourth - first)).reshape(-1, 2))
