"""The footing plan, and how the anchors of each footing are set out."""

from collections.abc import Iterator

import numpy as np

from coldframe.exports.sheets.dimensions import chain
from coldframe.exports.sheets.figure import BOLTS, CONCRETE, GRID, OPENINGS, Figure, as_point, box_round
from coldframe.exports.sheets.labels import Labels
from coldframe.exports.sheets.tables import Column, table_figures
from coldframe.exports.shop.grids import Grids
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.projection import draw, extent, project
from coldframe.kinds import STRESS
from coldframe.report.document.quantities import show
from coldframe.standards.bolts import KSI
from coldframe.takeoff.fasteners import fastener_name
from coldframe.takeoff.footings import FootingType, plan_of
from coldframe.takeoff.parts.space import placed
from coldframe.takeoff.sizes import length_name, volume_name, with_unit


def footing_groups(job: Job, grids: Grids) -> Iterator[list[Figure]]:
    if not (types := job.take_off.footings):
        return
    yield [_plan(job, grids)]
    columns = [
        Column("Mark"),
        Column("Number", figures=True),
        Column("Under", 70),
        Column("Size", 90),
        Column("Concrete", 50),
        Column("Anchors in each", 130),
    ]
    rows = [
        [
            own.mark,
            str(len(own.foundations)),
            ", ".join(own.uses),
            own.size(job.system),
            _concrete(own, job.system),
            _anchors(own, job.system),
        ]
        for own in types
    ]
    yield from ([figure] for figure in table_figures("Footings", columns, rows, job.paper.room.height))
    yield from ([figure] for figure in _off_the_grid(job, grids))
    yield from ([_set_out(job, own)] for own in types if own.foundations[0].anchors)


def _plan(job: Job, grids: Grids) -> Figure:
    """The front is on the left, as on the roof plan."""
    view, room = grids.plan_view, job.paper.room
    everything = [(own.mark, foundation) for own in job.take_off.footings for foundation in own.foundations]
    outlines = [view.own([(x, y, 0) for x, y in plan_of(own)] or [own.top.origin])[:, :2] for _, own in everything]
    box = box_round(np.vstack(outlines).tolist())
    figure = Figure(job.paper.scale_for(box.width, box.height, room.width - 60, room.height - 55))
    centres = view.own([own.top.origin for _, own in everything])[:, :2]
    for (_, foundation), outline in zip(everything, outlines, strict=True):
        if foundation.footing:
            figure.line(outline, OPENINGS if foundation.cast_with else CONCRETE, closed=True)
        for anchor in foundation.anchors:
            figure.circle(view.own(anchor.point), max(anchor.bolt.diameter / 2, 0.2 * figure.scale), BOLTS)
    grids.draw(figure, view, box, centres[:0])
    labels = Labels(figure)
    for (mark, foundation), centre in zip(everything, centres, strict=True):
        labels.pointing(
            as_point(centre), mark, (1.0, 1.0) if foundation.footing and not foundation.cast_with else (-1.0, -0.5)
        )
    low, high = centres.min(axis=0), centres.max(axis=0)
    lines = [
        "Each footing is centred where two grid lines cross, unless a table gives its place. Its top is the "
        "level from which all heights are measured."
    ]
    if any(foundation.cast_with for _, foundation in everything):
        lines.append("A dashed footing is cast in one pour with the column's beside it. Dig each to its own depth.")
    if diagonal := grids.diagonal if (high > low).all() else 0.0:
        lines.append(
            f"To check for square: the diagonal between the outermost grid lines is {with_unit(diagonal, job.system)}."
        )
    box = figure.box
    figure.paragraphs((box.left, box.bottom - 2 * figure.scale), lines, room.width - 10)
    figure.heading("Footing plan", job.paper.scale_name(figure.scale))
    return figure


def _off_the_grid(job: Job, grids: Grids) -> Iterator[Figure]:
    """The centre of each footing that is not at a crossing of the grid, from the nearest lines."""

    def from_line(place: float, lines: dict[str, float]) -> str:
        names = list(lines)
        nearest = min(range(len(names)), key=lambda number: abs(lines[names[number]] - place))
        if abs(offset := place - lines[names[nearest]]) < 0.5:
            return f"On {names[nearest]}"
        toward = nearest + (1 if offset > 0 else -1)
        way = f"toward {names[toward]}" if 0 <= toward < len(names) else "outward"
        return f"{length_name(abs(offset), job.system)} from {names[nearest]}, {way}"

    rows = []
    for own in job.take_off.footings:
        for x, y, _ in (foundation.top.origin.tolist() for foundation in own.foundations):
            across, along = from_line(x, grids.across), from_line(y, grids.along)
            if not (across.startswith("On") and along.startswith("On")):
                rows.append((round(y), x, [own.mark, across, along]))
    columns = [Column("Mark"), Column("Across the building"), Column("Along it")]
    if rows:
        in_order = [row for *_, row in sorted(rows)]
        yield from table_figures("Footings' centres off the grid", columns, in_order, job.paper.room.height)


def _set_out(job: Job, own: FootingType) -> Figure:
    """Turned as on the plan."""
    foundation = own.foundations[0]
    view = placed(foundation.top.origin, *Grids.plan_axes(job))
    plates = list(dict.fromkeys(ply.piece for anchor in foundation.anchors for ply in anchor.plies))
    strokes = project(view, plates)
    box = extent(strokes)
    figure = Figure(job.paper.scale_for(box.width, box.height, 55.0, 50.0))
    draw(figure, strokes)
    anchors, gap = view.own([anchor.point for anchor in foundation.anchors])[:, :2], 5 * figure.scale
    for anchor, point in zip(foundation.anchors, anchors, strict=True):
        figure.circle(point, anchor.bolt.diameter / 2, BOLTS)
    left, bottom = min(box.left, 0.0), min(box.bottom, 0.0)
    figure.line(((left - gap / 2, 0), (max(box.right, 0) + gap / 2, 0)), GRID)
    figure.line(((0, bottom - gap / 2), (0, max(box.top, 0) + gap / 2)), GRID)
    chain(figure, [0.0, *anchors[:, 0]], anchors[:, 1].min(), bottom - 1.8 * gap, job.system)
    chain(figure, [0.0, *anchors[:, 1]], anchors[:, 0].min(), left - gap, job.system, vertical=True)
    anchor, box = foundation.anchors[0], figure.box
    projection = with_unit(anchor.grip + 2 * anchor.bolt.diameter, job.system)
    lines = [
        f"{_anchors(own, job.system)}.",
        f"Leave at least {projection} above the concrete. It is turned as on the plan, and the chain lines "
        "cross at the footing's centre.",
    ]
    figure.paragraphs((box.left, box.bottom - gap / 3), lines, 80.0)
    figure.heading(f"{own.mark}  Anchors", job.paper.scale_name(figure.scale))
    return figure


def _concrete(own: FootingType, system: str) -> str:
    if own.footing is None:
        return ""
    psi = f"{round(1000 * own.footing.strength / KSI, -1):.0f} psi"
    strength = psi if system == "us" else show(own.footing.strength, STRESS, system, 2)
    return f"{strength}, {volume_name(own.volume, system)} each"


def _anchors(own: FootingType, system: str) -> str:
    anchors = own.foundations[0].anchors
    return f"{len(anchors)} of {fastener_name(anchors[0], system)}" if anchors else "Not designed"
