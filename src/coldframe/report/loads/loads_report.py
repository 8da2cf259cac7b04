"""The report of a building's loads. A building's own report has the same derivation."""

from collections.abc import Iterator, Sequence

from coldframe.actions.patches import SENSES, Loading
from coldframe.actions.wind import Wind
from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import FrameGroup, frame_groups
from coldframe.buildings.gravity import PURLINS
from coldframe.buildings.local_pressures import LocalRow, areas_for
from coldframe.checks.buildings.site_loads import SiteLoads
from coldframe.frames.loads import applied_forces
from coldframe.kinds import FORCE, PRESSURE, SPAN, SURFACE_AREA
from coldframe.report.document import small_print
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
    beside,
    listed,
)
from coldframe.report.document.quantities import exact, number, unit
from coldframe.report.document.working import KEY, Workings
from coldframe.report.frames.frame_drawings import load_diagram
from coldframe.report.loads import load_tables, steps
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.loads.zone_drawings import Shaded, perspective, zone_map

MOST_FRAMES_DRAWN = 6
ZONES = (
    "Each drawing shows the roof from above, with the walls folded out and a tick at each frame. Its figures are the "
    "external coefficients, C. Pressures are positive inward, and leave out the internal pressure."
)
LOCAL = (
    "These are the worst net pressures over every wind and state of the doors, for purlins, girts, posts and door "
    "jambs, by the area that the member carries. They are positive inward."
)
LENGTHWISE = (
    "Forces are positive towards the back. The gables span from the ground to the roof, so the bracing takes about "
    "half of their load, and all the friction. These are the forces within the outline of the frames' axes."
)


def document(result: SiteLoads, system: str) -> Document:
    building, model = result.building, result.model
    front: list[Block] = []
    if result.doubts:
        lines = (f"{reason[0].upper()}{reason[1:]}." for reason in small_print.sentences(result.doubts, system))
        front.append(Banner("unverified", tuple(lines)))
    caption = f"Loads by {' and '.join(load_tables.codes(building))}, for {model.standard.title}."
    front += Figure(perspective(building, system), caption), Facts(tuple(load_tables.facts(building, system)))
    return Document(
        title=model.title,
        subject="Loads on the building",
        front=(*front, *overrides(building)),
        project=model.project,
        inputs=(model.path,),
        signed=True,
        status="unverified" if result.doubts else "",
    )


def body(result: SiteLoads, system: str) -> Iterator[Block]:
    yield from listed("Assumed", small_print.sentences(result.assumptions, system), 1)
    blocks = derivation(result, Workings(system, result.model.standard.name), frame_groups(result.building))
    yield from LoadNames(result.building).within(blocks)


def combining(building: Building) -> str:
    """How the loads enter the rules of combination."""
    text = "Each rule below is applied to every choice of its loads. The dead loads act together"
    if PURLINS in building.titles:
        return f"{text}, but the purlins' weight is left out where the dead load is at its least, against uplift."
    return f"{text}."


def overrides(building: Building) -> Iterator[Block]:
    if (table := load_tables.override_table(building)).rows:
        yield from (Heading("Coefficients that the file overrides", 3), table)
        yield Paragraph(f"In the tables of zones, {load_tables.OVERRIDDEN} marks such a coefficient.", quiet=True)


def derivation(result: SiteLoads, workings: Workings, drawn: Sequence[FrameGroup]) -> Iterator[Block]:
    """From the site to the combinations, with each load drawn on the frames that are `drawn`."""
    building, system = result.building, workings.system
    worked = steps.derivation(building, every_zone=True)
    yield from (
        Heading("Dead and imposed loads"),
        Paragraph(KEY, quiet=True),
        workings.of(*worked["Dead and imposed loads"]),
    )
    if "Snow" in worked:
        yield from (Heading("Snow"), workings.of(*worked["Snow"]), load_tables.snow_table(building, system))
    if wind := building.wind:
        yield Heading("Wind")
        for heading in ("Velocity pressure", "Internal pressure"):
            yield from (Heading(heading, 2), workings.of(*worked[heading]))
        yield from _zones(building, wind, system)
        yield from (Heading("Working of the zones' pressures", 2), workings.of(*worked["External pressure"]))
        yield from (Heading("Along the building", 2), Paragraph(LENGTHWISE, quiet=True))
        yield load_tables.lengthwise_table(building, system)
        yield from _local(building, wind, result.local, workings)
    cases = load_tables.case_table(building)
    named: list[tuple[str, ...]] = [(*row, f"“{row[0]}”") for row in cases.rows]
    yield from (Heading("Load cases and combinations"), Table((*cases.headings, "Its name in files"), named))
    yield Paragraph(combining(building), quiet=True)
    yield load_tables.combination_table(building, everything=False)
    yield from _on_frames(building, drawn, system)


