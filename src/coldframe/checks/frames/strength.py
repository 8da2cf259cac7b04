"""The ultimate limit state of a frame: its members and joints, with the columns out of plumb to either side."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from weakref import proxy

import numpy as np

from coldframe.calculation import Calculation, Values
from coldframe.checks.findings import NEGLIGIBLE, Finding
from coldframe.checks.frames.effective_lengths import strut_factors
from coldframe.checks.frames.lateral.buckling import LateralBuckling
from coldframe.checks.frames.lateral.fly_braces import FlyBraces
from coldframe.checks.frames.lateral.frame_in_space import FrameInSpace
from coldframe.checks.frames.lateral.twist import Twist, Twisted
from coldframe.checks.frames.limit_state import STABILITY, FrameLimitState, LoadFactors
from coldframe.checks.frames.members import MemberChecks
from coldframe.checks.joints.bolted import JointChecks, bolted_connections
from coldframe.frames.frame import Connection
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.response import Response
from coldframe.model import Model
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination

NO_DEMAND = 1 / NEGLIGIBLE  # a load factor


def imperfections(model: Model) -> tuple[Floats, float]:
    """The slopes of the columns to try, and the multiple of the load at which the frame is analysed."""
    assert model.frame is not None
    if not model.options.sway_imperfection:
        return np.zeros(1), 1.0
    asked = model.standard.stability(model.frame.eaves_height)
    return np.array([asked.sway.value, -asked.sway.value]), asked.load_level / asked.stiffness.value


def strength_is_of_second_order(model: Model) -> bool:
    """Where a standard asks that first-order forces be amplified, each buckling mode's share of them is.

    That is AISI S100's B2 for the sway mode and its B1 for a member's own, and it comes to a second-order analysis.
    A comparison with a test, at nominal resistances, is analysed as it is typed.
    """
    assert model.frame is not None
    if model.options.order == "second":
        return True
    asked = model.standard.stability(model.frame.eaves_height)
    return model.options.resistance == "design" and not asked.first_order_suffices


class Strength(FrameLimitState):
    def __init__(
        self, model: Model, loaded: LoadedFrame, combinations: Sequence[Combination], governing_only: bool = False
    ) -> None:
        super().__init__(model, loaded, combinations, governing_only)
        self.sways, self.load_level = imperfections(model)
        self.cases = len(self.sways)
        space = FrameInSpace(loaded, combinations)
        # A frame that buckles in its plane under the whole load still has the shape of its forces under a part.
        part = np.minimum(self.critical_factors / 2, 1.0)
        self.lateral = LateralBuckling(
            space, self.analysis.solve(part[:, None], False, load_level=self.load_level), part
        )
        self.twist = Twist(space, self.load_level) if space.twisting else None
        self.members = MemberChecks(self.frame, loaded.stations, model.standard, self.lateral)
        self.fly_braces = FlyBraces(self.frame, loaded.stations, model.standard)
        self.joints = bolted_connections(self.frame, model.standard)
        for corner, joint in self.joints:
            if corner.geometry.position != "end":  # a base's plate is not checked
                alike = [own for own in self.joints if own[0].part == corner.part]
                name = f"{corner.part}_{joint.joint.type.replace('-', '_')}"
                self.modes[name] = partial(_at_joints, JointChecks.plates, alike)
        if self.joints:
            self.modes["member_beside_bolts"] = partial(_at_joints, JointChecks.members, self.joints)
            self.modes["bolts"] = partial(_at_joints, JointChecks.bolts, self.joints)
        if self.frame.has_fixings:
            from coldframe.checks.fixings.cleats import failure_modes  # loaded only for a frame that has them

            self.modes |= failure_modes(proxy(self))
        self.modes["member"] = partial(Strength._along_members, proxy(self))

    def solve(self, factors: Floats, joint_stiffness: Values = 1.0) -> Response:
        return self._out_of_plumb(factors, strength_is_of_second_order(self.model), joint_stiffness)

    def _out_of_plumb(self, factors: Floats, second_order: bool, joint_stiffness: Values = 1.0) -> Response:
        return self.analysis.solve(
            np.repeat(factors, self.cases, axis=1),
            second_order,
            sway=np.tile(self.sways, factors.shape[1]),
            load_level=self.load_level,
            joint_stiffness=np.repeat(joint_stiffness, self.cases) if np.ndim(joint_stiffness) else joint_stiffness,
        )

    @cached_property
    def reported(self) -> Response:
        amplified = strength_is_of_second_order(self.model) and not self.second_order
        return self._out_of_plumb(self.once, False) if amplified else self.response

    @cached_property
    def strut_factors(self) -> list[Calculation]:
        """None where the standard's imperfection and stiffness give the margin on stability."""
        standard, imperfect = self.model.standard, self.model.options.sway_imperfection
        if imperfect and not standard.stability(self.frame.eaves_height).effective_lengths:
            return []
        return strut_factors(self.analysis, standard)

    def load_factors(self) -> dict[str, LoadFactors]:
        by_mode = super().load_factors()
        stability = by_mode[STABILITY]
        struts = (np.where(own.value[:, 0] < NO_DEMAND, own.value[:, 0], np.inf) for own in self.strut_factors)
        return by_mode | {STABILITY: replace(stability, factors=np.min([stability.factors, *struts], axis=0))}

    @cached_property
    def upright(self) -> Response:
        return self.analysis.solve(self.once, self.second_order)

    @cached_property
    def twisted(self) -> Twisted | None:
        """Under each combination as it stands. None where no member is one-sided."""
        return self.twist(self.response) if self.twist else None

    def _along_members(self, response: Response) -> Iterator[Finding]:
        twisted = self.twisted if response is self.response else self.twist(response) if self.twist else None
        yield from self.members(response.actions, twisted)
        yield from self.fly_braces.findings(response.actions, twisted)
        yield from self.members.braces(response.brace_forces)


def _at_joints(
    checks: Callable[..., Iterable[Finding]], joints: list[tuple[Connection, JointChecks]], response: Response
) -> Iterator[Finding]:
    for connection, joint in joints:
        yield from checks(joint, tuple(map(response.at_end, connection.ends)))
