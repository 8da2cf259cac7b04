"""Purlins and girts: their section, spacing, laps and bridging."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import ClassVar

from coldframe.buildings.building import Building
from coldframe.buildings.sizes import Lines
from coldframe.checks.findings import Check
from coldframe.checks.purlins.bending import LEAST_LAP
from coldframe.files.models.schema.buildings.parts import BuildingPurlinsTable, EndGirtsTable, LinesTable
from coldframe.files.units import quantity
from coldframe.kinds import LENGTH
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import Table, overlaid
from coldframe.sizing.buildings.parts import cleats
from coldframe.sizing.buildings.parts.search import Offer, PartSearch, kind_of
from coldframe.sizing.buildings.shortfall import use_of
from coldframe.sizing.fixings.stock import Quantities, of_bolts

Spacings = dict[str, tuple[float, ...]]
# In mm, by the system of units. The first is what usual ribbed sheeting spans; other sheeting starts from the second.
PURLIN_SPACINGS: Spacings = {"si": (1500, 1200, 1000, 800, 600), "us": (1524, 1219.2, 914.4, 762, 609.6)}
GIRT_SPACINGS: Spacings = {"si": (1800, 1500, 1200, 900, 600), "us": (1828.8, 1524, 1219.2, 914.4, 609.6)}
US_SHEETING = {"sheet_thickness": "0.0179 in", "screw_spacing": "12 in"}  # the least of 26 gauge, screwed as is usual
LAPS = 0.12, 0.2  # of the longest bay
LONGEST_LAP = 0.6  # of the shortest
MOST_BRIDGING = 3
BOLTS_IN_A_BRIDGE = 4


@dataclass(frozen=True)
class Counts:
    """Of all the lines at one spacing."""

    length: float
    spans: int
    supports: int
    inner_supports: int
    bridges: int  # for one row of bridging
    gap: float  # between two rows


class LineSearch(PartSearch):
    table_class: ClassVar[type[LinesTable]] = LinesTable
    shapes: ClassVar[tuple[str, ...]] = ("zed", "lipped-channel")
    surfaces: ClassVar[str]  # their kind
    spacings: ClassVar[Spacings] = GIRT_SPACINGS
    usual: ClassVar[Table] = {}  # the keys that every offer has, unless the file gives them

    def built(self, table: Table) -> Building:
        """With the fly braces that the building has so far, since a row may move for them."""
        lines = self.table_class.read(table).build(self.brief.context, self.building.bays)
        if lines and (now := getattr(self.building, self.name)):
            lines = replace(lines, fly_braces=now.fly_braces, lean_to_fly_braces=now.lean_to_fly_braces)
        return replace(self.building, **{self.name: lines})  # type: ignore[arg-type]

    def first_fixings(self, offer: Offer) -> Table:
        return {"cleat": cleats.first_cleat(self.brief), "bolts": cleats.first_bolts(self.brief)}

    def mended(self, table: Table, check: Check) -> Table | None:
        if kind_of(check) in ("bridging", "bridging_bearing") and (own := self._stronger_bridging(table, check)):
            return {"bridging_section": own.name}
        return cleats.mended(self.brief, table, check)

    def _stronger_bridging(self, table: Table, check: Check) -> Section | None:
        def measure(section: Section) -> float:
            bearing = section.thickness * section.material.fu
            return section.properties.elastic_x * section.material.fy if kind_of(check) == "bridging" else bearing

        now = self.brief.context.section(table["bridging_section"])
        offers = (own for own in self.sections("bridging_section") if own.mass <= 2.5 * now.mass)
        return next((own for own in offers if measure(own) >= use_of(check) * measure(now)), None)

    def fixings(self, offer: Offer, building: Building) -> Quantities:
        lines: Lines = getattr(building, self.name)
        cleat = lines.cleat_for(lines.section, None if self.surfaces == "gable" else 2 * lines.depth)
        return Quantities(plates=cleat.mass * offer.cleats) + of_bolts(lines.bolt, lines.bolts * offer.bolted_ends)

    def offers(self) -> Iterator[Offer]:
        sections = self.sections("section", self.shapes)
        for spacing, counts in self._layouts(sections[0]).items() if sections else ():
            for section, bridging in product(sections, self._bridging(counts)):
                for lap in self._laps(section, counts):
                    yield self._offer(section, spacing, counts, lap, bridging)

    def stand_in(self) -> Building:
        """With the rows at their widest spacing, whatever their section."""
        return self.built(self._plain(self.sections("section", self.shapes)[0], self._spacings()[0]))

    def _plain(self, section: Section, spacing: float) -> Table:
        own = {
            "section": section.name,
            "spacing": self.brief.span_text(spacing),
            "cleat": cleats.first_cleat(self.brief),
        }
        return own | self.usual | {key: self.given[key] for key in self.given.keys() & {"lean_to_spacing", *self.usual}}

    def _spacings(self) -> tuple[float, ...]:
        if "spacing" in self.given:
            return (quantity(self.given["spacing"], LENGTH, "m"),)
        return self.spacings[self.brief.units][str(self.brief.given("building.sheeting") or "ribbed") != "ribbed" :]

    def _layouts(self, section: Section) -> dict[float, Counts]:
        """Of two spacings that give the same rows, only the wider."""
        found: dict[Counts, float] = {}
        for spacing in self._spacings():
            found.setdefault(self._counts(self.built(self._plain(section, spacing)), spacing), spacing)
        return {spacing: counts for counts, spacing in found.items()}

    def _counts(self, building: Building, spacing: float) -> Counts:
        surfaces = [own for own in building.envelope.surfaces.values() if own.kind == self.surfaces]
        rows = [row for surface in surfaces for row in building.rows(surface)]
        runs = [(row, run) for row in rows for run in row.runs]
        rails = [own for own in building.walls.girts if own.surface.kind == self.surfaces]
        usual = ([row for row in building.rows(surface) if not row.inward] for surface in surfaces)
        gaps = [own[1].from_eaves - own[0].from_eaves for own in usual if len(own) > 1]
        return Counts(
            length=sum(building.bays.lengths[bay] for _, run in runs for bay in run) + sum(own.length for own in rails),
            spans=sum(len(run) for _, run in runs) + len(rails),
            supports=sum(len(run) + 1 for _, run in runs) + 2 * len(rails),
            inner_supports=sum(len(run) - 1 for _, run in runs),
            bridges=sum(len(run) for row, run in runs if row is not building.rows(row.surface)[0])
            + sum(building.walls.bridged_to(own) is not None for own in rails),
            gap=max(gaps, default=spacing),
        )

    def _bridging(self, counts: Counts) -> range:
        if "bridging" in self.given:
            return range(self.given["bridging"], self.given["bridging"] + 1)
        return range(1 + MOST_BRIDGING * bool(counts.bridges and self._bridge))

    @cached_property
    def _bridge(self) -> Section | None:
        offers = self.sections("bridging_section")
        return next((own for own in offers if len(offers) == 1 or not self.brief.caveats(own)), None)

    def _laps(self, section: Section, counts: Counts) -> list[float]:
        """Zero is none. Only zeds nest in each other."""
        continuity, bays = str(self.given.get("continuity", "")).strip().lower(), self.building.bays.lengths
        if self.given.keys() & {"lap", "laps"}:
            return [0.0] * (anatomy(section).family == "zed" or "section" in self.given)
        if not counts.inner_supports or continuity in ("simple", "continuous"):
            return [0.0]
        wanted = (max(share * max(bays), 2 * LEAST_LAP * section.depth) for share in LAPS)
        laps = sorted({self.brief.shop.up_to(own, 2 * self.brief.shop.coarse) for own in wanted})
        nests = anatomy(section).family == "zed" or (continuity == "lapped" and "section" in self.given)
        return [0.0] * (continuity != "lapped") + [own for own in laps if nests and own <= LONGEST_LAP * min(bays)]

    def _offer(self, section: Section, spacing: float, counts: Counts, lap: float, bridging: int) -> Offer:
        brief, sections = self.brief, {"section": section}
        keys: Table = {"spacing": brief.span_text(spacing), "bridging": bridging, **self.usual}
        keys |= US_SHEETING if brief.units == "us" else {}
        quantities = Quantities(steel=section.mass * (counts.length + lap * counts.inner_supports), pieces=counts.spans)
        if lap:
            keys["lap"] = brief.shop.text(lap)
        if (bridging or self.given.get("end_bridging")) and self._bridge:
            sections["bridging_section"] = self._bridge
            one = Quantities(steel=self._bridge.mass * counts.gap, pieces=1) + of_bolts(
                brief.stock.bolts[0], BOLTS_IN_A_BRIDGE
            )
            quantities += one * (bridging * counts.bridges)
        ends = 2 * counts.supports + counts.inner_supports * (2 if lap else 1)
        family = (
            anatomy(section).family,
            lap and lap > (LAPS[0] + LAPS[1]) / 2 * max(self.building.bays.lengths),
            bool(lap),
        )
        return Offer(sections, quantities, keys, family, counts.gap, bridging, counts.supports, ends)

    def table(self, offer: Offer) -> Table:
        """In the order in which an engineer would say it."""
        own = super().table(offer)
        first = ("section", "spacing", "lap", "bridging", "bridging_section")
        return overlaid({key: own[key] for key in first if key in own}, own)


class PurlinSearch(LineSearch):
    name, title, surfaces, spacings = "purlins", "the purlins", "roof", PURLIN_SPACINGS
    table_class = BuildingPurlinsTable
    usual: ClassVar[Table] = {"eaves_purlin": True}


class GirtSearch(LineSearch):
    name, title, surfaces = "girts", "the side walls' girts", "side wall"


class EndGirtSearch(LineSearch):
    name, title, surfaces, table_class = "end_girts", "the gables' girts", "gable", EndGirtsTable
