"""The package's rules, set against the kept shell runs."""

import csv
from dataclasses import dataclass, replace

import numpy as np
import web_under_brace
from runs import Run
from scipy.optimize import brentq

from coldframe.joints import reduced_moment
from coldframe.joints.bolted_web import BoltedWeb
from coldframe.sections.mesh import Floats
from coldframe.standards import registry
from coldframe.standards.calibrated import CalibratedFactors
from coldframe.standards.protocol import Actions, Unbraced
from coldframe.studies.reliability import model_error
from coldframe.studies.rule_factors import proportional_factors

TESTS, THEIR_PEAKS = np.array([75, 77.5, 82.5, 87.5]), np.array([73.2, 76.1, 78.8, 83.4])  # Joints A to D, in kN·m
NOMINAL = {name: registry.standard(name, nominal=True) for name in (registry.ASNZS, registry.EUROCODE)}


def web_of(run: Run) -> BoltedWeb:
    """Its steel counts as ductile, so that no standard takes anything off what the shell model was given."""
    lone = run.model.joint
    assert lone is not None
    web = lone.joint.bolted_web(lone.geometry, 0)
    steel = replace(web.section.material, fu=max(web.section.material.fu, 1.1 * web.section.material.fy))
    return replace(web, section=replace(web.section, material=steel))


def opens(run: Run) -> bool:
    return run.model.joint.actions.moment > 0


@dataclass(frozen=True)
class Against:
    """A rule's nominal moments beside the shell's peaks, for the runs within its range."""

    shell: Floats
    rule: Floats

    def statistics(self) -> dict[str, float]:
        """Of rule over shell."""
        ratios = self.rule / self.shell
        spread = {"cov": ratios.std(ddof=1) / ratios.mean(), "lowest": ratios.min(), "highest": ratios.max()}
        return {"mean": float(ratios.mean())} | {name: float(value) for name, value in spread.items()}

    def factors(self) -> CalibratedFactors:
        errors = [model_error(self.shell, self.rule), model_error(TESTS, THEIR_PEAKS)]
        return CalibratedFactors.of(proportional_factors(errors))


def against(chosen: list[Run], reduction: str, standard: str = registry.ASNZS) -> Against:
    pairs = []
    for run in chosen:
        web, code = replace(web_of(run), reduction=reduction), NOMINAL[standard]
        if reduction == "fitted":
            moment = reduced_moment.by_fitted_rule(web, web.section, code, opens(run))
        elif reduction == "general":  # in this rig half a pair is a single channel
            pair = replace(web, section=replace(web.section, back_to_back=True))
            moment = reduced_moment.by_published_factor(reduced_moment.reduction(pair), web.section, code)
        else:
            moment = reduced_moment.by_bimoment(web, web.section, code)
        if moment.verified:
            pairs.append((run.peak, moment.value))
    return Against(*np.array(pairs).T)


def with_shear_and_axial_force(chosen: list[Run]) -> Against:
    """All the actions rise together until the check beside the bolts reaches 1."""

    def margin(factor: float, web: BoltedWeb, given: Actions) -> float:
        actions = Actions(factor * given.axial, factor * given.shear, factor * given.moment)
        return float(reduced_moment.member_check(web, NOMINAL[registry.ASNZS], actions).utilisation) - 1

    moments = [1e6 * brentq(margin, 0.1, 1000, (web_of(run), run.model.joint.actions)) for run in chosen]
    return Against(np.array([run.peak for run in chosen]), np.array(moments))


def under_a_brace(standard: str) -> Against:
    """The force at which the member's own checks reach 1, under the moment and shear at the brace."""
    with web_under_brace.RESULTS.open() as file:
        cases = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(file)]
    pairs = []
    for case in cases:
        section, force = web_under_brace.section_of(case | {"fu": 1.1 * case["fy"]}), case["peak"]
        actions = Actions(0.0, force / 2, force * case["span"] / 4)
        checks = NOMINAL[standard].member(section, actions, Unbraced(0, 0, 0)).values()
        pairs.append((force, force / max(float(check.utilisation) for check in checks)))
    return Against(*np.array(pairs).T)
