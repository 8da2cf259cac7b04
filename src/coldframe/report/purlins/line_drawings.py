"""A line in elevation, and diagrams along it. All are drawn to one scale along the line, so they can be stacked."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from coldframe.purlins.line import PurlinLine
from coldframe.report.document.quantities import Shown, exact, number, unit
from coldframe.report.document.sheet import BLUE, GREY, INK, PALE_BLUE, PALE_RED, RED, Sheet
from coldframe.sections.mesh import Floats
from coldframe.sections.trade_names import trade_name

WIDTH, HEIGHT, MARGIN = 540, 84, 22  # pixels
MOST_LABELLED = 8  # spans; a longer line has figures only at its extremes
UP, DOWN = (0, 1), (0, -1)


def elevation(line: PurlinLine, system: str) -> str:
    sheet = _sheet(line)
    pixel, start = 1 / sheet.scale, line.ends[0]
    for span, (left, right) in enumerate(pairwise(line.supports)):
        start = left - line.laps[span - 1].before if line.laps and span else left if span else line.ends[0]
        level, gap = 3.5 * pixel * (span % 2 if line.laps else 0), 0 if line.continuous else 1.5 * pixel
        sheet.line([(start + gap, level), (start + line.lengths[span] - gap, level)], INK, 2.4)
        for row in range(1, line.rows(span) + 1):
            x = left + (right - left) * row / (line.rows(span) + 1)
            sheet.line([(x, level - 6 * pixel), (x, level + 6 * pixel)], RED, 1.2)
        if len(line.spans) <= MOST_LABELLED:
            sheet.text(((left + right) / 2, 10 * pixel), trade_name(line.sections[span], system)[:26], UP, crowd=False)
            sheet.dimension((left, -14 * pixel), (right, -14 * pixel), exact(right - left, "span", system), -10)
    if len(line.spans) > MOST_LABELLED:
        text = f"{len(line.spans)} spans, {exact(line.supports[-1], 'span', system)}"
        sheet.dimension((0, -14 * pixel), (line.supports[-1], -14 * pixel), text, -10)
    for x in line.supports:
        sheet.shape([(x, -1.5 * pixel), (x - 4 * pixel, -10 * pixel), (x + 4 * pixel, -10 * pixel)], "white")
    return sheet.svg("Elevation of the line")


def reaction_signs(line: PurlinLine) -> str:
    """The supports by their numbers, each with the arrow of a positive reaction."""
    sheet = _sheet(line)
    sheet.line([(end, 0) for end in line.ends], INK, 2.4)
    sheet.text((sum(line.ends) / 2, 0), "sheeting on this side", UP, GREY)
    for support, x in enumerate(line.supports, 1):
        sheet.arrow(tail := sheet.shifted((x, 0), DOWN, 20), sheet.shifted((x, 0), DOWN, 2), BLUE, 1.2)
        sheet.text(tail, str(support), DOWN, BLUE, crowd=False)
    return sheet.svg("The positive direction of the reactions")


def diagram(
    line: PurlinLine,
    distance: Floats,
    cases: Sequence[Floats],
    kind: Shown,
    system: str,
    name: str,
    tall: float = HEIGHT,
) -> str:
    """Of one case, or the envelope of several. Positive values are blue and hang below the line."""
    sheet, values = _sheet(line), np.array(cases)
    highest, lowest = np.maximum(values.max(axis=0), 0), np.minimum(values.min(axis=0), 0)
    largest = max(highest.max(), -lowest.min())
    height = tall / sheet.scale / max(highest.max() - lowest.min(), 1e-12)
    for own, fill, colour in ((highest, PALE_BLUE, BLUE), (lowest, PALE_RED, RED)):
        if np.abs(own).max() > 1e-6 * largest:
            sheet.shape([(distance[0], 0), *zip(distance, -own * height, strict=True), (distance[-1], 0)], fill, colour)
    sheet.line([(line.ends[0], 0), (line.ends[1], 0)], INK, 1.0)
    for x in line.supports:
        sheet.dot((x, 0), 2, "white", GREY)
    peaks = [(own[at], distance[at]) for own in (highest, lowest) for at in _peaks(line, distance, np.abs(own))]
    for value, x in sorted(peaks, key=lambda peak: -abs(peak[0])):
        if abs(value) > 0.03 * largest:
            away, colour = (DOWN, BLUE) if value > 0 else (UP, RED)
            sheet.text(
                (x, -value * height), number(value / unit(kind, system)[1]).replace("-", "−"), away, colour, crowd=False
            )
    return sheet.svg(name)


def _peaks(line: PurlinLine, distance: Floats, sizes: Floats) -> list[int]:
    """The stations that stand highest within a fifth of a span."""
    if len(line.spans) > MOST_LABELLED:
        return [int(sizes.argmax())]
    near = np.abs(distance[:, None] - distance) < min(line.spans) / 5
    return np.flatnonzero((near * sizes).argmax(axis=1) == np.arange(len(sizes))).tolist()


def _sheet(line: PurlinLine) -> Sheet:
    start, end = line.ends
    sheet = Sheet((WIDTH - 2 * MARGIN) / (end - start))
    for x in (start - MARGIN / sheet.scale, end + MARGIN / sheet.scale):
        sheet.keep_in_view((x, 0))
    return sheet
