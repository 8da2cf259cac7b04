"""A building on the page, from its brief to its report, drawings and cut list."""

import tomllib
import zipfile
from io import BytesIO

import pytest
from browser_tab import expect

import coldframe
from coldframe.files.models.model_file import parse_model
from coldframe.files.models.starters import starter

HOSTILE = '=1+1 <img src=x onerror=alert(1)></text></script> "Ж" 工場'
LONG = 900_000  # ms, for a design on a busy machine


def design(tab, button="Design the building"):
    tab.click(button)
    expect(tab.page.locator("#design progress")).to_be_visible()
    expect(tab.page.locator("#design progress")).to_have_count(0, timeout=LONG)
    assert tab.page.locator("#design .refusal").count() == 0, tab.page.locator("#design, #task").all_inner_texts()
    expect(tab.verdict.locator("strong")).to_have_text("pass")


def test_a_small_shed_from_the_start_screen_to_every_file(tab):
    tab.page.get_by_text("Australia and New Zealand").click()
    for key, text in {"title": HOSTILE, "frame.span": "6", "frame.eaves_height": "3", "building.length": "6"}.items():
        tab.type(key, text)
    tab.type("building.bays", "2")
    tab.form("Project")
    for key in ("project.number", "project.engineer"):
        tab.type(key, HOSTILE)
    tab.form("Brief")
    tab.choose("design.members", "back-to-back")
    tab.click("Remove Doors and windows 2")
    tab.type("building.openings[1].height", "2.4")
    expect(tab.page.locator("#parts")).to_contain_text("6 m span, 6 m long")
    expect(tab.page.get_by_role("button", name="Cut list")).to_be_disabled()
    tab.click("Design the building")
    tab.click("Cancel")
    expect(tab.page.locator("#design")).to_contain_text("Cancelled")
    design(tab)

    tab.page.locator(".picture svg").press("Enter")
    expect(tab.page.locator(".working .conclusion")).to_contain_text("pass")
    tab.page.locator('[data-piece*="purlin"]').last.dispatch_event("click")
    expect(tab.page.locator(".piece h3")).to_contain_text("purlin")
    tab.click("Edit its size")
    expect(tab.at("purlins.section", "select")).to_be_focused()
    assert tab.page.locator("#form code, .complaint").all_text_contents() == []  # the form has every key
    tab.type("purlins.spacing", "1.05 m")
    expect(tab.page.locator("#design")).to_contain_text("Keep my purlins › spacing")
    tab.form("Brief")
    tab.choose("site.wind.region", "B2")
    expect(tab.verdict.locator("strong")).to_have_text("fail")
    design(tab, "Design again")
    assert tab.saved()["purlins"]["spacing"] == "1.05 m"

    for name in tab.page.locator("#result-tabs button").all_inner_texts():
        tab.click(name, "#result-tabs")
        tab.settle()
        expect(tab.page.locator("#result-pane :is(td, li, dd):visible").first).to_be_visible()
        assert tab.page.locator("main img, #verdict .error").count() == 0, name
    tab.click("Schedule", "#result-tabs")
    tab.page.get_by_label("Schedule").select_option("pieces")
    expect(tab.page.locator("#parts")).to_contain_text("Members and plates")
    saved = tab.saved()
    cut_list = tab.download("Cut list").decode()
    assert saved["title"] == saved["project"]["number"] == saved["project"]["engineer"] == HOSTILE
    assert saved["purlins"]["section"] in cut_list
    assert tab.download("PDF report").startswith(b"%PDF") and tab.download("Drawings").startswith(b"%PDF")
    assert tab.page.locator("#notice").is_visible() == ("NOT FOR CONSTRUCTION" in cut_list)


@pytest.mark.long
@pytest.mark.parametrize("job", ["job-au", "job-us", "job-uk"])
def test_a_clients_job_from_its_brief_to_its_files(tab, shared, job):
    tab.open((shared / "cases" / f"{job}.toml").read_text(encoding="utf-8"), f"{job}.toml")
    assert tab.page.locator("#form code, .complaint").all_text_contents() == []
    design(tab)
    assert tab.page.locator("#form code, .complaint").all_text_contents() == []
    tab.page.set_default_timeout(LONG)
    tab.page.click("#more summary")
    files = zipfile.ZipFile(BytesIO(tab.download("Everything, as a zip")))
    tab.agrees_with(saved := files.read(f"{job}.toml").decode())
    assert all(files.read(name).startswith(b"%PDF") for name in ("report.pdf", "drawings.pdf"))
    assert b"ENTITIES" in files.read("drawings.dxf")
    assert tomllib.loads(saved)["purlins"]["section"] in files.read("cut-list.csv").decode()
    assert not tab.page.locator("#notice").is_visible()  # the drawings are fit to build from


def test_the_brief_follows_its_region_and_shows_its_loads(tab):
    tab.page.get_by_text("United States").click()
    tab.type("frame.span", "32'-6\"")
    tab.choose("building.openings[1].wall", "left")
    expect(tab.at("building.openings[1].bay", "input")).to_have_value("1")
    tab.type("building.openings[1].width", "20")
    expect(tab.at("building.openings[1].width", ".complaint")).to_contain_text("wider than bay 1")
    tab.click("Undo")
    tab.choose("standard", "Australia and New Zealand")
    tab.choose("site.wind.terrain", "3")
    saved = tab.download("Save").decode()
    brief = tomllib.loads(saved)
    assert brief["frame"]["span"] == "32'-6\"" and brief["design"]["catalogue"] == "australasian"
    assert brief["site"]["wind"] == tomllib.loads(starter("building"))["site"]["wind"] | {"terrain": 3}
    loads = coldframe.loads(parse_model(saved)).to_dict()
    expect(tab.page.locator("#parts")).to_contain_text(f"velocity pressure {1e3 * loads['wind']['pressure']:.3f} kPa")
    tab.click("Loads", "#result-tabs")
    expect(tab.page.locator(".loads strong")).to_have_count(len(loads["cases"]))
    tab.click("Wind, left 1", ".loads")
    expect(tab.page.locator(".loads .working")).to_contain_text("windward")
    expect(tab.page.locator(".loads .working")).to_contain_text("is named wind_left_1")

    tab.page.set_viewport_size({"width": 375, "height": 700})
    overflow = "all => all.map(own => own.scrollWidth - own.clientWidth)"
    assert tab.page.locator("html, #form").evaluate_all(overflow) == [0, 0]
    expect(tab.page.get_by_role("button", name="Design the building")).to_be_in_viewport()
