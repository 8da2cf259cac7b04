"""[design]: what `coldframe design` may choose from."""

from typing import Annotated, Any, Literal

from coldframe.files.models.schema.table import Size, Table, Text
from coldframe.files.typed_values import Field

Grid = Annotated[list[Annotated[int, Field(ge=2, le=10)]], Field(min_length=2, max_length=2)]


Rate = Annotated[float, Field(ge=0, le=1e9)]
FOR_BUILDINGS = ("members", "knee_braces", "fixed_bases", "footings", "tied", "least_footing_depth", "rates")


class RatesTable(Table):
    """Prices, in any one currency. Only their ratios affect the design."""

    steel: Rate | None = None
    """The price for a kilogram of sections, straps and rods. Default: 3."""
    plates: Rate | None = None
    """The price for a kilogram of brackets and cleats, cut, folded and holed. Default: 5."""
    bolts: Rate | None = None
    """The price for making one bolt's holes and fitting it. Default: 2."""
    anchors: Rate | None = None
    """The price for setting one anchor. Default: 8."""
    fasteners: Rate | None = None
    """The price for a kilogram of bolts and anchors, with their nuts and washers. Default: 6."""
    welds: Rate | None = None
    """The price for each piece that is welded. Default: 25."""
    concrete: Rate | None = None
    """The price for a cubic metre of footings, with its digging. Default: 350."""
    pieces: Rate | None = None
    """The price for handling and erecting one member or strap. Default: 5."""
    sections: Rate | None = None
    """The price for each different section in the building. A higher rate gives fewer. Default: 100."""


class DesignTable(Table):
    catalogue: Text | None = None
    """A shipped range, or a CSV or xlsx file. Default: "australasian"; for AISI S100 "sfia", or "us-building" for a
    building; and "european" for a building to the Eurocode."""
    sections: Annotated[list[Text], Field(min_length=1, max_length=300)] | None = None
    """The only sections of the catalogue to offer. A * stands for anything, as in "C250*"."""
    members: Literal["single", "back-to-back"] | None = None
    """For a building: whether its frames are of single channels or of pairs. Default: whichever is cheaper."""
    knee_braces: bool | None = None
    """For a building: false forbids adding knee braces. Default: they are added where they lower the cost."""
    fixed_bases: bool | None = None
    """For a building: false forbids fixing the bases, as `base = "pinned"` in [frame] does."""
    footings: Literal["pad", "pier"] | None = None
    """For a building: the kind of footing to choose. Default: pads."""
    tied: bool | None = None
    """For a building: a slab or a tie, which you design, takes the horizontal forces from the footings."""
    least_footing_depth: Size | None = None
    """For a building: the least depth of any footing, such as the depth of the frost."""
    rates: RatesTable | None = None
    """For a building: the prices by which its cost is found."""
    material: str | None = None
    """One steel for every section, in place of the catalogue's steels."""
    plate_thicknesses: Annotated[list[Size], Field(min_length=1, max_length=4)] | None = None
    """The thicknesses to try for brackets or side plates."""
    bolt_grids: Annotated[list[Grid], Field(min_length=1, max_length=6)] | None = None
    """[rows, columns] of each bolt group to try."""
    fly_braces: bool | None = None
    """Whether to place them, on purlin and girt lines. Default: in a building, where a table leaves them out; in a
    lone frame, where a restraint gives `outer` and no `inner`."""
    columns: dict[str, Text | int] | None = None
    """For your own catalogue: the heading or number of any column that is not found."""
    units: dict[str, Text] | None = None
    """The units of your own catalogue's lengths and stresses that state none, or of one of its columns."""
    values: dict[str, Text] | None = None
    """What every row of your own catalogue has, such as an inside radius of 5 mm."""
    sheet: Text | None = None
    """The sheet of your catalogue's workbook, by name or number."""
    decimal: Literal["point", "comma"] | None = None
    """Its decimal mark, where that is ambiguous."""
    header_row: Annotated[int, Field(ge=1)] | None = None
    """The row that holds its headings, where that is ambiguous."""

    def table_options(self) -> dict[str, Any]:
        """The keys that describe the catalogue's file."""
        keys = ("columns", "units", "values", "sheet", "decimal", "header_row")
        return {key: getattr(self, key) for key in keys if getattr(self, key) is not None}
