"""The searches against checking every candidate of a small range."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from building_models import brief, completed
from pytest import approx

from coldframe.checks.buildings.parts import check_part
from coldframe.checks.buildings.shared_bolts import OF_BOLTS
from coldframe.checks.findings import Check
from coldframe.checks.frames.frame import check_frame
from coldframe.files.catalogue import read_catalogue
from coldframe.files.key_paths import edited
from coldframe.files.models.model_file import build_model
from coldframe.files.models.schema.design import DesignTable
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames import brackets
from coldframe.sizing.buildings.frames.bracket_choice import BracketChoice
from coldframe.sizing.buildings.frames.search import FrameSearch
from coldframe.sizing.buildings.frames.sizes import FrameSizes
from coldframe.sizing.buildings.parts.bracing import BracingSearch
from coldframe.sizing.buildings.parts.lines import GirtSearch, PurlinSearch


def brief_of(document):
    return Brief(build_model(document), read_catalogue("australasian"), DesignTable.read(document["design"]))


def shed(span, **design):
    frame = {"span": span, "eaves_height": "3 m"}
    building = {"length": "8 m", "bays": 2, "soil_bearing": "100 kPa"}
    return brief(frame=frame, building=building, wind={"terrain": 3}, design=design)


def cheapest_of_all(search, bolt):
    """Every pair with every eaves and apex bracket, in the order of cost, under all the frames' combinations."""
    candidates = []
    for known in search.known.values():
        form = known.pairs.form
        for pair in known.pairs.every():
            bare = FrameSizes(pair)
            choices = [BracketChoice(search.brief, part, form.sized(bare), bolt) for part in form.brackets]
            for picks in product(*(map(tuple, np.argwhere(own.open).tolist()) for own in choices)):
                sizes = bare.having(
                    fittings={own.part: own.fitting(pick) for own, pick in zip(choices, picks, strict=True)}
                )
                candidates.append((form.cost(sizes), form, sizes))
    for number, (cost, form, sizes) in enumerate(sorted(candidates, key=lambda own: own[0])):
        models = (replace(own, frame=sizes.on(own.frame)) for own in form.governing.frames[::-1])
        if all(check_frame(own, in_full=False, governing_only=True).status == "pass" for own in models):
            return cost, number


def frame_search(span, members, grids):
    small = {"sections": ["C20015", "C20024", "C25019"], "plate_thicknesses": ["3 mm", "5 mm"], "bolt_grids": grids}
    whole = completed(shed(span, **small, members=members, knee_braces=False))
    open_parts = {f"joints.{part}": {"bolts": {"size": "M16"}} for part in ("eaves", "apex")}
    document = edited(whole, {"frame.eaves_height": "2.7 m", "frame.column": None, "frame.rafter": None, **open_parts})
    return FrameSearch(brief_of(document), document, lambda: None)


def test_a_search_that_starts_afresh_keeps_a_margin_on_the_bolts():
    def use_of_eaves_bolts(found):
        models = (replace(own, frame=found.sizes.on(own.frame)) for own in found.form.governing.frames)
        checks = (check for own in models for check in check_frame(own, in_full=False).checks)
        return max(own.utilisation for own in checks if "eaves" in own.id and own.id.endswith(OF_BOLTS))

    search = frame_search("4.5 m", "single", [[2, 2], [3, 3]])
    first = search.run()
    margin = search.brief.bolt_margins["eaves"] = 1.2 / use_of_eaves_bolts(first)
    second = search.afresh(search.document).run()
    assert margin * use_of_eaves_bolts(second) <= 1 and second.cost > first.cost


@pytest.mark.parametrize(("span", "members"), [("4.5 m", "single"), ("9.5 m", "back-to-back")])
def test_the_frames_are_those_that_checking_every_candidate_finds(span, members, monkeypatch):
    monkeypatch.setattr(brackets, "LENGTHS", (1.0, 2.4))
    search = frame_search(span, members, [[2, 3]])
    found = search.run()
    least, failed = cheapest_of_all(search, found.bolt)
    assert failed >= 10 and search.brief.counts["checked"] < failed
    assert found.cost == approx(least)


@pytest.mark.parametrize("kind", [PurlinSearch, GirtSearch])
def test_the_lines_are_those_that_checking_every_offer_finds(kind):
    document = shed("6 m", sections=["Z100*", "Z15012", "C10015"])
    document[kind.name] = {
        "cleat": {"thickness": "6 mm", "material": "G350"},
        "bolts": {"size": "M12", "grade": "8.8", "count": 2},
    }
    document["site"]["wind"]["terrain"] = 2
    document["materials"] = {"G350": {"fy": "350 MPa", "fu": "430 MPa"}}
    own = brief_of(document)
    search = kind(own, own.building, lambda: None)
    found = search.cheapest()
    offers = [(offer, search.built(search.table(offer))) for offer in search.offers()]
    costs = [search.cost(offer) + own.cost(search.fixings(offer, building)) for offer, building in offers]
    order = np.argsort(costs).tolist()
    first = next(number for number in order if check_part(kind.name, offers[number][1], own.standard).passes)
    assert order.index(first) > 3 and found.cost == approx(costs[first])


def test_the_diagonals_grow_by_one_step_however_many_offers_have_failed():
    document = completed(shed("9 m"))
    del document["bracing"]
    own = brief_of(document)
    search = BracingSearch(own, own.building, lambda: None)
    table = search.table(next(iter(search.offers())))
    overloaded = Check("roof_bracing_1.strap_net_section", "Net section", "W", 1.4, "fail")
    first, *later = (search.mended(table, overloaded) for _ in range(12))
    assert all(each == first for each in later) and any(table.get(key) != value for key, value in first.items())


def test_a_strut_that_is_deeper_than_a_light_frame_pays_for_the_deeper_frames():
    document = completed(shed("9 m"))
    del document["bracing"]
    own = brief_of(document)
    offers = {each.sections["section"].name: each for each in BracingSearch(own, own.building, lambda: None).offers()}
    lengths = [offers[name].quantities.steel / offers[name].sections["section"].mass for name in ("C15024", "C25024")]
    assert lengths[1] > 1.1 * lengths[0]
