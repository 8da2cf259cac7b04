"""The tabs of a frame, a joint, a member or a line of purlins that is checked by itself."""

from collections.abc import Iterator

from coldframe.checks.findings import Check
from coldframe.checks.purlins.lone_line import PurlinVerdict
from coldframe.checks.verdicts import FrameVerdict, JointVerdict, MemberVerdict, Verdict
from coldframe.joints.joint import BoltedJoint
from coldframe.report.document import small_print
from coldframe.report.document.blocks import Block, Figure, Heading, Paragraph, beside
from coldframe.report.document.working import Workings
from coldframe.report.fixings.descriptions import fixings
from coldframe.report.frames import frame_analysis, frame_inputs, frame_report
from coldframe.report.frames.frame_drawings import deflected_shape, elevation
from coldframe.report.frames.lateral_parts import MODE, lateral_tables, mode_figures
from coldframe.report.joints import joint_report
from coldframe.report.joints.joint_parts import bolt_forces, joint_facts, joint_figure
from coldframe.report.members import member_report
from coldframe.report.purlins import purlin_report
from coldframe.report.sections import section_report
from coldframe.report.verdicts import summary
from coldframe.report.verdicts import verdict_parts as parts
from coldframe.report.verdicts.parts import Part as CheckedPart
from coldframe.web.tabs import load_views
from coldframe.web.tabs.parts import Part, Tabs, View, choice, clickable, every_check, html


def verdict_tabs(result: FrameVerdict | JointVerdict | MemberVerdict, view: View) -> Tabs:
    model, system = result.model, result.model.units
    tabs: Tabs = {
        "Summary": lambda: _summary(result, view),
        "All checks": lambda: [_checks(result, every_check(result), view)],
    }
    if isinstance(result, FrameVerdict):
        assert model.frame is not None
        frame, sections = model.frame, model.frame.sections
        tabs["Loads"] = lambda: load_views.of_frame(model)
        tabs["Analysis"] = lambda: [html(_analysis(result)), html(frame_inputs.loads(model, frame, system))]
        tabs["Joints"] = lambda: _joints(result, view)
    elif isinstance(result, MemberVerdict):
        sections = [result.member.section]
        tabs["Resistance"] = lambda: [html(member_report.resistance(result, Workings(system)))]
    else:
        assert model.joint is not None
        lone, sections = model.joint, list(model.joint.geometry.sections)
        tabs["Joint"] = lambda: [html([joint_facts(lone.joint, lone.geometry, system), *_further(result)])]
    tabs["Sections"] = lambda: [html(section_report.sections_used(model, sections, system))]
    tabs["Scope"] = lambda: [html(parts.scope(result, system, _parts(result)))]
    return tabs


def _parts(result: Verdict) -> list[CheckedPart]:
    return frame_report.parts(result, result.model.units) if isinstance(result, FrameVerdict) else []


def _summary(result: FrameVerdict | JointVerdict | MemberVerdict, view: View) -> Iterator[Part]:
    model, system = result.model, result.model.units
    if isinstance(result, FrameVerdict):
        assert model.frame is not None
        yield html([Figure(elevation(model.frame, system, 500, 190), frame_report.caption(result, system))])
    elif isinstance(result, MemberVerdict):
        yield html([member_report.overview(result, system)])
    else:
        yield html(joint_report.document(result, system).front[1:2])
    yield _checks(result, summary.leading_checks(result), view)
    note = f"The worst check of each part; click one for its calculation. Scope lists: {small_print.tally(result)}."
    yield html([Paragraph(note, quiet=True)])
    if isinstance(result, FrameVerdict):
        yield from _diagrams(result, view)
    elif isinstance(result, JointVerdict):
        yield html([Heading("Bolt forces", 2), *bolt_forces(result.bolt_groups, system)])


def purlin_tabs(result: PurlinVerdict, view: View) -> Tabs:
    model, system, sections = result.model, result.model.units, result.purlins.line.distinct
    return {
        "Summary": lambda: _purlin_summary(result, view),
        "All checks": lambda: [_checks(result, every_check(result), view)],
        "Analysis": lambda: [html([*purlin_report.analysis(result, system), *purlin_report.loads(result, system)])],
        "Sections": lambda: [html(section_report.sections_used(model, sections, system))],
        "Scope": lambda: [html(parts.scope(result, system))],
    }


