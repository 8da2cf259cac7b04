"""A building's loads as rows of text, for the terminal and the report alike."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from math import degrees

from coldframe.actions.patches import Loading, Patch
from coldframe.buildings.building import Building, LoadsOnFrame
from coldframe.buildings.lengthwise import lengthwise
from coldframe.buildings.local_pressures import LocalRow
from coldframe.calculation import USER, Calculation
from coldframe.frames.graph import spoken
from coldframe.frames.loads import Load
from coldframe.kinds import FORCE, PRESSURE, SPAN, SURFACE_AREA
from coldframe.report.document.citations import cite
from coldframe.report.document.quantities import exact, figures, show, unit
from coldframe.report.document.table import Table
from coldframe.report.frames.frame_inputs import load_rows
from coldframe.standards.combinations import FACTORED_AS

OVERRIDDEN = "*"
_KINDS = {"live": "Imposed (live)", "internal": "Internal wind pressure", "wind": "External wind pressure"}
_STATES = {"either": "shut or open", "shut": "shut", "open": "always open"}


def codes(building: Building) -> list[str]:
    return list(dict.fromkeys(part.code for part in (building.wind, building.snow) if part)) or ["no site"]


def facts(building: Building, system: str) -> Iterator[tuple[str, str]]:
    def span(length: float) -> str:
        return exact(round(length, 1), SPAN, system)

    envelope, lengths = building.envelope, building.bays.lengths
    equal = max(lengths) - min(lengths) < 1
    bays = f"{len(lengths)} × {span(lengths[0])}" if equal else " + ".join(map(span, lengths))
    yield "Plan", f"{span(envelope.span)} span, {span(envelope.length)} long ({bays})"
    eaves = " and ".join(dict.fromkeys(map(span, (envelope.left_eaves, envelope.right_eaves))))
    roof = f"{'duo' if envelope.ridge else 'mono'}-pitch of {degrees(envelope.main_roofs[0].pitch):.3g}°"
    yield "Roof", f"{roof}; eaves at {eaves}" + f", ridge at {span(envelope.top)}" * bool(envelope.ridge)
    for own in envelope.lean_tos:
        drop = f", from {span(own.drop)} below the eaves" * (own.drop > 0.1)
        yield f"{own.side.capitalize()} lean-to", f"{span(own.span)} at {degrees(own.pitch):.3g}°{drop}"
    for number, own_opening in enumerate(envelope.openings, 1):
        (start, end), wall = own_opening.extent, own_opening.wall
        place = (
            f"{span(start)} from the front"
            if wall in ("left", "right")
            else f"{span(start - envelope.x[0])} from the left"
        )
        size = f"{span(end - start)} wide and {span(own_opening.height)} high"
        yield f"Opening {number}", f"{wall} wall, {place}; {size}; {_STATES[own_opening.state]} in a storm"
    if building.wind:
        yield "Wind", f"velocity pressure {show(building.wind.pressure.value, PRESSURE, system)}"
    if snow := building.snow:
        yield (
            "Snow",
            f"{show(snow.roof.value, PRESSURE, system)} on the roof, from {exact(snow.ground, PRESSURE, system)}",
        )


def step_table(calculations: Iterable[Calculation], system: str, shown: Container[tuple[str, ...]] = ()) -> Table:
    """Each step once, after those that it rests on, less the rows that have been `shown`."""
    rows: dict[tuple[str, ...], None] = {}

    def visit(step: Calculation) -> None:
        for item in step.inputs.values():
            if isinstance(item, Calculation):
                visit(item)
        rule = step.rule
        formula = (
            f"{rule.symbol} = {rule.formula}".replace("**", "^").replace(" * ", "·") if rule.formula else rule.symbol
        )
        plain = [
            f"{name} = {exact(value, step.input_kind(name), system)}"
            for name, value in step.inputs.items()
            if not isinstance(value, Calculation)
        ]
        source = "overridden" if is_overridden(step) else cite(rule.source)
        rows[rule.title, ", ".join((formula, *plain)), exact(step.value, rule.kind, system), source] = None

    for calculation in calculations:
        visit(calculation)
    return Table(("Step", "Working", "Value", "Source"), [row for row in rows if row not in shown])


def is_overridden(step: Calculation) -> bool:
    return step.rule.source is USER and bool(step.notes)


def coefficient_text(patch: Patch) -> str:
    """Empty where the pressure has no coefficient."""
    own = patch.coefficient
    return "" if own is None else f"{round(own.value, 2) + 0.0:.2f}" + OVERRIDDEN * is_overridden(own)


def surface_name(patch: Patch) -> str:
    return spoken(patch.surface.name).capitalize()


def _zones_by_surface(loading: Loading, system: str) -> dict[str, list[tuple[str, str, str]]]:
    """Each zone's name, coefficient and pressure. Surfaces whose zones are alike are named together."""
    by_surface: dict[str, dict[tuple[str, str, str], None]] = {}
    patches = [patch for patch in loading.patches if patch.zone != "none"]
    for patch in reversed(patches) if loading.wind_from in ("right", "back") else patches:  # from the windward edge
        row = patch.zone, coefficient_text(patch), show(patch.pressure.value + 0.0, PRESSURE, system)
        everywhere = "inside" if patch.zone == "inside" else "surfaces along the wind" * (patch.zone == "friction")
        by_surface.setdefault(everywhere or spoken(patch.surface.name), {})[row] = None
    alike: dict[frozenset[tuple[str, str, str]], list[str]] = {}
    for surface, zones in by_surface.items():
        alike.setdefault(frozenset(zones), []).append(surface)
    return {together(surfaces): list(by_surface[surfaces[0]]) for surfaces in alike.values()}


