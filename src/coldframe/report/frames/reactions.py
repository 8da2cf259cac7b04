"""Reactions as a foundation's designer needs them: by load, as an envelope, and with their signs drawn."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from coldframe.checks.verdicts import Reaction
from coldframe.frames.graph import Graph, spoken
from coldframe.kinds import FORCE, MOMENT
from coldframe.report.document.blocks import Table
from coldframe.report.document.quantities import unit
from coldframe.report.document.sheet import BLUE, GREY, INK, RED, Sheet
from coldframe.sections.mesh import Floats

COMPONENTS = ("H", "V", "Z", "M")  # to the right, upward, towards the back, and anticlockwise
H, V, Z, M = range(4)
SIGNS = (
    "Reactions act on the structure. H is positive to the right and M anticlockwise, as seen from the front. "
    "V is positive upward, when the column presses on its footing, so a negative V is uplift."
)


@dataclass(frozen=True)
class Reactions:
    """`values` has the shape (cases, supports, components). A case is a load or a combination."""

    cases: Sequence[str]
    supports: Sequence[str]
    values: Floats

    @staticmethod
    def of_frame(by_case: Mapping[str, Mapping[str, Reaction]]) -> "Reactions":
        standing = {name: own for name, own in by_case.items() if own}
        supports = list(next(iter(standing.values()), {}))
        values = [
            [(own.horizontal, own.vertical, 0.0, own.moment) for own in case.values()] for case in standing.values()
        ]
        names = [f"{spoken(name).capitalize()} base" for name in supports]
        return Reactions(list(standing), names, np.reshape(values, (len(standing), len(supports), len(COMPONENTS))))

    def shown(self, system: str) -> Floats:
        """In the reader's units, to the two decimals that are printed."""
        force, moment = (unit(kind, system)[1] for kind in (FORCE, MOMENT))
        return np.round(self.values / [force, force, force, moment], 2) + 0.0


def units_text(system: str) -> str:
    return f"Forces are in {unit(FORCE, system)[0]} and moments in {unit(MOMENT, system)[0]}."


def case_table(reactions: Reactions, system: str, heading: str = "Load") -> Table:
    """A row for each case that any support feels, and a column for each component that a support ever has."""
    values = reactions.shown(system)
    used = np.asarray(values.any(axis=0))
    used[:, V] = True
    rows: list[tuple[str, ...]] = [
        (name, *(f"{value:.2f}" for value in own[used]))
        for name, own in zip(reactions.cases, values, strict=True)
        if own.any()
    ]
    groups = (("", 1), *zip(reactions.supports, used.sum(axis=1).tolist(), strict=True))
    return Table((heading, *(COMPONENTS[component] for component in used.nonzero()[1])), rows, groups)


def envelope_rows(
    values: Floats, cases: Sequence[str], components: Sequence[int], either_sign: bool = False
) -> Iterator[tuple[str, ...]]:
    """Each extreme of (cases, components), with what acts at the same time and its case.

    With `either_sign`, each component but V has only the one extreme that is greater in size.
    """
    upward = values[:, V]
    extremes = {"Greatest downward": upward} if upward.max() > 0 else {}
    if upward.min() < 0 or not either_sign:
        extremes["Greatest uplift" if upward.min() < 0 else "Least downward"] = -upward
    for component in (own for own in components if own != V and values[:, own].any()):
        name, own = COMPONENTS[component], values[:, component]
        extremes |= (
            {f"Greatest {name}": np.abs(own)} if either_sign else {f"Highest {name}": own, f"Lowest {name}": -own}
        )
    names: dict[int, list[str]] = {}  # one case may give several extremes
    for name, sizes in extremes.items():
        names.setdefault(int(sizes.argmax()), []).append(name[0].lower() + name[1:])
    for row, own_names in names.items():
        name = "Every extreme" if len(names) == 1 and len(own_names) > 1 else ", ".join(own_names)
        yield name[0].upper() + name[1:], *(f"{values[row, own]:.2f}" for own in components), cases[row]


def envelope_table(reactions: Reactions, system: str) -> Table:
    values = reactions.shown(system)
    components = [own for own in (H, V, Z, M) if own in (H, V) or values[..., own].any()]
    rows: list[tuple[str, ...]] = []
    for number, support in enumerate(reactions.supports):
        rows += [(support,), *envelope_rows(values[:, number], reactions.cases, components)]
    return Table(("Extreme", *(COMPONENTS[own] for own in components), "Combination"), rows)


def signs_drawing(graph: Graph, along: bool = False, width: float = 250) -> str:
    """The positive reactions at each base. With `along`, also the force along the building."""
    points = np.array([node.point for node in graph.nodes.values()])
    sheet = Sheet(min(width / np.ptp(points[:, 0]), 0.3 * width / points[:, 1].max()))
    for piece in (
        *((axis.start, axis.end) for axis in graph.axes),
        *([n.point for n in s.nodes] for s in graph.struts),
    ):
        sheet.line(piece, GREY, 1.4)
    for support in graph.supports:
        base = support.node.point
        sheet.dot(base, 2, INK)
        for name, way in (("H", (-1, 0)), ("V", (0, -1))):
            tail = sheet.shifted(base, way, 21)
            sheet.arrow(tail, sheet.shifted(base, way, 3), BLUE, 1.2)
            sheet.text(tail, name, way, BLUE)
        if along:
            tip = sheet.shifted(base, (0.8, 0.6), 21)
            sheet.arrow(sheet.shifted(base, (0.8, 0.6), 3), tip, BLUE, 1.2)
            sheet.text(tip, "Z", (0.8, 0.6), BLUE)
        if support.stiffness:
            arc = [sheet.shifted(base, (np.cos(turn), np.sin(turn)), 11) for turn in np.linspace(-1.2, 2.6, 14)]
            sheet.line(arc[:-1], RED, 1.0)
            sheet.arrow(arc[-3], arc[-1], RED, 1.0)
            sheet.text(sheet.shifted(base, (0.9, -0.5), 11), "M", (0.9, -0.5), RED)
        sheet.text(sheet.shifted(base, (0, -1), 36), spoken(support.name), (0, -1), GREY, crowd=False)
    return sheet.svg("The positive directions of the reactions")
