"""The loads on one purlin, girt, header, post or jamb, square to its cladding, and their combinations.

The wind is the envelope of the local pressures, inward and outward, and the snow that of every fall and drift.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import cos, floor, log10

from coldframe.actions.envelope import EVERYWHERE, SLIVER, Extent, Region, Surface, X, Y, Z
from coldframe.actions.patches import SENSES, Loading, Sense, Zone
from coldframe.actions.wind import LocalPressures, Wind
from coldframe.buildings.building import Building
from coldframe.buildings.gravity import SERVICES, SHEETING, SPREAD
from coldframe.buildings.layout import member_under
from coldframe.buildings.pieces.eaves import GUTTER
from coldframe.buildings.posts import Upright
from coldframe.buildings.rows import Row
from coldframe.buildings.walls import Rail
from coldframe.calculation import Calculation
from coldframe.frames.loads import applied_forces
from coldframe.materials import GRAVITY
from coldframe.purlins.line import Concentrated, PurlinLoad, Spread
from coldframe.standards.combinations import combine
from coldframe.standards.protocol import Combination, LoadCase

POINT, SNOW, EXCEPTIONAL = "point_load", "snow_envelope", "exceptional_snow"
WINDS: dict[Sense, str] = {"suction": "outward", "pressure": "inward"}
LEAST_LIVE, LEAST_SNOW = 0.0, 0.5  # the shares on the spans that a pattern relieves
SQUARE_METRE = 1e6
# To a tenfold area. The coefficients vary with its logarithm, and one step changes them by about 2% at most.
AREA_STEPS = {"roof": 40, "side wall": 10, "gable": 10}
DIGITS = 6  # of a load in N/mm, so that members which are loaded alike compare as equal


@dataclass(frozen=True, eq=False)
class MemberLoads:
    loads: tuple[PurlinLoad, ...]
    pressures: tuple[Calculation, ...]  # the local wind pressures that they rest on


def on_row(building: Building, row: Row, run: range) -> MemberLoads:
    """On one line of a row. Distances run from its first support."""
    surface, frames = row.surface, building.bays.frames
    across = Region(x=row.band) if surface.kind == "roof" else Region(y=row.band)
    strips = [across._replace(z=(frames[bay], frames[bay + 1])) for bay in run]
    wind = _wind(building, surface, strips, Z, frames[run.start])
    width = (row.band[1] - row.band[0]) / (cos(surface.pitch) if surface.kind == "roof" else 1)
    gravity = _gravity(building, row, run, width) if surface.kind == "roof" else ()
    return replace(wind, loads=(*gravity, *wind.loads, *_typed(building, surface, row.band, width)))


def on_rail(building: Building, rail: Rail) -> MemberLoads:
    """A raking girt takes its load on plan as if it were on its whole length."""
    wall, along = rail.surface, (rail.start[0], rail.end[0])
    strip = Region(x=along, y=rail.band) if wall.kind == "gable" else Region(y=rail.band, z=along)
    wind = _wind(
        building, wall, [strip], X if wall.kind == "gable" else Z, along[0], rail.length / (along[1] - along[0])
    )
    return replace(wind, loads=(*wind.loads, *_typed(building, wall, rail.band, rail.band[1] - rail.band[0])))


def on_upright(building: Building, upright: Upright) -> MemberLoads:
    """What lies on a post's strip above its head is put on the head. A corner post's strip takes in the rim."""
    wall, heights = upright.surface, (0.0, upright.height)
    strip = Region(x=upright.strip, y=heights) if wall.kind == "gable" else Region(y=heights, z=upright.strip)
    wind, width = _wind(building, wall, [strip], Y, 0.0), upright.strip[1] - upright.strip[0]
    over = wall.area(Region(x=upright.strip, y=(upright.height, wall.bounds.y[1]))) * (upright.kind == "post")
    rim = building.rim if upright.kind == "post" else None
    wider = 1 + rim.beside(wall, upright.strip) / width if rim else 1.0
    over += width * rim.above if rim else 0.0

    def with_rim(load: PurlinLoad) -> PurlinLoad:
        spread = tuple(replace(own, inward=wider * own.inward) for own in load.spread)
        return replace(load, spread=spread, points=(Concentrated(spread[-1].inward / width * over, upright.height),))

    loads = tuple(with_rim(load) if load.spread else load for load in wind.loads)
    return replace(wind, loads=(*loads, *_typed(building, wall, heights, width)))


def _gravity(building: Building, row: Row, run: range, width: float) -> Iterator[PurlinLoad]:
    roof, normal, on_plan = building.roof, cos(row.surface.pitch), row.band[1] - row.band[0]
    lines = building.purlins
    assert lines is not None
    rows = max(lines.bridging, lines.end_bridging or 0)
    bridging = GRAVITY * lines.bridge.mass * rows / min(building.bays.lengths) if lines.bridge else 0.0
    yield PurlinLoad(
        LoadCase(SHEETING, "dead"), (_spread((roof.sheeting.value + bridging) * width * normal),), (), normal
    )
    if hung := (roof.services.value * width if roof.services else 0.0) + GUTTER * (row.inward > 0):
        yield PurlinLoad(LoadCase(SERVICES, "services"), (_spread(hung * normal),))
    span = min(building.bays.lengths[run.start : run.stop])
    imposed = roof.imposed.spread(on_plan * span, row.surface.pitch).value * on_plan * normal
    yield PurlinLoad(LoadCase(SPREAD, "live"), (_spread(imposed),), least_share=LEAST_LIVE)
    if roof.imposed.point.value:
        yield PurlinLoad(LoadCase(POINT, "live", 1.0), points=(Concentrated(roof.imposed.point.value * normal),))
    falls = building.snow.loadings if building.snow else []
    for name, accidental in ((SNOW, False), (EXCEPTIONAL, True)):
        own = [loading for loading in falls if loading.accidental == accidental]
        if heaviest := _heaviest_snow(own, row):
            case = LoadCase(name, "snow", own[0].case.service_factor)
            yield PurlinLoad(case, (_spread(heaviest * normal),), least_share=LEAST_SNOW)


def _heaviest_snow(loadings: Sequence[Loading], row: Row) -> float:
    """For each length of the row: the worst fall, with every drift that may join it."""
    on_row = {loading.case: _on_plan(loading, row) for loading in loadings}
    drifts = {case: load for case, load in on_row.items() if case.kind == "drift"}
    falls = (
        load + sum(more for drift, more in drifts.items() if not drift.acts_with or case.name in drift.acts_with)
        for case, load in on_row.items()
        if case.kind == "snow"
    )
    return max(falls, default=0.0)


def _on_plan(loading: Loading, row: Row) -> float:
    total = 0.0
    for patch in (own for own in loading.patches if own.surface is row.surface):
        (left, right), (first, last) = patch.region.x, patch.taper
        if (end := min(right, row.band[1])) > (start := max(left, row.band[0])):
            share = first + (last - first) * ((start + end) / 2 - left) / (right - left)
            total += patch.pressure.value * share * (end - start)
    return total


def _typed(building: Building, surface: Surface, band: Extent, width: float) -> Iterator[PurlinLoad]:
    """The file's own pressures, at their mean over the band. Its line loads and point loads act on the frames alone."""
    if surface.kind == "gable":
        return
    graph = building.graph
    axis, along = graph.axis(member_under(building.envelope, surface)), X if surface.kind == "roof" else Y
    low, high = sorted((edge - axis.start[along]) / axis.direction[along] for edge in band)
    for load in (own for own in building.typed_loads.values() if own.pressures):
        total = 0.0
        for force in applied_forces(graph, 1.0, replace(load, points=(), lines=())):
            if graph.axes[force.member] is axis and (end := min(high, force.end)) > (start := max(low, force.start)):
                right, up = force.at((start + end) / 2)
                total += (right * axis.direction[1] - up * axis.direction[0]) * (end - start)
        least = {"live": LEAST_LIVE, "snow": LEAST_SNOW}.get(load.case.kind, 1.0)
        yield PurlinLoad(replace(load.case, acts_with=()), (_spread(total / (high - low) * width),), least_share=least)


