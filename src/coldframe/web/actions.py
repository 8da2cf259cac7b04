"""What the page can ask for, as plain functions of its request."""

from functools import cache
from typing import Any, Literal

from pydantic import BaseModel

from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.errors import InputError
from coldframe.files.models.starters import kinds, starter
from coldframe.files.text import decode
from coldframe.files.toml import MAX_BYTES, parse_toml
from coldframe.report.entry import rendered, whole_document
from coldframe.sections.catalogue import SHIPPED, all_shipped, shipped
from coldframe.version import __version__
from coldframe.web.downloads import Download, for_the_shop
from coldframe.web.draft import MAX_ATTACHED, Draft, unpacked
from coldframe.web.form import form
from coldframe.web.memory import evaluated
from coldframe.web.mirror import is_symmetrical, mirrored, mirrored_name
from coldframe.web.tabs.parts import View
from coldframe.web.tasks import TASKS
from coldframe.web.views import NothingToCheck, shown

Answer = dict[str, Any]
SUBJECTS = ("building", "frame", "joint", "member", "purlins", "lap_test", "sections")
# Each region's brief, its name, and its loading code as the form names it.
REGIONS = (
    ("building", "Australia and New Zealand", "AS/NZS 1170"),
    ("building-us", "United States", "ASCE 7"),
    ("building-eu", "Europe and the UK", "EN 1991"),
)


class Upload(BaseModel):
    content: str  # in base 64, since the server is to find its encoding


class Question(BaseModel):
    draft: Draft
    view: View = View()
    format: Literal["html", "pdf"] = "html"  # of a report
    full: bool = False  # likewise
    task: str = ""  # of a job
    to: Literal["pdf", "dxf", "csv", "zip"] = "pdf"  # of the shop's files
    load: str = ""  # to mirror


@cache
def setup() -> Answer:
    examples = []
    for kind in kinds():
        text = starter(kind)
        values, about = parse_toml(text), text.partition("\n")[0].lstrip("# ")
        subject = next((key for key in SUBJECTS if key in values), None)
        if subject in (None, "building"):  # a file for another command, or a region's brief
            continue
        title = values.get("title", kind.replace("-", " ").capitalize())
        examples.append({"name": f"{kind}.toml", "title": title, "about": about, "subject": subject, "source": text})
    return {
        "version": __version__,
        "form": form(),
        "examples": sorted(examples, key=lambda example: example["name"] != f"{example['subject']}.toml"),
        "regions": [
            {"name": name, "code": code, "source": starter(kind), "document": parse_toml(starter(kind))}
            for kind, name, code in REGIONS
        ],
        "catalogue": list(all_shipped()),
        "ranges": {name: [entry.name for entry in shipped(name)] for name in SHIPPED},
        "zeds": [name for name, entry in all_shipped().items() if entry.shape == "zed"],
        "tasks": {name: {k: v for k, v in vars(task).items() if k != "run"} for name, task in TASKS.items()},
        "limits": {"model": MAX_BYTES, "attached": MAX_ATTACHED},
    }


def open_file(upload: Upload) -> Answer:
    if len(content := unpacked(upload.content)) > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES / 1e6:g} MB")
    source, caution = decode(content)
    return {"source": source} | ({"caution": caution} if caution else {})


def check(question: Question) -> Answer:
    """A result or an error; and, for a draft that came as text, its values as soon as that is TOML at all."""
    draft, answer = question.draft, Answer()
    try:
        if draft.document is None:
            answer["document"] = draft.values()
        if "building" in draft.values():
            answer["own_sizes"] = draft.own_sizes()
        return answer | {"result": shown(evaluated(draft), question.view)}
    except InputError as error:
        return answer | {"error": draft.complaint(error)}


def text(question: Question) -> Answer:
    return {"source": question.draft.text()}


def report(question: Question) -> Download:
    result = evaluated(question.draft)
    if isinstance(result, NothingToCheck):
        raise InputError("this model's report comes with its simulation")
    system = result.model.units
    return Download(rendered(whole_document(result, system, question.full), system, question.format == "pdf"))


def export(question: Question) -> Download:
    """The drawings or the cut list, or a zip of everything."""
    draft, beside = question.draft, {}
    if question.to == "zip":
        beside = {draft.file_name: draft.text().encode(), "report.pdf": report(question).content}
        beside |= {name: unpacked(content) for name, content in draft.files.items()}
    result = evaluated(draft)
    return for_the_shop(result.model, result if isinstance(result, BuildingVerdict) else None, question.to, beside)


def mirror(question: Question) -> Answer:
    model = evaluated(question.draft).model
    loads, holder = model.document.get("loads", {}), model.building or model.frame
    if holder is None or question.load not in loads:
        raise InputError("only a load on a frame can be mirrored")
    name = mirrored_name(question.load)
    answer = {"name": name, "load": mirrored(question.load, loads, holder.graph)}
    if name in loads:
        raise InputError(f"there is a load named {name!r} already; remove it, or rename one of the two")
    if not is_symmetrical(holder.graph):
        answer["caution"] = "this frame is not symmetrical, so check that the mirrored load's sizes suit their new side"
    elif model.document.get("combinations") and not model.building:
        answer["caution"] = "the model has combinations of its own; add the mirrored load to them"
    return answer


def warm_up() -> None:
    """Loads what the first check would otherwise wait for, while the user is still choosing a model."""
    for kind in ("building", "frame"):
        check(Question(draft=Draft(source=starter(kind))))
