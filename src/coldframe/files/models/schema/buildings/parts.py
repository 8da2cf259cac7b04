"""[purlins], [girts], [end_girts], [posts], [doors] and [bracing] of a building. Any size may be left out."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from coldframe.actions.envelope import Envelope
from coldframe.buildings.layout import Bays
from coldframe.buildings.sizes import LONGEST_SLOT, Bracing, Doors, FlyBraced, Lines, Posts
from coldframe.buildings.trusses import WALLS, BracedBays, free_bays, usual_roof_bays, usual_wall_bays
from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.fixings.bracing import BoltLineTable, PlyTable, RodTable, StrapTable, read_diagonal
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.purlins import LineKeys, PurlinBoltsTable, span_ratio
from coldframe.files.models.schema.table import Count, Measured, Table
from coldframe.files.typed_values import Field, PlainValidator
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bracing.cross_brace import BracingStrut
from coldframe.joints.cleats.angle import Plate
from coldframe.kinds import LENGTH
from coldframe.sections.anatomy import anatomy
from coldframe.sections.section import Section
from coldframe.standards.bolts import Bolt
from coldframe.standards.registry import ASNZS

AUSTRALIAN_SHEET = 0.42  # mm
CLOSEST_ROWS, CLOSEST_POSTS = 300.0, 1000.0  # mm
RowSpacing = Annotated[float, Measured(LENGTH, "m", most=4000)]
BayNumbers = Annotated[list[Count], Field(max_length=100)]


def _fly_braced(value: Any) -> FlyBraced:
    numbers = value if isinstance(value, list) else [value]
    if len(numbers) > 200 or any(isinstance(own, bool) or not isinstance(own, int) or own < 1 for own in numbers):
        raise InputError("give the rows' numbers from the eaves, such as [1, 3], or 2 for every second row")
    return tuple(sorted(set(value))) if isinstance(value, list) else value


FlyBraces = Annotated[int | tuple[int, ...], PlainValidator(_fly_braced)]


def _single(name: str, key: str, context: Context, families: tuple[str, ...] = ("channel", "zed")) -> Section:
    section = replace(context, paired=False).section(name, key)
    if section.closed or section.back_to_back or anatomy(section).family not in families:
        raise InputError(f"this must be a single {' or '.join(families)}, with its web upright", key)
    return section


def _plate(table: PlyTable | None, context: Context) -> Plate | None:
    if table is None:
        return None
    with within("cleat"):
        ply = table.ply(context)
    return Plate(ply.thickness, ply.material)


def _bolts(table: PurlinBoltsTable | None, context: Context) -> tuple[Bolt, int]:
    table = table or PurlinBoltsTable()
    with within("bolts"):
        return table.build(context.standard), table.count


def _refuse_close(spacing: float | None, least: float, key: str) -> None:
    if spacing is not None and spacing < least:
        raise InputError(f"{spacing:g} mm is under the limit of {least:g} mm; check the unit", key)


class LinesTable(LineKeys):
    """The girts of the side walls, and all that the purlins have in common with them."""

    refused: ClassVar[dict[str, str]] = {"overhangs": "a building's lines end at its gables"}
    section: str | None = None  # type: ignore[assignment]
    """A single channel or zed."""
    spacing: RowSpacing | None = None
    """The greatest distance between rows, which are set out evenly."""
    cleat: PlyTable | None = None
    """The folded angle that fixes the web to each support."""
    bridging_section: str | None = None
    """The channel that is bolted between two rows, wherever there is bridging."""
    fly_braces: FlyBraces | None = None
    """The rows that have a fly brace at every frame, counted from the eaves, such as [1, 3]; or 2 for every second
    row."""
    lean_to_spacing: RowSpacing | None = None
    """The spacing on a lean-to, where it differs."""
    lean_to_fly_braces: FlyBraces | None = None
    """The fly-braced rows on a lean-to, where they differ. Its rows count from its own eaves."""

    def left_out(self) -> Iterator[str]:
        yield from (key for key in ("section", "spacing", "cleat") if getattr(self, key) is None)
        if (self.bridging or self.end_bridging) and self.bridging_section is None:
            yield "bridging_section"

    def build(self, context: Context, bays: Bays) -> Lines | None:
        for key in sorted(self.refused.keys() & self.model_fields_set):
            raise InputError(f"{self.refused[key]}; take this out", key)
        for key in ("spacing", "lean_to_spacing"):
            _refuse_close(getattr(self, key), CLOSEST_ROWS, key)
        named = {key: getattr(self, key) for key in ("section", "end_section", "bridging_section")}
        sections = {key: _single(name, key, context) for key, name in named.items() if name is not None}
        bolt, count = _bolts(self.bolts, context)
        cleat, sheeting, limit = _plate(self.cleat, context), self.build_sheeting(), self.limit()
        if context.standard.name == ASNZS and "sheet_thickness" not in self.model_fields_set:
            sheeting = replace(sheeting, thickness=AUSTRALIAN_SHEET)
        if self.section is None or self.spacing is None or cleat is None or any(self.left_out()):
            return None
        if self.lap or self.laps or self.continuity:
            self.build_laps(max(len(bays.lengths), 2))
        return Lines(
            section=sections["section"],
            spacing=self.spacing,
            cleat=cleat,
            bolt=bolt,
            bolts=count,
            end_section=sections.get("end_section"),
            lap=tuple(self.laps) or self.lap,
            continuous=self.continuity == "continuous",
            bridging=self.bridging,
            end_bridging=self.end_bridging,
            bridge=sections.get("bridging_section"),
            fly_braces=self.fly_braces or (),
            lean_to_spacing=self.lean_to_spacing,
            lean_to_fly_braces=self.lean_to_fly_braces,
            sheeting=sheeting,
            bearing=self.bearing,
            deflection_limit=limit,
        )


class BuildingPurlinsTable(LinesTable):
    """The purlins of a building."""

    eaves_purlin: bool = False
    """Whether one more purlin stands at the face of each side wall, to carry the edge of the roof and the gutter.
    Default: false, but `design` writes true."""

    def build(self, context: Context, bays: Bays) -> Lines | None:
        lines = super().build(context, bays)
        return lines and replace(lines, eaves_purlin=self.eaves_purlin)


class EndGirtsTable(LinesTable):
    """The girts of the gables, which are simple spans between the posts."""

    refused: ClassVar[dict[str, str]] = dict.fromkeys(
        (
            *("overhangs", "continuity", "lap", "laps", "bearing", "end_section", "end_bridging"),
            *("fly_braces", "lean_to_spacing", "lean_to_fly_braces"),
        ),
        "a gable's girts are all alike, and are simple spans on cleats between its posts",
    )


class PostsTable(Table):
    section: str | None = None
    """A channel, or two back to back."""
    spacing: Annotated[float, Measured(LENGTH, "m", most=2e4)] | None = None
    """The greatest distance between posts. There is also one at each column, beside each wide door and under the
    apex."""
    bolts: PurlinBoltsTable | None = None
    """The bolts at each post's head."""
    slot: Annotated[float, Measured(LENGTH, "mm", most=LONGEST_SLOT)] | None = None
    """The length of the upright slots for those bolts, which let the end frame deflect. Default: 2.5 diameters."""
    deflection_limit: str | None = None
    """A ratio such as "span/150". Default: span/120."""

    def left_out(self) -> Iterator[str]:
        return (key for key in ("section", "spacing") if getattr(self, key) is None)

    def build(self, context: Context) -> Posts | None:
        _refuse_close(self.spacing, CLOSEST_POSTS, "spacing")
        (bolt, count), limit = _bolts(self.bolts, context), span_ratio(self.deflection_limit)
        if self.slot is not None and self.slot <= bolt.hole:
            raise InputError(f"a slot must be longer than its bolt's hole, which is {bolt.hole:.3g} mm", "slot")
        if self.section is None:
            return None
        section = replace(context, paired=False).section(self.section)
        if section.closed or anatomy(section).family != "channel":
            raise InputError("a post is a channel, or two back to back", "section")
        return None if self.spacing is None else Posts(section, self.spacing, bolt, count, limit, self.slot)


