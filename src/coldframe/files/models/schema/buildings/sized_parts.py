"""A building's parts besides its frames, from their tables, and the sizes that those leave out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from coldframe.actions.envelope import Envelope
from coldframe.buildings.layout import Bays
from coldframe.buildings.walls import needs_jambs
from coldframe.errors import InputError, within
from coldframe.files.models.schema.buildings.parts import (
    BuildingBracingTable,
    BuildingPurlinsTable,
    DoorsTable,
    EndGirtsTable,
    LinesTable,
    PostsTable,
)
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.fixings.cleats import BaseCleatTable, PinCleatTable
from coldframe.files.models.schema.fixings.footings import lacks_a_key
from coldframe.files.models.schema.joints.systems import JOINTS
from coldframe.files.models.schema.table import Table, read_variant
from coldframe.frames.graph import Graph, pin_part
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.footings.footing import Footing

T = TypeVar("T", bound=Table)
TABLES = ("purlins", "girts", "end_girts", "posts", "doors", "bracing")
POST_BASES = ("post_base", "jamb_base")


@dataclass(frozen=True)
class SizedParts:
    fields: dict[str, Any]  # of the Building
    left_out: tuple[str, ...]
    frame_joints: dict[str, Any]  # the tables of [joints] that belong to the frames
    frame_footings: dict[str, Footing]

    @property
    def fly_braced(self) -> bool:
        given = (own for key in ("purlins", "girts") if (own := self.fields[key]))
        return any(lines.fly_braces or lines.lean_to_fly_braces for lines in given)


def read_parts(
    document: Mapping[str, Any], graph: Graph, envelope: Envelope, bays: Bays, context: Context
) -> SizedParts:
    fields: dict[str, Any] = {"frames_only": not any(key in document for key in TABLES)}
    left_out: dict[str, Iterator[str]] = {}
    for key, kind in (("purlins", BuildingPurlinsTable), ("girts", LinesTable), ("end_girts", EndGirtsTable)):
        with within(key):
            lines = _without_unfinished(kind, document.get(key, {}))
            fields[key], left_out[key] = lines.build(context, bays), lines.left_out()
    with within("posts"):
        posts = PostsTable.read(document.get("posts", {}))
        fields["posts"], left_out["posts"] = posts.build(context), posts.left_out()
    jambs = needs_jambs(envelope, bays)
    with within("doors"):
        doors = _without_unfinished(DoorsTable, document.get("doors", {}))
        fields["doors"] = doors.build(context, jambs)
        left_out["doors"] = doors.left_out(jambs) if any(not own.whole for own in envelope.openings) else iter(())
    with within("bracing"):
        bracing = _without_unfinished(BuildingBracingTable, document.get("bracing", {}))
        fields["bracing"], left_out["bracing"] = bracing.build(context), bracing.left_out()
        fields["braced_bays"] = bracing.braced_bays(envelope, bays)

    joints = {part: table for part, table in document.get("joints", {}).items() if _is_whole(part, table, graph)}
    footings = dict(context.footings)
    bases = [*dict.fromkeys(support.part for support in graph.supports), *POST_BASES[: 1 + jambs]]
    left_out["joints"] = iter([part for part in (*_pins(graph), *bases) if part not in joints])
    unfounded = [part for part in bases if part not in footings and not _on_slab(joints.get(part))]
    left_out["footings"] = iter(unfounded)
    for part in (own for own in unfounded if isinstance(joints.get(own), Mapping) and "anchors" in joints[own]):
        del joints[part]  # its anchors have no concrete yet
    tables = {part: joints.pop(part) for part in POST_BASES if part in joints}
    fields["post_footings"] = {part: footings.pop(part) for part in POST_BASES if part in footings}
    fields["post_bases"] = {part: _post_base(part, table, context) for part, table in tables.items()}
    return SizedParts(
        fields, tuple(f"{name}.{key}" for name, keys in left_out.items() for key in keys), joints, footings
    )


def _without_unfinished(kind: type[T], data: Any) -> T:
    """A key whose own table lacks a size counts as left out."""
    try:
        return kind.read(data)
    except InputError as error:
        if not lacks_a_key(error):
            raise
        unfinished = error.key.partition(".")[0]
        return _without_unfinished(kind, {key: value for key, value in data.items() if key != unfinished})


def _is_whole(part: str, table: Any, graph: Graph) -> bool:
    """Whether a table of [joints] lacks no size. Any other fault in it is found when it is built."""
    if not isinstance(table, Mapping):
        return True
    is_base = part in POST_BASES or any(support.part == part for support in graph.supports)
    kinds: dict[str, type[Table]] = {**JOINTS, "cleat": BaseCleatTable if is_base else PinCleatTable}
    if part in ("eaves", "apex") and "type" not in table:
        return not all(any(key in kind.model_fields for kind in kinds.values()) for key in table)
    try:
        read_variant(table, "type", kinds, "member-end" if is_base and "anchors" not in table else "cleat")
    except InputError as error:
        return not lacks_a_key(error)
    return True


def _pins(graph: Graph) -> list[str]:
    at_corners = (junction.part for junction in graph.junctions if junction.part not in ("eaves", "apex"))
    at_ends = (pin_part(axis) for axis, _ in graph.pinned_ends)
    return list(dict.fromkeys((*at_corners, *at_ends, *map(pin_part, graph.struts))))


def _on_slab(table: Any) -> bool:
    return isinstance(table, Mapping) and "concrete" in table


def _post_base(part: str, table: Any, context: Context) -> BaseCleat:
    with within(f"joints.{part}"):
        base = read_variant(table, "type", {"cleat": BaseCleatTable}, "cleat")
        return base.build(context, False, context.footings.get(part)).cleat
