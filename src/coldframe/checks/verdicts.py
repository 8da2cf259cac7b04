"""What `check` returns."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from coldframe.calculation import Calculation, Comparison, Status
from coldframe.checks.findings import Check, verdict
from coldframe.checks.frames.deflections import ServiceMovements
from coldframe.checks.frames.lateral.buckling import ModeShape
from coldframe.checks.joints.bolted import BoltGroupResult
from coldframe.checks.supplements import Supplement
from coldframe.kinds import FORCE, MOMENT, Kind
from coldframe.model import LoneMember, Model
from coldframe.results import Result
from coldframe.sections.gauges import gauges_assumed
from coldframe.sections.mesh import Floats
from coldframe.standards.protocol import Combination


@dataclass(frozen=True, kw_only=True)
class Verdict(Result):
    """What the checks of a frame, a joint and a member have in common."""

    model: Model = field(repr=False)
    checks: tuple[Check, ...] = field(repr=False)
    not_checked: tuple[str, ...] = field(repr=False)
    assumptions: tuple[str, ...] = field(default=(), repr=False)
    cautions: tuple[str, ...] = field(default=(), repr=False)  # the warnings that belong to no check
    find_supplements: Callable[[], Iterable[Supplement]] = field(default=tuple, repr=False, compare=False)

    def __post_init__(self) -> None:
        gauges = [own for own in dict.fromkeys(gauges_assumed(self.model.document)) if own not in self.assumptions]
        object.__setattr__(self, "assumptions", (*self.assumptions, *gauges))

    @cached_property
    def asides(self) -> list[Supplement]:
        """Worked out when first asked for, since the verdict does not need them."""
        return list(self.find_supplements())

    @cached_property
    def status(self) -> Status:
        return verdict(self.checks)

    @cached_property
    def worst(self) -> dict[str, Check]:
        """Each id's highest utilisation over the combinations, highest first."""
        worst: dict[str, Check] = {}
        for check in sorted(self.checks, key=lambda check: -round(check.utilisation or 0, 9)):
            worst.setdefault(check.id, check)
        return worst

    @property
    def governing(self) -> Check | None:
        """The highest utilisation under load. A rule of detailing governs only if nothing else fails and it does."""
        loaded = next((c for c in self.worst.values() if c.combination is not None and c.utilisation is not None), None)
        if self.status == "fail" and not (loaded and loaded.status == "fail"):
            return next(check for check in self.worst.values() if check.status == "fail")
        return loaded

    @cached_property
    def doubts(self) -> dict[str, list[str]]:
        """Each reason why something is unverified, with the ids of the checks that it touches."""
        reasons: dict[str, dict[str, None]] = {}
        for check in self.checks:
            for reason in check.doubts:
                reasons.setdefault(reason, {})[check.id] = None
        return {reason: list(ids) for reason, ids in reasons.items()}

    @cached_property
    def warnings(self) -> list[str]:
        remarks = [remark for check in self.worst.values() for remark in check.remarks]
        return list(dict.fromkeys([*self.cautions, *remarks]))

    def fields(self) -> Mapping[str, Any]:
        return {
            "title": self.model.title,
            "standard": self.model.standard.title,
            "resistance": self.model.options.resistance,
            "status": self.status,
            "governing": self.governing and self.governing.id,
            "utilisation": self.governing and self.governing.utilisation,
            "unverified": list(self.doubts),
            "warnings": self.warnings,
            "not_checked": self.not_checked,
            "assumptions": self.assumptions,
            "asides": {supplement.key: supplement.fields() for supplement in self.asides},
            "checks": [check.fields() for check in self.checks],
        }


@dataclass(frozen=True)
class Diagram:
    """Along one member, between its bolt groups. A positive moment puts the inside face in tension."""

    distance: Floats
    axial: Floats
    shear: Floats
    moment: Floats
    displacement: Floats  # (stations, 2): right and up


@dataclass(frozen=True)
class TwistDiagram:
    """Along a one-sided member, at the stations of its Diagram. `warping_stress` is the greatest in each section."""

    angle: Floats
    bimoment: Floats
    lateral_moment: Floats
    warping_stress: Floats


@dataclass(frozen=True)
class FlyBraceForce:
    """`force` acts square to the frame, at the inner flange, either way."""

    member: str
    distance: float
    force: float


@dataclass(frozen=True)
class Reaction:
    """On the frame: to the right, upward and anticlockwise."""

    horizontal: float
    vertical: float
    moment: float


@dataclass(frozen=True)
class RigidJoints:
    """The same frame with rigid joints, and only its members checked."""

    load_factor: float | None
    apex_deflection: float | None
    eaves_sway: float | None
    moments: dict[str, float]  # where the bolt groups' centres would be


