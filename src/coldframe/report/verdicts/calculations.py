"""The chapters of checks: each part's table with its governing calculation, the deflections, and the appendices."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from coldframe.checks.findings import Check
from coldframe.checks.supplements import Supplement
from coldframe.kinds import FORCE, LENGTH
from coldframe.report.document.blocks import Block, Bullets, Figure, Heading, Paragraph, Table
from coldframe.report.document.citations import is_borrowed
from coldframe.report.document.quantities import ratio, show, unit
from coldframe.report.document.working import KEY, Workings, rule_behind
from coldframe.report.verdicts.parts import DEFLECTIONS, Part, Placed
from coldframe.report.verdicts.summary import BOLT_CHECKS, words

_OF_A_MEMBER = ("bending", "bending_axial", "bending_shear", "twist", "compression", "free_flange", "uplift_limit")
MOST_ROWS = 4  # of a part's table in the short report
TABLES = (
    "Each kind of check of a part is given at the place and under the combination where it is highest. Utilisation is "
    "demand over capacity. A check that combines several actions has no one demand or capacity."
)
STABILITY = (
    "For stability, the capacity is the multiple of the combination at which the frame buckles in its plane, with the "
    "stiffness that the standard asks for. Where effective lengths apply, it is no more than the multiple at which a "
    "member fails as a strut of its length in that mode."
)
FOOTINGS = (
    "A footing is checked under the combination that is named, and again with the dead loads at no more than the "
    "factor on stabilising weight. Bearing is checked under the same loads at their working level."
)
# By the ends of their keys: the bearing rules of several countries, and a second way to work out a bolt group.
_NEVER_SHOWN, _ONLY_IN_FULL = "bearing", "bolt_group"


class Deflection(NamedTuple):
    """A check of deflection, with the length to which its limit is related, if that is known."""

    placed: Placed
    measure: str  # "span" or "height"
    length: float | None

    @staticmethod
    def of_span(placed: Placed) -> "Deflection":
        """Of a member whose limit was found from its span."""
        comparison = placed.check.comparison
        return Deflection(placed, "span", comparison.capacity.input_values().get("L") if comparison else None)


def worked_checks(parts: Sequence[Part], full: bool) -> list[Placed]:
    """Each part's governing check and its most severe, and the strength of a member whose fixings govern it.

    The short report adds a few kinds of check where each is highest, and the full report every kind.
    """
    chosen, highest = list[Placed](), dict[str, Placed]()
    for part in parts:
        strength = Part.of(part.name, part.size, (own for own in part.checks if full or not own.is_deflection))
        if strength.checks and (full or not _is_ample_stability(strength.checks[0])):
            chosen += strength.checks[0], strength.governing, part.governing
        if {"bending", "shear"} <= {own.kind for own in part.checks}:
            chosen += [own for own in part.checks if own.kind in _OF_A_MEMBER][:1]
        for own in strength.kinds:
            name = own.kind if full else _always_worked(own)
            if name and (name not in highest or own.severity > highest[name].severity):
                highest[name] = own
    return [own for own in (*chosen, *highest.values()) if own.check.found or own.check.reason]


def _always_worked(own: Placed) -> str:
    """The group of checks that it belongs to, where every report works the highest of that group."""
    if not own.is_loaded:
        return ""
    if own.kind in ("member", "bracket", "side_plates", "gusset", "uplift"):
        return own.kind
    if own.kind.startswith("anchor") and own.check.kind is FORCE:
        return "" if re.search("post|jamb", own.check.place) else "anchors"  # the frames' matter most
    return "bolts" * own.kind.startswith(BOLT_CHECKS)


def _is_ample_stability(own: Placed) -> bool:
    return own.kind == "stability" and own.check.status == "pass" and (own.check.utilisation or 0) < 0.5


def tabled(part: Part, workings: Workings) -> list[Placed]:
    """The short report has a row for the highest few kinds and for any that does not pass, and names the others."""
    if workings.full:
        return part.kinds
    kinds = [own for own in part.kinds if not own.is_deflection]
    return [own for rank, own in enumerate(kinds) if own.check.status != "pass" or (own.is_loaded and rank < MOST_ROWS)]


def calculations(
    parts: Sequence[Part], workings: Workings, introduce: Callable[[Check, bool], Iterable[Block]] = lambda *_: ()
) -> Iterator[Block]:
    """`introduce` gives what stands before a working. It is told whether that is of a member's own strength."""
    worked = {id(own) for own in worked_checks(parts, workings.full)}
    key = KEY if workings.is_fresh else ""
    yield Heading("Calculations")
    yield Paragraph(f"{TABLES} A clause alone is one of {workings.standard}. {key}", quiet=True)
    for part in parts:
        if not workings.full and all(own.is_deflection for own in part.checks):
            continue
        yield Heading(part.name, 2)
        if rows := tabled(part, workings):
            yield check_table(rows, workings)
        if rest := [own for own in part.kinds if not own.is_deflection and all(own is not row for row in rows)]:
            yield Paragraph(
                f"{'Also checked' if rows else 'Checked'}: {'; '.join(dict.fromkeys(map(_in_brief, rest)))}.",
                quiet=True,
                closing=True,
            )
        if any(own.kind == "stability" and own.check.comparison for own in rows):
            yield Paragraph(STABILITY, quiet=True, closing=True)
        if part.name == "Footings":
            yield Paragraph(FOOTINGS, quiet=True, closing=True)
        introduced: set[Block] = set()
        for own in part.checks:
            if id(own) in worked:
                yield Heading(own.check.title + f", {own.where}" * bool(own.where), 3)
                blocks = [block for block in introduce(own.check, own.kind in _OF_A_MEMBER) if block not in introduced]
                introduced.update(blocks)
                where, *working = workings.of_check(own.check)
                yield from (where, *blocks, *working)


