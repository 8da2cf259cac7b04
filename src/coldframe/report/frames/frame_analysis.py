"""A frame's analysis: its load factors, its diagrams and the forces at its joints."""

import re
from collections.abc import Iterator, Sequence

from coldframe.checks.joints.bolted import BoltGroupResult
from coldframe.checks.verdicts import CombinationResult, FrameVerdict
from coldframe.frames.frame import Frame
from coldframe.frames.graph import sideless
from coldframe.kinds import FORCE, MOMENT
from coldframe.report.document.blocks import Block, Columns, Figure, Heading, Paragraph, Table, beside
from coldframe.report.document.quantities import factor, show, unit
from coldframe.report.document.working import Workings
from coldframe.report.frames.frame_drawings import ACTIONS, deflected_shape, force_diagram
from coldframe.report.frames.lateral_parts import MODE, lateral_tables, mode_figures
from coldframe.report.joints.joint_parts import GROUP_HEADINGS, bolt_figures, greatest_force, group_row
from coldframe.report.verdicts import summary
from coldframe.report.verdicts.parts import Part
from coldframe.report.verdicts.summary import words

MOST_DRAWN, MOST_DRAWN_IN_FULL = 3, 8  # combinations; those that govern a part come first
STRENGTH = (
    "The load factor is the multiple of a combination at which its first check reaches 1. The buckling factors are "
    "the multiples at which the whole frame buckles elastically, with no safety factor."
)
FACTORS = (
    "The load factor is the multiple of a combination at which its first check reaches 1. “If rigid” is the same "
    "frame with rigid joints and only its members checked. “Slipped” is the deflection once the bolts have crossed "
    "their holes' clearance. “Buckles at” is the elastic critical factor in its "
    "plane, and “sideways” is that out of its plane, both at full stiffness and with no safety factor."
)
SIGNS = "Positive values are blue and drawn inside the frame: tension, and a moment that stretches the inner flange."


def analysis(result: FrameVerdict, parts: Sequence[Part], workings: Workings) -> Iterator[Block]:
    yield Heading("Analysis")
    if workings.full:
        yield from (Paragraph(FACTORS, quiet=True), summary.combination_table(result, workings.system))
        if (critical := result.critical) and (modes := summary.failure_modes(result)):
            yield Paragraph(f"Load factor on {critical.combination.name} by mode of failure: {modes}.")
    else:
        yield from factors(result, workings)
    yield from diagrams(result, parts, workings)
    sideways = [own for own in result.combinations.values() if own.members and own.lateral_critical_factor]
    if sideways and not workings.full and result.model.frame:
        lowest = min(sideways, key=lambda own: own.lateral_critical_factor or 0)
        text = Paragraph(f"{MODE} The combination is {lowest.combination.name}.")
        yield Columns((tuple(mode_figures(result.model.frame, lowest, 250)), (text,)))
    yield from joint_forces(result, workings)
    yield from lateral_tables(result, workings.system, workings.full)


def factors(result: FrameVerdict, workings: Workings) -> Iterator[Block]:
    rows: list[tuple[str, ...]] = [
        (workings.case(name), *map(factor, (own.load_factor, own.critical_factor, own.lateral_critical_factor)))
        for name, own in result.combinations.items()
        if own.combination.limit_state == "ultimate"
    ]
    if rows:
        yield Paragraph(STRENGTH, quiet=True)
        yield Table(("Combination", "Load factor", "Buckling in the plane", "Buckling out of the plane"), rows)


