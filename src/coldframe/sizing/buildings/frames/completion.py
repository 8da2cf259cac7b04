"""Completes a frame round one column and one rafter: its brackets, braces, pins, bases and footings.

Each part is the cheapest that carries the forces of the last analysis. Since the parts move those forces, this is
repeated until nothing changes. Only the frame's own check passes the result.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf

from coldframe.checks.buildings.clearances import crowded_joints
from coldframe.checks.findings import LIMIT, Check
from coldframe.checks.joints.fit import is_fit
from coldframe.frames.frame import Frame
from coldframe.frames.pins import pins_of
from coldframe.sections.section import Section
from coldframe.sizing.buildings.frames.bracket_choice import BracketChoice
from coldframe.sizing.buildings.frames.form import MAIN, Form
from coldframe.sizing.buildings.frames.minor_parts import MinorParts
from coldframe.sizing.buildings.frames.plane import InPlane
from coldframe.sizing.buildings.frames.sizes import FrameSizes
from coldframe.sizing.buildings.frames.stiffening import STABILITY, stiffen
from coldframe.sizing.buildings.shortfall import Shortfall, Stopped, Uses, uses_of
from coldframe.sizing.fixings.demands import base_demands
from coldframe.standards.bolts import Bolt

MOST_PASSES = 30
FREE_PASSES = 4  # after which a part is changed only if it fails, so that the choices cannot go round in a circle
FIXED_BASE_PASSES = 2  # a fixed base is chosen for a rigid support's forces, and again for its own
OF_RIGID = 0.8  # of a rigid support's moment, which a real base is first chosen for
BARELY = 1.05  # at most, of a member that only the check overloads, for stiffer joints to be tried
RELIEF = 0.75  # of the way to its stiffest, by which one joint is stiffened to relieve another
MENDED_BY_STIFFNESS = 1.2  # at most, of a member; a deflection may be any amount over
MENDED_BY_PLATES = 2.5  # likewise, where it buckles sideways
UNSETTLED = Shortfall("search", "The choice of the joints did not settle.")


class Completion:
    """`members` has the column and the rafter where they are chosen, and a first section for each other member."""

    def __init__(self, form: Form, members: Mapping[str, Section], bolt: Bolt) -> None:
        self.form, self.bolt, self.minor = form, bolt, MinorParts(form, bolt)
        self.sizes = FrameSizes(dict(members), fly_braces=form.fly_braces.on_every_row)
        self.brackets: dict[str, BracketChoice] = {}
        self.members_pass = False  # as far as the first check could tell
        self.relieved = False  # whether one joint has been stiffened for another's sake
        self.base_passes = FIXED_BASE_PASSES
        self.mended: set[str] = set()  # the checks for which a fixed base was chosen again

    def steps(self) -> Iterator[float]:
        """Before each costly step, the least that the frames will cost. At the end `sizes` pass.

        Raises Stopped where nothing does.
        """
        form, bare = self.form, self.form.sized(self.sizes)
        self.brackets = {part: BracketChoice(form.brief, part, bare, self.bolt) for part in form.brackets}
        for _ in range(MOST_PASSES):
            state = self._settle()
            if over := self._overloads_in_plane(state):
                self._mend(over, lambda sizes: form.in_plane(sizes).uses())
                continue
            form.refuse_blocked_doors(state.frame)
            if self._make_room(state.frame):
                continue
            yield from () if self.members_pass else self._least_costs()
            if form.fixed and not self._choose_bases(state):
                continue
            if form.fixed and not self.members_pass:
                form.note_cleats(self.sizes)
                yield form.cost(replace(self.sizes, fly_braces={}))
            # Pins and pinned bases do not move the forces, so they wait until the rest is known to pass.
            failing = [] if self.members_pass else form.failing(self._without_cleats())
            if not failing:
                self.members_pass = True
                if not (self._choose_pins(state) and (form.fixed or self._choose_bases(state))):
                    continue
                form.note_cleats(self.sizes)
                yield form.cost(replace(self.sizes, fly_braces={}))
                if not (failing := form.failing(self.sizes)):
                    return
            self._mend_checked(failing)
        raise Stopped(UNSETTLED)

    def _make_room(self, frame: Frame) -> bool:
        """Whether a bracket had to be shortened, for a prop or a lean-to's rafter that has grown."""
        for part, check in crowded_joints(frame):
            if part not in self.brackets or not self.brackets[part].shorten():
                raise Stopped(Shortfall("fit", check.reason))
            return True
        return False

    def _without_cleats(self) -> FrameSizes:
        fixed = {support.part for support in self.form.graph.supports if support.stiffness}
        kept = {part: own for part, own in self.sizes.fittings.items() if part in self.brackets or part in fixed}
        return replace(self.sizes, fittings=kept)

    def _least_costs(self) -> Iterator[float]:
        """Again for as long as other pairs show that the cleats cost more than was thought."""
        brackets = {part: self.sizes.fittings[part] for part in self.brackets}
        own, for_cleats = self.form.cost(FrameSizes(self.sizes.members, brackets)), -1.0
        while self.form.least_for_cleats > for_cleats:
            yield own + (for_cleats := self.form.least_for_cleats)

    def _settle(self) -> InPlane:
        """The analysis under which every bracket and brace is the one that was chosen."""
        for number in range(MOST_PASSES):
            self.sizes = self.sizes.having(fittings={part: own.fitting() for part, own in self.brackets.items()})
            state, freely = self.form.in_plane(self.sizes), number < FREE_PASSES
            if not state.stands.all():
                self._mend({STABILITY: inf}, lambda sizes: self.form.in_plane(sizes).uses())
                continue
            if number == 0 and not self.members_pass:
                self._stop_if_hopeless(state)
            changed = [self._choose_bracket(part, state, freely) for part in self.brackets]
            braces = self.minor.other_braces(self.sizes, state, freely)
            if not (braces or any(changed)):
                return state
            self.sizes = self.sizes.having(braces)
        raise Stopped(UNSETTLED)

    def _choose_bracket(self, part: str, state: InPlane, freely: bool) -> bool:
        """Whether any changed. Where none is quite enough, the other joints are stiffened once, to take its moment."""
        try:
            return self.brackets[part].choose(state.corners(part), freely)
        except Stopped as stop:
            near_miss = stop.shortfall.kind in ("member", "plates") and stop.shortfall.utilisation < BARELY
            ladders = {own: own.ladder(False) for name, own in self.brackets.items() if name != part}
            if self.relieved or stop.shortfall.unverified or not (near_miss and any(ladders.values())):
                raise
        for other, ladder in ladders.items():
            if ladder:
                other.no_softer_than(ladder.picks[int((ladder.shares >= RELIEF).argmax())], False)
        self.relieved = True
        self.brackets[part] = BracketChoice(
            self.form.brief, part, self.form.sized(FrameSizes(self.sizes.members)), self.bolt
        )
        return True

    def _stop_if_hopeless(self, state: InPlane) -> None:
        main = {own.name for own in state.frame.members if own.part in MAIN}
        over = {
            name: use for name, use in self._overloads_in_plane(state, False).items() if name.partition(".")[0] in main
        }
        if over and max(over.values()) > MENDED_BY_STIFFNESS:
            raise Stopped(self._shortfall(over))

    def _shortfall(self, over: Uses, checks: Sequence[Check] = ()) -> Shortfall:
        name = max(over, key=over.__getitem__)
        check = next((own for own in checks if own.id == name), None)
        if check and (check.reason or check.status == "unverified"):
            return Shortfall.of(check)
        part = next((own.part for own in self.form.graph.axes if own.name == name.partition(".")[0]), "")
        part = part if part in MAIN and not name.endswith("deflection") else ""
        return replace(Shortfall.over(name, over[name], check.title if check else ""), part=part, sideways=bool(check))

    def _overloads_in_plane(self, state: InPlane, deflections: bool = True) -> Uses:
        """Until a fixed base is chosen its support is rigid, and overstates its column's moment."""
        rigid = {
            own.member for own in state.frame.graph.supports if own.stiffness and own.part not in state.frame.joints
        }
        return {
            name: use
            for name, use in state.uses(deflections).items()
            if use > LIMIT and name.partition(".")[0] not in rigid
        }

    def _choose_pins(self, state: InPlane) -> bool:
        """False where a member had to be changed for its pin's sake."""
        before, self.sizes = self.sizes.members, self.minor.with_pins(self.sizes, state)
        return self.sizes.members == before

    def _choose_bases(self, state: InPlane) -> bool:
        """False where a member or a fixed base was changed, since its stiffness moves the forces."""
        demands, settled = base_demands([state]), True
        for part, foundations in self.form.foundations.items():
            demand, before = demands[part], self.sizes.fittings.get(part)
            if demand.fixed and self.base_passes <= 0:
                continue
            count = sum(own.part == part for own in state.frame.graph.supports)
            if demand.fixed and before is None and not foundations.cleat:
                demand = replace(demand, forces=replace(demand.forces, moment=OF_RIGID * demand.forces.moment))
            if (found := foundations.choose(demand, count, self.bolt)) is None:
                return self._mend_base(part, foundations.shortfall(demand))
            settled &= not demand.fixed or bool(before and before.tables == found.tables)
            self.sizes = self.sizes.having(fittings={part: found})
        self.base_passes -= 1
        return settled

    def _mend_base(self, part: str, shortfall: Shortfall) -> bool:
        """By a stouter column, where it is a lean-to's or a prop. The bases are then not settled, so it gives False."""
        graph = self.form.graph
        columns = [graph.axis(own.member).part for own in graph.supports if own.part == part]
        if shortfall.kind != "base" or not (larger := self.minor.larger_at_bolts(columns, self.sizes)):
            raise Stopped(replace(shortfall, part="column" * (part == "base")))
        self.sizes = self.sizes.having(larger)
        return False

    def _mend_checked(self, failing: list[Check]) -> None:
        frame = self.sizes.on(self.form.frame)
        pins = {own.name: own.part for own in pins_of(frame)}
        corners = {name: own.part for own in frame.corners for name in (own.name, *(end.name for end in own.ends))}
        fixed = [own for own in frame.graph.supports if own.stiffness and own.part in self.form.foundations]
        bases = {name for own in fixed for name in (own.node.name, f"{own.name}_footing")}
        for check in failing:
            if check.place in pins and is_fit(check):
                beside = self.brackets.get("apex" if pins[check.place] in ("apex_brace", "prop_head") else "eaves")
                if not (beside and beside.shorten()):
                    raise Stopped(Shortfall.of(check))
                return
            if (own := self.brackets.get(corners.get(check.place, ""))) and not check.id.endswith(".deflection"):
                own.set_aside(check)
                return
            if check.place in bases and check.id not in self.mended:
                self.base_passes = 1
                self.mended.add(check.id)
                return
        if self.members_pass and self.minor.stiffen_knee_cleats(frame, failing):
            return
        self._mend(uses_of(failing), lambda sizes: uses_of(self.form.checks(sizes)), failing)

    def _mend(self, over: Uses, uses_with: Callable[[FrameSizes], Uses], checks: Sequence[Check] = ()) -> None:
        """By a larger section where a lean-to, a prop or a brace fails, and otherwise by stiffer joints.

        A member that fails among the frame's `checks` has passed in its plane, so thicker plates are tried first.
        """
        if larger := self.minor.larger_members(self.sizes, over, (*self.form.minor, *self.form.braces)):
            self.sizes = self.sizes.having(larger)
            return
        in_members = max(
            (use for name, use in over.items() if not name.endswith(("deflection", "stability"))), default=0
        )
        ways = [True] * bool(checks and LIMIT < in_members < MENDED_BY_PLATES)
        ways += [False] * (in_members < (BARELY if checks else MENDED_BY_STIFFNESS))
        left = over
        for sideways in ways:
            choices = list(self.brackets.values())
            left = stiffen(choices, over, lambda fittings: uses_with(self.sizes.having(fittings=fittings)), sideways)
            if not left:
                return
        raise Stopped(self._shortfall(left, checks))
