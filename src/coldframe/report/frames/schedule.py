"""The schedule of members, joints and fasteners, by their trade names."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from string import ascii_uppercase
from weakref import finalize

from coldframe.errors import InputError
from coldframe.frames.frame import Frame
from coldframe.frames.graph import sideless, spoken
from coldframe.joints.joint import BoltedJoint, Joint
from coldframe.kinds import MASS
from coldframe.materials import Material
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Columns, Heading, Paragraph, Table, listed
from coldframe.report.document.quantities import show
from coldframe.report.document.working import Workings
from coldframe.report.frames.frame_parts import part_name
from coldframe.report.joints.joint_parts import joint_facts, joint_figure
from coldframe.report.sections.section_report import section_sheets
from coldframe.report.verdicts.verdict_parts import CANNOT_BE_ASSEMBLED
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.pieces import PACKER
from coldframe.takeoff.sizes import length_name
from coldframe.takeoff.take_off import TakeOff, take_off

TITLE = "Schedule of members, joints and fasteners"
_taken_off: dict[tuple[int, str], TakeOff] = {}


def taken_off(model: Model, system: str) -> TakeOff | None:
    """None where the file leaves out a size that the drawings need. It is slow, so it is kept while the model lives."""
    if (key := (id(model), system)) not in _taken_off:
        try:
            _taken_off[key] = take_off(model, system)
        except InputError:
            return None
        finalize(model, _taken_off.pop, key, None)
    return _taken_off[key]


def assembly_problems(found: TakeOff | None) -> list[Block]:
    """For the findings. They are no part of the verdict, but nobody should sign without seeing them."""
    return listed(CANNOT_BE_ASSEMBLED, found.problems if found else (), 3, True)


def frame_schedule(model: Model, frame: Frame, found: TakeOff | None, workings: Workings) -> Iterator[Block]:
    yield Heading(TITLE)
    yield from take_off_tables(model, found, workings) if found else ()
    yield from section_sheets(model, frame.sections, workings)
    yield from joint_details(frame, workings.system)
    if frame.has_fixings:
        from coldframe.report.fixings.descriptions import fixings

        yield from fixings(frame, workings.system)


def take_off_tables(model: Model, found: TakeOff, workings: Workings) -> Iterator[Block]:
    """By the marks of the drawings and the cut list. The short report gives like parts one row."""
    system = workings.system
    alike: dict[tuple[str, ...], list[Part]] = {}
    for part in found.parts:
        is_minor = part.kind is PACKER and not workings.full
        alike.setdefault((part.name, part.size * (not is_minor), part.steel, part.mark * workings.full), []).append(
            part
        )
    rows = [_part_row(parts, system) for parts in alike.values()]
    whole = "the building" if model.building else "one frame" if model.frame else "the joint"
    text = f"The marks are those of the drawings. Numbers and masses are for {whole}, and a pair counts as two."
    mass = sum(part.quantity * part.mass for part in found.parts)
    text += f" As they are cut, with every cleat and packer, they come to {show(mass, MASS, system)}."
    yield from (Heading("Members and plates", 2), Paragraph(text, quiet=True))
    yield Table(("Mark", "Part", "Size", "Steel", "Length", "Number", "Mass"), rows)
    bolts: list[tuple[str, ...]] = [
        (line.name, str(line.quantity), ", ".join(line.uses)) for line in found.fasteners if line.uses or workings.full
    ]
    if bolts:
        yield from (Heading("Fasteners", 2), Table(("Fastener", "Number", "Where"), bolts))
    yield from _footings(found, system)


def _footings(found: TakeOff, system: str) -> Iterator[Block]:
    """The drawings give footings of one size different marks where their anchors stand differently."""
    alike: dict[tuple[str, str], dict[str, int]] = {}
    for own in (own for own in found.footings if own.footing):
        alike.setdefault((own.size(system), ", ".join(own.uses)), {})[own.mark] = len(own.foundations)
    rows: list[tuple[str, ...]] = [
        (", ".join(counts), size, str(sum(counts.values())), uses) for (size, uses), counts in alike.items()
    ]
    if rows:
        yield from (Heading("Schedule of footings", 2), Table(("Footing", "Size", "Number", "Under"), rows))


def _part_row(parts: Sequence[Part], system: str) -> tuple[str, ...]:
    first, lengths = parts[0], [part.length for part in parts]
    shortest, longest = (length_name(extreme(lengths), system) for extreme in (min, max))
    length = (longest if shortest == longest else f"{shortest} to {longest}") + " mm" * (system == "si")
    number, mass = sum(part.quantity for part in parts), sum(part.quantity * part.mass for part in parts)
    marks = _marks([part.mark for part in parts])
    size = first.size if all(part.size == first.size for part in parts) else "various"
    return marks, first.name, size, first.steel, length, str(number), show(mass, MASS, system)


def _marks(marks: Sequence[str]) -> str:
    """Such as "P1 to P4, P7". They have the same letters, and rise."""
    runs = groupby(enumerate(marks), lambda item: int(item[1].lstrip(ascii_uppercase)) - item[0])
    each = ([mark for _, mark in run] for _, run in runs)
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in each)


def joint_details(frame: Frame, system: str) -> Iterator[Block]:
    """Once for the joints of one part that are made alike."""
    alike: dict[tuple[str, Block], list[str]] = {}
    for name, own in frame.distinct_connections.items():
        if isinstance(own.joint, BoltedJoint) and not own.joint.is_cleat:
            drawing, facts = (
                joint_figure(own.joint, own.geometry, system, 230, 140),
                joint_facts(own.joint, own.geometry, system),
            )
            alike.setdefault((own.part, Columns(((drawing,), (facts,)), (1, 1.4))), []).append(name)
    for (part, details), names in alike.items():
        name = part_name(part) if len(names) > 1 or names == [part] else spoken(names[0]).capitalize()
        yield from (Heading(f"{name} joint", 2), details)


def steels(frame: Frame) -> Iterator[tuple[str, Material]]:
    for member in frame.members:
        yield f"{spoken(sideless(member.name))}s", member.section_at(0).material
    for brace in frame.braces:
        yield f"{spoken(sideless(brace.name))}s", brace.section.material
    if frame.fly_brace and frame.fly_brace.strap:
        yield "fly braces", frame.fly_brace.strap.material
    for joint in frame.joints.values():
        if plates := getattr(_made_of(joint), "plates", None):
            yield "cleats" if joint.is_cleat else "joint plates", plates.material


def bolts(frame: Frame) -> Iterator[tuple[str, Bolt]]:
    for made in map(_made_of, frame.joints.values()):
        if group := getattr(made, "bolts", None):
            yield "bolts", group.bolt
        if (anchor := getattr(made, "anchor", None)) and not anchor.rated:
            yield "anchors", anchor.bolt


def _made_of(joint: Joint) -> object:
    """What has its plates and bolts: a base's or a pin's cleat, or else the joint itself."""
    return getattr(joint, "cleat", joint)
