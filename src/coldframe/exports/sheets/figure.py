"""One figure on a sheet. Its points are at full size, in mm; the sizes of its lettering are on paper."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import atan2, cos, degrees, dist, radians, sin
from typing import Literal, TypeAlias

import numpy as np

from coldframe.exports.sheets.lettering import LARGE, LINE, NORMAL, SMALL, one_line, width_of, wrapped
from coldframe.joints.bolts.bolt_group import Point

Align: TypeAlias = Literal["left", "centre", "right"]


@dataclass(frozen=True)
class Layer:
    name: str
    weight: float  # of its lines on paper
    colour: int = 7  # in CAD's index
    ink: str = "#000"
    dashes: tuple[float, ...] = ()  # on paper: drawn, left, drawn...


# The first five hold the plates' blanks and nothing else, so that a cutting machine can be given them alone.
CUT, HOLES, NOTES = Layer("CUT", 0.35), Layer("HOLES", 0.25, 1), Layer("NOTES", 0.18, 8)
FOLD, BEND = Layer("FOLD", 0.13, 3, "#777", (1, 1)), Layer("BEND", 0.25, 4, "#0a5ba8", (4, 1, 0.6, 1))
STEEL, PLATES, BOLTS = Layer("STEEL", 0.18), Layer("PLATES", 0.25, 5, "#0a5ba8"), Layer("BOLTS", 0.18, 1, "#a33")
MEMBER, MEMBER_HOLES = Layer("MEMBER", 0.25), Layer("MEMBER_HOLES", 0.18, 1)
HIDDEN, CONCRETE = Layer("HIDDEN", 0.13, 5, "#5b8fc0", (1.2, 0.8)), Layer("CONCRETE", 0.25, 8, "#555")
GRID, OPENINGS = Layer("GRID", 0.09, 8, "#888", (6, 1, 0.6, 1)), Layer("OPENINGS", 0.13, 8, "#777", (2, 1))
DIMENSIONS, MARKS, TEXT = Layer("DIMENSIONS", 0.09, 7, "#222"), Layer("MARKS", 0.09), Layer("TEXT", 0.13)
FAINT = Layer("FAINT", 0.09, 8, "#999")  # what an elevation shows only to place its own pieces
WARNING, BORDER = Layer("WARNING", 0.35, 1, "#c00"), Layer("BORDER", 0.35)


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    layer: Layer
    closed: bool = False


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    layer: Layer


@dataclass(frozen=True)
class Text:
    """`point` is half way up its capitals."""

    point: Point
    words: str
    layer: Layer = TEXT
    height: float = NORMAL
    align: Align = "left"
    angle: float = 0.0  # in degrees
    bold: bool = False

    def corners(self, scale: float) -> list[Point]:
        width, half = width_of(self.words, self.height) * scale * (1.13 if self.bold else 1), 0.7 * self.height * scale
        start = -width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        (x, y), c, s = self.point, cos(radians(self.angle)), sin(radians(self.angle))
        box = (start, -half), (start + width, -half), (start + width, half), (start, half)
        return [(x + u * c - v * s, y + u * s + v * c) for u, v in box]


@dataclass(frozen=True)
class Dimension:
    """Between two points, measured along `line`, which is where it is drawn."""

    points: tuple[Point, Point]
    line: tuple[Point, Point]
    text: Text

    def strokes(self, scale: float) -> Iterator[Line]:
        """Its line, its two extension lines and its two ticks."""
        yield Line(self.line, DIMENSIONS)
        tick = 0.8 * scale * np.array([cos(radians(self.text.angle + 45)), sin(radians(self.text.angle + 45))])
        for point, end in zip(self.points, self.line, strict=True):
            yield Line((as_point(end - tick), as_point(end + tick)), DIMENSIONS)
            if (reach := dist(point, end)) > scale:
                step = np.subtract(end, point) / reach * scale
                yield Line((as_point(point + step), as_point(end + step)), DIMENSIONS)


Item: TypeAlias = Line | Circle | Text | Dimension


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


def box_round(points: Iterable[Sequence[float]]) -> Box:
    x, y = zip(*points, strict=True)
    return Box(float(min(x)), float(min(y)), float(max(x)), float(max(y)))


def as_point(values: Iterable[float]) -> Point:
    x, y, *_ = values
    return float(x), float(y)


def upright(run: float, rise: float) -> float:
    """The angle, in degrees, of text along that direction that reads from below or from the right."""
    return 90 - (90 - round(degrees(atan2(rise, run)), 6)) % 180


@dataclass(eq=False)
class Figure:
    scale: float = 1.0  # of full size to paper
    items: list[Item] = field(default_factory=list)

    def line(self, points: Iterable[Iterable[float]], layer: Layer, closed: bool = False) -> None:
        self.items.append(Line(tuple(map(as_point, points)), layer, closed))

    def circle(self, centre: Iterable[float], radius: float, layer: Layer) -> None:
        self.items.append(Circle(as_point(centre), radius, layer))

    def cross(self, centre: Point, half: float, layer: Layer) -> None:
        x, y = centre
        self.line(((x - half, y), (x + half, y)), layer)
        self.line(((x, y - half), (x, y + half)), layer)

    def text(
        self,
        point: Iterable[float],
        words: str,
        layer: Layer = TEXT,
        height: float = NORMAL,
        align: Align = "left",
        angle: float = 0.0,
        bold: bool = False,
    ) -> None:
        self.items.append(Text(as_point(point), one_line(words), layer, height, align, angle, bold))

    def paragraphs(
        self, corner: Point, texts: Iterable[str], room: float, layer: Layer = TEXT, gap: float = 0.0
    ) -> float:
        """Down from a top left corner, in so much width of paper. Returns the level below them."""
        x, y = corner
        for text in texts:
            for line in wrapped(text, NORMAL, room):
                self.text((x, y - NORMAL * self.scale * LINE / 2), line, layer)
                y -= NORMAL * self.scale * LINE
            y -= gap * self.scale
        return y

    def heading(self, words: str, after: str = "", layer: Layer = TEXT) -> None:
        """Above all that is drawn so far."""
        box = self.box
        title = Text((box.left, box.top + 4.5 * self.scale), one_line(words), layer, LARGE, bold=True)
        self.items.append(title)
        if after:
            self.text((title.corners(self.scale)[1][0] + 3 * self.scale, title.point[1]), after, layer)

    @property
    def box(self) -> Box:
        points: list[Point] = []
        for item in self.items:
            if isinstance(item, Line):
                points += item.points
            elif isinstance(item, Circle):
                points += [(item.centre[0] + own, item.centre[1] + own) for own in (-item.radius, item.radius)]
            elif isinstance(item, Text):
                points += item.corners(self.scale)
            else:
                points += [*item.line, *item.text.corners(self.scale)]
        return box_round(points or [(0.0, 0.0)])

    def dimension(self, first: Point, second: Point, line: tuple[Point, Point], words: str, lift: int = 0) -> None:
        """Its text stands over the middle of its `line`, or so many rows of text higher."""
        angle = upright(*np.subtract(line[1], line[0]).tolist())
        above = np.array([-sin(radians(angle)), cos(radians(angle))]) * self.scale * SMALL * (0.95 + 1.45 * lift)
        text = Text(as_point(np.mean(line, axis=0) + above), words, DIMENSIONS, SMALL, "centre", angle)
        self.items.append(Dimension((first, second), line, text))
