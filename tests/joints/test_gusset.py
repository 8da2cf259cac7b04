import tomllib
from math import cos, radians, sin

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.path import Path
from models import example

from coldframe import InputError, check
from coldframe.files.models.starters import starter
from coldframe.standards.protocol import Actions

LONE = tomllib.loads(starter("gusset"))["joint"]
E = 210e3


def asides(changes=None):
    return check(example("gusset", changes)).to_dict()["asides"]


def frame(changes=None):
    table = {key: value for key, value in LONE.items() if key not in ("section", "pitch", "span")}
    table |= {"material": "G450", "depth": "240 mm"}
    table["bolts"] = table["column_bolts"] = table["bolts"] | {"depth": "180 mm"}
    return example("frame", {"joints.eaves": table, "analysis.sway_imperfection": False, **(changes or {})})


def test_a_pair_of_bolts_is_the_row_of_table_6_11():
    """Two bolts at ±r act as a row of two at a lever r, with the table's own 16 and 24."""
    bolts = {
        "size": "M16",
        "grade": "8.8",
        "rows": 1,
        "columns": 2,
        "length": "300 mm",
        "depth": "0 mm",
        "end_distance": "50 mm",
    }
    k_11, k_12_web = 16 * 16**2 * 800 / (E * 16), 24 * 1.25 * (1.5 * 2 / 16) * 16 * 420 / E
    k_12_plate = 24 * 1.25 * (1.5 * 12 / 16) * 16 * 490 / E
    expected = E * 150**2 / (1 / (2 * k_11) + 1 / (2 * k_12_web) + 1 / k_12_plate)
    assert asides({"joint.bolts": bolts})["gusset_stiffness"]["rafter_bolt_group"] == pytest.approx(expected)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("key", "member"), [("bolts", "rafter"), ("column_bolts", "column")])
def test_one_row_of_bolts_has_a_resistance_that_is_unverified(key, member):
    def beside_the_bolts(rows, depth):
        bolts = LONE[key] | {"rows": rows, "columns": 2, "depth": depth}
        result = check(example("gusset", {f"joint.{key}": bolts, "actions.moment": "-1 kN*m"})).to_dict()
        assert result["moment_resistance"] > 0
        return next(own for own in result["checks"] if own["id"] == f"eaves_{member}.member")

    one, two = beside_the_bolts(1, "0 mm"), beside_the_bolts(2, "60 mm")
    assert one["status"] == "unverified" and two["utilisation"] < one["utilisation"] < 1


def test_the_plate_turns_as_two_cantilevers():
    found, EI = asides()["gusset_stiffness"], E * 12 * 190**3 / 12
    centre = 100 + 10 + 40 + 150
    L_a, L_b, M_1, V = centre - 95, (360 - 190) / 2, 15e6, 10e3
    M = M_1 + V * centre
    rotation = M_1 * L_a / EI + V * L_a**2 / (2 * EI) + (M / 360) * L_b**2 / (2 * EI)
    assert found["gusset_plate_with_shear"] == pytest.approx(M / rotation)
    springs = "gusset_plate", "rafter_bolt_group", "column_bolt_group"
    assert 1 / found["joint"] == pytest.approx(sum(1 / found[name] for name in springs))


@pytest.mark.parametrize(
    ("changes", "weakest", "plateau"),
    [
        ({}, "gusset_bending", True),
        ({"joint.thickness": "20 mm"}, "rafter_member", False),
        ({"joint.thickness": "5 mm"}, "gusset_bending", False),
        ({"joint.bolts.size": "M10", "joint.bolts.grade": "4.6"}, "rafter_bolt_shear", False),
        (
            {
                "joint.bolts.size": "M10",
                "joint.bolts.columns": 2,
                "joint.bolts.end_distance": "40 mm",
                "joint.depth": "240 mm",
                "joint.member_resistance": "100 kN*m",
            },
            "rafter_web_bearing",
            True,
        ),
    ],
)
def test_the_weakest_component_sets_the_curve(changes, weakest, plateau):
    result = check(example("gusset", changes | {"actions": {"moment": "-5 kN*m"}}))
    found = result.to_dict()["asides"]["gusset_resistance"]
    rotation, moment = found["curve"]["rotation"], found["curve"]["moment"]
    assert found["weakest"] == weakest
    assert moment[-1] == found[weakest] == pytest.approx(result.moment_resistance, rel=1e-5)
    assert (moment[-1] == moment[-2]) == plateau
    assert moment[1] == pytest.approx(2 / 3 * moment[-1]) == rotation[1] * result.stiffness
    assert moment[21] / rotation[21] == pytest.approx(result.stiffness / 1.5**2.7)


