"""Every bolt by where it goes, with all that it passes through. Nothing else places the packers."""

from collections import defaultdict
from collections.abc import Iterator

from coldframe.exports.sheets.figure import Figure
from coldframe.exports.sheets.tables import Column, table_figures
from coldframe.exports.shop.details import distinct_details
from coldframe.exports.shop.job import Job, places
from coldframe.takeoff.fasteners import fastener_name
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import Fastener

TITLE = "Bolts, and what they pass through from the front"


def bolt_tables(job: Job) -> Iterator[Figure]:
    """A member is given by its name, since the elevations have its mark."""
    in_detail: dict[Fastener, int] = {}
    for number, details in enumerate(distinct_details(job), 1):
        for fastener in (own for detail in details for own in detail.fasteners):
            in_detail.setdefault(fastener, number)
    alike: dict[tuple[str, str, str], list[Fastener]] = defaultdict(list)
    for own in (own for own in job.take_off.assembly.fasteners if not own.anchor):
        name = fastener_name(own, job.system).replace(" bolt, grade", ",")
        alike[own.where.use.capitalize(), _through(job, own), name].append(own)
    rows = [
        [
            *(use, through, name, str(len(group))),
            ", ".join(map(str, sorted({in_detail[own] for own in group if own in in_detail})[:2])),
            places(own.where for own in group),
        ]
        for (use, through, name), group in sorted(alike.items(), key=lambda own: own[0][0])
    ]
    columns = [Column("Connection", 27), Column("Through", 60), Column("Bolt", 30), Column("Number", figures=True)]
    if rows:
        yield from table_figures(TITLE, [*columns, Column("Detail"), Column("Where", 34)], rows, job.paper.room.height)


def _through(job: Job, fastener: Fastener) -> str:
    pieces = (ply.piece for ply in fastener.plies)
    names = [own.kind.name.lower() if isinstance(own.shape, Length) else job.site_mark(own) for own in pieces]
    along = round(float(fastener.axis[1]), 3)
    return ", ".join(names[:: 1 if along > 0 else -1] if along else min(names, names[::-1]))
