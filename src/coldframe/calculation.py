"""Design rules, and the record that applying one leaves: value, formula, inputs, source and range.

A rule takes floats or arrays. With arrays it gives one Calculation for many stations and load cases at once, and
`Calculation.at` picks out the record of one of them. Nothing here formats text until it is asked to.
"""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import KW_ONLY, dataclass
from math import ceil, degrees, floor, inf, log2, log10
from typing import Any, Literal, Self, TypeAlias

import numpy as np

from coldframe.formula import compiled, variables
from coldframe.kinds import ANGLE, LENGTH, NUMBER, Kind

Values: TypeAlias = Any  # a float, or an array of floats
Status = Literal["pass", "fail", "unverified"]
ROUNDING = 1e-9  # an input that sits on a bound of its range stays inside after a change of units
OURS = "coldframe"  # the document of a rule that is neither a standard's nor a paper's


@dataclass(frozen=True)
class Source:
    """Where a rule stands. `confirmed` is False where the clause could not be read against a copy.

    `evidence` says, in a few plain sentences, what a rule that is no standard's rests on. The report prints it.
    """

    document: str
    clause: str = ""
    confirmed: bool = True
    evidence: str = ""

    @property
    def is_ours(self) -> bool:
        return self.document == OURS

    def __str__(self) -> str:
        return f"{self.document}, {self.clause}" if self.clause else self.document


def ours(name: str, evidence: str) -> Source:
    """The source of a rule that this project derived. `name` is short, since it is cited beside every step."""
    return Source(OURS, name, evidence=evidence)


USER = Source("the user's own value")
MECHANICS = Source("mechanics")


@dataclass(frozen=True)
class Range:
    """Bounds on an expression of a rule's inputs: stated by its source, or the span of its published or fitted cases.

    `what` names the expression in an engineer's words, and `remedy` says what to do about a value outside it. There,
    `{nearest}` becomes "at least ..." or "at most ...": of the expression itself, or of `size`, a length among the
    inputs to which the expression is proportional, directly or inversely.
    """

    expression: str
    low: float = -inf
    high: float = inf
    kind: Kind = NUMBER
    basis: Literal["stated", "cases", "fitted"] = "stated"
    _: KW_ONLY
    what: str = ""
    remedy: str = ""
    size: str = ""

    def value(self, inputs: Mapping[str, Values]) -> Values:
        return compiled(self.expression)(*[inputs[name] for name in variables(self.expression)])

    def holds(self, value: Values) -> Values:
        return (value >= self.low - ROUNDING * abs(self.low)) & (value <= self.high + ROUNDING * abs(self.high))

    def describe(self, value: float, inputs: Mapping[str, Values] = {}) -> str:
        """One sentence: which value is outside which limit, and what to do."""
        side, bound = ("under", self.low) if value < self.low else ("over", self.high)
        found = f"{self.expression} = {_spelt(value, self.kind)}"
        subject = f"{self.what} is out of range: {found}" if self.what else found
        breach = f"{subject} is {side} the limit {_BASES[self.basis]}, {_spelt(bound, self.kind)}"
        remedy = self.remedy.replace("{nearest}", self._nearest(value, bound, inputs))
        return f"{breach}; {remedy}" if remedy else breach

    def _nearest(self, value: float, bound: float, inputs: Mapping[str, Values]) -> str:
        if not (inputs.get(self.size) and value > 0 and bound > 0):
            return f"{'at least' if value < bound else 'at most'} {_spelt(bound, self.kind)}"
        size = float(inputs[self.size])
        power = log2(self.value({**inputs, self.size: 2 * size}) / value)
        needed = size * (bound / value) ** (1 / power)
        step = 10.0 ** (floor(log10(needed)) - 2)  # three figures, rounded into the range
        if needed > size:
            return f"at least {_spelt(ceil(needed / step - 1e-6) * step, LENGTH)}"
        return f"at most {_spelt(floor(needed / step + 1e-6) * step, LENGTH)}"


_BASES = {"stated": "its source states", "cases": "of its published cases", "fitted": "of the cases it was fitted to"}


def _spelt(value: float, kind: Kind) -> str:
    return f"{degrees(value):.4g}°" if kind is ANGLE else f"{value:.4g} {kind.value}".rstrip()


