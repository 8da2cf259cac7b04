"""What is drawn is what is checked: the rows' places, the packing, and the room for the tees."""

from math import dist, hypot
from types import SimpleNamespace

import numpy as np
import pytest
from building_models import grid, parts, small_shed
from pytest import approx
from shop_models import SHAPE, brackets, paired_shed, paired_take_off, single, single_shed, single_take_off

import coldframe
from coldframe.buildings.pieces.faces import Faces
from coldframe.buildings.pieces.fly_braces import longest_pushed
from coldframe.buildings.pieces.layout import lay_out
from coldframe.buildings.pieces.packing import cleat_thickness, packing
from coldframe.checks.buildings.clearances import (
    crowded_joints,
    depths_past_struts,
    lean_to_checks,
    needs_plate,
    row_checks,
    tee_checks,
)
from coldframe.checks.buildings.on_frames import fly_brace_checks
from coldframe.checks.buildings.scope import cautions
from coldframe.checks.buildings.shared_bolts import margins_needed
from coldframe.files.models.model_file import build_model
from coldframe.frames.pins import pins_of
from coldframe.takeoff.parts.pieces import FLY_BRACE, PACKER, PURLIN
from coldframe.takeoff.take_off import take_off


def test_every_purlin_is_drawn_where_it_is_checked():
    building = single_shed().building
    axis = building.graph.axis("left_rafter")
    webs = (own.placement.origin for own in single_take_off().assembly.pieces if own.kind == PURLIN)
    drawn = np.array([axis.distance_to((x, z)) for x, _, z in webs if x < 3000])
    checked = np.array([row.from_eaves for row in building.rows(building.envelope.roofs[0])])
    assert np.abs(drawn[:, None] - checked).min(axis=1).max() <= 1.5 + 1e-6  # a lapped web lies behind its neighbour


@pytest.mark.parametrize("height", [1700, 1800, 1950, 2100])
def test_a_girt_keeps_clear_of_a_header_within_its_spacing(height):
    door = {"wall": "left", "bay": 2, "width": "2 m", "height": f"{height} mm"}
    building = build_model(
        small_shed(building={"openings": [door]}, girts={"spacing": "1.45 m", "fly_braces": None})
    ).building
    heights = np.array([row.point[1] for row in building.rows(building.envelope.wall("left"))])
    assert np.abs(heights - height).min() >= 210 - 1e-6 and np.abs(np.diff(heights)).max() <= 1450


@pytest.mark.parametrize(("fly_braces", "warned"), [([3], True), ([2], False)])
def test_a_gap_wider_than_the_spacing_is_warned_of(fly_braces, warned):
    building = build_model(small_shed(purlins={"spacing": "0.97 m", "fly_braces": fly_braces})).building
    frame = SimpleNamespace(checks=(), cautions=())
    assert any("A row of purlins stands aside" in own for own in cautions(building, [frame])) == warned


def test_a_row_with_no_clear_place_fails():
    building = build_model(small_shed(purlins={"spacing": "300 mm", "fly_braces": [1]})).building
    assert "take its fly braces off" in next(row_checks(building, "purlin")).reason
    assert not list(row_checks(single_shed().building, "purlin"))


@pytest.mark.parametrize(("column", "status"), [("2 x C10019", "fail"), ("2 x C15019", "pass")])
def test_a_lean_tos_column_needs_room_for_its_tee(column, status):
    lean_to = {"side": "right", "span": "2.4 m", "pitch": "5 deg", "column": column}
    building = build_model(small_shed(frame={"lean_tos": [lean_to]})).building
    checks = {own.id: own.status for own in tee_checks(building, building.frame)}
    assert checks["right_lean_to_column_tees.fit"] == status


def at_the_eaves(pitch, bracket=(), head=()):
    frame = SHAPE | {"column": "C25024", "rafter": "C25024", "pitch": pitch}
    frame["lean_tos"] = [{"side": "right", "span": "2.4 m", "pitch": "5 deg", "rafter": "C20019", "column": "C20019"}]
    document = small_shed(frame=frame, joints=brackets(1))
    joints = document["joints"]
    joints["eaves"] = joints["eaves"] | dict(bracket)
    joints["lean_to_head"] = {key: own for key, own in (joints["lean_to_head"] | dict(head)).items() if own}
    frame = build_model(document).building.frame
    return frame, next(own for own in pins_of(frame) if own.part == "lean_to_head")


def test_a_lean_tos_rafter_stops_clear_of_a_deep_bracket():
    _, pin = at_the_eaves("10 deg", bracket={"depth": "320 mm"})
    slope = np.radians(5)
    assert pin.cleat.cut(pin.meeting) * np.cos(slope) - 203 / 2 * np.sin(slope) == approx(160 + 2)


@pytest.mark.parametrize(("pitch", "fits"), [("5 deg", True), ("30 deg", False)])
def test_a_lean_tos_bolts_must_miss_the_ends_of_the_members_at_a_steep_eaves(pitch, fits):
    _, pin = at_the_eaves(pitch)
    assert (not pin.cleat.clashes(pin.meeting)) == fits