def diagrams(result: FrameVerdict, parts: Sequence[Part], workings: Workings) -> Iterator[Block]:
    frame, system, full = result.model.frame, workings.system, workings.full
    assert frame is not None
    ultimate = [
        own for own in result.combinations.values() if own.members and own.combination.limit_state == "ultimate"
    ]
    if not ultimate:
        return
    governing = sorted((part.highest for part in parts if part.highest), key=lambda own: own.severity)
    highest = {own.check.combination: own.check.utilisation or 0 for own in governing}
    ultimate.sort(key=lambda own: (-highest.get(own.combination.name, 0), own.load_factor or 0))
    names = most_unlike([own.combination.name for own in ultimate], MOST_DRAWN_IN_FULL if full else MOST_DRAWN)
    drawn = [result.combinations[name] for name in names]
    yield Heading("Diagrams", 2)
    yield Paragraph(
        "Forces run between the bolt groups' centres, with the worse sway imperfection where there is one. "
        f"{SIGNS} Shear is the rate of change of moment, clockwise."
        + f" {MODE}" * (full and any(own.lateral_critical_factor is not None for own in drawn))
        + f" Of the combinations that govern, {len(drawn)} are drawn." * (len(drawn) < len(ultimate)),
        quiet=True,
    )
    for own in drawn:
        name = own.combination.name
        yield Heading(f"{workings.case(name)}: {name}" if name in workings.labels else name, 3)
        if full:
            shape = Figure(deflected_shape(frame, own, system), "Deflected shape, magnified")
            yield from (*beside(*force_figures(frame, own, system), shape), *mode_figures(frame, own))
        else:
            yield from beside(*force_figures(frame, own, system, 175), across=3)
        if own.braces:
            forces = (f"{words(name)} {show(force, FORCE, system)}" for name, force in own.braces.items())
            yield Paragraph(f"Axial force: {', '.join(forces).replace(' -', ' −')}.", quiet=True, closing=True)


def most_unlike(names: Sequence[str], count: int) -> list[str]:
    """Of combinations in the order of their importance: the first for each factor on the dead load, then the first of
    each rule, and then the rest. So a gravity case is drawn beside an uplift, and no mirror image takes its place."""
    firsts: list[dict[str, str]] = [{}, {}]
    for name in names:
        firsts[0].setdefault(name.partition(" + ")[0], name)
        firsts[1].setdefault(re.sub(r"\([^()]*\)", "", name), name)
    chosen = list(dict.fromkeys([*firsts[0].values(), *firsts[1].values(), *names]))[:count]
    return [name for name in dict.fromkeys(names) if name in chosen]


def force_figures(frame: Frame, own: CombinationResult, system: str, width: float = 215) -> list[Figure]:
    """Moment, shear and axial force."""
    return [
        Figure(
            force_diagram(frame, own, action, system, width),
            f"{name} ({unit(MOMENT if action == 'moment' else FORCE, system)[0]})",
        )
        for action, name in ACTIONS.items()
    ]


def joint_forces(result: FrameVerdict, workings: Workings) -> Iterator[Block]:
    system = workings.system
    cases: dict[str, list[tuple[str, BoltGroupResult]]] = {}
    for name, own in result.combinations.items():
        for place, group in own.bolt_groups.items() if own.combination.limit_state == "ultimate" else ():
            cases.setdefault(place if workings.full else sideless(place), []).append((workings.case(name), group))
    if not cases:
        return
    yield Heading("Forces at the joints", 2)
    yield Paragraph(
        "At each bolt group's centre, under the ultimate combinations that give its highest and lowest moment and its "
        "greatest bolt force. A moment is positive when it opens the joint, and an axial force in tension. Shear is "
        "the rate of change of moment away from the joint.",
        quiet=True,
    )
    rows = []
    worst: dict[str, tuple[float, str, BoltGroupResult]] = {}
    for place, own_cases in cases.items():
        by_moment = sorted(own_cases, key=lambda case: case[1].moment)
        name, group = max(own_cases, key=lambda case: greatest_force(case[1]) or abs(case[1].moment))
        for label, shown in dict([by_moment[0], by_moment[-1], (name, group)]).items():
            rows.append((words(place).capitalize(), label, *group_row(shown, system)))
        part, force = sideless(place), greatest_force(group) or 0
        if part not in worst or force > 1.000001 * worst[part][0]:
            worst[part] = force, f"{words(place).capitalize()}, under {name}", group
    table = Table(("Place", "Combination", *GROUP_HEADINGS), rows)
    yield table.without(*(name for column, name in enumerate(table.headings) if set(table.cells(column)) == {"–"}))
    if workings.full:
        yield from bolt_figures({caption: group for _, caption, group in worst.values()}, system)
