import io
import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import pytest
from building_models import small_shed
from pypdf import PdfReader
from report_models import HOSTILE

import coldframe
from coldframe.files.models.model_file import build_model
from coldframe.report.buildings import building_report, picture
from coldframe.report.buildings.building_parts import building_parts
from coldframe.report.document.blocks import Banner, Heading, Table
from coldframe.report.document.html import fragment
from coldframe.report.document.quantities import ratio
from coldframe.report.document.working import Workings
from coldframe.report.entry import rendered, whole_document
from coldframe.report.sections.section_report import section_sheets
from coldframe.report.verdicts.verdict_parts import CANNOT_BE_ASSEMBLED, with_findings
from coldframe.takeoff.take_off import take_off


@cache
def checked():
    project = {"number": "J-17", "client": HOSTILE}
    bolts = {"size": "M16", "grade": "8.8", "rows": 2, "columns": 3, "length": "460 mm", "depth": "180 mm"}
    plates = {"count": 2, "length": "540 mm", "depth": "254 mm", "thickness": "4 mm", "material": "plate"}
    shed = small_shed(joints=dict.fromkeys(("eaves", "apex"), {"type": "bracket", "bolts": bolts} | plates))
    return coldframe.check(build_model(shed | {"title": "Small shed", "project": project}))


@cache
def document():
    return whole_document(checked(), "si")


@cache
def tables():
    def within(blocks):
        for block in blocks:
            if isinstance(block, Table):
                yield block
            for column in getattr(block, "columns", ()):
                yield from within(column)

    return list(within(document().body))


def headed(*headings):
    return [table for table in tables() if table.headings[: len(headings)] == headings]


def test_the_first_page_has_all_that_is_signed_for_and_the_whole_is_short():
    result = checked()
    pages = PdfReader(io.BytesIO(rendered(document(), "si", as_pdf=True))).pages
    first = pages[0].extract_text()
    for text in ("J-17", "8 m span", "region", "AS/NZS 1170.2", result.status.upper(), "Checked by", "Footings"):
        assert text in first
    assert all(ratio(part.utilisation) in first for part in result.parts.values() if part.status == "pass")
    assert "Fit of the parts" in first  # which fails, and so stands in place of its joints' utilisation
    assert HOSTILE.replace(" ", "") in re.sub(r"\s", "", first)
    assert 15 <= len(pages) <= 28


@pytest.mark.parametrize("full", [False, True])
def test_every_check_is_in_one_part(full):
    result = checked()
    placed = [own.check for part in building_parts(result, "si", full) for own in part.checks]
    assert sorted((own.status, own.utilisation or 0) for own in placed) == sorted(
        (own.status, own.utilisation or 0) for own in result.checks
    )


def test_a_joints_bolts_are_listed_with_their_joint():
    parts = {part.name: {own.kind for own in part.checks} for part in building_parts(checked(), "si")}
    assert "packed_shear" in parts["Eaves joints"] and "packed_shear" not in parts["Whole frame"]


def test_the_schedule_has_the_cut_lists_marks_and_numbers():
    parts, [table] = take_off(checked().model).parts, headed("Mark")
    assert sum(map(int, table.cells(table.headings.index("Number")))) == sum(part.quantity for part in parts)
    assert {mark for cell in table.cells(0) for mark in re.split(", | to ", cell)} <= {part.mark for part in parts}


def test_the_envelope_is_that_of_the_combinations_of_the_reactions():
    result, [table] = checked(), headed("Base", "Down", "Uplift")
    upward = [
        sum(factor * result.reactions[load]["frame_2.left"].y for load, factor in own.factors.items()) / 1e3
        for own in result.building.combinations
        if own.limit_state == "ultimate"
    ]
    [row] = (row for row in table.rows if "A2" in row[0].split(", "))
    assert (float(row[1]), float(row[2])) == pytest.approx((max(upward), -min(upward)), abs=0.06)


