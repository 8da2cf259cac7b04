"""One variant of a building's frames, made ready for the search: what is left to choose, its loads and its cost."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from coldframe.buildings.building import Building
from coldframe.buildings.distinct_frames import frame_groups
from coldframe.checks.buildings.building_frames import frame_model
from coldframe.checks.buildings.clearances import depths_past_struts, flat_of, gable_opening_checks, room_for_tees
from coldframe.checks.buildings.shared_bolts import OF_BOLTS
from coldframe.checks.findings import LIMIT, Check
from coldframe.checks.frames.frame import check_frame
from coldframe.errors import InputError
from coldframe.files.key_paths import edited
from coldframe.files.models.schema.frames.assembly import refuse_misfits
from coldframe.frames.frame import Frame
from coldframe.frames.pins import pins_of
from coldframe.frames.plane.structure import Mechanism
from coldframe.joints.bases.base import FixedBase, PinnedBase
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.foundations import STAND_IN_FOOTING, Foundations
from coldframe.sizing.buildings.frames.fly_braces import FlyBraceRows
from coldframe.sizing.buildings.frames.governing import Governing
from coldframe.sizing.buildings.frames.plane import InPlane
from coldframe.sizing.buildings.frames.sizes import FrameSizes
from coldframe.sizing.buildings.frames.variants import Variant
from coldframe.sizing.buildings.shortfall import Shortfall, Stopped
from coldframe.sizing.fixings.stock import Quantities, of_members
from coldframe.sizing.obstacles import COVERAGE

MAIN = ("column", "rafter")
BRACKETS = ("eaves", "apex")
PREMIUM = 0.02  # on the frames' cost, for knee braces and again for fixed bases
OF_CLEATS = 0.96  # of the first that are chosen, under which no other pair's are taken to cost


class Form:
    """`document` has the building's other parts. `brackets`, `braces` and so on name the parts that are left out.

    `minor` are the members besides the main bay's. `frame` has stand-ins for all the members, and rigid joints.
    """

    def __init__(self, brief: Brief, document: dict[str, Any], variant: Variant, tick: Callable[[], None]) -> None:
        self.brief, self.variant, self.tick = brief, variant, tick
        self.document = edited(document, variant.changes)
        unsized = brief.build(self.document).building
        assert unsized is not None
        self.graph, left_out, self._flats = unsized.graph, set(unsized.left_out), room_for_tees(unsized)
        self._depths, self.tees = _least_depths(unsized), {node for own in unsized.trusses for node in own.nodes}
        members = [part for part in dict.fromkeys(own.part for own in self.graph.axes) if f"frame.{part}" in left_out]
        self.main, self.minor = [own for own in members if own in MAIN], [own for own in members if own not in MAIN]
        self.braces = [
            part for part in dict.fromkeys(own.part for own in self.graph.struts) if f"frame.{part}" in left_out
        ]
        self.brackets = [part for part in BRACKETS if f"joints.{part}" in left_out]
        if (members or self.braces) and not self.offers("column"):
            raise Stopped(Shortfall("catalogue", "The catalogue has no lipped channel for the frames."))
        self.model = brief.build(edited(self.document, self._stand_ins(left_out)))
        building = self.model.building
        assert building is not None and building.frame is not None
        self.count, self.groups = len(building.bays.frames), frame_groups(building)
        self.fly_braces = FlyBraceRows(brief, building, variant.is_last_resort)
        self.foundations = dict(self._foundations(building.frame, left_out))
        frames = [frame_model(self.model, group) for group in self.groups]
        assert frames[0].frame is not None
        footings = {part: own for part, own in building.frame.footings.items() if f"footings.{part}" not in left_out}
        self.frame = replace(frames[0].frame, footings=footings)
        pins = dict.fromkeys(pin.part for pin in pins_of(self.frame))
        self.pins = [part for part in pins if f"joints.{part}" in left_out]
        self.fixed = any(support.stiffness for support in self.graph.supports)
        try:
            self.governing = Governing(frames, self.frame)
        except Mechanism:
            raise Stopped(MECHANISM) from None
        self.premium = 1 + PREMIUM * (variant.adds_knee_braces + variant.fixes_bases)
        self._cleats_noted = False
        self.least_for_cleats = 0.0  # the cost of pins, bases and footings with any members; the search sets it

    def offers(self, part: str) -> list[Section]:
        """The lightest first."""
        offers = self.brief.offers(paired=self.variant.paired)
        offers = [own for own in offers if flat_of(own) >= self._flats.get(part, 0.0)] or offers
        offers = [own for own in offers if own.depth >= self._depths.get(part, 0.0)] or offers
        return [own for own in offers if own.thickness >= self.brief.least_thickness.get(part, 0.0)] or offers

    def _stand_ins(self, left_out: set[str]) -> dict[str, Any]:
        """What makes the frame whole enough to analyse. The main members are the stiffest on offer."""
        changes: dict[str, Any] = {key: None for key in left_out if key.startswith(("joints.", "footings."))}
        changes = {key: None for key in changes if self.brief.given(key) is not None}
        changes |= {f"joints.{part}": {"type": "rigid"} for part in self.brackets}
        for part in (*self.main, *self.minor, *self.braces):
            by_stiffness = sorted(self.offers(part), key=lambda section: section.properties.ixx)
            changes[f"frame.{part}"] = self._stiffest_that_fits(part, by_stiffness).name
        for part in dict.fromkeys(support.part for support in self.graph.supports):
            if f"footings.{part}" in left_out and f"joints.{part}" not in left_out:
                changes[f"footings.{part}"] = STAND_IN_FOOTING
        return changes

    def _stiffest_that_fits(self, part: str, by_stiffness: list[Section]) -> Section:
        shortest = min(self._lengths[part])
        fitting = [own for own in by_stiffness if own.depth <= shortest / 4] or by_stiffness[:1]
        return fitting[len(fitting) // 2] if part in self.braces else fitting[-1]

    def _foundations(self, frame: Frame, left_out: set[str]) -> Iterator[tuple[str, Foundations]]:
        for part in dict.fromkeys(support.part for support in self.graph.supports):
            if {f"joints.{part}", f"footings.{part}"} & left_out:
                base = frame.joints.get(part)
                cleat = base.cleat if isinstance(base, PinnedBase | FixedBase) else None
                footing = None if f"footings.{part}" in left_out else frame.footings.get(part)
                yield part, Foundations(self.brief, part, cleat, footing)

    @cached_property
    def _lengths(self) -> dict[str, list[float]]:
        lengths: dict[str, list[float]] = {}
        for pieces in (self.graph.axes, self.graph.struts):
            for piece in pieces:
                lengths.setdefault(piece.part, []).append(piece.length)
        return lengths

    def quantities(self, sizes: FrameSizes) -> Quantities:
        """Of all the frames. What the file gives is the same for every choice, and is left out."""
        one = sum((own.quantities for own in sizes.fittings.values()), self.fly_braces.quantities(sizes.fly_braces))
        for part, section in sizes.members.items():
            one += of_members(section, sum(self._lengths[part]), len(self._lengths[part]))
        return one * self.count + Quantities(sections=self.brief.new_sections(sizes.members.values()))

    def cost(self, sizes: FrameSizes) -> float:
        """With the premium on what was added, by which it must be cheaper to be worth its trouble."""
        return self.brief.cost(self.quantities(sizes)) * self.premium

    def note_cleats(self, sizes: FrameSizes) -> None:
        """The first pins, bases and footings that are chosen show what those of any other pair will cost."""
        if not self._cleats_noted:
            cleats = (own.quantities for part, own in sizes.fittings.items() if part not in self.brackets)
            self.least_for_cleats, self._cleats_noted = OF_CLEATS * self.count * sum(map(self.brief.cost, cleats)), True

    def refuse_blocked_doors(self, frame: Frame) -> None:
        for check in gable_opening_checks(self.fly_braces.building, frame):
            if check.status != "pass":
                raise Stopped(Shortfall("opening", check.reason))

    def learn(self, combinations: Sequence[tuple[int, str]]) -> bool:
        """Adds them to the governing ones. Each comes with its frame's number. False if none is new."""
        places = [
            (index, name)
            for number, name in combinations
            for index, group in enumerate(self.groups)
            if number in group.numbers and any(own.name == name for own in group.combinations)
        ]
        return self.governing.add(places)

    def in_plane(self, sizes: FrameSizes) -> InPlane:
        """Under the governing combinations."""
        self.tick()
        self.brief.counts["analysed"] += 1
        try:
            return InPlane(self.governing.model, self._whole(sizes))
        except Mechanism:
            raise Stopped(MECHANISM) from None

    def sized(self, sizes: FrameSizes) -> Frame:
        """With the restraints of the frame that governs most often."""
        first = self.groups[self.governing.numbers[0]].first.number - 1
        frame = sizes.on(self.frame)
        return replace(frame, restraints=self.fly_braces.restraints(sizes.fly_braces, first, frame))

    def _whole(self, sizes: FrameSizes) -> Frame:
        try:
            refuse_misfits(frame := self.sized(sizes))
        except InputError as error:
            raise Stopped(Shortfall("fit", f"The frame's parts do not fit together: {error.cause}.")) from None
        return frame

    def checks(self, sizes: FrameSizes) -> list[Check]:
        """The frame's own, under the governing combinations, each on its frame with that frame's restraints."""
        return [check for checks in self.by_restraints(sizes) for check in checks]

    def failing(self, sizes: FrameSizes) -> list[Check]:
        """Some of those that do not pass, if there are any."""
        each = ([check for check in checks if check.status != "pass"] for checks in self.by_restraints(sizes))
        return next(filter(None, each), [])

    def by_restraints(self, sizes: FrameSizes) -> Iterator[list[Check]]:
        """The checks of the frames that are held alike, one such set at a time."""
        frame, alike = self._whole(sizes), dict[Any, list[int]]()
        restraints: Mapping[int, Any] = {
            number: self.fly_braces.restraints(sizes.fly_braces, self.groups[number].first.number - 1, frame)
            for number in self.governing.numbers
        }
        for number, own in restraints.items():
            alike.setdefault(tuple(own.items()), []).append(number)
        for numbers in alike.values():
            self.tick()
            self.brief.counts["checked"] += 1
            model = replace(self.governing.on(numbers), frame=replace(frame, restraints=restraints[numbers[0]]))
            try:
                checks = check_frame(model, in_full=False, governing_only=True).checks
            except InputError as error:
                raise Stopped(Shortfall("fit", f"The frame's parts do not fit together: {error.cause}.")) from None
            yield [self._with_margin(check, frame) for check in checks if check.id not in COVERAGE]

    def _with_margin(self, check: Check, frame: Frame) -> Check:
        """Where the whole building's check has shown that the cleats add too much to a bracket's bolts."""
        if not (self.brief.bolt_margins and check.id.endswith(OF_BOLTS) and check.utilisation):
            return check
        part = next((own.part for own in frame.corners if check.place in (end.name for end in own.ends)), "")
        use = check.utilisation * self.brief.bolt_margins.get(part, 1.0)
        return replace(check, utilisation=use, status="fail") if use > LIMIT else check


def _least_depths(building: Building) -> dict[str, float]:
    """By part. A column and a rafter are chosen with one depth."""
    if (bracing := building.bracing) is None:
        return {}
    depths = depths_past_struts(building.graph, bracing.strut.section, bracing.cleat.plate.thickness)
    return depths | dict.fromkeys(MAIN, max(depths[part] for part in MAIN))


MECHANISM = Shortfall("stability", "The frame is a mechanism: it has too many pins.")
