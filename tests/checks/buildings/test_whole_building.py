"""`check` on a complete building."""

from copy import deepcopy
from itertools import pairwise

import numpy as np
import pytest
from building_models import AISI, ASNZS, DOOR, EUROCODE, any_brief, completed, small_shed, written
from pytest import approx

import coldframe
from coldframe.buildings.building import Building
from coldframe.checks.buildings import lines
from coldframe.checks.buildings.parts import TABLES, check_part
from coldframe.checks.buildings.reactions import applied_loads, building_reactions, support_places
from coldframe.files.models.model_file import build_model

PARTS = ["frames", "purlins", "girts", "end_walls", "bracing", "bases", "footings"]


def check(document):
    return coldframe.check(build_model(document))


def part(table, document):
    model = build_model(document)
    return check_part(table, model.building, model.standard)


@pytest.fixture(scope="module")
def shed():
    return check(small_shed())


def test_every_part_passes_and_little_is_left_unchecked(cli, tmp_path):
    run = cli("check", written(tmp_path, small_shed()), "--json")
    parts = run.json["parts"]
    assert run.status == 0 and list(parts) == PARTS
    assert all(own["status"] == "pass" and 0.1 < own["utilisation"] < 1 for own in parts.values())
    assert run.json["mass"] == approx(sum(own["mass"] for own in parts.values()))
    assert {check["part"] for check in run.json["checks"]} == set(PARTS)
    unchecked = " ".join(run.json["not_checked"]).lower()
    assert all(word in unchecked for word in ("sheeting", "earthquake", "fire", "durability"))
    assert not any(word in unchecked for word in ("purlin", "crippling", "deflection", "foundation", "fly brace"))


def test_the_terminal_gives_each_part_and_what_fails(cli, tmp_path):
    path = written(tmp_path, small_shed(purlins={"section": "Z10010"}))
    run = cli("check", path)
    assert run.status == 1 and "End walls" in run.out and "roof purlin" in " ".join(run.out.split())
    assert "Reactions on the building" in cli("check", path, "--all").out


def test_every_piece_has_its_checks(shed):
    for piece in (*shed.layout.pieces, *shed.layout.footings):
        assert shed.utilisation_of(piece) > 0, piece.name
    names = {check.id.rpartition(".")[2] for check in shed.checks}
    assert {"load_crippling", "cleat", "lap_bearing", "head_bearing", "strut_compression", "anchor_cone"} <= names
    deflecting = {
        check.id.split(".")[-2].split("_")[-2]
        for check in shed.checks
        if check.id.endswith("deflection") and "frame_" not in check.id
    }
    assert {"purlin", "girt", "post", "jamb", "header"} <= deflecting


WEAK = {
    "purlins": ("purlins", {"section": "Z10010"}),
    "girts": ("girts", {"section": "Z10010", "lap": None, "spacing": "2.7 m"}),
    "end_girts": ("girts", {"section": "C10010", "spacing": "2.4 m"}),
    "posts": ("end_walls", {"section": "C10010"}),
    "doors": ("end_walls", {"header": "C10010"}),
    "bracing": ("bracing", {"strap": {"width": "40 mm", "thickness": "0.5 mm", "material": "strap"}}),
}


