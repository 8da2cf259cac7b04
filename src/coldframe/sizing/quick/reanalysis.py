"""The forces in one pair of sections with thousands of different joints, from one analysis by the frame's solver.

The frame is analysed with rigid joints, and again with a unit kink at each of two places near each joined end of a
member. A real joint differs from a rigid one only by rotations there: its bolt group turns by M / K, and its plates
keep the member straight between the node and the bolts. So each choice of joints is a set of kinks, which a small
system of equations gives, and its forces follow by superposition.
"""

from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add

import numpy as np

from coldframe.checks.frames.strength import imperfections, strength_is_of_second_order
from coldframe.frames.frame import Connection, End
from coldframe.frames.graph import DeflectionPoint
from coldframe.frames.loads import PointLoad
from coldframe.frames.plane.analysis import Analysis
from coldframe.frames.plane.imposed_rotations import ImposedRotations
from coldframe.frames.plane.loaded_frame import LoadedFrame
from coldframe.frames.plane.response import Response
from coldframe.materials import GRAVITY
from coldframe.model import Model
from coldframe.sections.mesh import Floats, Ints
from coldframe.sizing.families import Springs
from coldframe.sizing.pairs import Pair
from coldframe.standards.protocol import Actions, Combination

# A candidate is set aside only above MARGIN. docs/theory/search.md has the measured error of the quick checks.
MARGIN = 1.03
KINK = 1e-3  # rad: small enough to leave the axial forces alone, and large beside the solver's tolerance
NEGLIGIBLE = 2e-3  # the share of a joint's moment under which one way of redistributing it is left out


@dataclass(frozen=True, eq=False)
class Trial:
    """One combination, with one sway imperfection and one factor on the uncertain joint stiffnesses."""

    combination: Combination
    sway: float = 0.0
    joint_stiffness: float = 1.0

    @property
    def is_ultimate(self) -> bool:
        return self.combination.limit_state == "ultimate"


@dataclass(frozen=True, eq=False)
class JoinedEnd:
    """A member's end in a joint that is being sized. Arrays have one entry for each choice of that joint."""

    corner: Connection
    end: End
    column: int  # of a row: which of its numbers picks this joint
    springs: Springs
    kinks_at: Floats  # (2,): along the member, the node and the furthest bolt group
    bolts_at: Floats
    at_bolts: Floats  # (choices, 2): the share of a rotation at the bolts that each kink takes
    plates: Floats  # (choices, 2, 2): the flexibility of the member that the plates take away

    @property
    def side(self) -> int:
        return self.corner.ends.index(self.end)


