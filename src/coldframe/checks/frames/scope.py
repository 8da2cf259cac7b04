"""What a frame check assumes, and what it leaves to the engineer."""

from collections.abc import Iterator
from math import inf

from coldframe.checks.frames.bases import ASSUMED, undescribed_bases
from coldframe.checks.frames.lateral.scope import lateral_assumptions, lateral_not_checked
from coldframe.checks.frames.strength import strength_is_of_second_order
from coldframe.checks.joints.joint_scope import joint_not_checked, joint_warnings
from coldframe.checks.loading.warnings import load_warnings
from coldframe.checks.pair_spacing import PAIRS_NOT_CHECKED
from coldframe.frames.frame import Frame
from coldframe.frames.graph import pin_part, spoken
from coldframe.joints.joint import BoltedJoint
from coldframe.model import Model
from coldframe.sections.catalogue import assumed
from coldframe.standards.members import TORSION

OUT_OF_PLANE = (
    "Torsion and bending about the minor axis from loads out of the frame's plane, and holes in the members away from "
    "the joints."
)
NOMINAL = "Resistances are nominal, with no safety factor. That suits a comparison with a test, and not a design."
SUSPECT_DISTANCE = 40.0  # mm


def _frame(model: Model) -> Frame:
    assert model.frame is not None
    return model.frame


def not_checked(model: Model) -> tuple[str, ...]:
    frame, states = _frame(model), {combination.limit_state for combination in model.combinations}
    items = [
        *_below_the_columns(frame),
        "Purlins, girts, and the building's bracing along its length"
        + (", but for the panels that are described." if frame.bracing else "."),
        *lateral_not_checked(frame),
        "Web crippling under purlins and point loads.",
        "Fatigue, fire and seismic detailing.",
        *(OUT_OF_PLANE if own == TORSION else own for own in model.standard.members_not_checked),
    ]
    for own in frame.connections:
        if isinstance(own.joint, BoltedJoint):
            items += joint_not_checked(own.joint, own.geometry, model.standard)
        elif not own.joint.is_cleat:
            place = own.part if own.part == own.geometry.position else spoken(own.name)
            taken = "pinned" if own.joint.type == "pinned" else "rigid"
            items.append(f"The {own.joint.type} joint at the {place}, which is taken as {taken}.")
    for support in frame.graph.supports:
        if support.stiffness and support.part not in frame.joints:
            items.append(
                f"The bolts and the real stiffness of a base with moment: there is no [joints.{support.part}]."
            )
    for axis, node in (own for own in frame.graph.pinned_ends if pin_part(own[0]) not in frame.joints):
        items.append(f"The pinned connection of the {spoken(axis.name)} to the {spoken(node.on or node.name)}.")
    if any(pin_part(brace) not in frame.joints for brace in frame.braces):
        items.append("The braces' end connections, and the members' webs under them.")
    if frame.has_fixings:
        from coldframe.checks.fixings.scope import fixings_not_checked

        items += fixings_not_checked(frame)
    if any(section.back_to_back for section in frame.sections):
        items.append(PAIRS_NOT_CHECKED)
    if any(section.closed for section in frame.sections):
        items.append("The boxes' seam welds, and the shear in their webs inside the knee.")
    if any(member.breaks for member in frame.members):
        items.append("The flanges' pull on the webs where a taper changes slope.")
    if "ultimate" not in states:
        items.append("Strength: there is no ultimate combination.")
    limits = {"apex": "vertical", "eaves": "horizontal"}
    if "service" not in states:
        items.append("Deflections: there is no service combination.")
    elif missing := [name for name, direction in limits.items() if direction not in frame.deflection_limits]:
        items.append(f"Deflection of the {' and '.join(missing)}: no limit is given.")
    if not model.options.sway_imperfection:
        items.append("Sway imperfections, and any reduced stiffness that the standard pairs with them: switched off.")
    return tuple(dict.fromkeys(items))


