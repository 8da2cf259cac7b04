"""The form of a whole model file, as plain data, so that a new key needs no work here."""

from functools import cache

from coldframe.files.models.schema.buildings.building import BuildingTable
from coldframe.files.models.schema.buildings.parts import (
    BuildingBracingTable,
    BuildingPurlinsTable,
    DoorsTable,
    EndGirtsTable,
    LinesTable,
    PostsTable,
)
from coldframe.files.models.schema.buildings.site import ASCE_2016, ASNZS, EUROCODE, SiteTable
from coldframe.files.models.schema.fixings.bracing import BracingTable
from coldframe.files.models.schema.fixings.cleats import BaseCleatTable, PinCleatTable
from coldframe.files.models.schema.fixings.footings import FOOTINGS, SoilTable
from coldframe.files.models.schema.frames.assembly import BASES
from coldframe.files.models.schema.joints.systems import JOINTS
from coldframe.files.models.schema.lone import JointGeometryTable
from coldframe.files.models.schema.purlins import PurlinsTable
from coldframe.files.models.schema.root import RootTable
from coldframe.files.models.schema.sections import SHAPES
from coldframe.sections.catalogue import DIMENSIONS
from coldframe.standards.eurocode.partial_factors import PartialFactors
from coldframe.web.form_nodes import Node, either, keyed, table_node, variant_node


@cache
def form() -> Node:
    at_pin = {"cleat": PinCleatTable}
    in_frame = variant_node("type", {name: table for name, table in JOINTS.items() if name != "member-end"} | at_pin)
    geometry = [{**field, "default": None} for field in table_node(JointGeometryTable)["fields"]]
    alone = variant_node(
        "type", {name: table for name, table in JOINTS.items() if "bolts" in table.model_fields}, geometry
    )
    joints = [keyed("eaves", in_frame, required=True), keyed("apex", in_frame, everyday=True)]
    at_base: Node = variant_node("type", {"cleat": BaseCleatTable, **BASES}) | {"usual": "member-end"}
    at_base["options"]["cleat"]["marked_by"] = "anchors"
    joints += [keyed("lean_to", in_frame), keyed("base", at_base), keyed("lean_to_base", at_base)]
    joints += [keyed(key, at_base) for key in ("prop_base", "post_base", "jamb_base")]
    pin = variant_node("type", at_pin) | {"usual": "cleat"}
    joints += [keyed(key, pin) for key in ("lean_to_head", "prop_head", "knee_brace", "apex_brace")]
    footing = variant_node("type", FOOTINGS) | {"usual": "pad"}
    factors = [
        keyed(key, {"type": "number"}, label=key, default=usual) for key, usual in vars(PartialFactors()).items()
    ]
    own = {
        "partial_factors": {"type": "table", "fields": factors},
        "sections": {"type": "named", "item": _section()},
        "joints": {"type": "table", "fields": joints},
        "footings": {
            "type": "table",
            "fields": [keyed(key, footing) for key in ("base", "lean_to_base", "prop_base", "post_base", "jamb_base")],
        },
        "soil": table_node(SoilTable),
        "bracing": _by_subject({"type": "named", "item": table_node(BracingTable)}, table_node(BuildingBracingTable)),
        "joint": alone,
        "building": table_node(BuildingTable),
        "site": _site(),
        "purlins": _by_subject(table_node(PurlinsTable), _lines(BuildingPurlinsTable)),
        "girts": _lines(LinesTable),
        "end_girts": _lines(EndGirtsTable),
        "posts": table_node(PostsTable),
        "doors": table_node(DoorsTable),
    }
    return {"type": "table", "fields": [field | own.get(field["key"], {}) for field in table_node(RootTable)["fields"]]}


def _by_subject(alone: Node, in_building: Node) -> Node:
    return either({"alone": alone, "in a building": in_building}) | {"follows": "subject"}


def _lines(table: type[LinesTable]) -> Node:
    """The spacing comes next to the section, though it is not among the keys that the table inherits."""
    fields = sorted(table_node(table)["fields"], key=lambda field: field["key"] not in ("section", "spacing"))
    return {"type": "table", "fields": fields}


def _site() -> Node:
    """Each loading code has its own keys."""
    others = {ASNZS: ("code", "risk_category"), ASCE_2016: (), EUROCODE: ("code", "risk_category", "elevation")}
    options = {}
    for code, unused in others.items():
        own = {"wind": table_node(code.wind), "snow": table_node(code.snow) | {"optional": True}}
        fields = [field | own.get(field["key"], {}) for field in table_node(SiteTable)["fields"]]
        options[code.name.removesuffix("-16")] = {
            "type": "table",
            "fields": [field for field in fields if field["key"] not in unused],
        }
    return either(options) | {"follows": "code"}


def _section() -> Node:
    """A shape, or a catalogue's section, whose dimensions are cleared on choosing it, since they would override."""
    node = variant_node("shape", SHAPES)
    overrides = [{**field, "required": False} for field in node["options"]["lipped-channel"]["fields"]]
    name = keyed("section", {"type": "text", "refers": "catalogue"}, required=True)
    clears = [*DIMENSIONS, "bottom_flange", "lip_angle", "dimensions", "material", "properties"]
    listed = {"type": "table", "fields": [name, *overrides], "marked_by": "section", "clears": clears}
    return node | {"options": {"from a catalogue": listed | {"unnamed": True}, **node["options"]}}
