"""A frame's braces, a lean-to's members, a prop, and the pins of them all. Each takes the lightest that passes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil, pi

import numpy as np

from coldframe.checks.buildings.clearances import needs_plate
from coldframe.checks.findings import LIMIT, Check
from coldframe.checks.frames.members import brace_findings
from coldframe.frames.frame import Frame
from coldframe.frames.graph import pin_part, spoken
from coldframe.frames.pins import pins_of
from coldframe.frames.space.cleated_braces import is_held_to_flange
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import overlaid
from coldframe.sizing.buildings.frames.form import MAIN, Form
from coldframe.sizing.buildings.frames.plane import InPlane
from coldframe.sizing.buildings.frames.sizes import Fitting, FrameSizes
from coldframe.sizing.buildings.narrowed import narrowed
from coldframe.sizing.buildings.shortfall import Shortfall, Stopped, Uses
from coldframe.sizing.fixings.cheapest import all_pass
from coldframe.sizing.fixings.demands import pin_demands
from coldframe.sizing.fixings.pins import choose_pin, pin_quantities, stiffer_pin
from coldframe.sizing.fixings.stock import Quantities
from coldframe.sizing.fixings.tables import pin_table
from coldframe.standards.bolts import Bolt

KNEE = "knee_brace"
MOST_STIFFENINGS = 5  # a thicker plate parts the channels of every pair, which then need thicker packers
MOST_RELIEF = 0.25  # of a member's utilisation, that one stiffening is expected to give
MOST_STEPS_FOR_PINS = 6
MOST_FOR_TWIST = 2.0  # its utilisation grows without bound near buckling, and then says little of the size needed
AT_BOLTS = 1.1  # how much better at its bolts the next section must be, where a pin did not hold


class MinorParts:
    def __init__(self, form: Form, bolt: Bolt) -> None:
        self.form, self.brief, self.bolt = form, form.brief, bolt
        self.set_aside: set[tuple[str, Section]] = set()  # with their parts
        self.steps_for_pins = 0
        self.knee_stiffenings = 0  # of the knee braces' cleats, past what their own strength needs

    def _offers(self, part: str) -> Iterator[Section]:
        return (own for own in self.form.offers(part) if (part, own) not in self.set_aside)

    def other_braces(self, sizes: FrameSizes, state: InPlane, freely: bool) -> dict[str, Section]:
        """Those that should change. Unless it may choose `freely`, a brace that passes is kept."""
        chosen: dict[str, Section] = {}
        for part in self.form.braces:
            chosen[part] = self._brace(part, sizes.having(chosen), state, freely, list(chosen.values()))
        return {part: own for part, own in chosen.items() if own != sizes.members[part]}

    def _brace(self, part: str, sizes: FrameSizes, state: InPlane, freely: bool, others: list[Section]) -> Section:
        """The lightest, or the section of one of the `others` where that is cheaper than one more."""
        frame, forces, now = state.frame, state.brace_forces(part), sizes.members[part]
        brace = next(own for own in frame.braces if own.part == part)

        def passes(section: Section) -> bool:
            own, steel = section.properties, section.material
            if (
                np.abs(forces).max() > own.area * steel.fy
                or -forces.min() > pi**2 * steel.E * own.i22 / brace.length**2
            ):
                return False
            if self.brief.caveats(section):
                return False
            return all_pass(brace_findings(replace(brace, section=section), forces, self.brief.standard))

        if not passes(now):
            self.set_aside.add((part, now))
        elif not freely:
            return now
        deepest = min(own.section_at(0).depth for own in frame.members if own.part in ("column", "rafter"))
        offers = [own for own in self._offers(part) if own.depth <= deepest]
        if (lightest := next(filter(passes, offers), None)) is None:
            raise Stopped(Shortfall("brace", f"No section on offer is strong enough as the {spoken(pin_part(brace))}."))
        options = [lightest, *(own for own in others if own in offers and passes(own))]
        return min(options, key=lambda own: self.form.cost(FrameSizes({**sizes.members, part: own})))

    def larger_members(self, sizes: FrameSizes, over: Uses, parts: Sequence[str]) -> dict[str, Section]:
        """For those `parts` that are overloaded. It passes over the sections that are not much larger in any way."""
        frame, needed = self.form.frame, dict[str, float]()
        part_at = {own.name: own.part for pieces in (frame.members, frame.braces) for own in pieces}
        part_at |= {own.node.name: part_at[own.member] for own in frame.graph.supports}
        for name, use in over.items():
            if (part := part_at.get(name.partition(".")[0], "")) in parts:
                needed[part] = max(needed.get(part, 0.0), min(use, MOST_FOR_TWIST) if name.endswith("twist") else use)
        larger = {}
        for part, use in needed.items():
            now = sizes.members[part]
            self.set_aside.add((part, now))
            offers = (
                own for own in self._offers(part) if own.mass >= now.mass and _growth(own, now) >= min(use, 8) / 1.3
            )
            if found := next((own for own in offers if not self.brief.caveats(own)), None):
                larger[part] = self._step_up(part, found)
        return larger

    def _step_up(self, part: str, section: Section) -> Section:
        offers = self.form.offers(part)
        self.set_aside |= {(part, own) for own in offers[: offers.index(section)]}
        return section

    def with_pins(self, sizes: FrameSizes, state: InPlane) -> FrameSizes:
        """Where no cleat will do, a member there is made larger instead, and the frame must be analysed again."""
        demands, brief = pin_demands([state]), self.brief
        for part in self.form.pins:
            given = brief.given(f"joints.{part}") or {}
            stocks = narrowed(brief.stock, given, self.bolt, brief.context, f"joints.{part}")
            margin = brief.bolt_margins.get(part, 1.0)
            loaded = [replace(own, axial=margin * own.axial, shear=margin * own.shear) for own in demands[part]]
            plated = any(needs_plate(own, self.form.tees) for own in pins_of(state.frame) if own.part == part)
            each = (choose_pin(loaded, brief.standard, stock, brief.rates, plated) for stock in stocks)
            if (found := next(filter(None, each), None)) is None:
                return sizes.having(self._larger_at_pin(part, sizes, state.frame))
            cleat = found.piece
            for _ in range(self.knee_stiffenings if part == KNEE else 0):
                length = min(own.length for own in state.frame.braces if pin_part(own) == KNEE)
                cleat = stiffer_pin(cleat, loaded, length, brief.standard, brief.stock) or cleat
            quantities = sum((pin_quantities(cleat, own.meeting) for own in demands[part]), Quantities())
            table = overlaid(pin_table(cleat, brief.units), given)
            sizes = sizes.having(fittings={part: Fitting(cleat, {f"joints.{part}": table}, quantities)})
        return sizes

    def stiffen_knee_cleats(self, frame: Frame, failing: Sequence[Check]) -> bool:
        """At the next choice of the pins, if they twist a member that fails. False where that cannot be enough."""
        main = {own.name for own in frame.members if own.part in MAIN}
        use = max((check.utilisation or 0.0 for check in failing if check.place in main), default=0.0)
        twist = any(own.part == KNEE and is_held_to_flange(own) for own in pins_of(frame))
        within_reach = 1 + MOST_RELIEF * (MOST_STIFFENINGS - self.knee_stiffenings)
        if not (twist and LIMIT < use <= within_reach) or self.brief.given(f"joints.{KNEE}"):
            return False
        self.knee_stiffenings += ceil((use - 1) / MOST_RELIEF)
        return True

    def _larger_at_pin(self, pin: str, sizes: FrameSizes, frame: Frame) -> dict[str, Section]:
        """The weaker of the members that end there, if it is not a main one."""
        node = next(own.node for own in pins_of(frame) if own.part == pin)
        parts = [own.part for own in frame.braces if node in own.nodes]
        parts += [own.part for own in frame.members if node in (own.start_node, own.end_node)]
        if larger := self.larger_at_bolts(parts, sizes):
            return larger
        raise Stopped(Shortfall("pin", f"No usual cleat carries the force at the {spoken(node.name)}."))

    def larger_at_bolts(self, parts: Sequence[str], sizes: FrameSizes) -> dict[str, Section]:
        """For the weakest of those `parts` that are chosen here, since no cleat holds on its web. It may find none."""
        parts = [part for part in parts if part in (*self.form.braces, *self.form.minor)]
        self.steps_for_pins += 1
        if not parts or self.steps_for_pins > MOST_STEPS_FOR_PINS:
            return {}
        part = min(parts, key=lambda own: _at_bolts(sizes.members[own]))
        wanted = AT_BOLTS * _at_bolts(sizes.members[part])
        offers = (own for own in self._offers(part) if own.mass > sizes.members[part].mass and _at_bolts(own) > wanted)
        found = next((own for own in offers if not self.brief.caveats(own)), None)
        return {part: self._step_up(part, found)} if found else {}


def _growth(section: Section, before: Section) -> float:
    own, other = section.properties, before.properties
    return max(own.ixx / other.ixx, own.iyy / other.iyy, (own.area / other.area) ** 2)


def _at_bolts(section: Section) -> float:
    """A measure of what its web can take from a group of bolts."""
    return section.thickness * section.depth**0.5 * section.material.fy**0.5
