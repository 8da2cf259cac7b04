"""Each of a frame's cleats, footings and braced panels: a drawing beside its sizes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from coldframe.checks.fixings.cleats import bases_of
from coldframe.frames.frame import Frame
from coldframe.frames.graph import sideless
from coldframe.frames.pins import Pin, pins_of
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.joints.bracing.cross_brace import LoadedBrace
from coldframe.joints.footings.footing import Footing
from coldframe.joints.footings.pad import Pad
from coldframe.joints.footings.pier import Pier
from coldframe.joints.pins.bolted_end import end_distance
from coldframe.kinds import FORCE, LENGTH, MASS, PRESSURE, STRESS, UNIT_WEIGHT
from coldframe.report.document.blocks import Block, Columns, Facts, Figure, Heading, Table
from coldframe.report.document.quantities import exact, number, show, sizes
from coldframe.report.document.sheet import SIZES_IN
from coldframe.report.fixings.drawings import base_drawing, bracing_drawing, footing_drawing, pin_drawing
from coldframe.report.joints.joint_parts import fastener
from coldframe.report.sections.section_report import steel
from coldframe.report.verdicts.summary import words
from coldframe.sections.section import Section
from coldframe.sections.trade_names import paired_name
from coldframe.standards.anchors.anchor import FAR, Concrete

Rows = Iterator[tuple[str, str]]
_VOLUMES = {"si": ("m³", 1e9), "us": ("yd³", 914.4**3)}


@dataclass(frozen=True)
class Fixing:
    """A cleat, a footing or a braced panel. It is drawn only when `draw` is called."""

    title: str
    draw: Callable[[], str]
    caption: str
    rows: tuple[tuple[str, str], ...]


def fixings(frame: Frame, system: str, level: int = 2) -> Iterator[Block]:
    return drawn(of_frame(frame, system), system, level)


def drawn(each: Iterable[Fixing], system: str, level: int = 2) -> Iterator[Block]:
    for own in each:
        figure = Figure(own.draw(), f"{own.caption} Dimensions in {SIZES_IN[system]}.")
        yield from (Heading(words(own.title).capitalize(), level), Columns(((figure,), (Facts(own.rows),))))


def tabled(each: Iterable[Fixing]) -> list[Table]:
    """A table for each kind, with no drawing. The steels' strengths are left to the table of materials."""
    kinds: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
    for own in each:
        facts = {name: text.partition(": fy")[0] for name, text in own.rows}
        if "Anchors" in facts:
            del facts["Concrete"]  # its footing's row gives that
        kinds.setdefault(tuple(facts), []).append((words(own.title).capitalize(), *facts.values()))
    return [Table(("Part", *names), rows) for names, rows in kinds.items()]


def of_frame(frame: Frame, system: str) -> Iterator[Fixing]:
    """Once for those that are alike."""
    pins = {
        (own.part, own.meeting.carried, round(own.cleat.cut(own.meeting), 1)): own
        for own in pins_of(frame)[::-1]
        if own.cleat
    }
    for pin in reversed(pins.values()):
        caption, rows = "The cross is the pin of the analysis.", tuple(_pin_rows(pin, system))
        yield Fixing(f"{sideless(pin.name)} cleat", partial(pin_drawing, pin, system), caption, rows)
    for base in {(own.support.part, own.column): own for own in bases_of(frame)}.values():
        yield of_base(f"{base.support.part} cleat", base.cleat, base.column, base.fixed, system)
    columns = {own.part: frame.members[frame.graph.numbers[own.member]] for own in frame.graph.supports}
    for part, footing in frame.footings.items():
        yield of_footing(f"{part.removesuffix('base')}footing", footing, columns[part].section_at(0), system)
    for name, loaded in frame.bracing.items():
        caption, rows = "The dashed diagonal is slack.", tuple(_bracing_rows(loaded, system))
        yield Fixing(f"{name} bracing", partial(bracing_drawing, loaded.brace, system), caption, rows)


def of_base(title: str, cleat: BaseCleat, column: Section, fixed: bool, system: str) -> Fixing:
    draw, rows = partial(base_drawing, cleat, column, system), tuple(_base_rows(cleat, fixed, system))
    return Fixing(title, draw, "Facing the column's web, and along it.", rows)


def of_footing(title: str, footing: Footing, column: Section, system: str) -> Fixing:
    draw, rows = partial(footing_drawing, footing, column, system), tuple(_footing_rows(footing, system))
    return Fixing(title, draw, "In section and in plan.", rows)


def _bolts(group: BoltGroup, system: str) -> str:
    bolt, ends = group.bolt, sizes(system, end_distance(group))
    over = sizes(system, *filter(None, (group.length, group.depth)))
    kind = f"{fastener(bolt, system)}, in each web" if bolt.screw else f"{bolt.size}, grade {bolt.grade}"
    return f"{group.count} × {kind}, over {over}; {ends} to the ends"


