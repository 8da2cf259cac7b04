"""The forces in each part of a building, against hand calculations."""

from math import cos, hypot, radians, tan

import numpy as np
import pytest
from building_models import EUROCODE, brief, completed, small_shed
from pytest import approx

import coldframe
from coldframe.buildings.distinct_frames import frame_groups
from coldframe.checks.buildings.building_frames import frame_model
from coldframe.checks.buildings.parts import check_part
from coldframe.checks.buildings.uprights import inner_flange_lengths, standing
from coldframe.checks.fixings.actions import SupportActions
from coldframe.checks.frames.limit_states import limit_states
from coldframe.files.models.model_file import build_model
from coldframe.joints.cleats.angle import AngleCleat, Plate
from coldframe.joints.cleats.tee import TeeCleat

Q = 1e-3  # the peak velocity pressure of the box, in MPa
# Its cladding stands outside the axes by half of a 410 mm frame, a gap and a 203 mm zed. The gables have 254 mm posts.
OUT, PAST_ENDS = 205 + 10 + 203, 150 + 254
CLAD_WIDTH, HELD_BY_ROOF = 8000 + 2 * OUT, 4000 / 2 + OUT


@pytest.fixture(scope="module")
def box():
    """8 m by 8 m by 4 m high, all but flat, with posts at 4 m and two bays. h / d = 0.5, so D is 0.733 and E −0.367."""
    shape = {"span": "8 m", "pitch": "0.01 deg", "roof": "mono-pitch"}
    document = brief(
        EUROCODE, shape, {"length": "8 m", "bays": 2}, wind={"speed": None, "terrain": None, "pressure": "1 kPa"}
    )
    bracing = {"left_bays": [1], "right_bays": [1]}
    return coldframe.check(build_model(completed(document, posts={"spacing": "4.1 m"}, bracing=bracing)))


def on_gable(building, name, side):
    (patch,) = (own for own in building.loadings[name].patches if own.surface.name == f"{side}_wall")
    return abs(patch.pressure.value)


def test_half_of_the_wind_on_the_gables_reaches_the_wall_bracing_and_lifts_its_base(box):
    name = next(name for name in box.building.loadings if name.startswith("wind_front"))
    front, back = (on_gable(box.building, name, side) for side in ("front", "back"))
    assert front / back == approx(2, rel=1e-3) and 0.85 * 0.733 * Q * 0.999 <= front <= 0.734 * Q
    shear = (front + back) * CLAD_WIDTH * HELD_BY_ROOF / 2
    reactions = box.reactions[name]
    assert reactions["frame_1.left"].z == approx(-shear, rel=2e-3) and reactions["frame_2.left"].z == 0
    assert reactions["front_post_2"].z == approx(-front * 4000 * 4000 / 2, rel=2e-3)
    pulls = [
        sum(own.down for own in frame.loads[name].points if own.on == "left_column") for frame in box.building.frames
    ]
    assert pulls == approx([-shear, shear, 0], abs=0.002 * shear)  # the panel is square

    diagonal = box.worst["left_bracing_1.strap_yield"]
    assert 1.5 * shear * 2**0.5 * 0.999 <= diagonal.demand <= (1.5 * shear + 200e3 / 200 / 2) * 2**0.5


def test_a_roof_truss_carries_its_middle_post_to_both_eaves(box):
    name = next(name for name in box.building.loadings if name.startswith("wind_front"))
    row, forces = list(box.building.loadings).index(name), box.building.on_bracing
    head, back = (on_gable(box.building, name, side) * 4000 * HELD_BY_ROOF for side in ("front", "back"))
    assert forces.trusses[0].shears[row] == approx([head / 2, -head / 2], rel=2e-3)
    assert forces.trusses[0].struts[row] == approx([head], rel=2e-3)
    # The first eaves strut takes the front's share to the diagonal, and the second is pulled by the back corner post.
    corner = (2000 + OUT) / 4000
    assert forces.eaves_struts("left")[row] == approx([head / 2 + corner * head, -corner * back], rel=2e-3)


