"""The report of a portal frame."""

from collections.abc import Iterator, Mapping

from coldframe.calculation import Calculation
from coldframe.checks.joints.bolted import BoltGroupResult
from coldframe.checks.verdicts import FrameVerdict
from coldframe.frames.frame import Frame
from coldframe.kinds import LENGTH, MASS
from coldframe.report.document.blocks import Block, Columns, Document, Facts, Figure, Heading, Paragraph, Table
from coldframe.report.document.quantities import exact, show
from coldframe.report.document.working import Workings
from coldframe.report.frames import frame_analysis, frame_inputs, reactions, schedule
from coldframe.report.frames.frame_drawings import elevation
from coldframe.report.frames.frame_parts import frame_deflections, frame_parts
from coldframe.report.frames.reactions import Reactions
from coldframe.report.joints.joint_parts import stiffnesses
from coldframe.report.verdicts import calculations, criteria, summary, verdict_parts
from coldframe.report.verdicts.parts import Part, Placed
from coldframe.report.verdicts.summary import words


def document(result: FrameVerdict, system: str) -> Document:
    model, frame = result.model, _frame(result)
    code = criteria.combination_code(model)
    spacing = f", at {exact(frame.spacing, 'span', system)} centres" if frame.spacing else ""
    facts = (
        ("Structure", f"One portal frame of {frame_inputs.outline(frame, system)}{spacing}"),
        ("Standards", model.standard.title + f", with combinations by {code}" * bool(code)),
        *frame_inputs.unchecked_joints(frame),
    )
    front = (
        Facts(facts),
        verdict_parts.banner(result, system),
        Figure(elevation(frame, system, 540, 260), caption(result, system)),
        *verdict_parts.leading(result, parts(result, system), system, _left_to_others(result)),
    )
    return verdict_parts.document(result, "Portal frame calculation", front)


def _left_to_others(result: FrameVerdict) -> list[str]:
    """What holds the frame and what it stands on, where they are not checked."""
    items = [own for own in result.not_checked if own.startswith(("Base", "Foundations", "Purlins"))]
    return [f"Not checked: {own[0].lower()}{own[1:]}" for own in items]


def caption(result: FrameVerdict, system: str) -> str:
    """Of the elevation."""
    return f"Steel in one frame: {show(result.mass, MASS, system)}.{frame_inputs.restraint_marks(_frame(result))}"


def parts(result: FrameVerdict, system: str) -> list[Part]:
    return frame_parts(_frame(result), (Placed(own, words(own.place)) for own in summary.every_check(result)), system)


def chapters(result: FrameVerdict, workings: Workings) -> Iterator[Block]:
    model, frame, system = result.model, _frame(result), workings.system
    checked = parts(result, system)
    found = schedule.taken_off(model, system)
    yield from verdict_parts.findings(result, system, schedule.assembly_problems(found))
    yield from _criteria(result, system)
    yield from frame_inputs.loads(model, frame, system)
    yield from schedule.frame_schedule(model, frame, found, workings)
    yield from _reactions(result, workings)
    yield from _deflections(result, checked, workings)
    yield from frame_analysis.analysis(result, checked, workings)
    yield from calculations.calculations(checked, workings)
    yield from stiffnesses(bolt_groups(result), workings)
    yield from calculations.alternatives(result.asides, workings) if workings.full else ()
    yield from verdict_parts.closing(result, checked, workings, {"The joints' stiffness": springs(result)})


def bolt_groups(result: FrameVerdict) -> Mapping[str, BoltGroupResult]:
    return next((own.bolt_groups for own in result.combinations.values() if own.bolt_groups), {})


def springs(result: FrameVerdict) -> list[Calculation]:
    return [group.spring for group in bolt_groups(result).values() if group.spring]


def _frame(result: FrameVerdict) -> Frame:
    assert result.model.frame is not None
    return result.model.frame


def _criteria(result: FrameVerdict, system: str) -> Iterator[Block]:
    model, frame = result.model, _frame(result)
    loads = ("Loads", "as the engineer gives them"), ("Combinations", criteria.combination_code(model) or "as given")
    analysis = "Analysis", frame_inputs.method(model, frame)
    yield Heading("Design criteria")
    yield Facts((*criteria.basis(model), *loads, analysis, *frame_inputs.facts(frame, system)))
    yield criteria.material_table(schedule.steels(frame), schedule.bolts(frame), system)


def _reactions(result: FrameVerdict, workings: Workings) -> Iterator[Block]:
    system, by_load = workings.system, Reactions.of_frame(result.reactions)
    if not by_load.cases:
        return
    signs = Paragraph(f"{reactions.SIGNS} {reactions.units_text(system)}")
    yield from (Heading("Reactions"), Columns(((Figure(reactions.signs_drawing(_frame(result).graph)),), (signs,))))
    yield Heading("By load case", 2)
    yield Paragraph("Each load acts by itself, with no factor and at first order, so these may be added.", quiet=True)
    yield reactions.case_table(by_load, system)
    for state in ("ultimate", "service"):
        cases = {
            name: own.reactions for name, own in result.combinations.items() if own.combination.limit_state == state
        }
        if (combined := Reactions.of_frame(cases)).cases:
            yield Heading(f"Envelope of the {state} combinations", 2)
            text = f"The values in a row act together. They are of {result.model.options.order} order."
            yield from (Paragraph(text, quiet=True), reactions.envelope_table(combined, system))
            if workings.full:
                yield reactions.case_table(combined, system, "Combination")


def _deflections(result: FrameVerdict, checked: list[Part], workings: Workings) -> Iterator[Block]:
    if any(own.combination.limit_state == "service" for own in result.combinations.values()):
        yield from calculations.deflections(frame_deflections(_frame(result), checked), workings)
        yield movements(result, workings)


def movements(result: FrameVerdict, workings: Workings) -> Table:
    """Under each service combination, and again once the bolts have slipped in their holes."""
    service = [own for own in result.combinations.values() if own.combination.limit_state == "service"]
    names = "apex_deflection", "eaves_sway", "apex_deflection_with_slip", "eaves_sway_with_slip"
    rows: list[tuple[str, ...]] = [
        (workings.case(own.combination.name), *(show(getattr(own, name), LENGTH, workings.system) for name in names))
        for own in service
    ]
    roof = f"{words(_frame(result).graph.deflection_points[0].name).capitalize()} down"
    table = Table(("Combination", roof, "Eaves to the right", f"{roof}, bolts slipped", "Eaves, bolts slipped"), rows)
    slips = any(own.apex_deflection_with_slip is not None for own in service)
    return table if slips else table.without(*table.headings[3:])
