"""Writes the reference of keys, commands and functions from the code.

python docs/make_reference.py
"""

import inspect
import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import typer.main

import coldframe
from coldframe.cli.parser import EPILOG, application
from coldframe.files.models.help_texts import help_texts
from coldframe.files.models.schema.table import Table
from coldframe.web.form import Node, form
from coldframe.web.wording import help_text

FOLDER = Path(__file__).parent / "reference"
MADE = "<!-- Written by docs/make_reference.py from the code. Do not edit it here. -->"
PLAIN = {"number": "Number", "text": "Text", "flag": "`true` or `false`", "file": "Path of a file"}
NAMES = {"materials": "Name of a material", "loads": "Name of a load", "sections": "Name of a section"}
_CODE = re.compile(r'`[^`]*`|"[^"]*"|\[[^]]*]|{[^}]*}')
LEAST_REPEATED = 4  # keys, for a table to refer to an earlier one
# For the keys that no table's class declares, which therefore have no docstring.
MEANINGS = {
    "joints.eaves": "The joint between a column and its rafter.",
    "joints.apex": "The joint at the ridge. A mono-pitch frame has none.",
    "joints.lean_to": "The joint between a lean-to's rafter and its own column. Default: pinned.",
    "joints.base": "The base of each main column.",
    "joints.lean_to_base": "The base of a lean-to's column.",
    "joints.prop_base": "The base of the prop.",
    "joints.post_base": "The base of each post in a gable.",
    "joints.jamb_base": "The base of each jamb.",
    "joints.lean_to_head": "The pin between a lean-to's rafter and the main column.",
    "joints.prop_head": "The pin between the prop and the rafter.",
    "joints.knee_brace": "The pin at each end of a knee brace.",
    "joints.apex_brace": "The pin at each end of the apex brace.",
    "footings.base": "The footing under each main column.",
    "footings.lean_to_base": "The footing under a lean-to's column.",
    "footings.prop_base": "The footing under the prop.",
    "footings.post_base": "The footing under each post.",
    "footings.jamb_base": "The footing under each jamb.",
    "partial_factors.gamma_M0": "The factor on a section's resistance, from 1 to 2.",
    "partial_factors.gamma_M1": "The factor on a member's resistance to buckling, from 1 to 2.",
    "partial_factors.gamma_M2": "The factor on fasteners and net sections, from 1 to 2.",
    "partial_factors.gamma_G": "The factor on an unfavourable dead load, from 1 to 2.",
    "partial_factors.gamma_G_inf": "The factor on a favourable dead load, from 0.5 to 1.",
    "partial_factors.gamma_Q": "The factor on a variable load, from 1 to 2.",
    "partial_factors.psi_0_snow": "The share of the snow that goes with another variable load.",
    "partial_factors.psi_0_wind": "The share of the wind that goes with another variable load.",
    "partial_factors.psi_2_snow": "The share of the snow that goes with an earthquake.",
    "sections.NAME.section": "Its name in a [catalogue](catalogues.md). Any other key overrides the catalogue's value.",
    "site.code": "The edition of the loading code.",
}
MEANT_AS = {"site.wind.front_faces": "Text"}  # where the page's form is a poor guide to the file
ABOUT = {
    "frame": "See [the conventions of a frame](model-files.md#frame).",
    "building": "See [the brief](../guide/loads.md).",
    "joints": "See [the conventions of joints](model-files.md#joints).",
    "footings": "See [footings](../theory/footings.md).",
    "loads.NAME": "See [the conventions of loads](model-files.md#loads).",
    "design": "See [designing](../guide/sizing.md).",
    "design.columns": "See [the columns of a catalogue](catalogues.md#columns).",
    "simulation": "See [simulating](../guide/simulate.md).",
}


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(
        f"| {' | '.join(' '.join(cell.replace('|', '&#124;').split()) for cell in row)} |" for row in lines
    )


def literal(value: Any) -> str:
    return f"`{json.dumps(value, ensure_ascii=False)}`"