def test_the_bases_and_the_footings_have_the_bracings_pull(box):
    model = box.model
    lone = frame_model(model, frame_groups(model.building)[0])
    state = limit_states(lone, lone.frame, governing_only=True)[0]
    support, actions = lone.frame.graph.supports[0], SupportActions(state)
    name = next(name for name in box.building.loadings if name.startswith("wind_front"))
    front, back = (on_gable(box.building, name, side) * CLAD_WIDTH * HELD_BY_ROOF / 2 for side in ("front", "back"))
    assert np.abs(actions.on_base(support, state.response).lengthwise).max() == approx(1.5 * (front + back), rel=3e-3)
    # The corner post stands on the same footing, and its strip is a quarter of the gable.
    foot = on_gable(box.building, name, "front") * (2000 + OUT) * 2000
    assert np.abs(actions.on_footing(support).ultimate.lengthwise).max() > 1.5 * (front + back + foot)


def test_a_post_is_a_simple_span_under_the_local_pressure(box):
    wall, item = box.building.envelope.wall("front"), box.items["front_post_2"]
    w = max(abs(own.value) for own in item.pressures) * 4000
    assert wall.height_at(4000) == approx(4000, rel=1e-3) and 1.0 * Q * 4000 <= w <= 1.5 * Q * 4000
    assert box.worst[f"{item.place}.bending"].found.comparison.demand.value.max() == approx(
        1.5 * w * 4000**2 / 8, rel=2e-3
    )
    section, deflection = box.building.posts.section, box.worst[f"{item.place}.deflection"]
    gross = 5 * w * 4000**4 / (384 * section.material.E * section.properties.ixx)
    assert deflection.comparison.demand.input_values()["delta_g"] == approx(gross, rel=3e-3)


@pytest.mark.parametrize(("bays", "shares"), [(2, [3 / 8, 10 / 8, 3 / 8]), (3, [0.4, 1.1, 1.1, 0.4])])
def test_frames_take_the_reactions_of_continuous_purlins(bays, shares):
    shed = small_shed(
        building={"length": f"{4 * bays} m", "bays": bays}, purlins={"lap": None, "continuity": "continuous"}
    )
    frames = build_model(shed).building.frames
    loads = [next(own.down for own in frame.loads["roof_weight"].lines if own.on == "left_rafter") for frame in frames]
    past = [PAST_ENDS, *[0] * (bays - 1), PAST_ENDS]
    assert loads == approx(0.1e-3 * (4000 * np.array(shares) + past), rel=2e-3)


def test_the_frames_carry_the_weight_of_the_parts_as_sized():
    light, heavy = (build_model(small_shed(purlins={"section": name})).building for name in ("Z15012", "Z25024"))
    more = (8.2 - 2.9) * 10 * (12 + 2 * 0.9) * 9.81  # from the makers' kg/m, for ten rows with two laps each
    assert light.loadings["purlin_weight"].force[1] - heavy.loadings["purlin_weight"].force[1] == approx(more, rel=0.06)


def test_a_frame_is_held_only_by_the_rows_that_run_on_to_another():
    doors = [{"wall": "left", "bay": 1, "width": "3 m", "height": "2.4 m"}]
    lean_to = [{"side": "right", "span": "3 m", "pitch": "5 deg"}]
    building = build_model(small_shed(frame={"lean_tos": lean_to}, building={"openings": doors})).building
    first, second = building.restraints(0), building.restraints(1)
    # The second girt stands 210 mm under the header, and the first is as far from the eaves as its fly braces need.
    assert second["left_column"].outer == approx((0, 1110, 2050, 3000)) and first["left_column"].outer == (0,)
    slope = 3300 / 4000
    assert second["left_column"].inner == approx((200 * slope + 0.22 * 300 * hypot(1, slope), 1110))
    assert second["right_column"].outer == ()
    rafter, rows = 4000 / cos(radians(12)), building.rows(building.envelope.roofs[0])
    assert second["left_rafter"].outer == approx((0, *(own.from_eaves for own in rows[1:4]), rafter))
    assert second["left_rafter"].inner == tuple(own.from_eaves for own in rows[::2])


