"""What every shop file is made from: a take-off, and whether the thing that it describes is fit to build."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Literal

from coldframe.checks.findings import Check
from coldframe.checks.joints.fit import is_fit
from coldframe.checks.verdicts import Verdict
from coldframe.exports.sheets.paper import PAPERS, Paper
from coldframe.files.units import reworded
from coldframe.model import Model
from coldframe.takeoff.marks import Part
from coldframe.takeoff.parts.pieces import Piece, Where
from coldframe.takeoff.take_off import TakeOff

Standing = Literal["pass", "fail", "unverified", "unchecked", "incomplete", "clash"]
NOT_FOR_CONSTRUCTION = "NOT FOR CONSTRUCTION"


@dataclass(frozen=True, eq=False)
class Job:
    model: Model
    take_off: TakeOff
    verdict: Verdict | None  # None where the file gives nothing to check it under
    system: str

    @property
    def paper(self) -> Paper:
        return PAPERS[self.system]

    def worded(self, sentence: str) -> str:
        """In the workshop's own units alone."""
        return re.sub(r"(?<= in) \([\d.]+ mm\)", "", reworded(sentence, self.system))

    def how_many(self, count: int) -> str:
        return f"{count} {'required' if self.system == 'us' else 'off'}"

    def mark(self, piece: Piece) -> str:
        return self.take_off.part_of[piece].mark

    def site_mark(self, piece: Piece) -> str:
        """That of its weldment, if it is in one."""
        weldment = self.take_off.weldment_of.get(piece)
        return weldment.mark if weldment else self.mark(piece)

    @cached_property
    def _failed_fits(self) -> list[Check]:
        checks = self.verdict.worst.values() if self.verdict else ()
        return [check for check in checks if is_fit(check) and check.status == "fail"]

    @cached_property
    def misfits(self) -> list[str]:
        """Why it cannot be put together: in the words of the check, which say what to change, where it has any."""
        reasons = [check.reason for check in self._failed_fits] or self.take_off.problems
        return [self.worded(reason) for reason in dict.fromkeys(reasons)]

    def misfits_of(self, part: Part) -> list[str]:
        """Those of its own connections."""
        names = {name for piece in part.pieces for name in piece.where.names}
        lone = self.model.joint is not None and not part.is_member
        reasons = [check.reason for check in self._failed_fits if lone or check.id.split(".")[-2] in names]
        reasons = reasons or [own.sentence for own in self.take_off.worst_problems if own.where.use in part.uses]
        return [self.worded(reason) for reason in dict.fromkeys(reasons)][:2]

    def notes_of(self, part: Part) -> list[str]:
        welded = (own.mark for piece in part.pieces if (own := self.take_off.weldment_of.get(piece)))
        marks = ", ".join(dict.fromkeys(welded))
        return [*[f"Welded into {marks}."] * bool(marks), *map(self.worded, part.notes)]

    @cached_property
    def standing(self) -> Standing:
        if self.verdict and self.verdict.status == "fail":
            return "fail"
        if self.misfits:
            return "clash"
        if self.verdict is None or self.verdict.status == "unverified":
            return "unverified" if self.verdict else "unchecked"
        return "incomplete" if self.take_off.assembly.undesigned else "pass"

    @property
    def warning(self) -> str:
        """Empty only where everything is described, passes and fits."""
        return "" if self.standing == "pass" else NOT_FOR_CONSTRUCTION

    @property
    def status(self) -> str:
        """One sentence, for the foot of every sheet."""
        standard, missing = self.model.standard.name, ", ".join(self.take_off.assembly.undesigned)
        reason = {
            "pass": f"It passes coldframe's checks to {standard}. Build from it only once the engineer approves it.",
            "fail": f"It FAILS its checks to {standard}. Run `coldframe check` to see why.",
            "unverified": f"Some of its checks to {standard} are UNVERIFIED. Run `coldframe check` to see which.",
            "unchecked": "It has NOT BEEN CHECKED, since the file gives no loads.",
            "incomplete": f"What is drawn passes its checks, but these connections are not designed: {missing}.",
            "clash": "Some of its parts DO NOT FIT together. The first sheet lists them.",
        }[self.standing]
        return f"{self.warning}. {reason}" if self.warning else reason


def places(wheres: Iterable[Where]) -> str:
    """The drawings of the whole that show them, such as "frames 1, 3 to 5, roof". A lone frame or joint has none."""
    views = dict.fromkeys(view for where in wheres for view in where.views[:1] if view not in ("frame", "joint"))
    numbers = sorted(int(view.split()[1]) for view in views if view.startswith("frame "))
    runs = [[own for _, own in run] for _, run in groupby(enumerate(numbers), lambda own: own[1] - own[0])]
    named = ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
    frames = [f"frame{'s' * (len(numbers) > 1)} {named}"] * bool(numbers)
    return ", ".join([*frames, *(view for view in views if not view.startswith("frame "))])


def places_of(pieces: Iterable[Piece]) -> list[str]:
    """As a sentence, if there is anything to say."""
    named = places(own.where for own in pieces)
    return [f"Where: {named}."] * bool(named)
