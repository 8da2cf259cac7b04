"""[joint] or [member], with its [actions]: one part of a frame by itself."""

from collections.abc import Mapping
from dataclasses import replace
from math import pi, radians
from typing import Any, Literal

from coldframe.errors import InputError, suggestion
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.frames.frame import refuse_steep
from coldframe.files.models.schema.joints.systems import JOINTS
from coldframe.files.models.schema.table import Angle, Force, Moment, Span, Table, read_variant
from coldframe.joints.joint import BoltedJoint, JointGeometry, Position
from coldframe.model import LoneJoint, LoneMember, SimulationOptions
from coldframe.standards.protocol import Actions


class ActionsTable(Table):
    moment: Moment = 0.0
    """Positive opens a joint, and compresses the top of a member."""
    shear: Force = 0.0
    """The factored shear force."""
    axial: Force = 0.0
    """Positive is tension."""

    def build(self) -> Actions:
        return Actions(self.axial, self.shear, self.moment)


class JointGeometryTable(Table):
    """The keys that a lone [joint] has besides those of its type."""

    section: str
    """The member: at the eaves, the rafter."""
    column: str | None = None
    """At the eaves, the column's section, where it differs."""
    position: Literal["apex", "eaves", "high-eaves", "end"] = "end"
    """Where in a frame the joint belongs; "high-eaves" is that of a mono-pitch roof. A member-end needs none."""
    pitch: Angle = radians(10)
    """The slope of the roof. Default: 10°."""
    span: Span | None = None
    """The span of the frame, to classify a gusset joint by its stiffness."""

    def build(self, context: Context, position: Position) -> JointGeometry:
        refuse_steep(self.pitch)
        if self.column is not None and position != "eaves":
            raise InputError("only an eaves joint has a column", "column")
        section = context.section(self.section)
        if position == "end":
            return JointGeometry(position, (section,), 0.0, 0.0)
        if position == "apex":
            return JointGeometry(position, (section, section), 2 * self.pitch, self.pitch)
        column = context.section(self.column or self.section, "column")
        turn = pi / 2 + self.pitch if self.position == "high-eaves" else pi / 2 - self.pitch
        return JointGeometry(position, (column, section), turn, self.pitch, self.span)


def read_lone_joint(data: Mapping[str, Any], actions: ActionsTable | None, context: Context) -> LoneJoint:
    geometry_keys = JointGeometryTable.model_fields
    try:
        table = read_variant({key: value for key, value in data.items() if key not in geometry_keys}, "type", JOINTS)
    except InputError as error:
        if error.cause.startswith("unknown key") and (
            hint := suggestion(error.key, geometry_keys.keys() - data.keys())
        ).endswith("?"):
            error.cause = f"unknown key; {hint}"
        raise
    placed = JointGeometryTable.read({key: value for key, value in data.items() if key in geometry_keys})
    stated: Position = "eaves" if placed.position == "high-eaves" else placed.position
    position = stated if "position" in data else table.usual_position
    if position is None or (position == "end") != (table.usual_position == "end"):
        raise InputError('a member-end has no position; any other joint needs "apex" or "eaves"', "position")
    if placed.span is not None and table.type != "gusset":
        raise InputError("only a gusset joint is classified by the span; remove this key", "span")
    joint, geometry = table.build(context, position), placed.build(context, position)
    if not isinstance(joint, BoltedJoint):
        raise InputError(
            f"a {joint.type} joint is an assumption for a frame, and has nothing to check by itself", "type"
        )
    for end in range(len(geometry.sections)):
        joint.bolted_web(geometry, end)
    return LoneJoint(joint, geometry, actions.build() if actions else None)


def held_as_simulated(lone: LoneJoint, simulation: SimulationOptions) -> LoneJoint:
    """A check takes the purlins and fly braces that the file gives to its shell test."""
    rafter = simulation.choices.get("restraint")
    first = simulation.choices.get("column_restraint") or rafter
    if first is None:
        return lone
    held = tuple(own and own.near_corner() for own in (first, rafter))
    return replace(lone, geometry=replace(lone.geometry, restraints=held))


class MemberTable(Table):
    section: str
    """The member's section."""
    load: Literal["bending", "compression"] = "bending"
    """The load under which the resistance is found."""
    restraint: Literal["full", "none"] = "full"
    """Against buckling as a whole, along its length. With "none", it is held only at its ends."""
    ends: Literal["pinned", "fixed"] = "pinned"
    """For a member with no restraint: whether its ends may turn as it buckles."""
    length: Span | None = None
    """The member's length, which is needed if it has no restraint. Default: three distortional half-waves."""

    def build(self, actions: ActionsTable | None, context: Context) -> LoneMember:
        section, given = context.section(self.section), actions.build() if actions else None
        return LoneMember(section, self.load, self.restraint, self.length, self.ends, given)