class Keys:
    """One section for each table. Keys that stand in several tables are described in the first of them."""

    def __init__(self) -> None:
        self.sections: list[str] = []
        self._titles: dict[str, str] = {}
        self._described: dict[str, list[Node]] = {}  # by the title of their section

    def describe(self, node: Node, path: str, title: str, note: str = "") -> str:
        """Returns a link to the table's section."""
        same = json.dumps([note, node["fields"]], sort_keys=True, default=str)
        if same not in self._titles:
            if title in self._titles.values():
                raise ValueError(f"two tables have the title {title}")
            self._titles[same], place = title, len(self.sections)
            self.sections.append("")
            is_nested = "." in path.removesuffix(".NAME") or (title != path and path in self._titles.values())
            level = "###" if is_nested else "##"
            about = " ".join(filter(None, [ABOUT.get(title), note]))
            parts = [f"{level} {title}", about, *self._body(node["fields"], path, title)]
            self.sections[place] = "\n\n".join(filter(None, parts))
        return _link(self._titles[same])

    def _body(self, fields: list[Node], path: str, title: str) -> Iterator[str]:
        if all(own["type"] == "text" and not own.get("help") for own in fields):
            yield f"Its keys are {_names(fields)}, and each takes text." if fields else ""
            return
        shared = {name: [own for own in fields if own in known] for name, known in self._described.items()}
        earlier = max(shared, key=lambda name: len(shared[name]), default="")
        repeated = shared[earlier] if len(shared.get(earlier, ())) >= LEAST_REPEATED else []
        self._described[title] = fields = [own for own in fields if own not in repeated]
        if fields:
            variant = title.partition(", ")[2] if path == "site" else ""
            rows = [self._row(own, f"{path}.{own['key']}".lstrip("."), variant) for own in fields]
            yield table(["Key", "Value", "Meaning"], rows)
        if repeated:
            yield f"It {'also ' * bool(fields)}has these keys of [{earlier}]({_link(earlier)}): {_names(repeated)}."

    def _row(self, field: Node, path: str, variant: str) -> list[str]:
        """A site's tables differ by loading code, which is the `variant` that their titles then carry."""
        meaning, given = _as_written().get(field.get("help", "")) or MEANINGS.get(path, ""), field.get("default")
        if field.get("required"):
            meaning = f"**Required.** {meaning}"
        elif given is not None and "Default:" not in meaning:
            meaning += f" Default: {literal(given)}."
        value = MEANT_AS.get(path) or self._value(field, path, f"{path}, {variant}" if variant else "")
        return [f"`{field['key']}`", value, meaning]

    def _value(self, node: Node, path: str, title: str = "") -> str:
        title, words = title or path, [literal(word) for word in node.get("words", ())]
        match node["type"]:
            case "table":
                return f"[Table]({self.describe(node, path, title)})"
            case "variant":
                return f"Table, by its `{node['by']}`: {', '.join(self._variants(node, path, title))}"
            case "either" if all(own["type"] in ("table", "named") for own in node["options"].values()):
                each = {name: self._value(own, path, f"{title}, {name}") for name, own in node["options"].items()}
                return "Table: " + ", ".join(f"[{name}]{text.rpartition(']')[2]}" for name, text in each.items())
            case "either":
                each = {name: self._value(own, path, f"{title}, {name}") for name, own in node["options"].items()}
                first, *others = each.values()
                return "; or ".join([first, *map(_within, others)])
            case "list":
                return f"List: {_within(self._value(node['item'], path, title))}"
            case "named":
                return f"By name: {_within(self._value(node['item'], f'{path}.NAME'))}"
            case "quantity":
                return ", ".join([f"In {' or '.join(dict.fromkeys([node['si'], node['us']]))}", *words]).replace(
                    "*", "·"
                )
            case "choice":
                return ", ".join(words)
        plain = NAMES.get(node.get("refers", "")) or PLAIN[node["type"]]
        return f"{plain}, or {', '.join(words)}" if words and node["type"] == "file" else plain

    def _variants(self, node: Node, path: str, title: str) -> Iterator[str]:
        """The keys that all the kinds share are listed once, and a kind with no keys has no section."""
        kinds = [own for own in node["options"].values() if not own.get("unnamed")]
        shared = [
            field for field in kinds[0]["fields"] if len(kinds) > 1 and all(field in own["fields"] for own in kinds)
        ]
        link = shared and self.describe({"fields": shared}, path, title, f"Every `{node['by']}` has these keys.")
        for name, own in node["options"].items():
            note = "" if own.get("unnamed") else f'With `{node["by"]} = "{name}"`'
            note += ", which is the default." if name == node.get("usual") else "." * bool(note)
            note += f" It has [the shared keys]({link}) too." if link else ""
            fields = [field for field in own["fields"] if field not in shared]
            yield (
                f"[{name}]({self.describe({'fields': fields}, path, f'{title}, {name}', note.strip())})"
                if fields
                else name
            )


