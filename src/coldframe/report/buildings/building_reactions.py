"""A building's reactions: the plan of its bases, each load by itself, and the envelope of the combinations."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from coldframe.buildings.building import Building
from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.frames.graph import sideless, spoken
from coldframe.kinds import FORCE
from coldframe.report.document.blocks import Block, Columns, Figure, Heading, Paragraph, Table
from coldframe.report.document.quantities import unit
from coldframe.report.document.sheet import BLUE, GREY, INK, Sheet
from coldframe.report.document.working import Workings
from coldframe.report.frames.reactions import (
    COMPONENTS,
    SIGNS,
    H,
    M,
    Reactions,
    V,
    Z,
    case_table,
    envelope_rows,
    signs_drawing,
    units_text,
)
from coldframe.sections.mesh import Floats

MOST_COLUMNS = 14  # of figures in one table
MOST_TABLES = 2  # of the reactions by load, in the short report


class Base(NamedTuple):
    label: str  # "B2" is on the second line of columns and in frame 2; "FP1" is the front wall's first post
    kind: str
    frame: int | None
    place: tuple[float, float]  # x and z

    @property
    def line(self) -> str:
        """Its line of columns, or else its kind."""
        return self.label[0] if self.frame else self.kind


def reactions(result: BuildingVerdict, workings: Workings) -> Iterator[Block]:
    building, system = result.model.building, workings.system
    assert building is not None
    if any(case.keys() != result.supports.keys() for case in result.reactions.values()):  # a mechanism has none
        return
    bases = _bases(result, building)
    forces = [
        [(own.x, own.y, own.z, own.moment) for own in map(case.__getitem__, result.supports)]
        for case in result.reactions.values()
    ]
    by_load = Reactions(list(result.reactions), [base.label for base in bases], np.array(forces))
    ultimate, service = (_combined(by_load, building, state) for state in ("ultimate", "service"))
    yield Heading("Reactions")
    yield Paragraph(f"{SIGNS} Z is positive towards the back. {units_text(system)}", quiet=True)
    plan, signs = _plan(building, bases), signs_drawing(building.graph, along=True, width=220)
    caption = "The bases in plan. Posts (P) and jambs (J) are numbered along their wall. These are not part marks."
    yield Columns(
        (
            (Figure(plan, caption),),
            (Figure(signs, "The positive directions"),),
        ),
        (1.3, 1),
    )
    yield from _by_load(result, by_load, bases, ultimate, workings)
    yield Heading("Envelope", 2)
    yield Paragraph(
        "These are sums of the loads' reactions, so they are of first order. The bases and footings are checked under "
        "the analysis's own, and those of posts and jambs under the greater local wind pressures. The service "
        "combinations are those for deflection, and are no working loads for a foundation. In this table, the values "
        "in a row do not act together.",
        quiet=True,
    )
    yield _each_base(ultimate, service, bases, workings)
    if ultimate.cases:
        yield Paragraph("The ultimate extremes of each kind of base. The values in a row do act together.", quiet=True)
        yield _extremes(ultimate, bases, system)


def _bases(result: BuildingVerdict, building: Building) -> list[Base]:
    lines = sorted(building.graph.supports, key=lambda support: support.node.point[0])
    letters = {support.name: chr(ord("A") + number) for number, support in enumerate(lines)}
    bases = []
    for name, place in result.supports.items():
        if in_frame := re.fullmatch(r"frame_(\d+)\.(\w+)", name):
            number, support = int(in_frame[1]), in_frame[2]
            kind = "columns" if support in ("left", "right") else f"{spoken(sideless(support))} columns"
            bases.append(Base(f"{letters[support]}{number}", kind.replace("prop columns", "props"), number, place))
        else:
            wall, kind, count = name.split("_")[:3]
            bases.append(Base(f"{wall[0]}{kind[0]}{count}".upper(), f"{kind}s", None, place))
    return bases


def _combined(by_load: Reactions, building: Building, state: str) -> Reactions:
    chosen = [own for own in building.combinations if own.limit_state == state]
    factors = np.reshape(
        [[own.factors.get(load, 0.0) for load in by_load.cases] for own in chosen], (-1, len(by_load.cases))
    )
    return Reactions([own.name for own in chosen], by_load.supports, np.tensordot(factors, by_load.values, 1))


def _by_load(
    result: BuildingVerdict, by_load: Reactions, bases: Sequence[Base], ultimate: Reactions, workings: Workings
) -> Iterator[Block]:
    """The short report has the most heavily loaded of each line first, and as many more as fit."""
    values = by_load.shown(workings.system)
    alike: dict[bytes, list[int]] = {}
    for number in range(len(bases)):
        alike.setdefault(values[:, number].tobytes(), []).append(number)
    groups = list(alike.values())
    widths = {
        group[0]: int((values[:, group[0]].any(axis=0) | (np.arange(len(COMPONENTS)) == V)).sum()) for group in groups
    }
    if not workings.full:
        room, kept = MOST_TABLES * (MOST_COLUMNS - 1) - M, []
        for group in sorted(groups, key=lambda own: _rank(own, bases, ultimate.values if ultimate.cases else values)):
            if (room := room - widths[group[0]]) >= 0:
                kept.append(group)
        groups = sorted(kept)
    some = (
        ""
        if len(groups) == len(alike)
        else " These bases include the most heavily loaded of each line; the full report has all."
    )
    yield Heading("By load case", 2)
    text = f"Each load acts by itself, with no factor and at first order, so these may be added.{some}"
    yield Paragraph(f"{text} {_balance(result, by_load, workings.system)}", quiet=True)
    columns = [
        (_labels([bases[number].label for number in own]), by_load.values[:, own[0]], widths[own[0]]) for own in groups
    ]
    forces = np.arange(len(COMPONENTS)) != M
    tables: list[dict[str, Floats]] = []
    room = 0
    for name, reaction, width in (*columns, ("Sum of all bases", by_load.values.sum(axis=1) * forces, M)):
        if width > room:
            tables, room = [*tables, {}], MOST_COLUMNS
        tables[-1][name], room = reaction, room - width
    for table in tables:
        yield case_table(Reactions(by_load.cases, list(table), np.stack(list(table.values()), axis=1)), workings.system)


def _rank(group: Sequence[int], bases: Sequence[Base], values: Floats) -> tuple[int, float]:
    """First the base with the greatest V in each line, then those with another of its extremes, and then the rest."""
    kin = [number for number, base in enumerate(bases) if base.line == bases[group[0]].line]
    extremes = np.stack(
        [values[..., V].max(axis=0), -values[..., V].min(axis=0), *np.abs(values).max(axis=0).T[[H, Z, M]]]
    )
    holders = {kin[int(own[kin].round().argmax())] for own in extremes if own[kin].max() > 1}
    leaders = {kin[int(extremes[:2].max(axis=0)[kin].round().argmax())]} if bases[group[0]].frame else holders
    return 2 - bool(leaders & set(group)) - bool(holders & set(group)), -extremes[:4, group[0]].max()


def _labels(labels: Sequence[str]) -> str:
    return ", ".join(labels) if len(labels) <= 3 else f"{labels[0]} and {len(labels) - 1} like it"


def _balance(result: BuildingVerdict, by_load: Reactions, system: str) -> str:
    name, size = unit(FORCE, system)
    applied = np.array([result.applied[load] for load in by_load.cases])
    residue = np.abs(by_load.values[..., :M].sum(axis=1) + applied).max() / size
    within = np.ceil(100 * residue + 1e-9) / 100
    return f"Under every load, the reactions of all the bases balance it to within {within:.2f} {name}."


def _each_base(ultimate: Reactions, service: Reactions, bases: Sequence[Base], workings: Workings) -> Table:
    """The short report has one row for all the posts, and one for all the jambs."""
    system, rows_of = workings.system, dict[str, list[int]]()
    for number, base in enumerate(bases):
        rows_of.setdefault(base.label if base.frame or workings.full else f"Any {base.kind[:-1]}", []).append(number)
    states = {name: own.shown(system) for name, own in (("Ultimate", ultimate), ("Service", service)) if own.cases}
    sideways = [own for own in (H, Z, M) if any(values[..., own].any() for values in states.values())]
    alike: dict[tuple[str, ...], list[str]] = {}
    for label, numbers in rows_of.items():
        extremes = (
            extreme
            for values in states.values()
            for extreme in (
                max(values[:, numbers, V].max(), 0.0),
                max(-values[:, numbers, V].min(), 0.0),
                *np.abs(values[:, numbers]).max(axis=(0, 1))[sideways],
            )
        )
        alike.setdefault(
            tuple(f"{extreme + 0.0:.1f}" if system == "si" else f"{extreme + 0.0:.2f}" for extreme in extremes), []
        ).append(label)
    headings = "Down", "Uplift", *(f"±{COMPONENTS[own]}" for own in sideways)
    rows = [(", ".join(labels), *figures) for figures, labels in alike.items()]
    return Table(("Base", *headings * len(states)), rows, (("", 1), *((name, len(headings)) for name in states)))


def _extremes(ultimate: Reactions, bases: Sequence[Base], system: str) -> Table:
    values = ultimate.shown(system)
    components = [own for own in (H, V, Z, M) if own in (H, V) or values[..., own].any()]
    rows: list[tuple[str, ...]] = []
    for kind in dict.fromkeys(base.kind for base in bases):
        kin = [number for number, base in enumerate(bases) if base.kind == kind]
        cases = [f"{bases[number].label}: {case}" for case in ultimate.cases for number in kin]
        own = values[:, kin].reshape(len(cases), -1)
        rows += [(f"Under the {kind}",), *envelope_rows(own, cases, components, either_sign=True)]
    return Table(("Extreme", *(COMPONENTS[own] for own in components), "Base and combination"), rows)


def _plan(building: Building, bases: Sequence[Base], width: float = 290, height: float = 135) -> str:
    """From above, with the front to the left."""
    envelope = building.envelope
    sheet = Sheet(min(width / envelope.length, height / envelope.width))
    left, right = (-x for x in envelope.x)
    sheet.shape([(0, left), (envelope.length, left), (envelope.length, right), (0, right)], "none", GREY, 0.6)
    for z in building.bays.frames:
        sheet.line([(z, left), (z, right)], GREY, 0.6)
    for base in bases:
        x, z = base.place
        away = (0.0, 1.0 if x < envelope.span / 2 else -1.0)
        if base.frame is None:
            away = {"F": (-1.0, 0.0), "B": (1.0, 0.0)}.get(base.label[0], (0.0, -away[1]))
        elif right + 1 < -x < left - 1:  # an inner column
            away = 0.8, 0.6
        sheet.dot((z, -x), 2.2 if base.frame else 1.6, INK if base.frame else BLUE)
        near_corner = base.frame is None and away[0] and min(left + x, -x - right) * sheet.scale < 5
        at = sheet.shifted((z, -x), (0, -1 if x < envelope.span / 2 else 1), 5 * bool(near_corner))
        sheet.text(at, base.label, away, INK if base.frame else BLUE, crowd=False)
    origin = sheet.shifted((0, left), (-1, 0), 62)
    for name, way in (("Z", (1, 0)), ("H", (0, -1))):
        sheet.arrow(origin, tip := sheet.shifted(origin, way, 20), BLUE, 1.2)
        sheet.text(tip, name, way, BLUE)
    sheet.text(sheet.shifted((0, (left + right) / 2), (-1, 0), 40), "front", colour=GREY, angle=90)
    return sheet.svg("Plan of the bases, with their names")