def _below_the_columns(frame: Frame) -> list[str]:
    """One sentence for all the bases, or where they differ, one for each part."""
    missing = {}
    for part in dict.fromkeys(support.part for support in frame.graph.supports):
        joint, footing = frame.joints.get(part), part in frame.footings
        if joint and joint.is_cleat:
            missing[part] = "" if footing else "Foundations"
        elif joint:
            missing[part] = "Base plates and anchors" if footing else "Base plates, anchors and foundations"
        else:
            missing[part] = "Base connections" if footing else "Base connections and foundations"
    if len(alike := set(missing.values())) == 1:
        return [f"{what}." for what in alike if what]
    return [
        f"{what}, at the {'main bases' if part == 'base' else spoken(part)}." for part, what in missing.items() if what
    ]


def assumptions(model: Model) -> tuple[str, ...]:
    frame = _frame(model)
    items = [
        f"The analysis is elastic and of {model.options.order} order, in the frame's plane. Strength rests on gross "
        "sections, and service deflections on the effective ones.",
        *lateral_assumptions(frame),
    ]
    if any(isinstance(connection.joint, BoltedJoint) for connection in frame.connections):
        items += [
            "Joint plates are rigid, with a rotational spring at each bolt group's centre.",
            "The deflections are checked with the bolts slipped in their holes."
            if model.options.bolt_slip
            else "Bolts bear from the start. Their slip in clearance holes is shown beside the service deflections.",
        ]
    if model.options.order == "first" and strength_is_of_second_order(model):
        items.append(
            "The standard asks that first-order forces be amplified. The checks take each buckling mode's share times "
            "1 / (1 − 1 / α), which gives B1 and B2; the diagrams and reactions stay of first order."
        )
    if undescribed_bases(frame):
        items.append(ASSUMED)
    if any(load.case.kind == "dead" for load in model.loads) and any(own.case.kind == "wind" for own in model.loads):
        items.append('Dead loads hold the roof down in wind. If one may be absent, give it kind = "services".')
    if model.options.sway_imperfection:
        stability = model.standard.stability(frame.eaves_height)
        slope = f"1/{1 / stability.sway.value:.0f}"
        items.append(f"At the ultimate limit state the columns are out of plumb by {slope}, each way in turn.")
        if stability.stiffness.value != 1:
            items.append(
                f"At the ultimate limit state all stiffnesses are multiplied by {stability.stiffness.value:g}."
            )
        if (level := stability.load_level) != 1:
            items.append(f"Strength is analysed at {level:g} times the loads, and the forces are divided by {level:g}.")
    if frame.graph.pinned_ends:
        items.append("A pinned end meets the other member on that member's axis, with no eccentricity.")
    if frame.has_fixings:
        from coldframe.checks.fixings.scope import fixings_assumptions

        items += dict.fromkeys(fixings_assumptions(frame, model.standard))
    return tuple(items)


def model_cautions(model: Model) -> list[str]:
    """Those of a frame and of a lone joint alike."""
    return [NOMINAL] * (model.options.resistance == "nominal") + list(assumed(model.sections, model.document))


def cautions(model: Model) -> tuple[str, ...]:
    frame = _frame(model)
    items = model_cautions(model)
    for own in frame.connections:
        if isinstance(own.joint, BoltedJoint):
            items += joint_warnings(own.joint, own.geometry, model.standard)
            springs = (own.joint.spring(own.geometry, side, model.standard) for side in range(len(own.ends)))
            items += [remark for spring in springs for remark in spring.initial.remarks()]
    if all(member.restraint.outer == member.restraint.inner == inf for member in frame.members):
        items.append("No restraint is given, so the frame is held sideways only at its bases and corners.")
    items += _restraints_at_the_corner(frame)
    items += load_warnings(model, frame)
    return tuple(dict.fromkeys(items))


def _restraints_at_the_corner(frame: Frame) -> Iterator[str]:
    """A distance of a few millimetres is most likely one in metres or feet, with the wrong unit."""
    flanges = (own for member in frame.members for own in (member.restraint.outer, member.restraint.inner))
    nearest = min((at for own in flanges if isinstance(own, tuple) for at in own if at > 0), default=inf)
    if nearest < SUSPECT_DISTANCE:
        yield f"A restraint is listed at {nearest:.3g} mm from the eaves, inside the joint. Check its unit."
