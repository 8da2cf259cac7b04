"""The report of a file's sections, and the pages on sections in other reports."""

from collections.abc import Iterable, Iterator

from coldframe.checks.section_summary import SectionsResult, SectionSummary, summarise
from coldframe.kinds import AREA, INERTIA, LENGTH, STRESS
from coldframe.materials import Material
from coldframe.model import Model
from coldframe.report.document.blocks import (
    Banner,
    Block,
    Columns,
    Document,
    Facts,
    Figure,
    Heading,
    Paragraph,
    Table,
    listed,
)
from coldframe.report.document.quantities import exact, show, unit
from coldframe.report.document.sheet import SIZES_IN, size_text
from coldframe.report.document.small_print import sentences
from coldframe.report.document.working import KEY, Workings
from coldframe.report.sections.section_drawings import mode_drawing, section_drawing
from coldframe.report.sections.section_tables import buckling_table, property_table, section_list, strength_table
from coldframe.report.verdicts.summary import words
from coldframe.sections.section import Section
from coldframe.sections.trade_names import paired_name

THUMBNAILS = 4


def steel(material: Material, system: str) -> str:
    stresses = ", ".join(
        f"{name} {exact(getattr(material, name), STRESS, system)}".replace(" ", "\xa0") for name in ("fy", "fu", "E")
    )
    return f"{material.name}: {stresses}" if material.name else stresses


def document(result: SectionsResult, system: str) -> Document:
    model, rows = result.model, []
    for name, own in result.sections.items():
        whole, design = own.section.properties, own.design_strength
        strengths = (show(s.value, s.rule.kind, system) for s in (design.compression, design.bending, design.shear))
        properties = show(whole.area, AREA, system), show(whole.ixx, INERTIA, system)
        rows.append((name, *properties, *strengths, "unverified" if own.doubts else "verified"))
    basis = "Nominal" if model.options.resistance == "nominal" else "Design"
    front: list[Block] = [
        Paragraph(
            f"{basis} strengths to {model.standard.title}, fully braced. Bending is about x, top in compression."
        ),
        Table(("Section", "Area", "Ixx", "Compression", "Bending", "Shear", "Status"), rows),
    ]
    if unverified := [name for name, own in result.sections.items() if own.doubts]:
        front.insert(0, Banner("unverified", (f"Some strengths of {', '.join(unverified)} could not be verified.",)))
    if len(result.sections) <= THUMBNAILS:
        drawings = (
            (Figure(section_drawing(own.section, system, 400 / max(len(result.sections), 2.2)), name),)
            for name, own in result.sections.items()
        )
        front.append(Columns(tuple(drawings)))
    return Document(
        title=model.title,
        subject="Section properties and strengths",
        front=tuple(front),
        project=model.project,
        inputs=(model.path,),
        signed=True,
        status="unverified" if unverified else "",
    )


def body(result: SectionsResult, system: str) -> Iterator[Block]:
    workings = Workings(system)
    yield Paragraph(KEY, quiet=True)
    for name, own in result.sections.items():
        yield Heading(name)
        yield from _section(own, system)
        yield from listed("Unverified", sentences(own.doubts, system), 3)
        yield from listed("Notes", sentences(own.warnings, system), 3)
        for action, strength in own.calculations.items():
            if action != "reversed_bending" or strength.value != own.design_strength.bending.value:
                yield from (Heading(words(action).capitalize(), 2), workings.of(strength))


def sections_used(model: Model, sections: Iterable[Section], system: str) -> Iterator[Block]:
    yield Heading("Sections")
    for section in dict.fromkeys(sections):
        yield Heading(section.name or section.shape, 2)
        yield from _section(summarise(model, section), system)


def section_sheets(model: Model, sections: Iterable[Section], workings: Workings) -> Iterator[Block]:
    """A table of them all. The full report adds a page on each, and the short one draws any that is no channel."""
    system, distinct = workings.system, list(dict.fromkeys(sections))
    yield Heading("Sections", 2)
    yield Paragraph(
        "Dimensions are outside ones: depth, flange, lip and base metal thickness; r is the inside radius. Properties "
        f"and {model.options.resistance} strengths in compression, bending and shear are of the whole section, "
        "fully braced.",
        quiet=True,
    )
    yield section_list(distinct, model.standard, system)
    yield from _pairs_joined(distinct, system)
    for section in distinct:
        if workings.full:
            yield from (Heading(paired_name(section, system), 3), *_section(summarise(model, section), system))
        elif section.shape not in ("lipped-channel", "plain-channel", "zed") or section.given:
            drawing = Figure(section_drawing(section, system, 140), f"Outside dimensions in {SIZES_IN[system]}.")
            yield from (Heading(paired_name(section, system), 3), Columns(((drawing,), (_facts(section, system),))))


def _pairs_joined(sections: Iterable[Section], system: str) -> Iterator[Block]:
    """Their strengths rest on it, so it belongs in the schedule."""
    by_spacing: dict[float, list[str]] = {}
    for section in sections:
        if section.back_to_back and section.fastener_spacing:
            by_spacing.setdefault(section.fastener_spacing, []).append(paired_name(section, system))
    for spacing, names in by_spacing.items():
        yield Paragraph(
            f"The webs of {', '.join(names)} are fastened together at up to {exact(spacing, LENGTH, system)}."
        )


def _section(own: SectionSummary, system: str) -> Iterator[Block]:
    from coldframe.report.document.curves import (
        signature_curve,  # Matplotlib is slow to load, and a first page does without it
    )

    section, legend = own.section, "The cross is the centroid and the ring the shear centre."
    drawing = Figure(section_drawing(section, system, 140), f"Outside dimensions in {SIZES_IN[system]}. {legend}")
    yield Columns(((drawing, _facts(section, system)), (property_table(own, system), strength_table(own, system))))
    yield buckling_table(own, system)
    columns = []
    for action, curve in own.buckling.items():
        modes = (("Local", curve.local), ("Distortional", curve.distortional))
        shapes = tuple((Figure(mode_drawing(curve, mode, 64), name),) for name, mode in modes if mode)
        plot = Figure(signature_curve(curve, system), f"Signature curve of {paired_name(section, system)} in {action}")
        columns.append((plot, Columns(shapes)) if shapes else (plot,))
    yield Columns(tuple(columns))


def _facts(section: Section, system: str) -> Facts:
    rows = [
        ("Shape", section.shape.replace("-", " ") + ", back to back" * section.back_to_back),
        ("Thickness", exact(section.thickness, LENGTH, system)),
        ("Inside radius", exact(section.inside_radius, LENGTH, system)),
        ("Steel", steel(section.material, system)),
    ]
    if section.shape == "polyline":
        points = (f"({size_text(x, system)},\xa0{size_text(y, system)})" for x, y in section.corners)
        rows.append(("Centreline", f"{' '.join(points)} {unit(LENGTH, system)[0]}"))
    elif not (section.shape.endswith("channel") and section.flipped() is section):  # its drawing leaves sizes out
        walls = zip(section.walls, section.wall_widths, strict=True)
        widths = dict.fromkeys(f"{wall.role} {exact(width, LENGTH, system)}" for wall, width in walls)
        rows.append(("On the centreline", ", ".join(widths)))
    if section.fastener_spacing:
        rows.append(("Fasteners at", exact(section.fastener_spacing, LENGTH, system)))
    if section.cold_work:
        rows.append(("Cold work", "counted where the standard allows"))
    if section.given:
        rows.append(("Given by the user", ", ".join(name.capitalize() for name, _ in section.given)))
    return Facts(tuple(rows))
