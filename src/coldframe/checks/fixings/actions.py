"""The forces on a frame's bases, footings and pins, from its analysis under the ultimate combinations.

Where a check needs other factors than a combination's own, the difference is added from the reactions of each load.
"""

from functools import cached_property
from math import inf

import numpy as np

from coldframe.calculation import Values
from coldframe.checks.frames.limit_state import FrameLimitState
from coldframe.frames.graph import Support
from coldframe.frames.loads import SupportLoad
from coldframe.frames.pins import Pin
from coldframe.frames.plane.load_reactions import load_reactions
from coldframe.frames.plane.response import Response
from coldframe.joints.footings.footing import FootingLoads
from coldframe.joints.support_forces import SupportForces
from coldframe.sections.mesh import Floats
from coldframe.standards.anchors.aci_318 import ASD_WIND
from coldframe.standards.footings import load_levels
from coldframe.standards.footings.load_levels import WORKING_WEIGHT

STABILISING_AT_STRENGTH = 0.9


class SupportActions:
    """Arrays run over the combinations and their cases, and then over two sets of factors where there are two."""

    def __init__(self, state: FrameLimitState) -> None:
        self.state, self.standard = state, state.model.standard
        self.kinds: dict[str, str] = {load.case.name: load.case.kind for load in state.model.loads}

    def on_base(self, support: Support, response: Response) -> SupportForces:
        """Anchors are designed for strength, and ASD's 0.6 D + 0.6 W counts on more weight than 0.9 D + W does."""
        level = response.factor[..., None]
        reactions = _with_lengthwise(response.reactions[support.name])
        reactions = reactions + level * self._passed(support, self._factors, to_footing=False)[:, None]
        if self.standard.form != "ASD":
            return SupportForces.of(reactions)
        lighter = reactions + level * self._change(support, self._for_anchors)[:, None]
        return SupportForces.of(np.stack([reactions, lighter], axis=2))

    def on_footing(self, support: Support) -> FootingLoads:
        """With the dead loads at their greatest, and at their least."""
        reactions = _with_lengthwise(self.state.response.reactions[support.name])[:, :, None]

        def added(more: Floats) -> Floats:
            return self._change(support, more) + self._passed(support, self._factors + more, to_footing=True)

        ultimate, working = (
            reactions + np.stack([added(own) for own in pair], axis=1)[:, None]
            for pair in (self._ultimate, self._working)
        )
        weight = np.where(self._lifts[:, None, None], [1.0, WORKING_WEIGHT], 1.0)
        return FootingLoads(SupportForces.of(ultimate), SupportForces.of(working), weight)

    @cached_property
    def _by_load(self) -> dict[str, Floats]:
        return load_reactions(self.state.loaded)

    def _change(self, support: Support, more: Floats) -> Floats:
        return _with_lengthwise(more @ self._by_load[support.name])

    @cached_property
    def _factors(self) -> Floats:
        """(combinations, loads)."""
        return self.state.loaded.factors(self.state.combinations)

    def _passed(self, support: Support, factors: Floats, to_footing: bool) -> Floats:
        """(combinations, 4): the reactions to what a building's bracing, posts and jambs put straight on a support."""
        found = np.zeros((len(factors), 4))
        loads = self.state.model.loads
        passed = {load.case.name: own for load in loads for own in load.on_supports if own.support == support.name}
        if passed:
            forces = np.array([passed.get(name, SupportLoad(support.name)).forces for name in self.state.loaded.names])
            right, pull_back, pull_forward, beside_right, beside_back = (factors @ forces).T
            found[:, 0] = -right - to_footing * beside_right
            found[:, 3] = np.maximum(pull_forward, 0) - np.maximum(pull_back, 0) - to_footing * beside_back
        return found

    @cached_property
    def _lifts(self) -> Floats:
        """Whether each combination has a load against which weight must be taken at its least."""
        lifting = [load_levels.lifts({name: 1.0}, self.kinds) for name in self.state.loaded.names]
        return np.asarray((self._factors[:, lifting] != 0).any(axis=1))

    def _lightest(self, factors: Floats, share: float) -> Floats:
        most = load_levels.lightest(dict.fromkeys(self.state.loaded.names, inf), self.kinds, share)
        return np.where(self._lifts[:, None], np.minimum(factors, list(most.values())), factors)

    # Each of these is (combinations, loads), and turns the combinations' own factors into others.

    @cached_property
    def _for_anchors(self) -> Floats:
        return self._lightest(self._factors, STABILISING_AT_STRENGTH * ASD_WIND) - self._factors

    @cached_property
    def _ultimate(self) -> tuple[Floats, Floats]:
        lightest = self._lightest(self._factors, load_levels.stabilising(self.standard).weight.value)
        return np.zeros_like(lightest), lightest - self._factors

    @cached_property
    def _working(self) -> tuple[Floats, Floats]:
        heaviest = self._factors.copy()
        for name, own, column in zip(self.state.loaded.names, self._factors.T, heaviest.T, strict=True):
            for factor in set(own.tolist()):
                column[own == factor] = load_levels.working({name: factor}, self.kinds, self.standard)[name]
        return heaviest - self._factors, self._lightest(heaviest, WORKING_WEIGHT) - self._factors


def _with_lengthwise(reactions: Floats) -> Floats:
    """A frame by itself has no reaction along the building."""
    return np.concatenate([reactions, np.zeros_like(reactions[..., :1])], axis=-1)


def on_pin(pin: Pin, response: Response) -> tuple[Values, Values]:
    """The carried member's tension and shear."""
    if isinstance(pin.carried, int):
        tension = response.brace_forces[..., pin.carried]
        return tension, np.zeros_like(tension)
    actions = response.at_end(pin.carried)
    return actions.axial, actions.shear
