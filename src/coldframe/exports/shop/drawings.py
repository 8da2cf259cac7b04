"""The whole set of sheets, in the order in which they are needed on site and then in the workshop."""

from collections.abc import Iterator, Mapping

from coldframe.exports.sheets.figure import Figure
from coldframe.exports.sheets.paper import Drawings, laid_out
from coldframe.exports.sheets.tables import Column, table_figures
from coldframe.exports.sheets.title_block import LOGO, TitleBlock
from coldframe.exports.shop import arrangement
from coldframe.exports.shop.bolts import bolt_tables
from coldframe.exports.shop.cover import cover_figures
from coldframe.exports.shop.details import detail_groups
from coldframe.exports.shop.footings import footing_groups
from coldframe.exports.shop.grids import Grids
from coldframe.exports.shop.job import Job
from coldframe.exports.shop.members import member_figures
from coldframe.exports.shop.plates import plate_figure
from coldframe.exports.shop.restraints import presumed
from coldframe.exports.shop.weldments import weldment_figures
from coldframe.kinds import MASS
from coldframe.report.document.logo import logo_png
from coldframe.report.document.quantities import number, unit
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.sizes import length_name


def drawings_of(job: Job) -> Drawings:
    paper, parts, grids, model = job.paper, job.take_off.parts, Grids(job), job.model
    subjects: dict[str, list[list[Figure]]] = {}
    if model.joint is None:
        subjects["Footings and anchors"] = list(footing_groups(job, grids))
        if model.building is not None and job.take_off.is_clad:
            subjects["Roof plans"] = [[figure] for figure in arrangement.roof_plans(job, grids)]
            subjects["Wall elevations"] = [[figure] for figure in arrangement.wall_elevations(job, grids)]
        subjects["Frame elevations"] = [[figure] for figure in arrangement.frame_elevations(job, grids)]
        subjects["Restraints and bracing"] = [[figure] for figure in _presumed(job)]
    subjects["Connections"] = list(detail_groups(job))
    subjects["List of bolts"] = [[figure] for figure in bolt_tables(job)]
    members = {part.mark: member_figures(job, part) for part in parts if part.is_member}
    plates = {part.mark: [plate_figure(job, part)] for part in parts if isinstance(part.shape, Plate)}
    welded = {own.mark: weldment_figures(job, own) for own in job.take_off.weldments}
    subjects |= {"Members": [*members.values()], "Plates": [*plates.values()], "Weldments": [*welded.values()]}
    sheets = [sheet for title, groups in subjects.items() for sheet in laid_out(paper, title, groups)]
    numbers = {own.figure: str(count) for count, sheet in enumerate(sheets, 2) for own in sheet.figures}
    on_sheet = {mark: numbers[own] for mark, figures in (members | plates | welded).items() for own in figures}
    sheets += laid_out(paper, "Cut list and fasteners", [[figure] for figure in _lists(job, on_sheet)])
    sheets = laid_out(paper, "Notes and index", [cover_figures(job, [sheet.title for sheet in sheets])]) + sheets
    logo = logo_png(model)
    block = TitleBlock(model.title, model.project, job.status, bool(job.warning), logo is not None)
    for count, sheet in enumerate(sheets, 1):
        sheet.border = block.draw(paper, sheet.title, count, len(sheets))
    return Drawings(model.title or "Drawings", paper, sheets, job.warning, logo, LOGO)


def _presumed(job: Job) -> Iterator[Figure]:
    columns = [Column("What"), Column("Number", figures=True), Column("Size", 130), Column("Where", 160)]
    if rows := [[own.what, own.quantity, own.size, own.where] for own in presumed(job)]:
        yield from table_figures("Presumed by the check, and not drawn", columns, rows, job.paper.room.height)


def _lists(job: Job, on_sheet: Mapping[str, str]) -> Iterator[Figure]:
    """`on_sheet` has the number of the sheet that draws each mark."""
    system, height, (mass, mass_size) = job.system, job.paper.room.height, unit(MASS, job.system)
    figures = (Column(name, figures=True) for name in ("Number", "Length", "Width", f"{mass} in all", "Sheet"))
    rows = [
        [
            *(part.mark, part.name, part.size, part.steel, str(part.quantity), length_name(part.length, system)),
            length_name(part.shape.width, system) if isinstance(part.shape, Plate) else "",
            number(part.mass * part.quantity / mass_size, 2),
            on_sheet.get(part.mark, ""),
        ]
        for part in job.take_off.parts
    ]
    rows.append(["Total", *[""] * 6, number(job.take_off.mass / mass_size), ""])
    columns = [Column("Mark"), Column("Part"), Column("Size", 48), Column("Steel", 24), *figures]
    yield from table_figures("Cut list", columns, rows, height)
    if rows := [
        [own.mark, own.name, str(len(own.each)), ", ".join(map(job.mark, own.each[0].pieces)), on_sheet[own.mark]]
        for own in job.take_off.weldments
    ]:
        columns = [Column("Mark"), Column("Part"), Column("Number", figures=True), Column("From"), Column("Sheet")]
        yield from table_figures("Weldments", columns, rows, height)
    if rows := [[line.name, str(line.quantity), ", ".join(line.uses)] for line in job.take_off.fasteners]:
        columns = [Column("Fastener", 75), Column("Number", figures=True), Column("Where", 85)]
        yield from table_figures("Fasteners", columns, rows, height)
