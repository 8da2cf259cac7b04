"""A drawing to scale, written straight to SVG.

Points are in the model's own coordinates, y up. Offsets, widths and text are in pixels, so that they keep their size.
The SVG has no ids and no style sheet, so any number of them can stand in one page.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from math import atan2, cos, degrees, hypot, radians, sin
from typing import Any

from coldframe.kinds import LENGTH
from coldframe.report.document.blocks import legible
from coldframe.report.document.quantities import unit

INK, GREY, BLUE, RED = "#1c2530", "#76818d", "#1f5f9f", "#b3261e"
STEEL, PLATE, PALE_BLUE, PALE_RED = "#e6ebf0", "#f7dfae", "#d5e5f5", "#f7d9d6"
FONT = 9.5
SIZES_IN = {"si": "mm", "us": "inches"}  # for the caption of a drawing that uses `size_text`
Pair = Any  # two floats, as a tuple or an array


def size_text(length: float, system: str) -> str:
    """A dimension without its unit: to a tenth of a mm, or a hundredth of an inch."""
    return f"{round(length / unit(LENGTH, system)[1], 2 if system == 'us' else 1):g}"


class Sheet:
    def __init__(self, scale: float) -> None:
        """`scale` is in pixels to a mm."""
        self.scale = scale
        self._parts: list[str] = []
        self._labels: list[str] = []
        self._reached: list[tuple[float, float]] = []
        self._boxes: list[tuple[float, float, float, float]] = []

    def shifted(self, point: Pair, direction: Pair, pixels: float = 1.0) -> tuple[float, float]:
        return point[0] + direction[0] * pixels / self.scale, point[1] + direction[1] * pixels / self.scale

    def keep_in_view(self, point: Pair) -> None:
        self._pixel(point)

    def _pixel(self, point: Pair) -> tuple[float, float]:
        self._reached.append(pixel := (float(point[0]) * self.scale, -float(point[1]) * self.scale))
        return pixel

    @property
    def bottom_left(self) -> tuple[float, float]:
        """Of all that has been drawn so far."""
        xs, ys = zip(*self._reached, strict=True)
        return min(xs) / self.scale, -max(ys) / self.scale

    @contextmanager
    def group(self, title: str, attributes: Mapping[str, str]) -> Iterator[None]:
        """The lines and shapes that are drawn within it are one thing, whose `title` a browser shows as a tip."""
        listed = "".join(f' {name}="{escape(legible(value))}"' for name, value in attributes.items())
        self._parts.append(f"<g{listed}><title>{escape(legible(title))}</title>")
        yield
        self._parts.append("</g>")

    def line(self, points: Iterable[Pair], colour: str = INK, width: float = 1.0, dash: str = "") -> None:
        self._path("polyline", points, "none", colour, width, f' stroke-dasharray="{dash}"' if dash else "")

    def shape(
        self, points: Iterable[Pair], fill: str, colour: str = INK, width: float = 0.8, opacity: float = 1
    ) -> None:
        self._path("polygon", points, fill, colour, width, f' fill-opacity="{opacity}"' if opacity < 1 else "")

    def _path(self, tag: str, points: Iterable[Pair], fill: str, colour: str, width: float, more: str) -> None:
        listed = " ".join("{:.1f},{:.1f}".format(*self._pixel(point)) for point in points)
        self._parts.append(
            f'<{tag} points="{listed}" fill="{fill}" stroke="{colour}" stroke-width="{width:.2f}"{more}/>'
        )

    def dot(self, centre: Pair, radius: float, fill: str = INK, colour: str = "none") -> None:
        x, y = self._pixel(centre)
        circle = f'cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"'
        self._parts.append(f'<circle {circle} fill="{fill}" stroke="{colour}" stroke-width="0.8"/>')

    def arrow(self, tail: Pair, tip: Pair, colour: str = INK, width: float = 0.9, head: float = 5.0) -> None:
        length = hypot(tip[0] - tail[0], tip[1] - tail[1])
        if length * self.scale < 0.5:
            return
        back, head = ((tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length), min(head, length * self.scale)
        neck = self.shifted(tip, back, head)
        self.line([tail, neck], colour, width)
        self.shape([tip, *(self.shifted(neck, (-back[1], back[0]), s * head / 2.8) for s in (1, -1))], colour, "none")

    def text(
        self,
        point: Pair,
        text: str,
        away: Pair = (0, 0),
        colour: str = INK,
        angle: float = 0,
        crowd: bool = True,
        backed: bool = False,
    ) -> None:
        """Centred on `point`, or just clear of it in the direction `away`.

        Without `crowd` it yields to other text. If `backed`, the lines under it are faded.
        """
        turn, (x, y) = radians(angle), self._pixel(point)
        long, high = 0.3 * FONT * len(text) + 1, 0.6 * FONT
        clear = 2 + long * abs(away[0] * cos(turn) + away[1] * sin(turn))
        clear += high * abs(away[1] * cos(turn) - away[0] * sin(turn))
        x, y = x + away[0] * clear, y - away[1] * clear
        wide, tall = (long * abs(a) + high * abs(b) for a, b in ((cos(turn), sin(turn)), (sin(turn), cos(turn))))
        if not crowd and any(abs(x - u) < wide + w and abs(y - v) < tall + t for u, v, w, t in self._boxes):
            return
        self._boxes.append((x, y, wide, tall))
        self._reached += [(x - wide, y - tall), (x + wide, y + tall)]
        place = f'transform="translate({x:.1f} {y:.1f}) rotate({-angle:.1f})"'
        if backed:
            box = f'x="{-long:.1f}" y="{-FONT / 2:.1f}" width="{2 * long:.1f}" height="{FONT}"'
            self._labels.insert(0, f'<rect {place} {box} rx="2" fill="#ffffff" fill-opacity="0.8"/>')
        self._labels.append(f'<text {place} y="{0.35 * FONT:.1f}" fill="{colour}">{escape(legible(text))}</text>')

    def label_along(
        self, start: Pair, end: Pair, text: str, side: float = 1, colour: str = INK, crowd: bool = True
    ) -> None:
        """Midway, on the left of the line from `start` to `end`, or on its right if `side` is negative.

        Without `crowd` it yields to other text, and fades the lines under it.
        """
        angle = atan2(end[1] - start[1], end[0] - start[0])
        away = (-sin(angle), cos(angle)) if side >= 0 else (sin(angle), -cos(angle))
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.text(middle, text, away, colour, (degrees(angle) + 89.9) % 180 - 89.9, crowd, backed=not crowd)

    def dimension(self, start: Pair, end: Pair, text: str, offset: float) -> None:
        """`offset` pixels to the left of the line from `start` to `end`; to its right if negative."""
        if (length := hypot(end[0] - start[0], end[1] - start[1])) < 1e-6:
            return
        along = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        left, sign = (-along[1], along[0]), 1 if offset >= 0 else -1
        ends = [self.shifted(point, left, offset) for point in (start, end)]
        for point, tip in zip((start, end), ends, strict=True):
            self.line([self.shifted(point, left, 3 * sign), self.shifted(tip, left, 3 * sign)], GREY, 0.5)
            self.line([self.shifted(tip, (along[0] + left[0], along[1] + left[1]), s) for s in (-2, 2)], INK, 0.9)
        self.line(ends, GREY, 0.6)
        self.label_along(ends[0], ends[1], text, sign)

    def svg(self, description: str) -> str:
        xs, ys = zip(*self._reached, strict=True)
        left, top, width, height = min(xs) - 5, min(ys) - 5, max(xs) - min(xs) + 10, max(ys) - min(ys) + 10
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" role="img" '
            f'viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}" aria-label="{escape(legible(description))}" '
            f'font-family="DejaVu Sans, Verdana, sans-serif" font-size="{FONT}" text-anchor="middle" '
            f'stroke-linejoin="round">{"".join(self._parts + self._labels)}</svg>'
        )
