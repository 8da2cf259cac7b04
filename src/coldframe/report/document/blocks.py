"""A report before it has a format. Every string in it is plain text, which the renderers never read as markup."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import accumulate
from pathlib import Path
from typing import Any, TypeAlias

from coldframe.report.document.maths import Line, with_symbols
from coldframe.report.document.one_line import on_one_line
from coldframe.report.document.table import FIGURE
from coldframe.report.document.table import Table as Table  # it is a block too
from coldframe.version import __version__


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 are numbered, and level 1 is listed in the contents. Level 3 is a bare label."""

    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False  # a quiet one introduces what follows, and stays on its page, unless it is `closing`
    closing: bool = False


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]
    small: bool = False  # in two columns of smaller type


@dataclass(frozen=True)
class Banner:
    """`status` is pass, fail or unverified. `label` replaces the word shown."""

    status: str
    lines: tuple[str, ...]
    label: str = ""


@dataclass(frozen=True)
class Facts:
    """Names with their values."""

    rows: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Figure:
    """`svg` is the one string that is markup. Take it from `sheet.Sheet.svg` or `curves.figure_svg`."""

    svg: str
    caption: str = ""


@dataclass(frozen=True)
class Columns:
    """Side by side, in equal widths unless their `shares` are given."""

    columns: tuple[tuple["Block", ...], ...]
    shares: tuple[float, ...] = ()


@dataclass(frozen=True)
class Step:
    """One equation of a worked calculation."""

    number: int
    title: str
    source: str
    equation: Line  # symbol = formula = numbers = result
    details: tuple[tuple[str, tuple[Line, ...]], ...] = ()  # such as "with", then each input
    reasons: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    brief: bool = False  # a bare value, which shares a line with its title


@dataclass(frozen=True)
class Worked:
    """Made by `working.Workings`."""

    steps: tuple[Step, ...]
    conclusion: Line = ()
    status: str = ""


# A Table's columns of figures are set to the right, "Status" is coloured, and "Use" gets a bar.
# A cell under "See" is the text of a numbered heading, and is shown as its number.
# A row of one cell is a label over the rows that follow it.
Block: TypeAlias = Heading | Paragraph | Bullets | Banner | Facts | Table | Figure | Columns | Worked


@dataclass(frozen=True, kw_only=True)
class Document:
    title: str
    subject: str  # such as "Portal frame calculation"
    front: tuple[Block, ...]  # the first page, and all that a notebook shows
    body: tuple[Block, ...] = ()
    project: Mapping[str, str] = field(default_factory=dict)  # the title block
    inputs: tuple[Path | None, ...] = ()  # the files that the result came from, which are never overwritten
    logo: bytes | None = None  # a PNG, from `logo.logo_png`
    signed: bool = False  # whether it has boxes for signatures
    short: bool = False  # in a PDF, each step of a calculation is set on one line
    status: str = ""  # repeated at the head of every page


def reworded_blocks(blocks: Iterable[Block], change: Callable[[str], str]) -> Iterator[Block]:
    """With `change` made to each heading, sentence, cell and caption. Drawings and workings stay as they are."""

    def changed(value: Any) -> Any:
        if isinstance(value, str):
            return change(value)
        return type(value)(map(changed, value)) if isinstance(value, tuple | list) else value

    for block in blocks:
        match block:
            case Columns():
                yield replace(block, columns=tuple(tuple(reworded_blocks(own, change)) for own in block.columns))
            case Figure():
                yield replace(block, caption=change(block.caption))
            case Worked():
                yield block
            case _:
                yield replace(block, **{name: changed(value) for name, value in vars(block).items()})


def beside(*blocks: Block, across: int = 2) -> list[Block]:
    """`blocks` in rows of `across`."""
    cells: list[tuple[Block, ...]] = [*((block,) for block in blocks), *[()] * (-len(blocks) % across)]
    return [Columns(tuple(cells[start : start + across])) for start in range(0, len(cells), across)]


