"""What the checks of a frame's fixings assume, and what they leave to the engineer."""

from collections.abc import Iterator

from coldframe.checks.fixings.cleats import bases_of
from coldframe.frames.frame import Frame
from coldframe.frames.graph import sideless, spoken
from coldframe.frames.pins import pins_of
from coldframe.joints.footings.pier import Pier
from coldframe.standards import registry
from coldframe.standards.anchors.codes import concrete_code
from coldframe.standards.protocol import Standard

_STAND_IN = (
    "Cast-in anchors are checked by EN 1992-4 with its own partial factors. It stands in for AS 5216, which is "
    "harmonised with it, and for chapter 17 of NZS 3101."
)


def fixings_not_checked(frame: Frame) -> Iterator[str]:
    for base in bases_of(frame):
        if base.cleat.anchor.rated:
            yield "That the maker's capacities hold for the anchors' embedment, spacing, edges and concrete."
        else:
            yield "Splitting of the concrete round the anchors, and any reinforcement that it needs."
        if base.cleat.anchor.own_head_area:
            yield "That an anchor's head or washer is thick enough to bear on all of its head_area."
        if base.cleat.shape == "tee":
            yield "The weld of a base's tee, which must be as strong as its upright."
    joined = {corner.name for corner in frame.corners}
    for pin in (pin for pin in pins_of(frame) if pin.cleat):
        if pin.node.on is None:  # elsewhere the member runs on, and its own checks in bending and shear cover its web
            yield "Local buckling of the supporting member's web round a pinned cleat at that member's end."
        if pin.node.name in joined and pin.name.endswith("_head"):
            yield (
                f"The fit of the cleat at the {spoken(sideless(pin.name))} with the {spoken(sideless(pin.node.name))} "
                "joint, whose place it shares."
            )
    for footing in frame.footings.values():
        yield "Settlement, frost, ground water and swelling of the soil."
        if isinstance(footing, Pier):
            yield "The piers' reinforcement, which must carry the anchors' pull down the shaft."
        if footing.tied:
            yield "The slab or the ties that take the footings' horizontal forces."
    for name, loaded in frame.bracing.items():
        yield "What the bracing's forces add to the frame, its bases and its footings."
        if loaded.brace.diagonal.rod:
            yield "The rods' turnbuckles, and their welds to the lugs. Each must carry its rod's tension."
        yield (
            "How the cleats of the bracing's struts are fixed to the frame."
            if loaded.brace.strut
            else f"The strut of the {name} bracing."
        )


def fixings_assumptions(frame: Frame, standard: Standard) -> Iterator[str]:
    yield from _of_bases(frame, standard)
    if any(pin.cleat for pin in pins_of(frame)):
        yield (
            "No standard covers a pinned cleat, so its plate is checked by mechanics. The bolts in both members take "
            "the shear times the distance from the pin as a moment."
        )
    for footing in frame.footings.values():
        yield (
            "Footings are centred under their columns, level with the ground, and cast against undisturbed soil. No "
            "slab or soil weighs on them. Bearing is checked at working loads, without the combinations' factors."
        )
        soil = footing.soil
        if soil.lateral_bearing is None or (soil.friction is None and not isinstance(footing, Pier)):
            yield (
                "The soil's friction and lateral bearing, unless they are specified, are the lowest that the "
                "International Building Code presumes. Soft clay, peat and loose fill have less. For tested values, "
                "give [soil]."
            )
    if frame.bracing:
        yield "One diagonal of a braced panel takes all its force. The other goes slack."


def _of_bases(frame: Frame, standard: Standard) -> Iterator[str]:
    for base in bases_of(frame):
        yield (
            "No standard covers a bolted base cleat. Its foot is checked as a base plate by AISC Design Guide 1, and "
            "its upright and the prying of its anchors by mechanics. It stands on the concrete with no grout, and no "
            "friction helps the anchors."
        )
        if base.fixed:
            yield (
                "A fixed base is as stiff as its bolts, cleat and anchors in series. Its footing does not turn, unless "
                "the frame's base is typed as a stiffness, which is then in series too."
            )
        else:
            yield "A pinned base turns freely at the top of the concrete."
        if not base.cleat.anchor.rated:
            yield "Anchors are headed and cast in. The concrete is cracked, of normal weight and not reinforced."
            if standard.name == registry.ASNZS:
                yield _STAND_IN
            if standard.form == "ASD":
                yield (
                    f"{concrete_code(standard).name} has no ASD. The anchors take Ω = 1 / (0.6 φ), with 0.54 of the "
                    "dead load against uplift, which comes to 0.9 D + W."
                )