class Reanalysis:
    """Raises InputError if a joint that is kept does not suit the pair, and Mechanism if the frame is one."""

    def __init__(self, model: Model, pair: Pair) -> None:
        self.model, self.pair, self.frame = model, pair, pair.rigid_frame
        plates = self._usual_plates()
        loads = [replace(own, points=own.points + plates) if own.self_weight else own for own in model.loads]
        self.loaded = LoadedFrame(self.frame, model.standard, loads)
        self.ends = [
            self._joined_end(corner, side, column)
            for column, part in enumerate(pair.families)
            for corner in self.frame.corners
            if corner.part == part
            for side in (0, 1)
        ]
        self._analyses: dict[str, Analysis] = {}
        self._influences: dict[Trial, Influence] = {}

    def _usual_plates(self) -> tuple[PointLoad, ...]:
        """The rigid joints weigh nothing, so each carries the mean weight of its choices."""
        families = self.pair.families
        return tuple(
            PointLoad(x=own.point[0], down=GRAVITY * float(families[own.part].plates(own.geometry).mass.mean()))
            for own in self.frame.corners
            if own.part in families
        )

    def _joined_end(self, corner: Connection, side: int, column: int) -> JoinedEnd:
        end, family = corner.ends[side], self.pair.families[corner.part]
        member, offsets = self.frame.members[end.member], family.plates(corner.geometry).offsets[:, side]
        on_member = self.frame.graph.nodes_on(member)
        braces = [on_member[node.name] for brace in self.frame.braces for node in brace.nodes if node.name in on_member]
        # The moment is straight only as far as a brace, and a bolt group beyond one does not fit.
        reach = min([offsets.max(), *(at if end.at_start else member.length - at for at in braces)])
        places = np.concatenate([[0.0, reach], offsets])
        places = places if end.at_start else member.length - places
        section, share = member.section_at(float(places[:2].mean())), offsets / reach
        mixed = share**2 / 2 - share**3 / 3
        integrals = np.array([[share - share**2 + share**3 / 3, mixed], [mixed, share**3 / 3]]).transpose(2, 0, 1)
        plates = integrals * reach / (section.material.E * section.properties.ixx)
        at_bolts = np.column_stack([1 - share, share])
        springs = family.springs(corner.geometry, side)
        return JoinedEnd(corner, end, column, springs, places[:2], places[2:], at_bolts, plates)

    @cached_property
    def _unit_kinks(self) -> Floats:
        """(1, cases, elements, 2): none in the first case, and then one in each."""
        structure = self.loaded.structure
        kinks = [np.zeros((1, 2 * len(structure.length)))]
        for own in self.ends:
            elements = structure.element_at(own.end.member, own.kinks_at)
            kinks.append(KINK * structure.kinks_at(elements, own.kinks_at))
        return np.concatenate(kinks).reshape(1, -1, len(structure.length), 2)

    @cached_property
    def extremes(self) -> list[Ints]:
        """Each joint's softest, stiffest, shortest and longest choices."""
        picks = []
        for column, usable in enumerate(self.pair.usable):
            first = next(own for own in self.ends if own.column == column)
            flexibility, length = first.springs.flexibility[usable], first.at_bolts[usable, 1]
            orders = np.argsort(flexibility), np.lexsort((flexibility, length)), np.lexsort((-flexibility, length))
            picks.append(np.array(sorted({int(usable[order[end]]) for order in orders for end in (0, -1)})))
        return picks

    def under(self, trial: Trial) -> "Influence":
        if trial not in self._influences:
            combination, model = trial.combination, self.model
            if combination.name not in self._analyses:
                self._analyses[combination.name] = Analysis(self.loaded, [combination])
            response = self._analyses[combination.name].solve(
                np.ones(self._unit_kinks.shape[:2]),
                strength_is_of_second_order(model) if trial.is_ultimate else model.options.order == "second",
                sway=trial.sway,
                load_level=imperfections(model)[1] if trial.is_ultimate else 1.0,
                joint_stiffness=trial.joint_stiffness,
                imposed=ImposedRotations(kinks=self._unit_kinks),
            )
            self._influences[trial] = Influence(self, response, trial)
        return self._influences[trial]