def in_columns(table: Table, count: int) -> list[Block]:
    """A narrow table, cut into pieces that stand side by side."""
    rows = -(-len(table.rows) // count)
    pieces = (replace(table, rows=table.rows[start : start + rows]) for start in range(0, len(table.rows), rows or 1))
    return beside(*pieces, across=count)


def listed(heading: str, items: Iterable[str], level: int = 2, small: bool = False) -> list[Block]:
    """A list under its heading, or nothing if it is empty."""
    return [Heading(heading, level), Bullets(items, small)] if (items := tuple(items)) else []


_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_ROLES = {"Status": "status", "Use": "use", "Utilisation": "use", "See": "see"}
_TITLE_BLOCK = {
    "number": "Job number",
    "name": "Project",
    "client": "Client",
    "address": "Site address",
    "engineer": "Engineer",
    "checker": "Checker",
    "revision": "Revision",
    "date": "Date",
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def legible(text: str) -> str:
    """`text` without the characters that XML forbids or that would reorder the figures beside it."""
    return _UNPRINTABLE.sub("\ufffd", text)


def laid_out(document: Document, one_line: bool = False) -> dict[str, Any]:
    """The plain data that both templates draw, with its headings numbered."""
    layout = Layout(one_line)
    body = layout.blocks(document.body)
    project = {key: legible(text) for key, text in document.project.items()}
    if project:
        project.setdefault("date", date.today().isoformat())
    job = [f"{label} {project[key]}" for key, label in (("number", "Job"), ("revision", "Revision")) if key in project]
    files = ", ".join(path.name for path in document.inputs if path)
    stamp = f"coldframe {__version__}", files, date.today().isoformat()
    engineer = ", ".join(project[key] for key in ("engineer", "registration") if key in project)
    signing = ("engineer", "checker") * document.signed  # their names stand in their boxes
    return {
        "title": legible(document.title or document.subject),
        "subject": legible(document.subject),
        "company": project.get("company", ""),
        "logo": b64encode(document.logo).decode() if document.logo else "",
        "project": [[label, project[key]] for key, label in _TITLE_BLOCK.items() if key in project.keys() - signing],
        "job": " · ".join(job),
        "stamp": legible(" · ".join(filter(None, stamp))),
        "signatures": [["Designed by", engineer], ["Checked by", project.get("checker", "")]] * document.signed,
        "status": document.status,
        "short": one_line,
        "front": Layout(one_line, layout.numbers).blocks(document.front),
        "body": body,
    }


class Layout:
    """Numbers the headings as it meets them. `numbers` are those of the headings that a table may refer to."""

    def __init__(self, one_line: bool = False, numbers: Mapping[str, str] = {}) -> None:
        self.one_line, self.numbers = one_line, dict(numbers)
        self._chapter = self._section = 0

    def blocks(self, blocks: Iterable[Block]) -> list[dict[str, Any]]:
        return [{"type": type(block).__name__.lower()} | self._data(block) for block in blocks]

    def _data(self, block: Block) -> dict[str, Any]:
        match block:
            case Columns():
                shares = block.shares or (1,) * len(block.columns)
                return {"columns": [self.blocks(column) for column in block.columns], "shares": shares}
            case Table():
                return _table(self._with_numbers(block))
            case Heading():
                return _plain(vars(block)) | {"number": self._number(block)}
            case Worked() if self.one_line:
                steps = tuple(map(_on_one_line, block.steps))
                return _plain(vars(replace(block, steps=steps, conclusion=on_one_line(block.conclusion))))
        return _plain(vars(block))

    def _number(self, heading: Heading) -> str:
        if heading.level > 2:
            return ""
        self._chapter += heading.level == 1
        self._section = 0 if heading.level == 1 else self._section + 1
        self.numbers[heading.text] = f"{self._chapter}" + f".{self._section}" * (heading.level == 2)
        return self.numbers[heading.text]

    def _with_numbers(self, table: Table) -> Table:
        if table.headings[-1] != "See":
            return table
        if not self.numbers:
            return table.without("See")
        return replace(
            table, rows=[(*row[:-1], self.numbers.get(row[-1], "")) if row[1:] else row for row in table.rows]
        )


def _on_one_line(step: Step) -> Step:
    details = tuple((label, tuple(map(on_one_line, lines))) for label, lines in step.details)
    return replace(step, equation=on_one_line(step.equation), details=details)


def _plain(value: Any) -> Any:
    if isinstance(value, Step):
        value = vars(value) | {"titled": with_symbols(value.title)}
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return legible(value) if isinstance(value, str) else value


def _table(table: Table) -> dict[str, Any]:
    def role(column: int, heading: str) -> str:
        return _ROLES.get(heading) or ("figure" if table.holds_figures(column) else "words")

    def cell(text: str, role: str) -> dict[str, Any]:
        found = FIGURE.fullmatch(text) if role in ("figure", "use") else None
        bar = min(float(found[1].replace("∞", "inf")) * 10 ** int(found[2] or 0), 1.0) if found and role == "use" else 0
        if found:
            text = found[1].replace("-", "−") + (f"×10{found[2].translate(_RAISED)}" if found[2] else "") + found[3]
        return {"text": legible(text), "role": role, "bar": bar}

    roles = [role(column, heading) for column, heading in enumerate(table.headings)]
    rows: list[dict[str, Any]] = [
        {"status": "", "label": legible(row[0]), "cells": []}
        if len(row) < len(roles)
        else {
            "label": "",
            "status": row[roles.index("status")] if "status" in roles else "",
            "cells": [cell(*pair) for pair in zip(row, roles, strict=True)],
        }
        for row in table.rows
    ]
    # The PDF measures only these cells to share out the width, which is several times faster than measuring all.
    columns = zip(*(row["cells"] for row in rows if row["cells"]), strict=True)
    widest = [sorted(cells, key=lambda own: -len(own["text"]))[:3] for cells in columns] or [[]] * len(roles)
    edges = list(accumulate(count for _, count in table.groups))[:-1]  # the columns at which a group starts
    headings = {"headings": _plain(table.headings), "groups": _plain(table.groups), "edges": edges}
    return {**headings, "roles": roles, "rows": rows, "widest": widest}
