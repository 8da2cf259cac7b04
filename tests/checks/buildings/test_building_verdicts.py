"""`check` on a building."""

from dataclasses import replace

import numpy as np
import pytest
from building_models import AISI, ASNZS, DOOR, EUROCODE, RIGID, SIZES, sized, written
from pytest import approx

import coldframe
from coldframe.buildings.distinct_frames import frame_groups
from coldframe.buildings.lengthwise import lengthwise
from coldframe.checks.buildings.building_frames import check_frames
from coldframe.checks.buildings.reactions import reactions_by_load
from coldframe.checks.frames.frame import check_frame
from coldframe.files.models.model_file import build_model

LEAN_TO = {
    "side": "left",
    "span": "3 m",
    "pitch": "5 deg",
    "drop": "0.6 m",
    "rafter": "2 x C20019",
    "column": "2 x C20019",
}
SHORT = {"length": "10 m", "bays": 2}


def test_a_file_with_frames_alone_has_them_checked_and_asks_for_design(cli, tmp_path):
    path = written(tmp_path, sized(building={"openings": [DOOR]}))
    run, text = cli("check", path, "--json"), cli("check", path).out
    parts, checks = run.json["parts"], run.json["checks"]
    assert run.status == 3 and "coldframe design" in " ".join(text.split())
    assert parts["frames"] == {"status": "pass", "utilisation": run.json["utilisation"], "mass": run.json["mass"]}
    assert list(parts) == ["frames", "purlins", "girts", "end_walls", "bracing", "bases", "footings"]
    assert parts["purlins"] == {"status": "unverified", "utilisation": None, "mass": 0}
    places = {check["id"].partition(".")[0] for check in checks if check["part"] == "frames"}
    assert places == {f"frame_{number}" for number in range(1, 6)}
    imposed = run.json["frames"]["frame_2"]["reactions"]["roof_imposed"]
    assert [imposed[side]["vertical"] for side in ("left", "right")] == approx([0.25 * 5 * 5e3] * 2)
    steel = 2 * 8.2 * (2 * 4 + 10 / np.cos(np.radians(12)))  # a C25024 is 8.2 kg/m
    assert run.json["mass"] == approx(5 * steel, rel=0.02)