def _zones(building: Building, wind: Wind, system: str) -> Iterator[Block]:
    yield from (Heading("External pressure", 2), Paragraph(ZONES, quiet=True))
    for loading in wind.outside_loadings:
        drawing = Figure(zone_map(building, shaded(loading), loading.wind_from))
        yield Heading(f"{loading.title} ({LoadNames(building).alone(loading.case.name).lower()})", 3)
        yield Columns(((drawing,), (load_tables.zone_table(loading, system),)))


def shaded(loading: Loading) -> list[Shaded]:
    return [
        Shaded(own.surface, own.region, own.pressure.value, _labels(own.zone, load_tables.coefficient_text(own)))
        for own in loading.patches
        if own.direction == "inward"
    ]


def local_map(building: Building, wind: Wind, system: str, width: float) -> Figure:
    (name, size), area = unit(PRESSURE, system), areas_for(wind)[1]
    zones = (
        Shaded(surface, zone.region, zone.value.value, _labels(zone.name, number(zone.value.value / size, 2)))
        for surface in building.envelope.surfaces.values()
        for zone in wind.on_cladding(surface, area).suction
    )
    caption = f"The greatest suction on {exact(area, SURFACE_AREA, system)}, in {name}"
    return Figure(zone_map(building, zones, None, width), caption)


def _local(building: Building, wind: Wind, rows: Sequence[LocalRow], workings: Workings) -> Iterator[Block]:
    system, area = workings.system, areas_for(wind)[1]
    yield from (Heading("Local pressures", 2), Paragraph(LOCAL, quiet=True), local_map(building, wind, system, 520))
    yield load_tables.local_table(rows, system)
    worst = []
    for on_roof in (True, False):
        for sense in SENSES:
            own = (row.pressures[area] for row in rows if (row.surface.kind == "roof", row.sense) == (on_roof, sense))
            worst.append(max(own, key=lambda pressure: abs(pressure.value)))
    yield Heading(f"Working of the greatest on the roof and on the walls, for {exact(area, SURFACE_AREA, system)}", 3)
    yield workings.of(*worst)


def _on_frames(building: Building, groups: Sequence[FrameGroup], system: str) -> Iterator[Block]:
    yield Heading("Loads on the frames")
    text = f"In {unit('line_load', system)[0]} of member, unfactored, and without the frame's own weight."
    text += f" Point loads are red, and in {unit(FORCE, system)[0]}."
    text += " Frames count from the front."
    text += " A load is drawn again only where it changes." * (len(groups) > 1)
    if len(groups) > MOST_FRAMES_DRAWN:
        text += f" Of {len(groups)} distinct frames, the first {MOST_FRAMES_DRAWN} are drawn."
    yield Paragraph(text, quiet=True)
    width, across = (215, 2) if building.envelope.lean_tos else (150, 3)
    last_drawn: dict[str, str] = {}
    for group in groups[:MOST_FRAMES_DRAWN]:
        frame, figures = group.first, []
        for name, load in frame.loads.items():
            if forces := applied_forces(building.graph, frame.width, load):
                drawing = load_diagram(building.graph, forces, system, width, bare=True)
                figures += [Figure(drawing, name)] * (drawing != last_drawn.get(name))
                last_drawn[name] = drawing
        yield Heading(f"{group.title}, carrying {exact(round(frame.width, 1), SPAN, system)}", 2)
        if len(group.numbers) > 1:
            text = f"Frame {frame.number} is drawn. The others have its loads, or those with front and back exchanged."
            yield Paragraph(text, quiet=True)
        yield from beside(*figures, across=across)


def _labels(zone: str, value: str) -> tuple[str, ...]:
    """A zone that its code names by a letter or a number keeps that name, even where its value does not fit."""
    value = value.replace("-", "−")
    return (f"{zone}: {value}", zone) if len(zone) <= 5 and not zone[0].islower() else (value,)
