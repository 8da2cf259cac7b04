"""Calculations as numbered steps: formula, numbers put in, result and clause."""

import ast
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from math import inf

import numpy as np

from coldframe.calculation import MECHANICS, UNITY, Calculation, Comparison, Range, Source
from coldframe.checks.findings import LIMIT, Check
from coldframe.files.units import reworded
from coldframe.formula import evaluate, parsed
from coldframe.kinds import AREA, INERTIA, MODULUS, NUMBER, Kind
from coldframe.report.document.blocks import Block, Paragraph, Step, Worked
from coldframe.report.document.citations import UNCONFIRMED, cite
from coldframe.report.document.maths import EQUALS, RELATIONS, Line, numeral, symbol, typeset
from coldframe.report.document.notation import meaning
from coldframe.report.document.quantities import figures, ratio, show, unit
from coldframe.report.document.substitution import Substitution, substitute, without_rounding

MOST_STEPS = 48  # of one calculation in the short report: about a page
MOST_SECOND, MOST_REPEATED = 30, 13  # of one whose like has been worked once, and twice
LONG_NOTE = 100  # letters, beyond which the short report gives a note only once
LONG, LONG_CHAIN = 18, 4  # steps of a calculation, and of a part of one, beyond which the short report spares repeats
# Distances along a frame's members run clockwise round it. These are the starts that are no eaves.
_STARTS = dict.fromkeys(("left_column", "left_lean_to_column", "prop"), "base")
_STARTS |= {"right_rafter": "apex", "rafter": "left eaves", "right_lean_to_rafter": "upper end"}
KEY = (
    "Each step gives its formula, the numbers put into it and its result. “With” lists its inputs, in the units in "
    "which they go in, and “since” says why a branch of the formula was taken. A step is printed once, and later "
    "cited by its number. Utilisations are rounded up. "
    f"{UNCONFIRMED} marks a clause that has not been confirmed against a copy of its source."
)


