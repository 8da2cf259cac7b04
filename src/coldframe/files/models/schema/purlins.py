"""[purlins]: one line of purlins or girts, and its loads."""

import re
from collections.abc import Mapping
from dataclasses import replace
from math import cos, isfinite, radians
from typing import Annotated, Literal

from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.table import ROTATION, Angle, Gap, Measured, Size, Span, Table, one_of
from coldframe.files.typed_values import BeforeValidator, Field
from coldframe.frames.loads import LineLoad, Load, PointLoad
from coldframe.kinds import LENGTH
from coldframe.purlins.line import (
    MAX_BRIDGING,
    MAX_SPANS,
    SAME_PLACE,
    Concentrated,
    Lap,
    LonePurlins,
    PurlinLine,
    PurlinLoad,
    Sheeting,
    Spread,
)
from coldframe.standards.bolts import Bolt, bolt
from coldframe.standards.protocol import Standard
from coldframe.standards.registry import AISI, ASNZS, EUROCODE

USUAL_BOLTS = {ASNZS: ("M12", "4.6"), AISI: ("1/2 in", "A307"), EUROCODE: ("M16", "8.8")}
LEAST_SHARES = {"live": 0.0, "snow": 0.5}  # on the spans that a pattern relieves
Rows = Annotated[int, Field(ge=0, le=MAX_BRIDGING)]


class PurlinBoltsTable(Table):
    size: str | None = None
    """The bolts' size. Default: M12 for AS/NZS 4600, 1/2 in for AISI S100, M16 for the Eurocode."""
    grade: Annotated[str, BeforeValidator(lambda grade: str(grade) if isinstance(grade, float) else grade)] | None = (
        None
    )
    """Their grade. Default: 4.6 for AS/NZS 4600, A307 for AISI S100, 8.8 for the Eurocode."""
    count: Annotated[int, Field(ge=2, le=8)] = 2
    """The number of bolts at each support, and at each end of a lap."""
    hole: Size | None = None
    """The diameter of each hole. Default: a standard hole."""
    washers: bool = True
    """Whether there are washers under both head and nut."""

    def build(self, standard: Standard) -> Bolt:
        size, grade = USUAL_BOLTS[standard.name]
        return bolt(self.size or size, self.grade or grade, self.hole, washers=self.washers)


class LineKeys(Table):
    """What a line is made of, wherever it stands."""

    section: str
    """A single channel or zed. The sheeting lies on its top flange."""
    end_section: str | None = None
    """The section in the first and last spans, where it differs."""
    continuity: Literal["simple", "lapped", "continuous"] | None = None
    """How the spans are joined. Default: lapped if there is a lap, otherwise simple. Continuous is one length over all
    supports."""
    lap: Size | None = None
    """The whole length of each lap, between its end bolts, centred on the support."""
    laps: Annotated[list[Size], Field(max_length=MAX_SPANS)] = []
    """In place of `lap`: one for each inner support."""
    bridging: Rows = 0
    """The number of rows of bridging in each span, evenly spaced."""
    end_bridging: Rows | None = None
    """That number in the first and last spans, where it differs."""
    overhangs: Annotated[list[Gap], Field(max_length=2)] = []
    """The lengths beyond the first support and the last."""
    sheeting: Literal["screwed", "clipped"] = "screwed"
    """How the sheeting is fixed to the outer flange."""
    sheet_thickness: Annotated[float, Measured(LENGTH, "mm", most=1.5)] = Sheeting.thickness
    """The thickness of the sheeting's steel. Default: 0.46 mm, or 0.42 mm on a building to AS/NZS 4600."""
    screw_spacing: Annotated[float, Measured(LENGTH, "mm", most=610)] = Sheeting.screw_spacing
    """The spacing of the sheeting's screws along the purlin. Default: 300 mm."""
    trough_width: Annotated[float, Measured(LENGTH, "mm", most=610)] = Sheeting.trough
    """The width of the sheeting's flat that is screwed. Default: 200 mm."""
    rotational_stiffness: Annotated[float, replace(ROTATION, most=1e8)] | None = None
    """The stiffness of the sheeting's hold on one metre of purlin, from tests. Default: by EN 1993-1-3."""
    bearing: Annotated[float, Measured(LENGTH, "mm", most=1000)] | None = None
    """The length over which the free flange rests on a support. Default: the web is bolted to a cleat."""
    bolts: PurlinBoltsTable | None = None
    """The bolts that fix the web to each cleat."""
    deflection_limit: str | None = None
    """A ratio such as "span/200". Default: span/150 on a roof, span/120 on a wall."""

    def line(self, spans: tuple[float, ...], use: Literal["roof", "wall"], context: Context) -> PurlinLine:
        inner, outer = context.section(self.section), context.section(self.end_section or self.section, "end_section")
        at_end = [span in (0, len(spans) - 1) for span in range(len(spans))]
        end_rows = self.bridging if self.end_bridging is None else self.end_bridging
        if len(self.overhangs) == 1:
            raise InputError('give two lengths, such as ["300 mm", "0 mm"]', "overhangs")
        bolts, laps = self.bolts or PurlinBoltsTable(), self.build_laps(len(spans))
        with within("bolts"):
            fastener = bolts.build(context.standard)
        return PurlinLine(
            spans=spans,
            sections=tuple(outer if is_end else inner for is_end in at_end),
            bolt=fastener,
            bolts=bolts.count,
            continuous=bool(laps) or self.continuity == "continuous",
            laps=laps,
            bridging=tuple(end_rows if is_end else self.bridging for is_end in at_end),
            overhangs=(self.overhangs[0], self.overhangs[1]) if self.overhangs else (0.0, 0.0),
            sheeting=self.build_sheeting(),
            bearing=self.bearing,
            use=use,
            deflection_limit=self.limit(),
        )

    def build_laps(self, spans: int) -> tuple[Lap, ...]:
        key, given = "laps" if self.laps else "lap", bool(self.laps) or self.lap is not None
        if self.laps and self.lap is not None:
            raise InputError("give `lap` or `laps`, not both", "laps")
        if self.continuity == "lapped" and not given:
            raise InputError('a lapped line needs the length of its laps, such as lap = "900 mm"', "lap")
        if given and self.continuity in ("simple", "continuous"):
            raise InputError(f"a {self.continuity} line has no laps", key)
        if given and spans == 1:
            raise InputError("a single span has no laps", key)
        if self.laps and len(self.laps) != spans - 1:
            raise InputError(f"give one for each inner support: {spans - 1}, not {len(self.laps)}", key)
        lengths = self.laps if self.lap is None else [self.lap] * (spans - 1)
        return tuple(Lap(length / 2, length / 2) for length in lengths)

    def build_sheeting(self) -> Sheeting:
        if self.sheet_thickness < 0.25:
            raise InputError("no sheeting is thinner than 0.25 mm; check the unit", "sheet_thickness")
        if self.screw_spacing < 50:
            raise InputError("screws stand 50 mm apart or more; check the unit", "screw_spacing")
        if self.trough_width < 10:
            raise InputError("no trough is narrower than 10 mm; check the unit", "trough_width")
        tested = None if self.rotational_stiffness is None else self.rotational_stiffness / 1000
        return Sheeting(self.sheeting, self.sheet_thickness, self.screw_spacing, self.trough_width, tested)

    def limit(self) -> float | None:
        return span_ratio(self.deflection_limit)


