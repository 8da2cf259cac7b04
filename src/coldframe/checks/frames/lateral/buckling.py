"""Elastic buckling out of a frame's plane, and what each member takes from it.

The standards check bending and compression each against its own buckling load, and then add the two. So an assembly is
analysed under its moments alone and under its compression alone. A member's buckling stress is the factor times its own
greatest stress. That would leave a lightly loaded member with next to no resistance, so it gets at least the stress at
which the assembly buckles with all its members equally stressed from end to end. The most stressed member gets no such
help. Each of these can only rise with one more restraint, and none depends on the level of the load.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coldframe.calculation import Calculation, Rule, Source, given
from coldframe.checks.frames.lateral.frame_in_space import FrameInSpace
from coldframe.frames.plane.response import Response
from coldframe.frames.space.member_sections import Sections, section_table
from coldframe.kinds import NUMBER, STRESS
from coldframe.sections.mesh import Floats, Ints

ANALYSIS = Source("the frame's buckling analysis")
UNBUCKLED = 1e6  # stands for a factor, or a stress in MPa, that no load reaches
MODE_POINTS = 61  # along each member
_STRESS = "min(max(alpha_{0} * f_{0}, min(f_0{0}, alpha_{0} * f_max{0})), 1e6)"
IN_BENDING = Rule("f_crb", "Lateral-torsional buckling stress", _STRESS.format("M"), STRESS, ANALYSIS)
_IN_COMPRESSION = Rule("f_oz", "Buckling stress out of the plane", _STRESS.format("N"), STRESS, ANALYSIS)


@dataclass(frozen=True)
class ModeShape:
    """Along one member: how far each flange moves out of the plane, where the frame's greatest movement is 1."""

    distance: Floats
    outer: Floats
    inner: Floats


@dataclass(frozen=True, eq=False)
class _Share:
    """Of bending or of compression, as (combinations, 1, members)."""

    factor: Floats
    stress: Floats  # each member's greatest
    greatest: Floats  # in its assembly
    uniform: Floats  # the assembly's buckling stress with all members equally stressed


class LateralBuckling:
    """`first_order` is the response at some `level` of each combination, with the columns plumb."""

    def __init__(self, space: FrameInSpace, first_order: Response, level: Floats) -> None:
        self.space, frame, stations = space, space.frame, space.loaded.stations
        self._forces = [own(first_order).times(1 / level) for own in space.buckling]
        pairs = list(zip(frame.members, stations.members, strict=True))
        sections = Sections.of(np.vstack([section_table(member, stations.distance[own]) for member, own in pairs]))
        starts, free = [own.start for _, own in pairs], [not member.restraint.is_full for member, _ in pairs]
        moment, axial = first_order.actions.moment, first_order.actions.axial
        self._bending, self._axial = (
            _unbuckled(np.maximum.reduceat(stress, starts, axis=2) / level[:, None, None] * free)
            for stress in (np.abs(moment) / sections.modulus, np.maximum(-axial, 0) / sections.area)
        )
        for tied, forces in zip(space.buckling, self._forces, strict=True):
            own = tied.assembly
            members = [frame.graph.numbers[member.name] for member in own.layout.members]
            _fill(self._bending, members, own.bending_factors(forces), own.least_bending_stress)
            _fill(self._axial, members, own.axial_factors(forces), own.least_axial_stress)

    def bending_stress(self, members: Ints) -> Calculation:
        """(combinations, 1, members), at the extreme fibre."""
        return _record(IN_BENDING, self._bending, members, "M", "moments", "bending stress")

    def axial_stress(self, members: Ints) -> Calculation:
        return _record(_IN_COMPRESSION, self._axial, members, "N", "compression", "axial stress")

    @cached_property
    def factors(self) -> Floats:
        """On each combination, with all its forces together and the columns plumb. Infinite if nothing buckles."""
        return np.asarray(self._by_assembly.min(axis=0, initial=np.inf))

    def mode(self, row: int) -> dict[str, ModeShape]:
        """Of the assembly that buckles first."""
        if self.factors[row] == np.inf:
            return {}
        first = int(self._by_assembly[:, row].argmin())
        own = self.space.buckling[first].assembly
        mode = own.mode(self._forces[first].rows(slice(row, row + 1)), self.factors[row])
        members = own.layout.members
        distances = np.array([np.linspace(0, member.length, MODE_POINTS) for member in members])
        numbers = np.repeat(np.arange(len(members)), MODE_POINTS)
        flanges = np.array([own.mesh.movement(mode, numbers, distances.ravel(), outer) for outer in (True, False)])
        flanges = flanges.reshape(2, *distances.shape) / flanges.flat[np.abs(flanges).argmax()]
        return {member.name: ModeShape(distances[n], *flanges[:, n]) for n, member in enumerate(members)}

    @cached_property
    def _by_assembly(self) -> Floats:
        each = [tied.assembly.factors(own) for tied, own in zip(self.space.buckling, self._forces, strict=True)]
        return np.array(each).reshape(len(each), len(self._bending.factor))


def _unbuckled(stress: Floats) -> _Share:
    return _Share(np.full(stress.shape, UNBUCKLED), stress, np.ones(stress.shape), np.full(stress.shape, UNBUCKLED))


def _fill(share: _Share, members: list[int], factors: Floats, uniform: float) -> None:
    """An assembly with next to no such stress has only the uniform stress to go by."""
    greatest = share.stress[..., members].max(axis=2, keepdims=True)
    idle, never = greatest < 1e-6, (factors == np.inf)[:, None, None]
    share.factor[..., members] = np.where(idle | never, UNBUCKLED, factors[:, None, None])
    share.greatest[..., members] = np.where(idle | never, np.maximum(greatest, 1.0), greatest)
    share.uniform[..., members] = np.where(never & ~idle, UNBUCKLED, min(uniform, UNBUCKLED))


def _record(rule: Rule, share: _Share, members: Ints, suffix: str, cause: str, stress: str) -> Calculation:
    named = {
        "factor": ("alpha_", f"Factor at which the frame buckles sideways under its {cause} alone", NUMBER),
        "stress": ("f_", f"This member's greatest {stress}, at first order", STRESS),
        "greatest": ("f_max", f"The greatest {stress} of the members that buckle with it", STRESS),
        "uniform": ("f_0", f"The {stress} at which they buckle if it is the same throughout", STRESS),
    }
    return rule(
        **{
            symbol + suffix: given(symbol + suffix, title, getattr(share, name)[..., members], kind, ANALYSIS)
            for name, (symbol, title, kind) in named.items()
        }
    )
