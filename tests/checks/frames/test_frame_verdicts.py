import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from models import edited, example, laboratory_frame

from coldframe import check
from coldframe.checks.frames.frame import check_frame
from coldframe.files.models.model_file import build_model
from coldframe.standards.protocol import Actions, Unbraced

RIGID = {"joints.eaves": {"type": "rigid"}, "joints.apex": {"type": "rigid"}}


def loaded(changes=None, **factors):
    unused = {f"loads.{name}": None for name in ("roof", "access", "wind") if name not in factors}
    only = {"combinations": {"c": {"factors": factors}}, "frame.deflection_limits": None}
    return check(example(changes=only | unused | (changes or {})))


@settings(max_examples=12)
@given(
    wind=st.floats(0, 1.5),
    access=st.floats(0.2, 3),
    standard=st.sampled_from(["AS/NZS 4600:2018", "AISI S100-16", "EN 1993-1-3:2006"]),
    roof=st.sampled_from([{}, {"frame.knee_brace": {"section": "main", "drop": "1 m", "reach": "1.2 m"}}]),
)
def test_at_its_load_factor_the_governing_check_is_exactly_used(wind, access, standard, roof):
    changes = {"standard": standard} | roof
    first = loaded(changes, roof=1.2, access=access, wind=wind).combinations["c"]
    scale = first.load_factor
    again = loaded(changes, roof=1.2 * scale, access=access * scale, wind=wind * scale)
    assert again.governing.utilisation == pytest.approx(1, abs=1e-3)
    assert again.worst[first.governing].utilisation == pytest.approx(1, abs=1e-3)
    scaled = {way: factor * scale for way, factor in again.combinations["c"].load_factors.items() if factor}
    assert scaled == pytest.approx({way: factor for way, factor in first.load_factors.items() if factor}, rel=2e-3)


def test_the_verdict_turns_at_the_load_factor():
    factor = loaded(access=1).load_factor
    assert [loaded(access=factor * share).status for share in (0.995, 1.005)] == ["pass", "fail"]


def test_the_quick_verdict_has_the_same_checks():
    model = example()
    assert check_frame(model, in_full=False).checks == check(model).checks


def test_the_worst_station_may_lie_inside_a_member():
    changes = RIGID | {"joints.apex": {"type": "pinned"}, "frame.pitch": "35 deg", "frame.eaves_height": "0.5 m"}
    result = loaded(changes | {"frame.restraint": "full"}, access=1)
    bending, rafter = result.worst["left_rafter.bending"], result.combinations["c"].members["left_rafter"]
    assert 0.3 < bending.distance / rafter.distance[-1] < 0.8
    assert bending.demand > 1.1 * np.abs(rafter.moment[[0, -1]]).max()


def test_a_restraint_of_the_tension_flange_helps_and_one_of_the_compressed_flange_helps_more():
    def capacity(outer, inner, **factors):
        return (
            loaded({"frame.restraint": {"outer": outer, "inner": inner}}, **factors)
            .worst["left_column.bending"]
            .capacity
        )

    braced, bare = capacity("full", "full", access=1), capacity("none", "none", access=1)
    assert capacity("none", "full", access=1) == pytest.approx(braced, rel=0.1)  # the compressed flange
    assert bare < capacity("2.4 m", "none", access=1) < capacity("2.4 m", "1.2 m", access=1) <= braced


def test_a_column_whose_head_can_twist_is_weaker_than_one_between_forks():
    analysis = {"order": "first", "sway_imperfection": False, "resistance": "nominal"}
    result = loaded(RIGID | {"frame.restraint": "none", "analysis": analysis}, access=1)
    model, triangle = result.model, (1.0, 0.25, 0.5, 0.75)
    alone = model.standard.member(model.sections["main"], Actions(0.0, 0.0, -1e6), Unbraced(3600, 3600, 3600, triangle))
    bending, factor = result.worst["left_column.bending"], result.critical.lateral_critical_factor
    assert bending.capacity < alone["bending"].capacity.value
    assert bending.capacity == pytest.approx(factor * bending.demand, rel=0.1)  # elastic, but for the axial force


def test_listed_restraints_are_measured_from_the_eaves_on_both_sides():
    result = loaded({"frame.column_restraint": {"outer": "none", "inner": ["1.2 m"]}}, access=1)
    unbraced = loaded({"frame.column_restraint": "none"}, access=1)
    left, right = (result.worst[f"{side}_column.bending"].utilisation for side in ("left", "right"))
    assert left == pytest.approx(right) and left < unbraced.worst["left_column.bending"].utilisation


def test_rigid_joints_hide_deflection_and_apex_moment():
    result = check(build_model(laboratory_frame("A"))).combinations["test"]
    plain = check(build_model(edited(laboratory_frame("A"), RIGID))).combinations["test"]
    rigid = result.rigid_joints
    assert (rigid.load_factor, rigid.apex_deflection) == pytest.approx((plain.load_factor, plain.apex_deflection))
    assert result.apex_deflection > 2 * rigid.apex_deflection
    assert result.bolt_groups["left_apex"].moment > 1.2 * rigid.moments["left_apex"]