def span_ratio(limit: str | None) -> float | None:
    """A `deflection_limit`, as a share of the span."""
    if limit is None:
        return None
    if not (ratio := re.fullmatch(r"(?i)\s*(?:span|height|L)\s*/\s*([1-9]\d{0,4}(?:\.\d+)?)\s*", limit)):
        raise InputError(f'{limit[:40]!r} is no limit: write a ratio such as "span/150"', "deflection_limit")
    return 1 / float(ratio[1])


class _Placing(Table):
    spans: Annotated[list[Span], Field(min_length=1, max_length=MAX_SPANS)]
    """The distances between the supports' centres."""
    spacing: Span | None = None
    """The width of sheeting that the line carries, along the slope."""
    use: Literal["roof", "wall"] = "roof"
    """Purlins on a roof, or girts on a wall."""
    pitch: Angle = 0.0
    """The slope of the roof."""
    patterns: bool = True
    """On a continuous line, also take live load off some spans, and half of the snow."""


class PurlinsTable(LineKeys, _Placing):
    """A line by itself. Its loads are those of the file."""

    def build(self, loads: Mapping[str, Load], context: Context) -> LonePurlins:
        with within("purlins"):
            if self.use == "wall" and self.pitch:
                raise InputError("a wall has no pitch", "pitch")
            if self.pitch > radians(60):
                raise InputError("a roof slopes at 60° at most; check the unit", "pitch")
            line = self.line(tuple(self.spans), self.use, context)
        own = []
        for name, load in loads.items():
            with within(f"loads.{name}"):
                own.append(self._load(load, line))
        return LonePurlins(line, tuple(own), self.spacing, self.pitch)

    def _load(self, load: Load, line: PurlinLine) -> PurlinLoad:
        if load.pressures and self.spacing is None:
            raise InputError("a pressure needs the line's spacing: add `spacing` to [purlins]", "pressures")
        spread, points = [], []
        for key, items, width in (("lines", load.lines, 1.0), ("pressures", load.pressures, self.spacing or 0.0)):
            for number, item in enumerate(items, 1):
                with within(f"{key}[{number}]"):
                    spread.append(self._spread(item, width, line))
        for number, point in enumerate(load.points, 1):
            with within(f"points[{number}]"):
                points.append(self._point(point, line))
        weight = cos(self.pitch) if load.self_weight and self.use == "roof" else 0.0
        least = LEAST_SHARES.get(load.case.kind, 1.0) if self.patterns else 1.0
        return PurlinLoad(load.case, tuple(spread), tuple(points), weight, least)

    def _spread(self, load: LineLoad, width: float, line: PurlinLine) -> Spread:
        self._refuse_strays(load, "right")
        start, end = (
            load.start if isfinite(load.start) else line.ends[0],
            load.end if isfinite(load.end) else line.ends[1],
        )
        if min(end, line.ends[1]) <= max(start, line.ends[0]):
            raise InputError("no part of the line lies between `start` and `end`", "start")
        downs, inwards = (own if isinstance(own, tuple) else (own, own) for own in (load.down, load.inward))
        normal = cos(self.pitch) ** (2 if load.projected else 1)
        first, last = (width * (inward + down * normal) for down, inward in zip(downs, inwards, strict=True))
        return Spread(first, start, end, None if last == first else last)

    def _point(self, load: PointLoad, line: PurlinLine) -> Concentrated:
        self._refuse_strays(load, "right", "moment", "y")
        if load.x is not None and not line.ends[0] - SAME_PLACE <= load.x <= line.ends[1] + SAME_PLACE:
            raise InputError(f"{load.x / 1000:g} m is off the line", "x")
        return Concentrated(load.inward + load.down * cos(self.pitch), load.x)

    def _refuse_strays(self, load: LineLoad | PointLoad, *keys: str) -> None:
        if load.on is not None:
            one_of(load.on, ("purlins", "girts"), "on")
        for key in (*keys, *["down"] * (self.use == "wall")):
            if getattr(load, key):
                ways = "`inward`" if self.use == "wall" else "`inward` or `down`"
                raise InputError(f"a load on this line is {ways}, and is placed along it", key)