def test_a_lean_tos_rafter_cannot_be_bolted_through_a_bracket():
    assert not list(lean_to_checks(at_the_eaves("10 deg")[0]))
    (check,) = lean_to_checks(at_the_eaves("10 deg", head={"thickness": None, "material": None})[0])
    assert check.status == "fail"


def test_no_packer_is_thicker_than_was_checked():
    building = paired_shed().building
    checked = packing(building.frame, cleat_thickness(building))
    drawn = {}
    for fastener in paired_take_off().assembly.fasteners:
        name = next(iter(fastener.where.names), "")
        if name in checked and name not in ("left_eaves", "apex", "right_eaves"):  # there they lie between the brackets
            packers = (ply.end - ply.start for ply in fastener.plies if ply.piece.kind == PACKER)
            drawn[name] = max(drawn.get(name, 0.0), *packers, 0.0)
    assert max(drawn.values()) > 2 and all(own <= checked[name] + 1e-6 for name, own in drawn.items())


def test_the_bolts_that_a_cleat_shares_by_hand():
    document = single_shed().document | {"site": None}
    document = {key: own for key, own in document.items() if own is not None}
    document["loads"] = {"roof": {"kind": "other", "lines": [{"on": "rafters", "down": "20 kN/m"}]}}
    document["combinations"] = {"test": {"factors": {"roof": 1}}}
    document["purlins"] = document["purlins"] | {"cleat": {"thickness": "8 mm", "material": "plate"}}
    result = coldframe.check(build_model(document))
    own, shared = result.worst["frame_1.left_apex.bolt_shear"], result.worst["left_apex_bolts.packed_shear"]
    assert shared.capacity == approx(own.capacity * 9 * 16 / (8 * 16 + 3 * 8))  # EN 1993-1-8, 3.6.1(12)
    rows = result.building.rows(result.building.envelope.roofs[0])
    on_cleat = 20 * (rows[-1].band[1] - rows[-1].band[0]) / np.cos(np.radians(20))
    assert on_cleat / 4 < shared.demand - own.demand < on_cleat
    margins = margins_needed(result.building.frame, list(result.frames.values()), [shared])
    assert margins == {"apex": approx(shared.utilisation / own.utilisation)}


@pytest.mark.parametrize("pitch", [5, 25])
def test_the_roofs_overhang_is_that_of_the_pieces_as_laid_out(pitch):
    building = build_model(small_shed(frame={"pitch": f"{pitch} deg"})).building
    pieces = lay_out(building).pieces
    faces = {
        kind: min(own.start[0] + own.outward[0] * own.section.depth / 2 for own in pieces if own.kind == kind)
        for kind in ("purlin", "girt")
    }
    along_slope = (faces["purlin"] - faces["girt"]) / np.cos(np.radians(pitch))
    assert Faces(building, building.frame).roof_overhang == approx(along_slope, abs=2)


def test_a_fly_brace_on_a_row_that_is_not_there_is_warned_of():
    warnings = coldframe.check(build_model(small_shed(purlins={"fly_braces": [1, 99]}))).warnings
    assert sum("purlins.fly_braces names row 99," in own for own in warnings) == 1


def fly_brace_lengths(assembly):
    """Between the two bolts of each that has flanges, and of each that has none."""
    ends = {own: [] for own in assembly.pieces if own.kind == FLY_BRACE}
    for fastener in assembly.fasteners:
        for ply in (ply for ply in fastener.plies if ply.piece in ends):
            ends[ply.piece].append(fastener.at(ply.start))
    return [[dist(*own) for piece, own in ends.items() if len(piece.shape.folds) == count] for count in (2, 0)]


def test_a_one_sided_fly_brace_buckles_at_its_greatest_length():
    building = build_model(single_with_strap({"width": "30 mm", "thickness": "2 mm"})).building
    frame, roof, standard = building.frame, building.envelope.roofs[0], single_shed().standard
    ((_, check),) = fly_brace_checks(building, frame, roof, standard, 1000.0, pushes=True)
    # A channel of 30 × 15 × 2 mm, by its warping constant over its polar moment about the shear centre.
    warping, polar = 2 * 15**3 * 30**2 * (3 * 15 + 2 * 30) / (12 * (6 * 15 + 30)), 120 * 0.29 * 30**2
    twists_at = np.pi**2 * 200e3 * warping / polar / hypot(340, 580) ** 2
    elastic = next(own for own in check.at((0, 0)).demand.steps() if own.rule.symbol == "f_e")
    assert 0.9 < elastic.value / twists_at < 1  # a little lower, since it also bends as it twists


def single_with_strap(strap, **changes):
    document = single(**changes)
    document["frame"]["fly_brace"] = strap
    return document


def with_wide_straps(width, purlins):
    strap = {"width": width, "thickness": "2.4 mm", "bolt": "M20"}
    model = build_model(single_with_strap(strap, purlins=purlins, girts={"fly_braces": None}))
    return model.building, take_off(model)


def test_a_wide_fly_brace_fits_a_shallow_purlin():
    assert with_wide_straps("70 mm", {"section": "Z10015"})[1].problems == []


