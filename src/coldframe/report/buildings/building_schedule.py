"""A building's schedule: how its parts are arranged, what they are made of, and how they are joined."""

from collections.abc import Iterable, Iterator

from coldframe.buildings.building import Building
from coldframe.buildings.sizes import Lines
from coldframe.frames.frame import Frame
from coldframe.frames.graph import spoken
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Facts, Figure, Heading
from coldframe.report.document.quantities import sizes
from coldframe.report.document.working import Workings
from coldframe.report.fixings import descriptions
from coldframe.report.fixings.leading import diagonal_size
from coldframe.report.frames import frame_inputs, schedule
from coldframe.report.frames.frame_drawings import elevation
from coldframe.report.sections.section_report import section_sheets
from coldframe.sections.section import Section
from coldframe.sections.trade_names import paired_name
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.take_off import TakeOff

Rows = Iterator[tuple[str, str]]


def building_schedule(
    model: Model, frame: Frame, number: int, workings: Workings, found: TakeOff | None = None
) -> Iterator[Block]:
    """`frame` is the one with that `number`, as it is restrained there. Pieces are listed only if `found`."""
    building, system = model.building, workings.system
    assert building is not None
    yield from (Heading(schedule.TITLE), Heading("Arrangement", 2))
    yield Figure(elevation(frame, system, 480, 150), f"Frame {number}.{frame_inputs.restraint_marks(frame)}")
    framing = (row for row in frame_inputs.facts(frame, system) if row[0] not in frame_inputs.OUTLINE)
    yield Facts((*framing, *_arrangement(building, system)))
    if found:
        yield from schedule.take_off_tables(model, found, workings)
    yield from section_sheets(model, [*frame.sections, *_sections(building)], workings)
    yield from schedule.joint_details(frame, system)
    fixings = [*descriptions.of_frame(frame, system), *_under_posts(building, system)]
    if workings.full:
        yield from descriptions.drawn(fixings, system)
    elif fixings:
        yield Heading("Cleats, bases and footings", 2)
        yield from descriptions.tabled(fixings)


def _arrangement(building: Building, system: str) -> Rows:
    lines = {"Purlins": building.purlins, "Side-wall girts": building.girts, "End-wall girts": building.end_girts}
    yield from ((name, _line(own, system)) for name, own in lines.items() if own)
    sheetings = {name: own.sheeting for name, own in lines.items() if own}
    for sheeting in dict.fromkeys(sheetings.values()):
        on = ", ".join(name.lower() for name, own in sheetings.items() if own == sheeting)
        thickness, spacing = (sizes(system, own) for own in (sheeting.thickness, sheeting.screw_spacing))
        screwed = f"at least {thickness} thick, and screwed at up to {spacing}"
        yield "Sheeting", f"{screwed if sheeting.fixing == 'screwed' else 'clipped'} to the {on}"
    if posts := building.posts:
        head = f"{_bolts(posts.bolts, posts.bolt)} at the head"
        yield "End-wall posts", f"{paired_name(posts.section, system)} at up to {sizes(system, posts.spacing)}; {head}"
    if doors := building.doors:
        jambs = f"jambs {paired_name(doors.jamb, system)}, " if doors.jamb else ""
        cleats = f"{sizes(system, doors.cleat.thickness)} cleats with {_bolts(doors.bolts, doors.bolt)}"
        yield "Door framing", f"{jambs}headers {paired_name(doors.header, system)}; {cleats}"
    if bracing := building.bracing:
        braced, diagonal, strut = building.braced_bays, bracing.diagonal, bracing.strut
        places = {"roof": braced.roof, "left wall": braced.left, "right wall": braced.right}
        bays = "; ".join(f"{name}, {_numbers('bay', (bay + 1 for bay in own))}" for name, own in places.items() if own)
        ends = f"{_bolts(diagonal.bolts.count, diagonal.bolts.bolt)} at each end"
        yield "Bracing", f"crossed {diagonal_size(diagonal, system)} with {ends}. Counting from the front: {bays}"
        ends = f"{sizes(system, strut.cleat.thickness)} tee cleats with {_bolts(strut.bolts.count, strut.bolts.bolt)}"
        yield "Struts", f"{paired_name(strut.section, system)} along both eaves and in the roof's braced bays; {ends}"


def _line(lines: Lines, system: str) -> str:
    facts = [f"{paired_name(lines.section, system)} at up to {sizes(system, lines.spacing)}"]
    facts += ["an eaves purlin at each side wall"] * lines.eaves_purlin
    if lines.lean_to_spacing:
        facts[0] += f" ({sizes(system, lines.lean_to_spacing)} on a lean-to)"
    if lines.end_section:
        facts.append(f"{paired_name(lines.end_section, system)} in the end spans")
    if lines.lap:
        laps = dict.fromkeys(lines.lap if isinstance(lines.lap, tuple) else (lines.lap,))
        facts.append(f"laps of {' and '.join(sizes(system, lap) for lap in laps)}")
    else:
        facts.append("continuous" if lines.continuous else "simple spans")
    inner, outer = lines.bridging_in(False), lines.bridging_in(True)
    if lines.bridge and (inner or outer):
        ends = f" ({outer} in the end spans)" * (outer != inner)
        facts.append(
            f"{inner} row{'s' * (inner != 1)} of {paired_name(lines.bridge, system)} bridging in each span{ends}"
        )
    else:
        facts.append("no bridging")
    facts.append(f"{sizes(system, lines.cleat.thickness)} cleats with {_bolts(lines.bolts, lines.bolt)}")
    return "; ".join(facts)


def _bolts(count: int, bolt: Bolt) -> str:
    return f"{count} × {bolt.size} bolt{'s' * (count > 1)} of grade {bolt.grade}"


def _numbers(noun: str, numbers: Iterable[int]) -> str:
    *others, last = map(str, numbers)
    return f"{noun}s {', '.join(others)} and {last}" if others else f"{noun} {last}"


def _sections(building: Building) -> Iterator[Section]:
    found: list[Section | None] = []
    for lines in filter(None, (building.purlins, building.girts, building.end_girts)):
        found += lines.section, lines.end_section, lines.bridge
    found += [building.posts.section] if building.posts else []
    found += [building.doors.jamb, building.doors.header] if building.doors else []
    found += [building.bracing.strut.section] if building.bracing else []
    return filter(None, found)


def _under_posts(building: Building, system: str) -> Iterator[descriptions.Fixing]:
    uprights = {
        "post_base": building.posts and building.posts.section,
        "jamb_base": building.doors and building.doors.jamb,
    }
    for key, section in uprights.items():
        if section and (cleat := building.post_bases.get(key)):
            yield descriptions.of_base(f"{spoken(key)} cleat", cleat, section, False, system)
        if section and (footing := building.post_footings.get(key)):
            yield descriptions.of_footing(f"{key.removesuffix('_base')} footing", footing, section, system)
