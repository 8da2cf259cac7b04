"""The report of a whole building."""

from collections.abc import Iterable, Iterator, Sequence

from coldframe.actions.approach import LEAN_TO_RULE
from coldframe.buildings.building import Building
from coldframe.calculation import Calculation, given, ours
from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.checks.buildings.building_frames import CheckedFrames
from coldframe.checks.buildings.site_loads import SiteLoads
from coldframe.frames.graph import sideless
from coldframe.kinds import MASS, NUMBER
from coldframe.report.buildings import building_criteria, building_tables
from coldframe.report.buildings.building_parts import building_parts
from coldframe.report.buildings.building_reactions import reactions
from coldframe.report.buildings.building_schedule import building_schedule
from coldframe.report.buildings.loaded_members import introduction
from coldframe.report.buildings.picture import building_picture
from coldframe.report.document.blocks import Banner, Block, Document, Figure, Heading, Paragraph, Table, in_columns
from coldframe.report.document.quantities import show
from coldframe.report.document.working import Workings
from coldframe.report.frames import frame_analysis, frame_report, schedule
from coldframe.report.frames.frame_parts import frame_deflections
from coldframe.report.joints.joint_parts import stiffnesses
from coldframe.report.loads import loads_report, short_derivation, steps
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.verdicts import calculations, verdict_parts
from coldframe.report.verdicts.calculations import Deflection
from coldframe.report.verdicts.parts import Part

MOST_BESIDE = 40  # combinations: tables that stand side by side cannot run over a page
_LEAN_TO = ours("wind on an enclosed lean-to", f"{LEAN_TO_RULE} It rests on judgement, and on no wind tunnel test.")


def document(result: BuildingVerdict, system: str) -> Document:
    caption = (
        f"About {show(result.mass, MASS, system)} of steel, without its bolts. Frames are numbered from the front."
    )
    conditions = building_criteria.conditions(result.model, result.building)
    front = (
        building_criteria.overview(result.model, result.building, system),
        Banner(result.status, tuple(building_tables.banner_lines(result, system))),
        Figure(building_picture(result, system), caption),
        *verdict_parts.leading(result, building_parts(result, system), system, conditions),
    )
    return verdict_parts.document(result, "Structural calculations", tuple(LoadNames(result.building).within(front)))


def chapters(result: BuildingVerdict, workings: Workings, in_design: Sequence[str] = ()) -> Iterator[Block]:
    """`in_design` are the assumptions of the design that chose its sizes."""
    return LoadNames(result.building).within(_chapters(result, workings, in_design))


def _chapters(result: BuildingVerdict, workings: Workings, in_design: Sequence[str]) -> Iterator[Block]:
    model, building, system = result.model, result.building, workings.system
    parts, governing = building_parts(result, system), building_tables.governing_frames(result)
    first = governing.group.first
    frame = governing.in_full(_combinations_shown(governing, workings.full))
    assert frame.model.frame is not None
    deflections = list(_deflections(building, parts))
    _label(building, parts, [*frame.combinations, *(own.placed.check.combination for own in deflections)], workings)

    found = schedule.taken_off(model, system)
    yield from verdict_parts.findings(result, system, schedule.assembly_problems(found))
    yield from building_criteria.design_criteria(model, building, system)
    if workings.full:
        yield from loads_report.overrides(building)
        yield from loads_report.derivation(
            SiteLoads(model, building), workings, [own.group for own in result.frames.values()]
        )
    else:
        yield from short_derivation.derivation(SiteLoads(model, building), workings)
        names = {name for own in frame.combinations.values() for name in own.combination.factors}
        yield from short_derivation.on_frame(building, first, names, system)
    yield from _labelled(workings)
    yield from building_schedule(model, frame.model.frame, first.number, workings, found)
    yield from reactions(result, workings)
    yield from calculations.deflections(deflections, workings)
    yield from _slip(result, deflections, workings)
    yield from (Heading("Analysis of the frames"), building_tables.frame_table(result, system))
    continuous = building.purlins and (building.purlins.lap or building.purlins.continuous)
    yield Paragraph(
        "The purlins are continuous, so each frame's width of roof follows from their reactions. " * bool(continuous)
        + f"Frame {first.number} has the most highly used column or rafter, and the rest of this chapter is about it.",
        quiet=True,
    )
    yield from frame_analysis.factors(frame, workings)
    yield from frame_analysis.diagrams(frame, parts, workings)
    yield from frame_analysis.joint_forces(frame, workings) if workings.full else ()
    yield from calculations.calculations(
        parts, workings, lambda check, drawn: introduction(result, check, system, drawn)
    )
    yield from stiffnesses(frame_report.bolt_groups(frame), workings)
    yield from calculations.alternatives(result.asides, workings) if workings.full else ()
    others = {
        "The loads": _load_steps(SiteLoads(model, building)),
        "The joints' stiffness": frame_report.springs(frame),
    }
    topics = {
        "The design": [own for own in in_design if own not in building.assumptions],
        "The site and the loads": building.assumptions,
        "The frames, and what they stand on": frame.assumptions,
    }
    yield from verdict_parts.closing(result, parts, workings, others, topics)