def _in_brief(own: Placed) -> str:
    title = own.check.title[:1].lower() + own.check.title[1:]
    return f"{title} {ratio(own.check.utilisation)}" if own.is_loaded else title


def check_table(checks: Sequence[Placed], workings: Workings) -> Table:
    rows = [_row(own, workings) for own in checks]
    table = Table(("Check", "Where", "Case", "Demand", "Capacity", "Utilisation", "Status", "Source"), rows)
    return table.without(*["Where"] * (not any(table.cells(1))), *["Case"] * (not any(table.cells(2))))


def _row(own: Placed, workings: Workings) -> tuple[str, ...]:
    check = own.check
    is_sum = check.comparison is not None and check.comparison.capacity.rule.symbol == "limit"
    amounts = (show(None if is_sum else value, check.kind, workings.system) for value in (check.demand, check.capacity))
    source = workings.clause(rule_behind(check.comparison)) if check.comparison else ""
    case = workings.case(check.combination)
    return check.title, own.where, case, *amounts, ratio(check.utilisation), check.status, source


def deflections(checks: Iterable[Deflection], workings: Workings) -> Iterator[Block]:
    rows, borrowed = list[tuple[str, ...]](), False
    for own, measure, span in checks:
        check = own.check
        if check.comparison is None or not check.demand or not check.capacity:
            continue
        moved, limit = (
            show(value, LENGTH, workings.system)
            + (f" ({measure}/{span / value:.0f})" if span and value > span / 1e5 else "")
            for value in (check.demand, check.capacity)
        )
        case, source = (
            workings.case(check.combination),
            check.comparison.capacity.rule.source,
        )
        borrowed |= is_borrowed(source, workings.standard)
        what = f"{own.where[:1].upper()}{own.where[1:]}" or check.title
        rows.append((what, case, moved, limit, ratio(check.utilisation), check.status, workings.cite(source)))
    yield Heading(DEFLECTIONS)
    if not rows:
        yield Paragraph("No deflection is checked against a limit.")
        return
    text = "Each is the greatest under any service combination."
    if borrowed:
        text += (
            " Where the job sets no limit, one from American practice for metal buildings is used. Confirm that it "
            "suits the cladding, the doors and any stricter limit of your own standard."
        )
    yield Paragraph(text, quiet=True)
    yield Table(("Where", "Case", "Deflection", "Limit", "Utilisation", "Status", "Source of the limit"), rows)


def alternatives(supplements: Iterable[Supplement], workings: Workings) -> Iterator[Block]:
    """What other rules give, where they hold. The short report has one row for each, and the full one their working."""
    shown = []
    for own in supplements:
        calculations = {
            name: found
            for name, found in own.calculations.items()
            if found.verified and not any(is_borrowed(step.rule.source, workings.standard) for step in found.steps())
        }
        has_other = any(not found.rule.source.is_ours for found in calculations.values())
        if has_other and not own.key.endswith(_NEVER_SHOWN if workings.full else (_NEVER_SHOWN, _ONLY_IN_FULL)):
            shown.append(replace(own, calculations=calculations))
    if not shown:
        return
    yield Heading("For comparison", 2)
    yield Paragraph("These results do not enter the verdict. A rule is left out where it does not hold.", quiet=True)
    if workings.full:
        for own in shown:
            yield from _in_full(own, workings)
        return
    alike: dict[tuple[tuple[str, ...], ...], str] = {}  # joints that mirror each other give the same rows
    for own in shown:
        results = (
            (found.rule.title, show(found.value, found.rule.kind, workings.system), workings.cite(found.rule.source))
            for found in own.calculations.values()
        )
        alike.setdefault(tuple(results), own.title)
    yield Table(("Result", "Value", "Source"), [row for rows, title in alike.items() for row in ((title,), *rows)])


def _in_full(supplement: Supplement, workings: Workings) -> Iterator[Block]:
    from coldframe.report.document.curves import line_plot  # Matplotlib is slow to load

    yield Heading(supplement.title, 3)
    if facts := supplement.facts:
        yield Bullets(tuple(f"{words(name).capitalize()}: {fact.replace('_', ' ')}" for name, fact in facts.items()))
    if supplement.curve:
        axes = [(axis, *unit(axis.kind, workings.system)) for axis in (supplement.curve.x, supplement.curve.y)]
        x, y = (axis.values / size for axis, _, size in axes)
        across, up = (words(axis.name).capitalize() + (f" ({name})" if name else "") for axis, name, _ in axes)
        yield Figure(line_plot(x, y, across, up))
    yield workings.of(*supplement.calculations.values())


def every_check(parts: Sequence[Part], workings: Workings) -> Iterator[Block]:
    """The appendix of the full report: each check at each place."""
    yield from (Heading("All checks"), Paragraph("Each check at each place, where it is highest.", quiet=True))
    for part in parts:
        by_place = sorted(part.checks, key=lambda own: own.where)
        yield from (Heading(part.name, 3), check_table(by_place, workings).without("Source"))