def test_a_purlin_takes_its_strip_of_snow():
    site = {"wind": None, "snow": {"ground": "2 kPa"}}
    model = build_model(small_shed(EUROCODE, purlins={"lap": None, "fly_braces": None}, site=site))
    item = next(iter(check_part("purlins", model.building, model.standard)))
    section, slope = model.building.purlins.section, cos(radians(12))
    strip = (4000 / slope - 250) / 4
    w = (1.35 * (0.1e-3 * strip + 9.81 * section.mass) + 1.5 * 0.8 * 2e-3 * strip * slope) * slope
    checks = {check.id.partition(".")[2]: check for check in item.checks}
    assert checks["bending"].demand == approx(w * 4000**2 / 8, rel=2e-3)
    # Both spans rest on the cleat. Its tail has two bolts 100 mm apart, whose centre is 100 mm under the purlin.
    R, lever = w * 4000, section.depth + 100
    H = R * tan(radians(12))
    assert checks["cleat_tail_bolts"].demand == approx(hypot(R / 2, H / 2 + H * lever / 100), rel=0.02)


def test_a_header_takes_the_heads_of_its_jambs():
    pressure = {"wind": {"kind": "wind", "pressures": [{"on": "left_column", "inward": "1 kPa"}]}}
    door = {"wall": "left", "bay": 2, "width": "2 m", "height": "2.4 m"}
    changes = {"site": {"wind": None}, "loads": pressure, "girts": {"fly_braces": None}}
    model = build_model(small_shed(building={"openings": [door]}, **changes))
    checks = {check.id: check for check in check_part("doors", model.building, model.standard).checks}
    w = 1e-3 * 1500  # half of the door, and half of the metre beside it
    assert checks["left_jamb_1.bending"].demand == approx(w * 2400**2 / 8, rel=1e-3)
    (header,) = model.building.walls.headers
    own = 1e-3 * (header.band[1] - header.band[0]) * 4000**2 / 8
    assert header.band[0] < 2400 < (2400 + 3150) / 2 <= header.band[1]
    assert checks["left_header_1.bending"].demand == approx(w * 1200 * 1000 + own, rel=2e-3)


def test_the_cleats_by_hand(box):
    standard, steel, bolt = box.model.standard, box.building.purlins.cleat.material, box.building.purlins.bolt
    section, force = box.building.posts.section, np.array([[10e3]])
    tee = dict(TeeCleat(Plate(10, steel), bolt).checks(standard, force, 0 * force, None, 20))["cleat_foot"]
    assert (tee.demand.value, tee.capacity.value) == approx((5e3 * 24, 96 * 10**2 / 4 * 300))
    angle = dict(AngleCleat(Plate(5, steel), bolt, 2, 200).checks(standard, force, section, None))
    assert angle["cleat_face_bolts"].demand.value == approx(hypot(5e3, 10e3 * 29 / 100))


def test_shallow_girts_hold_a_deep_post_less_well_under_suction():
    def length(girt):
        building = build_model(small_shed(end_girts={"section": girt})).building
        post = next(own for own in standing(building, building.walls.posts) if own.upright.name == "back_post_3")
        return inner_flange_lengths(post, building.posts.section)[12]

    # A C25024 is 254 deep, with I_y = 0.72e6. The cleat of a 102 mm girt holds 100.5 of that, and is 53 wide.
    spring = 3 * 200e3 * 2.4**3 / 10.92 * (53 + 2 * 153.5) / 153.5**3
    assert length("C10019") == approx(np.pi * (200e3 * 0.36e6 * 1300 / (4 * spring)) ** 0.25, rel=0.01)
    assert length("C25019") == approx(1300)
