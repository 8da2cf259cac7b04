"""From a simulated peak to a value that a design may rest on."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from coldframe.calculation import Comparison, Source, Status, given, ours
from coldframe.checks.findings import Check, collect, finding, verdict
from coldframe.checks.verdicts import FrameVerdict
from coldframe.frames.frame import Frame
from coldframe.joints.bracket import Bracket
from coldframe.joints.brackets.formulas import constant
from coldframe.joints.joint import BoltedJoint, Joint
from coldframe.kinds import NUMBER
from coldframe.model import Model
from coldframe.sections.section import Section
from coldframe.specimens.parts.meshing import Meshing
from coldframe.specimens.setup import Setup
from coldframe.standards.calibrated import CalibratedFactors
from coldframe.standards.factors import Factor, from_phi

SIMULATION = Source("shell simulation")
DDM = Source("Paul 2025", "Eq. 2.15")
# What a peak rests on: members alone; brackets, or a member beside its bolts; or side plates or a gusset.
Basis = Literal["members", "joint", "plates"]
ON_JOINTS = CalibratedFactors(*(constant(f"simulated_{name}") for name in ("phi_asnzs", "phi_aisi", "gamma")))
CALIBRATED = ours(
    "factor on a simulated joint",
    "It is calibrated by AISI S100 K2 with β = 3.5, and by EN 1990 Annex D, on the shell model's scatter against 15 "
    "laboratory tests and 8 of Paul's (2025) shell models, and on that of its default mesh against a finer one.",
)
# Neither is calibrated. The first is AISI S100's for members by rational analysis. No test of side plates exists, and
# the model lies up to 34% above Paul's model of them.
CHOSEN_PHI = {"members": 0.80, "plates": 0.50}
_OF_MEMBERS = ("tension", "compression", "bending", "shear", "bending_axial", "bending_shear", "twist", "twist_shear")
_OF_PLATES = ("bracket", "side_plates", "gusset", "gusset_strip")


def basis_of(joints: Iterable[Joint]) -> Basis:
    """Of a peak that the plates of any of these joints may have set."""
    bolted = [joint for joint in joints if isinstance(joint, BoltedJoint)]
    return "members" if not bolted else "joint" if all(isinstance(own, Bracket) for own in bolted) else "plates"


def simulation_factor(model: Model, basis: Basis) -> Factor:
    if own := model.simulation.resistance_factor:
        return from_phi("sim", Source("the user's factor on a simulated peak"), own, model.standard.form)
    if basis == "joint":
        return ON_JOINTS.under(model.standard, "sim", CALIBRATED)
    return from_phi("sim", Source("coldframe", "factor on a simulated peak"), CHOSEN_PHI[basis], model.standard.form)


def factor_in_words(model: Model, basis: Basis) -> str:
    return simulation_factor(model, basis).in_words(model.standard.form)


def default_size(sections: Iterable[Section]) -> float:
    return max(Meshing().width(section) for section in sections)


def unfit_for_design(setup: Setup, sections: Iterable[Section]) -> list[str]:
    """The choices that would flatter a design."""
    coarsest = default_size(sections)
    reasons = {
        "parts of the shell model are held elastic, so they cannot fail": bool(setup.elastic),
        "the shell model is held as in a laboratory, and not as in a building": setup.rig == "laboratory",
        "the shell model's imperfections are smaller than usual": abs(setup.imperfection) < 1,
        f"the shell model's elements are wider than the default, {coarsest:.3g} mm": (setup.element_size or 0)
        > coarsest,
    }
    return [f"{reason}; remove that key from [simulation]" for reason, applies in reasons.items() if applies]


@dataclass(frozen=True)
class SystemVerdict:
    """The Direct Design Method under one combination. Its own check is first; the rest are by equations."""

    combination: str
    factor: str  # in words
    checks: tuple[Check, ...]
    not_checked: tuple[str, ...]

    @property
    def status(self) -> Status:
        return verdict(self.checks)

    @property
    def doubts(self) -> list[str]:
        return list(dict.fromkeys(reason for check in self.checks for reason in check.doubts))


def _settled_by_shell(frame: Frame) -> set[str]:
    """The ids of the members' and the corners' own strength. Every other check still counts, by the equations."""
    ids = {f"{member.name}.{name}" for member in frame.members for name in _OF_MEMBERS}
    for corner in (own for own in frame.corners if isinstance(own.joint, BoltedJoint) and not own.joint.is_cleat):
        ids |= {f"{corner.name}.{name}" for name in _OF_PLATES} | {f"{end.name}.member" for end in corner.ends}
    return ids


def system_verdict(equations: FrameVerdict, name: str, peak: float | None, setup: Setup) -> SystemVerdict:
    """`peak` is the factor on the combination `name` at which the shell model failed."""
    model, title = equations.model, "Direct Design Method"
    assert model.frame is not None
    basis = basis_of(corner.joint for corner in model.frame.corners)
    if peak is None:
        checks = [
            Check(
                "frame.system",
                title,
                name,
                None,
                "unverified",
                "the simulation did not reach a peak; run it again with a smaller element_size",
            )
        ]
    else:
        strength = given("alpha_u", "Load factor at failure", np.array([[peak]]), NUMBER, SIMULATION)
        for reason in unfit_for_design(setup, (s for own in model.frame.connections for s in own.geometry.sections)):
            strength = strength.unverified_for(reason)
        demand = given("alpha", "Factor on the loads", 1.0, NUMBER, DDM)
        capacity = simulation_factor(model, basis).apply(strength, model.standard.form)
        checks = collect([finding("frame", "system", Comparison(title, demand, capacity, DDM))], [name])
    settled = _settled_by_shell(model.frame)
    checks += [
        check
        for check in equations.checks
        if check.combination in (name, None) and check.id not in settled and check.place != "frame"
    ]
    checks += [check for check in equations.checks if check.id == "frame.loads"]
    others = {key: own.status for key, own in equations.combinations.items() if key != name}
    # The shell model settles this for its own combination only.
    checks += [check for check in equations.checks if others and check.id == "frame.joint_stiffness"]
    if unsettled := [key for key, status in others.items() if status != "pass"]:
        reason = f"not simulated, and not passed by the equations: {', '.join(unsettled)}; simulate each of them too"
        checks.append(Check("frame.other_combinations", "Other combinations", None, None, "unverified", reason))
    left = ["The other combinations are checked by the equations alone."] * bool(others)
    left += [item for item in equations.not_checked if "rules are for pure bending" not in item]
    return SystemVerdict(name, factor_in_words(model, basis), tuple(checks), tuple(left))
