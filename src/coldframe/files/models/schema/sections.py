"""[materials.NAME] and [sections.NAME]."""

from collections.abc import Mapping
from dataclasses import replace
from math import pi
from typing import Annotated, Literal

from coldframe.errors import InputError, within
from coldframe.files.models.schema.table import Angle, Coordinates, Gap, Measured, Size, Stress, Table, named, scaled
from coldframe.files.typed_values import Field
from coldframe.kinds import AREA, INERTIA, STRESS, WARPING
from coldframe.materials import Material
from coldframe.sections import shapes
from coldframe.sections.anatomy import anatomy
from coldframe.sections.box import nested_box
from coldframe.sections.section import MAX_WALLS, Section
from coldframe.sections.shaped_flanges import curved_flange, folded_flange, stiffened_flat
from coldframe.sections.shapes import Sheet


class MaterialTable(Table):
    fy: Stress
    """Yield stress."""
    fu: Stress
    """Tensile strength."""
    E: Annotated[float, Measured(STRESS, "GPa")] | None = None
    """Young's modulus. Default: the standard's."""
    poisson: float = 0.3
    """Poisson's ratio."""
    elongation: float | None = None
    """The specified least, in per cent of 50 mm. Under 10, a standard may lower the strengths. Default: by fu / fy."""

    def build(self, name: str, modulus: float) -> Material:
        return Material(self.fy, self.fu, self.E or modulus, self.poisson, name, self.elongation)


class PropertiesTable(Table):
    area: Annotated[float, Measured(AREA, "mm2")] | None = None
    """The gross area."""
    ixx: Annotated[float, Measured(INERTIA, "mm4")] | None = None
    """The second moment about the strong axis."""
    iyy: Annotated[float, Measured(INERTIA, "mm4")] | None = None
    """The second moment about the weak axis."""
    j: Annotated[float, Measured(INERTIA, "mm4")] | None = None
    """The torsion constant."""
    cw: Annotated[float, Measured(WARPING, "mm6", most=1e20)] | None = None
    """The warping constant."""


class SectionTable(Table):
    shape: str
    thickness: Size
    """The thickness of the steel, without its coating."""
    inside_radius: Gap = 0.0
    """The inside radius of the corners. Zero makes them sharp."""
    material: str
    """Its steel."""
    dimensions: Literal["outside", "centreline"] = "outside"
    """Whether the sizes are measured over the outside faces or on the sheet's centreline."""
    back_to_back: bool = False
    """Two of them, web to web."""
    fastener_spacing: Size | None = None
    """The distance between the fasteners that join a pair. Without it, each buckles by itself."""
    cold_work: bool = False
    """Counts the yield stress that the bends gain in forming, where the standard allows it."""
    properties: PropertiesTable | None = None
    """Your own values in place of the computed ones; for a pair, those of one sheet."""

    def build(self, name: str, materials: Mapping[str, Material]) -> Section:
        if self.fastener_spacing and not self.back_to_back:
            raise InputError("only a pair has fasteners; add back_to_back = true", "fastener_spacing")
        material, centreline = named(self.material, materials, "material", "material"), self.dimensions == "centreline"
        pair = self.back_to_back, self.fastener_spacing
        section = self.fold(Sheet(self.thickness, material, self.inside_radius, centreline, *pair, name))
        if self.cold_work:
            if not anatomy(section).inside_radius:
                raise InputError("the gain from cold work depends on the bends; give their inside_radius", "cold_work")
            section = replace(section, cold_work=True)
        if self.properties is None:
            return section
        with within("properties"):
            return section.with_properties({key: value for key, value in vars(self.properties).items() if value})

    def fold(self, sheet: Sheet) -> Section:
        raise NotImplementedError