class Rule:
    """One equation of a standard or paper. Call it with its inputs, as floats, arrays or Calculations.

    The keywords give the kind of each dimensional input. `ranges` may use inputs that the formula does not.
    """

    units: Mapping[Kind, tuple[str, float]] | None = None  # names and sizes, where a formula has its source's own

    def __init__(
        self,
        symbol: str,
        title: str,
        formula: str,
        kind: Kind,
        source: Source,
        ranges: tuple[Range, ...] = (),
        /,
        **kinds: Kind,
    ) -> None:
        self.symbol, self.title, self.formula, self.kind = symbol, title, formula, kind
        self.source, self.ranges, self.kinds = source, ranges, kinds

    def but(self, **changes: Any) -> Self:
        """The same equation under another symbol, title, kind, source or ranges."""
        rule = copy(self)
        vars(rule).update(changes)
        return rule

    def __call__(self, /, **inputs: "Values | Calculation") -> "Calculation":
        values: dict[str, Values] = {}
        verified: Values = True
        for name, item in inputs.items():
            if isinstance(item, Calculation):
                values[name] = item.value
                verified = _both(verified, item.verified)
            else:
                values[name] = item
        for bounds in self.ranges:
            verified = _both(verified, bounds.holds(bounds.value(values)))
        value = compiled(self.formula)(*[values[name] for name in variables(self.formula)])
        return Calculation(self, value if getattr(value, "ndim", 0) else float(value), inputs, verified)


class Calculation:
    """A value and how it came about. `verified` is False if it, or anything it rests on, is unverified."""

    __slots__ = ("caveats", "inputs", "notes", "rule", "value", "verified")

    def __init__(
        self,
        rule: Rule,
        value: Values,
        inputs: Mapping[str, "Values | Calculation"],
        verified: Values = True,
        caveats: tuple[tuple[str, Values], ...] = (),
        notes: tuple[str, ...] = (),
    ) -> None:
        self.rule, self.value, self.inputs, self.verified = rule, value, inputs, verified
        self.caveats, self.notes = caveats, notes

    def __repr__(self) -> str:
        return f"<{self.rule.symbol} = {self.value} {self.rule.kind.value}>"

    def unverified_for(self, reason: str, where: Values = True) -> "Calculation":
        """The same value, unverified wherever `where` is true. `reason` is "what is wrong; what to do"."""
        if not np.any(where):
            return self
        verified = _both(self.verified, np.logical_not(where))
        return Calculation(self.rule, self.value, self.inputs, verified, (*self.caveats, (reason, where)), self.notes)

    def noted(self, note: str) -> "Calculation":
        """The same value with a remark that the engineer should see. It stays verified."""
        return Calculation(self.rule, self.value, self.inputs, self.verified, self.caveats, (*self.notes, note))

    def at(self, index: tuple[int, ...]) -> "Calculation":
        """The scalar record at one position of the arrays, by NumPy's broadcasting rules."""
        if not (getattr(self.value, "ndim", 0) or getattr(self.verified, "ndim", 0)):
            return self
        caveats = tuple((reason, True) for reason, where in self.caveats if pick(where, index))
        verified = bool(pick(self.verified, index))
        if self.rule.formula == _CHOICE.formula:  # not by identity, which pickling loses
            chosen = self.inputs["a" if pick(self.inputs["where"], index) else "b"].at(index)
            caveats, notes = chosen.caveats + caveats, chosen.notes + self.notes
            return Calculation(chosen.rule, chosen.value, chosen.inputs, verified, caveats, notes)
        inputs = {
            name: item.at(index) if isinstance(item, Calculation) else float(pick(item, index))
            for name, item in self.inputs.items()
        }
        return Calculation(self.rule, float(pick(self.value, index)), inputs, verified, caveats, self.notes)

    def input_values(self) -> dict[str, Values]:
        return {name: item.value if isinstance(item, Calculation) else item for name, item in self.inputs.items()}

    def input_kind(self, name: str) -> Kind:
        item = self.inputs[name]
        return item.rule.kind if isinstance(item, Calculation) else self.rule.kinds.get(name, NUMBER)

    def walk(self, met: Callable[["Calculation"], bool]) -> Iterator["Calculation"]:
        """All that this record rests on, then itself. A step already `met` is left out, with its inputs."""
        if not met(self):
            for item in self.inputs.values():
                if isinstance(item, Calculation):
                    yield from item.walk(met)
            yield self

    def steps(self) -> list["Calculation"]:
        """A scalar record and all that it rests on, each once, in the order in which one would work them out."""
        found: dict[tuple[str, str, float], Calculation] = {}

        def key(step: Calculation) -> tuple[str, str, float]:
            return step.rule.symbol, step.rule.formula, step.value

        for step in self.walk(lambda step: key(step) in found and not (step.caveats or step.notes)):
            found[key(step)] = step
        return list(found.values())

    def breaches(self) -> Iterator[tuple[Range, float]]:
        """This step's own ranges that its inputs leave, each with the value found."""
        values = self.input_values()
        for bounds in self.rule.ranges:
            if not bounds.holds(value := bounds.value(values)):
                yield bounds, float(value)

    def out_of_range(self) -> list[str]:
        """A sentence for each of those."""
        return [bounds.describe(value, self.input_values()) for bounds, value in self.breaches()]

    def doubts(self) -> list[str]:
        """Every reason why a scalar record is unverified."""
        if self.verified:
            return []
        reasons = []
        for step in self._tree():
            reasons += [f"{step.rule.source}: {sentence}" for sentence in step.out_of_range()]
            reasons += [reason for reason, _ in step.caveats]
        return list(dict.fromkeys(reasons))

    def remarks(self) -> list[str]:
        """Every note on a scalar record and on what it rests on."""
        return list(dict.fromkeys(note for step in self._tree() for note in step.notes))

    def _tree(self) -> list["Calculation"]:
        """This record and all that it rests on. Unlike `steps`, it keeps two that only happen to agree in value."""
        found: dict[Calculation, None] = {}
        for step in self.walk(found.__contains__):
            found[step] = None
        return list(found)


