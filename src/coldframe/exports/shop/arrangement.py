"""Where each mark goes: the roof plan, the walls and the frames."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import degrees, dist, tan

import numpy as np

from coldframe.exports.sheets.dimensions import chain, distinct
from coldframe.exports.sheets.figure import CONCRETE, GRID, MARKS, OPENINGS, Box, Figure, as_point
from coldframe.exports.sheets.labels import Labels
from coldframe.exports.sheets.lettering import SMALL
from coldframe.exports.shop.grids import STEP, Grids
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.projection import draw, extent, oblique, project
from coldframe.exports.shop.restraints import mark_restraints
from coldframe.takeoff.frames.framing import Framing
from coldframe.takeoff.parts import pieces as kinds
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import Piece
from coldframe.takeoff.parts.space import ACROSS, ALONG, ORIGIN, UP, Placement, placed
from coldframe.takeoff.sizes import length_name, with_unit

FROM_FRONT = placed(ORIGIN, ACROSS, UP)
WALLS = {  # each is seen from outside
    "left wall": placed(ORIGIN, -ALONG, UP),
    "right wall": placed(ORIGIN, ALONG, UP),
    "front wall": FROM_FRONT,
    "back wall": placed(ORIGIN, -ACROSS, UP),
}
_DIAGONALS = (kinds.STRAP, kinds.ROD)  # labelled along their length, as members are
BRACING = "The frame elevations give the mark of the tee at each end of a strut."
PURLINS = "Every purlin's top flange points up the slope. The frame elevations give its cleats and its fly braces."
LAPPED = 5.0  # mm: the webs of one lapped row stand this near one level
ON_GRID = 20.0  # mm: a post this near a grid line has no dimension of its own in an elevation
_SMALL = (kinds.PACKER, kinds.LUG, kinds.BASE_PLATE, kinds.CLEAT, kinds.TEE)


def picture(job: Job, width: float, height: float) -> Figure:
    """The whole, from the front right."""
    shown = [own for own in job.take_off.assembly.pieces if own.kind not in _SMALL]
    strokes = project(oblique(FROM_FRONT, 0.75 if len(job.take_off.framings) > 1 else 0.5, 0.4), shown, lips=False)
    box = extent(strokes)
    figure = Figure(max(box.width / width, box.height / height))
    draw(figure, strokes)
    return figure


def roof_plans(job: Job, grids: Grids) -> Iterator[Figure]:
    """The bracing has a plan of its own, since the purlins would hide it."""
    room, view, on_roof = job.paper.room, grids.plan_view, _in_view(job, "roof")
    rafters = [piece for piece in job.take_off.assembly.pieces if piece.kind == kinds.RAFTER]
    bracing = [own for own in on_roof if "bracing" in own.where.names]
    purlins = [own for own in on_roof if "bracing" not in own.where.names]
    for title, own, note in (("Roof bracing", bracing, BRACING), ("Purlins", purlins, PURLINS)):
        figure, box = _view(job, view, own, rafters, room.width - 50, room.height - 55)
        grids.draw(figure, view, box, np.empty((0, 2)))
        _label(figure, job, view, own, box)
        figure.paragraphs((box.left, figure.box.bottom - 2 * figure.scale), [note], room.width - 60)
        figure.heading(title, f"{job.paper.scale_name(figure.scale)}. The front is on the left.")
        yield figure


def wall_elevations(job: Job, grids: Grids) -> Iterator[Figure]:
    room, assembly = job.paper.room, job.take_off.assembly
    for name in dict.fromkeys(view for piece in assembly.pieces for view in piece.where.views if "wall" in view):
        view, own = WALLS[" ".join(name.split()[-2:])], _in_view(job, name)
        gable = abs(view.axes[0] @ ACROSS) > 0.5
        figure, box = _view(
            job,
            view,
            own,
            _behind(job, name, own),
            room.width - 50,
            room.height - 50 if gable else room.height / 2 - 42,
        )
        rails = (piece for piece in own if piece.kind in (kinds.GIRT, kinds.HEADER))
        downward = [-rail.placement.origin[2] for rail in rails if abs(rail.placement.axes[0, 2]) < 1e-6]
        levels = [0.0, *(-level for level in distinct(downward, LAPPED))]
        for corners in (view.own(opening.corners)[:, :2] for opening in assembly.openings if opening.view == name):
            _draw_opening(figure, corners, job.system)
        feet = [foundation.top.origin for foundation in assembly.foundations if name in foundation.where.views]
        grids.draw(figure, view, box, view.own(np.reshape(feet, (-1, 3)))[:, :2], ON_GRID)
        chain(figure, levels, box.right, box.right + 1.6 * STEP * figure.scale, job.system, vertical=True)
        _label(figure, job, view, own, box)
        figure.heading(
            name.capitalize(),
            f"{job.paper.scale_name(figure.scale)}. Seen from outside. Heights are to the girts' webs, and outer "
            "flanges point up, but for a sill's.",
        )
        yield figure


def frame_elevations(job: Job, grids: Grids) -> Iterator[Figure]:
    """One for each set of frames that have the same marks in the same places."""
    alike: dict[object, list[tuple[int, Framing]]] = defaultdict(list)
    for number, framing in enumerate(job.take_off.framings, 1):
        places = ((job.mark(own), *(_middle(own) - ALONG * framing.y).round(-1)) for own in _in_view(job, framing.view))
        alike[frozenset(places)].append((number, framing))
    for frames in alike.values():
        numbers, framing = [str(number) for number, _ in frames], frames[0][1]
        room = job.paper.room
        figure, box = _view(job, FROM_FRONT, _in_view(job, framing.view), [], room.width - 66, room.height - 66)
        if job.model.building is None:
            mark_restraints(figure, job)
        _dimension_frame(figure, job, grids, framing, box)
        _label(figure, job, FROM_FRONT, _in_view(job, framing.view), box)
        title = "Frame" if len(job.take_off.framings) == 1 else f"Frame{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
        figure.heading(title[:90], f"{job.paper.scale_name(figure.scale)}. Seen from the front.")
        yield figure


def _dimension_frame(figure: Figure, job: Job, grids: Grids, framing: Framing, box: Box) -> None:
    frame, system, step = framing.layers.set_out, job.system, STEP * figure.scale
    graph = job.model.building.graph if job.model.building else job.model.frame and job.model.frame.graph
    assert graph
    for axis in (own for own in graph.axes if own.role == "rafter"):
        figure.line((axis.start, axis.end), GRID)
    for strut in graph.struts:
        figure.line([node.point for node in strut.nodes], GRID)
    points = np.array([node.point for node in graph.nodes.values()])
    grids.draw(figure, FROM_FRONT, box, points)
    chain(figure, points[:, 1], box.left, box.left - 2.6 * step, system, vertical=True)
    chain(figure, (0.0, points[:, 1].max()), box.left - 2.6 * step, box.left - 3.9 * step, system, vertical=True)
    pitch = f"{degrees(graph.pitch):.3g}°" + f" ({12 * tan(graph.pitch):.3g}:12)" * (system == "us")
    lines = [f"Dimensions are to the members' axes, and to where they meet. The roof's pitch is {pitch}."]
    lines.append("Of two marks on one label, the first is the nearer. The list of bolts places the packers.")
    if any(limb.section.back_to_back for limb in frame.limbs.values()):
        gap = with_unit(framing.layers.gap, system)
        lines.append(
            f"The webs of a pair {f'stand {gap} apart, about' if framing.layers.gap else 'touch, on'} the grid line."
        )
    if singles := [
        own
        for name, pieces in framing.members.items()
        if len(pieces) == 1
        for own in pieces
        if not frame.limbs[name].section.closed
    ]:
        toward = sorted({job.mark(own) for own in singles if own.placement.normal @ ALONG < 0})
        exception = f", but those of {', '.join(toward)} to the front" * bool(toward)
        every = "to the front" if len(toward) == len({job.mark(own) for own in singles}) else f"to the back{exception}"
        lines.append(f"The flanges of single members point {every}.")
        lines += ["The backs of their webs are on the grid line."] * (not framing.layers.gap)
    figure.paragraphs((box.left, figure.box.bottom - step / 3), lines, job.paper.room.width - 70)


def _in_view(job: Job, name: str) -> list[Piece]:
    return [own for own in job.take_off.assembly.pieces if name in own.where.views and own.kind != kinds.PACKER]


def _behind(job: Job, wall: str, own: Sequence[Piece]) -> list[Piece]:
    """The frames' members that a wall is fixed to."""
    framings = job.take_off.framings
    if wall in ("front wall", "back wall"):
        return [piece for pieces in framings[0 if wall == "front wall" else -1].members.values() for piece in pieces]
    columns = [
        piece
        for framing in framings
        for pieces in framing.members.values()
        for piece in pieces
        if piece.kind == kinds.COLUMN
    ]
    x = float(np.median([_middle(piece)[0] for piece in own]))
    nearest = min(abs(_middle(column)[0] - x) for column in columns)
    return [column for column in columns if abs(_middle(column)[0] - x) < nearest + 1]


