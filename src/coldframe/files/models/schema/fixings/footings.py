"""[footings] and [soil]."""

from collections.abc import Mapping
from typing import Annotated, Any

from coldframe.errors import InputError, within
from coldframe.files.models.schema.fixings.cleats import refuse_odd_concrete
from coldframe.files.models.schema.table import Measured, Size, Stress, Table, read_variant
from coldframe.files.typed_values import Field
from coldframe.joints.footings.footing import Footing
from coldframe.joints.footings.pad import Pad
from coldframe.joints.footings.pier import Pier
from coldframe.kinds import PRESSURE, UNIT_WEIGHT
from coldframe.standards.footings.soil import Soil

SMALLEST = 150.0  # mm, of a footing's sizes
SOFTEST = 5e-3  # MPa, of an allowable bearing pressure


class SoilTable(Table):
    bearing: Annotated[float, Measured(PRESSURE, "kPa", most=10.0)] | None = None
    """The allowable pressure. A building's soil_bearing stands in for it."""
    friction: Annotated[float, Field(ge=0, le=0.8)] | None = None
    """The allowable coefficient under a pad. Default: 0.25."""
    lateral_bearing: Annotated[float, Measured(UNIT_WEIGHT, "kN/m3", most=4e-4)] | None = None
    """The allowable pressure on a side, for each depth. Default: 15.7 kN/m3, or 100 pcf."""
    skin_friction: Annotated[float, Measured(PRESSURE, "kPa", "not negative", 0.2)] = 0.0
    """Allowable, on the whole shaft of a pier."""

    def build(self, of_building: Any = None) -> Soil:
        if self.bearing is not None and of_building is not None:
            raise InputError("the building gives its soil_bearing; take one of the two out", "bearing")
        bearing = self.bearing
        if of_building is not None:
            with within("bearing"):
                bearing = Measured(PRESSURE, "kPa", most=10.0).read(of_building)
        if bearing is None:
            raise InputError("a footing needs the soil's allowable bearing pressure", "bearing")
        if bearing < SOFTEST:
            raise InputError("this is under the limit of 5 kPa; check the unit", "bearing")
        return Soil(bearing, self.friction, self.lateral_bearing, self.skin_friction)


class FootingTable(Table):
    type: str
    depth: Size
    """The depth from the ground, which is level with its top."""
    strength: Stress
    """The concrete's cylinder strength."""
    tied: bool = False
    """A slab or a tie, which you design, takes the horizontal forces from its top."""

    def build(self, soil: Soil) -> Footing:
        raise NotImplementedError

    def shared(self, soil: Soil, **sizes: float) -> dict[str, Any]:
        refuse_odd_concrete(self.strength)
        for key, size in {"depth": self.depth, **sizes}.items():
            if size < SMALLEST:
                raise InputError(f"{size:g} mm is too small for a footing; check the unit", key)
        return {"depth": self.depth, "strength": self.strength, "soil": soil, "tied": self.tied, **sizes}


class PadTable(FootingTable):
    length: Size
    """The pad's size in the frame's plane."""
    width: Size | None = None
    """The pad's size along the building. Default: it is square."""

    def build(self, soil: Soil) -> Footing:
        return Pad(**self.shared(soil, length=self.length, width=self.width or self.length))


class PierTable(FootingTable):
    diameter: Size
    """The diameter of the bored hole."""

    def build(self, soil: Soil) -> Footing:
        return Pier(**self.shared(soil, diameter=self.diameter))


FOOTINGS: dict[str, type[FootingTable]] = {"pad": PadTable, "pier": PierTable}


def lacks_a_key(error: InputError) -> bool:
    return error.cause == "this key is required"


def _is_whole(table: Any) -> bool:
    try:
        read_variant(table, "type", FOOTINGS, "pad")
    except InputError as error:
        return not lacks_a_key(error)
    return True


def read_footings(tables: Mapping[str, Any], soil: Any, building: Mapping[str, Any] | None) -> dict[str, Footing]:
    """By the part of their bases. In a `building`, one that lacks a size is left for `design`."""
    if building is not None:
        tables = {part: table for part, table in tables.items() if _is_whole(table)}
        if not tables and soil is None:
            return {}
    soil_bearing = (building or {}).get("soil_bearing")
    with within("soil"):
        ground = SoilTable.read({} if soil is None else soil).build(soil_bearing)
    footings = {}
    for part, table in tables.items():
        with within(f"footings.{part}"):
            footings[part] = read_variant(table, "type", FOOTINGS, "pad").build(ground)
    return footings
