"""Slip and local buckling in the service deflections."""

from math import hypot, radians, tan

import numpy as np
from models import example
from pytest import approx

from coldframe import check

SAG = {"limit_state": "service", "factors": {"w": 1}}


def sagging(down, changes):
    loads = {"w": {"kind": "other", "lines": [{"on": "rafters", "down": f"{down} kN/m", "projected": True}]}}
    combinations = {"strength": {"factors": {"w": 1}}, "sag": SAG}
    return check(example(changes={"loads": loads, "combinations": combinations, "analysis.order": "first"} | changes))


def test_slip_in_a_three_pinned_frame_is_that_of_virtual_work():
    """Each eaves group turns by the 2 mm of clearance over its outermost bolt's radius."""
    result = sagging(0.3, {"joints.apex": {"type": "pinned"}})
    own, frame, pitch = result.combinations["sag"], result.model.frame, radians(10)
    thrust, offset = 2500 / (3600 + 5000 * tan(pitch)), frame.corners[0].ends[0].offset
    in_column = thrust * (3600 - offset)
    in_rafter = thrust * (3600 + offset * np.sin(pitch)) - 0.5 * offset * np.cos(pitch)
    expected = 2 * (in_column + in_rafter) * 2 / hypot(230, 90)
    assert own.apex_deflection_with_slip - own.apex_deflection == approx(expected, rel=1e-4)
    assert result.combinations["strength"].apex_deflection_with_slip is None


def test_slip_is_warned_of_where_it_breaks_a_limit_and_a_key_counts_it():
    shown, counted = check(example()), check(example(changes={"analysis.bolt_slip": True}))
    assert shown.status == "pass" and any("If the bolts slip" in text for text in shown.warnings)
    assert counted.status == "fail" and not any("If the bolts slip" in text for text in counted.warnings)
    slipped = [abs(own.apex_deflection_with_slip or 0) for own in shown.combinations.values()]
    assert counted.worst["apex.deflection"].demand == approx(max(slipped))
    assert [own.apex_deflection for own in counted.combinations.values()] == approx(
        [own.apex_deflection for own in shown.combinations.values()]
    )


def test_a_lean_to_sways_against_its_own_height():
    lean_to = {"side": "right", "span": "3 m", "pitch": "10 deg", "drop": "0.5 m", "rafter": "main", "column": "main"}
    worst = check(example(changes={"frame.lean_tos": [lean_to], "frame.deflection_limits.eaves": "height/100"})).worst
    assert worst["right_eaves.deflection"].capacity == approx(36)
    assert worst["right_lean_to_eaves.deflection"].capacity == approx((3100 - 3000 * tan(radians(10))) / 100)


def test_bolts_that_fill_their_holes_do_not_slip():
    tight = check(example(changes={f"joints.{joint}.bolts.hole": "16 mm" for joint in ("eaves", "apex")}))
    own = tight.combinations["G (service)"]
    assert own.apex_deflection_with_slip == approx(own.apex_deflection)
    assert not any("If the bolts slip" in text for text in tight.warnings)


def test_a_thin_beam_deflects_as_the_integral_of_its_effective_curvature():
    beam = {"frame.roof": "mono-pitch", "frame.pitch": "0 deg", "frame.span": "6 m", "frame.base": "fixed"}
    beam |= {"joints": {"eaves": {"type": "pinned"}}, "sections.main.thickness": "1 mm", "frame.restraint": "full"}
    result = sagging(2.4, beam)
    section, x = result.model.sections["main"], np.linspace(0, 6000, 2001)
    moment = 2.4 * x * (6000 - x) / 2
    inertia = result.model.standard.service_second_moment(section, moment).value
    expected = np.trapezoid(moment * np.minimum(x, 6000 - x) / 2 / (section.material.E * inertia), x)
    shortening = 2.4 * 3000 * 3600 / (section.material.E * section.properties.area)
    assert result.combinations["sag"].apex_deflection == approx(expected + shortening, rel=2e-3)
    assert expected > 1.1 * (result.combinations["strength"].apex_deflection - shortening)
