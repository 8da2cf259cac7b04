"""The purlins, and the girts and headers of the side walls: everything that runs past the frames' outer flanges."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from coldframe.buildings.rows import Row
from coldframe.buildings.sizes import Doors, Lines
from coldframe.buildings.walls import Rail
from coldframe.joints.cleats.angle import AngleCleat
from coldframe.joints.joint import GAP
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.takeoff.buildings.site import Site, on_limb, outward_of, view_of
from coldframe.takeoff.buildings.stations import Station, Stations
from coldframe.takeoff.buildings.webs import Web, bolt_levels
from coldframe.takeoff.frames.framing import in_plane
from coldframe.takeoff.parts.assembly import Problem
from coldframe.takeoff.parts.pieces import GIRT, HEADER, PURLIN, Kind, Where
from coldframe.takeoff.parts.space import ALONG, placed

NESTED = "Its ends nest in a lap. Order it with one flange broad and one narrow, and turn every second length over."


@dataclass(eq=False)
class Span:
    """One length. It passes `frames`, and may have ends that no frame holds."""

    web: Web
    kind: Kind
    cleat: AngleCleat
    frames: list[int]
    where: Where
    laps: dict[int, float] = field(default_factory=dict)  # their whole lengths, by frame
    stands_back: float = 0.0  # from its cleats, since every second length of a lapped line lies behind its neighbours

    def levels(self) -> list[float]:
        """Of its bolts, along its outward direction."""
        cleat = self.cleat
        return bolt_levels(self.web.for_bolts(cleat.bolt), self.web.level, cleat.count, cleat.pitch, cleat.bolt)


@dataclass(eq=False)
class Crossing:
    """Where one or two spans are bolted to one cleat of a frame."""

    frame: int
    stations: Stations
    station: Station
    spans: list[Span] = field(default_factory=list)
    bolts_at: dict[Span, float] = field(default_factory=dict)  # the y of each one's line of bolts

    @property
    def butts(self) -> bool:
        return len(self.spans) == 2 and self.frame not in self.spans[0].laps


@dataclass(eq=False)
class Cladding:
    """Of one roof or side wall."""

    site: Site
    stations: Stations
    lines: Lines
    crossings: dict[tuple[int, float, int], Crossing] = field(default_factory=dict)
    in_rows: dict[tuple[int, int], Span] = field(default_factory=dict)  # by the row's number and the bay
    rails: dict[str, Span] = field(default_factory=dict)

    def set_out(self) -> None:
        """Each span from frame to frame, or to a jamb. `place` cuts them to length."""
        building, surface = self.site.building, self.stations.surface
        for row in building.rows(surface):
            for run in row.runs:
                self._set_out_run(row, run)
        for rail in (own for own in (*building.walls.headers, *building.walls.girts) if own.surface is surface):
            self._set_out_rail(rail, building.doors if rail.kind == "header" and building.doors else self.lines)
        for crossing in self.crossings.values():
            self._cut_at(crossing)

    def place(self) -> None:
        assembly, before = self.site.assembly, None
        for span in dict.fromkeys((*self.in_rows.values(), *self.rails.values())):
            lapped = before if before and span.frames[:1] and span.frames[0] in span.laps else None
            span.web.add(
                assembly, span.kind, span.where, [NESTED] * bool(span.laps), lapped.web.pieces if lapped else ()
            )
            if lapped:
                self._bolt_lap(lapped, span)
            before = span

    def _set_out_run(self, row: Row, run: range) -> None:
        lines, station, surface = self.lines, self.stations.of_row(row), self.stations.surface
        laps = dict(zip(run[1:], lines.laps(run), strict=False))
        kind = PURLIN if row.kind == "purlin" else GIRT
        where = Where(f"{row.kind}s", (view_of(surface),), (f"{row.kind}s",))
        if laps and anatomy(lines.section).family != "zed":
            self.site.assembly.note(Problem(where, "channels cannot nest in a lap; use zeds, or no laps"))
        step = max(lines.section.thickness, lines.section_in(True).thickness) if laps else 0.0
        for bays in [run] if lines.continuous and not laps else [range(bay, bay + 1) for bay in run]:
            section = lines.section_in(bays.start == run.start or bays.stop == run.stop)
            frames = list(range(bays.start, bays.stop + 1))
            ends = [self.site.framings[frame].y for frame in (bays.start, bays.stop)]
            web = self._web(station, section, *ends)
            if laps:  # the face of each web that is toward the cleat stays put, or stands one thickness back
                back = step - section.thickness if bays.start % 2 == 0 else -section.thickness
                web.start, web.end = web.start + web.opens * back, web.end + web.opens * back
            own_laps = {frame: laps[frame] for frame in frames if frame in laps}
            span = Span(web, kind, self._cleat(lines, section, station), frames, where, own_laps)
            span.stands_back = step * (bays.start % 2)
            self.in_rows |= {(row.number, bay): span for bay in bays}
            self._cross(span, station)

    def _set_out_rail(self, rail: Rail, sizes: Lines | Doors) -> None:
        station, header = self.stations.of_rail(rail), rail.kind == "header"
        frames = [int(name.split(".")[0].split("_")[1]) - 1 for name in rail.supports if name.startswith("frame_")]
        where = Where(f"{rail.kind}s", (view_of(rail.surface),), (rail.name, "headers" if header else "girts"))
        web = self._web(station, station.section, rail.start[0], rail.end[0])
        cleat = self._cleat(sizes, station.section, station)
        self.rails[rail.name] = Span(web, HEADER if header else GIRT, cleat, frames, where)
        self._cross(self.rails[rail.name], station)

    def _cleat(self, sizes: Lines | Doors, section: Section, station: Station) -> AngleCleat:
        passing = self.stations.limb.section_at(station.distance).depth
        return AngleCleat(sizes.cleat, sizes.bolt, sizes.bolts, section.depth, passing)

    def _web(self, station: Station, section: Section, start: float, end: float) -> Web:
        limb, surface = self.stations.limb, self.stations.surface
        point = in_plane(on_limb(limb, station.distance, self.site.offset(surface) - section.depth / 2))
        opens = in_plane(limb.direction) * station.opens
        return Web(section, point + ALONG * start, point + ALONG * end, outward_of(surface), opens)

    def _cross(self, span: Span, station: Station) -> None:
        for frame in span.frames:
            key = frame, round(station.distance), station.cleat_side
            self.crossings.setdefault(key, Crossing(frame, self.stations, station)).spans.append(span)

    def _cut_at(self, crossing: Crossing) -> None:
        """A span stops just past its bolts, or past those of its lap, or at the face of a gable."""
        site, name, frame = self.site, self.stations.limb.name, crossing.frame
        plane, layer = site.framings[frame].y, site.layers.of_cleat(name)
        splices = (own for own in site.layers.set_out.splices if name in own.limbs)
        heel = max(layer.side * own.offset for own in (layer, *(site.layers.of_cleat(name, own) for own in splices)))
        for span in crossing.spans:
            cleat, web = span.cleat, span.web
            way = 0 if frame in span.frames[1:-1] else -1 if abs(web.start[1] - plane) < abs(web.end[1] - plane) else 1
            if crossing.butts:  # the span that ends here stays on its own side of the cleat
                middle = plane + layer.offset + layer.side * site.layers.cleat / 2
                bolts = middle - way * (GAP / 2 + cleat.edge + heel - layer.side * layer.offset)
            else:
                bolts = plane + layer.side * (heel + cleat.edge + site.layers.cleat)
            crossing.bolts_at[span] = bolts
            end = bolts + way * (span.laps.get(frame, 0.0) / 2 + cleat.edge)
            if frame in (0, len(site.framings) - 1):
                end = plane + way * site.offset(site.building.envelope.wall("back" if frame else "front"))
            if way:
                point = web.start + ALONG * (end - web.start[1])
                web.start, web.end = (point, web.end) if way < 0 else (web.start, point)

    def _bolt_lap(self, first: Span, second: Span) -> None:
        frame, web = second.frames[0], second.web
        middle = next(
            own.bolts_at[second] for own in self.crossings.values() if own.frame == frame and second in own.spans
        )
        face = placed(web.start + ALONG * (middle - web.start[1]), ALONG, web.outward)
        shallower = min(first, second, key=lambda span: span.web.section.depth)
        where = Where(f"laps of {second.where.use}", second.where.views)
        holes = [(end * second.laps[frame], level - web.level) for end in (-0.5, 0.5) for level in shallower.levels()]
        with self.site.assembly.detail(f"Lap of {second.where.use}", face):
            self.site.assembly.bolt(second.cleat.bolt, face, holes, [*first.web.pieces, *web.pieces], where)

    def neighbours(self) -> Iterator[tuple[Row, Row]]:
        return pairwise(self.site.building.rows(self.stations.surface))
