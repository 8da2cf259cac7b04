"""Grid lines: a letter for each line of columns, and a number for each frame."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import hypot
from string import ascii_uppercase

import numpy as np

from coldframe.exports.sheets.dimensions import chain, distinct, grid_line
from coldframe.exports.sheets.figure import Box, Figure
from coldframe.exports.shop.job import Job
from coldframe.sections.mesh import Floats
from coldframe.takeoff.parts.space import ACROSS, ALONG, ORIGIN, Placement, Vector, placed

STEP = 7.0  # mm on paper, from one row of dimensions to the next


@dataclass(frozen=True)
class Grids:
    job: Job

    @property
    def across(self) -> dict[str, float]:
        feet = distinct(foot.point[0] for foot in self.job.take_off.framings[0].layers.set_out.feet)
        return dict(zip(ascii_uppercase, feet, strict=False))

    @property
    def along(self) -> dict[str, float]:
        return {str(number): framing.y for number, framing in enumerate(self.job.take_off.framings, 1)}

    @property
    def diagonal(self) -> float:
        return hypot(*(float(np.ptp(list(own.values()))) for own in (self.across, self.along)))

    @staticmethod
    def plan_axes(job: Job) -> tuple[Vector, Vector]:
        """A building lies along the sheet, with its front on the left. A lone frame lies across it."""
        return (ALONG, -ACROSS) if len(job.take_off.framings) > 1 else (ACROSS, ALONG)

    @property
    def plan_view(self) -> Placement:
        return placed(ORIGIN, *self.plan_axes(self.job))

    def _seen(self, direction: Vector) -> Mapping[str, float]:
        """The lines that cross one axis of a view, and where."""
        for axis, lines in ((ACROSS, self.across), (ALONG, self.along)):
            if abs(sense := float(direction @ axis)) > 0.5:
                return {name: sense * place for name, place in lines.items()}
        return {}

    def draw(self, figure: Figure, view: Placement, box: Box, extra: Floats, near_line: float = 0.0) -> None:
        """Below and to the left of `box`: dimensions to the `extra` points, between the lines, and overall.

        A point within `near_line` of a grid line is left out.
        """
        step, system = STEP * figure.scale, self.job.system
        for axis, (near, far) in enumerate(((box.bottom, box.top), (box.left, box.right))):
            lines, level = self._seen(view.axes[axis]), near - 0.4 * step
            places = distinct(lines.values())
            if not places:
                continue
            between = (own for own in extra[:, axis] if min(abs(own - place) for place in places) > near_line)
            rows = [distinct([*places, *between]), places, [places[0], places[-1]]]
            for number, row in enumerate(rows):
                if len(row) > 1 and row not in rows[number + 1 :]:
                    level -= step * (1.3 if number == 0 else 1)
                    chain(figure, row, near if number == 0 else level, level, system, vertical=bool(axis))
            for name, place in lines.items():
                ends = [(place, own)[:: -1 if axis else 1] for own in (far + 0.4 * step, level - 0.7 * step)]
                grid_line(figure, (ends[0][0], ends[0][1]), (ends[1][0], ends[1][1]), name)
