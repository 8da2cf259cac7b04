"""A brace on flexible cleats, against closed forms, and what it does to a frame."""

from math import inf

import numpy as np
import pytest
from pytest import approx

import coldframe
from coldframe.files.models.model_file import parse_model
from coldframe.frames.space.cleated_braces import Stretch, stiffnesses, web_stiffness
from coldframe.joints.bolts.bolt_group import BoltGroup, grid
from coldframe.materials import Material
from coldframe.sections.shapes import Sheet, channel
from coldframe.standards.bolts import bolt

FRAME = """
format = 1
standard = "EN 1993-1-3:2006"
materials.S275 = { fy = "275 MPa", fu = "410 MPa" }
sections.main = { section = "C300x90x2.5", back_to_back = true, fastener_spacing = "400 mm" }
sections.knee = { section = "C150x60x2.0", back_to_back = true, fastener_spacing = "400 mm" }
loads.roof = { kind = "dead", pressures = [{ on = "rafters", down = "0.5 kPa" }] }
joints.eaves.type = "rigid"
joints.apex.type = "rigid"

[frame]
span = "10 m"
eaves_height = "4 m"
pitch = "10 deg"
spacing = "5 m"
column = "main"
rafter = "main"
knee_brace = { drop = "1.2 m", reach = "1.2 m", section = "knee" }
restraint = { outer = "1.3 m", inner = "none" }
"""
CLEAT = """
[joints.knee_brace]
type = "cleat"
count = 1
thickness = "{} mm"
material = "S275"
bolts = {{ size = "M12", grade = "8.8", rows = 2, columns = 2, length = "{} mm", depth = "90 mm" }}
support_bolts = {{ size = "M12", grade = "8.8", rows = 2, columns = 2, length = "45 mm", depth = "180 mm" }}
"""


def test_a_uniform_brace_has_the_textbook_matrices():
    elastic, geometric = stiffnesses([Stretch(500, 3e9)] * 4)
    assert elastic == approx(3e9 / 2000 * np.array([[4, 2], [2, 4]]), rel=0.005)
    assert geometric == approx(2000 / 30 * np.array([[4, -1], [-1, 4]]), rel=0.01)


def test_hinges_at_the_flanges_make_three_rigid_links():
    """An end link of length e that turns by 1 swings the middle one by e / b, so the work is e + e² / b."""
    e, b, end = 300, 1200, [Stretch(300, inf), Stretch(1e-3, 1e-3)]
    elastic, geometric = stiffnesses([*end, Stretch(b, inf), *end[::-1]])
    assert geometric == approx(e * np.eye(2) + e**2 / b, rel=1e-3) and elastic.max() < 2


def test_bolts_far_apart_each_have_the_stiffness_of_a_long_plate_under_a_point_load():
    """Its deflection is 0.01696 P a² / D (Timoshenko and Woinowsky-Krieger 1959)."""
    section = channel(Sheet(2, Material(350, 420), 3), 202, 65, 20)
    bolts = BoltGroup(bolt("M12", "8.8"), grid(1, 2, 2000, 0), "grid")
    D = 200_000 * 2**3 / (12 * (1 - 0.3**2))
    assert web_stiffness(section, bolts) == approx(2 * 1000**2 * D / (0.01696 * 200**2), rel=0.002)


def checked(text):
    result = coldframe.check(parse_model(text))
    factor = min(own["lateral_critical_factor"] or inf for own in result.fields()["combinations"].values())
    return factor, any("twist of a pair" in own for own in result.not_checked)


@pytest.fixture(scope="module")
def on_the_axes():
    factor, listed = checked(FRAME)
    assert listed
    return factor


def test_a_thin_cleat_lets_the_brace_twist_the_column(on_the_axes):
    factor, listed = checked(FRAME + CLEAT.format(6, 45))
    assert factor < 0.75 * on_the_axes and not listed


def test_it_takes_both_a_thick_plate_and_long_bolts_to_hold_it(on_the_axes):
    thick, long, both = (checked(FRAME + CLEAT.format(*own))[0] for own in ((25, 45), (6, 400), (25, 400)))
    assert max(thick, long) < 0.8 * on_the_axes < both
