"""The cheapest frames, by a best-first search over every form and every pair of sections.

Each candidate is completed in steps, and says before each one what it will cost at least. The one that promises the
lowest cost takes its next step, until none promises less than the best frame so far.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import Any

from coldframe.joints.joint import BoltedJoint
from coldframe.joints.pins.cleat import PinCleat
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.completion import Completion
from coldframe.sizing.buildings.frames.experience import Experience, Miss, key
from coldframe.sizing.buildings.frames.fewer_braces import Thinning
from coldframe.sizing.buildings.frames.form import Form
from coldframe.sizing.buildings.frames.pairs import Pair, Pairs
from coldframe.sizing.buildings.frames.sizes import FrameSizes
from coldframe.sizing.buildings.frames.variants import Variant, variants
from coldframe.sizing.buildings.narrowed import bolts_like
from coldframe.sizing.buildings.shortfall import Stopped
from coldframe.standards.bolts import Bolt

WORTH_SAVING = 0.005  # of the frames' cost: a candidate that promises less of a saving is not pursued
SMALL_MEND = 1.02  # of its cost before: a frame that the whole building's check makes no dearer than this is kept
NEAR_MISS = 1.1  # the utilisation under which deeper knee braces are worth a try
SHALLOW = 140.0  # mm: a section under this depth is offered the smallest bolts first
USUAL_PAIRS = 30  # that a search completes, by which its progress is guessed
# The work that a tier may spend on bettering a frame that passes, in plane analyses. A check counts as three.
ON_PINNED, ON_FIXED, AFTER_LEARNING, CHECK = 130, 40, 40, 3
FEW_BOLTS = 6  # in one group


@dataclass(frozen=True, eq=False)
class Found:
    form: Form
    pair: Pair
    bolt: Bolt
    sizes: FrameSizes
    cost: float


class FrameSearch:
    def __init__(
        self, brief: Brief, document: dict[str, Any], tick: Callable[[], None], learnt: Sequence[tuple[int, str]] = ()
    ) -> None:
        self.brief, self.document, self.tick, self.learnt = brief, document, tick, list(learnt)
        self.known: dict[Variant, Experience] = {}
        self.misses: list[Miss] = []  # of forms that could not even be set up
        self.best: Found | None = None
        self.variants = variants(brief, brief.building)
        self._searched = False

    def run(self, tell: Callable[[float], None] = lambda _: None) -> Found | None:
        """`tell` is given the share that is done. After `learn`, it goes on from what it knows."""
        before, self.best = self.best, None
        if before:
            for known in self._set_up([before.form.variant]):
                if before.pair in known.pairs.every():
                    self._best_first([self._steps(known, before.pair, [before.bolt])])
        if not before or self._ceiling > SMALL_MEND * before.cost:
            for tier, work in self._tiers(before):
                forms = self._set_up([own for own in self.variants if tier(own)])
                candidates = [own for known in forms for own in self._candidates(known)]
                self._best_first(candidates, tell, AFTER_LEARNING if before else work if self.best else ON_PINNED)
        if (best := self.best) is None:
            return None
        if not self._searched and (other := self._other_bolt(best)):
            self._best_first([self._steps(self.known[best.form.variant], best.pair, [other])])
        self._searched, best = True, self.best or best
        sizes = Thinning(best.form, best.sizes).fewest()
        return replace(best, sizes=sizes, cost=best.form.cost(sizes))

    def _tiers(self, before: Found | None) -> Iterator[tuple[Callable[[Variant], bool], int]]:
        """The kinds of form that are still worth searching, each with the work that it may spend."""
        for tier, work in ((_is_pinned, ON_PINNED), (_is_fixed, ON_FIXED)):
            if not (self.best and before) or tier(before.form.variant):
                yield tier, work
        if not self.best:
            yield _is_last_resort, ON_FIXED
        if not self.best and any(1 < own.shortfall.utilisation < NEAR_MISS for own in self.at_their_strongest()):
            yield _is_for_near_miss, ON_FIXED

    def afresh(self, document: dict[str, Any], learnt: Sequence[tuple[int, str]] = ()) -> "FrameSearch":
        """For when the loads or the brief have changed. It keeps only the combinations, and the frame to start from."""
        search = FrameSearch(self.brief, document, self.tick, [*self.learnt, *learnt])
        search.variants, search.best, search._searched = self.variants, self.best, self._searched
        return search

    def learn(self, combinations: Sequence[tuple[int, str]]) -> bool:
        """Those that the whole building failed under, each with its frame's number. False if none is new."""
        assert self.best is not None
        self.learnt += combinations
        new = {variant: own.pairs.form.learn(combinations) for variant, own in self.known.items()}
        return new[self.best.form.variant]

    def at_their_strongest(self) -> list[Miss]:
        """Where nothing passes: what stopped the strongest pair of each form. Pairs of channels stand for singles."""
        paired = any(own.paired for own in self.variants)
        found = {miss.variant: miss for miss in self.misses}
        for variant, known in self.known.items():
            strongest = [miss for miss in known.misses if miss.pair in known.pairs.strongest()] or known.misses
            if strongest:
                found[variant] = min(strongest, key=lambda miss: miss.shortfall.utilisation)
        last = {own.additions: found[own] for own in self.variants if own in found and own.paired == paired}
        return list(last.values() or found.values())

    def any_passes(self, brief: Brief) -> bool:
        """Whether the strongest sections do, in any form of a brief that differs from this one in [design]."""
        other = FrameSearch(brief, self.document, self.tick)
        usual = (own for own in other.variants if not own.is_for_near_miss)
        for variant in sorted(usual, key=lambda own: (own.is_last_resort, own.fixes_bases, not own.adds_knee_braces)):
            for known in other._set_up([variant]):
                for pair in known.pairs.strongest():
                    form = known.pairs.form
                    with suppress(Stopped):
                        list(Completion(form, {**known.pairs.minor, **pair}, other._bolts(pair, form)[0]).steps())
                        return True
        return False

    def _set_up(self, wanted: Sequence[Variant]) -> list[Experience]:
        for variant in wanted:
            if variant in self.known or any(miss.variant is variant for miss in self.misses):
                continue
            alike = (own.pairs.minor for other, own in self.known.items() if other.paired == variant.paired)
            try:
                form = Form(self.brief, self.document, variant, self.tick)
                form.learn(self.learnt)
                self.known[variant] = Experience(Pairs(form, next(alike, {})))
                if self.best and variant.fixes_bases and not self.best.form.variant.fixes_bases:
                    self.known[variant].start_from(self.known[self.best.form.variant], self.best.sizes)
            except Stopped as stop:
                self.misses.append(Miss(variant, {}, stop.shortfall))
        return [self.known[variant] for variant in wanted if variant in self.known]

    def _other_bolt(self, best: Found) -> Bolt | None:
        """The size that is worth trying too: a smaller where the brackets have few bolts, and else a larger.

        A bolt is not, if it is thinner than a cleat, since packers as thick then weaken it all round the frame.
        """
        joints = (best.sizes.fittings[part].joint for part in best.form.brackets)
        counts = [own.bolts.count for own in joints if isinstance(own, BoltedJoint)]
        bolts = sorted(self._bolts(best.pair, best.form), key=lambda own: own.diameter)
        step = bolts.index(best.bolt) + (-1 if max(counts, default=0) <= FEW_BOLTS else 1)
        cleats = (own.joint for own in best.sizes.fittings.values() if isinstance(own.joint, PinCleat))
        thickest = max((own.plates.thickness for own in cleats if own.plates), default=0.0)
        return bolts[step] if counts and 0 <= step < len(bolts) and bolts[step].diameter >= thickest else None

    @property
    def _ceiling(self) -> float:
        return self.best.cost if self.best else inf

    @property
    def _work(self) -> int:
        return self.brief.counts["analysed"] + CHECK * self.brief.counts["checked"]

    def _best_first(
        self, candidates: Sequence[Iterator[float]], tell: Callable[[float], None] = lambda _: None, work: float = inf
    ) -> None:
        """Once any frame passes, it does so much more `work` at most."""
        waiting: list[tuple[float, int, Iterator[float]]] = []
        order, last = count(), inf

        def advance(steps: Iterator[float]) -> None:
            if (least := next(steps, None)) is not None:
                heappush(waiting, (least, next(order), steps))

        for steps in candidates:
            advance(steps)
        while waiting and waiting[0][0] < (1 - WORTH_SAVING) * self._ceiling:
            last = min(last, self._work + work) if self.best else inf
            if self._work > last:
                self.brief.counts["cut short"] += 1
                return
            advance(heappop(waiting)[2])
            tell(1 - 0.25 ** (self.brief.counts["screened"] / USUAL_PAIRS))

    def _candidates(self, known: Experience) -> Iterator[Iterator[float]]:
        """Until a frame passes, the strongest pair takes its first step at once. If it fails, it rules most out."""
        form, strongest = known.pairs.form, [] if self.best else known.pairs.strongest()
        for pair in known.pairs.every():
            if pair in strongest and key(pair) not in known.least:
                yield self._steps(known, pair, self._bolts(pair, form), waits=True)
            elif not (self.best and self.best.form is form and self.best.pair == pair):
                yield self._screened(known, pair)

    def _screened(self, known: Experience, pair: Pair) -> Iterator[float]:
        """Its steps, after the cheap reasons for which it may need none."""
        said = -1.0
        while (least := known.least_cost(pair)) > said:
            yield (said := least)
        if known.pairs.may_pass(pair):
            steps = self._steps(known, pair, self._bolts(pair, known.pairs.form))
            while not known.rules_out(pair) and (cost := next(steps, None)) is not None:
                yield cost

    def _bolts(self, pair: Pair, form: Form) -> list[Bolt]:
        """For all the frame's joints, in the order in which they are tried."""
        given = (self.brief.given(f"joints.{part}.bolts") for part in ("eaves", "apex"))
        bolts = list(bolts_like(self.brief.stock.bolts, next(filter(None, given), {})))
        depth = min(own.section_at(0).depth for own in FrameSizes(pair).on(form.frame).members if own.part == "column")
        return bolts if depth < SHALLOW else [*bolts[1:], bolts[0]]

    def _steps(self, known: Experience, pair: Pair, bolts: Sequence[Bolt], waits: bool = False) -> Iterator[float]:
        """With the first of the bolts, or with the next where the bolts are what fails.

        Until a frame passes it runs to its end, unless it `waits` its turn. That shows early what such frames cost.
        """
        form, members = known.pairs.form, {**known.pairs.minor, **pair}
        self.brief.counts["screened"] += 1
        for bolt in bolts:
            completion = Completion(form, members, bolt)
            try:
                for least in completion.steps():
                    known.least[key(pair)] = least if len(bolts) > 1 else min(least, known.least.get(key(pair), inf))
                    known.note_brackets(completion.sizes)
                    if self.best or (waits and not completion.members_pass):
                        yield least + known.for_fly_braces
            except Stopped as stop:
                known.misses.append(Miss(form.variant, pair, stop.shortfall))
                if stop.shortfall.kind in ("bolts", "fit"):
                    continue
                break
            if sizes := Thinning(form, completion.sizes).fewer(self._ceiling):
                self.best = Found(form, pair, bolt, sizes, form.cost(sizes))
                known.note_fly_braces(sizes)
            return
        if len(bolts) > 1 or key(pair) not in known.least:
            known.least[key(pair)] = inf


def _is_pinned(variant: Variant) -> bool:
    return not (variant.fixes_bases or variant.is_last_resort)


def _is_fixed(variant: Variant) -> bool:
    return variant.fixes_bases and not variant.is_last_resort


def _is_last_resort(variant: Variant) -> bool:
    return variant.is_last_resort and not variant.is_for_near_miss


def _is_for_near_miss(variant: Variant) -> bool:
    return variant.is_for_near_miss
