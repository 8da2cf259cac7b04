"""What the check of a bolted joint leaves to the engineer, and what it warns of, alone or in a frame."""

from collections.abc import Iterator
from dataclasses import replace

from coldframe.joints.bolts.bolt_checks import nominal_bolt_resistance
from coldframe.joints.bolts.stiffness import group_stiffness
from coldframe.joints.joint import BoltedJoint, JointGeometry, Sense
from coldframe.joints.legs import Legs
from coldframe.joints.tested import Tested
from coldframe.standards.protocol import Standard

FAR = 1.5  # the gain of a user's value over the rule that it replaces, from which it earns a warning


def joint_not_checked(joint: BoltedJoint, geometry: JointGeometry, standard: Standard) -> list[str]:
    if joint.bolts.bolt.screw:
        from coldframe.joints.bolts.screws import NOT_CHECKED  # a bolted frame's check does not load it

        return [*joint.not_checked(geometry), NOT_CHECKED]
    items = [
        *joint.not_checked(geometry),
        "The bolts in tension or against slip, and any reduction of their shear in long joints.",
        *standard.bolts_not_checked,
    ]
    if not joint.bolts.limit_hole_deformation:
        items.append("Hole deformation in bearing. To limit it, give the joint limit_hole_deformation = true.")
    if joint.tested.bolt_resistance is not None:
        items.append("Bolt shear and bearing by the standard, where your bolt_resistance replaces them.")
    return items


def joint_warnings(joint: BoltedJoint, geometry: JointGeometry, standard: Standard) -> list[str]:
    far = [
        f"Your {key} is {gain:,.1f} times what the rule gives; confirm it, and its unit."
        for key, gain in _gains(joint, geometry, standard)
        if gain > FAR
    ]
    return [*joint.warnings(geometry), *dict.fromkeys(far), *_brittle_screws(joint, geometry, standard)]


def _brittle_screws(joint: BoltedJoint, geometry: JointGeometry, standard: Standard) -> list[str]:
    ends = [end for end in range(len(geometry.sections)) if joint.group(end).bolt.screw]
    if not ends or joint.tested.bolt_resistance is not None:
        return []
    from coldframe.joints.bolts.screws import BRITTLE, is_brittle

    return [BRITTLE] * any(is_brittle(joint.bolted_web(geometry, end), standard) for end in ends)


def _gains(joint: BoltedJoint, geometry: JointGeometry, standard: Standard) -> Iterator[tuple[str, float]]:
    """Each of the user's values, by its key, over what the rule would give in its place."""
    own, by_rules = joint.tested, replace(joint, tested=Tested())
    if isinstance(by_rules, Legs):
        moments: dict[Sense, object] = {"opening": own.opening, "closing": own.closing}
        for sense, moment in moments.items():
            if isinstance(moment, float) and (rule := by_rules.resistance(geometry, sense).value) > 0:
                yield f"{sense} resistance at the {geometry.position}", moment / rule
    if own.bolt_resistance is None and own.stiffness is None and own.bolt_stiffness is None:
        return
    for end in range(len(geometry.sections)):
        bolted_web = joint.bolted_web(geometry, end)
        if own.bolt_resistance is not None:
            yield "bolt_resistance", own.bolt_resistance / nominal_bolt_resistance(bolted_web, standard)
        if own.stiffness is not None or own.bolt_stiffness is not None:
            key = "bolt_stiffness" if own.stiffness is None else "stiffness"
            yield key, group_stiffness(bolted_web).value / group_stiffness(replace(bolted_web, tested=Tested())).value
