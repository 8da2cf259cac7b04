"""A building's `openings`: where each one lies, and whether it fits its wall."""

from collections.abc import Sequence
from itertools import combinations
from typing import Literal

from coldframe.actions.envelope import Envelope, Extent, Opening, Side
from coldframe.buildings.layout import Bays, spread_evenly
from coldframe.errors import InputError, within
from coldframe.files.models.schema.buildings.values import Distance
from coldframe.files.models.schema.table import Count, Span, Table

SMALLEST = 50.0  # mm
PLAY = 1e-3  # mm: an opening that exactly fills its place fits, whatever units it was typed in


class OpeningTable(Table):
    wall: Literal["left", "right", "front", "back"]
    """The wall, as seen from the front. Beside a lean-to it is the lean-to's wall."""
    bay: Count | None = None
    """The bay of a side wall, counted from the front."""
    width: Span
    """The clear width."""
    height: Span
    """The clear height."""
    sill: Distance = 0.0
    """The height from the floor to its lower edge."""
    offset: Distance | None = None
    """The distance to its near edge, from the front of its bay or the left of its gable. Default: spread evenly."""
    state: Literal["either", "shut", "open"] = "either"
    """Its state in a storm: "shut" is a door that stays shut and resists the wind, and "open" is a hole with no
    door."""


def place_openings(tables: Sequence[OpeningTable], envelope: Envelope, bays: Bays) -> tuple[Opening, ...]:
    keys = [f"openings[{number}]" for number in range(1, len(tables) + 1)]
    panels = []
    for key, table in zip(keys, tables, strict=True):
        with within(key):
            panels.append(_panel(table, envelope, bays))
    openings = []
    for index, (table, panel) in enumerate(zip(tables, panels, strict=True)):
        with within(keys[index]):
            if table.offset is None:
                unplaced = [
                    number
                    for number, other in enumerate(tables)
                    if other.offset is None and (other.wall, panels[number]) == (table.wall, panel)
                ]
                extent = _evenly(table, [tables[number].width for number in unplaced], panel, envelope)[
                    unplaced.index(index)
                ]
            else:
                extent = panel[0] + table.offset, panel[0] + table.offset + table.width
                if extent[1] > panel[1] + PLAY:
                    raise InputError(f"it would end {_metres(extent[1] - panel[1])} beyond {_named(table)}", "offset")
            openings.append(Opening(table.wall, extent, table.height, table.sill, table.state))
            _refuse_tall(openings[-1], envelope)
    for (first, one), (second, other) in combinations(enumerate(openings), 2):
        if one.wall == other.wall and all(high - low > PLAY for low, high in one.region.overlap(other.region)):
            raise InputError(f"it overlaps opening {first + 1}; move one with `offset`", keys[second])
    return tuple(openings)


def open_wall(side: Side, envelope: Envelope) -> Opening:
    """One hole with the whole wall's width and area."""
    wall = envelope.wall(side)
    start, end = wall.bounds.x if wall.kind == "gable" else wall.z
    return Opening(side, (start, end), wall.area() / (end - start), state="open", whole=True)


def _panel(table: OpeningTable, envelope: Envelope, bays: Bays) -> Extent:
    """The bay or the gable that an opening lies in."""
    for key in ("width", "height"):
        if getattr(table, key) < SMALLEST:
            raise InputError(f"{getattr(table, key):g} mm is too small for an opening; check the unit", key)
    count = len(bays.lengths)
    if table.wall in ("front", "back"):
        if table.bay is not None:
            raise InputError("a gable has no bays; place the opening with `offset`", "bay")
        panel = envelope.x
    elif table.bay is None and count > 1:
        raise InputError(f"an opening in a side wall needs its bay, from 1 to {count}", "bay")
    elif (bay := table.bay or 1) > count:
        raise InputError(f"the building has {count} bay{'s' * (count > 1)}", "bay")
    else:
        panel = bays.frames[bay - 1], bays.frames[bay]
    if table.width > panel[1] - panel[0] + PLAY:
        raise InputError(
            f"{_metres(table.width)} is wider than {_named(table)}, which is {_metres(panel[1] - panel[0])}", "width"
        )
    return panel


def _evenly(table: OpeningTable, widths: Sequence[float], panel: Extent, envelope: Envelope) -> list[Extent]:
    """In a gable, under the main roof if they fit there."""
    if sum(widths) > panel[1] - panel[0] + PLAY:
        raise InputError(f"the openings in {_named(table)} are together wider than it", "width")
    under_main_roof = table.wall in ("front", "back") and sum(widths) <= envelope.span + PLAY
    return spread_evenly((0.0, envelope.span) if under_main_roof else panel, widths)


def _refuse_tall(opening: Opening, envelope: Envelope) -> None:
    wall, (start, end) = envelope.wall(opening.wall), opening.extent
    room = min(wall.height_at(start + PLAY), wall.height_at(end - PLAY)) if wall.kind == "gable" else wall.bounds.y[1]
    if (top := opening.sill + opening.height) > room + PLAY:
        raise InputError(
            f"its top is at {_metres(top)}, and the {opening.wall} wall is {_metres(room)} high there", "height"
        )


def _named(table: OpeningTable) -> str:
    return f"the {table.wall} wall" if table.wall in ("front", "back") else f"bay {table.bay or 1}"


def _metres(length: float) -> str:
    return f"{length / 1000:.4g} m"