@pytest.mark.parametrize("table", TABLES)
def test_each_part_can_fail_and_be_asked_about_alone(table):
    name, weak = WEAK[table]
    document = small_shed(**{table: weak})
    assert check(document).parts[name].status == "fail"
    unframed = deepcopy(document)
    del unframed["frame"]["column"]
    assert not part(table, unframed).passes and part(table, unframed).failing
    assert part(table, small_shed(frame={"column": None})).passes


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"purlins": {"section": None}}, "purlins.section"),
        ({"girts": {"bridging": 1}}, "girts.bridging_section"),
        ({"doors": {"jamb": None}}, "doors.jamb"),
        ({"bracing": {"strut": {"section": "C15015"}}}, "bracing.strut"),
        ({"footings": {"base": {"type": "pier"}}}, "footings.base"),
        ({"joints": {"post_base": None}}, "joints.post_base"),
        ({"joints": {"eaves": {"type": "bracket", "count": 2}}}, "joints.eaves"),
        ({}, "frame.fly_brace"),
    ],
)
def test_a_size_that_is_left_out_asks_for_design(changes, key):
    document = small_shed(**changes)
    if not changes:
        del document["frame"]["fly_brace"]
    with pytest.raises(coldframe.InputError, match="run `coldframe design`") as error:
        check(document)
    assert error.value.key == key


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"bracing": {"left_bays": [2]}}, "bracing.left_bays"),
        ({"bracing": {"roof_bays": [1]}}, "bracing.roof_bays"),
        ({"bracing": {"right_bays": [4]}}, "bracing.right_bays"),
        ({"purlins": {"section": "2 x C20019"}}, "purlins.section"),
        ({"purlins": {"spacing": "1.2 mm"}}, "purlins.spacing"),
        ({"purlins": {"fly_braces": [0]}}, "purlins.fly_braces"),
        ({"purlins": {"cleat": {"thickness": "5 mm", "materal": "plate"}}}, "purlins.cleat.materal"),
        ({"end_girts": {"lap": "600 mm"}}, "end_girts.lap"),
        ({"doors": {"jamb": "Z20019"}}, "doors.jamb"),
    ],
)
def test_bad_keys_are_named(changes, key):
    with pytest.raises(coldframe.InputError) as error:
        build_model(small_shed(**changes))
    assert error.value.key == key


def odd_shed(seed):
    document = any_brief(seed)
    gable = {"wall": "back", "width": f"{(0.9, 3)[seed % 2]} m", "height": "2.1 m", "sill": f"{seed % 3 / 5} m"}
    document["building"]["openings"] = [*document["building"]["openings"], gable]
    return completed(document, bracing={"left_bays": []} if seed % 4 == 3 else {})


@pytest.mark.parametrize("seed", range(8))
def test_the_reactions_balance_every_load_in_all_three_directions(seed):
    document = odd_shed(seed) | {"loads": {"tank": {"kind": "dead", "pressures": [{"on": "rafters", "down": "1 kPa"}]}}}
    model = build_model(document)
    building, places = model.building, support_places(model.building)
    reactions, applied = building_reactions(building, model.standard), applied_loads(building)
    longer = 1 + 2 * building.rim.gables / building.bays.length
    assert applied["tank"][1] == approx(-1e-3 * longer * sum(roof.area() for roof in building.envelope.roofs))
    assert any(abs(force[2]) > 5e3 for force in applied.values())
    for name, forces in reactions.items():
        assert forces.keys() == places.keys()
        total = np.sum([(own.x, own.y, own.z) for own in forces.values()], axis=0)
        assert -total == approx(applied[name], abs=0.5), name


@pytest.mark.parametrize("unbraced", [[], ["left"], ["right"]])
def test_the_reactions_balance_the_overturning_and_the_twist_of_a_wind_on_the_gable(unbraced, monkeypatch):
    monkeypatch.setattr(Building, "rim", None)  # whose moments are tested by themselves
    lean_to = {"side": "right", "span": "3 m", "pitch": "6 deg", "drop": "0.7 m"}
    document = small_shed(EUROCODE, {"lean_tos": [lean_to]}, bracing={f"{side}_bays": [] for side in unbraced})
    model = build_model(document)
    building, places = model.building, support_places(model.building)
    loading = (
        building.loadings["wind_front"] if "wind_front" in building.loadings else building.loadings["wind_front_1"]
    )
    forces = building_reactions(building, model.standard)[loading.case.name]
    held = sum(np.cross((places[name][0], 0, places[name][1]), (own.x, own.y, own.z)) for name, own in forces.items())
    applied = sum(np.cross(centroid(patch.surface.corners(patch.region)), patch.force) for patch in loading.patches)
    assert -held == approx(applied, abs=0.01 * abs(loading.force[2]) * building.envelope.width)


def centroid(corners):
    first, *others = np.array(corners)
    triangles = list(pairwise(others))
    areas = [np.linalg.norm(np.cross(a - first, b - first)) for a, b in triangles]
    return np.average([(first + a + b) / 3 for a, b in triangles], axis=0, weights=areas)