def together(surfaces: Sequence[str]) -> str:
    """Such as "Front and back walls"."""
    sides, kinds = zip(*(surface.partition(" ")[::2] for surface in surfaces), strict=True)
    if len(surfaces) > 1 and len(set(kinds)) == 1:
        return f"{', '.join(sides[:-1])} and {sides[-1]} {kinds[0]}s".capitalize()
    return ", ".join(surfaces).capitalize()


def zone_table(loading: Loading, system: str) -> Table:
    """Of one case."""
    rows: list[tuple[str, ...]] = [
        (surfaces * (number == 0), *zone)
        for surfaces, zones in _zones_by_surface(loading, system).items()
        for number, zone in enumerate(zones)
    ]
    return Table(("Surface", "Zone", "C", "Pressure"), rows)


def wind_table(building: Building, system: str) -> Table:
    """Every case, with a row for each surface."""
    rows: list[tuple[str, ...]] = []
    for loading in building.wind.loadings if building.wind else ():
        outward = " outward" * (loading.case.kind == "internal")
        for number, (surfaces, zones) in enumerate(_zones_by_surface(loading, system).items()):
            texts = (f"{zone} {value} ({pressure})" if value else pressure + outward for zone, value, pressure in zones)
            rows.append((loading.case.name * (number == 0), surfaces, "; ".join(texts)))
    return Table(("Load", "Surface", "Zones"), rows)


def snow_table(building: Building, system: str) -> Table:
    rows: list[tuple[str, ...]] = []
    for loading in building.snow.loadings if building.snow else ():
        for number, patch in enumerate(loading.patches):
            extent = "all over"
            if patch.width:
                shape = "level" if patch.taper[0] == patch.taper[1] else "falling to nothing"
                extent = f"{patch.zone} added, {shape} over {show(patch.width.value, SPAN, system)} from the upper edge"
            rows.append(
                (
                    loading.case.name * (number == 0),
                    surface_name(patch),
                    show(patch.pressure.value, PRESSURE, system),
                    extent,
                )
            )
    return Table(("Load", "Surface", "Pressure", "Extent"), rows)


def snow_summary(building: Building, system: str) -> Table:
    """A row for each case, and a column for each slope."""
    by_case: dict[str, dict[str, list[str]]] = {}
    for loading in building.snow.loadings if building.snow else ():
        for patch in loading.patches:
            text = show(patch.pressure.value, PRESSURE, system)
            if patch.width:
                shape = "" if patch.taper[0] == patch.taper[1] else " falling to nothing"
                text += f"{shape} over {show(patch.width.value, SPAN, system)} from the upper edge"
            by_case.setdefault(loading.case.name, {}).setdefault(surface_name(patch), []).append(text)
    slopes = list(dict.fromkeys(slope for own in by_case.values() for slope in own))
    rows = [(name, *(", plus ".join(own.get(slope, "–")) for slope in slopes)) for name, own in by_case.items()]
    return Table(("Load", *slopes), rows)


