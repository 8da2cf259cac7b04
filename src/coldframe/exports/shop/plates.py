"""Each plate's blank, at full size in the DXF, with its holes and its bends."""

from collections import Counter
from collections.abc import Iterator
from math import degrees, dist
from string import ascii_lowercase, ascii_uppercase

import numpy as np

from coldframe.exports.sheets.dimensions import chain
from coldframe.exports.sheets.figure import (
    BEND,
    CUT,
    FOLD,
    HOLES,
    MARKS,
    NOTES,
    WARNING,
    Figure,
    as_point,
    box_round,
    upright,
)
from coldframe.exports.sheets.lettering import SMALL
from coldframe.exports.sheets.tables import Column, draw_table
from coldframe.exports.shop.job import Job, places_of
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.fit.polygons import edges
from coldframe.kinds import MASS, STRESS
from coldframe.report.document.quantities import show
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.pieces import PACKER
from coldframe.takeoff.parts.plates import K_FACTOR, Bend, Plate
from coldframe.takeoff.sizes import fine_name, length_name

LARGE_PLATE = 450.0  # mm: a longer one takes half the width of a sheet
NARROWEST_NOTES = 70.0  # mm on paper
MOST_ROWS = 32  # of a table, before it goes on beside itself


def plate_figure(job: Job, part: Part) -> Figure:
    """Its origin is the bottom left of the box round the blank."""
    plate = part.shape
    assert isinstance(plate, Plate)
    datum, large = np.min(plate.blank, axis=0), max(plate.length, plate.width) > LARGE_PLATE
    room = (165.0, 85.0) if large else (48.0, 42.0) if part.kind != PACKER else (44.0, 22.0)
    figure = Figure(job.paper.scale_for(plate.length, plate.width, *room))
    blank = [as_point(point - datum) for point in np.array(plate.blank)]
    holes = blank_holes(part)
    figure.line(blank, CUT, closed=True)
    for number, (centre, diameter) in enumerate(holes, 1):
        if slot := part.holes[number - 1].slot:
            figure.line(np.add(centre, _slot(diameter, slot)), HOLES, closed=True)
        elif diameter:
            figure.circle(centre, diameter / 2, HOLES)
        else:
            figure.cross(centre, 0.8 * figure.scale, MARKS)
        if all(dist(centre, other) > 2.5 * figure.scale for other, _ in holes if other != centre):
            figure.text(np.add(centre, diameter * 0.4 + np.array([0.3, 1.0]) * figure.scale), str(number), MARKS, 1.4)
    _draw_bends(figure, plate, datum)
    _dimension(figure, plate, blank, job.system)
    box, gap = figure.box, 4 * figure.scale
    corners = [(_letters(number), point) for number, point in enumerate(blank)] * (len(blank) > 4 or not _square(blank))
    named: list[Point] = []
    for name, point in (own for own in corners if all(dist(own[1], other) > 2.5 * figure.scale for other in named)):
        named.append(point)
        away = np.subtract(point, np.mean(blank, axis=0))
        figure.text(point + away / np.hypot(*away) * 1.8 * figure.scale, name, MARKS, 1.4, "centre")
    rows = [
        [str(n), *(length_name(own, job.system) for own in centre), fine_name(d, job.system) if d else "screw"]
        for n, (centre, d) in enumerate(holes, 1)
    ]
    rows += [[name, *(length_name(own, job.system) for own in point), ""] for name, point in corners]
    for name, bend in _named_bends(plate).items():
        ends = np.subtract(bend.line, datum).tolist()
        rows += [[f"bend {name}".strip(), *(length_name(own, job.system) for own in point), ""] for point in ends]
    columns, x, bottom = [Column("Point"), *(Column(name, figures=True) for name in "xyØ")], box.right + gap, box.bottom
    beside_table = large and box.width >= NARROWEST_NOTES * figure.scale
    for first in range(0, len(rows), MOST_ROWS):
        x, level = draw_table(figure, (x, box.top), columns, rows[first : first + MOST_ROWS])
        x, bottom = x + gap / 2, bottom if beside_table else min(bottom, level)
    width = max((box.width if beside_table else x - box.left) / figure.scale, NARROWEST_NOTES)
    level = figure.paragraphs((box.left, bottom - gap / 2), _warnings(job), width, WARNING)
    figure.paragraphs((box.left, level), _notes(job, part, plate), width, NOTES)
    figure.heading(f"{part.mark}  {part.name}", job.paper.scale_name(figure.scale), NOTES)
    return figure


