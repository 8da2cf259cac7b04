"""Sets aside the candidates that clearly fail, at a thousandth of the cost of checking them. It never passes one.

It starts with no trials. Each candidate that fails its full check teaches it one, so it applies only the few
combinations that govern, however many there are.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from coldframe.checks.findings import LIMIT
from coldframe.checks.frames.joint_stiffness import STIFFNESS_BAND, StiffnessCheck
from coldframe.checks.frames.strength import imperfections
from coldframe.checks.verdicts import FrameVerdict
from coldframe.model import Model
from coldframe.sections.mesh import Floats, Ints
from coldframe.sizing.lateral.bounds import twist
from coldframe.sizing.pairs import every_mix
from coldframe.sizing.quick.checks import QUICK, SLOW, QuickCheck, beside_bolts, deflections, members
from coldframe.sizing.quick.reanalysis import MARGIN, Influence, Reanalysis, Trial

BETWEEN_EXTREMES = 1.03  # a further margin, where a check is judged by its best value with the extreme joints
CORRECTED = 1.005  # the margin once a near miss has shown what the error is for its own pair of sections
GREATEST_ERROR = 0.85  # a quick utilisation further than this under the full one missed some other check
LEADING = 3  # trials under which each choice of a joint is looked at by itself
Limits = dict[Trial, float]  # where they differ from MARGIN


class Shortlist:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.trials: list[Trial] = []  # the one that last set most aside comes first
        self._learnt: dict[tuple[str, bool], list[Trial]] = {}

    def trials_of(self, name: str, in_band: bool = False) -> list[Trial]:
        """With `in_band`, those with the softer and the stiffer joints that `check` tries."""
        combination = next(own for own in self.model.combinations if own.name == name)
        sways = imperfections(self.model)[0].tolist() if combination.limit_state == "ultimate" else [0.0]
        factors = (1 / STIFFNESS_BAND, STIFFNESS_BAND) if in_band else (1.0,)
        return [Trial(combination, sway, factor) for sway in sways for factor in factors]

    def worth_ordering(self, reanalysis: Reanalysis) -> Ints:
        """The rows that are left after a look at the pair as a whole, and then at each choice by itself."""
        choices = list(reanalysis.pair.usable)
        for trial in self.trials:
            if _too_weak_with_any_joints(reanalysis.under(trial), trial):
                self._put_first(trial)
                return np.zeros((0, len(choices)), dtype=np.int64)
        for check, trial in _cheapest_first(self.trials[:LEADING], QUICK) if len(choices) > 1 else ():
            for column in range(len(choices)):
                choices[column] = _may_pass_with_some_partner(reanalysis.under(trial), check, choices, column)
                if not len(choices[column]):
                    self._put_first(trial)
                    return every_mix(choices)
        return every_mix(choices)

    def may_pass(self, reanalysis: Reanalysis, rows: Ints, limits: Limits) -> Ints:
        removed: Counter[Trial] = Counter()
        for check, trial in _cheapest_first(self.trials, QUICK + SLOW):
            if before := len(rows):
                rows = _passing(reanalysis.under(trial), check, rows, limits.get(trial, MARGIN))
                removed[trial] += before - len(rows)
        if removed.total():
            self._put_first(removed.most_common(1)[0][0])
        return rows

    def learn(self, reanalysis: Reanalysis, missed: Ints, verdict: FrameVerdict, limits: Limits) -> Limits:
        """From a row that did not pass: a new trial, or else limits for this pair that allow for the error seen."""
        over, in_band = _overloaded(verdict)
        for name in over:
            if (name, in_band) not in self._learnt:
                self._learnt[name, in_band] = self.trials_of(name, in_band)
                self.trials = [*self._learnt[name, in_band], *self.trials]
                return limits
        for name, full in list(over.items())[:1]:
            error = utilisations(reanalysis, self._learnt[name, in_band], missed[None])[0] / full
            if error > GREATEST_ERROR:
                return limits | dict.fromkeys(self._learnt[name, in_band], min(MARGIN, error * CORRECTED))
        return limits

    def _put_first(self, trial: Trial) -> None:
        self.trials = [trial, *(own for own in self.trials if own is not trial)]


def _overloaded(verdict: FrameVerdict) -> tuple[dict[str, float], bool]:
    """The combinations over 1, worst first, and whether they are so only with softer or stiffer joints."""
    highest: dict[str, float] = {}
    for check in verdict.checks:
        if check.combination is not None and (check.utilisation or 0.0) > max(LIMIT, highest.get(check.combination, 0)):
            highest[check.combination] = check.utilisation or 0.0
    if in_band := not highest:
        bands = (check.highest for check in verdict.checks if isinstance(check, StiffnessCheck))
        highest = {name: value for band in bands for name, value in band.items() if value > LIMIT}
    return dict(sorted(highest.items(), key=lambda item: -item[1])), in_band


def utilisations(reanalysis: Reanalysis, trials: Sequence[Trial], rows: Ints) -> Floats:
    """Each row's highest."""
    highest = np.zeros(len(rows))
    for check, trial in _cheapest_first(trials, QUICK + SLOW):
        if not (influence := reanalysis.under(trial)).stands:
            return highest + np.inf
        highest = np.max([highest, *check(influence, rows, influence.kinks(rows))], axis=0)
    return highest


def _cheapest_first(trials: Sequence[Trial], checks: Sequence[QuickCheck]) -> list[tuple[QuickCheck, Trial]]:
    """Each check under each trial that it applies to."""
    return [(check, trial) for check in checks for trial in trials if trial.is_ultimate != (check is deflections)]


def _too_weak_with_any_joints(influence: Influence, trial: Trial) -> bool:
    if not influence.stands:  # even with rigid joints
        return True
    rows = every_mix(influence.reanalysis.extremes)
    kinks, checks = influence.kinks(rows), (beside_bolts, members, twist) if trial.is_ultimate else (deflections,)
    return any(own.min() > MARGIN * BETWEEN_EXTREMES for check in checks for own in check(influence, rows, kinks))


def _may_pass_with_some_partner(influence: Influence, check: QuickCheck, choices: list[Ints], column: int) -> Ints:
    """Those of one joint's choices that the check does not rule out with every extreme choice of the other joint."""
    own = choices[column]
    partners = [extremes for other, extremes in enumerate(influence.reanalysis.extremes) if other != column]
    rows = np.roll(every_mix([own, *partners]), column, axis=1)
    least = [found.reshape(len(own), -1).min(axis=1) for found in check(influence, rows, influence.kinks(rows))]
    return own[~(np.max([np.zeros(len(own)), *least], axis=0) > MARGIN * BETWEEN_EXTREMES)]


def _passing(influence: Influence, check: QuickCheck, rows: Ints, limit: float) -> Ints:
    if not influence.stands:
        return rows[:0]
    found = check(influence, rows, influence.kinks(rows))
    return rows[~(np.max(found, axis=0) > limit)] if found else rows