@pytest.mark.parametrize(("span", "name"), [("0.5 m", "nominally pinned"), ("6 m", "semi-rigid"), ("60 m", "rigid")])
def test_classification(span, name):
    result = check(example("gusset", {"joint.span": span}))
    found = result.to_dict()["asides"]["classification"]
    assert found["rigid_from"] == pytest.approx(
        25 * E * result.model.sections["main"].properties.ixx / result.stiffness
    )
    assert (found["by_stiffness"], found["by_strength"]) == (name, "partial-strength")


def test_a_gusset_no_thicker_than_the_member():
    result = check(example("gusset", {"joint.thickness": "2 mm", "actions": {"moment": "0.1 kN*m"}}))
    assert any("no thicker" in warning for warning in result.warnings)
    assert result.status == "unverified"
    assert not any("no thicker" in warning for warning in check(example("gusset")).warnings)


def test_the_frame_takes_the_secant_that_belongs_to_its_moment():
    result = check(frame({"frame.spacing": "7 m"}))
    found = result.to_dict()["asides"]["eaves_gusset_resistance"]
    resistance, softened = found[found["weakest"]], 0
    for combination in result.combinations.values():
        for group in (combination.bolt_groups[f"left_eaves_{member}"] for member in ("column", "rafter")):
            mu = np.clip(1.5 * abs(group.moment) / resistance, 1, 1.5) ** 2.7
            assert group.stiffness == pytest.approx(group.spring.value / mu, rel=1e-3)
            softened += 1.1 < mu < 2.9
    assert softened


def test_a_lone_joint_gives_the_column_what_a_frame_does():
    model = frame(
        {"analysis.order": "first", "loads": {"push": {"kind": "dead", "points": [{"x": "4 m", "down": "5 kN"}]}}}
    )
    groups, corner = check(model).critical.bolt_groups, model.frame.corners[0]
    column, rafter = groups["left_eaves_column"], groups["left_eaves_rafter"]
    found = corner.joint.end_actions(corner.geometry, Actions(rafter.axial, rafter.shear, rafter.moment))[0]
    assert (found.axial, found.shear, found.moment) == pytest.approx(
        (column.axial, column.shear, column.moment), rel=1e-4
    )


@given(st.floats(0, 45), st.integers(190, 320), st.integers(100, 500))
def test_the_outline_holds_every_hole_and_the_rafter_clears_the_column(pitch, depth, length):
    changes = {
        "joint.pitch": f"{pitch:.3f} deg",
        "joint.depth": f"{depth} mm",
        "joint.column_bolts.length": f"{length} mm",
    }
    lone = example("gusset", changes).joint
    joint, geometry = lone.joint, lone.geometry
    points = np.array(joint.outline(geometry).points)
    x, y = points.T
    assert x @ np.roll(y, -1) - y @ np.roll(x, -1) > 0
    for end in (0, 1):
        reach = 0.99 * joint.bolted_web(geometry, end).to_plate_edge[:, None]
        for angle in range(0, 360, 45):
            ring = np.array(joint.holes(geometry, end)) + reach * [cos(radians(angle)), sin(radians(angle))]
            assert Path(points).contains_points(ring).all()
    start = joint.centre(geometry, 1) + joint.bolts.x.min() - joint.bolted_web(geometry, 1).member_end
    assert max(geometry.place(1, start, across)[1] for across in (-100, 100)) < -100


def test_a_mono_pitch_frame_has_two_different_gussets():
    found = check(
        frame({"frame.roof": "mono-pitch", "joints.apex": None, "frame.span": "6 m", "loads.wind": None})
    ).to_dict()["asides"]
    assert {"left_eaves_gusset_stiffness", "right_eaves_gusset_stiffness"} <= found.keys()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"joint.position": "apex"}, "joint.type"),
        ({"joint.column_depth": "140 mm"}, "joint.column_bolts"),
        ({"joint.depth": "140 mm", "joint.column_depth": "190 mm"}, "joint.bolts"),
        ({"joint.elongation": "fisher"}, "joint.elongation"),
    ],
)
def test_refusals(changes, key):
    with pytest.raises(InputError) as error:
        example("gusset", changes)
    assert error.value.key == key
