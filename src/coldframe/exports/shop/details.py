"""Each different connection, square on and from an angle, with what its bolts go through."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import mode

import numpy as np

from coldframe.exports.sheets.dimensions import aligned, callouts
from coldframe.exports.sheets.figure import Figure, as_point
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.projection import draw, extent, oblique, project, targets
from coldframe.takeoff.fasteners import fastener_name
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import CLEAT, PACKER, TEE, Detail, Fastener
from coldframe.takeoff.parts.plates import Plate

LEAST_REACH = 220.0  # mm of a member that a detail shows, each way
ROOM = 74.0  # mm of paper, for each view
_FITTINGS = (PACKER, CLEAT, TEE)


def detail_groups(job: Job) -> Iterator[list[Figure]]:
    for number, details in enumerate(distinct_details(job), 1):
        yield _figures(job, number, details)


def distinct_details(job: Job) -> Iterator[list[Detail]]:
    """One for each title and set of plates, in the order of their numbers. The first of each is the one drawn."""
    alike: dict[object, list[Detail]] = defaultdict(list)
    for detail in job.take_off.details:
        plates = [own.shape for own in detail.pieces if isinstance(own.shape, Plate) and own.kind not in _FITTINGS]
        alike[detail.title, detail.typical or frozenset(round(own.mass, 1) for own in plates)].append(detail)
    for details in sorted(alike.values(), key=lambda own: (own[0].typical, own[0].title)):
        counts = [len(own.pieces) for own in details]
        shown = max(counts) if any(piece.kind == TEE for piece in details[0].pieces[:1]) else mode(counts)
        details.sort(key=lambda own: len(own.pieces) != shown)  # the fullest tee, or else the commonest, stands for all
        yield details


def _reach(detail: Detail) -> float:
    distances = [float(np.linalg.norm(own.at(own.plies[0].end) - detail.view.origin)) for own in detail.fasteners]
    return max(LEAST_REACH, 1.15 * max(distances, default=0.0) + 120)


def _figures(job: Job, number: int, details: Sequence[Detail]) -> list[Figure]:
    detail, reach = details[0], _reach(details[0])
    room = ROOM, ROOM * (1.0 if reach > 2 * LEAST_REACH else 0.7)
    square_on, angled = (
        project(view, detail.pieces, detail.fasteners, reach) for view in (detail.view, oblique(detail.view))
    )
    boxes = extent(square_on), extent(angled)
    scale = job.paper.scale_for(max(box.width for box in boxes), max(box.height for box in boxes), *room)
    first, second = Figure(scale), Figure(scale)
    draw(first, square_on, hidden_plates=True)
    draw(second, angled)
    groups = _groups(job, detail.fasteners)
    for group in groups.values():
        _dimension(first, detail, group, job.system)
    callouts(second, targets(angled, job.site_mark), boxes[1])
    box = first.box
    lines = [f"{len(group)} of {words}" for words, group in groups.items()]
    title, _, where = detail.title.partition(", ")
    lines = [f"{where.capitalize()}."] * bool(where) + lines
    if len(details) > 1:
        lines.append(f"Typical of {len(details)} places, whose marks are in the list of bolts.")
    first.paragraphs((box.left, box.bottom - 2 * scale), lines, ROOM + 14)
    first.heading(f"{number}  {title}", job.paper.scale_name(scale))
    return [first, second]


def _groups(job: Job, fasteners: Sequence[Fastener]) -> dict[str, list[Fastener]]:
    groups = defaultdict(list)
    for fastener in fasteners:
        plies = fastener.plies[
            :: -1 if isinstance(fastener.plies[0].piece.shape, Length) and len(fastener.plies) == 2 else 1
        ]
        marks = ", ".join(job.site_mark(ply.piece) for ply in plies)
        groups[f"{fastener_name(fastener, job.system)}, through {marks}."].append(fastener)
    return groups


def _dimension(figure: Figure, detail: Detail, group: Sequence[Fastener], system: str) -> None:
    """The length and the depth of a group that is seen end on, along its member."""
    members = [ply.piece for ply in group[0].plies if isinstance(ply.piece.shape, Length)]
    if not members or abs(group[0].axis @ detail.view.normal) < 0.99:
        return
    shape = members[0].shape
    assert isinstance(shape, Length)
    depth = shape.section.depth
    along = (detail.view.axes @ members[0].placement.axes[0])[:2]
    points = detail.view.own([fastener.point for fastener in group])[:, :2]
    along *= 1 if along @ points.mean(axis=0) >= 0 else -1
    axes = np.array([along, (-along[1], along[0])])
    (start, low), (end, high) = (points @ axes.T).min(axis=0), (points @ axes.T).max(axis=0)
    for first, second in (((start, high), (end, high)), ((end, high), (end, low))):
        if np.hypot(*np.subtract(first, second)) > 5 * figure.scale:
            clear = 3.0 + (depth - high + low) / 2 / figure.scale * (first[1] == second[1])
            aligned(figure, as_point(first @ axes), as_point(second @ axes), clear + 2, system)
