"""type = "side-plate"."""

from typing import Annotated, Any

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.joints.bolted import Cornered
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.table import Size
from coldframe.files.typed_values import Field
from coldframe.joints.joint import Joint, Position
from coldframe.joints.side_plates import SidePlates


class SidePlatesTable(Cornered):
    count: Annotated[int, Field(ge=1, le=2)] = 2
    """The number of plates: one on each side of a box."""
    length: Size
    """The length along each inner edge, from the inside corner to the plate's end."""
    depth: Size
    """The depth of each leg, across its member."""
    stiffener_depth: Size | None = None
    """The depth of folds along the top and bottom edges, at an apex. Default: a flat plate."""
    column_bolts: Bolts | None = None
    """At the eaves, the column's bolt group, where it differs from `bolts`."""

    def build(self, context: Context, position: Position) -> Joint:
        if position == "apex" and self.column_bolts is not None:
            raise InputError("only an eaves joint has a column", "column_bolts")
        if position == "eaves" and self.stiffener_depth is not None:
            raise InputError(
                "there is no rule for stiffened side plates at the eaves; remove this key", "stiffener_depth"
            )
        if self.stiffener_depth is not None and not self.thickness < self.stiffener_depth <= self.depth / 2:
            raise InputError("must lie between the plate's thickness and half its depth", "stiffener_depth")
        sizes: dict[str, Any] = {
            "length": self.length,
            "depth": self.depth,
            "stiffener_depth": self.stiffener_depth or 0.0,
        }
        column = self.column_bolts and self.group(self.column_bolts)
        return SidePlates(**self.shared(context), **sizes, column_bolts=column)