@pytest.mark.parametrize("standard", [ASNZS, AISI, EUROCODE])
def test_no_line_that_goes_unchecked_is_worse_than_the_one_that_stands_for_it(standard, monkeypatch):
    document = small_shed(standard, {"lean_tos": [{"side": "right", "span": "3 m", "pitch": "6 deg", "drop": "0.9 m"}]})

    def by_place():
        items = (item for table in ("purlins", "girts", "end_girts") for item in part(table, document))
        return {
            place: max(own.utilisation for own in item.checks) for item in items for place in (item.place, *item.alike)
        }

    quick = by_place()
    monkeypatch.setattr(lines, "_stands_for", lambda *_: False)
    each = by_place()
    assert len(set(quick.values())) < len(set(each.values()))
    assert all(each[place] <= quick[place] * 1.002 for place in each)


def test_doors_in_every_bay_leave_the_other_wall_and_then_no_path():
    def doors(*walls):
        openings = [
            DOOR | {"wall": wall, "bay": bay, "height": "2.4 m", "state": "shut"} for wall in walls for bay in (1, 2, 3)
        ]
        return small_shed(building={"openings": openings})

    one = build_model(doors("left")).building
    assert (one.braced_bays.left, one.braced_bays.right, one.braced_bays.roof) == ((), (0, 2), (0, 1, 2))
    assert part("bracing", doors("left")).passes
    (none,) = part("bracing", doors("left", "right")).checks
    assert none.status == "fail" and "no path to the ground" in none.reason


@pytest.mark.parametrize(
    ("frame", "opening", "words"),
    [
        ({}, DOOR | {"height": "3.28 m"}, "eaves strut"),
        ({}, DOOR | {"height": "2 m", "offset": "0.5 m"}, "left jamb"),
        ({}, {"wall": "front", "width": "7 m", "height": "3.3 m"}, "left rafter"),
        (
            {"lean_tos": [{"side": "left", "span": "3 m", "pitch": "3 deg"}]},
            {"wall": "front", "width": "3 m", "height": "2 m", "offset": "1.5 m"},
            "left column",
        ),
    ],
)
def test_steel_in_a_doorway_fails(frame, opening, words):
    above = [DOOR | {"width": "1 m", "height": "0.5 m", "sill": "2.3 m", "offset": "1.5 m"}] * ("jamb" in words)
    result = check(small_shed(frame=frame, building={"openings": [opening, *above]}))
    assert result.worst["opening_1.fit"].status == "fail" and words in result.worst["opening_1.fit"].reason


def test_a_load_that_bears_on_a_frames_flange_is_checked_for_crippling():
    hoist = {"hoist": {"kind": "live", "points": [{"x": "3 m", "down": "10 kN"}]}}
    result = check(small_shed(purlins={"bearing": "150 mm"}, loads=hoist))
    assert result.worst["left_rafter_under_loads.crippling"].demand == approx(1.5 * 10e3 * np.cos(np.radians(12)))
    ultimate = [own.states["ultimate"] for place, own in result.lines.items() if "purlin" in place]
    assert result.worst["left_rafter_under_rows.crippling"].demand == approx(
        max(own.forces.reactions.max() for own in ultimate)
    )
    assert "left_rafter_under_rows.bending_crippling" in result.worst


def test_deflection_limits_are_cited_unless_the_file_gives_its_own(shed):
    sway, post = shed.worst["frame_2.left_eaves.deflection"], shed.worst["front_post_1.deflection"]
    assert (sway.capacity, post.capacity) == approx((33, 3300 / 120)) and "MBMA" in sway.source
    own = check(
        small_shed(frame={"deflection_limits": {"eaves": "height/150"}}, posts={"deflection_limit": "span/300"})
    )
    assert [own.worst[each.id].capacity for each in (sway, post)] == approx([22, 11])
    assert own.worst["frame_2.apex.deflection"].capacity == approx(8000 / 180)


def test_a_building_turned_about_has_the_same_utilisations():
    def turned(lean_to, wall, bay, gable):
        doors = [
            DOOR | {"wall": wall, "bay": bay, "height": "2.2 m"},
            {"wall": gable, "width": "3 m", "height": "2.6 m"},
        ]
        frame = {
            "eaves_height": "4 m",
            "lean_tos": [{"side": lean_to, "span": "3 m", "pitch": "6 deg", "drop": "0.9 m"}],
        }
        parts = check(small_shed(frame=frame, building={"openings": doors})).parts
        return {name: part.utilisation for name, part in parts.items()}

    assert turned("right", "left", 1, "front") == approx(turned("left", "right", 3, "back"), rel=2e-3)
