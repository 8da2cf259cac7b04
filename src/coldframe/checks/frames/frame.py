"""Checks a frame under all its combinations."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import inf

from coldframe.checks.findings import Check, collect
from coldframe.checks.frames.bases import base_checks
from coldframe.checks.frames.deflections import Deflections
from coldframe.checks.frames.frame_results import combination_results
from coldframe.checks.frames.joint_stiffness import uncertain_stiffness
from coldframe.checks.frames.limit_state import FrameLimitState
from coldframe.checks.frames.limit_states import limit_states
from coldframe.checks.frames.members import member_supplements
from coldframe.checks.frames.scope import assumptions, cautions, not_checked
from coldframe.checks.frames.stability import stability_checks
from coldframe.checks.frames.strength import Strength
from coldframe.checks.joints.bolted import bolted_connections
from coldframe.checks.joints.fit import frame_fit
from coldframe.checks.loading.coverage import load_coverage, unloaded
from coldframe.checks.pair_spacing import pair_spacing
from coldframe.checks.supplements import Supplement
from coldframe.checks.verdicts import CombinationResult, FrameVerdict
from coldframe.frames.frame import Frame
from coldframe.frames.plane.structure import Mechanism
from coldframe.model import Model
from coldframe.standards.protocol import Standard
from coldframe.threads import one_blas_thread


def check_frame(model: Model, in_full: bool = True, governing_only: bool = False) -> FrameVerdict:
    """Without `in_full` there are only the checks and the verdict, several times faster, and no `combinations`.

    `governing_only` is for hundreds of combinations, and not in full. Every check is still made under every one of
    them, but most are listed only where they are at their worst.
    """
    assert not (in_full and governing_only)
    frame = model.frame
    assert frame is not None
    try:
        with one_blas_thread():
            states = limit_states(model, frame, governing_only)
            checks = _checks(model, frame, states)
            combinations = combination_results(model, states, checks) if in_full else {}
            in_service = [own for own in states if isinstance(own, Deflections) and (in_full or governing_only)]
            slip = [text for own in in_service for text in own.slip_warnings()]
            movements = in_service[0].movements if in_service and governing_only else None
    except Mechanism:
        (checks, combinations), slip, movements = _mechanism(model), [], None
        checks += frame_fit(frame)
    return FrameVerdict(
        model=model,
        checks=tuple(checks),
        not_checked=not_checked(model),
        assumptions=assumptions(model),
        cautions=(*slip, *cautions(model)),
        find_supplements=partial(_supplements, frame, model.standard),
        mass=frame.mass,
        combinations=combinations,
        in_service=movements,
    )


def _checks(model: Model, frame: Frame, states: list[FrameLimitState]) -> list[Check]:
    checks = [check for state in states for check in stability_checks(state)]
    checks += [check for state in states for check in state.checks()]
    checks += [check for state in states if isinstance(state, Strength) for check in base_checks(state)]
    checks += load_coverage(model, frame) + unloaded(model, frame, checks)
    joints = bolted_connections(frame, model.standard)
    checks += collect((found for _, joint in joints for found in joint.detailing()), [None])
    if frame.has_fixings:
        from coldframe.checks.fixings.frame import fixing_checks  # loaded only for a frame that has them

        checks += fixing_checks(frame, model.standard, states)
    for member in frame.members:
        checks += pair_spacing(member.name, member.section_at(0), member.length, model.standard)
    for brace in frame.braces:
        checks += pair_spacing(brace.name, brace.section, brace.length, model.standard, bent=False)
    return checks + uncertain_stiffness(states) + frame_fit(frame)


def _supplements(frame: Frame, standard: Standard) -> Iterator[Supplement]:
    """Each joint's, once for those that are alike, and then the members'."""
    joints = {connection.name: joint for connection, joint in bolted_connections(frame, standard)}
    for place, connection in frame.distinct_connections.items():
        for supplement in joints[connection.name].asides() if connection.name in joints else ():
            yield replace(
                supplement, key=f"{place}_{supplement.key}", title=f"{supplement.title}, {place.replace('_', ' ')}"
            )
    yield from member_supplements(frame)


def _mechanism(model: Model) -> tuple[list[Check], dict[str, CombinationResult]]:
    reason = "The frame is a mechanism: it has too many pins, or joints with next to no stiffness, and cannot stand."
    checks = [Check("frame.stability", "Mechanism", c.name, inf, "fail", reason) for c in model.combinations]
    results = {
        c.name: CombinationResult(
            combination=c, status="fail", load_factor=0.0, governing="frame.stability", critical_factor=0.0
        )
        for c in model.combinations
    }
    return checks, results
