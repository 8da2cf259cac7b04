import io
import re
from html import unescape
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from report_models import EXAMPLES, FRAME, HOSTILE, VARIATIONS, result

from coldframe import InputError
from coldframe.calculation import MECHANICS, Rule
from coldframe.files.units import reworded
from coldframe.kinds import NUMBER
from coldframe.report.document.blocks import Document
from coldframe.report.document.html import fragment
from coldframe.report.document.pdf import pdf
from coldframe.report.document.quantities import ratio
from coldframe.report.document.small_print import statements
from coldframe.report.document.working import Workings
from coldframe.report.frames import frame_drawings, frame_report
from coldframe.report.verdicts.calculations import worked_checks
from coldframe.results import Result


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href", "xlink:href")]

    def handle_data(self, data):
        self.text += data


def html_of(name, folder, units=None):
    return result(name).report(folder / "report.html", units).read_text(encoding="utf-8")


def pages_of(name, folder, units=None):
    return PdfReader(result(name).report(folder / "report.pdf", units)).pages


@pytest.mark.parametrize(
    ("name", "units"),
    [
        *(("frame", "si"), ("failing", "us"), ("unverified", "si"), ("unstable", "si"), ("mechanism", "us")),
        *(("mono-pitch", "si"), ("braced", "us"), ("gusset", "si"), ("side-plates", "us")),
    ],
)
def test_the_page_holds_the_verdict_and_all_its_small_print(name, units, tmp_path):
    own, html = result(name), html_of(name, tmp_path, units)
    page = Page(html)
    assert f'class="banner {own.status}"' in html
    for text in (*own.doubts, *statements((*own.warnings, *own.not_checked, *own.assumptions), "si")):
        assert all(reworded(part, units) in page.text for part in re.split(r", (?=Eq)|: ", text.rstrip(".")))
    assert all(link.startswith("#") for link in page.links)
    assert not {"script", "link", "iframe"} & page.tags
    assert not re.search(r"\bnan\b|\bNone\b", page.text)
    for svg in re.findall(r"<svg.*?</svg>", html, re.DOTALL):
        assert len(ElementTree.fromstring(svg))
        assert not re.search(r"\b(nan|inf)\b", svg)
    assert ("kip" in page.text) == (units == "us") or name == "mechanism"


def test_a_report_keeps_an_assumption_and_drops_only_the_advice_on_keys():
    texts = (
        "No slab helps. If one does, tied = true in [design] makes them smaller.",
        "There is no snow. For one, give [site.snow].",
        "The load dead_1 is left out. It gives 0.5 kPa.",
        "Give bolt_slip = true.",
    )
    assert statements(texts, "si") == ["No slab helps.", "There is no snow.", *texts[2:]]


def test_the_full_report_works_every_kind_of_check_and_the_short_one_that_which_governs():
    own = result("failing")
    parts = frame_report.parts(own, "si")
    worked = [placed.check for placed in worked_checks(parts, full=True)]
    kinds = {check.id.partition(".")[2] for check in own.checks if check.comparison}  # others have no working
    assert {check.id.partition(".")[2] for check in worked} == kinds
    short = (placed.check for placed in worked_checks(parts, full=False) if placed.is_loaded)
    worked = sorted(short, key=lambda check: -check.utilisation)
    assert worked[0].utilisation == pytest.approx(
        max(c.utilisation for c in own.checks if c.combination and "deflection" not in c.id)
    )
    text = Page(fragment(Workings("si").of_check(worked[0]), styled=False)).text
    assert f"={ratio(worked[0].utilisation, 3)}>1" in text
    assert "fail" in text


def test_passing_rows_do_not_hide_a_combination_that_could_not_be_checked():
    note = "No part could be checked under 1.2G + 1.5Q"
    assert note in Page(result("unstable")._repr_html_()).text
    assert "No part could" not in result("failing")._repr_html_()


