"""Buckling read between a taper's analysed depths, against each section's own analysis."""

from dataclasses import replace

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


def box(depth, width=150, lip=40, thickness=5):
    return nested_box(Sheet(thickness, 1.2 * thickness, STEEL), depth, width, lip)


def cee(depth):
    return channel(Sheet(2.4, 3, STEEL), depth, 90, 22)


def within(shape, shallow, deep, depth):
    return section_at(Taper((0, 1), (shape(shallow), shape(deep))), (depth - shallow) / (deep - shallow))


@pytest.mark.parametrize("bending", [True, False])
@pytest.mark.parametrize(("shape", "depth"), [(box, 405), (box, 530), (cee, 305), (cee, 452)])
def test_the_loads_are_within_half_a_percent_of_the_sections_own(shape, depth, bending):
    found = section_modes(within(shape, 300, 700, depth), bending)
    own = signature(shape(depth), moment=1.0) if bending else signature(shape(depth), axial=1.0)
    assert found.source == INTERPOLATED
    assert found.local.load_factor == approx(own.local.load_factor, rel=0.005)
    assert found.distortional.load_factor == approx(own.distortional.load_factor, rel=0.005)


def test_so_is_a_boxs_racking():
    assert _level(within(box, 300, 700, 530)) == approx(_level(box(530)), rel=0.005)


def test_a_jump_between_the_neighbours_gives_the_section_its_own_analysis():
    section = within(box, 300, 700, 530)
    shallow, deep = section.neighbours
    jumping = replace(section, neighbours=(shallow, replace(deep, thickness=3)))
    found = section_modes(jumping, bending=True)
    assert found.source != INTERPOLATED and found.local == signature(section, moment=1.0).local


def test_a_deeper_end_leaves_the_analysed_depths_between_as_they_were():
    assert within(box, 300, 700, 530).neighbours == within(box, 300, 750, 530).neighbours