def test_a_frame_agrees_with_the_same_loads_typed_by_hand():
    """The middle frame under wind from the left: q = 1.006 kPa, times 0.8 and each coefficient, on 5 m."""
    coefficients = {"left_column": 0.7, "left_rafter": -0.7825, "right_rafter": -0.4775, "right_column": -0.3}
    wind = [{"on": name, "inward": f"{1.00614 * 0.8 * value} kPa"} for name, value in coefficients.items()]
    lone = sized(frame={"spacing": "5 m"})
    del lone["building"], lone["site"]
    lone["loads"] = {
        "roof": {"kind": "dead", "self_weight": True, "pressures": [{"on": "rafters", "down": "0.1 kPa"}]},
        "wind": {"kind": "wind", "pressures": wind},
    }
    typed = coldframe.check(build_model(lone)).combinations["0.9G + W(wind)"]
    made = (
        coldframe.check(build_model(sized()))
        .frames["frame_3"]
        .in_full()
        .combinations["0.9G + W(wind_left_1 + inside_max)"]
    )
    assert made.load_factor == approx(typed.load_factor, rel=1e-3)
    assert vars(made.reactions["left"]) == approx(vars(typed.reactions["left"]), rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("standard", [ASNZS, AISI, EUROCODE])
def test_the_frames_reactions_and_the_bracing_balance_every_load(standard):
    model = build_model(sized(standard, {"lean_tos": [LEAN_TO]}, building={"length": "40 m", "bays": 5}))
    building = model.building
    frames = [reactions_by_load(building.frame, frame, model.standard) for frame in building.frames]
    for name, loading in building.loadings.items():
        across, up = np.sum(
            [(own.horizontal, own.vertical) for frame in frames for own in frame[name].values()], axis=0
        )
        weight = 9.81 * building.frame.mass * len(frames) * (name == "roof_weight")
        assert (-across, weight - up, lengthwise(loading).total) == approx(loading.force, abs=0.1 + 1e-3 * weight)


def test_a_typed_load_acts_on_each_frames_own_width():
    tank = {"kind": "dead", "pressures": [{"on": "rafters", "down": "2.5 kPa"}]}
    result = coldframe.check(build_model(sized(building=SHORT, loads={"tank": tank})))
    end, middle = (result.frames[name].verdict.governing.utilisation for name in ("frame_1", "frame_2"))
    assert result.status == "fail" and result.governing.id.startswith("frame_2.") and middle > 1.9 * end


def test_a_building_with_no_wind_is_unverified_until_some_is_typed():
    calm = sized(building=SHORT, site={"wind": None})
    assert "no wind" in next(iter(coldframe.check(build_model(calm)).doubts))
    sides = {"left": "left_column", "right": "right_column"}
    calm["loads"] = {
        side: {"kind": "wind", "pressures": [{"on": on, "inward": "0.5 kPa"}, {"on": "rafters", "inward": "-0.7 kPa"}]}
        for side, on in sides.items()
    }
    assert coldframe.check(build_model(calm)).parts["frames"].status == "pass"


def test_any_size_that_is_left_out_asks_for_design():
    for document, key in (
        (sized(joints={"eaves": RIGID["eaves"]}), "joints.apex"),
        (sized(frame={"knee_brace": {"drop": "1 m", "reach": "1 m"}}), "frame.knee_brace.section"),
        (sized(frame=SIZES | {"rafter": None}), "frame.rafter"),
    ):
        with pytest.raises(coldframe.InputError, match="run `coldframe design`") as error:
            coldframe.check(build_model(document))
        assert error.value.key == key


def bracket(length):
    bolts = {"size": "M16", "grade": "8.8", "rows": 3, "columns": 3, "length": f"{length} mm", "depth": "180 mm"}
    plate = {"length": f"{length + 80} mm", "depth": "250 mm", "thickness": "3 mm", "material": "plate"}
    return {"type": "bracket", "count": 2, "restraint": "partial", "bolts": bolts, **plate}


@pytest.mark.parametrize(
    ("standard", "frame", "more"),
    [
        (ASNZS, {"lean_tos": [LEAN_TO], "base": "fixed"}, {"analysis": {"bolt_slip": True}}),
        (
            AISI,
            {"knee_brace": {"section": "2 x C15019", "drop": "1 m", "reach": "1 m"}},
            {"analysis": {"method": "ASD"}},
        ),
        (EUROCODE, {"roof": "mono-pitch", "pitch": "3 deg"}, {"joints": {"eaves": bracket(420)}}),
        (
            ASNZS,
            {"column": "2 x C10010", "rafter": "2 x C10010"},
            {"joints": RIGID, "snow": {"ground": "0.8 kPa"}, "site": {"wind": None}},
        ),
    ],
)
def test_the_quick_analysis_of_many_combinations_agrees_with_the_full_one(standard, frame, more):
    tables = {
        "joints": {"eaves": bracket(420), "apex": bracket(280)},
        "materials": {"plate": {"fy": "450 MPa", "fu": "480 MPa"}},
    }
    limits = {"deflection_limits": {"apex": "span/240", "eaves": "spacing/200"}}
    model = build_model(sized(standard, frame | limits, building=SHORT, **tables | more))
    group = frame_groups(model.building)[1]
    quick = check_frames(
        model, replace(group, combinations=group.combinations[:: 1 + len(group.combinations) // 150])
    ).verdict
    full = check_frame(quick.model, in_full=False)
    assert len(quick.checks) < len(full.checks)
    assert quick.status == full.status and quick.worst.keys() == full.worst.keys()
    found, wanted = ({id: check.utilisation or 0 for id, check in own.worst.items()} for own in (quick, full))
    assert found == approx(wanted, rel=1e-3)
    assert {id for ids in quick.doubts.values() for id in ids} == {id for ids in full.doubts.values() for id in ids}

    # Only a few rows of the members' arrays are kept. They must be the right ones.
    along = [check for check in quick.worst.values() if check.distance is not None]
    assert along and [own.comparison.utilisation for own in along] == approx([own.utilisation for own in along])
    kept, every = (own.worst["left_column.bending"].found for own in (quick, full))
    assert len(kept.utilisation) < len(every.utilisation)
    greatest = [own.comparison.demand.value[..., own.part].max() for own in (kept, every)]
    assert greatest[0] == approx(greatest[1], rel=1e-3)


@pytest.mark.parametrize("standard", [ASNZS, AISI, EUROCODE])
def test_a_sites_own_loads_draw_no_warning(standard):
    lean_to, door = LEAN_TO | {"drop": "1 m"}, {"wall": "front", "width": "3 m", "height": "3 m", "state": "shut"}
    changes = {"building": {"length": "5 m", "bays": 1, "openings": [door]}, "snow": {"ground": "1 kPa"}}
    result = coldframe.check(build_model(sized(standard, {"lean_tos": [lean_to]}, **changes)))
    assert [text for text in (*result.warnings, *result.doubts) if "load" in text and "'" in text] == []