def _purlin_summary(result: PurlinVerdict, view: View) -> Iterator[Part]:
    system, names = result.model.units, list(result.combinations)
    yield html([purlin_report.overview(result, system)])
    yield _checks(result, summary.leading_checks(result), view)
    note = f"Each check at its worst; click one for its calculation. Scope lists: {small_print.tally(result)}."
    yield html([Paragraph(note, quiet=True)])
    if names:
        chosen = view.combination if view.combination in names else result.critical or names[0]
        yield choice("Diagrams", names, chosen)
        diagrams = purlin_report.figures(result, [result.combinations[chosen]], system)
        yield html([*diagrams, Paragraph(purlin_report.SIGNS, quiet=True)])


def _checks(result: Verdict, checks: list[Check], view: View) -> Part:
    system, combined = result.model.units, isinstance(result, FrameVerdict | PurlinVerdict)
    table = summary.check_table(checks, system).without(*([] if combined else ["Combination"]))
    return clickable(table, checks, view.check, result.model, combined)


def _choice(result: FrameVerdict, view: View, heading: str) -> Part:
    """By default, the combination under which the frame is weakest."""
    names = list(result.combinations)
    usual = result.critical.combination.name if result.critical else names[0]
    return choice(heading, names, view.combination if view.combination in names else usual)


def _diagrams(result: FrameVerdict, view: View) -> Iterator[Part]:
    yield (offered := _choice(result, view, "Diagrams"))
    yield from frame_diagrams(result, offered["chosen"])


def frame_diagrams(result: FrameVerdict, combination: str) -> Iterator[Part]:
    frame, system = result.model.frame, result.model.units
    assert frame is not None
    if not (own := result.combinations[combination]).members:
        yield html([Paragraph("The frame cannot stand under this combination, so there is nothing to draw.")])
        return
    figures = frame_analysis.force_figures(frame, own, system)
    shape = Figure(deflected_shape(frame, own, system), "Deflected shape, magnified")
    yield html([*beside(*figures, shape), Paragraph(frame_analysis.SIGNS, quiet=True)])
    if modes := mode_figures(frame, own, 420):
        yield html([*modes, Paragraph(MODE, quiet=True)])


def _analysis(result: FrameVerdict) -> Iterator[Block]:
    system = result.model.units
    yield from (Heading("Combinations"), summary.combination_table(result, system))
    yield Paragraph(frame_analysis.FACTORS, quiet=True)
    yield from (Heading("Reactions"), summary.reaction_table(result, system))
    yield from lateral_tables(result, system)


def _further(result: Verdict) -> Iterator[Block]:
    if result.asides:
        yield from (Heading("Further results"), Paragraph("These do not enter the verdict.", quiet=True))
        yield from (summary.supplement_table(supplement, result.model.units) for supplement in result.asides)


def _joints(result: FrameVerdict, view: View) -> Iterator[Part]:
    assert result.model.frame is not None
    system, blocks = result.model.units, list[Block]()
    for name, corner in result.model.frame.distinct_connections.items():
        if corner.joint.is_cleat:
            continue
        blocks.append(Heading(summary.words(name).capitalize()))
        if isinstance(corner.joint, BoltedJoint):
            blocks += beside(
                joint_figure(corner.joint, corner.geometry, system), joint_facts(corner.joint, corner.geometry, system)
            )
        else:
            blocks.append(
                Paragraph(f"Taken as {corner.joint.type.replace('-', ' ')}; the joint itself is not checked.")
            )
    yield html([*blocks, *fixings(result.model.frame, system, level=1), *_further(result)])
    if any(own.bolt_groups for own in result.combinations.values()):
        yield (offered := _choice(result, view, "Forces at the joints"))
        yield html(bolt_forces(result.combinations[offered["chosen"]].bolt_groups, system))