class PlainChannel(SectionTable):
    depth: Size
    """The height of the web."""
    flange: Size
    """The width of each flange."""
    bottom_flange: Size | None = None
    """The bottom flange's width, where it differs from the top one."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.channel(sheet, self.depth, self.flange, bottom_flange=self.bottom_flange)


class LippedChannel(PlainChannel):
    lip: Size
    """The length of each lip."""
    lip_angle: Angle = pi / 2
    """The turn from the flange to the lip. Default: 90°."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.channel(sheet, self.depth, self.flange, self.lip, self.lip_angle, self.bottom_flange)


class Zed(LippedChannel):
    lip: Gap = 0.0
    """The length of each lip."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.zed(sheet, self.depth, self.flange, self.lip, self.lip_angle, self.bottom_flange)


class Hat(SectionTable):
    depth: Size
    """The height of the two webs."""
    flange: Size
    """The width of the crown."""
    lip: Size
    """The width of each brim."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.hat(sheet, self.depth, self.flange, self.lip)


class Sigma(SectionTable):
    depth: Size
    """The height of the whole web."""
    flange: Size
    """The width of each flange."""
    lip: Size
    """The length of each lip."""
    outer_web: Size
    """The depth of each part of the web next to a flange."""
    inner_web: Size
    """The depth of the recessed middle part."""
    web_offset: Size
    """How far that part is recessed."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.sigma(sheet, self.depth, self.flange, self.lip, self.outer_web, self.inner_web, self.web_offset)


class StiffenedFlat(SectionTable):
    depth: Size
    """The height of the web."""
    flange: Size
    """The width of each flange."""
    lip: Size
    """The length of each lip."""
    groove_width: Size
    """The width of the V in the middle of each flange, on the centreline."""
    groove_depth: Size
    """How far that V is sunk."""

    def fold(self, sheet: Sheet) -> Section:
        return stiffened_flat(sheet, self.depth, self.flange, self.lip, self.groove_width, self.groove_depth)


class FoldedFlange(SectionTable):
    dimensions: Literal["centreline"] = "centreline"
    """This shape is always measured on its centreline."""
    web: Size
    """The depth of the flat web alone."""
    segments: Annotated[list[Size], Field(min_length=2, max_length=6)]
    """The widths of each flange's flats, outward from the web."""
    folds: list[Angle]
    """The inward turn before each segment."""

    def fold(self, sheet: Sheet) -> Section:
        return folded_flange(sheet, self.web, self.segments, self.folds)


class CurvedFlange(SectionTable):
    dimensions: Literal["centreline"] = "centreline"
    """This shape is always measured on its centreline."""
    web: Size
    """The depth of the flat web alone."""
    flange_radius: Size
    """The radius of each flange's arc."""
    flange_angle: Angle
    """What each flange's arc sweeps."""
    web_fold: Angle = 0.0
    """The inward turn from the web to the start of the arc. Default: none."""

    def fold(self, sheet: Sheet) -> Section:
        return curved_flange(sheet, self.web, self.flange_radius, self.flange_angle, self.web_fold)


class NestedBox(SectionTable):
    depth: Size
    """The height of the box."""
    width: Size
    """The width of the box."""
    lip: Size
    """The length of the lip on each inner flange."""

    def fold(self, sheet: Sheet) -> Section:
        return nested_box(sheet, self.depth, self.width, self.lip)


class Polyline(SectionTable):
    dimensions: Literal["centreline"] = "centreline"
    """This shape is always measured on its centreline."""
    unit: str
    """The unit of the points."""
    points: Annotated[Coordinates, Field(max_length=MAX_WALLS + 1)]
    """[x, y] along the centreline, from one edge to the other."""

    def fold(self, sheet: Sheet) -> Section:
        return shapes.polyline(sheet, scaled(self.points, self.unit))


SHAPES: dict[str, type[SectionTable]] = {
    "lipped-channel": LippedChannel,
    "plain-channel": PlainChannel,
    "channel": PlainChannel,
    "zed": Zed,
    "hat": Hat,
    "sigma": Sigma,
    "stiffened-flat": StiffenedFlat,
    "folded-flange": FoldedFlange,
    "curved-flange": CurvedFlange,
    "nested-box": NestedBox,
    "polyline": Polyline,
}
