"""[lap_test]: one bolt bearing on one sheet, for a test in solid elements."""

from typing import Any, Literal

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.table import ForceLimit, Size, Stiffness, Table
from coldframe.solid.lap import LapTest


class LapTestTable(Table):
    material: str
    """The strip's steel."""
    thickness: Size
    """The thickness of the strip."""
    diameter: Size
    """The diameter of the bolt."""
    hole: Size | None = None
    """The hole's diameter. Default: 1 mm more than the bolt's."""
    washer: Size | None = None
    """Outside diameter. Default: twice the bolt's."""
    end_distance: Size | None = None
    """The distance to the strip's end, from the hole's centre. Default: four diameters."""
    width: Size | None = None
    """The strip's width. Default: six diameters."""
    clamping: ForceLimit = LapTest.clamping
    """The bolt's clamping force. Default: 12 kN."""
    bolt_stiffness: Stiffness | None = None
    """The stiffness along the bolt, so that clamping grows as the sheet thickens. Default: clamping stays constant."""
    friction: float = LapTest.friction
    """The coefficient between the parts that touch."""
    curve: Literal["flat-at-yield", "flat-at-ultimate", "degrading"] = "flat-at-yield"
    """The steel's true stress at large strain."""
    residual: float | None = None
    """What the degrading curve falls to, over fu. Default: 0.7."""
    curling: bool = False
    """Let the sheet lift off the plate beyond the washer."""
    extension: Size = LapTest.extension
    """The extension at which the test ends. Default: 3 mm."""
    mesh: Literal["coarse", "normal", "fine"] = "normal"
    """How finely the strip is divided."""

    def build(self, context: Context) -> LapTest:
        if self.residual is not None and self.curve != "degrading":
            raise InputError('only `curve = "degrading"` has a residual strength', "residual")
        d = self.diameter
        defaults: dict[str, Any] = {"hole": d + 1, "washer": 2 * d, "end_distance": 4 * d, "width": 6 * d}
        given = {key: value for key, value in vars(self).items() if value is not None}
        given["material"] = context.material(self.material)
        return LapTest(**defaults | given)
