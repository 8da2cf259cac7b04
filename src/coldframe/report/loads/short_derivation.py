"""The derivation of a building's loads in a few pages: every coefficient, and the working of one of each kind."""

from collections.abc import Collection, Iterator, Sequence

from coldframe.actions.envelope import OPPOSITE, SIDES, Side
from coldframe.actions.patches import Loading
from coldframe.actions.wind import Wind
from coldframe.buildings.building import Building, LoadsOnFrame
from coldframe.buildings.local_pressures import LocalRow, areas_for
from coldframe.calculation import Source
from coldframe.checks.buildings.site_loads import SiteLoads
from coldframe.files.units import reworded
from coldframe.frames.loads import applied_forces
from coldframe.kinds import FORCE, PRESSURE, SPAN, SURFACE_AREA
from coldframe.report.document.blocks import Block, Columns, Figure, Heading, Paragraph, Table, beside, in_columns
from coldframe.report.document.quantities import exact, figures, show, unit
from coldframe.report.document.working import KEY, Workings
from coldframe.report.frames.frame_drawings import load_diagram
from coldframe.report.loads import load_tables, loads_report, steps
from coldframe.report.loads.direction_table import direction_table, other_factors
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.loads.zone_drawings import zone_map

LEAST_POINT = 0.4  # of a load's greatest point force: smaller ones would crowd a small drawing


def derivation(result: SiteLoads, workings: Workings) -> Iterator[Block]:
    building, system = result.building, workings.system
    worked = steps.derivation(building, every_zone=False)
    yield from (Heading("Loads"), Paragraph(KEY, quiet=True), *loads_report.overrides(building))
    yield from (Heading("Dead and imposed loads", 2), workings.of(*worked["Dead and imposed loads"]))
    if "Snow" in worked:
        yield from (Heading("Snow", 2), workings.of(*worked["Snow"]), load_tables.snow_summary(building, system))
    if wind := building.wind:
        yield from (Heading("Wind speed and velocity pressure", 2), workings.of(*worked["Velocity pressure"]))
        yield from _internal(wind, workings)
        yield from _external(building, wind, workings)
        yield from _local(building, wind, result.local, workings)
    if building.typed_loads:
        yield Heading("Further loads, as specified", 2)
        yield from (
            Paragraph("Each acts on every frame.", quiet=True),
            load_tables.action_table(building.typed_loads, system),
        )
    yield Heading("Load cases and combinations", 2)
    yield load_tables.kind_table(building, LoadNames(building).alone)
    yield Paragraph(loads_report.combining(building), quiet=True)
    yield from in_columns(load_tables.combination_table(building, everything=False).without("Limit state"), 3)


def _internal(wind: Wind, workings: Workings) -> Iterator[Block]:
    pressures = {own.case.name: own.patches[0].pressure for own in wind.loadings if own.case.kind == "internal"}
    extremes = (extreme(pressures.values(), key=lambda own: own.value) for extreme in (max, min))
    yield from (Heading("Internal pressure", 2), workings.of(*extremes))
    if len(pressures) <= 2:
        yield Paragraph("These are the cases “internal max” and “internal min”, positive outward.", True, closing=True)
        return
    text = "Those are the extremes of these cases, which are positive outward. Each acts with the winds that it names."
    rows: list[tuple[str, ...]] = [
        (name, show(own.value + 0.0, PRESSURE, workings.system)) for name, own in pressures.items()
    ]
    yield from (Paragraph(text, quiet=True), *in_columns(Table(("Load", "Pressure"), rows), 2))


