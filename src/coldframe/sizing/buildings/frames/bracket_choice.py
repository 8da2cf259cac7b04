"""The bracket at one part of a frame while that frame is completed: the one at hand, and those still open to it."""

from dataclasses import dataclass
from math import inf

import numpy as np

from coldframe.checks.buildings.clearances import crowded_joints
from coldframe.checks.findings import Check
from coldframe.checks.joints.fit import frame_fit
from coldframe.errors import InputError
from coldframe.files.models.schema.frames.assembly import refuse_misfits
from coldframe.frames.frame import Frame
from coldframe.joints.fit.clashes import clashes
from coldframe.sections.mesh import Floats
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.brackets import BracketRange, LoadedCorner, Overload, Pick, least_of
from coldframe.sizing.buildings.frames.sizes import Fitting
from coldframe.sizing.buildings.shortfall import Shortfall, Stopped, use_of
from coldframe.sizing.fixings.stock import Quantities
from coldframe.standards.bolts import Bolt

WORTH_A_TRY = 1.1  # a bracket that is so little overloaded may pass once it has moved the moments itself


@dataclass(frozen=True, eq=False)
class Ladder:
    """From the bracket at hand, each one that is stiffer than all the cheaper ones."""

    picks: list[Pick]
    shares: Floats  # of the way to the stiffest, in flexibility
    costs: Floats


class BracketChoice:
    """`frame` has the members, and a rigid joint at this part. It starts with a middling bracket."""

    def __init__(self, brief: Brief, part: str, frame: Frame, bolt: Bolt) -> None:
        self.part = part
        self.geometries = [corner.geometry for corner in frame.corners if corner.part == part]
        if any(section.closed for section in self.geometries[0].sections):
            raise Stopped(
                Shortfall("box", f"A box needs side plates, which are not chosen; give [joints.{part}] whole.")
            )
        self.offers = BracketRange(brief, part, self.geometries[0], bolt)
        self.open = self.offers.costs < inf
        for length in reversed(range(len(self.open))):
            if self._has_room(frame, length):
                break
            self.open[length] = False
        from_middle = np.abs(np.indices(self.open.shape).T - 0.4 * (np.array(self.open.shape) - 1)).sum(axis=-1).T
        self.pick = least_of(np.where(self.open, from_middle, inf))
        if not self.open.any() or self.offers.joint(self.pick) is None:
            raise Stopped(Shortfall("fit", f"No bracket and bolt group have room at the {part}."))

    def _has_room(self, frame: Frame, length: int) -> bool:
        """Clear of the braces, the pins and the members' far ends. Its own fit is left to each offer's check."""
        if (joint := self.offers.joint((length, 0, 0))) is None:
            return False
        try:
            refuse_misfits(frame := frame.with_parts(joints={self.part: joint}))
            if self.part in dict(crowded_joints(frame)):
                return False
            if not frame.braces or any(clashes(joint, own) for own in self.geometries):
                return True
            names = {corner.name for corner in frame.corners if corner.part == self.part}
            return all(check.status == "pass" for check in frame_fit(frame) if check.place in names)
        except InputError:
            return False

    def fitting(self, pick: Pick | None = None) -> Fitting:
        joint = self.offers.joint(pick := pick or self.pick)
        assert joint is not None
        quantities = sum((self.offers.quantities(joint, own) for own in self.geometries), Quantities())
        return Fitting(joint, {f"joints.{self.part}": self.offers.table(pick)}, quantities)

    def choose(self, corners: list[LoadedCorner], freely: bool) -> bool:
        """Whether it changed. The forces are those with the bracket at hand, which is set aside if it fails.

        Unless it may choose `freely`, it keeps one that passes.
        """
        if own := self.offers.overload(self.pick, corners):
            self.open[self.pick] = False
        elif self.open[self.pick] and not freely:
            return False
        pick, nearest = self.offers.cheapest(corners, self.open)
        if pick is None and freely and nearest and nearest.utilisation < WORTH_A_TRY and not nearest.reason:
            pick = nearest.pick
        if pick is None:
            raise Stopped(
                self._shortfall(min(filter(None, (nearest, own)), key=lambda each: each.utilisation, default=None))
            )
        changed, self.pick = pick != self.pick, pick
        return changed

    def _shortfall(self, overload: Overload | None) -> Shortfall:
        if overload is None or overload.what == "fit":
            cause = f": {overload.reason}" if overload else " that is stiff enough"
            return Shortfall("fit", f"No bracket fits at the {self.part}{cause}.")
        kind = overload.what if overload.what in ("member", "plates") else "bolts"
        if overload.reason:
            return Shortfall(
                kind, f"{overload.title} at the {self.part} is unverified: {overload.reason}.", 1.001, True
            )
        sentence = f"{overload.title} at the {self.part} reaches {overload.utilisation:.2f} of its limit."
        member = "column" if self.part == "eaves" and not overload.side else "rafter"
        return Shortfall(kind, sentence, overload.utilisation, part=member * (kind == "member"))

    def set_aside(self, check: Check) -> None:
        """The bracket at hand, which did not pass that check of the whole frame, and those that would do no better."""
        name = check.id.partition(".")[2]
        what = "plates" if name.startswith("bracket") else name
        costs = np.where(self.open[self.pick[0]], 0.0, inf)
        self.offers.rule_out(costs, Overload(self.pick, what, use_of(check)))
        self.open[self.pick[0]] = costs < inf
        self.open[self.pick] = False

    def shorten(self) -> bool:
        """Sets aside this length and the longer ones. False if there is no shorter one."""
        self.open[self.pick[0] :] = False
        return bool(self.open.any())

    def ladder(self, sideways: bool) -> Ladder | None:
        """None where no offer is stiffer than the one at hand."""
        flexibilities, costs = self._flexibilities(sideways), np.where(self.open, self.offers.costs, inf)
        if sideways:
            alike = np.zeros_like(self.open)
            alike[self.pick[0], :, self.pick[2]] = True
            costs[~alike] = inf
        picks = [self.pick]
        for flat in np.argsort(costs, axis=None, kind="stable")[: (costs < inf).sum()]:
            length, thickness, group = map(int, np.unravel_index(flat, costs.shape))
            if flexibilities[pick := (length, thickness, group)] < flexibilities[picks[-1]] and self.offers.joint(pick):
                picks.append(pick)
        if len(picks) == 1:
            return None
        gains = flexibilities[self.pick] - np.array([flexibilities[pick] for pick in picks])
        own = np.maximum([self.offers.costs[pick] for pick in picks], self.offers.costs[self.pick])
        return Ladder(picks, gains / gains[-1], own * len(self.geometries))

    def no_softer_than(self, pick: Pick, sideways: bool) -> None:
        flexibilities = self._flexibilities(sideways)
        self.open &= flexibilities <= flexibilities[pick]
        self.pick = pick

    def _flexibilities(self, sideways: bool) -> Floats:
        """Out of the frame's plane, only the plates' thickness is counted."""
        if sideways:
            return np.broadcast_to(1 / self.offers.thicknesses[:, None] ** 2, self.open.shape)
        return self.offers.flexibilities