def _pin_rows(pin: Pin, system: str) -> Rows:
    cleat = pin.cleat
    assert cleat is not None
    yield "Carries", " on ".join(paired_name(own, system) for own in (pin.meeting.carried, pin.meeting.supporting))
    if plates := cleat.plates:
        yield (
            "Plates",
            f"{plates.count} × {sizes(system, plates.thickness)}, {show(cleat.mass(pin.meeting), MASS, system)}",
        )
        yield "Steel", steel(plates.material, system)
    else:
        yield "Plates", "none: the webs are bolted back to back"
    yield "Bolts", _bolts(cleat.bolts, system)
    if plates:
        yield "Support's bolts", _bolts(cleat.support_bolts, system) if cleat.support_bolts else "the same"
        yield "Member's end", f"{show(cleat.cut(pin.meeting), LENGTH, system)} from the pin"


def _base_rows(cleat: BaseCleat, fixed: bool, system: str) -> Rows:
    anchor = cleat.anchor
    shape = "a welded tee" if cleat.shape == "tee" else ("one angle", "two angles")[cleat.plates.count - 1]
    yield "Type", f"{'fixed' if fixed else 'pinned'}; {shape}, {show(cleat.mass, MASS, system)}"
    yield "Upright", sizes(system, cleat.length, cleat.height, cleat.plates.thickness)
    yield (
        "Foot",
        f"{sizes(system, cleat.length, cleat.outstand, cleat.foot_thickness)}{' each side' * (cleat.sides == 2)}",
    )
    yield "Steel", steel(cleat.plates.material, system)
    yield "Bolts", _bolts(cleat.bolts, system)
    if rated := anchor.rated:
        yield "Anchors", f"{cleat.anchors} × {anchor.bolt.size}"
        capacities = (exact(value, FORCE, system) for value in (rated.tension, rated.shear))
        yield "Each carries", "{} in tension, {} in shear ({})".format(*capacities, rated.source)
    else:
        embedded = f"headed, cast in {sizes(system, anchor.embedment)}"
        yield "Anchors", f"{cleat.anchors} × {anchor.bolt.size}, grade {anchor.bolt.grade}, {embedded}"
    yield "Concrete", _concrete(cleat.concrete, system)


def _concrete(concrete: Concrete, system: str) -> str:
    facts = [exact(concrete.strength, STRESS, system)]
    facts += [f"{sizes(system, concrete.thickness)} thick"] * bool(concrete.thickness)
    for distance, way in ((concrete.ends[0], "in the frame's plane"), (concrete.sides[0], "along the building")):
        facts += [f"edge at {show(distance, LENGTH, system)} {way}"] * (0 < distance < FAR)
    return ", ".join(facts)


def _footing_rows(footing: Footing, system: str) -> Rows:
    soil, (unit, size) = footing.soil, _VOLUMES[system]
    yield "Type", footing.type + ", tied at its top" * footing.tied
    if isinstance(footing, Pad):
        yield "Size", f"{sizes(system, footing.length, footing.width, footing.depth)} deep"
    if isinstance(footing, Pier):
        yield "Size", f"{sizes(system, footing.diameter)} across, {sizes(system, footing.depth)} deep"
    yield "Concrete", f"{number(footing.volume / size)} {unit} of {exact(footing.strength, STRESS, system)}"
    yield "Weight", show(footing.weight.value, FORCE, system)
    yield "Allowable bearing", exact(soil.bearing, PRESSURE, system)
    yield "Lateral bearing", show(soil.S.value, UNIT_WEIGHT, system) + ", presumed" * (soil.lateral_bearing is None)
    if isinstance(footing, Pad):
        yield "Friction", f"{soil.mu.value:g}" + ", presumed" * (soil.friction is None)
    else:
        yield "Skin friction", exact(soil.skin_friction, PRESSURE, system) if soil.skin_friction else "none"


def _bracing_rows(loaded: LoadedBrace, system: str) -> Rows:
    brace, diagonal = loaded.brace, loaded.brace.diagonal
    strap, line = diagonal.strap, diagonal.bolts
    yield "Given force", exact(loaded.force, FORCE, system)
    yield "Adds to each chord", show(brace.panel.chord_force(loaded.force), FORCE, system)
    if diagonal.rod:
        yield "Rods", f"{diagonal.rod.size}, grade {diagonal.rod.grade}"
    yield (
        "Lugs" if diagonal.rod else "Straps",
        f"{sizes(system, strap.width, strap.thickness)}; {steel(strap.material, system)}",
    )
    yield "Each end", f"{line.count} × {line.bolt.size}, grade {line.bolt.grade}, at {sizes(system, line.pitch)}"
    yield "Bolted to", f"{sizes(system, brace.support.thickness)}; {steel(brace.support.material, system)}"
    if strut := brace.strut:
        yield "Strut", f"{paired_name(strut.section, system)} on {sizes(system, strut.cleat.thickness)} cleats"
        yield "Strut's bolts", _bolts(strut.bolts, system)
    yield "Steel", show(brace.mass, MASS, system)