@cache
def _as_written() -> dict[str, str]:
    """Each key's docstring with its marks of code, by the plain text that the page's form shows."""
    tables, texts = [Table], {}
    while tables:
        kind = tables.pop()
        tables += kind.__subclasses__()
        for text in filter(None, help_texts(kind).values()):
            texts[help_text(text)] = _CODE.sub(lambda found: f"`{found[0].strip('`')}`", text)
    return texts


def _link(title: str) -> str:
    return "#" + re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")


def _names(fields: list[Node]) -> str:
    return ", ".join(f"`{field['key']}`" for field in fields)


def _within(text: str) -> str:
    return re.sub(r"^(\[?)([A-Z])", lambda found: found[1] + found[2].lower(), text)


def keys() -> str:
    found = Keys()
    found.describe(form(), "", "The top level")
    about = (
        "These are all the keys of a [model file](model-files.md). A dimension is text with its unit, such as "
        '`"12 m"`, and any unit of the same kind may replace those shown. `NAME` stands for a name of your own. '
        "In a building's file, even a required size may be left out, for `design` to choose."
    )
    return "\n\n".join(["# Keys", MADE, about, *found.sections]) + "\n"


def commands() -> str:
    sections = ["# Commands", MADE, f"`coldframe COMMAND --help` prints the same. {EPILOG}"]
    for name, command in typer.main.get_command(application([])).commands.items():  # type: ignore[attr-defined]
        rows, usage = [], ["coldframe", name]
        for own in (own for own in command.params if not getattr(own, "hidden", False)):
            is_flag = own.param_type_name == "option"
            value = "" if getattr(own, "is_flag", False) else (own.metavar or own.name).upper()
            spelled = " ".join([", ".join([*own.opts, *own.secondary_opts]) if is_flag else "", value]).strip()
            usage += [spelled] if own.required else [] if is_flag else [f"[{spelled}]"]
            rows.append([f"`{spelled}`", own.help or ""])
        text = inspect.cleandoc(command.help)
        sections += [f"## {name}", f"    {' '.join(usage)}", text, table(["Argument", "Meaning"], rows)]
    return "\n\n".join(sections) + "\n"


def functions() -> str:
    about = (
        "Each command is a function of the same name in the `coldframe` package. All values are in N, mm, MPa and rad. "
        "A result's `to_dict()` is what `--json` prints. Bad input raises `coldframe.InputError`."
    )
    sections = ["# Python", MADE, about]
    for name in coldframe.__all__:
        if inspect.isfunction(function := getattr(coldframe, name)):
            arguments = (own.replace(annotation=own.empty) for own in inspect.signature(function).parameters.values())
            plain = [own.replace(default=...) if " at 0x" in repr(own.default) else own for own in arguments]
            call = f"coldframe.{name}{inspect.Signature(plain)}".replace("Ellipsis", "...")
            sections += [f"## {name}", f"    {call}", inspect.getdoc(function) or ""]
    return "\n\n".join(sections) + "\n"


PAGES = {"keys.md": keys, "commands.md": commands, "python.md": functions}

if __name__ == "__main__":
    for page, write in PAGES.items():
        (FOLDER / page).write_text(write(), encoding="utf-8")