class Workings:
    """One for each document, so that its steps are numbered through and none is printed twice.

    `standard` is the name of the job's. Unless `full`, a very long calculation gives its deepest steps as values.
    """

    def __init__(self, system: str, standard: str = "", full: bool = True) -> None:
        self.system, self.standard, self.full = system, standard, full
        self.labels: dict[str, str] = {}  # in place of combinations' names: short ones, or none for given actions
        self._numbers: dict[int, int] = {}  # of the steps printed, by their keys
        self._titles: set[str] = set()  # of the steps that have been worked
        self._results = Counter[tuple[str, ...]]()  # the titles of what each working has led to
        self._said: set[tuple[str, ...]] = set()  # the symbols that have been explained, and the long notes
        self._keys: dict[Calculation, int] = {}
        self._distinct: dict[tuple[object, ...], int] = {}

    def case(self, combination: str | None) -> str:
        """As a table shows it."""
        return self.labels.get(combination or "", combination or "")

    def cite(self, source: Source) -> str:
        return cite(source, self.standard, not self.full)

    def clause(self, source: Source) -> str:
        """Without the name of the job's own standard."""
        return self.cite(source).removeprefix(f"{self.cite(Source(self.standard))}, ")

    @property
    def is_fresh(self) -> bool:
        """Whether no step has been printed yet."""
        return not self._numbers

    def of(self, *calculations: Calculation) -> Worked:
        """Scalar calculations, with all that they rest on."""
        steps: list[Step] = []
        unworked = set() if self.full else self._unworked(calculations)

        def add(step: Calculation) -> None:
            if not self._printed(step):
                is_worked = self._key(step) not in unworked
                for item in _calculated_inputs(step) if is_worked else ():
                    add(item)
                self._numbers[self._key(step)] = len(self._numbers) + 1
                steps.append(self._step(step, steps) if is_worked else self._value(step, "worked in the full report"))
                self._titles.update([step.rule.title] * is_worked)

        for calculation in calculations:
            if not self._printed(calculation):
                add(calculation)
            elif all(step.number != self._number(calculation) for step in steps):
                steps.append(self._value(calculation, "as before" + ", unverified" * (not calculation.verified)))
        return Worked(tuple(steps))

    def _unworked(self, calculations: Sequence[Calculation]) -> set[int]:
        """The keys of the steps at which a long working stops.

        First go the resistances to actions that are zero. Then go the chains that lead to a property or a strength of a
        cross-section alone: each whose like has been printed, and the others if the working is still too long. Last go
        the deepest steps.
        """
        stops = self._idle(calculations)
        levels = self._levels(calculations, stops)
        candidates = [step for level in levels[1:] for step in level if step.verified and _is_of_a_section(step)]
        for step in sorted(candidates, key=lambda own: (own.rule.title not in self._titles, -len(own.steps()))):
            if (count := sum(map(len, levels))) > (LONG if step.rule.title in self._titles else MOST_STEPS):
                shorter = self._levels(calculations, stops | {self._key(step)})
                if count - sum(map(len, shorter)) > LONG_CHAIN:
                    stops, levels = stops | {self._key(step)}, shorter
        self._results.update([results := tuple(own.rule.title for own in calculations)])
        is_repeated = self._results[results] > (1 if sum(map(len, levels)) > MOST_SECOND else 2)
        most = MOST_REPEATED if is_repeated else MOST_STEPS
        kept = [level for level, count in zip(levels, accumulate(map(len, levels)), strict=True) if count <= most]
        deepest = kept[-1] if kept and len(kept) < len(levels) else []
        return stops | {self._key(step) for step in deepest if step.verified and _calculated_inputs(step)}

    def _idle(self, calculations: Sequence[Calculation]) -> set[int]:
        """The keys of the steps that have a working, and on which no result depends."""
        idle, needed = set[int](), {self._key(own) for own in calculations}
        for step in (step for level in self._levels(calculations, set()) for step in level):
            for name, item in step.inputs.items():
                if isinstance(item, Calculation) and _calculated_inputs(item):
                    (idle if item.verified and _has_no_effect(name, step) else needed).add(self._key(item))
        return idle - needed

    def _levels(self, calculations: Iterable[Calculation], stops: set[int]) -> list[list[Calculation]]:
        """The steps that are still to be printed, by their depth below the result, and none below `stops`."""
        levels, met = list[list[Calculation]](), set[int]()
        while level := {
            key: own for own in calculations if (key := self._key(own)) not in met and not self._printed(own)
        }:
            met |= level.keys()
            levels.append(list(level.values()))
            calculations = [
                item for key, step in level.items() if key not in stops for item in _calculated_inputs(step)
            ]
        return levels

    def of_check(self, check: Check, combination: bool = True) -> list[Block]:
        """Where and under what, the demand, the capacity and their ratio."""
        reason = reworded(check.reason, self.system)
        blocks: list[Block] = [Paragraph(f"{reason[0].upper()}{reason[1:].rstrip('.')}.")] if reason else []
        if (comparison := check.comparison) is None:
            return blocks
        demand, capacity = comparison.demand, comparison.capacity
        interaction = capacity.rule is UNITY.rule
        case = self.case(check.combination) if combination else ""
        place = "" if not case else f"Combination{f' {case}' * (case != check.combination)}: {check.combination}. "
        if check.distance is not None:
            start = _STARTS.get(re.sub(r"^frame_\d+\.", "", check.id).partition(".")[0], "eaves")
            start = "first support" if re.search("purlin|girt|header", check.place) else start
            place += f"At {show(check.distance, 'span', self.system)} from the {start}. "
        blocks.append(Paragraph(f"{place}Source: {cite(rule_behind(comparison), self.standard)}.", quiet=True))
        line: Line = (symbol(demand.rule.symbol),)
        if not interaction:
            amounts = (("row", *self._amount(part.value, part.rule.kind)) for part in (demand, capacity))
            line = (("frac", line[0], symbol(capacity.rule.symbol)), EQUALS, ("frac", *amounts))
        relation = "≤" if comparison.utilisation <= LIMIT else ">"
        line += (EQUALS, *numeral(ratio(check.utilisation, 3)), ("op", relation), ("num", "1"))
        steps = self.of(demand, *([] if interaction else [capacity])).steps
        blocks.append(Worked(steps, line, check.status))
        shown = tuple(reason for step in steps for reason in step.reasons)
        reasons = (reworded(reason, self.system) for reason in check.doubts)
        return blocks + [Paragraph(f"Unverified: {reason}.") for reason in reasons if not reason.endswith(shown)]

    def _value(self, step: Calculation, remark: str) -> Step:
        line = symbol(step.rule.symbol), EQUALS, *self._amount(step.value, step.rule.kind)
        source = self.cite(step.rule.source)
        if not self.full:  # its column of sources is narrow
            return Step(self._number(step), step.rule.title, source, line, ((remark, ()),), brief=True)
        return Step(self._number(step), step.rule.title, f"{remark}; {source}", line, brief=True)

    def _key(self, step: Calculation) -> int:
        """Equal for steps that would be printed alike."""
        if step not in self._keys:
            rule, reasons = step.rule, tuple(reason for reason, _ in step.caveats)
            inputs = (
                (self._key(item),) if isinstance(item, Calculation) else float(item) for item in step.inputs.values()
            )
            title = rule.title if self.full else re.sub(", (top|bottom) ", ", ", rule.title)  # of a symmetric section
            own = rule.symbol, title, rule.formula, rule.source, repr(step.value), reasons, step.notes, *inputs
            self._keys[step] = self._distinct.setdefault(own, len(self._distinct))
        return self._keys[step]

    def _printed(self, step: Calculation) -> bool:
        return self._key(step) in self._numbers

    def _number(self, step: Calculation) -> int:
        return self._numbers[self._key(step)]

    def _step(self, step: Calculation, above: list[Step]) -> Step:
        rule, result = step.rule, self._amount(step.value, step.rule.kind)
        put = substitute(step, self.system) if rule.formula else None
        sides: list[Line] = [(symbol(rule.symbol),)]
        if put:
            (name, size), value = put.units[rule.kind], without_rounding(step.value, rule.kind)
            sides += [typeset(put.formula)]
            if not isinstance(put.formula, ast.Name | ast.Constant):
                sides += [typeset(put.formula, put.numbers), _with_unit(figures(value / size), name)]
        elif rule.formula:
            sides += [(("fn", rule.formula),)]
        equation = tuple(node for side in dict.fromkeys([*sides, result]) for node in (EQUALS, *side))[1:]
        details = {
            "since": tuple(_condition(condition, put) for condition in put.conditions) if put else (),
            "with": tuple(self._inputs(step, put, above)),
            "range": tuple(line for bounds in rule.ranges if (line := self._range(bounds, step, put))),
        }
        reasons = step.out_of_range() + [reason for reason, _ in step.caveats]
        shown = tuple((label, lines) for label, lines in details.items() if lines)
        return Step(
            self._number(step),
            rule.title,
            self.cite(rule.source),
            equation,
            shown,
            tuple(reworded(why, self.system) for why in reasons),
            tuple(reworded(note, self.system) for note in step.notes if self._is_wanted(note)),
            not rule.formula,
        )

    def _is_wanted(self, note: str) -> bool:
        return self.full or len(note) < LONG_NOTE or self._is_new(note)

    def _is_new(self, *words: str) -> bool:
        """True only the first time that it is asked."""
        is_new = words not in self._said
        self._said.add(words)
        return is_new

    def _inputs(self, step: Calculation, put: Substitution | None, above: list[Step]) -> Iterator[Line]:
        """The plain inputs, and the steps that a reader could not find just above by their symbol and unit."""
        trees = (put.formula, *put.conditions) if put else ()
        used = {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}
        for name, item in step.inputs.items():
            if put and name not in used:
                continue
            kind, value = step.input_kind(name), step.input_values()[name]
            amount = _with_unit(put.numbers[name], put.units[kind][0]) if put else self._amount(value, kind)
            if not isinstance(item, Calculation):
                what = meaning(step.rule, name)
                yield symbol(name), EQUALS, *amount, *[("unit", f"({what})")] * bool(what and self._is_new(name, what))
                continue
            cited = "unit", f"from ({self._number(item)})"
            nearest = next((other.number for other in reversed(above) if other.equation[0] == symbol(name)), None)
            if put and put.units[kind][0] != unit(kind, self.system)[0]:
                yield symbol(name), EQUALS, *amount, cited
            elif nearest != self._number(item):
                yield symbol(name), cited

    def _range(self, bounds: Range, step: Calculation, put: Substitution | None) -> Line:
        """Such as "t = 3 mm (2.7 to 10)". Empty for an expression that cannot be set."""
        try:
            tree = parsed(bounds.expression)
            value, line = float(evaluate(tree, step.input_values())), typeset(tree)
        except (SyntaxError, KeyError, ValueError):
            return ()
        name, size = put.units[bounds.kind] if put else unit(bounds.kind, self.system)
        low, high = (figures(bound / size) for bound in (bounds.low, bounds.high))
        span = (
            f"at most {high}" if bounds.low == -inf else f"at least {low}" if bounds.high == inf else f"{low} to {high}"
        )
        return (*line, EQUALS, *_with_unit(figures(value / size), name), ("unit", f"({low if low == high else span})"))

    def _amount(self, value: float, kind: Kind = NUMBER) -> Line:
        name, size = unit(kind, self.system)
        return _with_unit(figures(without_rounding(value, kind) / size), name)