def test_the_first_page_of_the_pdf_can_be_signed(tmp_path):
    pages = pages_of("failing", tmp_path)
    first = pages[0].extract_text()
    for text in ("FAIL", "10 m workshop", ratio(result("failing").governing.utilisation), "Checked by", "model.toml"):
        assert text in first
    assert f"Page 1 of {len(pages)}" in first
    assert "FAIL" in pages[-1].extract_text()
    assert round(pages[0].mediabox.width) == 595


def test_a_formula_wider_than_the_page_is_broken_or_shrunk_onto_it():
    terms = " + ".join(f"{n} * x" for n in range(101, 131))
    steps = (Rule("y", "", text, NUMBER, MECHANICS)(x=1.234) for text in (terms, f"sqrt({terms})"))
    document = Document(title="", subject="工場 Ж", front=(Workings("si").of(*steps),))
    [page] = PdfReader(io.BytesIO(pdf(document))).pages
    assert page.extract_text().count("130") == 4


def test_sections_report_on_us_paper(tmp_path):
    first = pages_of("section", tmp_path, "us")[0]
    assert round(first.mediabox.width) == 612
    assert all(name in first.extract_text() for name in result("section").sections)


def test_users_text_stays_text(tmp_path):
    for html in (html_of("hostile", tmp_path), result("hostile")._repr_html_()):
        page = Page(html)
        assert "script" not in page.tags
        assert HOSTILE in page.text
    first = re.sub(r"\s", "", pages_of("hostile", tmp_path)[0].extract_text())
    assert first.count(HOSTILE.replace(" ", "")) >= 2  # the title and the client


def test_a_notebook_shows_the_first_page_and_styles_nothing_else():
    html = result("frame")._repr_html_()
    assert "<svg" in html
    assert "Calculations" not in html
    rules = re.findall(r"([^{}]+)\{", re.search(r"<style>(.*)</style>", html, re.DOTALL)[1])
    assert all(rule.strip().startswith(".coldframe") for rule in rules)


def test_a_result_without_a_report_says_so(tmp_path):
    class Bare(Result):
        def fields(self):
            return {}

    assert Bare()._repr_html_() is None
    with pytest.raises(InputError, match="has no report"):
        Bare().report(tmp_path / "a.html")
    with pytest.raises(InputError, match="neither"):
        result("frame").report(tmp_path / "a.html", "imperial")


def test_the_moment_diagram_stands_on_the_tension_side_with_its_peak_written():
    own = result("frame")
    gravity, frame = own.combinations["1.2G + 1.5Q"], own.model.frame
    svg = frame_drawings.force_diagram(frame, gravity, "moment")
    peak = min(diagram.moment.min() for diagram in gravity.members.values())
    assert f">−{-peak / 1e6:.1f}<" in unescape(svg)
    left_column = next(node for node in ElementTree.fromstring(svg) if node.get("fill") == frame_drawings.PALE_RED)
    xs = [float(point.split(",")[0]) for point in left_column.get("points").split()]
    assert max(xs) == 0 > min(xs)  # gravity stretches the outside of a column


def test_the_command_writes_the_report_and_keeps_its_status_and_json(cli, tmp_path):
    (file := tmp_path / "frame.toml").write_text(VARIATIONS["failing"], encoding="utf-8")
    run = cli("check", file, "--json", "--report", tmp_path / "new" / "a.HTML", "--units", "us")
    assert (run.status, run.json["status"]) == (1, "fail")
    assert "kip·ft" in (tmp_path / "new" / "a.HTML").read_text(encoding="utf-8")
    assert cli("section", EXAMPLES / "joint.toml", "--report", tmp_path / "s.html").status == 0
    assert "Signature curve" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "cause"), [("a.docx", ".html or .pdf"), ("frame.html", "input"), (".", "folder")])
def test_a_bad_report_name_is_refused_and_nothing_is_lost(cli, tmp_path, name, cause):
    (file := tmp_path / "frame.html").write_text(FRAME, encoding="utf-8")
    run = cli("check", file, "--report", tmp_path / name)
    assert run.status == 2
    assert cause in " ".join(run.err.split())
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == [FRAME]
