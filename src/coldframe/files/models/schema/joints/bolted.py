"""The keys that every bolted joint has."""

from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal

from coldframe.calculation import USER, Source
from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.joints.own_rules import OwnRules, both_senses
from coldframe.files.models.schema.table import (
    ForceLimit,
    Gap,
    MomentLimit,
    RotationalStiffness,
    Size,
    Stiffness,
    Table,
    Text,
)
from coldframe.files.typed_values import BeforeValidator, Field
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bolts.bolt_group import BoltGroup
from coldframe.joints.joint import Joint, Position
from coldframe.joints.tested import Tested


class JointTable(Table):
    usual_position: ClassVar[Position | None] = None  # of a lone joint that gives none
    type: str

    def build(self, context: Context, position: Position) -> Joint:
        raise NotImplementedError


class Senses(Table):
    opening: MomentLimit | None = None
    """The resistance with the inside face in tension."""
    closing: MomentLimit | None = None
    """The resistance with the inside face in compression."""


class Bolted(JointTable):
    thickness: Size
    """The thickness of one plate."""
    material: str
    """The plates' steel."""
    count: Annotated[int, Field(ge=1, le=2)] = 1
    """The number of plates."""
    bolts: Bolts
    """The group at each member's end."""
    reduction: Literal["fitted", "general", "by-grid", "bimoment"] = "fitted"
    """The rule for the member's moment beside the bolts: coldframe's own, Mojtabaei's general one or that for the
    grid, or Lim's. A single channel takes Lim's for any but "fitted". Default with restraint = "full": "general"."""
    elongation: Literal["linear", "fisher"] = "linear"
    """How the holes stretch under load. With "fisher" each bolt group softens along its nonlinear curve."""
    limit_hole_deformation: bool = False
    """Holds bearing to the force at which a hole stretches by 6 mm."""
    stiffness: RotationalStiffness | None = None
    """Your own rotational stiffness of each bolt group."""
    bolt_stiffness: Stiffness | None = None
    """Your own stiffness of one bolt through all its plies."""
    bolt_resistance: ForceLimit | None = None
    """Your own nominal resistance of one bolt in shear and bearing, through all its plies."""
    member_resistance: MomentLimit | None = None
    """Your own nominal moment resistance of the member beside the bolts."""
    reference: Text | None = None
    """Where your own values come from, such as a test report."""
    rules: OwnRules | None = None
    """Your own design rules, as files from `coldframe calibrate`."""

    def own_resistance(self) -> Senses:
        return Senses()

    def usual_reduction(self) -> str:
        return "fitted"

    def group(self, bolts: BoltGroup) -> BoltGroup:
        return replace(bolts, limit_hole_deformation=True) if self.limit_hole_deformation else bolts

    def shared(self, context: Context) -> dict[str, Any]:
        """The arguments of every BoltedJoint."""
        if not 0.4 <= self.thickness <= 100:
            raise InputError(f"{self.thickness:g} mm is outside 0.4 to 100 mm; check the unit", "thickness")
        if self.stiffness is not None and self.bolt_stiffness is not None:
            raise InputError("give the group's `stiffness` or one bolt's, not both", "bolt_stiffness")
        if self.stiffness == 0 and self.elongation != "linear":
            raise InputError("a bolt group with no stiffness has no curve to follow", "elongation")
        if self.bolts.bolt.screw and self.elongation != "linear":
            raise InputError("Fisher's curve is for bolts, and these are screws; remove this key", "elongation")
        source, senses = Source(USER.document, self.reference or ""), self.own_resistance()
        with within("rules"):
            reduction, opening, closing = (self.rules or OwnRules()).build(context)
        if (opening and senses.opening) or (closing and senses.closing):
            raise InputError("give a `resistance` or a rule for it, not both", "rules.resistance")
        if reduction and (self.member_resistance or self.reduction not in ("fitted", "general")):
            raise InputError("this replaces `reduction` and `member_resistance`; give only one", "rules.reduction")
        own = (
            self.stiffness,
            self.bolt_stiffness,
            self.bolt_resistance,
            opening or senses.opening,
            closing or senses.closing,
        )
        return {
            "plates": Plates(self.thickness, context.material(self.material), self.count),
            "bolts": self.group(self.bolts),
            "tested": Tested(*own, self.member_resistance, source, reduction),
            "reduction": self.reduction if "reduction" in self.model_fields_set else self.usual_reduction(),
            "elongation": self.elongation,
        }


class Cornered(Bolted):
    """A bolted joint between two members."""

    offset: Gap | None = None
    """The distance from the meeting point of the axes to each bolt group's centre. Default: it follows from the
    plate."""
    resistance: Annotated[Senses, BeforeValidator(both_senses)] | None = None
    """Your own nominal moment resistance of all the plates: one value, or { opening, closing }."""
    resistance_factor: float | None = None
    """Your own φ on the plates, from 0.1 to 1. Under ASD Ω is 1.6 / φ, and under the Eurocode γ is 1 / φ."""

    def own_resistance(self) -> Senses:
        return self.resistance or Senses()

    def shared(self, context: Context) -> dict[str, Any]:
        if self.resistance_factor is not None and not 0.1 <= self.resistance_factor <= 1:
            cause = f"{self.resistance_factor:g} is not a φ from 0.1 to 1; for a safety factor give 1.6 / Ω, or 1 / γ"
            raise InputError(cause, "resistance_factor")
        return super().shared(context) | {"offset": self.offset, "resistance_factor": self.resistance_factor}