class DoorsTable(Table):
    """The framing of the openings."""

    jamb: str | None = None
    """A single channel, from the floor to the header at each edge that has no column or post."""
    header: str | None = None
    """A single channel or zed, over the openings, from column to column or from post to post."""
    cleat: PlyTable | None = None
    """The folded angle at each end of a header, and at the head of a jamb."""
    bolts: PurlinBoltsTable | None = None
    """The bolts in each leg of that cleat."""
    deflection_limit: str | None = None
    """A ratio such as "span/150". Default: span/120."""

    def left_out(self, jambs: bool) -> Iterator[str]:
        return (key for key in ("jamb", "header", "cleat")[not jambs :] if getattr(self, key) is None)

    def build(self, context: Context, jambs: bool) -> Doors | None:
        jamb = None if self.jamb is None else _single(self.jamb, "jamb", context, ("channel",))
        header = None if self.header is None else _single(self.header, "header", context)
        cleat = _plate(self.cleat, context)
        (bolt, count), limit = _bolts(self.bolts, context), span_ratio(self.deflection_limit)
        if header is None or cleat is None or any(self.left_out(jambs)):
            return None
        return Doors(jamb, header, cleat, bolt, count, limit)


class BuildingStrutTable(Table):
    section: str
    """A channel, or two back to back."""
    bolts: Bolts
    """The bolts at each end. Four of the same size fix each cleat to the frame."""