def _spread(inward: float, *extent: float) -> Spread:
    return Spread(round(inward, DIGITS), *(round(edge, 2) for edge in extent))


def _wind(
    building: Building, surface: Surface, strips: Sequence[Region], axis: int, origin: float, stretch: float = 1.0
) -> MemberLoads:
    """`strips` are those of the member's spans, which run along `axis` from `origin`."""
    if (wind := building.wind) is None:
        return MemberLoads((), ())
    service = wind.local_service_factor
    local, loads, pressures = [_local(building, wind, surface, own, axis) for own in strips], [], []
    for sense in SENSES:
        steps: list[list[float]] = []
        for strip, own in zip(strips, local, strict=True):
            zones = _within(getattr(own, sense), strip, surface)
            pressures += [zone.value for zone in zones]
            for start, end, load in _steps(zones, surface, axis):
                if steps and abs(steps[-1][2] - load) < 10**-DIGITS:
                    steps[-1][1] = end
                else:
                    steps.append([start, end, load])
        spread = (_spread(load, (start - origin) * stretch, (end - origin) * stretch) for start, end, load in steps)
        loads.append(PurlinLoad(LoadCase(WINDS[sense], "wind", service), tuple(spread)))
    return MemberLoads(tuple(loads), tuple(dict.fromkeys(pressures)))