def test_the_sum_of_the_reactions_is_the_load_on_the_roof():
    rim, table = checked().building.rim, headed("Load", "H")[-1]
    [row] = (row for row in table.rows if row[0] == "Roof load, spread")
    assert table.groups[-1] == ("Sum of all bases", 3)
    # AS/NZS 1170.1 gives 0.25 kPa on plan to a member that carries over 14 m².
    plan = (8000 + sum(rim.walls.values())) * (12000 + 2 * rim.gables)
    assert float(row[-2]) == pytest.approx(0.25 * plan / 1e6, abs=0.01)


def test_each_pressure_follows_from_the_figures_beside_it():
    q = 1e3 * checked().building.wind.pressure.value
    rows = [row for table in headed("Surface", "Zone", "Reach (m)", "K") for row in table.rows if row[1] != "friction"]
    assert len(rows) > 10
    for _, _, _, K, C, p, *_ in rows:
        assert float(p) == pytest.approx(q * float(K) * float(C), abs=0.006 * q)


def test_nothing_is_called_by_its_name_in_a_file():
    text = re.sub("<svg.*?</svg>|<[^>]*>", " ", fragment([*document().front, *document().body], styled=False))
    assert "W(left 1 + internal max)" in text
    assert re.findall(r"\w+_\w+|\[[a-z.]+\]| = (?:true|false)", text) == []


def test_the_first_page_hides_no_rule_of_ours_and_no_misfit():
    front = fragment(document().front, styled=False)
    assert re.search("eaves joints.* apex joints.* are by coldframe&#39;s own rules", front) and "Earthquake" in front
    misfit = with_findings(document().front, [Heading(CANNOT_BE_ASSEMBLED, 3)])
    assert CANNOT_BE_ASSEMBLED in next(own for own in misfit if isinstance(own, Banner)).lines[-1]


def test_the_schedule_says_how_a_pair_is_joined():
    model = checked().model
    pair = replace(model.building.frame.sections[0], back_to_back=True, fastener_spacing=450)
    text = fragment(section_sheets(model, [pair], Workings("si")), styled=False)
    assert re.search("are fastened together at up to 450.mm", text)


def test_the_bolts_slip_is_shown_as_the_assumptions_say():
    [table] = headed("Combination", "Apex down")
    assert any("slip in clearance holes is shown" in text for text in checked().assumptions)
    firm, slipped = ([abs(float(cell.split()[0])) for cell in table.cells(column)] for column in (1, 3))
    assert max(slipped) > max(firm)


def test_a_place_along_a_column_is_measured_from_its_base_under_either_id():
    whole = next(own for own in checked().checks if own.id == "frame_2.left_column.bending")
    for check in (whole, replace(whole, id="left_column.bending")):
        assert "from the base" in Workings("si").of_check(check)[0].text


def test_every_case_that_a_table_cites_is_explained():
    explained = {row[0] for table in headed("Case", "Combination") for row in table.rows}
    cited = {
        cell for table in tables() if "Case" in table.headings for cell in table.cells(table.headings.index("Case"))
    }
    assert cited - {""} == explained


def test_the_picture_has_every_piece_with_its_check_and_its_colour():
    result = checked()
    drawing = ElementTree.fromstring(picture.building_picture(result, "si"))
    groups = {own.get("data-piece"): own for own in drawing if own.get("data-piece")}
    assert (
        {piece.name for piece in result.layout.pieces} < set(groups) == {own.name for own in picture.outlines(result)}
    )
    assert all(
        groups[name].get("data-check") for name in ("frame_2.left_base", "frame_2.left_footing", "front_post_2_base")
    )
    for piece in (own for own in result.layout.pieces if own.kind in ("purlin", "post")):
        group, utilisation = groups[piece.name], result.utilisation_of(piece)
        assert result.worst[group.get("data-check")].utilisation == utilisation
        assert group[1].get("stroke") == next(colour for top, colour in picture.BANDS if utilisation <= top)


def test_a_building_that_fails_is_drawn_and_reported_so():
    result = coldframe.check(build_model(small_shed(purlins={"section": "Z10010"})))
    front = fragment(building_report.document(result, "us").front, styled=False)
    assert result.parts["purlins"].status == "fail"
    assert 'class="banner fail"' in front and picture.FAILS in front
    assert re.search('<tr class="fail"><td class="as-words">Purlins', front)
