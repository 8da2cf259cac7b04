"""Buckling read between a taper's analysed depths, against each section's own analysis."""

import pytest
from pytest import approx

from coldframe.buckling.signature import signature
from coldframe.materials import Material
from coldframe.sections.box import nested_box
from coldframe.sections.shapes import Sheet, channel
from coldframe.sections.taper import Taper, section_at
from coldframe.standards.stability.racking import _level
from coldframe.standards.stability.section_modes import INTERPOLATED, section_modes

STEEL = Material(350, 430)


def box(depth):
    return nested_box(Sheet(5, STEEL, 6), depth, 150, 40)


def cee(depth):
    return channel(Sheet(2.4, STEEL, 3), depth, 90, 22)


def within(shape, shallow, deep, depth):
    return section_at(Taper((0, 1), (shape(shallow), shape(deep))), (depth - shallow) / (deep - shallow))


@pytest.mark.parametrize(
    ("shape", "depth", "bending"), [(box, 405, True), (box, 650, False), (cee, 305, False), (cee, 452, True)]
)
def test_the_loads_are_within_half_a_percent_of_the_sections_own(shape, depth, bending):
    found = section_modes(within(shape, 300, 700, depth), bending)
    own = signature(shape(depth), moment=1.0) if bending else signature(shape(depth), axial=1.0)
    assert found.source == INTERPOLATED
    assert found.local.load_factor == approx(own.local.load_factor, rel=0.005)
    assert found.distortional.load_factor == approx(own.distortional.load_factor, rel=0.005)


def test_so_is_a_boxs_racking():
    assert _level(within(box, 300, 700, 530)) == approx(_level(box(530)), rel=0.005)


@pytest.mark.parametrize(
    ("depth", "bending"), [(530, True), (405, False)], ids=["a minimum vanishes", "the stress falls steeply"]
)
def test_between_unlike_modes_a_section_has_its_own_analysis(depth, bending):
    section = within(box, 300, 700, depth)
    found, own = section_modes(section, bending), signature(section, float(not bending), float(bending))
    assert found.source != INTERPOLATED and found.distortional == own.distortional


def test_a_deeper_end_leaves_the_analysed_depths_between_as_they_were():
    assert within(box, 300, 700, 530).neighbours == within(box, 300, 750, 530).neighbours
