"""A designed building in a few lines and rows, for the terminal and the page alike."""

from collections.abc import Iterator, Mapping
from typing import Any

from coldframe.kinds import MASS
from coldframe.report.document.blocks import Banner, Block, Heading, listed
from coldframe.report.document.quantities import ratio, show
from coldframe.report.document.small_print import sentences
from coldframe.report.document.table import Table
from coldframe.report.loads.load_names import LoadNames
from coldframe.report.verdicts.summary import describe
from coldframe.sizing.buildings.result import BuildingDesign, SizedBuilding

CUBIC_METRE, CUBIC_YARD = 1e9, 914.4**3
_JOINTS = {"eaves": "Eaves brackets", "apex": "Apex brackets", "lean_to": "Lean-to's eaves", "base": "Bases"}
_LINES = {"purlins": "Purlins", "girts": "Side girts", "end_girts": "Gable girts"}
_AMOUNTS = {
    "steel": "Sections and straps",
    "plates": "Brackets and cleats",
    "concrete": "Concrete",
    "bolts": "Bolts to fit",
    "anchors": "Anchors to set",
    "fasteners": "Bolts and anchors",
    "welds": "Welded pieces",
    "pieces": "Pieces to erect",
    "sections": "Different sections",
}


def headline(result: BuildingDesign, system: str) -> list[str]:
    if (best := result.best) is None:
        return ["No building passes."]
    amounts = show(best.verdict.mass, MASS, system), _volume(best.quantities.concrete, system)
    lines = [
        f"Cheapest building found: {amounts[0]} of steel and {amounts[1]} of concrete, at a cost of {best.cost:,.0f}."
    ]
    if governing := best.verdict.governing:
        lines.append(
            f"Utilisation {ratio(governing.utilisation)}: {describe(governing)}, under {governing.combination}."
        )
    return lines


def sizes(best: SizedBuilding) -> Table:
    """As the new file has them, each with whether it was chosen or given."""
    rows: list[tuple[str, ...]] = []
    for key, title, words in _sizes(best.verdict.model.document):
        chosen = any(own == key or own.startswith(f"{key}.") for own in best.chosen)
        rows.append((title, words, "chosen" if chosen else "given"))
    return Table(("Part", "Size", "From"), rows)


def costs(best: SizedBuilding, system: str) -> Table:
    def amount(name: str) -> str:
        own = getattr(best.quantities, name)
        if name in ("steel", "plates", "fasteners"):
            return show(own, MASS, system)
        return _volume(own, system) if name == "concrete" else f"{own:,.0f}"

    rows = [(title, amount(name), f"{best.costs[name]:,.0f}") for name, title in _AMOUNTS.items()]
    return Table(("Priced by", "Amount", "Cost"), [*rows, ("In all", "", f"{best.cost:,.0f}")])


def lists(result: BuildingDesign, system: str) -> dict[str, list[str]]:
    return {
        "In the way": sentences(result.obstacles, system),
        "Assumed": list(result.assumed),
        "Notes": sentences(result.notes, system),
    }


def blocks(result: BuildingDesign, system: str) -> list[Block]:
    found: list[Block] = [
        Banner(result.status, tuple(headline(result, system)), "Found" if result.best else "None found")
    ]
    if result.best:
        found += [Heading("Sizes", 2), sizes(result.best), Heading("Cost", 2), costs(result.best, system)]
    found += [block for own in lists(result, system).items() for block in listed(*own)]
    return list(LoadNames(result.best.verdict.building).within(found)) if result.best else found


def _volume(volume: float, system: str) -> str:
    return f"{volume / CUBIC_YARD:.1f} yd³" if system == "us" else f"{volume / CUBIC_METRE:.1f} m³"


