"""The purlin at the face of each side wall: where it stands, what it carries, and the arm that carries it."""

from functools import cache

import numpy as np
import pytest
from building_models import small_shed
from pytest import approx
from shop_models import single, single_shed, single_take_off

import coldframe
from coldframe.buildings.member_loads import on_row
from coldframe.buildings.pieces.faces import Faces
from coldframe.buildings.pieces.layout import lay_out
from coldframe.checks.buildings.scope import cautions
from coldframe.files.models.model_file import build_model
from coldframe.takeoff.parts.pieces import GIRT, PURLIN

WITH = {"eaves_purlin": True}


def shed(**frame):
    return build_model(small_shed(frame=frame, purlins=WITH)).building


@cache
def checked():
    return coldframe.check(single_shed())


def test_it_is_drawn_within_a_flange_of_the_walls_face():
    pieces = single_take_off().assembly.pieces
    wall = min(own.corners[:, 0].min() for own in pieces if own.kind == GIRT)
    corners = np.vstack([own.corners for own in pieces if own.kind == PURLIN])
    assert wall < -270 and 0 < corners[:, 0].min() - wall < 65  # a Z150's flange is 65 mm wide


@pytest.mark.parametrize("frame", [{"pitch": "5 deg"}, {"pitch": "30 deg"}, {"roof": "mono-pitch", "pitch": "7 deg"}])
def test_the_rows_carry_the_whole_roof_to_50_mm_past_both_walls(frame):
    building = shed(**frame)
    cos = np.cos(building.envelope.roofs[0].pitch)
    girts = [own for own in lay_out(building).pieces if own.kind == "girt" and own.outward[0]]
    width = np.ptp([own.start[0] + own.outward[0] * own.section.depth / 2 for own in girts])
    carried = sum(np.ptp(row.band) for roof in building.envelope.roofs for row in building.rows(roof))
    # On a gable, the sheeting's two slopes also run on past the apex of the axes, and that is on no row.
    at_ridge = 2 * building.face(building.envelope.roofs[0]) * np.sqrt(1 - cos**2) * bool(building.envelope.ridge)
    assert carried + at_ridge == approx(width + 2 * 50 * cos)
    assert Faces(building, building.frame).roof_overhang < 80


@pytest.mark.parametrize(("drop", "on_main_roof"), [("0 m", False), ("0.9 m", True)])
def test_a_roof_has_one_only_where_it_ends_on_a_wall(drop, on_main_roof):
    building = shed(lean_tos=[{"side": "right", "span": "3 m", "pitch": "5 deg", "drop": drop}])
    found = {roof.name for roof in building.envelope.roofs for row in building.rows(roof) if row.inward}
    assert found == {"left_roof", "right_lean_to_roof", *["right_roof"] * on_main_roof}


def test_it_carries_a_gutter_and_holds_no_frame():
    building = shed()
    row = building.rows(building.envelope.roofs[0])[0]
    loads = {own.case.kind: own.spread for own in on_row(building, row, row.runs[0]).loads}
    assert loads["services"][0].inward == approx(0.15 * np.cos(np.radians(12)), rel=1e-4)
    assert len(building.restraints(1)["left_rafter"].outer) == len(building.rows(building.envelope.roofs[0])) - 1


def test_its_arm_and_the_bolts_that_hold_it_by_hand():
    result = checked()
    row = result.building.rows(result.building.envelope.roofs[0])[0]
    item = result.items[row.place(row.runs[0])]
    reaction, arm = item.greatest_reaction, 140 - row.from_eaves
    in_web = reaction * arm / (3 * 142**2 / 6) / 300  # of first yield, in a plate of 142 × 3 mm
    assert in_web < result.worst[f"{item.place}.cleat_arm"].utilisation < 2.5 * in_web
    # Four bolts at 300 × 170 mm, whose centre is at least 190 mm along the rafter.
    added = result.worst["left_eaves_rafter_bolts.cleat"].demand
    assert added > reaction / 4 + reaction * (190 - row.from_eaves) / (4 * np.hypot(150, 85))


def test_a_file_without_one_keeps_its_rows_and_is_warned():
    building = build_model(single(purlins={"eaves_purlin": False})).building
    assert building.rows(building.envelope.roofs[0])[0].from_eaves == 100
    frames = [own.verdict for own in checked().frames.values()]
    assert any("nothing carries a gutter" in own for own in cautions(building, frames))
    assert not any("gutter" in own for own in checked().warnings)
