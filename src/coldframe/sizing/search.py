"""Best-first search: pairs of sections in order of their least mass, and within a pair, joints in order of mass."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

import numpy as np

from coldframe.checks.frames.frame import check_frame
from coldframe.checks.verdicts import FrameVerdict
from coldframe.errors import InputError
from coldframe.frames.plane.structure import Mechanism
from coldframe.sections.mesh import Ints
from coldframe.sections.section import Section
from coldframe.sections.taper import section_at
from coldframe.sizing.candidates import Candidates
from coldframe.sizing.members import MemberChoice
from coldframe.sizing.other_members import shortfalls, strengthened
from coldframe.sizing.pairs import MAIN, Candidate, Pair
from coldframe.sizing.quick.least_moments import LeastMoments
from coldframe.sizing.quick.reanalysis import Reanalysis
from coldframe.sizing.quick.shortlist import Limits, Shortlist, utilisations

RUNNERS_UP = 3
MAX_CHECKS = 4000  # full checks in one search
FIRST_BATCH = 128  # of the lightest rows, which get the quick checks together
HEAVIEST = 1000  # rows, among which a near miss is looked for


class Cancelled(Exception):
    """The caller asked for the search to stop."""


@dataclass(frozen=True)
class Progress:
    """`fraction` never falls. It can leap to 1, when all that is left proves too heavy."""

    fraction: float
    lightest: float | None  # the mass of the best frame so far; None for a building
    stage: str = "Searching"  # in a few words


@dataclass(frozen=True, eq=False)
class Tried:
    candidate: Candidate
    verdict: FrameVerdict

    @property
    def rank(self) -> tuple[float, int]:
        return round(self.verdict.mass, 6), sum(choice.joint.bolts.count for choice in self.candidate.joints.values())


class Search:
    """After `run`, `passing` has the best frame of each of the lightest pairs, lightest first."""

    def __init__(
        self, candidates: Candidates, progress: Callable[[Progress], None], cancelled: Callable[[], bool]
    ) -> None:
        self.candidates, self.model, self.progress, self.cancelled = candidates, candidates.model, progress, cancelled
        self.shortlist = Shortlist(self.model)
        self.passing: list[Tried] = []
        self.nearest: Tried | None = None  # of those that do not pass
        self.counts: Counter[str] = Counter(screened=0, checked=0)
        self.proven_to = inf  # every lighter candidate has been judged
        self._judged: list[Pair] = []

    @property
    def _cutoff(self) -> float:
        return self.passing[RUNNERS_UP].verdict.mass if len(self.passing) > RUNNERS_UP else inf

    def run(self) -> None:
        self._tick()
        others = self._other_members()
        if not (self.candidates.columns and self.candidates.rafters):
            self.progress(Progress(1.0, None))
            return
        least = LeastMoments(self.candidates.stiffest_model(others))
        self._lightest_first(self.candidates.pairs(others, least.may_suffice_at_yield), least)
        if not self._judged:
            self._stiffest_only(self.candidates.pairs(others))
        if not self.passing:
            self._find_nearest()
        self.progress(Progress(1.0, self.passing[0].verdict.mass if self.passing else None))

    def _lightest_first(self, pairs: list[Pair], least: LeastMoments) -> None:
        bounds, fraction = [pair.least_mass for pair in pairs], 0.0
        for number, pair in enumerate(pairs):
            if pair.least_mass >= self._cutoff:
                return
            fraction = max(fraction, number / int(np.searchsorted(bounds, self._cutoff)))
            self.progress(Progress(fraction, self.passing[0].verdict.mass if self.passing else None))
            self._tick()
            if least.may_suffice(pair):
                self._search(pair)
            if self.counts["checked"] >= MAX_CHECKS:
                self.proven_to = pair.least_mass
                return

    def _stiffest_only(self, pairs: list[Pair]) -> None:
        """Where every pair is ruled out, the stiffest that can be judged shows why."""
        for pair in sorted(pairs, key=_stiffness, reverse=True):
            self._search(pair)
            if self._judged:
                return

    def lighter_as_given(self) -> Tried | None:
        """The file's own frame, if it passes and nothing that was found is as light."""
        frame = self.candidates.frame
        if self.passing and self.passing[0].verdict.mass < frame.mass + 1e-6:
            return None
        verdict = check_frame(self.model, in_full=False)
        own = Candidate({part: MemberChoice(profile) for part, profile in frame.profiles.items()}, {})
        return Tried(own, verdict) if verdict.status == "pass" else None

    def _tick(self) -> None:
        if self.cancelled():
            raise Cancelled

    def _other_members(self) -> dict[str, MemberChoice]:
        """Their lightest sections, beside the stiffest main members with rigid joints."""
        if not (offers := self.candidates.others):
            return {}
        stiff = self.candidates.stiffest_model()

        def check(candidate: Candidate) -> FrameVerdict | None:
            self._tick()
            try:
                return check_frame(candidate.model(stiff), in_full=False)
            except InputError:
                return None

        lightest = Candidate({part: own[0] for part, own in offers.items()}, {})
        verdict = check(lightest)
        return dict((strengthened(lightest, verdict, offers, check)[0] if verdict else lightest).members)

    def _reanalysis(self, pair: Pair) -> Reanalysis | None:
        """None where every row needs its full check. Raises InputError where none can pass."""
        if not self.candidates.linear:
            return None
        reanalysis = Reanalysis(self.model, pair)
        try:
            reanalysis.loaded.structure.flexibility_root  # noqa: B018
        except Mechanism:
            if self.nearest is None:  # the first is checked in full, to show what is wrong
                return None
            raise InputError("the frame is a mechanism") from None
        return reanalysis

    def _search(self, pair: Pair) -> None:
        if any(self.candidates.out_of_range(pair.members[part]) for part in MAIN) or not pair.count:
            return
        try:
            reanalysis = self._reanalysis(pair)
        except InputError as error:
            self.candidates.obstacles[error.cause] += 1
            return
        self._judged.append(pair)
        self.counts["screened"] += pair.count if reanalysis else 0
        rows = self.shortlist.worth_ordering(reanalysis) if reanalysis else pair.rows()
        waiting, batch = pair.lightest_first(rows[pair.masses(rows) < self._cutoff]), FIRST_BATCH
        limits: Limits = {}
        while len(waiting) and self.counts["checked"] < MAX_CHECKS:
            rows, waiting = waiting[:batch], waiting[batch:]
            rows = self.shortlist.may_pass(reanalysis, rows, limits) if reanalysis else rows
            if not len(rows):
                batch *= 4
                continue
            row, waiting, batch = rows[0], np.concatenate([rows[1:], waiting]), FIRST_BATCH
            if (tried := self._try(pair.candidate(row))) is None:
                continue
            if tried.verdict.status == "pass":
                self.passing = sorted([*self.passing, tried], key=lambda one: one.rank)[: RUNNERS_UP + 1]
                return
            waiting = _without_hopeless(pair, row, waiting, tried.verdict)
            limits = self.shortlist.learn(reanalysis, row, tried.verdict, limits) if reanalysis else limits

    def _try(self, candidate: Candidate) -> Tried | None:
        if (verdict := self._check(candidate)) is None:
            return None
        if shortfalls(verdict, list(self.candidates.others)) and not shortfalls(verdict, MAIN):
            candidate, verdict = strengthened(candidate, verdict, self.candidates.others, self._check)
        tried = Tried(candidate, verdict)
        if verdict.status != "pass" and (self.nearest is None or _shortfall(tried) < _shortfall(self.nearest)):
            self.nearest = tried
        return tried

    def _check(self, candidate: Candidate) -> FrameVerdict | None:
        self._tick()
        self.counts["checked"] += 1
        try:
            return check_frame(candidate.model(self.model), in_full=False)
        except InputError as error:
            self.candidates.obstacles[error.cause] += 1
            return None

    def _find_nearest(self) -> None:
        """Check the least overloaded joints of the strongest and of the stiffest pairs, to show what fails there."""
        if not self._judged:
            return

        def sections(pair: Pair) -> list[Section]:
            return [section_at(pair.members[part].profile, 0) for part in MAIN]

        strength = self.model.standard.strength
        strongest = sorted(self._judged, key=lambda pair: sum(1 / strength(s).bending.value for s in sections(pair)))
        stiffest = max(self._judged, key=_stiffness)
        for pair in dict.fromkeys([*strongest[:2], stiffest]):
            self._tick()
            if self.counts["screened"]:
                rows = pair.lightest_first(pair.rows())[-HEAVIEST:]
                overloads = utilisations(Reanalysis(self.model, pair), self.shortlist.trials, rows)
                self._try(pair.candidate(rows[overloads.argmin()]))


def _stiffness(pair: Pair) -> float:
    return 1 / sum(1 / section_at(pair.members[part].profile, 0).properties.ixx for part in MAIN)


def _without_hopeless(pair: Pair, row: Ints, rows: Ints, verdict: FrameVerdict) -> Ints:
    """What does not pass whatever the load, such as a joint's fit, rules out every row with the same cause."""
    assert verdict.model.frame is not None
    corners = [own for own in verdict.model.frame.corners if own.part in pair.families]
    part_at = {name: own.part for own in corners for name in (own.name, *(end.name for end in own.ends))}
    for check in verdict.checks:
        if check.combination is None and check.status != "pass" and check.id != "frame.joint_stiffness":
            if check.place not in part_at:
                return rows[:0]
            column = list(pair.families).index(part_at[check.place])
            rows = rows[rows[:, column] != row[column]]
    return rows


def _shortfall(tried: Tried) -> tuple[bool, float]:
    """One that is only unverified is nearer than one that fails, and then the lighter is."""
    verdict = tried.verdict
    if verdict.status == "unverified":
        return False, verdict.mass
    return True, max(check.utilisation or 0.0 for check in verdict.checks)
