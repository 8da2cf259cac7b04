"""What the directional and the envelope methods of ASCE 7 share."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import degrees

from coldframe.actions.approach import readings, whole_plan
from coldframe.actions.asce import cladding, tables, velocity
from coldframe.actions.asce.tables import Chart, Curve
from coldframe.actions.asce.velocity import clause
from coldframe.actions.envelope import EVERYWHERE, OPPOSITE, SIDES, Region, Side, Surface
from coldframe.actions.patches import Loading, Patch, Sense, Zone
from coldframe.actions.rules import FOOT, IN_US_UNITS, PSF, PrintedRule, in_degrees, tabulated
from coldframe.actions.wind import Wind
from coldframe.calculation import Calculation, Rule
from coldframe.kinds import PRESSURE
from coldframe.standards.protocol import LoadCase

LOW_RISE = 60 * FOOT
WITHIN: dict[Sense, Rule] = {
    "pressure": Rule("p_i", "Internal pressure", "q_h * GC_pi", PRESSURE, clause("26.13")),
    "suction": Rule("p_i", "Internal suction", "-q_h * GC_pi", PRESSURE, clause("26.13")),
}
_NET = clause("Eq. 30.3-1 and 30.2.2")
NET: dict[Sense, Rule] = {
    "pressure": PrintedRule("p", "Net local pressure", "max(q_h * (GC_p + GC_pi), 16)", PRESSURE, _NET, IN_US_UNITS),
    "suction": PrintedRule("p", "Net local suction", "min(q_h * (GC_p - GC_pi), -16)", PRESSURE, _NET, IN_US_UNITS),
}
BY_HAND = "take its local pressures from the standard by hand"


@dataclass(frozen=True, eq=False, kw_only=True)
class AsceWind(Wind):
    site: velocity.WindSite

    @property
    def code(self) -> str:
        return self.site.edition

    @cached_property
    def h(self) -> float:
        return velocity.mean_roof_height(self.envelope)

    @cached_property
    def pitch(self) -> float:
        return max(roof.pitch for roof in self.envelope.main_roofs)

    @cached_property
    def q_h(self) -> Calculation:
        return self.scoped(velocity.velocity_pressure(self.site, self.h, self.overrides, at_roof=True))

    @cached_property
    def GC_pi(self) -> Calculation:
        return self.overrides(velocity.internal_coefficient(self.envelope, self.skin.leakage))

    @cached_property
    def edge_width(self) -> Calculation:
        return velocity.edge_width(min(self.envelope.width, self.envelope.length), self.h, self.pitch)

    def velocity_pressure(self, side: Side) -> Calculation:
        return self.q_h

    def service_factor(self, side: Side) -> Calculation:
        return self.overrides(velocity.service_factor(self.site))

    def inside(self, side: Side, sense: Sense) -> Calculation:
        return WITHIN[sense](q_h=self.velocity_pressure(side), GC_pi=self.GC_pi)

    def further_loadings(self) -> Iterator[Loading]:
        """The least wind, on the outline that faces it. It has no internal pressure and no service level."""
        source = clause("27.1.5 and 28.3")
        on_wall = tabulated("p_min", "Minimum wind on the walls", tables.LEAST_ON_WALLS * PSF, source, PRESSURE)
        on_roof = tabulated("p_min", "Minimum wind on the roof's rise", tables.LEAST_ON_ROOFS * PSF, source, PRESSURE)
        for side in SIDES:
            patches = tuple(
                Patch(s, "least", s.bounds, on_roof if s.kind == "roof" else on_wall, OPPOSITE[side], projected=True)
                for s in self.envelope.surfaces.values()
                if s.side == side
            )
            yield Loading(
                LoadCase(f"least_wind_{side}", "wind", 0.0), f"Minimum wind from the {side}", patches, wind_from=side
            )

    def effective_area(self, area: float, span: float) -> float:
        """26.2: the width need not be less than a third of the span."""
        return max(area, span**2 / 3)

    def local_zones(self, surface: Surface, sense: Sense, area: float, strip: Region) -> Iterator[Zone]:
        edition = self.site.edition
        if surface.kind != "roof":
            layout = cladding.wall_layout(whole_plan(self.envelope, "front"), surface, self.edge_width.value)
            yield from self._on_chart(tables.WALLS, layout, sense, area, self.pitch)
            return
        for plan, slope in readings(self.envelope, "front", surface):
            chart = cladding.roof_chart(edition, slope.pitch, gable=plan.ridge is not None)
            a = velocity.edge_width(min(plan.breadth, plan.depth), self.h, slope.pitch).value
            layout = cladding.roof_layout(edition, chart, plan, slope, a, self.h)
            yield from self._on_chart(chart, layout, sense, area, slope.pitch)

    def _on_chart(
        self, chart: Chart, layout: cladding.Layout, sense: Sense, area: float, pitch: float
    ) -> Iterator[Zone]:
        on_wall = chart is tables.WALLS

        def net(curve: Curve, title: str, *key: str) -> Calculation:
            GC_p = cladding.coefficient(
                self.site.edition, chart, curve, title, area, on_wall and in_degrees(pitch) <= 10
            )
            GC_p = self.overrides(GC_p, "wall" if on_wall else "roof", *key)
            too_steep = f"a roof of {degrees(pitch):.3g}° is steeper than those of {self.code}'s cladding figures"
            return NET[sense](q_h=self.q_h, GC_p=GC_p, GC_pi=self.GC_pi).unverified_for(
                f"{too_steep}; {BY_HAND}", in_degrees(pitch) > chart.steepest
            )

        if sense == "pressure":
            yield Zone("all", EVERYWHERE, net(chart.positive, "all zones", sense))
            return
        nets = {
            zone: net(curve, f"zone {zone}", sense, f"zone_{zone.replace('′', '_prime')}")
            for zone, curve in chart.negative.items()
        }
        # Where two zones' curves meet, the one that lies over the other keeps its name.
        yield from reversed([Zone(zone, region, nets[zone]) for zone, region in layout])

    def own_limits(self) -> Iterator[str]:
        """A taller building has other cladding figures, and has to be shown to be rigid."""
        if self.h > LOW_RISE * (1 + 1e-9):
            yield f"the mean roof height, {self.h / FOOT:.3g} ft, is over the 60 ft of {self.code}'s low-rise buildings"

    def own_assumptions(self) -> Iterator[str]:
        site = self.site
        yield from ["The risk category is II."] * (site.risk_category is None)
        yield from ["The ground is flat."] * (site.hill is None)
        yield from ["The site is at sea level."] * (site.elevation is None)
        yield from ["Deflections are checked under the wind of 10 years."] * (site.service_speed is None)
        yield "The building is rigid, and the exposure is the same on every side."
        yield (
            "The torsional load cases and the tornado loads are not applied: each frame takes the wind on its own "
            "bays, with no diaphragm between the frames."
        )
