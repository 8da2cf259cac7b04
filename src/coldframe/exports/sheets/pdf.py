"""Sheets as a PDF. Each is drawn as SVG, with its text escaped, and Typst binds them and evaluates none of it."""

import json
from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator
from xml.sax.saxutils import escape

import typst

from coldframe.exports.sheets.figure import (
    DIMENSIONS,
    FAINT,
    GRID,
    MARKS,
    WARNING,
    Circle,
    Dimension,
    Figure,
    Layer,
    Line,
    Text,
)
from coldframe.exports.sheets.lettering import CAPITAL, one_line
from coldframe.exports.sheets.paper import Drawings, Sheet
from coldframe.joints.bolts.bolt_group import Point
from coldframe.report.document.pdf import font_folders

_BINDER = b"""
#let set-of = json(bytes(sys.inputs.drawings))
#set document(title: set-of.title)
#set page(width: set-of.width * 1mm, height: set-of.height * 1mm, margin: 0mm)
#show heading: none
#for sheet in set-of.sheets {
  page[#heading(sheet.title) #place(top + left, image(bytes(sheet.svg), format: "svg", width: 100%))]
}
"""
_BROKEN_BY_TEXT = (GRID, FAINT, DIMENSIONS)  # their lines stop short of a dimension's or a mark's lettering
_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def pdf(drawings: Drawings) -> bytes:
    sheets = [
        {"title": f"{number}  {sheet.title}", "svg": svg(drawings, sheet)}
        for number, sheet in enumerate(drawings.sheets, 1)
    ]
    paper = drawings.paper
    data = {"title": one_line(drawings.title), "width": paper.width, "height": paper.height, "sheets": sheets}
    fonts = typst.Fonts(font_paths=font_folders())
    return typst.compile(_BINDER, format="pdf", font_paths=fonts, sys_inputs={"drawings": json.dumps(data)})


def svg(drawings: Drawings, sheet: Sheet) -> str:
    width, height = drawings.paper.width, drawings.paper.height
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" '
        'font-family="DejaVu Sans" stroke-linecap="round" stroke-linejoin="round">'
    ]
    if drawings.warning:
        parts.append(
            f'<text transform="translate({width / 2} {height / 2}) rotate(-25)" font-size="24" font-weight="bold" '
            f'text-anchor="middle" fill="{WARNING.ink}" fill-opacity="0.16">{escape(drawings.warning)}</text>'
        )
    if drawings.logo and (box := drawings.logo_box):
        parts.append(
            f'<image x="{box.left}" y="{height - box.top}" width="{box.width}" height="{box.height}" '
            f'href="data:image/png;base64,{b64encode(drawings.logo).decode()}"/>'
        )
    parts += _figure(sheet.border, (0.0, height))
    for own in sheet.figures:
        (x, y), scale = own.corner, own.figure.scale
        parts += _figure(own.figure, (x - own.box.left / scale, height - y + own.box.bottom / scale))
    return "".join([*parts, "</svg>"])


def _figure(figure: Figure, origin: Point) -> Iterator[str]:
    """`origin` is where the figure's own stands, from the top left of the paper."""

    def on_paper(point: Point) -> str:
        return f"{origin[0] + point[0] / figure.scale:.2f} {origin[1] - point[1] / figure.scale:.2f}"

    paths: dict[Layer, list[str]] = defaultdict(list)
    texts, masks = [], []
    for whole in figure.items:
        items: list[Line | Circle | Text]
        items = [*whole.strokes(figure.scale), whole.text] if isinstance(whole, Dimension) else [whole]
        for item in items:
            if isinstance(item, Line):
                paths[item.layer].append("M" + "L".join(map(on_paper, item.points)) + "Z" * item.closed)
            elif isinstance(item, Circle):
                r = round(item.radius / figure.scale, 3)
                paths[item.layer].append(
                    f"M{on_paper(item.centre)}m{-r} 0a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
                )
            elif item.words:
                texts.append(_text(item, on_paper(item.point)))
                if item.layer in (DIMENSIONS, MARKS):
                    masks.append("M" + "L".join(map(on_paper, item.corners(figure.scale))) + "Z")
    yield from (_path(layer, own) for layer, own in paths.items() if layer in _BROKEN_BY_TEXT)
    yield from [f'<path fill="#fff" d="{"".join(masks)}"/>'] * bool(masks)
    yield from (_path(layer, own) for layer, own in paths.items() if layer not in _BROKEN_BY_TEXT)
    yield from texts


def _path(layer: Layer, strokes: list[str]) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, layer.dashes))}"' * bool(layer.dashes)
    return f'<path fill="none" stroke="{layer.ink}" stroke-width="{layer.weight}"{dashes} d="{"".join(strokes)}"/>'


def _text(text: Text, place: str) -> str:
    weight = ' font-weight="bold"' * text.bold
    return (
        f'<text transform="translate({place}) rotate({-text.angle:.2f})" y="{text.height / 2}" fill="{text.layer.ink}" '
        f'font-size="{text.height / CAPITAL:.2f}" text-anchor="{_ANCHORS[text.align]}"{weight}>'
        f"{escape(text.words)}</text>"
    )
