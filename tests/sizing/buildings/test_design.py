"""A building from its brief, through the public function and command."""

import json
import tomllib

import pytest
import tomlkit
from building_models import AISI, EUROCODE, brief, grid, small_shed, written
from pytest import approx

import coldframe
from coldframe.files.key_paths import edited
from coldframe.files.models.model_file import build_model, parse_model
from coldframe.files.models.schema.design import DesignTable
from coldframe.sizing.buildings.assumptions import completed_briefs
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.completion import Completion
from coldframe.sizing.buildings.frames.experience import Miss
from coldframe.sizing.buildings.frames.form import Form
from coldframe.sizing.buildings.frames.minor_parts import MinorParts
from coldframe.sizing.buildings.frames.search import FrameSearch
from coldframe.sizing.buildings.frames.sizes import FrameSizes
from coldframe.sizing.buildings.frames.variants import Variant
from coldframe.sizing.buildings.parts.lines import PurlinSearch
from coldframe.sizing.buildings.shortfall import Shortfall
from coldframe.sizing.catalogue_use import catalogue_for
from coldframe.sizing.search import Cancelled

FRAME = {"span": "6 m", "eaves_height": "2.7 m"}
DOOR = {"wall": "left", "bay": 1, "width": "0.9 m", "height": "2 m", "state": "shut"}
FEW = {"sections": ["C100*", "C150*", "C20019", "C20024", "Z100*", "Z150*"], "members": "single", "fixed_bases": False}


def garage(design=None, frame=None, building=None, **tables):
    shape = {"length": "6 m", "bays": 2, "openings": [DOOR], "soil_bearing": "100 kPa"} | (building or {})
    return brief(
        frame=FRAME | (frame or {}), building=shape, wind={"terrain": 3}, design=FEW | (design or {}), **tables
    )


def designed(document, **arguments):
    return coldframe.design(build_model(document), text=tomlkit.dumps(document), **arguments)


@pytest.fixture(scope="module")
def first():
    """With a remark of the user's own, and no soil."""
    text, steps = "# For Pat.\n" + tomlkit.dumps(garage(building={"soil_bearing": None})), []
    return coldframe.design(parse_model(text), text=text, progress=steps.append), text, steps


def again(first, changes):
    return designed(edited(tomllib.loads(first[0].text), changes))


def test_the_new_file_is_complete_and_passes_its_own_check(first):
    result = first[0]
    model = parse_model(result.text)
    verdict = coldframe.check(model)
    assert result.status == verdict.status == "pass" and not model.building.left_out
    assert {part.status for part in verdict.parts.values()} == {"pass"}
    assert verdict.mass == approx(result.to_dict()["mass"])
    assert result.best.quantities.steel + result.best.quantities.plates == approx(verdict.mass, rel=0.01)
    assert 0.7 < verdict.parts["frames"].utilisation <= 1


def test_it_keeps_the_brief_and_says_what_it_assumed(first):
    result, source, _ = first
    assert set(source.splitlines()) <= set(result.text.splitlines())
    assert tomllib.loads(result.text)["building"]["soil_bearing"] == "70 kPa"
    assert any("70 kPa" in own for own in result.assumed) and "#  - The soil bears 70 kPa" in result.text


def test_the_progress_never_falls_and_names_its_stages(first):
    fractions, stages = zip(*((step.fraction, step.stage) for step in first[2]), strict=True)
    assert list(fractions) == sorted(fractions) and fractions[-1] == 1
    assert {"Choosing the purlins", "Choosing the frames", "Checking the whole building"} <= set(stages)


def test_it_can_be_cancelled():
    with pytest.raises(Cancelled):
        designed(garage(), cancelled=lambda: True)


def test_a_complete_file_is_left_as_it_is(first):
    result = coldframe.design(parse_model(first[0].text), text=first[0].text)
    assert result.text == first[0].text and not result.best.chosen and result.cost == approx(first[0].cost)


@pytest.mark.parametrize(
    "key",
    ["footings.base", "footings.post_base", "joints.base", "joints.apex", "frame.rafter", "purlins.section", "bracing"],
)
def test_a_size_that_is_taken_out_is_chosen_again_and_nothing_else_changes(first, key):
    result = again(first, {key: None})
    assert result.status == "pass" and result.cost == approx(first[0].cost, rel=0.02)
    kept = [
        edited(tomllib.loads(own.text), {key: None, "materials": None, "sections": None}) for own in (first[0], result)
    ]
    assert kept[0] == kept[1]


def test_a_size_that_is_given_and_too_small_is_named(first):
    result = again(
        first,
        {
            "posts": {"section": "C10010", "spacing": "6 m"},
            "posts.spacing": None,
            "site.wind.terrain": 1,
            "site.wind.region": "C",
        },
    )
    assert result.status == "fail" and result.text is None
    assert "posts" in result.obstacles[0] and "C10010" in result.obstacles[0] and "leaving out" in result.obstacles[1]


