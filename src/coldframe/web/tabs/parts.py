"""The parts of a tab of results. All their HTML comes from the report's renderer, which escapes every text.

A part is one of:
  html           and with `checks`, the id of each row's check, one of which may be `opened` with its `working`;
                 a click on a row `also` sets those fields of the `View`
  combinations   a choice among those names, which `sets` a field of the `View`
  loads          a table of load cases, each with its diagram
  picture        a building whose pieces can be clicked
  piece          the checks of the piece that was clicked
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal

from pydantic import BaseModel

from coldframe.checks.findings import Check
from coldframe.checks.verdicts import Verdict
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Paragraph, Table
from coldframe.report.document.html import fragment
from coldframe.report.document.working import KEY, Workings
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.verdicts import summary

Part = dict[str, Any]
Tabs = dict[str, Callable[[], Iterable[Part]]]


class View(BaseModel):
    """What the user is looking at. Only that is drawn, and a name that no longer exists falls back on the first."""

    tab: str = ""
    combination: str = ""
    check: str = ""  # the id of the one whose calculation is open
    piece: str = ""  # of a building
    part: str = ""  # likewise
    frame: str = ""  # likewise
    schedule: str = ""  # likewise
    side: Literal[-1, 0, 1] = 0  # from which it is seen: the left, the one with more doors, or the right
    load: str = ""  # the one whose zones are shown
    diagrams: bool = False  # the form wants those of its own loads


def html(blocks: Iterable[Block]) -> Part:
    return {"html": fragment(blocks, styled=False)}


def note(text: str) -> Part:
    return html([Paragraph(text, quiet=True)])


def choice(heading: str, names: Sequence[str] | Mapping[str, str], chosen: str, sets: str = "combination") -> Part:
    """`names` may give each name the words that are shown for it."""
    words = list(names.values() if isinstance(names, Mapping) else names)
    return {"heading": heading, "combinations": list(names), "words": words, "chosen": chosen, "sets": sets}


def every_check(result: Verdict) -> list[Check]:
    checks = summary.every_check(result)
    return sorted(checks, key=lambda own: (own.status != "fail", own.status == "pass", own.combination is None))


def clickable(
    table: Table,
    checks: Sequence[Check],
    opened: str,
    model: Model,
    combined: bool = True,
    before: Callable[[Check], Iterable[Block]] = lambda _: (),
) -> Part:
    """`table` has a row for each of `checks`. Without `combined` there are no combinations to name.

    `before` gives what is said of a check above its working.
    """
    said = LoadNames(model.building).within if model.building else iter
    part = html(said([table])) | {"checks": [own.id for own in checks]}
    if check := next((own for own in checks if own.id == opened), None):
        working = Workings(model.units, model.standard.name).of_check(check, combined)
        blocks = [*working[:1], *before(check), *working[1:], Paragraph(KEY, quiet=True)]
        part |= {"opened": check.id, "working": fragment(said(blocks), styled=False)}
    return part
