from math import cos, pi, radians, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from models import example
from report_models import model
from shop_models import paired_take_off, single_take_off

from coldframe.joints.fit.polygons import hull
from coldframe.materials import Material
from coldframe.standards.bolts import bolt
from coldframe.takeoff.buildings.tees import clear_of
from coldframe.takeoff.fasteners import bolt_length
from coldframe.takeoff.parts.collisions import Prism, overlap
from coldframe.takeoff.parts.flats import area_of, convex_parts, rectangle
from coldframe.takeoff.parts.plates import Fold, Sheet
from coldframe.takeoff.parts.space import ACROSS, ALONG, IN_PLACE, ORIGIN, UP, placed, vector
from coldframe.takeoff.sizes import length_name
from coldframe.takeoff.take_off import take_off
from coldframe.takeoff.weldments import fillet_leg


@pytest.mark.parametrize(
    ("inches", "name"),
    [(150, "12'-6\""), (0.5, '1/2"'), (23.9375, '23 15/16"'), (47.99, "4'-0\""), (24.25, "2'-0 1/4\""), (0, '0"')],
)
def test_feet_and_inches(inches, name):
    assert length_name(inches * 25.4, "us") == name


def test_a_frames_members_by_hand():
    # 10 m at 10°. Each is cut where the inner edges of its bracket's legs meet, and that bracket is made 262 mm deep.
    own = take_off(model("frame"))
    parts, frame = {part.mark: part for part in own.parts}, model("frame").frame
    at_eaves, at_apex = 131 * tan(radians(40)), 131 * tan(radians(10))
    assert parts["C1"].length == pytest.approx(frame.eaves_height - at_eaves)
    assert parts["R1"].length == pytest.approx(5000 / cos(radians(10)) - at_eaves - at_apex)
    assert (parts["C1"].quantity, parts["B1"].quantity, own.marks_of("left_column")) == (4, 4, ("C1",))
    assert sum(line.quantity for line in own.fasteners if line.name.startswith("M16 ×")) == 3 * 12


def test_a_single_channel_with_holes_off_its_axis_is_handed():
    parts = {part.mark: part for part in single_take_off().parts}
    handed = [part for part in parts.values() if part.name == "Rafter" and part.opposite_hand]
    assert handed and all(parts[part.opposite_hand].opposite_hand == part.mark for part in handed)


@pytest.mark.parametrize(("angle", "radius_and_t"), [(pi / 2, 6.0), (pi / 3, 6.0)])
def test_a_blank_is_as_long_as_its_neutral_line(angle, radius_and_t):
    sheet = Sheet(3.0, Material(300, 400))
    plate, _ = sheet.plate(ORIGIN, (ACROSS, ALONG, UP), rectangle(0, 0, 50, 100), {0: Fold(60, angle)})
    straight = 100 + 60 - 2 * radius_and_t * tan(angle / 2)
    assert plate.width == pytest.approx(straight + angle * (3 + 0.4 * 3))


@given(st.lists(st.floats(20, 100), min_size=5, max_size=12))
def test_the_convex_parts_of_a_star_make_up_its_area(radii):
    angles = np.linspace(0, 2 * pi, len(radii), endpoint=False)
    star = tuple(zip((radii * np.cos(angles)).tolist(), (radii * np.sin(angles)).tolist(), strict=True))
    assert sum(map(area_of, convex_parts(star))) == pytest.approx(area_of(star))


@pytest.mark.parametrize("apart", [-2.0, 0.0, 3.0])
def test_a_cube_turned_onto_its_edge_meets_another_at_half_its_diagonal(apart):
    turned = placed(vector(5 + 5 * 2**0.5 + apart, 0, 0), (ACROSS + ALONG) / 2**0.5, (ALONG - ACROSS) / 2**0.5)
    cubes = (Prism(None, at, rectangle(-5, -5, 5, 5), 10) for at in (IN_PLACE, turned))
    assert overlap(*cubes) == pytest.approx(-apart)


def test_a_bolt_is_long_enough_for_its_grip():
    assert bolt_length(bolt("M16", "8.8"), 12) == 40
    assert bolt_length(bolt("1/2 in", "A325"), 0.4 * 25.4) == pytest.approx(1.5 * 25.4)


def test_screws_are_marked_and_not_punched():
    screws = {"size": "14g", "shear_strength": "11 kN", "rows": 3, "columns": 3, "length": "400 mm", "depth": "200 mm"}
    own = take_off(example("joint", {"joint.bolts": screws}))
    assert own.problems == []
    assert all(part.holes and not part.drilled and "do not punch" in part.notes[0] for part in own.parts)


def test_a_paired_post_is_bolted_together_as_its_check_presumes():
    posts = [part for part in paired_take_off().parts if part.name == "End-wall post"]
    gaps = [np.diff(sorted(hole.point[0] for hole in part.holes)).max() / part.length for part in posts]
    assert posts and max(gaps) < 1 / 6 + 0.05


def test_a_posts_head_is_bolted_through_slots():
    heads = [own for own in single_take_off().assembly.fasteners if own.where.use == "heads of posts"]
    assert heads and all(max(ply.slot for ply in own.plies) == 2.5 * own.bolt.diameter for own in heads)


def test_no_two_marks_differ_by_the_thickness_of_a_lapped_web():
    rafters = [part for part in single_take_off().parts if part.name == "Rafter"]
    assert len(rafters) == 2


def test_a_tees_fillets_are_as_strong_as_its_fin():
    tee = next(own.each[0] for own in single_take_off().weldments if own.name == "Tee")
    # 10 mm of 300 MPa steel, by the directional method: each throat takes half of the pull, at 45°.
    throat = fillet_leg(tee, "si") / 2**0.5
    across = 10 * 300 / 2 / throat / 2**0.5
    assert 0.85 < (across**2 + 3 * across**2) ** 0.5 / (430 / (0.9 * 1.25)) <= 1


def test_the_parts_of_a_plate_are_convex_where_several_corners_lie_in_line():
    """It has two ears on one straight edge."""
    body = (-898, 175), (-898, -156), (-295, -156), (-295, 193), (-285, 193), (-285, 185), (-73, 185), (-73, 327)
    ears = (-495, 327), (-495, 175), (-622, 175), (-622, 199), (-614, 199), (-614, 323), (-650, 323), (-694, 199)
    outline = *body, *ears, (-694, 175)
    assert sum(area_of(hull(own)) for own in convex_parts(outline)) == pytest.approx(area_of(outline))


@pytest.mark.parametrize(("gap", "unfolds"), [(60, True), (40, False)])
def test_a_fold_needs_room_on_the_blank(gap, unfolds):
    """A U whose inner edge is folded up by 50 mm, which takes 45 mm of the gap."""
    outline = [(0, 0), (200, 0), (200, 100), (100 + gap, 100), (100 + gap, 30), (94, 30), (94, 40), (100, 40)]
    outline += [(100, 100), (0, 100)]
    plate, _ = Sheet(3.0, Material(300, 400)).plate(ORIGIN, (ACROSS, ALONG, UP), outline, {7: Fold(50)})
    assert plate.unfolds == unfolds


@pytest.mark.parametrize("prefer", [-1, 1])
def test_a_tees_fin_stands_between_its_bolts(prefer):
    assert clear_of([((0.0, 0.0), 14.0), ((-75.0, 0.0), 14.0)], (1.0, 0.0), 8.0, prefer) == -20
