"""A verdict as a checking engineer reads it: part by part, with each kind of check where it is worst."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from coldframe.calculation import OURS, Status
from coldframe.checks.findings import Check, verdict
from coldframe.report.document.quantities import ratio
from coldframe.report.document.table import Table
from coldframe.report.document.working import rule_behind

DEFLECTIONS = "Deflections"  # the heading of their chapter
OUR_RULE = "‡"
_RANK = {"pass": 0, "unverified": 1, "fail": 2}


@dataclass(frozen=True)
class Placed:
    """A check, with where it was made, as in "frame 2, left column"."""

    check: Check
    where: str

    @property
    def kind(self) -> str:
        """The last word of its id, such as "web_bearing"."""
        return self.check.id.rpartition(".")[2]

    @property
    def is_loaded(self) -> bool:
        """A rule of detailing is not: bolts at their least spacing have a utilisation of 1, and no load."""
        return self.check.combination is not None and self.check.utilisation is not None

    @property
    def is_deflection(self) -> bool:
        return self.kind == "deflection"

    @property
    def severity(self) -> tuple[int, bool, float]:
        return _RANK[self.check.status], self.is_loaded, round(self.check.utilisation or 0, 9)


@dataclass(frozen=True)
class Part:
    """Like pieces, such as the columns. `checks` are all of theirs, and the most severe comes first."""

    name: str
    size: str
    checks: tuple[Placed, ...]

    @staticmethod
    def of(name: str, size: str, checks: Iterable[Placed]) -> "Part":
        return Part(name, size, tuple(sorted(checks, key=lambda own: own.severity, reverse=True)))

    @cached_property
    def status(self) -> Status:
        return verdict(own.check for own in self.checks)

    @cached_property
    def highest(self) -> Placed | None:
        """The check with the highest utilisation under load."""
        loaded = (own for own in self.checks if own.is_loaded)
        return max(loaded, key=lambda own: round(own.check.utilisation or 0, 9), default=None)

    @property
    def governing(self) -> Placed:
        """The highest under load, unless something else fails and that does not."""
        worst, highest = self.checks[0], self.highest
        return worst if highest is None or worst.check.status == "fail" else highest

    @cached_property
    def kinds(self) -> list[Placed]:
        """Each kind of check at its most severe, and again at its highest if that is elsewhere."""
        first: dict[str, Placed] = {}
        for own in self.checks:
            first.setdefault(own.kind, own)
        shown = list(first.values())
        return shown + [own for own in (self.highest,) if own and all(own is not other for other in shown)]


def is_by_our_rule(check: Check) -> bool:
    """Alone, or together with a paper's."""
    return check.comparison is not None and rule_behind(check.comparison).document.startswith(OURS)


def _what_governs(part: Part) -> str:
    """With the check that keeps it from passing, if that is another."""
    check, worst = part.governing.check, part.checks[0].check
    text = check.title + f"\xa0{OUR_RULE}" * is_by_our_rule(check)
    return text if check.status == worst.status else f"{text}; {worst.status}: {worst.title.lower()}"


def part_table(parts: Iterable[Part]) -> Table:
    """For the first page."""
    rows: list[tuple[str, ...]] = [
        (
            part.name,
            part.size,
            _what_governs(part),
            ratio(part.governing.check.utilisation if part.governing.is_loaded else None),
            part.status,
            DEFLECTIONS if all(own.is_deflection for own in part.checks) else part.name,
        )
        for part in parts
    ]
    table = Table(("Part", "Size", "Governing check", "Utilisation", "Status", "See"), rows)
    return table if any(table.cells(1)) else table.without("Size")
