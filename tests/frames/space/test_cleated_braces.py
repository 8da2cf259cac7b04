"""A brace on flexible cleats, against closed forms, and what it does to a frame."""

from math import inf

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigvalsh

import coldframe
from coldframe.files.models.model_file import parse_model
from coldframe.frames.space.assembly import _Cleated, assembly
from coldframe.frames.space.cleated_braces import Stretch, stiffnesses, web_stiffness
from coldframe.frames.space.layout import layouts, with_brackets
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


def test_a_pinned_strut_with_a_spring_near_each_end_buckles_at_the_closed_forms():
    """Its links stay straight. It bows at k / e, and takes an S at k / e + 2 k / b."""
    k, e, b = 2e7, 300, 1200
    end = [Stretch(e, inf), Stretch(1e-3, 1e-3 * k)]
    loads = eigvalsh(*stiffnesses([*end, Stretch(b, inf), *end[::-1]]))
    assert loads == approx([k / e, k / e + 2 * k / b], rel=1e-3)


def test_the_web_is_as_stiff_as_in_a_shell_model():
    """CalculiX, with S8R elements and the web's free end 25 mm from the bolts, gave 2.81e7 N·mm/rad."""
    section = channel(Sheet(1.96, Material(350, 420, 210_000), 0), 200, 65, 20)
    assert web_stiffness(section, BoltGroup(bolt("M12", "8.8"), grid(3, 2, 245, 120), "grid")) == approx(
        2.81e7, rel=0.12
    )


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


def test_one_line_of_bolts_is_a_hinge_and_little_worse_than_two_close_ones():
    one_line = checked(FRAME + CLEAT.replace("columns = 2", "columns = 1", 1).format(6, 0))[0]
    assert 0.7 < one_line / checked(FRAME + CLEAT.format(6, 45))[0] < 1


def test_it_takes_both_a_thick_plate_and_long_bolts_to_hold_it(on_the_axes):
    thick, long, both = (checked(FRAME + CLEAT.format(*own))[0] for own in ((25, 45), (6, 400), (25, 400)))
    assert max(thick, long) < 0.8 * on_the_axes < both


PROPPED = FRAME.replace('knee_brace = { drop = "1.2 m", reach = "1.2 m", ', 'prop = { x = "3 m", ')
PROP_CLEAT = CLEAT.replace("knee_brace", "prop_head")


def test_a_thin_cleat_lets_a_prop_twist_its_rafter():
    thin, stout = (checked(PROPPED + PROP_CLEAT.format(*own)) for own in ((6, 45), (25, 400)))
    assert thin[0] < 0.95 * stout[0] and checked(PROPPED)[1] and not thin[1]


@pytest.mark.parametrize(("frame", "cleat"), [(FRAME, CLEAT), (PROPPED, PROP_CLEAT)], ids=["knee", "prop"])
def test_a_frame_that_tilts_about_its_bases_as_one_plane_bends_no_cleat(frame, cleat):
    frame = parse_model(frame + cleat.format(6, 45)).frame
    mesh = assembly(with_brackets(layouts(frame)[0], frame)).mesh
    tilted = np.zeros(mesh.size)
    for node in mesh.layout.leaning[0].nodes:
        tilted[mesh.freedom_at(node) + np.arange(3)] = node.point[1], 0, 1
    assert _Cleated.of(mesh, 0).first.of(tilted)[0] == approx(0, abs=1e-9)
