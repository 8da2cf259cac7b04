"""A table of [joints] with type = "cleat": at a base, or at a pin between two members."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from coldframe.calculation import USER, Source
from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.table import ForceLimit, Gap, Measured, Size, Stress, Table, Text, read_variant
from coldframe.files.typed_values import BeforeValidator, Field
from coldframe.frames.graph import Graph
from coldframe.joints.bases.base import Base, base_of
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.joints.joint import Joint
from coldframe.joints.pins.cleat import PinCleat
from coldframe.kinds import AREA, LENGTH
from coldframe.standards.anchors.anchor import FAR, Anchor, Concrete, Rated, anchor_rod

if TYPE_CHECKING:
    from coldframe.joints.footings.footing import Footing

Grade = Annotated[str, BeforeValidator(lambda grade: str(grade) if isinstance(grade, float) else grade)]


def refuse_odd_plate(thickness: float, key: str = "thickness") -> None:
    if not 0.4 <= thickness <= 100:
        raise InputError(f"{thickness:g} mm is outside 0.4 to 100 mm; check the unit", key)


def refuse_odd_concrete(strength: float) -> None:
    if not 5 <= strength <= 150:
        raise InputError(f"{strength:g} MPa is no concrete's strength (5 to 150 MPa); check the unit", "strength")


class AnchorsTable(Table):
    size: str
    """The size, such as "M16" or "5/8 in"."""
    grade: Grade | None = None
    """The grade of a cast-in anchor: such as "4.6", "8.8" or "F1554-36"."""
    embedment: Size | None = None
    """The depth of a cast-in anchor, to the top of its head or nut."""
    spacing: Gap = 0.0
    """The distance between the two rows, in the frame's plane. Default: one row."""
    gauge: Size | None = None
    """The anchors' distance from the face of the upright. Default: two diameters."""
    head_area: Annotated[float, Measured(AREA, "mm2", most=1e5)] | None = None
    """The area that bears on the concrete. Default: that of a hexagon head."""
    tension: ForceLimit | None = None
    """A maker's design capacity of one anchor in tension, at its spacing and edges. Under ASD, the allowable one."""
    shear: ForceLimit | None = None
    """The maker's capacity in shear, on the same terms."""
    reference: Text | None = None
    """Where the maker's capacities come from."""

    def build(self) -> Anchor:
        if self.tension is None and self.shear is None:
            for key in ("grade", "embedment"):
                if getattr(self, key) is None:
                    raise InputError(
                        "a cast-in anchor needs this key; any other needs its maker's tension and shear", key
                    )
            if self.reference is not None:
                raise InputError("this belongs to a maker's tension and shear, and there are none", "reference")
            return Anchor(anchor_rod(self.size, self.grade or ""), self.embedment or 0.0, self.head_area)
        if self.tension is None or self.shear is None:
            raise InputError("give both of the maker's capacities", "tension" if self.tension is None else "shear")
        if self.head_area is not None:
            raise InputError("the maker's capacities replace the rules that need this", "head_area")
        rated = Rated(self.tension, self.shear, Source(USER.document, self.reference or ""))
        return Anchor(anchor_rod(self.size, self.grade or "4.6"), self.embedment or 0.0, rated=rated)


class ConcreteTable(Table):
    strength: Stress
    """The concrete's cylinder strength."""
    thickness: Size | None = None
    """The thickness of the concrete that the anchors stand in."""
    edge: Size | None = None
    """The distance from the column's axis to the slab's edge, in the frame's plane."""
    side_edge: Size | None = None
    """The distance from the frame's plane to the slab's edge, along the building. Default: it is far away."""

    def build(self, anchor: Anchor) -> Concrete:
        refuse_odd_concrete(self.strength)
        for key in () if anchor.rated else ("thickness", "edge"):
            if getattr(self, key) is None:
                raise InputError("a cast-in anchor needs this key", key)
        return Concrete(self.strength, self.thickness or 0.0, (self.edge or 0.0, FAR), (self.side_edge or FAR, FAR))


class CleatTable(Table):
    type: str
    limit_hole_deformation: bool = False
    """Holds bearing to the force at which a hole stretches by 6 mm."""

    def group(self, bolts: BoltGroup) -> BoltGroup:
        return replace(bolts, limit_hole_deformation=self.limit_hole_deformation)