@pytest.mark.long
def test_parts_of_tables_are_kept_and_the_rest_is_filled_in():
    joints = {"eaves": {"thickness": "4 mm", "bolts": {"size": "M16"}}, "base": {"anchors": {"size": "M20"}}}
    tables = {"purlins": {"spacing": "1.1 m"}, "footings": {"base": {"type": "pier"}}, "joints": joints}
    result = designed(garage({"knee_braces": False, "least_footing_depth": "900 mm"}, {"column": "C20024"}, **tables))
    new = tomllib.loads(result.text)
    assert (new["frame"]["column"], new["purlins"]["spacing"]) == ("C20024", "1.1 m")
    assert (new["joints"]["eaves"]["thickness"], new["joints"]["eaves"]["bolts"]["size"]) == ("4 mm", "M16")
    assert new["joints"]["base"]["anchors"]["size"] == "M20" and new["footings"]["base"]["type"] == "pier"
    assert "knee_brace" not in new["frame"] and "base" not in new["frame"]
    assert all(own.footing.depth >= 900 for own in result.verdict.layout.footings)


@pytest.mark.long
def test_rates_change_the_cost_and_the_choice(first):
    result = designed(garage({"rates": {"steel": 300}, "knee_braces": False}))
    assert result.best.quantities.steel < first[0].best.quantities.steel
    assert result.best.costs["steel"] == 300 * result.best.quantities.steel
    assert result.best.costs["concrete"] == approx(350e-9 * result.verdict.layout.concrete)


def test_where_no_frame_passes_it_names_the_check_and_what_does_pass():
    document = garage({"knee_braces": False}, {"span": "9 m", "eaves_height": "3.3 m"})
    result = designed(document)
    assert result.status == "fail" and result.best is None and result.text is None
    assert "C20024" in result.obstacles[0] and "of its limit" in result.obstacles[1]
    assert any('passes with members = "back-to-back"' in own for own in result.obstacles)
    with pytest.raises(coldframe.InputError, match="nothing to write"):
        result.write("best.toml")


def test_a_wall_with_no_free_bay_is_an_obstacle():
    doors = [DOOR | {"wall": wall, "bay": bay} for wall in ("left", "right") for bay in (1, 2)]
    result = designed(garage(building={"openings": doors}))
    assert result.status == "fail" and "braced" in result.obstacles[0] and "no opening" in result.obstacles[1]


def test_a_building_with_no_wind_is_unverified_at_once():
    result = designed({key: own for key, own in garage().items() if key != "site"})
    assert result.status == "unverified" and "no wind" in result.obstacles[0] and not result.counts["analysed"]


@pytest.mark.parametrize(
    ("standard", "frame", "sections"),
    [
        (AISI, {"knee_brace": {"drop": "3 ft", "reach": "3 ft"}}, ["6CS*", "8CS2.5*", "6ZS*"]),
        (
            EUROCODE,
            {"lean_tos": [{"side": "left", "span": "2 m", "pitch": "5 deg"}]},
            ["C100*", "C150*", "C200*", "Z150*"],
        ),
    ],
)
def test_the_command_designs_under_each_standard(cli, tmp_path, standard, frame, sections):
    settings = {"sections": sections, "members": "back-to-back", "knee_braces": False, "fixed_bases": False}
    building = {"length": "3 m", "bays": 1, "soil_bearing": "100 kPa"}
    path, best = written(tmp_path, brief(standard, FRAME | frame, building, design=settings)), tmp_path / "best.toml"
    run = cli("design", path, "--out", best)
    assert run.status == 0 and all(word in run.out for word in ("Cheapest building", "Purlins", "Assumed", "Concrete"))
    result = json.loads(cli("check", best, "--json").out)
    assert result["status"] == "pass" and not any("3.6.1(5)" in own for own in result["warnings"])
    assert ('screw_spacing = "12 in"' if standard == AISI else 'hole = "13 mm"') in best.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"joints": {"eaves": {"bolts": "M16"}}}, "joints.eaves.bolts: expected a table"),
        ({"joints": {"eaves": {"thickness": "3"}}}, "joints.eaves.thickness"),
        ({"joints": {"apex": {"material": "G35"}}}, "joints.apex.material"),
        ({"joints": {"apex": {"type": "gusset"}}}, "joints.apex.type: design fills in only a bracket"),
        ({"joints": {"eaves": {"bolts": {"size": "M17"}}}}, "joints.eaves.bolts.size"),
        ({"joints": {"base": {"anchors": {"sise": "M16"}}}}, "joints.base.anchors.sise"),
        ({"footings": {"base": {"type": "raft"}}}, "footings.base.type"),
        ({"design": {"rates": {"steel": -1}}}, "design.rates.steel"),
    ],
)
def test_a_bad_key_in_an_unfinished_table_is_refused_at_its_line(cli, tmp_path, tables, words):
    run = cli("design", written(tmp_path, garage() | tables))
    assert run.status == 2 and words in run.err and ", line " in run.err