class Influence:
    """Under one trial: the rigid-jointed frame's results, and their change for each unit kink."""

    def __init__(self, reanalysis: Reanalysis, response: Response, trial: Trial) -> None:
        self.reanalysis, self.response, self.stands = reanalysis, response, bool(response.stable.all())
        self.combination, joint_stiffness = trial.combination, trial.joint_stiffness
        self.stations, self.ends, self.joint_stiffness = reanalysis.loaded.stations, reanalysis.ends, joint_stiffness
        self._last: tuple[Ints, Floats] | None = None  # one check after another asks for the same rows' kinks
        self._by_choice: dict[tuple[int, JoinedEnd], Floats] = {}  # each of `_actions`, at each choice's bolts

    def _at(self, values: Floats, member: int, distances: Floats) -> Floats:
        """(cases, distances): between the stations."""
        own = self.stations.members[member]
        place = np.interp(distances, self.stations.distance[own], np.arange(own.start, own.stop))
        before = np.minimum(place.astype(np.int64), own.stop - 2)
        return values[:, before] + (values[:, before + 1] - values[:, before]) * (place - before)

    @cached_property
    def _actions(self) -> list[Floats]:
        actions = self.response.actions
        return [by_kink(own[0]) for own in (actions.axial, actions.shear, actions.moment)]

    @property
    def moments(self) -> Floats:
        return self._actions[2]

    @cached_property
    def _equations(self) -> tuple[Floats, list[Floats]]:
        """The moments at the kinks are m = m₀ + A θ, and the joints ask for θ = F m.

        A has a low rank, which is about the frame's number of redundants. With A = U V and y = V θ, each joint's kinks
        are a matrix times (1, y). This gives V, and that matrix for each end and choice, as (choices, 2, 1 + rank).
        """
        at_kinks = np.hstack([self._at(self.moments, own.end.member, own.kinks_at) for own in self.ends])
        springs = [
            own.springs.flexibility / np.where(own.springs.uncertain, self.joint_stiffness, 1) for own in self.ends
        ]
        left, sizes, right = np.linalg.svd(at_kinks[1:].T)
        rank = max(1, int((sizes * max(own.max() for own in springs) > NEGLIGIBLE).sum()))
        moments = np.column_stack([at_kinks[0], left[:, :rank] * sizes[:rank]]).reshape(len(self.ends), 2, 1 + rank)
        kinks = []
        for own, flexibility, here in zip(self.ends, springs, moments, strict=True):
            at_bolts = own.at_bolts @ here
            at_bolts[:, 0] = self._at(self.moments[:1], own.end.member, own.bolts_at)[0]
            kinks.append(own.at_bolts[:, :, None] * (flexibility[:, None] * at_bolts)[:, None] - own.plates @ here)
        return right[:rank], kinks

    def kinks(self, rows: Ints) -> Floats:
        """(rows, 1 + kinks): a 1 for the loads, and then the kinks that each row's joints amount to."""
        if self._last is None or not np.array_equal(self._last[0], rows):
            self._last = rows, self._kinks(rows)
        return self._last[1]

    def _kinks(self, rows: Ints) -> Floats:
        if not self.ends:
            return np.ones((len(rows), 1))
        V, kinks = self._equations
        by_joint = []
        for column in range(rows.shape[1]):
            own = [number for number, end in enumerate(self.ends) if end.column == column]
            places = slice(2 * own[0], 2 * own[-1] + 2)
            joint = np.concatenate([kinks[number] for number in own], axis=1)
            by_joint.append((joint, V[:, places] @ joint))
        system = reduce(add, (terms[picks] for (_, terms), picks in zip(by_joint, rows.T, strict=True)))
        y = np.linalg.solve(np.eye(len(V)) - system[..., 1:], system[..., :1])[..., 0]
        y = np.column_stack([np.ones(len(rows)), y])
        each = [np.einsum("rkn,rn->rk", joint[picks], y) for (joint, _), picks in zip(by_joint, rows.T, strict=True)]
        return np.column_stack([y[:, 0], *each])

    def moment_at_bolts(self, own: JoinedEnd, rows: Ints, kinks: Floats) -> Floats:
        return self._at_bolts(self.moments, own, rows, kinks)

    def actions_at_bolts(self, own: JoinedEnd, rows: Ints, kinks: Floats) -> Actions:
        """With the shear as dM/dx away from the joint."""
        axial, shear, moment = (self._at_bolts(values, own, rows, kinks) for values in self._actions)
        return Actions(axial, shear if own.end.at_start else -shear, moment)

    def _at_bolts(self, values: Floats, own: JoinedEnd, rows: Ints, kinks: Floats) -> Floats:
        if (key := (id(values), own)) not in self._by_choice:
            self._by_choice[key] = np.ascontiguousarray(self._at(values, own.end.member, own.bolts_at).T)
        return np.einsum("rk,rk->r", self._by_choice[key].take(rows[:, own.column], axis=0), kinks)

    def along(self, member: int, distances: Floats, rows: Ints, kinks: Floats) -> Actions:
        """(rows, distances). A place between a joint's node and its bolts takes the actions at those bolts."""
        found = [kinks @ self._at(values, member, distances) for values in self._actions]
        for own in (own for own in self.ends if own.end.member == member):
            bolts = own.bolts_at[rows[:, own.column], None]
            if (on_plates := distances < bolts if own.end.at_start else distances > bolts).any():
                at_bolts = (self._at_bolts(values, own, rows, kinks)[:, None] for values in self._actions)
                found = [np.where(on_plates, *pair) for pair in zip(at_bolts, found, strict=True)]
        return Actions(*found)

    def clear_span(self, member: int, rows: Ints) -> Floats:
        """(2, rows): where a member's flexible length starts and ends."""
        span = np.outer(self.reanalysis.frame.clear_spans[member], np.ones(len(rows)))
        for own in self.ends:
            if own.end.member == member:
                span[0 if own.end.at_start else 1] = own.bolts_at[rows[:, own.column]]
        return span

    def at_end(self, end: End, kinks: Floats) -> Actions:
        """At a bolt group of a joint that is kept."""
        actions = self.response.at_end(end)
        return Actions(*(kinks @ by_kink(own[0]) for own in (actions.axial, actions.shear, actions.moment)))

    def brace_forces(self, kinks: Floats) -> Floats:
        return kinks @ by_kink(self.response.brace_forces[0])

    def deflection(self, point: DeflectionPoint, kinks: Floats) -> Floats:
        """Its size."""
        return np.abs(kinks @ by_kink(self.response.deflections(point)[0])).max(axis=1)


def by_kink(cases: Floats) -> Floats:
    """The first case as it is, and then the change for a kink of one radian."""
    return np.concatenate([cases[:1], (cases[1:] - cases[0]) / KINK])
