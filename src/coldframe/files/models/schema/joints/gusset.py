"""type = "gusset"."""

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.joints.bolted import Cornered
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.table import Gap, Size
from coldframe.joints.gusset import Gusset
from coldframe.joints.joint import Joint, Position


class GussetTable(Cornered):
    usual_position = "eaves"

    depth: Size
    """The plate's width along the rafter."""
    column_depth: Size | None = None
    """Its width along the column. Default: the same."""
    column_bolts: Bolts | None = None
    """The column's bolt group, where it differs from `bolts`."""
    offset: Gap | None = None
    """The distance from the meeting point of the axes to the rafter's bolt group's centre. Default: as near as the
    rafter fits."""

    def build(self, context: Context, position: Position) -> Joint:
        if position != "eaves":
            raise InputError("a gusset joins a rafter to a column; an apex takes a bracket or side plates", "type")
        if self.elongation != "linear":
            raise InputError("a gusset joint has its own curve, that of EN 1993-1-8; remove this key", "elongation")
        if self.stiffness == 0:
            raise InputError('must be more than zero; a hinge is type = "pinned"', "stiffness")
        strip, column = self.column_depth or self.depth, self.column_bolts and self.group(self.column_bolts)
        return Gusset(**self.shared(context), depth=self.depth, column_depth=strip, column_bolts=column)
