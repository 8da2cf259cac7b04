"""The cheapest usual base cleat with cast-in anchors."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Literal

import numpy as np

from coldframe.errors import InputError
from coldframe.joints.bases.anchorage import Layout, anchor_detailing
from coldframe.joints.bases.base import cleat_checks
from coldframe.joints.bases.cleat import EDGE, FILLET, BaseCleat
from coldframe.joints.bases.foot import prying
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bolts.bolt_checks import bolt_checks
from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.joints.fit.clashes import WASHER
from coldframe.joints.joint import GAP
from coldframe.joints.pins.bolted_end import Checks, bolted_web_on, end_checks, end_distance
from coldframe.joints.reduced_moment import member_check
from coldframe.joints.support_forces import SupportForces
from coldframe.materials import DENSITY
from coldframe.sections.section import Section
from coldframe.sizing.fixings.bolt_groups import moment_groups, pinned_groups
from coldframe.sizing.fixings.cheapest import Steps, cheapest, first_failure
from coldframe.sizing.fixings.stock import RATES, Chosen, Quantities, Stock, fastener_mass, of_bolts, usual_stock
from coldframe.standards.anchors.anchor import Anchor, Concrete
from coldframe.standards.bolts import Bolt
from coldframe.standards.protocol import Actions, Standard

Shape = tuple[Literal["angle", "tee"], int]  # with the number of uprights
WIDER = 0.0, 0.5, 1.0  # of the column's depth: how much further apart than just outside its flanges anchors may stand
BESIDE_PAIR = 25.0  # mm from an upright to an anchor's washer, for a pair's packers, its web and the nuts on that
# By the start of a failed check's name, the sizes that may mend it. The first that matches counts.
_REMEDIES = {
    "foot_": ("foot", "anchor"),
    "foot": ("foot", "spacing"),
    "concrete": ("foot", "upright", "spacing"),
    "cleat": ("upright", "spacing"),
    "anchor_cover": (),
    "anchor_edge_distance": (),
    "anchor_spacing": ("spacing",),
    "anchor_shear": ("anchor",),
    "anchor_cone": ("embedment", "spacing", "foot"),
    "anchor_pry_out": ("embedment", "spacing"),
    "anchor_end_breakout": ("embedment", "anchor"),
    "anchor_side_breakout": ("embedment", "anchor", "spacing"),
    "anchor_interaction": ("embedment", "anchor", "spacing", "foot"),
    "anchor": ("anchor", "spacing", "foot"),
}


def base_quantities(cleat: BaseCleat, column: Section) -> Quantities:
    anchors = cleat.anchors * fastener_mass(cleat.anchor.bolt, cleat.anchor.embedment)
    own = Quantities(plates=cleat.mass, welds=int(cleat.shape == "tee"), anchors=cleat.anchors, fasteners=anchors)
    return own + of_bolts(cleat.bolts.bolt, cleat.bolts.count * (2 if column.closed else 1))


def choose_base(
    column: Section,
    standard: Standard,
    forces: SupportForces,
    concrete: Concrete,
    fixed: bool,
    stock: Stock | None = None,
    rates: Quantities = RATES,
) -> Chosen[BaseCleat] | None:
    """None if no usual base passes in this concrete.

    A fixed base draws moment according to its stiffness, so analyse the frame with it and choose again if it fails.
    """
    search = BaseSearch(column, standard, forces, concrete, fixed, stock or usual_stock(standard), rates)
    return cheapest(search.starts(), search.build, search.remedies, rates)


class BaseSearch:
    """Each shape and thickness of upright takes its cheapest group of bolts. The rest is searched."""

    def __init__(
        self,
        column: Section,
        standard: Standard,
        forces: SupportForces,
        concrete: Concrete,
        fixed: bool,
        stock: Stock,
        rates: Quantities,
    ) -> None:
        self.column, self.standard, self.forces, self.concrete = column, standard, forces, concrete
        self.fixed, self.stock, self.rates = fixed, stock, rates
        self.shapes: list[Shape] = [("angle", 2)] if column.closed else [("angle", column.count), ("tee", 1)]
        self.shapes = [own for own in self.shapes if own[0] == stock.base_shape] or self.shapes
        self._group = cache(self._cheapest_group)
        self._groups = sorted((moment_groups if fixed else pinned_groups)(column, stock), key=self._group_cost)
        self._too_weak: set[BoltGroup] = set()  # whatever the cleat

    def starts(self) -> Iterable[Steps]:
        sizes = dict.fromkeys(("upright", "foot", "anchor", "spacing", "embedment"), 0)
        for number, (_, count) in enumerate(self.shapes):
            for upright, thickness in enumerate(self.stock.plates):
                with suppress(IndexError):
                    self._group(Plates(thickness, self.stock.plate, count))
                    yield {"shape": number, **sizes, "upright": upright, "foot": upright}
                    break

    def build(self, steps: Steps) -> Chosen[BaseCleat]:
        """An angle's foot and upright grow together. A tee's foot is no thinner than its upright."""
        stock, (shape, count), rod = self.stock, self.shapes[steps["shape"]], self.stock.anchors[steps["anchor"]]
        thickest = stock.plates[max(steps["upright"], steps["foot"])]
        plates = Plates(thickest if shape == "angle" else stock.plates[steps["upright"]], stock.plate, count)
        room = BESIDE_PAIR if self.column.back_to_back else FILLET
        gauge = stock.up(max(EDGE * rod.diameter, WASHER * rod.diameter / 2 + room))
        bolts, spacing = self._group(plates), self._spacings(rod, shape == "tee" or count == 2)[steps["spacing"]]
        cleat = BaseCleat(
            shape=shape,
            plates=plates,
            foot_thickness=thickest,
            bolts=bolts,
            anchor=Anchor(rod, stock.embedments[steps["embedment"]]),
            spacing=spacing,
            concrete=self.concrete,
            own_length=stock.up(max(spacing + 2 * EDGE * rod.diameter, bolts.depth + 2 * end_distance(bolts))),
            own_gauge=gauge,
            own_outstand=stock.up(2.25 * gauge),
        )
        return Chosen(cleat, base_quantities(cleat, self.column))

    def remedies(self, cleat: BaseCleat) -> Iterable[str] | None:
        if cleat.clashes(self.column):
            return ("spacing",)
        if not (failed := first_failure(self._checks(cleat))):
            return None
        if failed == "foot" and cleat.shape == "angle":
            return "upright", "spacing", "anchor"  # a larger anchor spreads its pull further
        sizes = next(sizes for start, sizes in _REMEDIES.items() if failed.startswith(start))
        if failed.startswith("anchor") and not self.fixed and (cleat.shape == "angle" or prying(cleat).value == 1):
            return [own for own in sizes if own != "foot"]  # a thicker one would take nothing off the anchors
        return ["upright" if own == "foot" and cleat.shape == "angle" else own for own in sizes]

    def _checks(self, cleat: BaseCleat) -> Checks:
        yield from anchor_detailing(Layout(cleat, self.column), self.standard)
        yield from cleat_checks(cleat, self.column, self.standard, self.forces, self.fixed)

    def _spacings(self, rod: Bolt, both_sides: bool) -> list[float]:
        """One row, two inside the column's flanges, and two outside them."""
        column, stock, nut = self.column, self.stock, WASHER * rod.diameter
        inside = stock.down(column.depth - 2 * column.thickness - max(nut, 2 * EDGE * rod.diameter))
        outside = [stock.up(column.depth * (1 + share) + nut + GAP) for share in (WIDER if self.fixed else WIDER[:1])]
        return [0.0] * (both_sides and not self.fixed) + [max(inside, stock.up(4 * rod.diameter)), *outside]

    def _group_cost(self, group: BoltGroup) -> float:
        """With the upright that it needs, at a middling thickness."""
        upright = (group.length + 2 * end_distance(group)) * self.column.depth * self.stock.plates[2] * DENSITY
        return (of_bolts(group.bolt, group.count) + Quantities(plates=upright)).cost(self.rates)

    def _cheapest_group(self, plates: Plates) -> BoltGroup:
        """Raises IndexError if none will do on these plates."""
        for group in (own for own in self._groups if own not in self._too_weak):
            try:
                failed = first_failure(self._bolt_checks(group, plates))
            except InputError:
                failed = "fit"
            if not failed:
                return group
            if not failed.startswith("plate"):
                self._too_weak.add(group)
        raise IndexError

    def _bolt_checks(self, group: BoltGroup, plates: Plates) -> Checks:
        """On the narrowest cleat, and at both the heights between which the bolts may stand."""
        bolted_web, forces = bolted_web_on(self.column, group, plates), self.forces
        lowest = GAP + end_distance(group) + group.length / 2
        heights = np.reshape([lowest, lowest + self.stock.plates[-1]], (2,) + (1,) * forces.stacked[..., 0].ndim)
        actions = Actions(
            -forces.vertical + 0 * heights, forces.horizontal, forces.moment + forces.horizontal * heights
        )
        if self.fixed:
            yield "member", member_check(bolted_web, self.standard, actions)
            yield from bolt_checks(bolted_web, self.standard, actions).items()
        else:
            yield from end_checks(bolted_web, self.standard, actions)
