"""The greatest spacing of the fasteners that join a back-to-back member."""

from math import cos, hypot, radians

import pytest
from models import DESIGN_METHODS, example
from pytest import approx

from coldframe import check, design
from coldframe.checks.pair_spacing import pair_spacing


def spacings(changes):
    result = check(example("frame", changes))
    return result, {name: own for name, own in result.worst.items() if name.endswith(".fastener_spacing")}


@pytest.mark.parametrize("method", DESIGN_METHODS)
def test_a_pair_joined_every_five_metres_fails(method):
    result, found = spacings(DESIGN_METHODS[method] | {"sections.main.fastener_spacing": "5 m"})
    assert result.status == "fail"
    assert [own.status for own in found.values()] == ["fail"] * 4
    assert found["left_column.fastener_spacing"].capacity == approx(3600 / 6)
    assert found["right_rafter.fastener_spacing"].capacity == approx(5000 / cos(radians(10)) / 6)


def test_a_pair_on_the_limit_passes_and_one_without_a_spacing_is_listed():
    assert spacings({"sections.main.fastener_spacing": "600 mm"})[0].status == "pass"
    result, found = spacings({})
    assert not found
    assert any("their spacing where none is specified" in item for item in result.not_checked)


def test_design_says_at_once_that_no_size_mends_the_spacing():
    result = design(example("frame", {"sections.main.fastener_spacing": "5 m"}))
    assert (result.status, result.best, result.complete) == ("fail", None, True)
    assert [line.endswith("Try a closer fastener_spacing.") for line in result.obstacles] == [True, True]


def test_between_a_struts_fasteners_one_channel_is_half_as_slender_as_the_pair():
    model = example("frame", {"sections.main.fastener_spacing": "900 mm"})
    section = model.sections["main"]
    r_i = (section.single.iyy / section.single.area) ** 0.5
    (found,) = pair_spacing("brace", section, 2000, model.standard, bent=False)
    assert found.capacity / r_i == approx(0.5 * 2000 / hypot(r_i, section.single.left))
    assert found.status == "fail"
