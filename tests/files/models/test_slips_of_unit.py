"""Slips that would flatter a design if they were read as typed."""

import pytest
from building_models import building
from models import example

from coldframe import InputError

STRAP = {"width": "40 mm", "thickness": "1.6 mm"}
BRACING = {"strap": {"width": "5 m", "thickness": "1.5 mm", "material": "G450"}}


@pytest.mark.parametrize(
    ("kind", "key", "value", "words"),
    [
        ("screwed", "frame.restraint.in_plane_length", "3 mm", "under the limit of 0.1 m"),
        ("screwed", "frame.restraint.lateral_length", "3 mm", "under the limit"),
        ("screwed", "frame.restraint.bending_length", "3 mm", "under the limit"),
        ("screwed", "frame.restraint.load_offset", "3 m", "over the limit"),
        ("screwed", "frame.restraint.outer", "1.2 m, 2.4 m", "go in a list"),
        ("screwed", "frame.fly_brace.width", "4 m", "over the limit of 300 mm"),
        ("screwed", "frame.fly_brace.thickness", "1.6 in", "over the limit of 25 mm"),
        ("screwed", "frame.fly_brace.resistance", "5 MN", "over the limit"),
        ("screwed", "frame.fly_brace.angle", "0.785 deg", "under the limit of 10 deg"),
        ("screwed", "frame.fly_brace.bolt", "14g", "is a screw"),
        ("screwed", "joints.eaves.bolts.size", "14", "no screw's size"),
        ("purlins", "purlins.rotational_stiffness", "900 kN*m/rad", "over the limit"),
        ("purlins", "purlins.bearing", "7 m", "over the limit"),
    ],
)
def test_in_a_frame_or_a_line(kind, key, value, words):
    with pytest.raises(InputError) as error:
        example(kind, ({"frame.fly_brace": dict(STRAP)} if kind == "screwed" else {}) | {key: value})
    assert error.value.key == key and words in error.value.cause


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"snow": {"ground": "0.8 Pa"}}, "site.snow.ground"),
        ({"building": {"roof_weight": "0.05 Pa"}}, "building.roof_weight"),
        ({"building": {"roof_point_load": "1.4 N"}}, "building.roof_point_load"),
        ({"bracing": BRACING}, "bracing.strap.width"),
    ],
)
def test_in_a_building(changes, key):
    with pytest.raises(InputError, match="check the unit") as error:
        building(**changes)
    assert error.value.key == key


def test_a_load_of_nothing_and_feet_with_inches_are_no_slips():
    assert building(building={"roof_weight": "0 kPa"}, snow={"ground": "0 psf"}).roof.sheeting.value == 0
    frame = example("screwed", {"frame.restraint.outer": "3 ft, 6 in"}).frame
    assert frame.restraints["rafter"].outer == pytest.approx(1066.8)