@dataclass(frozen=True, kw_only=True)
class CombinationResult:
    """Forces are those with the worse sway imperfection. Deflections and reactions are of the upright frame.

    What an unstable frame does not have is None or empty. A load factor is None where no level of load reaches it.
    """

    combination: Combination
    status: Status
    load_factor: float | None = None
    governing: str | None = None
    load_factors: dict[str, float | None] = field(default_factory=dict)  # by the mode of failure
    critical_factor: float | None = None  # elastic buckling in the frame's plane
    lateral_critical_factor: float | None = None  # and out of it, for an ultimate combination
    apex_deflection: float | None = None
    eaves_sway: float | None = None  # of the eaves that moves most, to the right
    apex_deflection_with_slip: float | None = None  # under a service combination, once the bolts have slipped
    eaves_sway_with_slip: float | None = None
    reactions: dict[str, Reaction] = field(default_factory=dict)
    bolt_groups: dict[str, BoltGroupResult] = field(default_factory=dict)
    members: dict[str, Diagram] = field(default_factory=dict, repr=False)
    braces: dict[str, float] = field(default_factory=dict)  # tension
    twist: dict[str, TwistDiagram] = field(default_factory=dict, repr=False)
    fly_braces: tuple[FlyBraceForce, ...] = field(default=(), repr=False)
    find_mode: Callable[[], dict[str, ModeShape]] = field(default=dict, repr=False, compare=False)
    find_rigid: Callable[[str], RigidJoints | None] | None = field(default=None, repr=False, compare=False)

    @property
    def knee_braces(self) -> dict[str, float]:
        return {name: force for name, force in self.braces.items() if name.endswith("knee_brace")}

    @property
    def rigid_joints(self) -> RigidJoints | None:
        """That frame is analysed when first asked for, since the verdict does not need it."""
        return self.find_rigid(self.combination.name) if self.find_rigid else None

    @property
    def lateral_mode(self) -> dict[str, ModeShape]:
        """By member, for those that buckle at `lateral_critical_factor`. It is found when asked for."""
        return self.find_mode()

    def fields(self) -> dict[str, Any]:
        own = {
            name: value for name, value in vars(self).items() if name not in ("combination", "find_mode", "find_rigid")
        }
        diagrams = {
            name: {key: values for key, values in vars(diagram).items() if key != "displacement"}
            for name, diagram in self.members.items()
        }
        return {"limit_state": self.combination.limit_state, "factors": self.combination.factors, **own} | {
            "reactions": {side: asdict(reaction) for side, reaction in self.reactions.items()},
            "bolt_groups": {name: group.fields() for name, group in self.bolt_groups.items()},
            "members": diagrams,
            "twist": {name: vars(own) for name, own in self.twist.items()},
            "fly_braces": [vars(own) for own in self.fly_braces],
            "knee_braces": self.knee_braces,
            "rigid_joints": self.rigid_joints and asdict(self.rigid_joints),
        }


@dataclass(frozen=True, kw_only=True)
class FrameVerdict(Verdict):
    mass: float
    combinations: dict[str, CombinationResult] = field(repr=False)
    in_service: ServiceMovements | None = field(default=None, repr=False, compare=False)  # of a building's frame

    @property
    def critical(self) -> CombinationResult | None:
        """The ultimate combination with the lowest load factor."""
        rated = [
            c
            for c in self.combinations.values()
            if c.combination.limit_state == "ultimate" and c.load_factor is not None
        ]
        return min(rated, key=lambda c: c.load_factor or 0, default=None)

    @property
    def load_factor(self) -> float | None:
        """The lowest of all the combinations', service included."""
        return min((c.load_factor for c in self.combinations.values() if c.load_factor is not None), default=None)

    @cached_property
    def reactions(self) -> dict[str, dict[str, Reaction]]:
        """By load and then by base: unfactored and of first order, so that they add up. A mechanism has none."""
        from coldframe.frames.plane.load_reactions import unfactored_reactions  # the verdict does not need them

        assert self.model.frame is not None
        found = unfactored_reactions(self.model.frame, self.model.standard, self.model.loads)
        return {load: {base: Reaction(*own) for base, own in bases.items()} for load, bases in found.items()}

    def fields(self) -> Mapping[str, Any]:
        combinations = {name: result.fields() for name, result in self.combinations.items()}
        reactions = {load: {base: asdict(own) for base, own in bases.items()} for load, bases in self.reactions.items()}
        own = {"mass": self.mass, "load_factor": self.load_factor, "combinations": combinations, "reactions": reactions}
        return {**super().fields(), **own}


@dataclass(frozen=True, kw_only=True)
class JointVerdict(Verdict):
    """`moment_resistance` is in the sense of the given moment, with the given shear and axial force held."""

    moment_resistance: float
    weakest: str  # the check that sets it
    resistances: dict[str, float | None]  # the moment at which each check reaches 1
    spring: Calculation = field(repr=False)
    bolt_groups: dict[str, BoltGroupResult] = field(repr=False)

    @property
    def stiffness(self) -> float:
        return self.spring.value

    def fields(self) -> Mapping[str, Any]:
        own = {name: getattr(self, name) for name in ("moment_resistance", "stiffness", "weakest", "resistances")}
        return {
            **super().fields(),
            **own,
            "bolt_groups": {name: group.fields() for name, group in self.bolt_groups.items()},
        }


@dataclass(frozen=True, kw_only=True)
class MemberVerdict(Verdict):
    """`resistance` is a force or a moment: that under the member's `load` alone, at its length and with its ends."""

    resistance: float
    weakest: str  # the check that sets it
    reached: Comparison = field(repr=False)  # that check, under the resistance

    @property
    def member(self) -> LoneMember:
        assert self.model.member is not None
        return self.model.member

    @property
    def kind(self) -> Kind:
        return MOMENT if self.member.load == "bending" else FORCE

    def fields(self) -> Mapping[str, Any]:
        return {
            **super().fields(),
            "resistance": self.resistance,
            "resistance_basis": self.model.options.resistance,
            "unit": self.kind.value,
            "weakest": self.weakest,
            **{name: getattr(self.member, name) for name in ("load", "restraint", "ends", "length")},
            "effective_length": self.member.effective_length or None,
        }
