"""A building's pieces in three dimensions."""

from itertools import pairwise

import numpy as np
import pytest
from building_models import any_brief, completed, small_shed
from pytest import approx

from coldframe.buildings.pieces.faces import breadth
from coldframe.buildings.pieces.layout import lay_out
from coldframe.files.models.model_file import build_model
from coldframe.sections.section import Section

WINDOW = {"wall": "back", "width": "1.2 m", "height": "1 m", "sill": "1 m", "offset": "0.9 m"}
ROLLER = {"wall": "front", "width": "3 m", "height": "2.6 m"}
BRIDGED = {"bridging": 1, "bridging_section": "C10010"}


def odd(seed):
    document = any_brief(seed)
    document["building"]["openings"] = [*document["building"]["openings"], WINDOW, ROLLER]
    return build_model(completed(document, purlins=BRIDGED, girts=BRIDGED, end_girts=BRIDGED)).building


def points_in(piece, count=24):
    """Along its web's edges and its flanges' tips, a little inside the steel."""
    along = np.linspace(piece.start, piece.end, count)[1:-1]
    if not isinstance(piece.section, Section):
        return along
    (behind, ahead), half = breadth(piece.section), piece.section.depth / 2 - 2
    corners = [(x, y) for x in (2 - behind, ahead - 2) for y in (-half, half)]
    return np.concatenate([along + x * np.array(piece.opens) + y * np.array(piece.outward) for x, y in corners])


@pytest.mark.parametrize("seed", range(12))
def test_every_piece_is_fixed_to_something_that_exists_and_nothing_crosses_a_door(seed):
    building = odd(seed)
    layout = lay_out(building)
    names = [own.name for own in (*layout.pieces, *layout.footings)]
    assert len(set(names)) == len(names)
    for piece in layout.pieces:
        along = np.subtract(piece.end, piece.start) / piece.length
        assert np.array([along, piece.outward, piece.opens]) @ np.array(
            [along, piece.outward, piece.opens]
        ).T == approx(np.eye(3), abs=1e-6)
        assert {own.to for own in piece.fixings} <= set(names)
        assert len(piece.fixings) >= 2 or piece.part == "frames", piece.name
        assert all(-1e-6 <= np.subtract(own.at, piece.start) @ along <= piece.length + 1e-6 for own in piece.fixings), (
            piece.name
        )
    steel = [(own.name, points_in(own)) for own in layout.pieces if own.part != "frames" or own.kind == "fly_brace"]
    for opening in layout.openings:
        low, high = np.min(opening.corners, axis=0) + 1, np.max(opening.corners, axis=0) - 1
        normal = 2 if opening.wall in ("front", "back") else 0
        low[normal], high[normal] = low[normal] - 700, high[normal] + 700
        assert not [name for name, points in steel if ((points > low) & (points < high)).all(axis=1).any()]


@pytest.mark.parametrize("seed", range(12))
def test_the_rows_tile_their_surfaces_within_their_spacing(seed):
    building = odd(seed)
    for surface in (own for own in building.envelope.surfaces.values() if building.rows(own)):
        rows, edges = building.rows(surface), surface.bounds.x if surface.kind == "roof" else surface.bounds.y
        assert sum(row.band[1] - row.band[0] for row in rows) == approx(edges[1] - edges[0])
        usual = (pair for pair in pairwise(rows) if not any(own.crowded and own.fly_braced for own in pair))
        assert all(b.from_eaves - a.from_eaves <= building.lines(surface).spacing + 1e-6 for a, b in usual)
    for truss in building.trusses:
        heads = [(post.at, post.height) for post in building.walls.posts if post.surface.side in truss.gables]
        assert all(min(np.hypot(*np.subtract(truss.nodes, head).T)) < 400 for head in heads)


def test_the_small_shed_as_it_is_set_out():
    building = build_model(small_shed()).building
    posts = {side: [own.at for own in building.walls.posts if own.surface.side == side] for side in ("front", "back")}
    assert posts == {"front": [0, 2500, 5500, 8000], "back": [0, 2000, 4000, 6000, 8000]}
    assert [(own.at, own.height) for own in building.walls.jambs] == [(4750, 2400), (7250, 2400)]
    assert building.braced_bays.left == building.braced_bays.roof == (0, 2)
    layout = lay_out(building)
    middle = next(own for own in layout.pieces if own.name == "left_roof_purlin_2_bay_2")
    assert middle.length == approx(4000 + 900 + 2 * 24) and middle.laps == (900, 900)
    assert layout.mass["purlins"] == approx(building.steel["purlins"], rel=0.08)