@pytest.mark.parametrize("eaves", [{"joints.eaves": {"type": "pinned"}}, {"joints.eaves.stiffness": "0 kN*m/rad"}])
def test_a_mechanism_is_reported_as_one(eaves):
    result = check(example(changes=eaves))
    assert (result.status, result.load_factor) == ("fail", 0)
    assert "mechanism" in result.governing.reason
    assert result.to_dict()["checks"][0]["utilisation"] is None


def test_pinned_eaves_stand_on_knee_braces():
    braced = {
        "joints.eaves": {"type": "pinned"},
        "frame.knee_brace": {"section": "main", "drop": "1 m", "reach": "1.2 m"},
    }
    result = loaded(braced, access=1)
    own = result.combinations["c"]
    assert result.worst["left_knee_brace.compression"].demand >= -own.knee_braces["left_knee_brace"] > 0
    assert own.bolt_groups["left_eaves_rafter"].moment == pytest.approx(0, abs=1)


@pytest.mark.parametrize("order", ["first", "second"])
def test_a_frame_loaded_past_its_critical_factor_is_unstable(order):
    soft = {"joints.eaves.stiffness": "10 kN*m/rad", "analysis.order": order}
    result = loaded(soft, roof=2, access=3)
    own = result.combinations["c"]
    assert result.status == "fail" and "unstable" in result.worst["frame.stability"].reason
    assert own.load_factor <= own.critical_factor < 1
    assert own.apex_deflection is None and not own.bolt_groups


def test_first_order_analysis_is_unverified_for_a_slender_frame():
    soft = {"joints.eaves.stiffness": "300 kN*m/rad", "analysis.order": "first"}
    assert loaded(soft, roof=1, access=1).worst["frame.stability"].status == "unverified"
    assert loaded(soft | {"analysis.order": "second"}, roof=1, access=1).worst["frame.stability"].status == "pass"


def test_a_stiffness_out_of_range_passes_only_with_room_to_either_side():
    hard = {"materials.G450.fu": "660 MPa"}
    assert check(example(changes=hard)).worst["frame.joint_stiffness"].status == "pass"
    apex = check(example(changes=hard)).worst["apex.deflection"].demand
    tight = check(example(changes=hard | {"frame.deflection_limits.apex": f"{1.02 * apex} mm"}))
    assert tight.status == tight.worst["frame.joint_stiffness"].status == "unverified"


def test_a_single_channel_frame_is_checked_for_twist():
    result = loaded({"sections.main.back_to_back": False} | RIGID, roof=1)
    assert result.status == result.worst["left_rafter.twist"].status == "pass"


def test_allowable_stress_design_takes_second_order_effects_at_a_higher_load():
    def moment(method, scale):
        changes = {"standard": "AISI S100-16", "analysis.method": method}
        return loaded(changes, roof=scale, access=4 * scale).combinations["c"].bolt_groups["left_apex"].moment / scale

    assert moment("ASD", 1) == pytest.approx(moment("LRFD", 1.6))
    assert moment("ASD", 1) > 1.005 * moment("LRFD", 1)


def test_deflections_are_checked_at_the_service_limit_state_only():
    result = check(example())
    states = {
        result.combinations[c.combination].combination.limit_state for c in result.checks if c.id.endswith("deflection")
    }
    assert states == {"service"}
    assert result.worst["apex.deflection"].capacity == pytest.approx(10e3 / 240)
    assert any(
        "Deflection of" in item for item in check(example(changes={"frame.deflection_limits": None})).not_checked
    )


def test_a_mono_pitch_frame_has_two_different_eaves():
    winds = [{"on": "rafter", "inward": "-0.4 kPa"}]
    result = check(
        example(
            changes={
                "frame.roof": "mono-pitch",
                "frame.span": "7 m",
                "joints.apex": None,
                "loads.wind.pressures": winds,
            }
        )
    )
    low, high = (result.worst[f"{side}_eaves.bracket"] for side in ("left", "right"))
    assert low.status == high.status == "pass"
    assert low.capacity != high.capacity
    assert "rafter.deflection" in result.worst


def test_a_combination_of_no_load_has_no_load_factor():
    result = loaded(roof=0)
    assert (result.status, result.combinations["c"].load_factor) == ("unverified", None)


@pytest.mark.parametrize(("place", "warned"), [("1.2 mm", True), ("1.2 m", False), ("0 m", False)])
def test_a_restraint_listed_in_the_wrong_unit_is_warned_of(place, warned):
    result = loaded({"frame.restraint": {"outer": "1.2 m", "inner": [place, "3 m"]}}, access=1)
    assert any("Check its unit" in warning for warning in result.warnings) == warned
