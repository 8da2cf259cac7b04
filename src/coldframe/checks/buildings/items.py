"""One thing that is checked, such as a line of purlins or a post, and the result of a whole part."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from coldframe.calculation import Calculation
from coldframe.checks.findings import LIMIT, Check, Finding, collect_governing, finding, verdict
from coldframe.checks.joints.fit import fit_check
from coldframe.checks.purlins.line import LineResult
from coldframe.joints.fit.clashes import Clash
from coldframe.joints.pins.bolted_end import Checks

RANK = {"fail": 0, "unverified": 1, "pass": 2}


@dataclass(eq=False)
class Item:
    """`alike` are the places of the others that its checks stand for, since they are loaded the same or less."""

    place: str
    alike: Sequence[str] = ()
    line: LineResult | None = None
    pressures: Sequence[Calculation] = ()  # the local wind pressures on it
    found: list[tuple[list[Finding], Sequence[str | None]]] = field(default_factory=list)  # with their cases' names
    unloaded: list[Check] = field(default_factory=list)

    def add(self, checks: Checks, cases: Sequence[str | None] = (None,), prefix: str = "") -> None:
        """The arrays of `checks` have the cases on their first axis. Without cases they are rules of detailing."""
        self.found.append(([finding(self.place, prefix + name, own) for name, own in checks], cases))

    def add_line(self, line: LineResult) -> None:
        self.line = line
        self.found += [(state.findings, [case.name for case in state.cases]) for state in line.states.values()]
        self.unloaded += line.caveats

    def add_fit(self, subject: str, clashes: tuple[Clash, ...]) -> None:
        if clashes:
            self.unloaded.append(fit_check(self.place, subject, clashes))

    def add_wind(self, pressures: Sequence[Calculation], known: Sequence[str]) -> None:
        """`known` are the reasons why the whole building's wind is unverified, which need no repeating."""
        self.pressures = pressures
        reasons = (reason for own in pressures if not own.verified for reason in own.doubts() if reason not in known)
        self.unloaded += [
            Check(f"{self.place}.wind", "Local wind pressure", None, None, "unverified", reason)
            for reason in dict.fromkeys(reasons)
        ]

    def cannot_be_made(self, title: str, reason: str) -> "Item":
        self.unloaded.append(Check(f"{self.place}.fit", title, None, None, "fail", reason))
        return self

    @property
    def greatest_reaction(self) -> float:
        """Of its line, inward or outward."""
        state = self.line.states.get("ultimate") if self.line else None
        return float(np.abs(state.forces.reactions).max()) if state else 0.0

    @property
    def passes(self) -> bool:
        """With nothing unverified. It is quicker than `checks`."""
        findings = [own for found, _ in self.found for own in found]
        if any(check.status != "pass" for check in self.unloaded):
            return False
        if not all(np.max(own.utilisation) <= LIMIT for own in findings):
            return False
        return all(np.all(own.comparison.verified) for own in findings) or verdict(self.checks) == "pass"

    @cached_property
    def checks(self) -> list[Check]:
        loaded = (check for found, cases in self.found for check in collect_governing(found, cases))
        return [*at_their_worst(loaded), *self.unloaded]


def at_their_worst(checks: Iterable[Check]) -> list[Check]:
    """Each id where it is highest, and again where it is unverified, if it passes at its highest."""
    highest: dict[str, Check] = {}
    doubtful: dict[str, Check] = {}
    for check in sorted(checks, key=lambda check: -round(check.utilisation or 0, 9)):
        first = highest.setdefault(check.id, check)
        if RANK[check.status] < RANK[first.status]:
            doubtful.setdefault(check.id, check)
    return [*highest.values(), *doubtful.values()]


class PartResult:
    """Its items are checked one at a time, as they are needed, so `passes` stops at the first that does not."""

    def __init__(self, items: Iterator[Item]) -> None:
        self._coming, self._done = items, list[Item]()

    def __iter__(self) -> Iterator[Item]:
        yield from tuple(self._done)
        for item in self._coming:
            self._done.append(item)
            yield item

    @property
    def passes(self) -> bool:
        return all(item.passes for item in self)

    @property
    def checks(self) -> list[Check]:
        return [check for item in self for check in item.checks]

    @property
    def utilisation(self) -> float:
        """Under load."""
        found = (own for item in self for found, cases in item.found if cases[0] for own in found)
        return max((float(np.max(own.utilisation)) for own in found), default=0.0)

    @property
    def failing(self) -> set[str]:
        """The last words of the ids that do not pass, in the first item that has any."""
        first = next((item for item in self if not item.passes), None)
        return {check.id.partition(".")[2] for check in first.checks if check.status != "pass"} if first else set()


def prefixed(checks: Checks, title: str) -> Checks:
    return ((name, replace(own, title=f"{title}: {own.title[0].lower()}{own.title[1:]}")) for name, own in checks)