_CHOICE = Rule("", "", "a if where else b", NUMBER, MECHANICS)


def given(symbol: str, title: str, value: Values, kind: Kind, source: Source) -> Calculation:
    """A value that no formula gives: from an analysis, a table or the user. Its rule's formula is empty."""
    return Calculation(Rule(symbol, title, "", kind, source), value if np.ndim(value) else float(value), {})


def choose(where: Values, a: Calculation, b: Calculation) -> Calculation:
    """`a` where `where` is true, otherwise `b`. At any one position the record is that of the one chosen."""
    if a is b or np.ndim(where) == 0:
        return a if a is b or where else b
    verified = True if a.verified is True and b.verified is True else np.where(where, a.verified, b.verified)
    return Calculation(_CHOICE, np.where(where, a.value, b.value), {"where": where, "a": a, "b": b}, verified)


def least(symbol: str, title: str, source: Source, *options: Calculation) -> Calculation:
    """The lowest of several resistances with different symbols. It is unverified if any of them is."""
    named = {option.rule.symbol: option for option in options}
    if len(named) != len(options):
        raise ValueError(f"the options of {symbol} share a symbol")
    return Rule(symbol, title, f"min({', '.join(named)})", options[0].rule.kind, source)(**named)


@dataclass(frozen=True)
class Comparison:
    """A demand against its capacity. An interaction is its left-hand side against `UNITY`."""

    title: str
    demand: Calculation
    capacity: Calculation
    source: Source

    @property
    def utilisation(self) -> Values:
        """Infinite where there is a demand and no capacity, as when a length that must be left over is used up."""
        demand, capacity = self.demand.value, self.capacity.value
        if isinstance(capacity, int | float) and capacity <= 0:
            return np.where(demand > 0, np.inf, 0.0) if np.ndim(demand) else np.inf if demand > 0 else 0.0
        return demand / capacity

    @property
    def verified(self) -> Values:
        return _both(self.demand.verified, self.capacity.verified)

    def at(self, index: tuple[int, ...]) -> "Comparison":
        return Comparison(self.title, self.demand.at(index), self.capacity.at(index), self.source)


UNITY = given("limit", "Limit of the interaction", 1.0, NUMBER, MECHANICS)


def pick(values: Values, index: tuple[int, ...]) -> Values:
    """One element of an array that broadcasts to the shape that `index` is for."""
    if not getattr(values, "ndim", 0):
        return values
    return values[tuple(i if n > 1 else 0 for i, n in zip(index[-values.ndim :], values.shape, strict=True))]


def _both(a: Values, b: Values) -> Values:
    both = b if a is True else a if b is True else a & b
    return both if getattr(both, "ndim", 0) else bool(both)