def _external(building: Building, wind: Wind, workings: Workings) -> Iterator[Block]:
    system = workings.system
    patches = [patch for loading in wind.outside_loadings for patch in loading.patches if patch.zone != "none"]
    greatest = max((own for own in patches if own.direction == "inward"), key=lambda own: abs(own.pressure.value))
    sources = dict.fromkeys(workings.cite(patch.coefficient.rule.source) for patch in patches if patch.coefficient)
    code = workings.cite(Source(wind.code))
    clauses = sorted(source.removeprefix(f"{code}, ").removeprefix("ASCE 7, ") for source in sources)
    factored = any(
        other_factors(wind, own.wind_from, patch) != 1 for own in wind.outside_loadings for patch in own.patches
    )
    formula = "q K C, where K gathers the code's other factors for that zone" if factored else "q C"
    variants = dict.fromkeys(
        f" Case {own.case.name.rpartition('_')[2]} has {what}."
        for own in wind.outside_loadings
        if (what := own.title.partition(", ")[2])
    )
    numbered = [own.split()[1] for own in variants]
    yield Heading("External pressure", 2)
    yield Paragraph(
        f"The greatest is worked here. The others are p = {formula}. The coefficients C are from "
        f"{code}: {'; '.join(clauses)}. Pressures are in {unit(PRESSURE, system)[0]} and positive inward. "
        "Each drawing shows the roof from above with the walls folded out, with C of the first case. "
        "A zone's reach is measured from the windward face."
        + "".join(variants)
        * (len(set(numbered)) == len(numbered)),
        quiet=True,
    )
    yield workings.of(greatest.pressure, *[own.pressure for own in patches if own.zone == "friction"][:1])
    if further := steps.behind(own for own in wind.further_loadings() if own.case.kind == "wind"):
        yield workings.of(*further)
    by_side = {side: [own for own in wind.outside_loadings if own.wind_from == side] for side in SIDES}
    for side, loadings in by_side.items():
        mirrored = _zones(loadings, side) == _zones(by_side[OPPOSITE[side]], OPPOSITE[side])
        if mirrored and side in ("right", "back"):
            continue
        yield Heading(f"Wind from the {side}" + f", and mirrored from the {OPPOSITE[side]}" * mirrored, 3)
        drawing = Figure(zone_map(building, loads_report.shaded(loadings[0]), side, 205 - 40 * (len(loadings) // 3)))
        yield Columns(((drawing,), (direction_table(wind, loadings, system, factored),)), (1, 2.2 + len(loadings) // 3))
    yield Paragraph(loads_report.LENGTHWISE, quiet=True)
    yield load_tables.lengthwise_table(building, system)


def _zones(loadings: Sequence[Loading], side: Side) -> list[list[tuple[object, ...]]]:
    """Equal for two opposite winds that are each other's mirror images."""
    names = {side: "windward", OPPOSITE[side]: "leeward"}
    return [
        sorted(
            (
                names.get(own.surface.side, own.surface.side),
                own.surface.kind,
                own.zone,
                round(own.pressure.value, 12),
                round(own.surface.area(own.region)),
            )
            for own in loading.patches
        )
        for loading in loadings
    ]


def _local(building: Building, wind: Wind, rows: Sequence[LocalRow], workings: Workings) -> Iterator[Block]:
    system, area = workings.system, areas_for(wind)[1]
    worst: dict[tuple[str, str], dict[float, float]] = {}
    for row in sorted(rows, key=lambda row: (row.surface.kind != "roof", row.sense == "pressure")):
        key = "Roofs" if row.surface.kind == "roof" else "Walls", "inward" if row.sense == "pressure" else row.zone
        for own, pressure in row.pressures.items():
            worst.setdefault(key, {})[own] = max(worst.get(key, {}).get(own, 0.0), pressure.value, key=abs)
    name, size = unit(SURFACE_AREA, system)
    table = Table(
        ("Surface", "Zone", *(f"{figures(own / size, 3)} {name}" for own in rows[0].pressures)),
        [(*key, *(show(value, PRESSURE, system) for value in own.values())) for key, own in worst.items()],
    )
    greatest = min((row.pressures[area] for row in rows if row.surface.kind == "roof"), key=lambda own: own.value)
    text = f"{loads_report.LOCAL} The greatest suction on the roof is worked below."
    yield from (Heading("Local pressures", 2), Paragraph(text, quiet=True))
    yield Columns(((loads_report.local_map(building, wind, system, 310),), (table,)))
    yield workings.of(greatest)


def on_frame(building: Building, frame: LoadsOnFrame, names: Collection[str], system: str) -> Iterator[Block]:
    """The loads with those `names`, drawn on one frame."""
    yield Heading(f"Loads on frame {frame.number}", 2)
    forces = {
        name: applied_forces(building.graph, frame.width, load) for name, load in frame.loads.items() if name in names
    }
    text = (
        f"It carries {exact(round(frame.width, 1), SPAN, system)} of the roof. These are the loads of the combinations "
        f"that govern it, in {unit('line_load', system)[0]} of member, unfactored and without its own weight."
    )
    if any(force.is_point for own in forces.values() for force in own):
        text += (
            f" Point loads are red and in {unit(FORCE, system)[0]}, and the smaller ones are left to the full report. "
            "They come from the strips of cladding beyond the frame's axes, and from the roof's bracing."
        )
    yield Paragraph(text, quiet=True)
    if building.rim:
        yield Paragraph(reworded(building.rim.in_words, system), quiet=True)
    width = 165 if building.envelope.lean_tos else 140
    drawn = (
        Figure(load_diagram(building.graph, own, system, width, bare=True, least_point=LEAST_POINT), name)
        for name, own in forces.items()
        if own
    )
    yield from beside(*drawn, across=3)
