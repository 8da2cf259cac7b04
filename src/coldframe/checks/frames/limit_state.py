"""A frame under the combinations of one limit state: its checks, by mode of failure, at any level of load."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coldframe.calculation import Source, Values
from coldframe.checks.findings import Check, Finding, collect, collect_governing, without_other_combinations
from coldframe.checks.frames.load_factors import Mask, reach_unity
from coldframe.frames.plane.analysis import Analysis
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.many_combinations import ManyCombinations
from coldframe.frames.plane.response import Response
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination

ANALYSIS = Source("the frame analysis")
STABILITY = "stability"
FailureMode = Callable[[Response], Iterable[Finding]]


@dataclass(frozen=True, eq=False)
class LoadFactors:
    """For one mode of failure: the factor on each combination at which a check reaches 1, and that check's id."""

    factors: Floats
    governing: list[str]


class FrameLimitState(ABC):
    """Each level of load gives `cases` cases, which stand side by side on the second axis of a response."""

    cases = 1
    load_level = 1.0

    def __init__(
        self, model: Model, loaded: LoadedFrame, combinations: Sequence[Combination], governing_only: bool = False
    ) -> None:
        self.model, self.loaded, self.frame, self.combinations = model, loaded, loaded.frame, combinations
        self.names = [combination.name for combination in combinations]
        self.second_order = model.options.order == "second"
        self.governing_only = governing_only  # it then has no load factors, and lists only combinations that govern
        self.analysis = (ManyCombinations if governing_only else Analysis)(loaded, combinations)
        # A mode refers back to this weakly. With a circle, the large arrays here would wait for the garbage collector.
        self.modes: dict[str, FailureMode] = {}
        self.once = np.ones((len(combinations), 1))

    @abstractmethod
    def solve(self, factors: Floats, joint_stiffness: Values = 1.0) -> Response:
        """What the checks see. `joint_stiffness` is one factor, or one for each column of `factors`."""

    @cached_property
    def response(self) -> Response:
        """Under each combination as it stands."""
        return self.solve(self.once)

    @property
    def reported(self) -> Response:
        """The forces that are shown, with the same cases as `response`."""
        return self.response

    @property
    def upright(self) -> Response:
        """The deflections and reactions that are shown, with one case."""
        return self.response

    @cached_property
    def stands(self) -> Mask:
        """Whether the frame finds equilibrium under each combination."""
        return np.asarray(self.response.stable.all(axis=1))

    @cached_property
    def findings(self) -> dict[str, list[Finding]]:
        return {name: list(mode(self.response)) for name, mode in self.modes.items()}

    def checks(self) -> list[Check]:
        fallen = np.flatnonzero(~self.stands).tolist()
        gather = collect_governing if self.governing_only else collect
        checks = [check for found in self.findings.values() for check in gather(found, self.names, skip=fallen)]
        return without_other_combinations(checks) if self.governing_only else checks

    @property
    def critical_factors(self) -> Floats:
        """As the standard has them: with its reduced stiffness and raised load, where it asks for those."""
        return self.analysis.critical_factors / self.load_level

    def collapse_factors(self) -> Floats:
        """The critical factors, lowered to where equilibrium is lost under the combinations that it cannot carry."""

        def utilisations(factors: Floats, wanted: Mask) -> Floats:
            return np.where(self.solve(factors).stable.all(axis=1, keepdims=True), 0.5, np.inf)

        if self.stands.all():
            return self.critical_factors
        if self.governing_only:  # the search is slow, so only the combination nearest to buckling has it
            factors = np.where(self.stands, self.critical_factors, np.minimum(self.critical_factors, 1.0))
            row = int(np.where(self.stands, np.inf, self.critical_factors).argmin())
            alone = type(self)(self.model, self.loaded, [self.combinations[row]])
            factors[row] = min(factors[row], alone.collapse_factors()[0])
            return factors
        lost, _ = reach_unity(utilisations, np.where(self.stands, 0, np.inf)[:, None], self.critical_factors[:, None])
        return np.minimum(lost[:, 0], self.critical_factors)

    def load_factors(self) -> dict[str, LoadFactors]:
        """For each mode of failure, and for stability. All modes and combinations are searched together."""
        count = len(self.combinations)
        governing = {name: [""] * count for name in self.modes}

        def highest(name: str, findings: list[Finding], stable: Mask, wanted: Mask) -> Floats:
            each = np.array([found.utilisation.reshape(count, -1).max(axis=1) for found in findings])
            values = np.where(stable.all(axis=1), each.max(axis=0), np.inf)
            first = (each >= each.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
            for row in np.flatnonzero(wanted & (values < np.inf)).tolist():
                governing[name][row] = findings[first[row]].id
            return values

        def utilisations(factors: Floats, wanted: Mask) -> Floats:
            solved, values = self.solve(factors), np.ones(factors.shape)
            for column, (name, mode) in enumerate(self.modes.items()):
                if wanted[:, column].any():
                    own = solved.of_cases(slice(column * self.cases, (column + 1) * self.cases))
                    values[:, column] = highest(name, list(mode(own)), own.stable, wanted[:, column])
            return values

        every = np.ones(count, dtype=bool)
        at_one = np.array([highest(name, found, self.response.stable, every) for name, found in self.findings.items()])
        factors, collapsed = reach_unity(utilisations, at_one.reshape(-1, count).T, self.critical_factors[:, None])
        collapse = np.minimum(np.where(collapsed, factors, np.inf).min(axis=1, initial=np.inf), self.critical_factors)
        by_mode = {
            name: LoadFactors(np.where(collapsed[:, column], np.inf, factors[:, column]), governing[name])
            for column, name in enumerate(self.modes)
        }
        return by_mode | {STABILITY: LoadFactors(collapse, [f"frame.{STABILITY}"] * count)}