def _view(
    job: Job, view: Placement, labelled: list[Piece], others: list[Piece], width: float, height: float
) -> tuple[Figure, Box]:
    strokes = project(view, [*labelled, *others], lips=False)
    box = extent(strokes)
    if upright := abs(view.axes[1] @ UP) > 0.5:
        box = Box(box.left, min(box.bottom, 0.0), box.right, box.top)
    figure = Figure(job.paper.scale_for(box.width, box.height, width, height))
    draw(figure, strokes, hidden_plates=not others, faint=set(others))
    if upright:
        _ground(figure, box)
    return figure, box


def _label(figure: Figure, job: Job, view: Placement, pieces: Sequence[Piece], box: Box) -> None:
    """Pieces that stand behind each other, as a pair's do, share one label. So do the pieces of a weldment."""
    labels, groups = Labels(figure), list[list[Piece]]()
    welded = {piece: own.pieces[0] for own in job.take_off.assembly.welded for piece in own.pieces}
    shown = [own for own in pieces if own.kind == kinds.ROD or (welded.get(own, own) is own and own.kind != kinds.LUG)]
    middles = {piece: view.own(_middle(piece)) for piece in shown}
    for piece in sorted(shown, key=lambda own: -float(middles[own][2])):
        near = 150.0 if isinstance(piece.shape, Length) else 60.0
        beside = (own for own in groups if own[0].kind == piece.kind and piece.kind not in _DIAGONALS)
        group = next(
            (own for own in beside if dist(middles[own[0]][:2], middles[piece][:2]) < near and _in_line(own[0], piece)),
            None,
        )
        if group is None:
            groups.append(group := [])
        group.append(piece)
    for group in sorted(groups, key=lambda own: not isinstance(own[0].shape, Length)):
        piece, words = group[0], " / ".join(dict.fromkeys(map(job.site_mark, group)))
        corners, along = view.own(piece.corners)[:, :2], (view.axes @ piece.placement.axes[0])[:2]
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
        if (isinstance(piece.shape, Length) or piece.kind in _DIAGONALS) and np.hypot(*along) > 0.5:
            half, across = along * piece.shape.length / 2, np.array([-along[1], along[0]]) / np.hypot(*along)
            middle = (
                view.own(piece.placement.place((piece.shape.length / 2, 0, 0)))[:2]
                if piece.kind == kinds.ROD
                else middle
            )
            shares = (
                (0.25, 0.75, 0.35, 0.65, 0.15, 0.85)
                if piece.kind in _DIAGONALS
                else (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
            )
            clear = float(np.ptp(corners @ across)) / 2 * (piece.kind != kinds.ROD)
            labels.along(as_point(middle - half), as_point(middle + half), words, clear, shares)
        else:
            labels.pointing(as_point(middle), words, _away(piece, middle, box))


def _in_line(first: Piece, second: Piece) -> bool:
    """Two members share a label only if they are a pair."""
    return not isinstance(first.shape, Length) or (
        abs(first.shape.length - second.shape.length) < 1 and first.where is second.where
    )


def _away(piece: Piece, middle: np.ndarray, box: Box) -> tuple[float, float]:
    """The cleats on a frame are labelled outside it, and everything else inside."""
    centre = (box.left + box.right) / 2, box.bottom + 0.3 * box.height
    outside = piece.kind == kinds.CLEAT and piece.where.use != "fly brace" and "frame" in piece.where.views[0]
    away = (middle - centre) / max(dist(middle, centre), 1.0) * (1 if outside else -1)
    return as_point(
        away
        if "frame" in piece.where.views[0]
        else (np.sign(away[0]) or 1.0, -0.7 if middle[1] > box.bottom + 450 else 0.3)
    )


def _middle(piece: Piece) -> np.ndarray:
    return (piece.corners.min(axis=0) + piece.corners.max(axis=0)) / 2


def _ground(figure: Figure, box: Box) -> None:
    figure.line(((box.left - 3 * figure.scale, 0), (box.right + 3 * figure.scale, 0)), CONCRETE)


def _draw_opening(figure: Figure, corners: np.ndarray, system: str) -> None:
    figure.line(corners, OPENINGS, closed=True)
    width, height = (length_name(own, system) for own in np.ptp(corners, axis=0).tolist())
    figure.text(corners.mean(axis=0), f"Opening {width} × {height}", MARKS, SMALL, "centre")
