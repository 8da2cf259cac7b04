"""The wind's cases from one direction in one table, with a coefficient and a pressure for each zone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from coldframe.actions.envelope import Envelope, Side
from coldframe.actions.patches import Loading, Patch
from coldframe.actions.wind import Wind
from coldframe.frames.graph import spoken
from coldframe.kinds import PRESSURE, SPAN
from coldframe.report.document.quantities import unit
from coldframe.report.document.table import Table
from coldframe.report.loads.load_tables import coefficient_text, together


class ZoneRow(NamedTuple):
    surface: str
    zone: str
    reach: str  # from the windward edge; empty where the surface is square to the wind
    figures: tuple[str, str]  # the coefficient and the pressure
    factor: str


def other_factors(wind: Wind, side: Side | None, patch: Patch) -> float:
    """A zone's pressure over the velocity pressure and its coefficient, to three decimals."""
    if side is None or patch.coefficient is None or abs(patch.coefficient.value) < 1e-9:
        return 1.0
    return round(float(patch.pressure.value / (wind.velocity_pressure(side).value * patch.coefficient.value)), 3)


def direction_table(wind: Wind, loadings: Sequence[Loading], system: str, factored: bool) -> Table:
    """If `factored`, it has a column for the `other_factors`."""
    by_surface: dict[str, dict[tuple[str, ...], list[str]]] = {}
    for number, loading in enumerate(loadings):
        for row in _zones(wind, loading, system):
            empty = [row.factor] * factored + ["–"] * 2 * len(loadings)
            cells = by_surface.setdefault(row.surface, {}).setdefault((row.zone, row.reach), empty)
            cells[factored + 2 * number : factored + 2 * number + 2] = row.figures
            if factored and row.factor != "–":
                cells[0] = row.factor if cells[0] in ("–", row.factor) else "varies"
    alike: dict[frozenset[tuple[str, ...]], list[str]] = {}
    for surface, zones in by_surface.items():
        alike.setdefault(frozenset((*zone, *cells) for zone, cells in zones.items()), []).append(surface)
    rows: list[tuple[str, ...]] = [
        (together(surfaces) * (number == 0), *zone, *cells)
        for surfaces in alike.values()
        for number, (zone, cells) in enumerate(by_surface[surfaces[0]].items())
    ]
    first = "Surface", "Zone", f"Reach ({unit(SPAN, system)[0]})", *["K"] * factored
    groups = (("", len(first)), *((f"Case {number}", 2) for number in range(1, len(loadings) + 1)))
    return Table((*first, *("C", "p") * len(loadings)), rows, groups if len(loadings) > 1 else ())


def _zones(wind: Wind, loading: Loading, system: str) -> Iterator[ZoneRow]:
    """From the windward edge. The patches of one zone that have the same pressure share a row."""
    length, pressure, decimals = unit(SPAN, system)[1], unit(PRESSURE, system)[1], 3 if system == "si" else 1
    envelope, reaches = wind.envelope, dict[ZoneRow, list[float]]()
    for patch in sorted(loading.patches, key=lambda own: (own.zone == "friction", _reach(envelope, loading, own))):
        if patch.zone != "none":
            surface = "surfaces along the wind" if patch.zone == "friction" else spoken(patch.surface.name)
            figures = coefficient_text(patch), f"{round(patch.pressure.value / pressure, decimals) + 0.0:.{decimals}f}"
            factor = f"{other_factors(wind, loading.wind_from, patch):.3f}" if patch.pressure.value else "–"
            reaches.setdefault(ZoneRow(surface, patch.zone, "", figures, factor), []).extend(
                _reach(envelope, loading, patch)
            )
    met: set[tuple[str, ...]] = set()
    for row, ends in reaches.items():
        low, high = (f"{round(extreme(ends) / length, 1) + 0.0:g}" for extreme in (min, max))
        row = row._replace(reach=f"{low}–{high}" * (low != high))
        while row[:3] in met:  # a zone has two values side by side where two rules meet in it
            row = row._replace(zone=f"{row.zone}′")
        met.add(row[:3])
        yield row


def _reach(envelope: Envelope, loading: Loading, patch: Patch) -> tuple[float, float]:
    """How far downwind of the building's windward face a patch starts and ends."""
    along_ridge = loading.wind_from in ("front", "back")
    first, last = (0.0, envelope.length) if along_ridge else envelope.x
    places = [corner[2 if along_ridge else 0] for corner in patch.surface.corners(patch.region)]
    distances = [place - first if loading.wind_from in ("front", "left") else last - place for place in places]
    return min(distances), max(distances)