def _local(building: Building, wind: Wind, surface: Surface, strip: Region, axis: int) -> LocalPressures:
    """Areas are rounded down, which is on the safe side and lets members share their zones."""
    area = wind.effective_area(surface.area(strip) or 1.0, strip[axis][1] - strip[axis][0])
    if wind.has_local_patches:
        key = surface, round(area, 2), strip
    else:
        steps = AREA_STEPS[surface.kind]
        key = surface, SQUARE_METRE * 10 ** (floor(steps * log10(area / SQUARE_METRE) + 1e-9) / steps), EVERYWHERE
    if key not in building.known:
        building.known[key] = wind.on_cladding(*key)
    return building.known[key]


def _within(zones: Sequence[Zone], strip: Region, surface: Surface) -> list[Zone]:
    parts = (Zone(name, region.overlap(strip), value) for name, region, value in zones)
    return [own for own in parts if all(own.region[axis][1] - own.region[axis][0] > SLIVER for axis in surface.axes)]


def _steps(zones: Sequence[Zone], surface: Surface, axis: int) -> Iterator[tuple[float, float, float]]:
    """From, to, and the force on each length. A strip of a gable is taken at its whole width, even under the rake."""
    across = next(own for own in surface.axes if own != axis)
    slope = cos(surface.pitch) if surface.kind == "roof" else 1.0
    for start, end in pairwise(sorted({edge for zone in zones for edge in zone.region[axis]})):
        here = (zone for zone in zones if zone.region[axis][0] < (start + end) / 2 < zone.region[axis][1])
        if end - start > SLIVER:
            yield (
                start,
                end,
                sum(own.value.value * (own.region[across][1] - own.region[across][0]) for own in here) / slope,
            )


def member_combinations(building: Building, loads: Sequence[PurlinLoad]) -> tuple[Combination, ...]:
    cases = tuple(load.case for load in loads)
    if (key := ("members", *cases, *(own.name for own in building.typed_combinations))) not in building.known:
        found = {(own.limit_state, *own.factors.items()): own for own in reversed([*_combinations(building, cases)])}
        building.known[key] = tuple(reversed(found.values()))
    return building.known[key]


def _combinations(building: Building, cases: Sequence[LoadCase]) -> Iterator[Combination]:
    """As the frames': the point load acts with the dead load alone, and so does an exceptional fall of snow."""
    table, names = building.table, {case.name for case in cases}
    dead = [case for case in cases if case.kind in ("dead", "services")]
    usual = tuple(case for case in cases if case.name not in (POINT, EXCEPTIONAL) and case.kind != "other")
    downward = {case.name for case in cases if case.kind in ("live", "snow", "drift")}
    # An outward wind and a load on the roof relieve each other, and each also acts without the other.
    each = combine(table, usual)
    alone = {name for own in each if not own.factors.keys() & downward for name in own.factors}
    yield from (
        own for own in each if not (WINDS["suction"] in own.factors.keys() & alone and own.factors.keys() & downward)
    )
    if POINT in names:
        ultimate, service = (
            [row for row in rows if row.keys() == {"dead", "live"}] for rows in (table.ultimate, table.service)
        )
        point = next(case for case in cases if case.name == POINT)
        yield from combine(replace(table, ultimate=ultimate, service=service), (*dead, point), always_named=[POINT])
    if EXCEPTIONAL in names:
        factors = dict.fromkeys((*(case.name for case in dead), EXCEPTIONAL), 1.0)
        yield Combination(f"{table.symbols['dead']} + {table.symbols['snow']} (accidental)", "ultimate", factors)
    for typed in building.typed_combinations:
        yield from _as_typed(building, typed, names)


def _as_typed(building: Building, typed: Combination, names: set[str]) -> Iterator[Combination]:
    """The envelopes stand in for the site's own winds and snows."""
    factors, wind = {name: factor for name, factor in typed.factors.items() if name in names}, 0.0
    for name, factor in typed.factors.items():
        kind = building.loadings[name].case.kind if name in building.loadings else ""
        wind = max(wind, factor * (kind in ("wind", "internal")))
        envelope = (
            SNOW if kind in ("snow", "drift") else POINT if name not in names and name.startswith("point_") else ""
        )
        if envelope in names:
            factors[envelope] = max(factors.get(envelope, 0.0), factor)
    if wind and building.wind:
        yield from (
            Combination(f"{typed.name}, {way}", typed.limit_state, factors | {way: wind}) for way in WINDS.values()
        )
    elif factors:
        yield replace(typed, factors=factors)