def _combinations_shown(frames: CheckedFrames, full: bool) -> list[str]:
    """Of the ultimate ones: that of the most highly used column or rafter, and others that govern."""
    ultimate = {own.name for own in frames.group.combinations if own.limit_state == "ultimate"}
    checks = [own.check for own in building_tables.above_ground(frames).checks if own.check.combination in ultimate]
    governing = list(dict.fromkeys(str(own.combination) for own in checks))
    buckling = [str(own.combination) for own in checks if own.id == "frame.stability"]
    count = frame_analysis.MOST_DRAWN_IN_FULL if full else frame_analysis.MOST_DRAWN
    main = [str(own.combination) for own in checks if sideless(own.place) in ("column", "rafter")]
    return frame_analysis.most_unlike([*main[:1], *governing[:1], *buckling, *governing], count)


def _slip(result: BuildingVerdict, deflections: Sequence[Deflection], workings: Workings) -> Iterator[Block]:
    """What the bolts' slip adds in the frame that deflects most, under the combinations that the table cites."""
    cited = [own.placed.check for own in deflections]
    frames = next(
        (own for check in cited for own in result.frames.values() if any(check is c for c in own.worst)), None
    )
    if frames is None or result.model.options.bolt_slip:
        return
    moved = frames.in_full(check.combination for check in cited)
    if any(own.apex_deflection_with_slip is not None for own in moved.combinations.values()):
        text = "The limits are checked with the bolts bearing from the start. If they first slip in their holes"
        yield Paragraph(f"{text}, frame {frames.group.first.number} moves as follows.", quiet=True)
        yield frame_report.movements(moved, workings)


def _load_steps(loads: SiteLoads) -> Iterable[Calculation]:
    worked = (step for own in steps.derivation(loads.building, every_zone=True).values() for step in own)
    local = (pressure for row in loads.local for pressure in row.pressures.values())
    lean_to = given("C", "Coefficients on a lean-to", 0.0, NUMBER, _LEAN_TO)
    return [*worked, *local, *[lean_to] * (LEAN_TO_RULE in loads.assumptions)]


def _deflections(building: Building, parts: Sequence[Part]) -> Iterator[Deflection]:
    """The greatest at each place in a frame, and of each other part."""
    assert building.frame is not None
    yield from frame_deflections(building.frame, parts)
    points = {point.name for point in building.graph.deflection_points}
    for part in parts:
        own = next((own for own in part.checks if own.is_deflection and own.check.place not in points), None)
        if own:
            yield Deflection.of_span(own)


def _label(building: Building, parts: Sequence[Part], others: Sequence[str | None], workings: Workings) -> None:
    """The combinations' names are too long for a table, so those that it cites get a number."""
    tabled = (part.checks if workings.full else calculations.tabled(part, workings) for part in parts)
    cited = (*(own for checks in tabled for own in checks), *calculations.worked_checks(parts, workings.full))
    names = dict.fromkeys([*(own.check.combination for own in cited), *others])
    order = {own.name: number for number, own in enumerate(building.combinations)}
    ordered = sorted(filter(None, names), key=lambda name: (name not in order, order.get(name, 0)))
    workings.labels.update((name, f"LC{number}") for number, name in enumerate(ordered, 1))


def _labelled(workings: Workings) -> Iterator[Block]:
    rows: list[tuple[str, ...]] = [(label, name) for name, label in workings.labels.items()]
    yield Heading("The combinations that govern", 2)
    yield Paragraph(
        "The tables cite these by their numbers. Brackets name the load cases. W(inward) and W(outward) are the "
        "local wind pressures on a purlin, girt, post or jamb, with the internal pressure.",
        quiet=True,
    )
    yield from (
        in_columns(Table(("Case", "Combination"), rows), 2)
        if len(rows) <= MOST_BESIDE
        else [Table(("Case", "Combination"), rows)]
    )
