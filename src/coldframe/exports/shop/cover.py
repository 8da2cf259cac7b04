"""The first sheet: a picture, whether to build from the set, how to read it, and its index."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from coldframe.exports.sheets.figure import TEXT, WARNING, Figure
from coldframe.exports.sheets.lettering import LARGE, shortened
from coldframe.exports.sheets.tables import TABLE_SCALE, Column, draw_table
from coldframe.exports.shop.arrangement import picture
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.restraints import KEY, presumed
from coldframe.kinds import MASS
from coldframe.report.document.quantities import show
from coldframe.takeoff.parts.pieces import PACKER

COLUMN = 165.0  # mm of paper
MOST_PROBLEMS = 6
ORDER = (
    "Bolt each frame up on the ground, with its cleats and tees. Raise the two frames of a braced bay first, fix their "
    "struts and diagonals, and plumb them. Tie each further frame back with its struts, purlins, girts and fly braces "
    "as it is raised. The gables come last. The erector must plan the lifts and the temporary stays."
)


def cover_figures(job: Job, titles: Sequence[str]) -> list[Figure]:
    """`titles` are those of the sheets that follow."""
    room, figure = job.paper.room, Figure(TABLE_SCALE)
    figure.text(
        (0, 0), shortened(job.model.title or "Drawings", 1.5 * LARGE, COLUMN / 1.13), height=1.5 * LARGE, bold=True
    )
    level = figure.paragraphs((0, -6 * TABLE_SCALE), [job.status], COLUMN, WARNING if job.warning else TEXT, 1.5)
    problems = [*job.misfits[:MOST_PROBLEMS], *["There are more."] * (len(job.misfits) > MOST_PROBLEMS)]
    level = figure.paragraphs((0, level), problems, COLUMN, WARNING, 0.5)
    notes = (f"{number}. {note}" for number, note in enumerate(_notes(job), 1))
    level = figure.paragraphs((0, level - 2 * TABLE_SCALE), notes, COLUMN, gap=1.0)
    rows, first = [], 2
    for title, same in groupby(titles):
        count = len(list(same))
        rows.append([f"{first} to {first + count - 1}" if count > 1 else str(first), title])
        first += count
    draw_table(figure, (0, level - 3 * TABLE_SCALE), [Column("Sheet"), Column("Drawing", 100)], rows)
    return [figure, picture(job, room.width - COLUMN - 16, room.height - 10)]


def _notes(job: Job) -> Iterator[str]:
    take_off, model = job.take_off, job.model
    whole = "the whole building" if model.building else "one frame" if model.frame else "one joint"
    count = sum(part.quantity for part in take_off.parts)
    mass, fasteners = show(take_off.mass, MASS, job.system), len(take_off.assembly.fasteners)
    yield (
        f"Quantities are for {whole}: {count} pieces of {len(take_off.parts)} marks, which weigh {mass}, "
        f"and {fasteners} fasteners. No spares are counted."
    )
    yield "Pieces with one mark are alike. A piece's mirror image has a mark of its own. Do not scale from the paper."
    yield (
        "A member is drawn with its top flange pointing at the viewer, and its holes are measured from its left end "
        "and from its axis. It may be turned end for end or over to fit, so match its holes to the details."
    )
    yield (
        "A plate is drawn flat, and every fold turns up, toward the viewer. Its points are measured from the bottom "
        "left of the box round it. For another bend radius, keep the dotted lines as the folds' outside faces."
    )
    if any(piece.kind == PACKER for piece in take_off.assembly.pieces):
        yield "Packers fill the gaps between plies. Leave out none that the list of bolts gives, or a web will be bent."
    yield "Bolts are snug tight, with a washer under the head and the nut unless the list of fasteners has none."
    if all(own.bolt.threads_in_shear_plane for own in take_off.assembly.fasteners):
        yield "Order bolts that are threaded to the head, since some are much longer than their grip."
    else:
        yield "Some bolts were checked with no thread between their plies. Ask the engineer for their shanks."
    grades = {(own.bolt.size, own.bolt.grade) for own in take_off.assembly.fasteners if not own.anchor}
    if len(grades) > len({size for size, _ in grades}):
        yield "Bolts of one size come in more than one grade. Take each from its detail, or use the highest throughout."
    yield from map(job.worded, dict.fromkeys(take_off.assembly.notes))
    if any(presumed(job)):
        yield KEY
    if take_off.is_clad:
        yield ORDER
    yield "Frames are not stable until their purlins, girts, fly braces and bracing are fixed. Prop them until then."
    yield "The report lists what is not checked. Sheeting, doors, coatings and reinforcement are not drawn."
