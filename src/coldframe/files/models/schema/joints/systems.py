"""[joints.eaves] and [joints.apex] of a frame, which a lone [joint] extends."""

from typing import Annotated, Any, Literal

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.joints.bolted import Bolted, Cornered, JointTable
from coldframe.files.models.schema.joints.gusset import GussetTable
from coldframe.files.models.schema.joints.side_plates import SidePlatesTable
from coldframe.files.models.schema.table import Size
from coldframe.files.typed_values import Field
from coldframe.joints.bracket import Bracket, Stiffeners
from coldframe.joints.joint import IdealJoint, Joint, Position
from coldframe.joints.member_end import MemberEnd


class Ideal(JointTable):
    type: Literal["rigid", "end-plate", "pinned"]

    def build(self, context: Context, position: Position) -> Joint:
        return IdealJoint(self.type)


class BracketTable(Cornered):
    count: Annotated[int, Field(ge=1, le=2)]
    """One bracket, or two back to back."""
    length: Size
    """The side of the triangle: about the bolt group's length plus 80 mm."""
    depth: Size
    """The depth of each leg, across its member."""
    restraint: Literal["partial", "full"] = "partial"
    """How the joint is held sideways. Full restraint is that of a laboratory rig."""
    stiffeners: Stiffeners = "top-and-bottom"
    """The folded edges: top is the outside, bottom the triangle's free edge."""
    stiffener_depth: Size | None = None
    """The depth of the folded edges. Default: a quarter of the depth, up to 80 mm, and no less than was tested."""
    equation: Literal["6.5", "2.1"] = "6.5"
    """Which equation of Paul 2025, for a fully restrained apex bracket."""
    strength_rule: Literal["fitted", "paul"] | None = None
    """For the bracket's own strength: coldframe's rule, fitted to shell models, or those that Paul 2025 collects.
    Default: "fitted", unless the joint names an `equation`, has full `restraint`, or lacks a stiffener."""

    def usual_strength_rule(self) -> Literal["fitted", "paul"]:
        published = "equation" in self.model_fields_set or self.restraint == "full"
        return "paul" if published or self.stiffeners != "top-and-bottom" else "fitted"

    def usual_reduction(self) -> str:
        """A laboratory's joint keeps the papers' rules."""
        return "general" if self.restraint == "full" else "fitted"

    def build(self, context: Context, position: Position) -> Joint:
        if self.equation != "6.5" and (position, self.restraint) != ("apex", "full"):
            raise InputError("only a fully restrained apex bracket has a choice of equation", "equation")
        if self.equation != "6.5" and self.strength_rule == "fitted":
            raise InputError('an equation of Paul\'s goes with strength_rule = "paul"', "equation")
        own: dict[str, Any] = {
            name: getattr(self, name)
            for name in ("length", "depth", "restraint", "stiffeners", "stiffener_depth", "equation")
        } | {"strength_rule": self.strength_rule or self.usual_strength_rule()}
        return Bracket(**self.shared(context), **own, stiffeners_stated="stiffeners" in self.model_fields_set)


class MemberEndTable(Bolted):
    usual_position = "end"

    def build(self, context: Context, position: Position) -> Joint:
        if position != "end":
            raise InputError("a member-end is a [joint] by itself or a base; it cannot join two members", "type")
        if self.rules and self.rules.resistance:
            raise InputError("a member-end's plate is taken not to fail, so it has no resistance", "rules.resistance")
        return MemberEnd(**self.shared(context))


JOINTS: dict[str, type[JointTable]] = {
    "bracket": BracketTable,
    "side-plate": SidePlatesTable,
    "gusset": GussetTable,
    "member-end": MemberEndTable,
    "rigid": Ideal,
    "end-plate": Ideal,
    "pinned": Ideal,
}
