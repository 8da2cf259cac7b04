"""What the design of a building starts from: the file, the sizes on offer, and their prices."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import count
from math import floor
from typing import Any

from coldframe.errors import InputError, within
from coldframe.files.catalogue import Catalogue
from coldframe.files.key_paths import steps_of, value_at
from coldframe.files.models.model_file import build_model
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.design import DesignTable, RatesTable
from coldframe.files.models.schema.sections import MaterialTable
from coldframe.files.units import INCH
from coldframe.materials import Material
from coldframe.model import Model
from coldframe.sections.catalogue import Entry
from coldframe.sections.section import Section
from coldframe.sizing.fixings.stock import RATES, Quantities, usual_stock
from coldframe.sizing.fixings.tables import material_table
from coldframe.sizing.members import MAX_SECTIONS, named_entries, section_caveats
from coldframe.sizing.offers import METRIC, US
from coldframe.standards.registry import AISI

Table = dict[str, Any]
STITCHES = 410.0  # mm, at most
FOOT = 12 * INCH


class Brief:
    """It also keeps the [materials] and [sections] tables of all that it has offered, by name."""

    def __init__(self, model: Model, catalogue: Catalogue, settings: DesignTable) -> None:
        self.model, self.document, self.standard = model, model.document, model.standard
        assert model.building is not None
        self.building, self.catalogue, self.settings = model.building, catalogue, settings
        self.soil_bearing = self.given("building.soil_bearing")
        self.units, self.shop = ("us", US) if model.standard.name == AISI else ("si", METRIC)
        self.rates = rates_of(settings.rates)
        self.context = Context(model.standard, model.folder)
        for name, table in self.document.get("materials", {}).items():
            self.context.materials[name] = MaterialTable.read(table).build(name, model.standard.modulus)
        self.context.sections.update(model.sections)
        self.in_use = set(map(sheet_of, model.sections.values()))  # the building's different sections so far
        self.least_thickness: dict[str, float] = {}  # of a frame's members, by part, for what bears on their webs
        self.bolt_margins: dict[str, float] = {}  # by joint: a factor on its bolts' forces, for their cleats
        self.counts: Counter[str] = Counter(screened=0, analysed=0, checked=0)  # of frames
        self.materials: dict[str, Table] = {}
        self.sections: dict[str, Table] = {}
        usual = usual_stock(model.standard)
        plate, bracket, strap = map(self._named, (usual.plate, usual.bracket, usual.strap))
        self.stock = replace(usual, plate=plate, bracket=bracket, strap=strap)
        self.entries = [own for own in named_entries(catalogue, settings) if self._has_steel(own)]
        if len(self.entries) > MAX_SECTIONS:
            cause = f"{len(self.entries):,} sections are more than the limit of {MAX_SECTIONS:,} for one search"
            raise InputError(f'{cause}; choose some, as in sections = ["C250*"]', "design.sections")
        self._offers: dict[tuple[str, bool], list[Section]] = {}
        self._caveats: dict[Section, list[str]] = {}

    def with_settings(self, **changes: Any) -> "Brief":
        """It shares this one's offers."""
        other = copy(self)
        other.settings = copy(self.settings)
        vars(other.settings).update(changes)
        return other

    def given(self, key: str) -> Any:
        """What the file has at a dotted key; None if it has nothing."""
        return value_at(self.document, steps_of(key, self.document))

    def given_section(self, key: str) -> Section | None:
        """That which the file names at a dotted key; of a taper, its first."""
        own = self.given(key)
        own = own[0] if isinstance(own, list) and own else own
        name = own.get("section") if isinstance(own, Mapping) else own
        paired = 2 in (self.given("joints.eaves.count"), self.given("joints.apex.count")) and key.startswith("frame.")
        return (
            replace(self.context, paired=paired).section(name, key.partition(".")[2]) if isinstance(name, str) else None
        )

    def build(self, document: Table) -> Model:
        """From the file's document with some choices in it."""
        return build_model(self.with_definitions(document), self.model.path, self.model)

    def span_text(self, length: float) -> str:
        """Of a spacing or a brace, as the file will have it."""
        if self.units == "si":
            return f"{length / 1000:.8g} m"
        feet = round(length / FOOT, 6)
        return f"{feet:g} ft" if feet * 4 == round(feet * 4) else self.shop.text(length)

    @cached_property
    def stitches(self) -> float:
        """The spacing of the fasteners along every pair. It suits the shortest member and the shortest brace."""
        graph, step = self.building.graph, self.shop.coarse
        most = min(STITCHES, *(own.length / 6 for own in graph.axes), *(0.3 * own.length for own in graph.struts))
        return step * max(floor(most / step + 1e-6), 1)

    def new_sections(self, sections: Iterable[Section]) -> int:
        """How many different sheets they add to those that the building has."""
        return len(set(map(sheet_of, sections)) - self.in_use)

    def offers(self, shape: str = "lipped-channel", paired: bool = False) -> list[Section]:
        """The lightest first."""
        if (shape, paired) not in self._offers:
            sections = (self._section(own, paired) for own in self.entries if own.shape == shape)
            self._offers[shape, paired] = sorted(sections, key=lambda section: section.mass)
        return self._offers[shape, paired]

    def caveats(self, section: Section) -> list[str]:
        """What would leave it unverified under any load. This costs its buckling analysis."""
        if section not in self._caveats:
            self._caveats[section] = section_caveats(section, self.standard)
        return self._caveats[section]

    def cost(self, quantities: Quantities) -> float:
        return quantities.cost(self.rates)

    def with_definitions(self, document: Table) -> Table:
        """With the [materials] and [sections] that it names and that the file does not define."""
        named = set(_texts(document))
        sections = {name: table for name, table in self.sections.items() if name in named}
        named |= set(_texts(sections))
        materials = {name: table for name, table in self.materials.items() if name in named}
        added = (("materials", materials), ("sections", sections))
        return document | {key: document.get(key, {}) | tables for key, tables in added if tables}

    def _named(self, steel: Material) -> Material:
        """As it will be read from the new file, under a name that stands for no other steel there."""
        return self._steel(steel.name, material_table(steel, self.units))

    def _steel(self, wanted: str, table: Table) -> Material:
        for name in (wanted if number == 1 else f"{wanted}-{number}" for number in count(1)):
            steel = MaterialTable.read(table).build(name, self.standard.modulus)
            if name not in self.context.materials:
                self.context.materials[name], self.materials[name] = steel, table
            known = self.context.materials[name]
            if abs(known.fy - steel.fy) + abs(known.fu - steel.fu) < 0.01:
                break
        return known

    def _has_steel(self, entry: Entry) -> bool:
        if not (self.settings.material or entry.strengths or entry.steel):
            raise InputError("the catalogue gives no fy and fu, so name a material for its sections", "design.material")
        return bool(self.settings.material or entry.strengths or entry.steel in self.context.materials)

    def _section(self, entry: Entry, paired: bool) -> Section:
        """A shipped section is written by its name, and any other is spelt out, so the new file needs no catalogue."""
        own: Table = {"back_to_back": True, "fastener_spacing": self.shop.text(self.stitches)} if paired else {}
        shipped = self.catalogue.path is None
        if self.settings.material:
            with within("design"):
                own["material"] = self.context.material(self.settings.material).name
        elif not shipped:
            steel = entry.steel or "steel"
            own["material"] = self._steel(steel, dict(entry.strengths)).name if entry.strengths else steel
        table = ({"section": entry.name} if shipped else entry.table) | own
        wanted = f"2 x {entry.name}" if paired else entry.name
        names = (wanted if number == 1 else f"{wanted} ({number})" for number in count(1))
        taken = {**self.sections, **self.document.get("sections", {})}
        name = next(name for name in names if taken.get(name, table) == table)
        if name not in self.document.get("sections", {}) and table != {"section": name}:
            self.sections[name] = table
        self.context.sections[name] = self.context.from_catalogue(entry, own, name)
        return self.context.sections[name]


def sheet_of(section: Section) -> Hashable:
    """What is ordered from the mill: the same for a channel and for a pair of them."""
    return section.corners, section.thickness, section.material.fy


def rates_of(table: RatesTable | None) -> Quantities:
    own = {key: rate for key, rate in vars(table or RatesTable()).items() if rate is not None}
    return replace(RATES, **own | ({"concrete": own["concrete"] * 1e-9} if "concrete" in own else {}))


def overlaid(chosen: Mapping[str, Any], given: Mapping[str, Any]) -> Table:
    """What is given stands, and the rest is filled in from what was chosen."""
    both = {**chosen, **given}
    for key in chosen.keys() & given.keys():
        if isinstance(chosen[key], Mapping) and isinstance(given[key], Mapping):
            both[key] = overlaid(chosen[key], given[key])
    return both


def _texts(value: Any) -> Iterable[str]:
    if isinstance(value, str):
        yield value.strip()
    elif isinstance(value, list | Mapping):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(item)
