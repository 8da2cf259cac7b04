"""The strips beyond the axes, against the statics of the whole clad outline."""

from math import cos, radians

import numpy as np
import pytest
from building_models import EUROCODE, brief, completed
from pytest import approx

from coldframe.checks.buildings.reactions import building_reactions, support_places
from coldframe.files.models.model_file import build_model

SPAN, LENGTH, HEIGHT = 8000, 12000, 3300
OUT, PAST_ENDS = 205 + 10 + 203, 150 + 254  # half of a 410 mm frame, a gap and a zed; and to the face of the posts
WIDTH, CLAD_LENGTH = SPAN + 2 * OUT, LENGTH + 2 * PAST_ENDS


def shed(**shape):
    document = brief(EUROCODE, {"span": "8 m", "eaves_height": "3.3 m"} | shape, {"length": "12 m", "bays": 3})
    return build_model(completed(document))


def held(model, load):
    """The reactions' sum to the right and up, and their anticlockwise moment about the middle of the floor."""
    places, forces = support_places(model.building), building_reactions(model.building, model.standard)[load]
    each = [(own.x, own.y, own.y * (places[name][0] - SPAN / 2)) for name, own in forces.items()]
    return np.sum(each, axis=0)


def pressures(model, load):
    return {own.surface.name: own.pressure.value for own in model.building.loadings[load].patches}


@pytest.mark.parametrize("shape", [{"pitch": "25 deg"}, {"pitch": "12 deg", "roof": "mono-pitch"}])
def test_a_pressure_inside_lifts_the_clad_plan_and_neither_pushes_nor_turns_it(shape):
    model = shed(**shape)
    load = next(name for name in model.building.loadings if name.startswith("inside_max"))
    lift = abs(pressures(model, load)["left_wall"]) * WIDTH * CLAD_LENGTH
    right, up, moment = held(model, load)
    assert up == approx(-lift) and (right, moment / SPAN) == approx((0, 0), abs=1e-3 * lift)


def test_a_weight_lies_on_the_clad_roof_and_the_steels_does_not_grow():
    model = shed(pitch="25 deg")
    sheeting, imposed = (pressures(model, load)["left_roof"] for load in ("roof_weight", "roof_imposed"))
    assert held(model, "roof_imposed")[1] == approx(imposed * WIDTH * CLAD_LENGTH)
    assert model.building.forces["roof_weight"][1] == approx(-sheeting * WIDTH * CLAD_LENGTH / cos(radians(25)))
    assert model.building.forces["purlin_weight"] == approx(model.building.loadings["purlin_weight"].force)


def test_the_wind_across_a_flat_roof_pushes_on_the_clad_height():
    model = shed(pitch="0.001 deg", roof="mono-pitch")
    walls = pressures(model, load := next(name for name in model.building.loadings if name.startswith("wind_left")))
    assert held(model, load)[0] == approx(
        (walls["right_wall"] - walls["left_wall"]) * (HEIGHT + OUT) * CLAD_LENGTH, rel=1e-3
    )


def test_a_brief_has_no_rim_and_says_so():
    building = build_model(brief(EUROCODE, {"span": "8 m"}, {"length": "12 m", "bays": 3})).building
    assert building.rim is None and any(
        "as if the cladding lay on the frames' axes" in own for own in building.assumptions
    )