def _sizes(document: Mapping[str, Any]) -> Iterator[tuple[str, str, str]]:
    """Each part's dotted key, its title, and its size in words."""
    frame = document["frame"]
    for key in ("column", "rafter"):
        yield f"frame.{key}", f"{key.capitalize()}s", _member(frame[key])
    for key in (own for own in ("knee_brace", "apex_brace", "prop") if own in frame):
        places = (f"{name} {size}" for name, size in frame[key].items() if name in ("drop", "reach"))
        yield f"frame.{key}", f"{_spoken(key)}s", ", ".join((_member(frame[key]["section"]), *places))
    for number, own in enumerate(frame.get("lean_tos", ()), 1):
        words = f"rafters {_member(own['rafter'])}, columns {_member(own['column'])}"
        yield f"frame.lean_tos[{number}]", f"{_spoken(own['side'])} lean-to", words
    for part, table in _in_order(document.get("joints", {})):
        fixed = ["fixed"] * (part == "base" and frame.get("base") == "fixed")
        yield (
            f"joints.{part}",
            _JOINTS.get(part, f"{_spoken(part)}{'s' if 'base' in part else ' cleats'}"),
            ", ".join((*fixed, *_joint(table))),
        )
    for part, table in _in_order(document.get("footings", {})):
        plan = (table[key] for key in ("diameter", "length", "width") if key in table)
        title = _spoken(f"{part.removesuffix('base')}footings")
        yield f"footings.{part}", title, f"{table.get('type', 'pad')}s {_times(*plan)}, {table['depth']} deep"
    for key, title in _LINES.items():
        yield key, title, ", ".join(_lines(document[key]))
    yield "posts", "Posts", f"{_member(document['posts']['section'])} at up to {document['posts']['spacing']}"
    if doors := document.get("doors"):
        yield "doors", "Door framing", ", ".join(f"{key}s {doors[key]}" for key in ("jamb", "header") if key in doors)
    bracing = document["bracing"]
    strap = f"straps {_times(bracing['strap']['width'], bracing['strap']['thickness'])}"
    diagonals = f"{bracing['rod']['size']} rods" if "rod" in bracing else strap
    yield "bracing", "Bracing", f"{diagonals}, struts {_member(bracing['strut']['section'])}"


def _in_order(tables: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """Brackets, pins, and then bases, with the frames' own first."""
    last = "post_base", "jamb_base"
    return sorted(tables.items(), key=lambda own: (own[0] not in ("eaves", "apex"), "base" in own[0], own[0] in last))


def _joint(table: Mapping[str, Any]) -> Iterator[str]:
    if "thickness" in table:
        outline = [table[key] for key in ("length", "depth") if key in table and "anchors" not in table]
        count = table.get("count", 1)
        yield f"{count} {table.get('shape', 'plate')}{'s' * (count > 1)} {_times(*outline, table['thickness'])}"
    elif "bolts" not in table:
        yield str(table.get("type"))
    if bolts := table.get("bolts"):
        count = (
            f"{bolts['rows']} × {bolts['columns']}" if "rows" in bolts else bolts.get("count") or len(bolts["points"])
        )
        yield f"{count} bolts of {bolts['size']}"
    if anchors := table.get("anchors"):
        yield f"anchors of {anchors['size']}"


def _lines(table: Mapping[str, Any]) -> Iterator[str]:
    yield f"{table['section']} at up to {table['spacing']}"
    if "lap" in table:
        yield f"lapped {table['lap']}"
    if rows := table.get("bridging"):
        yield f"{rows} row{'s' * (rows > 1)} of bridging"
    for key, where in (("fly_braces", ""), ("lean_to_fly_braces", "lean-to's ")):
        if braced := table.get(key):
            rows = (
                f"row{'s' * (len(braced) > 1)} {', '.join(map(str, braced))}"
                if isinstance(braced, list)
                else f"every {braced}"
            )
            yield f"{where}fly braces on {rows}"


def _member(name: Any) -> str:
    return name.replace("2 x ", "2 × ") if isinstance(name, str) else "tapered"


def _spoken(key: str) -> str:
    return key.replace("lean_to", "lean-to").replace("_", " ").capitalize()


def _times(*lengths: str) -> str:
    """With their unit once, where they share it."""
    units = {own.rpartition(" ")[2] for own in lengths}
    figures = [own.rpartition(" ")[0] for own in lengths[:-1]]
    return " × ".join((*figures, lengths[-1]) if len(units) == 1 and all(figures) else lengths)
