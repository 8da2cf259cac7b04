"""Load cases as a table, each with its diagram."""

from collections.abc import Iterator
from typing import Any

from coldframe.actions.patches import Loading
from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import frame_groups
from coldframe.frames.graph import Graph
from coldframe.frames.loads import Load, applied_forces
from coldframe.kinds import PRESSURE, SPAN
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Columns, Figure, Heading, Paragraph, legible
from coldframe.report.document.html import fragment
from coldframe.report.document.quantities import exact, number, unit
from coldframe.report.frames.frame_drawings import load_diagram
from coldframe.report.frames.frame_inputs import load_rows
from coldframe.report.loads import load_tables
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.loads.loads_report import combining
from coldframe.report.loads.zone_drawings import Shaded, zone_map
from coldframe.web.tabs.parts import Part, View, choice, html, note

WIDTH = 190  # of a diagram, in pixels
MOST_ROWS = 6  # of a case's actions, until it is opened


def form_diagrams(model: Model) -> dict[str, str]:
    """Of each load that the file types, by its name."""
    if building := model.building:
        loads, graph, spacing = building.typed_loads, building.graph, max(building.bays.widths)
    elif frame := model.frame:
        loads, graph, spacing = {load.case.name: load for load in model.loads}, frame.graph, frame.spacing or 0.0
    else:
        return {}
    return {name: _diagram(graph, spacing, load, model.units, bare=False) for name, load in loads.items()}


def of_frame(model: Model) -> Iterator[Part]:
    assert model.frame is not None
    graph, spacing, system = model.frame.graph, model.frame.spacing or 0.0, model.units
    yield note(f"Unfactored. The diagrams are in {unit('line_load', system)[0]} of member, without its own weight.")
    yield {"loads": [_row(graph, spacing, load, system) for load in model.loads]}


def of_building(model: Model, building: Building, view: View) -> Iterator[Part]:
    system, groups = model.units, {group.name: group for group in frame_groups(building)}
    widest = max(groups.values(), key=lambda group: round(group.first.width))
    group = groups.get(view.frame, widest)
    frame = group.first
    yield choice("Loads on", {name: own.title for name, own in groups.items()}, group.name, "frame")
    yield note(
        f"Frame {frame.number} from the front, which carries {exact(round(frame.width, 1), SPAN, system)}. Unfactored, "
        f"in {unit('line_load', system)[0]} of member. The wind blows from all four sides, so each case has its mirror "
        "image here already. Click a case for all its actions, and for its zones on the building."
    )
    rows, names = [], LoadNames(building)
    for name, load in frame.loads.items():
        row: dict[str, Any] = _row(building.graph, frame.width, load, system) | {
            "words": legible(names.alone(name)),
            "title": legible(building.titles[name]),
        }
        if name == view.load:
            zones = _zones(building, loading, system) if (loading := building.loadings.get(name)) else ()
            named = Paragraph(f"In a combination of your own, this load is named {name}.", quiet=True)
            row["opened"] = fragment([*zones, named], styled=False)
        elif (more := len(row["actions"]) - MOST_ROWS) > 1:
            row["actions"][MOST_ROWS:] = [(f"and {more} more", "")]
        rows.append(row)
    yield {"loads": rows, "opens": True}
    rule, table = Paragraph(combining(building), quiet=True), load_tables.combination_table(building, everything=False)
    yield html([Heading("Combinations", 2), rule, *names.within([table])])


def _row(graph: Graph, spacing: float, load: Load, system: str) -> dict[str, Any]:
    case = load.case
    joins = f", with {' or '.join(case.acts_with)}" * bool(case.acts_with)
    return {
        "name": case.name,
        "words": legible(case.name),
        "title": legible(f"{case.kind.capitalize()}{joins}"),
        "diagram": _diagram(graph, spacing, load, system, bare=True),
        "actions": list(load_rows(load, system)),
    }


def _diagram(graph: Graph, spacing: float, load: Load, system: str, bare: bool) -> str:
    drawing = load_diagram(graph, applied_forces(graph, spacing, load), system, WIDTH, bare)
    return fragment([Figure(drawing)], styled=False)


def _zones(building: Building, loading: Loading, system: str) -> Iterator[Block]:
    name, size = unit(PRESSURE, system)
    patches = [patch for patch in loading.patches if patch.direction == "inward"]
    zones = [
        Shaded(own.surface, own.region, own.pressure.value, (number(own.pressure.value / size, 2).replace("-", "−"),))
        for own in patches
    ]
    table = load_tables.zone_table(loading, system)
    if loading.case.kind == "wind" and zones:
        caption = f"From above, with the walls folded out. Pressures are in {name}, positive inward."
        yield Columns(((Figure(zone_map(building, zones, loading.wind_from), caption),), (table,)))
    elif table.rows:
        yield table