def lengthwise_table(building: Building, system: str) -> Table:
    """The cases that push the building along. An internal pressure pushes the two gables apart."""
    rows: list[tuple[str, ...]] = []
    for loading in building.wind.loadings if building.wind else ():
        own = lengthwise(loading)
        if loading.wind_from in ("front", "back"):
            forces = own.front.total, own.back.total, own.friction, own.on_bracing
            rows.append((loading.case.name, *(show(force + 0.0, FORCE, system) for force in forces)))
    return Table(("Load", "Front wall", "Back wall", "Friction", "On the bracing"), rows)


def local_table(local: Sequence[LocalRow], system: str) -> Table:
    """Surfaces with the same pressures share their rows."""
    by_surface: dict[str, list[tuple[str, ...]]] = {}
    for row in local:
        pressures = (show(own.value, PRESSURE, system) for own in row.pressures.values())
        zone = "all, inward" if row.sense == "pressure" else row.zone
        by_surface.setdefault(spoken(row.surface.name), []).append((zone, *pressures))
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for surface, zones in by_surface.items():
        alike.setdefault(tuple(zones), []).append(surface)
    rows = [
        (together(surfaces) * (number == 0), *zone)
        for own, surfaces in alike.items()
        for number, zone in enumerate(own)
    ]
    name, size = unit(SURFACE_AREA, system)
    areas = (f"{figures(area / size, 3)} {name}" for area in (local[0].pressures if local else ()))
    return Table(("Surface", "Zone", *areas), rows)


def frame_table(frame: LoadsOnFrame, system: str) -> Table:
    return action_table(frame.loads, system)


def action_table(loads: Mapping[str, Load], system: str) -> Table:
    rows: list[tuple[str, ...]] = [
        (name * (number == 0), *row)
        for name, load in loads.items()
        for number, row in enumerate(load_rows(load, system))
    ]
    return Table(("Load", "On", "Action"), rows)


def case_table(building: Building) -> Table:
    rows: list[tuple[str, ...]] = [
        (name, load.case.kind, building.titles[name]) for name, load in building.frames[0].loads.items()
    ]
    return Table(("Load", "Kind", "What it is"), rows)


def kind_table(building: Building, name: Callable[[str], str]) -> Table:
    """A row for each kind of load, with its symbol in the combinations and its cases, each by its `name`."""
    by_kind: dict[str, dict[str, list[str]]] = {}
    for own, load in building.frames[0].loads.items():
        family, _, case = (own, "", "") if own in building.typed_loads else name(own).partition(", ")
        by_kind.setdefault(load.case.kind, {}).setdefault(family, []).extend(filter(None, [case]))
    rows: list[tuple[str, ...]] = []
    for kind, families in by_kind.items():
        cases = (f"{family}: {'; '.join(own)}" if own else family for family, own in families.items())
        symbol = building.table.symbols.get(FACTORED_AS.get(kind, kind), "")
        rows.append((symbol, _KINDS.get(kind, kind.capitalize()), ". ".join(cases)))
    return Table(("Symbol", "Action", "Load cases"), rows)


def combination_table(building: Building, everything: bool) -> Table:
    """Without `everything`, each of the standard's rules with how many combinations it gives."""
    if everything:
        return Table(("Combination", "Limit state"), [(own.name, own.limit_state) for own in building.combinations])
    bracketed = [name for name in building.typed_loads if ")" in name]

    def rule(name: str) -> str:
        for load in bracketed:
            name = name.replace(load, "")
        return re.sub(r"(?<=\w)\([^)]*\)", "", name)

    counts = Counter(
        (own.name if own in building.typed_combinations else rule(own.name), own.limit_state)
        for own in building.combinations
    )
    return Table(("Combination", "Limit state", "Count"), [(*own, str(count)) for own, count in counts.items()])


def key_table(building: Building) -> Table:
    offered = sorted(building.overrides.offered.items())
    rows: list[tuple[str, ...]] = [(key, own.rule.title, figures(own.value, 3)) for key, own in offered]
    return Table(("Key", "Coefficient", "The code's"), rows)


def override_table(building: Building) -> Table:
    rows: list[tuple[str, ...]] = []
    for key, value in building.overrides.values.items():
        replaced = [own for known, own in building.overrides.offered.items() if f"{known}.".startswith(f"{key}.")]
        low, high = (figures(extreme(own.value for own in replaced), 3) for extreme in (min, max))
        rows.append((key, f"{value:g}", low if low == high else f"{low} to {high}", cite(replaced[0].rule.source)))
    return Table(("Key", "Typed", "In place of", "Source"), rows)
