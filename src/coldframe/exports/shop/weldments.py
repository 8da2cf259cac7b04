"""Each weldment: where its plates stand on the first of them."""

from collections import Counter
from math import degrees

import numpy as np

from coldframe.exports.sheets.dimensions import callouts, chain
from coldframe.exports.sheets.figure import BOLTS, PLATES, Figure, box_round
from coldframe.exports.shop.job import Job, places_of
from coldframe.exports.shop.projection import draw, extent, oblique, project, targets
from coldframe.takeoff.parts.pieces import Welded
from coldframe.takeoff.parts.rods import Rod
from coldframe.takeoff.parts.space import UP, placed
from coldframe.takeoff.sizes import length_name, with_unit
from coldframe.takeoff.weldments import Weldment, fillet_leg

ROOM = 46.0  # mm of paper, for each view
WELD = "Weld every edge that meets another piece, on both sides, with fillets of {} leg. Make good any coating."


def weldment_figures(job: Job, weldment: Weldment) -> list[Figure]:
    own = weldment.each[0]
    rod = next((piece.shape for piece in own.pieces if isinstance(piece.shape, Rod)), None)
    pieces = own.pieces[:2] if rod else own.pieces
    right, _, toward = own.view.axes
    on_ground = toward @ UP > 0.9
    view = oblique(placed(own.view.origin, right, UP), 1.1, 0.3) if on_ground else oblique(own.view, 0.7, 0.5)
    holes = dict.fromkeys(each for piece in pieces for each in job.take_off.fasteners_through[piece])
    strokes = project(view, pieces, reach=250.0 if rod else None, holes=list(holes))
    box = extent(strokes)
    angled = Figure(job.paper.scale_for(box.width, box.height, ROOM, ROOM))
    draw(angled, strokes)
    callouts(angled, targets(strokes, job.mark), box)
    counts = Counter(map(job.mark, own.pieces))
    lines = [
        f"{job.how_many(len(weldment.each))}, each of "
        + ", ".join(f"{count} × {mark}" for mark, count in counts.items())
        + "."
    ]
    if rod:
        first, ends = angled, own.view.own(np.vstack([piece.corners for piece in own.pieces]))[:, 0]
        lines.append(f"It is {length_name(float(np.ptp(ends)), job.system)} long over its lugs.")
    else:
        first = _square_on(job, own, lines)
    box, weld = first.box, WELD.format(with_unit(fillet_leg(own, job.system), job.system))
    first.paragraphs(
        (box.left, box.bottom - 2 * first.scale),
        dict.fromkeys([*lines, weld, *places_of(each.pieces[0] for each in weldment.each)]),
        66.0,
    )
    first.heading(f"{weldment.mark}  {own.name}", job.paper.scale_name(first.scale))
    return [first] if rod else [first, angled]


def _square_on(job: Job, own: Welded, lines: list[str]) -> Figure:
    """The first plate, with the others standing toward the viewer. Each is dimensioned to the middle of its edge."""
    base, view = own.pieces[0], own.view
    box = box_round(view.own(base.corners)[:, :2].tolist())
    figure = Figure(job.paper.scale_for(box.width, box.height, ROOM - 8, ROOM - 8))
    draw(figure, project(view, [base]))
    for fastener in job.take_off.fasteners_through[base]:
        if abs(fastener.axis @ view.normal) > 0.99:
            figure.circle(view.own(fastener.point), fastener.bolt.hole / 2, BOLTS)
    roots = []
    for piece in own.pieces[1:]:
        corners, across = view.own(piece.corners), (view.axes @ piece.placement.normal)[:2]
        low, high = (box.left, box.bottom), (box.right, box.top)
        over_base = (np.abs(np.clip(corners[:, :2], low, high) - corners[:, :2]) < 1).all(axis=1)
        heights = np.abs(corners[:, 2] - view.own(base.corners)[:, 2].min())
        nearest = heights[over_base].min() if over_base.any() else heights.min()
        lowest = np.clip(corners[np.abs(heights - nearest) < 1][:, :2], low, high)
        along = np.array([-across[1], across[0]])
        start, end = lowest[np.argmin(lowest @ along)], lowest[np.argmax(lowest @ along)]
        half = across * getattr(piece.shape, "thickness", 0.0) / 2
        figure.line((start - half, end - half, end + half, start + half), PLATES, closed=True)
        roots.append((start + end) / 2)
        if (tilt := degrees(np.arcsin(min(abs(along[1]), 1.0)))) % 90 > 0.3 and tilt < 89.7:
            lines.append(f"{job.mark(piece)} lies at {tilt:.1f}°.")
    gap, (x, y) = 6 * figure.scale, np.transpose(roots)
    chain(figure, (box.left, *x, box.right), box.top, box.top + gap / 1.5, job.system)
    chain(figure, (box.bottom, *y, box.top), box.left, box.left - gap / 1.5, job.system, vertical=True)
    lines.append("Dimensions are to the edges' middles.")
    return figure