def blank_holes(part: Part) -> list[tuple[Point, float]]:
    """Each centre, from the bottom left of the box round the blank, with its diameter: zero for a screw."""
    plate = part.shape
    assert isinstance(plate, Plate)
    datum = np.min(plate.blank, axis=0)
    return [(as_point(plate.on_blank(hole.point) - datum), hole.diameter) for hole in part.holes]


def _letters(number: int) -> str:
    """From 0: a to z, then aa to zz."""
    return ascii_lowercase[number % 26] * (1 + number // 26)


def _named_bends(plate: Plate) -> dict[str, Bend]:
    """One that is alone has no name."""
    return dict(zip(ascii_uppercase if len(plate.bends) > 1 else [""], plate.bends.values(), strict=False))


def _slot(width: float, length: float) -> np.ndarray:
    """Its outline, upright about its centre."""
    half = np.linspace(0, np.pi, 13)
    end = np.column_stack([width / 2 * np.cos(half), width / 2 * np.sin(half) + (length - width) / 2])
    return np.vstack([end, -end])


def _square(blank: list[Point]) -> bool:
    return all(min(abs(end[0] - start[0]), abs(end[1] - start[1])) < 0.01 for start, end in edges(tuple(blank)))


def _draw_bends(figure: Figure, plate: Plate, datum: np.ndarray) -> None:
    for name, bend in _named_bends(plate).items():
        line, outside, edge = (np.array(own) - datum for own in (bend.line, bend.outside, bend.edge))
        figure.line(line, BEND)
        figure.line(outside, FOLD)
        run, across = line[1] - line[0], edge[0] - line[0]
        if name:  # on the plate's side of the bend, since a fold may be narrow and have holes
            place = line[0] + run / 2 - across / dist(edge[0], line[0]) * 2.4 * figure.scale
            figure.text(
                place, f"Up {degrees(bend.fold.angle):.4g}° ({name})", MARKS, SMALL, "centre", upright(*run.tolist())
            )


def _dimension(figure: Figure, plate: Plate, blank: list[Point], system: str) -> None:
    box, gap = box_round(blank), 6.5 * figure.scale
    chain(figure, (box.left, box.right), box.bottom, box.bottom - gap, system)
    chain(figure, (box.bottom, box.top), box.left, box.left - gap * 0.7, system, vertical=True)


def _warnings(job: Job) -> Iterator[str]:
    if job.warning:
        yield f"{job.warning}."


def _notes(job: Job, part: Part, plate: Plate) -> Iterator[str]:
    system, steel = job.system, plate.material
    yield f"{count_of(job, part)}."
    yield from places_of(part.pieces)
    yield from (f"DO NOT CUT. {reason}" for reason in job.misfits_of(part))
    strength = f", fy {show(steel.fy, STRESS, system)}" * (part.kind != PACKER)
    yield f"{part.size}, {steel.name}{strength}. {show(part.mass, MASS, system, 2)} each."
    if part.kind != PACKER:
        for (diameter, slot), count in Counter((hole.diameter, hole.slot) for hole in part.drilled).items():
            size, plural = fine_name(diameter, system), "s" * (count > 1)
            slots = f"{count} slot{plural}, {size} wide and {fine_name(slot, system)} long, placed by the middle."
            yield slots if slot else f"{count} hole{plural}, Ø{size}."
    for fold in dict.fromkeys(fold for _, fold in plate.folds):
        sizes_of_bend = plate.radius, plate.allowance(fold), plate.deduction(fold)
        from_edge = fold.depth - plate.deduction(fold) / 2
        radius, allowance, deduction = (fine_name(own, system) for own in sizes_of_bend)
        names = ", ".join(name for name, bend in _named_bends(plate).items() if bend.fold == fold)
        lines = f"chain line{'s' * (len(names) > 1)} {names}" if names else "the chain line"
        yield (
            f"Fold up {degrees(fold.angle):.4g}° on {lines}, to {length_name(fold.depth, system)} over the "
            f"outside. That line is {length_name(from_edge, system)} from the fold's edge. "
            f"Inside radius {radius}, K {K_FACTOR}, allowance {allowance}. "
            f"The deduction of {deduction} is already made."
        )
    if part.opposite_hand:
        yield f"Opposite hand to {part.opposite_hand}."
    yield from job.notes_of(part)


def count_of(job: Job, part: Part) -> str:
    """Such as "Eaves (bracket): 4 off"."""
    uses = [use.removesuffix(" joint").removeprefix("cleats of ") for use in part.uses]
    places = ", ".join(uses[:3]) + " and others" * (len(uses) > 3)
    name = f" ({part.name.lower()})" * (part.name.lower().split()[-1] not in places)
    return f"{places[0].upper()}{places[1:]}{name}: {job.how_many(part.quantity)}"