class BuildingBracingTable(Table):
    """The bracing of the roof and the side walls."""

    strap: StrapTable | None = None
    """The flat strap that forms each diagonal. With a rod, it is the lug at each end."""
    rod: RodTable | None = None
    """A round rod, in place of a strap from end to end."""
    bolts: BoltLineTable | None = None
    """The bolts at each end of a diagonal."""
    strut: BuildingStrutTable | None = None
    """The struts along both eaves, and in each braced bay of the roof."""
    cleat: PlyTable | None = None
    """The plate of the welded tees that fix struts, diagonals and posts to the frames."""
    roof_bays: BayNumbers | None = None
    """The roof's braced bays, counted from the front. Default: both end bays, and more in a long building or one with
    an unbraced wall."""
    left_bays: BayNumbers | None = None
    """The braced bays of the left wall. Default: the bay with no opening that is nearest each end, and more in a long
    building."""
    right_bays: BayNumbers | None = None
    """The braced bays of the right wall, with the same default."""

    def left_out(self) -> Iterator[str]:
        return (key for key in ("strap", "bolts", "strut", "cleat") if getattr(self, key) is None)

    def build(self, context: Context) -> Bracing | None:
        plate = _plate(self.cleat, context)
        if self.strap is None or self.bolts is None or self.strut is None or plate is None:
            return None
        diagonal = read_diagonal(self.strap, self.rod, self.bolts, context)
        with within("strut"):
            section = replace(context, paired=False).section(self.strut.section)
            if section.closed:
                raise InputError("a strut is an open section, bolted through its web", "section")
            strut = BracingStrut(section, self.strut.bolts, Plates(plate.thickness, plate.material, 1))
            strut.bolted_web  # noqa: B018 (it refuses bolts that do not fit)
        return Bracing(diagonal, strut)

    def braced_bays(self, envelope: Envelope, bays: Bays) -> BracedBays:
        count, walls = len(bays.lengths), []
        for key in ("roof_bays", "left_bays", "right_bays"):
            if any(number > count for number in getattr(self, key) or ()):
                raise InputError(f"the building has {count} bay{'s' * (count > 1)}", key)
        for side, given in zip(WALLS, (self.left_bays, self.right_bays), strict=True):
            for number in (own for own in given or () if own - 1 not in free_bays(side, envelope, bays)):
                raise InputError(f"bay {number} of the {side} wall has an opening", f"{side}_bays")
            walls.append(usual_wall_bays(side, envelope, bays) if given is None else _from_zero(given))
        if self.roof_bays is None:
            return BracedBays(usual_roof_bays(bays, all(walls)), *walls)
        if not {1, count} <= set(self.roof_bays):
            raise InputError("the roof must be braced in both end bays, where it holds the gables' posts", "roof_bays")
        return BracedBays(_from_zero(self.roof_bays), *walls)


def _from_zero(numbers: list[int]) -> tuple[int, ...]:
    return tuple(sorted({number - 1 for number in numbers}))
