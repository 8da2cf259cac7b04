"""The bracing's struts, its diagonals, and the tees that fix them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from math import dist, hypot, pi

import numpy as np

from coldframe.buildings.bracing_forces import BracingForces
from coldframe.buildings.building import Building
from coldframe.buildings.trusses import WALLS
from coldframe.checks.buildings.clearances import depths_past_struts, side_opening_checks
from coldframe.checks.findings import Check
from coldframe.files.models.schema.buildings.parts import BuildingBracingTable
from coldframe.frames.plane.loaded_frame import factors_on
from coldframe.joints.bracing.cross_brace import Panel
from coldframe.materials import DENSITY
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import Table
from coldframe.sizing.buildings.narrowed import bolts_like
from coldframe.sizing.buildings.parts import cleats
from coldframe.sizing.buildings.parts.search import Offer, PartSearch, kind_of
from coldframe.sizing.buildings.shortfall import Shortfall, Stopped, use_of
from coldframe.sizing.fixings.bolt_groups import pinned_groups
from coldframe.sizing.fixings.bracing import Type, choose_diagonals
from coldframe.sizing.fixings.stock import Quantities, of_bolts, of_members
from coldframe.sizing.fixings.tables import bolts_table, diagonal_table
from coldframe.standards.protocol import Ply

PULL_STEP = 1.1
SPAN_TO_DEPTH, SHALLOWEST_FRAME = 45.0, 150.0  # of a light frame; and in mm
USUAL_WEBS = 5.0  # mm: the thickness of a frame's webs together


class BracingSearch(PartSearch):
    name, title = "bracing", "the bracing"

    def built(self, table: Table) -> Building:
        return replace(self.building, bracing=BuildingBracingTable.read(table).build(self.brief.context))

    @cached_property
    def _forces(self) -> BracingForces:
        """Under the ultimate combinations."""
        building = self.building
        if building.on_bracing is None:
            raise Stopped(
                Shortfall("no_braced_bay", "Every bay of both side walls has an opening, so none can be braced.")
            )
        ultimate = [own for own in building.combinations if own.limit_state == "ultimate"]
        return building.on_bracing.combined(factors_on(list(building.loadings), ultimate))

    @cached_property
    def _diagonals(self) -> list[tuple[float, float]]:
        """Each pair's length, and its greatest tension."""
        forces, bays, panels = self._forces, self.building.bays.lengths, []
        for own in forces.trusses:
            widths = (dist(*ends) for ends in pairwise(own.truss.nodes))
            panels += [(bays[own.truss.bay], width, shear) for width, shear in zip(widths, own.shears.T, strict=True)]
        for side in WALLS:
            panels += [(bays[bay], forces.heights[side], shear) for bay, shear in forces.in_wall(side).items()]
        return [
            (hypot(bay, width), float(np.abs(shear).max()) * hypot(bay, width) / bay) for bay, width, shear in panels
        ]

    @cached_property
    def _struts(self) -> list[tuple[float, float]]:
        """Each one's length, and its greatest compression."""
        forces, bays = self._forces, self.building.bays.lengths
        struts = [own for side in WALLS for own in zip(bays, forces.eaves_struts(side).max(axis=0), strict=True)]
        return struts + [(bays[own.truss.bay], force) for own in forces.trusses for force in own.struts.max(axis=0)]

    def offers(self) -> Iterator[Offer]:
        """Less those whose struts would buckle by Euler's load."""
        given = self.brief.given_section("bracing.strut.section")
        needed = max(force * length**2 / pi**2 for length, force in self._struts)
        length, count = sum(length for length, _ in self._struts), len(self._struts)
        sections = [given] if given else self.sections("section", pairs=True)
        sections = list(filter(self._stays_inside, sections)) or sections
        stiff = [own for own in sections if own.material.E * own.properties.i22 > needed]
        for section in stiff or sections[-1:]:
            quantities = of_members(section, length, count) + self._for_deeper_frames(section)
            yield Offer({"section": section}, quantities, family=section.count, cleats=2 * count, bolted_ends=2 * count)

    def _stays_inside(self, strut: Section) -> bool:
        """Of the purlins and the girts, on those of the frames' members that the file gives."""
        depths = depths_past_struts(self.building.graph, strut, self.brief.stock.plates[2])
        given = ((self.brief.given_section(f"frame.{part}"), depth) for part, depth in depths.items())
        return all(own.depth >= depth for own, depth in given if own)

    def _for_deeper_frames(self, strut: Section) -> Quantities:
        """Roughly what a deep strut adds to the frames, which must then be deep enough for the rows to pass it."""
        graph = self.building.graph
        depths = depths_past_struts(graph, strut, self.brief.stock.plates[2])
        more = max(depths["rafter"] - max(graph.span / SPAN_TO_DEPTH, SHALLOWEST_FRAME), 0.0)
        length = sum(own.length for own in graph.axes if own.part in ("column", "rafter"))
        return Quantities(steel=more * USUAL_WEBS * length * len(self.building.bays.frames) * DENSITY)

    def table(self, offer: Offer) -> Table:
        return {key: own for key, own in super().table(offer).items() if key != "section"}

    def first_fixings(self, offer: Offer) -> Table:
        section, stock = offer.sections["section"], self.brief.stock
        cleat = {"thickness": self.brief.shop.text(stock.plates[0]), "material": stock.plate.name}
        strut = {"section": section.name, "bolts": next(self._strut_bolts(section), {})}
        return {**self._first_diagonals, "strut": strut, "cleat": cleat}

    @cached_property
    def _first_diagonals(self) -> Table:
        if (table := self._diagonals_for(self._tension)) is None:
            sentence = f"No usual strap or rod carries the bracing's pull of {self._tension / 1000:.0f} kN."
            raise Stopped(Shortfall("diagonals", sentence))
        return table

    @cached_property
    def _tension(self) -> float:
        """From the loads alone. The check adds the forces that hold the frames sideways."""
        return max(1.0, *(tension for _, tension in self._diagonals))

    def _stronger_diagonals(self, table: Table, use: float) -> Table | None:
        """For `use` times the pull that chose those in `table`, or as much more as it takes to change them."""
        now = {key: table.get(key) for key in ("strap", "rod", "bolts")}
        pulls = (pull for pull, chosen in self._chosen_for.items() if {"rod": None, **chosen} == now)
        tension = min(pulls, default=self._tension) * max(use, PULL_STEP)
        while (diagonals := self._diagonals_for(tension)) and {"rod": None, **diagonals} == now:
            tension *= PULL_STEP
        return diagonals and {"rod": None, **diagonals}

    @cached_property
    def _chosen_for(self) -> dict[float, Table]:
        return {}

    def _diagonals_for(self, tension: float) -> Table | None:
        brief = self.brief
        stock = replace(brief.stock, bolts=bolts_like(brief.stock.bolts, self.given.get("bolts", {})))
        types: list[Type] = ["rod"] if "rod" in self.given else ["strap"] if "strap" in self.given else ["strap", "rod"]
        panel = Panel(float(np.mean([length for length, _ in self._diagonals])), 0.0)
        cleat = Ply(stock.plates[1], stock.plate, "outside")
        found = choose_diagonals(panel, tension, cleat, brief.standard, types, stock, brief.rates)
        return self._chosen_for.setdefault(tension, diagonal_table(found.piece, brief.units)) if found else None

    def _strut_bolts(self, section: Section) -> Iterator[Table]:
        """The cheapest first."""
        groups = pinned_groups(section, self.brief.stock)
        for group in sorted(groups, key=lambda own: (self.brief.cost(of_bolts(own.bolt, own.count)), own.length)):
            yield bolts_table(group, self.brief.units)

    def failing(self, building: Building) -> list[Check]:
        """A deep eaves strut may stand in the way of a door."""
        return [own for own in side_opening_checks(building) if own.status != "pass"] or super().failing(building)

    def is_of_member(self, check: Check) -> bool:
        of_strut = kind_of(check).removeprefix("strut_") in (
            "compression",
            "bending_axial",
            "fastener_spacing",
            "member",
        )
        return of_strut or check.place.startswith("opening")

    def mended(self, table: Table, check: Check) -> Table | None:
        kind, brief = kind_of(check).removeprefix("strut_"), self.brief
        on_diagonal = "bracing" in check.place and not kind_of(check).startswith(("strut_", "cleat"))
        if kind in ("cleat", "cleat_foot", "cleat_fin", "cleat_bearing") or kind.startswith(
            ("plate", "cleat_buckling", "support")
        ):
            cleat = cleats.thicker(brief, table["cleat"], brief.stock.plates, use_of(check))
            return cleat and {"cleat": cleat}
        if on_diagonal:
            return self._stronger_diagonals(table, use_of(check))
        steps = list(self._strut_bolts(brief.context.section(table["strut"]["section"])))
        now = table["strut"]["bolts"]
        later = steps[steps.index(now) + 1 :] if now in steps else []
        sizes = [own.size for own in brief.stock.bolts]
        # A tee has the strut's size of bolt, so only a larger size mends it.
        least = sizes.index(now["size"]) + kind.startswith("cleat") if later else 0
        later = [own for own in later if sizes.index(own["size"]) >= least]
        return {"strut": table["strut"] | {"bolts": later[0]}} if later else None

    def fixings(self, offer: Offer, building: Building) -> Quantities:
        bracing = building.bracing
        assert bracing is not None
        diagonal, group = bracing.diagonal, bracing.strut.bolts
        tees = Quantities(plates=bracing.cleat.mass(2 * group.length + 100), welds=1) + of_bolts(
            group.bolt, group.count + 2
        )
        steel = sum(2 * diagonal.mass(length) for length, _ in self._diagonals)
        return (
            tees * offer.cleats
            + Quantities(steel=steel)
            + of_bolts(diagonal.bolts.bolt, 4 * diagonal.bolts.count * len(self._diagonals))
        )