class BaseCleatTable(CleatTable):
    shape: Literal["angle", "tee"] = "angle"
    """An angle is folded or rolled. A tee is one upright, welded to the middle of its foot."""
    count: Annotated[int, Field(ge=1, le=2)] = 1
    """One angle, or two back to back."""
    thickness: Size
    """The thickness of one upright."""
    material: str
    """The cleat's steel."""
    foot_thickness: Size | None = None
    """The thickness of a tee's foot, where it differs."""
    length: Size | None = None
    """The cleat's length in the frame's plane. Default: the least that holds the bolts and the anchors."""
    outstand: Annotated[float, Measured(LENGTH, "mm", most=1000)] | None = None
    """The width of the foot, from the face of the upright. Default: it follows from the anchors' gauge."""
    bolts: Bolts
    """The bolts through the column's web."""
    anchors: AnchorsTable
    """The anchors into the concrete."""
    concrete: ConcreteTable | None = None
    """A slab that the anchors stand in. Default: the footing."""

    def build(self, context: Context, fixed: bool, footing: "Footing | None") -> Base:
        with within("anchors"):
            anchor = self.anchors.build()
        cleat = BaseCleat(
            shape=self.shape,
            plates=Plates(self.thickness, context.material(self.material), self.count),
            foot_thickness=self.foot_thickness or self.thickness,
            bolts=self.group(self.bolts),
            anchor=anchor,
            spacing=self.anchors.spacing,
            concrete=self._concrete(anchor, footing),
            own_length=self.length,
            own_gauge=self.anchors.gauge,
            own_outstand=self.outstand,
        )
        self._refuse_impossible(cleat, fixed)
        return base_of(cleat, fixed)

    def _concrete(self, anchor: Anchor, footing: "Footing | None") -> Concrete:
        with within("concrete"):
            if self.concrete:
                return self.concrete.build(anchor)
            if footing is None:
                raise InputError("the anchors need this table, or else a table of [footings] for this base")
        return footing.concrete

    def _refuse_impossible(self, cleat: BaseCleat, fixed: bool) -> None:
        refuse_odd_plate(self.thickness)
        refuse_odd_plate(cleat.foot_thickness, "foot_thickness")
        hole, slab = cleat.anchor.bolt.hole, cleat.concrete.thickness
        faults = (
            (self.shape == "tee" and self.count == 2, "a tee has one upright", "count"),
            (
                self.shape == "angle" and cleat.foot_thickness != self.thickness,
                "an angle has one thickness",
                "foot_thickness",
            ),
            (fixed and cleat.rows == 1, "a base that carries moment needs two rows of anchors", "anchors.spacing"),
            (cleat.anchors == 1, "a lone angle needs two anchors, so give their spacing", "anchors.spacing"),
            (0 < cleat.spacing <= hole, "the anchors' holes overlap", "anchors.spacing"),
            (cleat.length - cleat.spacing <= hole, "the anchors run off the ends of the foot", "length"),
            (cleat.outstand - cleat.gauge <= hole / 2, "the anchors run off the toe of the foot", "outstand"),
            (0 < slab <= cleat.anchor.embedment, "the anchors reach through the concrete", "anchors.embedment"),
        )
        for found, cause, key in faults:
            if found:
                raise InputError(cause, key)


class PinCleatTable(CleatTable):
    thickness: Size | None = None
    """The thickness of one plate. Without it, two single members are bolted back to back."""
    material: str | None = None
    """The cleat's steel."""
    count: Annotated[int, Field(ge=1, le=2)] = 1
    """The number of plates."""
    bolts: Bolts
    """The bolts in the member that is carried."""
    support_bolts: Bolts | None = None
    """The bolts in the member that carries it. Default: the same."""

    def build(self, context: Context, at_apex: bool = False) -> PinCleat:
        if at_apex and self.support_bolts:
            raise InputError("both rafters at an apex have the same bolts", "support_bolts")
        if self.thickness is None:
            if at_apex:
                raise InputError("two rafters in one plane need a plate between them", "thickness")
            for key in sorted({"material", "count", "support_bolts"} & self.model_fields_set):
                raise InputError("this belongs to a plate, so give its thickness", key)
            return PinCleat(plates=None, bolts=self.group(self.bolts))
        refuse_odd_plate(self.thickness)
        if self.material is None:
            raise InputError("this key is required", "material")
        plates = Plates(self.thickness, context.material(self.material), self.count)
        others = self.support_bolts and self.group(self.support_bolts)
        return PinCleat(plates=plates, bolts=self.group(self.bolts), support_bolts=others)


def read_cleats(tables: Mapping[str, Any], graph: Graph, context: Context) -> dict[str, Joint]:
    """By part. Those of supports are bases, and all others are pins."""
    cleats: dict[str, Joint] = {}
    for part, table in tables.items():
        with within(f"joints.{part}"):
            if fixed := {support.stiffness > 0 for support in graph.supports if support.part == part}:
                if len(fixed) > 1:
                    raise InputError("one cleat cannot serve a pinned base and a fixed one; make them alike")
                base = read_variant(table, "type", {"cleat": BaseCleatTable}, "cleat")
                cleats[part] = base.build(context, fixed.pop(), context.footings.get(part))
            else:
                pin = read_variant(table, "type", {"cleat": PinCleatTable}, "cleat")
                cleats[part] = pin.build(context, at_apex=part == "apex")
    return cleats