@pytest.mark.long
def test_a_purlin_that_moves_for_its_fly_braces_is_sized_for_its_wider_band():
    doors = [{"wall": "right", "bay": bay, "width": "2.4 m", "height": "3.6 m"} for bay in (3, 4)]
    frame = {"span": "10.9 m", "eaves_height": "4.2 m", "pitch": "11 deg"}
    building = {"length": "12 m", "roof_weight": "0.12 kPa", "soil_bearing": "75 kPa", "openings": doors}
    wind = {"speed": "21 m/s", "terrain": "III"}
    assert designed(brief(EUROCODE, frame, building, wind=wind, design={"members": "back-to-back"})).status == "pass"


def brief_of(document):
    model = build_model(document)
    return Brief(model, catalogue_for(model, None, {}), DesignTable.read(FEW))


def form_of(document):
    return Form(brief_of(document), document, Variant(False, {}), lambda: None)


def test_no_member_is_offered_whose_rows_would_meet_the_struts(first):
    strut = {"section": "C15024", "bolts": grid("M12", 2, 1, 0, 90)}
    document = edited(tomllib.loads(first[0].text), {"frame.column": None, "bracing.strut": strut})
    assert min(own.depth for own in form_of(document).offers("column")) == 203


def test_the_search_looks_at_a_column_that_two_doors_leave_with_fewer_girts():
    doors = [DOOR | {"bay": bay, "height": "2.7 m"} for bay in (3, 4)]
    form = form_of(small_shed(building={"length": "24 m", "bays": 6, "openings": doors}))
    assert 4 in {form.groups[number].first.number for number in form.governing.numbers}


def test_it_adds_an_eaves_purlin_unless_the_brief_forbids_it(first):
    assert tomllib.loads(first[0].text)["purlins"]["eaves_purlin"] is True
    own = brief_of(garage(purlins={"eaves_purlin": False}))
    assert PurlinSearch(own, own.building, lambda: None).cheapest().table["eaves_purlin"] is False


def test_a_prop_whose_place_is_left_out_stands_aside_from_the_apex():
    def filled_in(prop):
        return next(completed_briefs(build_model(garage(frame={"span": "9 m", "prop": prop}))))[1]

    assert filled_in({}) == {"frame.prop.x": "3.3 m"} and filled_in({"x": "4 m"}) == {}


def test_a_frame_that_needs_no_mending_is_kept_without_another_search(first):
    document = edited(tomllib.loads(first[0].text), {"frame.column": None, "frame.rafter": None})
    search = FrameSearch(own := brief_of(document), document, lambda: None)
    found, screened = search.run(), own.counts["screened"]
    assert search.afresh(document).run().pair == found.pair and own.counts["screened"] == screened + 1


def test_a_lean_tos_column_grows_where_no_base_holds_on_its_web():
    document = small_shed(frame={"lean_tos": [{"side": "right", "span": "2.4 m", "pitch": "5 deg"}]})
    form = form_of(edited(document, {"frame.lean_tos[1].column": None}))
    completion = Completion(form, {"lean_tos[1].column": (light := form.offers("lean_tos[1].column")[0])}, None)
    completion._mend_base("lean_to_base", Shortfall("base", "No cleat holds."))
    assert completion.sizes.members["lean_tos[1].column"].thickness > light.thickness


@pytest.mark.parametrize(("use", "tried"), [(1.01, True), (1.3, False)])
def test_the_deepest_knee_braces_are_for_a_near_miss_alone(use, tried):
    document = garage(frame={"eaves_height": "4.3 m"})
    search = FrameSearch(brief_of(document), document, lambda: None)
    search.misses.append(Miss(search.variants[0], {}, Shortfall.over("left_column.bending", use)))
    forms = [own.additions for tier, _ in search._tiers(None) for own in search.variants if tier(own)]
    assert ("knee braces 2 m deep" in forms) == tried


def test_a_lean_tos_column_that_twists_without_bound_steps_up_as_any_other():
    document = small_shed(frame={"lean_tos": [{"side": "right", "span": "2.4 m", "pitch": "5 deg"}]})
    form, part = form_of(edited(document, {"frame.lean_tos[1].column": None})), "lean_tos[1].column"
    sizes = FrameSizes({part: form.offers(part)[0]})
    assert MinorParts(form, None).larger_members(sizes, {"right_lean_to_column.twist": 1400.0}, [part])
