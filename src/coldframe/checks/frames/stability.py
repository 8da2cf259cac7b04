"""Whether a frame stands in its plane, and with what margin."""

from dataclasses import replace
from math import inf

import numpy as np

from coldframe.calculation import Calculation, Comparison, Rule, given
from coldframe.checks.findings import Check, collect, collect_governing, finding
from coldframe.checks.frames.limit_state import ANALYSIS, STABILITY, FrameLimitState
from coldframe.checks.frames.strength import Strength
from coldframe.kinds import NUMBER

FIRST_ORDER_LIMIT = 10  # the least critical factor for a first-order analysis, as in EN 1993-1-1, 5.2.1(3)
_WITH_MARGIN = Rule("alpha_R", "Factor at which stability is lost", "min(alpha_cr, alpha_e)", NUMBER, ANALYSIS)


def stability_checks(state: FrameLimitState) -> list[Check]:
    factors = state.collapse_factors()[:, None]
    elastic = given("alpha_cr", "Factor at which the frame buckles in its plane", factors, NUMBER, ANALYSIS)
    if state.model.options.order == "first" and isinstance(state, Strength):
        reason = (
            f'the elastic critical factor is under {FIRST_ORDER_LIMIT}, too low for order = "first"; '
            'give order = "second"'
        )
        elastic = elastic.unverified_for(reason, factors < FIRST_ORDER_LIMIT)
    margins: list[Calculation] = state.strut_factors if isinstance(state, Strength) else []
    capacities = [_WITH_MARGIN(alpha_cr=elastic, alpha_e=margin) for margin in margins] or [elastic]
    demand = given("alpha", "Factor on the loads", 1.0, NUMBER, ANALYSIS)
    findings = (finding("frame", STABILITY, Comparison("Stability", demand, own, ANALYSIS)) for own in capacities)
    fallen = {state.names[row] for row in np.flatnonzero(~state.stands)}
    gather = collect_governing if state.governing_only and not fallen else collect
    reason = "The frame is unstable under {}: it buckles before it carries that load."
    # Moments grow without bound as a frame nears buckling, so no finite utilisation would be high enough past it.
    return [
        replace(check, status="fail", utilisation=inf, reason=reason.format(check.combination))
        if check.combination in fallen
        else check
        for check in gather(findings, state.names)
    ]
