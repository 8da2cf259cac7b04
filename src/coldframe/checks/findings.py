"""From comparisons over many combinations, cases and stations to one Check for each id and combination."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import starmap
from math import isnan
from typing import Any

import numpy as np

from coldframe.calculation import Comparison, Status, pick
from coldframe.checks.row_cutter import RowCutter
from coldframe.kinds import NUMBER, Kind
from coldframe.sections.mesh import Floats

NEGLIGIBLE = 1e-7  # a utilisation under this is no demand at all, and gives no Check
LIMIT = 1 + 1e-9  # what is exactly on its limit passes, whatever units it was typed in
Index = tuple[int, ...]


@dataclass(frozen=True)
class Finding:
    """A comparison whose arrays have the combinations on their first axis and their cases on the second."""

    place: str
    name: str
    comparison: Comparison
    utilisation: Floats
    part: slice | None = None  # of the last axis, where several places share one comparison
    distances: Floats | None = None  # along the member, for each station of that part

    @property
    def id(self) -> str:
        return f"{self.place}.{self.name}"


def finding(place: str, name: str, comparison: Comparison) -> Finding:
    return Finding(place, name, comparison, np.asarray(comparison.utilisation))


@dataclass(frozen=True)
class Check:
    """One limit state at one place under one combination, at its worst.

    `combination` is None where load plays no part. A check with no numbers has a `reason` instead.
    """

    id: str
    title: str
    combination: str | None
    utilisation: float | None
    status: Status
    reason: str = ""
    found: Finding | None = field(default=None, repr=False, compare=False)
    index: Index = field(default=(), repr=False)
    unverified_at: tuple[tuple[Finding, Index], ...] = field(default=(), repr=False, compare=False)

    @property
    def place(self) -> str:
        return self.id.partition(".")[0]

    @cached_property
    def comparison(self) -> Comparison | None:
        """The demand and the capacity, each with its whole working."""
        return None if self.found is None else self.found.comparison.at(self.index)

    @property
    def demand(self) -> float | None:
        return None if self.found is None else float(pick(self.found.comparison.demand.value, self.index))

    @property
    def capacity(self) -> float | None:
        return None if self.found is None else float(pick(self.found.comparison.capacity.value, self.index))

    @property
    def kind(self) -> Kind:
        if self.found is None:
            return NUMBER
        demand = self.found.comparison.demand  # a choice between two rules has no symbol, and no kind of its own
        return (demand if demand.rule.symbol else demand.at(self.index)).rule.kind

    @property
    def source(self) -> str:
        return "coldframe" if self.found is None else str(self.found.comparison.source)

    @property
    def distance(self) -> float | None:
        """Along a member, clockwise round the frame, from the meeting point of the axes."""
        if self.found is None or self.found.distances is None or self.found.part is None:
            return None
        return float(self.found.distances[self.index[-1] - self.found.part.start])

    @cached_property
    def doubts(self) -> list[str]:
        """Why the check is not verified. One that fails can be unverified too."""
        reasons = [self.reason] if self.reason and self.status == "unverified" else []
        for found, index in self.unverified_at:
            comparison = found.comparison.at(index)
            reasons += comparison.demand.doubts() + comparison.capacity.doubts()
        return list(dict.fromkeys(reasons))

    @property
    def remarks(self) -> list[str]:
        own = [self.reason] if self.reason and self.status != "unverified" else []
        return (
            own
            if self.comparison is None
            else own + self.comparison.demand.remarks() + self.comparison.capacity.remarks()
        )

    def fields(self) -> dict[str, Any]:
        names = (
            "id",
            "title",
            "combination",
            "demand",
            "capacity",
            "utilisation",
            "status",
            "source",
            "distance",
            "doubts",
        )
        return {name: getattr(self, name) for name in names} | {"unit": self.kind.value}


def collect(findings: Iterable[Finding], combinations: Sequence[str | None], skip: Iterable[int] = ()) -> list[Check]:
    """The worst of each id under each combination. It is unverified if any place under load is."""
    skipped = set(skip)
    rows = [row for row in range(len(combinations)) if row not in skipped]
    return _collect([(found, rows) for found in findings], combinations)


def collect_governing(
    findings: Iterable[Finding], combinations: Sequence[str | None], skip: Iterable[int] = ()
) -> list[Check]:
    """Likewise, but for each id only under the combinations where it is highest, and highest among those in doubt."""
    findings, skipped = list(findings), set(skip)
    counted = [row for row in range(len(combinations)) if row not in skipped]
    rows: dict[str, set[int]] = {found.id: set() for found in findings}
    for found in findings if counted else ():
        for utilisation in (found.utilisation, _unverified(found)):
            if utilisation is not None:
                own = utilisation[counted] if skipped else utilisation
                rows[found.id].add(counted[_row_of_highest(own)])
    return _collect([(found, sorted(rows[found.id])) for found in findings], combinations)


def without_other_combinations(checks: list[Check]) -> list[Check]:
    """The same checks. Those along members keep only a few rows of their arrays, which are large.

    The rows are the checks' own, and those of the greatest demand on each member.
    """
    places = [own for check in checks for own in ((check.found, check.index), *check.unverified_at)]
    along = [(found, index[0]) for found, index in places if found and found.part]
    findings = {id(found): found for found, _ in along}
    demands = (own.comparison.demand.value[..., own.part] for own in findings.values())
    rows = sorted({row for _, row in along} | set(map(_row_of_highest, demands)))
    cut = RowCutter(rows, dimensions=3)
    smaller = {
        key: replace(own, comparison=cut.comparison(own.comparison), utilisation=own.utilisation[rows])
        for key, own in findings.items()
    }

    def moved(found: Finding, index: Index) -> tuple[Finding, Index]:
        return (smaller[id(found)], (rows.index(index[0]), *index[1:])) if found.part else (found, index)

    def lighter(check: Check) -> Check:
        assert check.found is not None
        found, index = moved(check.found, check.index)
        return replace(check, found=found, index=index, unverified_at=tuple(starmap(moved, check.unverified_at)))

    return [lighter(check) if check.found and check.found.part else check for check in checks]


def _row_of_highest(values: Floats) -> int:
    return int(values.argmax()) * len(values) // values.size if values.ndim else 0


def _collect(findings: list[tuple[Finding, list[int]]], combinations: Sequence[str | None]) -> list[Check]:
    """Each finding comes with the rows of its arrays that count."""
    worst: dict[tuple[str, int], tuple[float, Finding, Index]] = {}
    unverified: dict[tuple[str, int], list[tuple[Finding, Index]]] = {}
    for found, rows in findings:
        name = found.id
        for row, (value, index) in _peaks(found, found.utilisation, rows).items():
            so_far = worst.get((name, row), (NEGLIGIBLE,))[0]
            if value > so_far * LIMIT or isnan(value):  # NaN fails, and nothing displaces it
                worst[name, row] = value, found, index
        if (is_unverified := _unverified(found)) is not None:
            for row, (value, index) in _peaks(found, is_unverified, rows).items():
                if value > NEGLIGIBLE:
                    unverified.setdefault((name, row), []).append((found, index))
    checks = []
    for (name, row), (value, found, index) in worst.items():
        reasons = tuple(unverified.get((name, row), ()))
        status: Status = "fail" if not value <= LIMIT else "unverified" if reasons else "pass"
        checks.append(Check(name, found.comparison.title, combinations[row], value, status, "", found, index, reasons))
    return checks


def _unverified(found: Finding) -> Floats | None:
    """The utilisation wherever it is unverified, and zero elsewhere. None if it is verified throughout."""
    if (verified := found.comparison.verified) is True or np.all(verified):
        return None
    if found.part is not None and np.ndim(verified) and verified.shape[-1] > 1:
        verified = verified[..., found.part]
    return np.where(verified, 0.0, found.utilisation)


def _peaks(found: Finding, utilisation: Floats, rows: list[int]) -> dict[int, tuple[float, Index]]:
    """The highest utilisation in each of `rows`, and where in the comparison's arrays it stands."""
    if utilisation.ndim == 0:
        return {row: (float(utilisation), ()) for row in rows[:1] if row == 0}
    if len(rows) == 1 and rows[0] < len(utilisation):
        own = utilisation[rows[0]]
        *before, place = map(int, np.unravel_index(own.argmax(), own.shape))
        return {
            rows[0]: (float(own[*before, place]), (*rows, *before, place + (found.part.start if found.part else 0)))
        }
    flat = utilisation.reshape(len(utilisation), -1)
    rows = [row for row in rows if row < len(flat)]
    flat = flat if len(rows) == len(flat) else flat[rows]
    highest = flat.argmax(axis=1)
    *middle, last = np.unravel_index(highest, utilisation.shape[1:])
    columns = [rows, *(axis.tolist() for axis in (*middle, last + (found.part.start if found.part else 0)))]
    peaks = zip(flat[np.arange(len(flat)), highest].tolist(), zip(*columns, strict=True), strict=True)
    return dict(zip(rows, peaks, strict=True))


def verdict(checks: Iterable[Check]) -> Status:
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "unverified" if "unverified" in statuses else "pass"