def rule_behind(comparison: Comparison) -> Source:
    """Its source, or where that only factors or multiplies one resistance, the source of that resistance."""
    step, source = comparison.capacity, comparison.source
    while step.rule.source == source and len(inputs := _calculated_inputs(step)) == 1:
        if not (step.rule.title.endswith(("design value", "allowable value")) or source == MECHANICS):
            break
        step, source = inputs[0], inputs[0].rule.source
    return source if step.rule.formula else comparison.source


def _has_no_effect(name: str, step: Calculation) -> bool:
    """Whether the step has one value however great or small that input is, as where it divides a zero."""
    values = step.input_values()
    if not step.rule.formula or step.rule.units or all(values.values()):
        return False
    try:
        with np.errstate(all="ignore"):
            tree = parsed(step.rule.formula)
            return all(evaluate(tree, {**values, name: values[name] * by}) == step.value for by in (1e-3, 1e3))
    except (SyntaxError, KeyError, ValueError, TypeError):
        return False


def _is_of_a_section(step: Calculation) -> bool:
    if step.rule.kind in (AREA, INERTIA, MODULUS):
        return True
    return step.rule.title.startswith("Strength in") and any("fully braced" in own.rule.title for own in step.steps())


def _calculated_inputs(step: Calculation) -> list[Calculation]:
    return [item for item in step.inputs.values() if isinstance(item, Calculation)]


def _with_unit(text: str, name: str) -> Line:
    return (*numeral(text), ("unit", name)) if name else numeral(text)


def _condition(condition: ast.expr, put: Substitution) -> Line:
    """Such as "λ = 0.91 > 0.776"."""
    assert isinstance(condition, ast.Compare)

    def side(tree: ast.expr) -> Line:
        symbols, numbers = typeset(tree), typeset(tree, put.numbers)
        return (*symbols, EQUALS, *numbers) if any(isinstance(n, ast.Name) for n in ast.walk(tree)) else symbols

    return (*side(condition.left), ("op", RELATIONS[type(condition.ops[0])]), *side(condition.comparators[0]))
