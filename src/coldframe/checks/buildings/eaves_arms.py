"""The arm of an eaves purlin's cleat, as a cantilever from the rafter."""

from coldframe.buildings.pieces.eaves import Arm
from coldframe.calculation import MECHANICS, UNITY, Comparison, Rule, Values, given
from coldframe.joints.cleats.angle import DOWN_SLOPE, IN_TAIL, UNDER_FLANGE
from coldframe.joints.joint import GAP
from coldframe.joints.pins.bolted_end import Checks
from coldframe.kinds import FORCE, LENGTH, MOMENT
from coldframe.standards.flat_plates import buckling_stress, design_yield
from coldframe.standards.members import ANALYSIS
from coldframe.standards.protocol import Standard

IN_ARM = Rule(
    "M", "Moment in the cleat's arm", "abs(R) * e + H * h", MOMENT, MECHANICS, R=FORCE, H=FORCE, e=LENGTH, h=LENGTH
)
# A web that is held along both edges buckles in bending at the stress of a flat strut a fifth as long as it is deep.
AS_STRUT = 0.2


def arm_checks(arm: Arm, standard: Standard, reaction: Values, slope: float) -> Checks:
    """Each part is taken as a flat plate. The arm's flanges only hold its edges, and keep it from buckling sideways."""
    R = given("R", "Reaction on the cleat", reaction, FORCE, ANALYSIS)
    H, ply, height = DOWN_SLOPE(R=R, slope=slope), arm.plate.ply, arm.purlin.depth
    f_yd, above_bolts = design_yield(ply, standard), GAP + UNDER_FLANGE
    in_tip = buckling_stress(ply, standard, arm.tip_length, arm.tip_depth)
    in_web = buckling_stress(ply, standard, AS_STRUT * arm.depth)
    in_root = buckling_stress(ply, standard, 2 * above_bolts)

    M = IN_ARM(R=R, e=arm.tip_length, H=H, h=height / 2)
    use = IN_TAIL(R=H, M=M, b=arm.tip_depth, t=ply.thickness, f_c=in_tip, f_yd=in_tip)
    yield "cleat_tip", Comparison("Tip of the eaves purlin's cleat", use, UNITY, MECHANICS)

    M = IN_ARM(R=R, e=arm.length, H=H, h=height / 2)
    use = IN_TAIL(R=H, M=M, b=arm.depth, t=ply.thickness, f_c=in_web, f_yd=in_web)
    yield "cleat_arm", Comparison("Arm of the eaves purlin's cleat", use, UNITY, MECHANICS)

    M = IN_ARM(R=R, e=arm.length + arm.root_width / 2, H=H, h=height + above_bolts)
    use = IN_TAIL(R=R, M=M, b=arm.root_width, t=ply.thickness, f_c=in_root, f_yd=f_yd)
    yield "cleat", Comparison("Root of the eaves purlin's cleat", use, UNITY, MECHANICS)