def test_fly_braces_reach_past_the_bolts_of_a_lap_but_none_that_pushes_is_longer_than_was_checked():
    building, own = with_wide_straps("100 mm", {"lap": "800 mm"})
    pushed, pulled = fly_brace_lengths(own.assembly)
    checked = hypot(340, 340 + 240)  # it rises by 254 + 10 + 152 / 2
    assert longest_pushed(building, building.frame, building.envelope.roofs[0]) == approx(checked)
    assert own.problems == [] and max(pushed) < checked < max(pulled)


def test_the_members_are_deep_enough_for_the_girts_and_the_purlins_to_pass_the_struts():
    building = build_model(small_shed(frame={"pitch": "30 deg"})).building
    depths = depths_past_struts(building.graph, building.bracing.strut.section, 10.0)
    # A C20024 is 203 × 76 mm. Its web lies on a fin of 10 mm at the axis, and the rows stand 10 mm off the frame.
    assert depths["column"] / 2 + 10 == approx(10 + 76, abs=1)
    assert depths["rafter"] / 2 + 10 == approx(203 / 2 * np.cos(np.pi / 6) + (10 + 76) / 2, abs=1)


@pytest.mark.parametrize(("depth", "fits"), [(50, True), (150, False)])
def test_a_lean_tos_cleat_must_miss_the_flange_of_a_single_column(depth, fits):
    head = {"bolts": grid("M12", 2, 1, 0, depth), "support_bolts": grid("M12", 2, 1, 0, 40)}
    _, pin = at_the_eaves("30 deg", head=head)
    assert ["flange" in own.what for own in pin.cleat.clashes(pin.meeting)] == [True] * (not fits)


def problems_beside(lean_to, joints, **changes):
    """In the take-off of a shed of single channels, with a lean-to on its right."""
    document = single(**{"girts": {"fly_braces": None}, "purlins": {"fly_braces": None}} | changes)
    document["frame"]["lean_tos"] = [{"side": "right", "span": "2.4 m", "pitch": "11 deg"} | lean_to]
    usual = parts(lean_to=True)
    document["footings"], document["joints"] = usual["footings"], usual["joints"] | brackets(1)
    document["joints"] |= {"lean_to_head": usual["joints"]["lean_to_head"] | {"bolts": grid("M16", 2, 2, 60, 85)}}
    document["joints"] |= joints
    return [problem.sentence for problem in take_off(build_model(document)).worst_problems]


def test_a_lean_tos_rafter_that_is_bolted_straight_to_a_deep_column_can_be_built():
    lean_to = {"pitch": "8 deg", "drop": "0.8 m", "rafter": "C15024", "column": "C35030"}
    assert problems_beside(lean_to, {"lean_to": {"type": "cleat", "bolts": grid("M16", 2, 2, 60, 85)}}) == []


def test_a_tees_fins_pass_each_other_and_the_lips_of_a_shallow_column():
    pin = {"type": "cleat", "thickness": "6 mm", "material": "plate", "bolts": grid("M12", 2, 1, 0, 120)}
    joints = {"lean_to": pin | {"support_bolts": grid("M12", 2, 2, 45, 90) | {"end_distance": "25 mm"}}}
    assert problems_beside({"drop": "0.8 m", "rafter": "C20019", "column": "C15015"}, joints) == []


def test_a_thick_cleat_passes_the_lip_of_a_shallow_girt():
    girts = {"section": "Z10015", "cleat": {"thickness": "8 mm", "material": "plate"}, "fly_braces": None}
    assert take_off(build_model(single(girts=girts))).problems == []


@pytest.mark.parametrize(("x", "fits"), [(None, False), ("2.6 m", False), ("2.3 m", True)])
def test_a_prop_must_stand_clear_of_the_apex_bracket(x, fits):
    document = single()
    document["frame"]["prop"] = {"section": "C20019"} | ({"x": x} if x else {})
    document["joints"] |= {"prop_base": document["joints"]["post_base"]}
    assert (not any(crowded_joints(build_model(document).building.frame))) == fits


@pytest.mark.parametrize(("tee", "plated"), [((1100.0, 3400.0), True), ((1700.0, 3620.0), False)])
def test_a_brace_is_not_lapped_on_a_web_where_a_tee_stands(tee, plated):
    document = single()
    document["frame"]["knee_brace"] = {"drop": "1 m", "reach": "1 m", "section": "C15024"}
    pins = pins_of(build_model(document).building.frame)
    assert any(needs_plate(own, [tee]) for own in pins) == plated


@pytest.mark.parametrize(("drop", "fits"), [("0 m", True), ("0.3 m", False), ("0.6 m", True)])
def test_a_lean_to_meets_the_corner_or_stands_clear_under_its_bracket(drop, fits):
    frame = {"lean_tos": [{"side": "right", "span": "2.4 m", "pitch": "5 deg", "drop": drop}]}
    frame |= {"column": "2 x C25024", "rafter": "2 x C25024"}
    found = dict(crowded_joints(build_model(small_shed(frame=frame, joints=brackets(2))).building.frame))
    assert list(found) == ["eaves"] * (not fits)
