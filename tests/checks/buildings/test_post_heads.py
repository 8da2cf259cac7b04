"""The slots at the posts' heads."""

import numpy as np
import pytest
from building_models import small_shed
from pytest import approx

import coldframe
from coldframe.files.models.model_file import build_model


def checked(**posts):
    frame = {"column": "2 x C20019", "rafter": "2 x C20019"}
    return coldframe.check(build_model(small_shed(frame=frame, building={"openings": []}, posts=posts)))


def test_the_movement_is_that_of_the_end_frame_at_the_post_under_its_apex():
    result = checked(spacing="6 m")
    assert {post.at for post in result.building.walls.posts} == {0, 4000, 8000}
    ends = (own for own in result.frames.values() if {1, 4} & set(own.group.numbers))
    at_apex = max(own.verdict.worst["apex.deflection"].demand for own in ends)
    # The rafter's last station is at its joint's centre, which for a rigid joint is the apex itself.
    assert result.worst["post_heads.slots"].demand == approx(at_apex, rel=1e-3)
    assert result.worst["post_heads.slots"].capacity == approx((2.5 * 12 - 12) / 2)


def test_a_short_slot_fails_and_the_length_that_is_advised_passes():
    short = checked(slot="15 mm")
    check = short.worst["post_heads.slots"]
    assert (check.status, short.parts["end_walls"].status) == ("fail", "fail")
    advised = int(np.ceil(2 * check.demand + 12))
    assert any(f"a `slot` of at least {advised} mm" in warning for warning in short.warnings)
    assert checked(slot=f"{advised} mm").worst["post_heads.slots"].status == "pass"


def test_a_slot_no_longer_than_a_hole_is_refused():
    with pytest.raises(coldframe.InputError, match=r"posts\.slot.*longer than its bolt's hole"):
        checked(slot="12 mm")
