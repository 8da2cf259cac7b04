"""The spans and the load behind the forces in a purlin, girt, header, post or jamb, so that a checker can find them."""

from collections.abc import Iterator
from math import cos

import numpy as np

from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.checks.findings import Check
from coldframe.checks.purlins.line import LineResult
from coldframe.kinds import FORCE, MOMENT, PRESSURE, SPAN
from coldframe.report.document.blocks import Block, Figure, Paragraph
from coldframe.report.document.quantities import exact, show, unit
from coldframe.report.purlins.line_drawings import diagram

CONCENTRATED = 5  # times the mean: a peak such as a jamb's on its header, which is no pressure
LEAST_DRAWN = 2  # spans: the moment in one needs no diagram


def introduction(result: BuildingVerdict, check: Check, system: str, drawn: bool) -> Iterator[Block]:
    """Nothing, for a check of anything else."""
    if (item := result.items.get(check.place)) is None:
        return
    sentences, figures = list[str](), list[Figure]()
    if item.line:
        sentences += _line(item.line, check, system)
        figures = list(_moments(item.line, check, system)) if drawn else []
    building, walls = result.building, result.building.walls
    rows = (row for surface in building.envelope.surfaces.values() for row in building.rows(surface))
    if row := next((own for own in rows if check.place in map(own.place, own.runs)), None):
        width = (row.band[1] - row.band[0]) / (cos(row.surface.pitch) if row.kind == "purlin" else 1)
        sentences.insert(1, f"It carries {show(width, SPAN, system)} of sheeting.")
    if upright := next((own for own in (*walls.posts, *walls.jambs) if own.name == check.place), None):
        width = upright.strip[1] - upright.strip[0]
        height, carried = (show(length, SPAN, system) for length in (upright.height, width))
        sentences.append(f"It is a simple span of {height}, and carries a width of {carried}.")
    if pressures := [own.value for own in item.pressures]:
        low, high = (show(extreme(pressures), PRESSURE, system).replace("-", "−") for extreme in (min, max))
        sentences.append(f"The local wind pressures on it run from {low} to {high}, positive inward.")
    if sentences:
        yield Paragraph(" ".join(sentences), quiet=True)
    yield from figures


def _line(result: LineResult, check: Check, system: str) -> Iterator[str]:
    line = result.line
    lengths = dict.fromkeys(exact(round(span), SPAN, system) for span in line.spans)
    kind = "lapped" if line.laps else "continuous" if line.continuous and len(line.spans) > 1 else "simple"
    yield f"It has {len(line.spans)} {kind} span{'s' * (len(line.spans) > 1)} of {' and '.join(lengths)}."
    for state in result.states.values():
        for row in (row for row, case in enumerate(state.cases) if case.name == check.combination):
            spread, point = state.forces.loading.spread[row], state.forces.loading.points[row].sum()
            mean = float(np.average(spread, weights=state.forces.mesh.lengths))
            peak, way = float(np.abs(spread).max()), "inward" if mean > 0 else "outward"
            load = f"{show(abs(mean), 'line_load', system)} {way}"
            if peak > CONCENTRATED * abs(mean):
                load += " on average, some of it concentrated"
            elif peak > 1.01 * abs(mean):
                load += f" on average and {show(peak, 'line_load', system)} at most"
            yield (
                f"In this combination its load is {load}"
                + f", with {show(point, FORCE, system)} at a point" * bool(point)
                + "."
            )


def _moments(result: LineResult, check: Check, system: str) -> Iterator[Figure]:
    state = result.states.get("ultimate")
    if state is None or len(result.line.spans) < LEAST_DRAWN:
        return
    for row in (row for row, case in enumerate(state.cases) if case.name == check.combination):
        forces = state.forces
        drawing = diagram(result.line, forces.mesh.stations, [forces.moment[row]], MOMENT, system, "Bending moment", 44)
        yield Figure(
            drawing, f"Bending moment ({unit(MOMENT, system)[0]}), positive where it compresses the sheeted flange"
        )
